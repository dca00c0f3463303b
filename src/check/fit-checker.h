/* Keeps the findings and the completeness of a whole document up to date. It works in short slices
 * of the main loop, and after an edit looks only at what that can have changed.
 *
 * Signals:
 *   changed ()  Results have come in, or the checker has finished. */

#pragma once

#include "check/fit-tally.h"

G_BEGIN_DECLS

/* A finding without its form. */
typedef struct
{
  const char *rule;
  const char *field_key; /* this and the label are "" where it is about the whole terminal */
  const char *field_label;
  const char *message;
  FitSeverity severity;
  FitFix fix;
} FitNote;

/* How one terminal stands. Terminals that stand alike share one, which lasts as long as the
 * checker. That keeps a million hints in a few kilobytes. */
typedef struct
{
  FitTally tally;
  guint n_notes;
  FitNote notes[];
} FitStanding;

#define FIT_TYPE_CHECKER (fit_checker_get_type ())
G_DECLARE_FINAL_TYPE (FitChecker, fit_checker, FIT, CHECKER, GObject)

FitChecker *fit_checker_new (FitDocument *document);
FitDocument *fit_checker_get_document (FitChecker *self);
/* Starts afresh if the language or the owner's own fields have changed. */
void fit_checker_follow_settings (FitChecker *self);
/* Does what is left at once. */
void fit_checker_finish (FitChecker *self);

/* How many terminals wait for their turn. Until then they keep their last standing. */
guint fit_checker_count_waiting (FitChecker *self);
/* NULL if it has not had a turn yet. */
const FitStanding *fit_checker_get_standing (FitChecker *self, const FitTerminal *terminal);
/* A type's is with its occurrences'. Nothing is expected until each has had a turn. */
FitCompleteness fit_checker_get_handover (FitChecker *self, const FitTerminal *terminal);
/* Of the whole model. */
const FitTally *fit_checker_get_tally (FitChecker *self);

G_END_DECLS
