#include "cli/fit-cli-ids.h"

#include "base/fit-text.h"
#include "cli/fit-print.h"

GPtrArray *
fit_cli_ids_validate (FitDocument *document, const char *path, FitIdsTerminalFunc visit,
                      gpointer user_data, GError **error)
{
  g_autoptr (FitIds) ids = fit_ids_load (path, error);
  g_autofree char *name = g_filename_display_name (path);
  GPtrArray *results = NULL;

  if (ids != NULL)
    {
      fit_ids_attach (ids, document);
      results = fit_ids_validate_and_visit (ids, document, visit, user_data, NULL, error);
    }
  if (results == NULL)
    g_prefix_error (error, "%s: ", name);
  return results;
}

static void
add_failure_members (FitJsonWriter *json, const FitIdsFailure *failure, FitSeverity severity)
{
  fit_json_writer_add_string (json, "id", failure->global_id);
  fit_json_writer_add_string (json, "set", failure->set_name);
  fit_json_writer_add_string (json, "property", failure->property);
  fit_json_writer_add_string (json, "rule", failure->rule);
  fit_json_writer_add_string (json, "severity", fit_severity_get_name (severity));
  fit_json_writer_add_string (json, "message", failure->message);
}

static void
add_finding (const FitIdsFailure *failure, FitSeverity severity, gpointer json)
{
  fit_json_writer_begin_object (json, NULL);
  add_failure_members (json, failure, severity);
  fit_json_writer_end_object (json);
}

void
fit_cli_ids_add_findings (FitJsonWriter *json, const GPtrArray *results)
{
  for (guint i = 0; i < results->len; i++)
    fit_ids_result_visit_other_findings (results->pdata[i], add_finding, json);
}

static void
add_result (FitJsonWriter *json, const FitIdsResult *result)
{
  fit_json_writer_begin_object (json, NULL);
  fit_json_writer_add_string (json, "name", result->name);
  fit_json_writer_add_string (json, "identifier", result->identifier);
  fit_json_writer_add_boolean (json, "passed", result->has_passed);
  fit_json_writer_add_number (json, "applicable", result->n_applicable);
  fit_json_writer_add_number (json, "failed", result->n_failed);
  fit_json_writer_add_string (json, "summary", result->summary);
  fit_json_writer_begin_array (json, "hints");
  for (guint i = 0; i < result->hints->len; i++)
    {
      const FitIdsFailure *hint = result->hints->pdata[i];

      fit_json_writer_begin_object (json, NULL);
      fit_json_writer_add_string (json, "rule", hint->rule);
      fit_json_writer_add_string (json, "message", hint->message);
      fit_json_writer_end_object (json);
    }
  fit_json_writer_end_array (json);
  fit_json_writer_begin_array (json, "failures");
  for (guint i = 0; i < result->failures->len; i++)
    {
      const FitIdsFailure *failure = result->failures->pdata[i];

      fit_json_writer_begin_object (json, NULL);
      add_failure_members (json, failure, FIT_SEVERITY_ERROR);
      fit_json_writer_add_number (json, "record", (double) failure->record);
      fit_json_writer_add_string (json, "entity", failure->entity);
      fit_json_writer_add_string (json, "name", failure->name);
      fit_json_writer_end_object (json);
    }
  fit_json_writer_end_array (json);
  fit_json_writer_end_object (json);
}

void
fit_cli_ids_add_results (FitJsonWriter *json, const GPtrArray *results)
{
  fit_json_writer_begin_array (json, "specifications");
  for (guint i = 0; i < results->len; i++)
    add_result (json, results->pdata[i]);
  fit_json_writer_end_array (json);
}

static void
print_result (const FitIdsResult *result)
{
  g_autoptr (FitAlignedRows) rows = fit_aligned_rows_new ("    ");
  g_autofree char *hints = fit_ids_result_dup_hints (result);
  g_auto (GStrv) lines = g_strsplit (hints != NULL ? hints : "", "\n", -1);

  fit_print_line ("%s  %s — %s", fit_ids_result_get_verdict (result), result->name,
                  result->summary);
  for (char **line = lines; *line != NULL; line++)
    fit_print_line ("    %s", *line);
  for (guint i = 0; i < result->failures->len; i++)
    {
      const FitIdsFailure *failure = result->failures->pdata[i];
      g_autofree char *title = fit_ids_failure_dup_title (failure);
      g_autofree char *shown = fit_text_excerpt (title);

      fit_aligned_rows_add (rows, failure->global_id != NULL ? failure->global_id : "", shown,
                            failure->message, NULL);
    }
  fit_aligned_rows_print (rows);
}

void
fit_cli_ids_print (const GPtrArray *results)
{
  g_autofree char *summary = fit_ids_summarise (results);

  for (guint i = 0; i < results->len; i++)
    print_result (results->pdata[i]);
  fit_print_line ("%s", summary);
}
