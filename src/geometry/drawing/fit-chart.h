/* A table of numbers as a curve, with the keys along the bottom. A chart holds nothing of its form.
 */

#pragma once

#include "geometry/drawing/fit-pen.h"
#include "model/form/fit-form.h"
#include "schema/fit-value-notation.h"

G_BEGIN_DECLS

typedef struct FitChart FitChart;

/* Whether the field is a table with numbers in both columns. */
gboolean fit_chart_suits_field (const FitField *field);
/* Of @table, which the @field of @form has or is about to have. A range in the same set that
 * measures what one of the columns does is shaded. NULL if there is nothing to draw. @second may be
 * NULL. */
FitChart *fit_chart_new (const FitForm *form, const FitField *field, const FitValue *table,
                         FitUnitSystem units, const FitLanguage *second);
void fit_chart_free (FitChart *self);

void fit_chart_draw (const FitChart *self, const FitPen *pen, double width, double height);
/* In words, for those who cannot see it. */
char *fit_chart_describe (const FitChart *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitChart, fit_chart_free)

G_END_DECLS
