#include "tables/formats/fit-xlsx-links.h"

#include <string.h>

#include "tables/formats/fit-link-target.h"

/* Any number of links can name one long target, or cover the same cells. A step is a row, a cell,
 * or this much of a target. */
#define BYTES_PER_STEP 32
#define MAX_STEPS (4 * (guint64) FIT_MAX_LINKS)

void
fit_xlsx_links_clear (FitXlsxLinks *self)
{
  g_clear_pointer (&self->shared, g_hash_table_unref);
  g_clear_pointer (&self->addresses, g_hash_table_unref);
}

void
fit_xlsx_links_read_formula (FitXlsxLinks *self, xmlNode *formula, guint column)
{
  FitCell *cell = fit_sheet_peek_cell (self->sheet, column);
  const xmlNode *text = formula->children;
  g_autofree char *target = text != NULL && text->content != NULL
                                ? fit_link_target_from_formula ((const char *) text->content)
                                : NULL;
  guint link = target != NULL ? fit_sheet_add_link (self->sheet, target, NULL) : 0;
  g_autofree char *index =
      link != 0 || self->shared != NULL ? fit_xml_dup_attribute (formula, "si") : NULL;

  /* A formula that is filled down is written only in its first cell. */
  if (index != NULL && link != 0)
    {
      if (self->shared == NULL)
        self->shared = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
      g_hash_table_insert (self->shared, g_steal_pointer (&index), GUINT_TO_POINTER (link));
    }
  else if (index != NULL && text == NULL)
    link = GPOINTER_TO_UINT (g_hash_table_lookup (self->shared, index));
  if (cell != NULL)
    cell->link = link;
}

static gboolean
load_addresses (FitXlsxLinks *self, GError **error)
{
  g_autoptr (GPtrArray) all = fit_package_list_relationships (self->package, self->part, error);

  self->addresses = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  for (guint i = 0; all != NULL && i < all->len; i++)
    {
      const FitRelationship *related = all->pdata[i];

      if (related->id != NULL && related->address != NULL)
        g_hash_table_insert (self->addresses, g_strdup (related->id),
                             fit_link_target_from_uri (related->address));
    }
  fit_sheet_sort_rows (self->sheet);
  return all != NULL;
}

static guint
count_rows_before (const FitSheet *sheet, guint number)
{
  guint low = 0;
  guint high = sheet->rows->len;

  while (low < high)
    {
      guint middle = (low + high) / 2;

      if (fit_sheet_get_row (sheet, middle)->number < number)
        low = middle + 1;
      else
        high = middle;
    }
  return low;
}

static void
link_cells (FitXlsxLinks *self, const FitCellRange *range, guint link)
{
  for (guint r = count_rows_before (self->sheet, range->first_row); r < self->sheet->rows->len; r++)
    {
      FitSheetRow row = fit_sheet_row_slice (fit_sheet_get_row (self->sheet, r),
                                             range->first_column, range->last_column);

      if (row.number > range->last_row)
        break;
      *self->n_steps += 1 + row.n_cells;
      for (guint i = 0; i < row.n_cells; i++)
        row.cells[i].link = link;
    }
}

gboolean
fit_xlsx_links_read (FitXlsxLinks *self, xmlNode *hyperlink, const FitCellRange *range,
                     GError **error)
{
  g_autofree char *id = fit_xml_dup_attribute (hyperlink, "id");
  g_autofree char *fragment = fit_xml_dup_attribute (hyperlink, "location");
  g_autofree char *target = NULL;
  const char *address;

  /* Without a relationship, it leads to a place in the workbook. */
  if (id == NULL)
    return TRUE;
  if (self->addresses == NULL && !load_addresses (self, error))
    return FALSE;
  address = g_hash_table_lookup (self->addresses, id);
  if (address == NULL)
    return TRUE;
  /* A path with a fragment would name no file. */
  target = fragment != NULL && *fragment != '\0' && strstr (address, "://") != NULL
               ? g_strconcat (address, "#", fragment, NULL)
               : g_strdup (address);
  *self->n_steps += strlen (target) / BYTES_PER_STEP;
  link_cells (self, range, fit_sheet_add_link (self->sheet, target, NULL));
  return *self->n_steps <= MAX_STEPS ? fit_sheet_check_memory (self->sheet, error)
                                     : fit_package_fail_damaged (error);
}
