#include "app/window/fit-window-private.h"

#include "app/carry/fit-carry-commands.h"
#include "app/dialogs/fit-dialog-frame.h"
#include "app/requirements/fit-requirements-commands.h"
#include "app/welcome/fit-welcome.h"
#include "app/widgets/fit-labelling.h"
#include "app/widgets/fit-pair-layout.h"
#include "app/widgets/fit-ui-file.h"
#include "app/workarounds/fit-menu-names.h"
#include "app/workarounds/fit-remeasuring.h"
#include "app/workarounds/fit-width-first.h"
#include "geometry/shapes/fit-room-finder.h"
#include "session/fit-settings.h"
#include "session/fit-trace.h"

#define SIDEBAR_WIDTH 300

G_DEFINE_FINAL_TYPE (FitWindow, fit_window, ADW_TYPE_APPLICATION_WINDOW)

static const char *
choose_page (FitWindow *self)
{
  if (self->job == FIT_JOB_LOAD)
    return "loading";
  if (self->document == NULL)
    return self->refusal != NULL ? "refusal" : "welcome";
  return fit_document_get_terminals (self->document)->len > 0 ? "editor" : "no-terminals";
}

static void
update_refusal (FitWindow *self)
{
  g_autofree char *title = g_strdup_printf (_ ("Could Not Open “%s”"), self->refused_name);
  g_autofree char *markup = g_markup_escape_text (self->refusal, -1);

  adw_status_page_set_title (self->refusal_page, title);
  adw_status_page_set_description (self->refusal_page, markup);
}

static void
size_sidebar (FitWindow *self)
{
  int width = fit_breakpoint_is_narrow (self->breakpoint) ? SIDEBAR_WIDTH
                                                          : fit_scale_with_text (SIDEBAR_WIDTH);

  gtk_widget_set_size_request (GTK_WIDGET (self->sidebar), width, -1);
  gtk_widget_set_size_request (GTK_WIDGET (self->sidebar_header), width, -1);
}

void
fit_window_update (FitWindow *self)
{
  if (self->is_closed)
    return;
  if (self->refusal != NULL)
    update_refusal (self);
  fit_show_page (self->pages, choose_page (self));
  gtk_widget_set_visible (GTK_WIDGET (self->banners), self->job != FIT_JOB_LOAD);
  adw_leaflet_set_can_unfold (self->leaflet, !fit_breakpoint_is_narrow (self->breakpoint));
  size_sidebar (self);
  fit_window_update_header (self);
  fit_window_update_actions (self);
}

static AdwToast *
make_toast (const char *text)
{
  g_autofree char *markup = g_markup_escape_text (text, -1);
  AdwToast *toast = adw_toast_new (markup);

  adw_toast_set_timeout (toast, 3);
  /* The latest news replaces what is showing. */
  adw_toast_set_priority (toast, ADW_TOAST_PRIORITY_HIGH);
  return toast;
}

void
fit_window_toast (FitWindow *self, const char *text)
{
  adw_toast_overlay_add_toast (self->toasts, make_toast (text));
}

void
fit_window_toast_with_undo (FitWindow *self, const char *text)
{
  AdwToast *toast = make_toast (text);

  adw_toast_set_timeout (toast, 6);
  adw_toast_set_button_label (toast, _ ("Undo"));
  adw_toast_set_action_name (toast, "win.undo");
  /* After another edit, its button would undo something else. */
  g_signal_connect_object (self->document, "changed", G_CALLBACK (adw_toast_dismiss), toast,
                           G_CONNECT_SWAPPED);
  adw_toast_overlay_add_toast (self->toasts, toast);
}

AdwMessageDialog *
fit_window_ask (FitWindow *self, const char *name, const char *heading, const char *body)
{
  g_autoptr (GtkBuilder) builder = fit_ui_file_load (name);
  AdwMessageDialog *dialog = fit_ui_file_get (builder, "dialog");

  if (heading != NULL)
    adw_message_dialog_set_heading (dialog, heading);
  if (body != NULL)
    adw_message_dialog_set_body (dialog, body);
  fit_dialog_present_message (dialog, self);
  return dialog;
}

/* The leaflet moves the focus to its visible child, even while it shows both. */
static void
show_pane (FitWindow *self, gpointer pane)
{
  if (fit_breakpoint_is_narrow (self->breakpoint))
    adw_leaflet_set_visible_child (self->leaflet, pane);
}

static void
on_breakpoint_crossed (FitWindow *self)
{
  if (gtk_widget_get_focus_child (self->views) != NULL)
    fit_window_show_form (self);
  fit_window_update (self);
}

void
fit_window_show_form (FitWindow *self)
{
  show_pane (self, self->views);
}

void
fit_window_show_sidebar (FitWindow *self)
{
  show_pane (self, self->sidebar);
}

static void
bind_widgets (FitWindow *self, GtkBuilder *builder)
{
  FIT_UI_FILE_BIND (builder, self, toasts);
  FIT_UI_FILE_BIND (builder, self, sidebar_header);
  FIT_UI_FILE_BIND (builder, self, header_separator);
  FIT_UI_FILE_BIND (builder, self, header);
  FIT_UI_FILE_BIND (builder, self, title);
  FIT_UI_FILE_BIND (builder, self, back_button);
  FIT_UI_FILE_BIND (builder, self, history_buttons);
  FIT_UI_FILE_BIND (builder, self, language_button);
  FIT_UI_FILE_BIND (builder, self, save_button);
  FIT_UI_FILE_BIND (builder, self, recent_menu);
  FIT_UI_FILE_BIND (builder, self, overflow_menu);
  FIT_UI_FILE_BIND (builder, self, banners);
  FIT_UI_FILE_BIND (builder, self, pages);
  FIT_UI_FILE_BIND (builder, self, loading_page);
  FIT_UI_FILE_BIND (builder, self, loading_bar);
  FIT_UI_FILE_BIND (builder, self, refusal_page);
  FIT_UI_FILE_BIND (builder, self, leaflet);
  FIT_UI_FILE_BIND (builder, self, sidebar);
  FIT_UI_FILE_BIND (builder, self, view_buttons);
  for (FitView view = 0; view < FIT_N_VIEWS; view++)
    self->view_widgets[view] = fit_ui_file_get (builder, fit_view_get_info (view)->name);
  FIT_UI_FILE_BIND (builder, self, views);
  FIT_UI_FILE_BIND (builder, self, table);
  FIT_UI_FILE_BIND (builder, self, plan);
  FIT_UI_FILE_BIND (builder, self, review);
  FIT_UI_FILE_BIND (builder, self, task_strip);
  FIT_UI_FILE_BIND (builder, self, task_label);
  FIT_UI_FILE_BIND (builder, self, task_bar);
  FIT_UI_FILE_BIND (builder, self, form);
  FIT_UI_FILE_BIND (builder, self, saving_strip);
  FIT_UI_FILE_BIND (builder, self, saving_bar);
}

/* Once for each set of widgets. */
static void
show_document (FitWindow *self, GVariant *table_state)
{
  fit_sidebar_set_outline (self->sidebar, self->terminal_list);
  fit_table_view_set_document (self->table, self->document, table_state);
  fit_review_view_set_desk (self->review, self->desk);
  fit_window_follow_plan (self);
  fit_window_update_views (self);
}

static void
build_contents (FitWindow *self)
{
  g_autoptr (GtkBuilder) builder = fit_ui_file_load ("window/window");
  g_autoptr (GVariant) form_state =
      self->form != NULL ? fit_form_view_save_state (self->form) : NULL;
  gboolean shows_form =
      self->form != NULL && adw_leaflet_get_visible_child (self->leaflet) == self->views;
  g_autoptr (GVariant) table_state =
      self->table != NULL ? fit_table_view_save_state (self->table) : NULL;

  if (self->form != NULL)
    {
      g_signal_handlers_disconnect_by_data (self->form, self);
      g_signal_handlers_disconnect_by_data (self->table, self);
      g_signal_handlers_disconnect_by_data (self->leaflet, self);
    }
  gtk_window_set_focus (GTK_WINDOW (self), NULL);
  bind_widgets (self, builder);
  adw_bin_set_child (ADW_BIN (self->breakpoint), GTK_WIDGET (self->toasts));
  fit_window_fill_menus (self, builder);

  if (self->document != NULL)
    {
      show_document (self, table_state);
      fit_form_view_load_state (self->form, form_state);
    }
  if (shows_form)
    fit_window_show_form (self);
  g_signal_connect_object (self->form, "typed", G_CALLBACK (fit_window_update_actions), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (self->table, "typed", G_CALLBACK (fit_window_update_actions), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (self->leaflet, "notify::visible-child", G_CALLBACK (fit_window_update),
                           self, G_CONNECT_SWAPPED);

  fit_window_update_banners (self);
  fit_window_update (self);
}

void
fit_window_rebuild (FitWindow *self)
{
  /* What is refused is carried over as it was typed. */
  fit_form_view_commit (self->form);
  fit_table_view_commit (self->table);
  if (self->terminal_list != NULL)
    fit_terminal_list_rebuild (self->terminal_list);
  build_contents (self);
}

static void
on_text_size_changed (FitWindow *self)
{
  if (!self->is_closed)
    fit_window_rebuild (self);
}

static void
warm_up_in_thread (GTask *task, gpointer source, gpointer clone, GCancellable *cancellable)
{
  fit_document_warm_up (clone);
  g_object_unref (clone);
  g_task_return_boolean (task, TRUE);
}

/* So that the first edit need not. */
static void
warm_up (FitDocument *document)
{
  g_autoptr (GTask) task = g_task_new (NULL, NULL, NULL, NULL);

  g_task_set_task_data (task, fit_document_clone (document), NULL);
  g_task_run_in_thread (task, warm_up_in_thread);
}

static gboolean
start_background_work (gpointer user_data)
{
  FitWindow *self = user_data;

  self->background_source = 0;
  warm_up (self->document);
  self->room_search = g_cancellable_new ();
  fit_infer_rooms_soon (self->document, self->room_search);
  return G_SOURCE_REMOVE;
}

static void
drop_document (FitWindow *self)
{
  if (self->document == NULL)
    return;
  fit_window_stop_watching (self);
  fit_window_cancel_task (self);
  g_clear_handle_id (&self->background_source, g_source_remove);
  g_cancellable_cancel (self->room_search);
  g_clear_object (&self->room_search);
  g_signal_handlers_disconnect_by_data (self->document, self);
  g_signal_handlers_disconnect_by_data (self->terminal_list, self);
  g_clear_pointer (&self->damage, g_free);
  g_clear_object (&self->journal);
  g_clear_object (&self->terminal_list);
  g_clear_object (&self->review_journal);
  g_clear_object (&self->recovered_review);
  g_clear_object (&self->document);
  fit_window_update_logout (self);
}

void
fit_window_set_document (FitWindow *self, FitDocument *document, gboolean is_read_alike)
{
  const GPtrArray *previous =
      self->terminal_list != NULL ? fit_terminal_list_get_selection (self->terminal_list) : NULL;
  g_autoptr (GPtrArray) selection = g_ptr_array_new ();
  gboolean is_first = self->document == NULL;
  g_autofree char *query =
      g_strdup (is_first ? "" : fit_terminal_list_get_query (self->terminal_list));

  for (guint i = 0; previous != NULL && i < previous->len; i++)
    {
      FitTerminal *same = fit_document_lookup (document, ((FitTerminal *) previous->pdata[i])->key);

      if (same != NULL)
        g_ptr_array_add (selection, same);
    }
  drop_document (self);
  g_clear_pointer (&self->refusal, g_free);

  self->document = g_object_ref (document);
  fit_requirements_restore (self);
  self->terminal_list = fit_terminal_list_new (document);
  fit_review_desk_set_outline (self->desk, self->terminal_list, is_read_alike);
  self->notices = FIT_NOTICE_ENCODING;
  if (fit_carry_has_changes_for (document))
    self->notices |= FIT_NOTICE_EARLIER_CHANGES;
  self->dismissed = 0;
  if (selection->len == 0 && fit_terminal_list_get_first (self->terminal_list) != NULL)
    g_ptr_array_add (selection, fit_terminal_list_get_first (self->terminal_list));
  fit_terminal_list_set_selection (self->terminal_list, selection);
  fit_terminal_list_set_query (self->terminal_list, query, 0);
  g_signal_connect_object (document, "notify", G_CALLBACK (fit_window_update), self,
                           G_CONNECT_SWAPPED);
  fit_window_follow_outline (self);
  if (is_first)
    {
      show_document (self, NULL);
      fit_window_update_banners (self);
      fit_window_update (self);
    }
  else
    build_contents (self);
  fit_window_watch_file (self);
  fit_window_start_journal (self);
  /* After the first frame, so that opening takes no longer. */
  self->background_source = g_idle_add (start_background_work, self);
}

gboolean
fit_window_has_example (FitWindow *self)
{
  return self->document != NULL && fit_document_get_path (self->document) == NULL;
}

static gboolean
fit_window_close_request (GtkWindow *window)
{
  FitWindow *self = FIT_WINDOW (window);

  if (!self->is_closed && !fit_window_confirm_close (self))
    return GDK_EVENT_STOP;
  self->is_closed = TRUE;
  fit_window_cancel_job (self);
  if (self->document != NULL)
    {
      fit_journal_discard (self->journal);
      fit_review_journal_discard (self->review_journal);
    }
  drop_document (self);
  fit_window_remember_size (self);
  return GTK_WINDOW_CLASS (fit_window_parent_class)->close_request (window);
}

static void
fit_window_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  FitWindow *self = FIT_WINDOW (widget);
  int before = gtk_widget_get_width (GTK_WIDGET (self->breakpoint));

  GTK_WIDGET_CLASS (fit_window_parent_class)->size_allocate (widget, width, height, baseline);
  if (gtk_widget_get_width (GTK_WIDGET (self->breakpoint)) != before)
    fit_window_queue_header_update (self);
}

static void
fit_window_dispose (GObject *object)
{
  FitWindow *self = FIT_WINDOW (object);

  g_clear_handle_id (&self->header_source, g_source_remove);
  g_clear_handle_id (&self->size_source, g_source_remove);

  self->is_closed = TRUE;
  drop_document (self);
  G_OBJECT_CLASS (fit_window_parent_class)->dispose (object);
}

static void
fit_window_finalize (GObject *object)
{
  FitWindow *self = FIT_WINDOW (object);

  g_ptr_array_unref (self->commands);
  g_object_unref (self->desk);
  fit_change_set_free (self->waiting);
  g_free (self->review_to_open);
  g_free (self->encoding);
  g_free (self->job_encoding);
  g_free (self->journal_failure);
  g_free (self->refused_name);
  g_free (self->refusal);
  G_OBJECT_CLASS (fit_window_parent_class)->finalize (object);
}

static void
fit_window_class_init (FitWindowClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = fit_window_dispose;
  G_OBJECT_CLASS (klass)->finalize = fit_window_finalize;
  GTK_WIDGET_CLASS (klass)->size_allocate = fit_window_size_allocate;
  GTK_WINDOW_CLASS (klass)->close_request = fit_window_close_request;
  gtk_widget_class_add_binding (GTK_WIDGET_CLASS (klass), GDK_KEY_F6, 0, fit_window_switch_pane,
                                NULL);
  gtk_widget_class_add_binding (GTK_WIDGET_CLASS (klass), GDK_KEY_F6, GDK_SHIFT_MASK,
                                fit_window_switch_pane, NULL);
  fit_layout_follow_style ();
  fit_name_menu_items ();
  fit_remeasure_stale_containers ();
  g_type_ensure (FIT_TYPE_FORM_VIEW);
  g_type_ensure (FIT_TYPE_PAIR_LAYOUT);
  g_type_ensure (FIT_TYPE_PLAN_VIEW);
  g_type_ensure (FIT_TYPE_REVIEW_VIEW);
  g_type_ensure (FIT_TYPE_SIDEBAR);
  g_type_ensure (FIT_TYPE_TABLE_VIEW);
  g_type_ensure (FIT_TYPE_WELCOME);
  g_type_ensure (FIT_TYPE_WIDTH_FIRST);
}

static void
fit_window_init (FitWindow *self)
{
  GSettings *settings = fit_settings_get ();

  fit_window_restore_size (self);
  self->breakpoint = g_object_new (FIT_TYPE_BREAKPOINT, NULL);
  self->desk = fit_review_desk_new ();
  self->waiting = fit_change_set_new ();
  adw_application_window_set_content (ADW_APPLICATION_WINDOW (self), GTK_WIDGET (self->breakpoint));
  fit_window_add_actions (self);
  fit_window_add_view_actions (self);
  fit_window_add_all_commands (self);
  fit_window_accept_drops (self);
  fit_trace_follow (GTK_WINDOW (self), &self->pages);
  build_contents (self);

  g_signal_connect_object (self->breakpoint, "crossed", G_CALLBACK (on_breakpoint_crossed), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (settings, "changed::recent-files",
                           G_CALLBACK (fit_window_update_recent_menu), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (gtk_settings_get_default (), "notify::gtk-xft-dpi",
                           G_CALLBACK (on_text_size_changed), self, G_CONNECT_SWAPPED);
  g_signal_connect (self, "notify::is-active", G_CALLBACK (fit_window_queue_disk_check), NULL);
  g_signal_connect_object (self->desk, "changed", G_CALLBACK (fit_window_update_logout), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (fit_review_desk_get_draft (self->desk), "changed",
                           G_CALLBACK (fit_window_update_logout), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (self->desk, "changed", G_CALLBACK (fit_window_queue_header_update), self,
                           G_CONNECT_SWAPPED);
}

FitWindow *
fit_window_new (GtkApplication *application)
{
  FitWindow *self = g_object_new (FIT_TYPE_WINDOW, "application", application, NULL);
  /* A modal dialog then holds up only its own window. */
  g_autoptr (GtkWindowGroup) group = gtk_window_group_new ();

  gtk_window_group_add_window (group, GTK_WINDOW (self));
  return self;
}
