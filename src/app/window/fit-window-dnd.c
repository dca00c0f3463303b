/* Files that are dropped on the window. */

#include "app/window/fit-window-private.h"

#include "app/dialogs/fit-dialog.h"
#include "app/dialogs/fit-file-chooser.h"
#include "app/form/fit-form-view.h"
#include "app/refs/fit-ref-commands.h"
#include "app/refs/fit-refs-view.h"
#include "model/document/fit-file-sort.h"

#define IMPORT_ACTION "import-table-from"

static gboolean
is_named_as (GFile *file, FitFileSort sort)
{
  g_autofree char *name = g_file_get_basename (file);

  return name != NULL && fit_file_sort_of_name (name) == sort;
}

static void
take_review (FitWindow *self, GFile *file)
{
  FitReview *review = fit_session_get_review (self->session);
  gboolean has_begun = fit_review_get_path (review) != NULL || !fit_review_is_empty (review);

  if (!fit_session_is_open (self->session))
    fit_session_tell (self->session, _ ("Open the model first, and then its review"));
  else if (!g_action_group_get_action_enabled (G_ACTION_GROUP (self), "open-review-from"))
    fit_session_tell (self->session, _ ("Drop one review at a time, once other work has finished"));
  else
    fit_file_chooser_pass_on (self->session, file,
                              has_begun ? fit_session_merge_review : fit_session_open_review);
}

static void
import_table (FitSession *session, const char *path)
{
  gtk_widget_activate_action (GTK_WIDGET (fit_dialog_get_parent (session)), "win." IMPORT_ACTION,
                              "s", path);
}

static void
take_table (FitWindow *self, GFile *file, gboolean is_alone)
{
  if (!fit_session_is_open (self->session))
    fit_session_tell (self->session, _ ("Open the model first, and then import the table"));
  else if (!is_alone || !g_action_group_get_action_enabled (G_ACTION_GROUP (self), IMPORT_ACTION))
    fit_session_tell (self->session, _ ("Drop one table at a time, once other work has finished"));
  else
    fit_file_chooser_pass_on (self->session, file, import_table);
}

void
fit_window_open_file (FitSession *session, GFile *file)
{
  g_autofree char *uri = g_file_get_uri (file);

  g_action_group_activate_action (G_ACTION_GROUP (g_application_get_default ()), "open",
                                  g_variant_new_string (uri));
}

/* A form takes what Fitout has no other use for, and its card of documents takes anything. */
static gboolean
is_to_attach (FitWindow *self, GFile *file, double x, double y)
{
  GtkWidget *under = gtk_widget_pick (GTK_WIDGET (self), x, y, GTK_PICK_DEFAULT);
  gpointer card = under != NULL ? gtk_widget_get_ancestor (under, FIT_TYPE_REFS_VIEW) : NULL;
  g_autofree char *name = g_file_get_basename (file);
  FitFileSort sort = name != NULL ? fit_file_sort_of_name (name) : FIT_FILE_UNKNOWN;

  if (under == NULL || gtk_widget_get_ancestor (under, FIT_TYPE_FORM_VIEW) == NULL ||
      !fit_session_has_selection (self->session))
    return FALSE;
  return (card != NULL && g_str_equal (fit_refs_view_get_key (card), FIT_KEY_DOCUMENTS)) ||
         (sort != FIT_FILE_MODEL && sort != FIT_FILE_REVIEW && sort != FIT_FILE_TABLE);
}

static gboolean
on_drop (GtkDropTarget *target, const GValue *value, double x, double y, FitWindow *self)
{
  g_autoptr (GSList) files = gdk_file_list_get_files (g_value_get_boxed (value));

  for (GSList *link = files; link != NULL; link = link->next)
    if (is_to_attach (self, link->data, x, y))
      fit_ref_commands_attach_file (self->session, link->data);
    else if (is_named_as (link->data, FIT_FILE_REVIEW))
      take_review (self, link->data);
    else if (is_named_as (link->data, FIT_FILE_TABLE))
      take_table (self, link->data, files->next == NULL);
    else
      fit_window_open_file (self->session, link->data);
  return files != NULL;
}

void
fit_window_accept_drops (FitWindow *self)
{
  GtkDropTarget *target = gtk_drop_target_new (GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);

  /* Or an entry under the pointer would take the file's address as text. */
  gtk_event_controller_set_propagation_phase (GTK_EVENT_CONTROLLER (target), GTK_PHASE_CAPTURE);
  g_signal_connect (target, "drop", G_CALLBACK (on_drop), self);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (target));
}
