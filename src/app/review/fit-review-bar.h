/* Above a review: the way through the terminals, how far it has come, and its file. */

#pragma once

#include <gtk/gtk.h>

#include "session/fit-session.h"

G_BEGIN_DECLS

#define FIT_TYPE_REVIEW_BAR (fit_review_bar_get_type ())
G_DECLARE_FINAL_TYPE (FitReviewBar, fit_review_bar, FIT, REVIEW_BAR, GtkBox)

/* It counts in @other_topics, which must last as long, the topics that are about no terminal. */
void fit_review_bar_update (FitReviewBar *self, FitSession *session, GtkLabel *other_topics);

G_END_DECLS
