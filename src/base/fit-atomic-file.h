/* Replaces a file so that, whatever fails and whenever the program is killed, it is wholly old or
 * wholly new. Permissions, owner, extended attributes and symbolic links are kept. */

#pragma once

#include "base/fit-file.h"
#include "base/fit-sink.h"

G_BEGIN_DECLS

typedef struct FitAtomicFile FitAtomicFile;

FitAtomicFile *fit_atomic_file_new (const char *path, GError **error);
FitSink fit_atomic_file_get_sink (FitAtomicFile *self);
/* Flushes to disk and takes the old file's place. With @expected, programs take turns, and it fails
 * with FIT_ERROR_CHANGED_ON_DISK if the file at the path is another by then. Without, the last to
 * write wins. @written goes with @expected, and may be NULL. */
gboolean fit_atomic_file_commit (FitAtomicFile *self, const FitFileStamp *expected,
                                 FitFileStamp *written, GError **error);
/* Without a commit, leaves nothing behind. */
void fit_atomic_file_free (FitAtomicFile *self);

gboolean fit_atomic_file_write (const char *path, const void *data, gsize length, GError **error);
/* Absolute, with symbolic links followed, even to a file that does not exist yet. */
char *fit_atomic_file_resolve_path (const char *path);
gboolean fit_atomic_file_fail_changed (GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitAtomicFile, fit_atomic_file_free)

G_END_DECLS
