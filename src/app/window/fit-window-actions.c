/* The actions "win.…": the window's own, and the commands of the other folders. */

#include "app/window/fit-window-private.h"

#include "app/dialogs/fit-file-chooser.h"
#include "app/interfaces/fit-command-entry.h"
#include "session/fit-settings.h"

#define ENTRY_KEY "fit-command-entry"

static const FitCommandEntry *const command_tables[] = {
  fit_carry_commands,    fit_cobie_commands,   fit_definitions_commands,
  fit_findings_commands, fit_links_commands,   fit_others_commands,
  fit_ref_commands,      fit_report_commands,  fit_requirements_commands,
  fit_review_commands,   fit_sidebar_commands, fit_spreadsheet_commands,
  fit_table_commands,    fit_tidy_commands,
};

static FitSession *
get_session (gpointer window)
{
  return FIT_WINDOW (window)->session;
}

static const char *
get_text (GVariant *parameter)
{
  return parameter != NULL ? g_variant_get_string (parameter, NULL) : NULL;
}

static void
on_command (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  const FitCommandEntry *entry = g_object_get_data (G_OBJECT (action), ENTRY_KEY);

  fit_session_run_command (get_session (window), entry->run, get_text (parameter));
}

static void
on_open (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  fit_file_chooser_ask (get_session (window),
                        &(FitFileRequest){ _ ("Open a Model"), .use_file = fit_window_open_file });
}

static void
on_save (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  fit_session_save (get_session (window));
}

static void
save_to (FitSession *session, const char *name)
{
  g_autoptr (GFile) file = g_file_new_for_commandline_arg (name);

  fit_session_save_as (session, file);
}

/* It asks where, unless it is told. */
static void
on_save_as (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  fit_session_run_command (get_session (window),
                           parameter != NULL ? save_to : fit_window_ask_where_to_save,
                           get_text (parameter));
}

/* In the encoding that it is told, or else in the same. */
static void
on_reload (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  FitSession *session = get_session (window);

  fit_session_reload (session, parameter != NULL ? get_text (parameter)
                                                 : fit_session_get_encoding (session));
}

static void
on_choose_encoding (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  fit_window_ask_encoding (get_session (window), NULL);
}

static void
on_recover (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  fit_session_offer_recovered (get_session (window));
}

static void
on_cancel (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  fit_session_cancel (get_session (window));
}

static void
on_close (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  gtk_window_close (window);
}

/* While a comment is being typed, its own history comes first. NULL otherwise. */
static GtkTextBuffer *
get_focused_text (GtkWindow *window)
{
  GtkWidget *focus = gtk_window_get_focus (window);

  return GTK_IS_TEXT_VIEW (focus) ? gtk_text_view_get_buffer (GTK_TEXT_VIEW (focus)) : NULL;
}

static void
on_undo (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  GtkTextBuffer *text = get_focused_text (window);

  if (text != NULL && gtk_text_buffer_get_can_undo (text))
    gtk_text_buffer_undo (text);
  else if (!fit_view_stack_drop_typing (FIT_WINDOW (window)->views))
    fit_session_undo (get_session (window));
}

static void
on_redo (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  GtkTextBuffer *text = get_focused_text (window);

  if (text != NULL && gtk_text_buffer_get_can_redo (text))
    gtk_text_buffer_redo (text);
  else
    fit_session_redo (get_session (window));
}

static void
on_select (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  fit_session_go_to (get_session (window), get_text (parameter));
}

static void
on_view (GSimpleAction *action, GVariant *value, gpointer window)
{
  if (fit_view_stack_has_view (get_text (value)))
    fit_session_show_view (get_session (window), get_text (value));
}

static void
on_search (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  FitWindow *self = window;

  fit_window_show_pane (self, self->sidebar_pane);
  fit_sidebar_focus_search (self->sidebar);
}

static void
on_back (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  FitWindow *self = window;

  if (fit_session_commit (self->session))
    fit_window_show_pane (self, self->sidebar_pane);
}

static GSimpleAction *
find (FitWindow *self, const char *name)
{
  return G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (self), name));
}

void
fit_window_add_actions (FitWindow *self)
{
  static const GActionEntry actions[] = {
    { "open", on_open },
    { "save", on_save },
    { "save-as", on_save_as },
    { "save-to", on_save_as, "s" },
    { "reload", on_reload },
    { "encoding", on_reload, "s" },
    { "choose-encoding", on_choose_encoding },
    { "recover", on_recover },
    { "cancel", on_cancel },
    { "close", on_close },
    { "undo", on_undo },
    { "redo", on_redo },
    { "select", on_select, "s" },
    { "view", NULL, "s", "'form'", on_view },
    { "search", on_search },
    { "back", on_back },
  };
  g_autoptr (GAction) grouping = g_settings_create_action (fit_settings_get (), "grouping");

  g_action_map_add_action_entries (G_ACTION_MAP (self), actions, G_N_ELEMENTS (actions), self);
  g_action_map_add_action (G_ACTION_MAP (self), grouping);
  for (gsize i = 0; i < G_N_ELEMENTS (command_tables); i++)
    for (const FitCommandEntry *entry = command_tables[i]; entry->name != NULL; entry++)
      {
        const GActionEntry action = { entry->name, on_command, entry->takes_argument ? "s" : NULL };

        g_action_map_add_action_entries (G_ACTION_MAP (self), &action, 1, self);
        g_object_set_data (G_OBJECT (find (self, entry->name)), ENTRY_KEY, (gpointer) entry);
      }
}

static void
enable (FitWindow *self, const char *name, gboolean is_enabled)
{
  g_simple_action_set_enabled (find (self, name), is_enabled);
}

void
fit_window_update_actions (FitWindow *self)
{
  FitSession *session = self->session;
  FitDocument *document = fit_session_get_document (session);
  FitSessionState state = fit_session_get_state (session);
  gboolean has_model = document != NULL && state != FIT_SESSION_OPENING;
  gboolean has_task = fit_session_get_task_job (session) != NULL;
  gboolean can_edit = has_model && !fit_session_is_editing (session);
  gboolean is_idle = can_edit && state == FIT_SESSION_IDLE;
  gboolean can_reload = is_idle && fit_document_get_path (document) != NULL;
  gboolean is_typing = has_model && fit_view_stack_is_typing (self->views);

  enable (self, "save", can_edit);
  enable (self, "save-as", is_idle);
  enable (self, "save-to", is_idle);
  enable (self, "reload", can_reload);
  enable (self, "encoding", can_reload);
  enable (self, "choose-encoding", can_reload);
  enable (self, "recover", can_edit && fit_session_has_recovered (session));
  enable (self, "cancel", state != FIT_SESSION_IDLE || has_task);
  enable (self, "undo", can_edit && (is_typing || fit_document_can_undo (document)));
  enable (self, "redo", can_edit && !is_typing && fit_document_can_redo (document));
  enable (self, "select", has_model);
  enable (self, "view", has_model);
  enable (self, "search", has_model);
  enable (self, "back", has_model && fit_breakpoint_is_narrow (self->breakpoint));
  g_simple_action_set_state (find (self, "view"),
                             g_variant_new_string (fit_session_get_view (session)));
  for (gsize i = 0; i < G_N_ELEMENTS (command_tables); i++)
    for (const FitCommandEntry *entry = command_tables[i]; entry->name != NULL; entry++)
      enable (self, entry->name,
              is_idle && !has_task && (entry->applies == NULL || entry->applies (session)));
}
