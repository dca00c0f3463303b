#include "app/review/fit-review-page.h"

#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-plain-text.h"
#include "app/widgets/fit-ui-file.h"
#include "base/fit-text.h"

static FitReviewRow
add_from (GtkBuilder *builder, GtkBox *card)
{
  FitReviewRow row = { 0 };

  FIT_UI_FILE_BIND (builder, &row, widget);
  FIT_UI_FILE_BIND (builder, &row, label);
  FIT_UI_FILE_BIND (builder, &row, caption);
  FIT_UI_FILE_BIND (builder, &row, buttons);
  FIT_UI_FILE_BIND (builder, &row, note);
  gtk_box_append (card, row.widget);
  return row;
}

FitReviewRow
fit_review_add_row (GtkBox *card)
{
  g_autoptr (GtkBuilder) builder = fit_ui_file_load ("review/review-row");
  FitReviewRow row = add_from (builder, card);

  FIT_UI_FILE_BIND (builder, &row, values);
  return row;
}

FitReviewRow
fit_review_add_remark (GtkBox *card, const char *icon_name, const char *style)
{
  g_autoptr (GtkBuilder) builder = fit_ui_file_load ("review/review-remark");
  GtkImage *icon = fit_ui_file_get (builder, "icon");

  gtk_image_set_from_icon_name (icon, icon_name);
  gtk_widget_add_css_class (GTK_WIDGET (icon), style);
  return add_from (builder, card);
}

GtkLabel *
fit_review_add_label (GtkBox *box, const char *style)
{
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR,
                                   "xalign", 0.0, "hexpand", TRUE, NULL);

  fit_plain_text_set_language (label);
  if (style != NULL)
    gtk_widget_add_css_class (label, style);
  gtk_box_append (box, label);
  return GTK_LABEL (label);
}

GtkButton *
fit_review_add_button (const FitReviewRow *row, const char *icon_name, const char *tooltip,
                       const char *about, const char *action, const char *target)
{
  GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "icon-name", icon_name, "has-frame", FALSE,
                                    "tooltip-text", tooltip, "valign", GTK_ALIGN_CENTER, NULL);
  g_autofree char *quoted = about != NULL ? fit_text_excerpt (about) : NULL;
  g_autofree char *name = g_strjoin (", ", tooltip, quoted, NULL);

  if (target != NULL)
    gtk_actionable_set_action_target (GTK_ACTIONABLE (button), "s", target);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (button), action);
  fit_accessible_set_name (button, name);
  gtk_box_append (row->buttons, button);
  return GTK_BUTTON (button);
}

void
fit_review_add_comment_button (const FitReviewPage *page, const FitReviewRow *row,
                               const char *field_key, const char *label)
{
  FitTerminal *only = fit_subject_get_only (page->subject);
  g_autoptr (GPtrArray) comments =
      only != NULL
          ? fit_review_list_comments (fit_session_get_review (page->session), only, field_key)
          : NULL;
  GtkButton *button = fit_review_add_button (
      row, "chat-message-new-symbolic", C_ ("verb", "Comment"), label, "win.comment-on", field_key);

  gtk_widget_add_css_class (GTK_WIDGET (button),
                            comments != NULL && comments->len > 0 ? "accent" : "faint");
}

void
fit_review_add_more (GtkBox *card, guint n_hidden)
{
  g_autofree char *label = g_strdup_printf (
      fit_ngettext ("Show More (%u left)", "Show More (%u left)", n_hidden), n_hidden);

  gtk_box_append (card, g_object_new (GTK_TYPE_BUTTON, "label", label, "action-name",
                                      "review.show-more", "css-classes",
                                      (const char *[]){ "flat", "add-field", NULL }, NULL));
}

void
fit_review_clear (GtkBox *box)
{
  GtkWidget *child;

  while ((child = gtk_widget_get_first_child (GTK_WIDGET (box))) != NULL)
    gtk_box_remove (box, child);
}

static const struct
{
  const char *icon;
  const char *style;
} looks[FIT_N_REVIEW_STATES] = {
  [FIT_REVIEW_OPEN] = { "content-loading-symbolic", "dim-label" },
  [FIT_REVIEW_APPROVED] = { "object-select-symbolic", "success" },
  [FIT_REVIEW_LAPSED] = { "document-open-recent-symbolic", "warning" },
  [FIT_REVIEW_NEEDS_CHANGES] = { "fitout-needs-changes-symbolic", "error" },
};

const char *
fit_review_state_get_icon (FitReviewState state)
{
  return looks[state].icon;
}

const char *
fit_review_state_get_style (FitReviewState state)
{
  return looks[state].style;
}
