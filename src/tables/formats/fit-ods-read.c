#include "tables/formats/fit-ods-read.h"

#include <string.h>

#include "base/fit-error.h"
#include "base/fit-i18n.h"
#include "tables/formats/fit-ods-cell.h"
#include "tables/formats/fit-sheet-merging.h"

#define CONTENT "/content.xml"
#define MANIFEST "/meta-inf/manifest.xml"

typedef struct
{
  FitRowTest is_headings;
  GCancellable *cancellable;
  GPtrArray *sheets;
  guint64 n_written;
  guint64 n_repeated;
  guint64 n_spaces;

  /* Of the sheet at hand, which is NULL until its first row. */
  FitSheet *sheet;
  GArray *merged; /* FitCellRange */
  guint64 n_rows;
  gboolean has_headings;
} Reader;

static gboolean
is_named (const xmlNode *node, const char *name)
{
  return node != NULL && node->type == XML_ELEMENT_NODE && g_str_equal (node->name, name);
}

static gboolean
fail_too_large (GError **error)
{
  return fit_fail (error, FIT_ERROR_LIMIT,
                   _ ("A sheet has filled cells beyond the limit of %d rows and %d columns."),
                   FIT_MAX_SHEET_ROWS, FIT_MAX_SHEET_COLUMNS);
}

/* Before the copies are made. Spaces that are only counted take memory as cells do. */
static gboolean
allow_repeats (Reader *self, guint64 n_cells, GError **error)
{
  self->n_repeated += n_cells;
  return self->n_repeated + self->n_spaces / sizeof (FitCell) <=
             FIT_MAX_REPEATED_CELLS + self->n_written * FIT_REPEATS_PER_CELL ||
         fit_fail (error, FIT_ERROR_LIMIT,
                   _ ("The workbook repeats more filled cells than the limit of %d. Empty the rows "
                      "and columns that are not needed."),
                   FIT_MAX_REPEATED_CELLS);
}

/* One for each copy of the cell. */
static gboolean
add_ranges (Reader *self, const xmlNode *cell, guint64 column, guint n_across, guint n_down,
            GError **error)
{
  guint64 width = fit_ods_cell_read_count (cell, "number-columns-spanned");
  guint64 height = fit_ods_cell_read_count (cell, "number-rows-spanned");
  guint64 right = MIN (column + n_across, FIT_MAX_SHEET_COLUMNS);
  guint64 bottom = MIN (self->n_rows + n_down, FIT_MAX_SHEET_ROWS);

  if ((width == 1 && height == 1) || column >= right || self->n_rows >= bottom)
    return TRUE;
  if (!allow_repeats (self, (right - column) * (bottom - self->n_rows) - 1, error))
    return FALSE;
  for (guint64 top = self->n_rows + 1; top <= bottom; top++)
    for (guint64 left = column; left < right; left++)
      {
        FitCellRange range = { top, MIN (top + height - 1, FIT_MAX_SHEET_ROWS), left,
                               MIN (left + width, FIT_MAX_SHEET_COLUMNS) - 1 };

        g_array_append_val (self->merged, range);
      }
  return self->merged->len <= FIT_MAX_MERGED_CELLS || fit_package_fail_damaged (error);
}

static gboolean
read_cell (Reader *self, const xmlNode *cell, guint64 column, guint n_across, GError **error)
{
  guint n_before = self->sheet->next_cells->len;

  if (!fit_ods_cell_add (cell, self->sheet, column, &self->n_spaces, error))
    return FALSE;
  if (self->sheet->next_cells->len == n_before)
    return allow_repeats (self, 0, error);
  if (column + n_across > FIT_MAX_SHEET_COLUMNS)
    return fail_too_large (error);
  self->n_written++;
  if (!allow_repeats (self, n_across - 1, error))
    return FALSE;
  fit_sheet_repeat_cell (self->sheet, n_across - 1);
  return TRUE;
}

static gboolean
read_cells (Reader *self, const xmlNode *row, guint n_down, GError **error)
{
  guint64 column = 0;

  for (const xmlNode *cell = row->children; cell != NULL; cell = cell->next)
    {
      gboolean is_covered = is_named (cell, "covered-table-cell");
      guint n_across;

      if (!is_covered && !is_named (cell, "table-cell"))
        continue;
      n_across = fit_ods_cell_read_count (cell, "number-columns-repeated");
      if (!read_cell (self, cell, column, n_across, error) ||
          (!is_covered && !add_ranges (self, cell, column, n_across, n_down, error)))
        return FALSE;
      column += n_across;
    }
  return TRUE;
}

static gboolean
read_row (Reader *self, const xmlNode *row, guint n_down, GError **error)
{
  FitSheet *sheet = self->sheet;
  guint n_cells;

  if (!read_cells (self, row, n_down, error))
    return FALSE;
  n_cells = sheet->next_cells->len;
  if (n_cells == 0)
    return TRUE;
  if (self->n_rows + n_down > FIT_MAX_SHEET_ROWS)
    return fail_too_large (error);
  if (!fit_sheet_end_row (sheet, self->n_rows + 1, 0, error))
    return FALSE;
  if (!self->has_headings)
    self->has_headings = self->is_headings (fit_sheet_get_row (sheet, sheet->rows->len - 1));
  if (!self->has_headings)
    n_down = MIN (n_down, FIT_MAX_TITLE_ROWS + 2 - sheet->rows->len);
  return allow_repeats (self, (guint64) (n_down - 1) * n_cells, error) &&
         fit_sheet_repeat_row (sheet, n_down - 1, error);
}

/* FALSE for a table in a drawing or a link, and for what LibreOffice keeps of other files that
 * formulas refer to, under a name such as 'file:///prices.ods'#Sheet1. */
static gboolean
begin_sheet (Reader *self, xmlNode *table)
{
  g_autofree char *name = NULL;

  if (!is_named (table, "table") || !is_named (table->parent, "spreadsheet"))
    return FALSE;
  if (self->sheet != NULL)
    return TRUE;
  name = fit_xml_dup_attribute (table, "name");
  if (name != NULL && *name == '\'' && strstr (name, "'#") != NULL)
    return FALSE;
  self->sheet = fit_sheet_new (name != NULL ? name : "");
  g_ptr_array_add (self->sheets, self->sheet);
  g_array_set_size (self->merged, 0);
  self->n_rows = 0;
  self->has_headings = self->is_headings == NULL;
  return TRUE;
}

static gboolean
visit_row (xmlNode *row, gpointer data, GError **error)
{
  Reader *self = data;
  guint n_down = fit_ods_cell_read_count (row, "number-rows-repeated");
  xmlNode *table = row->parent;

  while (table != NULL && !is_named (table, "table"))
    table = table->parent;
  if (g_cancellable_set_error_if_cancelled (self->cancellable, error))
    return FALSE;
  if (!begin_sheet (self, table) || self->sheet->is_cut)
    return TRUE;
  if (!read_row (self, row, n_down, error))
    return FALSE;
  self->n_rows += n_down;
  self->sheet->is_cut = !self->has_headings && self->sheet->rows->len > FIT_MAX_TITLE_ROWS;
  return TRUE;
}

static gboolean
visit_table (xmlNode *table, gpointer data, GError **error)
{
  Reader *self = data;

  return !begin_sheet (self, table) ||
         fit_sheet_merge_cells (g_steal_pointer (&self->sheet), self->merged, error);
}

static gboolean
starts_with (const FitZipMember *part, const char *text)
{
  return g_bytes_get_size (part->head) >= strlen (text) &&
         memcmp (g_bytes_get_data (part->head, NULL), text, strlen (text)) == 0;
}

/* Either each part is encrypted, which leaves it no XML, or all of them together as one. */
static gboolean
is_encrypted (const FitPackage *package)
{
  const FitZipMember *content = fit_package_find_part (package, CONTENT);
  g_autoptr (xmlDoc) manifest = NULL;

  if (content != NULL && starts_with (content, "<?xml"))
    return FALSE;
  manifest = fit_package_load (package, fit_package_find_part (package, MANIFEST), NULL);
  for (xmlNode *entry = fit_xml_first (xmlDocGetRootElement (manifest), "file-entry");
       entry != NULL; entry = fit_xml_next (entry))
    if (fit_xml_first (entry, "encryption-data") != NULL)
      return TRUE;
  return FALSE;
}

gboolean
fit_ods_read_suits (const FitPackage *package)
{
  const FitZipMember *type = fit_package_find_part (package, "/mimetype");

  if (type != NULL && starts_with (type, "application/vnd.oasis.opendocument."))
    return TRUE;
  return fit_package_find_part (package, CONTENT) != NULL &&
         fit_package_find_part (package, "/_rels/.rels") == NULL;
}

GPtrArray *
fit_ods_read (const FitPackage *package, FitRowTest is_headings, GCancellable *cancellable,
              GError **error)
{
  static const FitXmlVisitor visitors[] = {
    { "table", "table-row", visit_row },           { "table-header-rows", "table-row", visit_row },
    { "table-row-group", "table-row", visit_row }, { "table-rows", "table-row", visit_row },
    { "spreadsheet", "table", visit_table },       { NULL },
  };
  g_autoptr (GPtrArray) sheets = g_ptr_array_new_with_free_func ((GDestroyNotify) fit_sheet_free);
  g_autoptr (GArray) merged = g_array_new (FALSE, FALSE, sizeof (FitCellRange));
  Reader reader = { is_headings, cancellable, sheets, .merged = merged };

  if (is_encrypted (package))
    {
      fit_fail (error, FIT_ERROR_FORMAT, "%s",
                _ ("The OpenDocument file is encrypted. Save the table without a password."));
      return NULL;
    }
  if (!fit_package_visit (package, fit_package_find_part (package, CONTENT), visitors, &reader,
                          error))
    return NULL;
  if (sheets->len > 0)
    return g_steal_pointer (&sheets);
  fit_package_fail_no_workbook (error);
  return NULL;
}
