/* Sorts the markers of a plan by kind, system, completeness, handover, findings or verdict. An
 * installed terminal stands for its type too, since a type has no place on a plan. */

#pragma once

#include "check/fit-checker.h"
#include "geometry/drawing/fit-legend.h"
#include "geometry/shapes/fit-plan.h"
#include "review/fit-review.h"

G_BEGIN_DECLS

typedef enum
{
  FIT_COLOUR_BY_KIND,
  FIT_COLOUR_BY_SYSTEM,
  FIT_COLOUR_BY_COMPLETENESS,
  FIT_COLOUR_BY_HANDOVER,
  FIT_COLOUR_BY_FINDINGS,
  FIT_COLOUR_BY_VERDICT,
  FIT_N_COLOURINGS,
} FitColouring;

/* "kind", "system", "completeness", "handover", "findings" or "verdict" */
const char *fit_colouring_get_name (FitColouring self);
const char *fit_colouring_get_label (FitColouring self);
/* Whether it goes by a checker, as far as that has come. */
gboolean fit_colouring_needs_checks (FitColouring self);
/* @review may be NULL, and so may @checker unless it is needed. */
FitLegend *fit_colouring_apply (FitColouring self, const FitPlan *plan, FitDocument *document,
                                FitChecker *checker, FitReview *review);

G_END_DECLS
