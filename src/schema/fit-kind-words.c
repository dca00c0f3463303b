#include "schema/fit-kind-words.h"

#include <string.h>

#include "schema/fit-data-file.h"
#include "schema/fit-name-words.h"

#define N_BUCKETS 8192
#define MAX_PARTS_OF_NAME 4

/* See data/kind-words.tsv. */
typedef enum
{
  ROLE_STRONG,
  ROLE_WEAK,
  ROLE_VAGUE,
  ROLE_PIECE,
  ROLE_PART,
  ROLE_OTHER,
  ROLE_IGNORE,
  ROLE_WITH,
  ROLE_EXTRA,
  ROLE_SUFFIX,
  N_ROLES,
} Role;

static const char *const role_names[N_ROLES] = {
  "strong", "weak", "vague", "piece", "part", "other", "ignore", "with", "extra", "suffix",
};

typedef struct
{
  Role role;
  FitKindSet kinds[FIT_N_VERSIONS];
  FitKindSet alternatives[FIT_N_VERSIONS];
} Meaning;

typedef struct Word Word;

struct Word
{
  Word *next; /* in its bucket, which has the longest first */
  const Meaning *meaning;
  gsize length;
  char pattern[]; /* folded, without the space on a side that may go on */
};

/* By the first three bytes, which every pattern has. */
static guint
choose_bucket (const char *text)
{
  const guchar *bytes = (const guchar *) text;

  return (bytes[0] * 961U + bytes[1] * 31U + bytes[2]) % N_BUCKETS;
}

static void
add_word (Word **buckets, const char *text, const Meaning *meaning)
{
  gboolean is_anywhere = fit_name_words_is_spaceless (g_utf8_get_char (text));
  gsize skipped = is_anywhere || *text == '*';
  FitNameWords words;
  gsize length;
  Word **place;
  Word *word;

  fit_name_words_read (&words, text);
  length = words.length - skipped - (is_anywhere || g_str_has_suffix (text, "*"));
  if (length < 3 || length > words.length)
    g_error ("data/kind-words.tsv: “%s” is too short", text);
  place = &buckets[choose_bucket (words.text + skipped)];
  while (*place != NULL && (*place)->length > length)
    place = &(*place)->next;
  word = g_malloc (sizeof (Word) + length);
  *word = (Word){ *place, meaning, length };
  memcpy (word->pattern, words.text + skipped, length);
  *place = word;
}

static void
add_row (char **cells, gpointer buckets)
{
  Meaning *meaning = g_new0 (Meaning, 1);

  while (!g_str_equal (cells[0], role_names[meaning->role]))
    if (++meaning->role == N_ROLES)
      g_error ("data/kind-words.tsv: “%s” is no role", cells[0]);
  for (FitVersion version = 0; version < FIT_N_VERSIONS; version++)
    {
      meaning->kinds[version] = fit_kind_clue_parse_kinds (cells[1], version);
      meaning->alternatives[version] = fit_kind_clue_parse_kinds (cells[2], version);
    }
  for (char *rest = cells[3]; rest != NULL;)
    add_word (buckets, strsep (&rest, ","), meaning);
}

static gpointer
load_words (gpointer unused)
{
  Word **buckets = g_new0 (Word *, N_BUCKETS);

  fit_data_file_read_rows ("kind-words.tsv", 4, add_row, buckets);
  return buckets;
}

/* The longest that starts at @at. "WC - Cistern" is a toilet, and "WC cistern" its cistern. */
static inline const Word *
find_word (Word *const *buckets, const FitNameWords *name, gsize at)
{
  if (at + 3 > name->length)
    return NULL;
  for (const Word *word = buckets[choose_bucket (name->text + at)]; word != NULL; word = word->next)
    if (at + word->length <= name->length &&
        memcmp (word->pattern, name->text + at, word->length) == 0 &&
        ((word->meaning->role != ROLE_PIECE && word->meaning->role != ROLE_PART) ||
         name->clauses[at + 1] == name->clauses[at + word->length - 2]))
      return word;
  return NULL;
}

typedef struct
{
  FitKindSet wanted;
  FitVersion version;
  gboolean is_wary; /* vague words do not count */
} Question;

typedef struct
{
  FitKindClue clue;
  gboolean has_part;
  guint8 clause; /* of the first word that names a kind */
} Tally;

static void
count_word (Tally *tally, const Question *question, const Meaning *meaning, guint8 clause,
            gboolean goes_on)
{
  Role role = meaning->role;
  FitKindClue *clue = &tally->clue;
  gboolean is_detail = clue->kinds != 0 && clause > tally->clause;
  FitKindClue own = {
    role == ROLE_STRONG || role == ROLE_PIECE ? FIT_KIND_CLUE_STRONG : FIT_KIND_CLUE_WEAK,
    meaning->kinds[question->version] & question->wanted,
    meaning->alternatives[question->version] & question->wanted,
  };

  if (role == ROLE_OTHER)
    *clue = (FitKindClue){ FIT_KIND_CLUE_OTHER };
  tally->has_part |= role == ROLE_PART && !is_detail;
  if (own.kinds == 0 || (role == ROLE_PIECE && is_detail) ||
      (question->is_wary && (role == ROLE_VAGUE || (role == ROLE_WEAK && goes_on))))
    return;
  if (clue->kinds == 0)
    tally->clause = clause;
  if (own.strength > clue->strength)
    *clue = own;
  else if (own.strength == clue->strength && is_detail)
    fit_kind_clue_add_lesser (clue, own);
  else if (own.strength == clue->strength)
    clue->kinds |= own.kinds;
}

static FitKindClue
read_words (const FitNameWords *name, const Question *question)
{
  static GOnce once = G_ONCE_INIT;
  Word *const *buckets = g_once (&once, load_words, NULL);
  Tally tally = { 0 };

  for (gsize at = 0; at < name->length && tally.clue.strength != FIT_KIND_CLUE_OTHER;)
    {
      const Word *word = find_word (buckets, name, at);
      const Word *next;
      guint8 clause;

      if (word == NULL)
        {
          at++;
          continue;
        }
      if (word->meaning->role == ROLE_WITH ||
          (word->meaning->role == ROLE_EXTRA && tally.clue.kinds != 0))
        break;
      clause = name->clauses[at + 1];
      /* The next word needs the space between them too. */
      at += word->length - (word->pattern[word->length - 1] == ' ');
      next = find_word (buckets, name, at);
      if (next == NULL || next->meaning->role != ROLE_SUFFIX)
        count_word (&tally, question, word->meaning, clause, name->text[at] != ' ');
    }
  if (!tally.has_part)
    return tally.clue;
  return (FitKindClue){ tally.clue.strength == FIT_KIND_CLUE_NONE ? FIT_KIND_CLUE_PART
                                                                  : FIT_KIND_CLUE_OTHER };
}

static FitKindClue
read_name (const char *name, const Question *question)
{
  FitKindClue clue = { 0 };

  for (int i = 0; name != NULL && i < MAX_PARTS_OF_NAME; i++)
    {
      FitNameWords words;

      name = fit_name_words_read (&words, name);
      fit_kind_clue_add_lesser (&clue, read_words (&words, question));
      if (clue.strength != FIT_KIND_CLUE_NONE && clue.kinds == 0)
        break;
    }
  return clue;
}

FitKindClue
fit_kind_words_read (const char *name, FitKindSet wanted, FitVersion version)
{
  return read_name (name, &(Question){ wanted, version });
}

/* Whether @name is @part, or has it before a colon. Either may be NULL. */
static gboolean
starts_with_part (const char *name, const char *part)
{
  return name != NULL && part != NULL && g_str_has_prefix (name, part) &&
         (name[strlen (part)] == ':' || name[strlen (part)] == '\0');
}

gboolean
fit_kind_words_is_variant (const char *type_name, const char *own_name)
{
  const char *colon = own_name != NULL ? strchr (own_name, ':') : NULL;

  return colon != NULL && starts_with_part (colon + 1, type_name);
}

gboolean
fit_kind_words_name_a_terminal (const char *own_name, const char *type_name, FitVersion version)
{
  const Question question = { fit_kind_clue_list_kinds (NULL, version), version, .is_wary = TRUE };
  FitKindClue clue = read_name (own_name, &question);

  if (clue.strength != FIT_KIND_CLUE_OTHER && !fit_kind_words_is_variant (type_name, own_name) &&
      !starts_with_part (own_name, type_name))
    fit_kind_clue_add_equal (&clue, read_name (type_name, &question));
  return fit_kind_clue_get_kind (clue, version, NULL) != NULL;
}
