#include "model/changes/fit-diff.h"

#include "base/fit-progress.h"
#include "model/changes/fit-change-set-json.h"
#include "model/changes/fit-operation.h"
#include "model/match/fit-trait-reader.h"

/* How well two terminals that share a GlobalId, or have none, must agree to be taken for one. */
typedef enum
{
  LIKENESS_NAME_TAG_AND_ROOM,
  LIKENESS_NAME_AND_TAG,
  LIKENESS_NAME,
  LIKENESS_ID,
  N_LIKENESSES,
} Likeness;

static char *
identify (const FitTerminal *terminal, Likeness likeness)
{
  const char *const marks[] = { terminal->name, terminal->tag,
                                terminal->space != NULL ? terminal->space->title : NULL };
  GString *identity = g_string_new (terminal->occurrences != NULL ? "type " : "element ");

  g_string_append (identity, terminal->global_id);
  for (gsize i = 0; i < G_N_ELEMENTS (marks) - likeness; i++)
    g_string_append (g_string_append_c (identity, '\n'), marks[i] != NULL ? marks[i] : "");
  return g_string_free (identity, FALSE);
}

/* From what identifies the terminals that have no partner yet to a GPtrArray of them. */
static GHashTable *
group_singles (const FitDiffSides *sides, FitDocument *document, Likeness likeness)
{
  const GPtrArray *terminals = fit_document_get_terminals (document);
  GHashTable *groups =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) g_ptr_array_unref);

  for (guint i = 0; i < terminals->len; i++)
    if (!g_hash_table_contains (sides->partners, terminals->pdata[i]))
      {
        g_autofree char *identity = identify (terminals->pdata[i], likeness);

        if (!g_hash_table_contains (groups, identity))
          g_hash_table_insert (groups, g_strdup (identity), g_ptr_array_new ());
        g_ptr_array_add (g_hash_table_lookup (groups, identity), terminals->pdata[i]);
      }
  return groups;
}

static int
compare_records (gconstpointer a, gconstpointer b)
{
  guint64 first = (*(FitTerminal *const *) a)->record;
  guint64 second = (*(FitTerminal *const *) b)->record;

  return (first > second) - (first < second);
}

static void
pair_terminals (const FitDiffSides *sides, FitTerminal *before, FitTerminal *after)
{
  g_hash_table_insert (sides->partners, before, after);
  g_hash_table_insert (sides->partners, after, before);
}

/* Of two that have one key. */
static gboolean
is_same_record (const FitTerminal *before, const FitTerminal *after)
{
  g_autofree char *first = identify (before, LIKENESS_NAME_TAG_AND_ROOM);
  g_autofree char *second = identify (after, LIKENESS_NAME_TAG_AND_ROOM);

  return g_str_equal (first, second);
}

/* Twins that agree in everything go by their order. With less to go on, there must be no choice,
 * and one that has another name too must be plainly the same record. */
static void
pair_group (const FitDiffSides *sides, GPtrArray *before, GPtrArray *after, Likeness likeness)
{
  FitTerminal *first = before->pdata[0];
  FitTerminal *second = after->pdata[0];

  if (before->len != after->len || (likeness != LIKENESS_NAME_TAG_AND_ROOM && before->len > 1) ||
      (likeness == LIKENESS_ID && !g_str_equal (first->key, second->key) &&
       (first->tag == NULL || g_strcmp0 (first->tag, second->tag) != 0)))
    return;
  g_ptr_array_sort (before, compare_records);
  g_ptr_array_sort (after, compare_records);
  for (guint i = 0; i < before->len; i++)
    pair_terminals (sides, before->pdata[i], after->pdata[i]);
}

/* What is a terminal in @document may be none in @other. */
static void
pair_by_key (const FitDiffSides *sides, FitDocument *document, FitDocument *other)
{
  const GPtrArray *terminals = fit_document_get_terminals (document);

  for (guint i = 0; i < terminals->len; i++)
    {
      FitTerminal *terminal = terminals->pdata[i];
      FitTerminal *partner = g_hash_table_contains (sides->partners, terminal)
                                 ? NULL
                                 : fit_document_lookup_any (other, terminal->key);

      if (partner != NULL && (partner->occurrences != NULL) == (terminal->occurrences != NULL) &&
          (terminal->key == terminal->global_id || is_same_record (partner, terminal)))
        pair_terminals (sides, partner, terminal);
    }
}

static void
find_partners (const FitDiffSides *sides)
{
  pair_by_key (sides, sides->new_document, sides->old_document);
  pair_by_key (sides, sides->old_document, sides->new_document);
  for (Likeness likeness = 0; likeness < N_LIKENESSES; likeness++)
    {
      g_autoptr (GHashTable) old_groups = group_singles (sides, sides->old_document, likeness);
      g_autoptr (GHashTable) new_groups = group_singles (sides, sides->new_document, likeness);
      GHashTableIter iter;
      gpointer identity;
      gpointer group;

      g_hash_table_iter_init (&iter, old_groups);
      while (g_hash_table_iter_next (&iter, &identity, &group))
        if (g_hash_table_contains (new_groups, identity))
          pair_group (sides, group, g_hash_table_lookup (new_groups, identity), likeness);
    }
}

static FitTraitTable *
read_all (FitDocument *document)
{
  FitTraitTable *table = fit_trait_table_new ();

  fit_trait_reader_add_all (table, document, fit_document_get_terminals (document));
  fit_trait_reader_add_all (table, document, fit_document_get_others (document));
  return table;
}

FitPairing *
fit_diff_find_pairing (FitDocument *old_document, FitDocument *new_document)
{
  g_autoptr (FitTraitTable) before = read_all (old_document);
  g_autoptr (FitTraitTable) after = read_all (new_document);
  g_autoptr (GHashTable) taken = g_hash_table_new (NULL, NULL);
  FitPairing *pairing = fit_pairing_new (before, after);

  /* Here a type that was split or merged is a difference, so each has at most one partner. */
  for (guint i = 0; i < pairing->pairs->len; i++)
    {
      FitPair *pair = pairing->pairs->pdata[i];

      pair->is_taken = pair->is_certain && pair->followers == NULL &&
                       fit_trait_table_find (before, pair->after->key) == NULL &&
                       g_hash_table_add (taken, (gpointer) pair->after);
      pair->is_wanted =
          pair->is_taken && (fit_document_lookup (old_document, pair->before->key) != NULL ||
                             fit_document_lookup (new_document, pair->after->key) != NULL);
    }
  return pairing;
}

static void
take_pairs (const FitDiffSides *sides, const FitPairing *pairing)
{
  for (guint i = 0; pairing != NULL && i < pairing->pairs->len; i++)
    {
      const FitPair *pair = pairing->pairs->pdata[i];

      if (pair->is_taken)
        pair_terminals (sides, fit_document_lookup_any (sides->old_document, pair->before->key),
                        fit_document_lookup_any (sides->new_document, pair->after->key));
    }
}

static void
compare (const FitDiffSides *sides, const FitTerminal *before, const FitTerminal *after)
{
  for (FitOperation operation = 0; operation < FIT_N_OPERATIONS; operation++)
    fit_operation_get_info (operation)->compare (sides, before, after);
}

static void
look_at_new (FitDiff *self, const FitDiffSides *sides, FitTerminal *after)
{
  const FitTerminal *before = g_hash_table_lookup (sides->partners, after);

  if (before == NULL && after->role != FIT_ROLE_TYPE)
    g_ptr_array_add (self->came, after);
  else
    compare (sides, before, after);
}

static void
look_at_old (FitDiff *self, const FitDiffSides *sides, FitTerminal *before)
{
  const FitTerminal *after = g_hash_table_lookup (sides->partners, before);

  if (after == NULL && before->role != FIT_ROLE_TYPE)
    g_ptr_array_add (self->went, before);
  else if (after == NULL || after->is_gone)
    compare (sides, before, after);
}

FitDiff *
fit_diff_new (FitDocument *old_document, FitDocument *new_document, GCancellable *cancellable,
              GError **error)
{
  return fit_diff_new_paired (old_document, new_document, NULL, cancellable, error);
}

FitDiff *
fit_diff_new_paired (FitDocument *old_document, FitDocument *new_document,
                     const FitPairing *pairing, GCancellable *cancellable, GError **error)
{
  const GPtrArray *new_terminals = fit_document_get_terminals (new_document);
  const GPtrArray *old_terminals = fit_document_get_terminals (old_document);
  g_autoptr (GHashTable) partners = g_hash_table_new (NULL, NULL);
  FitDiff *self = g_new (FitDiff, 1);
  const FitDiffSides sides = { old_document, new_document, partners, fit_change_set_new () };

  *self = (FitDiff){ sides.changes, g_ptr_array_new (), g_ptr_array_new () };
  take_pairs (&sides, pairing);
  find_partners (&sides);
  for (guint i = 0; i < new_terminals->len; i++)
    {
      if (!fit_progress_report (cancellable, i, new_terminals->len, error))
        {
          fit_diff_free (self);
          return NULL;
        }
      look_at_new (self, &sides, new_terminals->pdata[i]);
    }
  for (guint i = 0; i < old_terminals->len; i++)
    look_at_old (self, &sides, old_terminals->pdata[i]);
  return self;
}

void
fit_diff_free (FitDiff *self)
{
  g_ptr_array_unref (self->went);
  g_ptr_array_unref (self->came);
  fit_change_set_free (self->changes);
  g_free (self);
}

gboolean
fit_diff_is_empty (const FitDiff *self)
{
  return fit_change_set_get_size (self->changes) == 0 && self->came->len == 0 &&
         self->went->len == 0;
}

static void
write_terminals (FitJsonWriter *json, const char *name, const GPtrArray *terminals)
{
  fit_json_writer_begin_array (json, name);
  for (guint i = 0; i < terminals->len; i++)
    {
      const FitTerminal *terminal = terminals->pdata[i];

      fit_json_writer_begin_object (json, NULL);
      fit_json_writer_add_string (json, "id", terminal->key);
      fit_json_writer_add_string (json, "name", terminal->name);
      fit_json_writer_end_object (json);
    }
  fit_json_writer_end_array (json);
}

GBytes *
fit_diff_to_json (const FitDiff *self, const char *source)
{
  FitJsonWriter json = fit_change_set_begin_json (self->changes, source);

  write_terminals (&json, "came", self->came);
  write_terminals (&json, "went", self->went);
  return fit_change_set_end_json (self->changes, &json);
}
