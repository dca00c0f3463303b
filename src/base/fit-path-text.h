/* How the window names files, and tells whether two names mean one file. */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* Both give one line of plain text. The folder is empty where a sandbox hides it. */
char *fit_path_display_name (const char *path);
char *fit_path_display_folder (const char *path);
/* FALSE if either is NULL. */
gboolean fit_path_is_same_file (const char *a, const char *b);

G_END_DECLS
