/* What a row says and offers around its control. */

#include "app/form/fit-field-row-private.h"

#include "app/form/fit-field-notes.h"
#include "app/form/fit-finding-notes.h"
#include "app/widgets/fit-plain-text.h"
#include "app/widgets/fit-style.h"
#include "app/widgets/fit-twin-label.h"
#include "base/fit-facts.h"

static void
update_hints (FitFieldRow *self)
{
  if (self->hints == NULL && fit_field_has_hints (self->subject, self->field))
    {
      self->hints = g_object_new (FIT_TYPE_FIELD_HINTS, NULL);
      gtk_box_append (GTK_BOX (gtk_widget_get_parent (GTK_WIDGET (self->slot))),
                      GTK_WIDGET (self->hints));
    }
  if (self->hints != NULL)
    fit_field_hints_update (self->hints, self->subject, self->field);
}

/* A screen reader that moves from control to control would miss the notes between them. */
static void
pass_on_notes (FitFieldRow *self)
{
  const GPtrArray *findings = fit_subject_find_findings (self->subject, self->field->key);
  GtkLabel *notes[] = { self->irregular_label, self->required_label, self->caption };
  g_autoptr (GString) remarks = g_string_new (NULL);
  gboolean is_faulty = FALSE;

  for (guint i = 0; findings != NULL && i < findings->len; i++)
    {
      const FitFinding *finding = findings->pdata[i];

      fit_facts_append (remarks, finding->message);
      is_faulty |= finding->severity == FIT_SEVERITY_ERROR;
    }
  for (guint i = 0; i < G_N_ELEMENTS (notes); i++)
    fit_facts_append (remarks, gtk_label_get_text (notes[i]));
  fit_control_set_remarks (self->control, remarks->str, is_faulty);
}

void
fit_field_row_update_notes (FitFieldRow *self)
{
  const FitField *field = self->field;
  g_autofree char *caption = fit_field_make_caption (self->subject, field);
  g_autofree char *second_caption =
      FIT_IN_SECOND_LANGUAGE (fit_field_make_caption (self->subject, field));
  g_autofree char *irregular = fit_field_make_oddity_note (self->subject, field);
  g_autofree char *second_irregular =
      FIT_IN_SECOND_LANGUAGE (fit_field_make_oddity_note (self->subject, field));
  gboolean is_editable = self->control != NULL && !field->is_read_only;
  g_autofree char *required =
      field->is_required
          ? fit_twin_label_join (_ ("Required"), FIT_IN_SECOND_LANGUAGE (_ ("Required")))
          : NULL;
  gboolean has_changed = is_editable && fit_subject_has_changed (self->subject, field);

  fit_twin_label_show (self->caption, caption, second_caption);
  fit_style_set_class (self->caption, "accent", fit_field_is_override (field));
  fit_style_set_class (self->caption, "dim-label", !fit_field_is_override (field));
  fit_twin_label_show (self->irregular_label, irregular, second_irregular);
  fit_plain_text_show (self->required_label, required);
  fit_finding_notes_update (self->findings, self->subject, field->key);
  fit_style_set_class (self->irregular_label, "warning", !field->is_placeholder);
  fit_style_set_class (self->irregular_label, "dim-label", field->is_placeholder);
  update_hints (self);
  if (self->control != NULL)
    pass_on_notes (self);
  gtk_widget_set_visible (self->reset_button, is_editable && fit_field_is_override (field));
  gtk_widget_set_visible (self->revert_button, has_changed);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "field.revert", has_changed);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "field.clear",
                                 is_editable &&
                                     (field->origin == FIT_ORIGIN_OWN || field->is_stored));
}
