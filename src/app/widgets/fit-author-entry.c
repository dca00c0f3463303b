#include "app/widgets/fit-author-entry.h"

#include "session/fit-settings.h"

static void
on_typed (GtkEditable *editable)
{
  g_settings_set_string (fit_settings_get (), "author", gtk_editable_get_text (editable));
}

void
fit_author_entry_bind (GtkEditable *editable)
{
  g_autofree char *name = fit_settings_dup_author ();

  g_signal_handlers_disconnect_by_func (editable, on_typed, NULL);
  gtk_editable_set_text (editable, name);
  g_signal_connect (editable, "changed", G_CALLBACK (on_typed), NULL);
}
