/* Moving to a type the values that all its installed terminals share. */

#include "app/tidy/fit-tidy-dialog.h"
#include "app/tidy/fit-tidy.h"
#include "check/fit-check.h"
#include "model/edit/fit-overrides.h"
#include "schema/fit-value-notation.h"
#include "session/fit-settings.h"

static gboolean
move (FitTask *task, GError **error)
{
  GPtrArray *keys = ((FitTidyDialog *) task->data)->checked[0];

  task->message =
      g_strdup (keys->len == 1 ? _ ("Value moved to the type") : _ ("Values moved to the type"));
  g_ptr_array_add (keys, NULL);
  return fit_overrides_move_all_to_type (task->document, task->terminals->pdata[0],
                                         (const char *const *) keys->pdata, error);
}

static void
prepare (FitTidyDialog *dialog, FitTask *task)
{
  task->terminals = dialog->selection;
  task->size = ((FitTerminal *) dialog->selection->pdata[0])->occurrences->len;
}

/* A value that has a finding starts unticked, and says why. Moving it mends how it is stored. */
static void
add_value (FitTidyDialog *dialog, const FitField *field, const GPtrArray *findings)
{
  const FitNotation notation = { .units = fit_settings_get_units (), .rounded = TRUE };
  g_autofree char *value = fit_value_format (&field->spec, field->value, &notation);
  g_autofree char *title =
      g_strdup_printf (C_ ("field, value", "%s: %s"), fit_field_get_label (field, NULL), value);
  const char *doubt = NULL;
  char *key = g_strdup (field->key);

  for (guint i = 0; doubt == NULL && i < findings->len; i++)
    {
      const FitFinding *finding = findings->pdata[i];

      if (finding->field == field && finding->fix == FIT_FIX_NONE)
        doubt = finding->message;
    }
  g_ptr_array_add (dialog->owned, key);
  fit_checklist_add (dialog->lists->pdata[0], title, doubt, doubt == NULL, key);
}

void
fit_tidy_move_values (FitSession *session, const char *const *keys)
{
  static const FitTidyJob job = {
    .title = N_ ("Move to the Type"),
    .confirm_label = N_ ("_Move"),
    .work = move,
    .prepare = prepare,
  };
  FitTidyDialog *dialog = fit_tidy_dialog_new (session, &job,
                                               _ ("Every installed terminal has these values. Once "
                                                  "the type holds them, they show as before, "
                                                  "and are edited in one place."));
  const FitTerminal *type = dialog->selection->pdata[0];
  g_autoptr (FitForm) form = fit_form_new (dialog->document, type->occurrences->pdata[0]);
  g_autoptr (GPtrArray) findings = fit_check_form_for_faults (dialog->document, form);
  FitChecklist *list = fit_tidy_dialog_add_list (dialog, NULL, _ ("Values"), FIT_CHECK_ANY);

  dialog->owned = g_ptr_array_new_with_free_func (g_free);
  for (guint i = 0; i < form->sections->len; i++)
    {
      const FitSection *section = form->sections->pdata[i];

      fit_checklist_add_heading (list, fit_section_get_label (section, NULL), NULL);
      for (guint j = 0; j < section->fields->len; j++)
        if (g_strv_contains (keys, ((FitField *) section->fields->pdata[j])->key))
          add_value (dialog, section->fields->pdata[j], findings);
    }
  fit_tidy_dialog_present (dialog, NULL);
}
