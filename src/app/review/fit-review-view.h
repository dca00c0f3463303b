/* The selected terminals as a reviewer sees them: verdicts, changes, findings, comments and values.
 */

#pragma once

#include "app/interfaces/fit-view.h"

G_BEGIN_DECLS

#define FIT_TYPE_REVIEW_VIEW (fit_review_view_get_type ())
G_DECLARE_FINAL_TYPE (FitReviewView, fit_review_view, FIT, REVIEW_VIEW, GtkBox)

FitView *fit_review_view_new (FitSession *session);

G_END_DECLS
