/* The parts of a file's name, and where Fitout keeps what it remembers. Nothing here looks at the
 * disk. */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* In any case. @extension has no dot. */
gboolean fit_path_has_extension (const char *path, const char *extension);
/* Without the extension of its last part. */
char *fit_path_dup_stem (const char *path);
/* In Fitout's folder among the user's state. The path ends at the first argument that is NULL. */
char *fit_path_in_state_folder (const char *subfolder, const char *name);

G_END_DECLS
