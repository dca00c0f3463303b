#include "schema/fit-value-conform.h"

#include <math.h>

#include "base/fit-text.h"
#include "schema/fit-date.h"
#include "schema/fit-labels.h"
#include "schema/fit-number.h"
#include "schema/fit-own-catalogue.h"
#include "schema/fit-period.h"
#include "schema/fit-value-notation.h"

static const FitNotation from_file = { .is_foreign = TRUE };

static gboolean
has_key (const char *text, const char *key)
{
  g_autofree char *own_key = text != NULL ? fit_text_key (text) : NULL;

  return g_strcmp0 (own_key, key) == 0;
}

typedef const char *(*LabelFunc) (const char *concept_name, const char *choice,
                                  const FitLanguage *language);

static const char *
get_identifier (const char *concept_name, const char *choice, const FitLanguage *language)
{
  return choice;
}

static const FitScalar *
find_labelled (const FitValueSpec *spec, const char *key, LabelFunc get_label,
               const FitLanguage *language)
{
  for (guint i = 0; i < spec->choices->n_items; i++)
    {
      const FitScalar *choice = &spec->choices->items[i];

      if (choice->text != NULL &&
          has_key (get_label (spec->concept_name, choice->text, language), key))
        return choice;
    }
  return NULL;
}

static const FitScalar *
find_in_any_language (const FitValueSpec *spec, const char *key, LabelFunc get_label)
{
  const FitScalar *choice = find_labelled (spec, key, get_label, NULL);

  for (const FitLanguage *const *language = fit_language_list ();
       choice == NULL && *language != NULL; language++)
    choice = find_labelled (spec, key, get_label, *language);
  return choice;
}

static GString *
fold_without_spaces (const char *text)
{
  g_autofree char *folded = fit_text_fold (text);
  GString *spaceless = g_string_new (folded);

  g_string_replace (spaceless, " ", "", 0);
  return spaceless;
}

static const FitScalar *
find_ignoring_case_and_spaces (const FitValueSpec *spec, const GString *wanted, LabelFunc get_label,
                               const FitLanguage *language)
{
  for (guint i = 0; i < spec->choices->n_items; i++)
    {
      const FitScalar *choice = &spec->choices->items[i];
      const char *label = get_label (spec->concept_name, choice->text, language);
      g_autoptr (GString) own = label != NULL ? fold_without_spaces (label) : NULL;

      if (own != NULL && g_string_equal (own, wanted))
        return choice;
    }
  return NULL;
}

/* In an owner's own choices, punctuation may be all that tells A+ from A. */
static const FitScalar *
find_own_choice (const FitValueSpec *spec, const char *text)
{
  g_autoptr (GString) wanted = fold_without_spaces (text);
  const FitScalar *choice = find_ignoring_case_and_spaces (spec, wanted, get_identifier, NULL);

  if (choice == NULL)
    choice = find_ignoring_case_and_spaces (spec, wanted, fit_label_choice, NULL);
  for (const FitLanguage *const *language = fit_language_list ();
       choice == NULL && *language != NULL; language++)
    choice = find_ignoring_case_and_spaces (spec, wanted, fit_label_choice, *language);
  return choice;
}

const FitScalar *
fit_value_spec_find_choice (const FitValueSpec *spec, const FitScalar *item)
{
  g_autofree char *key = NULL;
  const FitScalar *choice;

  for (guint i = 0; i < spec->choices->n_items; i++)
    if (fit_scalar_equal (&spec->choices->items[i], item))
      return &spec->choices->items[i];
  if (item->text == NULL)
    return NULL;
  if (spec->concept_name == NULL || fit_own_catalogue_has_concept (spec->concept_name))
    return find_own_choice (spec, item->text);

  key = fit_text_key (item->text);
  choice = find_labelled (spec, key, get_identifier, NULL);
  if (choice == NULL)
    choice = find_in_any_language (spec, key, fit_label_choice);
  return choice != NULL ? choice : find_in_any_language (spec, key, fit_label_standard_term);
}

static gboolean
conform_number (const FitScalar *item, const FitDataType *type, FitScalar *result)
{
  gboolean is_plain = item->type->quantity == NULL;

  *result = (FitScalar){ type, item->number, NULL, item->is_converted };
  switch (type->form)
    {
    case FIT_FORM_REAL:
      return item->type->quantity == type->quantity;
    case FIT_FORM_INTEGER:
      return is_plain && item->number == floor (item->number);
    case FIT_FORM_BOOLEAN:
      return is_plain && (item->number == 0 || item->number == 1);
    case FIT_FORM_TEXT:
      *result = (FitScalar){ .type = type,
                             .text = is_plain ? fit_number_format (item->number, NULL) : NULL };
      return is_plain;
    default:
      return FALSE;
    }
}

static gboolean
conform_item (const FitScalar *item, const FitValueSpec *spec, const FitDataType *type,
              FitScalar *result)
{
  FitPeriod period;

  if (item->type == NULL)
    return spec->kind == FIT_VALUE_BOUNDED;
  if (item->type->form == FIT_FORM_OTHER)
    return FALSE;

  if (spec->choices != NULL ||
      (item->text != NULL && (type->form == FIT_FORM_TEXT || type->form == FIT_FORM_NAMED)))
    {
      const FitScalar *source =
          spec->choices != NULL ? fit_value_spec_find_choice (spec, item) : item;

      if (source == NULL)
        return FALSE;
      *result = (FitScalar){ type, source->number, g_strdup (source->text), source->is_converted };
      return TRUE;
    }
  if (item->text != NULL)
    return fit_value_parse_scalar (spec, type, item->text, &from_file, NULL, result, NULL) &&
           result->type != NULL;
  if (type->form == FIT_FORM_DURATION && fit_period_from_scalar (item, &period))
    {
      fit_period_to_scalar (&period, type, result);
      return TRUE;
    }
  if (item->type->form == FIT_FORM_BOOLEAN)
    {
      *result = (FitScalar){ .type = type, .number = item->number };
      return type->form == FIT_FORM_BOOLEAN;
    }
  return conform_number (item, type, result);
}

static gboolean
is_structured (FitValueKind kind)
{
  return kind == FIT_VALUE_BOUNDED || kind == FIT_VALUE_TABLE;
}

static gboolean
item_conforms (const FitScalar *item, const FitValueSpec *spec, const FitDataType *type)
{
  GDate date;

  if (item->type == NULL || item->type != type)
    return FALSE;
  if (spec->choices == NULL && type->form == FIT_FORM_DATE && !spec->is_period)
    return item->text != NULL && fit_date_from_iso (item->text, &date);
  if (spec->choices == NULL)
    return item->text != NULL ? type->form == FIT_FORM_TEXT
                              : type->form == FIT_FORM_REAL || type->form == FIT_FORM_BOOLEAN;
  for (guint i = 0; type->form == FIT_FORM_TEXT && item->text != NULL && i < spec->choices->n_items;
       i++)
    if (g_strcmp0 (spec->choices->items[i].text, item->text) == 0)
      return TRUE;
  return FALSE;
}

FitValue *
fit_value_conform_shared (const FitValue *value, const FitValueSpec *spec)
{
  gboolean conforms = value->kind == spec->kind;

  for (guint i = 0; conforms && i < value->n_items; i++)
    conforms = item_conforms (&value->items[i], spec, fit_value_spec_get_item_type (spec, i));
  return conforms ? fit_value_share (value) : fit_value_conform (value, spec);
}

FitValue *
fit_value_conform (const FitValue *value, const FitValueSpec *spec)
{
  g_autoptr (FitValue) result = NULL;
  gboolean is_lone = value->n_items == 1 && !is_structured (value->kind);
  gboolean wants_several = spec->kind == FIT_VALUE_ENUMERATED || spec->kind == FIT_VALUE_LIST;
  guint n_items = is_lone && spec->kind == FIT_VALUE_BOUNDED ? 2 : value->n_items;

  if (spec->kind == FIT_VALUE_COMPLEX)
    return NULL;
  /* A label may spell out a whole range, table or list. */
  if (value->kind == FIT_VALUE_SINGLE && value->items[0].type->form == FIT_FORM_TEXT &&
      (wants_several || is_structured (spec->kind)))
    {
      fit_value_parse (spec, value->items[0].text, &from_file, &result, NULL);
      return g_steal_pointer (&result);
    }
  if (value->kind != spec->kind &&
      (is_structured (value->kind) || spec->kind == FIT_VALUE_TABLE || !(is_lone || wants_several)))
    return NULL;

  if (value->kind == FIT_VALUE_BOUNDED && fit_value_get_set_point (value) == NULL)
    n_items = MIN (n_items, FIT_SET_POINT_INDEX);
  result = fit_value_new (spec->kind);
  for (guint i = 0; i < n_items; i++)
    {
      g_auto (FitScalar) item = { 0 };

      if (!conform_item (&value->items[is_lone ? 0 : i], spec,
                         fit_value_spec_get_item_type (spec, i), &item))
        return NULL;
      fit_value_append (result, &item);
    }
  return g_steal_pointer (&result);
}
