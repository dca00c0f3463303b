#include "model/query/fit-column-names.h"

#include <string.h>

#include "base/fit-error.h"
#include "base/fit-text.h"
#include "model/form/fit-all-fields.h"
#include "model/form/fit-fact.h"
#include "model/form/fit-lookup.h"

/* The first name of a key is the one that is printed. */
static const struct
{
  const char *name;
  const char *key;
} plain_names[] = {
  { FIT_KEY_ROOM, FIT_COLUMN_ROOM },
  { FIT_KEY_STOREY, FIT_COLUMN_STOREY },
  { "System", FIT_COLUMN_SYSTEMS },
  { "Type", FIT_COLUMN_TYPE },
  { "Trade", FIT_COLUMN_FAMILY },
  { FIT_ATTRIBUTE_KIND, FIT_ATTRIBUTE_KIND },
  { "Kind", FIT_ATTRIBUTE_KIND },
  { FIT_ATTRIBUTE_NAME, FIT_ATTRIBUTE_NAME },
  { FIT_ATTRIBUTE_DESCRIPTION, FIT_ATTRIBUTE_DESCRIPTION },
  { FIT_ATTRIBUTE_ELEMENT_TYPE, FIT_ATTRIBUTE_ELEMENT_TYPE },
  { FIT_ATTRIBUTE_TAG, FIT_ATTRIBUTE_TAG },
  { FIT_KEY_CLASSIFICATION, FIT_KEY_CLASSIFICATION },
  { FIT_KEY_DOCUMENTS, FIT_KEY_DOCUMENTS },
  { FIT_COLUMN_AIR_FLOW, FIT_COLUMN_AIR_FLOW },
  { "AirFlowRate", FIT_COLUMN_AIR_FLOW },
  { FIT_COLUMN_AIR_DIRECTION, FIT_COLUMN_AIR_DIRECTION },
  { FIT_COLUMN_WARRANTY_END, FIT_COLUMN_WARRANTY_END },
  { FIT_COLUMN_SERVICE_LIFE_END, FIT_COLUMN_SERVICE_LIFE_END },
  { FIT_COLUMN_NEXT_END, FIT_COLUMN_NEXT_END },
};

/* Those of two characters first. */
static const struct
{
  const char *sign;
  FitOperator op;
} signs[] = {
  { "!=", FIT_OPERATOR_NOT_EQUAL }, { "<=", FIT_OPERATOR_AT_MOST }, { ">=", FIT_OPERATOR_AT_LEAST },
  { "=", FIT_OPERATOR_EQUAL },      { "<", FIT_OPERATOR_BELOW },    { ">", FIT_OPERATOR_ABOVE },
  { "~", FIT_OPERATOR_CONTAINS },
};

/* One way to divide a text into a name and the rest. */
typedef struct
{
  char *name;
  FitOperator op;
  const char *value;
} Reading;

static void
reading_clear (gpointer data)
{
  g_free (((Reading *) data)->name);
}

static GArray *
readings_new (void)
{
  GArray *readings = g_array_new (FALSE, FALSE, sizeof (Reading));

  g_array_set_clear_func (readings, reading_clear);
  return readings;
}

/* NULL unless it is the same in every file. */
static char *
dup_known_key (FitVersion version, const char *name)
{
  const FitFact *fact = fit_fact_table_find (name);
  const FitPropertyTemplate *known = fit_catalogue_find_property (version, name);

  for (gsize i = 0; i < G_N_ELEMENTS (plain_names); i++)
    if (g_str_equal (plain_names[i].name, name))
      return g_strdup (plain_names[i].key);
  if (fact != NULL && fact->definitions[FIT_IFC4] != NULL)
    return g_strdup (fact->key);
  if (known == NULL)
    return NULL;
  if (fit_fact_table_find_by_key (known->key) != NULL)
    return g_strconcat (FIT_ROW_STORED_PREFIX, known->key, NULL);
  return g_strdup (known->own != NULL || g_str_equal (known->key, name) ? known->key
                                                                        : known->spec.concept_name);
}

static FitGridColumn *
find_known (FitDocument *document, const char *name, const FitNotation *notation)
{
  FitVersion version = fit_document_get_version (document);
  g_autofree char *trimmed = fit_text_trim (name);
  g_autofree char *key = dup_known_key (version, trimmed);
  FitGridColumn *column =
      key != NULL ? fit_grid_column_new_for_key (document, key, notation) : NULL;

  /* A model without terminals has no form to take an attribute from. */
  if (column == NULL && key != NULL)
    return fit_grid_column_new_bare (version, key, notation);
  return column;
}

static gboolean
fail_unknown (FitDocument *document, const char *name, GError **error)
{
  g_autoptr (GPtrArray) fields =
      fit_all_fields_list_stored (document, fit_document_get_terminals (document), NULL, NULL);
  g_autoptr (GPtrArray) names = g_ptr_array_new_with_free_func (g_free);
  const GPtrArray *facts = fit_fact_table_list ();
  g_autofree char *shown = fit_text_excerpt (name);
  g_autofree char *nearest = NULL;
  g_autofree char *printable = NULL;

  for (gsize i = 0; i < G_N_ELEMENTS (plain_names); i++)
    g_ptr_array_add (names, g_strdup (plain_names[i].name));
  for (guint i = 0; i < facts->len; i++)
    if (((const FitFact *) facts->pdata[i])->definitions[FIT_IFC4] != NULL)
      g_ptr_array_add (names, g_strdup (((const FitFact *) facts->pdata[i])->name));
  for (guint i = 0; i < fields->len; i++)
    {
      const FitField *field = fields->pdata[i];

      /* Leaving out the set is the commonest slip. */
      if (nearest == NULL && field->set_name != NULL && g_ascii_strcasecmp (field->name, name) == 0)
        nearest = fit_field_get_lookup_name (field);
      g_ptr_array_add (names, fit_field_get_full_name (field));
    }
  if (nearest == NULL)
    nearest = g_strdup (fit_text_nearest (name, names));
  printable = fit_text_printable (nearest);
  return fit_fail (error, FIT_ERROR_NOT_FOUND, _ ("No terminal has a field %s. The nearest is %s."),
                   shown, printable);
}

/* An exporter's property has the type of the first terminal that fills it in. */
static FitGridColumn *
find_in_terminals (FitDocument *document, const GArray *readings, guint *chosen,
                   const FitNotation *notation, GError **error)
{
  const GPtrArray *terminals = fit_document_get_terminals (document);
  g_autoptr (FitField) sample = NULL;

  for (guint t = 0; t < terminals->len && (sample == NULL || !fit_field_is_filled (sample)); t++)
    {
      g_autoptr (FitForm) form = fit_form_new_without_attributes (document, terminals->pdata[t]);

      for (guint i = 0; i < readings->len; i++)
        {
          const char *name = g_array_index (readings, Reading, i).name;
          g_autofree char *trimmed = fit_text_trim (name);
          const FitField *field = fit_lookup_field (form, name);

          if (field == NULL && !g_str_equal (name, trimmed))
            field = fit_lookup_field (form, trimmed);
          if (field == NULL && fit_lookup_is_ambiguous (form, name))
            {
              fit_lookup_fail_field (document, form, name, error);
              return NULL;
            }
          if (field == NULL)
            continue;
          g_clear_pointer (&sample, fit_field_free);
          sample = fit_field_copy (field);
          *chosen = i;
        }
    }
  if (sample != NULL)
    return fit_grid_column_new (g_steal_pointer (&sample), notation);
  fail_unknown (document, g_strstrip (g_array_index (readings, Reading, 0).name), error);
  return NULL;
}

static FitGridColumn *
find_column (FitDocument *document, const GArray *readings, guint *chosen,
             const FitNotation *notation, GError **error)
{
  for (*chosen = 0; *chosen < readings->len; ++*chosen)
    {
      FitGridColumn *column =
          find_known (document, g_array_index (readings, Reading, *chosen).name, notation);

      if (column != NULL)
        return column;
    }
  return find_in_terminals (document, readings, chosen, notation, error);
}

static gboolean
check_encoding (const char *text, GError **error)
{
  return g_utf8_validate (text, -1, NULL) ||
         fit_fail (error, FIT_ERROR_INVALID, "%s", _ ("The text is not valid UTF-8."));
}

FitGridColumn *
fit_column_names_find (FitDocument *document, const char *name, const FitNotation *notation,
                       GError **error)
{
  g_autoptr (GArray) readings = readings_new ();
  Reading whole = { g_strdup (name) };
  guint chosen;

  g_array_append_val (readings, whole);
  return check_encoding (name, error) ? find_column (document, readings, &chosen, notation, error)
                                      : NULL;
}

static GArray *
list_readings (const char *text)
{
  GArray *readings = readings_new ();

  for (const char *at = text; *at != '\0'; at++)
    for (gsize i = 0; at > text && i < G_N_ELEMENTS (signs); i++)
      if (g_str_has_prefix (at, signs[i].sign))
        {
          Reading reading = { g_strndup (text, at - text), signs[i].op,
                              at + strlen (signs[i].sign) };

          g_array_append_val (readings, reading);
          break;
        }
  return readings;
}

static FitOperator
choose_operator (const Reading *reading, const FitGridColumn *column)
{
  g_autofree char *value = fit_text_trim (reading->value);
  gboolean is_nothing = *value == '\0' || (g_str_equal (column->key, FIT_ATTRIBUTE_KIND) &&
                                           g_ascii_strcasecmp (value, FIT_KIND_NOT_DEFINED) == 0);

  if (is_nothing && reading->op == FIT_OPERATOR_EQUAL)
    return FIT_OPERATOR_MISSING;
  return is_nothing && reading->op == FIT_OPERATOR_NOT_EQUAL ? FIT_OPERATOR_PRESENT : reading->op;
}

FitCondition *
fit_column_names_parse_condition (FitDocument *document, const char *text,
                                  const FitNotation *notation, FitGridColumn **column, char **name,
                                  GError **error)
{
  g_autoptr (GArray) readings = list_readings (text);
  g_autoptr (FitGridColumn) found = NULL;
  const Reading *reading;
  FitCondition *condition;
  guint chosen = 0;

  if (!check_encoding (text, error))
    return NULL;
  if (readings->len == 0)
    {
      g_autofree char *shown = fit_text_excerpt (text);

      fit_fail (error, FIT_ERROR_INVALID,
                _ ("“%s” is not a condition. Write a name, then =, !=, <, > or ~, then a value, "
                   "and quote it all for the shell."),
                shown);
      return NULL;
    }
  found = find_column (document, readings, &chosen, notation, error);
  if (found == NULL)
    return NULL;
  reading = &g_array_index (readings, Reading, chosen);
  condition = fit_condition_parse (found, choose_operator (reading, found), reading->value,
                                   notation, error);
  if (condition == NULL)
    return NULL;
  *column = g_steal_pointer (&found);
  *name = fit_text_trim (reading->name);
  return condition;
}

char *
fit_column_names_dup_name (const FitGridColumn *column)
{
  const FitFact *fact = fit_fact_table_find_by_key (column->key);

  for (gsize i = 0; i < G_N_ELEMENTS (plain_names); i++)
    if (g_str_equal (plain_names[i].key, column->key))
      return g_strdup (plain_names[i].name);
  if (fact != NULL)
    return g_strdup (fact->name);
  return column->field != NULL ? fit_field_get_full_name (column->field) : g_strdup (column->key);
}
