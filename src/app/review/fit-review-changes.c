/* What has changed, old beside new. */

#include "app/review/fit-review-page.h"

#include "app/review/fit-review-commands.h"
#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-style.h"
#include "app/widgets/fit-twin-label.h"
#include "base/fit-facts.h"
#include "model/changes/fit-change-text.h"
#include "model/changes/fit-operation.h"
#include "model/form/fit-fact.h"
#include "model/form/fit-field-sort.h"
#include "model/form/fit-ref-fields.h"
#include "review/fit-change-lines.h"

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
  if (fit_ref_fields_have_sort (change->sort))
    return fit_ref_fields_describe (change->sort, value, FALSE);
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

/* The first that had a value, if any had. */
static const FitChange *
get_leading (const GPtrArray *line)
{
  for (guint i = 0; i < line->len; i++)
    if (((FitChange *) line->pdata[i])->old_value != NULL)
      return line->pdata[i];
  return line->pdata[0];
}

/* The places of a fact may say different things. One that was empty is not worth a word. */
static char *
format_side (const FitReviewPage *page, const GPtrArray *line, gboolean is_old)
{
  FitComparison *comparison = fit_session_get_comparison (page->session);
  FitDocument *document = fit_subject_get_document (page->subject);
  g_autoptr (GPtrArray) texts = g_ptr_array_new_null_terminated (line->len, g_free, TRUE);

  for (guint i = 0; i < line->len; i++)
    {
      const FitChange *change = line->pdata[i];
      const FitValue *value = is_old ? change->old_value : change->new_value;
      g_autofree char *text = fit_change_lines_format_period (comparison, document, change, is_old);

      if (text == NULL && (value != NULL || change == get_leading (line)))
        text = format (page, change, value);
      if (text != NULL && !g_ptr_array_find_with_equal_func (texts, text, g_str_equal, NULL))
        g_ptr_array_add (texts, g_steal_pointer (&text));
    }
  return g_strjoinv (" / ", (GStrv) texts->pdata);
}

static void
add_value (const FitReviewPage *page, GtkBox *box, const GPtrArray *line, gboolean is_old)
{
  const FitValue *value = is_old ? get_leading (line)->old_value : get_leading (line)->new_value;
  g_autofree char *text = format_side (page, line, is_old);
  g_autofree char *second =
      is_in_words (value) ? FIT_IN_SECOND_LANGUAGE (format_side (page, line, is_old)) : NULL;
  GtkLabel *label = fit_review_add_label (box, is_old ? "old-value" : "new-value");

  fit_twin_label_show (label, text, second);
  fit_style_set_class (label, "unset", value == NULL);
  fit_accessible_set_description (label, is_old ? _ ("Old value") : _ ("New value"));
}

/* Under the label, as two values need the row's whole width. In halves, so the arrows line up. */
static GtkWidget *
make_sides (const FitReviewPage *page, const GPtrArray *line)
{
  GtkBox *sides = g_object_new (GTK_TYPE_BOX, "homogeneous", TRUE, "spacing", 6, NULL);
  GtkBox *before = g_object_new (GTK_TYPE_BOX, "spacing", 6, NULL);

  gtk_widget_add_css_class (GTK_WIDGET (sides), "sides");
  add_value (page, before, line, TRUE);
  gtk_box_append (before, gtk_label_new ("→"));
  gtk_box_append (sides, GTK_WIDGET (before));
  add_value (page, sides, line, FALSE);
  return GTK_WIDGET (sides);
}

static void
add_revert_button (const FitReviewRow *row, const FitChange *change, const char *about)
{
  g_autofree char *name = fit_review_name_change (change);

  fit_review_add_button (row, "edit-undo-symbolic", _ ("Revert This Change"), about,
                         "win.revert-line", name);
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

/* Of the field that a comment on @change is about, or empty for the whole terminal. */
static const char *
get_comment_key (const FitReviewPage *page, const FitChange *change)
{
  if (change->field_key == NULL)
    return "";
  if (change->names->place == NULL || fit_subject_get_only (page->subject) == NULL)
    return change->field_key;
  return fit_fact_get_shown_key (fit_subject_get_form (page->subject), change->field_key);
}

static void
add_line (const FitReviewPage *page, GtkBox *card, const FitTerminal *terminal,
          const GPtrArray *lines, const GPtrArray *line)
{
  FitReviewRow row = fit_review_add_row (card);
  const char *label = fit_change_lines_get_label (lines, line);

  FIT_SHOW_TWIN (row.label, fit_change_lines_get_label (lines, line));
  show_owner (page, &row, terminal);
  gtk_box_append (GTK_BOX (row.widget), make_sides (page, line));
  add_revert_button (&row, line->pdata[0], label);
  fit_review_add_comment_button (page, &row, get_comment_key (page, line->pdata[0]), label);
}

static void
add_arrival (const FitReviewPage *page, GtkBox *card, const FitTerminal *terminal)
{
  g_autoptr (GPtrArray) changes =
      fit_comparison_list_changes (fit_session_get_comparison (page->session), terminal->key);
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
      g_autoptr (GPtrArray) lines = fit_change_lines_list (comparison, terminal->key);

      if (fit_comparison_is_new (comparison, terminal) && n_rows++ < page->limit)
        add_arrival (page, card, terminal);
      for (guint k = 0; k < lines->len; k++)
        if (find_operation (lines->pdata[k], FIT_CHANGE_CREATE_TYPE) == NULL &&
            n_rows++ < page->limit)
          add_line (page, card, terminal, lines, lines->pdata[k]);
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
