#include "model/query/fit-condition.h"

#include <math.h>
#include <string.h>

#include "base/fit-error.h"
#include "base/fit-text.h"
#include "model/query/fit-air.h"
#include "schema/fit-labels.h"

/* Of months or years. */
#define MAX_COUNT 1200

typedef enum
{
  TAKES_NOTHING,
  TAKES_VALUE,
  TAKES_TEXT,
  TAKES_COUNT,
} Operand;

typedef enum
{
  FOR_TEXTS = 1 << 0, /* what can only be read or picked, too */
  FOR_NUMBERS = 1 << 1,
  FOR_DATES = 1 << 2,
  FOR_ANSWERS = 1 << 3, /* yes or no */
  FOR_ALL = FOR_TEXTS | FOR_NUMBERS | FOR_DATES | FOR_ANSWERS,
} Suits;

typedef struct
{
  const char *name;
  Operand operand;
  Suits suits;
  const char *label;
  const char *date_label; /* NULL where it is the same */
} OperatorInfo;

static const OperatorInfo operators[FIT_N_OPERATORS] = {
  [FIT_OPERATOR_EQUAL] = { "=", TAKES_VALUE, FOR_ALL, NC_ ("condition", "Is") },
  [FIT_OPERATOR_NOT_EQUAL] = { "!=", TAKES_VALUE, FOR_ALL, NC_ ("condition", "Is not") },
  [FIT_OPERATOR_CONTAINS] = { "contains", TAKES_TEXT, FOR_TEXTS, NC_ ("condition", "Contains") },
  [FIT_OPERATOR_BELOW] = { "<", TAKES_VALUE, FOR_NUMBERS | FOR_DATES, NC_ ("condition", "Below"),
                           NC_ ("condition", "Before") },
  [FIT_OPERATOR_ABOVE] = { ">", TAKES_VALUE, FOR_NUMBERS | FOR_DATES, NC_ ("condition", "Above"),
                           NC_ ("condition", "After") },
  [FIT_OPERATOR_MISSING] = { "missing", TAKES_NOTHING, FOR_ALL, NC_ ("condition", "Is missing") },
  [FIT_OPERATOR_PRESENT] = { "present", TAKES_NOTHING, FOR_ALL, NC_ ("condition", "Has a value") },
  [FIT_OPERATOR_WITHIN] = { "within", TAKES_COUNT, FOR_DATES, NC_ ("condition", "Within months") },
  [FIT_OPERATOR_IN_YEAR] = { "in-year", TAKES_COUNT, FOR_DATES,
                             NC_ ("condition", "Years from now") },
  [FIT_OPERATOR_PAST] = { "past", TAKES_NOTHING, FOR_DATES, NC_ ("condition", "Is past") },
  [FIT_OPERATOR_AT_MOST] = { "<=", TAKES_VALUE, FOR_NUMBERS | FOR_DATES, "≤" },
  [FIT_OPERATOR_AT_LEAST] = { ">=", TAKES_VALUE, FOR_NUMBERS | FOR_DATES, "≥" },
};

const char *
fit_operator_get_name (FitOperator op)
{
  return operators[op].name;
}

gboolean
fit_operator_from_name (const char *name, FitOperator *op)
{
  for (FitOperator each = 0; each < FIT_N_OPERATORS; each++)
    if (g_strcmp0 (operators[each].name, name) == 0)
      {
        *op = each;
        return TRUE;
      }
  return FALSE;
}

gboolean
fit_operator_takes_value (FitOperator op)
{
  return operators[op].operand != TAKES_NOTHING;
}

static gboolean
can_judge (FitOperator op, const FitGridColumn *column)
{
  const FitValueSpec *spec = column->field != NULL ? &column->field->spec : NULL;
  Suits sort = FOR_TEXTS;

  if (fit_grid_column_is_date (column))
    sort = FOR_DATES;
  else if (spec != NULL && spec->kind != FIT_VALUE_TABLE &&
           (spec->is_period || fit_data_type_is_numeric (spec->type)))
    sort = FOR_NUMBERS;
  else if (spec != NULL && spec->type->form == FIT_FORM_BOOLEAN)
    sort = FOR_ANSWERS;
  /* An exporter's text may well be a number or a date. */
  else if (spec != NULL && fit_field_is_exporters (column->field) && spec->kind == FIT_VALUE_SINGLE)
    sort = FOR_TEXTS | FOR_NUMBERS;
  return (operators[op].suits & sort) != 0;
}

gboolean
fit_operator_suits (FitOperator op, const FitGridColumn *column)
{
  return op < FIT_OPERATOR_AT_MOST && can_judge (op, column);
}

const char *
fit_operator_get_label (FitOperator op, const FitGridColumn *column)
{
  gboolean is_for_dates =
      operators[op].date_label != NULL && column != NULL && fit_grid_column_is_date (column);

  return fit_language_translate (fit_language_get_current (), "condition",
                                 is_for_dates ? operators[op].date_label : operators[op].label);
}

FitCondition *
fit_condition_new (const char *key, FitOperator op, const FitValue *value)
{
  FitCondition *self = g_new (FitCondition, 1);

  *self = (FitCondition){ g_strdup (key), op, fit_value_copy (value) };
  return self;
}

FitCondition *
fit_condition_new_kind (const char *kind)
{
  g_autoptr (FitValue) value =
      *kind != '\0'
          ? fit_value_new_text (FIT_VALUE_ENUMERATED, fit_data_type_find ("IfcLabel"), kind)
          : NULL;

  return fit_condition_new (FIT_ATTRIBUTE_KIND,
                            value != NULL ? FIT_OPERATOR_EQUAL : FIT_OPERATOR_MISSING, value);
}

FitCondition *
fit_condition_new_count (const char *key, FitOperator op, int count)
{
  FitScalar item = { fit_data_type_find ("IfcInteger"), count };

  return fit_condition_new (key, op, &(FitValue){ FIT_VALUE_SINGLE, 1, &item });
}

FitCondition *
fit_condition_copy (const FitCondition *self)
{
  return fit_condition_new (self->key, self->op, self->value);
}

void
fit_condition_free (FitCondition *self)
{
  fit_value_free (self->value);
  g_free (self->key);
  g_free (self);
}

gboolean
fit_condition_equal (const FitCondition *a, const FitCondition *b)
{
  return a->op == b->op && g_str_equal (a->key, b->key) && fit_value_equal (a->value, b->value);
}

static gpointer
list_all_kinds (gpointer unused)
{
  const GPtrArray *families = fit_family_list ();
  FitValue *all = fit_value_new (FIT_VALUE_ENUMERATED);

  for (guint i = 0; i < families->len * FIT_N_VERSIONS; i++)
    {
      const FitValue *kinds =
          ((FitFamily *) families->pdata[i / FIT_N_VERSIONS])->kinds[i % FIT_N_VERSIONS];

      for (guint k = 0; k < kinds->n_items; k++)
        if (!fit_value_contains (all, &kinds->items[k]))
          fit_value_append (all, &kinds->items[k]);
    }
  return all;
}

/* The neutral name and, in the current language, the label of a column's @index-th value. FALSE
 * past the last, and for a column that may hold anything. */
static gboolean
get_named_value (const char *key, guint index, const char **name, const char **label)
{
  const GPtrArray *families = fit_family_list ();

  if (g_str_equal (key, FIT_COLUMN_FAMILY) && index < families->len)
    {
      *name = ((FitFamily *) families->pdata[index])->name;
      *label = fit_label_family (*name, NULL);
      return TRUE;
    }
  if (!g_str_equal (key, FIT_COLUMN_AIR_DIRECTION) ||
      FIT_AIR_SUPPLY + index >= FIT_N_AIR_DIRECTIONS)
    return FALSE;
  *name = fit_air_direction_get_name (FIT_AIR_SUPPLY + index);
  *label = fit_air_direction_get_label (FIT_AIR_SUPPLY + index);
  return TRUE;
}

/* Makes a label of any language the neutral name, so that a saved view reads well in all. */
static gboolean
neutralise (const char *key, FitValue **value, GError **error)
{
  g_autofree char *typed = fit_text_key (fit_value_get_text (*value));
  g_autofree char *shown = fit_text_excerpt (fit_value_get_text (*value));
  g_autoptr (GString) names = g_string_new (NULL);
  const char *name, *label;

  for (guint i = 0; get_named_value (key, i, &name, &label); i++)
    {
      gboolean is_meant = g_str_equal (name, typed);

      g_string_append_printf (names, "%s%s", i > 0 ? ", " : "", label);
      for (const FitLanguage *const *language = fit_language_list (); *language != NULL; language++)
        {
          g_autofree char *label_key = NULL;

          fit_language_push (*language);
          get_named_value (key, i, &name, &label);
          fit_language_pop ();
          label_key = fit_text_key (label);
          is_meant = is_meant || g_str_equal (label_key, typed);
        }
      if (is_meant)
        {
          fit_value_free (*value);
          *value = fit_value_new_label (name);
          return TRUE;
        }
    }
  return names->len == 0 ||
         fit_fail (error, FIT_ERROR_INVALID, _ ("“%s” is none of these: %s"), shown, names->str);
}

/* What a condition's own value is, which is not always what its column holds. */
static FitValueSpec
make_spec (const char *key, FitOperator op, const FitGridColumn *column)
{
  static GOnce all_kinds = G_ONCE_INIT;
  const FitField *field = column != NULL ? column->field : NULL;
  FitValueSpec spec = { FIT_VALUE_SINGLE, fit_data_type_find ("IfcText") };

  if (operators[op].operand == TAKES_COUNT)
    spec.type = fit_data_type_find ("IfcInteger");
  if (operators[op].operand != TAKES_VALUE)
    return spec;
  if (g_str_equal (key, FIT_ATTRIBUTE_KIND))
    return (FitValueSpec){ FIT_VALUE_ENUMERATED, fit_data_type_find ("IfcLabel"),
                           .choices = g_once (&all_kinds, list_all_kinds, NULL),
                           .concept_name = FIT_CONCEPT_KIND };
  if (field == NULL || field->spec.type->form == FIT_FORM_OTHER)
    return spec;
  spec = field->spec;
  /* Each terminal may have other choices for an exporter's property. */
  if (fit_field_is_exporters (field))
    spec.choices = NULL;
  if (op != FIT_OPERATOR_EQUAL && op != FIT_OPERATOR_NOT_EQUAL)
    spec.kind = FIT_VALUE_SINGLE;
  return spec;
}

static gboolean
parse_value (const FitGridColumn *column, FitOperator op, const char *text,
             const FitNotation *notation, FitValue **value, GError **error)
{
  FitValueSpec spec = make_spec (column->key, op, column);
  const FitScalar *item;

  if (operators[op].suits != FOR_ALL && op != FIT_OPERATOR_CONTAINS && !can_judge (op, column) &&
      (spec.choices != NULL || spec.type->form != FIT_FORM_TEXT))
    return fit_fail (error, FIT_ERROR_INVALID, "%s", _ ("Its values have no order to compare by."));
  if (!fit_operator_takes_value (op))
    return TRUE;
  if (!fit_value_parse (&spec, text, notation, value, error))
    return FALSE;
  if (*value == NULL)
    return fit_fail (error, FIT_ERROR_INVALID, "%s", _ ("Enter a value to compare with."));
  if (column->field == NULL && (op == FIT_OPERATOR_EQUAL || op == FIT_OPERATOR_NOT_EQUAL))
    return neutralise (column->key, value, error);
  item = &(*value)->items[0];
  if (operators[op].operand == TAKES_COUNT &&
      (item->number != floor (item->number) || item->number < 0 || item->number > MAX_COUNT))
    return fit_fail (error, FIT_ERROR_INVALID, _ ("Enter a whole number from 0 to %d."), MAX_COUNT);
  return TRUE;
}

FitCondition *
fit_condition_parse (const FitGridColumn *column, FitOperator op, const char *text,
                     const FitNotation *notation, GError **error)
{
  g_autoptr (FitValue) value = NULL;
  g_autofree char *label = fit_text_excerpt (column->label);
  g_autofree char *prefix = g_strdup_printf (C_ ("refusal", "%s: %s"), label, "");

  if (parse_value (column, op, text, notation, &value, error))
    return fit_condition_new (column->key, op, value);
  g_prefix_error_literal (error, prefix);
  return NULL;
}

char *
fit_condition_format_value (const FitCondition *self, const FitGridColumn *column,
                            const FitNotation *notation)
{
  FitValueSpec spec = make_spec (self->key, self->op, column);
  const char *name, *label;

  for (guint i = 0; get_named_value (self->key, i, &name, &label); i++)
    if (g_strcmp0 (name, fit_value_get_text (self->value)) == 0)
      return g_strdup (label);
  return fit_value_format (&spec, self->value, notation);
}
