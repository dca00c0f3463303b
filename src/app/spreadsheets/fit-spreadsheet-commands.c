#include "app/spreadsheets/fit-spreadsheet-commands.h"

#include <string.h>

#include "app/dialogs/fit-file-chooser.h"
#include "app/spreadsheets/fit-import-dialog.h"
#include "base/fit-i18n.h"
#include "base/fit-path-text.h"
#include "session/fit-session-output.h"
#include "session/fit-settings.h"
#include "tables/export/fit-export.h"

typedef struct
{
  char *path;
  char *name;
  char *model_path;
  FitUnitSystem units;
  FitImport *import;
} Exchange;

static Exchange *
exchange_new (FitWindow *window, const char *path)
{
  Exchange *exchange = g_new (Exchange, 1);

  *exchange = (Exchange){ g_strdup (path), fit_path_display_name (path),
                          g_strdup (fit_document_get_path (fit_window_get_document (window))),
                          fit_settings_get_units () };
  return exchange;
}

static void
exchange_free (gpointer data)
{
  Exchange *exchange = data;

  g_clear_pointer (&exchange->import, fit_import_free);
  g_free (exchange->model_path);
  g_free (exchange->name);
  g_free (exchange->path);
  g_free (exchange);
}

static gboolean
write_table (FitDocument *clone, gpointer data, GCancellable *cancellable, GError **error)
{
  const Exchange *exchange = data;

  return fit_export_table (clone, exchange->model_path, exchange->path, exchange->units,
                           cancellable, error);
}

static void
on_written (FitWindow *window, gpointer data, const GError *error)
{
  const Exchange *exchange = data;
  g_autofree char *text = g_strdup_printf (
      error != NULL ? _ ("Could Not Export “%s”") : _ ("Exported “%s”"), exchange->name);

  if (error != NULL)
    fit_window_show_error (window, text, error->message);
  else
    fit_window_toast (window, text);
}

static void
start_export (FitWindow *window, const char *path, const FitFileStamp *replaced)
{
  static const FitTask task = { write_table, on_written, exchange_free };

  fit_window_run_task (window, _ ("Exporting the table…"), &task, exchange_new (window, path));
}

static void
export_to (FitWindow *window, const char *path)
{
  static const FitOutput output = { FIT_FILE_TABLE, FALSE, start_export };

  fit_write_or_ask (window, &output, path);
}

static gboolean
read_table (FitDocument *clone, gpointer data, GCancellable *cancellable, GError **error)
{
  Exchange *exchange = data;

  exchange->import = fit_import_table (clone, exchange->path, exchange->units, cancellable, error);
  return exchange->import != NULL;
}

static void
on_read (FitWindow *window, gpointer data, const GError *error)
{
  Exchange *exchange = data;
  g_autofree char *text = NULL;

  if (error != NULL)
    {
      text = g_strdup_printf (_ ("Could Not Import “%s”"), exchange->name);
      fit_window_show_error (window, text, error->message);
    }
  else if (exchange->import->entries->len == 0)
    {
      text = g_strdup_printf (_ ("“%s” has no changes to import"), exchange->name);
      fit_window_toast (window, text);
    }
  else
    fit_import_dialog_present (window, exchange->name, g_steal_pointer (&exchange->import));
}

static void
import_from (FitWindow *window, const char *path)
{
  static const FitTask task = { read_table, on_read, exchange_free };

  fit_window_run_task (window, _ ("Reading the table…"), &task, exchange_new (window, path));
}

static void
on_destination_chosen (GtkWindow *window, GFile *file)
{
  fit_file_chooser_pass_on (window, "export-table-to", file);
}

static void
on_source_chosen (GtkWindow *window, GFile *file)
{
  fit_file_chooser_pass_on (window, "import-table-from", file);
}

static void
ask_for_destination (FitWindow *window, const char *unused)
{
  const FitFileFilter filters[] = { { _ ("Tables (XLSX, CSV)"), { "xlsx", "csv" } }, { NULL } };
  g_autofree char *stem = fit_window_get_model_name (window);
  g_autofree char *name = NULL;
  char *dot = strrchr (stem, '.');

  if (dot != NULL && dot > stem)
    *dot = '\0';
  name = g_strconcat (stem, ".xlsx", NULL);
  fit_file_chooser_ask (GTK_WINDOW (window), _ ("Export a Table as XLSX or CSV"), filters, name,
                        on_destination_chosen);
}

static void
ask_for_source (FitWindow *window, const char *unused)
{
  const FitFileFilter filters[] = { { _ ("Tables (XLSX, CSV)"), { "xlsx", "csv", "tsv", "txt" } },
                                    { NULL } };

  fit_file_chooser_ask (GTK_WINDOW (window), _ ("Import a Table"), filters, NULL, on_source_chosen);
}

void
fit_exchange_add_commands (FitWindow *window)
{
  static const FitCommandEntry entries[] = {
    { "export-table", ask_for_destination },
    { "export-table-to", export_to, TRUE },
    { "import-table", ask_for_source },
    { "import-table-from", import_from, TRUE },
  };

  fit_window_add_commands (window, entries, G_N_ELEMENTS (entries));
}
