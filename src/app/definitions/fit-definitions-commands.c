#include "app/definitions/fit-definitions-commands.h"

#include "app/definitions/fit-add-field-dialog.h"
#include "app/definitions/fit-own-fields-dialog.h"
#include "app/dialogs/fit-file-chooser.h"
#include "model/definitions/fit-definition-file.h"
#include "model/definitions/fit-definition-store.h"

void
fit_definitions_commands_announce_change (FitSession *session, const char *message)
{
  g_action_group_activate_action (G_ACTION_GROUP (g_application_get_default ()), "refresh", NULL);
  if (message != NULL)
    fit_session_tell (session, message);
}

/* Without a path, from the open model. */
static gboolean
read_definitions (FitTask *task, GError **error)
{
  return task->argument != NULL
             ? fit_definition_file_read (task->data, task->argument, NULL, task->cancellable, error)
             : fit_definition_file_read_document (task->data, task->document, error);
}

static void
report_failure (FitSession *session, FitTask *task, const GError *error)
{
  const char *heading = _ ("Could Not Load the Fields");

  if (fit_own_fields_dialog_find (session) != NULL)
    fit_own_fields_dialog_present (session, heading, error->message);
  else
    fit_session_show_error (session, heading, error->message);
}

static void
remember_definitions (FitSession *session, FitTask *task)
{
  FitBatch *batch = task->data;
  g_autoptr (GError) cause = NULL;
  g_auto (GStrv) notes = NULL;
  g_autofree char *heading = NULL;
  g_autofree char *text = NULL;
  gboolean needs_dialog;

  if (!fit_definition_store_add (batch, &cause))
    {
      fit_definitions_commands_announce_change (session, NULL);
      report_failure (session, task, cause);
      return;
    }
  notes = fit_batch_describe (batch,
                              1U << fit_document_get_version (fit_session_get_document (session)));
  text = g_strjoinv ("\n\n", notes);
  heading = g_strdup_printf (
      fit_ngettext ("Loaded %u set of fields", "Loaded %u sets of fields", batch->sets->len),
      batch->sets->len);
  needs_dialog = *notes != NULL || fit_own_fields_dialog_find (session) != NULL;
  fit_definitions_commands_announce_change (session, needs_dialog ? NULL : heading);
  if (needs_dialog)
    fit_own_fields_dialog_present (session, heading, text);
}

static void
load (FitSession *session, const char *path)
{
  fit_session_run_task (session, (FitTask){ _ ("Loading fields…"), read_definitions,
                                            remember_definitions, report_failure,
                                            .argument = g_strdup (path), .data = fit_batch_new (),
                                            .free_data = (GDestroyNotify) fit_batch_free });
}

void
fit_definitions_commands_load_from_model (FitSession *session)
{
  load (session, NULL);
}

void
fit_definitions_commands_choose_file (FitSession *session)
{
  fit_file_chooser_ask (session, &(FitFileRequest){ _ ("Load Fields"),
                                                    _ ("Definitions of fields"),
                                                    { "xml", "ifc", "ifczip" },
                                                    NULL,
                                                    fit_own_fields_dialog_find (session),
                                                    load });
}

static void
manage (FitSession *session, const char *argument)
{
  fit_own_fields_dialog_present (session, NULL, NULL);
}

const FitCommandEntry fit_definitions_commands[] = {
  { "definitions", manage },
  { "load-definitions", load, TRUE },
  { "add-field", fit_add_field_dialog_present, TRUE, fit_session_has_selection },
  { NULL },
};
