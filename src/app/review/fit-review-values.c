/* What there is to judge: the values, and what is wrong with them. */

#include "app/review/fit-review-page.h"

#include "app/findings/fit-severity-mark.h"
#include "app/widgets/fit-fold.h"
#include "app/widgets/fit-plain-text.h"
#include "app/widgets/fit-tooltip.h"
#include "app/widgets/fit-twin-label.h"
#include "base/fit-facts.h"
#include "model/form/fit-ref-fields.h"
#include "model/outline/fit-outline.h"

void
fit_review_fill_findings (const FitReviewPage *page, GtkBox *card)
{
  const GPtrArray *findings = fit_subject_get_findings (page->subject);

  if (findings == NULL)
    return;
  for (guint i = 0; i < MIN (findings->len, page->limit); i++)
    {
      const FitFinding *finding = findings->pdata[i];
      const FitField *field = finding->field;
      const char *label = field != NULL ? fit_field_get_label (field, NULL) : NULL;
      FitReviewRow row =
          fit_review_add_remark (card, fit_severity_mark_get_icon (finding->severity),
                                 fit_severity_mark_get_class (finding->severity));
      g_autofree char *severity =
          fit_twin_label_join (fit_severity_get_label (finding->severity),
                               FIT_IN_SECOND_LANGUAGE (fit_severity_get_label (finding->severity)));

      if (field != NULL)
        FIT_SHOW_TWIN (row.label, fit_field_get_label (field, NULL));
      fit_plain_text_show (row.caption, severity);
      fit_twin_label_show (row.note, finding->message,
                           fit_subject_get_second_message (page->subject, finding));
      fit_review_add_button (&row, "document-edit-symbolic", _ ("Show in the Form"), label,
                             "win.show-in-form", field != NULL ? field->key : "");
      fit_review_add_comment_button (page, &row, field != NULL ? field->key : "", label);
    }
  if (findings->len > page->limit)
    fit_review_add_more (card, findings->len - page->limit);
}

static void
add_value (const FitReviewPage *page, GtkBox *box, const FitField *field)
{
  FitNotation notation = { .units = fit_subject_get_notation (page->subject)->units,
                           .rounded = TRUE };
  GtkLabel *label =
      fit_review_add_label (box, field->is_mixed || field->value == NULL ? "dim-label" : NULL);
  gboolean lists_refs = fit_ref_fields_have_sort (field->sort);
  g_autofree char *text = lists_refs ? fit_ref_fields_describe (field->sort, field->value, FALSE)
                                     : fit_value_format (&field->spec, field->value, &notation);
  g_autofree char *second =
      lists_refs ? NULL : fit_twin_label_format_value (&field->spec, field->value, &notation);
  g_autofree char *with_unit = g_strjoin (" ", text, field->unit_name, NULL);

  if (field->is_mixed)
    FIT_SHOW_TWIN (label, _ ("Mixed"));
  else if (field->value == NULL)
    FIT_SHOW_TWIN (label, _ ("Not set"));
  else
    fit_twin_label_show (label, with_unit, second);
}

static void
add_fact (GString *line, const char *first, const char *second)
{
  g_autofree char *both = fit_twin_label_join (first, second);

  fit_facts_append (line, both);
}

static void
add_field (const FitReviewPage *page, GtkBox *card, const FitField *field)
{
  FitReviewRow row = fit_review_add_row (card);
  const char *help = fit_field_get_help (field, NULL);
  const char *second_help = FIT_IN_SECOND_LANGUAGE (fit_field_get_help (field, NULL));
  g_autofree char *both = fit_twin_label_join (help, second_help);
  g_autoptr (GString) facts = g_string_new (NULL);

  FIT_SHOW_TWIN (row.label, fit_field_get_label (field, NULL));
  if (field->is_required)
    add_fact (facts, _ ("Required"), FIT_IN_SECOND_LANGUAGE (_ ("Required")));
  if (field->origin == FIT_ORIGIN_TYPE && !field->is_mixed)
    add_fact (facts, _ ("From the type"), FIT_IN_SECOND_LANGUAGE (_ ("From the type")));
  fit_plain_text_show (row.caption, facts->str);
  if (field->spec.kind != FIT_VALUE_COMPLEX)
    add_value (page, row.values, field);
  if (page->shows_help)
    fit_twin_label_show (row.note, help, second_help);
  else if (help != NULL)
    fit_tooltip_set (row.label, both);
  fit_review_add_comment_button (page, &row, field->key, fit_field_get_label (field, NULL));
}

typedef struct
{
  const FitReviewPage *page;
  const FitPart *part;
  GHashTable *openness;
} Fold;

static void add_parts (const FitReviewPage *page, GtkBox *box, const GPtrArray *parts,
                       GHashTable *openness, gboolean as_cards);

/* Rows are made only once they show. */
static void
set_open (FitFold *widget, const Fold *fold, gboolean is_open)
{
  GtkBox *body = fit_fold_get_body (widget);

  fit_review_clear (body);
  if (is_open && fold->part->parts != NULL)
    add_parts (fold->page, body, fold->part->parts, fold->openness, FALSE);
  else if (is_open)
    for (guint i = 0; i < fold->part->fields->len; i++)
      add_field (fold->page, body, fold->part->fields->pdata[i]);
  fit_fold_set_open (widget, is_open);
}

static void
on_toggled (FitFold *widget, const Fold *fold)
{
  set_open (widget, fold, !fit_fold_is_open (widget));
  g_hash_table_insert (fold->openness, g_strdup (fold->part->id),
                       GINT_TO_POINTER (fit_fold_is_open (widget)));
}

/* Where there is something to judge: what the owner requires, or a value that is neither the
 * exporter's nor, for an installed terminal, its product's. */
static gboolean
starts_open (const FitPart *part)
{
  for (guint i = 0; i < part->fields->len; i++)
    if (((FitField *) part->fields->pdata[i])->is_required)
      return TRUE;
  return part->parts == NULL && fit_part_count (part).n_set > 0 &&
         (part->section == NULL || part->section->definition != NULL);
}

static GtkWidget *
make_fold (const FitReviewPage *page, const FitPart *part, GHashTable *openness)
{
  FitFold *widget = g_object_new (FIT_TYPE_FOLD, NULL);
  Fold *fold = g_new (Fold, 1);
  const FitTerminal *type = fit_outline_get_common_type (fit_subject_get_terminals (page->subject));
  FitPartCount count = fit_part_count (part);
  g_autofree char *title = fit_part_dup_title (part, type);
  g_autofree char *second_title = FIT_IN_SECOND_LANGUAGE (fit_part_dup_title (part, type));
  g_autofree char *summary = g_strdup_printf (_ ("%1$u of %2$u set"), count.n_set, count.n_fields);
  gpointer is_open;

  *fold = (Fold){ page, part, openness };
  g_object_set_data_full (G_OBJECT (widget), "fold", fold, g_free);
  g_signal_connect (widget, "toggled", G_CALLBACK (on_toggled), fold);
  fit_fold_set_heading (widget, title, second_title, summary);
  if (!g_hash_table_lookup_extended (openness, part->id, NULL, &is_open))
    is_open = GINT_TO_POINTER (starts_open (part));
  set_open (widget, fold, GPOINTER_TO_INT (is_open));
  return GTK_WIDGET (widget);
}

/* Its few fields need no heading. */
static gboolean
is_plain (const FitPart *part)
{
  return part->sort == FIT_PART_KIND || part->sort == FIT_PART_CLASSIFICATION ||
         part->sort == FIT_PART_DOCUMENTS;
}

static void
add_plain_fields (const FitReviewPage *page, GtkBox *box, const GPtrArray *parts)
{
  for (guint i = 0; i < parts->len; i++)
    {
      const FitPart *part = parts->pdata[i];

      for (guint k = 0; is_plain (part) && k < part->fields->len; k++)
        {
          const FitField *field = part->fields->pdata[k];

          if (field->value != NULL || field->is_mixed || field->is_required ||
              fit_field_is_attribute (field, FIT_ATTRIBUTE_KIND))
            add_field (page, box, field);
        }
    }
}

static void
add_parts (const FitReviewPage *page, GtkBox *box, const GPtrArray *parts, GHashTable *openness,
           gboolean as_cards)
{
  if (!as_cards)
    add_plain_fields (page, box, parts);
  for (guint i = 0; i < MIN (parts->len, page->limit); i++)
    if (!is_plain (parts->pdata[i]))
      {
        GtkWidget *fold = make_fold (page, parts->pdata[i], openness);

        if (as_cards)
          gtk_widget_add_css_class (fold, "card");
        gtk_box_append (box, fold);
      }
  if (parts->len > page->limit)
    fit_review_add_more (box, parts->len - page->limit);
}

void
fit_review_fill_values (const FitReviewPage *page, GtkBox *cards, GHashTable *openness)
{
  FitOutline *outline = fit_outline_new (fit_subject_get_document (page->subject),
                                         fit_subject_get_terminals (page->subject),
                                         fit_subject_get_form (page->subject), NULL);
  GtkWidget *first =
      g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "css-classes",
                    (const char *[]){ "card", "attributes", NULL }, NULL);

  g_object_set_data_full (G_OBJECT (cards), "outline", outline, (GDestroyNotify) fit_outline_free);
  add_plain_fields (page, GTK_BOX (first), outline->parts);
  gtk_widget_set_visible (first, gtk_widget_get_first_child (first) != NULL);
  gtk_box_append (cards, first);
  add_parts (page, cards, outline->parts, openness, TRUE);
}
