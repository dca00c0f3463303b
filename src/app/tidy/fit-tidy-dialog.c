#include "app/tidy/fit-tidy-dialog.h"

#include "app/dialogs/fit-dialog.h"
#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-plain-text.h"
#include "app/widgets/fit-style.h"
#include "app/widgets/fit-ui-file.h"
#include "app/workarounds/fit-button-names.h"
#include "base/fit-i18n.h"
#include "base/fit-text.h"

#define WIDTH 520
#define HEIGHT 620
#define READING "fit-tidy-reading"

static void
forget_choices (FitTidyDialog *self)
{
  for (guint i = 0; i < G_N_ELEMENTS (self->checked); i++)
    g_clear_pointer (&self->checked[i], g_ptr_array_unref);
  g_clear_pointer (&self->name, g_free);
}

static void
dialog_free (gpointer data)
{
  FitTidyDialog *self = data;

  forget_choices (self);
  g_clear_object (&self->builder);
  if (self->data != NULL)
    self->free_data (self->data);
  g_clear_pointer (&self->owned, g_ptr_array_unref);
  g_ptr_array_unref (self->lists);
  g_ptr_array_unref (self->selection);
  g_object_unref (self->document);
  g_free (self);
}

/* A NULL @message removes it. */
static void
show_refusal (FitTidyDialog *self, const char *message)
{
  GtkWidget *entry = self->is_name_refused ? fit_ui_file_get (self->builder, "name") : NULL;

  fit_plain_text_show (self->error_label, message);
  if (entry == NULL)
    return;
  fit_accessible_set_standing (entry, message, message != NULL);
  fit_style_set_class (entry, "error", message != NULL);
  self->is_name_refused = message != NULL;
  if (message != NULL)
    gtk_widget_grab_focus (entry);
}

static void
show_page (FitTidyDialog *self, gboolean is_last)
{
  self->is_on_last_page = is_last;
  gtk_widget_set_visible (self->pages[0], !is_last);
  gtk_widget_set_visible (self->pages[1], is_last);
  gtk_widget_set_visible (GTK_WIDGET (self->cancel), !is_last);
  gtk_widget_set_visible (GTK_WIDGET (self->back), is_last);
  gtk_button_set_label (self->confirm, is_last ? _ (self->job->confirm_label) : _ ("_Next"));
  fit_button_names_take_label (self->confirm);
}

static void
turn_to (FitTidyDialog *self, gboolean is_last)
{
  show_page (self, is_last);
  if (is_last)
    self->job->enter_last_page (self);
  fit_tidy_dialog_update (self);
  /* A preview may have no rows yet, and keys are lost while nothing has the focus. */
  if (!gtk_widget_child_focus (self->pages[is_last], GTK_DIR_TAB_FORWARD) &&
      !gtk_widget_grab_focus (GTK_WIDGET (self->confirm)))
    gtk_widget_grab_focus (GTK_WIDGET (is_last ? self->back : self->cancel));
}

static void
on_back (FitTidyDialog *self)
{
  turn_to (self, FALSE);
}

static void
on_done (FitSession *session, FitTask *task)
{
  gtk_window_destroy (((FitTidyDialog *) task->data)->frame);
}

static void
on_failed (FitSession *session, FitTask *task, const GError *error)
{
  FitTidyDialog *self = task->data;

  /* Another edit has closed it meanwhile. */
  if (!gtk_widget_get_realized (GTK_WIDGET (self->frame)))
    {
      fit_session_show_error (session, _ ("Nothing Was Changed"), error->message);
      return;
    }
  gtk_window_present (self->frame);
  if (self->is_name_refused && self->is_on_last_page)
    show_page (self, FALSE);
  show_refusal (self, error->message);
}

/* It is still hidden if the edit was cancelled. */
static void
release (gpointer dialog)
{
  g_autoptr (GtkWindow) frame = ((FitTidyDialog *) dialog)->frame;

  if (!gtk_widget_get_visible (GTK_WIDGET (frame)))
    gtk_window_destroy (frame);
}

static void
on_confirm (FitTidyDialog *self)
{
  /* The edit closes the frame, which owns @self. */
  g_autoptr (GtkWindow) frame = g_object_ref (self->frame);
  FitTask task = { NULL, self->job->work, on_done, on_failed, .data = self, .free_data = release };

  if (fit_session_get_document (self->session) != self->document)
    {
      gtk_window_destroy (frame);
      fit_session_tell (self->session, _ ("The model was opened again, so nothing was changed."));
      return;
    }
  if (self->pages[0] != NULL && !self->is_on_last_page)
    {
      turn_to (self, TRUE);
      return;
    }
  if (self->job->turn_page != NULL && self->job->turn_page (self))
    return;

  forget_choices (self);
  for (guint i = 0; i < self->lists->len; i++)
    self->checked[i] = fit_checklist_list_checked (self->lists->pdata[i]);
  if (self->builder != NULL && gtk_builder_get_object (self->builder, "name") != NULL)
    self->name = fit_tidy_dialog_dup_name (self);
  self->job->prepare (self, &task);
  g_object_ref (frame);
  fit_session_run_edit (self->session, task);
  /* A long edit shows its progress in the window behind. */
  if (fit_session_is_editing (self->session))
    gtk_widget_hide (GTK_WIDGET (frame));
}

/* On the document, as one task runs at a time, and a reload replaces that. */
typedef struct
{
  guint64 n_changes;
  void (*show) (FitSession *session, FitTask *task);
} Reading;

static guint64
count_changes (FitDocument *document)
{
  return fit_step_store_count_changes (fit_document_get_records (document)->store);
}

static void
on_read (FitSession *session, FitTask *task)
{
  FitDocument *document = fit_session_get_document (session);
  const Reading *reading = g_object_get_data (G_OBJECT (document), READING);

  if (reading != NULL && reading->n_changes == count_changes (document))
    reading->show (session, task);
  else
    fit_session_tell (session, _ ("The model was edited meanwhile. Try again."));
}

void
fit_tidy_dialog_read (FitSession *session, FitTask task)
{
  FitDocument *document = fit_session_get_document (session);
  const Reading reading = { count_changes (document), task.done };

  g_object_set_data_full (G_OBJECT (document), READING, g_memdup2 (&reading, sizeof reading),
                          g_free);
  task.title = _ ("Reading the terminals…");
  task.done = on_read;
  task.size = MAX (task.size, fit_document_get_terminals (document)->len);
  fit_session_run_task (session, task);
}

FitTidyDialog *
fit_tidy_dialog_new (FitSession *session, const FitTidyJob *job, const char *introduction)
{
  g_autoptr (GtkBuilder) builder = fit_ui_file_load ("tidy/tidy-dialog");
  FitTidyDialog *self = g_new0 (FitTidyDialog, 1);

  self->job = job;
  self->session = session;
  self->document = g_object_ref (fit_session_get_document (session));
  self->selection = g_ptr_array_new ();
  g_ptr_array_extend (self->selection, (GPtrArray *) fit_session_get_selection (session), NULL,
                      NULL);
  self->lists = g_ptr_array_new ();
  FIT_UI_FILE_BIND (builder, self, frame);
  FIT_UI_FILE_BIND (builder, self, cancel);
  FIT_UI_FILE_BIND (builder, self, back);
  FIT_UI_FILE_BIND (builder, self, confirm);
  FIT_UI_FILE_BIND (builder, self, body);
  FIT_UI_FILE_BIND (builder, self, error_label);
  g_object_set_data_full (G_OBJECT (self->frame), "fit-tidy-dialog", self, dialog_free);

  gtk_window_set_title (self->frame, _ (job->title));
  gtk_button_set_label (self->confirm, _ (job->confirm_label));
  fit_button_names_take_label (self->confirm);
  fit_plain_text_show (fit_ui_file_get (builder, "introduction"), introduction);
  if (job->layout != NULL)
    {
      self->builder = fit_ui_file_load (job->layout);
      gtk_box_append (self->body, fit_ui_file_get (self->builder, "content"));
    }
  g_signal_connect_swapped (self->back, "clicked", G_CALLBACK (on_back), self);
  g_signal_connect_swapped (self->confirm, "clicked", G_CALLBACK (on_confirm), self);
  g_signal_connect_object (self->document, "changed", G_CALLBACK (gtk_window_destroy), self->frame,
                           G_CONNECT_SWAPPED);
  return self;
}

static gboolean
has_tick_in_each_list (FitTidyDialog *self)
{
  for (guint i = 0; i < self->lists->len; i++)
    if (fit_checklist_count_checked (self->lists->pdata[i]) == 0)
      return FALSE;
  return TRUE;
}

void
fit_tidy_dialog_update (FitTidyDialog *self)
{
  show_refusal (self, NULL);
  gtk_widget_set_sensitive (GTK_WIDGET (self->confirm), self->job->is_ready != NULL
                                                            ? self->job->is_ready (self)
                                                            : has_tick_in_each_list (self));
}

void
fit_tidy_dialog_follow (FitTidyDialog *self, gpointer widget, const char *signal)
{
  g_signal_connect_swapped (widget, signal, G_CALLBACK (fit_tidy_dialog_update), self);
}

static void
on_looked (FitSession *session, FitTask *task)
{
  FitTidyLook *look = task->data;

  if (look->serial != look->dialog->n_looks ||
      !gtk_widget_get_realized (GTK_WIDGET (look->dialog->frame)))
    return;
  look->show (look->dialog, g_steal_pointer (&look->found));
  fit_tidy_dialog_update (look->dialog);
}

static void
look_free (gpointer data)
{
  FitTidyLook *look = data;

  if (look->found != NULL)
    look->free_found (look->found);
  g_object_unref (look->dialog->frame);
  g_free (look);
}

void
fit_tidy_dialog_look (FitTidyDialog *self, FitTask task, FitTidyLook look)
{
  look.dialog = self;
  look.serial = ++self->n_looks;
  g_object_ref (self->frame);
  task.title = _ ("Reading the terminals…");
  task.done = on_looked;
  task.data = g_memdup2 (&look, sizeof look);
  task.free_data = look_free;
  fit_tidy_dialog_update (self);
  fit_session_run_task (self->session, task);
}

static GtkBox *
get_box (FitTidyDialog *self, const char *place)
{
  return place != NULL ? fit_ui_file_get (self->builder, place) : self->body;
}

FitChecklist *
fit_tidy_dialog_add_list_to (FitTidyDialog *self, GtkBox *box, const char *name, FitCheckMode mode)
{
  FitChecklist *list = fit_checklist_new (name, mode);

  gtk_box_append (box, GTK_WIDGET (list));
  g_ptr_array_add (self->lists, list);
  fit_tidy_dialog_follow (self, list, "changed");
  return list;
}

FitChecklist *
fit_tidy_dialog_add_list (FitTidyDialog *self, const char *place, const char *name,
                          FitCheckMode mode)
{
  return fit_tidy_dialog_add_list_to (self, get_box (self, place), name, mode);
}

void
fit_tidy_dialog_add_preview (FitTidyDialog *self, const char *place, FitPreviewFunc describe,
                             gpointer data)
{
  self->preview = fit_preview_list_new (describe, data);
  gtk_box_append (get_box (self, place), GTK_WIDGET (self->preview));
}

void
fit_tidy_dialog_set_pages (FitTidyDialog *self, GtkWidget *first, GtkWidget *last)
{
  self->pages[0] = first;
  self->pages[1] = last;
  show_page (self, FALSE);
}

void
fit_tidy_dialog_present (FitTidyDialog *self, GtkWidget *focus)
{
  gboolean is_tall = self->lists->len > 0 || self->preview != NULL;

  for (guint i = 0; i < self->lists->len; i++)
    fit_checklist_finish (self->lists->pdata[i]);
  fit_tidy_dialog_update (self);
  gtk_window_set_default_size (self->frame, WIDTH, is_tall ? HEIGHT : -1);
  fit_dialog_present (self->frame, fit_dialog_get_parent (self->session));
  gtk_widget_grab_focus (focus != NULL ? focus : GTK_WIDGET (self->confirm));
}

char *
fit_tidy_dialog_dup_name (FitTidyDialog *self)
{
  return fit_text_trim (gtk_editable_get_text (fit_ui_file_get (self->builder, "name")));
}

GtkWidget *
fit_tidy_dialog_offer_name (FitTidyDialog *self, const char *name)
{
  GtkEditable *entry = fit_ui_file_get (self->builder, "name");

  gtk_editable_set_text (entry, name);
  fit_tidy_dialog_follow (self, entry, "changed");
  return GTK_WIDGET (entry);
}
