/* Shows what the session tells as toasts, and what it asks as dialogs. */

#include "app/window/fit-window-private.h"

#include "app/carry/fit-conflicts-dialog.h"
#include "app/carry/fit-matches-dialog.h"
#include "app/dialogs/fit-dialog.h"
#include "app/dialogs/fit-file-chooser.h"
#include "app/review/fit-review-commands.h"
#include "app/widgets/fit-accessible.h"
#include "app/workarounds/fit-dialog-mends.h"
#include "step/fit-step-encoding.h"

static void
on_told (FitSession *session, const char *text, gboolean can_undo, FitWindow *self)
{
  g_autofree char *markup = g_markup_escape_text (text, -1);
  AdwToast *toast = adw_toast_new (markup);

  adw_toast_set_timeout (toast, can_undo ? 6 : 3);
  /* The latest news replaces what is showing. */
  adw_toast_set_priority (toast, ADW_TOAST_PRIORITY_HIGH);
  if (can_undo)
    {
      adw_toast_set_button_label (toast, _ ("Undo"));
      adw_toast_set_action_name (toast, "win.undo");
      /* After either of these, its button would undo something else. */
      g_signal_connect_object (fit_session_get_document (session), "changed",
                               G_CALLBACK (adw_toast_dismiss), toast, G_CONNECT_SWAPPED);
      g_signal_connect_object (session, "notify::document", G_CALLBACK (adw_toast_dismiss), toast,
                               G_CONNECT_SWAPPED);
    }
  adw_toast_overlay_add_toast (self->toasts, toast);
}

static void
on_response (GtkWindow *dialog, const char *response, FitQuestion *question)
{
  if (question->conflicts != NULL && question->winners == NULL)
    question->winners = fit_conflicts_dialog_dup_winners (dialog);
  if (g_str_equal (question->name, "save-changes") && g_str_equal (response, "discard"))
    fit_dialog_mend_lifetime (dialog);
  fit_question_answer (question, response);
}

static void
release_question (gpointer question, GClosure *closure)
{
  fit_question_unref (question);
}

static void
on_asked (FitSession *session, FitQuestion *question, FitWindow *self)
{
  g_autofree char *name = g_strdup_printf ("dialogs/%s-dialog", question->name);
  AdwMessageDialog *dialog;

  if (question->pairing != NULL)
    {
      fit_matches_dialog_present (question);
      return;
    }
  dialog = question->conflicts != NULL
               ? fit_conflicts_dialog_present (question)
               : fit_dialog_ask (session, name, question->heading, question->body);
  g_signal_connect_data (dialog, "response", G_CALLBACK (on_response), fit_question_ref (question),
                         release_question, 0);
}

void
fit_window_ask_where_to_save (FitSession *session, const char *unused)
{
  const char *path = fit_document_get_path (fit_session_get_document (session));
  g_autofree char *name = g_strconcat (_ ("Example Building"), ".ifc", NULL);

  fit_file_chooser_ask (session,
                        &(FitFileRequest){ _ ("Save As"), .suggestion = path != NULL ? path : name,
                                           .use_file = fit_session_save_as });
}

static void
on_path_needed (FitSession *session, FitFileSort sort, FitBcfVersion version)
{
  if (sort == FIT_FILE_REVIEW)
    fit_review_commands_ask_where_to_save (session, version);
  else
    fit_window_ask_where_to_save (session, NULL);
}

void
fit_window_follow_messages (FitWindow *self)
{
  g_signal_connect_object (self->session, "told", G_CALLBACK (on_told), self, 0);
  g_signal_connect_object (self->session, "asked", G_CALLBACK (on_asked), self, 0);
  g_signal_connect_object (self->session, "path-needed", G_CALLBACK (on_path_needed), self, 0);
}

static void
on_encoding_chosen (AdwMessageDialog *dialog, const char *response, FitSession *session)
{
  guint selected =
      gtk_drop_down_get_selected (GTK_DROP_DOWN (adw_message_dialog_get_extra_child (dialog)));

  /* The first is "Automatic". */
  fit_session_reload (session,
                      selected > 0 ? fit_encoding_list_choices ()[selected - 1].name : NULL);
}

void
fit_window_ask_encoding (FitSession *session, const char *unused)
{
  const FitEncodingChoice *choices = fit_encoding_list_choices ();
  const char *current = fit_session_get_encoding (session);
  AdwMessageDialog *dialog = fit_dialog_ask (session, "window/encoding-dialog", NULL, NULL);
  GtkDropDown *drop_down = GTK_DROP_DOWN (adw_message_dialog_get_extra_child (dialog));

  if (current == NULL)
    current = fit_document_get_guessed_encoding (fit_session_get_document (session));
  /* The focus goes to the button inside. */
  fit_accessible_name_drop_down (drop_down, _ ("Text Encoding"));
  for (guint i = 0; choices[i].name != NULL; i++)
    {
      gtk_string_list_append (GTK_STRING_LIST (gtk_drop_down_get_model (drop_down)),
                              _ (choices[i].label));
      if (current != NULL && g_ascii_strcasecmp (choices[i].name, current) == 0)
        gtk_drop_down_set_selected (drop_down, i + 1);
    }
  g_signal_connect_object (dialog, "response::reload", G_CALLBACK (on_encoding_chosen), session, 0);
}
