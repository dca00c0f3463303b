/* How files are named to the user. Each function gives one line of plain text. */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

char *fit_path_text_name (const char *path);
/* Empty where a sandbox hides it. */
char *fit_path_text_folder (const char *path);

/* Headings for what became of the file. */
char *fit_path_text_unopened (const char *path);
char *fit_path_text_unsaved (const char *path);
char *fit_path_text_saved (const char *path);

G_END_DECLS
