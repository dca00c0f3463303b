#include "tables/import/fit-blocks.h"

#include "base/fit-error.h"
#include "tables/import/fit-block-borders.h"

/* For the headings below a title, and for the first GlobalId below a heading. */
#define MAX_ROWS_TO_LOOK_AHEAD 6

/* A block that may get further rows. */
typedef struct
{
  FitBlock *block;
  /* From its first heading that means something to its last. */
  guint first_column;
  guint last_column;
  guint left_edge; /* with the headings that adjoin those */
  guint last_heading_row;
  gboolean is_rejected;
} Open;

typedef struct
{
  const FitSheet *sheet;
  FitDocument *document;
  const FitFieldNames *field_names;
  FitImportLog *log;
  GPtrArray *blocks;
  GArray *open; /* Open, from left to right */
} Finder;

static Open *
get_open (const Finder *finder, guint index)
{
  return &g_array_index (finder->open, Open, index);
}

static void
reject (Finder *finder, Open *open, guint row_number, guint column, const char *message)
{
  open->is_rejected = TRUE;
  fit_import_log_add (finder->log, FIT_IMPORT_REJECTED,
                      &(FitImportPlace){ finder->sheet, row_number, column }, message);
}

static void
reject_second_table (Finder *finder, Open *open, guint row_number, guint column)
{
  reject (finder, open, row_number, column,
          _ ("A second table seems to have its GlobalIds here, and it is not clear which columns "
             "are its own. Start each table with a column headed “GlobalId”, after an empty one."));
}

static gboolean
has_id_in (const Finder *finder, const Open *open, const FitSheetRow *row)
{
  return fit_block_border_is_id_cell (fit_heading_find_cell (open->block->id, row),
                                      finder->document);
}

/* The first GlobalId below the cell at @column of the row at @index, and its @row; or NULL. */
static const FitCell *
find_id_below (const Finder *finder, guint index, guint column, const FitSheetRow **row)
{
  for (guint i = index + 1; i < MIN (index + 1 + MAX_ROWS_TO_LOOK_AHEAD, finder->sheet->rows->len);
       i++)
    {
      *row = fit_sheet_get_row (finder->sheet, i);
      if (fit_block_border_is_id_cell (fit_sheet_row_find (*row, column), finder->document))
        return fit_sheet_row_find (*row, column);
    }
  return NULL;
}

typedef enum
{
  START_NONE,
  START_CLEAR,
  START_UNCLEAR, /* among the fields of another block */
} Start;

/* In a row about a terminal, “GUID” may be a mere value. It is a heading if other ids follow it. */
static Start
judge_start (const Finder *finder, guint index, const FitCell *cell)
{
  const FitSheetRow *row = fit_sheet_get_row (finder->sheet, index);
  const FitSheetRow *below = NULL;
  const FitCell *id = find_id_below (finder, index, cell->column, &below);

  for (guint i = 0; i < finder->open->len; i++)
    {
      const Open *open = get_open (finder, i);
      const FitCell *own;

      if (!has_id_in (finder, open, row))
        continue;
      if (id == NULL)
        return START_NONE;
      if (cell->column < open->first_column || cell->column > open->last_column)
        continue;
      own = fit_heading_find_cell (open->block->id, below);
      return (own != NULL && own->text == id->text) ||
                     fit_block_find_heading (open->block, FIT_HEADING_FINGERPRINT) != NULL
                 ? START_NONE
                 : START_UNCLEAR;
    }
  return START_CLEAR;
}

/* Whether @column is that of a block which goes on beside the headings in @row. */
static gboolean
is_taken (const Finder *finder, const FitSheetRow *row, guint column)
{
  const FitCell *cell = fit_sheet_row_find (row, column);

  for (guint i = 0; i < finder->open->len; i++)
    {
      const Open *open = get_open (finder, i);

      if (column >= open->first_column && column <= open->last_column)
        return has_id_in (finder, open, row) ||
               fit_sheet_row_slice (row, open->first_column, open->last_column).n_cells == 0;
      /* Its remarks, unless they were a title over the new headings. */
      if (cell != NULL && !fit_column_key_is_id (cell->text) && has_id_in (finder, open, row) &&
          fit_headings_find_above (open->block->headings, cell) != NULL &&
          !fit_heading_could_be (cell, open->block->headings, finder->field_names))
        return TRUE;
    }
  return FALSE;
}

/* Whether the row after those of @stack is more of the same headings: their GlobalId is merged into
 * it, or it has none but has units or names of fields. */
static gboolean
continues_headings (const Finder *finder, const FitHeadingStack *stack, const FitSheetRow *row,
                    const GPtrArray *headings)
{
  gboolean has_more = FALSE;

  if (row->number != stack->rows[stack->n_rows - 1].number + 1)
    return FALSE;
  for (guint i = 0; i < headings->len; i++)
    {
      const FitHeading *heading = headings->pdata[i];
      const FitCell *cell = fit_heading_find_cell (heading, row);
      gboolean is_merged =
          fit_cells_are_merged (cell, fit_heading_find_cell (heading, stack->rows));

      if (heading->kind == FIT_HEADING_ID && cell != NULL && !is_merged)
        return FALSE;
      has_more |= heading->kind == FIT_HEADING_ID && is_merged;
    }
  for (guint i = 0; i < row->n_cells; i++)
    {
      const FitCell *cell = &row->cells[i];

      if (fit_column_key_is_id (cell->text) &&
          !fit_cells_are_merged (cell, fit_sheet_row_find (stack->rows, cell->column)))
        return FALSE;
      has_more = has_more || (!is_taken (finder, stack->rows, cell->column) &&
                              fit_heading_could_be (cell, headings, finder->field_names));
    }
  return has_more;
}

static GPtrArray *
read_free_headings (const Finder *finder, const FitHeadingStack *stack)
{
  GPtrArray *headings = fit_headings_read (stack, finder->field_names);

  for (guint i = headings->len; i-- > 0;)
    if (is_taken (finder, stack->rows, ((FitHeading *) headings->pdata[i])->column))
      g_ptr_array_remove_index (headings, i);
  return headings;
}

/* Those that start in the row at @index. Fills @stack. */
static GPtrArray *
read_headings (const Finder *finder, guint index, FitHeadingStack *stack)
{
  const FitSheetRow *row = fit_sheet_get_row (finder->sheet, index);
  GPtrArray *headings;

  *stack = (FitHeadingStack){ row, 1 };
  if (index > 0 && row[-1].number + 1 == row->number)
    stack->above = &row[-1];
  headings = read_free_headings (finder, stack);
  while (stack->n_rows < FIT_MAX_HEADING_ROWS && index + stack->n_rows < finder->sheet->rows->len &&
         continues_headings (finder, stack, &row[stack->n_rows], headings))
    {
      stack->n_rows++;
      g_ptr_array_unref (headings);
      headings = read_free_headings (finder, stack);
    }
  return headings;
}

static void
measure (Open *open)
{
  FitHeading **headings = (FitHeading **) open->block->headings->pdata;
  guint n_headings = open->block->headings->len;
  guint first = 0;
  guint last = n_headings - 1;

  while (headings[first]->kind == FIT_HEADING_UNKNOWN)
    first++;
  while (headings[last]->kind == FIT_HEADING_UNKNOWN)
    last--;
  open->first_column = headings[first]->column;
  open->last_column = headings[last]->last_column;
  while (first > 0 && fit_headings_adjoin (headings[first - 1], headings[first]))
    first--;
  open->left_edge = headings[first]->column;
}

/* Takes @block. It ends the blocks above it, or else goes on with one whose headings it repeats,
 * as on each page of a list. */
static Open *
open_block (Finder *finder, FitBlock *block, guint last_heading_row)
{
  Open open = { block, .last_heading_row = last_heading_row };
  guint place = 0;

  measure (&open);
  while (place < finder->open->len && get_open (finder, place)->last_column < open.first_column)
    place++;
  while (place < finder->open->len && get_open (finder, place)->first_column <= open.last_column)
    {
      const Open *above = get_open (finder, place);

      if (above->block->width == block->width &&
          fit_headings_equal (above->block->headings, block->headings))
        open.block = above->block;
      g_array_remove_index (finder->open, place);
    }
  if (open.block == block)
    g_ptr_array_add (finder->blocks, block);
  else
    fit_block_free (block);
  g_array_insert_val (finder->open, place, open);
  return get_open (finder, place);
}

static Open *
add_block (Finder *finder, const FitHeadingStack *stack, const GPtrArray *headings, guint start,
           guint end)
{
  FitBlock *block = g_new (FitBlock, 1);

  *block = (FitBlock){ finder->sheet, fit_headings_copy (headings, start, end),
                       .heading_row = stack->rows->number, .width = stack->rows->width,
                       .rows = g_array_new (FALSE, FALSE, sizeof (FitSheetRow)) };
  block->id = fit_block_find_heading (block, FIT_HEADING_ID);
  return open_block (finder, block, stack->rows[stack->n_rows - 1].number);
}

static gboolean
fail_too_many (GError **error)
{
  return fit_fail (
      error, FIT_ERROR_LIMIT,
      _ ("A sheet has more tables than the limit of %d, or more than %d side by side."),
      FIT_MAX_BLOCKS, FIT_MAX_BLOCKS_ABREAST);
}

/* One for each column of ids in the row at @index. @n_rows is how many rows their headings have. */
static gboolean
add_blocks (Finder *finder, guint index, guint *n_rows, GError **error)
{
  FitHeadingStack stack;
  g_autoptr (GPtrArray) headings = read_headings (finder, index, &stack);
  const FitHeadedRows rows = { headings, finder->sheet, index + stack.n_rows, finder->document };
  const FitHeading *unclear = NULL;
  guint n_ids = 0;
  guint start = 0;
  guint id = 0;
  guint border;
  Open *last;

  *n_rows = stack.n_rows;
  for (guint i = 0; i < headings->len && unclear == NULL; i++)
    {
      FitBorder found;

      if (((FitHeading *) headings->pdata[i])->kind != FIT_HEADING_ID)
        continue;
      if (++n_ids > FIT_MAX_BLOCKS_ABREAST)
        return fail_too_many (error);
      if (n_ids == 1)
        {
          id = i;
          continue;
        }
      found = fit_block_border_find (&rows, start, id, i, &border);
      if (found == FIT_BORDER_UNCLEAR)
        unclear = headings->pdata[i];
      if (found != FIT_BORDER_FOUND)
        continue;
      add_block (finder, &stack, headings, start, border);
      start = border;
      id = i;
    }
  if (n_ids == 0)
    return TRUE;
  last = add_block (finder, &stack, headings, start, headings->len);
  if (unclear != NULL)
    reject_second_table (finder, last, stack.rows->number, unclear->column);
  return (finder->blocks->len <= FIT_MAX_BLOCKS && finder->open->len <= FIT_MAX_BLOCKS_ABREAST) ||
         fail_too_many (error);
}

static gboolean
starts_blocks (Finder *finder, guint index)
{
  const FitSheetRow *row = fit_sheet_get_row (finder->sheet, index);
  gboolean starts = FALSE;

  for (guint i = 0; i < row->n_cells; i++)
    {
      Start start = fit_column_key_is_id (row->cells[i].text)
                        ? judge_start (finder, index, &row->cells[i])
                        : START_NONE;

      starts |= start == START_CLEAR;
      if (start != START_UNCLEAR)
        continue;
      /* Nothing tells how far the new headings reach. */
      reject_second_table (finder, get_open (finder, 0), row->number, row->cells[i].column);
      for (guint n = 1; n < finder->open->len; n++)
        get_open (finder, n)->is_rejected = TRUE;
      return FALSE;
    }
  return starts;
}

/* A cell by which @row, though it has no heading for ids, gives the rows below another meaning. */
static const FitCell *
find_stray_heading (const Finder *finder, const Open *open, const FitSheetRow *row)
{
  const FitCell *id = fit_heading_find_cell (open->block->id, row);

  if (fit_block_border_is_id_cell (id, finder->document))
    return NULL;
  for (guint i = 0; i < row->n_cells; i++)
    if (&row->cells[i] != id && !fit_cells_are_merged (&row->cells[i], id) &&
        fit_heading_is_changed_by (&row->cells[i], open->block->headings, finder->field_names))
      return &row->cells[i];
  return NULL;
}

/* Whether the row at @index is one of a few without ids that lead up to new headings. One that
 * follows a terminal's row at once, and has a blank row after it, is rather the last of its block.
 */
static gboolean
is_title (const Finder *finder, const Open *open, guint index)
{
  const FitSheetRow *row = fit_sheet_get_row (finder->sheet, index);
  guint n_rows = MIN (finder->sheet->rows->len - index, MAX_ROWS_TO_LOOK_AHEAD);
  gboolean ends_block = row[-1].number + 1 == row->number && has_id_in (finder, open, row - 1);

  for (guint i = 0; i < n_rows && !has_id_in (finder, open, row + i); i++)
    if (i > 0 && fit_column_keys_have_id (row + i))
      return !ends_block || row[i].number == row->number + i;
  return FALSE;
}

static void
note_title (Finder *finder, const Open *open, const FitSheetRow *row)
{
  const FitHeading *above = fit_headings_find_above (open->block->headings, row->cells);

  if (!fit_sheet_row_is_one_cell (row) || (above != NULL && fit_heading_is_field (above)))
    fit_import_log_add (finder->log, FIT_IMPORT_NOTE,
                        &(FitImportPlace){ finder->sheet, row->number, open->block->id->column },
                        _ ("The row names no terminal, so it is left out."));
}

static void
add_row (Finder *finder, Open *open, guint index, const FitSheetRow *row)
{
  const FitCell *stray;

  if (open->is_rejected || row->n_cells == 0 || row->number <= open->last_heading_row)
    return;
  if (is_title (finder, open, index))
    {
      note_title (finder, open, row);
      return;
    }
  stray = find_stray_heading (finder, open, row);
  if (stray != NULL)
    {
      reject (finder, open, row->number, stray->column,
              _ ("This looks like a new heading or unit, so the rows below are left out. Give them "
                 "a whole row of headings, with “GlobalId”."));
      return;
    }
  stray = fit_block_border_find_stray_id (open->block, row, finder->document);
  if (stray != NULL)
    reject_second_table (finder, open, row->number, stray->column);
  else
    g_array_append_val (open->block->rows, *row);
}

/* The first column whose cells go to the open block at @index, which may be past the last. */
static guint
find_edge (const Finder *finder, guint index)
{
  if (index == 0 || index == finder->open->len)
    return index == 0 ? 0 : FIT_MAX_SHEET_COLUMNS;
  return MAX (get_open (finder, index)->left_edge, get_open (finder, index - 1)->last_column + 1);
}

static void
share_out (Finder *finder, guint index)
{
  const FitSheetRow *row = fit_sheet_get_row (finder->sheet, index);

  for (guint i = 0; i < finder->open->len; i++)
    {
      FitSheetRow own =
          fit_sheet_row_slice (row, find_edge (finder, i), find_edge (finder, i + 1) - 1);

      add_row (finder, get_open (finder, i), index, &own);
    }
  for (guint i = 0; finder->open->len == 0 && i < row->n_cells; i++)
    if (fit_block_border_is_id_cell (&row->cells[i], finder->document))
      {
        fit_import_log_add (finder->log, FIT_IMPORT_NOTE,
                            &(FitImportPlace){ finder->sheet, row->number, row->cells[i].column },
                            _ ("No heading “GlobalId” is above this row, so it is left out."));
        break;
      }
}

GPtrArray *
fit_blocks_find (const FitSheet *sheet, FitDocument *document, const FitFieldNames *field_names,
                 FitImportLog *log, GError **error)
{
  g_autoptr (GPtrArray) blocks = g_ptr_array_new_with_free_func ((GDestroyNotify) fit_block_free);
  g_autoptr (GArray) open = g_array_new (FALSE, FALSE, sizeof (Open));
  Finder finder = { sheet, document, field_names, log, blocks, open };
  guint n_heading_rows = 0; /* still to come */

  for (guint i = 0; i < sheet->rows->len; i++)
    {
      if (n_heading_rows == 0 && starts_blocks (&finder, i) &&
          !add_blocks (&finder, i, &n_heading_rows, error))
        return NULL;
      n_heading_rows -= n_heading_rows > 0;
      share_out (&finder, i);
    }
  return g_steal_pointer (&blocks);
}
