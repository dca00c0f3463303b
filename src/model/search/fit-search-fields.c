#include "model/search/fit-search-fields.h"

#include "base/fit-i18n.h"
#include "model/form/fit-form.h"

struct FitFieldIndex
{
  FitDocument *document;
  const GPtrArray *catalogue;
  GHashTable *fields;      /* key and name → one FitField that stands for all such */
  GHashTable *lists;       /* the set of distinct GBytes, each an array of those */
  GHashTable *by_terminal; /* to one of those */
  guint n_read;            /* of the document's terminals */
};

FitFieldIndex *
fit_field_index_new (FitDocument *document)
{
  FitFieldIndex *self = g_new0 (FitFieldIndex, 1);

  self->document = document;
  self->fields =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) fit_field_free);
  self->lists =
      g_hash_table_new_full (g_bytes_hash, g_bytes_equal, (GDestroyNotify) g_bytes_unref, NULL);
  self->by_terminal = g_hash_table_new (NULL, NULL);
  return self;
}

void
fit_field_index_free (FitFieldIndex *self)
{
  g_hash_table_unref (self->by_terminal);
  g_hash_table_unref (self->lists);
  g_hash_table_unref (self->fields);
  g_free (self);
}

void
fit_field_index_forget (FitFieldIndex *self, FitTerminal *terminal)
{
  g_hash_table_remove (self->by_terminal, terminal);
  if (terminal->occurrences != NULL && terminal->occurrences->len > 0)
    g_hash_table_remove (self->by_terminal, terminal->occurrences->pdata[0]);
  self->n_read = 0;
}

void
fit_field_index_clear (FitFieldIndex *self)
{
  g_hash_table_remove_all (self->by_terminal);
  g_hash_table_remove_all (self->lists);
  g_hash_table_remove_all (self->fields);
  self->n_read = 0;
}

/* A type's first occurrence stands for the rest, which have the same standard fields. */
static FitTerminal *
get_deputy (FitTerminal *terminal)
{
  return terminal->type != NULL ? terminal->type->occurrences->pdata[0] : terminal;
}

static FitField *
share_field (FitFieldIndex *self, const FitField *field)
{
  g_autofree char *id = g_strconcat (field->key, "\n", field->name, NULL);
  FitField *known = g_hash_table_lookup (self->fields, id);

  if (known == NULL)
    {
      known = fit_field_copy (field);
      g_hash_table_insert (self->fields, g_steal_pointer (&id), known);
    }
  return known;
}

static void
read_terminal (FitFieldIndex *self, FitTerminal *terminal)
{
  g_autoptr (FitForm) form = fit_form_new (self->document, terminal);
  g_autoptr (GPtrArray) fields = fit_form_list_properties (form);
  g_autoptr (GBytes) list = NULL;

  for (guint i = 0; i < fields->len; i++)
    fields->pdata[i] = share_field (self, fields->pdata[i]);
  list = g_bytes_new (fields->pdata, fields->len * sizeof (gpointer));
  if (!g_hash_table_contains (self->lists, list))
    g_hash_table_add (self->lists, g_bytes_ref (list));
  g_hash_table_insert (self->by_terminal, terminal, g_hash_table_lookup (self->lists, list));
}

gboolean
fit_field_index_read (FitFieldIndex *self, gint64 deadline)
{
  const GPtrArray *terminals = fit_document_get_terminals (self->document);
  const GPtrArray *catalogue = fit_catalogue_get_sets (fit_document_get_version (self->document));

  if (self->catalogue != catalogue)
    fit_field_index_clear (self);
  self->catalogue = catalogue;
  while (self->n_read < terminals->len)
    {
      FitTerminal *terminal = terminals->pdata[self->n_read++];

      if (get_deputy (terminal) != terminal || g_hash_table_contains (self->by_terminal, terminal))
        continue;
      read_terminal (self, terminal);
      if (g_get_monotonic_time () >= deadline)
        break;
    }
  return self->n_read == terminals->len;
}

static GHashTable *
find_lists (FitFieldIndex *self, const char *folded_query)
{
  g_autoptr (GHashTable) matching = g_hash_table_new (NULL, NULL);
  GHashTable *lists = g_hash_table_new (NULL, NULL);
  GHashTableIter iter;
  gpointer item;

  g_hash_table_iter_init (&iter, self->fields);
  while (g_hash_table_iter_next (&iter, NULL, &item))
    if (fit_field_matches (item, folded_query))
      g_hash_table_add (matching, item);

  g_hash_table_iter_init (&iter, self->lists);
  while (g_hash_table_size (matching) > 0 && g_hash_table_iter_next (&iter, &item, NULL))
    {
      gsize size;
      const gpointer *fields = g_bytes_get_data (item, &size);

      for (gsize i = 0; i < size / sizeof (gpointer); i++)
        if (g_hash_table_contains (matching, fields[i]))
          g_hash_table_add (lists, item);
    }
  return lists;
}

FitMatches *
fit_field_index_find (FitFieldIndex *self, const char *folded_query)
{
  const GPtrArray *terminals = fit_document_get_terminals (self->document);
  g_autoptr (GHashTable) lists = find_lists (self, folded_query);
  FitMatches *found = fit_matches_new ();

  for (guint i = 0; g_hash_table_size (lists) > 0 && i < terminals->len; i++)
    {
      FitTerminal *terminal = terminals->pdata[i];

      if (!fit_matches_contain (found, terminal->type) &&
          g_hash_table_contains (lists,
                                 g_hash_table_lookup (self->by_terminal, get_deputy (terminal))))
        fit_matches_add (found, terminal->serial,
                         (terminal->type != NULL ? terminal->type : terminal)->serial);
    }
  return found;
}
