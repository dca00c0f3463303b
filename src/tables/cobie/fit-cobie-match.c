#include "tables/cobie/fit-cobie-match.h"

#include <string.h>

#include "base/fit-text.h"
#include "model/form/fit-lookup.h"

struct FitCobieIndex
{
  GHashTable *spelt; /* in both, NULL stands for several */
  GHashTable *folded;
};

FitCobieIndex *
fit_cobie_index_new (void)
{
  FitCobieIndex *self = g_new (FitCobieIndex, 1);

  *self = (FitCobieIndex){ g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL),
                           g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL) };
  return self;
}

void
fit_cobie_index_free (FitCobieIndex *self)
{
  g_hash_table_unref (self->folded);
  g_hash_table_unref (self->spelt);
  g_free (self);
}

static void
enter (GHashTable *items, char *key, gconstpointer item)
{
  gpointer known;
  gboolean is_shared = g_hash_table_lookup_extended (items, key, NULL, &known) && known != item;

  g_hash_table_insert (items, key, is_shared ? NULL : (gpointer) item);
}

void
fit_cobie_index_add (FitCobieIndex *self, const char *name, gconstpointer item)
{
  if (name == NULL)
    return;
  enter (self->spelt, g_strdup (name), item);
  enter (self->folded, fit_cobie_table_fold_name (name), item);
}

gpointer
fit_cobie_index_find (const FitCobieIndex *self, const char *name, guint *count)
{
  gpointer item = NULL;
  gboolean is_known = name != NULL && g_hash_table_lookup_extended (self->spelt, name, NULL, &item);
  g_autofree char *key = name != NULL && !is_known ? fit_cobie_table_fold_name (name) : NULL;

  if (key != NULL)
    is_known = g_hash_table_lookup_extended (self->folded, key, NULL, &item);
  if (count != NULL)
    *count = is_known + (is_known && item == NULL);
  return item;
}

static const char *
get_text (const FitCobieMatch *self, guint index, const char *column)
{
  return fit_cobie_table_get_text (self->table, fit_cobie_table_get_row (self->table, index),
                                   column);
}

static void
claim (FitCobieMatch *self, guint index, FitTerminal *terminal)
{
  self->terminals[index] = terminal;
  g_hash_table_add (self->matched, terminal);
}

static FitTerminal *
find_by_id (const FitCobieMatch *self, FitDocument *document, guint index)
{
  const char *id = get_text (self, index, "ExtIdentifier");
  FitTerminal *terminal =
      id != NULL ? fit_lookup_by_id (document, id, get_text (self, index, "Name"), NULL) : NULL;

  /* The export numbers repeated names, so a record's number counts for more than they do. */
  if (id != NULL && fit_document_lookup (document, id) != NULL)
    terminal = fit_document_lookup (document, id);
  if (terminal != NULL && terminal->role == FIT_ROLE_TYPE && self->table->which != FIT_COBIE_TYPE)
    return NULL;
  return terminal;
}

static gboolean
has_name (const FitTerminal *terminal, const char *name)
{
  g_autofree char *own = fit_cobie_table_fold_name (terminal->name != NULL ? terminal->name : "");
  g_autofree char *other = fit_cobie_table_fold_name (name != NULL ? name : "");

  return g_str_equal (own, other);
}

/* A row that was copied for another unit keeps the id, so the one that has the name too comes
 * first. */
static void
match_by_id (FitCobieMatch *self, FitDocument *document)
{
  for (int needs_name = TRUE; needs_name >= FALSE; needs_name--)
    for (guint i = 0; i < self->table->block.rows->len; i++)
      {
        FitTerminal *terminal = self->terminals[i] == NULL ? find_by_id (self, document, i) : NULL;

        if (terminal != NULL && !g_hash_table_contains (self->matched, terminal) &&
            (!needs_name || has_name (terminal, get_text (self, i, "Name"))))
          claim (self, i, terminal);
      }
}

/* Whether the row says itself that it is something else than a terminal, whatever its name. */
static gboolean
is_other (const FitCobieMatch *self, FitDocument *document, guint index)
{
  static const char *const vague[] = { "terminal", "proxy", "distribution", "object", NULL };
  const char *id = get_text (self, index, "ExtIdentifier");
  const char *entity = get_text (self, index, "ExtObject");
  const FitTerminal *known = id != NULL ? fit_document_lookup_any (document, id) : NULL;
  g_autofree char *key = g_ascii_strdown (entity != NULL ? entity : "", -1);

  if (known != NULL)
    return known->is_gone;
  for (const char *const *word = vague; *word != NULL; word++)
    if (strstr (key, *word) != NULL)
      return FALSE;
  return g_str_has_prefix (key, "ifc");
}

static void
note (const FitCobieMatch *self, FitImportLog *log, guint index, const char *column,
      const char *message)
{
  const FitCobieTable *table = self->table;
  const char *name = get_text (self, index, "Name");
  g_autofree char *shown = name != NULL ? fit_text_excerpt (name) : NULL;

  fit_import_log_add (
      log, FIT_IMPORT_NOTE,
      &(FitImportPlace){ table->block.sheet, fit_cobie_table_get_row (table, index)->number,
                         fit_cobie_table_get_heading (table, column)->column, shown },
      message);
}

static void
match_by_name (FitCobieMatch *self, FitDocument *document, FitImportLog *log)
{
  g_autoptr (FitCobieIndex) open = fit_cobie_index_new ();
  guint n_rows = self->table->block.rows->len;

  for (guint i = 0; i < n_rows; i++)
    if (self->terminals[i] == NULL && !is_other (self, document, i))
      fit_cobie_index_add (open, get_text (self, i, "Name"), &self->terminals[i]);
  for (guint i = 0; i < n_rows; i++)
    {
      const char *name = get_text (self, i, "Name");
      FitTerminal *terminal = NULL;
      guint n_terminals = 0;

      if (self->terminals[i] != NULL)
        continue;
      if (!is_other (self, document, i))
        terminal = fit_cobie_index_find (self->unmatched, name, &n_terminals);
      if (terminal != NULL && fit_cobie_index_find (open, name, NULL) != NULL &&
          !g_hash_table_contains (self->matched, terminal))
        claim (self, i, terminal);
      else if (n_terminals > 0)
        note (self, log, i, "Name",
              _ ("Several terminals or rows have this name, so the row is left out. Put the "
                 "terminal’s GlobalId in ExtIdentifier."));
      else if (find_by_id (self, document, i) != NULL)
        note (self, log, i, "ExtIdentifier",
              _ ("Another row has this ExtIdentifier, so this one is left out."));
      else if ((name != NULL || get_text (self, i, "ExtIdentifier") != NULL) &&
               !fit_sheet_row_is_one_cell (fit_cobie_table_get_row (self->table, i)))
        self->n_others++;
    }
}

FitCobieMatch *
fit_cobie_match_new (const FitCobieTable *table, FitDocument *document, FitImportLog *log)
{
  FitCobieMatch *self = g_new (FitCobieMatch, 1);
  const GPtrArray *terminals = fit_document_get_terminals (document);

  *self = (FitCobieMatch){ table, g_new0 (FitTerminal *, table->block.rows->len),
                           g_hash_table_new (NULL, NULL), fit_cobie_index_new (),
                           fit_cobie_index_new () };
  match_by_id (self, document);
  for (guint i = 0; i < terminals->len; i++)
    {
      const FitTerminal *terminal = terminals->pdata[i];

      if ((terminal->role == FIT_ROLE_TYPE) == (table->which == FIT_COBIE_TYPE) &&
          !g_hash_table_contains (self->matched, terminal))
        fit_cobie_index_add (self->unmatched, terminal->name, terminal);
    }
  match_by_name (self, document, log);
  for (guint i = 0; i < table->block.rows->len; i++)
    {
      const char *name = get_text (self, i, "Name");

      /* A row that is there twice has only one of its copies matched. */
      if (self->terminals[i] != NULL || find_by_id (self, document, i) == NULL)
        fit_cobie_index_add (self->rows, name, &self->terminals[i]);
    }
  return self;
}

void
fit_cobie_match_free (FitCobieMatch *self)
{
  fit_cobie_index_free (self->unmatched);
  fit_cobie_index_free (self->rows);
  g_hash_table_unref (self->matched);
  g_free (self->terminals);
  g_free (self);
}

FitTerminal *
fit_cobie_match_find (const FitCobieMatch *self, const char *name, gboolean *is_row)
{
  guint count;
  FitTerminal **place = fit_cobie_index_find (self->rows, name, &count);

  if (is_row != NULL)
    *is_row = count > 0;
  return place != NULL ? *place : NULL;
}
