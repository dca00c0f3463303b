#include "app/window/fit-window-private.h"

#include "base/fit-path-text.h"

/* A job that is done by the first poll shows no progress at all. */
#define POLL_INTERVAL_MS 150

static gboolean
show_progress (gpointer user_data)
{
  FitWindow *self = user_data;
  double fraction = fit_progress_get_fraction (self->progress);

  if (self->is_closed)
    return G_SOURCE_CONTINUE;
  if (self->job == FIT_JOB_LOAD)
    {
      g_autofree char *name = fit_path_display_name (self->job_path);
      g_autofree char *title = g_strdup_printf (_ ("Opening “%s”"), name);

      adw_status_page_set_title (self->loading_page, title);
      gtk_progress_bar_set_fraction (self->loading_bar, fraction);
    }
  else
    gtk_progress_bar_set_fraction (self->saving_bar, fraction);
  gtk_widget_set_opacity (GTK_WIDGET (self->loading_page), 1);
  gtk_widget_set_visible (self->saving_strip, self->job == FIT_JOB_SAVE);
  return G_SOURCE_CONTINUE;
}

void
fit_window_begin_job (FitWindow *self, FitJob job, const char *path)
{
  g_return_if_fail (self->job == FIT_JOB_NONE);

  self->job = job;
  self->job_path = g_strdup (path);
  self->progress = fit_progress_new ();
  self->progress_source = g_timeout_add (POLL_INTERVAL_MS, show_progress, self);
  gtk_widget_set_opacity (GTK_WIDGET (self->loading_page), 0);
  fit_window_update (self);
}

void
fit_window_end_job (FitWindow *self)
{
  self->job = FIT_JOB_NONE;
  g_clear_handle_id (&self->progress_source, g_source_remove);
  g_clear_object (&self->progress);
  g_clear_pointer (&self->job_path, g_free);
  if (!self->is_closed)
    gtk_widget_set_visible (self->saving_strip, FALSE);
  fit_window_update (self);
}

/* A read from a share that has stopped answering may never return, so loading is not waited for.
 * Saving is, since only its result tells whether the file was written. */
void
fit_window_cancel_job (FitWindow *self)
{
  g_cancellable_cancel (G_CANCELLABLE (self->progress));
  if (self->job == FIT_JOB_LOAD)
    fit_window_end_job (self);
}
