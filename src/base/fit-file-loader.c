#include "base/fit-file-loader.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "base/fit-memory.h"

typedef enum
{
  BLOCK_ABSENT,
  BLOCK_COMING,
  BLOCK_PRESENT,
} BlockState;

struct FitFileLoader
{
  int fd;
  FitFileStamp stamp;
  gsize block_size;
  char *data;
  GBytes *bytes;
  gboolean has_failed; /* atomic */

  GMutex mutex;
  GCond has_loaded;
  guint8 *states;
};

FitFileLoader *
fit_file_loader_new (const char *path, gsize block_size)
{
  g_autoptr (FitFileLoader) self = NULL;
  struct stat status;

  /* Before opening, which would disturb the writer of a pipe. */
  if (stat (path, &status) != 0 || !S_ISREG (status.st_mode) ||
      (gsize) status.st_size <= block_size)
    return NULL;

  self = g_new0 (FitFileLoader, 1);
  g_mutex_init (&self->mutex);
  g_cond_init (&self->has_loaded);
  self->fd = open (path, O_RDONLY | O_CLOEXEC);
  if (self->fd < 0 || fstat (self->fd, &status) != 0 || (gsize) status.st_size <= block_size)
    return NULL;
  self->data = fit_memory_allocate (status.st_size, NULL);
  if (self->data == NULL)
    return NULL;

  /* Threads ask slightly out of order, which must not stop a disk or a share from reading ahead. */
  posix_fadvise (self->fd, 0, 0, POSIX_FADV_SEQUENTIAL);
  self->stamp = fit_file_stamp_from_status (path, &status);
  self->block_size = block_size;
  self->bytes = g_bytes_new_take (self->data, status.st_size);
  self->states = g_malloc0 (status.st_size / block_size + 1);
  return g_steal_pointer (&self);
}

void
fit_file_loader_free (FitFileLoader *self)
{
  if (self->fd >= 0)
    close (self->fd);
  g_clear_pointer (&self->bytes, g_bytes_unref);
  g_free (self->states);
  g_cond_clear (&self->has_loaded);
  g_mutex_clear (&self->mutex);
  g_free (self);
}

GBytes *
fit_file_loader_get_bytes (const FitFileLoader *self)
{
  return self->bytes;
}

FitFileStamp
fit_file_loader_get_stamp (const FitFileLoader *self)
{
  return self->stamp;
}

gboolean
fit_file_loader_has_failed (const FitFileLoader *self)
{
  return g_atomic_int_get (&self->has_failed);
}

static void
read_block (FitFileLoader *self, gsize block)
{
  gsize at = block * self->block_size;
  gsize end = MIN (at + self->block_size, self->stamp.size);
  char beyond;

  while (at < end && !fit_file_loader_has_failed (self))
    {
      gssize n_read = pread (self->fd, self->data + at, end - at, (off_t) at);

      if (n_read > 0)
        at += n_read;
      else if (n_read == 0 || errno != EINTR)
        break;
    }
  if (at < end || (end == self->stamp.size && pread (self->fd, &beyond, 1, (off_t) end) != 0))
    g_atomic_int_set (&self->has_failed, TRUE);
  memset (self->data + at, 0, end - at);
}

void
fit_file_loader_load (FitFileLoader *self, gsize from, gsize to)
{
  g_mutex_lock (&self->mutex);
  for (gsize block = from / self->block_size; block * self->block_size < MIN (to, self->stamp.size);
       block++)
    {
      while (self->states[block] == BLOCK_COMING)
        g_cond_wait (&self->has_loaded, &self->mutex);
      if (self->states[block] == BLOCK_PRESENT)
        continue;

      self->states[block] = BLOCK_COMING;
      g_mutex_unlock (&self->mutex);
      read_block (self, block);
      g_mutex_lock (&self->mutex);
      self->states[block] = BLOCK_PRESENT;
      g_cond_broadcast (&self->has_loaded);
    }
  g_mutex_unlock (&self->mutex);
}
