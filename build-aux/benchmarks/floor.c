/* The floor: reads a file into memory as fast as can be, and does nothing with it. It takes huge
 * pages, and a thread for each processor. */

#include <fcntl.h>
#include <pthread.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#define HUGE_PAGE ((size_t) 2 << 20)
#define MAX_THREADS 16

static int descriptor;
static char *memory;
static size_t size;
static _Atomic size_t next_page;

static void
fail (const char *what)
{
  perror (what);
  _exit (EXIT_FAILURE);
}

static void *
read_pages (void *unused)
{
  for (size_t at; (at = next_page++ * HUGE_PAGE) < size;)
    {
      size_t length = size - at < HUGE_PAGE ? size - at : HUGE_PAGE;

      if (pread (descriptor, memory + at, length, (off_t) at) != (ssize_t) length)
        fail ("pread");
    }
  return NULL;
}

int
main (int argc, char **argv)
{
  long n_processors = sysconf (_SC_NPROCESSORS_ONLN);
  pthread_t threads[MAX_THREADS];
  int n_threads = 0;
  struct stat status;

  if (argc != 2)
    {
      (void) fputs ("Usage: floor FILE\n", stderr);
      return EXIT_FAILURE;
    }
  descriptor = open (argv[1], O_RDONLY);
  if (descriptor < 0 || fstat (descriptor, &status) != 0)
    fail (argv[1]);
  size = (size_t) status.st_size;
  memory =
      mmap (NULL, size + 2 * HUGE_PAGE, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (memory == MAP_FAILED)
    fail ("mmap");
  memory += -(uintptr_t) memory % HUGE_PAGE;
  madvise (memory, size + HUGE_PAGE, MADV_HUGEPAGE);

  while (n_threads < n_processors - 1 && n_threads < MAX_THREADS &&
         pthread_create (&threads[n_threads], NULL, read_pages, NULL) == 0)
    n_threads++;
  read_pages (NULL);
  while (n_threads > 0)
    pthread_join (threads[--n_threads], NULL);
  return EXIT_SUCCESS;
}
