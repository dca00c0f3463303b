/* The command definitions. */

#include "base/fit-error.h"
#include "base/fit-json-writer.h"
#include "cli/fit-invocation.h"
#include "cli/fit-print.h"
#include "model/definitions/fit-definition-file.h"
#include "model/definitions/fit-definition-store.h"
#include "schema/fit-labels.h"
#include "schema/fit-own-catalogue.h"

/* A line for each property. */
#define BROKEN_DEPTH 4

static void
write_strings (FitJsonWriter *json, const char *name, char *const *strings, guint length)
{
  fit_json_writer_begin_array (json, name);
  for (guint i = 0; i < length; i++)
    fit_json_writer_add_string (json, NULL, strings[i]);
  fit_json_writer_end_array (json);
}

static void
write_property (FitJsonWriter *json, const FitPropertyDefinition *property)
{
  g_autofree char *name = g_strjoinv (".", property->path);

  fit_json_writer_begin_object (json, NULL);
  fit_json_writer_add_string (json, "name", name);
  fit_json_writer_add_string (json, "label", fit_property_definition_get_label (property));
  fit_json_writer_add_string (json, "help", fit_wording_get_text (property->wording.helps, NULL));
  fit_json_writer_add_string (json, "kind", fit_value_kind_get_name (property->kind));
  fit_json_writer_add_string (json, "type",
                              property->kind != FIT_VALUE_COMPLEX ? property->type->name : NULL);
  if (property->second_type != NULL)
    fit_json_writer_add_string (json, "second_type", property->second_type->name);
  fit_json_writer_begin_array (json, "choices");
  for (guint i = 0; i < property->choices->len; i++)
    fit_json_writer_add_string (json, NULL,
                                ((FitChoiceDefinition *) property->choices->pdata[i])->name);
  fit_json_writer_end_array (json);
  fit_json_writer_end_object (json);
}

static void
write_set (FitJsonWriter *json, const FitSetDefinition *set)
{
  const char *label = fit_label_set (set->name, NULL);

  fit_json_writer_begin_object (json, NULL);
  fit_json_writer_add_string (json, "name", set->name);
  fit_json_writer_add_string (json, "label", label != NULL ? label : set->name);
  fit_json_writer_add_string (json, "help", fit_wording_get_text (set->wording.helps, NULL));
  fit_json_writer_add_boolean (json, "only_occurrences", set->is_for_occurrences);
  fit_json_writer_begin_array (json, "applies_to");
  for (guint i = 0; i < set->targets->len; i++)
    {
      g_autofree char *name = fit_target_dup_class (&g_array_index (set->targets, FitTarget, i));

      fit_json_writer_add_string (json, NULL, name);
    }
  fit_json_writer_end_array (json);
  fit_json_writer_begin_array (json, "properties");
  for (guint i = 0; i < set->properties->len; i++)
    write_property (json, set->properties->pdata[i]);
  fit_json_writer_end_array (json);
  fit_json_writer_end_object (json);
}

/* @batch is NULL unless the sets have just been added. */
static void
print_json (const GPtrArray *sets, const FitBatch *batch)
{
  g_autoptr (GString) out = g_string_new (NULL);
  FitJsonWriter json = { .out = out, .broken_depth = BROKEN_DEPTH };

  fit_json_writer_begin_object (&json, NULL);
  fit_json_writer_begin_array (&json, "sets");
  for (guint i = 0; i < sets->len; i++)
    write_set (&json, sets->pdata[i]);
  fit_json_writer_end_array (&json);
  if (batch != NULL)
    {
      g_auto (GStrv) notes = fit_batch_describe (batch, G_MAXUINT);

      write_strings (&json, "not_for_terminals", (char **) batch->other_sets->pdata,
                     batch->other_sets->len);
      write_strings (&json, "notes", notes, g_strv_length (notes));
    }
  fit_json_writer_end_object (&json);
  fit_print_verbatim (g_string_append_c (out, '\n'));
}

static void
print_set (const FitSetDefinition *set, gboolean with_properties)
{
  g_autoptr (FitAlignedRows) rows = fit_aligned_rows_new ("  ");
  g_autofree char *summary = fit_set_definition_summarise (set);

  fit_print_line ("%s · %s", set->name, summary);
  for (guint i = 0; with_properties && i < set->properties->len; i++)
    {
      const FitPropertyDefinition *property = set->properties->pdata[i];
      g_autofree char *name = g_strjoinv (".", property->path);

      fit_aligned_rows_add (rows, fit_property_definition_get_label (property), name,
                            fit_value_kind_get_name (property->kind),
                            property->kind != FIT_VALUE_COMPLEX ? property->type->name : "", NULL);
    }
  fit_aligned_rows_print (rows);
}

static gboolean
list (const FitInvocation *call)
{
  const GPtrArray *sets = fit_own_catalogue_list ();

  if (call->json)
    print_json (sets, NULL);
  else if (sets->len == 0)
    fit_print_line ("%s", _ ("You have no sets of your own. Load some with: fitout-cli definitions "
                             "add FILE"));
  for (guint i = 0; !call->json && i < sets->len; i++)
    print_set (sets->pdata[i], TRUE);
  return TRUE;
}

static gboolean
add (const FitInvocation *call, GError **error)
{
  g_autoptr (FitBatch) batch = fit_batch_new ();
  g_auto (GStrv) notes = NULL;

  for (guint i = 1; i < call->n_arguments; i++)
    if (!fit_definition_file_read (batch, call->arguments[i], call->encoding, NULL, error))
      return FALSE;
  if (!fit_definition_store_add (batch, error))
    return FALSE;
  if (call->json)
    {
      print_json (batch->sets, batch);
      return TRUE;
    }
  for (guint i = 0; i < batch->sets->len; i++)
    print_set (batch->sets->pdata[i], FALSE);
  notes = fit_batch_describe (batch, G_MAXUINT);
  for (char **note = notes; *note != NULL; note++)
    fit_print_line ("%s", *note);
  return TRUE;
}

static FitExit
run_definitions (const FitInvocation *call, GError **error)
{
  const char *verb = call->n_arguments > 1 ? call->arguments[0] : "";
  gboolean works;

  if (call->n_arguments == 0)
    works = list (call);
  else if (g_str_equal (verb, "add"))
    works = add (call, error);
  else if (g_str_equal (verb, "remove"))
    works = fit_definition_store_remove ((const char *const *) call->arguments + 1, error) &&
            (!call->json || list (call));
  else
    works = fit_fail (error, FIT_ERROR_INVALID, "%s",
                      _ ("After “definitions”, write nothing, add FILE… or remove SET…"));
  return works ? FIT_EXIT_SUCCESS : FIT_EXIT_REFUSED;
}

const FitCommand fit_cli_definitions = {
  "definitions",
  "[add FILE… | remove SET…] [--json]",
  N_ ("List, load or forget your own property sets"),
  0,
  G_MAXUINT,
  FIT_TAKES_JSON,
  run_definitions,
};
