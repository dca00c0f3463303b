#include "step/fit-step-record.h"

#include <math.h>
#include <string.h>

#include "base/fit-error.h"
#include "base/fit-i18n.h"
#include "base/fit-limits.h"
#include "base/fit-memory.h"

#define MAX_NUMBER_LENGTH 400

#define MAX_EXACT_DIGITS 15
#define BLOCK 16

/* A record and its values are one allocation. Items of open lists pile up from the start of the
 * room for values, and those of each finished list move to its end. */
typedef struct
{
  const char *at;
  const char *end;
  FitStepValue *pending_end;
  FitStepValue *finished;
  guint n_values;
  GError **error;
} Parser;

static gboolean parse_value (Parser *parser, FitStepValue *value, guint depth);

static gboolean
fail_syntax (Parser *parser)
{
  return fit_fail (parser->error, FIT_ERROR_FORMAT, "%s",
                   _ ("Its brackets, commas or quotation marks do not match."));
}

static inline const char *
skip_blank (const char *at, const char *end)
{
  return at<end && * at> ' ' && *at != '/' ? at : fit_step_syntax_skip_blank (at, end);
}

static inline gboolean
accept (Parser *parser, char c)
{
  parser->at = skip_blank (parser->at, parser->end);
  if (parser->at == parser->end || *parser->at != c)
    return FALSE;
  parser->at++;
  return TRUE;
}

/* After the opening bracket. */
static gboolean
parse_items (Parser *parser, FitStepValue *list, guint depth)
{
  FitStepValue *first = parser->pending_end;

  if (depth > FIT_MAX_NESTING)
    return fit_fail (parser->error, FIT_ERROR_LIMIT,
                     _ ("Its lists are nested deeper than the limit of %d."), FIT_MAX_NESTING);
  if (accept (parser, ')'))
    return TRUE;
  do
    {
      FitStepValue *item;

      if (++parser->n_values > FIT_MAX_RECORD_VALUES)
        return fit_fail (parser->error, FIT_ERROR_LIMIT,
                         _ ("It has more values than the limit of %d."), FIT_MAX_RECORD_VALUES);
      item = parser->pending_end++;
      if (!parse_value (parser, item, depth))
        return FALSE;
    }
  while (accept (parser, ','));

  list->n_items = parser->pending_end - first;
  parser->finished -= list->n_items;
  list->items = memmove (parser->finished, first, list->n_items * sizeof *first);
  parser->pending_end = first;
  return accept (parser, ')') || fail_syntax (parser);
}

/* Few digits and their power of ten are both exact, so the quotient is rounded correctly. */
static gboolean
read_short_number (const char *at, const char *end, double *number)
{
  gboolean is_negative = *at == '-';
  gboolean has_point = FALSE;
  double digits = 0;
  double divisor = 1;

  at += is_negative;
  if (at == end || end - at > MAX_EXACT_DIGITS || !g_ascii_isdigit (*at))
    return FALSE;
  for (; at < end; at++)
    if (g_ascii_isdigit (*at))
      {
        digits = digits * 10 + (*at - '0');
        divisor *= has_point ? 10 : 1;
      }
    else if (*at == '.' && !has_point)
      has_point = TRUE;
    else
      return FALSE;
  *number = (is_negative ? -digits : digits) / divisor;
  return TRUE;
}

static gboolean
read_number (const char *start, const char *end, double *number)
{
  char text[MAX_NUMBER_LENGTH + 1];
  gsize length = end - start;
  char *rest;

  if (read_short_number (start, end, number))
    return TRUE;
  if (length > MAX_NUMBER_LENGTH)
    return FALSE;
  memcpy (text, start, length);
  text[length] = '\0';
  if (strspn (text, "0123456789+-.Ee") != length)
    return FALSE;
  *number = g_ascii_strtod (text, &rest);
  return rest == text + length && isfinite (*number);
}

static FitStepKind
classify_word (FitStepValue *value, const char *end)
{
  const char *start = value->start;

  if (start == end || (end - start == 1 && (*start == '$' || *start == '*')))
    return FIT_STEP_UNSET;
  if (*start == '#' && fit_step_syntax_read_id (start, end, &value->id) == end &&
      value->id != FIT_STEP_NO_ID)
    return FIT_STEP_REFERENCE;
  if (end - start > 2 && *start == '.' && end[-1] == '.')
    return FIT_STEP_ENUMERATION;
  return read_number (start, end, &value->number) ? FIT_STEP_NUMBER : FIT_STEP_OTHER;
}

static gboolean
ends_word (char c)
{
  return (guchar) c <= ';' && ((guchar) c <= ' ' || c == ',' || c == '(' || c == ')' || c == '\'' ||
                               c == '/' || c == ';');
}

static gboolean
parse_value (Parser *parser, FitStepValue *value, guint depth)
{
  const char *at = skip_blank (parser->at, parser->end);

  *value = (FitStepValue){ .start = at, .kind = FIT_STEP_STRING };
  if (at < parser->end && *at == '\'')
    {
      value->end = fit_step_syntax_skip_string (at, parser->end);
      if (value->end == NULL || value->end - at < 2 || value->end[-1] != '\'')
        return fail_syntax (parser);
      parser->at = value->end;
      return TRUE;
    }

  /* Most values are unset or references, with nothing before the next. */
  if (parser->end - at > 1 && (*at == '$' || *at == '#'))
    {
      guint64 id = 0;
      const char *end = *at == '#' ? fit_step_syntax_read_id (at, parser->end, &id) : at + 1;

      if (end < parser->end && (*end == ',' || *end == ')') && id != FIT_STEP_NO_ID)
        {
          *value =
              (FitStepValue){ at, end, *at == '#' ? FIT_STEP_REFERENCE : FIT_STEP_UNSET, .id = id };
          parser->at = end;
          return TRUE;
        }
    }

  while (at < parser->end && !ends_word (*at))
    at++;
  parser->at = at;
  if (!accept (parser, '('))
    {
      value->kind = classify_word (value, at);
      value->end = at;
      return TRUE;
    }

  value->kind = at == value->start ? FIT_STEP_LIST : FIT_STEP_TYPED;
  if (!parse_items (parser, value, depth + 1))
    return FALSE;
  value->end = parser->at;
  return TRUE;
}

/* Each item follows a comma or a bracket. */
static gsize
count_possible_values (const char *at, const char *end)
{
  gsize count = 0;

  /* The compiler does a block of a fixed size at once. */
  for (; end - at >= BLOCK; at += BLOCK)
    {
      guint8 in_block = 0;

      for (int i = 0; i < BLOCK; i++)
        in_block += (at[i] == ',') | (at[i] == '(');
      count += in_block;
    }
  for (; at < end; at++)
    count += *at == ',' || *at == '(';
  return MIN (count, FIT_MAX_RECORD_VALUES);
}

FitStepRecord *
fit_step_record_parse (const char *start, const char *end, GError **error)
{
  guint64 id = 0;
  const char *keyword = fit_step_syntax_read_record_start (start, end, &id);
  const char *at = fit_step_syntax_skip_keyword (keyword != NULL ? keyword : start, end);
  gsize room = count_possible_values (at, end);
  g_autoptr (FitStepRecord) self = g_try_malloc (sizeof *self + room * sizeof (FitStepValue));
  Parser parser = { .at = at, .end = end, .error = error };

  if (self == NULL)
    {
      fit_memory_fail (error);
      return NULL;
    }
  *self = (FitStepRecord){ .id = id, .n_refs = 1, .start = start, .end = end };
  parser.pending_end = (FitStepValue *) (self + 1);
  parser.finished = parser.pending_end + room;
  if (!parse_value (&parser, &self->arguments, 0))
    return NULL;
  if (self->arguments.kind != FIT_STEP_LIST || !accept (&parser, ';'))
    {
      fail_syntax (&parser);
      return NULL;
    }
  return g_steal_pointer (&self);
}

FitStepRecord *
fit_step_record_ref (FitStepRecord *self)
{
  self->n_refs++;
  return self;
}

void
fit_step_record_unref (FitStepRecord *self)
{
  if (--self->n_refs > 0)
    return;
  g_clear_pointer (&self->own_text, g_ref_string_release);
  g_free (self);
}

gboolean
fit_step_value_is (const FitStepValue *self, FitStepKind kind)
{
  return (self != NULL ? self->kind : FIT_STEP_UNSET) == kind;
}

const FitStepValue *
fit_step_value_get_item (const FitStepValue *self, guint index)
{
  return self != NULL && index < self->n_items ? &self->items[index] : NULL;
}

const FitStepValue *
fit_step_value_unwrap (const FitStepValue *self)
{
  while (fit_step_value_is (self, FIT_STEP_TYPED))
    self = fit_step_value_get_item (self, 0);
  return self;
}

guint64
fit_step_value_get_id (const FitStepValue *self)
{
  return fit_step_value_is (self, FIT_STEP_REFERENCE) ? self->id : FIT_STEP_NO_ID;
}

char *
fit_step_value_dup_name (const FitStepValue *self)
{
  const char *start;

  if (!fit_step_value_is (self, FIT_STEP_ENUMERATION) && !fit_step_value_is (self, FIT_STEP_TYPED))
    return NULL;
  start = self->start + (self->kind == FIT_STEP_ENUMERATION);
  return g_ascii_strup (start, fit_step_syntax_skip_keyword (start, self->end) - start);
}

char *
fit_step_value_dup_source (const FitStepValue *self)
{
  if (self == NULL || self->start == self->end)
    return g_strdup ("$");
  return g_strndup (self->start, self->end - self->start);
}

static void
collect_ids (const FitStepValue *value, GArray *ids)
{
  if (value->kind == FIT_STEP_REFERENCE)
    g_array_append_val (ids, value->id);
  for (guint i = 0; i < value->n_items; i++)
    collect_ids (&value->items[i], ids);
}

GArray *
fit_step_value_list_ids (const FitStepValue *self)
{
  GArray *ids =
      g_array_sized_new (FALSE, FALSE, sizeof (guint64), self != NULL ? self->n_items : 0);

  if (self != NULL)
    collect_ids (self, ids);
  return ids;
}

static char *
splice (const FitStepRecord *self, const char *from, const char *to, const char *text)
{
  GString *spliced = g_string_sized_new (self->end - self->start + strlen (text));

  g_string_append_len (spliced, self->start, from - self->start);
  g_string_append (spliced, text);
  g_string_append_len (spliced, to, self->end - to);
  /* A stray NUL between values is as blank as a space, and would end a C string. */
  for (char *nul = spliced->str;
       (nul = memchr (nul, '\0', spliced->str + spliced->len - nul)) != NULL;)
    *nul = ' ';
  return g_string_free (spliced, FALSE);
}

char *
fit_step_record_replace (const FitStepRecord *self, const FitStepValue *value, const char *text)
{
  return splice (self, value->start, value->end, text);
}

char *
fit_step_record_append_item (const FitStepRecord *self, const FitStepValue *list, const char *text)
{
  const char *at = list->n_items > 0 ? list->items[list->n_items - 1].end : list->start + 1;
  g_autofree char *item = g_strconcat (list->n_items > 0 ? "," : "", text, NULL);

  return splice (self, at, at, item);
}

/* The comments between two neighbouring items, without the comma. */
static char *
comments_between (const char *from, const char *to)
{
  const char *comma = fit_step_syntax_skip_blank (from, to);
  GString *comments = g_string_new (NULL);

  if (memchr (from, '/', to - from) != NULL)
    {
      g_string_append_len (comments, from, comma - from);
      g_string_append_len (comments, comma + 1, to - comma - 1);
    }
  return g_string_free (comments, FALSE);
}

char *
fit_step_record_remove_references (const FitStepRecord *self, const FitStepValue *list,
                                   GHashTable *ids)
{
  const FitStepValue *items = list->items;
  g_autoptr (GString) text = g_string_new (NULL);
  gboolean has_kept = FALSE;

  for (guint i = 0; i < list->n_items; i++)
    {
      gboolean is_kept = items[i].kind != FIT_STEP_REFERENCE ||
                         !g_hash_table_contains (ids, FIT_STEP_ID_KEY (items[i].id));
      const char *from = is_kept && has_kept ? items[i - 1].end : items[i].start;

      if (i > 0 && !(is_kept && has_kept))
        {
          g_autofree char *comments = comments_between (items[i - 1].end, items[i].start);

          g_string_append (text, comments);
        }
      for (; is_kept && from < items[i].end; from++)
        g_string_append_c (text, *from != '\0' ? *from : ' ');
      has_kept |= is_kept;
    }
  return has_kept ? splice (self, items[0].start, items[list->n_items - 1].end, text->str) : NULL;
}
