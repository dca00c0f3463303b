/* Work that must not hold the main loop: in a thread, or in slices between frames. Its owner keeps
 * it in a slot, which is NULL while there is none, and cancels it before going away.
 *
 * Property: fraction, from 0 to 1. It is notified a few times a second once the job is slow, so one
 * that is soon over shows no progress at all. */

#pragma once

#include <gio/gio.h>

G_BEGIN_DECLS

/* More terminals, cells or changes than this are too many for one turn of the main loop. */
#define FIT_JOB_MOST_AT_ONCE 200

#define FIT_TYPE_JOB (fit_job_get_type ())
G_DECLARE_FINAL_TYPE (FitJob, fit_job, FIT, JOB, GObject)

/* The last two may be NULL, and are called from the main loop. */
typedef struct
{
  /* See fit_progress_report() for @cancellable. */
  gboolean (*work) (gpointer data, GCancellable *cancellable, GError **error);
  /* Unless the job was cancelled. The slot is empty by then. */
  void (*done) (gpointer owner, gpointer data, const GError *error);
  GDestroyNotify free_data;
} FitJobSteps;

/* Works a little, or until @deadline on the monotonic clock. Returns whether more is left. */
typedef gboolean (*FitJobSlice) (gpointer owner, gint64 deadline);

/* Cancels what is in @slot for a new job, and gives that one's cancellable. @title may be NULL. */
GCancellable *fit_job_begin (FitJob **slot, const char *title);
/* In a thread. It is the job that has just begun, or else a new one. Nobody can wait for or cancel
 * one without a @slot. */
void fit_job_run (FitJob **slot, const FitJobSteps *steps, gpointer owner, gpointer data);
/* For half a frame at a time, unless @slot has a job already. @done may be NULL. */
void fit_job_run_in_slices (FitJob **slot, int priority, FitJobSlice slice, GSourceOnceFunc done,
                            gpointer owner);
/* Does the next slice now, so that little work is over at once. */
void fit_job_run_slice (FitJob **slot);

/* These three empty @slot, and do nothing to an empty one. */
/* A thread goes on until it notices. */
void fit_job_cancel (FitJob **slot);
/* Waits for the thread or does the remaining slices, and calls done(). */
void fit_job_finish (FitJob **slot);
/* For a job that was begun for work which runs by itself. */
void fit_job_end (FitJob **slot);

const char *fit_job_get_title (FitJob *self);
GCancellable *fit_job_get_cancellable (FitJob *self);
double fit_job_get_fraction (FitJob *self);
/* Whether it has lasted long enough to be shown. @self may be NULL. */
gboolean fit_job_is_slow (FitJob *self);

G_END_DECLS
