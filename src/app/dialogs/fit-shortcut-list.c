#include "app/dialogs/fit-shortcut-list.h"

#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-ui-file.h"
#include "base/fit-i18n.h"

typedef struct
{
  const char *title;
  const char *keys;
} Shortcut;

typedef struct
{
  const char *view; /* NULL if they work in all */
  const char *title;
  Shortcut shortcuts[11]; /* ended by an empty one */
} Group;

static const Group groups[] = {
  { NULL,
    N_ ("Model"),
    {
        { N_ ("Open a model"), "Ctrl+O" },
        { N_ ("Save"), "Ctrl+S" },
        { N_ ("Save under another name"), "Ctrl+Shift+S" },
        { N_ ("Export a table"), "Ctrl+E" },
        { N_ ("Import a table"), "Ctrl+I" },
        { N_ ("Print a report"), "Ctrl+P" },
        { N_ ("Close the window"), "Ctrl+W" },
    } },
  { NULL,
    N_ ("Editing"),
    {
        { N_ ("Accept the typed value"), "Enter" },
        { N_ ("Drop the typed value"), "Esc" },
        { N_ ("Undo"), "Ctrl+Z" },
        { N_ ("Redo"), "Ctrl+Shift+Z" },
    } },
  { NULL,
    N_ ("Terminals"),
    {
        { N_ ("Show the overview"), "Alt+0" },
        { N_ ("Search"), "Ctrl+F" },
        { N_ ("Move between the list and the view"), "F6" },
        { N_ ("Show or hide the findings"), "F8" },
        { N_ ("Show or hide a type’s installed terminals"), "→ ←" },
        { N_ ("Back to the list in a narrow window"), "Alt+←" },
    } },
  { "form",
    N_ ("Form"),
    {
        { N_ ("Show the form"), "Alt+1" },
        { N_ ("Next field"), "Enter / Tab" },
        { N_ ("Previous field"), "Shift+Enter / Shift+Tab" },
        { N_ ("Same field of the next terminal"), "Alt+↓" },
        { N_ ("Same field of the previous terminal"), "Alt+↑" },
        { N_ ("Open a list of choices"), "Space" },
        { N_ ("A field’s help and options"), "F1 / Menu / Shift+F10" },
        { N_ ("Find a field"), "Ctrl+Shift+F" },
    } },
  { "table",
    N_ ("Table"),
    {
        { N_ ("Show the table"), "Alt+2" },
        { N_ ("Edit the cell"), "F2" },
        { N_ ("Clear the cells"), "Delete" },
        { N_ ("Copy the cells"), "Ctrl+C" },
        { N_ ("Paste cells"), "Ctrl+V" },
        { N_ ("The column’s menu"), "Alt+↓" },
        { N_ ("Move the column"), "Shift+Alt+← / Shift+Alt+→" },
        { N_ ("Collapse or expand a group"), "← →" },
        { N_ ("Leave the table"), "Ctrl+Tab" },
    } },
  { "plan",
    N_ ("Plan"),
    {
        { N_ ("Show the plan"), "Alt+3" },
        { N_ ("Select the next terminal in that direction"), "← ↑ → ↓" },
        { N_ ("Add it to the selection"), "Shift+← ↑ → ↓" },
        { N_ ("Go through the terminals one by one"), "Page Up / Page Down" },
        { N_ ("Select all that are in view"), "Ctrl+A" },
        { N_ ("Edit the selection"), "Enter" },
        { N_ ("Move the plan"), "Ctrl+← ↑ → ↓" },
        { N_ ("Zoom in or out"), "+ −" },
        { N_ ("Show all"), "0" },
    } },
  { "review",
    N_ ("Review"),
    {
        { N_ ("Show the review"), "Alt+4" },
        { N_ ("Next terminal"), "Alt+↓" },
        { N_ ("Previous terminal"), "Alt+↑" },
        { N_ ("Next terminal without a verdict"), "Ctrl+J" },
        { N_ ("Approve"), "Ctrl+K" },
        { N_ ("Ask for changes"), "Ctrl+R" },
        { N_ ("Write a comment"), "Ctrl+M" },
        { N_ ("Only changed terminals, or all"), "Ctrl+D" },
        { N_ ("Add the comment"), "Enter" },
        { N_ ("New line in a comment"), "Shift+Enter" },
    } },
  { NULL,
    N_ ("General"),
    {
        { N_ ("Help"), "F1" },
        { N_ ("Main menu"), "F10" },
        { N_ ("Preferences"), "Ctrl+," },
        { N_ ("Keyboard shortcuts"), "Ctrl+?" },
        { N_ ("Quit"), "Ctrl+Q" },
    } },
};

/* Translators: as on the keys of your language's keyboard. */
static const char *const key_names[] = { NC_ ("key", "Ctrl"),      NC_ ("key", "Shift"),
                                         NC_ ("key", "Enter"),     NC_ ("key", "Esc"),
                                         NC_ ("key", "Delete"),    NC_ ("key", "Page Up"),
                                         NC_ ("key", "Page Down"), NC_ ("key", "Space"),
                                         NC_ ("key", "Menu") };

static void
add_row (AdwPreferencesGroup *list, const Shortcut *shortcut)
{
  g_autoptr (GtkBuilder) builder = fit_ui_file_load ("dialogs/shortcut-row");
  g_autoptr (GString) keys = g_string_new (shortcut->keys);
  GtkWidget *row = fit_ui_file_get (builder, "row");

  for (gsize i = 0; i < G_N_ELEMENTS (key_names); i++)
    g_string_replace (keys, key_names[i],
                      fit_language_translate (fit_language_get_current (), "key", key_names[i]), 0);
  adw_preferences_row_set_title (ADW_PREFERENCES_ROW (row), _ (shortcut->title));
  fit_accessible_set_description (row, keys->str);
  /* Side by side, alternatives would leave a narrow window no room for the title. */
  g_string_replace (keys, " / ", "\n", 0);
  gtk_label_set_text (fit_ui_file_get (builder, "keys"), keys->str);
  adw_preferences_group_add (list, row);
}

static void
add_group (AdwPreferencesPage *page, const Group *group)
{
  AdwPreferencesGroup *list = ADW_PREFERENCES_GROUP (adw_preferences_group_new ());

  adw_preferences_group_set_title (list, _ (group->title));
  for (const Shortcut *shortcut = group->shortcuts; shortcut->title != NULL; shortcut++)
    add_row (list, shortcut);
  adw_preferences_page_add (page, list);
}

static gboolean
is_for_view (const Group *group, const char *view)
{
  return view != NULL && g_strcmp0 (group->view, view) == 0;
}

void
fit_shortcut_list_fill (AdwPreferencesPage *page, const char *view)
{
  for (gsize i = 0; i < G_N_ELEMENTS (groups); i++)
    if (is_for_view (&groups[i], view))
      add_group (page, &groups[i]);
  for (gsize i = 0; i < G_N_ELEMENTS (groups); i++)
    if (!is_for_view (&groups[i], view))
      add_group (page, &groups[i]);
}
