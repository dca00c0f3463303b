/* The cards that the Review view shows about the selection, and the parts that they share. */

#pragma once

#include <gtk/gtk.h>

#include "session/fit-subject.h"

G_BEGIN_DECLS

typedef struct
{
  FitSession *session;
  FitSubject *subject;
  guint limit; /* of the rows in a card; the action "review.show-more" raises it */
  gboolean shows_help;
} FitReviewPage;

/* A label, with its value beside it and buttons at the end. */
typedef struct
{
  GtkWidget *widget;
  GtkLabel *label;
  GtkLabel *caption;
  GtkBox *values;
  GtkBox *buttons;
  GtkLabel *note; /* beneath all of that */
} FitReviewRow;

FitReviewRow fit_review_add_row (GtkBox *card);
/* An icon, a heading and a text, in the place of a row's label, caption and note. */
FitReviewRow fit_review_add_remark (GtkBox *card, const char *icon_name, const char *style);
/* A label that wraps. @style may be NULL. */
GtkLabel *fit_review_add_label (GtkBox *box, const char *style);
/* Its accessible name is @tooltip with @about, which may be NULL. */
GtkButton *fit_review_add_button (const FitReviewRow *row, const char *icon_name,
                                  const char *tooltip, const char *about, const char *action,
                                  const char *target);
void fit_review_add_comment_button (const FitReviewPage *page, const FitReviewRow *row,
                                    const char *field_key, const char *label);
/* Where a card has left @n_hidden rows out. */
void fit_review_add_more (GtkBox *card, guint n_hidden);
void fit_review_clear (GtkBox *box);

/* Each fills an empty card, or leaves it empty. */
void fit_review_fill_verdicts (const FitReviewPage *page, GtkBox *card);
void fit_review_fill_comments (const FitReviewPage *page, GtkBox *card);
void fit_review_fill_changes (const FitReviewPage *page, GtkBox *card);
void fit_review_fill_gone (const FitReviewPage *page, GtkBox *card);
void fit_review_fill_findings (const FitReviewPage *page, GtkBox *card);
/* A card for each part of the form. @page must last as long as they do, as must @openness, where
 * they note which were opened or closed. */
void fit_review_fill_values (const FitReviewPage *page, GtkBox *cards, GHashTable *openness);

/* These two go with the state's label, which they never replace. */
const char *fit_review_state_get_icon (FitReviewState state);
const char *fit_review_state_get_style (FitReviewState state);

G_END_DECLS
