/* The command check. */

#include "cli/fit-invocation.h"

#include "base/fit-json-writer.h"
#include "check/fit-check.h"
#include "check/fit-handover.h"
#include "check/rules/fit-repeats.h"
#include "cli/fit-cli-ids.h"
#include "cli/fit-print.h"

typedef struct
{
  const FitInvocation *call;
  FitDocument *document;
  FitJsonWriter json;
  FitAlignedRows *rows;
  GHashTable *of_types; /* FitTally by FitTerminal, with its occurrences' handover */
  FitTally of_model;
  guint n_fixable;
} Listing;

static void
add_as_json (FitJsonWriter *json, const FitTerminal *terminal, const FitFinding *finding)
{
  fit_json_writer_begin_object (json, NULL);
  fit_json_writer_add_string (json, "id", terminal->global_id);
  fit_json_writer_add_string (json, "set",
                              finding->field != NULL ? finding->field->set_name : NULL);
  fit_json_writer_add_string (json, "property",
                              finding->field != NULL ? finding->field->name : NULL);
  fit_json_writer_add_string (json, "rule", finding->rule);
  fit_json_writer_add_string (json, "severity", fit_severity_get_name (finding->severity));
  fit_json_writer_add_string (json, "message", finding->message);
  fit_json_writer_add_boolean (json, "fixable", finding->fix != FIT_FIX_NONE);
  fit_json_writer_end_object (json);
}

static void
add_as_row (FitAlignedRows *rows, const FitTerminal *terminal, const FitFinding *finding)
{
  g_autofree char *message = g_strdup_printf ("%s [%s]", finding->message, finding->rule);

  fit_aligned_rows_add (
      rows, fit_severity_get_label (finding->severity), fit_terminal_get_title (terminal),
      finding->field != NULL ? fit_field_get_label (finding->field, NULL) : "", message, NULL);
}

/* Types come before their occurrences. */
static FitTally *
get_tally (const Listing *listing, const FitTerminal *type)
{
  return g_hash_table_lookup (listing->of_types, type);
}

static void
add_findings (Listing *listing, const FitTerminal *terminal, const GPtrArray *findings)
{
  gboolean lists_hints = fit_invocation_get (listing->call, "--hints") != NULL;

  for (guint i = 0; i < findings->len; i++)
    {
      const FitFinding *finding = findings->pdata[i];

      listing->n_fixable += finding->fix != FIT_FIX_NONE;
      /* To a script, no hints have always meant that the completeness is 100%. */
      if (!lists_hints && g_str_equal (finding->rule, FIT_RULE_MISSING_FOR_HANDOVER))
        continue;
      if (listing->call->json)
        add_as_json (&listing->json, terminal, finding);
      /* The specifications list their own failures. */
      else if (finding->severity == FIT_SEVERITY_HINT ? lists_hints
                                                      : !g_str_has_prefix (finding->rule, "ids-"))
        add_as_row (listing->rows, terminal, finding);
    }
  /* Requirements may be refused at any terminal, and then nothing is to be printed. */
  if (listing->call->json && fit_invocation_get (listing->call, "--ids") == NULL)
    fit_print_verbatim (listing->json.out);
}

static void
add_terminal (FitTerminal *terminal, const FitIdsOutcome *outcome, gpointer user_data)
{
  Listing *listing = user_data;
  g_autoptr (FitForm) form = fit_form_new (listing->document, terminal);
  FitTally tally;
  g_autoptr (GPtrArray) findings =
      fit_check_form_with_outcome (listing->document, form, outcome, &tally);

  fit_tally_add (&listing->of_model, &tally);
  if (terminal->role == FIT_ROLE_TYPE)
    g_hash_table_insert (listing->of_types, terminal, g_memdup2 (&tally, sizeof tally));
  else if (terminal->type != NULL)
    fit_completeness_add (&get_tally (listing, terminal->type)->handover, tally.handover);
  add_findings (listing, terminal, findings);
}

static void
add_repeats (Listing *listing, FitDocument *document)
{
  g_autoptr (GPtrArray) repeating = fit_repeats_resume (document);

  for (guint i = 0; i < repeating->len; i++)
    {
      g_autoptr (FitForm) form = fit_form_new (document, repeating->pdata[i]);
      g_autoptr (GPtrArray) findings = fit_findings_new ();

      fit_repeats_check_form (document, form, findings);
      add_findings (listing, form->terminal, findings);
    }
}

static void
add_figures (FitJsonWriter *json, const FitTally *tally, gboolean of_handover)
{
  FitCompleteness figure = of_handover ? tally->handover : tally->completeness;

  fit_json_writer_add_number (json, "filled", figure.n_filled);
  fit_json_writer_add_number (json, "expected", figure.n_expected);
  fit_json_writer_add_number (json, "percent", fit_completeness_get_percent (figure));
}

static void
add_completeness (Listing *listing, const GPtrArray *terminals, gboolean of_handover)
{
  FitJsonWriter *json = &listing->json;

  json->broken_depth++;
  fit_json_writer_begin_object (json, of_handover ? "handover" : "completeness");
  add_figures (json, &listing->of_model, of_handover);
  fit_json_writer_begin_array (json, "types");
  for (guint i = 0; i < g_hash_table_size (listing->of_types); i++)
    {
      const FitTerminal *type = terminals->pdata[i];

      fit_json_writer_begin_object (json, NULL);
      fit_json_writer_add_string (json, "id", type->global_id);
      fit_json_writer_add_string (json, "name", type->name);
      add_figures (json, get_tally (listing, type), of_handover);
      fit_json_writer_end_object (json);
    }
  fit_json_writer_end_array (json);
  fit_json_writer_end_object (json);
  json->broken_depth--;
}

static void
add_figure_row (FitAlignedRows *rows, const char *title, const FitTally *tally,
                gboolean of_handover)
{
  FitCompleteness figure = of_handover ? tally->handover : tally->completeness;
  g_autofree char *percent = fit_completeness_format (figure);
  g_autofree char *fraction = g_strdup_printf ("%u/%u", figure.n_filled, figure.n_expected);

  if (figure.n_expected > 0)
    fit_aligned_rows_add (rows, title, percent, fraction, NULL);
}

static void
print_completeness (const Listing *listing, const GPtrArray *terminals, gboolean of_handover)
{
  g_autoptr (FitAlignedRows) figures = fit_aligned_rows_new ("  ");

  fit_print_line ("%s", "");
  fit_print_line ("%s", of_handover ? _ ("Handover") : _ ("Completeness"));
  for (guint i = 0; i < g_hash_table_size (listing->of_types); i++)
    add_figure_row (figures, fit_terminal_get_title (terminals->pdata[i]),
                    get_tally (listing, terminals->pdata[i]), of_handover);
  add_figure_row (figures, _ ("The whole model"), &listing->of_model, of_handover);
  fit_aligned_rows_print (figures);
}

static gboolean
has_faults (const Listing *listing)
{
  const guint *counts = listing->of_model.counts;

  return counts[FIT_SEVERITY_ERROR] + counts[FIT_SEVERITY_WARNING] > 0;
}

static void
print_for_people (const Listing *listing, const GPtrArray *terminals)
{
  guint n_hints = listing->of_model.counts[FIT_SEVERITY_HINT];

  fit_aligned_rows_print (listing->rows);
  if (!has_faults (listing) && fit_invocation_get (listing->call, "--ids") == NULL)
    fit_print_line ("%s", _ ("No errors or warnings were found."));
  if (listing->n_fixable > 0)
    fit_print_line (fit_ngettext ("“fitout-cli fix” can put %u finding right.",
                                  "“fitout-cli fix” can put %u findings right.",
                                  listing->n_fixable),
                    listing->n_fixable);
  if (listing->of_model.completeness.n_expected > 0)
    print_completeness (listing, terminals, FALSE);
  if (listing->of_model.handover.n_expected > 0)
    print_completeness (listing, terminals, TRUE);
  if (n_hints > 0 && fit_invocation_get (listing->call, "--hints") == NULL)
    fit_print_line (fit_ngettext ("%u value is missing; --hints lists it.",
                                  "%u values are missing; --hints lists them.", n_hints),
                    n_hints);
}

static FitExit
run_check (const FitInvocation *call, GError **error)
{
  g_autoptr (FitDocument) document = fit_invocation_open (call, call->arguments[0], error);
  g_autoptr (FitAlignedRows) rows = fit_aligned_rows_new ("");
  g_autoptr (GString) text = g_string_new (NULL);
  g_autoptr (GHashTable) of_types = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  Listing listing = { call, document, { .out = text, .broken_depth = 2 }, rows, of_types };
  const char *ids_path = fit_invocation_get (call, "--ids");
  g_autoptr (GPtrArray) results = NULL;
  const GPtrArray *terminals;

  if (document == NULL)
    return FIT_EXIT_REFUSED;
  terminals = fit_document_get_terminals (document);

  fit_json_writer_begin_object (&listing.json, NULL);
  fit_json_writer_begin_array (&listing.json, "findings");
  fit_repeats_defer (document);
  if (ids_path != NULL)
    results = fit_cli_ids_validate (document, ids_path, add_terminal, &listing, error);
  else
    for (guint i = 0; i < terminals->len; i++)
      add_terminal (terminals->pdata[i], NULL, &listing);
  add_repeats (&listing, document);
  if (ids_path != NULL && results == NULL)
    return FIT_EXIT_REFUSED;
  if (results != NULL)
    fit_cli_ids_add_findings (&listing.json, results);
  fit_json_writer_end_array (&listing.json);
  if (results != NULL)
    fit_cli_ids_add_results (&listing.json, results);
  add_completeness (&listing, terminals, FALSE);
  add_completeness (&listing, terminals, TRUE);
  fit_json_writer_end_object (&listing.json);

  if (call->json)
    fit_print_verbatim (text);
  else
    print_for_people (&listing, terminals);
  if (results != NULL && !call->json)
    {
      fit_print_line ("%s", "");
      fit_cli_ids_print (results);
    }
  fit_invocation_warn_of_damage (document);
  if (results != NULL)
    return fit_ids_count_failed (results) > 0 ? FIT_EXIT_FOUND : FIT_EXIT_SUCCESS;
  return has_faults (&listing) ? FIT_EXIT_FOUND : FIT_EXIT_SUCCESS;
}

static const FitOwnOption options[] = {
  { "--ids", "RULES.ids", N_ ("Check against an owner’s requirements too") },
  { "--hints", NULL, N_ ("List the missing values too") },
  { NULL },
};

const FitCommand fit_cli_check = {
  "check",
  "FILE [--ids RULES.ids] [--hints] [--json]",
  N_ ("List values that break the standard or do not go together"),
  1,
  1,
  FIT_TAKES_JSON | FIT_TAKES_LINKS,
  run_check,
  options,
};
