#include "app/requirements/fit-requirements-dialog.h"

#include "app/dialogs/fit-dialog-frame.h"
#include "app/dialogs/fit-file-chooser.h"
#include "app/requirements/fit-result-list.h"
#include "app/widgets/fit-labelling.h"
#include "app/widgets/fit-ui-file.h"
#include "app/workarounds/fit-button-names.h"
#include "base/fit-progress.h"
#include "base/fit-text.h"

#define DIALOG_KEY "fit-requirements"
#define POLL_INTERVAL_MS 150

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

  FitDocument *document;
  FitProgress *progress; /* of the check that runs, or NULL */
  gboolean is_stale;     /* the document has changed since that began */
  guint poll_source;
} Dialog;

static void check (Dialog *self);

static Dialog *
find_dialog (FitWindow *window)
{
  return g_object_get_data (G_OBJECT (window), DIALOG_KEY);
}

static FitWindow *
get_window (const Dialog *self)
{
  return FIT_WINDOW (gtk_window_get_transient_for (self->dialog));
}

static void
stop_checking (Dialog *self)
{
  g_cancellable_cancel (G_CANCELLABLE (self->progress));
  g_clear_object (&self->progress);
  g_clear_handle_id (&self->poll_source, g_source_remove);
}

static gboolean
show_progress (gpointer user_data)
{
  Dialog *self = user_data;

  gtk_progress_bar_set_fraction (self->bar, fit_progress_get_fraction (self->progress));
  gtk_widget_show (GTK_WIDGET (self->bar));
  return G_SOURCE_CONTINUE;
}

static void
validate_in_thread (GTask *task, gpointer source, gpointer clone, GCancellable *cancellable)
{
  GError *error = NULL;
  GPtrArray *results = fit_ids_validate (fit_ids_of_document (clone), clone, cancellable, &error);

  if (results != NULL)
    g_task_return_pointer (task, results, (GDestroyNotify) g_ptr_array_unref);
  else
    g_task_return_error (task, error);
}

static void
on_validated (GObject *source, GAsyncResult *result, gpointer user_data)
{
  Dialog *self = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (GPtrArray) results = g_task_propagate_pointer (G_TASK (result), &error);
  g_autofree char *summary = NULL;

  /* The dialog may be gone then. */
  if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return;
  stop_checking (self);
  gtk_widget_hide (GTK_WIDGET (self->bar));
  summary = results != NULL ? fit_ids_summarise (results) : g_strdup (error->message);
  fit_show_text (self->summary, summary);
  fit_result_list_show (self->results, results);

  if (gtk_window_get_focus (self->dialog) == GTK_WIDGET (self->results))
    gtk_widget_child_focus (GTK_WIDGET (self->results), GTK_DIR_TAB_FORWARD);
  if (self->is_stale)
    check (self);
}

static void
check (Dialog *self)
{
  g_autoptr (GTask) task = NULL;

  self->is_stale = self->progress != NULL;
  if (self->is_stale || fit_ids_of_document (self->document) == NULL)
    return;
  self->progress = fit_progress_new ();
  self->poll_source = g_timeout_add (POLL_INTERVAL_MS, show_progress, self);
  task = g_task_new (NULL, G_CANCELLABLE (self->progress), on_validated, self);
  g_task_set_task_data (task, fit_document_clone (self->document), g_object_unref);
  g_task_run_in_thread (task, validate_in_thread);
}

static void
show_requirements (Dialog *self)
{
  const FitIds *ids = fit_ids_of_document (self->document);
  g_autofree char *title = ids != NULL ? fit_text_printable (fit_ids_get_title (ids)) : NULL;
  g_autofree char *description =
      fit_text_printable_lines (ids != NULL ? fit_ids_get_description (ids) : NULL);

  stop_checking (self);
  gtk_window_set_focus (self->dialog, NULL);
  fit_result_list_show (self->results, NULL);
  fit_show_text (self->refusal, NULL);
  fit_show_text (self->title, title);
  fit_show_text (self->description, description);
  fit_show_text (self->summary, _ ("Checking the requirements…"));
  /* Only the example building has no file. */
  gtk_widget_set_visible (self->example_button, fit_document_get_path (self->document) == NULL);
  fit_show_page (self->pages, ids != NULL ? "results" : "empty");
  if (ids != NULL)
    gtk_widget_grab_focus (GTK_WIDGET (self->results));
  check (self);
}

static void
on_failure_chosen (const FitIdsFailure *failure, gpointer user_data)
{
  Dialog *self = user_data;
  FitTerminal *terminal = fit_document_lookup (self->document, failure->terminal_key);

  if (terminal != NULL && fit_window_show_field (get_window (self), terminal, failure->field_key))
    gtk_window_close (self->dialog);
}

static void
on_file_chosen (GtkWindow *dialog, GFile *file)
{
  GtkWindow *window = gtk_window_get_transient_for (dialog);

  if (window != NULL)
    fit_file_chooser_pass_on (window, "load-requirements", file);
}

static void
choose_file (GtkWindow *dialog)
{
  const FitFileFilter filters[] = { { _ ("Requirements (IDS)"), { "ids", "xml" } }, { NULL } };

  fit_file_chooser_ask (dialog, _ ("Load Requirements"), filters, NULL, on_file_chosen);
}

static void
dialog_free (gpointer data)
{
  Dialog *self = data;

  stop_checking (self);
  g_signal_handlers_disconnect_by_data (self->document, self);
  g_object_unref (self->document);
  g_free (self);
}

static void
on_unrealize (GtkWindow *dialog, FitWindow *window)
{
  g_object_set_data (G_OBJECT (window), DIALOG_KEY, NULL);
  gtk_widget_insert_action_group (GTK_WIDGET (dialog), "win", NULL);
}

static Dialog *
dialog_new (FitWindow *window)
{
  static const char *const choosers[] = { "load_button", "replace_button" };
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
  for (gsize i = 0; i < G_N_ELEMENTS (choosers); i++)
    {
      fit_name_button_by_label (fit_ui_file_get (builder, choosers[i]));
      g_signal_connect_swapped (fit_ui_file_get (builder, choosers[i]), "clicked",
                                G_CALLBACK (choose_file), self->dialog);
    }
  fit_name_button_by_label (GTK_BUTTON (self->example_button));
  fit_name_button_by_label (fit_ui_file_get (builder, "remove_button"));
  fit_result_list_set_up (self->results, on_failure_chosen, self);
  gtk_widget_insert_action_group (GTK_WIDGET (self->dialog), "win", G_ACTION_GROUP (window));

  self->document = g_object_ref (fit_window_get_document (window));
  g_signal_connect_swapped (self->document, "changed", G_CALLBACK (check), self);
  g_signal_connect_swapped (self->document, "requirements-changed", G_CALLBACK (show_requirements),
                            self);
  g_object_set_data_full (G_OBJECT (window), DIALOG_KEY, self, dialog_free);
  g_signal_connect_object (self->dialog, "unrealize", G_CALLBACK (on_unrealize), window, 0);
  g_signal_connect_object (window, "unrealize", G_CALLBACK (gtk_window_destroy), self->dialog,
                           G_CONNECT_SWAPPED);
  show_requirements (self);
  return self;
}

void
fit_requirements_dialog_present (FitWindow *window, const char *refusal)
{
  Dialog *self = find_dialog (window);

  if (self == NULL)
    {
      self = dialog_new (window);
      fit_dialog_present (self->dialog, window);
    }
  else
    gtk_window_present (self->dialog);
  fit_show_text (self->refusal, refusal);
}

void
fit_requirements_dialog_close (FitWindow *window)
{
  if (find_dialog (window) != NULL)
    gtk_window_destroy (find_dialog (window)->dialog);
}
