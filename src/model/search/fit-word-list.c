#include "model/search/fit-word-list.h"

#include <string.h>

#define SEPARATORS " \n"
#define BLOCK_LENGTH 65535
#define HASH_FACTOR 33
/* Each keystroke asks again for the words before, and erasing for what was asked on the way. */
#define N_KEPT_ANSWERS 16

#define NO_USE G_MAXUINT32

typedef struct
{
  guint32 end; /* in its block, where the next word starts */
  guint32 last_use;
} Word;

/* Neighbouring texts that all have a word, as the terminals of one type do. */
typedef struct
{
  guint32 first_text;
  guint32 n_texts;
  guint32 earlier_use;
} Use;

/* Neighbouring words, each with a line break after it. It never moves, so they can be keys. */
typedef struct
{
  GString *text;
  guint first_word;
} Block;

typedef struct
{
  char *part;
  guint8 hits[]; /* for each text */
} Answer;

struct FitWordList
{
  GArray *blocks;      /* Block */
  GArray *words;       /* Word, in the same order */
  GArray *uses;        /* Use */
  GHashTable *numbers; /* a word → its place in @words */
  guint n_texts;
  guint byte_counts[G_MAXUINT8 + 1]; /* in the blocks */
  GQueue answers;                    /* the last used first */
};

static inline gboolean
ends_word (char c)
{
  return c == ' ' || c == '\n' || c == '\0';
}

static guint
hash_word (gconstpointer word)
{
  guint hash = 0;

  for (const char *c = word; !ends_word (*c); c++)
    hash = hash * HASH_FACTOR + (guchar) *c;
  return hash;
}

static gboolean
is_same_word (gconstpointer first, gconstpointer second)
{
  const char *a = first;
  const char *b = second;

  for (; !ends_word (*a); a++, b++)
    if (*a != *b)
      return FALSE;
  return ends_word (*b);
}

static void
clear_block (gpointer block)
{
  g_string_free (((Block *) block)->text, TRUE);
}

static void
answer_free (gpointer answer)
{
  g_free (((Answer *) answer)->part);
  g_free (answer);
}

FitWordList *
fit_word_list_new (void)
{
  FitWordList *self = g_new (FitWordList, 1);

  *self = (FitWordList){
    .blocks = g_array_new (FALSE, FALSE, sizeof (Block)),
    .words = g_array_new (FALSE, FALSE, sizeof (Word)),
    .uses = g_array_new (FALSE, FALSE, sizeof (Use)),
    .numbers = g_hash_table_new (hash_word, is_same_word),
  };
  g_array_set_clear_func (self->blocks, clear_block);
  return self;
}

void
fit_word_list_free (FitWordList *self)
{
  g_queue_clear_full (&self->answers, answer_free);
  g_hash_table_unref (self->numbers);
  g_array_unref (self->uses);
  g_array_unref (self->words);
  g_array_unref (self->blocks);
  g_free (self);
}

static GString *
find_room (FitWordList *self, gsize length)
{
  GString *text = self->blocks->len > 0
                      ? g_array_index (self->blocks, Block, self->blocks->len - 1).text
                      : NULL;

  if (text == NULL || text->len + length >= text->allocated_len)
    {
      text = g_string_sized_new (MAX (length, BLOCK_LENGTH));
      g_array_append_vals (self->blocks, &(Block){ text, self->words->len }, 1);
    }
  return text;
}

static Word *
obtain_word (FitWordList *self, const char *spelling, gsize length)
{
  gpointer number;

  if (!g_hash_table_lookup_extended (self->numbers, spelling, NULL, &number))
    {
      GString *text = find_room (self, length + 1);
      char *key = text->str + text->len;

      number = GUINT_TO_POINTER (self->words->len);
      g_string_append_c (g_string_append_len (text, spelling, (gssize) length), '\n');
      g_array_append_vals (self->words, &(Word){ (guint32) text->len, NO_USE }, 1);
      g_hash_table_insert (self->numbers, key, number);
      for (gsize i = 0; i < length; i++)
        self->byte_counts[(guchar) spelling[i]]++;
    }
  return &g_array_index (self->words, Word, GPOINTER_TO_UINT (number));
}

static void
add_use (FitWordList *self, Word *word, guint32 text)
{
  Use *last = word->last_use != NO_USE ? &g_array_index (self->uses, Use, word->last_use) : NULL;

  if (last != NULL && last->first_text + last->n_texts >= text)
    {
      last->n_texts = text - last->first_text + 1;
      return;
    }
  g_array_append_vals (self->uses, &(Use){ text, 1, word->last_use }, 1);
  word->last_use = self->uses->len - 1;
}

guint
fit_word_list_add_text (FitWordList *self, const char *text)
{
  g_queue_clear_full (&self->answers, answer_free);
  while (*(text += strspn (text, SEPARATORS)) != '\0')
    {
      gsize length = strcspn (text, SEPARATORS);

      add_use (self, obtain_word (self, text, length), self->n_texts);
      text += length;
    }
  return self->n_texts++;
}

static void
mark_uses (const FitWordList *self, const Word *word, guint8 *hits)
{
  for (guint32 i = word->last_use; i != NO_USE;)
    {
      const Use *use = &g_array_index (self->uses, Use, i);

      memset (hits + use->first_text, TRUE, use->n_texts);
      i = use->earlier_use;
    }
}

static gsize
find_rarest_byte (const FitWordList *self, const char *part)
{
  gsize rarest = 0;

  for (gsize i = 1; part[i] != '\0'; i++)
    if (self->byte_counts[(guchar) part[i]] < self->byte_counts[(guchar) part[rarest]])
      rarest = i;
  return rarest;
}

/* Jumping to each place of the rarest byte is many times faster than strstr() for short parts. */
static void
find_in_block (const FitWordList *self, const Block *block, const char *part, guint8 *hits)
{
  const char *all = block->text->str;
  const Word *word = &g_array_index (self->words, Word, block->first_word);
  gsize length = strlen (part);
  gsize rarest = find_rarest_byte (self, part);

  for (gsize start = 0; start + length < block->text->len;)
    {
      const char *at = strchr (all + start + rarest, part[rarest]);

      if (at == NULL)
        break;
      start = at - all - rarest;
      if (strncmp (all + start, part, length) != 0)
        {
          start++;
          continue;
        }
      while (word->end <= start)
        word++;
      mark_uses (self, word, hits);
      start = word->end;
    }
}

static Answer *
answer_new (const FitWordList *self, const char *part)
{
  Answer *answer = g_malloc0 (sizeof *answer + self->n_texts);

  answer->part = g_strdup (part);
  for (guint i = 0; i < self->blocks->len; i++)
    find_in_block (self, &g_array_index (self->blocks, Block, i), part, answer->hits);
  return answer;
}

static int
compare_parts (gconstpointer answer, gconstpointer part)
{
  return strcmp (((const Answer *) answer)->part, part);
}

const guint8 *
fit_word_list_find (FitWordList *self, const char *part)
{
  GList *known = g_queue_find_custom (&self->answers, part, compare_parts);
  Answer *answer;

  g_return_val_if_fail (*part != '\0', NULL);

  answer = known != NULL ? known->data : answer_new (self, part);
  if (known != NULL)
    g_queue_delete_link (&self->answers, known);
  g_queue_push_head (&self->answers, answer);
  if (self->answers.length > N_KEPT_ANSWERS)
    answer_free (g_queue_pop_tail (&self->answers));
  return answer->hits;
}
