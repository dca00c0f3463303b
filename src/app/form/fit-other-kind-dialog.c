#include "app/form/fit-other-kind-dialog.h"

#include "app/dialogs/fit-dialog.h"
#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-plain-text.h"
#include "app/widgets/fit-style.h"
#include "app/widgets/fit-ui-file.h"
#include "base/fit-text.h"

typedef struct
{
  FitSubject *subject;
  AdwMessageDialog *dialog;
  GtkEditable *entry;
  GtkLabel *error_label;
} Question;

static void
question_free (gpointer data, GClosure *closure)
{
  Question *question = data;

  g_object_unref (question->subject);
  g_free (question);
}

/* The dialog closes on any response, so the name is tried as it is typed. */
static void
on_changed (Question *question)
{
  g_autofree char *name = fit_text_trim (gtk_editable_get_text (question->entry));
  g_autoptr (GError) error = NULL;
  gboolean works = *name != '\0' &&
                   fit_subject_try_kind (question->subject, FIT_KIND_USER_DEFINED, name, &error);

  fit_plain_text_show (question->error_label, error != NULL ? error->message : NULL);
  fit_accessible_set_standing (question->entry, error != NULL ? error->message : NULL,
                               error != NULL);
  fit_style_set_class (question->entry, "error", error != NULL);
  adw_message_dialog_set_response_enabled (question->dialog, "set", works);
}

static void
on_set (AdwMessageDialog *dialog, const char *response, Question *question)
{
  g_autofree char *name = fit_text_trim (gtk_editable_get_text (question->entry));

  fit_subject_set_kind (question->subject, FIT_KIND_USER_DEFINED, name, NULL);
}

void
fit_other_kind_dialog_present (FitSubject *subject)
{
  g_autoptr (GtkBuilder) builder = fit_ui_file_load ("form/other-kind-dialog");
  const FitForm *form = fit_subject_get_form (subject);
  const char *name = fit_value_get_text (fit_form_find (form, FIT_ATTRIBUTE_ELEMENT_TYPE)->value);
  Question *question = g_new0 (Question, 1);

  question->subject = g_object_ref (subject);
  FIT_UI_FILE_BIND (builder, question, dialog);
  FIT_UI_FILE_BIND (builder, question, entry);
  FIT_UI_FILE_BIND (builder, question, error_label);
  gtk_editable_set_text (question->entry, name != NULL ? name : "");
  on_changed (question);
  g_signal_connect_swapped (question->entry, "changed", G_CALLBACK (on_changed), question);
  g_signal_connect_data (question->dialog, "response::set", G_CALLBACK (on_set), question,
                         question_free, 0);

  fit_dialog_present_message (question->dialog,
                              fit_dialog_get_parent (fit_subject_get_session (subject)));
  gtk_widget_grab_focus (GTK_WIDGET (question->entry));
}
