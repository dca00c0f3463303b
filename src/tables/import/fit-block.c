/* The functions of fit-blocks.h that are about one block. */

#include "tables/import/fit-blocks.h"

#include "base/fit-error.h"
#include "base/fit-text.h"
#include "tables/import/fit-cell-reader.h"

void
fit_block_free (FitBlock *self)
{
  g_array_unref (self->rows);
  g_ptr_array_unref (self->headings);
  g_free (self);
}

FitHeading *
fit_block_add_field (FitBlock *self, const FitFieldNames *field_names, guint column,
                     const char *label, const char *name, const char *unit)
{
  FitHeading *heading = fit_heading_new_for_field (column, label, name, unit, field_names);

  if (heading != NULL)
    g_ptr_array_add (self->headings, heading);
  return heading;
}

const FitHeading *
fit_block_find_heading (const FitBlock *self, FitHeadingKind kind)
{
  for (guint i = 0; i < self->headings->len; i++)
    if (((FitHeading *) self->headings->pdata[i])->kind == kind)
      return self->headings->pdata[i];
  return NULL;
}

const FitCell *
fit_block_find_value (const FitBlock *self, const FitSheetRow *row, const FitHeading *heading)
{
  const FitCell *cell = fit_heading_find_cell (heading, row);
  /* A link may well show the word of its heading. */
  gboolean is_link = cell != NULL && cell->link != 0 && heading->field != NULL &&
                     heading->field->sort == FIT_FIELD_DOCUMENTS;

  if (cell == NULL || fit_cell_is_filler (cell, is_link ? "" : heading->label) ||
      (self->id != NULL && fit_cells_are_merged (cell, fit_heading_find_cell (self->id, row))))
    return NULL;
  return cell;
}

gboolean
fit_block_check_width (const FitBlock *self, const FitSheetRow *row, const FitHeading *fingerprint,
                       GError **error)
{
  if (row->width > self->width && row->cells[row->n_cells - 1].column >= self->width)
    return fit_fail (error, FIT_ERROR_FORMAT, "%s",
                     _ ("The row has more cells than there are headings. Put quotation marks round "
                        "a value that contains the separator."));
  if (row->width > 0 && fingerprint != NULL && row->width <= fingerprint->column)
    return fit_fail (error, FIT_ERROR_FORMAT, "%s",
                     _ ("The row has fewer cells than there are headings. The file may have been "
                        "cut short."));
  return TRUE;
}

gboolean
fit_block_row_is_remark (const FitSheetRow *row, const char *start)
{
  /* Translators: what people write at the start of a row of totals, separated by |. */
  const char *totals = NC_ ("row of a table", "total|totals|sum|subtotal|grand total");
  gboolean has_words = FALSE;

  if (fit_sheet_row_is_one_cell (row) ||
      (start != NULL && fit_languages_have_word ("row of a table", totals, start)))
    return TRUE;
  for (guint i = 0; i < row->n_cells && !has_words; i++)
    {
      g_autofree char *words = fit_text_key (row->cells[i].text);

      has_words = *words != '\0';
    }
  return !has_words;
}
