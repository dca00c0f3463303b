#include "app/form/fit-form-progress.h"

#define POLL_INTERVAL_MS 150

typedef struct
{
  GtkProgressBar *bar;
  FitSubject *subject;
  guint source;
} Watch;

static void
watch_free (gpointer data)
{
  Watch *watch = data;

  g_source_remove (watch->source);
  g_object_unref (watch->subject);
  g_free (watch);
}

static gboolean
show_progress (gpointer user_data)
{
  const Watch *watch = user_data;

  gtk_progress_bar_set_fraction (watch->bar, fit_subject_get_progress (watch->subject));
  gtk_widget_show (GTK_WIDGET (watch->bar));
  return G_SOURCE_CONTINUE;
}

void
fit_form_progress_follow (GtkProgressBar *bar, FitSubject *subject)
{
  Watch *watch = NULL;

  if (subject != NULL)
    {
      watch = g_new (Watch, 1);
      *watch = (Watch){ bar, g_object_ref (subject),
                        g_timeout_add (POLL_INTERVAL_MS, show_progress, watch) };
    }
  else
    gtk_widget_hide (GTK_WIDGET (bar));
  g_object_set_data_full (G_OBJECT (bar), "fit-watch", watch, watch != NULL ? watch_free : NULL);
}
