#include "base/fit-atomic-file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#include "base/fit-error.h"
#include "base/fit-file-lock.h"
#include "base/fit-i18n.h"
#include "base/fit-portal.h"

#define MAX_LINKS 40
#define BUFFER_SIZE 65536
#define WRITEBACK_STEP ((off_t) 4 * 1024 * 1024)
#define MAX_XATTR_SIZE 65536
#define TEMPORARY_PREFIX ".fitout-"
#define ABANDONED_AFTER_S 60
/* Ample for a program that has just found the file unchanged to replace it. */
#define SETTLING_US 100000

struct FitAtomicFile
{
  char *path;
  char *folder;
  char *temporary_path; /* NULL while the new file has no name, and once it has its own */
  int fd;
  GByteArray *buffer;
  off_t n_written;
  off_t n_sent; /* on their way to the disk */
};

static gboolean
fail_writing (GError **error)
{
  return fit_fail (error, FIT_ERROR_WRITE, "%s", fit_error_describe_errno (errno));
}

static gboolean
fail_reaching (FitAtomicFile *self, GError **error)
{
  return fit_fail (error, FIT_ERROR_WRITE, "%s", fit_portal_describe_errno (self->path, errno));
}

gboolean
fit_atomic_file_fail_changed (GError **error)
{
  return fit_fail (error, FIT_ERROR_CHANGED_ON_DISK, "%s",
                   _ ("Another program has changed the file since it was opened."));
}

char *
fit_atomic_file_resolve_path (const char *path)
{
  g_autofree char *resolved = g_strdup (path);

  for (int n_links = 0; n_links < MAX_LINKS; n_links++)
    {
      g_autofree char *folder = g_path_get_dirname (resolved);
      g_autofree char *name = g_path_get_basename (resolved);
      g_autofree char *real_folder = realpath (folder, NULL);
      g_autofree char *target = g_file_read_link (resolved, NULL);

      if (real_folder == NULL)
        break;
      if (target == NULL)
        return g_build_filename (real_folder, name, NULL);
      g_free (resolved);
      resolved = g_path_is_absolute (target) ? g_steal_pointer (&target)
                                             : g_build_filename (real_folder, target, NULL);
    }
  return g_canonicalize_filename (resolved, NULL);
}

static char *
make_temporary_path (const char *folder)
{
  return g_strdup_printf ("%s/" TEMPORARY_PREFIX "%08x%08x", folder, g_random_int (),
                          g_random_int ());
}

/* The portal has no files without a name, so each killed save leaves one. */
static void
remove_abandoned (const char *folder)
{
  g_autoptr (GDir) listing = g_dir_open (folder, 0, NULL);
  const char *name;

  while (listing != NULL && (name = g_dir_read_name (listing)) != NULL)
    {
      g_autofree char *path = g_build_filename (folder, name, NULL);
      struct stat status;

      if (g_str_has_prefix (name, TEMPORARY_PREFIX) && lstat (path, &status) == 0 &&
          status.st_mtime < g_get_real_time () / G_USEC_PER_SEC - ABANDONED_AFTER_S)
        unlink (path);
    }
}

/* A file without a name vanishes if we are killed. Not every file system has those. */
static gboolean
open_temporary (FitAtomicFile *self, mode_t mode, GError **error)
{
  g_autofree char *path = NULL;

  if (access ("/proc/self/fd", X_OK) == 0)
    self->fd = open (self->folder, O_TMPFILE | O_WRONLY | O_CLOEXEC, mode);
  if (self->fd >= 0)
    return TRUE;

  if (fit_portal_lends (self->path))
    remove_abandoned (self->folder);
  path = make_temporary_path (self->folder);
  self->fd = open (path, O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, mode);
  if (self->fd < 0)
    return fail_reaching (self, error);
  self->temporary_path = g_steal_pointer (&path);
  return TRUE;
}

static gboolean
name_temporary (FitAtomicFile *self, GError **error)
{
  g_autofree char *source = g_strdup_printf ("/proc/self/fd/%d", self->fd);
  g_autofree char *path = NULL;

  if (self->temporary_path != NULL)
    return TRUE;
  path = make_temporary_path (self->folder);
  if (linkat (AT_FDCWD, source, AT_FDCWD, path, AT_SYMLINK_FOLLOW) != 0)
    return fail_writing (error);
  self->temporary_path = g_steal_pointer (&path);
  return TRUE;
}

/* Access control lists are among these. */
static void
copy_extended_attributes (const char *path, int fd)
{
  g_autofree char *names = g_malloc (MAX_XATTR_SIZE);
  g_autofree char *value = g_malloc (MAX_XATTR_SIZE);
  gssize length = listxattr (path, names, MAX_XATTR_SIZE);

  for (gssize at = 0; at < length; at += (gssize) strlen (names + at) + 1)
    {
      gssize size = getxattr (path, names + at, value, MAX_XATTR_SIZE);

      if (size >= 0 && !g_str_equal (names + at, FIT_PORTAL_HOST_PATH_ATTRIBUTE))
        fsetxattr (fd, names + at, value, size, 0);
    }
}

/* Shares and other people's files allow only some of this, which is no reason not to save. */
static void
copy_ownership (FitAtomicFile *self, const struct stat *old)
{
  if (fchown (self->fd, old->st_uid, old->st_gid) != 0 && fchown (self->fd, -1, old->st_gid) != 0)
    g_debug ("The owner of %s is not kept: %s", self->path, g_strerror (errno));
  copy_extended_attributes (self->path, self->fd);
  fchmod (self->fd, old->st_mode & 07777);
}

static gboolean
prepare (FitAtomicFile *self, GError **error)
{
  struct stat old;

  if (!fit_portal_check_destination (self->path, error))
    return FALSE;
  if (stat (self->path, &old) != 0)
    return errno == ENOENT ? open_temporary (self, 0666, error) : fail_reaching (self, error);

  if (S_ISDIR (old.st_mode))
    return fit_fail (error, FIT_ERROR_WRITE, "%s", fit_error_describe_errno (EISDIR));
  if (!S_ISREG (old.st_mode))
    return fit_fail (error, FIT_ERROR_WRITE, "%s", _ ("It is not an ordinary file."));
  /* Renaming would get round a write protection. */
  if (access (self->path, W_OK) != 0)
    return fail_reaching (self, error);
  if (!open_temporary (self, 0600, error))
    return FALSE;
  copy_ownership (self, &old);
  return TRUE;
}

FitAtomicFile *
fit_atomic_file_new (const char *path, GError **error)
{
  g_autoptr (FitAtomicFile) self = g_new0 (FitAtomicFile, 1);

  self->path = fit_atomic_file_resolve_path (path);
  self->folder = g_path_get_dirname (self->path);
  self->fd = -1;
  self->buffer = g_byte_array_new ();
  return prepare (self, error) ? g_steal_pointer (&self) : NULL;
}

void
fit_atomic_file_free (FitAtomicFile *self)
{
  if (self->fd >= 0)
    close (self->fd);
  if (self->temporary_path != NULL)
    unlink (self->temporary_path);
  g_byte_array_unref (self->buffer);
  g_free (self->temporary_path);
  g_free (self->folder);
  g_free (self->path);
  g_free (self);
}

static gboolean
write_all (int fd, const guint8 *data, gsize length, GError **error)
{
  while (length > 0)
    {
      gssize n_written = write (fd, data, length);

      if (n_written < 0 && errno != EINTR)
        return fail_writing (error);
      data += MAX (n_written, 0);
      length -= MAX (n_written, 0);
    }
  return TRUE;
}

/* Sets the disk to work while the rest is being written, which leaves less for fsync(). That still
 * waits for everything, and reports any failure. */
static gboolean
write_through (FitAtomicFile *self, const guint8 *data, gsize length, GError **error)
{
  off_t complete;

  if (!write_all (self->fd, data, length, error))
    return FALSE;
  self->n_written += (off_t) length;
  complete = self->n_written - self->n_written % WRITEBACK_STEP;
  if (complete > self->n_sent)
    sync_file_range (self->fd, self->n_sent, complete - self->n_sent, SYNC_FILE_RANGE_WRITE);
  self->n_sent = complete;
  return TRUE;
}

static gboolean
flush_buffer (FitAtomicFile *self, GError **error)
{
  gboolean written = write_through (self, self->buffer->data, self->buffer->len, error);

  g_byte_array_set_size (self->buffer, 0);
  return written;
}

static gboolean
write_buffered (gpointer target, const void *data, gsize length, GError **error)
{
  FitAtomicFile *self = target;

  if (self->buffer->len + length > BUFFER_SIZE && !flush_buffer (self, error))
    return FALSE;
  if (length > BUFFER_SIZE)
    return write_through (self, data, length, error);
  g_byte_array_append (self->buffer, data, length);
  return TRUE;
}

FitSink
fit_atomic_file_get_sink (FitAtomicFile *self)
{
  return (FitSink){ write_buffered, self };
}

static void
sync_folder (const char *folder)
{
  int fd = open (folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);

  if (fd < 0)
    return;
  fsync (fd);
  close (fd);
}

static gboolean
close_temporary (FitAtomicFile *self, GError **error)
{
  int fd = self->fd;

  self->fd = -1;
  /* Some shares report a failed write only now. */
  return close (fd) == 0 || errno == EINTR || fail_writing (error);
}

/* Two files that are written at one moment get one time from the system's coarse clock. Random
 * microseconds tell this one from any other. Returns its time, or 0 if the disk does not keep it.
 */
static gint64
mark_temporary (FitAtomicFile *self)
{
  const gint64 billion = 1000000000;
  gint64 coarse_ms = fit_file_stamp_take (self->temporary_path).modified_ns / 1000000;
  gint64 mark = (coarse_ms * 1000 + g_random_int_range (1, 1000)) * 1000;
  struct timespec times[] = { { .tv_nsec = UTIME_OMIT }, { mark / billion, mark % billion } };

  return coarse_ms > 0 && utimensat (AT_FDCWD, self->temporary_path, times, 0) == 0 &&
                 fit_file_stamp_take (self->temporary_path).modified_ns == mark
             ? mark
             : 0;
}

/* With RENAME_NOREPLACE, which shares may not know, no lock is needed for a new file. */
static gboolean
rename_temporary (FitAtomicFile *self, gboolean is_new, GError **error)
{
  if (!is_new ||
      renameat2 (AT_FDCWD, self->temporary_path, AT_FDCWD, self->path, RENAME_NOREPLACE) != 0)
    {
      if (is_new && errno == EEXIST)
        return fit_atomic_file_fail_changed (error);
      if (rename (self->temporary_path, self->path) != 0)
        return fail_reaching (self, error);
    }
  g_clear_pointer (&self->temporary_path, g_free);
  sync_folder (self->folder);
  return TRUE;
}

static gboolean
replace_expected (FitAtomicFile *self, const FitFileStamp *expected, FitFileStamp *found,
                  GError **error)
{
  g_autoptr (FitFileLock) lock = fit_file_lock_take (self->path, FIT_LOCK_LONG_WAIT, error);
  gint64 mark;

  if (lock == NULL || !name_temporary (self, error) || !close_temporary (self, error))
    return FALSE;
  mark = mark_temporary (self);
  *found = fit_file_stamp_take (self->path);
  if (found->exists && !fit_file_stamp_equal (expected, found))
    return fit_atomic_file_fail_changed (error);
  if (!rename_temporary (self, !found->exists, error))
    return FALSE;

  /* A program that the lock does not reach may have replaced the file just after us. */
  if (!fit_file_lock_is_binding (lock))
    g_usleep (SETTLING_US);
  *found = fit_file_stamp_take (self->path);
  return mark == 0 || !found->exists || found->modified_ns == mark ||
         fit_atomic_file_fail_changed (error);
}

gboolean
fit_atomic_file_commit (FitAtomicFile *self, const FitFileStamp *expected, FitFileStamp *written,
                        GError **error)
{
  FitFileStamp ignored;

  g_return_val_if_fail (expected != NULL || written == NULL, FALSE);

  if (!flush_buffer (self, error))
    return FALSE;
  if (fsync (self->fd) != 0 && errno != EINVAL && errno != ENOTSUP)
    return fail_writing (error);
  if (expected != NULL)
    return replace_expected (self, expected, written != NULL ? written : &ignored, error);
  return name_temporary (self, error) && close_temporary (self, error) &&
         rename_temporary (self, FALSE, error);
}

gboolean
fit_atomic_file_write (const char *path, const void *data, gsize length, GError **error)
{
  g_autoptr (FitAtomicFile) self = fit_atomic_file_new (path, error);

  return self != NULL && write_all (self->fd, data, length, error) &&
         fit_atomic_file_commit (self, NULL, NULL, error);
}
