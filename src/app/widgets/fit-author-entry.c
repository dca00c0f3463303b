#include "app/widgets/fit-author-entry.h"

#include "review/fit-review.h"
#include "session/fit-settings.h"

char *
fit_author_get (void)
{
  g_autofree char *setting = g_settings_get_string (fit_settings_get (), "author");

  return fit_review_resolve_author (setting);
}

void
fit_author_set (const char *name)
{
  g_settings_set_string (fit_settings_get (), "author", name);
}

static void
on_typed (GtkEditable *editable)
{
  fit_author_set (gtk_editable_get_text (editable));
}

void
fit_author_bind (GtkEditable *editable)
{
  g_autofree char *name = fit_author_get ();

  g_signal_handlers_disconnect_by_func (editable, on_typed, NULL);
  gtk_editable_set_text (editable, name);
  g_signal_connect (editable, "changed", G_CALLBACK (on_typed), NULL);
}
