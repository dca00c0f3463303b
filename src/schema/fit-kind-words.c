#include "schema/fit-kind-words.h"

#include <string.h>

#include "base/fit-text.h"
#include "schema/fit-data-file.h"

#define MAX_NAME_BYTES 512
#define PART_END '|'
#define DASH '\t'

typedef struct
{
  char *pattern; /* as normalise() gives it, without the space on a side that may go on */
  gsize dash;    /* where a space of the pattern has to be a dash in the name; 0 for nowhere */
  FitKindClueStrength strength;
  gboolean starts_extras;
  GStrv kinds;
  guint64 letters; /* a name that lacks one of them need not be searched */
} Word;

static gboolean
is_spaceless_script (gunichar c)
{
  return c >= 0x3000;
}

typedef enum
{
  IS_IN_WORD = 1 << 0,
  IS_DIGIT = 1 << 1,
  IS_UPPER = 1 << 2,
  IS_LOWER = 1 << 3,
  IS_SPACELESS = 1 << 4,
} Traits;

static Traits
find_traits (const char *at)
{
  gunichar c;

  if ((guchar) *at < 0x80)
    return g_ascii_isalnum (*at) * IS_IN_WORD | g_ascii_isdigit (*at) * IS_DIGIT |
           g_ascii_isupper (*at) * IS_UPPER | g_ascii_islower (*at) * IS_LOWER;
  c = g_utf8_get_char (at);
  return (g_unichar_isalnum (c) ? IS_IN_WORD : 0) | (g_unichar_isdigit (c) ? IS_DIGIT : 0) |
         (g_unichar_isupper (c) ? IS_UPPER : 0) | (g_unichar_islower (c) ? IS_LOWER : 0) |
         (is_spaceless_script (c) ? IS_SPACELESS : 0);
}

/* "WashHandBasin_600" has four words. */
static gboolean
starts_word (Traits previous, Traits current, Traits next)
{
  return (previous ^ current) & (IS_DIGIT | IS_SPACELESS) ||
         (current & IS_UPPER && (previous & IS_LOWER || (previous & IS_UPPER && next & IS_LOWER)));
}

/* Folded words with one space before and after each, and a mark where a part of the name ends. For
 * " - " that space is DASH: "WC - Spülkasten" is a toilet, and "WC-Spülkasten" its cistern. */
static char *
normalise (const char *name)
{
  g_autofree char *start = g_strndup (name, MAX_NAME_BYTES);
  g_autofree char *narrow = fit_text_narrow (start);
  g_autoptr (GString) spaced =
      g_string_append_c (g_string_sized_new (2 * strlen (narrow) + 2), ' ');
  Traits previous = 0;
  Traits next = find_traits (narrow);

  for (const char *at = narrow; *at != '\0'; at = g_utf8_next_char (at))
    {
      const char *end = g_utf8_next_char (at);
      Traits current = next;
      gboolean is_letter = current & IS_IN_WORD;

      next = find_traits (end);
      if (previous != 0 && (!is_letter || starts_word (previous, current, next)))
        g_string_append_c (spaced, ' ');
      if (is_letter)
        for (const char *byte = at; byte < end; byte++)
          g_string_append_c (spaced, *byte);
      else if (*at == ':')
        g_string_append_c (g_string_append_c (spaced, PART_END), ' ');
      else if (spaced->len > 1 && *at == '-' && at[1] == ' ' && at[-1] == ' ')
        spaced->str[spaced->len - 1] = DASH;
      previous = is_letter ? current : 0;
    }
  return fit_text_fold (g_string_append (spaced, previous != 0 ? " " : "")->str);
}

static char *
flatten (const char *text)
{
  return g_strdelimit (g_strdup (text), (const char[]){ DASH, '\0' }, ' ');
}

static guint64
collect_letters (const char *text)
{
  guint64 letters = 0;

  for (; *text != '\0'; text++)
    letters |= (guint64) 1 << (guchar) *text % 64;
  return letters;
}

static void
add_words (char **cells, gpointer words)
{
  Word word = { .kinds = g_strsplit (cells[1], ",", -1),
                .starts_extras = g_str_equal (cells[0], "with") };

  if (g_str_equal (cells[0], "strong"))
    word.strength = FIT_KIND_CLUE_STRONG;
  else if (g_str_equal (cells[0], "weak"))
    word.strength = FIT_KIND_CLUE_WEAK;
  else if (g_str_equal (cells[0], "other"))
    word.strength = FIT_KIND_CLUE_OTHER;

  for (char *rest = cells[2]; rest != NULL;)
    {
      const char *text = strsep (&rest, ",");
      g_autofree char *pattern = normalise (text);
      gboolean is_anywhere = is_spaceless_script (g_utf8_get_char (text));
      const char *start;

      if (is_anywhere || g_str_has_suffix (text, "*"))
        g_strchomp (pattern);
      start = pattern + (is_anywhere || *text == '*');
      word.pattern = flatten (start);
      word.dash = strchr (start, DASH) != NULL ? (gsize) (strchr (start, DASH) - start) : 0;
      word.letters = collect_letters (word.pattern);
      g_array_append_val (words, word);
    }
}

static int
compare_longest_first (gconstpointer a, gconstpointer b)
{
  const Word *one = a;
  const Word *other = b;
  int difference = (int) strlen (other->pattern) - (int) strlen (one->pattern);

  return difference != 0 ? difference : (int) other->dash - (int) one->dash;
}

static gpointer
load_words (gpointer unused)
{
  GArray *words = g_array_new (FALSE, FALSE, sizeof (Word));

  fit_data_file_read_rows ("kind-words.tsv", 3, add_words, words);
  g_array_sort (words, compare_longest_first);
  return words;
}

gboolean
fit_kind_clue_has_kind (const FitKindClue *self, const FitKindOfFamily *kind)
{
  for (guint i = 0; i < self->kinds->len; i++)
    {
      const FitKindOfFamily *own = &g_array_index (self->kinds, FitKindOfFamily, i);

      if (own->family == kind->family && g_str_equal (own->name, kind->name))
        return TRUE;
    }
  return FALSE;
}

void
fit_kind_clue_clear (FitKindClue *self)
{
  g_clear_pointer (&self->kinds, g_array_unref);
}

/* @kind is NULL for a word that names none. */
static void
count_kind (FitKindClue *clue, FitKindClueStrength strength, const FitKindOfFamily *kind)
{
  if (strength > clue->strength)
    *clue = (FitKindClue){ strength, g_array_set_size (clue->kinds, 0) };
  if (strength == clue->strength && kind != NULL && !fit_kind_clue_has_kind (clue, kind))
    g_array_append_val (clue->kinds, *kind);
}

/* It names the first of its kinds that this version has, in each family that has that. */
static void
count_word (FitKindClue *clue, const Word *word, const FitFamily *wanted, FitVersion version)
{
  const GPtrArray *families = fit_family_list ();
  gboolean is_found = FALSE;

  for (char **name = word->kinds; *name != NULL && !is_found; name++)
    for (guint i = 0; i < families->len; i++)
      if ((wanted == NULL || wanted == families->pdata[i]) &&
          fit_family_has_kind (families->pdata[i], version, *name))
        {
          count_kind (clue, word->strength, &(FitKindOfFamily){ families->pdata[i], *name });
          is_found = TRUE;
        }
  if (word->strength == FIT_KIND_CLUE_OTHER)
    count_kind (clue, word->strength, NULL);
}

/* Overwrites the match, but not the spaces round it, which its neighbours need. */
static void
hide (char *match, gsize length)
{
  for (gsize i = 0; i < length; i++)
    if (match[i] != ' ' || (i > 0 && i + 1 < length))
      match[i] = '.';
}

static char *
find_word (char *text, const char *dashed, const Word *word)
{
  char *match = strstr (text, word->pattern);

  while (match != NULL && word->dash != 0 && dashed[(gsize) (match - text) + word->dash] != DASH)
    match = strstr (match + 1, word->pattern);
  return match;
}

FitKindClue
fit_kind_clue_read (const char *name, const FitFamily *family, FitVersion version)
{
  static GOnce once = G_ONCE_INIT;
  const GArray *words = g_once (&once, load_words, NULL);
  g_autofree char *dashed = normalise (name);
  g_autofree char *text = flatten (dashed);
  guint64 letters = collect_letters (text);
  FitKindClue clue = { FIT_KIND_CLUE_NONE, g_array_new (FALSE, FALSE, sizeof (FitKindOfFamily)) };

  for (int is_extras_turn = 1; is_extras_turn >= 0; is_extras_turn--)
    for (guint i = 0; i < words->len; i++)
      {
        const Word *word = &g_array_index (words, Word, i);
        char *match;

        while (word->starts_extras == is_extras_turn && (word->letters & ~letters) == 0 &&
               (match = find_word (text, dashed, word)) != NULL)
          {
            hide (match, is_extras_turn ? (gsize) (strchrnul (match, PART_END) - match)
                                        : strlen (word->pattern));
            count_word (&clue, word, family, version);
          }
      }
  return clue;
}

gboolean
fit_kind_words_name_a_terminal (const char *own_name, const char *type_name, FitVersion version)
{
  g_auto (FitKindClue) own = fit_kind_clue_read (own_name != NULL ? own_name : "", NULL, version);
  g_auto (FitKindClue) type =
      fit_kind_clue_read (type_name != NULL ? type_name : "", NULL, version);

  return (own.strength > type.strength ? own : type).kinds->len == 1;
}
