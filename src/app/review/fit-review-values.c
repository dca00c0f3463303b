/* What there is to judge: the values, and what is wrong with them. */

#include "app/review/fit-review-page.h"

#include "app/findings/fit-severity-mark.h"
#include "app/widgets/fit-fold.h"
#include "app/widgets/fit-plain-text.h"
#include "app/widgets/fit-tooltip.h"
#include "app/widgets/fit-twin-label.h"
#include "base/fit-facts.h"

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
  g_autofree char *text = fit_value_format (&field->spec, field->value, &notation);
  g_autofree char *second = fit_twin_label_format_value (&field->spec, field->value, &notation);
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
  const FitSection *section;
  GHashTable *openness;
} Fold;

/* Rows are made only once they show. */
static void
set_open (FitFold *widget, const Fold *fold, gboolean is_open)
{
  GtkBox *body = fit_fold_get_body (widget);

  fit_review_clear (body);
  for (guint i = 0; is_open && i < fold->section->fields->len; i++)
    add_field (fold->page, body, fold->section->fields->pdata[i]);
  fit_fold_set_open (widget, is_open);
}

static void
on_toggled (FitFold *widget, const Fold *fold)
{
  set_open (widget, fold, !fit_fold_is_open (widget));
  g_hash_table_insert (fold->openness, g_strdup (fold->section->name),
                       GINT_TO_POINTER (fit_fold_is_open (widget)));
}

static void
add_section (const FitReviewPage *page, GtkBox *cards, const FitSection *section,
             GHashTable *openness)
{
  FitFold *widget = g_object_new (FIT_TYPE_FOLD, NULL);
  Fold *fold = g_new (Fold, 1);
  g_autofree char *summary = NULL;
  guint n_set, n_fields;
  gpointer is_open;

  *fold = (Fold){ page, section, openness };
  g_object_set_data_full (G_OBJECT (widget), "fold", fold, g_free);
  g_signal_connect (widget, "toggled", G_CALLBACK (on_toggled), fold);
  fit_section_count (section, &n_set, &n_fields);
  summary = g_strdup_printf (_ ("%1$u of %2$u set"), n_set, n_fields);
  fit_fold_set_heading (widget, fit_section_get_label (section, NULL),
                        FIT_IN_SECOND_LANGUAGE (fit_section_get_label (section, NULL)), summary);
  if (!g_hash_table_lookup_extended (openness, section->name, NULL, &is_open))
    is_open = GINT_TO_POINTER (fit_section_has_required (section) ||
                               (section->definition != NULL &&
                                (n_set > 0 || (section->applies && section->definition->is_main))));
  set_open (widget, fold, GPOINTER_TO_INT (is_open));
  gtk_widget_add_css_class (GTK_WIDGET (widget), "card");
  gtk_box_append (cards, GTK_WIDGET (widget));
}

void
fit_review_fill_values (const FitReviewPage *page, GtkBox *cards, GHashTable *openness)
{
  const FitForm *form = fit_subject_get_form (page->subject);
  GtkBox *attributes =
      g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "css-classes",
                    (const char *[]){ "card", "attributes", NULL }, NULL);

  for (guint i = 0; i < form->attributes->len; i++)
    {
      const FitField *field = form->attributes->pdata[i];

      if (field->value != NULL || field->is_mixed || g_str_equal (field->key, FIT_ATTRIBUTE_KIND))
        add_field (page, attributes, field);
    }
  gtk_box_append (cards, GTK_WIDGET (attributes));
  for (guint i = 0; i < MIN (form->sections->len, page->limit); i++)
    add_section (page, cards, form->sections->pdata[i], openness);
  if (form->sections->len > page->limit)
    fit_review_add_more (cards, form->sections->len - page->limit);
}
