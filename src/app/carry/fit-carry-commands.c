#include "app/carry/fit-carry-commands.h"

#include <string.h>

#include "app/carry/fit-carry-preview.h"
#include "app/dialogs/fit-file-chooser.h"
#include "app/widgets/fit-labelling.h"
#include "app/widgets/fit-ui-file.h"
#include "base/fit-atomic-file.h"
#include "base/fit-error.h"
#include "base/fit-i18n.h"
#include "base/fit-path-text.h"
#include "model/changes/fit-carry.h"
#include "model/changes/fit-change-set-json.h"
#include "model/changes/fit-document-file.h"
#include "session/fit-session-output.h"

#define ENTRY_PATH "fit-entry-path"

typedef struct
{
  GPtrArray *sources;
} Search;

static void
ask_for_file (FitWindow *window, const char *title, const char *suggested_name,
              FitFileChosen callback)
{
  const FitFileFilter filters[] = { { _ ("Exported changes"), { "json" } }, { NULL } };

  fit_file_chooser_ask (GTK_WINDOW (window), title, filters, suggested_name, callback);
}

/* NULL if there is nothing to go on with. */
static const char *
get_chosen_path (GtkWindow *window, GFile *file)
{
  if (file == NULL || fit_window_get_document (FIT_WINDOW (window)) == NULL)
    return NULL;
  if (g_file_peek_path (file) == NULL)
    fit_window_show_error (FIT_WINDOW (window), _ ("Could Not Use This File"),
                           _ ("Choose a file on this computer or on a mounted share."));
  return g_file_peek_path (file);
}

static void
on_source_file_chosen (GtkWindow *window, GFile *file)
{
  const char *path = get_chosen_path (window, file);

  if (path != NULL)
    fit_carry_preview (FIT_WINDOW (window), path);
}

static void
on_sources_response (FitWindow *window, const char *response, AdwMessageDialog *dialog)
{
  if (fit_window_get_document (window) == NULL)
    return;
  if (g_str_equal (response, "file"))
    ask_for_file (window, _ ("Carry Over Changes From a File"), NULL, on_source_file_chosen);
  else if (g_str_equal (response, "continue"))
    fit_carry_preview (window, g_object_get_data (G_OBJECT (dialog), ENTRY_PATH));
}

static void
on_source_toggled (GtkCheckButton *button, GObject *dialog)
{
  if (gtk_check_button_get_active (button))
    g_object_set_data_full (dialog, ENTRY_PATH,
                            g_strdup (g_object_get_data (G_OBJECT (button), ENTRY_PATH)), g_free);
}

static char *
describe_source (const FitCarrySource *source)
{
  g_autofree char *when = fit_ledger_entry_format_time (source->entry);
  g_autofree char *folder = fit_path_display_folder (source->entry->source);
  guint n_changes = fit_change_set_get_size (source->entry->changes);
  g_autofree char *count =
      g_strdup_printf (fit_ngettext ("%u change", "%u changes", n_changes), n_changes);
  GString *text = g_string_new (count);

  fit_append_fact (text, when);
  if (source->n_here < source->n_terminals)
    g_string_append_printf (g_string_append_c (text, '\n'),
                            fit_ngettext ("%u of its terminals is not in this model.",
                                          "%u of its terminals are not in this model.",
                                          source->n_terminals - source->n_here),
                            source->n_terminals - source->n_here);
  g_string_append_printf (text, "\n%s", folder);
  return g_string_free (text, FALSE);
}

static GtkCheckButton *
add_source (AdwMessageDialog *dialog, GtkListBox *rows, const FitCarrySource *source,
            GtkCheckButton *first)
{
  g_autoptr (GtkBuilder) builder = fit_ui_file_load ("carry/carry-source-row");
  GtkCheckButton *button = fit_ui_file_get (builder, "button");
  g_autofree char *name = fit_path_display_name (source->entry->source);
  g_autofree char *facts = describe_source (source);

  gtk_label_set_text (fit_ui_file_get (builder, "name"), name);
  gtk_label_set_text (fit_ui_file_get (builder, "facts"), facts);
  fit_set_accessible_name (button, name);
  fit_set_accessible_name (fit_ui_file_get (builder, "row"), name);
  fit_set_accessible_description (button, facts);
  g_object_set_data_full (G_OBJECT (button), ENTRY_PATH, g_strdup (source->entry->path), g_free);
  g_signal_connect_object (button, "toggled", G_CALLBACK (on_source_toggled), dialog, 0);
  gtk_check_button_set_group (button, first);
  gtk_check_button_set_active (button, first == NULL);
  gtk_list_box_append (rows, fit_ui_file_get (builder, "row"));
  return first != NULL ? first : button;
}

static void
add_sources (AdwMessageDialog *dialog, const GPtrArray *sources)
{
  g_autoptr (GtkBuilder) builder = fit_ui_file_load ("carry/carry-sources");
  GtkCheckButton *first = NULL;

  for (guint i = 0; i < sources->len; i++)
    first = add_source (dialog, fit_ui_file_get (builder, "rows"), sources->pdata[i], first);
  gtk_widget_set_visible (GTK_WIDGET (first), sources->len > 1);
  adw_message_dialog_set_extra_child (dialog, fit_ui_file_get (builder, "scroller"));
}

static gboolean
find_sources (FitDocument *clone, gpointer data, GCancellable *cancellable, GError **error)
{
  Search *search = data;

  search->sources = fit_carry_list_sources (clone, cancellable, error);
  return search->sources != NULL;
}

static void
offer_sources (FitWindow *window, gpointer data, const GError *error)
{
  const GPtrArray *sources = ((Search *) data)->sources;
  gboolean has_any = sources != NULL && sources->len > 0;
  AdwMessageDialog *dialog = fit_window_ask (
      window, "carry/carry-sources-dialog", NULL,
      has_any ? NULL
              : _ ("Fitout has no changes from another export of this model. If you made them on "
                   "another computer, export them there and choose that file."));

  adw_message_dialog_set_response_enabled (dialog, "continue", has_any);
  if (has_any)
    add_sources (dialog, sources);
  g_signal_connect_object (dialog, "response", G_CALLBACK (on_sources_response), window,
                           G_CONNECT_SWAPPED);
}

static void
search_free (gpointer data)
{
  Search *search = data;

  g_clear_pointer (&search->sources, g_ptr_array_unref);
  g_free (search);
}

static void
carry_over (FitWindow *window, const char *argument)
{
  static const FitTask task = { find_sources, offer_sources, search_free };

  fit_window_run_task (window, _ ("Looking for your earlier changes"), &task, g_new0 (Search, 1));
}

static void
write_changes (FitWindow *window, const char *path, const FitFileStamp *replaced)
{
  FitDocument *document = fit_window_get_document (window);
  g_autoptr (FitChangeSet) changes = fit_document_dup_all_changes (document);
  g_autofree char *model = fit_window_get_model_name (window);
  g_autoptr (GBytes) json = fit_change_set_to_json (changes, model);
  g_autofree char *name = fit_path_display_name (path);
  g_autoptr (GError) error = NULL;
  g_autofree char *message = NULL;
  guint count = fit_change_set_get_size (changes);

  if (fit_path_is_same_file (path, fit_document_get_path (document)))
    fit_fail (&error, FIT_ERROR_WRITE, "%s",
              _ ("This is the model’s own file. Choose another name."));
  else
    fit_atomic_file_write (path, g_bytes_get_data (json, NULL), g_bytes_get_size (json), &error);
  if (error != NULL)
    {
      message = g_strdup_printf (_ ("Could Not Save “%s”"), name);
      fit_window_show_error (window, message, error->message);
      return;
    }
  message = g_strdup_printf (
      fit_ngettext ("Exported %u change to “%s”", "Exported %u changes to “%s”", count), count,
      name);
  fit_window_toast (window, message);
}

static void
export_changes_to (FitWindow *window, const char *path)
{
  static const FitOutput output = { FIT_FILE_CHANGES, FALSE, write_changes };

  fit_write_or_ask (window, &output, path);
}

static void
on_target_chosen (GtkWindow *window, GFile *file)
{
  const char *path = get_chosen_path (window, file);

  if (path != NULL)
    export_changes_to (FIT_WINDOW (window), path);
}

static void
export_changes (FitWindow *window, const char *argument)
{
  g_autoptr (FitChangeSet) changes =
      fit_document_dup_all_changes (fit_window_get_document (window));
  g_autofree char *model = fit_window_get_model_name (window);
  g_autofree char *name = NULL;
  char *dot = strrchr (model, '.');

  if (fit_change_set_get_size (changes) == 0)
    {
      fit_window_toast (window, _ ("You have not changed anything in this model yet"));
      return;
    }
  if (dot != NULL)
    *dot = '\0';
  /* Translators: the name of a file; %s is the model's name. */
  name = g_strdup_printf (_ ("%s changes.json"), model);
  ask_for_file (window, _ ("Export My Changes"), name, on_target_chosen);
}

gboolean
fit_carry_has_changes_for (FitDocument *document)
{
  return fit_document_lacks_earlier_changes (document);
}

void
fit_carry_add_commands (FitWindow *window)
{
  static const FitCommandEntry entries[] = {
    { "carry-over", carry_over },
    { "carry-over-from", fit_carry_preview, TRUE },
    { "export-changes", export_changes },
    { "export-changes-to", export_changes_to, TRUE },
  };

  fit_window_add_commands (window, entries, G_N_ELEMENTS (entries));
}
