#include "session/fit-plan-loader.h"

#include <string.h>

#include "base/fit-job.h"
#include "base/fit-signal.h"

struct _FitPlanLoader
{
  GObject parent_instance;
  FitDocument *document;
  GHashTable *plans;     /* by storey */
  GHashTable *terminals; /* likewise the records that each was read for */
  gboolean is_stale;     /* they were read with other links */

  FitJob *job;
  guint64 storey; /* that the job reads */
};

typedef struct
{
  FitShapeReader *reader;
  guint64 storey;
  GArray *terminals;
  FitPlan *plan;
} Reading;

G_DEFINE_FINAL_TYPE (FitPlanLoader, fit_plan_loader, G_TYPE_OBJECT)

static guint progressed_signal;

static void
reading_free (gpointer data)
{
  Reading *reading = data;

  g_clear_pointer (&reading->plan, fit_plan_unref);
  fit_shape_reader_free (reading->reader);
  g_array_unref (reading->terminals);
  g_free (reading);
}

static gboolean
read_plan (gpointer data, GCancellable *cancellable, GError **error)
{
  Reading *reading = data;

  reading->plan = fit_plan_read (reading->reader, reading->storey, reading->terminals);
  return TRUE;
}

static void
announce (FitPlanLoader *self)
{
  g_signal_emit (self, progressed_signal, 0);
}

static void
on_read (gpointer loader, gpointer data, const GError *error)
{
  Reading *reading = data;

  g_hash_table_insert (FIT_PLAN_LOADER (loader)->plans, GSIZE_TO_POINTER (reading->storey),
                       g_steal_pointer (&reading->plan));
  g_hash_table_insert (FIT_PLAN_LOADER (loader)->terminals, GSIZE_TO_POINTER (reading->storey),
                       g_array_ref (reading->terminals));
  announce (loader);
}

/* Edits bring terminals to a storey, and take them away. */
static gboolean
was_read_for (FitPlanLoader *self, guint64 storey, const GArray *terminals)
{
  const GArray *known = g_hash_table_lookup (self->terminals, GSIZE_TO_POINTER (storey));

  return known->len == terminals->len &&
         (known->len == 0 ||
          memcmp (known->data, terminals->data, known->len * sizeof (guint64)) == 0);
}

FitPlan *
fit_plan_loader_get (FitPlanLoader *self, guint64 storey)
{
  static const FitJobSteps steps = { read_plan, on_read, reading_free };
  g_autoptr (GArray) terminals = NULL;
  FitPlan *plan;
  Reading reading;

  if (self->is_stale)
    g_hash_table_remove_all (self->plans);
  self->is_stale = FALSE;
  plan = g_hash_table_lookup (self->plans, GSIZE_TO_POINTER (storey));
  if (self->job != NULL && self->storey == storey)
    return NULL;
  fit_job_cancel (&self->job);
  terminals = fit_plan_list_terminals (self->document, storey);
  if (plan != NULL && was_read_for (self, storey, terminals))
    return plan;
  self->storey = storey;
  reading = (Reading){ fit_shape_reader_new (self->document, fit_job_begin (&self->job, NULL)),
                       storey, g_steal_pointer (&terminals) };
  g_signal_connect_swapped (self->job, "notify::fraction", G_CALLBACK (announce), self);
  fit_job_run (&self->job, &steps, self, g_memdup2 (&reading, sizeof reading));
  return NULL;
}

void
fit_plan_loader_cancel (FitPlanLoader *self)
{
  fit_job_cancel (&self->job);
}

double
fit_plan_loader_get_progress (FitPlanLoader *self)
{
  return fit_job_is_slow (self->job) ? fit_job_get_fraction (self->job) : -1;
}

static void
fit_plan_loader_finalize (GObject *object)
{
  FitPlanLoader *self = FIT_PLAN_LOADER (object);

  fit_plan_loader_cancel (self);
  g_hash_table_unref (self->terminals);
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
  self->terminals = g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_array_unref);
}

/* The plans stay until the next is asked for, as one of them may be on show. */
static void
on_links_changed (FitPlanLoader *self)
{
  fit_plan_loader_cancel (self);
  self->is_stale = TRUE;
}

FitPlanLoader *
fit_plan_loader_new (FitDocument *document)
{
  FitPlanLoader *self = g_object_new (FIT_TYPE_PLAN_LOADER, NULL);

  self->document = g_object_ref (document);
  fit_signal_follow (self, document, "links-changed", G_CALLBACK (on_links_changed));
  return self;
}
