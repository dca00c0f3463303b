/* Reads whole files into memory, within the memory that there is. Nothing is mapped, since models
 * live on network shares and get overwritten while open. */

#pragma once

#include <gio/gio.h>
#include <sys/stat.h>

G_BEGIN_DECLS

/* Tells whether a file is still the one that was read or written. */
typedef struct
{
  gboolean exists;
  guint64 inode; /* 0 where the document portal makes one up */
  guint64 size;
  gint64 modified_ns;
  gint64 changed_ns;
} FitFileStamp;

FitFileStamp fit_file_stamp_take (const char *path);
FitFileStamp fit_file_stamp_from_status (const char *path, const struct stat *status);
gboolean fit_file_stamp_equal (const FitFileStamp *a, const FitFileStamp *b);

/* @stamp may be NULL. The error's message does not name the file. */
GBytes *fit_file_read (const char *path, FitFileStamp *stamp, GCancellable *cancellable,
                       GError **error);

/* Refuses a file by its first FIT_HEAD_BYTES. */
typedef gboolean (*FitHeadCheck) (GBytes *head, GError **error);

/* As fit_file_read(), but goes beyond the head only if @check allows. A shorter file is not
 * checked. */
GBytes *fit_file_read_checked (const char *path, FitHeadCheck check, FitFileStamp *stamp,
                               GCancellable *cancellable, GError **error);
/* NULL if it cannot be read. */
GBytes *fit_file_read_head (const char *path);

G_END_DECLS
