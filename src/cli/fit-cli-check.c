/* The command check. */

#include "cli/fit-cli-invocation.h"

#include "base/fit-json-writer.h"
#include "check/fit-check.h"
#include "cli/fit-cli-output.h"

static void
add_as_json (FitJsonWriter *json, const FitTerminal *terminal, const FitFinding *finding)
{
  fit_json_begin_object (json, NULL);
  fit_json_add_string (json, "id", terminal->global_id);
  fit_json_add_string (json, "set", finding->field->set_name);
  fit_json_add_string (json, "property", finding->field->name);
  fit_json_add_string (json, "rule", finding->rule);
  fit_json_add_string (json, "severity", fit_severity_get_name (finding->severity));
  fit_json_add_string (json, "message", finding->message);
  fit_json_end_object (json);
}

static void
add_as_row (FitColumns *columns, const FitTerminal *terminal, const FitFinding *finding)
{
  fit_columns_add (columns, finding->severity == FIT_SEVERITY_ERROR ? _ ("Error") : _ ("Warning"),
                   fit_terminal_get_title (terminal), fit_field_get_label (finding->field, NULL),
                   finding->message, NULL);
}

static FitExit
run_check (const FitInvocation *call, GError **error)
{
  g_autoptr (FitDocument) document = fit_invocation_open (call, call->arguments[0], error);
  g_autoptr (FitColumns) columns = fit_columns_new ("");
  g_autoptr (GString) text = g_string_new (NULL);
  FitJsonWriter json = { .out = text, .broken_depth = 2 };
  const GPtrArray *terminals;
  guint n_findings = 0;

  if (document == NULL)
    return FIT_EXIT_REFUSED;
  terminals = fit_document_get_terminals (document);

  fit_json_begin_object (&json, NULL);
  fit_json_begin_array (&json, "findings");
  for (guint t = 0; t < terminals->len; t++)
    {
      g_autoptr (FitForm) form = fit_form_new (document, terminals->pdata[t]);
      g_autoptr (GPtrArray) findings = fit_check_form (document, form);

      for (guint i = 0; i < findings->len; i++, n_findings++)
        {
          if (call->json)
            add_as_json (&json, form->terminal, findings->pdata[i]);
          else
            add_as_row (columns, form->terminal, findings->pdata[i]);
        }
    }
  fit_json_end_array (&json);
  fit_json_end_object (&json);

  if (call->json)
    fit_print_verbatim (text);
  else if (n_findings == 0)
    fit_print_line ("%s", _ ("No errors or warnings were found."));
  fit_columns_print (columns);
  fit_invocation_warn_of_damage (document);
  return n_findings > 0 ? FIT_EXIT_FOUND : FIT_EXIT_SUCCESS;
}

const FitCommand fit_cli_check = {
  "check",
  "FILE [--json]",
  N_ ("List values that break the standard or do not go together"),
  1,
  1,
  FIT_TAKES_JSON,
  run_check,
};
