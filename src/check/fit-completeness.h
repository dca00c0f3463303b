/* How much of what should be known is filled in. A terminal should have a kind, the fields of the
 * main sets that make sense for it, and what the owner requires. What a type should say counts on
 * the type, and not again on each occurrence. Each missing value is a hint among the findings. */

#pragma once

#include "model/form/fit-form.h"

G_BEGIN_DECLS

typedef struct
{
  guint n_filled;
  guint n_expected;
} FitCompleteness;

FitCompleteness fit_completeness_of_form (const FitForm *form);

void fit_completeness_add (FitCompleteness *self, FitCompleteness other);
/* Rounded down, so that 100 means that nothing is missing. */
guint fit_completeness_get_percent (FitCompleteness self);
/* "75%", as the current language writes it. */
char *fit_completeness_format (FitCompleteness self);
/* Appends "75% complete" to a line of facts, unless nothing is expected. */
void fit_completeness_append (GString *line, FitCompleteness self);

G_END_DECLS
