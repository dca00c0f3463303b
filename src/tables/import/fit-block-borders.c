#include "tables/import/fit-block-borders.h"

#include <string.h>

#include "base/fit-cell-guard.h"

/* Of its 22, since a slip may have lost some. */
#define FEWEST_ID_DIGITS 20
#define GLOBAL_ID_DIGITS "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$"

gboolean
fit_block_border_is_id_cell (const FitCell *cell, FitDocument *document)
{
  const char *text = cell != NULL ? fit_cell_guard_remove (cell->text, FIT_GUARD_CONVERSIONS) : "";

  return (*text >= '0' && *text <= '3' && strspn (text, GLOBAL_ID_DIGITS) >= FEWEST_ID_DIGITS) ||
         (*text != '\0' && fit_document_lookup (document, text) != NULL);
}

static const FitHeading *
get (const GPtrArray *headings, guint index)
{
  return headings->pdata[index];
}

static gboolean
has_fields (const GPtrArray *headings, guint start, guint end)
{
  for (guint i = start; i < end; i++)
    if (fit_heading_is_field (get (headings, i)))
      return TRUE;
  return FALSE;
}

static gboolean
repeats_field (const GPtrArray *headings, guint start, guint end)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);

  for (guint i = start; i < end; i++)
    if (get (headings, i)->field != NULL &&
        !g_hash_table_add (seen, (gpointer) get (headings, i)->field))
      return TRUE;
  return FALSE;
}

static guint
find_next_id (const GPtrArray *headings, guint index)
{
  while (++index < headings->len && get (headings, index)->kind != FIT_HEADING_ID)
    continue;
  return index;
}

/* Down to the next headings: whether @other has any id, and any other than @id has. */
static void
compare_ids (const FitHeadedRows *rows, const FitHeading *id, const FitHeading *other,
             gboolean *has_ids, gboolean *differs)
{
  for (guint i = rows->first_below; i < rows->sheet->rows->len && !(*has_ids && *differs); i++)
    {
      const FitCell *own = fit_heading_find_cell (id, fit_sheet_get_row (rows->sheet, i));
      const FitCell *beside = fit_heading_find_cell (other, fit_sheet_get_row (rows->sheet, i));
      gboolean is_id = fit_block_border_is_id_cell (beside, rows->document);

      if (own != NULL && fit_column_key_is_id (own->text))
        break;
      *has_ids |= is_id;
      if (is_id || fit_block_border_is_id_cell (own, rows->document))
        *differs |= own == NULL || beside == NULL || own->text != beside->text;
    }
}

FitBorder
fit_block_border_find (const FitHeadedRows *rows, guint start, guint id, guint other_id,
                       guint *border)
{
  const GPtrArray *headings = rows->headings;
  gboolean starts_with_id = !has_fields (headings, start, id);
  gboolean has_ids = FALSE;
  gboolean differs = FALSE;
  guint n_gaps = 0;

  *border = other_id;
  for (guint i = id + 1; i <= other_id; i++)
    if (!fit_headings_adjoin (get (headings, i - 1), get (headings, i)))
      {
        n_gaps++;
        *border = i;
      }
  /* Fields between an empty column and the ids go with those only if both tables are made so. */
  if (n_gaps > 0 && (!has_fields (headings, *border, other_id) || (n_gaps == 1 && !starts_with_id)))
    return FIT_BORDER_FOUND;

  compare_ids (rows, get (headings, id), get (headings, other_id), &has_ids, &differs);
  if (!differs || (n_gaps == 0 && !has_ids))
    return FIT_BORDER_NONE;
  if (n_gaps == 0 && starts_with_id && has_fields (headings, id, other_id) &&
      !repeats_field (headings, id, other_id) &&
      has_fields (headings, other_id, find_next_id (headings, other_id)))
    return FIT_BORDER_FOUND;
  return FIT_BORDER_UNCLEAR;
}

/* Whether @column has fields with it, among headings that an empty column parts from the id's. */
static gboolean
is_with_fields_apart (const FitBlock *block, guint column)
{
  const GPtrArray *headings = block->headings;

  for (guint start = 0, end = 1; start < headings->len; start = end++)
    {
      guint first = get (headings, start)->column;
      guint last;

      while (end < headings->len &&
             fit_headings_adjoin (get (headings, end - 1), get (headings, end)))
        end++;
      last = get (headings, end - 1)->last_column;
      if (column + 1 >= first && column <= last + 1 && has_fields (headings, start, end) &&
          (block->id->column < first || block->id->column > last))
        return TRUE;
    }
  return FALSE;
}

const FitCell *
fit_block_border_find_stray_id (const FitBlock *block, const FitSheetRow *row,
                                FitDocument *document)
{
  const FitCell *id = fit_heading_find_cell (block->id, row);
  const FitTerminal *own =
      id != NULL
          ? fit_document_lookup (document, fit_cell_guard_remove (id->text, FIT_GUARD_CONVERSIONS))
          : NULL;

  for (guint i = 0; own != NULL && i < row->n_cells; i++)
    {
      const FitCell *cell = &row->cells[i];
      const FitHeading *heading = fit_headings_find_above (block->headings, cell);
      const FitTerminal *other;

      if (heading != NULL && heading->kind != FIT_HEADING_UNKNOWN)
        continue;
      other =
          fit_document_lookup (document, fit_cell_guard_remove (cell->text, FIT_GUARD_CONVERSIONS));
      if (other != NULL && other != own && is_with_fields_apart (block, cell->column))
        return cell;
    }
  return NULL;
}
