/* What people have said about a terminal: their verdicts and comments. */

#include "app/review/fit-review-page.h"

#include "app/widgets/fit-plain-text.h"
#include "app/widgets/fit-twin-label.h"
#include "base/fit-facts.h"
#include "base/fit-text.h"
#include "session/fit-settings.h"

static void
show_signature (GtkLabel *label, const FitReviewEntry *entry)
{
  g_autofree char *author = fit_text_excerpt (entry->author);
  g_autofree char *time = fit_review_entry_format_time (entry);
  g_autofree char *line = fit_facts_join (author, time, NULL);

  fit_plain_text_show (label, line);
}

static FitReviewState
get_state (const FitReviewPage *page, const FitReviewEntry *verdict)
{
  if (verdict->verdict == FIT_VERDICT_NEEDS_CHANGES)
    return FIT_REVIEW_NEEDS_CHANGES;
  return fit_review_has_lapsed (fit_session_get_review (page->session), verdict,
                                fit_subject_get_document (page->subject),
                                fit_subject_get_only (page->subject))
             ? FIT_REVIEW_LAPSED
             : FIT_REVIEW_APPROVED;
}

static FitReviewRow
add_state (GtkBox *card, FitReviewState state)
{
  FitReviewRow row = fit_review_add_remark (card, fit_review_state_get_icon (state),
                                            fit_review_state_get_style (state));

  FIT_SHOW_TWIN (row.label, fit_review_state_get_label (state));
  if (state == FIT_REVIEW_LAPSED)
    {
      FIT_SHOW_TWIN (row.note, _ ("The values have changed since they were approved."));
      gtk_widget_add_css_class (row.widget, "lapsed");
    }
  return row;
}

static void
add_withdraw_button (const FitReviewRow *row)
{
  fit_review_add_button (row, "edit-clear-symbolic", _ ("Withdraw My Verdict"), NULL,
                         "win.withdraw-verdict", NULL);
}

static void
summarize_verdicts (const FitReviewPage *page, GtkBox *card)
{
  const GPtrArray *terminals = fit_subject_get_terminals (page->subject);
  FitReview *review = fit_session_get_review (page->session);
  g_autofree char *author = fit_settings_dup_author ();
  guint counts[FIT_N_REVIEW_STATES] = { 0 };
  gboolean can_withdraw = FALSE;

  for (guint i = 0; i < terminals->len; i++)
    {
      counts[fit_review_get_state (review, fit_subject_get_document (page->subject),
                                   terminals->pdata[i])]++;
      can_withdraw |=
          fit_review_get_verdict_of (review, terminals->pdata[i], author) != FIT_VERDICT_NONE;
    }
  for (FitReviewState state = 0; state < FIT_N_REVIEW_STATES; state++)
    if (counts[state] > 0)
      {
        FitReviewRow row = add_state (card, state);
        g_autofree char *count = g_strdup_printf (
            fit_ngettext ("%u terminal", "%u terminals", counts[state]), counts[state]);

        fit_plain_text_show (row.caption, count);
        if (can_withdraw && state != FIT_REVIEW_OPEN)
          {
            add_withdraw_button (&row);
            can_withdraw = FALSE;
          }
      }
}

void
fit_review_fill_verdicts (const FitReviewPage *page, GtkBox *card)
{
  FitTerminal *only = fit_subject_get_only (page->subject);
  g_autofree char *author = fit_settings_dup_author ();
  g_autoptr (GPtrArray) verdicts = NULL;

  if (only == NULL)
    {
      summarize_verdicts (page, card);
      return;
    }
  verdicts = fit_review_list_verdicts (fit_session_get_review (page->session), only);
  for (guint i = 0; i < MIN (verdicts->len, page->limit); i++)
    {
      const FitReviewEntry *verdict = verdicts->pdata[i];
      FitReviewRow row = add_state (card, get_state (page, verdict));

      show_signature (row.caption, verdict);
      if (g_str_equal (verdict->author, author))
        add_withdraw_button (&row);
    }
  if (verdicts->len > page->limit)
    fit_review_add_more (card, verdicts->len - page->limit);
}

static void
show_paragraphs (GtkLabel *label, const char *text)
{
  g_autofree char *shown = fit_text_printable_lines (text);

  fit_plain_text_show (label, shown);
  gtk_label_set_selectable (label, TRUE);
  gtk_widget_set_focusable (GTK_WIDGET (label), FALSE);
}

static void
add_comment (const FitReviewPage *page, GtkBox *card, const FitReviewEntry *comment)
{
  const FitField *field = comment->field != NULL
                              ? fit_form_find (fit_subject_get_form (page->subject), comment->field)
                              : NULL;
  FitReviewRow row = fit_review_add_remark (card, "avatar-default-symbolic", "dim-label");

  if (field != NULL)
    FIT_SHOW_TWIN (row.label, fit_field_get_label (field, NULL));
  else
    fit_twin_label_show (
        row.label, comment->field_label != NULL ? comment->field_label : comment->topic, NULL);
  show_signature (row.caption, comment);
  show_paragraphs (row.note, comment->text);
  if (!comment->is_unsaved || comment->is_verdict)
    return;
  fit_review_add_button (&row, "document-edit-symbolic", _ ("Edit Comment"), comment->text,
                         "win.edit-comment", comment->guid);
  fit_review_add_button (&row, "user-trash-symbolic", _ ("Delete Comment"), comment->text,
                         "win.delete-comment", comment->guid);
}

void
fit_review_fill_comments (const FitReviewPage *page, GtkBox *card)
{
  FitTerminal *only = fit_subject_get_only (page->subject);
  g_autoptr (GPtrArray) entries =
      only != NULL ? fit_review_list_entries (fit_session_get_review (page->session), only) : NULL;
  g_autoptr (GPtrArray) said = g_ptr_array_new ();
  guint first;

  for (guint i = 0; entries != NULL && i < entries->len; i++)
    if (*((FitReviewEntry *) entries->pdata[i])->text != '\0')
      g_ptr_array_add (said, entries->pdata[i]);
  first = said->len > page->limit ? said->len - page->limit : 0;
  if (first > 0)
    fit_review_add_more (card, first);
  for (guint i = first; i < said->len; i++)
    add_comment (page, card, said->pdata[i]);
}
