/* Copying values of the selected type to other types: first which values, then to which. */

#include "app/tidy/fit-tidy-dialog.h"
#include "app/tidy/fit-tidy.h"
#include "app/widgets/fit-ui-file.h"
#include "app/workarounds/fit-button-names.h"
#include "base/fit-error.h"
#include "base/fit-text.h"
#include "model/document/fit-terminal-order.h"
#include "model/edit/fit-bulk-edit.h"
#include "schema/fit-value-notation.h"
#include "session/fit-settings.h"

enum
{
  VALUES,
  TARGETS,
};

static gboolean
shows_targets (FitTidyDialog *dialog)
{
  return gtk_toggle_button_get_active (fit_ui_file_get (dialog->builder, "targets_button"));
}

static gboolean
is_ready (FitTidyDialog *dialog)
{
  return fit_checklist_count_checked (dialog->lists->pdata[VALUES]) > 0 &&
         (!shows_targets (dialog) ||
          fit_checklist_count_checked (dialog->lists->pdata[TARGETS]) > 0);
}

static gboolean
turn_page (FitTidyDialog *dialog)
{
  if (shows_targets (dialog))
    return FALSE;
  gtk_toggle_button_set_active (fit_ui_file_get (dialog->builder, "targets_button"), TRUE);
  return TRUE;
}

static void
show_page (FitTidyDialog *dialog)
{
  gboolean is_last = shows_targets (dialog);

  gtk_widget_set_visible (fit_ui_file_get (dialog->builder, "values_page"), !is_last);
  gtk_widget_set_visible (fit_ui_file_get (dialog->builder, "targets_page"), is_last);
  gtk_button_set_label (dialog->confirm, is_last ? _ ("C_opy") : _ (dialog->job->confirm_label));
  fit_button_names_take_label (dialog->confirm);
  fit_tidy_dialog_update (dialog);
}

/* The first terminal is the source, and the others are the targets. With an argument, it replaces
 * the values that those have. */
static gboolean
copy (FitTask *task, GError **error)
{
  GPtrArray *keys = ((FitTidyDialog *) task->data)->checked[VALUES];
  g_autoptr (GPtrArray) targets = g_ptr_array_copy ((GPtrArray *) task->terminals, NULL, NULL);
  FitTerminal *source = g_ptr_array_remove_index (targets, 0);
  guint n = 0;

  g_ptr_array_add (keys, NULL);
  if (!fit_bulk_edit_copy_values (task->document, source, (const char *const *) keys->pdata,
                                  targets, task->argument != NULL, &n, error))
    return FALSE;
  task->message = g_strdup_printf (fit_ngettext ("Copied %u value", "Copied %u values", n), n);
  return n > 0 ||
         fit_fail (
             error, FIT_ERROR_INVALID, "%s",
             _ ("There is nothing to copy: in these types, the fields are already filled in or do "
                "not apply."));
}

static void
prepare (FitTidyDialog *dialog, FitTask *task)
{
  task->size = dialog->checked[VALUES]->len * dialog->checked[TARGETS]->len;
  g_ptr_array_insert (dialog->checked[TARGETS], 0, dialog->selection->pdata[0]);
  task->terminals = dialog->checked[TARGETS];
  if (gtk_switch_get_active (fit_ui_file_get (dialog->builder, "replace")))
    task->argument = g_strdup ("replace");
}

static gboolean
is_worth_copying (const FitField *field)
{
  return field->spec.kind != FIT_VALUE_COMPLEX && !field->is_read_only &&
         fit_field_is_filled (field);
}

static gboolean
has_values (const FitForm *form)
{
  g_autoptr (GPtrArray) fields = fit_form_list_properties (form);

  for (guint i = 0; i < fields->len; i++)
    if (is_worth_copying (fields->pdata[i]))
      return TRUE;
  return FALSE;
}

/* An exporter's sets mostly describe the one type, so they start unticked. */
static void
add_section (FitTidyDialog *dialog, FitChecklist *list, const FitSection *section)
{
  const FitNotation notation = { .units = fit_settings_get_units (), .rounded = TRUE };

  fit_checklist_add_heading (list, fit_section_get_label (section, NULL), NULL);
  for (guint i = 0; i < section->fields->len; i++)
    {
      const FitField *field = section->fields->pdata[i];
      g_autofree char *value = NULL;
      char *key;

      if (!is_worth_copying (field))
        continue;
      value = fit_value_format (&field->spec, field->value, &notation);
      key = g_strdup (field->key);
      g_ptr_array_add (dialog->owned, key);
      fit_checklist_add (list, fit_field_get_label (field, NULL), value,
                         section->definition != NULL && section->applies, key);
    }
}

static void
add_targets (FitChecklist *list, const GPtrArray *types, const FitTerminal *source,
             gboolean of_same_kind)
{
  for (guint i = 0; i < types->len; i++)
    {
      FitTerminal *type = types->pdata[i];
      gboolean is_alike = type->family == source->family && source->own_kind != NULL &&
                          g_strcmp0 (type->own_kind, source->own_kind) == 0;
      g_autofree char *facts = fit_terminal_describe (type);

      if (type != source && is_alike == of_same_kind)
        fit_checklist_add (list, fit_terminal_get_title (type), facts, FALSE, type);
    }
}

void
fit_tidy_copy_values (FitSession *session, const char *argument)
{
  static const FitTidyJob job = {
    .layout = "tidy/copy-values",
    .title = N_ ("Copy Values"),
    .confirm_label = N_ ("_Next"),
    .is_ready = is_ready,
    .turn_page = turn_page,
    .work = copy,
    .prepare = prepare,
  };
  FitDocument *document = fit_session_get_document (session);
  FitTerminal *source = fit_session_get_selection (session)->pdata[0];
  g_autoptr (FitForm) form = fit_form_new (document, source);
  g_autoptr (GPtrArray) types =
      fit_terminal_order_list_types (fit_document_get_terminals (document));
  g_autofree char *quoted = fit_text_excerpt (fit_terminal_get_title (source));
  g_autofree char *introduction =
      g_strdup_printf (_ ("Choose values of “%s”, and then the types that get them."), quoted);
  FitTidyDialog *dialog;
  FitChecklist *list;

  if (!has_values (form))
    {
      fit_session_tell (session, _ ("This type has no values to copy"));
      return;
    }
  dialog = fit_tidy_dialog_new (session, &job, introduction);
  dialog->owned = g_ptr_array_new_with_free_func (g_free);
  list = fit_tidy_dialog_add_list (dialog, "values_page", _ ("Values"), FIT_CHECK_ANY);
  for (guint i = 0; i < form->sections->len; i++)
    add_section (dialog, list, form->sections->pdata[i]);

  list = fit_tidy_dialog_add_list (dialog, "targets_page", _ ("Types"), FIT_CHECK_ANY);
  fit_checklist_add_heading (list, _ ("Same Kind"), NULL);
  add_targets (list, types, source, TRUE);
  fit_checklist_add_heading (list, _ ("Other Types"), NULL);
  add_targets (list, types, source, FALSE);

  g_signal_connect_swapped (fit_ui_file_get (dialog->builder, "targets_button"), "toggled",
                            G_CALLBACK (show_page), dialog);
  fit_tidy_dialog_present (dialog, NULL);
}
