/* The commands that export COBie. */

#include "app/interfaces/fit-command-entry.h"

#include "app/cobie/fit-cobie-dialog.h"
#include "app/dialogs/fit-file-chooser.h"
#include "base/fit-path-text.h"
#include "session/fit-settings.h"
#include "tables/cobie/fit-cobie-export.h"

/* All that a thread needs, as its own. */
typedef struct
{
  FitCobieOptions options;
  FitCobieGaps *gaps;
} Order;

static Order *
order_new (FitSession *session)
{
  const GPtrArray *links = fit_session_get_links (session);
  g_autofree char *author = g_settings_get_string (fit_settings_get (), FIT_COBIE_AUTHOR_KEY);
  Order *order = g_new0 (Order, 1);

  order->options.model_path = g_strdup (fit_document_get_path (fit_session_get_document (session)));
  order->options.author = *author != '\0' ? g_steal_pointer (&author) : NULL;
  order->options.links = g_new0 (char *, links->len + 1);
  for (guint i = 0; i < links->len; i++)
    order->options.links[i] = g_strdup (((FitLink *) links->pdata[i])->path);
  return order;
}

static void
order_free (gpointer data)
{
  Order *order = data;

  g_clear_pointer (&order->gaps, fit_cobie_gaps_free);
  g_strfreev (order->options.links);
  g_free (order->options.author);
  g_free (order->options.model_path);
  g_free (order);
}

static gboolean
write_workbook (FitTask *task, GError **error)
{
  Order *order = task->data;

  order->gaps = fit_cobie_export_write (task->document, &order->options, task->argument,
                                        task->cancellable, error);
  return order->gaps != NULL;
}

/* The dialog could not say what there would be no room for. */
static void
on_written (FitSession *session, FitTask *task)
{
  const FitCobieGaps *gaps = ((Order *) task->data)->gaps;

  if (gaps->overflow != NULL)
    fit_session_show_error (session, task->message, gaps->overflow);
}

static void
start_export (FitSession *session, const char *path, const FitFileStamp *replaced)
{
  g_autofree char *name = fit_path_text_name (path);

  fit_session_run_task (session,
                        (FitTask){ _ ("Exporting the table…"), write_workbook, on_written,
                                   .failure = g_strdup_printf (_ ("Could Not Export “%s”"), name),
                                   .names_rooms = TRUE, .argument = g_strdup (path),
                                   .data = order_new (session), .free_data = order_free,
                                   .message = g_strdup_printf (_ ("Exported “%s”"), name) });
}

static void
export_to (FitSession *session, const char *path)
{
  static const FitOutput output = { FIT_FILE_TABLE, FALSE, start_export };

  fit_session_write_or_ask (session, &output, path);
}

static void
ask_for_destination (FitSession *session)
{
  g_autofree char *stem = fit_session_dup_model_stem (session);
  g_autofree char *name = g_strconcat (stem, " COBie.xlsx", NULL);

  fit_file_chooser_ask (
      session, &(FitFileRequest){
                   _ ("Save the COBie Workbook"), "XLSX", { "xlsx" }, name, .use = export_to });
}

static gboolean
survey (FitTask *task, GError **error)
{
  Order *order = task->data;

  order->gaps = fit_cobie_export_survey (task->document, &order->options, task->cancellable, error);
  return order->gaps != NULL;
}

static void
on_surveyed (FitSession *session, FitTask *task)
{
  fit_cobie_dialog_present (session, g_steal_pointer (&((Order *) task->data)->gaps),
                            ask_for_destination);
}

static void
start_survey (FitSession *session, const char *unused)
{
  fit_session_run_task (session, (FitTask){ _ ("Looking for missing data…"), survey, on_surveyed,
                                            .names_rooms = TRUE, .data = order_new (session),
                                            .free_data = order_free });
}

const FitCommandEntry fit_cobie_commands[] = {
  { "export-cobie", start_survey },
  { "export-cobie-to", export_to, TRUE },
  { NULL },
};
