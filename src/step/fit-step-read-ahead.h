/* Threads that read and sweep a file's chunks ahead of the scanner, and hand it the runs of records
 * that it arrives at. The scanner's own thread joins in whenever it would have to wait. Private to
 * step/. */

#pragma once

#include "step/fit-step-sweep.h"

G_BEGIN_DECLS

typedef struct FitStepReadAhead FitStepReadAhead;

/* Good until the next call. */
typedef struct
{
  const FitStepEntry *entries;
  gsize n_entries;
  FitSpelling *spellings;
  const FitSweptString *strings;
  gsize n_strings;
  gsize end; /* where the statement after them starts */
} FitStepRun;

FitStepReadAhead *fit_step_read_ahead_new (const char *text, gsize length,
                                           const FitStepScanPlan *plan);
void fit_step_read_ahead_free (FitStepReadAhead *self);

/* The records from the one at @offset on, if any are known. @offset must grow from call to call. */
gboolean fit_step_read_ahead_take_run (FitStepReadAhead *self, gsize offset, FitStepRun *run);

G_END_DECLS
