#include "base/fit-job.h"

#include "base/fit-progress.h"

#define TICK_MS 150
/* Half a frame */
#define SLICE_US 8000

struct _FitJob
{
  GObject parent_instance;
  FitJob **slot; /* NULL once it is over for its owner */
  gpointer owner;
  char *title;
  FitProgress *progress;
  guint tick_source;
  gboolean is_slow;

  FitJobSteps steps;
  gpointer data;
  GError *error;
  GAsyncQueue *worked; /* gets one item when the thread is through */

  FitJobSlice slice;
  GSourceOnceFunc sliced;
  guint slice_source;
};

G_DEFINE_FINAL_TYPE (FitJob, fit_job, G_TYPE_OBJECT)

static GParamSpec *fraction_property;

static void
fit_job_get_property (GObject *object, guint id, GValue *value, GParamSpec *property)
{
  g_value_set_double (value, fit_job_get_fraction (FIT_JOB (object)));
}

static void
fit_job_finalize (GObject *object)
{
  FitJob *self = FIT_JOB (object);

  g_clear_pointer (&self->worked, g_async_queue_unref);
  g_clear_error (&self->error);
  g_object_unref (self->progress);
  g_free (self->title);
  G_OBJECT_CLASS (fit_job_parent_class)->finalize (object);
}

static void
fit_job_class_init (FitJobClass *klass)
{
  G_OBJECT_CLASS (klass)->get_property = fit_job_get_property;
  G_OBJECT_CLASS (klass)->finalize = fit_job_finalize;
  fraction_property = g_param_spec_double ("fraction", NULL, NULL, 0, 1, 0, G_PARAM_READABLE);
  g_object_class_install_property (G_OBJECT_CLASS (klass), 1, fraction_property);
}

static void
fit_job_init (FitJob *self)
{
  self->progress = fit_progress_new ();
}

static gboolean
tick (gpointer job)
{
  FIT_JOB (job)->is_slow = TRUE;
  g_object_notify_by_pspec (job, fraction_property);
  return G_SOURCE_CONTINUE;
}

GCancellable *
fit_job_begin (FitJob **slot, const char *title)
{
  FitJob *self = g_object_new (FIT_TYPE_JOB, NULL);

  fit_job_cancel (slot);
  *slot = self;
  self->slot = slot;
  self->title = g_strdup (title);
  self->tick_source = g_timeout_add (TICK_MS, tick, self);
  return fit_job_get_cancellable (self);
}

void
fit_job_end (FitJob **slot)
{
  g_autoptr (FitJob) self = g_steal_pointer (slot);

  if (self == NULL)
    return;
  self->slot = NULL;
  g_clear_handle_id (&self->tick_source, g_source_remove);
  g_clear_handle_id (&self->slice_source, g_source_remove);
}

void
fit_job_cancel (FitJob **slot)
{
  if (*slot != NULL)
    g_cancellable_cancel (fit_job_get_cancellable (*slot));
  fit_job_end (slot);
}

/* The caller holds a reference. */
static void
conclude (FitJob *self)
{
  if (self->slot == NULL)
    return;
  fit_job_end (self->slot);
  if (self->sliced != NULL)
    self->sliced (self->owner);
  if (self->steps.done != NULL)
    self->steps.done (self->owner, self->data, self->error);
}

static void
work_in_thread (GTask *task, gpointer job, gpointer unused, GCancellable *cancellable)
{
  FitJob *self = job;

  self->steps.work (self->data, fit_job_get_cancellable (self), &self->error);
  g_async_queue_push (self->worked, self);
  g_task_return_boolean (task, TRUE);
}

/* The data goes here and not with the job, whose last reference may be the thread's. */
static void
on_worked (GObject *job, GAsyncResult *result, gpointer unused)
{
  FitJob *self = FIT_JOB (job);

  conclude (self);
  if (self->steps.free_data != NULL)
    self->steps.free_data (self->data);
}

void
fit_job_run (FitJob **slot, const FitJobSteps *steps, gpointer owner, gpointer data)
{
  g_autoptr (FitJob) self = NULL;
  g_autoptr (GTask) task = NULL;

  if (slot != NULL && (*slot == NULL || (*slot)->worked != NULL))
    fit_job_begin (slot, NULL);
  self = slot != NULL ? g_object_ref (*slot) : g_object_new (FIT_TYPE_JOB, NULL);
  self->steps = *steps;
  self->owner = owner;
  self->data = data;
  self->worked = g_async_queue_new ();
  task = g_task_new (self, NULL, on_worked, NULL);
  g_task_run_in_thread (task, work_in_thread);
}

/* A slice may cancel its own job. */
static void
work_until (FitJob *self, gint64 deadline)
{
  while (self->slot != NULL && g_get_monotonic_time () < deadline)
    if (!self->slice (self->owner, deadline))
      conclude (self);
}

static gboolean
on_idle (gpointer job)
{
  g_autoptr (FitJob) self = g_object_ref (job);

  work_until (self, g_get_monotonic_time () + SLICE_US);
  return G_SOURCE_CONTINUE;
}

void
fit_job_run_in_slices (FitJob **slot, int priority, FitJobSlice slice, GSourceOnceFunc done,
                       gpointer owner)
{
  if (*slot != NULL)
    return;
  fit_job_begin (slot, NULL);
  (*slot)->slice = slice;
  (*slot)->sliced = done;
  (*slot)->owner = owner;
  (*slot)->slice_source = g_idle_add_full (priority, on_idle, *slot, NULL);
}

void
fit_job_run_slice (FitJob **slot)
{
  on_idle (*slot);
}

void
fit_job_finish (FitJob **slot)
{
  g_autoptr (FitJob) self = *slot != NULL ? g_object_ref (*slot) : NULL;

  if (self == NULL)
    return;
  if (self->slice != NULL)
    work_until (self, G_MAXINT64);
  else
    g_async_queue_pop (self->worked);
  conclude (self);
}

const char *
fit_job_get_title (FitJob *self)
{
  return self->title;
}

GCancellable *
fit_job_get_cancellable (FitJob *self)
{
  return G_CANCELLABLE (self->progress);
}

double
fit_job_get_fraction (FitJob *self)
{
  return fit_progress_get_fraction (self->progress);
}

gboolean
fit_job_is_slow (FitJob *self)
{
  return self != NULL && self->is_slow;
}
