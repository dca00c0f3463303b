/* Runs a command, and writes "SECONDS PEAK_KIB STATUS" to a file. STATUS is the exit status, or the
 * negated signal; a command that outlasts the limit gets SIGKILL and the status "late".
 *
 * A child's peak memory starts at that of the process that forked it, so the parent has to be as
 * small as this one. */

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

static pid_t child;
static volatile sig_atomic_t is_late;

static void
end_child (int signal_number)
{
  is_late = 1;
  kill (child, SIGKILL);
}

static double
now (void)
{
  struct timespec time;

  clock_gettime (CLOCK_MONOTONIC, &time);
  return (double) time.tv_sec + (double) time.tv_nsec / 1e9;
}

int
main (int argc, char **argv)
{
  struct sigaction on_alarm = { .sa_handler = end_child, .sa_flags = SA_RESTART };
  struct rusage usage;
  double start = now ();
  double seconds;
  FILE *report;
  int status;

  if (argc < 4)
    {
      (void) fputs ("Usage: stopwatch REPORT SECONDS COMMAND...\n", stderr);
      return EXIT_FAILURE;
    }
  child = fork ();
  if (child == 0)
    {
      execvp (argv[3], argv + 3);
      perror (argv[3]);
      _exit (127);
    }
  if (child > 0 && sigaction (SIGALRM, &on_alarm, NULL) == 0)
    alarm ((unsigned) strtoul (argv[2], NULL, 10));
  if (child < 0 || wait4 (child, &status, 0, &usage) != child)
    {
      perror ("stopwatch");
      return EXIT_FAILURE;
    }
  seconds = now () - start;
  alarm (0);

  report = fopen (argv[1], "w");
  if (report == NULL)
    {
      perror (argv[1]);
      return EXIT_FAILURE;
    }
  (void) fprintf (report, "%.6f %ld ", seconds, usage.ru_maxrss);
  if (is_late)
    (void) fputs ("late", report);
  else
    (void) fprintf (report, "%d", WIFEXITED (status) ? WEXITSTATUS (status) : -WTERMSIG (status));
  return fclose (report) == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
