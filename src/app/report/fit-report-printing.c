#include "app/report/fit-report-printing.h"

#include "app/dialogs/fit-dialog.h"

/* The printer and the like, from one printing to the next */
#define SETTINGS_KEY "fit-print-settings"

typedef struct
{
  FitReportContent *content;
  FitReportPages *pages;
} Job;

static void
job_free (gpointer data)
{
  Job *job = data;

  fit_report_pages_free (job->pages);
  fit_report_content_free (job->content);
  g_free (job);
}

FitPaper
fit_report_printing_get_paper (void)
{
  return g_str_equal (gtk_paper_size_get_default (), GTK_PAPER_NAME_LETTER) ? FIT_PAPER_LETTER
                                                                            : FIT_PAPER_A4;
}

static void
draw_page (GtkPrintOperation *operation, GtkPrintContext *context, int page, Job *job)
{
  fit_report_pages_draw (job->pages, (guint) page, gtk_print_context_get_cairo_context (context),
                         gtk_print_context_get_width (context),
                         gtk_print_context_get_height (context));
}

static void
on_done (GtkPrintOperation *operation, GtkPrintOperationResult result, FitSession *session)
{
  g_autoptr (GError) error = NULL;

  if (!fit_session_is_open (session))
    return;
  if (result == GTK_PRINT_OPERATION_RESULT_APPLY)
    g_object_set_data_full (
        G_OBJECT (fit_dialog_get_parent (session)), SETTINGS_KEY,
        gtk_print_settings_copy (gtk_print_operation_get_print_settings (operation)),
        g_object_unref);
  if (result != GTK_PRINT_OPERATION_RESULT_ERROR)
    return;
  gtk_print_operation_get_error (operation, &error);
  fit_session_show_error (session, _ ("Could Not Print"), error != NULL ? error->message : "");
}

void
fit_report_printing_run (FitSession *session, const char *name, FitReportContent *content,
                         FitReportPages *pages)
{
  GtkPrintSettings *last =
      g_object_get_data (G_OBJECT (fit_dialog_get_parent (session)), SETTINGS_KEY);
  g_autoptr (GtkPrintSettings) settings =
      last != NULL ? gtk_print_settings_copy (last) : gtk_print_settings_new ();
  g_autoptr (GtkPrintOperation) operation = gtk_print_operation_new ();
  Job *job = g_new (Job, 1);

  *job = (Job){ content, pages };
  g_object_set_data_full (G_OBJECT (operation), "fit-print-job", job, job_free);
  gtk_print_settings_set (settings, GTK_PRINT_SETTINGS_OUTPUT_BASENAME, name);
  g_object_set (operation, "job-name", name, "print-settings", settings, "n-pages",
                (int) fit_report_pages_count (pages), "unit", GTK_UNIT_POINTS, "use-full-page",
                TRUE, "embed-page-setup", TRUE, "show-progress", TRUE, "allow-async", TRUE, NULL);
  g_signal_connect (operation, "draw-page", G_CALLBACK (draw_page), job);
  g_signal_connect_object (operation, "done", G_CALLBACK (on_done), session, 0);
  gtk_print_operation_run (operation, GTK_PRINT_OPERATION_ACTION_PRINT_DIALOG,
                           fit_dialog_get_parent (session), NULL);
}
