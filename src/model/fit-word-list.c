#include "model/fit-word-list.h"

#include <string.h>

#define SEPARATORS " \n"
#define CHUNK_SIZE 65536

#define NO_USE G_MAXUINT32

typedef struct
{
  gsize end; /* where the next word starts */
  guint32 last_use;
} Word;

/* Neighbouring texts that all have a word, as the terminals of one type do. */
typedef struct
{
  guint32 first_text;
  guint32 n_texts;
  guint32 earlier_use;
} Use;

struct FitWordList
{
  GString *all;  /* each word, and a line break */
  GArray *words; /* Word, in the same order */
  GArray *uses;  /* Use */
  GStringChunk *keys;
  GHashTable *numbers; /* a word → its place in @words */
  guint n_texts;
};

FitWordList *
fit_word_list_new (void)
{
  FitWordList *self = g_new (FitWordList, 1);

  *self = (FitWordList){ g_string_new (NULL), g_array_new (FALSE, FALSE, sizeof (Word)),
                         g_array_new (FALSE, FALSE, sizeof (Use)), g_string_chunk_new (CHUNK_SIZE),
                         g_hash_table_new (g_str_hash, g_str_equal) };

  return self;
}

void
fit_word_list_free (FitWordList *self)
{
  g_hash_table_unref (self->numbers);
  g_string_chunk_free (self->keys);
  g_array_unref (self->uses);
  g_array_unref (self->words);
  g_string_free (self->all, TRUE);
  g_free (self);
}

static Word *
obtain_word (FitWordList *self, const char *spelling)
{
  gpointer number;

  if (!g_hash_table_lookup_extended (self->numbers, spelling, NULL, &number))
    {
      number = GUINT_TO_POINTER (self->words->len);
      g_string_append_c (g_string_append (self->all, spelling), '\n');
      g_array_append_vals (self->words, &(Word){ self->all->len, NO_USE }, 1);
      g_hash_table_insert (self->numbers, g_string_chunk_insert (self->keys, spelling), number);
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
  g_autofree char *copy = g_strdup (text);
  char *rest;

  for (char *word = strtok_r (copy, SEPARATORS, &rest); word != NULL;
       word = strtok_r (NULL, SEPARATORS, &rest))
    add_use (self, obtain_word (self, word), self->n_texts);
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

guint8 *
fit_word_list_find (const FitWordList *self, const char *part)
{
  guint8 *hits = g_malloc0 (self->n_texts + 1);
  const char *all = self->all->str;
  const Word *word = (const Word *) self->words->data;

  g_return_val_if_fail (*part != '\0', hits);

  for (const char *at = strstr (all, part); at != NULL; at = strstr (all + word->end, part))
    {
      while (all + word->end <= at)
        word++;
      mark_uses (self, word, hits);
    }
  return hits;
}
