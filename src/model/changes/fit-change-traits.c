#include "model/changes/fit-change-traits.h"

#include "model/changes/fit-operation.h"
#include "model/edit/fit-type-details.h"
#include "model/edit/fit-type-merge.h"
#include "model/match/fit-trait-reader.h"

static const char *const attributes[FIT_N_TRAITS] = {
  [FIT_TRAIT_KIND] = FIT_ATTRIBUTE_KIND,
  [FIT_TRAIT_NAME] = FIT_ATTRIBUTE_NAME,
  [FIT_TRAIT_TAG] = FIT_ATTRIBUTE_TAG,
};

static void
add_key (GPtrArray *keys, GHashTable *seen, const char *key)
{
  if (key != NULL && g_hash_table_add (seen, (gpointer) key))
    g_ptr_array_add (keys, (gpointer) key);
}

GPtrArray *
fit_change_traits_list_keys (const FitChangeSet *changes)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (g_str_hash, g_str_equal);
  GPtrArray *keys = g_ptr_array_new ();

  for (const GList *link = fit_change_set_list (changes); link != NULL; link = link->next)
    {
      const FitChange *change = link->data;

      add_key (keys, seen, change->terminal);
      add_key (keys, seen, fit_operation_get_named_terminal (change, change->old_value));
      add_key (keys, seen, fit_operation_get_named_terminal (change, change->new_value));
      add_key (keys, seen, fit_type_merge_get_heir (change));
      for (char **at = change->new_details; at != NULL && *at != NULL; at += 2)
        if (fit_type_details_name_a_type (at[0]))
          add_key (keys, seen, at[1]);
    }
  return keys;
}

gboolean
fit_change_traits_concern_others (const FitChangeSet *changes)
{
  for (const GList *link = fit_change_set_list (changes); link != NULL; link = link->next)
    if (((FitChange *) link->data)->operation == FIT_CHANGE_ADOPT ||
        ((FitChange *) link->data)->operation == FIT_CHANGE_ASSIGN_TYPE)
      return TRUE;
  return FALSE;
}

/* Gives @traits what the terminal had before its @changes, which may be NULL. */
static void
turn_back (FitTraits *traits, const GPtrArray *changes)
{
  for (guint i = 0; changes != NULL && i < changes->len; i++)
    {
      const FitChange *change = changes->pdata[i];

      if (change->operation == FIT_CHANGE_ASSIGN_TYPE)
        traits->texts[FIT_TRAIT_TYPE] = fit_value_get_text (change->old_value);
      for (FitTrait trait = 0; change->field_key != NULL && trait < FIT_N_TRAITS; trait++)
        if (g_strcmp0 (attributes[trait], change->field_key) == 0)
          traits->texts[trait] = fit_value_get_text (change->old_value);
    }
}

static void
add_mark (GHashTable *marks, const char *text)
{
  if (text != NULL && *text != '\0')
    g_hash_table_add (marks, (gpointer) text);
}

static gboolean
has_mark (GHashTable *marks, const char *text)
{
  return text != NULL && g_hash_table_contains (marks, text);
}

static void
add_marked (FitTraitTable *table, FitDocument *document, const GPtrArray *terminals,
            GHashTable *marks)
{
  for (guint i = 0; i < terminals->len; i++)
    {
      const FitTerminal *terminal = terminals->pdata[i];

      if (has_mark (marks, terminal->name) || has_mark (marks, terminal->tag))
        fit_trait_reader_add (table, document, terminal);
    }
}

/* As the document has them now. */
static FitTraitTable *
read_with_lookalikes (const FitChangeSet *changes, FitDocument *document)
{
  g_autoptr (GPtrArray) keys = fit_change_traits_list_keys (changes);
  g_autoptr (GHashTable) types = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) marks = g_hash_table_new (g_str_hash, g_str_equal);
  FitTraitTable *table = fit_trait_table_new ();

  for (guint i = 0; i < keys->len; i++)
    {
      const FitTerminal *terminal = fit_document_lookup_any (document, keys->pdata[i]);
      const FitTerminal *type;

      add_mark (marks, fit_change_set_find_name (changes, keys->pdata[i]));
      if (terminal == NULL)
        continue;
      add_mark (marks, terminal->name);
      add_mark (marks, terminal->tag);
      fit_trait_reader_add (table, document, terminal);
      type = terminal->occurrences != NULL ? terminal : fit_terminal_get_any_type (terminal);
      if (type != NULL && g_hash_table_add (types, (gpointer) type))
        fit_trait_reader_add_all (table, document, type->occurrences);
    }
  add_marked (table, document, fit_document_get_terminals (document), marks);
  if (fit_change_traits_concern_others (changes))
    {
      add_marked (table, document, fit_document_get_others (document), marks);
      add_marked (table, document, fit_document_get_generic_types (document), marks);
    }
  return table;
}

void
fit_change_traits_note (FitChangeSet *changes, FitDocument *document)
{
  g_autoptr (FitTraitTable) present = NULL;
  g_autoptr (FitTraitTable) former = fit_trait_table_new ();
  const GPtrArray *all;

  if (fit_change_set_get_size (changes) == 0)
    return;
  present = read_with_lookalikes (changes, document);
  all = fit_trait_table_list (present);
  for (guint i = 0; i < all->len; i++)
    {
      FitTraits traits = *(FitTraits *) all->pdata[i];
      const GPtrArray *its_own = fit_change_set_list_for (changes, traits.key);

      if (fit_traits_are_of_type (&traits) &&
          fit_change_set_find_creation (changes, traits.key) != NULL)
        continue;
      turn_back (&traits, its_own);
      fit_trait_table_add (former, &traits);
    }
  fit_change_set_put_traits (changes, former);
}

static void
add_told (FitTraitTable *table, const FitChangeSet *changes, const char *key, const char *role,
          const char *name)
{
  FitTraits traits = { key, { [FIT_TRAIT_ROLE] = role }, .is_partial = TRUE };
  const FitChange *removal;

  if (key == NULL || fit_trait_table_find (table, key) != NULL ||
      fit_change_set_find_creation (changes, key) != NULL)
    return;
  removal = fit_change_set_find_operation (changes, key, FIT_CHANGE_REMOVE_TYPE);
  traits.texts[FIT_TRAIT_NAME] = name != NULL ? name : fit_change_set_find_name (changes, key);
  if (removal != NULL)
    {
      traits.texts[FIT_TRAIT_ROLE] = FIT_TRAITS_OF_TYPE;
      traits.texts[FIT_TRAIT_FAMILY] = fit_value_get_text (removal->old_value);
      traits.texts[FIT_TRAIT_TAG] = fit_change_details_find (
          (const char *const *) removal->old_details, attributes[FIT_TRAIT_TAG]);
    }
  turn_back (&traits, fit_change_set_list_for (changes, key));
  fit_trait_table_add (table, &traits);
}

FitTraitTable *
fit_change_traits_recall (const FitChangeSet *changes)
{
  FitTraitTable *table = fit_trait_table_new ();

  fit_trait_table_add_all (table, fit_change_set_get_traits (changes));
  for (const GList *link = fit_change_set_list (changes); link != NULL; link = link->next)
    {
      const FitChange *change = link->data;

      add_told (table, changes, fit_operation_get_named_terminal (change, change->old_value),
                FIT_TRAITS_OF_TYPE, change->old_type_name);
      add_told (table, changes, fit_operation_get_named_terminal (change, change->new_value),
                FIT_TRAITS_OF_TYPE, change->new_type_name);
      if (change->operation == FIT_CHANGE_ASSIGN_TYPE)
        add_told (table, changes, change->terminal, FIT_TRAITS_OF_ELEMENT, NULL);
    }
  for (const GList *link = fit_change_set_list (changes); link != NULL; link = link->next)
    add_told (table, changes, ((FitChange *) link->data)->terminal, NULL, NULL);
  return table;
}
