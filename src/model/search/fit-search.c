#include "model/search/fit-search.h"

#include <string.h>

#include "base/fit-text.h"
#include "ifc/fit-properties.h"
#include "ifc/fit-ref-reader.h"
#include "model/form/fit-form.h"
#include "schema/fit-labels.h"
#include "schema/fit-value-notation.h"

struct _FitSearch
{
  GObject parent_instance;
  FitDocument *document;       /* owns this */
  const FitLanguage *language; /* that the texts are in */
  const GPtrArray *catalogue;  /* that the fields are from */
  GPtrArray *words;            /* by serial number: all of a terminal's own, folded; or NULL */
  GHashTable *field_names;     /* FitTerminal → those of its form, as one of the next's values */
  GHashTable *folded_names;    /* the names of a form → the same, folded. Most forms are alike. */
  guint n_with_words;          /* these two count the document's terminals that have been read */
  guint n_with_field_names;
  char *wordless_query; /* the last that no words had, so that trying again need not look */
};

G_DEFINE_FINAL_TYPE (FitSearch, fit_search, G_TYPE_OBJECT)

static void
fit_search_finalize (GObject *object)
{
  FitSearch *self = FIT_SEARCH (object);

  g_free (self->wordless_query);
  g_hash_table_unref (self->folded_names);
  g_hash_table_unref (self->field_names);
  g_ptr_array_unref (self->words);
  g_object_unref (self->document);
  G_OBJECT_CLASS (fit_search_parent_class)->finalize (object);
}

static void
fit_search_class_init (FitSearchClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = fit_search_finalize;
}

static void
fit_search_init (FitSearch *self)
{
  self->words = g_ptr_array_new_with_free_func (g_free);
  self->field_names = g_hash_table_new (NULL, NULL);
  self->folded_names = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
}

static char **
locate_words (FitSearch *self, const FitTerminal *terminal)
{
  if (terminal->serial >= self->words->len)
    g_ptr_array_set_size (self->words, (int) terminal->serial + 1);
  return (char **) &self->words->pdata[terminal->serial];
}

static void
forget_fields (FitSearch *self)
{
  g_hash_table_remove_all (self->field_names);
  g_hash_table_remove_all (self->folded_names);
  self->n_with_field_names = 0;
}

static void
on_changed (FitSearch *self, GPtrArray *terminals, gboolean restructured)
{
  self->n_with_words = self->n_with_field_names = 0;
  for (guint i = 0; i < terminals->len; i++)
    {
      const FitTerminal *terminal = terminals->pdata[i];

      g_clear_pointer (locate_words (self, terminal), g_free);
      g_hash_table_remove (self->field_names, terminal);
      if (terminal->occurrences != NULL && terminal->occurrences->len > 0)
        g_hash_table_remove (self->field_names, terminal->occurrences->pdata[0]);
    }
  if (restructured)
    forget_fields (self);
}

static void
on_rooms_inferred (FitSearch *self, GPtrArray *terminals)
{
  on_changed (self, terminals, FALSE);
}

FitSearch *
fit_search_new (FitDocument *document)
{
  FitSearch *self = g_object_new (FIT_TYPE_SEARCH, NULL);

  self->document = g_object_ref (document);
  g_signal_connect_object (document, "changed", G_CALLBACK (on_changed), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "rooms-inferred", G_CALLBACK (on_rooms_inferred), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "requirements-changed", G_CALLBACK (forget_fields), self,
                           G_CONNECT_SWAPPED);
  return self;
}

static void
add_text (GString *all, const char *text)
{
  if (text != NULL)
    g_string_append_c (g_string_append (all, text), '\n');
}

static void
add_values (GString *all, FitRecords *records, const FitTerminal *terminal)
{
  g_autoptr (GPtrArray) properties = fit_properties_read (records, terminal->record);

  for (guint i = 0; i < properties->len; i++)
    {
      const FitStoredProperty *property = properties->pdata[i];
      const FitPropertyTemplate *known =
          fit_catalogue_find_property (records->version, property->key);
      const char *concept_name =
          known != NULL && known->spec.choices != NULL ? known->spec.concept_name : NULL;

      for (guint j = 0; property->value != NULL && j < property->value->n_items; j++)
        {
          const FitScalar *item = &property->value->items[j];
          g_autofree char *text = NULL;

          if (item->type == NULL || item->type->form == FIT_FORM_BOOLEAN)
            continue;
          text = fit_value_format_scalar (&(FitValueSpec){ 0 }, item,
                                          &(FitNotation){ .rounded = TRUE });
          add_text (all, text);
          add_text (all, fit_label_choice (concept_name, item->text, NULL));
          if (item->text != NULL)
            add_text (all, fit_label_standard_term (concept_name, item->text, NULL));
        }
    }
}

static void
add_refs (GString *all, FitRecords *records, const FitTerminal *terminal)
{
  for (FitRefSort sort = 0; sort < FIT_N_REF_SORTS; sort++)
    {
      g_autoptr (GPtrArray) refs = fit_ref_reader_list (records, sort, terminal->record);

      for (guint i = 0; i < refs->len; i++)
        {
          const FitExternalRef *ref = refs->pdata[i];
          /* A document's folders and host would find what has nothing to do with them. */
          g_autofree char *title = fit_external_ref_dup_title (ref);

          add_text (all, sort == FIT_REF_CLASSIFICATION ? ref->text : title);
        }
    }
}

static char *
read_words (FitDocument *document, const FitTerminal *terminal)
{
  g_autoptr (GString) all = g_string_new (NULL);

  add_text (all, terminal->name);
  add_text (all, terminal->description);
  add_text (all, terminal->tag);
  add_text (all, terminal->storey != NULL ? terminal->storey->title : NULL);
  add_text (all, fit_terminal_get_room_title (terminal));
  /* A type is found through those of its occurrences that are in the system. */
  if (terminal->role != FIT_ROLE_TYPE)
    for (const char *const *name = fit_document_get_systems (document, terminal); *name != NULL;
         name++)
      add_text (all, *name);
  if (terminal->type == NULL)
    {
      add_text (all, fit_label_kind (terminal->own_kind, NULL));
      add_text (all, fit_label_kind_plural (terminal->own_kind, NULL));
    }
  add_values (all, fit_document_get_records (document), terminal);
  add_refs (all, fit_document_get_records (document), terminal);
  return fit_text_fold (all->str);
}

static const char *
get_words (FitSearch *self, const FitTerminal *terminal)
{
  char **words = locate_words (self, terminal);

  if (*words == NULL)
    *words = read_words (self->document, terminal);
  return *words;
}

static gboolean
prepare_words (FitSearch *self, gint64 deadline)
{
  const GPtrArray *terminals = fit_document_get_terminals (self->document);

  if (self->language != fit_language_get_current ())
    {
      self->language = fit_language_get_current ();
      self->n_with_words = 0;
      g_ptr_array_set_size (self->words, 0);
      forget_fields (self);
    }
  if (self->n_with_words < terminals->len)
    g_clear_pointer (&self->wordless_query, g_free);
  while (self->n_with_words < terminals->len)
    {
      const FitTerminal *terminal = terminals->pdata[self->n_with_words++];

      if (*locate_words (self, terminal) != NULL)
        continue;
      get_words (self, terminal);
      if (g_get_monotonic_time () >= deadline)
        break;
    }
  return self->n_with_words == terminals->len;
}

/* A type's first occurrence stands for the rest, which have the same standard fields. */
static FitTerminal *
get_representative (FitTerminal *terminal)
{
  return terminal->type != NULL ? terminal->type->occurrences->pdata[0] : terminal;
}

static char *
read_field_names (FitSearch *self, FitTerminal *terminal)
{
  g_autoptr (FitForm) form = fit_form_new (self->document, terminal);
  g_autoptr (GPtrArray) fields = fit_form_list_properties (form);
  g_autoptr (GString) names = g_string_new (NULL);

  for (guint i = 0; i < fields->len; i++)
    fit_field_append_names (fields->pdata[i], names);
  if (!g_hash_table_contains (self->folded_names, names->str))
    g_hash_table_insert (self->folded_names, g_strdup (names->str), fit_text_fold (names->str));
  return g_hash_table_lookup (self->folded_names, names->str);
}

static gboolean
prepare_field_names (FitSearch *self, gint64 deadline)
{
  const GPtrArray *terminals = fit_document_get_terminals (self->document);
  const GPtrArray *catalogue = fit_catalogue_get_sets (fit_document_get_version (self->document));

  if (self->catalogue != catalogue)
    forget_fields (self);
  self->catalogue = catalogue;
  while (self->n_with_field_names < terminals->len)
    {
      FitTerminal *terminal = get_representative (terminals->pdata[self->n_with_field_names++]);

      if (g_hash_table_contains (self->field_names, terminal))
        continue;
      g_hash_table_insert (self->field_names, terminal, read_field_names (self, terminal));
      if (g_get_monotonic_time () >= deadline)
        break;
    }
  return self->n_with_field_names == terminals->len;
}

gboolean
fit_search_prepare (FitSearch *self, gint64 deadline)
{
  return prepare_words (self, deadline) && prepare_field_names (self, deadline);
}

static gboolean
has_words (FitSearch *self, const FitTerminal *terminal, const GPtrArray *words)
{
  for (guint i = 0; i < words->len; i++)
    if (strstr (get_words (self, terminal), words->pdata[i]) == NULL)
      return FALSE;
  return TRUE;
}

static void
find_by_words (FitSearch *self, const char *folded, FitMatches *found)
{
  const GPtrArray *tops = fit_document_get_top_terminals (self->document);
  g_auto (GStrv) words = g_strsplit_set (folded, " \n", -1);
  g_autoptr (GPtrArray) lacking = g_ptr_array_new ();

  for (guint i = 0; i < tops->len; i++)
    {
      const FitTerminal *top = tops->pdata[i];

      /* An occurrence needs only the words that its type lacks. */
      g_ptr_array_set_size (lacking, 0);
      for (char **word = words; *word != NULL; word++)
        if (strstr (get_words (self, top), *word) == NULL)
          g_ptr_array_add (lacking, *word);
      if (lacking->len == 0)
        fit_matches_add (found, top);
      for (guint j = 0; top->occurrences != NULL && j < top->occurrences->len; j++)
        if (has_words (self, top->occurrences->pdata[j], lacking))
          fit_matches_add (found, top->occurrences->pdata[j]);
    }
}

static void
find_by_id (FitSearch *self, const char *global_id, FitMatches *found)
{
  const GPtrArray *terminals = fit_document_get_terminals (self->document);

  for (guint i = 0; i < terminals->len; i++)
    if (g_str_equal (((FitTerminal *) terminals->pdata[i])->global_id, global_id))
      fit_matches_add (found, terminals->pdata[i]);
}

static void
find_by_field (FitSearch *self, const char *folded, FitMatches *found)
{
  const GPtrArray *terminals = fit_document_get_terminals (self->document);
  g_autoptr (GHashTable) matching = g_hash_table_new (NULL, NULL);
  GHashTableIter iter;
  gpointer names;

  g_hash_table_iter_init (&iter, self->folded_names);
  while (g_hash_table_iter_next (&iter, NULL, &names))
    if (strstr (names, folded) != NULL)
      g_hash_table_add (matching, names);
  for (guint i = 0; g_hash_table_size (matching) > 0 && i < terminals->len; i++)
    {
      FitTerminal *terminal = terminals->pdata[i];

      names = g_hash_table_lookup (self->field_names, get_representative (terminal));
      if (!fit_matches_contain (found, terminal->type) && g_hash_table_contains (matching, names))
        fit_matches_add (found, terminal);
    }
}

FitMatches *
fit_search_try (FitSearch *self, const char *query, gint64 deadline)
{
  g_autofree char *trimmed = fit_text_trim (query);
  g_autofree char *folded = fit_text_fold (trimmed);
  g_autoptr (FitMatches) found = fit_matches_new ();

  if (!prepare_words (self, deadline))
    return NULL;
  if (g_strcmp0 (trimmed, self->wordless_query) != 0)
    find_by_words (self, folded, found);
  if (fit_document_knows_id (self->document, trimmed))
    find_by_id (self, trimmed, found);
  if (!fit_matches_is_empty (found))
    return g_steal_pointer (&found);

  g_free (self->wordless_query);
  self->wordless_query = g_steal_pointer (&trimmed);
  if (!prepare_field_names (self, deadline))
    return NULL;
  find_by_field (self, folded, found);
  return g_steal_pointer (&found);
}

FitMatches *
fit_search_find (FitSearch *self, const char *query)
{
  return fit_search_try (self, query, G_MAXINT64);
}
