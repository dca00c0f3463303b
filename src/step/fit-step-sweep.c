#include "step/fit-step-sweep.h"

#include "step/fit-step-masks.h"
#include "step/fit-step-string.h"

/* A chunk of records that are shorter on average is partly left to the plain scanner. */
#define SHORT_RECORD 20
/* A record's keyword starts in its first window, and is read as a window of its own. */
#define HEAD_ROOM ((gssize) FIT_WINDOW * 2)
#define NO_SPELLING G_MAXUINT

/* Each set of instructions gets its own copy, with the tests of its FitMasks inlined. */
#define TEMPLATE static inline __attribute__ ((always_inline))

FitStepSweep *
fit_step_sweep_new (gsize chunk_size)
{
  FitStepSweep *self = g_new0 (FitStepSweep, 1);

  self->entries = g_try_new (FitStepEntry, chunk_size / SHORT_RECORD + 1);
  self->capacity = self->entries != NULL ? chunk_size / SHORT_RECORD + 1 : 0;
  self->strings = g_array_new (FALSE, FALSE, sizeof (FitSweptString));
  return self;
}

void
fit_step_sweep_free (FitStepSweep *self)
{
  g_array_unref (self->strings);
  g_free (self->entries);
  g_free (self);
}

/* The bits below the lowest one of @mask; all, if it has none. */
static inline guint64
before_first (guint64 mask)
{
  return ~mask & (mask - 1);
}

/* Each bit becomes whether an odd number are set up to and including it. */
static inline guint64
running_parity (guint64 mask)
{
#pragma GCC unroll 6
  for (guint shift = 1; shift < FIT_WINDOW; shift *= 2)
    mask ^= mask << shift;
  return mask;
}

TEMPLATE guint64
find_one (const char *window, char c, const FitMasks *masks)
{
  return masks->find (window, c, c, c);
}

/* As fit_step_read_id(), but eight digits at once. NULL if there are none, or too many. */
TEMPLATE const char *
read_id (const char *hash, guint64 *id)
{
  guint64 digits = fit_word_load (hash + 1) ^ FIT_EACH_BYTE ('0');
  guint64 others = ((digits + FIT_EACH_BYTE (0x80 - 10)) | digits) & FIT_EACH_BYTE (0x80);
  guint n_digits = others != 0 ? __builtin_ctzll (others) / 8 : 8;

  if (G_UNLIKELY (n_digits == 0 || (others == 0 && (guchar) (hash[9] - '0') < 10)))
    {
      guint64 long_id;
      const char *end = fit_step_read_id (hash, hash + FIT_WINDOW, &long_id);

      *id = long_id;
      return long_id != FIT_STEP_NO_ID ? end : NULL;
    }
  digits <<= 64 - 8 * n_digits;
  digits = (digits * 10 + (digits >> 8)) & G_GUINT64_CONSTANT (0x00ff00ff00ff00ff);
  digits = (digits * 100 + (digits >> 16)) & G_GUINT64_CONSTANT (0x0000ffff0000ffff);
  *id = (digits * 10000 + (digits >> 32)) & G_MAXUINT32;
  return hash + 1 + n_digits;
}

static G_GNUC_NO_INLINE guint
add_spelling (FitStepSweep *self, guint place, const char *text, guint length)
{
  const char *at = fit_step_skip_keyword (text, text + length);

  while (at > text && *at == ' ')
    at++;
  if (at != text + length || self->n_spellings >= FIT_SWEEP_SPELLINGS / 2)
    return NO_SPELLING;
  self->n_spellings++;
  self->spellings[place] = (FitSpelling){ text, length };
  return place;
}

/* By the first and the last eight bytes. */
static inline guint
hash_spelling (const char *text, guint length)
{
  guint n_hashed = MIN (length, 8);
  guint64 head = fit_word_load (text) << (64 - 8 * n_hashed);
  guint64 tail = fit_word_load (text + length - n_hashed) << (64 - 8 * n_hashed);

  return ((tail ^ head >> 24) + length) * 0x9e3779b97f4a7c15U >> (64 - FIT_SWEEP_SPELLING_BITS);
}

TEMPLATE guint
find_spelling (FitStepSweep *self, const char *text, const FitMasks *masks)
{
  guint64 brackets = find_one (text, '(', masks);
  guint length;

  if (G_UNLIKELY (brackets == 0 || (brackets & 1) != 0))
    return NO_SPELLING;
  length = __builtin_ctzll (brackets);

  for (guint place = hash_spelling (text, length);; place++)
    {
      const FitSpelling *spelling = &self->spellings[place %= FIT_SWEEP_SPELLINGS];

      if (G_LIKELY (spelling->length == length &&
                    (~masks->find_same (text, spelling->text) & before_first (brackets)) == 0))
        return place;
      if (spelling->text == NULL)
        return add_spelling (self, place, text, length);
    }
}

/* Just past the ");" of the record at @start. NULL if it holds anything that calls for a closer
 * look: a comment, a second "=", or an apostrophe that may not close its string. @has_odd_text is
 * set for a backslash or a byte beyond ASCII. */
TEMPLATE const char *
find_simple_end (const char *start, const char *limit, gboolean *has_odd_text,
                 const FitMasks *masks)
{
  guint64 doubts = masks->find (start, '=', '/', '/');
  guint64 in_string = 0;

  /* The record's own "=" */
  doubts &= doubts - 1;
  for (const char *at = start;; doubts = masks->find (at, '=', '/', '/'))
    {
      guint64 quotes = find_one (at, '\'', masks);
      guint64 ends = find_one (at, ';', masks);

      if (((quotes & before_first (ends)) | in_string) != 0)
        {
          guint64 inside = running_parity (quotes) ^ in_string;
          guint64 closes_well = masks->find (at + 1, ',', ')', '\'');

          ends &= ~inside;
          doubts = (doubts & ~inside) | (quotes & ~inside & ~closes_well);
          *has_odd_text |= (masks->find_odd (at) & before_first (ends)) != 0;
          in_string = -(inside >> 63);
        }
      if (G_UNLIKELY ((doubts & before_first (ends)) != 0))
        return NULL;
      if (ends != 0)
        {
          at += __builtin_ctzll (ends);
          return G_LIKELY (at[-1] == ')') ? at + 1 : NULL;
        }
      at += FIT_WINDOW;
      if (G_UNLIKELY (limit - at <= FIT_WINDOW))
        return NULL;
    }
}

static gboolean
note_string (const char *start, const char *end, gpointer user_data)
{
  FitStepSweep *self = user_data;
  FitSweptString string = { start, end };

  if (fit_step_string_needs_encoding (start + 1, end - start - 2))
    g_array_append_val (self->strings, string);
  return TRUE;
}

static G_GNUC_NO_INLINE const char *
find_end_closely (FitStepSweep *self, const char *after_keyword, const char *limit)
{
  guint n_strings = self->strings->len;
  const char *end = fit_step_skip_certain_statement (after_keyword, limit, note_string, self);

  if (end == NULL)
    g_array_set_size (self->strings, n_strings);
  return end;
}

/* Gives where the record ends, or NULL if it is not one for the sweep. */
TEMPLATE const char *
read_record (FitStepSweep *self, const char *text, const char *start, const char *limit,
             FitStepEntry *entry, const FitMasks *masks)
{
  gboolean has_odd_text = FALSE;
  const char *end = find_simple_end (start, limit, &has_odd_text, masks);
  const char *last = start + FIT_WINDOW - 1;
  guint64 id;
  const char *at = read_id (start, &id);
  guint place;

  if (G_UNLIKELY (at == NULL))
    return NULL;
  while (G_UNLIKELY (*at == ' ') && at < last)
    at++;
  if (G_UNLIKELY (*at++ != '=' || at > last))
    return NULL;
  while (*at == ' ' && at < last)
    at++;
  place = find_spelling (self, at, masks);
  if (G_UNLIKELY (place == NO_SPELLING))
    return NULL;

  *entry = (FitStepEntry){ id, start - text, place };
  if (G_LIKELY (end != NULL && !has_odd_text))
    return end;
  return find_end_closely (self, fit_step_skip_keyword (at, limit), limit);
}

/* Adds the records from @at on, and gives where the first other thing starts. */
TEMPLATE const char *
read_run (FitStepSweep *self, const char *text, const char *at, const char *limit,
          const FitMasks *masks)
{
  FitStepEntry *entry = self->entries + self->n_entries;
  const FitStepEntry *full = self->entries + self->capacity;

  for (; limit - at >= HEAD_ROOM && *at == '#' && entry < full; entry++)
    {
      const char *end = read_record (self, text, at, limit, entry, masks);

      if (G_UNLIKELY (end == NULL))
        break;
      for (at = end; at < limit && (guchar) *at <= ' ';)
        at++;
      if (G_UNLIKELY (at < limit && *at == '/'))
        at = fit_step_skip_blank (at, limit);
    }
  self->n_entries = entry - self->entries;
  return at;
}

typedef const char *(*RunReader) (FitStepSweep *self, const char *text, const char *at,
                                  const char *limit);

static __attribute__ ((flatten)) const char *
read_run_portably (FitStepSweep *self, const char *text, const char *at, const char *limit)
{
  return read_run (self, text, at, limit, &fit_portable_masks);
}

#ifdef __x86_64__
static __attribute__ ((flatten)) const char *
read_run_with_sse2 (FitStepSweep *self, const char *text, const char *at, const char *limit)
{
  return read_run (self, text, at, limit, &fit_sse2_masks);
}

static __attribute__ ((flatten, FIT_AVX2)) const char *
read_run_with_avx2 (FitStepSweep *self, const char *text, const char *at, const char *limit)
{
  return read_run (self, text, at, limit, &fit_avx2_masks);
}
#endif

static RunReader
choose_reader (FitStepInstructions instructions)
{
#ifdef __x86_64__
  if (instructions == FIT_STEP_BEST_INSTRUCTIONS && __builtin_cpu_supports ("avx2") &&
      __builtin_cpu_supports ("bmi") && __builtin_cpu_supports ("bmi2"))
    return read_run_with_avx2;
  if (instructions != FIT_STEP_PORTABLE_INSTRUCTIONS)
    return read_run_with_sse2;
#endif
  return read_run_portably;
}

/* The next '#' that follows a semicolon, or a comment, and white space. */
static const char *
guess_record_start (const char *from, const char *limit)
{
  for (const char *at = from; (at = memchr (at, '#', limit - at)) != NULL; at++)
    {
      const char *before = at;

      while (before > from && (guchar) before[-1] <= ' ')
        before--;
      if (before > from && (before[-1] == ';' || before[-1] == '/'))
        return at;
    }
  return NULL;
}

void
fit_step_sweep_run (FitStepSweep *self, const char *text, gsize from, gsize to,
                    FitStepInstructions instructions)
{
  RunReader reader = choose_reader (instructions);
  const char *at = text + from;

  self->n_entries = 0;
  self->n_runs = 0;
  g_array_set_size (self->strings, 0);

  /* A failed try may have read to the chunk's end, so there are only so many. */
  for (guint n_tries = 0; n_tries < FIT_SWEEP_MAX_RUNS && self->n_entries < self->capacity;
       n_tries++)
    {
      gsize n_before = self->n_entries;

      at = guess_record_start (at, text + to);
      if (at == NULL)
        break;
      at = reader (self, text, at, text + to);
      if (self->n_entries > n_before)
        self->run_ends[self->n_runs++] = self->n_entries;
    }
}
