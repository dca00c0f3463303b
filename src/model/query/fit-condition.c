#include "model/query/fit-condition.h"

#include <math.h>
#include <string.h>

#include "base/fit-error.h"
#include "base/fit-text.h"
#include "model/query/fit-end-date.h"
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
  const char *text = fit_value_get_text (self->value);

  if (g_str_equal (self->key, FIT_COLUMN_FAMILY) && text != NULL && fit_family_find (text) != NULL)
    return g_strdup (fit_label_family (text, notation->language));
  return fit_value_format (&spec, self->value, notation);
}

static char *
describe_with_count (const FitCondition *self, const char *label)
{
  int count =
      (int) CLAMP (self->value != NULL ? self->value->items[0].number : 0, -MAX_COUNT, MAX_COUNT);
  GDate today = fit_end_date_get_today ();

  if (self->op == FIT_OPERATOR_IN_YEAR)
    /* Translators: a filter, such as "Warranty end in 2028". */
    return g_strdup_printf (C_ ("condition", "%s in %d"), label, g_date_get_year (&today) + count);
  /* Translators: a filter, such as "Warranty end within 12 months". */
  return g_strdup_printf (fit_ngettext ("%s within %d month", "%s within %d months", count), label,
                          count);
}

static char *
describe_with_value (const FitCondition *self, const char *label, const char *value)
{
  gboolean is_date = self->value != NULL && self->value->items[0].type != NULL &&
                     self->value->items[0].type->form == FIT_FORM_DATE;

  switch (self->op)
    {
    case FIT_OPERATOR_NOT_EQUAL:
      return g_strdup_printf (C_ ("condition", "%s: not %s"), label, value);
    case FIT_OPERATOR_CONTAINS:
      return g_strdup_printf (C_ ("condition", "%s contains “%s”"), label, value);
    case FIT_OPERATOR_BELOW:
      return is_date ? g_strdup_printf (C_ ("condition", "%s before %s"), label, value)
                     : g_strdup_printf (C_ ("condition", "%s below %s"), label, value);
    case FIT_OPERATOR_ABOVE:
      return is_date ? g_strdup_printf (C_ ("condition", "%s after %s"), label, value)
                     : g_strdup_printf (C_ ("condition", "%s above %s"), label, value);
    case FIT_OPERATOR_AT_MOST:
    case FIT_OPERATOR_AT_LEAST:
      return g_strjoin (" ", label, operators[self->op].label, value, NULL);
    default:
      return g_strdup_printf (C_ ("condition", "%s: %s"), label, value);
    }
}

static char *
name_column (const FitCondition *self, const FitGridColumn *column)
{
  const char *separator = g_strrstr (self->key, FIT_KEY_SEPARATOR);

  if (column != NULL && *column->label != '\0')
    return g_strdup (column->label);
  if (g_str_equal (self->key, FIT_ATTRIBUTE_KIND))
    return g_strdup (_ ("Kind"));
  return fit_text_printable (separator != NULL ? separator + 1 : self->key);
}

char *
fit_condition_describe (const FitCondition *self, const FitGridColumn *column,
                        const FitNotation *notation)
{
  FitNotation for_the_eye = { notation->language, notation->units, .rounded = TRUE };
  g_autofree char *label = name_column (self, column);
  g_autofree char *value = fit_condition_format_value (self, column, &for_the_eye);
  g_autofree char *printable = fit_text_printable (value);

  if (g_str_equal (self->key, FIT_MISSING_ANY))
    return g_strdup (_ ("Any value missing"));
  if (operators[self->op].operand == TAKES_COUNT)
    return describe_with_count (self, label);
  if (self->op == FIT_OPERATOR_MISSING)
    /* Translators: a filter for the rows that have no value in this column. */
    return g_strdup_printf (_ ("Missing: %s"), label);
  if (self->op == FIT_OPERATOR_PRESENT)
    return g_strdup_printf (C_ ("condition", "%s has a value"), label);
  if (self->op == FIT_OPERATOR_PAST)
    return g_strdup_printf (C_ ("condition", "%s is past"), label);
  return describe_with_value (self, label, printable);
}
