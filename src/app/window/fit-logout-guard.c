#include "app/window/fit-logout-guard.h"

#define REASON_KEY "fit-logout-reason"
#define COOKIE_KEY "fit-logout-cookie"

void
fit_logout_guard_set (GtkWindow *window, const char *reason)
{
  GtkApplication *application = GTK_APPLICATION (g_application_get_default ());
  guint before = GPOINTER_TO_UINT (g_object_get_data (G_OBJECT (window), COOKIE_KEY));
  guint cookie = 0;

  if (g_strcmp0 (reason, g_object_get_data (G_OBJECT (window), REASON_KEY)) == 0)
    return;
  /* The new hold comes first, so that there is no moment without one. */
  if (reason != NULL)
    cookie = gtk_application_inhibit (application, window, GTK_APPLICATION_INHIBIT_LOGOUT, reason);
  if (before != 0)
    gtk_application_uninhibit (application, before);
  g_object_set_data (G_OBJECT (window), COOKIE_KEY, GUINT_TO_POINTER (cookie));
  g_object_set_data_full (G_OBJECT (window), REASON_KEY, g_strdup (reason), g_free);
}
