/* What a window's review consists of: its comments and verdicts, what changes are shown against,
 * and the way through the terminals. It outlives a reload, and the widgets that show it.
 *
 * Signal: changed (), when anything that the Review view shows may have changed. */

#pragma once

#include "review/fit-comparison.h"
#include "session/fit-comment-draft.h"
#include "session/fit-terminal-list.h"

G_BEGIN_DECLS

typedef enum
{
  FIT_MOVE_PREVIOUS,
  FIT_MOVE_NEXT,
  FIT_MOVE_NEXT_OPEN, /* to one without a verdict that holds, round the end if need be */
} FitMove;

typedef struct
{
  guint position; /* of the selected terminal, from 1; 0 if it is not on the way, or not alone */
  guint length;
  guint n_changed; /* of the terminals that the sidebar lists */
} FitRoute;

#define FIT_TYPE_REVIEW_DESK (fit_review_desk_get_type ())
G_DECLARE_FINAL_TYPE (FitReviewDesk, fit_review_desk, FIT, REVIEW_DESK, GObject)

FitReviewDesk *fit_review_desk_new (void);
/* Before the first edit of its document. With @keeps_opened, changes are still shown since the
 * file was first opened. */
void fit_review_desk_set_outline (FitReviewDesk *self, FitTerminalList *terminal_list,
                                  gboolean keeps_opened);
FitDocument *fit_review_desk_get_document (FitReviewDesk *self);
const GPtrArray *fit_review_desk_get_selection (FitReviewDesk *self);

FitReview *fit_review_desk_get_review (FitReviewDesk *self);
void fit_review_desk_set_review (FitReviewDesk *self, FitReview *review);
FitCommentDraft *fit_review_desk_get_draft (FitReviewDesk *self);
/* To the selection, under the author's name. */
gboolean fit_review_desk_post_draft (FitReviewDesk *self, GError **error);
/* The author's name, which from now on is among those who have taken a turn here. */
char *fit_review_desk_sign (FitReviewDesk *self);
const GPtrArray *fit_review_desk_get_authors (FitReviewDesk *self);

FitComparison *fit_review_desk_get_comparison (FitReviewDesk *self);
/* NULL for the file as it was opened, here and below. */
const char *fit_review_desk_get_baseline_name (FitReviewDesk *self);
void fit_review_desk_compare (FitReviewDesk *self, FitComparison *comparison, const char *name);

gboolean fit_review_desk_is_only_changed (FitReviewDesk *self);
void fit_review_desk_set_only_changed (FitReviewDesk *self, gboolean is_only_changed);
FitRoute fit_review_desk_get_route (FitReviewDesk *self);
/* Where @move leads from the selection, in the sidebar's order. NULL if nowhere. */
FitTerminal *fit_review_desk_find (FitReviewDesk *self, FitMove move);

G_END_DECLS
