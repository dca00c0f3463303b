#include "model/fit-word-list.h"

#include <string.h>

#define SEPARATORS " \n"
#define BLOCK_LENGTH 65535
#define HASH_FACTOR 33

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

struct FitWordList
{
  GArray *blocks;      /* Block */
  GArray *words;       /* Word, in the same order */
  GArray *uses;        /* Use */
  GHashTable *numbers; /* a word → its place in @words */
  guint n_texts;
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

static void
find_in_block (const FitWordList *self, const Block *block, const char *part, guint8 *hits)
{
  const char *all = block->text->str;
  const Word *word = &g_array_index (self->words, Word, block->first_word);

  for (const char *at = strstr (all, part); at != NULL; at = strstr (all + word->end, part))
    {
      while (all + word->end <= at)
        word++;
      mark_uses (self, word, hits);
    }
}

guint8 *
fit_word_list_find (const FitWordList *self, const char *part)
{
  guint8 *hits = g_malloc0 (self->n_texts + 1);

  g_return_val_if_fail (*part != '\0', hits);

  for (guint i = 0; i < self->blocks->len; i++)
    find_in_block (self, &g_array_index (self->blocks, Block, i), part, hits);
  return hits;
}
