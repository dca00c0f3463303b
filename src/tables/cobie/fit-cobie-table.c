#include "tables/cobie/fit-cobie-table.h"

#include <string.h>

#include "base/fit-text.h"
#include "tables/import/fit-cell-reader.h"

#define MAX_HEADING_LENGTH 64

/* As fit_text_key() gives them: what a heading may say, and what COBie 2.4 calls that column. */
static const char *const spellings[][2] = {
  { "externalsystem", "extsystem" },
  { "externalobject", "extobject" },
  { "externalidentifier", "extidentifier" },
  { "externalid", "extidentifier" },
  { "extid", "extidentifier" },
  { "globalid", "extidentifier" },
  { "ifcguid", "extidentifier" },
  { "guid", "extidentifier" },
  { "spacename", "space" },
  { "spacenames", "space" },
  { "type", "typename" },
  { "colour", "color" },
  { "warrantyguarantorlabour", "warrantyguarantorlabor" },
  { "warrantydurationlabour", "warrantydurationlabor" },
  { "warrantyguarantor", "warrantyguarantorparts" },
  { "warrantyduration", "warrantydurationparts" },
  { "servicelife", "expectedlife" },
  { "modellabel", "modelnumber" },
  { "linearunit", "linearunits" },
  { "units", "unit" },
};

/* "Component", but also "Components" and "07-Component". */
static gboolean
is_named (const FitSheet *sheet, FitCobieSheet which)
{
  g_autofree char *key = fit_text_key (sheet->name != NULL ? sheet->name : "");
  const char *start = key + strspn (key, "0123456789");
  const char *name = fit_cobie_columns_get_sheet_name (which);

  return g_ascii_strncasecmp (start, name, strlen (name)) == 0 &&
         (start[strlen (name)] == '\0' || g_str_equal (start + strlen (name), "s"));
}

static const FitCobieColumn *
find_column (FitCobieSheet which, const char *key)
{
  const GPtrArray *columns = fit_cobie_columns_get (which);

  for (guint i = 0; i < columns->len; i++)
    if (g_ascii_strcasecmp (((FitCobieColumn *) columns->pdata[i])->name, key) == 0)
      return columns->pdata[i];
  return NULL;
}

/* By COBie's own spelling, or else only by the others. */
static const FitCobieColumn *
read_heading (FitCobieSheet which, const FitCell *cell, gboolean is_own)
{
  g_autofree char *key = NULL;

  if (strnlen (cell->text, MAX_HEADING_LENGTH + 1) > MAX_HEADING_LENGTH)
    return NULL;
  key = fit_text_key (cell->text);
  if (is_own)
    return find_column (which, key);
  for (gsize i = 0; i < G_N_ELEMENTS (spellings); i++)
    if (g_str_equal (key, spellings[i][0]))
      return find_column (which, spellings[i][1]);
  return NULL;
}

static gboolean
has_heading (FitCobieSheet which, const FitSheetRow *row, const char *name)
{
  for (guint i = 0; i < row->n_cells; i++)
    {
      const FitCobieColumn *column = read_heading (which, &row->cells[i], TRUE);

      if (column != NULL && g_str_equal (column->name, name))
        return TRUE;
    }
  return FALSE;
}

/* The first row that has a column which identifies the rows, and another. */
static const FitSheetRow *
find_headings (const FitSheet *sheet, FitCobieSheet which)
{
  const FitCobieColumn *first = fit_cobie_columns_get (which)->pdata[0];

  for (guint i = 0; i < MIN (sheet->rows->len, FIT_MAX_TITLE_ROWS); i++)
    {
      const FitSheetRow *row = fit_sheet_get_row (sheet, i);

      if (!fit_sheet_row_is_one_cell (row) &&
          (has_heading (which, row, first->name) || has_heading (which, row, "ExtIdentifier")))
        return row;
    }
  return NULL;
}

static const FitSheet *
find_sheet (const GPtrArray *sheets, FitCobieSheet which, const FitSheetRow **headings)
{
  for (guint i = 0; i < sheets->len; i++)
    {
      *headings =
          is_named (sheets->pdata[i], which) ? find_headings (sheets->pdata[i], which) : NULL;
      if (*headings != NULL)
        return sheets->pdata[i];
    }
  return NULL;
}

/* Anybody may call a sheet "Type", so it takes a heading that only COBie has. */
gboolean
fit_cobie_table_recognise (const GPtrArray *sheets)
{
  static const char *const signs[] = { "CreatedBy", "ExtIdentifier", "ExtObject" };
  const FitSheetRow *types = NULL;
  const FitSheetRow *components = NULL;

  find_sheet (sheets, FIT_COBIE_TYPE, &types);
  find_sheet (sheets, FIT_COBIE_COMPONENT, &components);
  for (gsize i = 0; i < G_N_ELEMENTS (signs); i++)
    if ((types != NULL && has_heading (FIT_COBIE_TYPE, types, signs[i])) ||
        (components != NULL && has_heading (FIT_COBIE_COMPONENT, components, signs[i])))
      return TRUE;
  return types != NULL && components != NULL && !fit_column_keys_have_id (components) &&
         has_heading (FIT_COBIE_COMPONENT, components, "TypeName");
}

gboolean
fit_cobie_table_is_headed_by (const FitSheetRow *row)
{
  return row->n_cells > 1 && g_str_equal (row->cells[1].text, "CreatedBy");
}

gboolean
fit_cobie_table_any_is_cut (const GPtrArray *sheets)
{
  for (guint i = 0; i < sheets->len; i++)
    for (FitCobieSheet which = 0; which < FIT_COBIE_N_SHEETS; which++)
      if (((FitSheet *) sheets->pdata[i])->is_cut && is_named (sheets->pdata[i], which))
        return TRUE;
  return FALSE;
}

void
fit_cobie_table_note_unread (const FitCobieTable *self, const GPtrArray *sheets, FitImportLog *log)
{
  for (guint i = 0; i < sheets->len; i++)
    {
      const FitSheet *sheet = sheets->pdata[i];

      if (sheet != self->block.sheet && sheet->rows->len > 1 && is_named (sheet, self->which))
        fit_import_log_add (
            log, FIT_IMPORT_NOTE, &(FitImportPlace){ sheet, fit_sheet_get_row (sheet, 0)->number },
            _ ("The sheet lacks COBie’s headings, or is there twice, so it is left out."));
    }
}

static void
place_columns (FitCobieTable *self, gboolean is_own)
{
  for (guint i = 0; i < self->headings->n_cells; i++)
    {
      const FitCell *cell = &self->headings->cells[i];
      const FitCobieColumn *column = read_heading (self->which, cell, is_own);

      if (column == NULL || self->columns[column->index].label != NULL)
        continue;
      self->columns[column->index] =
          (FitHeading){ cell->column, cell->column, FIT_HEADING_KEY, g_strdup (cell->text) };
      /* Only these have cells that can tell what 1,234 and 03/04/2026 mean in the others. */
      if (column->form == FIT_COBIE_FORM_NUMBER || column->form == FIT_COBIE_FORM_LENGTH ||
          column->form == FIT_COBIE_FORM_DATE || column->form == FIT_COBIE_FORM_DURATION ||
          g_str_equal (column->name, "Value"))
        g_ptr_array_add (self->block.headings, &self->columns[column->index]);
    }
}

FitCobieTable *
fit_cobie_table_new (const GPtrArray *sheets, FitCobieSheet which, const FitNotation *notation)
{
  FitCobieTable *self = g_new0 (FitCobieTable, 1);
  const FitSheet *sheet = find_sheet (sheets, which, &self->headings);

  self->which = which;
  self->columns = g_new0 (FitHeading, fit_cobie_columns_get (which)->len);
  self->block = (FitBlock){ sheet, g_ptr_array_new (), .is_foreign = TRUE,
                            .rows = g_array_new (FALSE, FALSE, sizeof (FitSheetRow)) };
  if (sheet == NULL)
    return self;
  self->block.decimal_separator = notation->decimal_separator;
  self->block.date_order = notation->date_order;
  self->block.heading_row = self->headings->number;
  g_array_append_vals (self->block.rows, self->headings + 1,
                       fit_sheet_get_row (sheet, sheet->rows->len - 1) - self->headings);
  place_columns (self, TRUE);
  place_columns (self, FALSE);
  fit_cell_reader_settle_notations (&self->block);
  return self;
}

void
fit_cobie_table_free (FitCobieTable *self)
{
  for (guint i = 0; i < fit_cobie_columns_get (self->which)->len; i++)
    g_free (self->columns[i].label);
  g_free (self->columns);
  g_array_unref (self->block.rows);
  g_ptr_array_unref (self->block.headings);
  g_free (self);
}

const FitSheetRow *
fit_cobie_table_get_row (const FitCobieTable *self, guint index)
{
  return &g_array_index (self->block.rows, FitSheetRow, index);
}

const FitHeading *
fit_cobie_table_get_heading (const FitCobieTable *self, const char *column)
{
  return &self->columns[fit_cobie_columns_find (self->which, column)->index];
}

const FitCell *
fit_cobie_table_find_cell (const FitCobieTable *self, const FitSheetRow *row, const char *column)
{
  const FitHeading *heading = fit_cobie_table_get_heading (self, column);
  const FitCell *cell = heading->label != NULL ? fit_heading_find_cell (heading, row) : NULL;

  if (cell == NULL || fit_cell_is_filler (cell, heading->label) ||
      g_ascii_strcasecmp (cell->text, column) == 0)
    return NULL;
  return cell;
}

const char *
fit_cobie_table_get_text (const FitCobieTable *self, const FitSheetRow *row, const char *column)
{
  const FitCell *cell = fit_cobie_table_find_cell (self, row, column);

  return cell != NULL && cell->kind != FIT_CELL_ERROR && cell->kind != FIT_CELL_UNCALCULATED
             ? cell->shown
             : NULL;
}

gboolean
fit_cobie_table_knows (const FitCobieTable *self, const FitCell *cell)
{
  for (guint i = 0; i < fit_cobie_columns_get (self->which)->len; i++)
    if (self->columns[i].label != NULL && self->columns[i].column == cell->column)
      return TRUE;
  return FALSE;
}

char *
fit_cobie_table_fold_name (const char *name)
{
  g_autofree char *normal = g_utf8_normalize (name, -1, G_NORMALIZE_ALL);
  char *folded = g_utf8_casefold (normal != NULL ? normal : "", -1);
  char *end = folded;

  for (const char *at = folded; *at != '\0'; at++)
    if (!g_ascii_isspace (*at))
      *end++ = *at == ',' ? ';' : *at;
  *end = '\0';
  return folded;
}
