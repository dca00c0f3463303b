#include "report/fit-register.h"

#include <string.h>

#include "base/fit-text.h"
#include "ifc/fit-fillers.h"
#include "model/form/fit-fact.h"
#include "schema/fit-labels.h"
#include "schema/fit-value-notation.h"

#define DATE_LENGTH (sizeof "2026-03-31" - 1)

/* The first fact that is filled shows. */
static const struct
{
  const char *heading;
  const char *facts[4];
} items[FIT_N_REGISTER_ITEMS] = {
  [FIT_REGISTER_TAG] = { NC_ ("register", "Tag") },
  [FIT_REGISTER_ASSET_IDENTIFIER] = { NC_ ("register", "Asset identifier"),
                                      { FIT_FACT_ASSET_IDENTIFIER } },
  [FIT_REGISTER_TAG_NUMBER] = { NC_ ("register", "Tag number"), { FIT_FACT_TAG_NUMBER } },
  [FIT_REGISTER_NAME] = { NC_ ("register", "Name") },
  [FIT_REGISTER_PRODUCT] = { NC_ ("register", "Product") },
  [FIT_REGISTER_MANUFACTURER] = { NC_ ("register", "Manufacturer"), { FIT_FACT_MANUFACTURER } },
  [FIT_REGISTER_MODEL] = { NC_ ("register", "Model"),
                           { FIT_FACT_MODEL_LABEL, FIT_FACT_MODEL_REFERENCE,
                             FIT_FACT_ARTICLE_NUMBER } },
  [FIT_REGISTER_SERIAL_NUMBER] = { NC_ ("register", "Serial number"), { FIT_FACT_SERIAL_NUMBER } },
  [FIT_REGISTER_INSTALLATION_DATE] = { NC_ ("register", "Installation date"),
                                       { FIT_FACT_INSTALLATION_DATE } },
  /* These two stand in for a warranty without a period or dates. */
  [FIT_REGISTER_WARRANTY] = { NC_ ("register", "Warranty"),
                              { FIT_FACT_WARRANTY_GUARANTOR, FIT_FACT_WARRANTY_IDENTIFIER } },
};

const char *
fit_register_get_heading (FitRegisterItem item)
{
  return fit_pgettext ("register", items[item].heading);
}

gboolean
fit_register_takes_over (const FitField *field)
{
  static const char *const facts[] = {
    FIT_FACT_ASSET_IDENTIFIER,  FIT_FACT_TAG_NUMBER,          FIT_FACT_SERIAL_NUMBER,
    FIT_FACT_INSTALLATION_DATE, FIT_FACT_WARRANTY_START_DATE, FIT_FACT_WARRANTY_END_DATE,
  };

  for (gsize i = 0; i < G_N_ELEMENTS (facts); i++)
    if (g_strcmp0 (field->key, fit_fact_get_key (facts[i])) == 0)
      return TRUE;
  return FALSE;
}

/* NULL unless it is filled. A date goes without its time of day. */
static char *
read_fact (const FitForm *form, const char *fact)
{
  const FitField *field = fit_fact_find_field (form, fact);
  char *text;

  if (field == NULL || !fit_field_is_filled (field))
    return NULL;
  text = fit_value_format (&field->spec, field->value, &(FitNotation){ .rounded = TRUE });
  if (g_str_has_suffix (fact, "Date") && g_pattern_match_simple ("????"
                                                                 "-??"
                                                                 "-??T*",
                                                                 text))
    *g_utf8_offset_to_pointer (text, DATE_LENGTH) = '\0';
  return text;
}

static char *
read_warranty (const FitForm *form)
{
  g_autofree char *period = read_fact (form, FIT_FACT_WARRANTY_PERIOD);
  g_autofree char *start = read_fact (form, FIT_FACT_WARRANTY_START_DATE);
  g_autofree char *end = read_fact (form, FIT_FACT_WARRANTY_END_DATE);
  GString *text = g_string_new (period);

  /* Without words, two languages need not both say it. */
  if (start != NULL && end != NULL)
    g_string_append_printf (text, "\n%s\u00a0–\n%s", start, end);
  else if (start != NULL)
    /* Translators: %s is the date on which a warranty starts. */
    g_string_append_printf (g_string_append_c (text, '\n'), C_ ("warranty", "from %s"), start);
  else if (end != NULL)
    /* Translators: %s is the date on which a warranty ends. */
    g_string_append_printf (g_string_append_c (text, '\n'), C_ ("warranty", "until %s"), end);
  return g_string_free (text, FALSE);
}

/* Equal texts get the same address. @attribute is the one that it comes from, or NULL if it is
 * known to be no filler. */
static const char *
keep (GStringChunk *strings, const char *text, const char *attribute)
{
  g_autofree char *trimmed = text != NULL ? fit_text_trim (text) : NULL;

  if (trimmed == NULL || *trimmed == '\0' ||
      (attribute != NULL && fit_fillers_include_text (trimmed, attribute)))
    return NULL;
  return g_string_chunk_insert_const (strings, trimmed);
}

static gboolean
cut_ending (GString *name, const char *part)
{
  g_autofree char *ending = g_strconcat (":", part, NULL);

  return g_str_has_suffix (name->str, ending) &&
         g_string_truncate (name, name->len - strlen (ending)) != NULL;
}

/* Revit names an element "Family:Type:123456", and its type may be called only "Type". That name
 * says nothing of the one unit, but more of the product. NULL for any other name. */
static char *
find_product_in_name (const char *name, const char *product)
{
  g_autoptr (GString) family = g_string_new (name);
  const char *number = strrchr (name, ':');
  gboolean has_product = FALSE;

  if (number == NULL || number[1 + strspn (number + 1, "0123456789")] != '\0')
    return NULL;
  g_string_truncate (family, number - name);
  if (g_str_equal (family->str, product))
    return g_strdup (product);
  while (cut_ending (family, product))
    has_product = TRUE;
  return has_product ? g_strjoin (":", family->str, product, NULL) : NULL;
}

/* Each row gets a product, and a tag or a name. */
static void
read_names (FitRegisterRow *row, GStringChunk *strings)
{
  const FitTerminal *terminal = row->terminal;
  const char *kind = fit_terminal_get_kind (terminal);
  const char *tag = keep (strings, terminal->tag, "Tag");
  const char *name = keep (strings, terminal->name, "Name");
  const char *product =
      terminal->type != NULL ? keep (strings, terminal->type->name, "Name") : NULL;
  g_autofree char *fuller =
      tag != NULL && name != NULL && product != NULL ? find_product_in_name (name, product) : NULL;

  if (tag == NULL && name == NULL)
    name = _ ("Unnamed");
  else if (tag != NULL && (fuller != NULL || name == tag || name == product))
    name = NULL;
  if (fuller != NULL)
    product = keep (strings, fuller, NULL);
  else if (product == NULL)
    product = kind != NULL && !g_str_equal (kind, FIT_KIND_USER_DEFINED)
                  ? fit_label_kind_title (kind, FALSE)
                  : fit_label_family (terminal->family->name, NULL);
  row->texts[FIT_REGISTER_TAG] = tag;
  row->texts[FIT_REGISTER_NAME] = name;
  row->texts[FIT_REGISTER_PRODUCT] = product;
}

FitRegisterRow
fit_register_read_row (const FitForm *form, GStringChunk *strings)
{
  g_autofree char *warranty = read_warranty (form);
  FitRegisterRow row = { form->terminal };
  const char **texts = row.texts;

  read_names (&row, strings);
  texts[FIT_REGISTER_WARRANTY] = keep (strings, warranty, NULL);
  for (FitRegisterItem item = 0; item < FIT_N_REGISTER_ITEMS; item++)
    for (const char *const *fact = items[item].facts; *fact != NULL && texts[item] == NULL; fact++)
      {
        g_autofree char *text = read_fact (form, *fact);

        texts[item] = keep (strings, text, NULL);
      }
  return row;
}

/* Keys are slow to work out, and most rows are told apart by the first of their texts. */
static int
compare_texts (GHashTable *keys, const char *a, const char *b)
{
  const char *pair[] = { a, b };

  if (a == NULL || b == NULL || a == b)
    return (a == NULL) - (b == NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (pair); i++)
    {
      char *key = g_hash_table_lookup (keys, pair[i]);

      if (key == NULL)
        g_hash_table_insert (keys, (gpointer) pair[i], key = fit_text_sort_key (pair[i]));
      pair[i] = key;
    }
  return strcmp (pair[0], pair[1]);
}

/* Namesakes stay apart. */
static int
compare_places (GHashTable *keys, const FitPlace *a, const FitPlace *b, gboolean by_elevation)
{
  int order;

  if (a == NULL || b == NULL || a == b)
    return (a == NULL) - (b == NULL);
  order = by_elevation ? (a->elevation > b->elevation) - (a->elevation < b->elevation) : 0;
  if (order == 0)
    order = compare_texts (keys, a->title, b->title);
  return order != 0 ? order : g_strcmp0 (a->global_id, b->global_id);
}

static int
compare_rows (gconstpointer first, gconstpointer second, gpointer keys)
{
  const FitRegisterRow *a = first;
  const FitRegisterRow *b = second;
  const FitPlace *room_a = fit_terminal_get_room (a->terminal);
  const FitPlace *room_b = fit_terminal_get_room (b->terminal);
  int order = (room_a == NULL) - (room_b == NULL);

  if (order == 0)
    order = compare_places (keys, a->terminal->storey, b->terminal->storey, TRUE);
  if (order == 0)
    order = compare_places (keys, room_a, room_b, FALSE);
  for (FitRegisterItem item = 0; item <= FIT_REGISTER_NAME && order == 0; item++)
    order = compare_texts (keys, a->texts[item], b->texts[item]);
  return order;
}

void
fit_register_sort (GArray *rows)
{
  g_autoptr (GHashTable) keys = g_hash_table_new_full (NULL, NULL, NULL, g_free);

  g_array_sort_with_data (rows, compare_rows, keys);
}
