#include "app/form/fit-field-row-private.h"

#include "app/form/fit-field-notes.h"
#include "app/form/fit-field-popover.h"
#include "app/form/fit-other-kind-dialog.h"
#include "app/form/rows/fit-boolean-control.h"
#include "app/form/rows/fit-choice-control.h"
#include "app/form/rows/fit-control-factory.h"
#include "app/form/rows/fit-reference-control.h"
#include "app/form/rows/fit-side-button.h"
#include "app/form/rows/fit-static-control.h"
#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-plain-text.h"
#include "app/widgets/fit-scroll.h"
#include "app/widgets/fit-twin-label.h"
#include "app/widgets/fit-ui-file.h"
#include "base/fit-text.h"
#include "model/form/fit-field-sort.h"
#include "model/form/fit-room-field.h"

#define INDENT 14
#define MAX_INDENTS 3

G_DEFINE_FINAL_TYPE (FitFieldRow, fit_field_row, GTK_TYPE_BOX)

static const FitValue *
get_value_for_control (const FitField *field)
{
  return fit_field_stands_apart (field) ? NULL : field->value;
}

static void
show_field (FitFieldRow *self)
{
  self->was_typed_in = FALSE;
  if (self->field->is_mixed)
    fit_control_show_mixed (self->control);
  else
    fit_control_show_value (self->control, get_value_for_control (self->field));
}

static gboolean
shows_field (FitFieldRow *self)
{
  return fit_control_is_mixed (self->control) == self->field->is_mixed &&
         fit_value_identical (fit_control_get_shown (self->control),
                              get_value_for_control (self->field));
}

static void
show_error (FitFieldRow *self, const GError *error)
{
  if (error == NULL && !gtk_widget_get_visible (GTK_WIDGET (self->error_label)))
    return;
  fit_plain_text_show (self->error_label, error != NULL ? error->message : NULL);
  fit_control_set_error (self->control, error != NULL ? error->message : NULL);
}

/* It follows what is being typed, as long as that makes sense. */
static void
update_chart (FitFieldRow *self)
{
  g_autoptr (FitValue) table = NULL;

  if (self->chart != NULL && fit_subject_prepare_form (self->subject) &&
      fit_control_read (self->control, &table, NULL))
    fit_chart_view_show (self->chart,
                         fit_chart_new (fit_subject_get_form (self->subject), self->field, table,
                                        fit_subject_get_notation (self->subject)->units,
                                        fit_language_get_second ()));
}

static void
follow_typing (FitFieldRow *self)
{
  update_chart (self);
  if (!fit_field_row_is_dirty (self))
    show_error (self, NULL);
  gtk_widget_activate_action (GTK_WIDGET (self), "form.typed", NULL);
}

static void
on_typed (FitFieldRow *self)
{
  self->was_typed_in = TRUE;
  follow_typing (self);
}

void
fit_field_row_restore (FitFieldRow *self)
{
  if (self->control == NULL)
    return;
  show_field (self);
  follow_typing (self);
}

static gboolean
is_other_kind (const FitField *field, const FitValue *value)
{
  return fit_field_is_attribute (field, FIT_ATTRIBUTE_KIND) &&
         g_strcmp0 (fit_value_get_text (value), FIT_KIND_USER_DEFINED) == 0;
}

static gboolean
conclude_edit (FitFieldRow *self, const GError *error)
{
  if (error == NULL)
    fit_field_row_restore (self);
  else
    show_error (self, error);
  return error == NULL;
}

/* A long edit need not be over when this returns. */
static gboolean
write_control (FitFieldRow *self)
{
  /* An edit may take this row off the form. */
  G_GNUC_UNUSED g_autoptr (FitFieldRow) kept = g_object_ref (self);
  g_autoptr (FitValue) value = NULL;
  g_autoptr (GError) error = NULL;
  gboolean is_picked =
      FIT_IS_CHOICE_CONTROL (self->control) || FIT_IS_BOOLEAN_CONTROL (self->control);

  if (fit_control_read (self->control, &value, &error))
    {
      if (is_other_kind (self->field, value))
        fit_other_kind_dialog_present (self->subject);
      /* Spaces typed into a mixed field must not wipe what it stands for. */
      else if (value != NULL || !self->field->is_mixed || is_picked)
        fit_subject_set (self->subject, self->field, value, &error);
    }
  return conclude_edit (self, error);
}

gboolean
fit_field_row_commit (FitFieldRow *self)
{
  return !fit_field_row_is_dirty (self) || write_control (self);
}

static gboolean
is_stored_irregularly (const FitField *field)
{
  return field->sort == FIT_FIELD_PROPERTY && field->origin == FIT_ORIGIN_OWN &&
         !fit_field_stands_apart (field) &&
         ((field->irregularities &
           (FIT_IRREGULAR_KIND | FIT_IRREGULAR_TWICE | FIT_IRREGULAR_PLACES_DIFFER)) != 0 ||
          !fit_value_identical (field->stored_value, field->value));
}

/* Confirming the value that shows, by picking or typing it again, is an edit too. */
gboolean
fit_field_row_confirm (FitFieldRow *self)
{
  g_autoptr (FitFieldRow) row = g_object_ref (self);
  gboolean is_edit = fit_field_row_is_dirty (row) ||
                     (row->was_typed_in && fit_subject_get_only (row->subject) != NULL &&
                      is_stored_irregularly (row->field));

  if (!is_edit || write_control (row))
    return TRUE;
  /* The error makes the row taller, and may lie below the edge. */
  fit_scroll_into_view (GTK_WIDGET (row));
  return FALSE;
}

gboolean
fit_field_row_check_part (FitFieldRow *self, GtkWidget *inner)
{
  GtkWidget *part = gtk_widget_get_ancestor (inner, FIT_TYPE_CONTROL);
  g_autoptr (FitValue) value = NULL;
  g_autoptr (GError) error = NULL;

  if (part == NULL || fit_control_read (FIT_CONTROL (part), &value, &error))
    return TRUE;
  show_error (self, error);
  fit_scroll_into_view (GTK_WIDGET (self));
  return FALSE;
}

static void
on_finished (FitFieldRow *self)
{
  self->was_typed_in = TRUE;
  fit_field_row_confirm (self);
}

static void
run_action (GtkWidget *widget, const char *action, GVariant *parameter)
{
  g_autoptr (FitFieldRow) self = g_object_ref (FIT_FIELD_ROW (widget));
  g_autoptr (GError) error = NULL;

  /* The button that was pressed is about to go, and the focus must stay in the row. */
  gtk_menu_button_popdown (self->menu_button);
  fit_field_row_restore (self);
  fit_field_row_focus (self);
  if (g_str_equal (action, "field.revert"))
    fit_subject_revert (self->subject, self->field, &error);
  else
    fit_subject_set (self->subject, self->field, NULL, &error);
  conclude_edit (self, error);
}

static gboolean
on_escape (GtkWidget *widget, GVariant *arguments, gpointer user_data)
{
  FitFieldRow *self = FIT_FIELD_ROW (widget);
  gboolean had_effect = fit_field_row_is_dirty (self);

  fit_field_row_restore (self);
  return had_effect;
}

static void
commit_if_left (gpointer user_data)
{
  FitFieldRow *self = user_data;
  GtkRoot *root = gtk_widget_get_root (GTK_WIDGET (self));
  GtkWidget *focus = root != NULL ? gtk_root_get_focus (root) : NULL;

  self->leave_source = 0;
  /* Turning to another window, say to read a data sheet, is not leaving the field. Nor is reading
   * its help. */
  if (root != NULL && fit_field_row_is_dirty (self) &&
      (focus == NULL || (!gtk_widget_is_ancestor (focus, GTK_WIDGET (self->control)) &&
                         !gtk_widget_is_ancestor (focus, GTK_WIDGET (self->menu_button)))))
    write_control (self);
}

static void
on_leave (FitFieldRow *self)
{
  /* An edit changes widgets, which GTK cannot take while it is moving the focus. */
  if (self->leave_source == 0 && gtk_widget_get_root (GTK_WIDGET (self)) != NULL)
    self->leave_source = g_idle_add_once (commit_if_left, self);
}

static void
fill_popover (GtkMenuButton *button, gpointer user_data)
{
  fit_field_popover_attach (button, user_data, FIT_FIELD_ROW (user_data)->subject,
                            FIT_FIELD_ROW (user_data)->field);
}

static GStrv
list_names (gpointer source, const FitDataType *type, GStrv *notes)
{
  FitFieldRow *self = source;
  FitDocument *document = fit_subject_get_document (self->subject);

  if (self->field->sort == FIT_FIELD_ROOM)
    return fit_room_field_list_choices (document, fit_subject_get_terminals (self->subject), notes);
  return fit_document_list_names (document, type);
}

static FitControl *
make_control (const FitField *field, const FitControlSetup *setup)
{
  if (field->is_read_only)
    return fit_control_new (FIT_TYPE_STATIC_CONTROL, setup);
  return field->sort == FIT_FIELD_ROOM ? fit_control_new (FIT_TYPE_REFERENCE_CONTROL, setup)
                                       : fit_control_new_for_spec (setup);
}

static void
add_control (FitFieldRow *self, const char *label)
{
  GtkEventController *focus = gtk_event_controller_focus_new ();
  FitControlSetup setup = {
    .spec = self->field->spec,
    .notation = *fit_subject_get_notation (self->subject),
    .label = label,
    .unit_name = self->field->unit_name,
    .takes_one_choice = fit_field_sort_get_info (self->field->sort)->takes_one_choice ||
                        self->field->spec.kind == FIT_VALUE_SINGLE,
    .list_names = list_names,
    .name_source = self,
  };

  self->control = make_control (self->field, &setup);
  show_field (self);
  g_signal_connect_object (self->control, "typed", G_CALLBACK (on_typed), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (self->control, "finished", G_CALLBACK (on_finished), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (focus, "leave", G_CALLBACK (on_leave), self, G_CONNECT_SWAPPED);
  gtk_widget_add_controller (GTK_WIDGET (self->control), focus);
  gtk_box_append (self->slot, GTK_WIDGET (self->control));
  if (!fit_chart_suits_field (self->field))
    return;
  self->chart = fit_chart_view_new (label);
  gtk_box_append (GTK_BOX (gtk_widget_get_parent (GTK_WIDGET (self->label))),
                  GTK_WIDGET (self->chart));
  update_chart (self);
}

static void
fit_field_row_dispose (GObject *object)
{
  g_clear_handle_id (&FIT_FIELD_ROW (object)->leave_source, g_source_remove);
  G_OBJECT_CLASS (fit_field_row_parent_class)->dispose (object);
}

static void
fit_field_row_finalize (GObject *object)
{
  g_object_unref (FIT_FIELD_ROW (object)->subject);
  fit_field_free (FIT_FIELD_ROW (object)->field);
  G_OBJECT_CLASS (fit_field_row_parent_class)->finalize (object);
}

static void
fit_field_row_class_init (FitFieldRowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = fit_field_row_dispose;
  G_OBJECT_CLASS (klass)->finalize = fit_field_row_finalize;
  widget_class->focus = fit_field_row_move_focus;
  gtk_widget_class_install_action (widget_class, "field.clear", NULL, run_action);
  gtk_widget_class_install_action (widget_class, "field.revert", NULL, run_action);
  gtk_widget_class_add_binding (widget_class, GDK_KEY_Escape, 0, on_escape, NULL);
}

static void
fit_field_row_init (FitFieldRow *self)
{
  g_autoptr (GtkBuilder) builder = fit_ui_file_apply (self, FIT_TYPE_FIELD_ROW, "form/field-row");

  FIT_UI_FILE_BIND (builder, self, label);
  FIT_UI_FILE_BIND (builder, self, caption);
  FIT_UI_FILE_BIND (builder, self, irregular_label);
  FIT_UI_FILE_BIND (builder, self, required_label);
  FIT_UI_FILE_BIND (builder, self, findings);
  FIT_UI_FILE_BIND (builder, self, error_label);
  FIT_UI_FILE_BIND (builder, self, reset_button);
  FIT_UI_FILE_BIND (builder, self, revert_button);
  FIT_UI_FILE_BIND (builder, self, menu_button);
  FIT_UI_FILE_BIND (builder, self, slot);
  fit_side_button_mark (self->reset_button, _ ("Use the Type’s Value"));
  fit_side_button_mark (self->revert_button, _ ("Revert to the Saved Value"));
  gtk_menu_button_set_create_popup_func (self->menu_button, fill_popover, self, NULL);
}

FitFieldRow *
fit_field_row_new (FitSubject *subject, const FitField *field)
{
  FitFieldRow *self = g_object_new (FIT_TYPE_FIELD_ROW, NULL);
  g_autofree char *label = fit_text_printable (fit_field_get_label (field, NULL));
  int depth = (int) g_strv_length (field->path) - 1;

  self->subject = g_object_ref (subject);
  self->field = fit_field_copy (field);
  FIT_SHOW_TWIN (self->label, fit_field_get_label (field, NULL));
  gtk_widget_set_margin_start (GTK_WIDGET (self->label), INDENT * MIN (depth, MAX_INDENTS));
  fit_accessible_name_part (self->menu_button, label, C_ ("part of a field", "help and options"));
  fit_accessible_name_part (self->revert_button, label, C_ ("part of a field", "revert"));
  fit_accessible_name_part (self->reset_button, label,
                            C_ ("part of a field", "use the type’s value"));
  if (field->spec.kind == FIT_VALUE_COMPLEX)
    gtk_widget_add_css_class (GTK_WIDGET (self->label), "heading");
  else
    add_control (self, label);
  fit_field_row_update_notes (self);
  return self;
}

const FitField *
fit_field_row_get_field (FitFieldRow *self)
{
  return self->field;
}

gboolean
fit_field_row_fits (FitFieldRow *self, const FitField *field)
{
  const FitField *own = self->field;

  return g_str_equal (own->key, field->key) && own->is_read_only == field->is_read_only &&
         own->spec.kind == field->spec.kind && own->spec.type == field->spec.type &&
         own->spec.second_type == field->spec.second_type &&
         own->spec.is_period == field->spec.is_period &&
         g_strcmp0 (own->unit_name, field->unit_name) == 0 &&
         fit_value_identical (own->spec.choices, field->spec.choices);
}

void
fit_field_row_update (FitFieldRow *self, FitSubject *subject, const FitField *field)
{
  gboolean is_new_subject = g_set_object (&self->subject, subject);

  fit_field_free (self->field);
  self->field = fit_field_copy (field);
  fit_field_row_update_notes (self);
  if (self->control == NULL)
    return;
  if (is_new_subject || (!fit_field_row_is_dirty (self) && !shows_field (self)))
    {
      show_field (self);
      show_error (self, NULL);
    }
  update_chart (self);
}

gboolean
fit_field_row_is_dirty (FitFieldRow *self)
{
  return self->control != NULL && fit_control_is_dirty (self->control);
}

GVariant *
fit_field_row_get_draft (FitFieldRow *self)
{
  return fit_control_get_draft (self->control);
}

void
fit_field_row_set_draft (FitFieldRow *self, GVariant *draft)
{
  g_autoptr (FitValue) value = NULL;
  g_autoptr (GError) error = NULL;

  fit_control_set_draft (self->control, draft);
  if (fit_control_read (self->control, &value, &error))
    fit_subject_try (self->subject, self->field, value, &error);
  show_error (self, error);
}
