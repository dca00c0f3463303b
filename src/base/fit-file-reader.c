#include "base/fit-file-reader.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/fit-error.h"
#include "base/fit-i18n.h"
#include "base/fit-limits.h"
#include "base/fit-portal.h"
#include "base/fit-progress.h"

#define HUGE_PAGE (2 * FIT_MEBIBYTE)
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

/* The number after @label in a file of /proc or /sys, or G_MAXUINT64. */
static guint64
read_system_number (const char *path, const char *label, guint64 unit)
{
  g_autofree char *text = NULL;
  const char *at;
  char *end;
  guint64 number;

  if (!g_file_get_contents (path, &text, NULL, NULL))
    return G_MAXUINT64;
  at = strstr (text, label);
  if (at == NULL)
    return G_MAXUINT64;
  at += strlen (label);
  number = g_ascii_strtoull (at, &end, 10);
  return end > at ? number * unit : G_MAXUINT64;
}

static guint64
available_memory (void)
{
  guint64 available = read_system_number ("/proc/meminfo", "MemAvailable:", 1024);
  guint64 container = read_system_number ("/sys/fs/cgroup/memory.max", "", 1);
  struct rlimit limit;

  if (getrlimit (RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY)
    {
      guint64 used = read_system_number ("/proc/self/status", "VmSize:", 1024);
      guint64 left = used < limit.rlim_cur ? limit.rlim_cur - used : 0;

      available = MIN (available, left);
    }
  return MIN (available, container);
}

gboolean
fit_memory_check (guint64 size, GError **error)
{
  guint64 available = size > FIT_MEBIBYTE ? available_memory () : G_MAXUINT64;
  guint64 needed = size + size / 2;

  if (size <= G_MAXINT64 && needed <= available)
    return TRUE;
  return fit_fail (error, FIT_ERROR_LIMIT,
                   _ ("The file is too large for this computer: it needs about %lu MB of memory, "
                      "and %lu MB are free. Close other programs, or export a smaller part of the "
                      "model."),
                   (gulong) (needed / 1000000), (gulong) (available / 1000000));
}

gboolean
fit_memory_has_room_for_threads (void)
{
  struct rlimit limit;

  return getrlimit (RLIMIT_AS, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY;
}

gboolean
fit_memory_fail (GError **error)
{
  return fit_fail (error, FIT_ERROR_LIMIT, "%s", fit_describe_errno (ENOMEM));
}

gpointer
fit_memory_allocate (guint64 size, GError **error)
{
  gpointer memory = NULL;

  if (!fit_memory_check (size, error))
    return NULL;
  if (size < HUGE_PAGE)
    return g_malloc (MAX (size, 1));
  if (posix_memalign (&memory, HUGE_PAGE, size) != 0)
    {
      fit_memory_fail (error);
      return NULL;
    }
  /* Page faults would otherwise cost more than the reading. */
  madvise (memory, size, MADV_HUGEPAGE);
  return memory;
}

gpointer
fit_memory_resize_table (gpointer table, gsize size, gsize new_size)
{
  gpointer resized = table != NULL ? mremap (table, size, new_size, MREMAP_MAYMOVE)
                                   : mmap (NULL, new_size, PROT_READ | PROT_WRITE,
                                           MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);

  if (resized == MAP_FAILED)
    return NULL;
  if (new_size >= HUGE_PAGE)
    madvise (resized, new_size, MADV_HUGEPAGE);
  return resized;
}

void
fit_memory_free_table (gpointer table, gsize size)
{
  if (table != NULL)
    munmap (table, size);
}

static gpointer
fail_reading (int number, GError **error)
{
  fit_fail (error, FIT_ERROR_READ, "%s", fit_describe_errno (number));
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
