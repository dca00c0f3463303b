/* The card of a form that lists classifications, or documents. */

#pragma once

#include "app/widgets/fit-fold.h"
#include "ifc/fit-external-ref.h"
#include "session/fit-subject.h"

G_BEGIN_DECLS

#define FIT_TYPE_REFS_VIEW (fit_refs_view_get_type ())
G_DECLARE_FINAL_TYPE (FitRefsView, fit_refs_view, FIT, REFS_VIEW, FitFold)

FitRefsView *fit_refs_view_new (FitRefSort sort);
/* The key of its field. */
const char *fit_refs_view_get_key (FitRefsView *self);
/* Whether it should be open, where the user has not said. */
gboolean fit_refs_view_has_news (FitRefsView *self, FitSubject *subject);
/* @folded_query may be NULL. */
void fit_refs_view_update (FitRefsView *self, FitSubject *subject, gboolean is_open,
                           const char *folded_query);
void fit_refs_view_focus (FitRefsView *self);

G_END_DECLS
