/* Taking over the values that the model keeps under other names. */

#include "app/tidy/fit-tidy-dialog.h"
#include "app/tidy/fit-tidy.h"
#include "model/suggest/fit-found-values.h"
#include "schema/fit-value-notation.h"
#include "session/fit-settings.h"

static gboolean
fill_in (FitTask *task, GError **error)
{
  guint n = 0;

  if (!fit_found_values_accept (task->document, ((FitTidyDialog *) task->data)->checked[0], &n,
                                error))
    return FALSE;
  task->message =
      g_strdup_printf (fit_ngettext ("Filled in %u value", "Filled in %u values", n), n);
  return TRUE;
}

static void
prepare (FitTidyDialog *dialog, FitTask *task)
{
  task->size = dialog->checked[0]->len;
}

static void
add_line (FitChecklist *list, FitFoundValue *found)
{
  const FitNotation notation = { .units = fit_settings_get_units (), .rounded = TRUE };
  g_autofree char *value = fit_value_format (&found->field->spec, found->value, &notation);
  /* Translators: a field's label, and then its value. */
  g_autofree char *title = g_strdup_printf (C_ ("field, value", "%s: %s"),
                                            fit_field_get_label (found->field, NULL), value);
  /* Translators: the name of the property that holds a value, and then that of its set. */
  g_autofree char *source =
      g_strdup_printf (_ ("Found as “%s” in “%s”"), found->source->name, found->source->set_name);

  fit_checklist_add (list, title, source, TRUE, found);
}

static void
add_by_terminal (FitChecklist *list, FitDocument *document, const GPtrArray *all)
{
  const FitTerminal *previous = NULL;

  for (guint i = 0; i < all->len; i++)
    {
      FitFoundValue *found = all->pdata[i];
      const FitTerminal *terminal = fit_document_lookup (document, found->terminal);

      if (terminal == NULL)
        continue;
      if (terminal != previous)
        {
          g_autofree char *facts = fit_terminal_describe (terminal);

          fit_checklist_add_heading (list, fit_terminal_get_title (terminal), facts);
        }
      add_line (list, found);
      previous = terminal;
    }
}

static gboolean
find (FitTask *task, GError **error)
{
  task->data = fit_found_values_search (task->document, task->cancellable, error);
  return task->data != NULL;
}

static void
show_found (FitSession *session, FitTask *task)
{
  static const FitTidyJob job = {
    .title = N_ ("Found Values"),
    .confirm_label = N_ ("_Fill In"),
    .work = fill_in,
    .prepare = prepare,
  };
  FitTidyDialog *dialog;

  if (((GPtrArray *) task->data)->len == 0)
    {
      fit_session_tell (session, _ ("No values found under other names"));
      return;
    }
  dialog = fit_tidy_dialog_new (session, &job,
                                _ ("These standard fields are empty, but the model has their "
                                   "values under other names. The originals are kept."));
  dialog->owned = g_steal_pointer (&task->data);
  add_by_terminal (fit_tidy_dialog_add_list (dialog, NULL, _ (job.title), FIT_CHECK_ANY),
                   dialog->document, dialog->owned);
  fit_tidy_dialog_present (dialog, NULL);
}

void
fit_tidy_suggest_values (FitSession *session, const char *argument)
{
  fit_session_run_task (session, (FitTask){ _ ("Looking for values…"), find, show_found,
                                            .free_data = (GDestroyNotify) g_ptr_array_unref });
}
