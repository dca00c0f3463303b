/* What has changed, old beside new. */

#include "app/review/fit-review-page.h"

#include "app/review/fit-review-commands.h"
#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-style.h"
#include "app/widgets/fit-twin-label.h"
#include "base/fit-facts.h"
#include "model/changes/fit-change-text.h"
#include "model/changes/fit-operation.h"
#include "model/form/fit-field-sort.h"

static char *
format (const FitReviewPage *page, const FitChange *change, const FitValue *value)
{
  FitDocument *document = fit_subject_get_document (page->subject);

  if (value == NULL)
    {
      const FitTerminal *terminal = fit_document_lookup (document, change->terminal);
      const FitField *field =
          fit_field_sort_get_info (change->sort)->is_inherited && terminal->type != NULL
              ? fit_form_find (fit_subject_get_form (page->subject), change->field_key)
              : NULL;

      return g_strdup (field != NULL && field->type_value != NULL ? _ ("From the type")
                                                                  : _ ("Not set"));
    }
  if (fit_operation_get_named_terminal (change, value) != NULL &&
      fit_document_lookup (document, fit_value_get_text (value)) == NULL)
    document = fit_comparison_get_baseline (fit_session_get_comparison (page->session));
  return fit_change_format_value (change, document, value,
                                  fit_subject_get_notation (page->subject)->units);
}

/* A number is not said twice, though the languages may write it differently. */
static gboolean
is_in_words (const FitValue *value)
{
  const FitDataType *type = value != NULL && value->n_items > 0 ? value->items[0].type : NULL;

  return value == NULL ||
         (type != NULL && (value->items[0].text != NULL || type->form == FIT_FORM_BOOLEAN));
}

static void
add_value (const FitReviewPage *page, const FitReviewRow *row, const FitChange *change,
           gboolean is_old)
{
  const FitValue *value = is_old ? change->old_value : change->new_value;
  g_autofree char *text = format (page, change, value);
  g_autofree char *second =
      is_in_words (value) ? FIT_IN_SECOND_LANGUAGE (format (page, change, value)) : NULL;
  GtkLabel *label = fit_review_add_label (row->values, is_old ? "old-value" : "new-value");

  fit_twin_label_show (label, text, second);
  /* So that both get the same width, and the arrows line up. */
  gtk_label_set_max_width_chars (label, 1);
  gtk_label_set_width_chars (label, 8);
  fit_style_set_class (label, "unset", value == NULL);
  fit_accessible_set_description (label, is_old ? _ ("Old value") : _ ("New value"));
}

static void
add_revert_button (const FitReviewRow *row, const FitChange *change, const char *about)
{
  g_autofree char *name = fit_review_name_change (change);

  fit_review_add_button (row, "edit-undo-symbolic", _ ("Revert This Change"), about,
                         "win.revert-change", name);
}

static const FitChange *
find_operation (const GPtrArray *changes, FitOperation operation)
{
  for (guint i = 0; i < changes->len; i++)
    if (((FitChange *) changes->pdata[i])->operation == operation)
      return changes->pdata[i];
  return NULL;
}

/* Among several terminals, each row says whose it is. */
static void
show_owner (const FitReviewPage *page, const FitReviewRow *row, const FitTerminal *terminal)
{
  g_autofree char *line = fit_facts_join (fit_terminal_get_title (terminal),
                                          fit_terminal_get_room_title (terminal), NULL);

  if (fit_subject_get_only (page->subject) == NULL)
    fit_twin_label_show (row->caption, line, NULL);
}

static void
add_change (const FitReviewPage *page, GtkBox *card, const FitTerminal *terminal,
            const FitChange *change)
{
  FitReviewRow row = fit_review_add_row (card);

  FIT_SHOW_TWIN (row.label, fit_change_get_label (change));
  show_owner (page, &row, terminal);
  add_value (page, &row, change, TRUE);
  gtk_box_append (row.values, gtk_label_new ("→"));
  add_value (page, &row, change, FALSE);
  add_revert_button (&row, change, fit_change_get_label (change));
  fit_review_add_comment_button (page, &row, change->field_key != NULL ? change->field_key : "",
                                 fit_change_get_label (change));
}

static void
add_arrival (const FitReviewPage *page, GtkBox *card, const FitTerminal *terminal,
             const GPtrArray *changes)
{
  const FitChange *creation = find_operation (changes, FIT_CHANGE_CREATE_TYPE);
  FitReviewRow row = fit_review_add_remark (card, "list-add-symbolic", "success");

  FIT_SHOW_TWIN (row.label, _ ("New in the model"));
  show_owner (page, &row, terminal);
  if (creation != NULL)
    add_revert_button (&row, creation, fit_terminal_get_title (terminal));
}

static void
add_changed_type (GtkBox *card, const FitTerminal *type)
{
  FitReviewRow row = fit_review_add_remark (card, "dialog-information-symbolic", "dim-label");

  FIT_SHOW_TWIN (row.label, _ ("Its type has changed"));
  fit_twin_label_show (row.caption, fit_terminal_get_title (type), NULL);
  fit_review_add_button (&row, "go-next-symbolic", _ ("Go to the Type"), NULL, "win.select",
                         type->key);
}

void
fit_review_fill_changes (const FitReviewPage *page, GtkBox *card)
{
  FitComparison *comparison = fit_session_get_comparison (page->session);
  const GPtrArray *terminals = fit_subject_get_terminals (page->subject);
  const FitTerminal *only = fit_subject_get_only (page->subject);
  guint n_rows = 0;

  for (guint i = 0; i < terminals->len; i++)
    {
      const FitTerminal *terminal = terminals->pdata[i];
      g_autoptr (GPtrArray) changes = fit_comparison_list_changes (comparison, terminal->key);

      if (fit_comparison_is_new (comparison, terminal) && n_rows++ < page->limit)
        add_arrival (page, card, terminal, changes);
      for (guint k = 0; k < changes->len; k++)
        if (((FitChange *) changes->pdata[k])->operation != FIT_CHANGE_CREATE_TYPE &&
            n_rows++ < page->limit)
          add_change (page, card, terminal, changes->pdata[k]);
    }
  if (n_rows > page->limit)
    fit_review_add_more (card, n_rows - page->limit);
  if (only != NULL && only->type != NULL && fit_comparison_has_changed (comparison, only->type))
    add_changed_type (card, only->type);
}

void
fit_review_fill_gone (const FitReviewPage *page, GtkBox *card)
{
  FitComparison *comparison = fit_session_get_comparison (page->session);
  g_autoptr (GPtrArray) gone = fit_comparison_list_gone (comparison);

  for (guint i = 0; i < MIN (gone->len, page->limit); i++)
    {
      const FitTerminal *terminal = gone->pdata[i];
      g_autoptr (GPtrArray) changes = fit_comparison_list_changes (comparison, terminal->key);
      const FitChange *removal = find_operation (changes, FIT_CHANGE_REMOVE_TYPE);
      g_autofree char *facts = fit_terminal_describe (terminal);
      FitReviewRow row = fit_review_add_remark (card, "list-remove-symbolic", "error");

      fit_twin_label_show (row.label, fit_terminal_get_title (terminal), NULL);
      fit_twin_label_show (row.caption, facts, NULL);
      if (removal != NULL)
        add_revert_button (&row, removal, fit_terminal_get_title (terminal));
    }
  if (gone->len > page->limit)
    fit_review_add_more (card, gone->len - page->limit);
}
