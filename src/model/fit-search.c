#include "model/fit-search.h"

#include <string.h>

#include "base/fit-text.h"
#include "model/fit-document-private.h"
#include "model/fit-property-reader.h"
#include "model/fit-search-fields.h"
#include "schema/fit-labels.h"
#include "schema/fit-notation.h"

struct _FitSearch
{
  GObject parent_instance;
  FitDocument *document;       /* owns this */
  const FitLanguage *language; /* that the texts are in */
  GHashTable *texts;           /* FitTerminal → all its own words, folded */
  GPtrArray *texts_in_order;   /* of the document's terminals, as far as they are read */
  FitFieldIndex *fields;
  char *wordless_query; /* the last that no text had, so that trying again need not look */
};

G_DEFINE_FINAL_TYPE (FitSearch, fit_search, G_TYPE_OBJECT)

static void
fit_search_finalize (GObject *object)
{
  FitSearch *self = FIT_SEARCH (object);

  fit_field_index_free (self->fields);
  g_free (self->wordless_query);
  g_ptr_array_unref (self->texts_in_order);
  g_hash_table_unref (self->texts);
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
  self->texts = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  self->texts_in_order = g_ptr_array_new ();
}

static void
forget_fields (FitSearch *self)
{
  fit_field_index_clear (self->fields);
}

static void
on_changed (FitSearch *self, GPtrArray *terminals, gboolean restructured)
{
  g_ptr_array_set_size (self->texts_in_order, 0);
  for (guint i = 0; i < terminals->len; i++)
    {
      g_hash_table_remove (self->texts, terminals->pdata[i]);
      fit_field_index_forget (self->fields, terminals->pdata[i]);
    }
  if (restructured)
    forget_fields (self);
}

FitSearch *
fit_search_of_document (FitDocument *document)
{
  FitSearch *self = g_object_get_data (G_OBJECT (document), "fit-search");

  if (self != NULL)
    return self;
  self = g_object_new (FIT_TYPE_SEARCH, NULL);
  self->document = document;
  self->fields = fit_field_index_new (document);
  g_object_set_data_full (G_OBJECT (document), "fit-search", self, g_object_unref);
  g_signal_connect_object (document, "changed", G_CALLBACK (on_changed), self, G_CONNECT_SWAPPED);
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
add_values (GString *all, FitModel *model, const FitTerminal *terminal)
{
  g_autoptr (GPtrArray) properties = fit_read_properties (model, terminal->record);

  for (guint i = 0; i < properties->len; i++)
    {
      const FitStoredProperty *property = properties->pdata[i];
      const FitPropertyTemplate *known =
          fit_catalogue_find_property (model->version, property->key);
      const char *concept_name =
          known != NULL && known->spec.choices != NULL ? known->spec.concept_name : NULL;

      for (guint j = 0; property->value != NULL && j < property->value->n_items; j++)
        {
          const FitScalar *item = &property->value->items[j];
          g_autofree char *text = NULL;

          if (item->type == NULL || item->type->form == FIT_FORM_BOOLEAN)
            continue;
          text = fit_scalar_format (&(FitValueSpec){ 0 }, item, &(FitNotation){ .rounded = TRUE });
          add_text (all, text);
          add_text (all, fit_label_choice (concept_name, item->text, NULL));
          if (item->text != NULL)
            add_text (all, fit_label_standard_term (concept_name, item->text, NULL));
        }
    }
}

static const char *
get_text (FitSearch *self, FitTerminal *terminal)
{
  char *folded = g_hash_table_lookup (self->texts, terminal);
  g_autoptr (GString) all = NULL;

  if (folded != NULL)
    return folded;

  all = g_string_new (NULL);
  add_text (all, terminal->name);
  add_text (all, terminal->description);
  add_text (all, terminal->tag);
  add_text (all, terminal->storey != NULL ? terminal->storey->title : NULL);
  add_text (all, terminal->space != NULL ? terminal->space->title : NULL);
  if (terminal->type == NULL)
    {
      add_text (all, fit_label_kind (terminal->own_kind, NULL));
      add_text (all, fit_label_kind_plural (terminal->own_kind, NULL));
    }
  add_values (all, fit_document_get_model (self->document), terminal);

  folded = fit_text_fold (all->str);
  g_hash_table_insert (self->texts, terminal, folded);
  return folded;
}

static gboolean
read_texts (FitSearch *self, gint64 deadline)
{
  const GPtrArray *terminals = fit_document_get_terminals (self->document);
  GPtrArray *texts = self->texts_in_order;

  if (self->language != fit_language_get_current ())
    {
      self->language = fit_language_get_current ();
      g_ptr_array_set_size (texts, 0);
      g_hash_table_remove_all (self->texts);
    }
  if (texts->len < terminals->len)
    g_clear_pointer (&self->wordless_query, g_free);
  while (texts->len < terminals->len)
    {
      guint n_known = g_hash_table_size (self->texts);

      g_ptr_array_add (texts, (gpointer) get_text (self, terminals->pdata[texts->len]));
      if (g_hash_table_size (self->texts) > n_known && g_get_monotonic_time () >= deadline)
        break;
    }
  return texts->len == terminals->len;
}

gboolean
fit_search_prepare (FitSearch *self, gint64 deadline)
{
  return read_texts (self, deadline) && fit_field_index_read (self->fields, deadline);
}

static gboolean
has_words (const char *text, char *const *words)
{
  for (; *words != NULL; words++)
    if (strstr (text, *words) == NULL)
      return FALSE;
  return TRUE;
}

/* The strings stay those of @words. */
static char **
list_lacking (const char *text, char **words)
{
  char **lacking = g_new0 (char *, g_strv_length (words) + 1);

  for (guint n_lacking = 0; *words != NULL; words++)
    if (strstr (text, *words) == NULL)
      lacking[n_lacking++] = *words;
  return lacking;
}

static void
find_by_words (FitSearch *self, const char *query, char **words, GHashTable *found)
{
  const GPtrArray *terminals = fit_document_get_terminals (self->document);
  g_autoptr (GHashTable) lacking_by_type = g_hash_table_new_full (NULL, NULL, NULL, g_free);

  /* The types come first. */
  for (guint i = 0; i < terminals->len; i++)
    {
      FitTerminal *terminal = terminals->pdata[i];
      const char *text = self->texts_in_order->pdata[i];
      char **wanted =
          terminal->type != NULL ? g_hash_table_lookup (lacking_by_type, terminal->type) : words;

      if (terminal->role == FIT_ROLE_TYPE)
        g_hash_table_insert (lacking_by_type, terminal, list_lacking (text, words));
      if (has_words (text, wanted) || g_str_equal (terminal->global_id, query))
        g_hash_table_add (found, terminal);
    }
}

GHashTable *
fit_search_try (FitSearch *self, const char *query, gint64 deadline)
{
  g_autofree char *trimmed = fit_text_trim (query);
  g_autofree char *folded = fit_text_fold (trimmed);
  g_auto (GStrv) words = g_strsplit (folded, " ", -1);
  g_autoptr (GHashTable) found = g_hash_table_new (NULL, NULL);

  if (!read_texts (self, deadline))
    return NULL;
  if (g_strcmp0 (trimmed, self->wordless_query) != 0)
    find_by_words (self, trimmed, words, found);
  if (g_hash_table_size (found) > 0)
    return g_steal_pointer (&found);

  g_free (self->wordless_query);
  self->wordless_query = g_steal_pointer (&trimmed);
  return fit_field_index_read (self->fields, deadline) ? fit_field_index_find (self->fields, folded)
                                                       : NULL;
}

GHashTable *
fit_search_find (FitSearch *self, const char *query)
{
  return fit_search_try (self, query, G_MAXINT64);
}
