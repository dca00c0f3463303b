/* A test of one column, by which a query chooses terminals. */

#pragma once

#include "model/query/fit-grid-cell.h"

G_BEGIN_DECLS

/* A key that only FIT_OPERATOR_MISSING takes: the kind, or any field of the kind's own sets. */
#define FIT_MISSING_ANY "@any"

typedef enum
{
  FIT_OPERATOR_EQUAL,
  FIT_OPERATOR_NOT_EQUAL, /* also where the value is missing */
  FIT_OPERATOR_CONTAINS,
  FIT_OPERATOR_BELOW, /* or before */
  FIT_OPERATOR_ABOVE, /* or after */
  FIT_OPERATOR_MISSING,
  FIT_OPERATOR_PRESENT,
  FIT_OPERATOR_WITHIN,  /* a date from today to some months ahead */
  FIT_OPERATOR_IN_YEAR, /* a date in the calendar year that is some years after this one */
  FIT_OPERATOR_PAST,    /* a date before today */
  FIT_OPERATOR_AT_MOST, /* these two are not offered, but the command line takes them */
  FIT_OPERATOR_AT_LEAST,
  FIT_N_OPERATORS,
} FitOperator;

typedef struct
{
  char *key;
  FitOperator op;
  /* In SI. Text for CONTAINS, an IfcInteger for WITHIN and IN_YEAR, and NULL where the operator
   * takes none. */
  FitValue *value;
} FitCondition;

/* Copies @value. */
FitCondition *fit_condition_new (const char *key, FitOperator op, const FitValue *value);
/* @kind is an identifier, or "" for the terminals that have none. */
FitCondition *fit_condition_new_kind (const char *kind);
/* For the operators that count months or years. */
FitCondition *fit_condition_new_count (const char *key, FitOperator op, int count);
/* From what the user typed for @column, in @notation. The message names the column. */
FitCondition *fit_condition_parse (const FitGridColumn *column, FitOperator op, const char *text,
                                   const FitNotation *notation, GError **error);
FitCondition *fit_condition_copy (const FitCondition *self);
void fit_condition_free (FitCondition *self);
gboolean fit_condition_equal (const FitCondition *a, const FitCondition *b);

/* Whether it holds for @row. @column is the condition's, and says what day it is. */
gboolean fit_condition_holds (const FitCondition *self, FitRow *row, const FitGridColumn *column,
                              const FitNotation *notation);
/* Whether it is on the kind or the family, and so can be judged without a form; and that verdict.
 */
gboolean fit_condition_is_on_scope (const FitCondition *self);
gboolean fit_condition_covers (const FitCondition *self, const FitTerminal *terminal);

/* The text that fit_condition_parse() reads back. In these two, @column is the condition's, or NULL
 * where the model has none such. */
char *fit_condition_format_value (const FitCondition *self, const FitGridColumn *column,
                                  const FitNotation *notation);
/* "Air flow above 100 m³/h" */
char *fit_condition_describe (const FitCondition *self, const FitGridColumn *column,
                              const FitNotation *notation);

/* "=", "!=", "contains", "<", ">", "missing", "present", "within", "in-year" or "past", to store.
 */
const char *fit_operator_get_name (FitOperator op);
gboolean fit_operator_from_name (const char *name, FitOperator *op);
gboolean fit_operator_takes_value (FitOperator op);
/* Whether it is worth offering for @column. */
gboolean fit_operator_suits (FitOperator op, const FitGridColumn *column);
/* "Above", or for a column of dates "After". */
const char *fit_operator_get_label (FitOperator op, const FitGridColumn *column);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitCondition, fit_condition_free)

G_END_DECLS
