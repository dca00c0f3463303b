/* Renaming and removing an exporter's property on all terminals. */

#include "app/tidy/fit-property-dialogs.h"

#include "app/tidy/fit-tidy.h"
#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-style.h"
#include "app/widgets/fit-ui-file.h"
#include "base/fit-facts.h"
#include "base/fit-text.h"
#include "schema/fit-value-notation.h"
#include "session/fit-settings.h"

char *
fit_property_dialogs_format (const FitField *field, const FitValue *value)
{
  const FitNotation notation = { .units = fit_settings_get_units (), .rounded = TRUE };
  g_autofree char *text = fit_value_format (&field->spec, value, &notation);

  return value != NULL ? g_strjoin (" ", text, field->unit_name, NULL) : g_strdup (_ ("Not set"));
}

static FitPreviewLine
describe_holder (gpointer property, guint index)
{
  const FitHolder *holder = ((FitExporterProperty *) property)->holders->pdata[index];

  return (FitPreviewLine){ fit_property_dialogs_format (holder->field, holder->field->value),
                           fit_facts_join (holder->title, holder->facts, NULL) };
}

static FitPreviewLine
describe_renamed (gpointer property, guint index)
{
  const FitHolder *holder = ((FitExporterProperty *) property)->holders->pdata[index];
  FitPreviewLine line = describe_holder (property, index);

  if (holder->is_contradictory)
    line.warning = fit_holder_describe_staying (fit_holder_describe_contradiction ());
  return line;
}

static void
show_holders (FitTidyDialog *dialog)
{
  const FitExporterProperty *property = dialog->data;
  g_autoptr (GString) line = g_string_new (NULL);
  guint n = property->holders->len;

  fit_facts_append_printf (line, fit_ngettext ("%u terminal has it", "%u terminals have it", n), n);
  n = property->n_heirs;
  if (n > 0)
    fit_facts_append_printf (
        line,
        fit_ngettext ("%u more inherits it from its type", "%u more inherit it from their type", n),
        n);
  fit_preview_list_show (dialog->preview, property->holders->len, line->str);
}

static gboolean
can_rename (FitTidyDialog *dialog)
{
  const FitExporterProperty *property = dialog->data;
  GtkWidget *entry = fit_ui_file_get (dialog->builder, "name");
  g_autofree char *name = fit_tidy_dialog_dup_name (dialog);
  gboolean is_new = *name != '\0' && !g_str_equal (name, fit_exporter_property_get_name (property));
  g_autoptr (GError) error = NULL;

  if (is_new && !fit_exporter_property_check_name (
                    property, fit_document_get_version (dialog->document), name, &error))
    fit_preview_list_refuse (dialog->preview, property->holders->len, error->message);
  else
    show_holders (dialog);
  fit_accessible_set_standing (entry, error != NULL ? error->message : NULL, error != NULL);
  fit_style_set_class (entry, "error", error != NULL);
  return is_new && error == NULL && property->n_contradictory < property->holders->len;
}

static gboolean
rename_property (FitTask *task, GError **error)
{
  FitTidyDialog *dialog = task->data;

  task->message = fit_exporter_property_describe_done (dialog->data, dialog->name);
  return fit_exporter_property_rename (dialog->data, task->document, dialog->name,
                                       task->cancellable, error);
}

static gboolean
remove_property (FitTask *task, GError **error)
{
  FitTidyDialog *dialog = task->data;

  task->message = fit_exporter_property_describe_done (dialog->data, NULL);
  return fit_exporter_property_remove (dialog->data, task->document, task->cancellable, error);
}

static void
prepare (FitTidyDialog *dialog, FitTask *task)
{
  task->size = ((FitExporterProperty *) dialog->data)->holders->len;
}

char *
fit_property_dialogs_introduce (const FitExporterProperty *property)
{
  g_autofree char *name = fit_text_excerpt (property->field->name);
  g_autofree char *set = fit_text_excerpt (property->field->set_name);

  /* Translators: the name of a property, and then that of its set. */
  return g_strdup_printf (_ ("This applies to “%s” in “%s” on all terminals. Other elements of the "
                             "model keep it."),
                          name, set);
}

static FitTidyDialog *
make_dialog (FitSession *session, FitTask *task, const FitTidyJob *job, FitPreviewFunc describe)
{
  g_autofree char *introduction = fit_property_dialogs_introduce (task->data);
  FitTidyDialog *dialog = fit_tidy_dialog_new (session, job, introduction);

  dialog->data = g_steal_pointer (&task->data);
  dialog->free_data = task->free_data;
  fit_tidy_dialog_add_preview (dialog, NULL, describe, dialog->data);
  show_holders (dialog);
  return dialog;
}

static void
ask_to_rename (FitSession *session, FitTask *task)
{
  static const FitTidyJob job = {
    .layout = "tidy/rename-property",
    .title = N_ ("Rename Property"),
    .confirm_label = N_ ("_Rename"),
    .is_ready = can_rename,
    .work = rename_property,
    .prepare = prepare,
  };
  FitTidyDialog *dialog = make_dialog (session, task, &job, describe_renamed);

  fit_tidy_dialog_present (
      dialog, fit_tidy_dialog_offer_name (dialog, fit_exporter_property_get_name (dialog->data)));
}

static void
ask_to_remove (FitSession *session, FitTask *task)
{
  static const FitTidyJob job = {
    .title = N_ ("Remove Property"),
    .confirm_label = N_ ("_Remove"),
    .work = remove_property,
    .prepare = prepare,
  };
  FitTidyDialog *dialog = make_dialog (session, task, &job, describe_holder);

  fit_style_set_class (dialog->confirm, "suggested-action", FALSE);
  fit_style_set_class (dialog->confirm, "destructive-action", TRUE);
  gtk_window_set_default_widget (dialog->frame, GTK_WIDGET (dialog->cancel));
  fit_tidy_dialog_present (dialog, GTK_WIDGET (dialog->cancel));
}

static gboolean
read_property (FitTask *task, GError **error)
{
  task->data =
      fit_exporter_property_read (task->document, task->argument, task->cancellable, error);
  return task->data != NULL;
}

static void
read_and_ask (FitSession *session, const char *key, void (*ask) (FitSession *, FitTask *))
{
  fit_tidy_dialog_read (session,
                        (FitTask){ .work = read_property,
                                   .done = ask,
                                   .argument = g_strdup (key),
                                   .free_data = (GDestroyNotify) fit_exporter_property_free });
}

void
fit_tidy_rename_property (FitSession *session, const char *key)
{
  read_and_ask (session, key, ask_to_rename);
}

void
fit_tidy_remove_property (FitSession *session, const char *key)
{
  read_and_ask (session, key, ask_to_remove);
}
