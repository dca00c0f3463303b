#include "model/form/fit-ref-uses.h"

#include <string.h>

#include "base/fit-text.h"
#include "ifc/fit-ref-reader.h"

typedef struct
{
  FitExternalRef *ref;
  char *folded;
  char *sort_key;
} Choice;

struct FitRefChoices
{
  GArray *all;
};

static FitRefUse *
obtain_use (GArray *uses, GHashTable *positions, const FitExternalRef *ref)
{
  if (!g_hash_table_contains (positions, ref->text))
    {
      g_hash_table_insert (positions, ref->text, GUINT_TO_POINTER (uses->len));
      g_array_append_vals (uses, &(FitRefUse){ ref }, 1);
    }
  return &g_array_index (uses, FitRefUse,
                         GPOINTER_TO_UINT (g_hash_table_lookup (positions, ref->text)));
}

GArray *
fit_ref_uses_list (FitDocument *document, const GPtrArray *terminals, FitRefSort sort)
{
  g_autoptr (GHashTable) positions = g_hash_table_new (g_str_hash, g_str_equal);
  GArray *uses = g_array_new (FALSE, FALSE, sizeof (FitRefUse));

  for (guint i = 0; i < terminals->len; i++)
    {
      guint n_own;
      g_autoptr (GPtrArray) refs =
          fit_ref_fields_peek (document, terminals->pdata[i], sort, &n_own);

      for (guint j = 0; j < refs->len; j++)
        {
          FitRefUse *use = obtain_use (uses, positions, refs->pdata[j]);

          use->n_own += j < n_own;
          use->n_inherited += j >= n_own;
        }
    }
  return uses;
}

static void
choice_clear (gpointer data)
{
  g_free (((Choice *) data)->sort_key);
  g_free (((Choice *) data)->folded);
}

static int
compare_choices (gconstpointer a, gconstpointer b)
{
  const Choice *first = a;
  const Choice *second = b;
  int order = g_strcmp0 (first->ref->system, second->ref->system);

  return order != 0 ? order : strcmp (first->sort_key, second->sort_key);
}

FitRefChoices *
fit_ref_choices_new (FitDocument *document, FitRefSort sort)
{
  g_autoptr (GPtrArray) refs = fit_ref_reader_list_all (fit_document_get_records (document), sort);
  FitRefChoices *self = g_new (FitRefChoices, 1);

  self->all = g_array_new (FALSE, FALSE, sizeof (Choice));
  g_array_set_clear_func (self->all, choice_clear);
  for (guint i = 0; i < refs->len; i++)
    {
      FitExternalRef *ref = refs->pdata[i];
      const char *order = ref->code != NULL ? ref->code : ref->name;
      Choice choice = { ref };

      if (sort == FIT_REF_DOCUMENT && ref->location == NULL)
        continue;
      choice.folded = fit_text_fold (ref->text);
      choice.sort_key = order != NULL ? fit_text_sort_key (order) : g_strdup ("");
      g_array_append_val (self->all, choice);
    }
  g_array_sort (self->all, compare_choices);
  return self;
}

void
fit_ref_choices_free (FitRefChoices *self)
{
  g_array_unref (self->all);
  g_free (self);
}

GPtrArray *
fit_ref_choices_find (const FitRefChoices *self, const char *query)
{
  g_autofree char *folded = fit_text_fold (query);
  g_auto (GStrv) words = g_strsplit (folded, " ", -1);
  GPtrArray *found = g_ptr_array_new ();

  for (guint i = 0; i < self->all->len; i++)
    {
      const Choice *choice = &g_array_index (self->all, Choice, i);
      char **word = words;

      while (*word != NULL && strstr (choice->folded, *word) != NULL)
        word++;
      if (*word == NULL)
        g_ptr_array_add (found, choice->ref);
    }
  return found;
}
