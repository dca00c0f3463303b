/* Keeps the window's size for the next one. */

#include "app/window/fit-window-private.h"

#include "session/fit-settings.h"

#define SETTLE_MS 500

void
fit_window_remember_size (FitWindow *self)
{
  int width, height;

  g_clear_handle_id (&self->size_source, g_source_remove);
  gtk_window_get_default_size (GTK_WINDOW (self), &width, &height);
  g_settings_set (fit_settings_get (), "window-size", "(ii)", width, height);
  g_settings_set_boolean (fit_settings_get (), "window-maximized",
                          gtk_window_is_maximized (GTK_WINDOW (self)));
}

static void
on_settled (gpointer user_data)
{
  FitWindow *self = user_data;

  self->size_source = 0;
  fit_window_remember_size (self);
}

/* Logging out ends the program without closing its windows, so closing is too late. */
static void
on_resized (FitWindow *self)
{
  g_clear_handle_id (&self->size_source, g_source_remove);
  if (!self->is_closed)
    self->size_source = g_timeout_add_once (SETTLE_MS, on_settled, self);
}

void
fit_window_restore_size (FitWindow *self)
{
  int width, height;

  g_settings_get (fit_settings_get (), "window-size", "(ii)", &width, &height);
  gtk_window_set_default_size (GTK_WINDOW (self), MAX (width, 1), MAX (height, 1));
  if (g_settings_get_boolean (fit_settings_get (), "window-maximized"))
    gtk_window_maximize (GTK_WINDOW (self));
  g_signal_connect (self, "notify::default-width", G_CALLBACK (on_resized), NULL);
  g_signal_connect (self, "notify::default-height", G_CALLBACK (on_resized), NULL);
  g_signal_connect (self, "notify::maximized", G_CALLBACK (on_resized), NULL);
}
