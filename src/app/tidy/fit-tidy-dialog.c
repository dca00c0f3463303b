#include "app/tidy/fit-tidy-dialog.h"

#include "app/dialogs/fit-dialog-frame.h"
#include "app/widgets/fit-labelling.h"
#include "app/widgets/fit-ui-file.h"
#include "app/workarounds/fit-button-names.h"
#include "base/fit-i18n.h"
#include "base/fit-text.h"

#define WIDTH 520
#define HEIGHT 620

static void
dialog_free (gpointer data)
{
  FitTidyDialog *self = data;

  g_clear_object (&self->builder);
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

  fit_show_text (self->error_label, message);
  if (entry == NULL)
    return;
  fit_set_accessible_standing (entry, message, message != NULL);
  fit_set_css_class (entry, "error", message != NULL);
  self->is_name_refused = message != NULL;
  if (message != NULL)
    gtk_widget_grab_focus (entry);
}

static void
on_confirm (FitTidyDialog *self)
{
  /* The edit closes the frame, which owns @self. */
  g_autoptr (GtkWindow) frame = g_object_ref (self->frame);
  g_autoptr (GError) error = NULL;
  g_autofree char *message = NULL;

  if (fit_window_get_document (self->window) != self->document)
    {
      gtk_window_destroy (frame);
      fit_window_toast (self->window, _ ("The model was opened again, so nothing was changed."));
      return;
    }
  if (self->job->turn_page != NULL && self->job->turn_page (self))
    return;

  if (self->job->hand_over != NULL)
    {
      gtk_widget_hide (GTK_WIDGET (frame));
      self->job->hand_over (self);
      gtk_window_destroy (frame);
      return;
    }
  fit_document_begin (self->document);
  message = self->job->edit (self, &error);
  if (!fit_document_end (self->document, message != NULL, &error))
    {
      show_refusal (self, error->message);
      return;
    }
  gtk_window_destroy (frame);
  if (self->result != NULL)
    fit_window_select (self->window, self->result);
  fit_window_toast_with_undo (self->window, message);
}

FitTidyDialog *
fit_tidy_dialog_new (FitWindow *window, const FitTidyJob *job, const char *introduction)
{
  g_autoptr (GtkBuilder) builder = fit_ui_file_load ("tidy/tidy-dialog");
  FitTidyDialog *self = g_new0 (FitTidyDialog, 1);

  self->job = job;
  self->window = window;
  self->document = g_object_ref (fit_window_get_document (window));
  self->selection = g_ptr_array_new ();
  g_ptr_array_extend (self->selection, (GPtrArray *) fit_window_get_selection (window), NULL, NULL);
  self->lists = g_ptr_array_new ();
  FIT_UI_FILE_BIND (builder, self, frame);
  FIT_UI_FILE_BIND (builder, self, confirm);
  FIT_UI_FILE_BIND (builder, self, body);
  FIT_UI_FILE_BIND (builder, self, error_label);
  g_object_set_data_full (G_OBJECT (self->frame), "fit-tidy-dialog", self, dialog_free);

  gtk_window_set_title (self->frame, _ (job->title));
  gtk_button_set_label (self->confirm, _ (job->confirm_label));
  fit_name_button_by_label (self->confirm);
  fit_show_text (fit_ui_file_get (builder, "introduction"), introduction);
  if (job->layout != NULL)
    {
      self->builder = fit_ui_file_load (job->layout);
      gtk_box_append (self->body, fit_ui_file_get (self->builder, "content"));
    }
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

FitChecklist *
fit_tidy_dialog_add_list (FitTidyDialog *self, const char *place, const char *name,
                          FitCheckMode mode)
{
  FitChecklist *list = fit_checklist_new (name, mode);

  gtk_box_append (place != NULL ? fit_ui_file_get (self->builder, place) : self->body,
                  GTK_WIDGET (list));
  g_ptr_array_add (self->lists, list);
  g_signal_connect_swapped (list, "changed", G_CALLBACK (fit_tidy_dialog_update), self);
  return list;
}

void
fit_tidy_dialog_present (FitTidyDialog *self, GtkWidget *focus)
{

  for (guint i = 0; i < self->lists->len; i++)
    fit_checklist_finish (self->lists->pdata[i]);
  fit_tidy_dialog_update (self);
  gtk_window_set_default_size (self->frame, WIDTH, self->lists->len > 0 ? HEIGHT : -1);
  fit_dialog_present (self->frame, self->window);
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
  g_signal_connect_swapped (entry, "changed", G_CALLBACK (fit_tidy_dialog_update), self);
  return GTK_WIDGET (entry);
}
