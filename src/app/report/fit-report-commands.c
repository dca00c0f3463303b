#include "app/report/fit-report-commands.h"

#include <string.h>

#include "app/dialogs/fit-file-chooser.h"
#include "app/report/fit-report-dialog.h"
#include "app/report/fit-report-printing.h"
#include "base/fit-path-text.h"
#include "base/fit-progress.h"
#include "session/fit-session-output.h"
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
order_new (FitWindow *window, const char *path)
{
  Order *order = g_new (Order, 1);
  FitReview *review = fit_window_get_review (window);
  g_autofree char *name = fit_window_get_model_name (window);
  g_autofree char *setting = g_settings_get_string (fit_settings_get (), "author");
  g_autofree char *author = fit_review_resolve_author (setting);

  *order = (Order){ fit_report_choices_of_window (window)->options, g_string_chunk_new (256) };
  order->path = keep (order, path);
  order->options.model_name = keep (order, name);
  order->options.author = keep (order, author);
  order->options.units = fit_settings_get_units ();
  order->options.baseline = fit_document_clone (fit_window_get_baseline (window));
  order->options.baseline_name = keep (order, fit_window_get_baseline_name (window));
  order->options.review = review != NULL ? fit_review_copy (review) : NULL;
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
suggest_stem (FitWindow *window)
{
  g_autofree char *model = fit_window_get_model_name (window);
  char *dot = strrchr (model, '.');

  if (dot != NULL && dot > model)
    *dot = '\0';
  /* Translators: the name of a report's file, without its extension. %s is the model's. */
  return g_strdup_printf (_ ("%s report"), model);
}

static void
tell_outcome (FitWindow *window, const char *path, const GError *error)
{
  g_autofree char *name = fit_path_display_name (path);
  g_autofree char *text =
      g_strdup_printf (error != NULL ? _ ("Could Not Save “%s”") : _ ("Saved “%s”"), name);

  if (error != NULL)
    fit_window_show_error (window, text, error->message);
  else
    fit_window_toast (window, text);
}

static gboolean
write_report (FitDocument *clone, gpointer data, GCancellable *cancellable, GError **error)
{
  const Order *order = data;

  return fit_report_write (clone, &order->options, order->format, order->path, cancellable, error);
}

static void
on_written (FitWindow *window, gpointer data, const GError *error)
{
  tell_outcome (window, ((Order *) data)->path, error);
}

static gboolean
choose_format (FitWindow *window, const char *path, FitReportFormat *format)
{
  FitReview *review = fit_window_get_review (window);
  const char *const inputs[] = { fit_document_get_path (fit_window_get_document (window)),
                                 fit_document_get_path (fit_window_get_baseline (window)),
                                 review != NULL ? fit_review_get_path (review) : NULL };
  g_autoptr (GError) error = NULL;

  if (!fit_report_check_destination (path, inputs, G_N_ELEMENTS (inputs), format, &error))
    tell_outcome (window, path, error);
  return error == NULL;
}

static void
start_report (FitWindow *window, const char *path, const FitFileStamp *replaced)
{
  static const FitTask task = { write_report, on_written, order_free };
  FitReportFormat format;
  Order *order;

  if (!choose_format (window, path, &format))
    return;
  order = order_new (window, path);
  order->format = format;
  order->replaced = *replaced;
  order->options.replaced = &order->replaced;
  fit_window_run_task (window, _ ("Making the report…"), &task, order);
}

static void
report_to (FitWindow *window, const char *path)
{
  static const FitOutput report = { FIT_FILE_REPORT, FALSE, start_report };
  static const FitOutput findings = { FIT_FILE_REVIEW, FALSE, start_report };
  FitReportFormat format;

  if (choose_format (window, path, &format))
    fit_write_or_ask (window, format == FIT_REPORT_BCF ? &findings : &report, path);
}

static void
on_destination_chosen (GtkWindow *window, GFile *file)
{
  fit_file_chooser_pass_on (window, "report-to", file);
}

static void
ask_for_destination (FitWindow *window)
{
  const char *extension =
      fit_report_format_get_extension (fit_report_choices_of_window (window)->format);
  g_autofree char *format = g_ascii_strup (extension + 1, -1);
  const FitFileFilter filters[] = { { format, { extension + 1 } }, { NULL } };
  g_autofree char *stem = suggest_stem (window);
  g_autofree char *name = g_strconcat (stem, extension, NULL);

  fit_file_chooser_ask (GTK_WINDOW (window), _ ("Save the Report"), filters, name,
                        on_destination_chosen);
}

static void
ask_for_choices (FitWindow *window, const char *unused)
{
  fit_report_dialog_present (window, ask_for_destination);
}

static gboolean
make_pages (FitDocument *clone, gpointer data, GCancellable *cancellable, GError **error)
{
  Order *order = data;

  order->content = fit_report_compose (clone, &order->options, cancellable, error);
  if (order->content == NULL)
    return FALSE;
  fit_progress_begin_stage (cancellable, 0.5, 1);
  order->pages = fit_report_pages_new (order->content, order->options.paper, cancellable, error);
  return order->pages != NULL;
}

static void
on_pages_made (FitWindow *window, gpointer data, const GError *error)
{
  Order *order = data;
  g_autofree char *name = suggest_stem (window);

  if (error != NULL)
    fit_window_show_error (window, _ ("Could Not Print"), error->message);
  else
    fit_report_print (window, name, g_steal_pointer (&order->content),
                      g_steal_pointer (&order->pages));
}

static void
print_report (FitWindow *window, const char *unused)
{
  static const FitTask task = { make_pages, on_pages_made, order_free };
  Order *order = order_new (window, NULL);

  order->options.paper = fit_report_get_printer_paper ();
  fit_window_run_task (window, _ ("Making the report…"), &task, order);
}

void
fit_report_add_commands (FitWindow *window)
{
  static const FitCommandEntry entries[] = {
    { "report", ask_for_choices },
    { "report-to", report_to, TRUE },
    { "print", print_report },
  };

  fit_window_add_commands (window, entries, G_N_ELEMENTS (entries));
}
