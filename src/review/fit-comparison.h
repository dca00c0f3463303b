/* How a document differs from a baseline: the file as it was opened, or another version of the
 * model. It follows edits across saves, at a cost that depends only on the edit.
 *
 * Signal: changed () */

#pragma once

#include "model/changes/fit-diff.h"

G_BEGIN_DECLS

#define FIT_TYPE_COMPARISON (fit_comparison_get_type ())
G_DECLARE_FINAL_TYPE (FitComparison, fit_comparison, FIT, COMPARISON, GObject)

/* Follows @document from now on. Without a baseline, make it before the first edit. */
FitComparison *fit_comparison_new (FitDocument *document);
/* Once. Takes @diff, which a thread may have made meanwhile: from @baseline to the document as it
 * was when the comparison began. Either may have been a clone. */
void fit_comparison_set_baseline (FitComparison *self, FitDocument *baseline, FitDiff *diff);
/* In place of that: gets the baseline of @other, and is compared with it in a thread. */
void fit_comparison_take_over (FitComparison *self, FitComparison *other);
FitDocument *fit_comparison_get_baseline (FitComparison *self);

/* Of FitChange, to the terminal with that key. They last until the next edit. Unref it. */
GPtrArray *fit_comparison_list_changes (FitComparison *self, const char *key);
/* Whether the baseline lacks it. */
gboolean fit_comparison_is_new (FitComparison *self, const FitTerminal *terminal);
/* Whether it is new, or has changes of its own. */
gboolean fit_comparison_has_changed (FitComparison *self, const FitTerminal *terminal);
/* Of the baseline's FitTerminal that the document lacks: installed ones, then types. Unref it. */
GPtrArray *fit_comparison_list_gone (FitComparison *self);

/* Takes @change back, as one step to undo. A type that was created or removed goes, or comes back,
 * with all its values. */
gboolean fit_comparison_revert (FitComparison *self, const FitChange *change, GError **error);

G_END_DECLS
