#include "tables/formats/fit-xlsx-styles.h"

#include <math.h>
#include <string.h>

#include "tables/formats/fit-shown-date.h"
#include "tables/formats/fit-shown-number.h"

/* Four times what Excel allows. */
#define MAX_CODE_LENGTH 1024
#define MIDNIGHT "T00:00:00"

struct FitStyles
{
  GHashTable *by_id;   /* a format's id → its sections */
  GPtrArray *by_index; /* the sections of each style; NULL where it shows a value as it is */
  gboolean counts_from_1904;
};

#define ERA_IN_SHORT "[$-411]ge.m.d"
#define ERA_IN_FULL "[$-411]ggge年m月d日"

/* Those of ECMA-376, with its Japanese ones. 14 and 22 and the currencies follow the settings of
 * whichever computer shows them, so here they are as ISO 8601 has it, and without a symbol. */
static const char *const built_in[] = {
  [1] = "0",
  [2] = "0.00",
  [3] = "#,##0",
  [4] = "#,##0.00",
  [5] = "#,##0",
  [6] = "#,##0",
  [7] = "#,##0.00",
  [8] = "#,##0.00",
  [9] = "0%",
  [10] = "0.00%",
  [11] = "0.00E+00",
  [12] = "# ?/?",
  [13] = "# ?\?/??",
  [14] = "yyyy-mm-dd",
  [15] = "d-mmm-yy",
  [16] = "d-mmm",
  [17] = "mmm-yy",
  [18] = "h:mm AM/PM",
  [19] = "h:mm:ss AM/PM",
  [20] = "h:mm",
  [21] = "h:mm:ss",
  [22] = "yyyy-mm-dd hh:mm",
  [27] = ERA_IN_SHORT,
  [28] = ERA_IN_FULL,
  [29] = ERA_IN_FULL,
  [30] = "m/d/yy",
  [31] = "yyyy年m月d日",
  [32] = "h時mm分",
  [33] = "h時mm分ss秒",
  [34] = "yyyy年m月",
  [35] = "m月d日",
  [36] = ERA_IN_SHORT,
  [37] = "#,##0;(#,##0)",
  [38] = "#,##0;(#,##0)",
  [39] = "#,##0.00;(#,##0.00)",
  [40] = "#,##0.00;(#,##0.00)",
  [41] = "#,##0",
  [42] = "#,##0",
  [43] = "#,##0.00",
  [44] = "#,##0.00",
  [45] = "mm:ss",
  [46] = "[h]:mm:ss",
  [47] = "mm:ss.0",
  [48] = "##0.0E+0",
  [50] = ERA_IN_SHORT,
  [51] = ERA_IN_FULL,
  [52] = "yyyy年m月",
  [53] = "m月d日",
  [54] = ERA_IN_FULL,
  [55] = "yyyy年m月",
  [56] = "m月d日",
  [57] = ERA_IN_SHORT,
  [58] = ERA_IN_FULL,
};

static gpointer
read_format_id (xmlNode *node)
{
  g_autofree char *id = fit_xml_dup_attribute (node, "numFmtId");

  return GUINT_TO_POINTER (id != NULL ? g_ascii_strtoull (id, NULL, 10) : 0);
}

FitStyles *
fit_styles_new (xmlNode *style_sheet, gboolean counts_from_1904)
{
  FitStyles *self = g_new (FitStyles, 1);

  *self = (FitStyles){ g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_ptr_array_unref),
                       g_ptr_array_new (), counts_from_1904 };
  for (guint id = 0; id < G_N_ELEMENTS (built_in); id++)
    if (built_in[id] != NULL)
      g_hash_table_insert (self->by_id, GUINT_TO_POINTER (id),
                           fit_format_code_parse (built_in[id]));
  for (xmlNode *node = fit_xml_first (fit_xml_first (style_sheet, "numFmts"), "numFmt");
       node != NULL; node = fit_xml_next (node))
    {
      g_autofree char *code = fit_xml_dup_attribute (node, "formatCode");

      if (code != NULL && strlen (code) <= MAX_CODE_LENGTH)
        g_hash_table_insert (self->by_id, read_format_id (node), fit_format_code_parse (code));
    }
  for (xmlNode *node = fit_xml_first (fit_xml_first (style_sheet, "cellXfs"), "xf"); node != NULL;
       node = fit_xml_next (node))
    g_ptr_array_add (self->by_index, g_hash_table_lookup (self->by_id, read_format_id (node)));
  return self;
}

void
fit_styles_free (FitStyles *self)
{
  g_ptr_array_unref (self->by_index);
  g_hash_table_unref (self->by_id);
  g_free (self);
}

static const GPtrArray *
get_sections (const FitStyles *self, guint64 index)
{
  return index < self->by_index->len ? self->by_index->pdata[index] : NULL;
}

static gboolean
is_for_dates (const FitFormatSection *section)
{
  return section != NULL && fit_format_section_has (section, FIT_SIGN_YEAR, FIT_SIGN_HALF_OF_DAY) &&
         !fit_format_section_has (section, FIT_SIGN_GENERAL, FIT_SIGN_GENERAL);
}

static void
add_days (const FitStyles *self, const FitFormatSection *section, double days, FitSheet *sheet,
          guint column)
{
  g_autofree char *text = fit_shown_date_format_iso (section, days, self->counts_from_1904);
  g_autofree char *shown = fit_shown_date_format (section, days, self->counts_from_1904);

  fit_sheet_add_cell (sheet, column, FIT_CELL_DATE, text, shown);
}

void
fit_styles_add_number (const FitStyles *self, guint64 index, double number, FitSheet *sheet,
                       guint column)
{
  const GPtrArray *sections = get_sections (self, index);
  gboolean needs_minus = FALSE;
  const FitFormatSection *section =
      sections != NULL ? fit_format_code_choose (sections, number, &needs_minus) : NULL;
  gboolean is_percentage = section != NULL && isfinite (number * 100) &&
                           fit_format_section_has (section, FIT_SIGN_PERCENT, FIT_SIGN_PERCENT);
  g_autofree char *digits = NULL;
  g_autofree char *text = NULL;
  g_autofree char *size = NULL;
  g_autofree char *shown = NULL;

  if (is_for_dates (section) && number >= 0 && number <= FIT_LAST_SHEET_DAY)
    {
      add_days (self, section, number, sheet, column);
      return;
    }
  digits = fit_shown_number_format_plain (is_percentage ? number * 100 : number);
  text = g_strconcat (digits, is_percentage ? "%" : "", NULL);
  if (section != NULL && !is_for_dates (section))
    {
      size = fit_shown_number_format (section, fabs (number));
      /* What is rounded to 0 loses its sign. */
      shown = g_strconcat (needs_minus && strpbrk (size, "123456789") != NULL ? "-" : "",
                           g_strchug (size), NULL);
    }
  fit_sheet_add_cell (sheet, column, FIT_CELL_NUMBER, text, shown);
}

void
fit_styles_add_text (const FitStyles *self, guint64 index, const char *text, FitSheet *sheet,
                     guint column)
{
  const GPtrArray *sections = get_sections (self, index);
  const FitFormatSection *section = sections != NULL ? sections->pdata[sections->len - 1] : NULL;
  g_autoptr (GString) shown = NULL;

  if (section != NULL && fit_format_section_has (section, FIT_SIGN_TEXT, FIT_SIGN_TEXT))
    shown = g_string_new (NULL);
  for (guint i = 0;
       shown != NULL && i < section->signs->len && shown->len <= FIT_MAX_CELL_LENGTH * 4; i++)
    {
      const FitSign *sign = fit_format_section_get (section, i);

      g_string_append (shown, sign->kind == FIT_SIGN_TEXT ? text : sign->text);
    }
  fit_sheet_add_cell (sheet, column, FIT_CELL_TEXT, text, shown != NULL ? shown->str : NULL);
}

void
fit_styles_add_date (const FitStyles *self, guint64 index, const char *iso, FitSheet *sheet,
                     guint column)
{
  const GPtrArray *sections = get_sections (self, index);
  g_autoptr (GTimeZone) zone = g_time_zone_new_utc ();
  g_autofree char *whole = g_strconcat (iso, strchr (iso, 'T') == NULL ? MIDNIGHT : "", NULL);
  g_autoptr (GDateTime) moment = g_date_time_new_from_iso8601 (whole, zone);
  g_autoptr (GDateTime) start = g_date_time_new_from_iso8601 (
      self->counts_from_1904 ? "1904-01-01" MIDNIGHT : "1899-12-30" MIDNIGHT, zone);
  double days =
      moment != NULL ? (double) g_date_time_difference (moment, start) / G_TIME_SPAN_DAY : -1;

  if (sections != NULL && is_for_dates (sections->pdata[0]) && days >= 0 &&
      days <= FIT_LAST_SHEET_DAY)
    add_days (self, sections->pdata[0], days, sheet, column);
  else
    fit_sheet_add_cell (sheet, column, FIT_CELL_DATE, iso, NULL);
}
