/* Asks the session not to log out while a window has unsaved work. */

#include "app/window/fit-window-private.h"

static char *
dup_reason (FitWindow *self)
{
  g_autofree char *name = NULL;

  if (self->document == NULL || self->is_closed)
    return NULL;
  name = fit_window_get_model_name (self);
  if (fit_document_is_modified (self->document) || self->is_editing || fit_window_is_typing (self))
    return g_strdup_printf (_ ("“%s” has unsaved changes"), name);
  if (fit_window_has_unsaved_review (self))
    return g_strdup_printf (_ ("The review of “%s” is not saved"), name);
  return NULL;
}

void
fit_window_update_logout (FitWindow *self)
{
  GtkApplication *application = GTK_APPLICATION (g_application_get_default ());
  g_autofree char *reason = dup_reason (self);
  guint before = self->logout_cookie;

  if (g_strcmp0 (reason, self->logout_reason) == 0)
    return;
  /* The new hold comes first, so that there is no moment without one. */
  self->logout_cookie = reason != NULL
                            ? gtk_application_inhibit (application, GTK_WINDOW (self),
                                                       GTK_APPLICATION_INHIBIT_LOGOUT, reason)
                            : 0;
  if (before != 0)
    gtk_application_uninhibit (application, before);
  g_free (self->logout_reason);
  self->logout_reason = g_steal_pointer (&reason);
}
