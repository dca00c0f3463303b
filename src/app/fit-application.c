#include "app/fit-application.h"

#include "app/dialogs/fit-app-dialogs.h"
#include "app/dialogs/fit-dialog.h"
#include "app/help/fit-help-window.h"
#include "app/window/fit-window.h"
#include "base/fit-i18n.h"
#include "base/fit-text.h"
#include "model/definitions/fit-definition-store.h"
#include "session/fit-settings.h"

#define EXIT_REFUSED 2
#define GO_ON (-1)

struct _FitApplication
{
  AdwApplication parent_instance;
  GSimpleAction *language_action; /* its state is a language's code, or "" for the desktop's */
  GSimpleAction *second_language_action; /* likewise, with "" for none */
  guint rebuild_source;
};

G_DEFINE_FINAL_TYPE (FitApplication, fit_application, ADW_TYPE_APPLICATION)

static const struct
{
  const char *action;
  const char *keys[3];
} shortcuts[] = {
  { "app.help", { "F1" } },
  { "app.preferences", { "<Control>comma" } },
  { "app.quit", { "<Control>q" } },
  { "app.shortcuts", { "<Control>question" } },
  { "win.back", { "<Alt>Left" } },
  { "win.close", { "<Control>w" } },
  { "win.open", { "<Control>o" } },
  { "win.redo", { "<Control><Shift>z", "<Control>y" } },
  { "win.save", { "<Control>s" } },
  { "win.save-as", { "<Control><Shift>s" } },
  { "win.search", { "<Control>f" } },
  { "win.view::overview", { "<Alt>Home", "<Alt>0" } },
  { "win.view::form", { "<Alt>1" } },
  { "win.view::table", { "<Alt>2" } },
  { "win.view::plan", { "<Alt>3" } },
  { "win.view::review", { "<Alt>4" } },
  { "win.findings", { "F8" } },
  { "win.print", { "<Control>p" } },
  { "win.export-table", { "<Control>e" } },
  { "win.import-table", { "<Control>i" } },
  { "win.undo", { "<Control>z" } },
};

/* The one that was used last comes first. */
static GList *
list_windows (FitApplication *self)
{
  GList *windows = NULL;

  for (GList *link = gtk_application_get_windows (GTK_APPLICATION (self)); link != NULL;
       link = link->next)
    if (FIT_IS_WINDOW (link->data))
      windows = g_list_prepend (windows, link->data);
  return g_list_reverse (windows);
}

static FitSession *
dup_vacant_session (FitApplication *self)
{
  g_autoptr (GList) windows = list_windows (self);

  for (GList *link = windows; link != NULL; link = link->next)
    if (fit_session_is_vacant (fit_window_get_session (link->data)))
      return g_object_ref (fit_window_get_session (link->data));
  return fit_session_new ();
}

/* A new session gets its window only now, so that it reads its model meanwhile. */
static void
present_session (FitApplication *self, FitSession *session)
{
  GtkWindow *window = fit_dialog_get_parent (session);

  if (window == NULL)
    window = GTK_WINDOW (fit_window_new (GTK_APPLICATION (self), session));
  gtk_window_present (window);
}

/* Raises the window that has @file, or opens it in one that has no model. */
static void
open_file (FitApplication *self, GFile *file, const char *encoding)
{
  g_autoptr (GList) windows = list_windows (self);
  g_autoptr (FitSession) session = NULL;

  for (GList *link = windows; link != NULL; link = link->next)
    if (fit_session_has_file (fit_window_get_session (link->data), file))
      {
        if (encoding != NULL)
          g_action_group_activate_action (link->data, "encoding", g_variant_new_string (encoding));
        gtk_window_present (link->data);
        return;
      }
  session = dup_vacant_session (self);
  fit_session_open (session, file, encoding);
  present_session (self, session);
}

static void
rebuild_windows (gpointer user_data)
{
  FitApplication *self = user_data;
  g_autoptr (GList) windows = list_windows (self);

  self->rebuild_source = 0;
  for (GList *link = windows; link != NULL; link = link->next)
    fit_window_rebuild (link->data);
  fit_help_window_rebuild ();
}

/* Later, because the menu that asks for it is among the widgets that go. */
static void
queue_rebuild (FitApplication *self)
{
  if (self->rebuild_source == 0 && gtk_application_get_windows (GTK_APPLICATION (self)) != NULL)
    self->rebuild_source = g_idle_add_once (rebuild_windows, self);
}

static void
use_language (FitApplication *self, const char *code)
{
  const FitLanguage *chosen = *code != '\0' ? fit_language_find (code) : NULL;
  const FitLanguage *language = chosen != NULL ? chosen : fit_language_of_desktop ();

  g_simple_action_set_state (
      self->language_action,
      g_variant_new_string (chosen != NULL ? fit_language_get_code (chosen) : ""));
  if (language == fit_language_get_current ())
    return;
  fit_language_set_current (language);
  queue_rebuild (self);
}

static void
on_language (GSimpleAction *action, GVariant *value, gpointer user_data)
{
  const char *code = g_variant_get_string (value, NULL);

  if (*code != '\0' && fit_language_find (code) == NULL)
    return;
  use_language (user_data, code);
  g_settings_set_string (fit_settings_get (), "language", code);
}

static void
use_second_language (FitApplication *self, const FitLanguage *language)
{
  const FitLanguage *before = fit_language_get_second ();

  g_simple_action_set_state (
      self->second_language_action,
      g_variant_new_string (language != NULL ? fit_language_get_code (language) : ""));
  fit_language_set_second (language);
  if (fit_language_get_second () != before)
    queue_rebuild (self);
}

static void
on_second_language (GSimpleAction *action, GVariant *value, gpointer user_data)
{
  const char *code = g_variant_get_string (value, NULL);

  if (*code != '\0' && fit_language_find (code) == NULL)
    return;
  use_second_language (user_data, fit_language_find (code));
  g_settings_set_string (fit_settings_get (), "second-language", code);
}

static void
on_open (GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
  g_autoptr (GFile) file = g_file_new_for_commandline_arg (g_variant_get_string (parameter, NULL));

  open_file (user_data, file, NULL);
}

/* It has not been saved as a file. */
static gboolean
has_example (FitSession *session)
{
  return fit_session_is_open (session) &&
         fit_document_get_path (fit_session_get_document (session)) == NULL;
}

static void
on_open_example (GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
  g_autoptr (GList) windows = list_windows (user_data);
  g_autoptr (FitSession) session = NULL;

  for (GList *link = windows; link != NULL; link = link->next)
    if (has_example (fit_window_get_session (link->data)))
      {
        gtk_window_present (link->data);
        return;
      }
  session = dup_vacant_session (user_data);
  present_session (user_data, session);
  fit_session_open_example (session);
}

static void
on_refresh (GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
  queue_rebuild (user_data);
}

static void
on_preferences (GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
  fit_app_dialogs_show_preferences (gtk_application_get_active_window (user_data));
}

static void
on_shortcuts (GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
  fit_app_dialogs_show_shortcuts (gtk_application_get_active_window (user_data));
}

static void
on_help (GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
  fit_help_window_present (gtk_application_get_active_window (user_data));
}

static void
on_about (GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
  fit_app_dialogs_show_about (gtk_application_get_active_window (user_data));
}

static void
on_quit (GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
  g_autoptr (GList) windows = list_windows (user_data);

  /* The one that was used last closes last, so its size is the one that is remembered. */
  for (GList *link = g_list_last (windows); link != NULL; link = link->prev)
    gtk_window_close (link->data);
}

static void
use_languages_of (FitApplication *self, GVariantDict *options)
{
  const FitLanguage *first, *second;
  const char *code;

  if (!g_variant_dict_lookup (options, "lang", "&s", &code) ||
      !fit_languages_parse (code, &first, &second))
    return;
  use_language (self, fit_language_get_code (first));
  use_second_language (self, second);
}

static void
fit_application_startup (GApplication *application)
{
  static const GActionEntry actions[] = {
    { "language", NULL, "s", "''", on_language },
    { "second-language", NULL, "s", "''", on_second_language },
    { "open", on_open, "s" },
    { "open-example", on_open_example },
    { "refresh", on_refresh },
    { "preferences", on_preferences },
    { "shortcuts", on_shortcuts },
    { "help", on_help },
    { "about", on_about },
    { "quit", on_quit },
  };
  FitApplication *self = FIT_APPLICATION (application);
  g_autoptr (GAction) units = g_settings_create_action (fit_settings_get (), "units");
  g_autofree char *language = g_settings_get_string (fit_settings_get (), "language");
  g_autofree char *second = g_settings_get_string (fit_settings_get (), "second-language");

  g_action_map_add_action_entries (G_ACTION_MAP (self), actions, G_N_ELEMENTS (actions), self);
  g_action_map_add_action (G_ACTION_MAP (self), units);

  self->language_action =
      G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (self), "language"));
  use_language (self, language);
  self->second_language_action =
      G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (self), "second-language"));
  use_second_language (self, fit_language_find (second));
  g_strfreev (fit_definition_store_load ());

  G_APPLICATION_CLASS (fit_application_parent_class)->startup (application);
  gtk_window_set_default_icon_name (FIT_APPLICATION_ID);
  for (guint i = 0; i < G_N_ELEMENTS (shortcuts); i++)
    gtk_application_set_accels_for_action (GTK_APPLICATION (self), shortcuts[i].action,
                                           shortcuts[i].keys);

  g_signal_connect_object (fit_settings_get (), "changed::units", G_CALLBACK (queue_rebuild), self,
                           G_CONNECT_SWAPPED);
}

static void
fit_application_shutdown (GApplication *application)
{
  g_clear_handle_id (&FIT_APPLICATION (application)->rebuild_source, g_source_remove);
  fit_help_window_close ();
  g_settings_sync ();
  G_APPLICATION_CLASS (fit_application_parent_class)->shutdown (application);
}

static void
fit_application_activate (GApplication *application)
{
  g_autoptr (FitSession) session = dup_vacant_session (FIT_APPLICATION (application));

  present_session (FIT_APPLICATION (application), session);
}

static void
fit_application_open (GApplication *application, GFile **files, int n_files, const char *hint)
{
  for (int i = 0; i < n_files; i++)
    open_file (FIT_APPLICATION (application), files[i], NULL);
}

static int
fit_application_handle_local_options (GApplication *application, GVariantDict *options)
{
  const FitLanguage *first, *second;
  const char *code;

  if (g_variant_dict_contains (options, "version"))
    {
      g_print ("Fitout %s\n", FIT_VERSION);
      return EXIT_SUCCESS;
    }
  if (g_variant_dict_lookup (options, "lang", "&s", &code) &&
      !fit_languages_parse (code, &first, &second))
    {
      g_autofree char *codes = fit_languages_list_codes ();
      g_autofree char *quoted = fit_text_excerpt (code);

      g_printerr (_ ("There is no language “%1$s”. Choose one of: %2$s."), quoted, codes);
      g_printerr ("\n");
      return EXIT_REFUSED;
    }
  return GO_ON;
}

static int
fit_application_command_line (GApplication *application, GApplicationCommandLine *command_line)
{
  GVariantDict *options = g_application_command_line_get_options_dict (command_line);
  g_autofree const char **names = NULL;
  const char *encoding = NULL;

  use_languages_of (FIT_APPLICATION (application), options);
  g_variant_dict_lookup (options, "encoding", "&s", &encoding);
  if (!g_variant_dict_lookup (options, G_OPTION_REMAINING, "^a&ay", &names))
    g_application_activate (application);
  for (guint i = 0; names != NULL && names[i] != NULL; i++)
    {
      g_autoptr (GFile) file =
          g_application_command_line_create_file_for_arg (command_line, names[i]);

      open_file (FIT_APPLICATION (application), file, encoding);
    }
  return EXIT_SUCCESS;
}

static void
fit_application_class_init (FitApplicationClass *klass)
{
  GApplicationClass *application_class = G_APPLICATION_CLASS (klass);

  application_class->startup = fit_application_startup;
  application_class->shutdown = fit_application_shutdown;
  application_class->activate = fit_application_activate;
  application_class->open = fit_application_open;
  application_class->handle_local_options = fit_application_handle_local_options;
  application_class->command_line = fit_application_command_line;
}

static void
fit_application_init (FitApplication *self)
{
  const GOptionEntry options[] = {
    { "lang", 0, 0, G_OPTION_ARG_STRING, NULL,
      _ ("Show the window in this language or in two, such as ja or ja,de"),
      C_ ("command line", "CODE") },
    { "encoding", 0, 0, G_OPTION_ARG_STRING, NULL,
      _ ("Read the files’ text in this encoding, such as CP932"), C_ ("command line", "NAME") },
    { "version", 0, 0, G_OPTION_ARG_NONE, NULL, _ ("Print the version"), NULL },
    { G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, NULL, NULL,
      C_ ("command line", "[FILE…]") },
    { NULL },
  };

  g_application_add_main_option_entries (G_APPLICATION (self), options);
  g_application_set_option_context_summary (
      G_APPLICATION (self), _ ("Edit the sanitary and air terminals of an IFC model."));
}

FitApplication *
fit_application_new (void)
{
  return g_object_new (FIT_TYPE_APPLICATION, "application-id", FIT_APPLICATION_ID, "flags",
                       G_APPLICATION_HANDLES_OPEN | G_APPLICATION_HANDLES_COMMAND_LINE, NULL);
}
