/* The comment that is being typed. It outlives the widgets that show it.
 *
 * Signals:
 *   changed ()  Its text or its purpose has.
 *   begun ()    It should get the focus. */

#pragma once

#include "review/fit-review.h"

G_BEGIN_DECLS

#define FIT_TYPE_COMMENT_DRAFT (fit_comment_draft_get_type ())
G_DECLARE_FINAL_TYPE (FitCommentDraft, fit_comment_draft, FIT, COMMENT_DRAFT, GObject)

FitCommentDraft *fit_comment_draft_new (void);
const char *fit_comment_draft_get_text (FitCommentDraft *self);
void fit_comment_draft_set_text (FitCommentDraft *self, const char *text);
/* Keeps the text. @field is NULL for the terminal as a whole. */
void fit_comment_draft_begin (FitCommentDraft *self, const FitField *field);
/* Replaces the text with that of an unsaved comment. */
void fit_comment_draft_begin_editing (FitCommentDraft *self, const FitReviewEntry *comment);
const FitField *fit_comment_draft_get_field (FitCommentDraft *self);
/* The guid of the comment that is being edited, or NULL. */
const char *fit_comment_draft_get_edited (FitCommentDraft *self);
gboolean fit_comment_draft_is_blank (FitCommentDraft *self);
void fit_comment_draft_clear (FitCommentDraft *self);
/* Adds it to each of @terminals, unless it is blank, and clears it. What is refused stays. */
gboolean fit_comment_draft_post (FitCommentDraft *self, FitReview *review, FitDocument *document,
                                 const GPtrArray *terminals, const char *author, GError **error);

G_END_DECLS
