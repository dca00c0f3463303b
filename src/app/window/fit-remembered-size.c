#include "app/window/fit-remembered-size.h"

#include "session/fit-settings.h"

#define SETTLE_MS 500
#define TIMEOUT_KEY "fit-size-timeout"

void
fit_remembered_size_store (GtkWindow *window)
{
  int width, height;

  g_object_set_data (G_OBJECT (window), TIMEOUT_KEY, NULL);
  gtk_window_get_default_size (window, &width, &height);
  g_settings_set (fit_settings_get (), "window-size", "(ii)", width, height);
  g_settings_set_boolean (fit_settings_get (), "window-maximized",
                          gtk_window_is_maximized (window));
}

static void
remove_timeout (gpointer id)
{
  g_source_remove (GPOINTER_TO_UINT (id));
}

/* Logging out ends the program without closing its windows, so closing is too late. */
static void
on_resized (GObject *window)
{
  guint id = g_timeout_add_once (SETTLE_MS, (GSourceOnceFunc) fit_remembered_size_store, window);

  g_object_set_data_full (window, TIMEOUT_KEY, GUINT_TO_POINTER (id), remove_timeout);
}

void
fit_remembered_size_restore (GtkWindow *window)
{
  int width, height;

  g_settings_get (fit_settings_get (), "window-size", "(ii)", &width, &height);
  gtk_window_set_default_size (window, MAX (width, 1), MAX (height, 1));
  if (g_settings_get_boolean (fit_settings_get (), "window-maximized"))
    gtk_window_maximize (window);
  g_signal_connect (window, "notify::default-width", G_CALLBACK (on_resized), NULL);
  g_signal_connect (window, "notify::default-height", G_CALLBACK (on_resized), NULL);
  g_signal_connect (window, "notify::maximized", G_CALLBACK (on_resized), NULL);
}
