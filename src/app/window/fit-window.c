#include "app/window/fit-window-private.h"

#include "app/dialogs/fit-dialog.h"
#include "app/welcome/fit-welcome.h"
#include "app/widgets/fit-job-bar.h"
#include "app/widgets/fit-pair-layout.h"
#include "app/widgets/fit-stack-page.h"
#include "app/widgets/fit-style.h"
#include "app/widgets/fit-ui-file.h"
#include "app/window/fit-banners.h"
#include "app/window/fit-logout-guard.h"
#include "app/window/fit-remembered-size.h"
#include "app/workarounds/fit-menu-names.h"
#include "app/workarounds/fit-remeasuring.h"
#include "app/workarounds/fit-toast-names.h"
#include "app/workarounds/fit-width-first.h"
#include "base/fit-signal.h"
#include "model/definitions/fit-definition-store.h"

#define SIDEBAR_WIDTH 300

G_DEFINE_FINAL_TYPE (FitWindow, fit_window, ADW_TYPE_APPLICATION_WINDOW)

static gboolean
is_closed (FitWindow *self)
{
  return fit_session_get_state (self->session) == FIT_SESSION_CLOSED;
}

static void
guard_logout (FitWindow *self)
{
  g_autofree char *reason = fit_session_describe_unsaved (
      self->session, !is_closed (self) && fit_view_stack_is_typing (self->views));

  fit_logout_guard_set (GTK_WINDOW (self), reason);
}

static void
update_actions (FitWindow *self)
{
  if (is_closed (self))
    return;
  guard_logout (self);
  fit_window_update_actions (self);
}

/* Until a job is slow, the window shows nothing of it. */
static void
update_slowness (FitWindow *self)
{
  gboolean is_slow = fit_job_is_slow (fit_session_get_file_job (self->session));

  gtk_widget_set_opacity (GTK_WIDGET (self->loading_page), is_slow);
  is_slow |= fit_job_is_slow (fit_session_get_task_job (self->session));
  if (self->views != NULL)
    fit_view_stack_hold (self->views, is_slow && fit_session_is_editing (self->session));
}

static void
update_jobs (FitWindow *self)
{
  FitJob *file_job = fit_session_get_file_job (self->session);
  FitJob *task_job = fit_session_get_task_job (self->session);
  gboolean is_opening = fit_session_get_state (self->session) == FIT_SESSION_OPENING;

  if (is_opening)
    adw_status_page_set_title (self->loading_page, fit_job_get_title (file_job));
  if (task_job != NULL)
    gtk_label_set_text (self->task_label, fit_job_get_title (task_job));
  fit_job_bar_follow (self->loading_bar, is_opening ? file_job : NULL);
  fit_job_bar_follow (self->saving_bar, is_opening ? NULL : file_job);
  fit_job_bar_follow (self->task_bar, task_job);
  update_slowness (self);
}

/* Without any, the Overview has the window to itself. */
static gboolean
has_terminals (FitWindow *self)
{
  FitDocument *document = fit_session_get_document (self->session);

  return document != NULL && fit_document_get_terminals (document)->len > 0;
}

static const char *
choose_page (FitWindow *self)
{
  FitDocument *document = fit_session_get_document (self->session);
  g_autofree char *heading = NULL;
  const char *refusal = fit_session_get_refusal (self->session, &heading);
  g_autofree char *markup = refusal != NULL ? g_markup_escape_text (refusal, -1) : NULL;

  if (fit_session_get_state (self->session) == FIT_SESSION_OPENING)
    return "loading";
  if (document != NULL)
    return "editor";
  if (refusal == NULL)
    return "welcome";
  adw_status_page_set_title (self->refusal_page, heading);
  adw_status_page_set_description (self->refusal_page, markup);
  return "refusal";
}

static FitHeaderLayout
choose_layout (FitWindow *self, const char *page)
{
  if (!g_str_equal (page, "editor") || !has_terminals (self))
    return FIT_HEADER_PLAIN;
  if (!fit_breakpoint_is_narrow (self->breakpoint))
    return FIT_HEADER_SPLIT;
  return adw_leaflet_get_visible_child (self->leaflet) == self->view_pane ? FIT_HEADER_OVER_VIEW
                                                                          : FIT_HEADER_OVER_LIST;
}

static void
update (FitWindow *self)
{
  gboolean is_narrow = fit_breakpoint_is_narrow (self->breakpoint);
  int width = is_narrow ? SIDEBAR_WIDTH : fit_style_scale_with_text (SIDEBAR_WIDTH);
  const char *page = choose_page (self);

  if (is_closed (self))
    return;
  fit_stack_page_show (self->pages, page);
  gtk_widget_set_visible (self->banners, !g_str_equal (page, "loading"));
  gtk_widget_set_visible (self->sidebar_pane, has_terminals (self));
  adw_leaflet_set_can_unfold (self->leaflet, !is_narrow);
  gtk_widget_set_size_request (self->sidebar_pane, width, -1);
  fit_header_update (self->header, choose_layout (self, page), width);
  update_actions (self);
}

/* The leaflet moves the focus to its visible child, even while it shows both. */
void
fit_window_show_pane (FitWindow *self, GtkWidget *pane)
{
  if (fit_breakpoint_is_narrow (self->breakpoint) && gtk_widget_get_visible (pane))
    adw_leaflet_set_visible_child (self->leaflet, pane);
}

static void
on_breakpoint_crossed (FitWindow *self)
{
  gboolean keeps_view = gtk_widget_get_focus_child (self->view_pane) != NULL ||
                        fit_session_shows_overview (self->session);

  fit_window_show_pane (self, keeps_view ? self->view_pane : self->sidebar_pane);
  update (self);
}

static gboolean
switch_pane (GtkWidget *widget, GVariant *arguments, gpointer user_data)
{
  FitWindow *self = FIT_WINDOW (widget);

  if (!gtk_widget_get_mapped (GTK_WIDGET (self->leaflet)))
    return FALSE;
  if (gtk_widget_get_focus_child (self->view_pane) == NULL)
    {
      fit_window_show_pane (self, self->view_pane);
      fit_view_stack_focus (self->views);
    }
  else if (fit_session_commit (self->session))
    {
      fit_window_show_pane (self, self->sidebar_pane);
      fit_sidebar_focus_list (self->sidebar);
    }
  return TRUE;
}

/* @former may be NULL. */
static void
add_panes (FitWindow *self, FitViewStack *former)
{
  self->sidebar = fit_sidebar_new (self->session);
  adw_bin_set_child (ADW_BIN (self->sidebar_pane), GTK_WIDGET (self->sidebar));
  self->views = fit_view_stack_new (self->session);
  adw_bin_set_child (ADW_BIN (self->view_pane), GTK_WIDGET (self->views));
  fit_view_stack_show_view (self->views);
  if (former != NULL)
    fit_view_stack_go_on_from (self->views, former);
  fit_signal_follow (self, self->views, "typed", G_CALLBACK (update_actions));
}

static void
build_contents (FitWindow *self)
{
  g_autoptr (GtkBuilder) builder = fit_ui_file_load ("window/window");
  g_autoptr (GtkWidget) former_content = NULL;
  GtkBox *content = fit_ui_file_get (builder, "content");
  gboolean shows_view =
      self->leaflet != NULL && adw_leaflet_get_visible_child (self->leaflet) == self->view_pane;

  g_set_object (&former_content, adw_toast_overlay_get_child (self->toasts));
  if (self->leaflet != NULL)
    g_signal_handlers_disconnect_by_data (self->leaflet, self);
  if (self->views != NULL)
    g_signal_handlers_disconnect_by_data (self->views, self);
  gtk_window_set_focus (GTK_WINDOW (self), NULL);
  FIT_UI_FILE_BIND (builder, self, pages);
  FIT_UI_FILE_BIND (builder, self, loading_page);
  FIT_UI_FILE_BIND (builder, self, loading_bar);
  FIT_UI_FILE_BIND (builder, self, refusal_page);
  FIT_UI_FILE_BIND (builder, self, leaflet);
  FIT_UI_FILE_BIND (builder, self, sidebar_pane);
  FIT_UI_FILE_BIND (builder, self, view_pane);
  FIT_UI_FILE_BIND (builder, self, saving_bar);
  FIT_UI_FILE_BIND (builder, self, task_label);
  FIT_UI_FILE_BIND (builder, self, task_bar);
  self->banners = fit_banners_new (self->session);
  self->header = fit_header_new (self->session, self->breakpoint);
  gtk_box_prepend (content, self->banners);
  gtk_box_prepend (content, GTK_WIDGET (self->header));
  adw_toast_overlay_set_child (self->toasts, GTK_WIDGET (content));

  if (fit_session_get_document (self->session) != NULL)
    add_panes (self, self->views);
  if (shows_view)
    fit_window_show_pane (self, self->view_pane);
  fit_signal_follow (self, self->leaflet, "notify::visible-child", G_CALLBACK (update));
  fit_signal_follow (self, self->loading_bar, "notify::visible", G_CALLBACK (update_slowness));
  fit_signal_follow (self, self->saving_bar, "notify::visible", G_CALLBACK (update_slowness));
  fit_signal_follow (self, self->task_bar, "notify::visible", G_CALLBACK (update_slowness));
  update_jobs (self);
  update (self);
}

void
fit_window_rebuild (FitWindow *self)
{
  if (is_closed (self))
    return;
  /* What is refused is carried over as it was typed. */
  fit_view_stack_commit (self->views);
  fit_session_follow_settings (self->session);
  build_contents (self);
}

static void
on_document (FitWindow *self)
{
  fit_signal_follow (self, fit_session_get_document (self->session), "notify", G_CALLBACK (update));
  if (self->views != NULL)
    {
      build_contents (self);
      return;
    }
  add_panes (self, NULL);
  update (self);
  /* Or the first Enter would open the language menu. */
  if (fit_session_shows_overview (self->session) && has_terminals (self))
    fit_sidebar_focus_list (self->sidebar);
  /* A narrow window otherwise starts with the list. */
  fit_window_show_pane (self, fit_session_shows_overview (self->session) ? self->view_pane
                                                                         : self->sidebar_pane);
}

static void
on_state (FitWindow *self)
{
  if (!is_closed (self))
    {
      update (self);
      return;
    }
  guard_logout (self);
  fit_remembered_size_store (GTK_WINDOW (self));
  g_signal_handlers_disconnect_by_data (self->session, self);
  gtk_window_destroy (GTK_WINDOW (self));
}

static void
on_selection (FitWindow *self)
{
  fit_view_stack_show_selection (self->views);
}

static void
on_view (FitWindow *self)
{
  fit_view_stack_show_view (self->views);
}

static void
on_view_wanted (FitWindow *self)
{
  fit_window_show_pane (self, self->view_pane);
}

static void
on_revealed (FitWindow *self, const char *field_key)
{
  fit_sidebar_scroll_to_selected (self->sidebar);
  fit_window_show_pane (self, self->view_pane);
  if (field_key != NULL)
    fit_view_stack_show_field (self->views, field_key);
}

static gboolean
on_committing (FitWindow *self)
{
  if (fit_view_stack_commit (self->views))
    return FALSE;
  fit_window_show_pane (self, self->view_pane);
  return TRUE;
}

static void
follow_session (FitWindow *self)
{
  fit_signal_follow (self, self->session, "notify::document", G_CALLBACK (on_document));
  fit_signal_follow (self, self->session, "notify::state", G_CALLBACK (on_state));
  fit_signal_follow (self, self->session, "notify::refusal", G_CALLBACK (update));
  fit_signal_follow (self, self->session, "notify::selection", G_CALLBACK (on_selection));
  fit_signal_follow (self, self->session, "notify::view", G_CALLBACK (on_view));
  fit_signal_follow (self, self->session, "notify::file-job", G_CALLBACK (update_jobs));
  fit_signal_follow (self, self->session, "notify::task-job", G_CALLBACK (update_jobs));
  fit_signal_follow (self, self->session, "notify", G_CALLBACK (update_actions));
  fit_signal_follow (self, self->session, "review-changed", G_CALLBACK (update));
  fit_signal_follow (self, self->session, "view-wanted", G_CALLBACK (on_view_wanted));
  fit_signal_follow (self, self->session, "revealed", G_CALLBACK (on_revealed));
  fit_signal_follow (self, self->session, "committing", G_CALLBACK (on_committing));
  fit_signal_follow (self, fit_session_get_draft (self->session), "changed",
                     G_CALLBACK (guard_logout));
  fit_window_follow_messages (self);
}

/* The window goes when its session has closed. */
static gboolean
fit_window_close_request (GtkWindow *window)
{
  fit_session_request_close (FIT_WINDOW (window)->session);
  return GDK_EVENT_STOP;
}

static void
fit_window_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  FitWindow *self = FIT_WINDOW (widget);
  int before = gtk_widget_get_width (GTK_WIDGET (self->breakpoint));

  GTK_WIDGET_CLASS (fit_window_parent_class)->size_allocate (widget, width, height, baseline);
  if (gtk_widget_get_width (GTK_WIDGET (self->breakpoint)) != before)
    fit_header_queue_fitting (self->header);
}

static void
fit_window_finalize (GObject *object)
{
  g_object_unref (FIT_WINDOW (object)->session);
  G_OBJECT_CLASS (fit_window_parent_class)->finalize (object);
}

static void
fit_window_class_init (FitWindowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = fit_window_finalize;
  widget_class->size_allocate = fit_window_size_allocate;
  GTK_WINDOW_CLASS (klass)->close_request = fit_window_close_request;
  gtk_widget_class_add_binding (widget_class, GDK_KEY_F6, 0, switch_pane, NULL);
  gtk_widget_class_add_binding (widget_class, GDK_KEY_F6, GDK_SHIFT_MASK, switch_pane, NULL);
  fit_style_follow_desktop ();
  fit_menu_names_mend ();
  fit_remeasuring_start ();
  g_type_ensure (FIT_TYPE_PAIR_LAYOUT);
  g_type_ensure (FIT_TYPE_WELCOME);
  g_type_ensure (FIT_TYPE_WIDTH_FIRST);
}

static void
fit_window_init (FitWindow *self)
{
  self->toasts = ADW_TOAST_OVERLAY (adw_toast_overlay_new ());
  fit_toast_names_mend (self->toasts);
  self->breakpoint = g_object_new (FIT_TYPE_BREAKPOINT, "child", self->toasts, NULL);
  adw_application_window_set_content (ADW_APPLICATION_WINDOW (self), GTK_WIDGET (self->breakpoint));
  fit_remembered_size_restore (GTK_WINDOW (self));
  fit_window_add_actions (self);
  fit_window_accept_drops (self);
  fit_window_trace (self);
}

static void
set_session (FitWindow *self, FitSession *session)
{
  self->session = g_object_ref (session);
  fit_dialog_set_parent (session, GTK_WINDOW (self));
  build_contents (self);

  follow_session (self);
  fit_signal_follow (self, self->breakpoint, "crossed", G_CALLBACK (on_breakpoint_crossed));
  fit_signal_follow (self, gtk_settings_get_default (), "notify::gtk-xft-dpi",
                     G_CALLBACK (fit_window_rebuild));
  g_signal_connect_swapped (self, "notify::is-active", G_CALLBACK (fit_session_check_disk),
                            self->session);
  if (*fit_definition_store_get_faults () != NULL)
    fit_session_tell (self->session,
                      _ ("Some of your fields could not be read. See Model Setup ▸ Own Fields."));
}

FitWindow *
fit_window_new (GtkApplication *application, FitSession *session)
{
  FitWindow *self = g_object_new (FIT_TYPE_WINDOW, NULL);
  /* A modal dialog then holds up only its own window. */
  g_autoptr (GtkWindowGroup) group = gtk_window_group_new ();

  set_session (self, session);
  gtk_window_set_application (GTK_WINDOW (self), application);
  gtk_window_group_add_window (group, GTK_WINDOW (self));
  return self;
}

FitSession *
fit_window_get_session (FitWindow *self)
{
  return self->session;
}
