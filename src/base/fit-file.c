#include "base/fit-file.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/fit-error.h"
#include "base/fit-i18n.h"
#include "base/fit-limits.h"
#include "base/fit-memory.h"
#include "base/fit-portal.h"
#include "base/fit-progress.h"

#define CHUNK (8 * FIT_MEBIBYTE)

FitFileStamp
fit_file_stamp_from_status (const char *path, const struct stat *status)
{
  const gint64 billion = 1000000000;

  return (FitFileStamp){
    .exists = TRUE,
    .inode = fit_portal_lends (path) ? 0 : status->st_ino,
    .size = status->st_size,
    .modified_ns = (gint64) ((guint64) status->st_mtim.tv_sec * billion + status->st_mtim.tv_nsec),
    .changed_ns = (gint64) ((guint64) status->st_ctim.tv_sec * billion + status->st_ctim.tv_nsec),
  };
}

FitFileStamp
fit_file_stamp_take (const char *path)
{
  struct statx refreshed;
  struct stat status;

  /* Otherwise a share may answer with what it remembers from before another computer's save. */
  statx (AT_FDCWD, path, AT_STATX_FORCE_SYNC, STATX_BASIC_STATS, &refreshed);
  return stat (path, &status) == 0 ? fit_file_stamp_from_status (path, &status)
                                   : (FitFileStamp){ 0 };
}

gboolean
fit_file_stamp_equal (const FitFileStamp *a, const FitFileStamp *b)
{
  gboolean is_one_inode = a->inode == b->inode || a->inode == 0 || b->inode == 0;

  return a->exists == b->exists && is_one_inode && a->size == b->size &&
         a->modified_ns == b->modified_ns && a->changed_ns == b->changed_ns;
}

static gpointer
fail_reading (int number, GError **error)
{
  fit_fail (error, FIT_ERROR_READ, "%s", fit_error_describe_errno (number));
  return NULL;
}

static GBytes *
read_head (int fd, GError **error)
{
  g_autofree char *data = g_malloc (FIT_HEAD_BYTES);
  gsize length = 0;
  gssize n_read;

  while (length < FIT_HEAD_BYTES &&
         (n_read = read (fd, data + length, FIT_HEAD_BYTES - length)) != 0)
    {
      if (n_read < 0 && errno != EINTR)
        return fail_reading (errno, error);
      length += MAX (n_read, 0);
    }
  return g_bytes_new_take (g_realloc (g_steal_pointer (&data), MAX (length, 1)), length);
}

/* Goes by what read() gives, as a pipe has no size and a file may grow. */
static GBytes *
read_all (int fd, FitHeadCheck check, guint64 expected, GCancellable *cancellable, GError **error)
{
  g_autoptr (GBytes) head =
      fit_progress_report (cancellable, 0, expected, error) ? read_head (fd, error) : NULL;
  guint64 length = FIT_HEAD_BYTES;
  guint64 capacity = MAX (expected, length) + 1;
  g_autofree char *data = NULL;

  if (head == NULL || g_bytes_get_size (head) < length)
    return g_steal_pointer (&head);
  if (check == NULL || check (head, error))
    data = fit_memory_allocate (capacity, error);
  if (data != NULL)
    memcpy (data, g_bytes_get_data (head, NULL), length);

  while (data != NULL && fit_progress_report (cancellable, length, expected, error))
    {
      gssize n_read = read (fd, data + length, MIN (capacity - length, CHUNK));

      if (n_read == 0)
        return g_bytes_new_take (g_steal_pointer (&data), length);
      if (n_read < 0 && errno != EINTR)
        return fail_reading (errno, error);
      length += MAX (n_read, 0);
      if (length == capacity)
        {
          g_autofree char *full = g_steal_pointer (&data);

          capacity = capacity * 2 + 65536;
          data = fit_memory_allocate (capacity, error);
          if (data != NULL)
            memcpy (data, full, length);
        }
    }
  return NULL;
}

GBytes *
fit_file_read_checked (const char *path, FitHeadCheck check, FitFileStamp *stamp,
                       GCancellable *cancellable, GError **error)
{
  int fd = open (path, O_RDONLY | O_CLOEXEC);
  struct stat status;
  GBytes *bytes = NULL;

  if (fd < 0)
    {
      fit_fail (error, FIT_ERROR_READ, "%s", fit_portal_describe_errno (path, errno));
      return NULL;
    }

  if (fstat (fd, &status) != 0)
    fail_reading (errno, error);
  else if (S_ISDIR (status.st_mode))
    fail_reading (EISDIR, error);
  else if (S_ISCHR (status.st_mode) || S_ISBLK (status.st_mode))
    fit_fail (error, FIT_ERROR_READ, "%s", _ ("It is not an ordinary file."));
  else
    bytes = read_all (fd, check, status.st_size, cancellable, error);

  if (bytes != NULL && stamp != NULL)
    *stamp = fit_file_stamp_from_status (path, &status);
  close (fd);
  return bytes;
}

GBytes *
fit_file_read (const char *path, FitFileStamp *stamp, GCancellable *cancellable, GError **error)
{
  return fit_file_read_checked (path, NULL, stamp, cancellable, error);
}

GBytes *
fit_file_read_head (const char *path)
{
  int fd = open (path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
  GBytes *head;

  if (fd < 0)
    return NULL;
  head = read_head (fd, NULL);
  close (fd);
  return head;
}
