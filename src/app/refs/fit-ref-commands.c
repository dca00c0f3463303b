#include "app/refs/fit-ref-commands.h"

#include "app/dialogs/fit-dialog.h"
#include "app/dialogs/fit-file-chooser.h"
#include "app/interfaces/fit-command-entry.h"
#include "app/refs/fit-ref-dialog.h"
#include "base/fit-path-text.h"
#include "base/fit-text.h"
#include "model/attachments/fit-attachment.h"
#include "model/edit/fit-ref-edit.h"

static const char *
get_model_path (FitSession *session)
{
  return fit_document_get_path (fit_session_get_document (session));
}

static gboolean
attach_to_terminals (FitTask *task, GError **error)
{
  return fit_ref_edit_add (task->document, task->terminals, task->data, error);
}

static void
attach (FitSession *session, const char *source)
{
  g_autoptr (GError) error = NULL;
  gboolean is_guessed;
  g_autofree char *location =
      fit_attachment_locate (get_model_path (session), source, &is_guessed, &error);
  FitExternalRef *ref = fit_external_ref_new_document (location, NULL);
  g_autofree char *title =
      ref != NULL ? fit_external_ref_dup_title (ref) : fit_path_text_name (source);
  g_autofree char *shown = fit_text_excerpt (title);
  g_autofree char *heading = g_strdup_printf (_ ("Could Not Attach “%s”"), shown);

  if (ref == NULL)
    {
      fit_session_show_error (session, heading, error != NULL ? error->message : "");
      return;
    }
  fit_session_run_edit (
      session,
      (FitTask){
          .work = attach_to_terminals,
          .failure = g_steal_pointer (&heading),
          .terminals = fit_session_get_selection (session),
          .data = ref,
          .free_data = (GDestroyNotify) fit_external_ref_free,
          .message = is_guessed
                         ? g_strdup_printf (_ ("Attached “%s” as a file beside the model"), shown)
                         : g_strdup_printf (_ ("Attached “%s”"), shown),
      });
}

/* A drop or a file dialog may end after the selection has. */
static void
attach_to_selection (FitSession *session, const char *source)
{
  if (fit_session_has_selection (session))
    attach (session, source);
}

void
fit_ref_commands_attach_file (FitSession *session, GFile *file)
{
  g_autofree char *uri = g_file_get_uri (file);

  if (g_file_has_uri_scheme (file, "http") || g_file_has_uri_scheme (file, "https"))
    fit_session_run_command (session, attach_to_selection, uri);
  else
    fit_file_chooser_pass_on (session, file, attach_to_selection);
}

static void
choose_file (FitSession *session, const char *unused)
{
  fit_file_chooser_ask (session, &(FitFileRequest){ _ ("Attach a Document"), _ ("All files"),
                                                    .use_file = fit_ref_commands_attach_file });
}

static void
ask (FitSession *session, FitRefSort sort)
{
  g_autoptr (FitSubject) subject = fit_subject_new (session);

  fit_ref_dialog_present (subject, sort, NULL);
}

static void
ask_for_address (FitSession *session, const char *unused)
{
  ask (session, FIT_REF_DOCUMENT);
}

static void
ask_for_code (FitSession *session, const char *unused)
{
  ask (session, FIT_REF_CLASSIFICATION);
}

static gboolean
classify_terminals (FitTask *task, GError **error)
{
  return fit_ref_edit_add_typed (task->document, task->terminals, FIT_REF_CLASSIFICATION,
                                 task->argument, error);
}

static void
classify_as (FitSession *session, const char *text)
{
  fit_session_run_edit (session, (FitTask){ .work = classify_terminals,
                                            .terminals = fit_session_get_selection (session),
                                            .argument = g_strdup (text) });
}

typedef struct
{
  FitSession *session;
  char *heading;
} Opening;

static void
on_opened (GObject *window, GAsyncResult *result, gpointer data)
{
  g_autofree Opening *opening = data;
  g_autoptr (GError) error = NULL;

  if (!gtk_show_uri_full_finish (GTK_WINDOW (window), result, &error) &&
      !g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED) &&
      fit_session_is_open (opening->session))
    fit_session_show_error (opening->session, opening->heading,
                            g_error_matches (error, G_IO_ERROR, G_IO_ERROR_NOT_SUPPORTED)
                                ? _ ("No application on this computer opens it.")
                                : error->message);
  g_free (opening->heading);
  g_object_unref (opening->session);
}

void
fit_ref_commands_open_document (FitSession *session, const FitExternalRef *ref)
{
  g_autofree char *title = fit_external_ref_dup_title (ref);
  g_autofree char *shown = fit_text_excerpt (title);
  g_autofree char *heading = g_strdup_printf (_ ("Could Not Open “%s”"), shown);
  g_autoptr (GError) error = NULL;
  g_autofree char *uri = fit_attachment_find_uri (get_model_path (session), ref->location, &error);
  Opening *opening;

  if (uri == NULL)
    {
      fit_session_show_error (session, heading, error->message);
      return;
    }
  opening = g_new (Opening, 1);
  *opening = (Opening){ g_object_ref (session), g_steal_pointer (&heading) };
  gtk_show_uri_full (fit_dialog_get_parent (session), uri, GDK_CURRENT_TIME, NULL, on_opened,
                     opening);
}

const FitCommandEntry fit_ref_commands[] = {
  { "attach-document", choose_file, FALSE, fit_session_has_selection },
  { "attach-document-from", attach_to_selection, TRUE, fit_session_has_selection },
  { "add-document", ask_for_address, FALSE, fit_session_has_selection },
  { "classify", ask_for_code, FALSE, fit_session_has_selection },
  { "classify-as", classify_as, TRUE, fit_session_has_selection },
  { NULL },
};
