/* Tells which file a path means, also where the document portal hides that. */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* The SHA-256 under which things are remembered for the file at @path. It stays the same when the
 * file is replaced, and when the portal lends it under another ID. */
char *fit_file_identity_dup (const char *path);
/* Whether saving to one path replaces the file at the other. FALSE if either is NULL. */
gboolean fit_file_identity_is_same_place (const char *a, const char *b);
/* The same, but also TRUE for hard links. */
gboolean fit_file_identity_is_same (const char *a, const char *b);

G_END_DECLS
