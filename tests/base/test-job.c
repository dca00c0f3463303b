#include "base/fit-job.h"
#include "base/fit-progress.h"
#include "support/test-program.h"

typedef struct
{
  FitJob *job;
  GAsyncQueue *gate; /* the thread waits for an item */
  GThread *worker;
  GThread *freer;
  gboolean saw_cancel;
  guint n_slices_left;
  guint n_done;
} Owner;

static gboolean
work (gpointer data, GCancellable *cancellable, GError **error)
{
  Owner *owner = data;

  owner->worker = g_thread_self ();
  fit_progress_report (cancellable, 1, 4, NULL);
  if (owner->gate != NULL)
    g_async_queue_pop (owner->gate);
  owner->saw_cancel = g_cancellable_is_cancelled (cancellable);
  return fit_fail (error, FIT_ERROR_INVALID, "no luck");
}

static void
on_done (gpointer data, gpointer same, const GError *error)
{
  Owner *owner = data;

  g_assert_null (owner->job);
  g_assert_cmpstr (error->message, ==, "no luck");
  owner->n_done++;
}

static void
on_freed (gpointer owner)
{
  ((Owner *) owner)->freer = g_thread_self ();
}

static const FitJobSteps steps = { work, on_done, on_freed };

static void
wait_until_freed (Owner *owner)
{
  while (owner->freer == NULL)
    g_main_context_iteration (NULL, TRUE);
  g_assert_true (owner->freer == g_thread_self ());
  g_assert_true (owner->worker != g_thread_self ());
}

static void
test_a_thread_reports_its_progress_and_its_error (void)
{
  g_autoptr (GAsyncQueue) gate = g_async_queue_new ();
  Owner owner = { .gate = gate };

  fit_job_run (&owner.job, &steps, &owner, &owner);
  g_assert_false (fit_job_is_slow (owner.job));
  while (!fit_job_is_slow (owner.job) || fit_job_get_fraction (owner.job) == 0)
    g_main_context_iteration (NULL, TRUE);
  g_assert_cmpfloat (fit_job_get_fraction (owner.job), ==, 0.25);
  g_async_queue_push (gate, gate);
  wait_until_freed (&owner);
  g_assert_cmpuint (owner.n_done, ==, 1);
}

static void
test_a_cancelled_thread_is_not_heard_from (void)
{
  g_autoptr (GAsyncQueue) gate = g_async_queue_new ();
  Owner owner = { .gate = gate };

  fit_job_run (&owner.job, &steps, &owner, &owner);
  fit_job_cancel (&owner.job);
  g_assert_null (owner.job);
  g_async_queue_push (gate, gate);
  wait_until_freed (&owner);
  g_assert_true (owner.saw_cancel);
  g_assert_cmpuint (owner.n_done, ==, 0);
}

static void
test_finishing_waits_for_the_thread_and_reports_once (void)
{
  Owner owner = { 0 };

  fit_job_run (&owner.job, &steps, &owner, &owner);
  fit_job_finish (&owner.job);
  g_assert_cmpuint (owner.n_done, ==, 1);
  wait_until_freed (&owner);
  g_assert_cmpuint (owner.n_done, ==, 1);
}

static gboolean
use_up_slice (gpointer data, gint64 deadline)
{
  while (deadline != G_MAXINT64 && g_get_monotonic_time () < deadline)
    g_usleep (1000);
  return --((Owner *) data)->n_slices_left > 0;
}

static void
count_done (gpointer owner)
{
  g_assert_null (((Owner *) owner)->job);
  ((Owner *) owner)->n_done++;
}

static void
test_slices_give_the_main_loop_its_turns (void)
{
  Owner owner = { .n_slices_left = 5 };

  fit_job_run_in_slices (&owner.job, G_PRIORITY_DEFAULT, use_up_slice, count_done, &owner);
  fit_job_run_in_slices (&owner.job, G_PRIORITY_DEFAULT, use_up_slice, count_done, &owner);
  g_assert_cmpuint (owner.n_slices_left, ==, 5);
  g_main_context_iteration (NULL, FALSE);
  g_assert_cmpuint (owner.n_slices_left, ==, 4);
  fit_job_finish (&owner.job);
  g_assert_cmpuint (owner.n_slices_left, ==, 0);
  g_assert_cmpuint (owner.n_done, ==, 1);
}

static gboolean
cancel_itself (gpointer owner, gint64 deadline)
{
  ((Owner *) owner)->n_slices_left--;
  fit_job_cancel (&((Owner *) owner)->job);
  return TRUE;
}

static void
test_a_slice_can_cancel_its_job (void)
{
  Owner owner = { .n_slices_left = 5 };

  fit_job_run_in_slices (&owner.job, G_PRIORITY_DEFAULT, cancel_itself, count_done, &owner);
  while (g_main_context_iteration (NULL, FALSE))
    continue;
  g_assert_cmpuint (owner.n_slices_left, ==, 4);
  g_assert_cmpuint (owner.n_done, ==, 0);
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_func ("/base/job/a-thread-reports-its-progress-and-its-error",
                   test_a_thread_reports_its_progress_and_its_error);
  g_test_add_func ("/base/job/a-cancelled-thread-is-not-heard-from",
                   test_a_cancelled_thread_is_not_heard_from);
  g_test_add_func ("/base/job/finishing-waits-for-the-thread-and-reports-once",
                   test_finishing_waits_for_the_thread_and_reports_once);
  g_test_add_func ("/base/job/slices-give-the-main-loop-its-turns",
                   test_slices_give_the_main_loop_its_turns);
  g_test_add_func ("/base/job/a-slice-can-cancel-its-job", test_a_slice_can_cancel_its_job);
  return g_test_run ();
}
