/* The lock is never on the file itself: that may not exist, each save replaces it, and NFS cannot
 * replace an open file in one step. It is on a byte of the folder, which leaves no trace. A share
 * keeps that from its other computers, so there a hidden file is locked too. */

#include "base/fit-file-lock.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/magic.h>
#include <sys/vfs.h>
#include <unistd.h>

#include "base/fit-error.h"
#include "base/fit-file.h"
#include "base/fit-i18n.h"
#include "base/fit-path.h"
#include "base/fit-portal.h"

#define MAX_PAUSE_US 10000
/* Ample for another program to open its new lock file to all, or to finish deleting it. */
#define OPENING_WAIT G_TIME_SPAN_SECOND

typedef enum
{
  TURN_OURS,
  TURN_THEIRS,
  TURN_UNKNOWN, /* there are no locks here */
} Turn;

struct FitFileLock
{
  int folder_fd;
  int file_fd;
  char *lock_path; /* NULL unless there is a lock file to delete */
  gboolean is_binding;
};

static gboolean
is_local (const struct statfs *system)
{
  static const guint32 types[] = { EXT4_SUPER_MAGIC, BTRFS_SUPER_MAGIC, XFS_SUPER_MAGIC,
                                   F2FS_SUPER_MAGIC, TMPFS_MAGIC,       OVERLAYFS_SUPER_MAGIC,
                                   MSDOS_SUPER_MAGIC };

  for (gsize i = 0; i < G_N_ELEMENTS (types); i++)
    if ((guint32) system->f_type == types[i])
      return TRUE;
  return FALSE;
}

/* Some file systems take any letter case for one name. */
static guint
hash_name (const char *path)
{
  g_autofree char *name = g_path_get_basename (path);
  g_autofree char *text = g_utf8_make_valid (name, -1);
  g_autofree char *folded = g_utf8_casefold (text, -1);

  return g_str_hash (folded) & G_MAXINT32;
}

/* A folder takes only shared locks. So the turn is that of a program which finds itself the only
 * holder, and two that find each other both step back. */
static Turn
try_folder (FitFileLock *self, const char *folder, guint byte)
{
  struct flock ours = { .l_type = F_RDLCK, .l_start = byte, .l_len = 1 };
  struct flock theirs = { .l_type = F_WRLCK, .l_start = byte, .l_len = 1 };

  self->folder_fd = open (folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (self->folder_fd < 0 || fcntl (self->folder_fd, F_OFD_SETLK, &ours) != 0 ||
      fcntl (self->folder_fd, F_OFD_GETLK, &theirs) != 0)
    return TURN_UNKNOWN;
  return theirs.l_type == F_UNLCK ? TURN_OURS : TURN_THEIRS;
}

static Turn
try_lock_file (FitFileLock *self, const char *path, GTimeSpan waited)
{
  struct flock ours = { .l_type = F_WRLCK, .l_len = 1 };
  struct stat status;

  self->file_fd = open (path, O_WRONLY | O_CREAT | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC, 0666);
  if (self->file_fd < 0)
    return (errno == EACCES || errno == ENOENT || errno == EBUSY) && waited < OPENING_WAIT
               ? TURN_THEIRS
               : TURN_UNKNOWN;
  if (fstat (self->file_fd, &status) != 0 || status.st_size > 0)
    return TURN_UNKNOWN;
  fchmod (self->file_fd, 0666);
  if (fcntl (self->file_fd, F_OFD_SETLK, &ours) != 0)
    return errno == EAGAIN || errno == EACCES ? TURN_THEIRS : TURN_UNKNOWN;
  /* Its last holder may have deleted it since it was opened. */
  return status.st_ino == fit_file_stamp_take (path).inode ? TURN_OURS : TURN_THEIRS;
}

static FitFileLock *
take (const char *folder, guint hash, GTimeSpan wait, GError **error)
{
  g_autofree char *lock_path = NULL;
  gint64 start = g_get_monotonic_time ();
  struct statfs system = { 0 };

  if (statfs (folder, &system) == 0 && !is_local (&system))
    lock_path = g_strdup_printf ("%s/.fitout-lock-%08x", folder, hash);
  for (GTimeSpan waited = 0; waited <= wait; waited = g_get_monotonic_time () - start)
    {
      FitFileLock *self = g_memdup2 (&(FitFileLock){ -1, -1 }, sizeof *self);
      Turn turn = try_folder (self, folder, hash);

      if (turn != TURN_THEIRS && lock_path != NULL)
        turn = try_lock_file (self, lock_path, waited);
      if (turn != TURN_THEIRS)
        {
          self->lock_path = g_steal_pointer (&lock_path);
          /* A file system in user space, such as sshfs, grants locks that its server knows nothing
           * of. */
          self->is_binding = turn == TURN_OURS && system.f_type != FUSE_SUPER_MAGIC;
          return self;
        }
      fit_file_lock_release (self);
      g_usleep (g_random_int_range (1, MAX_PAUSE_US));
    }
  fit_fail (error, FIT_ERROR_WRITE, "%s",
            _ ("Another program is saving this file, and has not finished. Try again later."));
  return NULL;
}

/* The portal has no locks that keep its clients apart. Those of one user meet in the state folder.
 */
static FitFileLock *
take_for_lent_file (const char *path, GTimeSpan wait, GError **error)
{
  g_autofree char *folder = fit_path_in_state_folder (NULL, NULL);
  FitFileLock *self;

  g_mkdir_with_parents (folder, 0700);
  self = take (folder, hash_name (path), wait, error);
  if (self != NULL)
    self->is_binding = FALSE;
  return self;
}

FitFileLock *
fit_file_lock_take (const char *path, GTimeSpan wait, GError **error)
{
  g_autofree char *folder = g_path_get_dirname (path);

  return fit_portal_lends (path) ? take_for_lent_file (path, wait, error)
                                 : take (folder, hash_name (path), wait, error);
}

gboolean
fit_file_lock_is_binding (const FitFileLock *self)
{
  return self->is_binding;
}

void
fit_file_lock_release (FitFileLock *self)
{
  if (self->lock_path != NULL)
    unlink (self->lock_path);
  if (self->file_fd >= 0)
    close (self->file_fd);
  if (self->folder_fd >= 0)
    close (self->folder_fd);
  g_free (self->lock_path);
  g_free (self);
}
