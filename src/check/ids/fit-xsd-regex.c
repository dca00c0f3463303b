/* Follows the grammar in appendix G of XML Schema 1.1, part 2. Every character is written by its
 * number, so that none can mean something else to GRegex. */

#include "check/ids/fit-xsd-regex.h"

#include <string.h>

#include "base/fit-error.h"
#include "base/fit-i18n.h"
#include "base/fit-text.h"
#include "check/ids/fit-xsd-characters.h"

#define UNBOUNDED G_MAXUINT64
#define CALLS_IN_BUNDLE 64
#define NO_CHARACTER ((gunichar) -1)

typedef struct
{
  FitXsdTraits *traits;
  const char *source;
  const char *at;
  GString *out;
  GError **error;
  GString *called; /* the groups that are called by number; NULL unless it is compact */
  guint n_called;
} Parser;

static gboolean read_branches (Parser *self, double *n_positions);

static gunichar
take_character (Parser *self)
{
  gunichar c = g_utf8_get_char (self->at);

  if (c != 0)
    self->at = g_utf8_next_char (self->at);
  return c;
}

static gboolean
take (Parser *self, const char *text)
{
  if (!g_str_has_prefix (self->at, text))
    return FALSE;
  self->at += strlen (text);
  return TRUE;
}

static gboolean
is_among (gunichar c, const char *characters)
{
  return c != 0 && c < 0x80 && strchr (characters, (int) c) != NULL;
}

/* Blames what was read from @start on. */
static gboolean
fail_from (Parser *self, const char *start)
{
  g_autofree char *source = fit_text_excerpt (self->source);
  g_autofree char *part = g_strndup (start, self->at - start);
  g_autofree char *shown = fit_text_excerpt (part);

  return fit_fail (self->error, FIT_ERROR_FORMAT,
                   _ ("“%s” is not a valid XML Schema pattern: “%s” cannot stand at position %ld."),
                   source, shown, g_utf8_pointer_to_offset (self->source, start) + 1);
}

static gboolean
close_bracket (Parser *self, const char *bracket)
{
  const char *start = self->at;
  g_autofree char *source = NULL;

  if (take (self, bracket))
    return TRUE;
  if (take_character (self) != 0)
    return fail_from (self, start);
  source = fit_text_excerpt (self->source);
  return fit_fail (self->error, FIT_ERROR_FORMAT,
                   _ ("“%s” is not a valid XML Schema pattern: a closing “%s” is missing."), source,
                   bracket);
}

static gboolean
read_property (Parser *self, gboolean is_complement)
{
  const char *end = strchr (self->at, '}');
  g_autofree char *name = NULL;

  if (end == NULL || !take (self, "{"))
    return FALSE;
  name = g_strndup (self->at, end - self->at);
  self->at = end + 1;
  return fit_xsd_characters_add_property (self->out, name, is_complement);
}

/* One character, plain or escaped, is given in @c. An escape for several is written instead. */
static gboolean
read_member (Parser *self, gunichar *c)
{
  const char *start = self->at;
  gunichar letter;

  *c = take_character (self);
  if (*c != '\\')
    return TRUE;
  letter = take_character (self);
  if (is_among (letter, "nrt"))
    *c = letter == 'n' ? '\n' : letter == 'r' ? '\r' : '\t';
  /* XSD escapes only what has a meaning, but authors also write \/ as other dialects allow. */
  else if (letter == ' ' || (letter < 0x80 && g_ascii_ispunct (letter)))
    *c = letter;
  else
    *c = NO_CHARACTER;
  return *c != NO_CHARACTER ||
         (is_among (letter, "pP") ? read_property (self, letter == 'P')
                                  : fit_xsd_characters_add_shorthand (self->out, letter)) ||
         fail_from (self, start);
}

static gboolean
is_at_end_of_members (const char *at)
{
  return *at == '\0' || *at == ']' || g_str_has_prefix (at, "-[");
}

/* A hyphen that cannot make a range stands for itself. */
static gboolean
read_range (Parser *self)
{
  const char *start = self->at;
  gunichar first, last;

  if (!read_member (self, &first))
    return FALSE;
  if (is_among (*start, "[]"))
    return fail_from (self, start);
  if (first == NO_CHARACTER)
    return TRUE;
  last = first;
  if (!is_at_end_of_members (self->at) && *self->at == '-' && !is_at_end_of_members (self->at + 1))
    {
      gboolean has_bare_hyphen = *start == '-' || self->at[1] == '-';

      self->at++;
      if (!read_member (self, &last))
        return FALSE;
      if (has_bare_hyphen || last == NO_CHARACTER || last < first)
        return fail_from (self, start);
    }
  fit_xsd_characters_add_range (self->out, first, last);
  return TRUE;
}

/* After its opening bracket. [A-[B]] becomes (?:(?![B])[A]). */
static gboolean
read_class (Parser *self)
{
  gsize start = self->out->len;

  g_string_append (self->out, take (self, "^") ? "[^" : "[");
  for (gboolean is_first = TRUE; is_first ? *self->at != '\0' : !is_at_end_of_members (self->at);
       is_first = FALSE)
    if (!read_range (self))
      return FALSE;
  g_string_append_c (self->out, ']');
  if (take (self, "-["))
    {
      g_autofree char *whole = g_strdup (self->out->str + start);

      g_string_append (g_string_truncate (self->out, start), "(?:(?!");
      if (!read_class (self))
        return FALSE;
      g_string_append_printf (self->out, ")%s)", whole);
    }
  return close_bracket (self, "]");
}

static gboolean
read_atom (Parser *self, double *n_positions)
{
  const char *start = self->at;
  gunichar c;

  *n_positions = 1;
  if (take (self, "("))
    return read_branches (self, n_positions) && close_bracket (self, ")");
  if (take (self, "["))
    return read_class (self);
  if (take (self, "."))
    {
      g_string_append (self->out, "[^\\n\\r]");
      return TRUE;
    }

  g_string_append_c (self->out, '[');
  if (!read_member (self, &c))
    return FALSE;
  /* XML Schema 1.0 allows a brace where it cannot be taken for a repeat. */
  if (is_among (*start, "?*+]") || (*start == '{' && is_among (start[1], ",0123456789")))
    return fail_from (self, start);
  if (c != NO_CHARACTER)
    fit_xsd_characters_add_range (self->out, c, c);
  g_string_append_c (self->out, ']');
  return TRUE;
}

static gboolean
read_count (Parser *self, guint64 *count)
{
  char *end;

  if (!g_ascii_isdigit (*self->at))
    return FALSE;
  *count = g_ascii_strtoull (self->at, &end, 10);
  self->at = end;
  return TRUE;
}

static gboolean
read_quantifier (Parser *self, guint64 *least, guint64 *most)
{
  const char *start = self->at;

  *least = is_among (*start, "?*") ? 0 : 1;
  *most = is_among (*start, "*+") ? UNBOUNDED : 1;
  if (take (self, "?") || take (self, "*") || take (self, "+") || !take (self, "{"))
    return TRUE;
  if (!read_count (self, least))
    {
      take_character (self);
      return fail_from (self, start);
    }
  *most = *least;
  if (take (self, ",") && !read_count (self, most))
    *most = UNBOUNDED;
  return close_bracket (self, "}") && (*least <= *most || fail_from (self, start));
}

/* Calls the group that was written from @start on, singly and in bundles. */
static void
write_calls (Parser *self, gsize start, guint least, guint most)
{
  GString *out = self->out;
  guint one = ++self->n_called;
  guint bundle = ++self->n_called;
  guint n_bundles = (most - least) / CALLS_IN_BUNDLE;

  g_string_append_printf (self->called, "(%s)((?%u){%d})", out->str + start, one, CALLS_IN_BUNDLE);
  g_string_truncate (out, start);
  g_string_append_printf (out, "(?%u){%u}(?%u){%u}", bundle, least / CALLS_IN_BUNDLE, one,
                          least % CALLS_IN_BUNDLE);
  /* What may follow is all the bundles and some of the rest, or else fewer bundles. */
  g_string_append_printf (out, "(?:(?%u){%u}(?%u){0,%u}", bundle, n_bundles, one,
                          (most - least) % CALLS_IN_BUNDLE);
  if (n_bundles > 0)
    g_string_append_printf (out, "|(?%u){0,%u}(?%u){0,%d}", bundle, n_bundles - 1, one,
                            CALLS_IN_BUNDLE - 1);
  g_string_append_c (out, ')');
}

/* Repeats the atom that was written from @start on. */
static void
write_repeat (Parser *self, gsize start, guint64 least, guint64 most)
{
  GString *out = self->out;

  if (most != UNBOUNDED && most > CALLS_IN_BUNDLE && self->called != NULL && out->str[start] == '(')
    write_calls (self, start, least, most);
  else if (most != UNBOUNDED)
    g_string_append_printf (out, "{%" G_GUINT64_FORMAT ",%" G_GUINT64_FORMAT "}", least, most);
  else if (least > 0 && out->str[start] == '[')
    {
      /* With a + or {n,}, matching all ways at once would keep one way for each count. */
      g_autofree char *class = g_strdup (out->str + start);

      g_string_append_printf (out, "{%" G_GUINT64_FORMAT "}%s*", least, class);
    }
  else
    g_string_append_printf (out, "{%" G_GUINT64_FORMAT ",}", least);
}

static gboolean
read_piece (Parser *self, double *n_positions)
{
  gsize start = self->out->len;
  guint64 least, most;

  if (!read_atom (self, n_positions) || !read_quantifier (self, &least, &most))
    return FALSE;
  if (most > FIT_XSD_MAX_COUNT && most != UNBOUNDED)
    {
      self->traits->drops_count = TRUE;
      most = UNBOUNDED;
    }
  if (least != 1 || most != 1)
    write_repeat (self, start, least, most);
  if (least > 1)
    self->traits->n_demanded += (double) least;
  *n_positions *= most != UNBOUNDED ? (double) MAX (most, 1) : (double) least + 1;
  return TRUE;
}

static gboolean
is_at_end_of_branch (const char *at)
{
  return *at == '\0' || *at == '|' || *at == ')';
}

static gboolean
read_branches (Parser *self, double *n_positions)
{
  *n_positions = 0;
  g_string_append (self->out, "(?:");
  for (gboolean has_branch = TRUE; has_branch;)
    {
      self->traits->has_anchor |= *self->at == '^';
      while (!is_at_end_of_branch (self->at))
        {
          double n_in_piece;

          self->traits->has_anchor |= *self->at == '$' && is_at_end_of_branch (self->at + 1);
          if (!read_piece (self, &n_in_piece))
            return FALSE;
          *n_positions += n_in_piece;
        }
      *n_positions += 1;
      has_branch = take (self, "|");
      g_string_append_c (self->out, has_branch ? '|' : ')');
    }
  return TRUE;
}

char *
fit_xsd_regex_translate (const char *source, gboolean is_compact, FitXsdTraits *traits,
                         GError **error)
{
  g_autoptr (GString) out = g_string_new (NULL);
  g_autoptr (GString) called = is_compact ? g_string_new (NULL) : NULL;
  Parser parser = { traits, source, source, out, error, called };

  *traits = (FitXsdTraits){ 0 };
  if (!read_branches (&parser, &traits->n_positions))
    return NULL;
  if (take (&parser, ")"))
    {
      fail_from (&parser, parser.at - 1);
      return NULL;
    }
  if (is_compact)
    g_string_append_printf (out, "(?(DEFINE)%s)", called->str);
  return g_string_free (g_steal_pointer (&out), FALSE);
}
