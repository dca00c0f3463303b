#include "app/requirements/fit-requirements-dialog.h"

#include "app/dialogs/fit-dialog.h"
#include "app/dialogs/fit-file-chooser.h"
#include "app/requirements/fit-result-list.h"
#include "app/widgets/fit-job-bar.h"
#include "app/widgets/fit-plain-text.h"
#include "app/widgets/fit-stack-page.h"
#include "app/widgets/fit-ui-file.h"
#include "base/fit-text.h"

#define DIALOG_KEY "fit-document-requirements"

typedef struct
{
  GtkWindow *dialog;
  GtkLabel *refusal;
  GtkStack *pages;
  GtkLabel *title;
  GtkLabel *description;
  GtkLabel *summary;
  GtkProgressBar *bar;
  GtkListView *results;
  GtkWidget *example_button;

  FitSession *session;
  FitDocument *document;
  FitJob *checking;
  gboolean is_stale; /* the document has changed since that began */
} Dialog;

typedef struct
{
  FitDocument *clone;
  GPtrArray *results;
} Check;

static void check (Dialog *self);

static Dialog *
find_dialog (FitSession *session)
{
  return g_object_get_data (G_OBJECT (session), DIALOG_KEY);
}

static void
check_free (gpointer data)
{
  g_clear_pointer (&((Check *) data)->results, g_ptr_array_unref);
  g_object_unref (((Check *) data)->clone);
  g_free (data);
}

static gboolean
validate (gpointer data, GCancellable *cancellable, GError **error)
{
  Check *job = data;

  job->results =
      fit_ids_validate (fit_ids_of_document (job->clone), job->clone, cancellable, error);
  return job->results != NULL;
}

static void
on_validated (gpointer dialog, gpointer data, const GError *error)
{
  Dialog *self = dialog;
  GPtrArray *results = ((Check *) data)->results;
  g_autofree char *summary = NULL;

  fit_job_bar_follow (self->bar, NULL);
  summary = results != NULL ? fit_ids_summarise (results) : g_strdup (error->message);
  fit_plain_text_show (self->summary, summary);
  fit_result_list_show (self->results, results);

  if (gtk_window_get_focus (self->dialog) == GTK_WIDGET (self->results))
    gtk_widget_child_focus (GTK_WIDGET (self->results), GTK_DIR_TAB_FORWARD);
  if (self->is_stale)
    check (self);
}

static void
check (Dialog *self)
{
  static const FitJobSteps steps = { validate, on_validated, check_free };

  self->is_stale = self->checking != NULL;
  if (self->is_stale || fit_ids_of_document (self->document) == NULL)
    return;
  fit_job_run (&self->checking, &steps, self,
               g_memdup2 (&(Check){ fit_document_clone (self->document) }, sizeof (Check)));
  fit_job_bar_follow (self->bar, self->checking);
}

static void
show_requirements (Dialog *self)
{
  const FitIds *ids = fit_ids_of_document (self->document);
  g_autofree char *description =
      fit_text_printable_lines (ids != NULL ? fit_ids_get_description (ids) : NULL);

  fit_job_cancel (&self->checking);
  gtk_window_set_focus (self->dialog, NULL);
  fit_result_list_show (self->results, NULL);
  fit_plain_text_show (self->refusal, NULL);
  fit_plain_text_show_line (self->title, ids != NULL ? fit_ids_get_title (ids) : NULL);
  fit_plain_text_show (self->description, description);
  fit_plain_text_show (self->summary, _ ("Checking the requirements…"));
  /* Only the example building has no file. */
  gtk_widget_set_visible (self->example_button, fit_document_get_path (self->document) == NULL);
  fit_stack_page_show (self->pages, ids != NULL ? "results" : "empty");
  if (ids != NULL)
    gtk_widget_grab_focus (GTK_WIDGET (self->results));
  check (self);
}

static void
on_failure_chosen (const FitIdsFailure *failure, gpointer user_data)
{
  Dialog *self = user_data;
  FitTerminal *terminal = fit_document_lookup (self->document, failure->terminal_key);

  if (terminal != NULL && fit_session_show_field (self->session, terminal, failure->field_key))
    gtk_window_close (self->dialog);
}

static void
choose_file (Dialog *self)
{
  fit_file_chooser_ask (self->session, &(FitFileRequest){ _ ("Load Requirements"),
                                                          _ ("Requirements (IDS)"),
                                                          { "ids", "xml" },
                                                          NULL,
                                                          self->dialog,
                                                          fit_requirements_dialog_load });
}

static void
dialog_free (gpointer data)
{
  Dialog *self = data;

  fit_job_cancel (&self->checking);
  g_signal_handlers_disconnect_by_data (self->document, self);
  g_object_unref (self->document);
  g_free (self);
}

static void
on_unrealize (GtkWindow *dialog, FitSession *session)
{
  g_object_set_data (G_OBJECT (session), DIALOG_KEY, NULL);
  gtk_widget_insert_action_group (GTK_WIDGET (dialog), "win", NULL);
}

static Dialog *
dialog_new (FitSession *session)
{
  g_autoptr (GtkBuilder) builder = fit_ui_file_load ("requirements/requirements-dialog");
  Dialog *self = g_new0 (Dialog, 1);

  FIT_UI_FILE_BIND (builder, self, dialog);
  FIT_UI_FILE_BIND (builder, self, refusal);
  FIT_UI_FILE_BIND (builder, self, pages);
  FIT_UI_FILE_BIND (builder, self, title);
  FIT_UI_FILE_BIND (builder, self, description);
  FIT_UI_FILE_BIND (builder, self, summary);
  FIT_UI_FILE_BIND (builder, self, bar);
  FIT_UI_FILE_BIND (builder, self, results);
  FIT_UI_FILE_BIND (builder, self, example_button);
  fit_ui_file_connect (builder, "load_button", "clicked", G_CALLBACK (choose_file), self);
  fit_ui_file_connect (builder, "replace_button", "clicked", G_CALLBACK (choose_file), self);
  fit_result_list_set_up (self->results, on_failure_chosen, self);
  gtk_widget_insert_action_group (GTK_WIDGET (self->dialog), "win",
                                  G_ACTION_GROUP (fit_dialog_get_parent (session)));

  self->session = session;
  self->document = g_object_ref (fit_session_get_document (session));
  g_signal_connect_swapped (self->document, "changed", G_CALLBACK (check), self);
  g_signal_connect_swapped (self->document, "requirements-changed", G_CALLBACK (show_requirements),
                            self);
  g_object_set_data_full (G_OBJECT (session), DIALOG_KEY, self, dialog_free);
  g_signal_connect_object (self->dialog, "unrealize", G_CALLBACK (on_unrealize), session, 0);
  g_signal_connect_object (session, "notify::document", G_CALLBACK (gtk_window_destroy),
                           self->dialog, G_CONNECT_SWAPPED);
  g_signal_connect_object (fit_dialog_get_parent (session), "unrealize",
                           G_CALLBACK (gtk_window_destroy), self->dialog, G_CONNECT_SWAPPED);
  show_requirements (self);
  return self;
}

void
fit_requirements_dialog_present (FitSession *session, const char *refusal)
{
  Dialog *self = find_dialog (session);

  if (self == NULL)
    {
      self = dialog_new (session);
      fit_dialog_present (self->dialog, fit_dialog_get_parent (session));
    }
  else
    gtk_window_present (self->dialog);
  fit_plain_text_show (self->refusal, refusal);
}

void
fit_requirements_dialog_load (FitSession *session, const char *path)
{
  fit_session_load_requirements (session, path, fit_requirements_dialog_present);
}
