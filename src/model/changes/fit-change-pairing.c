#include "model/changes/fit-change-pairing.h"

#include "base/fit-text.h"
#include "model/changes/fit-change-traits.h"
#include "model/changes/fit-operation.h"
#include "model/edit/fit-type-details.h"
#include "model/edit/fit-type-merge.h"
#include "model/match/fit-trait-reader.h"

static gboolean
is_removed (const FitChangeSet *changes, const char *key)
{
  return fit_change_set_find_operation (changes, key, FIT_CHANGE_REMOVE_TYPE) != NULL;
}

static void
replace_text (char **text, const char *other)
{
  g_autofree char *former = *text;

  *text = g_strdup (other);
}

/* The later keys of the earlier types that the changes leave in the model. */
static GHashTable *
collect_lasting_types (const FitPairing *pairing, const FitChangeSet *changes)
{
  const GPtrArray *all = fit_trait_table_list (pairing->before);
  GHashTable *keys = g_hash_table_new (g_str_hash, g_str_equal);

  for (guint i = 0; i < all->len; i++)
    {
      const FitTraits *traits = all->pdata[i];

      if (traits->texts[FIT_TRAIT_TYPE] == NULL && !is_removed (changes, traits->key))
        g_hash_table_add (keys, (gpointer) fit_pairing_follow (pairing, traits->key));
    }
  return keys;
}

/* Adds the adoption of a type, the changes to its fields and its merge, for its @twin, unless that
 * has its own. A twin that is among the @lasting is not merged. */
static void
add_for_twin (FitChangeSet *result, const FitChangeSet *changes, const FitPair *twin,
              GHashTable *lasting)
{
  const GPtrArray *its_own = fit_change_set_list_for (changes, twin->before->key);
  const FitChange *removal =
      fit_change_set_find_operation (changes, twin->before->key, FIT_CHANGE_REMOVE_TYPE);

  if (removal != NULL && (fit_type_merge_get_heir (removal) == NULL ||
                          g_hash_table_contains (lasting, twin->after->key)))
    return;
  for (guint i = 0; its_own != NULL && i < its_own->len; i++)
    {
      g_autoptr (FitChange) change = fit_change_copy (its_own->pdata[i]);

      replace_text (&change->terminal, twin->after->key);
      if (change->operation != FIT_CHANGE_CREATE_TYPE &&
          fit_change_set_find_like (changes, change) == NULL &&
          fit_change_set_find_like (result, change) == NULL)
        fit_change_set_add (result, g_steal_pointer (&change));
    }
}

static gboolean
lacks_changes (FitDocument *document, const FitChangeSet *changes, const FitPair *twin,
               GHashTable *lasting)
{
  g_autoptr (FitChangeSet) its_own = fit_change_set_new ();
  g_autoptr (FitChangeSet) held = NULL;

  add_for_twin (its_own, changes, twin, lasting);
  held = fit_replay_select_saved (document, its_own);
  return fit_change_set_get_size (held) < fit_change_set_get_size (its_own);
}

/* Then nothing of the document need be read. */
static gboolean
has_only_kept_elements (FitDocument *document, const GPtrArray *keys)
{
  for (guint i = 0; i < keys->len; i++)
    {
      const FitTerminal *terminal = fit_document_lookup_any (document, keys->pdata[i]);

      if (terminal == NULL || terminal->occurrences != NULL)
        return FALSE;
    }
  return TRUE;
}

/* The terminals, and whatever else of the document an earlier one may have become. */
static void
read_later (FitTraitTable *after, FitDocument *document, const FitChangeSet *changes,
            const FitTraitTable *before)
{
  const GPtrArray *earlier = fit_trait_table_list (before);

  fit_trait_reader_add_all (after, document, fit_document_get_terminals (document));
  if (fit_change_traits_concern_others (changes))
    {
      fit_trait_reader_add_all (after, document, fit_document_get_others (document));
      fit_trait_reader_add_all (after, document, fit_document_get_generic_types (document));
    }
  for (guint i = 0; i < earlier->len; i++)
    {
      const FitTerminal *kept =
          fit_document_lookup_any (document, ((FitTraits *) earlier->pdata[i])->key);

      if (kept != NULL)
        fit_trait_reader_add (after, document, kept);
    }
}

FitPairing *
fit_change_pairing_find (FitDocument *document, const FitChangeSet *changes,
                         const FitTraitTable *more)
{
  g_autoptr (GPtrArray) keys = fit_change_traits_list_keys (changes);
  g_autoptr (FitTraitTable) after = fit_trait_table_new ();
  g_autoptr (FitTraitTable) before = fit_trait_table_new ();
  g_autoptr (FitTraitTable) told = NULL;
  g_autoptr (GHashTable) lasting = NULL;
  FitPairing *pairing;

  if (has_only_kept_elements (document, keys) &&
      (more == NULL || fit_trait_reader_finds_all (more, document)))
    return fit_pairing_new (before, after);
  told = fit_change_traits_recall (changes);
  fit_trait_table_add_all (before, fit_change_set_get_traits (changes));
  fit_trait_table_add_all (before, more);
  fit_trait_table_add_all (before, told);
  read_later (after, document, changes, before);
  for (guint i = 0; i < keys->len; i++)
    {
      const FitTerminal *terminal = fit_document_lookup (document, keys->pdata[i]);

      /* A type that the changes have created here before is no other's match. */
      if (terminal != NULL && fit_change_set_find_creation (changes, terminal->key) != NULL)
        fit_trait_table_add (before, &(FitTraits){ terminal->key });
    }

  pairing = fit_pairing_new (before, after);
  lasting = collect_lasting_types (pairing, changes);
  for (guint i = 0; i < keys->len; i++)
    {
      const GPtrArray *pairs = fit_pairing_list (pairing, keys->pdata[i]);

      for (guint k = 0; k < pairs->len; k++)
        {
          FitPair *pair = pairs->pdata[k];

          /* A type that was to go, and is plainly gone, needs no match. */
          pair->is_wanted = pair->followers != NULL
                                ? lacks_changes (document, changes, pair, lasting)
                                : pair->after != NULL || !is_removed (changes, keys->pdata[i]);
        }
    }
  return pairing;
}

/* The type that @change takes its terminal from may now be a twin of that. */
static const char *
follow_old_type (const FitPairing *pairing, const FitChange *change, const char *key)
{
  const FitTraits *element = fit_trait_table_find (pairing->after, change->terminal);
  const GPtrArray *pairs = fit_pairing_list (pairing, key);

  for (guint i = 0; element != NULL && i < pairs->len; i++)
    {
      const FitPair *pair = pairs->pdata[i];

      if (pair->is_taken && g_strcmp0 (pair->after->key, element->texts[FIT_TRAIT_TYPE]) == 0)
        return pair->after->key;
    }
  return fit_pairing_follow (pairing, key);
}

static void
replace_value (FitValue **value, const char *key)
{
  g_autoptr (FitValue) former = *value;

  *value = fit_value_new_label (key);
}

static void
follow_heir (const FitPairing *pairing, FitChange *change)
{
  const char *heir = fit_type_merge_get_heir (change);

  for (char **at = change->old_details; heir != NULL && *at != NULL; at += 2)
    if (at[1] == heir)
      replace_text (&at[1], fit_pairing_follow (pairing, g_steal_pointer (&heir)));
}

static FitChange *
rewrite_change (const FitPairing *pairing, const FitChange *original)
{
  FitChange *change = fit_change_copy (original);
  const char *old_type = fit_operation_get_named_terminal (original, original->old_value);
  const char *new_type = fit_operation_get_named_terminal (original, original->new_value);

  replace_text (&change->terminal, fit_pairing_follow (pairing, original->terminal));
  if (old_type != NULL)
    replace_value (&change->old_value, follow_old_type (pairing, change, old_type));
  if (new_type != NULL)
    replace_value (&change->new_value, fit_pairing_follow (pairing, new_type));
  for (char **at = change->new_details; at != NULL && *at != NULL; at += 2)
    if (fit_type_details_name_a_type (at[0]))
      replace_text (&at[1], fit_pairing_follow (pairing, at[1]));
  follow_heir (pairing, change);
  return change;
}

/* What cannot be made yet waits under the new keys, and may have to be matched again. */
static void
rewrite_traits (FitChangeSet *result, const FitPairing *pairing, const FitChangeSet *changes)
{
  const FitTraitTable *noted = fit_change_set_get_traits (changes);
  const GPtrArray *all = noted != NULL ? fit_trait_table_list (noted) : NULL;
  g_autoptr (FitTraitTable) table = fit_trait_table_new ();

  for (guint i = 0; all != NULL && i < all->len; i++)
    {
      FitTraits traits = *(FitTraits *) all->pdata[i];

      traits.key = fit_pairing_follow (pairing, traits.key);
      traits.texts[FIT_TRAIT_TYPE] = fit_pairing_follow (pairing, traits.texts[FIT_TRAIT_TYPE]);
      fit_trait_table_add (table, &traits);
    }
  fit_change_set_put_traits (result, table);
}

/* The export has itself made one type, @later, of one that was to go and one that stays. */
static gboolean
is_needless (const FitChangeSet *changes, const FitChange *change, const char *later,
             GHashTable *lasting)
{
  return is_removed (changes, change->terminal) && g_hash_table_contains (lasting, later);
}

FitChangeSet *
fit_change_pairing_rewrite (const FitPairing *pairing, const FitChangeSet *changes)
{
  g_autoptr (GHashTable) lasting = collect_lasting_types (pairing, changes);
  FitChangeSet *result = fit_change_set_new ();

  for (const GList *link = fit_change_set_list (changes); link != NULL; link = link->next)
    {
      const FitChange *original = link->data;
      g_autoptr (FitChange) change = rewrite_change (pairing, original);
      const FitChange *rival = NULL;

      if (is_needless (changes, original, change->terminal, lasting))
        continue;
      if (!g_str_equal (change->terminal, original->terminal))
        {
          rival = fit_change_set_find_like (result, change);
          if (rival == NULL && !is_needless (changes, change, change->terminal, lasting))
            rival = fit_change_set_find_like (changes, change);
        }
      if (rival != NULL && fit_value_equal (rival->new_value, change->new_value))
        continue;
      if (rival != NULL)
        replace_text (&change->terminal, original->terminal);
      fit_change_set_add (result, g_steal_pointer (&change));
    }
  for (guint i = 0; i < pairing->pairs->len; i++)
    {
      const FitPair *pair = pairing->pairs->pdata[i];

      if (pair->followers != NULL && pair->is_taken)
        add_for_twin (result, changes, pair, lasting);
    }
  rewrite_traits (result, pairing, changes);
  return result;
}

static char *
name_match (const FitPair *pair)
{
  g_autofree char *name = NULL;

  if (pair->after == NULL)
    return pair->n_rivals > 1 ? g_strdup (_ ("Several terminals fit it equally well.")) : NULL;
  name = fit_text_excerpt (fit_traits_get_title (pair->after));
  /* Translators: in these two, a terminal's name and its GlobalId. */
  return g_strdup_printf (pair->is_certain ? _ ("Its likely match is “%1$s”, %2$s.")
                                           : _ ("It may be “%1$s”, %2$s, but that is uncertain."),
                          name, pair->after->key);
}

void
fit_change_pairing_explain (const FitPairing *pairing, const GPtrArray *conflicts)
{
  for (guint i = 0; i < conflicts->len; i++)
    {
      FitConflict *conflict = conflicts->pdata[i];
      const FitChange *change = conflict->change;
      const FitPair *pair = fit_pairing_find (pairing, change->terminal);
      g_autofree char *message = NULL;
      g_autofree char *match = NULL;

      if (pair == NULL)
        pair = fit_pairing_find (pairing,
                                 fit_operation_get_named_terminal (change, change->new_value));
      if (pair == NULL || conflict->kind != FIT_CONFLICT_TERMINAL_GONE)
        continue;
      match = name_match (pair);
      message = g_steal_pointer (&conflict->message);
      conflict->message = g_strjoin (" ", message, match, NULL);
    }
}
