/* The command property. */

#include "cli/fit-invocation.h"

#include "base/fit-error.h"
#include "base/fit-text.h"
#include "cli/fit-cli-changes.h"
#include "model/edit/fit-property-move.h"

static void
add_staying (FitAlignedRows *rows, const FitInvocation *call, const FitHolder *holder,
             const char *reason)
{
  g_autofree char *value =
      fit_value_format (&holder->field->spec, holder->field->value, &call->notation);
  g_autofree char *staying = fit_holder_describe_staying (reason);

  fit_aligned_rows_add (rows, holder->key, holder->title, value, staying, NULL);
}

/* These three return a line on what they have done, or NULL with an @error. */
static char *
rename_all (const FitInvocation *call, FitDocument *document, const FitExporterProperty *property,
            FitAlignedRows *staying, GError **error)
{
  const char *given = fit_invocation_get (call, "--rename");
  g_autofree char *name = g_utf8_validate (given, -1, NULL) ? fit_text_trim (given) : NULL;

  if (!fit_exporter_property_rename (property, document, name != NULL ? name : given, NULL, error))
    return NULL;
  for (guint i = 0; i < property->holders->len; i++)
    if (((FitHolder *) property->holders->pdata[i])->is_contradictory)
      add_staying (staying, call, property->holders->pdata[i],
                   fit_holder_describe_contradiction ());
  return fit_exporter_property_describe_done (property, name);
}

static char *
remove_all (const FitInvocation *call, FitDocument *document, const FitExporterProperty *property,
            FitAlignedRows *staying, GError **error)
{
  return fit_exporter_property_remove (property, document, NULL, error)
             ? fit_exporter_property_describe_done (property, NULL)
             : NULL;
}

static char *
move_all (const FitInvocation *call, FitDocument *document, const FitExporterProperty *property,
          FitAlignedRows *staying, GError **error)
{
  const char *unit = fit_invocation_get (call, "--unit");
  g_autoptr (FitField) target = fit_property_move_look_up_target (
      property, document, fit_invocation_get (call, "--move-to"), error);
  g_autoptr (FitPropertyMove) move =
      target != NULL ? fit_property_move_plan (property, document, target, unit, NULL, error)
                     : NULL;

  if (move == NULL)
    return NULL;
  if (move->has_plain_numbers && unit == NULL)
    {
      g_auto (GStrv) units = fit_property_move_list_units (target);
      g_autofree char *choices = g_strjoinv (", ", units);

      fit_fail (error, FIT_ERROR_INVALID,
                _ ("The file does not say what its numbers count. Give --unit with one of %s."),
                choices);
      return NULL;
    }
  for (guint i = 0; i < move->n_staying; i++)
    add_staying (staying, call, g_array_index (move->steps, FitMoveStep, i).holder,
                 g_array_index (move->steps, FitMoveStep, i).obstacle);
  return fit_property_move_apply (move, document, NULL, error)
             ? fit_property_move_describe_done (move)
             : NULL;
}

typedef char *(*Edit) (const FitInvocation *call, FitDocument *document,
                       const FitExporterProperty *property, FitAlignedRows *staying,
                       GError **error);

/* In the order of their options. */
static const Edit edits[] = { rename_all, remove_all, move_all };
static const FitOwnOption options[] = {
  { "--rename", "NEW", N_ ("Give it this name, within its set") },
  { "--remove", NULL, N_ ("Remove it") },
  { "--move-to", "NAME", N_ ("Move its values into this standard field") },
  { "--unit", "UNIT", N_ ("What its plain numbers count, where that field has a unit") },
  { NULL },
};

static Edit
choose_edit (const FitInvocation *call, GError **error)
{
  Edit chosen = NULL;
  guint n_chosen = 0;

  for (gsize i = 0; i < G_N_ELEMENTS (edits); i++)
    if (fit_invocation_get (call, options[i].name) != NULL)
      {
        chosen = edits[i];
        n_chosen++;
      }
  if (n_chosen == 1 && (chosen == move_all || fit_invocation_get (call, "--unit") == NULL))
    return chosen;
  fit_fail (error, FIT_ERROR_INVALID, "%s",
            _ ("Give one of --rename NEW, --remove and --move-to NAME. Only the last takes "
               "--unit."));
  return NULL;
}

static FitExit
run_property (const FitInvocation *call, GError **error)
{
  Edit edit = choose_edit (call, error);
  g_autoptr (FitDocument) document =
      edit != NULL ? fit_invocation_open (call, call->arguments[0], error) : NULL;
  g_autofree char *key =
      document != NULL ? fit_exporter_property_look_up (document, call->arguments[1], error) : NULL;
  g_autoptr (FitExporterProperty) property =
      key != NULL ? fit_exporter_property_read (document, key, NULL, error) : NULL;
  g_autoptr (FitAlignedRows) staying = fit_aligned_rows_new ("");
  g_autofree char *done = property != NULL ? edit (call, document, property, staying, error) : NULL;

  if (done == NULL || !fit_cli_changes_save_and_print (call, document, NULL, error))
    return FIT_EXIT_REFUSED;
  fit_aligned_rows_print (staying);
  fit_print_line ("%s", done);
  fit_invocation_warn_of_damage (document);
  return FIT_EXIT_SUCCESS;
}

const FitCommand fit_cli_property = {
  "property",
  "FILE NAME --rename NEW | --remove | --move-to NAME OUTPUT",
  N_ ("Rename, remove or move an exporter’s property on all terminals"),
  2,
  2,
  FIT_TAKES_DESTINATION | FIT_TAKES_LINKS,
  run_property,
  options,
};
