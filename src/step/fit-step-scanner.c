/* Makes the index. The plain scanner here decides everything; reading ahead only lets it pass over
 * runs of records that it would have read in the same way. */

#include "step/fit-step-index.h"

#include <errno.h>
#include <string.h>

#include "base/fit-charset.h"
#include "base/fit-error.h"
#include "base/fit-i18n.h"
#include "base/fit-limits.h"
#include "base/fit-memory.h"
#include "base/fit-progress.h"
#include "step/fit-step-order.h"
#include "step/fit-step-read-ahead.h"
#include "step/fit-step-string.h"

#define MAX_KEYWORD_LENGTH 256
#define MAX_SAMPLES 4096
#define MAX_SAMPLE_LENGTH 4096
#define REPORT_INTERVAL (4 * FIT_MEBIBYTE)
#define FIRST_KEYWORD "ISO-10303-21"
/* Beyond these, memory is the limit. */
#define MAX_THREADS 4
#define FIRST_LOAD_STEP 4096
#define TYPICAL_RECORD_LENGTH 64
#define ENTRIES_PER_CHUNK (FIT_STEP_CHUNK_SIZE / sizeof (FitStepEntry))

G_STATIC_ASSERT (sizeof (FitStepEntry) == 16);

typedef struct
{
  FitStepIndex *index;
  const char *text;
  const char *end;
  FitStepReadAhead *read_ahead;
  FitFileLoader *loader;
  gsize load_step;
  const char *loaded; /* the text up to here may be looked at */
  GCancellable *cancellable;
  gboolean in_data;
  guint n_samples[2]; /* of escaped and of raw text, so that neither crowds out the other */
  GError *error;
} Scanner;

static const char *
skip_lead_in (const char *text, const char *end)
{
  return fit_step_syntax_skip_blank (text + fit_charset_measure_marks (text, (gsize) (end - text)),
                                     end);
}

static gboolean
is_keyword (const char *at, const char *end, const char *keyword)
{
  gsize length = fit_step_syntax_skip_keyword (at, end) - at;

  return length == strlen (keyword) && g_ascii_strncasecmp (at, keyword, length) == 0;
}

gboolean
fit_step_index_recognise (const char *text, gsize length)
{
  const char *end = text + length;
  const char *at = skip_lead_in (text, end);

  return is_keyword (at, end, FIRST_KEYWORD) ||
         (at == end && memmem (text, length, "/*", 2) != NULL);
}

gboolean
fit_step_index_recognise_for_certain (const char *text, gsize length)
{
  const char *end = text + length;
  const char *at = skip_lead_in (text, end);

  return (gsize) (end - at) > strlen (FIRST_KEYWORD) && is_keyword (at, end, FIRST_KEYWORD);
}

gboolean
fit_step_index_rule_out (const char *text, gsize length)
{
  const char *end = text + length;
  const char *at = skip_lead_in (text, end);

  /* Zeros count as blanks, but nothing else is what a failed download leaves. */
  if (at == end)
    return length > 0 && *text == '\0';
  return (gsize) (end - at) > strlen (FIRST_KEYWORD) && !is_keyword (at, end, FIRST_KEYWORD);
}

static gulong
line_at (const Scanner *scanner, const char *at)
{
  return fit_step_search_count_lines (scanner->text, at - scanner->text);
}

static gboolean
inspect_string (const char *start, const char *end, gpointer user_data)
{
  Scanner *scanner = user_data;
  gsize length = MAX (end - start, 2) - 2;

  if (length > FIT_MAX_STRING_BYTES)
    return fit_fail (&scanner->error, FIT_ERROR_LIMIT,
                     _ ("A text on line %lu is longer than the limit of %d MiB."),
                     line_at (scanner, start), (int) (FIT_MAX_STRING_BYTES / FIT_MEBIBYTE));

  if (fit_step_string_needs_encoding (start + 1, length))
    {
      gboolean is_raw = !g_utf8_validate_len (start + 1, length, NULL);

      if (scanner->n_samples[is_raw] < MAX_SAMPLES && (is_raw || length <= MAX_SAMPLE_LENGTH))
        {
          scanner->n_samples[is_raw]++;
          g_ptr_array_add (scanner->index->samples, g_bytes_new_static (start + 1, length));
        }
    }
  return TRUE;
}

static guint
look_up_keyword (Scanner *scanner, const char *text, gsize length)
{
  g_autofree char *upper = g_ascii_strup (text, (gssize) MIN (length, MAX_KEYWORD_LENGTH));

  return fit_step_index_intern_keyword (scanner->index, upper);
}

static gboolean
make_room (Scanner *scanner, gsize n_more)
{
  FitStepIndex *index = scanner->index;
  gsize n_all = index->n_entries + n_more;
  gsize capacity = MAX (index->capacity * 3 / 2, n_all);
  FitStepEntry *entries;

  if (n_all <= index->capacity)
    return TRUE;
  capacity = MAX (capacity, (gsize) (scanner->end - scanner->text) / TYPICAL_RECORD_LENGTH + 16);
  /* Whole huge pages are aligned as such, also when they move. */
  if (capacity > ENTRIES_PER_CHUNK)
    capacity += ENTRIES_PER_CHUNK - capacity % ENTRIES_PER_CHUNK;
  entries = fit_memory_resize_table (index->entries, index->capacity * sizeof *entries,
                                     capacity * sizeof *entries);
  if (entries == NULL)
    return fit_memory_fail (&scanner->error);
  index->entries = entries;
  index->capacity = capacity;
  return TRUE;
}

static gboolean
check_keyword (Scanner *scanner, guint keyword)
{
  return keyword <= FIT_MAX_ENTITY_NAMES ||
         fit_fail (&scanner->error, FIT_ERROR_LIMIT,
                   _ ("The file has more kinds of record than the limit of %d."),
                   FIT_MAX_ENTITY_NAMES);
}

static gboolean
add_entry (Scanner *scanner, guint64 id, const char *start, guint keyword)
{
  if (id == FIT_STEP_NO_ID)
    return fit_fail (&scanner->error, FIT_ERROR_LIMIT,
                     _ ("The record on line %lu has a number that does not fit in 64 bits."),
                     line_at (scanner, start));
  if (!check_keyword (scanner, keyword) || !make_room (scanner, 1))
    return FALSE;
  scanner->index->entries[scanner->index->n_entries++] =
      (FitStepEntry){ id, start - scanner->text, keyword };
  return TRUE;
}

static gboolean
number_spelling (Scanner *scanner, FitSpelling *spelling)
{
  const char *end =
      fit_step_syntax_skip_keyword (spelling->text, spelling->text + spelling->length);

  spelling->keyword = look_up_keyword (scanner, spelling->text, end - spelling->text) + 1;
  return check_keyword (scanner, spelling->keyword - 1);
}

/* Gives where the next statement starts, or NULL. */
static const char *
add_run (Scanner *scanner, FitStepRun run)
{
  FitStepIndex *index = scanner->index;

  if (!make_room (scanner, run.n_entries))
    return NULL;
  for (gsize i = 0; i < run.n_entries; i++)
    {
      FitStepEntry entry = run.entries[i];
      FitSpelling *spelling = &run.spellings[entry.keyword];

      if (spelling->keyword == 0 && !number_spelling (scanner, spelling))
        return NULL;
      entry.keyword = spelling->keyword - 1;
      index->entries[index->n_entries++] = entry;
    }

  for (gsize i = 0; i < run.n_strings; i++)
    if (!inspect_string (run.strings[i].start, run.strings[i].end, scanner))
      return NULL;
  return scanner->text + run.end;
}

static gboolean
load_more (Scanner *scanner, gsize length)
{
  gsize all = scanner->end - scanner->text;
  gsize from = scanner->loaded - scanner->text;
  gsize to = MIN (from + length, all);

  while (from < to)
    {
      gsize step = MIN (to - from, REPORT_INTERVAL);

      if (!fit_progress_report (scanner->cancellable, from, all, &scanner->error))
        return FALSE;
      fit_file_loader_load (scanner->loader, from, from + step);
      if (fit_file_loader_has_failed (scanner->loader))
        return fit_fail (&scanner->error, FIT_ERROR_READ, "%s", fit_error_describe_errno (EIO));
      from += step;
    }
  scanner->loaded = scanner->text + to;
  return TRUE;
}

/* Loads all that has a say in the statement at @start and in where the next one starts. A damaged
 * string may take the rest of the file. */
static gboolean
load_statement (Scanner *scanner, const char *start)
{
  scanner->loaded = MAX (scanner->loaded, start);
  for (gsize step = scanner->load_step; scanner->loaded < scanner->end; step *= 2)
    {
      const char *loaded = scanner->loaded;
      guint64 id;
      const char *keyword = fit_step_syntax_read_record_start (start, loaded, &id);
      const char *next = fit_step_syntax_skip_certain_statement (
          keyword != NULL ? fit_step_syntax_skip_keyword (keyword, loaded) : start, loaded, NULL,
          NULL);

      if (next != NULL && loaded - fit_step_syntax_skip_blank (next, loaded) > 1)
        break;
      if (!load_more (scanner, step))
        return FALSE;
    }
  return TRUE;
}

static gboolean
load_lead_in (Scanner *scanner)
{
  for (gsize step = scanner->load_step;
       scanner->loaded < scanner->end &&
       !fit_step_index_recognise_for_certain (scanner->text, scanner->loaded - scanner->text);
       step *= 2)
    if (!load_more (scanner, step))
      return FALSE;
  return TRUE;
}

/* Gives where the next statement may start, or NULL. */
static const char *
scan_statement (Scanner *scanner, const char *start)
{
  const char *end = scanner->end;
  guint64 id;
  const char *at = fit_step_syntax_read_record_start (start, end, &id);

  if (at != NULL)
    {
      const char *keyword = at;

      at = fit_step_syntax_skip_keyword (keyword, end);
      if (scanner->in_data &&
          !add_entry (scanner, id, start, look_up_keyword (scanner, keyword, at - keyword)))
        return NULL;
      return fit_step_syntax_skip_statement (at, end, inspect_string, scanner);
    }

  if (is_keyword (start, end, "DATA"))
    scanner->in_data = TRUE;
  else if (is_keyword (start, end, "FILE_SCHEMA") && !scanner->in_data)
    scanner->index->schema_offset = start - scanner->text;
  else if (is_keyword (start, end, "FILE_NAME") && !scanner->in_data)
    scanner->index->name_offset = start - scanner->text;
  else if (is_keyword (start, end, "ENDSEC") && scanner->in_data)
    {
      scanner->in_data = FALSE;
      scanner->index->data_end = start - scanner->text;
    }
  return fit_step_syntax_skip_statement (start, end, inspect_string, scanner);
}

static gboolean
finish (Scanner *scanner, const char *at)
{
  if (scanner->in_data)
    return fit_fail (&scanner->error, FIT_ERROR_FORMAT,
                     _ ("The file is damaged: its data section is not closed before line %lu. "
                        "Export the model again."),
                     line_at (scanner, at));
  if (scanner->index->data_end == 0)
    return fit_fail (&scanner->error, FIT_ERROR_FORMAT, "%s",
                     _ ("The file has no data section. Export the model again."));
  return load_more (scanner, scanner->end - scanner->loaded);
}

static gboolean
scan (Scanner *scanner)
{
  const char *end = scanner->end;
  const char *at = skip_lead_in (scanner->text, end);
  const char *last = at;
  gsize next_report = 0;

  while (at < end)
    {
      gsize offset = at - scanner->text;
      FitStepRun run;

      if (scanner->read_ahead != NULL &&
          fit_step_read_ahead_take_run (scanner->read_ahead, offset, &run) && scanner->in_data)
        at = add_run (scanner, run);
      if (at == NULL || !load_statement (scanner, at))
        return FALSE;

      if (*at != '#' && is_keyword (at, end, "END-ISO-10303-21"))
        return finish (scanner, at);
      if (offset >= next_report)
        {
          if (!fit_progress_report (scanner->cancellable, offset, end - scanner->text,
                                    &scanner->error))
            return FALSE;
          next_report = offset + REPORT_INTERVAL;
        }
      last = at;
      at = scan_statement (scanner, at);
      at = at != NULL ? fit_step_syntax_skip_blank (at, end) : end;
    }

  return scanner->error == NULL &&
         fit_fail (&scanner->error, FIT_ERROR_FORMAT,
                   _ ("The file is cut short: it breaks off at line %lu, before its end mark "
                      "END-ISO-10303-21. Copy, download or export it again."),
                   line_at (scanner, last));
}

FitStepScanPlan
fit_step_scan_plan (FitFileLoader *loader)
{
  guint n_processors = g_get_num_processors ();

  return (FitStepScanPlan){
    .chunk_size = FIT_STEP_CHUNK_SIZE,
    .n_threads = fit_memory_has_room_for_threads () ? MIN (n_processors, MAX_THREADS) : 1,
    .loader = loader,
  };
}

FitStepIndex *
fit_step_index_new (const char *text, gsize length, const FitStepScanPlan *plan,
                    GCancellable *cancellable, GError **error)
{
  g_autoptr (FitStepIndex) self = g_new0 (FitStepIndex, 1);
  Scanner scanner = {
    .index = self,
    .text = text,
    .end = text + length,
    .loaded = text + length,
    .cancellable = cancellable,
  };
  gboolean is_scanned;

  self->keywords = g_ptr_array_new_with_free_func (g_free);
  self->keyword_numbers = g_hash_table_new (g_str_hash, g_str_equal);
  self->samples = g_ptr_array_new_with_free_func ((GDestroyNotify) g_bytes_unref);
  if (plan != NULL)
    scanner.read_ahead = fit_step_read_ahead_new (text, length, plan);
  if (plan != NULL && plan->loader != NULL)
    {
      scanner.loader = plan->loader;
      scanner.load_step = MIN (plan->chunk_size, FIRST_LOAD_STEP);
      scanner.loaded = text;
    }

  is_scanned = load_lead_in (&scanner) && scan (&scanner);
  g_clear_pointer (&scanner.read_ahead, fit_step_read_ahead_free);
  if (!is_scanned)
    {
      g_propagate_error (error, scanner.error);
      return NULL;
    }
  self->n_found_keywords = self->keywords->len;
  fit_step_order_sort (self->entries, self->n_entries);
  return g_steal_pointer (&self);
}
