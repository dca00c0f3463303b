#include "session/fit-thumbnails.h"

#include "base/fit-job.h"

/* They show up a few at a time, the latest asked for first. */
#define BATCH_SIZE 12
/* Those that were asked for before these have long been scrolled past. */
#define MAX_WAITING 64
#define MAX_KEPT 1000
#define MAX_SIZE 1024

typedef struct
{
  FitFigureSource figure_source;
  int size;
  gboolean is_ready;
  cairo_surface_t *surface;
} Thumbnail;

typedef struct
{
  FitShapeReader *reader;
  Thumbnail thumbnails[BATCH_SIZE];
  guint count;
} Batch;

struct _FitThumbnails
{
  GObject parent_instance;
  FitDocument *document;
  GHashTable *by_key; /* Thumbnail */
  GQueue waiting;     /* keys */
  guint start_source;
  FitJob *drawing;
};

G_DEFINE_FINAL_TYPE (FitThumbnails, fit_thumbnails, G_TYPE_OBJECT)

static guint ready_signal;

static void queue_batch (FitThumbnails *self);

/* One shape may be in sight in two sizes. */
static gpointer
get_key (const FitFigureSource *figure_source, int size)
{
  return GSIZE_TO_POINTER (figure_source->sources.records[0] * MAX_SIZE + (guint64) size);
}

static gboolean
is_for (const Thumbnail *thumbnail, const FitFigureSource *figure_source, int size)
{
  return thumbnail != NULL && thumbnail->size == size &&
         fit_figure_source_has_same_shape (&thumbnail->figure_source, figure_source);
}

static void
thumbnail_free (gpointer data)
{
  cairo_surface_destroy (((Thumbnail *) data)->surface);
  g_free (data);
}

static void
batch_free (gpointer data)
{
  Batch *batch = data;

  for (guint i = 0; i < batch->count; i++)
    cairo_surface_destroy (batch->thumbnails[i].surface);
  fit_shape_reader_free (batch->reader);
  g_free (batch);
}

static gboolean
draw_batch (gpointer data, GCancellable *cancellable, GError **error)
{
  Batch *batch = data;

  for (Thumbnail *thumbnail = batch->thumbnails; thumbnail < batch->thumbnails + batch->count;
       thumbnail++)
    {
      g_autoptr (FitFigure) figure =
          fit_figure_source_read (&thumbnail->figure_source, batch->reader);

      if (figure != NULL)
        thumbnail->surface = fit_figure_render (figure, fit_figure_get_best_eye (figure),
                                                thumbnail->size, thumbnail->size);
    }
  return TRUE;
}

static void
on_drawn (gpointer thumbnails, gpointer data, const GError *error)
{
  FitThumbnails *self = thumbnails;
  Batch *batch = data;

  for (Thumbnail *drawn = batch->thumbnails; drawn < batch->thumbnails + batch->count; drawn++)
    {
      Thumbnail *kept =
          g_hash_table_lookup (self->by_key, get_key (&drawn->figure_source, drawn->size));

      if (!is_for (kept, &drawn->figure_source, drawn->size) || kept->is_ready)
        continue;
      kept->surface = g_steal_pointer (&drawn->surface);
      kept->is_ready = TRUE;
    }
  queue_batch (self);
  g_signal_emit (self, ready_signal, 0);
}

static gboolean
start_batch (gpointer user_data)
{
  static const FitJobSteps steps = { draw_batch, on_drawn, batch_free };
  FitThumbnails *self = user_data;
  Batch *batch = g_new0 (Batch, 1);

  self->start_source = 0;
  batch->reader = fit_shape_reader_new (self->document, fit_job_begin (&self->drawing, NULL));
  while (batch->count < BATCH_SIZE && self->waiting.length > 0)
    {
      const Thumbnail *wanted =
          g_hash_table_lookup (self->by_key, g_queue_pop_tail (&self->waiting));

      if (wanted != NULL && !wanted->is_ready)
        batch->thumbnails[batch->count++] = *wanted;
    }
  fit_job_run (&self->drawing, &steps, self, batch);
  return G_SOURCE_REMOVE;
}

static void
queue_batch (FitThumbnails *self)
{
  if (self->drawing == NULL && self->start_source == 0 && self->waiting.length > 0)
    self->start_source = g_idle_add (start_batch, self);
}

gboolean
fit_thumbnails_get (FitThumbnails *self, const FitFigureSource *figure_source, int size,
                    cairo_surface_t **surface)
{
  const Thumbnail *thumbnail = g_hash_table_lookup (self->by_key, get_key (figure_source, size));

  if (is_for (thumbnail, figure_source, size))
    {
      *surface = thumbnail->surface;
      return thumbnail->is_ready;
    }
  if (g_hash_table_size (self->by_key) >= MAX_KEPT)
    g_hash_table_remove_all (self->by_key);
  if (self->waiting.length >= MAX_WAITING)
    g_hash_table_remove (self->by_key, g_queue_pop_head (&self->waiting));
  g_hash_table_insert (self->by_key, get_key (figure_source, size),
                       g_memdup2 (&(Thumbnail){ *figure_source, size }, sizeof (Thumbnail)));
  g_queue_push_tail (&self->waiting, get_key (figure_source, size));
  queue_batch (self);
  return FALSE;
}

static void
fit_thumbnails_finalize (GObject *object)
{
  FitThumbnails *self = FIT_THUMBNAILS (object);

  g_queue_clear (&self->waiting);
  g_hash_table_unref (self->by_key);
  g_clear_handle_id (&self->start_source, g_source_remove);
  fit_job_cancel (&self->drawing);
  g_object_unref (self->document);
  G_OBJECT_CLASS (fit_thumbnails_parent_class)->finalize (object);
}

static void
fit_thumbnails_class_init (FitThumbnailsClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = fit_thumbnails_finalize;
  ready_signal = g_signal_new ("ready", FIT_TYPE_THUMBNAILS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                               G_TYPE_NONE, 0);
}

static void
fit_thumbnails_init (FitThumbnails *self)
{
  self->by_key = g_hash_table_new_full (NULL, NULL, NULL, thumbnail_free);
}

FitThumbnails *
fit_thumbnails_new (FitDocument *document)
{
  FitThumbnails *self = g_object_new (FIT_TYPE_THUMBNAILS, NULL);

  self->document = g_object_ref (document);
  return self;
}
