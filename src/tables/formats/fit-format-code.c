#include "tables/formats/fit-format-code.h"

#include <string.h>

#define N_NUMBER_SECTIONS 3

/* In the order in which they are tried. A letter stands for a run of itself. */
static const struct
{
  const char *text;
  FitSignKind kind;
} spellings[] = {
  { "general", FIT_SIGN_GENERAL },
  { "g/標準", FIT_SIGN_GENERAL },
  { "am/pm", FIT_SIGN_HALF_OF_DAY },
  { "a/p", FIT_SIGN_HALF_OF_DAY },
  { "aaaa", FIT_SIGN_JAPANESE_WEEKDAY },
  { "aaa", FIT_SIGN_JAPANESE_WEEKDAY },
  { "e+", FIT_SIGN_EXPONENT },
  { "e-", FIT_SIGN_EXPONENT },
  { "0", FIT_SIGN_DIGIT },
  { "#", FIT_SIGN_DIGIT },
  { "?", FIT_SIGN_DIGIT },
  { ".", FIT_SIGN_POINT },
  { ",", FIT_SIGN_COMMA },
  { "%", FIT_SIGN_PERCENT },
  { "/", FIT_SIGN_SLASH },
  { "@", FIT_SIGN_TEXT },
  { "y", FIT_SIGN_YEAR },
  { "g", FIT_SIGN_ERA },
  { "e", FIT_SIGN_YEAR_OF_ERA },
  { "m", FIT_SIGN_MONTH },
  { "d", FIT_SIGN_DAY },
  { "h", FIT_SIGN_HOUR },
  { "s", FIT_SIGN_SECOND },
};

guint
fit_format_section_find (const FitFormatSection *self, FitSignKind first, FitSignKind last)
{
  for (guint i = 0; i < self->signs->len; i++)
    if (fit_format_section_get (self, i)->kind >= first &&
        fit_format_section_get (self, i)->kind <= last)
      return i;
  return self->signs->len;
}

gboolean
fit_format_section_has (const FitFormatSection *self, FitSignKind first, FitSignKind last)
{
  return fit_format_section_find (self, first, last) < self->signs->len;
}

const FitSign *
fit_format_section_get (const FitFormatSection *self, guint index)
{
  static const FitSign none = { FIT_SIGN_LITERAL, "" };

  return index < self->signs->len ? &g_array_index (self->signs, FitSign, index) : &none;
}

static void
sign_clear (gpointer data)
{
  g_free (((FitSign *) data)->text);
}

static void
section_free (gpointer data)
{
  FitFormatSection *section = data;

  g_array_unref (section->signs);
  g_free (section->locale);
  g_free (section);
}

static FitFormatSection *
add_section (GPtrArray *sections)
{
  FitFormatSection *section = g_new0 (FitFormatSection, 1);

  section->signs = g_array_new (FALSE, FALSE, sizeof (FitSign));
  g_array_set_clear_func (section->signs, sign_clear);
  g_ptr_array_add (sections, section);
  return section;
}

static FitSign *
add_sign (FitFormatSection *section, FitSignKind kind, const char *text, gsize length)
{
  g_array_append_vals (section->signs, &(FitSign){ kind, g_strndup (text, length) }, 1);
  return &g_array_index (section->signs, FitSign, section->signs->len - 1);
}

/* A currency with a locale, a condition or an elapsed time. Colours and the like show no text. */
static void
read_brackets (FitFormatSection *section, const char *start, gsize length)
{
  g_autofree char *text = g_ascii_strdown (start, (gssize) length);
  gsize n_relation = strspn (text, "<>=");

  if (*text == '$')
    {
      gsize dash = strcspn (text, "-");

      add_sign (section, FIT_SIGN_LITERAL, start + 1, dash - 1);
      g_free (section->locale);
      section->locale = g_strdup (text + MIN (dash + 1, length));
    }
  else if (n_relation > 0 && n_relation < sizeof section->relation)
    {
      g_strlcpy (section->relation, text, n_relation + 1);
      section->threshold = g_ascii_strtod (text + n_relation, NULL);
    }
  else if (length > 0 && strspn (text, "hms") == length)
    {
      FitSignKind kind = *text == 'h'   ? FIT_SIGN_HOUR
                         : *text == 'm' ? FIT_SIGN_MINUTE
                                        : FIT_SIGN_SECOND;

      add_sign (section, kind, start, length)->is_elapsed = TRUE;
    }
}

/* Gives what follows it. */
static const char *
read_sign (FitFormatSection *section, const char *at)
{
  const char *next = g_utf8_next_char (at);
  gsize length;

  if (*at == '"' || *at == '[')
    {
      length = strcspn (next, *at == '"' ? "\"" : "]");
      if (*at == '"')
        add_sign (section, FIT_SIGN_LITERAL, next, length);
      else
        read_brackets (section, next, length);
      return next + length + (next[length] != '\0');
    }
  /* After _ and *, a character only pads the cell. */
  if (strchr ("\\_*", *at) != NULL && *next != '\0')
    {
      length = g_utf8_next_char (next) - next;
      if (*at == '\\')
        add_sign (section, FIT_SIGN_LITERAL, next, length);
      return next + length;
    }
  for (gsize i = 0; i < G_N_ELEMENTS (spellings); i++)
    {
      const char *text = spellings[i].text;

      length = strlen (text);
      /* In ge-m-d, it is a year and a dash. */
      if (g_ascii_strncasecmp (at, text, length) != 0 ||
          (spellings[i].kind == FIT_SIGN_EXPONENT &&
           !fit_format_section_has (section, FIT_SIGN_DIGIT, FIT_SIGN_DIGIT)))
        continue;
      while (text[1] == '\0' && g_ascii_isalpha (*text) && g_ascii_tolower (at[length]) == *text)
        length++;
      add_sign (section, spellings[i].kind, at, length);
      return at + length;
    }
  add_sign (section, FIT_SIGN_LITERAL, at, next - at);
  return next;
}

/* An m is the minute after an hour or before a second. */
static void
find_minutes (FitFormatSection *section)
{
  FitSign *before = NULL;

  for (guint i = 0; i < section->signs->len; i++)
    {
      FitSign *sign = &g_array_index (section->signs, FitSign, i);

      if (sign->kind < FIT_SIGN_YEAR)
        continue;
      if (before != NULL && before->kind == FIT_SIGN_HOUR && sign->kind == FIT_SIGN_MONTH)
        sign->kind = FIT_SIGN_MINUTE;
      if (before != NULL && before->kind == FIT_SIGN_MONTH && sign->kind == FIT_SIGN_SECOND)
        before->kind = FIT_SIGN_MINUTE;
      before = sign;
    }
}

GPtrArray *
fit_format_code_parse (const char *code)
{
  GPtrArray *sections = g_ptr_array_new_with_free_func (section_free);
  FitFormatSection *section = add_section (sections);
  g_autofree char *valid = g_utf8_make_valid (code, -1);

  for (const char *at = valid; *at != '\0';)
    if (*at == ';')
      {
        section = add_section (sections);
        at++;
      }
    else
      at = read_sign (section, at);
  for (guint i = 0; i < sections->len; i++)
    find_minutes (sections->pdata[i]);
  return sections;
}

static gboolean
holds (const char *relation, double number, double threshold)
{
  if (number == threshold)
    return strchr (relation, '=') != NULL;
  return strchr (relation, number < threshold ? '<' : '>') != NULL;
}

const FitFormatSection *
fit_format_code_choose (const GPtrArray *sections, double number, gboolean *needs_minus)
{
  guint n_sections = MIN (sections->len, N_NUMBER_SECTIONS);
  gboolean has_conditions = FALSE;

  if (n_sections > 1 &&
      fit_format_section_has (sections->pdata[n_sections - 1], FIT_SIGN_TEXT, FIT_SIGN_TEXT))
    n_sections--;
  for (guint i = 0; i < n_sections; i++)
    {
      const FitFormatSection *section = sections->pdata[i];
      const char *relation = section->relation;

      has_conditions |= *relation != '\0';
      /* Without conditions, the sections are for positive numbers, negative ones and zero. */
      if (*relation == '\0' && i + 1 < n_sections)
        relation = i > 0 ? "<" : n_sections == 2 ? ">=" : ">";
      if (*relation != '\0' && !holds (relation, number, section->threshold))
        continue;
      /* A section that is for negative numbers alone spells their sign itself. */
      *needs_minus = number < 0 && (*relation == '\0' ? i == 0 || has_conditions
                                                      : *relation != '<' || section->threshold > 0);
      return section;
    }
  return NULL;
}
