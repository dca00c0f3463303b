#include "tables/mapping/fit-row-match.h"

#include <string.h>

#include "base/fit-text.h"
#include "tables/import/fit-blocks.h"
#include "tables/mapping/fit-heading-words.h"

static gboolean
have_same_texts (const FitSheetRow *a, const FitSheetRow *b)
{
  for (guint i = 0; a->n_cells == b->n_cells && i < a->n_cells; i++)
    if (a->cells[i].column != b->cells[i].column || a->cells[i].text != b->cells[i].text)
      return FALSE;
  return a->n_cells == b->n_cells;
}

/* As on each page of a list. */
static gboolean
repeats_headings (const FitMapping *mapping, const FitSheetRow *row)
{
  guint top = mapping->heading_index;

  /* Or a title, or a row of groups. */
  top -= MIN (top, FIT_MAX_HEADING_ROWS);
  for (guint i = top; i < mapping->first_index; i++)
    if (have_same_texts (fit_sheet_get_row (mapping->sheet, i), row) &&
        (i >= mapping->heading_index || fit_sheet_row_is_one_cell (row) ||
         fit_mapped_column_find_cell (mapping->key_column, row) == NULL ||
         fit_mapped_column_find_cell (mapping->key_column, row)->shown ==
             mapping->key_column->own_heading))
      return TRUE;
  return FALSE;
}

/* The count in a row of totals may happen to be a tag. */
static gboolean
is_remark (const FitSheetRow *row)
{
  g_autofree char *start = NULL;

  if (row->n_cells == 0)
    return TRUE;
  start = g_strchomp (g_strndup (row->cells->text, strcspn (row->cells->text, ":")));
  return fit_block_row_is_remark (row, start);
}

static gboolean
is_heading (const FitMapping *mapping, const FitCell *key)
{
  return key->shown == mapping->key_column->own_heading ||
         (key->kind == FIT_CELL_TEXT &&
          g_strcmp0 (fit_heading_words_find (key->text), mapping->key) == 0);
}

static FitRowFit
judge (const FitRowMatch *self, const FitMapping *mapping)
{
  if (self->match.count == 1 && self->row->n_cells == 1)
    return FIT_MATCH_ONE;
  if (is_remark (self->row))
    return FIT_MATCH_REMARK;
  if (self->match.count > 0)
    return self->match.count == 1 ? FIT_MATCH_ONE : FIT_MATCH_SEVERAL;
  return self->key != NULL && is_heading (mapping, self->key) ? FIT_MATCH_OTHER_TABLE
                                                              : FIT_MATCH_NONE;
}

GArray *
fit_row_match_list (const FitMapping *mapping, const FitKeyIndex *index)
{
  GArray *matches = g_array_new (FALSE, FALSE, sizeof (FitRowMatch));

  for (guint i = mapping->first_index; i < mapping->sheet->rows->len; i++)
    {
      FitRowMatch one = { .row = fit_sheet_get_row (mapping->sheet, i) };

      if (repeats_headings (mapping, one.row))
        continue;
      one.key = fit_mapped_column_find_cell (mapping->key_column, one.row);
      if (one.key != NULL)
        one.match = fit_key_index_find (index, one.key);
      one.fit = judge (&one, mapping);
      g_array_append_val (matches, one);
      if (one.fit == FIT_MATCH_OTHER_TABLE)
        break;
    }
  return matches;
}

guint
fit_row_match_count (const GArray *matches, FitRowFit fit)
{
  guint count = 0;

  for (guint i = 0; i < matches->len; i++)
    count += g_array_index (matches, FitRowMatch, i).fit == fit;
  return count;
}

char *
fit_row_match_describe (const FitRowMatch *self)
{
  g_autofree char *key = NULL;

  if (self->fit == FIT_MATCH_ONE)
    return NULL;
  if (self->fit == FIT_MATCH_OTHER_TABLE)
    return g_strdup (_ ("Other headings start here, so the rows below are left out. Put them on a "
                        "sheet of their own."));
  if (self->fit == FIT_MATCH_REMARK || self->key == NULL)
    return g_strdup (_ ("The row names no terminal, so it is left out."));
  key = fit_text_excerpt (self->key->shown);
  if (self->fit == FIT_MATCH_NONE)
    return g_strdup_printf (_ ("“%s” matches no terminal, so the row is left out."), key);
  return g_strdup_printf (
      fit_ngettext ("“%s” matches %u terminal, so it is not clear which is meant.",
                    "“%s” matches %u terminals, so it is not clear which is meant.",
                    self->match.count),
      key, self->match.count);
}
