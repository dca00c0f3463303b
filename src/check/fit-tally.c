#include "check/fit-tally.h"

static void
count_in (FitTally *self, const FitTally *other, int sign)
{
  for (int severity = 0; severity < FIT_N_SEVERITIES; severity++)
    self->counts[severity] += sign * other->counts[severity];
  self->completeness.n_filled += sign * other->completeness.n_filled;
  self->completeness.n_expected += sign * other->completeness.n_expected;
  self->handover.n_filled += sign * other->handover.n_filled;
  self->handover.n_expected += sign * other->handover.n_expected;
}

void
fit_tally_add (FitTally *self, const FitTally *other)
{
  count_in (self, other, 1);
}

void
fit_tally_subtract (FitTally *self, const FitTally *other)
{
  count_in (self, other, -1);
}
