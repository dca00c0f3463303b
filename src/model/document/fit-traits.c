#include "model/document/fit-traits.h"

#include <string.h>

#include "base/fit-facts.h"
#include "base/fit-i18n.h"
#include "base/fit-text.h"

struct FitTraitTable
{
  GPtrArray *list;
  GHashTable *by_key;
  GStringChunk *texts;
};

const char *
fit_trait_get_name (FitTrait trait)
{
  static const char *const names[] = { "role", "family", "kind",   "name",
                                       "tag",  "type",   "storey", "room" };

  G_STATIC_ASSERT (G_N_ELEMENTS (names) == FIT_N_TRAITS);
  return names[trait];
}

gboolean
fit_traits_are_of_type (const FitTraits *self)
{
  return g_strcmp0 (self->texts[FIT_TRAIT_ROLE], FIT_TRAITS_OF_TYPE) == 0;
}

const char *
fit_traits_get_title (const FitTraits *self)
{
  return self->texts[FIT_TRAIT_NAME] != NULL ? self->texts[FIT_TRAIT_NAME] : _ ("Unnamed");
}

FitTraitTable *
fit_trait_table_new (void)
{
  FitTraitTable *self = g_atomic_rc_box_new (FitTraitTable);

  *self = (FitTraitTable){ g_ptr_array_new_with_free_func (g_free),
                           g_hash_table_new (g_str_hash, g_str_equal), g_string_chunk_new (256) };
  return self;
}

FitTraitTable *
fit_trait_table_ref (FitTraitTable *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
clear_table (gpointer data)
{
  FitTraitTable *self = data;

  g_hash_table_unref (self->by_key);
  g_ptr_array_unref (self->list);
  g_string_chunk_free (self->texts);
}

void
fit_trait_table_unref (FitTraitTable *self)
{
  g_atomic_rc_box_release_full (self, clear_table);
}

void
fit_trait_table_add (FitTraitTable *self, const FitTraits *traits)
{
  FitTraits *copy;

  if (g_hash_table_contains (self->by_key, traits->key))
    return;
  copy = g_memdup2 (traits, sizeof *traits);
  copy->key = g_string_chunk_insert (self->texts, traits->key);
  for (FitTrait trait = 0; trait < FIT_N_TRAITS; trait++)
    copy->texts[trait] = traits->texts[trait] != NULL && *traits->texts[trait] != '\0'
                             ? g_string_chunk_insert (self->texts, traits->texts[trait])
                             : NULL;
  g_ptr_array_add (self->list, copy);
  g_hash_table_insert (self->by_key, (gpointer) copy->key, copy);
}

void
fit_trait_table_add_all (FitTraitTable *self, const FitTraitTable *others)
{
  for (guint i = 0; others != NULL && i < others->list->len; i++)
    fit_trait_table_add (self, others->list->pdata[i]);
}

const FitTraits *
fit_trait_table_find (const FitTraitTable *self, const char *key)
{
  return key != NULL ? g_hash_table_lookup (self->by_key, key) : NULL;
}

const GPtrArray *
fit_trait_table_list (const FitTraitTable *self)
{
  return self->list;
}

static void
append_excerpt (GString *facts, const char *text)
{
  g_autofree char *excerpt = text != NULL ? fit_text_excerpt (text) : NULL;

  fit_facts_append (facts, excerpt);
}

char *
fit_trait_table_describe (const FitTraitTable *self, const FitTraits *traits)
{
  const FitTraits *type = fit_trait_table_find (self, traits->texts[FIT_TRAIT_TYPE]);
  const char *tag = traits->texts[FIT_TRAIT_TAG];
  g_autofree char *labelled = tag != NULL ? g_strjoin (" ", _ ("Tag"), tag, NULL) : NULL;
  GString *facts = g_string_new (fit_traits_are_of_type (traits) ? _ ("Type") : NULL);

  if (type != NULL && strstr (fit_traits_get_title (traits), fit_traits_get_title (type)) == NULL)
    append_excerpt (facts, type->texts[FIT_TRAIT_NAME]);
  append_excerpt (facts, traits->texts[FIT_TRAIT_STOREY]);
  append_excerpt (facts, traits->texts[FIT_TRAIT_ROOM]);
  append_excerpt (facts, tag != NULL ? labelled : traits->key);
  return g_string_free (facts, FALSE);
}
