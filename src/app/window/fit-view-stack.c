/* The selection, and the views that show it. */

#include "app/window/fit-window-private.h"

#include "session/fit-settings.h"
#include "session/fit-trace.h"

static const FitViewInfo views[FIT_N_VIEWS] = {
  [FIT_VIEW_FORM] = { "form", N_ ("Form"), N_ ("For_m"), "document-edit-symbolic" },
  [FIT_VIEW_TABLE] = { "table", N_ ("Table"), N_ ("_Table"), "view-grid-symbolic" },
  [FIT_VIEW_PLAN] = { "plan", N_ ("Plan"), N_ ("P_lan"), "mark-location-symbolic" },
  [FIT_VIEW_REVIEW] = { "review", N_ ("Review"), N_ ("Re_view"), "checkbox-checked-symbolic" },
};

const FitViewInfo *
fit_view_get_info (FitView view)
{
  return &views[view];
}

const GPtrArray *
fit_window_get_selection (FitWindow *self)
{
  return fit_terminal_list_get_selection (self->terminal_list);
}

gboolean
fit_window_is_typing (FitWindow *self)
{
  return fit_form_view_is_dirty (self->form) || fit_table_view_is_dirty (self->table);
}

gboolean
fit_window_drop_typing (FitWindow *self)
{
  return fit_form_view_restore (self->form) || fit_table_view_restore (self->table);
}

gboolean
fit_window_commit (FitWindow *self)
{
  if (fit_form_view_commit (self->form) && fit_table_view_commit (self->table))
    return TRUE;
  fit_window_show_form (self);
  fit_window_toast (self, _ ("Correct this value, or press Esc to drop it"));
  return FALSE;
}

/* A hidden form is about nothing, so that it costs nothing while the table is edited. */
void
fit_window_show_selection (FitWindow *self)
{
  const GPtrArray *selection = fit_window_get_selection (self);
  g_autoptr (FitSubject) subject = NULL;

  if (self->view == FIT_VIEW_TABLE)
    fit_table_view_show_selection (self->table, selection);
  else if (self->view == FIT_VIEW_PLAN)
    fit_plan_view_show_selection (self->plan);
  else if (self->view == FIT_VIEW_REVIEW)
    fit_review_view_show_selection (self->review);
  else if (self->view == FIT_VIEW_FORM && selection->len > 0)
    subject = fit_subject_new (self->document, selection, fit_settings_get_units ());
  fit_form_view_set_subject (self->form, subject);
  fit_window_check_damage (self);
  fit_window_update_actions (self);
}

static void
pass_on_query (FitWindow *self)
{
  if (fit_terminal_list_is_searching (self->terminal_list))
    return;
  fit_form_view_set_query (self->form, fit_terminal_list_get_query (self->terminal_list));
  fit_table_view_set_query (self->table, fit_terminal_list_get_query (self->terminal_list));
}

void
fit_window_update_views (FitWindow *self)
{
  for (FitView view = 0; view < FIT_N_VIEWS; view++)
    gtk_widget_set_visible (self->view_widgets[view], view == self->view);
  pass_on_query (self);
  fit_window_show_selection (self);
}

static gboolean
is_the_selection (FitWindow *self, const GPtrArray *terminals)
{
  for (guint i = 0; i < terminals->len; i++)
    if (!fit_terminal_list_is_selected (self->terminal_list, terminals->pdata[i]))
      return FALSE;
  return terminals->len == fit_window_get_selection (self)->len;
}

gboolean
fit_window_select_all (FitWindow *self, const GPtrArray *terminals)
{
  if (is_the_selection (self, terminals))
    return TRUE;
  if (!fit_window_commit (self) || !fit_window_post_comment (self))
    return FALSE;
  fit_terminal_list_set_selection (self->terminal_list, terminals);
  fit_window_show_selection (self);
  fit_trace_mark ("selected");
  return TRUE;
}

gboolean
fit_window_select (FitWindow *self, FitTerminal *terminal)
{
  g_autoptr (GPtrArray) terminals = g_ptr_array_new ();

  g_ptr_array_add (terminals, terminal);
  return fit_window_select_all (self, terminals);
}

gboolean
fit_window_show_field (FitWindow *self, FitTerminal *terminal, const char *key)
{
  if (!fit_window_commit (self) || !fit_window_select (self, terminal))
    return FALSE;
  g_action_group_change_action_state (G_ACTION_GROUP (self), "view", g_variant_new_string ("form"));
  if (key != NULL)
    fit_form_view_show_field (self->form, key);
  return TRUE;
}

/* At once, and before the views hear of it: they must never show a terminal that is gone. */
static void
on_document_changed (FitWindow *self, GPtrArray *terminals, gboolean restructured)
{
  const GPtrArray *selection = fit_window_get_selection (self);
  const GPtrArray *all = fit_document_get_terminals (self->document);
  g_autoptr (GPtrArray) left = g_ptr_array_new ();

  /* Whatever the edit was, the offer has been taken or passed over. */
  fit_window_set_notice (self, FIT_NOTICE_EARLIER_CHANGES, FALSE);
  fit_trace_mark ("edited");

  for (guint i = 0; restructured && i < selection->len; i++)
    if (!((FitTerminal *) selection->pdata[i])->is_gone)
      g_ptr_array_add (left, selection->pdata[i]);
  if (!restructured || left->len == selection->len)
    return;
  if (left->len == 0 && all->len > 0)
    g_ptr_array_add (left, all->pdata[0]);
  fit_terminal_list_set_selection (self->terminal_list, left);
  fit_window_show_selection (self);
}

static void
follow_grouping (FitWindow *self)
{
  g_autofree char *grouping = g_settings_get_string (fit_settings_get (), "grouping");

  if (self->terminal_list != NULL)
    fit_terminal_list_set_by_location (self->terminal_list, g_str_equal (grouping, "location"));
}

void
fit_window_follow_outline (FitWindow *self)
{
  follow_grouping (self);
  g_signal_connect_object (self->terminal_list, "picked", G_CALLBACK (fit_window_select_all), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (self->terminal_list, "refreshed", G_CALLBACK (pass_on_query), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (self->document, "changed", G_CALLBACK (on_document_changed), self,
                           G_CONNECT_SWAPPED);
}

static void
on_picked_on_plan (FitWindow *self, const GPtrArray *terminals)
{
  if (fit_window_select_all (self, terminals))
    fit_sidebar_scroll_to_selected (self->sidebar);
}

void
fit_window_follow_plan (FitWindow *self)
{
  fit_plan_view_set_desk (self->plan, self->desk);
  g_signal_connect_object (self->plan, "picked", G_CALLBACK (on_picked_on_plan), self,
                           G_CONNECT_SWAPPED);
}

static void
focus_view (FitWindow *self)
{
  GtkWidget *view = self->view_widgets[self->view];

  if (self->view == FIT_VIEW_TABLE || self->view == FIT_VIEW_PLAN)
    gtk_widget_grab_focus (view);
  else if (gtk_widget_get_focus_child (view) == NULL)
    gtk_widget_child_focus (view, GTK_DIR_TAB_FORWARD);
}

gboolean
fit_window_switch_pane (GtkWidget *widget, GVariant *arguments, gpointer user_data)
{
  FitWindow *self = FIT_WINDOW (widget);

  if (!gtk_widget_get_mapped (GTK_WIDGET (self->leaflet)))
    return FALSE;
  if (gtk_widget_get_focus_child (self->views) == NULL)
    {
      fit_window_show_form (self);
      focus_view (self);
    }
  else if (fit_window_commit (self))
    {
      fit_window_show_sidebar (self);
      fit_sidebar_focus_list (self->sidebar);
    }
  return TRUE;
}

static void
on_view (GSimpleAction *action, GVariant *value, gpointer user_data)
{
  FitWindow *self = user_data;
  const char *name = g_variant_get_string (value, NULL);
  FitView view = 0;

  while (view < FIT_N_VIEWS && !g_str_equal (views[view].name, name))
    view++;
  if (view == FIT_N_VIEWS || !fit_window_commit (self))
    return;
  g_simple_action_set_state (action, value);
  if (view != self->view)
    {
      gboolean had_focus = gtk_widget_get_focus_child (self->views) != NULL;

      self->view = view;
      fit_window_update_views (self);
      if (had_focus && (view == FIT_VIEW_FORM || view == FIT_VIEW_PLAN))
        focus_view (self);
    }
  fit_window_show_form (self);
}

void
fit_window_add_view_actions (FitWindow *self)
{
  static const GActionEntry view = { "view", NULL, "s", "'form'", on_view };
  g_autoptr (GAction) grouping = g_settings_create_action (fit_settings_get (), "grouping");

  g_action_map_add_action_entries (G_ACTION_MAP (self), &view, 1, self);
  g_action_map_add_action (G_ACTION_MAP (self), grouping);
  g_signal_connect_object (fit_settings_get (), "changed::grouping", G_CALLBACK (follow_grouping),
                           self, G_CONNECT_SWAPPED);
}
