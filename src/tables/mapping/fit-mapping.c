#include "tables/mapping/fit-mapping.h"

#include <string.h>

#include "base/fit-facts.h"
#include "base/fit-text.h"
#include "tables/import/fit-cell-reader.h"
#include "tables/mapping/fit-heading-words.h"

#define N_SAMPLES 3
#define MAX_ROWS_TO_SAMPLE 200

static void
column_free (gpointer data)
{
  FitMappedColumn *column = data;

  g_free (column->unit);
  g_free (column->heading);
  g_free (column);
}

/* Whether some heading spans both rows, as “Tag” does beside “Warranty” above “Start” and “End”. */
static gboolean
are_merged (const FitSheetRow *upper, const FitSheetRow *lower)
{
  for (guint i = 0; i < upper->n_cells; i++)
    if (fit_cells_are_merged (&upper->cells[i], fit_sheet_row_find (lower, upper->cells[i].column)))
      return TRUE;
  return FALSE;
}

/* A key has no unit, so such a row has a gap below some of the @headings. */
static gboolean
has_only_units (const FitSheetRow *row, const FitSheetRow *headings, const FitFieldChoices *choices)
{
  guint n_units = 0;

  for (guint i = 0; i < row->n_cells; i++)
    {
      g_autofree char *stem = NULL;
      g_autofree char *inside = fit_heading_words_split_unit (row->cells[i].text, &stem, NULL);
      gboolean is_aside =
          inside != NULL && (*stem == '\0' || g_str_equal (stem, "in") || g_str_equal (stem, "en"));
      gboolean is_unit =
          fit_field_choices_have_unit (choices, is_aside ? inside : row->cells[i].text);

      if (!is_unit && !is_aside && !fit_cell_is_filler (&row->cells[i], ""))
        return FALSE;
      n_units += is_unit;
    }
  return n_units > 0 && n_units < headings->n_cells;
}

/* What the rows from @top to before the first of values have in @column. */
static char *
join_headings (const FitMapping *self, guint top, guint column)
{
  g_autoptr (GString) heading = g_string_new (NULL);
  const char *above = NULL;

  for (guint i = top; i < self->first_index; i++)
    {
      const FitCell *cell = fit_sheet_row_find (fit_sheet_get_row (self->sheet, i), column);

      if (cell == NULL || cell->shown == above || (above != NULL && fit_cell_is_filler (cell, "")))
        continue;
      g_string_append_printf (heading, "%s%s", above != NULL ? " " : "", cell->shown);
      above = cell->shown;
    }
  return fit_text_printable (heading->str);
}

static void
add_columns (FitMapping *self, guint top)
{
  const FitSheetRow *headings = fit_mapping_get_heading_row (self);
  gboolean has_cells[FIT_MAX_MAPPED_COLUMNS] = { FALSE };
  FitMappedColumn *left = NULL;

  for (guint r = self->first_index; r < self->sheet->rows->len; r++)
    {
      const FitSheetRow *row = fit_sheet_get_row (self->sheet, r);

      for (guint i = 0; i < row->n_cells; i++)
        if (row->cells[i].column < FIT_MAX_MAPPED_COLUMNS)
          has_cells[row->cells[i].column] = TRUE;
        else
          self->has_more_columns = TRUE;
    }
  for (guint i = 0; i < FIT_MAX_MAPPED_COLUMNS; i++)
    {
      const FitCell *own = fit_sheet_row_find (headings, i);
      g_autofree char *heading = join_headings (self, top, i);

      if (left != NULL && g_str_equal (left->heading, heading) &&
          fit_cells_are_merged (own, fit_sheet_row_find (headings, left->last)))
        {
          left->last = i;
          left->has_cells |= has_cells[i];
        }
      else if (own != NULL || has_cells[i])
        {
          left = g_new (FitMappedColumn, 1);
          *left = (FitMappedColumn){ i, i, g_steal_pointer (&heading),
                                     own != NULL ? own->shown : "", has_cells[i] };
          g_ptr_array_add (self->columns, left);
        }
    }
}

FitMapping *
fit_mapping_new (const FitSheet *sheet, guint heading_index, const FitFieldChoices *choices)
{
  const FitSheetRow *rows = fit_sheet_get_row (sheet, 0);
  g_autoptr (FitMapping) self = g_new (FitMapping, 1);
  guint top = heading_index;
  guint end = heading_index + 1;

  while (top > 0 && end - top < FIT_MAX_HEADING_ROWS && are_merged (&rows[top - 1], &rows[top]))
    top--;
  while (end < sheet->rows->len && end - top < FIT_MAX_HEADING_ROWS &&
         (are_merged (&rows[end - 1], &rows[end]) ||
          has_only_units (&rows[end], &rows[heading_index], choices)))
    end++;
  *self = (FitMapping){ sheet, heading_index, end, g_ptr_array_new_with_free_func (column_free),
                        .key = g_intern_static_string (FIT_ATTRIBUTE_TAG) };
  add_columns (self, top);
  if (self->columns->len == 0)
    return NULL;
  self->key_column = self->columns->pdata[0];
  return g_steal_pointer (&self);
}

void
fit_mapping_free (FitMapping *self)
{
  g_ptr_array_unref (self->columns);
  g_free (self);
}

const FitSheetRow *
fit_mapping_get_heading_row (const FitMapping *self)
{
  return fit_sheet_get_row (self->sheet, self->heading_index);
}

gboolean
fit_mapping_has_fields (const FitMapping *self)
{
  for (guint i = 0; i < self->columns->len; i++)
    if (((FitMappedColumn *) self->columns->pdata[i])->choice != NULL)
      return TRUE;
  return FALSE;
}

char *
fit_mapping_dup_samples (const FitMapping *self, const FitMappedColumn *column)
{
  g_autoptr (GPtrArray) seen = g_ptr_array_new ();
  GString *line = g_string_new (NULL);
  guint end = MIN (self->sheet->rows->len, self->first_index + MAX_ROWS_TO_SAMPLE);

  for (guint i = self->first_index; i < end && seen->len < N_SAMPLES; i++)
    {
      const FitSheetRow *row = fit_sheet_get_row (self->sheet, i);
      const FitCell *cell = fit_mapped_column_find_cell (column, row);
      g_autofree char *sample = NULL;

      if (cell == NULL || (self->columns->len > 1 && fit_sheet_row_is_one_cell (row)) ||
          g_ptr_array_find (seen, cell->shown, NULL))
        continue;
      g_ptr_array_add (seen, (gpointer) cell->shown);
      sample = fit_text_excerpt (cell->shown);
      fit_facts_append (line, sample);
    }
  return g_string_free (line, FALSE);
}

const FitCell *
fit_mapping_find_bare_number (const FitMapping *self, const FitMappedColumn *column)
{
  const FitField *field = column->choice != NULL ? column->choice->field : NULL;

  for (guint i = self->first_index;
       field != NULL && column->unit == NULL && i < self->sheet->rows->len; i++)
    {
      const FitSheetRow *row = fit_sheet_get_row (self->sheet, i);
      const FitCell *cell = fit_mapped_column_find_cell (column, row);

      /* A total has no key. */
      if (cell != NULL && fit_mapped_column_find_cell (self->key_column, row) != NULL &&
          fit_cell_lacks_unit (cell, &field->spec) &&
          !fit_block_row_is_remark (row, row->cells->text))
        return cell;
    }
  return NULL;
}

void
fit_mapped_column_choose (FitMappedColumn *self, const FitFieldChoice *choice)
{
  self->choice = choice;
  g_free (self->unit);
  self->unit = choice != NULL ? fit_field_choice_guess_unit (choice, self->heading) : NULL;
}

const FitCell *
fit_mapped_column_find_cell (const FitMappedColumn *self, const FitSheetRow *row)
{
  return fit_heading_find_cell (&(FitHeading){ self->first, self->last }, row);
}

char *
fit_mapped_column_dup_letters (const FitMappedColumn *self)
{
  char *address = fit_sheet_format_address (&(FitSheet){ NULL }, 1, self->first);

  address[strlen (address) - 1] = '\0';
  return address;
}

char *
fit_mapped_column_dup_title (const FitMappedColumn *self)
{
  g_autofree char *letters = fit_mapped_column_dup_letters (self);

  /* Translators: %s is its letter in a spreadsheet, such as C. */
  return *self->heading != '\0' ? fit_text_excerpt (self->heading)
                                : g_strdup_printf (_ ("Column %s"), letters);
}
