/* Other Objects: all that could be a terminal but that no name shows to be one, to look through.
 * Activating a line asks what it is. */

#include "app/interfaces/fit-command-entry.h"

#include "app/dialogs/fit-dialog.h"
#include "app/others/fit-other-row.h"
#include "app/widgets/fit-job-bar.h"
#include "app/widgets/fit-kind-menu.h"
#include "app/widgets/fit-lazy-row.h"
#include "app/widgets/fit-stack-page.h"
#include "app/widgets/fit-ui-file.h"
#include "app/workarounds/fit-list-changes.h"
#include "app/workarounds/fit-list-tabbing.h"
#include "app/workarounds/fit-toast-names.h"
#include "base/fit-i18n.h"
#include "base/fit-signal.h"
#include "geometry/shapes/fit-room-finder.h"
#include "session/fit-adoption-task.h"
#include "session/fit-trace.h"

#define DIALOG_KEY "fit-others-dialog"

#define FIT_TYPE_OTHERS_DIALOG (fit_others_dialog_get_type ())
G_DECLARE_FINAL_TYPE (FitOthersDialog, fit_others_dialog, FIT, OTHERS_DIALOG, AdwWindow)

struct _FitOthersDialog
{
  AdwWindow parent_instance;
  FitSession *session;
  FitOtherList *lines;
  GPtrArray *asked; /* the FitTerminal that the menu is about */
  FitJob *inferring;

  AdwToastOverlay *toasts;
  GtkEditable *search_entry;
  GtkProgressBar *progress;
  GtkStack *pages;
  GtkListView *list;
  GtkWidget *menu_parent;
  GtkPopoverMenu *menu;
};

G_DEFINE_FINAL_TYPE (FitOthersDialog, fit_others_dialog, ADW_TYPE_WINDOW)

static guint
count_lines (FitOthersDialog *self)
{
  return g_list_model_get_n_items (G_LIST_MODEL (self->lines));
}

static const char *
choose_page (FitOthersDialog *self)
{
  if (count_lines (self) > 0)
    return "list";
  if (fit_other_list_is_working (self->lines))
    return "working";
  return *gtk_editable_get_text (self->search_entry) != '\0' ? "nothing-found" : "none-left";
}

static void
on_refreshed (FitOthersDialog *self)
{
  fit_stack_page_show (self->pages, choose_page (self));
  if (fit_other_list_is_working (self->lines))
    return;
  fit_lazy_rows_refresh (self->list);
  fit_trace_mark ("others-listed");
}

static void
on_search_changed (FitOthersDialog *self)
{
  fit_other_list_set_query (self->lines, gtk_editable_get_text (self->search_entry));
  if (count_lines (self) > 0 && gtk_widget_get_height (GTK_WIDGET (self->list)) > 0)
    gtk_widget_activate_action (GTK_WIDGET (self->list), "list.scroll-to-item", "u", 0);
}

static void
on_search_activate (FitOthersDialog *self)
{
  fit_other_list_finish (self->lines);
  if (count_lines (self) > 0)
    fit_lazy_rows_focus (self->list);
}

/* The entry would keep Escape from the dialog. */
static void
on_search_stopped (FitOthersDialog *self)
{
  if (*gtk_editable_get_text (self->search_entry) != '\0')
    gtk_editable_set_text (self->search_entry, "");
  else
    gtk_window_close (GTK_WINDOW (self));
}

static void
point_menu_at (FitOthersDialog *self, guint position)
{
  graphene_rect_t bounds;

  for (GtkWidget *line = gtk_widget_get_first_child (GTK_WIDGET (self->list)); line != NULL;
       line = gtk_widget_get_next_sibling (line))
    if (fit_lazy_rows_get_position (line) == position &&
        gtk_widget_compute_bounds (line, self->menu_parent, &bounds))
      gtk_popover_set_pointing_to (GTK_POPOVER (self->menu),
                                   &(GdkRectangle){ (int) bounds.size.width / 2,
                                                    (int) bounds.origin.y, 1,
                                                    (int) bounds.size.height });
}

static void
ask_what_it_is (FitOthersDialog *self, guint position)
{
  FitOtherLine line = fit_other_list_get_line (self->lines, position);
  g_autoptr (GMenuModel) kinds = fit_kind_menu_new (
      fit_document_get_version (fit_session_get_document (self->session)), "others.adopt");

  g_clear_pointer (&self->asked, g_ptr_array_unref);
  self->asked = fit_other_line_list_elements (&line);
  if (gtk_popover_menu_get_menu_model (self->menu) == NULL)
    gtk_popover_menu_set_menu_model (self->menu, kinds);
  point_menu_at (self, position);
  gtk_popover_popup (GTK_POPOVER (self->menu));
}

/* The window's own toast would be behind the dialog. */
static void
on_adopted (FitSession *session, FitTask *task)
{
  FitOthersDialog *self = g_object_get_data (G_OBJECT (session), DIALOG_KEY);
  g_autofree char *message = self != NULL ? g_steal_pointer (&task->message) : NULL;
  g_autofree char *markup = message != NULL ? g_markup_escape_text (message, -1) : NULL;
  AdwToast *toast;

  if (markup == NULL)
    return;
  toast = adw_toast_new (markup);
  adw_toast_set_button_label (toast, _ ("Undo"));
  adw_toast_set_action_name (toast, "others.undo");
  fit_signal_follow (toast, fit_session_get_document (session), "changed",
                     G_CALLBACK (adw_toast_dismiss));
  adw_toast_overlay_add_toast (self->toasts, toast);
  if (gtk_root_get_focus (GTK_ROOT (self)) == NULL || count_lines (self) == 0)
    gtk_widget_grab_focus (GTK_WIDGET (self->search_entry));
}

static void
adopt (GtkWidget *widget, const char *action, GVariant *parameter)
{
  FitOthersDialog *self = FIT_OTHERS_DIALOG (widget);
  g_autoptr (GPtrArray) elements = g_steal_pointer (&self->asked);
  const char *family;
  const char *kind;
  FitTask task;

  g_variant_get (parameter, "(&s&s)", &family, &kind);
  if (elements == NULL || fit_family_find (family) == NULL)
    return;
  task = fit_adoption_task_make (elements, fit_family_find (family), kind);
  task.done = on_adopted;
  fit_session_run_edit (self->session, task);
}

static void
expand (GtkWidget *widget, const char *action, GVariant *parameter)
{
  FitOthersDialog *self = FIT_OTHERS_DIALOG (widget);
  guint position = g_variant_get_uint32 (parameter);

  if (position < count_lines (self))
    fit_other_list_set_expanded (self->lines, position,
                                 !fit_other_list_get_line (self->lines, position).is_expanded);
}

static void
undo (GtkWidget *widget, const char *action, GVariant *parameter)
{
  gtk_widget_activate_action (GTK_WIDGET (gtk_window_get_transient_for (GTK_WINDOW (widget))),
                              "win.undo", NULL);
}

static gboolean
on_key_pressed (FitOthersDialog *self, guint key)
{
  GtkWidget *line = gtk_widget_get_focus_child (GTK_WIDGET (self->list));
  guint position = line != NULL ? fit_lazy_rows_get_position (line) : GTK_INVALID_LIST_POSITION;

  if (position >= count_lines (self) || (key != GDK_KEY_Left && key != GDK_KEY_Right))
    return GDK_EVENT_PROPAGATE;
  fit_other_list_set_expanded (self->lines, position, key == GDK_KEY_Right);
  return GDK_EVENT_STOP;
}

static void
follow_task (FitOthersDialog *self)
{
  fit_job_bar_follow (self->progress, fit_session_get_task_job (self->session));
  gtk_widget_set_sensitive (GTK_WIDGET (self->pages), !fit_session_is_editing (self->session));
}

static void
fit_others_dialog_dispose (GObject *object)
{
  FitOthersDialog *self = FIT_OTHERS_DIALOG (object);

  if (self->session != NULL && g_object_get_data (G_OBJECT (self->session), DIALOG_KEY) == self)
    g_object_set_data (G_OBJECT (self->session), DIALOG_KEY, NULL);
  fit_job_cancel (&self->inferring);
  G_OBJECT_CLASS (fit_others_dialog_parent_class)->dispose (object);
}

static void
fit_others_dialog_finalize (GObject *object)
{
  FitOthersDialog *self = FIT_OTHERS_DIALOG (object);

  g_clear_pointer (&self->asked, g_ptr_array_unref);
  g_object_unref (self->lines);
  g_object_unref (self->session);
  G_OBJECT_CLASS (fit_others_dialog_parent_class)->finalize (object);
}

static void
fit_others_dialog_class_init (FitOthersDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = fit_others_dialog_dispose;
  G_OBJECT_CLASS (klass)->finalize = fit_others_dialog_finalize;
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_DIALOG);
  gtk_widget_class_install_action (widget_class, "others.adopt", "(ss)", adopt);
  gtk_widget_class_install_action (widget_class, "others.expand", "u", expand);
  gtk_widget_class_install_action (widget_class, "others.undo", NULL, undo);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_z, GDK_CONTROL_MASK, "others.undo",
                                       NULL);
}

static void
fit_others_dialog_init (FitOthersDialog *self)
{
  g_autoptr (GtkBuilder) builder =
      fit_ui_file_apply (self, FIT_TYPE_OTHERS_DIALOG, "others/others-dialog");

  FIT_UI_FILE_BIND (builder, self, toasts);
  fit_toast_names_mend (self->toasts);
  FIT_UI_FILE_BIND (builder, self, search_entry);
  FIT_UI_FILE_BIND (builder, self, progress);
  FIT_UI_FILE_BIND (builder, self, pages);
  FIT_UI_FILE_BIND (builder, self, list);
  FIT_UI_FILE_BIND (builder, self, menu_parent);
  FIT_UI_FILE_BIND (builder, self, menu);
  fit_ui_file_connect (builder, "keys", "key-pressed", G_CALLBACK (on_key_pressed), self);
}

static void
show_others (FitSession *session, const char *argument)
{
  FitOthersDialog *self = g_object_get_data (G_OBJECT (session), DIALOG_KEY);
  FitDocument *document = fit_session_get_document (session);
  g_autoptr (GtkNoSelection) model = NULL;

  if (self != NULL)
    {
      gtk_window_present (GTK_WINDOW (self));
      return;
    }
  self = g_object_new (FIT_TYPE_OTHERS_DIALOG, NULL);
  self->session = g_object_ref (session);
  self->lines = fit_other_list_new (document);
  fit_room_finder_start_for (document, fit_document_get_others (document), &self->inferring,
                             (GSourceOnceFunc) fit_other_list_follow_rooms, self->lines);
  g_object_set_data (G_OBJECT (session), DIALOG_KEY, self);
  model = gtk_no_selection_new (G_LIST_MODEL (g_object_ref (self->lines)));
  fit_other_rows_set_up (self->list, self->lines, fit_session_get_thumbnails (session));
  fit_list_changes_follow (self->list, GTK_SELECTION_MODEL (model), fit_lazy_rows_get_position);
  fit_list_tabbing_mend (self->list);

  fit_signal_follow (self, self->lines, "refreshed", G_CALLBACK (on_refreshed));
  fit_signal_follow (self, self->list, "activate", G_CALLBACK (ask_what_it_is));
  fit_signal_follow (self, self->search_entry, "search-changed", G_CALLBACK (on_search_changed));
  fit_signal_follow (self, self->search_entry, "activate", G_CALLBACK (on_search_activate));
  fit_signal_follow (self, self->search_entry, "stop-search", G_CALLBACK (on_search_stopped));
  fit_signal_follow (self, session, "notify::task-job", G_CALLBACK (follow_task));
  fit_signal_follow (self, session, "notify::document", G_CALLBACK (gtk_window_destroy));
  on_refreshed (self);
  fit_dialog_present (GTK_WINDOW (self), fit_dialog_get_parent (session));
  gtk_widget_grab_focus (GTK_WIDGET (self->search_entry));
}

static gboolean
has_others (FitSession *session)
{
  return fit_document_count_others (fit_session_get_document (session)) > 0;
}

const FitCommandEntry fit_others_commands[] = {
  { "other-objects", show_others, FALSE, has_others },
  { NULL },
};
