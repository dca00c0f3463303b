/* The commands that show, save and export the table's views. */

#include "app/interfaces/fit-command-entry.h"

#include "app/dialogs/fit-file-chooser.h"
#include "app/table/fit-table-view.h"
#include "app/table/fit-view-name-dialog.h"
#include "base/fit-path-text.h"
#include "tables/export/fit-query-export.h"

#define UNDO_SECONDS 10

/* What an export takes from the table, which may change meanwhile. */
typedef struct
{
  FitQuery *query;
  char *title;
  char *model_path;
} Export;

static const FitSavedView *
get_base (FitSession *session)
{
  return fit_current_view_get_base (fit_table_view_find_current (session));
}

static const FitQuery *
get_query (FitSession *session)
{
  return fit_grid_get_query (fit_current_view_get_grid (fit_table_view_find_current (session)));
}

static gboolean
shows_table (FitSession *session)
{
  return g_str_equal (fit_session_get_view (session), "table");
}

static void
show (FitSession *session, const char *id)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (FitSavedView) view = fit_view_store_find (id, &error);

  if (view == NULL)
    fit_session_show_error (session, _ ("Could Not Show the View"), error->message);
  else if (fit_session_show_view (session, "table"))
    fit_current_view_show (fit_table_view_find_current (session), view);
}

/* The session's own news can only undo an edit of the model. */
static void
offer_undo (FitSession *session, const char *text, const char *json)
{
  g_autofree char *markup = g_markup_escape_text (text, -1);
  AdwToast *toast = adw_toast_new (markup);

  adw_toast_set_priority (toast, ADW_TOAST_PRIORITY_HIGH);
  adw_toast_set_timeout (toast, UNDO_SECONDS);
  adw_toast_set_button_label (toast, _ ("Undo"));
  adw_toast_set_action_name (toast, "win.restore-table-view");
  adw_toast_set_action_target (toast, "s", json);
  fit_table_view_add_toast (session, toast);
}

/* @former is what Undo brings back, or NULL. Takes @text. */
static void
tell (FitSession *session, char *text, const FitSavedView *former)
{
  g_autofree char *taken = text;
  g_autofree char *json = former != NULL ? fit_saved_view_to_json (former) : NULL;

  if (json != NULL)
    offer_undo (session, taken, json);
  else
    fit_session_tell (session, taken);
}

static void
fail (FitSession *session, const GError *error)
{
  fit_session_show_error (session, _ ("Could Not Change the Saved Views"), error->message);
}

static void
save_as (FitSession *session, const char *name)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (FitSavedView) former = fit_view_store_find_named (name);
  g_autoptr (FitSavedView) view = fit_view_store_save (name, get_query (session), &error);

  if (view == NULL)
    {
      fail (session, error);
      return;
    }
  fit_current_view_set_base (fit_table_view_find_current (session), view);
  tell (session, g_strdup_printf (_ ("View “%s” saved"), view->name), former);
}

static void
ask_to_save (FitSession *session, const char *unused)
{
  const FitSavedView *base = get_base (session);

  fit_view_name_dialog_present (session, fit_view_store_is_users (base->id) ? base->name : "", NULL,
                                save_as);
}

/* As it is stored now, which another window may have changed. NULL, after an error, unless the
 * table is on one of the user's. */
static FitSavedView *
find_stored (FitSession *session)
{
  g_autoptr (GError) error = NULL;
  FitSavedView *view = fit_view_store_find_own (get_base (session)->id, &error);

  if (view == NULL)
    fail (session, error);
  return view;
}

static void
rename_to (FitSession *session, const char *name)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (FitSavedView) former = find_stored (session);
  g_autoptr (FitSavedView) view = NULL;

  if (former == NULL)
    return;
  if (!fit_view_store_rename (former->id, name, &error))
    {
      fail (session, error);
      return;
    }
  view = fit_saved_view_new (former->id, name, former->query);
  fit_current_view_set_base (fit_table_view_find_current (session), view);
  tell (session, g_strdup_printf (_ ("View renamed to “%s”"), view->name), former);
}

static void
ask_to_rename (FitSession *session, const char *unused)
{
  g_autoptr (FitSavedView) view = find_stored (session);

  if (view != NULL)
    fit_view_name_dialog_present (session, view->name, view->id, rename_to);
}

static void
delete_current (FitSession *session, const char *unused)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (FitSavedView) view = find_stored (session);

  if (view == NULL)
    return;
  if (!fit_view_store_remove (view->id, &error))
    {
      fail (session, error);
      return;
    }
  show (session, view->query->installed ? FIT_VIEW_INSTALLED : FIT_VIEW_TYPES);
  tell (session, g_strdup_printf (_ ("View “%s” deleted"), view->name), view);
}

/* The table keeps what the user has made of the view since. */
static void
restore (FitSession *session, const char *json)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (FitSavedView) view = fit_saved_view_from_json (json, &error);

  if (view == NULL || !fit_view_store_put (view, &error))
    fail (session, error);
  else if (get_base (session) != NULL && g_str_equal (get_base (session)->id, view->id))
    fit_current_view_set_base (fit_table_view_find_current (session), view);
  else
    show (session, view->id);
}

static void
explain_faults (FitSession *session, const char *unused)
{
  g_autoptr (GPtrArray) faults = g_ptr_array_new_with_free_func (g_free);
  g_autofree char *body = NULL;

  g_ptr_array_unref (fit_view_store_list (faults));
  if (faults->len == 0)
    return;
  g_ptr_array_add (faults, g_strdup (_ ("Fitout leaves such a file as it is.")));
  g_ptr_array_add (faults, NULL);
  body = g_strjoinv ("\n\n", (GStrv) faults->pdata);
  fit_session_show_error (session, _ ("Some Views Cannot Be Read"), body);
}

static void
export_free (gpointer data)
{
  Export *export = data;

  fit_query_free (export->query);
  g_free (export->title);
  g_free (export->model_path);
  g_free (export);
}

static gboolean
write_view (FitTask *task, GError **error)
{
  const Export *export = task->data;

  return fit_query_export_write (&(FitQueryExport){ export->query, task->terminals, export->title,
                                                    export->model_path, task->units },
                                 task->document, task->argument, task->cancellable, error);
}

static void
start_export (FitSession *session, const char *path, const FitFileStamp *replaced)
{
  FitGrid *grid = fit_current_view_get_grid (fit_table_view_find_current (session));
  /* Rows and columns that are still to come are found by the task. */
  gboolean is_settled = !fit_grid_is_ordering (grid, NULL);
  g_autofree char *name = fit_path_text_name (path);
  Export export = { is_settled ? fit_grid_dup_shown_query (grid)
                               : fit_query_copy (get_query (session)),
                    g_strdup (get_base (session)->name),
                    g_strdup (fit_document_get_path (fit_session_get_document (session))) };

  fit_session_run_task (
      session, (FitTask){ _ ("Exporting the table…"), write_view,
                          .failure = g_strdup_printf (_ ("Could Not Export “%s”"), name),
                          .terminals = is_settled ? fit_grid_get_terminals (grid) : NULL,
                          .names_rooms = TRUE, .argument = g_strdup (path),
                          .data = g_memdup2 (&export, sizeof export), .free_data = export_free,
                          .message = g_strdup_printf (_ ("Exported “%s”"), name) });
}

static void
export_to (FitSession *session, const char *path)
{
  static const FitOutput output = { FIT_FILE_TABLE, FALSE, start_export };

  fit_session_write_or_ask (session, &output, path);
}

static void
ask_to_export (FitSession *session, const char *unused)
{
  g_autofree char *stem = fit_session_dup_model_stem (session);
  g_autofree char *title = g_strdelimit (g_strdup (get_base (session)->name), "/\\:*?\"<>|", '-');
  g_autofree char *name = g_strconcat (stem, " - ", title, ".xlsx", NULL);

  fit_file_chooser_ask (session, &(FitFileRequest){ _ ("Export the View as XLSX or CSV"),
                                                    _ ("Tables (XLSX, CSV)"),
                                                    { "xlsx", "csv" },
                                                    name,
                                                    .use = export_to });
}

const FitCommandEntry fit_table_commands[] = {
  { "table-view", show, TRUE },
  { "save-table-view", ask_to_save, FALSE, shows_table },
  { "save-table-view-as", save_as, TRUE, shows_table },
  { "rename-table-view", ask_to_rename, FALSE, shows_table },
  { "delete-table-view", delete_current, FALSE, shows_table },
  { "restore-table-view", restore, TRUE },
  { "explain-table-views", explain_faults },
  { "export-table-view", ask_to_export, FALSE, shows_table },
  { "export-table-view-to", export_to, TRUE, shows_table },
  { NULL },
};
