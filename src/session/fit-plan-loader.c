#include "session/fit-plan-loader.h"

#include "base/fit-progress.h"

#define PROGRESS_INTERVAL_MS 200

struct _FitPlanLoader
{
  GObject parent_instance;
  FitDocument *document;
  GHashTable *plans; /* by storey */

  FitProgress *progress; /* NULL while none is being read */
  guint64 storey;
  guint progress_source;
  gboolean is_slow;
};

typedef struct
{
  FitShapeReader *reader;
  guint64 storey;
  GArray *terminals;
} Job;

G_DEFINE_FINAL_TYPE (FitPlanLoader, fit_plan_loader, G_TYPE_OBJECT)

static guint progressed_signal;

static void
job_free (gpointer data)
{
  Job *job = data;

  fit_shape_reader_free (job->reader);
  g_array_unref (job->terminals);
  g_free (job);
}

static void
run_job (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  Job *job = data;

  g_task_return_pointer (task, fit_plan_read (job->reader, job->storey, job->terminals),
                         (GDestroyNotify) fit_plan_unref);
}

void
fit_plan_loader_cancel (FitPlanLoader *self)
{
  g_cancellable_cancel (G_CANCELLABLE (self->progress));
  g_clear_object (&self->progress);
  g_clear_handle_id (&self->progress_source, g_source_remove);
  self->is_slow = FALSE;
}

static void
on_read (GObject *source, GAsyncResult *result, gpointer user_data)
{
  FitPlan *plan = g_task_propagate_pointer (G_TASK (result), NULL);
  FitPlanLoader *self = user_data;

  /* It was cancelled, and the loader may be gone. */
  if (plan == NULL)
    return;
  fit_plan_loader_cancel (self);
  g_hash_table_insert (self->plans, GSIZE_TO_POINTER (plan->storey), plan);
  g_signal_emit (self, progressed_signal, 0);
}

static gboolean
announce_progress (gpointer user_data)
{
  FIT_PLAN_LOADER (user_data)->is_slow = TRUE;
  g_signal_emit (user_data, progressed_signal, 0);
  return G_SOURCE_CONTINUE;
}

FitPlan *
fit_plan_loader_get (FitPlanLoader *self, guint64 storey)
{
  FitPlan *plan = g_hash_table_lookup (self->plans, GSIZE_TO_POINTER (storey));
  g_autoptr (GTask) task = NULL;
  Job job;

  if (self->progress != NULL && self->storey == storey)
    return NULL;
  fit_plan_loader_cancel (self);
  if (plan != NULL)
    return plan;
  self->storey = storey;
  self->progress = fit_progress_new ();
  self->progress_source = g_timeout_add (PROGRESS_INTERVAL_MS, announce_progress, self);
  job = (Job){ fit_shape_reader_new (self->document, G_CANCELLABLE (self->progress)), storey,
               fit_plan_list_terminals (self->document, storey) };
  task = g_task_new (NULL, G_CANCELLABLE (self->progress), on_read, self);
  g_task_set_task_data (task, g_memdup2 (&job, sizeof job), job_free);
  g_task_run_in_thread (task, run_job);
  return NULL;
}

double
fit_plan_loader_get_progress (FitPlanLoader *self)
{
  return self->is_slow ? fit_progress_get_fraction (self->progress) : -1;
}

static void
fit_plan_loader_finalize (GObject *object)
{
  FitPlanLoader *self = FIT_PLAN_LOADER (object);

  fit_plan_loader_cancel (self);
  g_hash_table_unref (self->plans);
  g_object_unref (self->document);
  G_OBJECT_CLASS (fit_plan_loader_parent_class)->finalize (object);
}

static void
fit_plan_loader_class_init (FitPlanLoaderClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = fit_plan_loader_finalize;
  progressed_signal = g_signal_new ("progressed", FIT_TYPE_PLAN_LOADER, G_SIGNAL_RUN_LAST, 0, NULL,
                                    NULL, NULL, G_TYPE_NONE, 0);
}

static void
fit_plan_loader_init (FitPlanLoader *self)
{
  self->plans = g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) fit_plan_unref);
}

FitPlanLoader *
fit_plan_loader_new (FitDocument *document)
{
  FitPlanLoader *self = g_object_new (FIT_TYPE_PLAN_LOADER, NULL);

  self->document = g_object_ref (document);
  return self;
}
