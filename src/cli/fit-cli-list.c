/* The commands that read: list and show. */

#include "cli/fit-invocation.h"

#include <string.h>

#include "base/fit-facts.h"
#include "cli/fit-cli-terminal-json.h"
#include "cli/fit-print.h"
#include "geometry/shapes/fit-room-finder.h"
#include "model/document/fit-terminal-order.h"
#include "model/form/fit-fact.h"
#include "model/form/fit-lookup.h"
#include "model/form/fit-ref-fields.h"
#include "model/suggest/fit-suggestion.h"
#include "schema/fit-labels.h"

static const char *
describe_kind (const FitTerminal *terminal)
{
  if (terminal->role == FIT_ROLE_CANDIDATE)
    return _ ("May be a terminal");
  if (terminal->family == NULL)
    return _ ("Other object");
  return fit_label_kind_title (fit_terminal_get_kind (terminal), FALSE);
}

/* How many are installed, or where this one is. */
static char *
describe_place (const FitTerminal *terminal)
{
  if (terminal->occurrences != NULL)
    return g_strdup_printf (
        fit_ngettext ("%u installed", "%u installed", terminal->occurrences->len),
        terminal->occurrences->len);
  return fit_terminal_dup_location (terminal);
}

/* NULL where the element's own name tells it. */
static char *
describe_generic_type (const FitTerminal *terminal)
{
  const char *name = terminal->generic_type != NULL ? terminal->generic_type->name : NULL;

  return name != NULL && strstr (fit_terminal_get_title (terminal), name) == NULL
             ? g_strdup_printf (_ ("Type: %s"), name)
             : NULL;
}

static void
add_row (FitAlignedRows *rows, FitDocument *document, const FitTerminal *terminal)
{
  const char *suggested =
      terminal->type == NULL
          ? fit_label_kind (fit_suggestion_for_terminal (document, terminal).kind, NULL)
          : NULL;
  g_autofree char *suggestion =
      suggested != NULL ? g_strdup_printf (_ ("Suggested kind: %s"), suggested) : NULL;
  g_autofree char *name =
      g_strconcat (terminal->type != NULL ? "  " : "", fit_terminal_get_title (terminal), NULL);
  g_autofree char *location = describe_place (terminal);
  g_autofree char *systems =
      terminal->role != FIT_ROLE_TYPE ? fit_document_describe_systems (document, terminal) : NULL;
  g_autofree char *type = describe_generic_type (terminal);
  g_autofree char *place = fit_facts_join (location, systems, type);

  fit_aligned_rows_add (
      rows, terminal->global_id, name,
      fit_terminal_get_kind_source (terminal) == terminal ? describe_kind (terminal) : "", place,
      suggestion, NULL);
}

static void
print_list (FitDocument *document, const GPtrArray *all)
{
  g_autoptr (GPtrArray) terminals = fit_terminal_order_list_by_type (all);
  g_autoptr (FitAlignedRows) rows = fit_aligned_rows_new ("");

  for (guint i = 0; i < terminals->len; i++)
    add_row (rows, document, terminals->pdata[i]);
  fit_aligned_rows_print (rows);
  if (terminals->len > 0)
    return;
  fit_print_line ("%s", _ ("This model has no sanitary or air terminals."));
  if (fit_document_get_others (document)->len > 0)
    fit_print_line ("%s", _ ("Its fixtures may be among the other objects: see list --others."));
}

static FitExit
run_list (const FitInvocation *call, GError **error)
{
  g_autoptr (FitDocument) document = fit_invocation_open (call, call->arguments[0], error);
  g_autoptr (GPtrArray) terminals = NULL;

  if (document == NULL)
    return FIT_EXIT_REFUSED;
  terminals = g_ptr_array_ref ((GPtrArray *) fit_document_get_terminals (document));
  if (fit_invocation_get (call, "--others") != NULL)
    {
      g_autoptr (GPtrArray) own = g_steal_pointer (&terminals);

      terminals = g_ptr_array_copy (own, NULL, NULL);
      g_ptr_array_extend (terminals, (GPtrArray *) fit_document_get_others (document), NULL, NULL);
      if (call->links->len > 0)
        fit_room_finder_run_for (document, terminals, NULL);
    }
  if (call->json)
    fit_cli_terminal_json_print (document, terminals, FALSE);
  else
    print_list (document, terminals);
  fit_invocation_warn_of_damage (document);
  return FIT_EXIT_SUCCESS;
}

/* NULL where the section's and the field's names say it all. */
static char *
name_other_places (const FitField *field)
{
  g_autofree char *places = field->places != NULL ? fit_fact_name_places (field) : NULL;
  g_autofree char *name = places != NULL ? fit_field_get_full_name (field) : NULL;

  return g_strcmp0 (places, name) != 0 ? g_strdup_printf ("[%s]", places) : NULL;
}

static void
print_section (const FitSection *section, const FitNotation *notation)
{
  g_autoptr (FitAlignedRows) rows = fit_aligned_rows_new ("    ");
  const char *label = fit_section_get_label (section, NULL);

  if (g_str_equal (label, section->name))
    fit_print_line ("  %s", label);
  else
    fit_print_line ("  %s (%s)", label, section->name);

  for (guint i = 0; i < section->fields->len; i++)
    {
      const FitField *field = section->fields->pdata[i];
      g_autofree char *value = fit_value_format (&field->spec, field->value, notation);
      g_autofree char *with_unit = g_strjoin (" ", value, field->unit_name, NULL);
      g_autofree char *irregular = fit_field_describe_irregularities (field);
      g_autofree char *note = g_strjoin (
          " ", field->origin == FIT_ORIGIN_TYPE ? _ ("From the type.") : "", irregular, NULL);
      g_autofree char *places = name_other_places (field);
      const char *unset = field->spec.kind == FIT_VALUE_COMPLEX ? "" : "—";

      fit_aligned_rows_add (rows, fit_field_get_label (field, NULL), field->name,
                            field->value != NULL ? with_unit : unset, g_strchug (note), places,
                            NULL);
    }
  fit_aligned_rows_print (rows);
}

static void
print_refs (FitDocument *document, const FitForm *form, FitRefSort sort)
{
  g_autoptr (GPtrArray) refs = fit_ref_fields_list (document, form->terminal, sort);
  g_autoptr (FitAlignedRows) rows = fit_aligned_rows_new ("    ");

  if (refs->len > 0)
    fit_print_line (
        "  %s", fit_field_get_label (fit_form_find (form, fit_ref_fields_get_key (sort)), NULL));
  for (guint i = 0; i < refs->len; i++)
    {
      const FitExternalRef *ref = refs->pdata[i];
      const char *place = sort == FIT_REF_DOCUMENT ? ref->location : ref->code;
      g_autofree char *shown = g_strconcat (ref->system != NULL ? ref->system : "",
                                            ref->system != NULL ? ":" : "", place, NULL);

      fit_aligned_rows_add (rows, shown,
                            ref->name != NULL && g_strcmp0 (ref->name, place) != 0 ? ref->name : "",
                            ref->is_inherited ? _ ("From the type.") : "", NULL);
    }
  fit_aligned_rows_print (rows);
}

static void
print_form (FitDocument *document, FitTerminal *terminal, const FitNotation *notation)
{
  g_autoptr (FitForm) form = fit_form_new (document, terminal);
  g_autofree char *place = describe_place (terminal);
  g_autofree char *systems = fit_document_describe_systems (document, terminal);

  fit_print_line ("%s", fit_terminal_get_title (terminal));
  fit_print_line ("  %s · %s%s%s", terminal->global_id, describe_kind (terminal),
                  *place != '\0' ? " · " : "", place);
  if (terminal->description != NULL && *terminal->description != '\0')
    fit_print_line ("  %s", terminal->description);
  if (terminal->tag != NULL && *terminal->tag != '\0')
    {
      g_autofree char *tag = g_strdup_printf (_ ("Tag: %s"), terminal->tag);

      fit_print_line ("  %s", tag);
    }
  if (*systems != '\0')
    fit_print_line ("  %s", systems);
  for (FitRefSort sort = 0; sort < FIT_N_REF_SORTS; sort++)
    print_refs (document, form, sort);
  for (guint i = 0; i < form->sections->len; i++)
    print_section (form->sections->pdata[i], notation);
}

static FitExit
run_show (const FitInvocation *call, GError **error)
{
  g_autoptr (FitDocument) document = fit_invocation_open (call, call->arguments[0], error);
  g_autoptr (GPtrArray) chosen = g_ptr_array_new ();
  const GPtrArray *terminals;
  FitNotation notation = call->notation;

  if (document == NULL)
    return FIT_EXIT_REFUSED;
  if (!fit_lookup_to_read (document, (const char *const *) call->arguments + 1, chosen, error))
    return FIT_EXIT_REFUSED;
  terminals = call->n_arguments > 1 ? chosen : fit_document_get_terminals (document);

  notation.rounded = TRUE;
  if (call->json)
    fit_cli_terminal_json_print (document, terminals, TRUE);
  else if (terminals->len == 0)
    print_list (document, terminals);
  for (guint i = 0; !call->json && i < terminals->len; i++)
    {
      if (i > 0)
        fit_print_line ("%s", "");
      print_form (document, terminals->pdata[i], &notation);
    }
  fit_invocation_warn_of_damage (document);
  return FIT_EXIT_SUCCESS;
}

static const FitOwnOption list_options[] = {
  { "--others", NULL, N_ ("List the other objects too, which can be made terminals") },
  { NULL },
};

const FitCommand fit_cli_list = {
  "list",
  "FILE [--others] [--json]",
  N_ ("List the terminals of a model"),
  1,
  1,
  FIT_TAKES_JSON | FIT_TAKES_LINKS,
  run_list,
  list_options,
};

const FitCommand fit_cli_show = {
  "show",
  "FILE [ID…] [--json]",
  N_ ("Show the properties of some terminals, or of all"),
  1,
  G_MAXUINT,
  FIT_TAKES_JSON | FIT_TAKES_LINKS,
  run_show,
};
