/* Files that the document portal lends to a sandbox. Each appears alone in a folder, as
 * $XDG_RUNTIME_DIR/doc/ID/NAME. One file can have several IDs, each with its own inode number, and
 * the ID of a file that was double-clicked or dropped lasts only until logging out. */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

#define FIT_PORTAL_HOST_PATH_ATTRIBUTE "user.document-portal.host-path"

/* Goes by the text of an absolute path, so the file need not exist. */
gboolean fit_portal_lends (const char *path);
/* Whether @path was lent, and the portal has withdrawn or forgotten its ID. */
gboolean fit_portal_has_withdrawn (const char *path);
/* Where a lent file lies outside the sandbox. NULL for other files, and where the portal is too old
 * to say. */
char *fit_portal_dup_host_path (const char *path);
/* The lent file in whose folder @path lies, which may be @path itself. NULL if there is none. */
char *fit_portal_dup_lent_neighbour (const char *path);
/* The lent file that lies at the absolute @host_path outside the sandbox, or NULL. A bare name
 * finds the only lent file of that name, where the portal is too old to say where files lie. */
char *fit_portal_find_lent (const char *host_path);
/* Whether two paths, of which at least one is lent, lead to one existing file. */
gboolean fit_portal_is_same_file (const char *a, const char *b);

/* As fit_error_describe_errno(), but knows when the sandbox is the cause. */
const char *fit_portal_describe_errno (const char *path, int number);
/* Refuses a resolved path where writing would succeed and the user would never get the file. */
gboolean fit_portal_check_destination (const char *path, GError **error);

G_END_DECLS
