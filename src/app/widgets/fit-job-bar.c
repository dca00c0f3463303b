#include "app/widgets/fit-job-bar.h"

static void
show_progress (GtkProgressBar *bar, GParamSpec *property, FitJob *job)
{
  if (fit_job_get_fraction (job) > 0)
    gtk_progress_bar_set_fraction (bar, fit_job_get_fraction (job));
  else
    gtk_progress_bar_pulse (bar);
  gtk_widget_show (GTK_WIDGET (bar));
}

void
fit_job_bar_follow (GtkProgressBar *bar, FitJob *job)
{
  gtk_widget_set_visible (GTK_WIDGET (bar), fit_job_is_slow (job));
  if (job == NULL)
    return;
  g_signal_handlers_disconnect_by_func (job, show_progress, bar);
  g_signal_connect_object (job, "notify::fraction", G_CALLBACK (show_progress), bar,
                           G_CONNECT_SWAPPED);
}
