/* What the cells and headings in sight show, to the eye and to screen readers. */

#include "app/table/fit-grid-view-private.h"

#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-style.h"
#include "app/widgets/fit-twin-label.h"
#include "app/workarounds/fit-inscription-leak.h"
#include "base/fit-facts.h"
#include "base/fit-text.h"
#include "schema/fit-labels.h"

/* More than a cell or a tooltip has room for. */
#define MAX_SHOWN_CHARACTERS 300

static char *
show_value (FitGridView *self, const FitGridCell *cell)
{
  g_autofree char *text = fit_grid_cell_format (cell, fit_grid_get_notation (self->grid), FALSE);

  if (g_utf8_strlen (text, -1) > MAX_SHOWN_CHARACTERS)
    *g_utf8_offset_to_pointer (text, MAX_SHOWN_CHARACTERS) = '\0';
  return fit_text_printable (text);
}

static const char *
get_second_set_label (const FitGridColumn *column)
{
  if (column->field == NULL || column->field->set_name == NULL)
    return NULL;
  return FIT_IN_SECOND_LANGUAGE (fit_label_set (column->field->set_name, NULL));
}

static char *
show_second_value (FitGridView *self, const FitGridCell *cell)
{
  if (cell->field == NULL)
    return NULL;
  return fit_twin_label_format_value (&cell->field->spec, cell->value,
                                      fit_grid_get_notation (self->grid));
}

static char *
describe_heading (const FitGridColumn *column)
{
  g_autofree char *set = fit_text_printable (column->set_label);
  g_autofree char *label = fit_twin_label_join (column->label, column->second_label);

  return fit_facts_join (label, column->unit, set);
}

/* Why the stored value is not one that the field can have, or NULL. */
static char *
describe_fault (const FitGridCell *cell)
{
  if (cell->field == NULL || cell->field->is_placeholder ||
      (cell->field->irregularities & FIT_IRREGULAR_VALUE) == 0)
    return NULL;
  return fit_field_describe_irregularities (cell->field);
}

static char *
describe_cell (FitGridView *self, FitSpot spot, const FitGridCell *cell, const char *value)
{
  const FitGridColumn *column = fit_grid_view_get_column (self, spot.column);
  const FitTerminal *terminal = fit_grid_get_rows (self->grid)->pdata[spot.row];
  g_autofree char *name = fit_text_printable (fit_terminal_get_title (terminal));
  g_autofree char *second = show_second_value (self, cell);
  g_autofree char *both = fit_twin_label_join (value, second);
  GString *line = g_string_new (name);

  fit_facts_append (line, column->label);
  fit_facts_append (line, both);
  if (cell->value != NULL && *column->unit != '\0' && cell->value->kind != FIT_VALUE_TABLE &&
      !(cell->field->irregularities & FIT_IRREGULAR_VALUE))
    g_string_append_printf (line, " %s", column->unit);

  if (cell->state == FIT_CELL_ABSENT)
    fit_facts_append (line, _ ("Does not apply"));
  else if (cell->state == FIT_CELL_INHERITED)
    fit_facts_append (line, _ ("From the type"));
  else if (cell->state == FIT_CELL_PLACEHOLDER || *value == '\0')
    fit_facts_append (line, _ ("Not set"));
  else if (cell->state == FIT_CELL_OWN && cell->field->type_value != NULL)
    fit_facts_append (line, _ ("Overrides the type"));
  if (cell->field != NULL && cell->field->is_required)
    fit_facts_append (line, _ ("Required"));
  return g_string_free (line, FALSE);
}

static char *
describe (FitGridView *self, FitSpot spot)
{
  g_autofree char *value = NULL;
  g_autofree char *line = NULL;
  g_autofree char *fault = NULL;
  FitGridCell cell;

  if (spot.row == FIT_HEADING_ROW)
    return describe_heading (fit_grid_view_get_column (self, spot.column));
  cell = fit_grid_get_cell (self->grid, spot.row, spot.column);
  value = show_value (self, &cell);
  line = describe_cell (self, spot, &cell, value);
  fault = describe_fault (&cell);
  return g_strjoin (" · ", line, fault, NULL);
}

char *
fit_grid_view_make_tooltip (FitGridView *self, FitSpot spot)
{
  const FitField *field = fit_grid_view_get_column (self, spot.column)->field;
  g_autofree char *line = describe (self, spot);
  const char *help, *second_help;

  if (spot.row != FIT_HEADING_ROW || field == NULL)
    return g_steal_pointer (&line);
  help = fit_field_get_help (field, NULL);
  second_help = FIT_IN_SECOND_LANGUAGE (fit_field_get_help (field, NULL));
  return g_strjoin ("\n", line, help, g_strcmp0 (help, second_help) != 0 ? second_help : NULL,
                    NULL);
}

char *
fit_grid_view_describe_cursor (FitGridView *self)
{
  return fit_grid_view_has_cells (self) ? describe (self, self->cursor) : g_strdup ("");
}

static GtkWidget *
make_text (GtkAccessibleRole role, const char *css_class)
{
  GtkWidget *text =
      g_object_new (GTK_TYPE_INSCRIPTION, "accessible-role", role, "min-chars", 0, "text-overflow",
                    GTK_INSCRIPTION_OVERFLOW_ELLIPSIZE_END, "can-target", FALSE, "yalign", 0.0F,
                    "min-lines", fit_language_get_second () != NULL ? 2 : 1, NULL);

  gtk_inscription_set_wrap_mode (GTK_INSCRIPTION (text), fit_language_get_second () != NULL
                                                             ? PANGO_WRAP_WORD
                                                             : PANGO_WRAP_WORD_CHAR);
  gtk_widget_set_overflow (text, GTK_OVERFLOW_HIDDEN);
  gtk_widget_add_css_class (text, css_class);
  fit_inscription_leak_mend (GTK_INSCRIPTION (text));
  return text;
}

static GtkWidget *
make_heading (void)
{
  GtkWidget *box = g_object_new (GTK_TYPE_BOX, "accessible-role", GTK_ACCESSIBLE_ROLE_COLUMN_HEADER,
                                 "orientation", GTK_ORIENTATION_VERTICAL, "homogeneous", TRUE,
                                 "can-target", FALSE, NULL);

  gtk_widget_add_css_class (box, "column-heading");
  gtk_box_append (GTK_BOX (box), make_text (GTK_ACCESSIBLE_ROLE_PRESENTATION, "caption-heading"));
  gtk_box_append (GTK_BOX (box), make_text (GTK_ACCESSIBLE_ROLE_PRESENTATION, "caption"));
  return box;
}

static GtkWidget *
take_slot (FitGridView *self, GArray *slots, guint index, FitSpot spot)
{
  if (index == slots->len)
    {
      FitSlot slot = { slots == self->headings
                           ? make_heading ()
                           : make_text (GTK_ACCESSIBLE_ROLE_GRID_CELL, "sheet-cell") };

      gtk_widget_set_parent (slot.widget, GTK_WIDGET (self));
      g_array_append_val (slots, slot);
    }
  g_array_index (slots, FitSlot, index).spot = spot;
  return g_array_index (slots, FitSlot, index).widget;
}

static void
drop_slots (GArray *slots, guint n_kept)
{
  for (guint i = n_kept; i < slots->len; i++)
    gtk_widget_unparent (g_array_index (slots, FitSlot, i).widget);
  g_array_set_size (slots, n_kept);
}

/* Each new name is a message to the screen reader, so it is set only if it differs. */
static void
name_widget (GtkWidget *widget, char *name, gboolean was_reset)
{
  if (was_reset || g_strcmp0 (g_object_get_data (G_OBJECT (widget), "fit-name"), name) != 0)
    fit_accessible_set_name (widget, name);
  g_object_set_data_full (G_OBJECT (widget), "fit-name", name, g_free);
}

static void
fill_heading (FitGridView *self, GtkWidget *heading, int index)
{
  const FitGridOptions *options = fit_grid_get_options (self->grid);
  const FitGridColumn *column = fit_grid_view_get_column (self, index);
  gboolean is_sorted =
      g_str_equal (column->key, options->sort != NULL ? options->sort : FIT_ATTRIBUTE_NAME);
  const char *arrow = options->descending ? "↓ " : "↑ ";
  GtkAccessibleSort sort =
      options->descending ? GTK_ACCESSIBLE_SORT_DESCENDING : GTK_ACCESSIBLE_SORT_ASCENDING;
  g_autofree char *title = g_strconcat (is_sorted ? arrow : "", column->label, NULL);
  g_autofree char *set = fit_text_printable (column->set_label);
  g_autofree char *subtitle = fit_facts_join (column->unit, set, NULL);

  fit_twin_label_inscribe (GTK_INSCRIPTION (gtk_widget_get_first_child (heading)), title,
                           column->second_label);
  fit_twin_label_inscribe (GTK_INSCRIPTION (gtk_widget_get_last_child (heading)), subtitle,
                           get_second_set_label (column));
  fit_style_set_class (heading, "last-frozen", index + 1 == self->n_frozen);
  gtk_accessible_update_property (GTK_ACCESSIBLE (heading), GTK_ACCESSIBLE_PROPERTY_SORT,
                                  is_sorted ? sort : GTK_ACCESSIBLE_SORT_NONE, -1);
  name_widget (heading, describe_heading (column), FALSE);
}

/* Names often differ only at their ends, and a room's says there whether it is inferred. */
static GtkInscriptionOverflow
choose_overflow (const FitGridColumn *column)
{
  return column->field == NULL || g_str_equal (column->key, FIT_ATTRIBUTE_NAME)
             ? GTK_INSCRIPTION_OVERFLOW_ELLIPSIZE_MIDDLE
             : GTK_INSCRIPTION_OVERFLOW_ELLIPSIZE_END;
}

static void
fill_cell (FitGridView *self, GtkWidget *widget, FitSpot spot)
{
  FitGridBlock block = fit_grid_view_get_block (self);
  FitGridCell cell = fit_grid_get_cell (self->grid, spot.row, spot.column);
  gboolean is_in_rows = spot.row >= block.row && spot.row < block.row + block.n_rows;
  gboolean is_placeholder = cell.state == FIT_CELL_PLACEHOLDER;
  g_autofree char *value = show_value (self, &cell);
  g_autofree char *fault = describe_fault (&cell);
  g_autofree char *text =
      g_strconcat (fault != NULL ? "⚠ " : "", cell.state == FIT_CELL_INHERITED ? "↳ " : "",
                   is_placeholder ? "(" : "", value, is_placeholder ? ")" : "", NULL);
  g_autofree char *second = show_second_value (self, &cell);
  gboolean is_new = fit_twin_label_inscribe (GTK_INSCRIPTION (widget), text, second);

  gtk_inscription_set_xalign (
      GTK_INSCRIPTION (widget),
      fit_grid_column_is_numeric (fit_grid_view_get_column (self, spot.column)) ? 1 : 0);
  gtk_inscription_set_text_overflow (
      GTK_INSCRIPTION (widget), choose_overflow (fit_grid_view_get_column (self, spot.column)));
  fit_style_set_class (widget, "absent", cell.state == FIT_CELL_ABSENT);
  fit_style_set_class (widget, "borrowed", cell.state == FIT_CELL_INHERITED || is_placeholder);
  fit_style_set_class (widget, "last-frozen", spot.column + 1 == self->n_frozen);
  fit_style_set_class (widget, "in-rows", is_in_rows);
  fit_style_set_class (widget, "in-block",
                       is_in_rows && spot.column >= block.column &&
                           spot.column < block.column + block.n_columns);
  fit_style_set_class (widget, "cursor",
                       spot.row == self->cursor.row && spot.column == self->cursor.column);
  name_widget (widget, describe_cell (self, spot, &cell, value), is_new);
  fit_accessible_set_standing (widget, fault, fault != NULL);
}

static gboolean
is_in_sight (FitGridView *self, int column)
{
  GdkRectangle area = fit_grid_view_get_area (self, (FitSpot){ FIT_HEADING_ROW, column });

  return column < self->n_frozen ||
         (area.x + area.width > g_array_index (self->edges, int, self->n_frozen) &&
          area.x < self->width);
}

/* The sheet keeps the focus, so it is the one that reads out the cursor's cell. */
void
fit_grid_view_update_name (FitGridView *self)
{
  name_widget (GTK_WIDGET (self),
               fit_grid_view_has_cells (self) ? describe (self, self->cursor)
                                              : g_strdup (_ ("Table")),
               FALSE);
}

void
fit_grid_view_fill_slots (FitGridView *self)
{
  int first_row = MAX (fit_grid_view_locate (self, 0, self->heading_height).row, 0);
  int last_row = fit_grid_view_locate (self, 0, self->height).row;
  guint n_headings = 0;
  guint n_cells = 0;

  for (int column = 0; column < self->n_columns; column++)
    if (is_in_sight (self, column))
      fill_heading (
          self,
          take_slot (self, self->headings, n_headings++, (FitSpot){ FIT_HEADING_ROW, column }),
          column);
  drop_slots (self->headings, n_headings);

  for (int row = first_row; row <= last_row; row++)
    for (guint i = 0; i < n_headings; i++)
      {
        FitSpot spot = { row, g_array_index (self->headings, FitSlot, i).spot.column };

        fill_cell (self, take_slot (self, self->cells, n_cells++, spot), spot);
      }
  drop_slots (self->cells, n_cells);
  fit_grid_view_update_name (self);
}
