#include "app/table/fit-unit-dialog.h"

#include "app/dialogs/fit-dialog.h"
#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-plain-text.h"
#include "app/widgets/fit-style.h"
#include "app/widgets/fit-ui-file.h"
#include "model/edit/fit-property-move.h"
#include "model/grid/fit-grid-copy.h"
#include "model/grid/fit-grid-unit.h"

/* The dialog and its task each hold a reference. */
typedef struct
{
  FitSession *session;
  GPtrArray *keys;
  FitGridColumn *column;
  FitField *sample;
  FitNotation notation;
  AdwMessageDialog *dialog;
  GtkDropDown *unit;
  GtkLabel *preview;
} Question;

static void
question_clear (gpointer data)
{
  Question *question = data;

  fit_field_free (question->sample);
  fit_grid_column_free (question->column);
  g_ptr_array_unref (question->keys);
  g_object_unref (question->session);
}

static void
question_unref (gpointer data)
{
  g_atomic_rc_box_release_full (data, question_clear);
}

/* The first line of the drop-down asks for a choice. */
static const char *
get_unit (Question *question)
{
  GtkStringObject *item = gtk_drop_down_get_selected_item (question->unit);

  return item != NULL && gtk_drop_down_get_selected (question->unit) > 0
             ? gtk_string_object_get_string (item)
             : NULL;
}

static void
on_chosen (Question *question)
{
  const char *unit = get_unit (question);
  g_autoptr (GError) error = NULL;
  g_autofree char *preview =
      unit != NULL ? fit_grid_unit_preview (question->sample, unit, &question->notation, &error)
                   : NULL;

  fit_plain_text_show (question->preview, error != NULL ? error->message : preview);
  fit_style_set_class (question->preview, "error", error != NULL);
  adw_message_dialog_set_response_enabled (question->dialog, "apply", preview != NULL);
}

static gboolean
give_unit (FitTask *task, GError **error)
{
  const Question *question = task->data;
  guint n = 0;

  if (!fit_grid_unit_give (task->document, question->keys, question->column, task->argument, &n,
                           task->cancellable, error))
    return FALSE;
  task->message = g_strdup_printf (
      fit_ngettext ("%u number has a unit now", "%u numbers have a unit now", n), n);
  return TRUE;
}

static void
on_apply (Question *question)
{
  fit_session_run_edit (question->session, (FitTask){ .work = give_unit,
                                                      .size = question->keys->len,
                                                      .argument = g_strdup (get_unit (question)),
                                                      .data = g_atomic_rc_box_acquire (question),
                                                      .free_data = question_unref });
}

void
fit_unit_dialog_present (FitSession *session, FitGrid *grid, const FitGridColumn *column,
                         const FitField *sample)
{
  g_autoptr (GtkBuilder) builder = fit_ui_file_load ("table/unit-dialog");
  g_autoptr (GtkStringList) choices =
      gtk_string_list_new ((const char *[]){ _ ("Choose a Unit"), NULL });
  g_auto (GStrv) units = fit_property_move_list_units (sample);
  const GPtrArray *terminals = fit_grid_get_terminals (grid);
  Question *question = g_atomic_rc_box_new (Question);

  *question = (Question){ g_object_ref (session), g_ptr_array_new_with_free_func (g_free),
                          fit_grid_column_copy (column), fit_field_copy (sample),
                          *fit_grid_get_notation (grid) };
  for (guint i = 0; i < terminals->len; i++)
    g_ptr_array_add (question->keys, g_strdup (((FitTerminal *) terminals->pdata[i])->key));
  FIT_UI_FILE_BIND (builder, question, dialog);
  FIT_UI_FILE_BIND (builder, question, unit);
  FIT_UI_FILE_BIND (builder, question, preview);
  adw_message_dialog_set_heading (question->dialog, column->label);
  gtk_string_list_splice (choices, 1, 0, (const char *const *) units);
  gtk_drop_down_set_model (question->unit, G_LIST_MODEL (choices));
  fit_accessible_name_drop_down (question->unit, _ ("Unit"));
  on_chosen (question);
  g_object_set_data_full (G_OBJECT (question->dialog), "question", question, question_unref);
  g_signal_connect_swapped (question->unit, "notify::selected", G_CALLBACK (on_chosen), question);
  g_signal_connect_swapped (question->dialog, "response::apply", G_CALLBACK (on_apply), question);
  fit_dialog_present_message (question->dialog, fit_dialog_get_parent (session));
  gtk_widget_grab_focus (GTK_WIDGET (question->unit));
}
