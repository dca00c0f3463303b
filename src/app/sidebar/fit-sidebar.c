#include "app/sidebar/fit-sidebar.h"

#include "app/findings/fit-findings-button.h"
#include "app/findings/fit-findings-view.h"
#include "app/sidebar/fit-sidebar-row.h"
#include "app/sidebar/fit-sidebar-selection.h"
#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-lazy-row.h"
#include "app/widgets/fit-stack-page.h"
#include "app/widgets/fit-ui-file.h"
#include "app/workarounds/fit-list-changes.h"
#include "app/workarounds/fit-list-tabbing.h"
#include "base/fit-i18n.h"

#define LOWEST_LINE_PX 36

struct _FitSidebar
{
  GtkBox parent_instance;
  FitSession *session;
  FitTerminalList *terminal_list;
  char *shown_query;

  GtkWidget *overview_list;
  GtkWidget *overview_row;
  GtkWidget *terminals_page;
  FitFindingsView *findings_page; /* NULL until it is first shown */
  GtkWidget *foot;
  GtkEditable *search_entry;
  GtkStack *stack;
  GtkListView *list;
  GtkPopover *context_menu;
};

G_DEFINE_FINAL_TYPE (FitSidebar, fit_sidebar, GTK_TYPE_BOX)

static void
open_terminal (FitSidebar *self, const FitTerminal *terminal)
{
  if (terminal != NULL)
    gtk_widget_activate_action (GTK_WIDGET (self), "win.select", "s", terminal->key);
}

static void
on_activate (FitSidebar *self, guint position)
{
  open_terminal (self, fit_terminal_list_get_terminal (self->terminal_list, position));
}

static void
on_search_changed (FitSidebar *self)
{
  guint screenful = (guint) gtk_widget_get_height (GTK_WIDGET (self->stack)) / LOWEST_LINE_PX + 2;

  fit_terminal_list_set_query (self->terminal_list, gtk_editable_get_text (self->search_entry),
                               screenful);
}

static void
on_search_activate (FitSidebar *self)
{
  on_search_changed (self);
  fit_terminal_list_finish_search (self->terminal_list);
  open_terminal (self, fit_terminal_list_get_first (self->terminal_list));
}

static void
on_search_stopped (GtkEditable *entry)
{
  gtk_editable_set_text (entry, "");
}

void
fit_sidebar_show_menu (FitSidebar *self, double x, double y)
{
  gtk_popover_set_pointing_to (self->context_menu, &(GdkRectangle){ (int) x, (int) y, 1, 1 });
  gtk_popover_popup (self->context_menu);
}

static void
show_menu_at_focus (FitSidebar *self)
{
  GtkWidget *line = gtk_widget_get_focus_child (GTK_WIDGET (self->list));
  graphene_rect_t bounds;

  if (line != NULL && gtk_widget_compute_bounds (line, GTK_WIDGET (self), &bounds))
    fit_sidebar_show_menu (self, bounds.size.width / 2, bounds.origin.y + bounds.size.height);
}

static gboolean
on_key_pressed (FitSidebar *self, guint key, guint code, GdkModifierType modifiers)
{
  FitTerminal *terminal = fit_terminal_list_get_selected (self->terminal_list);

  if (fit_session_shows_overview (self->session))
    return GDK_EVENT_PROPAGATE;
  if (key == GDK_KEY_Menu || (key == GDK_KEY_F10 && (modifiers & GDK_SHIFT_MASK) != 0))
    {
      show_menu_at_focus (self);
      return GDK_EVENT_STOP;
    }
  if (terminal == NULL || (key != GDK_KEY_Left && key != GDK_KEY_Right) ||
      (modifiers & GDK_ALT_MASK) != 0)
    return GDK_EVENT_PROPAGATE;
  if (terminal->role == FIT_ROLE_TYPE)
    fit_terminal_list_set_expanded (self->terminal_list, terminal, key == GDK_KEY_Right);
  return GDK_EVENT_STOP;
}

/* Beside the Overview, it would only say the same again. */
static void
show_foot (FitSidebar *self)
{
  gtk_widget_set_visible (self->foot, !fit_session_shows_overview (self->session) ||
                                          !gtk_widget_get_visible (self->terminals_page));
}

static void
show_wanted_page (FitSidebar *self, FitFindingList *findings)
{
  gboolean shows_findings = fit_finding_list_is_shown (findings);

  if (shows_findings && self->findings_page == NULL)
    {
      self->findings_page = fit_findings_view_new (self->session);
      gtk_box_insert_child_after (GTK_BOX (self), GTK_WIDGET (self->findings_page),
                                  self->overview_list);
    }
  if (self->findings_page != NULL)
    gtk_widget_set_visible (GTK_WIDGET (self->findings_page), shows_findings);
  gtk_widget_set_visible (self->terminals_page, !shows_findings);
  show_foot (self);
}

static void
add_findings (FitSidebar *self)
{
  FitFindingList *findings = fit_session_get_findings (self->session);

  adw_bin_set_child (ADW_BIN (self->foot), fit_findings_button_new (findings));
  g_signal_connect_object (findings, "refreshed", G_CALLBACK (show_wanted_page), self,
                           G_CONNECT_SWAPPED);
  show_wanted_page (self, findings);
}

static void
scroll_to_line (FitSidebar *self, guint position)
{
  if (position != GTK_INVALID_LIST_POSITION && gtk_widget_get_height (GTK_WIDGET (self->list)) > 0)
    gtk_widget_activate_action (GTK_WIDGET (self->list), "list.scroll-to-item", "u", position);
}

static const char *
choose_page (FitSidebar *self)
{
  if (fit_terminal_list_is_searching (self->terminal_list))
    return "searching";
  return fit_terminal_list_get_first (self->terminal_list) != NULL ? "list" : "nothing-found";
}

/* Results start at the top, and the end of a search goes back to the selection. */
static void
scroll_for_query (FitSidebar *self)
{
  const char *query = fit_terminal_list_get_query (self->terminal_list);

  if (fit_terminal_list_is_searching (self->terminal_list) ||
      g_strcmp0 (query, self->shown_query) == 0)
    return;
  g_free (self->shown_query);
  self->shown_query = g_strdup (query);
  if (fit_terminal_list_get_first (self->terminal_list) != NULL)
    scroll_to_line (self, 0);
  if (*query == '\0')
    fit_sidebar_scroll_to_selected (self);
}

static void
on_overview_activated (FitSidebar *self)
{
  fit_session_show_view (self->session, "overview");
}

/* The row is selected by the view and not by its list, which would do so as Tab passes it. */
static void
follow_view (FitSidebar *self)
{
  gboolean is_shown = fit_session_shows_overview (self->session);

  if (is_shown)
    gtk_widget_set_state_flags (self->overview_row, GTK_STATE_FLAG_SELECTED, FALSE);
  else
    gtk_widget_unset_state_flags (self->overview_row, GTK_STATE_FLAG_SELECTED);
  gtk_accessible_update_state (GTK_ACCESSIBLE (self->overview_row), GTK_ACCESSIBLE_STATE_SELECTED,
                               is_shown, -1);
  show_foot (self);
}

static void
on_refreshed (FitSidebar *self)
{
  scroll_for_query (self);
  fit_stack_page_show (self->stack, choose_page (self));
}

/* A new name or kind moves the selected terminal, and the list goes with it. It stays where it is
 * when the rest of a search's results follow. */
static void
on_items_changed (FitSidebar *self, guint position, guint n_removed, guint n_added)
{
  guint selected = fit_terminal_list_find_selected (self->terminal_list);
  gboolean is_rest =
      *fit_terminal_list_get_query (self->terminal_list) != '\0' && n_removed == 0 &&
      position + n_added == g_list_model_get_n_items (G_LIST_MODEL (self->terminal_list));

  if (selected >= position && selected - position < n_added && !is_rest)
    fit_sidebar_scroll_to_selected (self);
}

/* The keyboard enters the list at the selection, where GTK would start at the first heading. */
static gboolean
fit_sidebar_focus (GtkWidget *widget, GtkDirectionType direction)
{
  FitSidebar *self = FIT_SIDEBAR (widget);
  gboolean was_in_list = gtk_widget_get_focus_child (GTK_WIDGET (self->list)) != NULL;

  if (!GTK_WIDGET_CLASS (fit_sidebar_parent_class)->focus (widget, direction))
    return FALSE;
  if (!was_in_list && gtk_widget_get_focus_child (GTK_WIDGET (self->list)) != NULL &&
      !fit_session_shows_overview (self->session))
    fit_sidebar_focus_list (self);
  return TRUE;
}

static void
fit_sidebar_finalize (GObject *object)
{
  g_clear_object (&FIT_SIDEBAR (object)->terminal_list);
  g_object_unref (FIT_SIDEBAR (object)->session);
  g_free (FIT_SIDEBAR (object)->shown_query);
  G_OBJECT_CLASS (fit_sidebar_parent_class)->finalize (object);
}

static void
fit_sidebar_class_init (FitSidebarClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = fit_sidebar_finalize;
  GTK_WIDGET_CLASS (klass)->focus = fit_sidebar_focus;
}

static void
fit_sidebar_init (FitSidebar *self)
{
  g_autoptr (GtkBuilder) builder = fit_ui_file_apply (self, FIT_TYPE_SIDEBAR, "sidebar/sidebar");

  FIT_UI_FILE_BIND (builder, self, terminals_page);
  FIT_UI_FILE_BIND (builder, self, foot);
  FIT_UI_FILE_BIND (builder, self, search_entry);
  FIT_UI_FILE_BIND (builder, self, stack);
  FIT_UI_FILE_BIND (builder, self, list);
  FIT_UI_FILE_BIND (builder, self, overview_list);
  FIT_UI_FILE_BIND (builder, self, overview_row);
  FIT_UI_FILE_BIND (builder, self, context_menu);
  fit_ui_file_connect (builder, "overview_list", "row-activated",
                       G_CALLBACK (on_overview_activated), self);
  fit_accessible_set_name (fit_ui_file_get (builder, "menu_button"), _ ("Grouping"));
  fit_ui_file_connect (builder, "keys", "key-pressed", G_CALLBACK (on_key_pressed), self);
}

FitSidebar *
fit_sidebar_new (FitSession *session)
{
  FitSidebar *self = g_object_new (FIT_TYPE_SIDEBAR, NULL);
  FitTerminalList *terminal_list = fit_session_get_terminal_list (session);
  g_autoptr (GtkSelectionModel) lines = fit_sidebar_selection_new (session);

  self->session = g_object_ref (session);
  self->terminal_list = g_object_ref (terminal_list);
  fit_sidebar_rows_set_up (self->list, session);
  fit_list_changes_follow (self->list, lines, fit_lazy_rows_get_position);
  fit_list_tabbing_mend (self->list);
  gtk_editable_set_text (self->search_entry, fit_terminal_list_get_query (terminal_list));

  g_signal_connect_object (terminal_list, "refreshed", G_CALLBACK (on_refreshed), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (lines, "items-changed", G_CALLBACK (on_items_changed), self,
                           G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  g_signal_connect_object (self->list, "activate", G_CALLBACK (on_activate), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (self->search_entry, "search-changed", G_CALLBACK (on_search_changed),
                           self, G_CONNECT_SWAPPED);
  g_signal_connect_object (self->search_entry, "activate", G_CALLBACK (on_search_activate), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect (self->search_entry, "stop-search", G_CALLBACK (on_search_stopped), NULL);
  g_signal_connect_object (session, "notify::view", G_CALLBACK (follow_view), self,
                           G_CONNECT_SWAPPED);
  /* The row resets its accessible state as it joins a window. */
  g_signal_connect (self, "realize", G_CALLBACK (follow_view), NULL);
  on_refreshed (self);
  add_findings (self);
  return self;
}

void
fit_sidebar_scroll_to_selected (FitSidebar *self)
{
  scroll_to_line (self, fit_terminal_list_find_selected (self->terminal_list));
}

void
fit_sidebar_focus_search (FitSidebar *self)
{
  if (gtk_widget_get_visible (self->terminals_page))
    gtk_widget_grab_focus (GTK_WIDGET (self->search_entry));
  else
    fit_findings_view_focus_search (self->findings_page);
}

void
fit_sidebar_focus_list (FitSidebar *self)
{
  GtkWidget *list = gtk_widget_get_visible (self->terminals_page)
                        ? GTK_WIDGET (self->list)
                        : fit_findings_view_get_list (self->findings_page);

  fit_sidebar_scroll_to_selected (self);
  if (fit_session_shows_overview (self->session) && gtk_widget_get_visible (self->terminals_page))
    gtk_widget_grab_focus (self->overview_row);
  else if (!gtk_widget_get_mapped (list) || !fit_lazy_rows_focus (GTK_LIST_VIEW (list)))
    fit_sidebar_focus_search (self);
}
