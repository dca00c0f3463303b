#include "schema/fit-labels.h"

#include <string.h>

#include "schema/fit-data-file.h"
#include "schema/fit-own-catalogue.h"

typedef struct
{
  char *context;
  char *help_context;
  const char *text;
  const char *help;
} Label;

static void
add_label (char **cells, gpointer labels)
{
  Label *label = g_new (Label, 1);

  label->context = g_strjoin (" ", cells[0], cells[1], NULL);
  label->help_context = g_strconcat ("help ", cells[1], NULL);
  label->text = cells[2];
  label->help = fit_data_file_cell_or_null (cells[3]);
  g_hash_table_insert (labels, label->context, label);
}

static gpointer
load_labels (gpointer unused)
{
  GHashTable *labels = g_hash_table_new (g_str_hash, g_str_equal);

  fit_data_file_read_rows ("catalogue/labels.tsv", 4, add_label, labels);
  return labels;
}

/* Tries the whole key, and then what follows each of its dots. */
static const Label *
find (const char *what, const char *key)
{
  static GOnce once = G_ONCE_INIT;
  GHashTable *labels = g_once (&once, load_labels, NULL);

  while (key != NULL)
    {
      g_autofree char *context = g_strconcat (what, " ", key, NULL);
      const Label *label = g_hash_table_lookup (labels, context);
      const char *dot = strchr (key, '.');

      if (label != NULL)
        return label;
      key = dot != NULL ? dot + 1 : NULL;
    }
  return NULL;
}

static const char *
translate (const char *what, const char *key, const FitLanguage *language)
{
  const Label *label = find (what, key);

  return label != NULL ? fit_language_translate (language, label->context, label->text) : NULL;
}

/* Of an owner's property or, unless it is NULL, of one of its choices. */
static const FitWording *
find_own (const char *concept_name, const char *choice)
{
  static const FitWording none = { 0 };
  const FitPropertyTemplate *property = fit_own_catalogue_find_property (FIT_IFC4, concept_name);
  const FitChoiceDefinition *found;

  if (property == NULL || choice == NULL)
    return property != NULL ? &property->own->wording : &none;
  found = fit_property_definition_find_choice (property->own, choice);
  return found != NULL ? &found->wording : &none;
}

const char *
fit_label_set (const char *name, const FitLanguage *language)
{
  const char *label = strchr (name, '.') == NULL ? translate ("set", name, language) : NULL;
  const FitSetDefinition *own = label == NULL ? fit_own_catalogue_find_definition (name) : NULL;

  return own != NULL ? fit_wording_get_text (own->wording.labels, language) : label;
}

const char *
fit_label_property (const char *concept_name, const FitLanguage *language)
{
  if (fit_own_catalogue_has_concept (concept_name))
    return fit_wording_get_text (find_own (concept_name, NULL)->labels, language);
  return translate ("property", concept_name, language);
}

const char *
fit_label_help (const char *concept_name, const FitLanguage *language)
{
  const Label *label;

  if (fit_own_catalogue_has_concept (concept_name))
    return fit_wording_get_text (find_own (concept_name, NULL)->helps, language);
  label = find ("property", concept_name);
  if (label == NULL || label->help == NULL)
    return NULL;
  return fit_language_translate (language, label->help_context, label->help);
}

const char *
fit_label_choice (const char *concept_name, const char *choice, const FitLanguage *language)
{
  g_autofree char *upper = NULL;
  g_autofree char *key = NULL;

  if (choice != NULL && fit_own_catalogue_has_concept (concept_name))
    return fit_wording_get_text (find_own (concept_name, choice)->labels, language);
  if (concept_name == NULL || choice == NULL || strchr (choice, '.') != NULL)
    return NULL;
  upper = g_ascii_strup (choice, -1);
  if (g_str_equal (concept_name, FIT_CONCEPT_KIND))
    return fit_label_kind (upper, language);
  key = g_strjoin (".", concept_name, upper, NULL);
  return translate ("choice", key, language);
}

const char *
fit_label_kind (const char *kind, const FitLanguage *language)
{
  return translate ("kind", kind, language);
}

const char *
fit_label_kind_plural (const char *kind, const FitLanguage *language)
{
  return translate ("kinds", kind, language);
}

const char *
fit_label_kind_title (const char *kind, gboolean is_plural)
{
  const char *label = is_plural ? fit_label_kind_plural (kind, NULL) : fit_label_kind (kind, NULL);

  if (kind == NULL || *kind == '\0')
    return _ ("Kind not set");
  return label != NULL ? label : kind;
}

const char *
fit_label_family (const char *name, const FitLanguage *language)
{
  return translate ("family", name, language);
}

const char *
fit_label_family_plural (const char *name, const FitLanguage *language)
{
  return translate ("families", name, language);
}

static void
add_term (char **cells, gpointer terms)
{
  char *key = g_strjoin (" ", cells[0], cells[1], cells[2], NULL);
  const char *earlier = g_hash_table_lookup (terms, key);

  g_hash_table_insert (terms, key,
                       earlier != NULL ? g_strjoin (", ", earlier, cells[3], NULL)
                                       : g_strdup (cells[3]));
}

static gpointer
load_terms (gpointer unused)
{
  GHashTable *terms = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);

  fit_data_file_read_rows ("standard/terms.tsv", 4, add_term, terms);
  return terms;
}

const char *
fit_label_standard_term (const char *concept_name, const char *choice, const FitLanguage *language)
{
  static GOnce once = G_ONCE_INIT;
  g_autofree char *upper = g_ascii_strup (choice != NULL ? choice : "", -1);
  g_autofree char *key = NULL;

  if (concept_name == NULL)
    return NULL;
  if (language == NULL)
    language = fit_language_get_current ();
  key = g_strjoin (" ", concept_name, upper, fit_language_get_code (language), NULL);
  return g_hash_table_lookup (g_once (&once, load_terms, NULL), key);
}
