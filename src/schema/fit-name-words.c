#include "schema/fit-name-words.h"

/* What one character may add: a space, and its letters. */
#define MAX_STEP (4 * G_UNICHAR_MAX_DECOMPOSITION_LENGTH + 4)
#define HIRAGANA_TO_KATAKANA 0x60

typedef enum
{
  GAP,
  DIGIT,
  UPPER,
  LOWER,
  SPACELESS,
} Sort;

typedef struct
{
  FitNameWords *words;
  gsize length;
  Sort previous;
  guint8 clause;
} Reading;

static inline void
append (Reading *reading, char byte)
{
  reading->words->clauses[reading->length] = reading->clause;
  reading->words->text[reading->length++] = byte;
}

static inline void
begin (Reading *reading, Sort sort, gboolean is_before_lower)
{
  Sort previous = reading->previous;

  if (previous != GAP &&
      (sort == previous ? sort == UPPER && is_before_lower : previous != UPPER || sort != LOWER))
    append (reading, ' ');
  if (sort == DIGIT && previous != DIGIT)
    reading->clause++;
  reading->previous = sort;
}

static inline void
add_ascii (Reading *reading, char c, char next)
{
  Sort sort = g_ascii_islower (c)   ? LOWER
              : g_ascii_isupper (c) ? UPPER
              : g_ascii_isdigit (c) ? DIGIT
                                    : GAP;

  if (sort == GAP && (c == ',' || c == ';' || c == ':' || c == '(' || c == '[' ||
                      (c == '-' && next == ' ' && reading->previous == GAP)))
    reading->clause++;
  begin (reading, sort, g_ascii_islower (next));
  if (sort != GAP)
    append (reading, (char) (c | 0x20));
}

static void
append_letter (Reading *reading, gunichar c)
{
  char bytes[6];
  int n_bytes = g_unichar_to_utf8 (c, bytes);

  for (int i = 0; i < n_bytes; i++)
    append (reading, bytes[i]);
}

/* Half-width kana have their voicing marks apart. Accents are dropped. */
static void
add_mark (Reading *reading, gunichar mark)
{
  char *text = reading->words->text;
  const char *last = g_utf8_prev_char (text + reading->length);
  gunichar whole;

  if (reading->previous == SPACELESS && g_unichar_compose (g_utf8_get_char (last), mark, &whole))
    {
      reading->length = last - text;
      append_letter (reading, whole);
    }
}

static void
add_decomposed (Reading *reading, gunichar c, char next)
{
  static const struct
  {
    gunichar letter;
    char plain[3];
  } spellings[] = {
    { 0xdf, "ss" }, { 0xe6, "ae" }, { 0xf8, "o" }, { 0x142, "l" }, { 0x153, "oe" }
  };

  if (c < 0x80)
    add_ascii (reading, (char) c, next);
  else if (g_unichar_ismark (c))
    add_mark (reading, c);
  else if (!g_unichar_isalpha (c))
    add_ascii (reading, c == 0x3001 || c == 0x2013 || c == 0x2014 ? ',' : ' ', next);
  else if (fit_name_words_is_spaceless (c))
    {
      begin (reading, SPACELESS, FALSE);
      append_letter (reading, c >= 0x3041 && c <= 0x3096 ? c + HIRAGANA_TO_KATAKANA : c);
    }
  else
    {
      /* Capitals keep their sharp s. */
      if (c != 0xdf || reading->previous != UPPER)
        begin (reading, g_unichar_isupper (c) ? UPPER : LOWER, FALSE);
      c = g_unichar_tolower (c);
      for (gsize i = 0; i < G_N_ELEMENTS (spellings); i++)
        if (spellings[i].letter == c)
          {
            for (const char *at = spellings[i].plain; *at != '\0'; at++)
              append (reading, *at);
            return;
          }
      append_letter (reading, c);
    }
}

/* Returns where the next character starts. */
static const char *
add_wide (Reading *reading, const char *at)
{
  gunichar c = g_utf8_get_char_validated (at, -1);
  gunichar parts[G_UNICHAR_MAX_DECOMPOSITION_LENGTH];
  gsize n_parts;

  if (!g_unichar_validate (c))
    return at + 1;
  at = g_utf8_next_char (at);
  n_parts = g_unichar_fully_decompose (c, TRUE, parts, G_N_ELEMENTS (parts));
  for (gsize i = 0; i < n_parts; i++)
    add_decomposed (reading, parts[i], *at);
  return at;
}

const char *
fit_name_words_read (FitNameWords *self, const char *name)
{
  Reading reading = { self };
  const char *at = name;
  const char *rest = NULL;

  append (&reading, ' ');
  while (*at != '\0' && rest == NULL && reading.length < FIT_NAME_WORDS_MAX_BYTES - MAX_STEP)
    if ((guchar) *at >= 0x80)
      at = add_wide (&reading, at);
    /* In "WC: basin" it is only punctuation. */
    else if (*at == ':' && (at[1] != ' ' || reading.previous == GAP))
      rest = at + 1;
    else
      {
        add_ascii (&reading, at[0], at[1]);
        at++;
      }
  begin (&reading, GAP, FALSE);
  self->length = reading.length;
  append (&reading, '\0');
  return rest;
}
