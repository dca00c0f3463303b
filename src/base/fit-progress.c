#include "base/fit-progress.h"

#include "base/fit-i18n.h"

#define STEPS 10000

struct _FitProgress
{
  GCancellable parent_instance;

  double stage_start;
  double stage_end;
  int steps_done; /* atomic */
};

G_DEFINE_FINAL_TYPE (FitProgress, fit_progress, G_TYPE_CANCELLABLE)

static void
fit_progress_class_init (FitProgressClass *klass)
{
}

static void
fit_progress_init (FitProgress *self)
{
  self->stage_end = 1;
}

FitProgress *
fit_progress_new (void)
{
  return g_object_new (FIT_TYPE_PROGRESS, NULL);
}

double
fit_progress_get_fraction (FitProgress *self)
{
  return g_atomic_int_get (&self->steps_done) / (double) STEPS;
}

void
fit_progress_begin_stage (GCancellable *cancellable, double start, double end)
{
  if (!FIT_IS_PROGRESS (cancellable))
    return;
  FIT_PROGRESS (cancellable)->stage_start = start;
  FIT_PROGRESS (cancellable)->stage_end = end;
}

gboolean
fit_progress_report (GCancellable *cancellable, guint64 done, guint64 all, GError **error)
{
  if (FIT_IS_PROGRESS (cancellable) && all > 0)
    {
      FitProgress *self = FIT_PROGRESS (cancellable);
      double part = (double) MIN (done, all) / (double) all;
      double fraction = self->stage_start + (self->stage_end - self->stage_start) * part;

      g_atomic_int_set (&self->steps_done, (int) (fraction * STEPS));
    }
  if (!g_cancellable_is_cancelled (cancellable))
    return TRUE;
  g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_CANCELLED, _ ("The work was cancelled."));
  return FALSE;
}
