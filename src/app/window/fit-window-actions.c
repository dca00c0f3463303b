#include "app/window/fit-window-private.h"

static void
on_open (GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
  fit_window_choose_file (user_data);
}

static void
on_save (GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
  fit_window_save (user_data);
}

static void
on_save_as (GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
  fit_window_save_as (user_data);
}

static void
on_save_to (GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
  g_autoptr (GFile) file = g_file_new_for_commandline_arg (g_variant_get_string (parameter, NULL));

  fit_window_save_to (user_data, file);
}

static void
on_reload (GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
  FitWindow *self = user_data;

  fit_window_reload (self, self->encoding);
}

static void
on_encoding (GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
  const char *name = g_variant_get_string (parameter, NULL);

  fit_window_reload (user_data, *name != '\0' ? name : NULL);
}

static void
on_choose_encoding (GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
  fit_window_ask_encoding (user_data);
}

static void
on_recover (GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
  fit_window_offer_recovered (user_data);
}

static void
on_cancel (GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
  fit_window_cancel_job (user_data);
  fit_window_cancel_task (user_data);
}

static void
on_close (GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
  gtk_window_close (user_data);
}

static void
go_to (FitWindow *self, FitTerminal *terminal)
{
  if (terminal == NULL || terminal->is_gone || !fit_window_select (self, terminal))
    return;
  fit_sidebar_scroll_to_selected (self->sidebar);
  fit_window_show_form (self);
}

/* A step that concerns the selection leaves that as it is. */
static void
follow_step (FitWindow *self, FitTerminal *terminal)
{
  if (terminal != NULL && fit_terminal_list_is_selected (self->terminal_list, terminal))
    fit_window_show_form (self);
  else
    go_to (self, terminal);
}

/* While a comment is being typed, its own history comes first. NULL otherwise. */
static GtkTextBuffer *
get_focused_text (FitWindow *self)
{
  GtkWidget *focus = gtk_window_get_focus (GTK_WINDOW (self));

  return GTK_IS_TEXT_VIEW (focus) ? gtk_text_view_get_buffer (GTK_TEXT_VIEW (focus)) : NULL;
}

static void
on_undo (GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
  FitWindow *self = user_data;
  GtkTextBuffer *text = get_focused_text (self);

  if (text != NULL && gtk_text_buffer_get_can_undo (text))
    gtk_text_buffer_undo (text);
  else if (!fit_window_drop_typing (self) && fit_document_can_undo (self->document))
    follow_step (self, fit_document_undo (self->document));
}

static void
on_redo (GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
  FitWindow *self = user_data;
  GtkTextBuffer *text = get_focused_text (self);

  if (text != NULL && gtk_text_buffer_get_can_redo (text))
    gtk_text_buffer_redo (text);
  else
    follow_step (self, fit_document_redo (self->document));
}

static void
on_select (GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
  FitWindow *self = user_data;

  go_to (self, fit_document_lookup (self->document, g_variant_get_string (parameter, NULL)));
}

static void
on_search (GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
  FitWindow *self = user_data;

  fit_window_show_sidebar (self);
  fit_sidebar_focus_search (self->sidebar);
}

static void
on_back (GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
  if (fit_window_commit (user_data))
    fit_window_show_sidebar (user_data);
}

void
fit_window_add_actions (FitWindow *self)
{
  static const GActionEntry actions[] = {
    { "open", on_open },
    { "save", on_save },
    { "save-as", on_save_as },
    { "save-to", on_save_to, "s" },
    { "reload", on_reload },
    { "encoding", on_encoding, "s" },
    { "choose-encoding", on_choose_encoding },
    { "recover", on_recover },
    { "cancel", on_cancel },
    { "close", on_close },
    { "undo", on_undo },
    { "redo", on_redo },
    { "select", on_select, "s" },
    { "search", on_search },
    { "back", on_back },
  };

  g_action_map_add_action_entries (G_ACTION_MAP (self), actions, G_N_ELEMENTS (actions), self);
}

static void
enable (FitWindow *self, const char *name, gboolean is_enabled)
{
  g_simple_action_set_enabled (
      G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (self), name)), is_enabled);
}

void
fit_window_update_actions (FitWindow *self)
{
  gboolean has_model = self->document != NULL && self->job != FIT_JOB_LOAD;
  gboolean can_edit = has_model && !self->is_editing;
  gboolean is_idle = can_edit && self->job == FIT_JOB_NONE;
  gboolean can_reload = is_idle && fit_document_get_path (self->document) != NULL;
  gboolean is_typing = has_model && fit_window_is_typing (self);

  if (self->is_closed)
    return;
  fit_window_update_logout (self);
  enable (self, "save", can_edit);
  enable (self, "save-as", is_idle);
  enable (self, "save-to", is_idle);
  enable (self, "reload", can_reload);
  enable (self, "encoding", can_reload);
  enable (self, "choose-encoding", can_reload);
  enable (self, "recover", can_edit && fit_window_has_recovered (self));
  enable (self, "cancel", self->job != FIT_JOB_NONE || self->task_progress != NULL);
  enable (self, "view", has_model);
  fit_window_update_commands (self);
  enable (self, "undo", can_edit && (is_typing || fit_document_can_undo (self->document)));
  enable (self, "redo", can_edit && !is_typing && fit_document_can_redo (self->document));
  enable (self, "select", has_model);
  enable (self, "search", has_model);
  enable (self, "back", has_model && fit_breakpoint_is_narrow (self->breakpoint));
}
