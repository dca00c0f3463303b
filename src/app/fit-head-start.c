#include "app/fit-head-start.h"

#include "model/changes/fit-document-file.h"

typedef struct
{
  char *path;
  char *encoding;
  FitProgress *progress;
  GAsyncReadyCallback callback; /* NULL until it is claimed */
  gpointer user_data;
} HeadStart;

static HeadStart *unclaimed;

static void
on_opened (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autofree HeadStart *self = user_data;

  if (unclaimed == self)
    unclaimed = NULL;
  if (self->callback != NULL)
    self->callback (source, result, self->user_data);
  g_object_unref (self->progress);
  g_free (self->encoding);
  g_free (self->path);
}

void
fit_head_start_begin (const char *path, const char *encoding)
{
  unclaimed = g_new (HeadStart, 1);
  *unclaimed = (HeadStart){ g_strdup (path), g_strdup (encoding), fit_progress_new () };
  fit_document_open_async (path, encoding, G_CANCELLABLE (unclaimed->progress), on_opened,
                           unclaimed);
}

FitProgress *
fit_head_start_claim (const char *path, const char *encoding, GAsyncReadyCallback callback,
                      gpointer user_data)
{
  if (unclaimed == NULL || !g_str_equal (unclaimed->path, path) ||
      g_strcmp0 (unclaimed->encoding, encoding) != 0)
    return NULL;
  unclaimed->callback = callback;
  unclaimed->user_data = user_data;
  return g_object_ref (g_steal_pointer (&unclaimed)->progress);
}

void
fit_head_start_drop (void)
{
  if (unclaimed != NULL)
    g_cancellable_cancel (G_CANCELLABLE (g_steal_pointer (&unclaimed)->progress));
}
