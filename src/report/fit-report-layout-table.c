/* Tables on pages. Each page repeats the headings and the group that it continues, and a row that
 * is too tall to move whole is split between its lines. */

#include "report/fit-report-layout.h"

#define TEXT_SIZE 8.8F
#define PADDING_X 5.0
#define PADDING_Y 3.2
#define LANGUAGE_GAP 7.0
#define BLANK_HEIGHT 52.0
/* Taller rows are split, and taller groups not repeated. */
#define MAX_WHOLE_ROW 150.0
#define MAX_REPEATED_GROUP 45.0
#define MIN_PART_OF_ROW 45.0

typedef enum
{
  ROW_HEAD,
  ROW_GROUP,
  ROW_CELLS,
} RowKind;

typedef struct
{
  GArray *lines;
  guint n_put;
  double x;
  double width;
  FitReportCells cells;
  double second_x; /* where the second language stands beside the first; 0 if it is beneath */
} Cell;

typedef struct
{
  RowKind kind;
  guint target;
  double height;
  guint n_cells;
  Cell cells[];
} Row;

typedef struct
{
  FitPageFlow *flow;
  const FitReportBlock *block;
  Row *head;  /* NULL in a table of facts */
  Row *group; /* NULL before the first */
  gboolean has_begun;
  gboolean group_has_begun;
} Table;

static void
row_free (Row *row)
{
  for (guint i = 0; i < row->n_cells; i++)
    g_array_unref (row->cells[i].lines);
  g_free (row);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Row, row_free)

static FitFace
choose_face (const Table *table, RowKind kind, guint column)
{
  if (kind == ROW_HEAD)
    return (FitFace){ 8, FIT_INK, TRUE };
  if (table->block->style == FIT_TABLE_FACTS && column == 0)
    return (FitFace){ TEXT_SIZE, FIT_INK_QUIET };
  if (kind == ROW_GROUP && column > 0)
    return (FitFace){ 8, FIT_INK };
  return (FitFace){ TEXT_SIZE, FIT_INK, kind == ROW_GROUP };
}

/* Where the second language would begin on the line of the first, or 0 if there is no room. */
static double
find_room_beside (const Cell *cell)
{
  const FitLine *lines = (const FitLine *) cell->lines->data;
  double x;

  if (cell->lines->len != 2 || cell->cells != FIT_REPORT_CELLS_TEXT ||
      lines[0].language == lines[1].language)
    return 0;
  x = fit_typesetter_measure (&lines[0]) + LANGUAGE_GAP;
  return x + fit_typesetter_measure (&lines[1]) <= cell->width ? x : 0;
}

/* Two languages share a line, if that leaves the whole row with one. */
static void
join_languages (Row *row)
{
  for (guint i = 0; i < row->n_cells; i++)
    if (row->cells[i].lines->len > 1 && find_room_beside (&row->cells[i]) == 0)
      return;
  row->height = 0;
  for (guint i = 0; i < row->n_cells; i++)
    {
      Cell *cell = &row->cells[i];

      cell->second_x = find_room_beside (cell);
      if (cell->lines->len > 0)
        row->height = MAX (row->height, fit_line_get_height ((const FitLine *) cell->lines->data) +
                                            2 * PADDING_Y);
    }
}

static Row *
row_new (const Table *table, RowKind kind, const FitReportText *texts)
{
  static const FitReportColumn of_group[] = { { NULL, 68 }, { NULL, 32, FIT_REPORT_CELLS_NUMBER } };
  const FitReportBlock *block = table->block;
  const FitReportColumn *columns = kind == ROW_GROUP ? of_group : block->columns;
  guint n_cells = kind != ROW_GROUP ? block->n_columns : *texts[1].first != '\0' ? 2 : 1;
  Row *row = g_malloc0 (sizeof (Row) + n_cells * sizeof (Cell));
  double all_weights = 0;
  double x = 0;

  *row = (Row){ kind, texts->target, 0, n_cells };
  for (guint i = 0; i < n_cells; i++)
    all_weights += columns[i].weight;
  for (guint i = 0; i < n_cells; i++)
    {
      double width = table->flow->width * columns[i].weight / all_weights;
      gboolean follows_number = i > 0 && columns[i - 1].cells == FIT_REPORT_CELLS_NUMBER &&
                                columns[i].cells == FIT_REPORT_CELLS_TEXT;
      double indent = follows_number ? 3 * PADDING_X : PADDING_X;
      GArray *lines = fit_page_flow_wrap (table->flow, &texts[i], choose_face (table, kind, i),
                                          width - indent - PADDING_X);

      row->cells[i] = (Cell){ lines, 0, x + indent, width - indent - PADDING_X, columns[i].cells };
      row->height = MAX (row->height, fit_page_flow_measure_lines (lines) + 2 * PADDING_Y);
      x += width;
    }
  if (kind == ROW_CELLS && block->style == FIT_TABLE_BLANKS)
    row->height = BLANK_HEIGHT;
  else
    join_languages (row);
  return row;
}

/* As many of the remaining lines as fit in @room. Gives the height that they take. */
static double
put_cell (FitPageFlow *flow, Cell *cell, double top, double room)
{
  double y = top;

  for (; cell->n_put < cell->lines->len; cell->n_put++)
    {
      const FitLine *line = &g_array_index (cell->lines, FitLine, cell->n_put);

      if (cell->n_put == 1 && cell->second_x > 0)
        {
          fit_page_flow_put_line (flow, FIT_MARK_LINE, line, cell->x + cell->second_x,
                                  top + fit_line_get_ascent (line - 1) - fit_line_get_ascent (line),
                                  cell->width);
          continue;
        }
      if (y + fit_line_get_height (line) > room)
        break;
      y += fit_page_flow_put_line (
          flow, cell->cells == FIT_REPORT_CELLS_TEXT ? FIT_MARK_LINE : FIT_MARK_LINE_AT_END, line,
          cell->x, y, cell->width);
    }
  return y + PADDING_Y;
}

static void
put_link (FitPageFlow *flow, const Row *row, double height)
{
  const Cell *last = &row->cells[row->n_cells - 1];

  fit_page_flow_put (flow, FIT_MARK_LINK, 0, 0, flow->width, height)->target = row->target;
  if (last->cells == FIT_REPORT_CELLS_PAGE)
    {
      FitMark *mark =
          fit_page_flow_put (flow, FIT_MARK_PAGE_NUMBER, last->x, PADDING_Y, last->width, 0);

      mark->target = row->target;
      mark->line.face = (FitFace){ TEXT_SIZE, FIT_INK_ACCENT };
    }
}

/* As much of the row as the page holds. Says whether that was all. */
static gboolean
put_part (const Table *table, Row *row)
{
  FitPageFlow *flow = table->flow;
  double room = fit_page_flow_get_room (flow);
  double height = row->height <= MAX_WHOLE_ROW ? row->height : 0;
  guint backdrop = flow->marks->len;
  gboolean is_blank = row->kind == ROW_CELLS && table->block->style == FIT_TABLE_BLANKS;
  gboolean is_done = TRUE;

  if (row->kind == ROW_GROUP)
    fit_page_flow_put_box (flow, 0, 0, flow->width, 0, FIT_INK_PANEL);
  for (guint i = 0; i < row->n_cells; i++)
    {
      double top =
          is_blank ? height - 6 - fit_page_flow_measure_lines (row->cells[i].lines) : PADDING_Y;
      double taken = put_cell (flow, &row->cells[i], top, room);

      height = MAX (height, taken);
      is_done &= row->cells[i].n_put == row->cells[i].lines->len;
    }
  if (row->kind == ROW_GROUP)
    g_array_index (flow->marks, FitMark, backdrop).height = (float) height;
  if (row->target != 0)
    put_link (flow, row, height);
  if (is_blank)
    for (guint i = 1; i < row->n_cells; i++)
      fit_page_flow_put_box (flow, row->cells[i].x, height - 8, row->cells[i].width - PADDING_X,
                             0.5, FIT_INK_QUIET);
  else if (row->kind == ROW_HEAD)
    fit_page_flow_put_box (flow, 0, height - 0.8, flow->width, 0.8, FIT_INK);
  else if (row->kind == ROW_CELLS && is_done)
    fit_page_flow_put_box (flow, 0, height - 0.4, flow->width, 0.4, FIT_INK_RULE);
  flow->y += height;
  return is_done;
}

static void
put_again (const Table *table, Row *row)
{
  for (guint i = 0; i < row->n_cells; i++)
    row->cells[i].n_put = 0;
  put_part (table, row);
}

static void
begin_page (const Table *table)
{
  if (table->head != NULL)
    put_again (table, table->head);
  if (table->group_has_begun && table->group->height <= MAX_REPEATED_GROUP)
    put_again (table, table->group);
}

static double
get_opening_height (const Row *row)
{
  return row->height <= MAX_WHOLE_ROW ? row->height : MIN_PART_OF_ROW;
}

/* It stays with @following points of what comes next. */
static void
put_row (Table *table, Row *row, double following)
{
  double head = !table->has_begun && table->head != NULL ? table->head->height : 0;

  if (fit_page_flow_need (table->flow, head + get_opening_height (row) + following) ||
      !table->has_begun)
    begin_page (table);
  table->has_begun = TRUE;
  fit_page_flow_release (table->flow);
  while (!put_part (table, row))
    {
      fit_page_flow_turn (table->flow);
      begin_page (table);
    }
}

void
fit_report_layout_add_table (FitPageFlow *flow, const FitReportBlock *block)
{
  Table table = { flow, block };
  guint n_rows = block->texts->len / block->n_columns;

  if (n_rows < 2)
    return;
  if (block->style != FIT_TABLE_FACTS)
    table.head = row_new (&table, ROW_HEAD, fit_report_block_get_text (block, 0));
  /* Signatures belong on one page, with what they say. */
  if (block->style == FIT_TABLE_BLANKS)
    fit_page_flow_need (flow, n_rows * BLANK_HEIGHT);

  for (guint i = 1; i < n_rows && !fit_page_flow_should_stop (flow); i++)
    {
      const FitReportText *texts = fit_report_block_get_text (block, i * block->n_columns);
      g_autoptr (Row) row = row_new (&table, texts->is_group ? ROW_GROUP : ROW_CELLS, texts);

      if (texts->is_group)
        {
          g_clear_pointer (&table.group, row_free);
          table.group = g_steal_pointer (&row);
          table.group_has_begun = FALSE;
          continue;
        }
      if (table.group != NULL && !table.group_has_begun)
        {
          put_row (&table, table.group, get_opening_height (row));
          table.group_has_begun = TRUE;
        }
      put_row (&table, row, 0);
    }
  g_clear_pointer (&table.group, row_free);
  g_clear_pointer (&table.head, row_free);
  fit_page_flow_release (flow);
  fit_page_flow_skip (flow, 8);
}
