/* Workbooks written as text. */

#pragma once

#include <string.h>

#include "tables/sheet/fit-sheet.h"

/* A sheet starts with [its name]. Bars part the cells, which are texts unless they start with = for
 * a number, @ for a date or ! for an error. */
static inline GPtrArray *
make_sheets (const char *text)
{
  static const char marks[] = " =@!";
  GPtrArray *sheets = g_ptr_array_new_with_free_func ((GDestroyNotify) fit_sheet_free);
  g_auto (GStrv) lines = g_strsplit (text, "\n", -1);
  guint number = 0;

  for (GStrv line = lines; *line != NULL; line++)
    {
      g_auto (GStrv) cells = g_strsplit (*line, "|", -1);

      if (**line == '[')
        {
          g_ptr_array_add (sheets, fit_sheet_new (g_strdelimit (*line + 1, "]", '\0')));
          number = 0;
          continue;
        }
      if (sheets->len == 0)
        continue;
      for (guint i = 0; cells[i] != NULL && i < FIT_MAX_SHEET_COLUMNS; i++)
        {
          const char *mark = *cells[i] != '\0' ? strchr (marks, *cells[i]) : NULL;

          fit_sheet_add_cell (sheets->pdata[sheets->len - 1], i,
                              mark != NULL ? mark - marks : FIT_CELL_TEXT,
                              cells[i] + (mark != NULL), NULL);
        }
      g_assert_true (fit_sheet_end_row (sheets->pdata[sheets->len - 1], ++number, 0, NULL));
    }
  return sheets;
}
