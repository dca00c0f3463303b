#include "review/fit-review-pairing.h"

#include "model/changes/fit-change-pairing.h"
#include "model/changes/fit-change-traits.h"
#include "model/match/fit-trait-reader.h"
#include "review/bcf/fit-markup.h"
#include "review/fit-review-private.h"

/* The traits of a review's terminals are being gathered. */
typedef struct
{
  FitReview *review;
  FitDocument *document;
  GHashTable *successors;
  GHashTable *in_changes; /* from the latest key of a terminal to an earlier one that changes use */
  FitTraitTable *table;
} Gathering;

/* The last key that the review knows for it, or an earlier one that the document has. */
static const char *
find_latest (GHashTable *successors, FitDocument *document, const char *key)
{
  for (guint i = g_hash_table_size (successors); i > 0 && key != NULL; i--)
    {
      if (!g_hash_table_contains (successors, key) || fit_document_knows_id (document, key))
        break;
      key = g_hash_table_lookup (successors, key);
    }
  return key;
}

static void
add_latest (const Gathering *self, const FitTraits *noted)
{
  FitTraits traits = *noted;
  const char *type = find_latest (self->successors, self->document, traits.texts[FIT_TRAIT_TYPE]);

  traits.texts[FIT_TRAIT_TYPE] = type != NULL && g_hash_table_contains (self->in_changes, type)
                                     ? g_hash_table_lookup (self->in_changes, type)
                                     : type;
  /* Under two keys, a terminal would be its own rival. */
  if (find_latest (self->successors, self->document, traits.key) == traits.key &&
      !g_hash_table_contains (self->in_changes, traits.key))
    fit_trait_table_add (self->table, &traits);
}

static void
add_all_latest (const Gathering *self, const FitTraitTable *table)
{
  const GPtrArray *all = fit_trait_table_list (table);

  for (guint i = 0; i < all->len; i++)
    add_latest (self, all->pdata[i]);
}

static void
add_occurrence (const Gathering *self, const char *type, const char *key)
{
  if (key != NULL && !g_str_equal (key, type))
    add_latest (self,
                &(FitTraits){ key,
                              { [FIT_TRAIT_ROLE] = FIT_TRAITS_OF_ELEMENT, [FIT_TRAIT_TYPE] = type },
                              .is_partial = TRUE });
}

/* The viewpoint of a type's topic selects its occurrences. */
static void
add_selected (const Gathering *self, const char *type)
{
  g_autofree char *guid = fit_markup_derive_guid (FIT_BCF_PURPOSE_REVIEW, type);
  const FitBcfTopic *topic = g_tree_lookup (self->review->bcf->topics, guid);
  g_autoptr (xmlDoc) viewpoint =
      topic != NULL ? fit_bcf_load (self->review->bcf, topic, FIT_BCF_VIEWPOINT) : NULL;
  xmlNode *components = fit_xml_first (fit_tree_root (viewpoint), "Components");

  FIT_FOR_EACH_CHILD (component, fit_xml_first (components, "Selection"), "Component")
  {
    g_autofree char *id = fit_xml_dup_attribute (component, "IfcGuid");

    add_occurrence (self, type, id);
  }
}

/* A title is the name, and then perhaps a place in brackets. */
static char *
find_name (const char *title, GHashTable *names)
{
  g_autofree char *name = g_strdup (title);
  char *bracket;

  while (!g_hash_table_contains (names, name) && (bracket = g_strrstr (name, " (")) != NULL)
    *bracket = '\0';
  return g_hash_table_contains (names, name) ? g_steal_pointer (&name) : g_strdup (title);
}

/* Of the topics of earlier releases, which noted no traits. */
static void
add_titled (const Gathering *self)
{
  GTree *titles = fit_review_index_get_titles (self->review->index);
  g_autoptr (GHashTable) names =
      g_tree_nnodes (titles) > 0 ? fit_trait_reader_collect_names (self->document) : NULL;

  FIT_FOR_EACH_NODE (node, titles)
  {
    g_autofree char *name = find_name (g_tree_node_value (node), names);

    add_latest (
        self,
        &(FitTraits){ g_tree_node_key (node), { [FIT_TRAIT_NAME] = name }, .is_partial = TRUE });
  }
}

static void
gather (const Gathering *self)
{
  const GPtrArray *all = fit_trait_table_list (self->table);
  GHashTableIter iter;
  FitReviewDraft *draft;

  g_hash_table_iter_init (&iter, self->review->drafts);
  while (g_hash_table_iter_next (&iter, NULL, (gpointer *) &draft))
    {
      const GPtrArray *noted = fit_trait_table_list (draft->subject->traits);

      for (guint i = 0; i < noted->len; i++)
        {
          FitTraits traits = *(FitTraits *) noted->pdata[i];

          traits.is_partial = TRUE;
          add_latest (self, &traits);
        }
    }
  add_all_latest (self, fit_review_index_get_traits (self->review->index));
  add_titled (self);
  for (guint i = 0, n_noted = all->len; i < n_noted; i++)
    {
      const FitTraits *traits = all->pdata[i];
      const FitTerminal *terminal = fit_document_lookup (self->document, traits->key);

      if (fit_traits_are_of_type (traits) || (terminal != NULL && terminal->role == FIT_ROLE_TYPE))
        add_selected (self, traits->key);
    }
}

static GHashTable *
map_to_changes (GHashTable *successors, FitDocument *document, const FitTraitTable *of_changes)
{
  const GPtrArray *all = fit_trait_table_list (of_changes);
  GHashTable *keys = g_hash_table_new (g_str_hash, g_str_equal);

  for (guint i = 0; i < all->len; i++)
    {
      const char *key = ((FitTraits *) all->pdata[i])->key;
      const char *latest = find_latest (successors, document, key);

      if (latest != key)
        g_hash_table_insert (keys, (gpointer) latest, (gpointer) key);
    }
  return keys;
}

static gboolean
is_approved (FitReview *self, const char *terminal)
{
  g_autoptr (GPtrArray) entries = fit_review_collect (self, terminal);

  for (guint i = 0; i < entries->len; i++)
    if (((FitReviewEntry *) entries->pdata[i])->fingerprint != NULL)
      return TRUE;
  return FALSE;
}

static void
add_type_if_approved (GHashTable *types, FitReview *self, const char *terminal,
                      const FitTraits *traits)
{
  if (traits != NULL && traits->texts[FIT_TRAIT_TYPE] != NULL && is_approved (self, terminal))
    g_hash_table_add (types, (gpointer) traits->texts[FIT_TRAIT_TYPE]);
}

/* The keys, in either export, of the types that have an approved occurrence. Its fingerprint says
 * which type it had, so these must be followed too. */
static GHashTable *
collect_types_of_approved (FitReview *self, const FitPairing *pairing)
{
  const FitTraitTable *const tables[] = { pairing->before, pairing->after };
  GHashTable *types = g_hash_table_new (g_str_hash, g_str_equal);

  for (gsize t = 0; pairing->pairs->len > 0 && t < G_N_ELEMENTS (tables); t++)
    {
      const GPtrArray *all = fit_trait_table_list (tables[t]);

      for (guint i = 0; i < all->len; i++)
        add_type_if_approved (types, self, ((FitTraits *) all->pdata[i])->key, all->pdata[i]);
    }
  for (guint i = 0; i < pairing->pairs->len; i++)
    {
      const FitPair *pair = pairing->pairs->pdata[i];

      add_type_if_approved (types, self, pair->before->key, pair->after);
    }
  return types;
}

/* @former is the latest key of its earlier terminal. */
static gboolean
needs_link (FitReview *self, const FitPair *pair, const char *former, GHashTable *types_of_approved)
{
  g_autoptr (GPtrArray) entries = fit_review_collect (self, former);

  if (pair->after == NULL)
    return entries->len > 0 || g_hash_table_contains (types_of_approved, pair->before->key);
  return (entries->len > 0 || g_hash_table_contains (types_of_approved, pair->after->key)) &&
         !fit_review_has_alias (self, pair->after->key, former);
}

gboolean
fit_review_has_strays (FitReview *self, FitDocument *document)
{
  FIT_FOR_EACH_NODE (node, fit_review_index_get_titles (self->index))
  if (!fit_document_knows_id (document, g_tree_node_key (node)))
    return TRUE;
  return !fit_trait_reader_finds_all (fit_review_index_get_traits (self->index), document);
}

FitPairing *
fit_review_find_pairing (FitReview *self, FitDocument *document, const FitChangeSet *changes,
                         const FitTraitTable *more)
{
  g_autoptr (GHashTable) successors = fit_review_map_successors (self);
  g_autoptr (FitTraitTable) table = fit_trait_table_new ();
  g_autoptr (FitChangeSet) none = fit_change_set_new ();
  g_autoptr (FitTraitTable) of_changes =
      fit_change_traits_recall (changes != NULL ? changes : none);
  g_autoptr (GHashTable) in_changes = map_to_changes (successors, document, of_changes);
  const Gathering gathering = { self, document, successors, in_changes, table };
  g_autoptr (GHashTable) types = NULL;
  FitPairing *pairing;

  if (more != NULL)
    add_all_latest (&gathering, more);
  gather (&gathering);
  pairing = fit_change_pairing_find (document, changes != NULL ? changes : none, table);
  types = collect_types_of_approved (self, pairing);
  for (guint i = 0; i < pairing->pairs->len; i++)
    {
      FitPair *pair = pairing->pairs->pdata[i];

      pair->is_wanted |=
          needs_link (self, pair, find_latest (successors, document, pair->before->key), types);
    }
  return pairing;
}

guint
fit_review_follow_pairing (FitReview *self, FitDocument *document, const FitPairing *pairing,
                           const char *author)
{
  g_autoptr (GHashTable) types = collect_types_of_approved (self, pairing);
  g_autoptr (GHashTable) successors = fit_review_map_successors (self);
  guint count = 0;

  for (guint i = 0; i < pairing->pairs->len; i++)
    {
      const FitPair *pair = pairing->pairs->pdata[i];
      const FitTerminal *terminal = pair->is_wanted && pair->is_taken
                                        ? fit_document_lookup (document, pair->after->key)
                                        : NULL;
      const char *former = find_latest (successors, document, pair->before->key);

      if (terminal == NULL || !needs_link (self, pair, former, types))
        continue;
      fit_review_add_link (self, document, terminal, former, pair->followers != NULL, author);
      count++;
    }
  if (count > 0)
    fit_review_announce (self, NULL);
  return count;
}
