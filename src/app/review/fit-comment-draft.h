/* The comment that is being typed. It outlives the widgets that show it.
 *
 * Signal: begun (), when it is given a purpose and should get the focus. */

#pragma once

#include <gtk/gtk.h>

#include "review/fit-review.h"

G_BEGIN_DECLS

#define FIT_TYPE_DRAFT (fit_draft_get_type ())
G_DECLARE_FINAL_TYPE (FitDraft, fit_draft, FIT, DRAFT, GtkTextBuffer)

FitDraft *fit_draft_new (void);
/* Keeps the text. @field is NULL for the terminal as a whole. */
void fit_draft_begin (FitDraft *self, const FitField *field);
/* Replaces the text with that of an unsaved comment. */
void fit_draft_begin_editing (FitDraft *self, const FitReviewEntry *comment);
const FitField *fit_draft_get_field (FitDraft *self);
/* The guid of the comment that is being edited, or NULL. */
const char *fit_draft_get_edited (FitDraft *self);
gboolean fit_draft_is_blank (FitDraft *self);
void fit_draft_clear (FitDraft *self);
/* Adds it to each of @terminals, unless it is blank, and clears it. What is refused stays. */
gboolean fit_draft_post (FitDraft *self, FitReview *review, FitDocument *document,
                         const GPtrArray *terminals, const char *author, GError **error);

G_END_DECLS
