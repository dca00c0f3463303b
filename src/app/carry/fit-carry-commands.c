/* The commands that carry edits over to another export of a model. */

#include "app/interfaces/fit-command-entry.h"

#include "app/dialogs/fit-dialog.h"
#include "app/dialogs/fit-file-chooser.h"
#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-ui-file.h"
#include "base/fit-atomic-file.h"
#include "base/fit-facts.h"
#include "base/fit-file-identity.h"
#include "base/fit-i18n.h"
#include "base/fit-path-text.h"
#include "model/changes/fit-carry.h"
#include "model/changes/fit-change-set-json.h"
#include "model/changes/fit-change-traits.h"
#include "model/changes/fit-document-file.h"

#define ENTRY_PATH "fit-entry-path"

static void
ask_for_file (FitSession *session, const char *title, const char *suggestion, FitSessionCommand use)
{
  fit_file_chooser_ask (
      session,
      &(FitFileRequest){ title, _ ("Exported changes"), { "json" }, suggestion, .use = use });
}

static void
on_sources_response (FitSession *session, const char *response, AdwMessageDialog *dialog)
{
  if (!fit_session_is_open (session))
    return;
  if (g_str_equal (response, "file"))
    ask_for_file (session, _ ("Carry Over Changes From a File"), NULL, fit_session_carry_over);
  else if (g_str_equal (response, "continue"))
    fit_session_carry_over (session, g_object_get_data (G_OBJECT (dialog), ENTRY_PATH));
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
  g_autofree char *folder = fit_path_text_folder (source->entry->source);
  guint n_changes = source->n_changes;
  g_autofree char *count =
      g_strdup_printf (fit_ngettext ("%u change", "%u changes", n_changes), n_changes);
  GString *text = g_string_new (count);

  fit_facts_append (text, when);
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
  g_autofree char *name = fit_path_text_name (source->entry->source);
  g_autofree char *facts = describe_source (source);

  gtk_label_set_text (fit_ui_file_get (builder, "name"), name);
  gtk_label_set_text (fit_ui_file_get (builder, "facts"), facts);
  fit_accessible_set_name (button, name);
  fit_accessible_set_name (fit_ui_file_get (builder, "row"), name);
  fit_accessible_set_description (button, facts);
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
find_sources (FitTask *task, GError **error)
{
  task->data = fit_carry_list_sources (task->document, task->cancellable, error);
  return task->data != NULL;
}

static void
offer_sources (FitSession *session, FitTask *task)
{
  const GPtrArray *sources = task->data;
  gboolean has_any = sources->len > 0;
  AdwMessageDialog *dialog = fit_dialog_ask (
      session, "carry/carry-sources-dialog", NULL,
      has_any ? NULL
              : _ ("Fitout has no changes from another export of this model. If you made them on "
                   "another computer, export them there and choose that file."));

  adw_message_dialog_set_response_enabled (dialog, "continue", has_any);
  if (has_any)
    add_sources (dialog, sources);
  g_signal_connect_object (dialog, "response", G_CALLBACK (on_sources_response), session,
                           G_CONNECT_SWAPPED);
}

static void
carry_over (FitSession *session, const char *unused)
{
  fit_session_run_task (session, (FitTask){ _ ("Looking for your earlier changes"), find_sources,
                                            offer_sources,
                                            .free_data = (GDestroyNotify) g_ptr_array_unref });
}

typedef struct
{
  FitChangeSet *changes;
  char *model;
} Export;

static void
export_free (gpointer export)
{
  fit_change_set_free (((Export *) export)->changes);
  g_free (((Export *) export)->model);
  g_free (export);
}

static gboolean
write_export (FitTask *task, GError **error)
{
  const Export *export = task->data;
  g_autoptr (GBytes) json = NULL;

  fit_change_traits_note (export->changes, task->document);
  json = fit_change_set_to_json (export->changes, export->model);
  return fit_atomic_file_write (task->argument, g_bytes_get_data (json, NULL),
                                g_bytes_get_size (json), error);
}

static void
write_changes (FitSession *session, const char *path, const FitFileStamp *replaced)
{
  FitDocument *document = fit_session_get_document (session);
  const Export export = { fit_document_dup_all_changes (document),
                          fit_session_dup_model_name (session) };
  guint count = fit_change_set_get_size (export.changes);
  g_autofree char *name = fit_path_text_name (path);
  FitTask task = { _ ("Saving…"),
                   write_export,
                   .failure = fit_path_text_unsaved (path),
                   .size = count,
                   .argument = g_strdup (path),
                   .data = g_memdup2 (&export, sizeof export),
                   .free_data = export_free };

  task.message = g_strdup_printf (
      fit_ngettext ("Exported %u change to “%s”", "Exported %u changes to “%s”", count), count,
      name);
  if (!fit_file_identity_is_same (path, fit_document_get_path (document)))
    {
      fit_session_run_task (session, task);
      return;
    }
  fit_session_show_error (session, task.failure,
                          _ ("This is the model’s own file. Choose another name."));
  fit_task_clear (&task);
}

static void
export_changes_to (FitSession *session, const char *path)
{
  static const FitOutput output = { FIT_FILE_CHANGES, FALSE, write_changes };

  fit_session_write_or_ask (session, &output, path);
}

static void
export_changes (FitSession *session, const char *argument)
{
  g_autoptr (FitChangeSet) changes =
      fit_document_dup_all_changes (fit_session_get_document (session));
  g_autofree char *model = fit_session_dup_model_stem (session);
  g_autofree char *name = NULL;

  if (fit_change_set_get_size (changes) == 0)
    {
      fit_session_tell (session, _ ("You have not changed anything in this model yet"));
      return;
    }
  /* Translators: the name of a file; %s is the model's name. */
  name = g_strdup_printf (_ ("%s changes.json"), model);
  ask_for_file (session, _ ("Export My Changes"), name, export_changes_to);
}

const FitCommandEntry fit_carry_commands[] = {
  { "carry-over", carry_over },
  { "carry-over-from", fit_session_carry_over, TRUE },
  { "export-changes", export_changes },
  { "export-changes-to", export_changes_to, TRUE },
  { NULL },
};
