/* The commands that export and import tables. */

#include "app/interfaces/fit-command-entry.h"

#include "app/dialogs/fit-file-chooser.h"
#include "app/spreadsheets/fit-table-import.h"
#include "base/fit-i18n.h"
#include "base/fit-path-text.h"
#include "tables/export/fit-export.h"

/* The data is the model's path, or NULL. */
static gboolean
write_table (FitTask *task, GError **error)
{
  return fit_export_table (task->document, task->data, task->argument, task->units,
                           task->cancellable, error);
}

static void
start_export (FitSession *session, const char *path, const FitFileStamp *replaced)
{
  g_autofree char *name = fit_path_text_name (path);

  fit_session_run_task (
      session,
      (FitTask){ _ ("Exporting the table…"), write_table,
                 .failure = g_strdup_printf (_ ("Could Not Export “%s”"), name),
                 .names_rooms = TRUE, .argument = g_strdup (path),
                 .data = g_strdup (fit_document_get_path (fit_session_get_document (session))),
                 .free_data = g_free, .message = g_strdup_printf (_ ("Exported “%s”"), name) });
}

static void
export_to (FitSession *session, const char *path)
{
  static const FitOutput output = { FIT_FILE_TABLE, FALSE, start_export };

  fit_session_write_or_ask (session, &output, path);
}

static void
ask_for_destination (FitSession *session, const char *unused)
{
  g_autofree char *stem = fit_session_dup_model_stem (session);
  g_autofree char *name = g_strconcat (stem, ".xlsx", NULL);

  fit_file_chooser_ask (session, &(FitFileRequest){ _ ("Export a Table as XLSX or CSV"),
                                                    _ ("Tables (XLSX, CSV)"),
                                                    { "xlsx", "csv" },
                                                    name,
                                                    .use = export_to });
}

static void
ask_for_source (FitSession *session, const char *unused)
{
  fit_file_chooser_ask (session, &(FitFileRequest){ _ ("Import a Table"),
                                                    _ ("Tables (XLSX, ODS, CSV)"),
                                                    { "xlsx", "ods", "csv", "tsv", "txt" },
                                                    .use = fit_table_import_start });
}

const FitCommandEntry fit_spreadsheet_commands[] = {
  { "export-table", ask_for_destination },
  { "export-table-to", export_to, TRUE },
  { "import-table", ask_for_source },
  { "import-table-from", fit_table_import_start, TRUE },
  { NULL },
};
