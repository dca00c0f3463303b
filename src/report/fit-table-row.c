#include "report/fit-table-row.h"

#include <string.h>

#define TEXT_SIZE 8.2F
#define SMALL_SIZE 7.6F
#define PADDING_X 4.0
#define PADDING_Y 1.9
#define LANGUAGE_GAP 6.0
#define BLANK_HEIGHT 44.0
/* One long word must not take the room of all other columns, so a wider one is broken. */
#define MAX_WORD_WIDTH 110.0
#define MAX_MEASURED_BYTES 300

typedef enum
{
  ROW_HEAD,
  ROW_GROUP,
  ROW_CELLS,
  ROW_BLANKS,
} RowKind;

typedef struct
{
  GArray *lines;
  double x;
  double width;
  FitReportCells cells;
  double second_x; /* where the second language stands beside the first; 0 if it is beneath */
} Cell;

struct FitTableRow
{
  RowKind kind;
  const FitReportText *texts;
  double width;
  double height;
  guint n_cells;
  Cell cells[];
};

static FitFace
choose_face (const FitReportBlock *block, RowKind kind, guint column)
{
  if (kind == ROW_HEAD)
    return (FitFace){ SMALL_SIZE, FIT_INK, TRUE };
  if (kind == ROW_GROUP)
    return (FitFace){ column > 0 ? SMALL_SIZE : TEXT_SIZE, FIT_INK, column == 0 };
  return (FitFace){ TEXT_SIZE, column == 0 && !fit_report_block_has_headings (block) ? FIT_INK_QUIET
                                                                                     : FIT_INK };
}

/* The width of the widest piece of @line's text between any of @separators. */
static double
measure_pieces (FitPageFlow *flow, FitLine line, const char *separators)
{
  double width = 0;

  while (line.text != NULL && *line.text != '\0')
    {
      double piece;

      line.length = (guint) strcspn (line.text, separators);
      piece = line.length > MAX_MEASURED_BYTES ? flow->width
                                               : fit_typesetter_estimate (flow->typesetter, &line);
      width = MAX (width, piece);
      line.text += line.length + (line.text[line.length] != '\0');
    }
  return width;
}

/* The width at which the rows from @first to @end wrap only between words, or not at all. */
static double
measure_column (FitPageFlow *flow, const FitReportBlock *block, guint column, guint first,
                guint end, gboolean wraps)
{
  FitFace face = choose_face (block, first == 0 ? ROW_HEAD : ROW_CELLS, column);
  double width = 0;

  for (guint i = first; i < end; i++)
    {
      const FitReportText *texts = fit_report_block_get_text (block, i * block->n_columns);
      const FitLine lines[] = { { texts[column].first, 0, face, flow->content->language },
                                { texts[column].second, 0, face, flow->content->second_language } };

      for (gsize j = 0; j < G_N_ELEMENTS (lines) && !texts->is_group; j++)
        {
          double widest = measure_pieces (flow, lines[j], wraps ? " \n" : "\n");

          width = MAX (width, widest);
        }
    }
  return (wraps ? MIN (width, MAX_WORD_WIDTH) : width) + 2 * PADDING_X + 0.1;
}

/* Widens columns evenly towards what they @want, so that the modest ones get it all. Gives what is
 * left of @room. */
static double
widen_columns (double *widths, const double *wants, guint n_columns, double room)
{
  for (guint turn = 0; turn < n_columns; turn++)
    {
      guint n_wanting = 0;
      double share;

      for (guint i = 0; i < n_columns; i++)
        n_wanting += widths[i] < wants[i];
      share = room / MAX (n_wanting, 1);
      for (guint i = 0; i < n_columns; i++)
        if (widths[i] < wants[i])
          {
            room -= MIN (share, wants[i] - widths[i]);
            widths[i] = MIN (widths[i] + share, wants[i]);
          }
    }
  return room;
}

/* First so that no word is broken, then no cell's line, and then no heading. */
static void
fit_columns (FitPageFlow *flow, const FitReportBlock *block, double width, double *widths)
{
  guint n_rows = block->texts->len / block->n_columns;
  g_autofree double *wants = g_new (double, block->n_columns);

  for (guint turn = 0; turn < 3 && width > 0; turn++)
    {
      for (guint i = 0; i < block->n_columns; i++)
        {
          double of_head = measure_column (flow, block, i, 0, 1, turn < 2);
          double of_cells = measure_column (flow, block, i, 1, n_rows, turn < 1);

          wants[i] = MAX (of_head, of_cells);
        }
      width = widen_columns (widths, wants, block->n_columns, width);
    }
  for (guint i = 0; i < block->n_columns; i++)
    widths[i] += width / block->n_columns;
}

double *
fit_table_row_share_width (FitPageFlow *flow, const FitReportBlock *block, double width)
{
  double *widths = g_new0 (double, block->n_columns);
  double all_weights = 0;

  if (block->style == FIT_TABLE_FITTED)
    {
      fit_columns (flow, block, width, widths);
      return widths;
    }
  for (guint i = 0; i < block->n_columns; i++)
    all_weights += block->columns[i].weight;
  for (guint i = 0; i < block->n_columns; i++)
    widths[i] = width * block->columns[i].weight / all_weights;
  return widths;
}

/* Where the second language would begin on the line of the first, or 0 if there is no room. */
static double
find_room_beside (FitPageFlow *flow, const Cell *cell)
{
  const FitLine *lines = (const FitLine *) cell->lines->data;
  double x;

  if (cell->lines->len != 2 || cell->cells != FIT_REPORT_CELLS_TEXT ||
      lines[0].language == lines[1].language)
    return 0;
  x = fit_typesetter_measure (flow->typesetter, &lines[0]) + LANGUAGE_GAP;
  return x + fit_typesetter_measure (flow->typesetter, &lines[1]) <= cell->width ? x : 0;
}

/* Two languages share a line, if that leaves the whole row with one. */
static void
join_languages (FitTableRow *self, FitPageFlow *flow)
{
  for (guint i = 0; i < self->n_cells; i++)
    if (self->cells[i].lines->len > 1 && find_room_beside (flow, &self->cells[i]) == 0)
      return;
  self->height = 0;
  for (guint i = 0; i < self->n_cells; i++)
    {
      Cell *cell = &self->cells[i];

      cell->second_x = find_room_beside (flow, cell);
      if (cell->lines->len > 0)
        self->height =
            MAX (self->height,
                 fit_line_get_height ((const FitLine *) cell->lines->data) + 2 * PADDING_Y);
    }
}

static void
set_cell (FitTableRow *self, FitPageFlow *flow, const FitReportBlock *block, guint column,
          Cell cell)
{
  cell.lines = fit_page_flow_wrap (flow, &self->texts[column],
                                   choose_face (block, self->kind, column), cell.width);
  self->cells[column] = cell;
  self->height = MAX (self->height, fit_page_flow_measure_lines (cell.lines) + 2 * PADDING_Y);
}

static void
set_cells (FitTableRow *self, FitPageFlow *flow, const FitReportBlock *block, const double *widths)
{
  const FitReportColumn *columns = block->columns;
  double x = 0;

  for (guint i = 0; i < self->n_cells; x += widths[i++])
    {
      gboolean follows_number = i > 0 && columns[i - 1].cells == FIT_REPORT_CELLS_NUMBER &&
                                columns[i].cells == FIT_REPORT_CELLS_TEXT;
      double indent = follows_number ? 3 * PADDING_X : PADDING_X;

      set_cell (self, flow, block, i,
                (Cell){ NULL, x + indent, widths[i] - indent - PADDING_X, columns[i].cells });
    }
}

/* The title gets what the aside leaves, which is at least half. */
static void
set_group (FitTableRow *self, FitPageFlow *flow, const FitReportBlock *block)
{
  double half = self->width / 2;
  double taken = 0;

  set_cell (self, flow, block, 1, (Cell){ NULL, half, half - PADDING_X, FIT_REPORT_CELLS_NUMBER });
  for (guint i = 0; i < self->cells[1].lines->len; i++)
    {
      double width = fit_typesetter_measure (flow->typesetter,
                                             &g_array_index (self->cells[1].lines, FitLine, i));

      taken = MAX (taken, width + LANGUAGE_GAP);
    }
  set_cell (self, flow, block, 0, (Cell){ NULL, PADDING_X, self->width - taken - 2 * PADDING_X });
}

FitTableRow *
fit_table_row_new (FitPageFlow *flow, const FitReportBlock *block, guint index,
                   const double *widths)
{
  const FitReportText *texts = fit_report_block_get_text (block, index * block->n_columns);
  guint n_cells = texts->is_group ? 2 : block->n_columns;
  FitTableRow *self = g_malloc0 (sizeof (FitTableRow) + n_cells * sizeof (Cell));

  self->kind = index == 0                         ? ROW_HEAD
               : texts->is_group                  ? ROW_GROUP
               : block->style == FIT_TABLE_BLANKS ? ROW_BLANKS
                                                  : ROW_CELLS;
  self->texts = texts;
  self->n_cells = n_cells;
  for (guint i = 0; i < block->n_columns; i++)
    self->width += widths[i];
  if (texts->is_group)
    set_group (self, flow, block);
  else
    set_cells (self, flow, block, widths);
  if (self->kind == ROW_BLANKS)
    self->height = BLANK_HEIGHT;
  else
    join_languages (self, flow);
  return self;
}

void
fit_table_row_free (FitTableRow *self)
{
  for (guint i = 0; self != NULL && i < self->n_cells; i++)
    g_array_unref (self->cells[i].lines);
  g_free (self);
}

double
fit_table_row_get_height (const FitTableRow *self)
{
  return self->height;
}

static void
put_cell (FitPageFlow *flow, const Cell *cell, double x, double top)
{
  FitMarkKind kind = cell->cells == FIT_REPORT_CELLS_TEXT ? FIT_MARK_LINE : FIT_MARK_LINE_AT_END;
  double y = top;

  for (guint i = 0; i < cell->lines->len; i++)
    {
      const FitLine *line = &g_array_index (cell->lines, FitLine, i);

      if (i == 1 && cell->second_x > 0)
        fit_page_flow_put_line (flow, kind, line, x + cell->x + cell->second_x,
                                top + fit_line_get_ascent (line - 1) - fit_line_get_ascent (line),
                                cell->width);
      else
        y += fit_page_flow_put_line (flow, kind, line, x + cell->x, y, cell->width);
    }
}

static void
put_links (const FitTableRow *self, FitPageFlow *flow, double x, double y)
{
  const Cell *last = &self->cells[self->n_cells - 1];
  const char *address = self->texts[self->n_cells - 1].address;
  guint target = self->texts->target;

  /* Only a web address has a colon. PDF viewers would not know what a path is relative to. */
  if (address != NULL && strchr (address, ':') != NULL)
    fit_page_flow_put (flow, FIT_MARK_WEB_LINK, x + last->x, y, last->width, self->height)
        ->line.text = address;
  if (target == 0)
    return;
  fit_page_flow_put (flow, FIT_MARK_LINK, x, y, self->width, self->height)->target = target;
  if (last->cells == FIT_REPORT_CELLS_PAGE)
    {
      FitMark *mark = fit_page_flow_put (flow, FIT_MARK_PAGE_NUMBER, x + last->x, y + PADDING_Y,
                                         last->width, 0);

      mark->target = target;
      mark->line.face = (FitFace){ TEXT_SIZE, FIT_INK_ACCENT };
    }
}

double
fit_table_row_put (const FitTableRow *self, FitPageFlow *flow, double x, double y)
{
  double bottom = y + self->height;

  if (self->kind == ROW_GROUP)
    fit_page_flow_put_box (flow, x, y, self->width, self->height, FIT_INK_PANEL);
  for (guint i = 0; i < self->n_cells; i++)
    {
      const Cell *cell = &self->cells[i];

      put_cell (flow, cell, x,
                self->kind == ROW_BLANKS ? bottom - 6 - fit_page_flow_measure_lines (cell->lines)
                                         : y + PADDING_Y);
      if (self->kind == ROW_BLANKS && i > 0)
        fit_page_flow_put_box (flow, x + cell->x, bottom - 8, cell->width - PADDING_X, 0.5,
                               FIT_INK_QUIET);
    }
  put_links (self, flow, x, y);
  if (self->kind == ROW_HEAD)
    fit_page_flow_put_box (flow, x, bottom - 0.8, self->width, 0.8, FIT_INK);
  else if (self->kind == ROW_CELLS)
    fit_page_flow_put_box (flow, x, bottom - 0.4, self->width, 0.4, FIT_INK_RULE);
  return self->height;
}
