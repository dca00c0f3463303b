/* Moving to a type the values that all its installed terminals share. */

#include "app/tidy/fit-tidy-dialog.h"
#include "app/tidy/fit-tidy-jobs.h"
#include "base/fit-text.h"
#include "check/fit-check.h"
#include "model/edit/fit-overrides.h"
#include "schema/fit-notation.h"
#include "session/fit-settings.h"

typedef struct
{
  char *type;
  GStrv keys;
} Move;

static gboolean
move (FitDocument *document, gpointer data, GCancellable *cancellable, GError **error)
{
  const Move *self = data;

  return fit_move_all_to_type (document, fit_document_lookup (document, self->type),
                               (const char *const *) self->keys, error);
}

static void
on_moved (FitWindow *window, gpointer data, const GError *error)
{
  if (error != NULL)
    fit_window_show_error (window, _ ("Nothing Was Changed"), error->message);
  else
    fit_window_toast_with_undo (window, ((Move *) data)->keys[1] == NULL
                                            ? _ ("Value moved to the type")
                                            : _ ("Values moved to the type"));
}

static void
move_free (gpointer data)
{
  g_strfreev (((Move *) data)->keys);
  g_free (((Move *) data)->type);
  g_free (data);
}

static void
move_checked (FitTidyDialog *dialog)
{
  static const FitTask task = { move, on_moved, move_free };
  g_autoptr (GPtrArray) keys = fit_checklist_list_checked (dialog->lists->pdata[0]);
  const FitTerminal *type = dialog->selection->pdata[0];
  Move *self = g_new (Move, 1);

  g_ptr_array_add (keys, NULL);
  *self = (Move){ g_strdup (type->key), g_strdupv ((char **) keys->pdata) };
  fit_window_run_edit (dialog->window, type->occurrences->len, &task, self);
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
fit_ask_to_move_values (FitWindow *window, const char *const *keys)
{
  static const FitTidyJob job = {
    .title = N_ ("Move to the Type"),
    .confirm_label = N_ ("_Move"),
    .hand_over = move_checked,
  };
  FitTidyDialog *dialog = fit_tidy_dialog_new (window, &job,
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
