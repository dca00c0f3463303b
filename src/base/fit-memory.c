#include "base/fit-memory.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>

#include "base/fit-error.h"
#include "base/fit-i18n.h"
#include "base/fit-limits.h"

#define HUGE_PAGE (2 * FIT_MEBIBYTE)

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
  return fit_fail (error, FIT_ERROR_LIMIT, "%s", fit_error_describe_errno (ENOMEM));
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
