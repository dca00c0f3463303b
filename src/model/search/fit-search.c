#include "model/search/fit-search.h"

#include <string.h>

#include "base/fit-text.h"
#include "ifc/fit-property-reader.h"
#include "model/document/fit-document-private.h"
#include "model/search/fit-search-fields.h"
#include "model/search/fit-word-list.h"
#include "schema/fit-labels.h"
#include "schema/fit-notation.h"

/* All that a search needs of a terminal, side by side. One without a type has its own twice. */
typedef struct
{
  guint own; /* these two are numbers among the words */
  guint of_type;
  guint serial;
  guint type_serial;
} Texts;

struct _FitSearch
{
  GObject parent_instance;
  FitDocument *document;       /* owns this */
  const FitLanguage *language; /* that the texts are in */
  FitWordList *words;
  GHashTable *texts;      /* FitTerminal → the number of the text of all its own words, folded */
  GArray *texts_in_order; /* Texts of the document's terminals, as far as they are read */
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
  g_array_unref (self->texts_in_order);
  g_hash_table_unref (self->texts);
  fit_word_list_free (self->words);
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
  self->texts = g_hash_table_new (NULL, NULL);
  self->texts_in_order = g_array_new (FALSE, FALSE, sizeof (Texts));
  self->words = fit_word_list_new ();
}

static void
forget_fields (FitSearch *self)
{
  fit_field_index_clear (self->fields);
}

static void
on_changed (FitSearch *self, GPtrArray *terminals, gboolean restructured)
{
  g_array_set_size (self->texts_in_order, 0);
  for (guint i = 0; i < terminals->len; i++)
    {
      g_hash_table_remove (self->texts, terminals->pdata[i]);
      fit_field_index_forget (self->fields, terminals->pdata[i]);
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
  g_autoptr (GPtrArray) properties = fit_read_properties (records, terminal->record);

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
          text = fit_scalar_format (&(FitValueSpec){ 0 }, item, &(FitNotation){ .rounded = TRUE });
          add_text (all, text);
          add_text (all, fit_label_choice (concept_name, item->text, NULL));
          if (item->text != NULL)
            add_text (all, fit_label_standard_term (concept_name, item->text, NULL));
        }
    }
}

static guint
get_text (FitSearch *self, FitTerminal *terminal)
{
  gpointer number;
  g_autofree char *folded = NULL;
  g_autoptr (GString) all = NULL;

  if (g_hash_table_lookup_extended (self->texts, terminal, NULL, &number))
    return GPOINTER_TO_UINT (number);

  all = g_string_new (NULL);
  add_text (all, terminal->name);
  add_text (all, terminal->description);
  add_text (all, terminal->tag);
  add_text (all, terminal->storey != NULL ? terminal->storey->title : NULL);
  add_text (all, fit_terminal_get_room_title (terminal));
  if (terminal->type == NULL)
    {
      add_text (all, fit_label_kind (terminal->own_kind, NULL));
      add_text (all, fit_label_kind_plural (terminal->own_kind, NULL));
    }
  add_values (all, fit_document_get_model (self->document), terminal);

  folded = fit_text_fold (all->str);
  number = GUINT_TO_POINTER (fit_word_list_add_text (self->words, folded));
  g_hash_table_insert (self->texts, terminal, number);
  return GPOINTER_TO_UINT (number);
}

static gboolean
read_texts (FitSearch *self, gint64 deadline)
{
  const GPtrArray *terminals = fit_document_get_terminals (self->document);
  GArray *texts = self->texts_in_order;

  if (self->language != fit_language_get_current ())
    {
      self->language = fit_language_get_current ();
      g_array_set_size (texts, 0);
      g_hash_table_remove_all (self->texts);
    }
  if (texts->len < terminals->len)
    g_clear_pointer (&self->wordless_query, g_free);
  while (texts->len < terminals->len)
    {
      guint n_known = g_hash_table_size (self->texts);
      FitTerminal *terminal = terminals->pdata[texts->len];
      FitTerminal *type = terminal->type != NULL ? terminal->type : terminal;
      Texts both = { .serial = terminal->serial, .type_serial = type->serial };

      both.own = get_text (self, terminal);
      both.of_type = get_text (self, type);
      g_array_append_val (texts, both);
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

/* Marks the terminals that lack @word, and whose type does too. */
static void
rule_out (FitSearch *self, const char *word, guint8 *is_out)
{
  const guint8 *hits = fit_word_list_find (self->words, word);
  const Texts *texts = (const void *) self->texts_in_order->data;
  guint n_texts = self->texts_in_order->len;

  for (guint i = 0; i < n_texts; i++)
    is_out[i] |= !(hits[texts[i].own] | hits[texts[i].of_type]);
}

static void
find_by_words (FitSearch *self, const char *query, char **words, FitMatches *found)
{
  const GPtrArray *terminals = fit_document_get_terminals (self->document);
  g_autofree guint8 *is_out = g_malloc0 (terminals->len + 1);
  gboolean is_an_id = fit_document_knows_id (self->document, query);

  for (; *words != NULL; words++)
    if (**words != '\0')
      rule_out (self, *words, is_out);
  for (guint i = 0; i < terminals->len; i++)
    {
      const Texts *texts = &g_array_index (self->texts_in_order, Texts, i);

      if (!is_out[i] ||
          (is_an_id && g_str_equal (((FitTerminal *) terminals->pdata[i])->global_id, query)))
        fit_matches_add (found, texts->serial, texts->type_serial);
    }
}

FitMatches *
fit_search_try (FitSearch *self, const char *query, gint64 deadline)
{
  g_autofree char *trimmed = fit_text_trim (query);
  g_autofree char *folded = fit_text_fold (trimmed);
  g_auto (GStrv) words = g_strsplit_set (folded, " \n", -1);
  g_autoptr (FitMatches) found = fit_matches_new ();

  if (!read_texts (self, deadline))
    return NULL;
  if (g_strcmp0 (trimmed, self->wordless_query) != 0)
    find_by_words (self, trimmed, words, found);
  if (!fit_matches_is_empty (found))
    return g_steal_pointer (&found);

  g_free (self->wordless_query);
  self->wordless_query = g_steal_pointer (&trimmed);
  return fit_field_index_read (self->fields, deadline) ? fit_field_index_find (self->fields, folded)
                                                       : NULL;
}

FitMatches *
fit_search_find (FitSearch *self, const char *query)
{
  return fit_search_try (self, query, G_MAXINT64);
}
