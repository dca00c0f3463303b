#include "model/fit-search.h"

#include <string.h>

#include "base/fit-text.h"
#include "model/fit-document-private.h"
#include "model/fit-form.h"
#include "model/fit-property-reader.h"
#include "schema/fit-labels.h"
#include "schema/fit-notation.h"

struct _FitSearch
{
  GObject parent_instance;

  FitDocument *document;
  GHashTable *texts;           /* FitTerminal → all its own words, folded */
  const FitLanguage *language; /* that the texts are in */
};

G_DEFINE_FINAL_TYPE (FitSearch, fit_search, G_TYPE_OBJECT)

static void
fit_search_finalize (GObject *object)
{
  FitSearch *self = FIT_SEARCH (object);

  g_hash_table_unref (self->texts);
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
  self->texts = g_hash_table_new_full (NULL, NULL, NULL, g_free);
}

static void
on_changed (FitSearch *self, GPtrArray *terminals, gboolean restructured)
{
  for (guint i = 0; i < terminals->len; i++)
    g_hash_table_remove (self->texts, terminals->pdata[i]);
}

FitSearch *
fit_search_new (FitDocument *document)
{
  FitSearch *self = g_object_new (FIT_TYPE_SEARCH, NULL);

  self->document = g_object_ref (document);
  g_signal_connect_object (document, "changed", G_CALLBACK (on_changed), self, G_CONNECT_SWAPPED);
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
has_words (FitSearch *self, FitTerminal *terminal, char **words)
{
  for (; *words != NULL; words++)
    if (strstr (get_text (self, terminal), *words) == NULL &&
        (terminal->type == NULL || strstr (get_text (self, terminal->type), *words) == NULL))
      return FALSE;
  return TRUE;
}

static gboolean
has_field (FitSearch *self, FitTerminal *terminal, const char *folded_query)
{
  g_autoptr (FitForm) form = fit_form_new (self->document, terminal);
  g_autoptr (GPtrArray) fields = fit_form_list_properties (form);

  for (guint i = 0; i < fields->len; i++)
    if (fit_field_matches (fields->pdata[i], folded_query))
      return TRUE;
  return FALSE;
}

/* A type's first occurrence stands for the rest, which have the same standard fields. */
static void
find_by_field (FitSearch *self, const char *folded_query, GHashTable *found)
{
  const GPtrArray *terminals = fit_document_get_terminals (self->document);

  for (guint i = 0; i < terminals->len; i++)
    {
      FitTerminal *terminal = terminals->pdata[i];
      FitTerminal *first =
          terminal->type != NULL ? terminal->type->occurrences->pdata[0] : terminal;

      if (terminal->type != NULL && g_hash_table_contains (found, terminal->type))
        continue;
      if (first == terminal ? has_field (self, terminal, folded_query)
                            : g_hash_table_contains (found, first))
        g_hash_table_add (found, terminal);
    }
}

GHashTable *
fit_search_find (FitSearch *self, const char *query)
{
  const GPtrArray *terminals = fit_document_get_terminals (self->document);
  g_autofree char *trimmed = fit_text_trim (query);
  g_autofree char *folded = fit_text_fold (trimmed);
  g_auto (GStrv) words = g_strsplit (folded, " ", -1);
  GHashTable *found = g_hash_table_new (NULL, NULL);

  if (self->language != fit_language_get_current ())
    g_hash_table_remove_all (self->texts);
  self->language = fit_language_get_current ();

  for (guint i = 0; i < terminals->len; i++)
    {
      FitTerminal *terminal = terminals->pdata[i];

      if (g_str_equal (terminal->global_id, trimmed) || has_words (self, terminal, words))
        g_hash_table_add (found, terminal);
    }
  if (g_hash_table_size (found) == 0)
    find_by_field (self, folded, found);
  return found;
}
