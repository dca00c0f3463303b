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

/* Refuses, with FIT_ERROR_LIMIT, @size bytes of a file that would leave no room to work on them. */
gboolean fit_memory_check (guint64 size, GError **error);
/* For a file's contents, after the same check. Release it with g_free(). */
gpointer fit_memory_allocate (guint64 size, GError **error);
gboolean fit_memory_fail (GError **error);
/* FALSE if the address space is limited. Each thread reserves some 70 MB of that, which
 * fit_memory_check() does not allow for. */
gboolean fit_memory_has_room_for_threads (void);

/* For a large array that grows: it is never copied, and takes few page faults. @table is NULL at
 * first, and stays as it is if the result is NULL. */
gpointer fit_memory_resize_table (gpointer table, gsize size, gsize new_size);
void fit_memory_free_table (gpointer table, gsize size);

G_END_DECLS
