#include "app/dialogs/fit-chosen-file.h"

#include "app/window/fit-window-commands.h"
#include "base/fit-i18n.h"

void
fit_window_activate_with_file (GtkWindow *window, const char *action, GFile *file)
{
  const char *path = file != NULL ? g_file_peek_path (file) : NULL;

  if (file == NULL || fit_window_get_document (FIT_WINDOW (window)) == NULL)
    return;
  if (path != NULL && g_utf8_validate (path, -1, NULL))
    g_action_group_activate_action (G_ACTION_GROUP (window), action, g_variant_new_string (path));
  else
    fit_window_show_error (FIT_WINDOW (window), _ ("Could Not Use This File"),
                           _ ("Choose a file in a folder of this computer, with a plain name."));
}
