#include "app/links/fit-links-dialog.h"

#include "app/dialogs/fit-dialog.h"
#include "app/dialogs/fit-file-chooser.h"
#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-job-bar.h"
#include "app/widgets/fit-plain-text.h"
#include "app/widgets/fit-tooltip.h"
#include "app/widgets/fit-ui-file.h"
#include "base/fit-path-text.h"

#define DIALOG_KEY "fit-links-dialog"

typedef struct
{
  FitSession *session;
  GtkWindow *dialog;
  GtkListBox *links;
  GtkProgressBar *bar;
  GtkWidget *link_button;
} Dialog;

static Dialog *
get_dialog (gpointer window)
{
  return g_object_get_data (window, DIALOG_KEY);
}

/* NULL unless it is open. */
static GtkWindow *
find_window (FitSession *session)
{
  g_autoptr (GList) windows = gtk_window_list_toplevels ();

  for (GList *link = windows; link != NULL; link = link->next)
    if (get_dialog (link->data) != NULL && get_dialog (link->data)->session == session)
      return link->data;
  return NULL;
}

void
fit_links_dialog_choose_file (FitSession *session, const char *unused)
{
  fit_file_chooser_ask (session,
                        &(FitFileRequest){ _ ("Link a Model"), .parent = find_window (session),
                                           .use = fit_session_link_model });
}

static char *
describe_contents (const FitLink *link)
{
  const FitLinkedModel *model = link->model;

  if (model == NULL)
    return link->failure == NULL ? g_strdup (_ ("Reading rooms and walls…")) : NULL;
  if (model->n_rooms == 0)
    return model->has_walls ? g_strdup (_ ("Walls, but no rooms")) : NULL;
  return g_strdup_printf (fit_ngettext ("%u room", "%u rooms", model->n_rooms), model->n_rooms);
}

static void
on_remove (GtkWidget *button, FitSession *session)
{
  GtkWidget *row = gtk_widget_get_ancestor (button, GTK_TYPE_LIST_BOX_ROW);
  int index = gtk_list_box_row_get_index (GTK_LIST_BOX_ROW (row));

  fit_session_unlink_model (session,
                            ((FitLink *) fit_session_get_links (session)->pdata[index])->path);
}

static void
add_row (Dialog *self, const FitLink *link)
{
  g_autoptr (GtkBuilder) builder = fit_ui_file_load ("links/link-row");
  g_autofree char *name = fit_path_text_name (link->path);
  g_autofree char *folder = fit_path_text_folder (link->path);
  g_autofree char *contents = describe_contents (link);
  g_autofree char *trouble = fit_link_describe_trouble (link);
  g_autofree char *removal = g_strdup_printf (_ ("Remove the Link to “%s”"), name);
  GtkWidget *row = fit_ui_file_get (builder, "row");
  GtkWidget *button = fit_ui_file_get (builder, "remove_button");

  fit_plain_text_show (fit_ui_file_get (builder, "name"), name);
  fit_plain_text_show (fit_ui_file_get (builder, "folder"), folder);
  fit_plain_text_show (fit_ui_file_get (builder, "contents"), contents);
  fit_plain_text_show (fit_ui_file_get (builder, "trouble"), trouble);
  fit_accessible_set_name (row, name);
  fit_accessible_set_description (row, trouble != NULL ? trouble : contents);
  fit_tooltip_set (button, removal);
  fit_accessible_set_name (button, removal);
  g_signal_connect_object (button, "clicked", G_CALLBACK (on_remove), self->session, 0);
  gtk_list_box_append (self->links, row);
}

static void
list_links (GtkWindow *window)
{
  Dialog *self = get_dialog (window);
  const GPtrArray *links = fit_session_get_links (self->session);
  GtkListBoxRow *old;

  /* The focus may be in a row that goes. */
  gtk_window_set_focus (window, self->link_button);
  while ((old = gtk_list_box_get_row_at_index (self->links, 0)) != NULL)
    gtk_list_box_remove (self->links, GTK_WIDGET (old));
  for (guint i = 0; i < links->len; i++)
    add_row (self, links->pdata[i]);
  gtk_widget_set_visible (GTK_WIDGET (self->links), links->len > 0);
}

static void
show_progress (GtkWindow *window)
{
  fit_job_bar_follow (get_dialog (window)->bar,
                      fit_session_get_task_job (get_dialog (window)->session));
}

void
fit_links_dialog_present (FitSession *session, const char *unused)
{
  g_autoptr (GtkBuilder) builder = NULL;
  Dialog *self;

  if (find_window (session) != NULL)
    return;
  builder = fit_ui_file_load ("links/links-dialog");
  self = g_new0 (Dialog, 1);
  self->session = session;
  FIT_UI_FILE_BIND (builder, self, dialog);
  FIT_UI_FILE_BIND (builder, self, links);
  FIT_UI_FILE_BIND (builder, self, bar);
  FIT_UI_FILE_BIND (builder, self, link_button);
  g_object_set_data_full (G_OBJECT (self->dialog), DIALOG_KEY, self, g_free);
  g_signal_connect_object (self->link_button, "clicked", G_CALLBACK (fit_links_dialog_choose_file),
                           session, G_CONNECT_SWAPPED);
  g_signal_connect_object (session, "notify::links", G_CALLBACK (list_links), self->dialog,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (session, "notify::task-job", G_CALLBACK (show_progress), self->dialog,
                           G_CONNECT_SWAPPED);
  list_links (self->dialog);
  fit_dialog_present (self->dialog, fit_dialog_get_parent (session));
}
