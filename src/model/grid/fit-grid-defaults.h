/* The columns that a table opens with: those that everybody looks for, and then the best filled of
 * the rest, to a little more than a laptop's window shows. */

#pragma once

#include "model/grid/fit-grid-survey.h"
#include "model/query/fit-query.h"

G_BEGIN_DECLS

/* Their keys in order, for the terminals that @query covers. */
GStrv fit_grid_defaults_list (FitDocument *document, const FitQuery *query,
                              const FitNotation *notation);
/* The same, where @survey has just read its sample of those. */
GStrv fit_grid_defaults_choose (FitDocument *document, const FitQuery *query,
                                const FitNotation *notation, FitGridSurvey *survey);

G_END_DECLS
