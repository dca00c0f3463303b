/* The functions of fit-condition.h that judge a terminal. */

#include "model/query/fit-condition.h"

#include <math.h>
#include <string.h>

#include "base/fit-text.h"
#include "model/form/fit-ref-fields.h"
#include "model/query/fit-computation.h"
#include "schema/fit-labels.h"
#include "schema/fit-number.h"
#include "schema/fit-period.h"
#include "schema/fit-value-conform.h"

/* A measure is shown with six digits, and what is shown must find it again in any unit. */
#define MEASURE_TOLERANCE 1e-5
#define NUMBER_TOLERANCE 1e-12

typedef enum
{
  LESS,
  SAME,
  MORE,
  UNORDERED,
} Order;

static const FitNotation from_file = { .is_foreign = TRUE };

static Order
order_numbers (double a, double b, double tolerance)
{
  if (fabs (a - b) <= tolerance * MAX (fabs (a), fabs (b)))
    return SAME;
  return a < b ? LESS : MORE;
}

static gboolean
texts_equal (const char *a, const char *b)
{
  g_autofree char *first = fit_text_fold_trimmed (a);
  g_autofree char *second = fit_text_fold_trimmed (b);

  return g_str_equal (first, second);
}

static gboolean
text_contains (const char *text, const char *folded)
{
  g_autofree char *own = text != NULL ? fit_text_fold (text) : NULL;

  return own != NULL && strstr (own, folded) != NULL;
}

/* A number and whatever follows it, which must be the same for two to be compared. */
static char *
split_number (const char *text, double *number)
{
  g_autofree char *narrow = fit_text_narrow (text);
  const char *rest = "";

  return fit_number_read (narrow, &from_file, number, &rest) != FIT_NUMBER_MISSING
             ? fit_text_fold_trimmed (rest)
             : NULL;
}

/* Exporters keep dates and numbers as text, so the wanted one says which these are. */
static Order
order_texts (const FitScalar *item, const FitScalar *wanted)
{
  GDate dates[2] = { 0 };
  double numbers[2];
  g_autofree char *rest = NULL;
  g_autofree char *wanted_rest = NULL;
  g_autofree char *key = NULL;
  g_autofree char *wanted_key = NULL;

  if (fit_end_date_read_scalar (wanted, &dates[1]))
    return fit_end_date_read_scalar (item, &dates[0])
               ? order_numbers (g_date_get_julian (&dates[0]), g_date_get_julian (&dates[1]), 0)
               : UNORDERED;
  rest = split_number (item->text, &numbers[0]);
  wanted_rest = split_number (wanted->text, &numbers[1]);
  if (wanted_rest != NULL)
    return g_strcmp0 (rest, wanted_rest) == 0 ? order_numbers (numbers[0], numbers[1], 0)
                                              : UNORDERED;
  key = fit_text_sort_key (item->text);
  wanted_key = fit_text_sort_key (wanted->text);
  if (g_str_equal (key, wanted_key))
    return SAME;
  return strcmp (key, wanted_key) < 0 ? LESS : MORE;
}

/* @item in the terms of @wanted. A plain number is never taken for a measure. */
static Order
order_items (const FitScalar *item, const FitScalar *wanted)
{
  const FitValue lone = { FIT_VALUE_SINGLE, 1, (FitScalar *) item };
  g_autoptr (FitValue) conformed = NULL;
  FitPeriod periods[2];

  if (item->type == NULL || wanted->type == NULL)
    return item->type == wanted->type ? SAME : UNORDERED;
  if (fit_period_from_scalar (item, &periods[0]) && fit_period_from_scalar (wanted, &periods[1]))
    return order_numbers (fit_period_to_seconds (&periods[0]), fit_period_to_seconds (&periods[1]),
                          MEASURE_TOLERANCE);
  if ((item->text == NULL) != (wanted->text == NULL))
    {
      conformed = fit_value_conform (&lone, &(FitValueSpec){ FIT_VALUE_SINGLE, wanted->type });
      if (conformed == NULL)
        return UNORDERED;
      item = &conformed->items[0];
    }
  if (item->text != NULL && wanted->text != NULL)
    return wanted->type->form != FIT_FORM_DURATION ? order_texts (item, wanted) : UNORDERED;
  if (item->type->quantity != wanted->type->quantity)
    return UNORDERED;
  return order_numbers (item->number, wanted->number,
                        item->type->quantity != NULL ? MEASURE_TOLERANCE : NUMBER_TOLERANCE);
}

static gboolean
items_equal (const FitValueSpec *spec, const FitScalar *item, const FitScalar *wanted)
{
  GDate date = { 0 };

  /* Another version spells its choices otherwise. */
  if (spec->choices != NULL && wanted->text != NULL &&
      fit_value_spec_find_choice (spec, wanted) != NULL)
    return fit_scalar_equal (item, fit_value_spec_find_choice (spec, wanted));
  /* The serial numbers 007 and 7 differ. */
  if (item->text != NULL && wanted->text != NULL && wanted->type->form != FIT_FORM_DURATION)
    return texts_equal (item->text, wanted->text) ||
           (fit_end_date_read_scalar (wanted, &date) && order_texts (item, wanted) == SAME);
  return order_items (item, wanted) == SAME;
}

static gboolean
range_includes (const FitValue *range, const FitScalar *wanted)
{
  const FitScalar *set_point = fit_value_get_set_point (range);
  Order lower = range->items[0].type != NULL ? order_items (&range->items[0], wanted) : LESS;
  Order upper = range->items[1].type != NULL ? order_items (&range->items[1], wanted) : MORE;

  if (range->items[0].type == NULL && range->items[1].type == NULL)
    return set_point != NULL && order_items (set_point, wanted) == SAME;
  return (lower == LESS || lower == SAME) && (upper == MORE || upper == SAME);
}

static gboolean
value_equals (const FitValueSpec *spec, const FitValue *value, const FitValue *wanted)
{
  gboolean is_range = wanted->kind == FIT_VALUE_BOUNDED && wanted->n_items >= 2;
  gboolean is_lone = is_range ? wanted->items[0].type != NULL &&
                                    fit_scalar_equal (&wanted->items[0], &wanted->items[1])
                              : wanted->n_items == 1;
  guint n_found = 0;

  if (value->kind == FIT_VALUE_BOUNDED && is_lone)
    return range_includes (value, &wanted->items[0]);
  if (!is_lone && (is_range || wanted->kind == FIT_VALUE_TABLE))
    {
      for (guint i = 0; i < MIN (value->n_items, wanted->n_items); i++)
        n_found += items_equal (spec, &value->items[i], &wanted->items[i]);
      return value->kind == wanted->kind && n_found == wanted->n_items &&
             (is_range || n_found == value->n_items);
    }
  /* A list is what each of its items is. */
  for (guint w = 0; w < wanted->n_items; w++)
    for (guint i = 0; n_found == w && i < value->n_items; i++)
      n_found += items_equal (spec, &value->items[i], &wanted->items[w]);
  return n_found == wanted->n_items;
}

/* A range is so as a whole, and a list if any of its items is. */
static gboolean
value_lies (const FitValue *value, const FitScalar *wanted, Order side, gboolean or_same)
{
  guint n_items = 0;
  guint n_lying = 0;

  for (guint i = 0; i < value->n_items; i++)
    if (value->items[i].type != NULL)
      {
        Order order = order_items (&value->items[i], wanted);

        n_items++;
        n_lying += order == side || (or_same && order == SAME);
      }
  return n_lying > 0 && (value->kind != FIT_VALUE_BOUNDED || n_lying == n_items);
}

static gboolean
value_contains (const FitValueSpec *spec, const FitValue *value, const char *wanted,
                const FitNotation *notation)
{
  g_autofree char *folded = fit_text_fold_trimmed (wanted);
  g_autofree char *shown = fit_value_format (
      spec, value, &(FitNotation){ notation->language, notation->units, .rounded = TRUE });
  gboolean contains = text_contains (shown, folded);

  for (guint i = 0; !contains && spec->choices != NULL && i < value->n_items; i++)
    {
      const char *choice = value->items[i].text;

      contains = text_contains (choice, folded);
      for (const FitLanguage *const *language = fit_language_list ();
           !contains && choice != NULL && *language != NULL; language++)
        contains = text_contains (fit_label_choice (spec->concept_name, choice, *language), folded);
    }
  return contains;
}

static gboolean
value_is_due (const FitCondition *self, const FitValue *value, const GDate *today)
{
  double count = self->value != NULL ? self->value->items[0].number : 0;
  GDate date = { 0 };

  if (!fit_end_date_read_scalar (&value->items[0], &date))
    return FALSE;
  if (self->op == FIT_OPERATOR_PAST)
    return g_date_compare (&date, today) < 0;
  if (self->op == FIT_OPERATOR_IN_YEAR)
    return g_date_get_year (&date) == g_date_get_year (today) + count;
  return fit_end_date_is_within (&date, today, (guint) CLAMP (count, 0, G_MAXINT));
}

static gboolean
value_meets (const FitCondition *self, const FitValueSpec *spec, const FitValue *value,
             const FitGridColumn *column, const FitNotation *notation)
{
  if (fit_operator_takes_value (self->op) && fit_value_is_empty (self->value))
    return FALSE;
  switch (self->op)
    {
    case FIT_OPERATOR_EQUAL:
    case FIT_OPERATOR_NOT_EQUAL:
      return value_equals (spec, value, self->value);
    case FIT_OPERATOR_CONTAINS:
      return fit_value_get_text (self->value) != NULL &&
             value_contains (spec, value, fit_value_get_text (self->value), notation);
    case FIT_OPERATOR_BELOW:
    case FIT_OPERATOR_AT_MOST:
      return value_lies (value, &self->value->items[0], LESS, self->op == FIT_OPERATOR_AT_MOST);
    case FIT_OPERATOR_ABOVE:
    case FIT_OPERATOR_AT_LEAST:
      return value_lies (value, &self->value->items[0], MORE, self->op == FIT_OPERATOR_AT_LEAST);
    default:
      return value_is_due (self, value, &column->today);
    }
}

/* What a cell without a field says, as a list: its text, and whatever else its room or system is
 * called. */
static FitValue *
spell_out (const FitGridCell *cell, FitRow *row, const FitGridColumn *column, gboolean with_names,
           const FitNotation *notation)
{
  const FitDataType *type = fit_data_type_find ("IfcText");
  g_autofree char *text = fit_grid_cell_format (cell, notation, TRUE);
  g_autoptr (GPtrArray) names = g_ptr_array_new ();
  FitValue *value = fit_value_new_text (FIT_VALUE_LIST, type, text);

  if (with_names && column->computation->list_names != NULL)
    column->computation->list_names (row, names);
  for (guint i = 0; i < names->len; i++)
    fit_value_append_text (value, type, names->pdata[i]);
  return value;
}

/* A classification or a document is also what its code, its address or its name is. */
static FitValue *
spell_out_refs (const FitField *field)
{
  FitValue *value = fit_value_copy (field->value);

  for (guint i = 0; i < field->value->n_items; i++)
    {
      const FitScalar *item = &field->value->items[i];
      g_autoptr (FitExternalRef) ref =
          fit_external_ref_parse (fit_ref_fields_get_sort (field), item->text);
      g_autofree char *identity = ref != NULL ? fit_external_ref_dup_identity (ref) : NULL;
      const char *names[] = { identity, ref != NULL ? ref->code : NULL,
                              ref != NULL ? ref->name : NULL };

      for (gsize n = 0; n < G_N_ELEMENTS (names); n++)
        if (names[n] != NULL)
          fit_value_append_text (value, item->type, names[n]);
    }
  return value;
}

static gboolean
lacks_a_main_value (const FitForm *form)
{
  for (guint i = 0; i < form->sections->len; i++)
    {
      const FitSection *section = form->sections->pdata[i];

      if (section->definition == NULL || !section->definition->is_main || !section->applies)
        continue;
      for (guint j = 0; j < section->fields->len; j++)
        if (((FitField *) section->fields->pdata[j])->definition != NULL &&
            !fit_field_is_filled (section->fields->pdata[j]))
          return TRUE;
    }
  return fit_terminal_get_kind (form->terminal) == NULL;
}

gboolean
fit_condition_holds (const FitCondition *self, FitRow *row, const FitGridColumn *column,
                     const FitNotation *notation)
{
  gboolean is_negated = self->op == FIT_OPERATOR_NOT_EQUAL;
  g_autoptr (FitValue) spelt = NULL;
  FitGridCell cell;

  if (fit_condition_is_on_scope (self))
    return fit_condition_covers (self, row->terminal);
  if (g_str_equal (self->key, FIT_MISSING_ANY))
    return lacks_a_main_value (fit_row_get_form (row));

  cell = fit_grid_cell_read_row (row, column);
  if (!fit_grid_cell_is_filled (&cell))
    return is_negated || (self->op == FIT_OPERATOR_MISSING && cell.state != FIT_CELL_ABSENT);
  if (self->op == FIT_OPERATOR_MISSING || self->op == FIT_OPERATOR_PRESENT)
    return self->op == FIT_OPERATOR_PRESENT;
  if (cell.field == NULL || cell.value == NULL)
    spelt = spell_out (&cell, row, column, is_negated || self->op == FIT_OPERATOR_EQUAL, notation);
  else if (fit_ref_fields_have_sort (cell.field->sort))
    spelt = spell_out_refs (cell.field);
  else
    return value_meets (self, &cell.field->spec, cell.value, column, notation) != is_negated;
  return value_meets (self, &(FitValueSpec){ FIT_VALUE_LIST, spelt->items[0].type }, spelt, column,
                      notation) != is_negated;
}

gboolean
fit_condition_is_on_scope (const FitCondition *self)
{
  gboolean is_equality = self->op == FIT_OPERATOR_EQUAL || self->op == FIT_OPERATOR_NOT_EQUAL;
  const char *text = fit_value_get_text (self->value);

  if (g_str_equal (self->key, FIT_COLUMN_FAMILY))
    return is_equality && text != NULL && fit_family_find (text) != NULL;
  return g_str_equal (self->key, FIT_ATTRIBUTE_KIND) &&
         (is_equality || self->op == FIT_OPERATOR_MISSING || self->op == FIT_OPERATOR_PRESENT);
}

gboolean
fit_condition_covers (const FitCondition *self, const FitTerminal *terminal)
{
  const char *own = fit_terminal_get_kind (terminal);
  gboolean is_among = FALSE;

  if (g_str_equal (self->key, FIT_COLUMN_FAMILY))
    own = terminal->family != NULL ? terminal->family->name : NULL;
  if (!fit_operator_takes_value (self->op))
    return (own == NULL) == (self->op == FIT_OPERATOR_MISSING);
  /* A terminal has one kind, so several can only mean any of them. */
  for (guint i = 0; own != NULL && self->value != NULL && i < self->value->n_items; i++)
    is_among = is_among || g_strcmp0 (self->value->items[i].text, own) == 0;
  return is_among == (self->op == FIT_OPERATOR_EQUAL);
}
