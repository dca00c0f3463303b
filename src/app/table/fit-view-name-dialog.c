#include "app/table/fit-view-name-dialog.h"

#include "app/dialogs/fit-dialog.h"
#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-plain-text.h"
#include "app/widgets/fit-style.h"
#include "app/widgets/fit-ui-file.h"
#include "model/views/fit-view-store.h"

typedef struct
{
  FitSession *session;
  char *id;
  FitSessionCommand use;
  AdwMessageDialog *dialog;
  GtkEditable *entry;
  GtkLabel *note;
} Question;

static void
question_free (gpointer data, GClosure *closure)
{
  Question *question = data;

  g_object_unref (question->session);
  g_free (question->id);
  g_free (question);
}

/* The dialog closes on any response, so the name is tried as it is typed. */
static void
on_changed (Question *question)
{
  const char *name = gtk_editable_get_text (question->entry);
  g_autoptr (GError) error = NULL;
  g_autoptr (FitSavedView) namesake =
      question->id == NULL ? fit_view_store_find_named (name) : NULL;
  gboolean works = fit_view_store_check_name (name, question->id, &error);
  gboolean is_refused = !works && *name != '\0';
  const char *note = namesake != NULL ? _ ("This replaces your view of that name.") : NULL;

  if (is_refused)
    note = error->message;
  fit_plain_text_show (question->note, note);
  fit_style_set_class (question->note, "error", is_refused);
  fit_style_set_class (question->entry, "error", is_refused);
  fit_accessible_set_standing (question->entry, note, is_refused);
  adw_message_dialog_set_response_enabled (question->dialog, "save", works);
}

static void
on_save (AdwMessageDialog *dialog, const char *response, Question *question)
{
  fit_session_run_command (question->session, question->use,
                           gtk_editable_get_text (question->entry));
}

void
fit_view_name_dialog_present (FitSession *session, const char *name, const char *id,
                              FitSessionCommand use)
{
  g_autoptr (GtkBuilder) builder = fit_ui_file_load ("table/view-name-dialog");
  Question *question = g_new (Question, 1);

  *question = (Question){ g_object_ref (session), g_strdup (id), use };
  FIT_UI_FILE_BIND (builder, question, dialog);
  FIT_UI_FILE_BIND (builder, question, entry);
  FIT_UI_FILE_BIND (builder, question, note);
  if (id != NULL)
    {
      adw_message_dialog_set_heading (question->dialog, _ ("Rename View"));
      adw_message_dialog_set_body (question->dialog, "");
    }
  gtk_editable_set_text (question->entry, name);
  on_changed (question);
  g_signal_connect_swapped (question->entry, "changed", G_CALLBACK (on_changed), question);
  g_signal_connect_data (question->dialog, "response::save", G_CALLBACK (on_save), question,
                         question_free, 0);
  fit_dialog_present_message (question->dialog, fit_dialog_get_parent (session));
  gtk_widget_grab_focus (GTK_WIDGET (question->entry));
}
