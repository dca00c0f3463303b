#include "tables/sheet/fit-column-keys.h"

#include <string.h>

#include "base/fit-error.h"
#include "base/fit-i18n.h"
#include "base/fit-text.h"

#define MAX_ID_HEADING_LENGTH 64

gboolean
fit_column_key_is_id (const char *text)
{
  static const char *const spellings[] = { "globalid", "ifcglobalid", "guid", "ifcguid", NULL };
  g_autofree char *key = NULL;

  /* Every cell comes here. Full-width letters start with the byte 0xEF. */
  if ((g_ascii_isalnum (*text) && strchr ("gGiI", *text) == NULL) ||
      strnlen (text, MAX_ID_HEADING_LENGTH + 1) > MAX_ID_HEADING_LENGTH ||
      strpbrk (text, "dD\xef") == NULL)
    return FALSE;
  key = fit_text_key (text);
  return g_strv_contains (spellings, key);
}

gboolean
fit_column_keys_have_id (const FitSheetRow *row)
{
  for (guint i = 0; i < row->n_cells; i++)
    if (fit_column_key_is_id (row->cells[i].text))
      return TRUE;
  return FALSE;
}

gboolean
fit_column_keys_head_sheet (const FitSheet *sheet)
{
  for (guint i = 0; i < MIN (sheet->rows->len, FIT_MAX_TITLE_ROWS + 1); i++)
    if (fit_column_keys_have_id (fit_sheet_get_row (sheet, i)))
      return TRUE;
  return FALSE;
}

gboolean
fit_column_keys_check_is_no_view (const FitSheet *sheet, GError **error)
{
  for (guint i = 0; i < MIN (sheet->rows->len, FIT_MAX_TITLE_ROWS + 1); i++)
    {
      const FitSheetRow *row = fit_sheet_get_row (sheet, i);

      for (guint c = 0; c < row->n_cells; c++)
        if (g_str_has_suffix (row->cells[c].text, "[" FIT_KEY_VIEW "]"))
          return fit_fail (error, FIT_ERROR_FORMAT, "%s",
                           _ ("This is an exported view, which is only for reading: its sums and "
                              "derived dates are no values of the model. To edit in a spreadsheet, "
                              "export the whole table."));
    }
  return TRUE;
}

gboolean
fit_column_keys_fail_without_id (GError **error)
{
  return fit_fail (error, FIT_ERROR_NOT_FOUND, "%s",
                   _ ("The table has no column headed “GlobalId” near its top, to tell which "
                      "terminal a row is about. Export a table to see what it should look like."));
}
