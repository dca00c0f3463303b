#include "app/definitions/fit-definitions-commands.h"

#include "app/definitions/fit-add-field-dialog.h"
#include "app/definitions/fit-own-fields-dialog.h"
#include "app/dialogs/fit-file-chooser.h"
#include "app/fit-application.h"
#include "model/definitions/fit-definition-file.h"
#include "model/definitions/fit-definition-store.h"

typedef struct
{
  char *path; /* NULL for the open model */
  FitBatch *batch;
} Loading;

typedef struct
{
  FitWindow *window;
  char *text;
} Message;

static void
show_message (gpointer user_data)
{
  g_autofree Message *message = user_data;

  if (gtk_widget_get_visible (GTK_WIDGET (message->window)))
    fit_window_toast (message->window, message->text);
  g_object_unref (message->window);
  g_free (message->text);
}

/* After any rebuild that is due, which would take the toast away. */
static void
toast_later (FitWindow *window, const char *text)
{
  Message *message = g_new (Message, 1);

  *message = (Message){ g_object_ref (window), g_strdup (text) };
  g_idle_add_once (show_message, message);
}

void
fit_definitions_announce_change (FitWindow *window, const char *message)
{
  fit_application_queue_rebuild (FIT_APPLICATION (g_application_get_default ()));
  if (message != NULL)
    toast_later (window, message);
}

static void
loading_free (gpointer data)
{
  Loading *loading = data;

  fit_batch_free (loading->batch);
  g_free (loading->path);
  g_free (loading);
}

static gboolean
read_definitions (FitDocument *clone, gpointer data, GCancellable *cancellable, GError **error)
{
  Loading *loading = data;

  return loading->path != NULL
             ? fit_definitions_read_file (loading->batch, loading->path, NULL, cancellable, error)
             : fit_definitions_read_document (loading->batch, clone, error);
}

static void
report_failure (FitWindow *window, const char *cause)
{
  const char *heading = _ ("Could Not Load the Fields");

  if (fit_own_fields_dialog_is_open (window))
    fit_own_fields_dialog_present (window, heading, cause);
  else
    fit_window_show_error (window, heading, cause);
}

static void
remember_definitions (FitWindow *window, gpointer data, const GError *error)
{
  FitBatch *batch = ((Loading *) data)->batch;
  g_autoptr (GError) cause = NULL;
  g_auto (GStrv) notes = NULL;
  g_autofree char *heading = NULL;
  g_autofree char *text = NULL;
  gboolean needs_dialog;

  if (error != NULL)
    {
      report_failure (window, error->message);
      return;
    }
  if (!fit_definition_store_add (batch, &cause))
    {
      fit_definitions_announce_change (window, NULL);
      report_failure (window, cause->message);
      return;
    }
  notes =
      fit_batch_describe_for (batch, fit_document_get_version (fit_window_get_document (window)));
  text = g_strjoinv ("\n\n", notes);
  heading = g_strdup_printf (
      fit_ngettext ("Loaded %u set of fields", "Loaded %u sets of fields", batch->sets->len),
      batch->sets->len);
  needs_dialog = *notes != NULL || fit_own_fields_dialog_is_open (window);
  fit_definitions_announce_change (window, needs_dialog ? NULL : heading);
  if (needs_dialog)
    fit_own_fields_dialog_present (window, heading, text);
}

static void
load (FitWindow *window, const char *path)
{
  static const FitTask task = { read_definitions, remember_definitions, loading_free };
  Loading *loading;

  if (fit_window_get_document (window) == NULL)
    return;
  loading = g_new (Loading, 1);
  *loading = (Loading){ g_strdup (path), fit_batch_new () };
  fit_window_run_task (window, _ ("Loading fields…"), &task, loading);
}

void
fit_definitions_load_from_model (FitWindow *window)
{
  load (window, NULL);
}

static void
on_file_chosen (GtkWindow *dialog, GFile *file)
{
  GtkWindow *window = gtk_window_get_transient_for (dialog);

  if (file == NULL || window == NULL)
    return;
  if (g_file_peek_path (file) != NULL)
    load (FIT_WINDOW (window), g_file_peek_path (file));
  else
    report_failure (FIT_WINDOW (window),
                    _ ("The file is not on this computer. Copy it here first."));
}

void
fit_definitions_choose_file (GtkWindow *dialog)
{
  const FitFileFilter filters[] = { { _ ("Definitions of fields"), { "xml", "ifc", "ifczip" } },
                                    { NULL } };

  fit_file_chooser_ask (dialog, _ ("Load Fields"), filters, NULL, on_file_chosen);
}

static void
manage (FitWindow *window, const char *argument)
{
  fit_own_fields_dialog_present (window, NULL, NULL);
}

static gboolean
has_selection (FitWindow *window)
{
  return fit_window_get_selection (window)->len > 0;
}

void
fit_definitions_add_commands (FitWindow *window)
{
  static const FitCommandEntry entries[] = {
    { "definitions", manage },
    { "load-definitions", load, TRUE },
    { "add-field", fit_add_field_dialog_present, TRUE, has_selection },
  };

  fit_window_add_commands (window, entries, G_N_ELEMENTS (entries));
  if (*fit_definition_store_get_faults () != NULL)
    toast_later (window, _ ("Some of your fields could not be read. See Own Fields."));
}
