#include "app/table/fit-condition-editor.h"

#include <string.h>

#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-calendar.h"
#include "app/widgets/fit-plain-text.h"
#include "app/widgets/fit-style.h"
#include "app/widgets/fit-ui-file.h"
#include "app/widgets/fit-wrap-layout.h"
#include "base/fit-text.h"
#include "model/query/fit-end-date.h"
#include "model/views/fit-column-offer.h"
#include "schema/fit-date.h"

#define MAX_VALUES 40
#define DATA_KEY "fit-condition-data"

static const FitOperator comparisons[] = { FIT_OPERATOR_EQUAL, FIT_OPERATOR_NOT_EQUAL,
                                           FIT_OPERATOR_CONTAINS, FIT_OPERATOR_BELOW,
                                           FIT_OPERATOR_ABOVE };

/* They follow the calendar, so a saved view stays true. */
static const struct
{
  const char *label;
  FitOperator op;
  int count;
} periods[] = {
  { N_ ("Already Past"), FIT_OPERATOR_PAST },
  { N_ ("Within a Year"), FIT_OPERATOR_WITHIN, FIT_END_DATE_SOON_MONTHS },
  { N_ ("This Year"), FIT_OPERATOR_IN_YEAR, 0 },
  { N_ ("Next Year"), FIT_OPERATOR_IN_YEAR, 1 },
};

struct _FitConditionEditor
{
  GtkBox parent_instance;

  GtkLabel *title;
  GtkBox *operators;
  GtkEditable *entry;
  GtkLabel *unit;
  GtkToggleButton *calendar_button;
  GtkLabel *refusal;
  AdwBin *calendar;
  GtkWidget *offers;
  GtkBox *ready;
  GtkBox *values;
  GtkLabel *more;

  FitGridColumn *column;
  FitNotation notation;
  FitOperator op;
  GPtrArray *texts; /* the values to pick from */
};

G_DEFINE_FINAL_TYPE (FitConditionEditor, fit_condition_editor, GTK_TYPE_BOX)

static void
show_refusal (FitConditionEditor *self, const char *text)
{
  fit_plain_text_show (self->refusal, text);
  fit_accessible_set_standing (self->entry, text, text != NULL);
  fit_style_set_class (self->entry, "error", text != NULL);
}

static void
compare_with (FitConditionEditor *self, FitOperator op, const char *text)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (FitCondition) condition =
      fit_condition_parse (self->column, op, text, &self->notation, &error);

  if (condition != NULL)
    g_signal_emit_by_name (self, "chosen", condition);
  else
    {
      show_refusal (self, error->message);
      gtk_entry_grab_focus_without_selecting (GTK_ENTRY (self->entry));
    }
}

static void
on_text_given (FitConditionEditor *self, const char *text)
{
  compare_with (self, self->op, text);
}

static void
on_apply (FitConditionEditor *self)
{
  on_text_given (self, gtk_editable_get_text (self->entry));
}

/* Whoever picks a whole value means that one. */
static void
on_value_clicked (GObject *button, FitConditionEditor *self)
{
  compare_with (self, self->op == FIT_OPERATOR_CONTAINS ? FIT_OPERATOR_EQUAL : self->op,
                g_object_get_data (button, DATA_KEY));
}

static void
on_ready_clicked (GObject *button, FitConditionEditor *self)
{
  g_signal_emit_by_name (self, "chosen", g_object_get_data (button, DATA_KEY));
}

static GtkWidget *
make_label (const char *text)
{
  GtkWidget *label =
      g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_MIDDLE,
                    "max-width-chars", 1, "hexpand", TRUE, NULL);

  fit_plain_text_set_language (label);
  fit_plain_text_show_line (GTK_LABEL (label), text);
  return label;
}

/* @note may be NULL. */
static GObject *
add_row (GtkBox *list, const char *text, const char *note)
{
  GtkBox *line = GTK_BOX (gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6));
  GtkWidget *row = g_object_new (GTK_TYPE_BUTTON, "has-frame", FALSE, "child", line, NULL);
  g_autofree char *name = fit_text_printable (text);

  gtk_box_append (line, make_label (text));
  if (note != NULL)
    {
      gtk_box_append (line, gtk_label_new (note));
      gtk_widget_add_css_class (gtk_widget_get_last_child (GTK_WIDGET (line)), "dim-label");
      fit_accessible_set_description (row, note);
    }
  fit_accessible_set_name (row, name);
  gtk_box_append (list, row);
  return G_OBJECT (row);
}

/* Takes @condition. */
static void
add_ready (FitConditionEditor *self, const char *label, const char *note, FitCondition *condition)
{
  GObject *row = add_row (self->ready, label, note);

  g_object_set_data_full (row, DATA_KEY, condition, (GDestroyNotify) fit_condition_free);
  g_signal_connect_object (row, "clicked", G_CALLBACK (on_ready_clicked), self, 0);
}

static void
add_ready_conditions (FitConditionEditor *self)
{
  const FitOperator states[] = { FIT_OPERATOR_MISSING, FIT_OPERATOR_PRESENT };
  const char *key = self->column->key;
  GDate today = fit_end_date_get_today ();

  for (gsize i = 0; fit_grid_column_is_date (self->column) && i < G_N_ELEMENTS (periods); i++)
    {
      g_autofree char *year = g_strdup_printf ("%d", g_date_get_year (&today) + periods[i].count);

      add_ready (self, _ (periods[i].label), periods[i].op == FIT_OPERATOR_IN_YEAR ? year : NULL,
                 periods[i].op == FIT_OPERATOR_PAST
                     ? fit_condition_new (key, periods[i].op, NULL)
                     : fit_condition_new_count (key, periods[i].op, periods[i].count));
    }
  for (gsize i = 0; i < G_N_ELEMENTS (states); i++)
    add_ready (self, fit_operator_get_label (states[i], self->column), NULL,
               fit_condition_new (key, states[i], NULL));
}

/* Those that have @typed in them. */
static void
show_values (FitConditionEditor *self, const char *typed)
{
  g_autofree char *wanted = fit_text_fold (typed);
  g_autofree char *more = NULL;
  guint n_found = 0;
  GtkWidget *child;

  while ((child = gtk_widget_get_first_child (GTK_WIDGET (self->values))) != NULL)
    gtk_box_remove (self->values, child);
  for (guint i = 0; i < self->texts->len; i++)
    {
      g_autofree char *folded = *wanted != '\0' ? fit_text_fold (self->texts->pdata[i]) : NULL;
      GObject *row;

      if ((folded != NULL && strstr (folded, wanted) == NULL) || ++n_found > MAX_VALUES)
        continue;
      row = add_row (self->values, self->texts->pdata[i], NULL);
      g_object_set_data (row, DATA_KEY, self->texts->pdata[i]);
      g_signal_connect_object (row, "clicked", G_CALLBACK (on_value_clicked), self, 0);
    }
  if (n_found > MAX_VALUES)
    more = g_strdup_printf (fit_ngettext ("%u more. Type to find it.", "%u more. Type to find one.",
                                          n_found - MAX_VALUES),
                            n_found - MAX_VALUES);
  gtk_widget_set_visible (GTK_WIDGET (self->values), n_found > 0);
  fit_plain_text_show (self->more, more);
}

static void
on_typed (FitConditionEditor *self)
{
  show_refusal (self, NULL);
  show_values (self, gtk_editable_get_text (self->entry));
}

static void
on_operator_toggled (GtkToggleButton *button, FitConditionEditor *self)
{
  if (!gtk_toggle_button_get_active (button))
    return;
  self->op = GPOINTER_TO_INT (g_object_get_data (G_OBJECT (button), DATA_KEY));
  show_refusal (self, NULL);
}

/* What people mostly ask of such a column. */
static FitOperator
choose_operator (const FitGridColumn *column)
{
  FitOperator wish = fit_grid_column_is_date (column) ? FIT_OPERATOR_BELOW : FIT_OPERATOR_ABOVE;

  if (column->field != NULL && column->field->spec.choices != NULL)
    return FIT_OPERATOR_EQUAL;
  if (fit_operator_suits (FIT_OPERATOR_CONTAINS, column))
    return FIT_OPERATOR_CONTAINS;
  return fit_operator_suits (wish, column) ? wish : FIT_OPERATOR_EQUAL;
}

static void
add_operators (FitConditionEditor *self)
{
  GtkWidget *first = NULL;

  for (gsize i = 0; i < G_N_ELEMENTS (comparisons); i++)
    {
      const char *label = fit_operator_get_label (comparisons[i], self->column);
      GtkWidget *button;

      if (!fit_operator_suits (comparisons[i], self->column))
        continue;
      button = g_object_new (GTK_TYPE_TOGGLE_BUTTON, "label", label, "has-frame", FALSE, "group",
                             first, "active", comparisons[i] == self->op, NULL);
      first = first != NULL ? first : button;
      fit_accessible_set_name (button, label);
      fit_plain_text_set_language (gtk_button_get_child (GTK_BUTTON (button)));
      g_object_set_data (G_OBJECT (button), DATA_KEY, GINT_TO_POINTER (comparisons[i]));
      g_signal_connect_object (button, "toggled", G_CALLBACK (on_operator_toggled), self, 0);
      gtk_box_append (self->operators, button);
    }
}

/* In place of the ready conditions: a popover within a popover would keep the outer one open. */
static void
on_calendar_toggled (FitConditionEditor *self)
{
  gboolean is_open = gtk_toggle_button_get_active (self->calendar_button);

  if (is_open)
    {
      g_autofree char *date =
          fit_date_parse (gtk_editable_get_text (self->entry), &self->notation, NULL);
      GtkWidget *calendar = fit_calendar_new (date);

      g_signal_connect_object (calendar, "picked", G_CALLBACK (on_text_given), self,
                               G_CONNECT_SWAPPED);
      adw_bin_set_child (self->calendar, calendar);
    }
  gtk_widget_set_visible (GTK_WIDGET (self->calendar), is_open);
  gtk_widget_set_visible (self->offers, !is_open);
}

static void
on_back (FitConditionEditor *self)
{
  g_signal_emit_by_name (self, "left");
}

static gboolean
fit_condition_editor_grab_focus (GtkWidget *widget)
{
  return gtk_widget_grab_focus (GTK_WIDGET (FIT_CONDITION_EDITOR (widget)->entry));
}

static void
fit_condition_editor_finalize (GObject *object)
{
  fit_grid_column_free (FIT_CONDITION_EDITOR (object)->column);
  g_ptr_array_unref (FIT_CONDITION_EDITOR (object)->texts);
  G_OBJECT_CLASS (fit_condition_editor_parent_class)->finalize (object);
}

static void
fit_condition_editor_class_init (FitConditionEditorClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = fit_condition_editor_finalize;
  GTK_WIDGET_CLASS (klass)->grab_focus = fit_condition_editor_grab_focus;
  g_signal_new ("chosen", FIT_TYPE_CONDITION_EDITOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                G_TYPE_NONE, 1, G_TYPE_POINTER);
  g_signal_new ("left", FIT_TYPE_CONDITION_EDITOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                G_TYPE_NONE, 0);
  g_type_ensure (FIT_TYPE_WRAP_LAYOUT);
}

static void
fit_condition_editor_init (FitConditionEditor *self)
{
  g_autoptr (GtkBuilder) builder =
      fit_ui_file_apply (self, FIT_TYPE_CONDITION_EDITOR, "table/condition-editor");

  FIT_UI_FILE_BIND (builder, self, title);
  FIT_UI_FILE_BIND (builder, self, operators);
  FIT_UI_FILE_BIND (builder, self, entry);
  FIT_UI_FILE_BIND (builder, self, unit);
  FIT_UI_FILE_BIND (builder, self, calendar_button);
  FIT_UI_FILE_BIND (builder, self, refusal);
  FIT_UI_FILE_BIND (builder, self, calendar);
  FIT_UI_FILE_BIND (builder, self, offers);
  FIT_UI_FILE_BIND (builder, self, ready);
  FIT_UI_FILE_BIND (builder, self, values);
  FIT_UI_FILE_BIND (builder, self, more);
  fit_ui_file_connect (builder, "back", "clicked", G_CALLBACK (on_back), self);
  fit_ui_file_connect (builder, "apply", "clicked", G_CALLBACK (on_apply), self);
  fit_ui_file_connect (builder, "entry", "activate", G_CALLBACK (on_apply), self);
  fit_ui_file_connect (builder, "calendar_button", "toggled", G_CALLBACK (on_calendar_toggled),
                       self);
}

static void
start_from (FitConditionEditor *self, const FitCondition *former)
{
  for (gsize i = 0; i < G_N_ELEMENTS (comparisons); i++)
    if (former->op == comparisons[i])
      {
        g_autofree char *text = fit_condition_format_value (former, self->column, &self->notation);

        self->op = former->op;
        gtk_editable_set_text (self->entry, text);
      }
}

GtkWidget *
fit_condition_editor_new (FitGrid *grid, FitGridColumn *column, const FitCondition *former)
{
  FitConditionEditor *self = g_object_new (FIT_TYPE_CONDITION_EDITOR, NULL);
  gboolean is_date = fit_grid_column_is_date (column);

  self->column = column;
  self->notation = *fit_grid_get_notation (grid);
  self->op = choose_operator (column);
  self->texts = fit_column_offer_list_values (grid, column);
  if (former != NULL)
    start_from (self, former);
  gtk_label_set_text (self->title, column->label);
  fit_plain_text_show (self->unit, column->unit);
  gtk_widget_set_visible (GTK_WIDGET (self->calendar_button), is_date);
  if (is_date)
    gtk_entry_set_placeholder_text (GTK_ENTRY (self->entry), _ ("YYYY-MM-DD"));
  add_operators (self);
  add_ready_conditions (self);
  show_values (self, "");
  g_signal_connect_object (self->entry, "changed", G_CALLBACK (on_typed), self, G_CONNECT_SWAPPED);
  return GTK_WIDGET (self);
}
