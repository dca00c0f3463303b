#include "app/form/rows/fit-table-control.h"

#include "app/form/rows/fit-control-factory.h"
#include "app/form/rows/fit-side-button.h"
#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-plain-text.h"
#include "app/widgets/fit-tooltip.h"
#include "app/widgets/fit-ui-file.h"
#include "base/fit-error.h"

#define MAX_COLUMNS 2
#define NEW_ROW G_MAXUINT
/* Rows past these are kept as they are, and have no widgets. */
#define MAX_SHOWN_ROWS 200

typedef struct
{
  GtkWidget *box;
  GtkWidget *remove_button;
  FitControl *cells[MAX_COLUMNS];
  guint source; /* its row in the value that was shown, or NEW_ROW */
} Row;

struct _FitTableControl
{
  FitControl parent_instance;
  GtkBox *row_box;
  GtkLabel *rest_label;
  GtkWidget *add_button;
  GArray *rows; /* Row */
  guint n_columns;
};

G_DEFINE_FINAL_TYPE (FitTableControl, fit_table_control, FIT_TYPE_CONTROL)

static Row *
get_row (FitTableControl *self, guint index)
{
  return &g_array_index (self->rows, Row, index);
}

static guint
count_stored_rows (FitTableControl *self)
{
  const FitValue *shown = fit_control_get_shown (FIT_CONTROL (self));

  return shown != NULL ? shown->n_items / self->n_columns : 0;
}

static guint
count_shown_rows (FitTableControl *self)
{
  return MIN (count_stored_rows (self), MAX_SHOWN_ROWS);
}

static char *
name_cell (FitTableControl *self, guint row, guint column)
{
  const char *label = fit_control_get_setup (FIT_CONTROL (self))->label;

  if (self->n_columns == 1)
    /* Translators: %s is the name of a field that holds a list. */
    return g_strdup_printf (_ ("%s, row %u"), label, row + 1);
  /* Translators: %s is the name of a field that holds a table. */
  return g_strdup_printf (_ ("%s, row %u, column %u"), label, row + 1, column + 1);
}

static void
remove_row (FitTableControl *self, guint index)
{
  Row row = *get_row (self, index);

  if (gtk_widget_get_focus_child (row.box) != NULL)
    gtk_widget_grab_focus (self->add_button);
  for (guint column = 0; column < self->n_columns; column++)
    fit_control_remove_part (FIT_CONTROL (self), row.cells[column]);
  g_array_remove_index (self->rows, index);
  gtk_box_remove (self->row_box, row.box);
}

static void
fill_row (FitTableControl *self, Row *row, guint source)
{
  const FitValue *value = source != NEW_ROW ? fit_control_get_shown (FIT_CONTROL (self)) : NULL;

  row->source = source;
  for (guint column = 0; column < self->n_columns; column++)
    fit_control_show_item (row->cells[column], value,
                           value != NULL ? source * self->n_columns + column : 0);
}

/* The later rows' contents move up and the last row goes, so that each row keeps its name. */
static void
on_remove_clicked (GtkWidget *button, FitTableControl *self)
{
  guint index = 0;

  while (get_row (self, index)->remove_button != button)
    index++;
  for (; index + 1 < self->rows->len; index++)
    {
      Row *next = get_row (self, index + 1);

      fill_row (self, get_row (self, index), next->source);
      for (guint column = 0; column < self->n_columns; column++)
        {
          g_autoptr (GVariant) draft =
              g_variant_ref_sink (fit_control_get_draft (next->cells[column]));

          fit_control_set_draft (get_row (self, index)->cells[column], draft);
        }
    }
  remove_row (self, index);
  fit_control_emit_finished (FIT_CONTROL (self));
}

static Row *
append_row (FitTableControl *self)
{
  FitControl *control = FIT_CONTROL (self);
  guint index = self->rows->len;
  /* Translators: a button. %s is the name of a field that holds a list or a table. */
  g_autofree char *remove_name =
      g_strdup_printf (_ ("%s, remove row %u"), fit_control_get_setup (control)->label, index + 1);
  Row row = { .box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6),
              .remove_button = gtk_button_new_from_icon_name ("list-remove-symbolic") };

  for (guint column = 0; column < self->n_columns; column++)
    {
      g_autofree char *name = name_cell (self, index, column);
      FitControlSetup setup = fit_control_get_item_setup (control, column, name);

      row.cells[column] = fit_control_new_for_spec (&setup);
      fit_control_add_part (control, row.cells[column]);
      gtk_box_append (GTK_BOX (row.box), GTK_WIDGET (row.cells[column]));
    }
  gtk_widget_add_css_class (row.remove_button, "flat");
  fit_tooltip_set (row.remove_button, _ ("Remove Row"));
  fit_side_button_mark (row.remove_button, _ ("Remove Row"));
  fit_accessible_set_name (row.remove_button, remove_name);
  g_signal_connect_object (row.remove_button, "clicked", G_CALLBACK (on_remove_clicked), self, 0);
  gtk_box_append (GTK_BOX (row.box), row.remove_button);
  gtk_box_append (self->row_box, row.box);
  g_array_append_val (self->rows, row);
  return get_row (self, index);
}

static void
resize (FitTableControl *self, guint n_rows)
{
  while (self->rows->len > n_rows)
    remove_row (self, self->rows->len - 1);
  while (self->rows->len < n_rows)
    append_row (self);
}

static void
on_add_clicked (FitTableControl *self)
{
  Row *row = append_row (self);

  fill_row (self, row, NEW_ROW);
  fit_control_focus (row->cells[0]);
}

/* Typing on Add Row begins one. The key itself goes there, so that an input method sees it. */
static void
take_letters (FitControl *control, const char *typed, GtkEventControllerKey *keys)
{
  GtkWidget *focus;

  on_add_clicked (FIT_TABLE_CONTROL (control));
  focus = gtk_root_get_focus (gtk_widget_get_root (GTK_WIDGET (control)));
  if (GTK_IS_TEXT (focus))
    gtk_event_controller_key_forward (keys, focus);
}

static void
build (FitControl *control)
{
  FitTableControl *self = FIT_TABLE_CONTROL (control);
  const FitControlSetup *setup = fit_control_get_setup (control);
  g_autoptr (GtkBuilder) builder =
      fit_ui_file_apply (self, FIT_TYPE_TABLE_CONTROL, "form/rows/table-control");
  /* Translators: a button. %s is the name of a field that holds a list or a table. */
  g_autofree char *add_name = g_strdup_printf (_ ("%s, add row"), setup->label);

  FIT_UI_FILE_BIND (builder, self, row_box);
  FIT_UI_FILE_BIND (builder, self, rest_label);
  FIT_UI_FILE_BIND (builder, self, add_button);
  self->n_columns = setup->spec.kind == FIT_VALUE_TABLE ? MAX_COLUMNS : 1;
  fit_accessible_set_name (self->add_button, add_name);
  fit_control_add_input (control, self->add_button);
  g_signal_connect_object (self->add_button, "clicked", G_CALLBACK (on_add_clicked), self,
                           G_CONNECT_SWAPPED);
}

static void
show_value (FitControl *control, const FitValue *value)
{
  FitTableControl *self = FIT_TABLE_CONTROL (control);
  guint n_rest = count_stored_rows (self) - count_shown_rows (self);
  g_autofree char *rest =
      g_strdup_printf (fit_ngettext ("%u more row is kept but not shown.",
                                     "%u more rows are kept but not shown.", n_rest),
                       n_rest);

  resize (self, count_shown_rows (self));
  for (guint i = 0; i < self->rows->len; i++)
    fill_row (self, get_row (self, i), i);
  if (fit_control_is_mixed (control))
    fit_plain_text_show (self->rest_label,
                         _ ("Mixed. Rows that you add here replace those of each terminal."));
  else
    fit_plain_text_show (self->rest_label, n_rest > 0 ? rest : NULL);
}

static gboolean
is_dirty (FitControl *control)
{
  FitTableControl *self = FIT_TABLE_CONTROL (control);
  guint n_kept = 0;

  for (guint i = 0; i < self->rows->len; i++)
    n_kept += get_row (self, i)->source != NEW_ROW;
  return n_kept != count_shown_rows (self) ||
         FIT_CONTROL_CLASS (fit_table_control_parent_class)->is_dirty (control);
}

static gboolean
is_blank (FitControl *cell)
{
  g_autoptr (FitValue) value = NULL;

  return fit_control_read (cell, &value, NULL) && fit_value_is_empty (value);
}

static guint
count_blank_cells (FitTableControl *self, const Row *row)
{
  guint count = 0;

  for (guint column = 0; column < self->n_columns; column++)
    count += is_blank (row->cells[column]) ? 1 : 0;
  return count;
}

static gboolean
read_value (FitControl *control, FitValue **value, GError **error)
{
  FitTableControl *self = FIT_TABLE_CONTROL (control);
  const FitValue *shown = fit_control_get_shown (control);
  g_autoptr (FitValue) table = fit_value_new (fit_control_get_setup (control)->spec.kind);

  for (guint i = 0; i < self->rows->len; i++)
    {
      guint n_blank = count_blank_cells (self, get_row (self, i));

      if (n_blank == self->n_columns)
        continue;
      if (n_blank > 0)
        return fit_fail (error, FIT_ERROR_INVALID, _ ("Row %u needs a value in both columns."),
                         i + 1);
      for (guint column = 0; column < self->n_columns; column++)
        if (!fit_control_read_item (get_row (self, i)->cells[column], table, error))
          return FALSE;
    }
  for (guint i = count_shown_rows (self) * self->n_columns; shown != NULL && i < shown->n_items;
       i++)
    fit_value_append (table, &shown->items[i]);

  if (table->n_items > 0)
    *value = g_steal_pointer (&table);
  return TRUE;
}

/* A pick in the first cell of a row goes on to the second, if that is still to be filled in. */
static void
part_finished (FitControl *control, FitControl *part)
{
  FitTableControl *self = FIT_TABLE_CONTROL (control);

  for (guint i = 0; self->n_columns == MAX_COLUMNS && i < self->rows->len; i++)
    {
      const Row *row = get_row (self, i);

      if (row->cells[0] == part && !is_blank (part) && is_blank (row->cells[1]))
        {
          fit_control_focus (row->cells[1]);
          return;
        }
    }
  fit_control_emit_finished (control);
}

static GVariant *
get_draft (FitControl *control)
{
  FitTableControl *self = FIT_TABLE_CONTROL (control);
  GVariantBuilder sources;

  g_variant_builder_init (&sources, G_VARIANT_TYPE ("au"));
  for (guint i = 0; i < self->rows->len; i++)
    g_variant_builder_add (&sources, "u", get_row (self, i)->source);
  return g_variant_new ("(auv)", &sources,
                        FIT_CONTROL_CLASS (fit_table_control_parent_class)->get_draft (control));
}

static void
set_draft (FitControl *control, GVariant *draft)
{
  FitTableControl *self = FIT_TABLE_CONTROL (control);
  g_autoptr (GVariant) sources = NULL;
  g_autoptr (GVariant) cells = NULL;

  g_variant_get (draft, "(@auv)", &sources, &cells);
  resize (self, (guint) g_variant_n_children (sources));
  for (guint i = 0; i < self->rows->len; i++)
    {
      guint source;

      g_variant_get_child (sources, i, "u", &source);
      fill_row (self, get_row (self, i), source);
    }
  FIT_CONTROL_CLASS (fit_table_control_parent_class)->set_draft (control, cells);
}

static void
fit_table_control_finalize (GObject *object)
{
  g_array_unref (FIT_TABLE_CONTROL (object)->rows);
  G_OBJECT_CLASS (fit_table_control_parent_class)->finalize (object);
}

static void
fit_table_control_class_init (FitTableControlClass *klass)
{
  FitControlClass *control_class = FIT_CONTROL_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = fit_table_control_finalize;
  control_class->build = build;
  control_class->show_value = show_value;
  control_class->is_dirty = is_dirty;
  control_class->read = read_value;
  control_class->take_letters = take_letters;
  control_class->part_finished = part_finished;
  control_class->get_draft = get_draft;
  control_class->set_draft = set_draft;
}

static void
fit_table_control_init (FitTableControl *self)
{
  self->rows = g_array_new (FALSE, FALSE, sizeof (Row));
}
