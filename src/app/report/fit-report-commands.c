/* The commands that write and print reports. */

#include "app/interfaces/fit-command-entry.h"

#include "app/dialogs/fit-file-chooser.h"
#include "app/report/fit-report-dialog.h"
#include "app/report/fit-report-printing.h"
#include "base/fit-path-text.h"
#include "base/fit-progress.h"
#include "session/fit-settings.h"

/* All that a thread needs, as its own. */
typedef struct
{
  FitReportOptions options;
  GStringChunk *strings;
  const char *path; /* NULL in printing */
  FitFileStamp replaced;
  FitReportFormat format;
  FitReportContent *content;
  FitReportPages *pages;
} Order;

static const char *
keep (Order *order, const char *text)
{
  return text != NULL ? g_string_chunk_insert (order->strings, text) : NULL;
}

static Order *
order_new (FitSession *session, const char *path)
{
  Order *order = g_new (Order, 1);
  FitReview *review = fit_session_get_review (session);
  g_autofree char *name = fit_session_dup_model_name (session);
  g_autofree char *author = fit_settings_dup_author ();

  *order = (Order){ fit_session_get_report_choices (session)->options, g_string_chunk_new (256) };
  order->path = keep (order, path);
  order->options.model_name = keep (order, name);
  order->options.author = keep (order, author);
  order->options.units = fit_settings_get_units ();
  order->options.baseline =
      fit_document_clone (fit_comparison_get_baseline (fit_session_get_comparison (session)));
  order->options.baseline_name = keep (order, fit_session_get_baseline_name (session));
  order->options.review = fit_review_copy (review);
  return order;
}

static void
order_free (gpointer data)
{
  Order *order = data;

  g_clear_pointer (&order->pages, fit_report_pages_free);
  g_clear_pointer (&order->content, fit_report_content_free);
  g_clear_object (&order->options.review);
  g_object_unref (order->options.baseline);
  g_string_chunk_free (order->strings);
  g_free (order);
}

static char *
suggest_stem (FitSession *session)
{
  g_autofree char *model = fit_session_dup_model_stem (session);

  /* Translators: the name of a report's file, without its extension. %s is the model's. */
  return g_strdup_printf (_ ("%s report"), model);
}

static gboolean
write_report (FitTask *task, GError **error)
{
  const Order *order = task->data;

  return fit_report_write (task->document, &order->options, order->format, order->path,
                           task->cancellable, error);
}

static gboolean
choose_format (FitSession *session, const char *path, FitReportFormat *format)
{
  FitReview *review = fit_session_get_review (session);
  const char *const inputs[] = { fit_document_get_path (fit_session_get_document (session)),
                                 fit_document_get_path (fit_comparison_get_baseline (
                                     fit_session_get_comparison (session))),
                                 fit_review_get_path (review) };
  g_autofree char *heading = fit_path_text_unsaved (path);
  g_autoptr (GError) error = NULL;

  if (!fit_report_check_destination (path, inputs, G_N_ELEMENTS (inputs), format, &error))
    fit_session_show_error (session, heading, error->message);
  return error == NULL;
}

static void
start_report (FitSession *session, const char *path, const FitFileStamp *replaced)
{
  FitReportFormat format;
  Order *order;

  if (!choose_format (session, path, &format))
    return;
  order = order_new (session, path);
  order->format = format;
  order->replaced = *replaced;
  order->options.replaced = &order->replaced;
  fit_session_run_task (session,
                        (FitTask){ _ ("Making the report…"), write_report,
                                   .failure = fit_path_text_unsaved (path), .names_rooms = TRUE,
                                   .data = order, .free_data = order_free,
                                   .message = fit_path_text_saved (path) });
}

static void
report_to (FitSession *session, const char *path)
{
  static const FitOutput report = { FIT_FILE_REPORT, FALSE, start_report };
  static const FitOutput findings = { FIT_FILE_REVIEW, FALSE, start_report };
  FitReportFormat format;

  if (choose_format (session, path, &format))
    fit_session_write_or_ask (session, format == FIT_REPORT_BCF ? &findings : &report, path);
}

static void
ask_for_destination (FitSession *session)
{
  const char *extension =
      fit_report_format_get_extension (fit_session_get_report_choices (session)->format);
  g_autofree char *format = g_ascii_strup (extension + 1, -1);
  g_autofree char *stem = suggest_stem (session);
  g_autofree char *name = g_strconcat (stem, extension, NULL);

  fit_file_chooser_ask (
      session, &(FitFileRequest){
                   _ ("Save the Report"), format, { extension + 1 }, name, .use = report_to });
}

static gboolean
make_pages (FitTask *task, GError **error)
{
  Order *order = task->data;

  order->content = fit_report_compose (task->document, &order->options, task->cancellable, error);
  if (order->content == NULL)
    return FALSE;
  fit_progress_begin_stage (task->cancellable, 0.5, 1);
  order->pages =
      fit_report_pages_new (order->content, order->options.paper, task->cancellable, error);
  return order->pages != NULL;
}

static void
on_pages_made (FitSession *session, FitTask *task)
{
  Order *order = task->data;
  g_autofree char *name = suggest_stem (session);

  fit_report_printing_run (session, name, g_steal_pointer (&order->content),
                           g_steal_pointer (&order->pages));
}

static void
start_printing (FitSession *session)
{
  Order *order = order_new (session, NULL);

  order->options.paper = fit_report_printing_get_paper ();
  fit_session_run_task (session,
                        (FitTask){ _ ("Making the report…"), make_pages, on_pages_made,
                                   .failure = g_strdup (_ ("Could Not Print")), .names_rooms = TRUE,
                                   .data = order, .free_data = order_free });
}

static void
print_report (FitSession *session, const char *unused)
{
  start_printing (session);
}

static void
ask_for_choices (FitSession *session, const char *unused)
{
  fit_report_dialog_present (session, ask_for_destination, start_printing);
}

const FitCommandEntry fit_report_commands[] = {
  { "report", ask_for_choices },
  { "report-to", report_to, TRUE },
  { "print", print_report },
  { NULL },
};
