/* Converts between a fact's value and what one of its places holds: a date as text, or a period as
 * a number beside its unit. */

#pragma once

#include "model/form/fit-field.h"

G_BEGIN_DECLS

/* Revit writes this day for a date that was never entered. */
#define FIT_UNSET_DATE "1900-12-31"

/* Whether @place can be read and written as the field @fact. */
gboolean fit_fact_value_suits (const FitField *fact, const FitField *place);
/* @value, which @place holds, in the terms of @fact. NULL if it is not understood. */
FitValue *fit_fact_value_read (const FitField *fact, const FitField *place, const FitValue *value);
/* Whether @value, in those terms, is what exporters write for a date or a period that nobody gave.
 */
gboolean fit_fact_value_is_unset (const FitValue *value, const FitValueSpec *spec);
/* @value, which is the fact's, as @place is to hold it. @spec is set to what that is written as. */
FitValue *fit_fact_value_write (const FitField *fact, const FitField *place, const FitValue *value,
                                FitValueSpec *spec);
/* Whether @place says @value already, as far as it can. */
gboolean fit_fact_value_is_held (const FitField *fact, const FitField *place,
                                 const FitValue *value);

G_END_DECLS
