#include "app/form/fit-finding-notes.h"

#include "app/findings/fit-severity-mark.h"
#include "app/form/rows/fit-side-button.h"
#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-plain-text.h"
#include "app/widgets/fit-style.h"
#include "app/widgets/fit-tooltip.h"
#include "app/widgets/fit-twin-label.h"
#include "app/widgets/fit-ui-file.h"
#include "check/fit-fix.h"

static void
offer_fix (GtkButton *button, const FitTerminal *terminal, const FitFinding *finding)
{
  g_autofree char *target = fit_fix_make_target (terminal, finding->rule, finding->field->key);

  gtk_button_set_label (button, fit_fix_get_label (finding->fix));
  fit_plain_text_wrap_button (button);
  fit_accessible_name_part (button, fit_field_get_label (finding->field, NULL),
                            fit_fix_get_label (finding->fix));
  fit_side_button_mark (button, fit_fix_get_label (finding->fix));
  fit_tooltip_set (button, fit_fix_get_description (finding->fix));
  gtk_actionable_set_action_target (GTK_ACTIONABLE (button), "s", target);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (button), "form.fix");
  gtk_widget_show (GTK_WIDGET (button));
}

static void
add_note (GtkBox *box, FitSubject *subject, const FitFinding *finding)
{
  g_autoptr (GtkBuilder) builder = fit_ui_file_load ("form/finding-note");
  GtkLabel *message = fit_ui_file_get (builder, "message");

  fit_severity_mark_show (fit_ui_file_get (builder, "icon"), finding->severity);
  fit_twin_label_show (message, finding->message,
                       fit_subject_get_second_message (subject, finding));
  fit_style_set_class (message, fit_severity_mark_get_class (finding->severity), TRUE);
  if (finding->fix != FIT_FIX_NONE && finding->field != NULL)
    offer_fix (fit_ui_file_get (builder, "fix_button"), fit_subject_get_only (subject), finding);
  gtk_box_append (box, fit_ui_file_get (builder, "note"));
}

void
fit_finding_notes_update (GtkBox *box, FitSubject *subject, const char *key)
{
  const GPtrArray *findings = fit_subject_find_findings (subject, key);
  GtkWidget *child;

  while ((child = gtk_widget_get_first_child (GTK_WIDGET (box))) != NULL)
    gtk_box_remove (box, child);
  for (guint i = 0; findings != NULL && i < findings->len; i++)
    add_note (box, subject, findings->pdata[i]);
  gtk_widget_set_visible (GTK_WIDGET (box), findings != NULL);
}
