#include "step/fit-step-syntax.h"

#include <string.h>

#ifdef __SSE2__
#include <emmintrin.h>
#endif

/* Leaves room above for new records. */
#define HIGHEST_ID G_GUINT64_CONSTANT (18000000000000000000)
#define SECTION_END "ENDSEC"
#define SECTION_END_LENGTH (sizeof SECTION_END - 1)
/* Keeps a search for it linear, whatever comments are left open. */
#define LONGEST_SECTION_END 1024

static gboolean
starts_with (const char *at, const char *end, const char *text)
{
  gsize length = strlen (text);

  return (gsize) (end - at) >= length && memcmp (at, text, length) == 0;
}

static const char *
skip_comment (const char *at, const char *end)
{
  const char *close = memmem (at + 2, end - at - 2, "*/", 2);

  return close != NULL ? close + 2 : end;
}

static const char *
skip_space (const char *at, const char *end)
{
  while (at < end && (guchar) *at <= ' ')
    at++;
  return at;
}

const char *
fit_step_syntax_skip_blank (const char *at, const char *end)
{
  for (;;)
    {
      at = skip_space (at, end);
      if (!starts_with (at, end, "/*"))
        return at;
      at = skip_comment (at, end);
    }
}

const char *
fit_step_syntax_skip_keyword (const char *at, const char *end)
{
  while (at < end && (g_ascii_isalnum (*at) || *at == '_' || *at == '-' || *at == '!'))
    at++;
  return at;
}

const char *
fit_step_syntax_read_id (const char *at, const char *end, guint64 *id)
{
  const char *digits = ++at;
  guint64 number = 0;

  for (; at < end && g_ascii_isdigit (*at); at++)
    number = number < HIGHEST_ID / 10 ? number * 10 + (*at - '0') : FIT_STEP_NO_ID;
  *id = at > digits ? number : FIT_STEP_NO_ID;
  return at;
}

const char *
fit_step_syntax_read_record_start (const char *at, const char *end, guint64 *id)
{
  if (end - at < 2 || *at != '#' || !g_ascii_isdigit (at[1]))
    return NULL;
  at = fit_step_syntax_skip_blank (fit_step_syntax_read_id (at, end, id), end);
  return at < end && *at == '=' ? fit_step_syntax_skip_blank (at + 1, end) : NULL;
}

/* Whether what follows an apostrophe can follow a value. */
static gboolean
can_follow_value (const char *at, const char *end)
{
  at = skip_space (at, end);
  return at == end || *at == ',' || *at == ')' || starts_with (at, end, "/*");
}

/* "\S\'" is the section sign, unless it is the end of an unescaped path such as 'C:\S\'. */
static gboolean
is_section_sign (const char *start, const char *quote, const char *end)
{
  return quote - start > 3 && memcmp (quote - 3, "\\S\\", 3) == 0 &&
         !starts_with (quote, end, "',$") && !starts_with (quote, end, "');");
}

gboolean
fit_step_syntax_holds_string_closed (const char *start, const char *at)
{
  static const char before[] = "\\S\\',";

  return *at == '$' && (gsize) (at - start) >= strlen (before) &&
         starts_with (at - strlen (before), at, before);
}

/* Whether @at is a line's end, and the next line starts a record. */
static gboolean
is_before_record (const char *at, const char *end)
{
  guint64 id;

  if (*at != '\n' && *at != '\r')
    return FALSE;
  do
    at++;
  while (at < end && (*at == ' ' || *at == '\t'));
  return fit_step_syntax_read_record_start (at, end, &id) != NULL;
}

/* Where the record ends, if the stretch of supposed string holds a line that starts another. */
static const char *
find_swallowed_record (const char *at, const char *limit, const char *end)
{
  for (; at + 1 < limit; at++)
    if (is_before_record (at, end))
      return at;
  return NULL;
}

/* White space, or what may be that in some encoding. */
static gboolean
is_filler (char c)
{
  return !g_ascii_isgraph (c);
}

static gboolean
is_section_end (const char *at, const char *end)
{
  if ((gsize) (end - at) <= SECTION_END_LENGTH ||
      g_ascii_strncasecmp (at, SECTION_END, SECTION_END_LENGTH) != 0)
    return FALSE;
  end = at + MIN (end - at, LONGEST_SECTION_END);
  at = fit_step_syntax_skip_blank (at + SECTION_END_LENGTH, end);
  while (at < end && is_filler (*at))
    at = fit_step_syntax_skip_blank (at + 1, end);
  return at < end && *at == ';';
}

/* The section's end, if its keyword is the last thing between @from and @to; or NULL. */
static const char *
find_section_end_before (const char *from, const char *to, const char *end)
{
  while (to > from && is_filler (to[-1]))
    to--;
  if ((gsize) (to - from) < SECTION_END_LENGTH || to[-1] == ')')
    return NULL;
  return is_section_end (to - SECTION_END_LENGTH, end) ? to - SECTION_END_LENGTH : NULL;
}

/* With no apostrophe left, the next record or the section's end stops a string. Otherwise deleting
 * the records after a damaged one would make the file unreadable. */
static const char *
find_unclosed_end (const char *at, const char *end)
{
  for (; at + 1 < end; at++)
    if (is_section_end (at + 1, end) || is_before_record (at, end))
      return at + 1;
  return NULL;
}

/* Exporters forget to double apostrophes, as in 'Lavabo d'angle'. So one closes a string only
 * where a value can end, or where going on would take the next record with it. */
const char *
fit_step_syntax_skip_string (const char *at, const char *end)
{
  const char *start = at;
  const char *stray = NULL;

  for (at++; at < end;)
    {
      const char *quote = memchr (at, '\'', end - at);
      const char *after = quote;
      const char *swallowed;
      gboolean is_odd;

      if (quote == NULL)
        break;
      while (after < end && *after == '\'')
        after++;
      is_odd = (after - quote) % 2 == 1;
      if (is_section_sign (start, quote, end))
        is_odd = after - quote > 1;
      if (is_odd && stray == NULL && can_follow_value (after, end))
        return after;

      swallowed = is_odd || stray != NULL ? find_swallowed_record (at, quote, end) : NULL;
      if (swallowed != NULL)
        return stray != NULL ? stray : swallowed;
      if ((is_odd || stray != NULL) && can_follow_value (after, end))
        return after;
      if (is_odd)
        stray = after;
      at = after;
    }
  return stray != NULL ? stray : find_unclosed_end (start, end);
}

static inline gboolean
is_special (char c)
{
  return c == ';' || c == '\'' || c == '/' || c == '=';
}

static inline const char *
find_special (const char *at, const char *end)
{
#ifdef __SSE2__
  for (; end - at >= 16; at += 16)
    {
      __m128i block = _mm_loadu_si128 ((const void *) at);
      __m128i ends = _mm_or_si128 (_mm_cmpeq_epi8 (block, _mm_set1_epi8 (';')),
                                   _mm_cmpeq_epi8 (block, _mm_set1_epi8 ('=')));
      __m128i openers = _mm_or_si128 (_mm_cmpeq_epi8 (block, _mm_set1_epi8 ('\'')),
                                      _mm_cmpeq_epi8 (block, _mm_set1_epi8 ('/')));
      int found = _mm_movemask_epi8 (_mm_or_si128 (ends, openers));

      if (found != 0)
        return at + __builtin_ctz (found);
    }
#endif
  while (at < end && !is_special (*at))
    at++;
  return at;
}

/* The '#' of the "#12 " before an equals sign, or NULL. */
static const char *
find_id_before (const char *start, const char *equals)
{
  const char *at = equals;

  while (at > start && at[-1] == ' ')
    at--;
  if (at == start || !g_ascii_isdigit (at[-1]))
    return NULL;
  while (at > start && g_ascii_isdigit (at[-1]))
    at--;
  return at > start && at[-1] == '#' ? at - 1 : NULL;
}

const char *
fit_step_syntax_skip_statement (const char *at, const char *end, FitStepStringFunc on_string,
                                gpointer user_data)
{
  const char *start = at;

  for (;;)
    {
      const char *special = find_special (at, end);
      const char *next;

      if (special == end)
        return NULL;
      /* A last record without its semicolon must not take that of the section's end. */
      next = *special == ';' || *special == '/' ? find_section_end_before (at, special, end) : NULL;
      if (next != NULL && next != start)
        return next;
      switch (*special)
        {
        case ';':
          return special + 1;
        case '\'':
          at = fit_step_syntax_skip_string (special, end);
          if (at == NULL || (on_string != NULL && !on_string (special, at, user_data)))
            return NULL;
          break;
        case '=':
          next = find_id_before (at, special);
          if (next != NULL)
            return next;
          at = special + 1;
          break;
        default:
          at = starts_with (special, end, "/*") ? skip_comment (special, end) : special + 1;
        }
    }
}

typedef struct
{
  const char *end;
  FitStepStringFunc on_string;
  gpointer user_data;
} Caution;

/* For a string that the standard allows, fit_step_syntax_skip_string() has looked no further than
 * this. */
static gboolean
accept_certain_string (const char *start, const char *after, gpointer user_data)
{
  const Caution *caution = user_data;
  const char *end = caution->end;
  const char *next = skip_space (after, end);
  const char *at = start + 1;

  if (end - next < 2 || !can_follow_value (next, end))
    return FALSE;
  for (;;)
    {
      const char *quote = memchr (at, '\'', after - at);

      if (quote == NULL || is_section_sign (start, quote, end))
        return FALSE;
      if (quote + 1 == after)
        return caution->on_string == NULL || caution->on_string (start, after, caution->user_data);
      if (quote[1] != '\'')
        return FALSE;
      at = quote + 2;
    }
}

const char *
fit_step_syntax_skip_certain_statement (const char *at, const char *end,
                                        FitStepStringFunc on_string, gpointer user_data)
{
  return fit_step_syntax_skip_statement (at, end, accept_certain_string,
                                         &(Caution){ end, on_string, user_data });
}

void
fit_step_syntax_collect_references (const char *start, const char *end, GArray *ids)
{
  guint64 id;
  const char *at = fit_step_syntax_read_record_start (start, end, &id);

  while (at != NULL && at < end)
    {
      if ((guchar) *at > '/')
        at++;
      else if (*at == '#')
        {
          at = fit_step_syntax_read_id (at, end, &id);
          if (id != FIT_STEP_NO_ID)
            g_array_append_val (ids, id);
        }
      else if (*at == '\'')
        at = fit_step_syntax_skip_string (at, end);
      else
        at = starts_with (at, end, "/*") ? skip_comment (at, end) : at + 1;
    }
}
