/* What the cells and headings in sight show, to the eye and to screen readers. */

#include "app/table/fit-grid-view-private.h"

#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-style.h"
#include "app/widgets/fit-twin-label.h"
#include "app/workarounds/fit-inscription-leak.h"
#include "base/fit-facts.h"
#include "base/fit-text.h"
#include "model/document/fit-name-parts.h"
#include "model/form/fit-fact.h"
#include "model/form/fit-ref-fields.h"
#include "schema/fit-labels.h"

/* More than a cell or a tooltip has room for. */
#define MAX_SHOWN_CHARACTERS 300

static char *
show_value (FitGridView *self, const FitGridCell *cell)
{
  g_autofree char *text =
      cell->value != NULL && cell->field != NULL && fit_ref_fields_have_sort (cell->field->sort)
          ? fit_ref_fields_describe (cell->field->sort, cell->value, TRUE)
          : fit_grid_cell_format (cell, fit_grid_get_notation (self->grid), FALSE);

  if (g_utf8_strlen (text, -1) > MAX_SHOWN_CHARACTERS)
    *g_utf8_offset_to_pointer (text, MAX_SHOWN_CHARACTERS) = '\0';
  return fit_text_printable (text);
}

/* A fact's label says enough, and its set is only one of the places that it has. */
static gboolean
shows_set (const FitGridColumn *column)
{
  return *column->set_label != '\0' && column->field != NULL &&
         fit_fact_of_key (column->key) == NULL;
}

static const char *
get_second_set_label (const FitGridColumn *column)
{
  return shows_set (column) ? FIT_IN_SECOND_LANGUAGE (fit_label_set (column->field->set_name, NULL))
                            : NULL;
}

char *
fit_grid_view_show_caption (const FitGridColumn *column)
{
  g_autofree char *set = fit_text_printable (shows_set (column) ? column->set_label : "");

  return fit_facts_join (column->unit, set, NULL);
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
  const FitTerminal *terminal = fit_grid_view_get_terminal_at (self, spot.line);
  g_autofree char *name = fit_text_printable (fit_terminal_get_title (terminal));
  g_autofree char *second = show_second_value (self, cell);
  g_autofree char *both = fit_twin_label_join (value, second);
  GString *line = g_string_new (name);

  fit_facts_append (line, column->label);
  fit_facts_append (line, both);
  if (cell->value != NULL && *column->unit != '\0' && cell->value->kind != FIT_VALUE_TABLE &&
      cell->field != NULL &&
      !(cell->field->irregularities & (FIT_IRREGULAR_VALUE | FIT_IRREGULAR_NO_UNIT)))
    g_string_append_printf (line, " %s", column->unit);

  if (cell->state == FIT_CELL_ABSENT)
    fit_facts_append (line, _ ("Does not apply"));
  else if (cell->state == FIT_CELL_DERIVED)
    fit_facts_append (line, _ ("Derived from a start and a period"));
  else if (cell->state == FIT_CELL_INHERITED)
    fit_facts_append (line, _ ("From the type"));
  else if (cell->state == FIT_CELL_PLACEHOLDER || *value == '\0')
    fit_facts_append (line, _ ("Not set"));
  else if (cell->state == FIT_CELL_OWN && cell->field != NULL && cell->field->type_value != NULL)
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

  if (spot.line == FIT_HEADING_LINE)
    return describe_heading (fit_grid_view_get_column (self, spot.column));
  if (fit_grid_view_get_summary (self, spot.line) != NULL)
    return fit_grid_view_describe_summary (self, fit_grid_view_get_summary (self, spot.line));
  cell = fit_grid_view_get_cell (self, spot);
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

  if (spot.line != FIT_HEADING_LINE || field == NULL)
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

GtkWidget *
fit_grid_view_make_text (GtkAccessibleRole role, const char *css_class)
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
  gtk_box_append (GTK_BOX (box),
                  fit_grid_view_make_text (GTK_ACCESSIBLE_ROLE_PRESENTATION, "caption-heading"));
  gtk_box_append (GTK_BOX (box),
                  fit_grid_view_make_text (GTK_ACCESSIBLE_ROLE_PRESENTATION, "caption"));
  return box;
}

static GtkWidget *
make_cell (void)
{
  return fit_grid_view_make_text (GTK_ACCESSIBLE_ROLE_GRID_CELL, "sheet-cell");
}

static GtkWidget *
take_slot (FitGridView *self, GArray *slots, guint index, FitSpot spot, GtkWidget *(*make) (void) )
{
  if (index == slots->len)
    {
      FitSlot slot = { make () };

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

/* The frozen columns' edge, and while a heading is dragged, where it would land. */
static void
mark_column (FitGridView *self, GtkWidget *widget, int column)
{
  const FitColumnDrag *drag = &self->drag;
  gboolean would_move =
      drag->column >= 0 && drag->gap != drag->column && drag->gap != drag->column + 1;

  fit_style_set_class (widget, "last-frozen", column + 1 == self->n_frozen);
  fit_style_set_class (widget, "dragged", column == drag->column);
  fit_style_set_class (widget, "drop-before", would_move && column == drag->gap);
  fit_style_set_class (widget, "drop-after", would_move && column + 1 == drag->gap);
}

static void
fill_heading (FitGridView *self, GtkWidget *heading, int index)
{
  const FitQuery *query = fit_grid_get_query (self->grid);
  const FitGridColumn *column = fit_grid_view_get_column (self, index);
  gboolean is_sorted =
      g_str_equal (column->key, query->sort != NULL ? query->sort : FIT_ATTRIBUTE_NAME);
  const char *arrow = query->descending ? "↓ " : "↑ ";
  GtkAccessibleSort sort =
      query->descending ? GTK_ACCESSIBLE_SORT_DESCENDING : GTK_ACCESSIBLE_SORT_ASCENDING;
  g_autofree char *title = g_strconcat (is_sorted ? arrow : "", column->label, NULL);
  g_autofree char *subtitle = fit_grid_view_show_caption (column);

  fit_twin_label_inscribe (GTK_INSCRIPTION (gtk_widget_get_first_child (heading)), title,
                           column->second_label);
  fit_twin_label_inscribe (GTK_INSCRIPTION (gtk_widget_get_last_child (heading)), subtitle,
                           get_second_set_label (column));
  for (GtkWidget *text = gtk_widget_get_first_child (heading); text != NULL;
       text = gtk_widget_get_next_sibling (text))
    gtk_inscription_set_xalign (GTK_INSCRIPTION (text),
                                fit_grid_column_is_numeric (column) ? 1 : 0);
  mark_column (self, heading, index);
  fit_style_set_class (heading, "hovered", index == self->hovered_column && self->drag.column < 0);
  gtk_accessible_update_property (GTK_ACCESSIBLE (heading), GTK_ACCESSIBLE_PROPERTY_SORT,
                                  is_sorted ? sort : GTK_ACCESSIBLE_SORT_NONE, -1);
  name_widget (heading, describe_heading (column), FALSE);
}

/* Names often differ only at their ends, and a room's says there whether it is inferred. */
static GtkInscriptionOverflow
choose_overflow (FitGridView *self, FitSpot spot)
{
  const FitGridColumn *column = fit_grid_view_get_column (self, spot.column);
  const FitTerminal *terminal = fit_grid_view_get_terminal_at (self, spot.line);

  /* Where an exporter puts a number after the type's name, the start is what says least. */
  if (g_str_equal (column->key, FIT_ATTRIBUTE_NAME) && terminal->type != NULL &&
      terminal->name != NULL && *fit_name_parts_get_own (terminal) != '\0' &&
      fit_name_parts_get_own (terminal) != terminal->name)
    return GTK_INSCRIPTION_OVERFLOW_ELLIPSIZE_START;
  return column->field == NULL || g_str_equal (column->key, FIT_ATTRIBUTE_NAME)
             ? GTK_INSCRIPTION_OVERFLOW_ELLIPSIZE_MIDDLE
             : GTK_INSCRIPTION_OVERFLOW_ELLIPSIZE_END;
}

static char *
mark_value (const FitGridCell *cell, const char *value, gboolean has_fault)
{
  gboolean is_placeholder = cell->state == FIT_CELL_PLACEHOLDER;

  if (cell->state == FIT_CELL_DERIVED)
    /* Translators: a date that is worked out from a start and a period. */
    return g_strdup_printf (_ ("%s (derived)"), value);
  return g_strconcat (has_fault ? "⚠ " : "", cell->state == FIT_CELL_INHERITED ? "↳ " : "",
                      is_placeholder ? "(" : "", value, is_placeholder ? ")" : "", NULL);
}

char *
fit_grid_view_show_cell (FitGridView *self, const FitGridCell *cell)
{
  g_autofree char *value = show_value (self, cell);
  g_autofree char *fault = describe_fault (cell);

  return mark_value (cell, value, fault != NULL);
}

static gboolean
is_between (int number, int a, int b)
{
  return number >= MIN (a, b) && number <= MAX (a, b);
}

static void
fill_cell (FitGridView *self, GtkWidget *widget, FitSpot spot)
{
  FitGridCell cell = fit_grid_view_get_cell (self, spot);
  gboolean is_in_rows = is_between (spot.line, self->cursor.line, self->anchor.line);
  g_autofree char *value = show_value (self, &cell);
  g_autofree char *fault = describe_fault (&cell);
  g_autofree char *text = mark_value (&cell, value, fault != NULL);
  g_autofree char *second = show_second_value (self, &cell);
  gboolean is_new = fit_twin_label_inscribe (GTK_INSCRIPTION (widget), text, second);

  gtk_inscription_set_xalign (
      GTK_INSCRIPTION (widget),
      fit_grid_column_is_numeric (fit_grid_view_get_column (self, spot.column)) ? 1 : 0);
  gtk_inscription_set_text_overflow (GTK_INSCRIPTION (widget), choose_overflow (self, spot));
  fit_style_set_class (widget, "absent", cell.state == FIT_CELL_ABSENT);
  fit_style_set_class (widget, "borrowed",
                       cell.state == FIT_CELL_INHERITED || cell.state == FIT_CELL_PLACEHOLDER ||
                           cell.state == FIT_CELL_DERIVED);
  mark_column (self, widget, spot.column);
  fit_style_set_class (widget, "in-rows", is_in_rows);
  fit_style_set_class (widget, "in-block",
                       is_in_rows &&
                           is_between (spot.column, self->cursor.column, self->anchor.column));
  fit_style_set_class (widget, "cursor",
                       spot.line == self->cursor.line && spot.column == self->cursor.column);
  name_widget (widget, describe_cell (self, spot, &cell, value), is_new);
  fit_accessible_set_standing (widget, fault, fault != NULL);
}

static gboolean
is_in_sight (FitGridView *self, int column)
{
  GdkRectangle area = fit_grid_view_get_area (self, (FitSpot){ FIT_HEADING_LINE, column });

  return column < self->n_frozen || column == self->drag.column ||
         (area.x + area.width > FIT_EDGE (self, self->n_frozen) && area.x < self->width);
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

static void
fill_summary (FitGridView *self, guint index, const FitGridSummary *summary)
{
  GtkWidget *widget = take_slot (self, self->summaries, index, (FitSpot){ summary->line, 0 },
                                 fit_grid_view_make_summary);

  fit_grid_view_fill_summary (self, widget, summary);
  fit_style_set_class (widget, "cursor", summary->line == self->cursor.line);
  name_widget (widget, fit_grid_view_describe_summary (self, summary), FALSE);
}

void
fit_grid_view_fill_slots (FitGridView *self)
{
  const FitGridSummary *total = fit_grid_lines_get_total (self->lines);
  int first_line = MAX (fit_grid_view_locate_line (self, self->heading_height), 0);
  int last_line = self->n_columns > 0 ? fit_grid_view_locate_line (self, self->height) : -1;
  guint n_headings = 0;
  guint n_summaries = 0;
  guint n_cells = 0;

  for (int column = 0; column < self->n_columns; column++)
    if (is_in_sight (self, column))
      fill_heading (self,
                    take_slot (self, self->headings, n_headings++,
                               (FitSpot){ FIT_HEADING_LINE, column }, make_heading),
                    column);
  drop_slots (self->headings, n_headings);

  for (int line = first_line; line <= last_line; line++)
    {
      const FitGridSummary *summary = fit_grid_view_get_summary (self, line);

      if (summary != NULL && !summary->is_total)
        fill_summary (self, n_summaries++, summary);
      for (guint i = 0; summary == NULL && i < n_headings; i++)
        {
          FitSpot spot = { line, g_array_index (self->headings, FitSlot, i).spot.column };

          fill_cell (self, take_slot (self, self->cells, n_cells++, spot, make_cell), spot);
        }
    }
  if (total != NULL && self->n_columns > 0)
    fill_summary (self, n_summaries++, total);
  drop_slots (self->summaries, n_summaries);
  drop_slots (self->cells, n_cells);
  fit_grid_view_update_name (self);
}
