/* Moving an exporter's values into a standard field: first which field, then what would move. */

#include "app/tidy/fit-property-dialogs.h"
#include "app/tidy/fit-tidy.h"
#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-plain-text.h"
#include "app/widgets/fit-ui-file.h"
#include "base/fit-facts.h"
#include "model/edit/fit-property-move.h"
#include "schema/fit-labels.h"

typedef struct
{
  FitExporterProperty *property;
  GPtrArray *targets; /* FitField */
  const FitField *target;
  GStrv units;
  FitPropertyMove *plan; /* NULL while it is being made */
} Moving;

static void
moving_free (gpointer data)
{
  Moving *self = data;

  g_clear_pointer (&self->plan, fit_property_move_free);
  g_clear_pointer (&self->targets, g_ptr_array_unref);
  g_clear_pointer (&self->property, fit_exporter_property_free);
  g_strfreev (self->units);
  g_free (self);
}

static FitPreviewLine
describe_step (gpointer data, guint index)
{
  const FitPropertyMove *plan = ((Moving *) data)->plan;
  const FitMoveStep *step = &g_array_index (plan->steps, FitMoveStep, index);
  const FitField *source = step->holder->field;
  g_autofree char *old = fit_property_dialogs_format (source, source->value);
  g_autofree char *new = fit_property_dialogs_format (plan->target, step->value);

  return (FitPreviewLine){
    step->value == NULL || g_str_equal (old, new) ? g_steal_pointer (&old)
                                                  : g_strdup_printf ("%s → %s", old, new),
    fit_facts_join (step->holder->title, step->holder->facts, NULL),
    step->obstacle != NULL ? fit_holder_describe_staying (step->obstacle) : NULL,
  };
}

static char *
summarize (const Moving *moving)
{
  const FitPropertyMove *plan = moving->plan;
  GString *line = g_string_new (NULL);
  guint n = plan->steps->len - plan->n_staying;

  fit_facts_append_printf (line,
                           fit_ngettext ("%u value moves to “%s”", "%u values move to “%s”", n), n,
                           fit_field_get_label (plan->target, NULL));
  n = plan->n_staying;
  if (n > 0)
    fit_facts_append_printf (line,
                             fit_ngettext ("%u stays where it is", "%u stay where they are", n), n);
  n = moving->property->holders->len - plan->steps->len;
  if (n > 0)
    fit_facts_append_printf (
        line, fit_ngettext ("%u is empty or a filler", "%u are empty or fillers", n), n);
  return g_string_free (line, FALSE);
}

/* The first line of the drop-down asks for a choice. */
static const char *
get_unit (FitTidyDialog *dialog)
{
  const Moving *moving = dialog->data;
  guint chosen = gtk_drop_down_get_selected (fit_ui_file_get (dialog->builder, "unit"));

  return chosen > 0 && chosen <= g_strv_length (moving->units) ? moving->units[chosen - 1] : NULL;
}

static gboolean
is_ready (FitTidyDialog *dialog)
{
  const FitPropertyMove *plan = ((Moving *) dialog->data)->plan;

  if (!dialog->is_on_last_page)
    return fit_checklist_count_checked (dialog->lists->pdata[0]) > 0;
  return plan != NULL && plan->n_staying < plan->steps->len &&
         (!plan->has_plain_numbers || get_unit (dialog) != NULL);
}

static gboolean
make_plan (FitTask *task, GError **error)
{
  FitTidyLook *look = task->data;

  look->found = fit_property_move_plan (((Moving *) look->dialog->data)->property, task->document,
                                        look->subject, task->argument, task->cancellable, error);
  return look->found != NULL;
}

static void
show_plan (FitTidyDialog *dialog, gpointer plan)
{
  Moving *moving = dialog->data;
  g_autofree char *summary = NULL;

  moving->plan = plan;
  summary = summarize (moving);
  gtk_widget_set_visible (fit_ui_file_get (dialog->builder, "unit_box"),
                          moving->plan->has_plain_numbers);
  fit_preview_list_show (dialog->preview, moving->plan->steps->len, summary);
}

static void
plan_anew (FitTidyDialog *dialog)
{
  Moving *moving = dialog->data;

  if (moving->target == NULL)
    return;
  fit_preview_list_show (dialog->preview, 0, _ ("Reading the terminals…"));
  g_clear_pointer (&moving->plan, fit_property_move_free);
  fit_tidy_dialog_look (
      dialog,
      (FitTask){ .work = make_plan,
                 .size = moving->property->holders->len,
                 .argument = g_strdup (get_unit (dialog)) },
      (FitTidyLook){ moving->target, show_plan, (GDestroyNotify) fit_property_move_free });
}

static void
enter_last_page (FitTidyDialog *dialog)
{
  Moving *moving = dialog->data;
  g_autoptr (GPtrArray) checked = fit_checklist_list_checked (dialog->lists->pdata[0]);
  g_autoptr (GtkStringList) units =
      gtk_string_list_new ((const char *[]){ _ ("Choose a Unit"), NULL });

  /* A new list of units is no choice of one. */
  moving->target = NULL;
  g_strfreev (moving->units);
  moving->units = fit_property_move_list_units (checked->pdata[0]);
  gtk_string_list_splice (units, 1, 0, (const char *const *) moving->units);
  gtk_drop_down_set_model (fit_ui_file_get (dialog->builder, "unit"), G_LIST_MODEL (units));
  gtk_widget_hide (fit_ui_file_get (dialog->builder, "unit_box"));
  moving->target = checked->pdata[0];
  plan_anew (dialog);
}

static gboolean
move (FitTask *task, GError **error)
{
  const Moving *moving = ((FitTidyDialog *) task->data)->data;

  task->message = fit_property_move_describe_done (moving->plan);
  return fit_property_move_apply (moving->plan, task->document, task->cancellable, error);
}

static void
prepare (FitTidyDialog *dialog, FitTask *task)
{
  task->size = ((Moving *) dialog->data)->plan->steps->len;
}

static void
list_targets (FitChecklist *list, const Moving *moving, gboolean are_likely)
{
  const char *heading = NULL;

  for (guint i = 0; i < moving->targets->len; i++)
    {
      FitField *target = moving->targets->pdata[i];
      const char *label = target->set_name != NULL ? fit_label_set (target->set_name, NULL) : NULL;
      const char *set = label != NULL ? label : target->set_name;
      const char *wanted = set != NULL ? set : _ ("General");

      if (fit_property_move_is_likely (moving->property, target) != are_likely)
        continue;
      wanted = are_likely ? _ ("Suggested") : wanted;
      if (g_strcmp0 (heading, wanted) != 0)
        fit_checklist_add_heading (list, wanted, NULL);
      heading = wanted;
      fit_checklist_add (list, fit_field_get_label (target, NULL), are_likely ? set : NULL,
                         are_likely && fit_checklist_count_lines (list) == 0, target);
    }
}

static void
show_dialog (FitSession *session, FitTask *task)
{
  static const FitTidyJob job = {
    .layout = "tidy/move-property",
    .title = N_ ("Move to a Standard Field"),
    .confirm_label = N_ ("_Move"),
    .is_ready = is_ready,
    .enter_last_page = enter_last_page,
    .work = move,
    .prepare = prepare,
  };
  Moving *moving = g_steal_pointer (&task->data);
  g_autofree char *introduction = fit_property_dialogs_introduce (moving->property);
  FitTidyDialog *dialog = fit_tidy_dialog_new (session, &job, introduction);
  FitChecklist *list = fit_tidy_dialog_add_list (dialog, "first_page", _ ("Field"), FIT_CHECK_ONE);
  GtkDropDown *unit = fit_ui_file_get (dialog->builder, "unit");

  dialog->data = moving;
  dialog->free_data = moving_free;
  list_targets (list, moving, TRUE);
  list_targets (list, moving, FALSE);
  fit_tidy_dialog_add_preview (dialog, "last_page", describe_step, moving);
  fit_tidy_dialog_set_pages (dialog, fit_ui_file_get (dialog->builder, "first_page"),
                             fit_ui_file_get (dialog->builder, "last_page"));
  fit_accessible_name_drop_down (unit, _ ("Unit"));
  g_signal_connect_swapped (unit, "notify::selected", G_CALLBACK (plan_anew), dialog);
  fit_tidy_dialog_present (dialog, NULL);
}

static gboolean
read_property (FitTask *task, GError **error)
{
  Moving *moving = task->data;

  moving->property =
      fit_exporter_property_read (task->document, task->argument, task->cancellable, error);
  if (moving->property != NULL)
    moving->targets =
        fit_property_move_list_targets (moving->property, task->document, task->cancellable, error);
  return moving->targets != NULL;
}

void
fit_tidy_move_property (FitSession *session, const char *key)
{
  fit_tidy_dialog_read (session, (FitTask){ .work = read_property,
                                            .done = show_dialog,
                                            .argument = g_strdup (key),
                                            .data = g_new0 (Moving, 1),
                                            .free_data = moving_free });
}
