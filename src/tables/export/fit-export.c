#include "tables/export/fit-export.h"

#include "base/fit-atomic-file.h"
#include "base/fit-error.h"
#include "base/fit-file-identity.h"
#include "base/fit-path.h"
#include "base/fit-progress.h"
#include "geometry/shapes/fit-room-finder.h"
#include "model/document/fit-terminal-order.h"
#include "schema/fit-labels.h"
#include "tables/export/fit-export-sheet.h"
#include "tables/formats/fit-csv.h"
#include "tables/formats/fit-xlsx-write.h"

static const char *
get_sheet_title (const FitTerminal *terminal)
{
  const char *kind = fit_terminal_get_kind (terminal);
  const char *title = NULL;

  if (terminal->family == NULL)
    /* Translators: the name of a sheet of elements without a type that may be terminals. */
    return C_ ("sheet", "Candidates");
  if (kind != NULL && !g_str_equal (kind, FIT_KIND_USER_DEFINED))
    title = fit_label_kind_plural (kind, NULL);
  return title != NULL ? title : fit_label_family_plural (terminal->family->name, NULL);
}

static GBytes *
make_workbook (FitDocument *document, const GPtrArray *terminals, FitUnitSystem units,
               GCancellable *cancellable, GError **error)
{
  g_autoptr (GPtrArray) groups =
      g_ptr_array_new_with_free_func ((GDestroyNotify) g_ptr_array_unref);
  g_autoptr (GHashTable) by_title = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GPtrArray) sheets =
      g_ptr_array_new_with_free_func ((GDestroyNotify) fit_output_sheet_free);
  double n_done = 0;

  for (guint i = 0; i < terminals->len; i++)
    {
      const char *title = get_sheet_title (terminals->pdata[i]);

      if (!g_hash_table_contains (by_title, title))
        {
          g_ptr_array_add (groups, g_ptr_array_new ());
          g_hash_table_insert (by_title, (gpointer) title, groups->pdata[groups->len - 1]);
        }
      g_ptr_array_add (g_hash_table_lookup (by_title, title), terminals->pdata[i]);
    }
  if (groups->len == 0)
    g_ptr_array_add (groups, g_ptr_array_new ());

  for (guint i = 0; i < groups->len; i++)
    {
      GPtrArray *group = groups->pdata[i];
      double n_all = MAX (terminals->len, 1);
      FitOutputSheet *sheet;

      fit_progress_begin_stage (cancellable, n_done / n_all, (n_done + group->len) / n_all);
      n_done += group->len;
      sheet = fit_export_sheet_new (document,
                                    group->len > 0 ? get_sheet_title (group->pdata[0]) : "Fitout",
                                    group, units, FALSE, cancellable, error);
      if (sheet == NULL)
        return NULL;
      g_ptr_array_add (sheets, sheet);
    }
  return fit_xlsx_write (sheets, error);
}

static GBytes *
make_csv (FitDocument *document, GPtrArray *terminals, FitUnitSystem units,
          GCancellable *cancellable, GError **error)
{
  g_autoptr (FitOutputSheet) sheet =
      fit_export_sheet_new (document, NULL, terminals, units, TRUE, cancellable, error);

  return sheet != NULL ? fit_csv_write (sheet) : NULL;
}

gboolean
fit_export_check_path (const char *model_path, const char *path, GError **error)
{
  if (fit_file_identity_is_same (model_path, path))
    return fit_fail (error, FIT_ERROR_INVALID, "%s",
                     _ ("That is the model’s own file. Choose another name for the table."));
  return fit_path_has_extension (path, "xlsx") || fit_path_has_extension (path, "csv") ||
         fit_fail (error, FIT_ERROR_INVALID, "%s",
                   _ ("The name of a table must end in .xlsx or .csv."));
}

gboolean
fit_export_table (FitDocument *document, const char *model_path, const char *path,
                  FitUnitSystem units, GCancellable *cancellable, GError **error)
{
  g_autoptr (GPtrArray) terminals = NULL;
  g_autoptr (GBytes) bytes = NULL;

  if (!fit_export_check_path (model_path, path, error))
    return FALSE;
  fit_room_finder_run_if_linked (document, cancellable);
  terminals = fit_terminal_order_list_by_type (fit_document_get_terminals (document));
  if (fit_path_has_extension (path, "xlsx"))
    bytes = make_workbook (document, terminals, units, cancellable, error);
  else
    bytes = make_csv (document, terminals, units, cancellable, error);

  return bytes != NULL && fit_progress_report (cancellable, 1, 1, error) &&
         fit_atomic_file_write (path, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes),
                                error);
}
