/* Below a review: where one comments, gives a verdict, and says who is speaking. */

#pragma once

#include <gtk/gtk.h>

#include "session/fit-session.h"

G_BEGIN_DECLS

#define FIT_TYPE_REVIEW_COMPOSER (fit_review_composer_get_type ())
G_DECLARE_FINAL_TYPE (FitReviewComposer, fit_review_composer, FIT, REVIEW_COMPOSER, GtkBox)

/* Once for each composer. */
void fit_review_composer_set_session (FitReviewComposer *self, FitSession *session);

G_END_DECLS
