/* Merging twin types: first which products, then what becomes of the values that differ. */

#include "app/tidy/fit-tidy-dialog.h"
#include "app/tidy/fit-tidy.h"
#include "app/widgets/fit-ui-file.h"
#include "app/workarounds/fit-button-names.h"
#include "base/fit-facts.h"
#include "model/suggest/fit-twins.h"
#include "schema/fit-value-notation.h"
#include "session/fit-settings.h"

enum
{
  PRODUCTS,
  OPTIONS,
};

static gboolean
shows_values (FitTidyDialog *dialog)
{
  return gtk_toggle_button_get_active (fit_ui_file_get (dialog->builder, "values_button"));
}

static gboolean
has_differences (FitTidyDialog *dialog)
{
  g_autoptr (GPtrArray) ticked = fit_checklist_list_checked (dialog->lists->pdata[PRODUCTS]);

  for (guint i = 0; i < ticked->len; i++)
    if (((const FitTwins *) ticked->pdata[i])->differences->len > 0)
      return TRUE;
  return FALSE;
}

static gboolean
is_ready (FitTidyDialog *dialog)
{
  gboolean differ = has_differences (dialog);

  gtk_widget_set_sensitive (fit_ui_file_get (dialog->builder, "values_button"), differ);
  gtk_button_set_label (dialog->confirm,
                        differ && !shows_values (dialog)
                            ? _ (dialog->job->confirm_label)
                            /* Translators: it must fit a narrow window beside Cancel. */
                            : C_ ("twin types", "_Merge"));
  fit_button_names_take_label (dialog->confirm);
  return fit_checklist_count_checked (dialog->lists->pdata[PRODUCTS]) > 0;
}

static gboolean
turn_page (FitTidyDialog *dialog)
{
  if (shows_values (dialog) || !has_differences (dialog))
    return FALSE;
  gtk_toggle_button_set_active (fit_ui_file_get (dialog->builder, "values_button"), TRUE);
  return TRUE;
}

static void
take_choices (FitChecklist *list)
{
  g_autoptr (GPtrArray) options = fit_checklist_list_checked (list);

  for (guint i = 0; i < options->len; i++)
    ((FitTwinOption *) options->pdata[i])->difference->chosen = options->pdata[i];
}

static void
add_option (FitChecklist *list, const FitTwins *twins, FitTwinOption *option)
{
  const FitNotation notation = { .units = fit_settings_get_units (), .rounded = TRUE };
  const FitField *field = option->field;
  g_autofree char *value =
      field != NULL ? fit_value_format (&field->spec, field->value, &notation) : NULL;
  /* Translators: how many installed terminals have a value, and how many there are. */
  g_autofree char *detail = g_strdup_printf (_ ("For all. Now on %1$u of %2$u installed."),
                                             option->n_installed, twins->n_installed);

  fit_checklist_add (list, value != NULL ? value : _ ("Keep each terminal’s value"),
                     value != NULL ? detail : NULL, option == option->difference->chosen, option);
}

static void
add_differences (FitChecklist *list, const FitTwins *twins)
{
  for (guint i = 0; i < twins->differences->len; i++)
    {
      const FitTwinDifference *difference = twins->differences->pdata[i];
      g_autoptr (GString) detail = g_string_new (twins->name);

      if (difference->field->definition == NULL && difference->field->set_name != NULL)
        fit_facts_append (detail, difference->field->set_name);
      fit_checklist_add_heading (list, fit_field_get_label (difference->field, NULL), detail->str);
      for (guint j = 0; j < difference->options->len; j++)
        add_option (list, twins, difference->options->pdata[j]);
    }
}

static void
show_page (FitTidyDialog *dialog)
{
  FitChecklist *list = dialog->lists->pdata[OPTIONS];
  g_autoptr (GPtrArray) ticked = fit_checklist_list_checked (dialog->lists->pdata[PRODUCTS]);
  gboolean is_last = shows_values (dialog);

  fit_checklist_clear (list);
  for (guint i = 0; is_last && i < ticked->len; i++)
    add_differences (list, ticked->pdata[i]);
  fit_checklist_finish (list);
  gtk_widget_set_visible (fit_ui_file_get (dialog->builder, "types_page"), !is_last);
  gtk_widget_set_visible (fit_ui_file_get (dialog->builder, "values_page"), is_last);
  fit_tidy_dialog_update (dialog);
}

static gboolean
merge (FitTask *task, GError **error)
{
  const GPtrArray *ticked = ((FitTidyDialog *) task->data)->checked[PRODUCTS];

  task->message = fit_twins_describe_merged (ticked);
  return fit_twins_merge (task->document, ticked, error);
}

/* The selection follows a twin that goes. */
static void
prepare (FitTidyDialog *dialog, FitTask *task)
{
  const FitTerminal *selected = dialog->selection->len == 1 ? dialog->selection->pdata[0] : NULL;

  for (guint i = 0; i < dialog->checked[PRODUCTS]->len; i++)
    {
      const FitTwins *twins = dialog->checked[PRODUCTS]->pdata[i];

      task->size +=
          g_strv_length (twins->types) + twins->n_installed * (twins->differences->len + 1);
      if (selected != NULL && g_strv_contains ((const char *const *) twins->types, selected->key))
        task->key_to_select = g_strdup (twins->types[0]);
    }
}

static void
add_product (FitChecklist *list, FitTwins *twins, const char *only)
{
  g_autoptr (GString) facts = g_string_new (NULL);
  guint n_types = g_strv_length (twins->types);
  guint n_differences = twins->differences->len;

  fit_facts_append_printf (facts, fit_ngettext ("%u type", "%u types", n_types), n_types);
  fit_terminal_append_installed (facts, twins->n_installed);
  if (n_differences > 0)
    fit_facts_append_printf (
        facts, fit_ngettext ("%u value differs", "%u values differ", n_differences), n_differences);
  else
    fit_facts_append (facts, _ ("Same values"));
  if (twins->associations_differ)
    fit_facts_append (facts, _ ("Each keeps its materials and classifications"));
  fit_checklist_add (list, twins->name, facts->str,
                     only == NULL || g_strv_contains ((const char *const *) twins->types, only),
                     twins);
}

static gboolean
find (FitTask *task, GError **error)
{
  task->data = fit_twins_search (task->document, task->cancellable, error);
  return task->data != NULL;
}

static void
show_found (FitSession *session, FitTask *task)
{
  static const FitTidyJob job = {
    .layout = "tidy/merge-twins",
    .title = N_ ("Twin Types"),
    .confirm_label = N_ ("_Next"),
    .is_ready = is_ready,
    .turn_page = turn_page,
    .work = merge,
    .prepare = prepare,
  };
  FitTidyDialog *dialog;
  FitChecklist *list;

  if (((GPtrArray *) task->data)->len == 0)
    {
      fit_session_tell (session, _ ("No types are twins"));
      return;
    }
  dialog = fit_tidy_dialog_new (session, &job,
                                _ ("Each of these products has several types of the same name. "
                                   "Merged, it is edited in one place. Every installed terminal "
                                   "keeps its shape."));
  dialog->owned = g_steal_pointer (&task->data);
  list = fit_tidy_dialog_add_list (dialog, "types_page", _ ("Types"), FIT_CHECK_ANY);
  for (guint i = 0; i < dialog->owned->len; i++)
    add_product (list, dialog->owned->pdata[i], task->argument);
  list = fit_tidy_dialog_add_list (dialog, "values_page", _ ("Values"), FIT_CHECK_ONE_PER_HEADING);
  g_signal_connect (list, "changed", G_CALLBACK (take_choices), NULL);
  g_signal_connect_swapped (fit_ui_file_get (dialog->builder, "values_button"), "toggled",
                            G_CALLBACK (show_page), dialog);
  fit_tidy_dialog_present (dialog, NULL);
}

static void
search (FitSession *session, const char *only)
{
  fit_session_run_task (session, (FitTask){ _ ("Looking for twins…"), find, show_found,
                                            .argument = g_strdup (only),
                                            .free_data = (GDestroyNotify) g_ptr_array_unref });
}

void
fit_tidy_merge_twins (FitSession *session, const char *argument)
{
  search (session, NULL);
}

void
fit_tidy_merge_own_twins (FitSession *session, const char *argument)
{
  search (session, ((const FitTerminal *) fit_session_get_selection (session)->pdata[0])->key);
}
