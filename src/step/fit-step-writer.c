#include "step/fit-step-writer.h"

#include <string.h>

#include "base/fit-limits.h"
#include "base/fit-progress.h"

#define CHUNK (8 * FIT_MEBIBYTE)

typedef struct
{
  gsize from;
  gsize to;
  const char *text;
} Splice;

struct FitStepWriter
{
  FitStepFile *file;
  GArray *overrides;
  GString *additions;
  GArray *splices; /* in the file's order */
};

static gboolean
is_line_end (char c)
{
  return c == '\n' || c == '\r';
}

/* The start of the line, if only indentation comes before @offset on it; or else 0. */
static gsize
find_line_start (const FitStepFile *file, gsize offset)
{
  while (offset > 0 && (file->text[offset - 1] == ' ' || file->text[offset - 1] == '\t'))
    offset--;
  return offset > 0 && is_line_end (file->text[offset - 1]) ? offset : 0;
}

/* A deleted record takes its line with it, unless it shares that with anything. */
static void
widen_to_line (const FitStepFile *file, Splice *splice)
{
  gsize from = find_line_start (file, splice->from);
  gsize to = splice->to;

  while (file->text[to] == ' ' || file->text[to] == '\t')
    to++;
  if (from == 0 || !is_line_end (file->text[to]))
    return;
  splice->from = from;
  splice->to = to + (file->text[to] == '\r' && file->text[to + 1] == '\n' ? 2 : 1);
}

static void
splice_additions (FitStepWriter *self)
{
  gsize data_end = self->file->index->data_end;
  gsize line_start = find_line_start (self->file, data_end);
  Splice splice;

  if (line_start == 0)
    g_string_prepend (self->additions, self->file->line_end);
  splice.from = splice.to = line_start != 0 ? line_start : data_end;
  splice.text = self->additions->str;
  g_array_append_val (self->splices, splice);
}

static int
compare_splices (gconstpointer a, gconstpointer b)
{
  const Splice *first = a;
  const Splice *second = b;

  return (first->from > second->from) - (first->from < second->from);
}

FitStepWriter *
fit_step_writer_new (const FitStepStore *store)
{
  FitStepWriter *self = g_new (FitStepWriter, 1);
  FitStepFile *file = fit_step_store_get_file (store);

  self->file = fit_step_file_ref (file);
  self->overrides = fit_step_store_snapshot (store);
  self->additions = g_string_new (NULL);
  self->splices = g_array_new (FALSE, FALSE, sizeof (Splice));

  for (guint i = 0; i < self->overrides->len; i++)
    {
      const FitStepOverride *override = &g_array_index (self->overrides, FitStepOverride, i);
      const FitStepEntry *entry = fit_step_index_find (file->index, override->id);
      Splice splice;

      if (entry == NULL)
        {
          g_string_append (g_string_append (self->additions, override->text), file->line_end);
          continue;
        }
      splice =
          (Splice){ entry->offset, fit_step_file_find_record_end (file, entry->offset) - file->text,
                    override->text };
      if (*override->text == '\0')
        widen_to_line (file, &splice);
      g_array_append_val (self->splices, splice);
    }

  if (self->additions->len > 0)
    splice_additions (self);
  g_array_sort (self->splices, compare_splices);
  return self;
}

void
fit_step_writer_free (FitStepWriter *self)
{
  g_array_unref (self->splices);
  g_string_free (self->additions, TRUE);
  g_array_unref (self->overrides);
  fit_step_file_unref (self->file);
  g_free (self);
}

gboolean
fit_step_writer_has_changes (const FitStepWriter *self)
{
  return self->splices->len > 0;
}

static gboolean
write_text (const FitStepWriter *self, const char *text, gsize length, const FitSink *sink,
            GError **error)
{
  g_autofree char *wide = NULL;

  if (self->file->wide_charset == NULL || length == 0)
    return fit_sink_write (sink, text, length, error);
  wide = g_convert (text, (gssize) length, self->file->wide_charset, "UTF-8", NULL, &length, error);
  return wide != NULL && fit_sink_write (sink, wide, length, error);
}

static gboolean
copy_stretch (const FitStepWriter *self, gsize from, gsize to, const FitSink *sink,
              GCancellable *cancellable, GError **error)
{
  const FitStepFile *file = self->file;

  while (from < to)
    {
      gsize end = MIN (from + CHUNK, to);

      /* Not in the middle of a character, which could not be converted. */
      while (file->wide_charset != NULL && end < to && (file->text[end] & 0xc0) == 0x80)
        end++;
      if (!fit_progress_report (cancellable, from, file->length, error) ||
          !write_text (self, file->text + from, end - from, sink, error))
        return FALSE;
      from = end;
    }
  return TRUE;
}

gboolean
fit_step_writer_write (const FitStepWriter *self, const FitSink *sink, GCancellable *cancellable,
                       GError **error)
{
  gsize done = 0;

  for (guint i = 0; i < self->splices->len; i++)
    {
      const Splice *splice = &g_array_index (self->splices, Splice, i);

      if (!copy_stretch (self, done, splice->from, sink, cancellable, error) ||
          !write_text (self, splice->text, strlen (splice->text), sink, error))
        return FALSE;
      done = splice->to;
    }
  return copy_stretch (self, done, self->file->length, sink, cancellable, error);
}

static gboolean
count_bytes (gpointer target, const void *data, gsize length, GError **error)
{
  *(guint64 *) target += length;
  return TRUE;
}

guint64
fit_step_writer_measure (const FitStepWriter *self)
{
  guint64 size = 0;

  fit_step_writer_write (self, &(FitSink){ count_bytes, &size }, NULL, NULL);
  return size;
}
