#include "step/fit-step-sweep.h"

#include "step/fit-step-ends.h"
#include "step/fit-step-string.h"

/* A chunk of records that are shorter on average is partly left to the plain scanner. */
#define SHORT_RECORD 20
/* A record's id and its keyword are each read as a window. */
#define HEAD_ROOM ((gssize) FIT_WINDOW * 2)
#define NO_SPELLING G_MAXUINT
/* The bytes whose ends are listed at a time: few enough to stay in the processor's nearest cache */
#define LONGEST_STRETCH 8192
#define SHORTEST_STRETCH 256
#define STRETCH_GROWTH 4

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

/* As fit_step_syntax_read_id(), but eight digits at once. NULL if there are none, or too many. */
FIT_TEMPLATE const char *
read_id (const char *hash, guint64 *id)
{
  guint64 digits = fit_masks_word_load (hash + 1) ^ FIT_EACH_BYTE ('0');
  guint64 others = ((digits + FIT_EACH_BYTE (0x80 - 10)) | digits) & FIT_EACH_BYTE (0x80);
  guint n_digits = others != 0 ? __builtin_ctzll (others) / 8 : 8;

  if (G_UNLIKELY (n_digits == 0 || (others == 0 && (guchar) (hash[9] - '0') < 10)))
    {
      guint64 long_id;
      const char *end = fit_step_syntax_read_id (hash, hash + FIT_WINDOW, &long_id);

      *id = long_id;
      return long_id != FIT_STEP_NO_ID ? end : NULL;
    }
  digits <<= 64 - 8 * n_digits;
  digits = (digits * (10 << 8 | 1) >> 8) & G_GUINT64_CONSTANT (0x00ff00ff00ff00ff);
  digits = (digits * (100 << 16 | 1) >> 16) & G_GUINT64_CONSTANT (0x0000ffff0000ffff);
  *id = digits * (G_GUINT64_CONSTANT (10000) << 32 | 1) >> 32;
  return hash + 1 + n_digits;
}

static G_GNUC_NO_INLINE guint
add_spelling (FitStepSweep *self, guint place, const char *text, guint length)
{
  const char *at = fit_step_syntax_skip_keyword (text, text + length);

  while (at > text && *at == ' ')
    at++;
  if (at != text + length || self->n_spellings >= FIT_SWEEP_SPELLINGS / 2)
    return NO_SPELLING;
  self->n_spellings++;
  self->spellings[place] = (FitSpelling){ text, length };
  return place;
}

/* By its start, and by the eight bytes that end with the bracket after it. */
static inline guint
hash_spelling (const char *text, gsize length)
{
  guint64 ends = G_LIKELY (length >= 7)
                     ? fit_masks_word_load (text + length - 7) ^ fit_masks_word_load (text) >> 24
                     : fit_masks_word_load (text) << (56 - 8 * length);

  return (ends + length) * 0x9e3779b97f4a7c15U >> (64 - FIT_SWEEP_SPELLING_BITS);
}

/* Whether @text starts with @spelling and a bracket. @brackets are those of its window. */
FIT_TEMPLATE gboolean
is_spelt (const char *text, guint size, guint64 brackets, const FitSpelling *spelling,
          const FitMasks *masks)
{
  return spelling->text != NULL &&
         ((brackets ^ (brackets - 1)) & ~masks->find_same (text, size, spelling->text)) == 0;
}

FIT_TEMPLATE guint
search_spellings (FitStepSweep *self, const char *text, const FitMasks *masks)
{
  guint64 brackets = masks->find (text, FIT_WINDOW, '(', '(', '(');
  guint length = masks->find_lowest (brackets);

  if (brackets == 0 || length == 0)
    return NO_SPELLING;
  for (guint place = hash_spelling (text, length);; place++)
    {
      const FitSpelling *spelling = &self->spellings[place %= FIT_SWEEP_SPELLINGS];

      if (is_spelt (text, FIT_WINDOW, brackets, spelling, masks))
        return place;
      if (spelling->text == NULL)
        return add_spelling (self, place, text, length);
    }
}

/* Nearly all are short, and in the first place that is tried. */
FIT_TEMPLATE guint
find_spelling (FitStepSweep *self, const char *text, const FitMasks *masks)
{
  guint64 brackets = masks->find (text, FIT_HALF_WINDOW, '(', '(', '(');

  if (G_LIKELY (brackets != 0))
    {
      guint place = hash_spelling (text, __builtin_ctzll (brackets));

      if (G_LIKELY (is_spelt (text, FIT_HALF_WINDOW, brackets, &self->spellings[place], masks)))
        return place;
    }
  return search_spellings (self, text, masks);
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

/* Adds the record at @start, and gives where it ends. NULL if it is not one for the sweep. */
FIT_TEMPLATE const char *
read_record_closely (FitStepSweep *self, const char *text, const char *start, const char *limit,
                     const FitMasks *masks)
{
  guint n_strings = self->strings->len;
  guint64 id;
  const char *keyword = fit_step_syntax_read_record_start (start, limit, &id);
  const char *end;
  guint place;

  if (keyword == NULL || id == FIT_STEP_NO_ID || limit - keyword < FIT_WINDOW)
    return NULL;
  place = find_spelling (self, keyword, masks);
  if (place == NO_SPELLING)
    return NULL;
  end = fit_step_syntax_skip_certain_statement (keyword + self->spellings[place].length, limit,
                                                note_string, self);
  if (end != NULL)
    self->entries[self->n_entries++] = (FitStepEntry){ id, start - text, place };
  else
    g_array_set_size (self->strings, n_strings);
  return end;
}

/* Past the "#12 = " at @at, or NULL. Something else than a space must be known to follow. */
FIT_TEMPLATE const char *
read_head (const char *at, guint64 *id)
{
  at = G_LIKELY (*at == '#') ? read_id (at, id) : NULL;
  if (G_UNLIKELY (at == NULL))
    return NULL;
  while (G_UNLIKELY (*at == ' '))
    at++;
  if (G_UNLIKELY (*at++ != '='))
    return NULL;
  while (*at == ' ')
    at++;
  return at;
}

/* Adds the simple records among the @length bytes at @start, up to the first other thing, and gives
 * where they end. In three short loops, the processor works on several records at once. */
FIT_TEMPLATE const char *
read_stretch (FitStepSweep *self, const char *text, const char *start, gsize length,
              const FitMasks *masks)
{
  guint16 ends[LONGEST_STRETCH + FIT_ENDS_AT_ONCE];
  guint16 keywords[LONGEST_STRETCH];
  gsize n_ends = fit_step_ends_list_simple (start, length, ends, masks);
  FitStepEntry *entries = self->entries + self->n_entries;
  const char *at = start;
  gsize n_heads, n_records;

  n_ends = MIN (n_ends, self->capacity - self->n_entries);
  for (n_heads = 0; n_heads < n_ends; n_heads++)
    {
      const char *end = start + ends[n_heads];
      const char *keyword;
      guint64 id;

      while ((guchar) *at <= ' ')
        at++;
      keyword = read_head (at, &id);
      if (G_UNLIKELY (keyword == NULL || end[-1] != ')'))
        break;
      entries[n_heads] = (FitStepEntry){ id, at - text };
      keywords[n_heads] = keyword - start;
      at = end + 1;
    }
  for (n_records = 0; n_records < n_heads; n_records++)
    {
      guint place = find_spelling (self, start + keywords[n_records], masks);

      if (G_UNLIKELY (place == NO_SPELLING))
        break;
      entries[n_records].keyword = place;
    }
  self->n_entries += n_records;
  return n_records > 0 ? start + ends[n_records - 1] + 1 : start;
}

/* Adds the records from @at on, and gives where the first other thing starts. */
FIT_TEMPLATE const char *
read_run (FitStepSweep *self, const char *text, const char *at, const char *limit,
          const FitMasks *masks)
{
  gssize stretch = SHORTEST_STRETCH;

  while (limit - at >= HEAD_ROOM && *at == '#' && self->n_entries < self->capacity)
    {
      const char *end = read_stretch (self, text, at, MIN (stretch, limit - at - HEAD_ROOM), masks);

      /* Where stretches are cut short, long ones would list the same ends over and over. */
      stretch = CLAMP (STRETCH_GROWTH * (end - at), SHORTEST_STRETCH, LONGEST_STRETCH);
      if (end == at)
        end = read_record_closely (self, text, at, limit, masks);
      if (end == NULL)
        break;
      at = fit_step_syntax_skip_blank (end, limit);
    }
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
      __builtin_cpu_supports ("bmi") && __builtin_cpu_supports ("bmi2") &&
      __builtin_cpu_supports ("pclmul") && __builtin_cpu_supports ("popcnt"))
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
