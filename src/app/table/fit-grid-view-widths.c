/* How wide the columns are, and how many of them are frozen. */

#include "app/table/fit-grid-view-private.h"

#include "app/widgets/fit-twin-label.h"

/* The frozen columns keep no more than this part of the width while the rest scrolls. */
#define FROZEN_SHARE 3
#define MAX_FROZEN 2
/* So many rows, evenly spread, speak for a column. */
#define MAX_MEASURED 40

/* In letters. The upper limits hold only while there is no room to spare. */
#define MIN_NUMBER 8
#define MIN_TEXT 14
#define MAX_CAPTION 20
#define MAX_TEXT 32
#define MAX_NAME 52
/* Of the size of the cells' text, and a little more. */
#define CAPTION_PERCENT 88

/* Its figures are all of one width, as in the cells. */
static PangoLayout *
make_layout (FitGridView *self)
{
  PangoLayout *layout = gtk_widget_create_pango_layout (GTK_WIDGET (self), NULL);
  g_autoptr (PangoAttrList) attributes = pango_attr_list_new ();

  pango_attr_list_insert (attributes, pango_attr_font_features_new ("tnum"));
  pango_layout_set_attributes (layout, attributes);
  return layout;
}

static int
measure_text (PangoLayout *layout, const char *text)
{
  int width;

  pango_layout_set_text (layout, text != NULL ? text : "", -1);
  pango_layout_get_pixel_size (layout, &width, NULL);
  return width + 2 * FIT_CELL_PADDING + 2;
}

/* A language's own name brings in the font of its script, whose lines may be taller. */
static int
measure_line (PangoLayout *layout, const FitLanguage *language)
{
  g_autofree char *text = g_strconcat ("Sample ", fit_language_get_name (language), NULL);
  int height;

  pango_layout_set_text (layout, text, -1);
  pango_layout_get_pixel_size (layout, NULL, &height);
  return height;
}

static void
measure_font (FitGridView *self, PangoLayout *layout)
{
  int letter_width = (measure_text (layout, "Sample 0123") - measure_text (layout, "")) / 11;
  int height = self->text_height = measure_line (layout, fit_language_get_current ());

  if (fit_language_get_second () != NULL)
    height += measure_line (layout, fit_language_get_second ());
  self->row_height = height + 2 * FIT_CELL_PADDING;
  self->heading_height = self->row_height + height;
  if (letter_width != self->letter_width)
    {
      g_hash_table_remove_all (self->needs);
      self->has_measured_summaries = FALSE;
    }
  self->letter_width = letter_width;
}

static int
measure_cell (FitGridView *self, PangoLayout *layout, const FitGridCell *cell)
{
  g_autofree char *first = fit_grid_view_show_cell (self, cell);
  g_autofree char *second = cell->field != NULL
                                ? fit_twin_label_format_value (&cell->field->spec, cell->value,
                                                               fit_grid_get_notation (self->grid))
                                : NULL;
  int width = measure_text (layout, first);

  return second != NULL ? MAX (width, measure_text (layout, second)) : width;
}

static int
measure_need (FitGridView *self, PangoLayout *layout, int index)
{
  const FitGridColumn *column = fit_grid_view_get_column (self, index);
  guint n_rows = fit_grid_get_rows (self->grid)->len;
  guint n_measured = MIN (n_rows, MAX_MEASURED);
  g_autofree char *title = g_strconcat ("↑ ", column->label, NULL);
  int title_width = measure_text (layout, title);
  int second_width = measure_text (layout, column->second_label);
  g_autofree char *caption = fit_grid_view_show_caption (column);
  int caption_width = measure_text (layout, caption) * CAPTION_PERCENT / 100;
  gboolean is_typed_in = column->field != NULL && !fit_grid_column_is_numeric (column);
  int need = MAX (MAX (title_width, second_width),
                  (is_typed_in ? MIN_TEXT : MIN_NUMBER) * self->letter_width);

  need = MAX (need, MIN (caption_width, MAX_CAPTION * self->letter_width));
  for (guint i = 0; i < n_measured; i++)
    {
      FitGridCell cell = fit_grid_get_cell (self->grid, (int) (i * n_rows / n_measured), index);
      int width = measure_cell (self, layout, &cell);

      need = MAX (need, width);
    }
  return need;
}

/* It is kept, so that columns hold still while the user scrolls and types. */
static int
get_need (FitGridView *self, PangoLayout *layout, int index)
{
  const char *key = fit_grid_view_get_column (self, index)->key;
  int need = GPOINTER_TO_INT (g_hash_table_lookup (self->needs, key));

  if (need > 0 || !gtk_widget_get_mapped (GTK_WIDGET (self)))
    return need > 0 ? need : MIN_TEXT * self->letter_width;
  need = measure_need (self, layout, index);
  g_hash_table_insert (self->needs, g_strdup (key), GINT_TO_POINTER (need));
  return need;
}

void
fit_grid_view_make_room (FitGridView *self)
{
  g_autoptr (PangoLayout) layout = make_layout (self);
  const char *key;
  FitGridCell cell;
  int width, need;

  if (!fit_grid_view_has_cells (self) ||
      fit_grid_view_get_summary (self, self->cursor.line) != NULL)
    return;
  key = fit_grid_view_get_column (self, self->cursor.column)->key;
  cell = fit_grid_view_get_cell (self, self->cursor);
  width = measure_cell (self, layout, &cell);
  need = GPOINTER_TO_INT (g_hash_table_lookup (self->needs, key));
  if (need > 0 && width > need)
    g_hash_table_insert (self->needs, g_strdup (key), GINT_TO_POINTER (width));
}

typedef struct
{
  int width;
  int need;
  gboolean is_given; /* by the user */
} Share;

static gboolean
holds_names (const FitGridColumn *column)
{
  return g_str_equal (column->key, FIT_ATTRIBUTE_NAME) || column->field == NULL;
}

/* First to the columns that are cut short, from the left, and then evenly. */
static void
share_spare_room (Share *shares, int n_shares, int spare)
{
  int n_free = 0;

  for (int i = 0; i < n_shares; i++)
    if (!shares[i].is_given)
      {
        int more = MIN (spare, shares[i].need - shares[i].width);

        shares[i].width += more;
        spare -= more;
        n_free++;
      }
  for (int i = 0; i < n_shares && n_free > 0; i++)
    if (!shares[i].is_given)
      {
        int more = spare / n_free--;

        shares[i].width += more;
        spare -= more;
      }
}

/* The first column is narrowed to be frozen. Each of the others must fit beside it. */
static void
freeze (FitGridView *self, Share *shares)
{
  int most = self->width / FROZEN_SHARE;
  int frozen_width = 0;

  if (!shares[0].is_given)
    shares[0].width = MIN (shares[0].width, most);
  while (self->n_frozen < MIN (MAX_FROZEN, self->n_columns - 1) &&
         frozen_width + shares[self->n_frozen].width <= most &&
         (self->n_frozen == 0 || fit_grid_view_get_column (self, self->n_frozen)->field == NULL))
    frozen_width += shares[self->n_frozen++].width;
  for (int i = self->n_frozen; i < self->n_columns; i++)
    shares[i].width = MIN (shares[i].width, self->width - frozen_width);
}

static int
add_widths (const Share *shares, int n_shares)
{
  int sum = 0;

  for (int i = 0; i < n_shares; i++)
    sum += shares[i].width;
  return sum;
}

void
fit_grid_view_measure_columns (FitGridView *self)
{
  g_autoptr (PangoLayout) layout = make_layout (self);
  g_autofree Share *shares = g_new0 (Share, self->n_columns + 1);
  int spare;

  measure_font (self, layout);
  for (int i = 0; i < self->n_columns; i++)
    {
      const FitGridColumn *column = fit_grid_view_get_column (self, i);
      int given = GPOINTER_TO_INT (g_hash_table_lookup (self->widths, column->key));
      int need = given > 0 ? given : get_need (self, layout, i);
      int most = (holds_names (column) ? MAX_NAME : MAX_TEXT) * self->letter_width;

      shares[i] = (Share){ given > 0 ? given : MIN (need, most), need, given > 0 };
    }
  self->n_frozen = 0;
  if (self->n_columns > 0 && add_widths (shares, self->n_columns) > self->width)
    freeze (self, shares);
  spare = self->width - add_widths (shares, self->n_columns);
  if (spare >= 0)
    {
      /* Nothing scrolls sideways, so nothing is frozen. */
      self->n_frozen = 0;
      share_spare_room (shares, self->n_columns, spare);
    }
  g_array_set_size (self->edges, (guint) self->n_columns + 1);
  for (int i = 0; i < self->n_columns; i++)
    FIT_EDGE (self, i + 1) = FIT_EDGE (self, i) + shares[i].width;
}
