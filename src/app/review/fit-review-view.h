/* The selected terminals as a reviewer sees them: verdicts, changes, findings, comments and values.
 * It costs nothing while it is hidden. */

#pragma once

#include "session/fit-session-review.h"

G_BEGIN_DECLS

#define FIT_TYPE_REVIEW_VIEW (fit_review_view_get_type ())
G_DECLARE_FINAL_TYPE (FitReviewView, fit_review_view, FIT, REVIEW_VIEW, GtkBox)

/* Once for each view. */
void fit_review_view_set_desk (FitReviewView *self, FitReviewDesk *desk);
void fit_review_view_show_selection (FitReviewView *self);

G_END_DECLS
