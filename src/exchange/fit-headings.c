#include "exchange/fit-headings.h"

#include <string.h>

#include "base/fit-text.h"
#include "exchange/fit-export-sheet.h"
#include "model/fit-columns.h"
#include "schema/fit-labels.h"

#define MAX_TITLE_ROWS 20
#define MAX_ID_HEADING_LENGTH 64

struct FitVocabulary
{
  FitVersion version;
  GPtrArray *fields;
  GHashTable *by_name;        /* "Set.Property" → FitField */
  GHashTable *by_folded_name; /* the same, by fit_text_key() */
  GHashTable *by_label;       /* by fit_text_key() → a table from FitField.key to FitField */
};

static void
add_label (FitVocabulary *self, const char *label, FitField *field)
{
  g_autofree char *key = label != NULL ? fit_text_key (label) : NULL;
  GHashTable *fields;

  if (key == NULL || *key == '\0')
    return;
  fields = g_hash_table_lookup (self->by_label, key);
  if (fields == NULL)
    {
      fields = g_hash_table_new (g_str_hash, g_str_equal);
      g_hash_table_insert (self->by_label, g_steal_pointer (&key), fields);
    }
  g_hash_table_insert (fields, field->key, field);
}

static void
add_field (FitVocabulary *self, FitField *field)
{
  char *name = fit_field_get_full_name (field);

  g_hash_table_insert (self->by_folded_name, fit_text_key (name), field);
  g_hash_table_insert (self->by_name, name, field);
  add_label (self, field->name, field);
  for (const FitLanguage *const *language = fit_language_list (); *language != NULL; language++)
    {
      add_label (self, fit_field_get_label (field, *language), field);
      add_label (self, fit_label_standard_term (field->spec.concept_name, NULL, *language), field);
    }
}

FitVocabulary *
fit_vocabulary_new (FitDocument *document, GCancellable *cancellable, GError **error)
{
  GPtrArray *fields =
      fit_list_columns (document, fit_document_get_terminals (document), cancellable, error);
  const GPtrArray *sets = fit_catalogue_get_sets (fit_document_get_version (document));
  FitVocabulary *self;

  if (fields == NULL)
    return NULL;
  self = g_new (FitVocabulary, 1);
  *self = (FitVocabulary){
    fit_document_get_version (document),
    fields,
    g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL),
    g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL),
    g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) g_hash_table_unref),
  };
  for (guint s = 0; s < sets->len; s++)
    {
      const GPtrArray *properties = ((const FitSetTemplate *) sets->pdata[s])->properties;

      for (guint p = 0; p < properties->len; p++)
        g_ptr_array_add (fields, fit_field_new_from_template (properties->pdata[p]));
    }
  for (guint i = 0; i < fields->len; i++)
    add_field (self, fields->pdata[i]);
  return self;
}

void
fit_vocabulary_free (FitVocabulary *self)
{
  g_hash_table_unref (self->by_label);
  g_hash_table_unref (self->by_folded_name);
  g_hash_table_unref (self->by_name);
  g_ptr_array_unref (self->fields);
  g_free (self);
}

static gboolean
is_id_heading (const char *text)
{
  static const char *const spellings[] = { "globalid", "ifcglobalid", "guid", "ifcguid", NULL };
  g_autofree char *key = strlen (text) <= MAX_ID_HEADING_LENGTH ? fit_text_key (text) : NULL;

  return key != NULL && g_strv_contains (spellings, key);
}

/* The fullest of the rows that name the id, since a title may do so too. */
gboolean
fit_find_heading_row (const FitSheet *sheet, guint *index)
{
  guint most = 0;

  for (guint row = 0; row < sheet->rows->len && (most == 0 || row <= *index + MAX_TITLE_ROWS);
       row++)
    {
      const GArray *cells = ((FitSheetRow *) sheet->rows->pdata[row])->cells;

      for (guint i = 0; i < cells->len && cells->len > most; i++)
        if (is_id_heading (g_array_index (cells, FitCell, i).text))
          {
            most = cells->len;
            *index = row;
          }
    }
  return most > 0;
}

/* Cuts "(…)" or "[…]" off the end of @text, and gives what was inside. NULL if there is none. */
static char *
take_brackets (char *text)
{
  gsize length = strlen (text);
  char closing = length > 0 ? text[length - 1] : ' ';
  char opening = closing == ')' ? '(' : '[';
  int depth = 0;

  for (gsize i = length; (closing == ')' || closing == ']') && i-- > 0;)
    {
      depth += (text[i] == closing) - (text[i] == opening);
      if (depth == 0)
        {
          char *inside = g_strndup (text + i + 1, length - i - 2);

          text[i] = '\0';
          g_strchomp (text);
          return inside;
        }
    }
  return NULL;
}

static gboolean
looks_like_key (const char *text)
{
  const char *dot = strchr (text, '.');

  return dot != NULL && dot > text && dot[1] != '\0' && dot[1] != ' ';
}

static gboolean
recognise_key (FitHeading *heading, const char *text, const FitVocabulary *vocabulary)
{
  g_autofree char *folded = fit_text_key (text);
  const FitPropertyTemplate *known = fit_catalogue_find_property (vocabulary->version, text);
  const FitField *field = g_hash_table_lookup (vocabulary->by_name, text);

  if (g_ascii_strncasecmp (text, FIT_KEY_PREFIX, strlen (FIT_KEY_PREFIX)) == 0)
    {
      heading->key = g_ascii_strdown (text, -1);
      heading->kind = g_str_equal (heading->key, FIT_KEY_FINGERPRINT) ? FIT_HEADING_FINGERPRINT
                                                                      : FIT_HEADING_FACT;
      return TRUE;
    }
  if (field != NULL || known != NULL)
    heading->key = g_strdup (text);
  else
    {
      field = g_hash_table_lookup (vocabulary->by_folded_name, folded);
      if (field == NULL)
        return FALSE;
      heading->key = fit_field_get_full_name (field);
    }
  heading->kind = FIT_HEADING_KEY;
  heading->field = field;
  return TRUE;
}

static gboolean
recognise (FitHeading *heading, const char *text, const FitVocabulary *vocabulary)
{
  g_autofree char *folded = fit_text_key (text);
  GHashTableIter fields;

  if (recognise_key (heading, text, vocabulary))
    return TRUE;
  heading->field_keys = g_hash_table_lookup (vocabulary->by_label, folded);
  if (heading->field_keys == NULL)
    return FALSE;
  heading->kind = FIT_HEADING_LABEL;
  g_hash_table_iter_init (&fields, heading->field_keys);
  return g_hash_table_iter_next (&fields, NULL, (gpointer *) &heading->field);
}

/* "Label (unit) [key]", as exported. A name may have brackets itself, so each is tried. */
static gboolean
read_keyed (FitHeading *heading, const char *text, const FitVocabulary *vocabulary)
{
  const char *start = NULL;
  g_autofree char *front = NULL;

  if (!g_str_has_suffix (text, "]"))
    return FALSE;
  for (int pass = 0; pass < 2 && start == NULL; pass++)
    for (const char *at = strchr (text, '['); at != NULL && start == NULL;
         at = strchr (at + 1, '['))
      {
        g_autofree char *key = g_strndup (at + 1, strlen (at) - 2);

        if (pass == 0 && recognise_key (heading, key, vocabulary))
          start = at;
        /* The model may have lost the property since the export. */
        else if (pass == 1 && looks_like_key (key))
          {
            heading->kind = FIT_HEADING_KEY;
            heading->key = g_steal_pointer (&key);
            start = at;
          }
      }
  if (start == NULL)
    return FALSE;

  front = g_strndup (text, start - text);
  heading->label = fit_text_narrow (front);
  heading->unit = take_brackets (heading->label);
  return TRUE;
}

static void
read_heading (FitHeading *heading, const char *text, const FitVocabulary *vocabulary)
{
  g_autofree char *stem = fit_text_narrow (text);
  g_autofree char *unit = take_brackets (stem);

  if (is_id_heading (text))
    heading->kind = FIT_HEADING_ID;
  else if (read_keyed (heading, text, vocabulary) || recognise (heading, text, vocabulary))
    return;
  else if (unit != NULL && recognise (heading, stem, vocabulary))
    heading->unit = g_steal_pointer (&unit);
  /* A misspelt key is refused, where a column of notes is only passed over. */
  else if (looks_like_key (stem) && strchr (stem, '_') != NULL)
    {
      heading->kind = FIT_HEADING_KEY;
      heading->key = g_steal_pointer (&stem);
    }
}

static void
heading_free (gpointer data)
{
  FitHeading *heading = data;

  g_free (heading->unit);
  g_free (heading->key);
  g_free (heading->label);
  g_free (heading);
}

GPtrArray *
fit_read_headings (const FitSheetRow *row, const FitVocabulary *vocabulary)
{
  GPtrArray *headings = g_ptr_array_new_with_free_func (heading_free);

  for (guint i = 0; i < row->cells->len; i++)
    {
      const FitCell *cell = &g_array_index (row->cells, FitCell, i);
      FitHeading *heading = g_new0 (FitHeading, 1);

      heading->column = cell->column;
      read_heading (heading, cell->text, vocabulary);
      if (heading->label == NULL)
        heading->label = g_strdup (cell->text);
      g_ptr_array_add (headings, heading);
    }
  return headings;
}
