/* The figures of a check, of one terminal or summed over several. */

#pragma once

#include "check/fit-completeness.h"
#include "check/rules/fit-finding.h"

G_BEGIN_DECLS

typedef struct
{
  guint counts[FIT_N_SEVERITIES];
  FitCompleteness completeness;
  FitCompleteness handover; /* see fit-handover.h */
} FitTally;

void fit_tally_add (FitTally *self, const FitTally *other);
void fit_tally_subtract (FitTally *self, const FitTally *other);

G_END_DECLS
