#include "tables/formats/fit-xlsx-read.h"

#include <math.h>
#include <string.h>

#include "base/fit-limits.h"
#include "base/fit-memory.h"
#include "tables/formats/fit-sheet-merging.h"
#include "tables/formats/fit-xlsx-links.h"
#include "tables/formats/fit-xlsx-styles.h"

#define ESCAPE_LENGTH (sizeof "_x0000_" - 1)
#define STRING_CHUNK_SIZE 65536
/* The shared strings are read only as far as cells need them, and this many times further. */
#define STRINGS_AHEAD 16
#define FEWEST_STRINGS 65536

typedef struct
{
  const FitPackage *package;
  FitRowTest is_headings;
  GCancellable *cancellable;
  FitStyles *styles;

  const FitZipMember *strings_part;
  GPtrArray *strings;
  GStringChunk *string_texts;
  guint64 n_strings_seen;
  guint64 n_strings_wanted;
  guint64 n_unchecked_bytes;
  guint64 n_link_steps;
} Reader;

typedef struct
{
  Reader *reader;
  FitSheet *sheet;
  GArray *merged; /* FitCellRange */
  FitXlsxLinks *links;
  guint64 row_number;
  gboolean has_headings;
} SheetReader;

static void
reader_clear (Reader *reader)
{
  g_clear_pointer (&reader->string_texts, g_string_chunk_free);
  g_clear_pointer (&reader->strings, g_ptr_array_unref);
  g_clear_pointer (&reader->styles, fit_styles_free);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Reader, reader_clear)

/* A visitor that has seen enough stops without an error. */
static gboolean
visit_while_needed (const Reader *reader, const FitZipMember *part, const FitXmlVisitor *visitors,
                    gpointer data, GError **error)
{
  g_autoptr (GError) cause = NULL;

  if (fit_package_visit (reader->package, part, visitors, data, &cause) || cause == NULL)
    return TRUE;
  g_propagate_error (error, g_steal_pointer (&cause));
  return FALSE;
}

static gboolean
read_escape (const char *at, gunichar *c)
{
  if (!g_str_has_prefix (at, "_x") || strspn (at + 2, "0123456789abcdefABCDEF") != 4 ||
      at[6] != '_')
    return FALSE;
  *c = (gunichar) g_ascii_strtoull (at + 2, NULL, 16);
  return TRUE;
}

static void
append_unescaped (GString *out, xmlNode *element)
{
  g_autofree char *text = fit_xml_dup_text (element);

  for (const char *at = text; at != NULL && *at != '\0';)
    {
      gunichar c;
      gunichar low;

      if (!read_escape (at, &c))
        {
          g_string_append_c (out, *at++);
          continue;
        }
      at += ESCAPE_LENGTH;
      if ((c & 0xFC00) == 0xD800 && read_escape (at, &low) && (low & 0xFC00) == 0xDC00)
        {
          c = 0x10000 + ((c & 0x3FF) << 10) + (low & 0x3FF);
          at += ESCAPE_LENGTH;
        }
      if (c != '\r' || *at != '\n')
        g_string_append_unichar (out, c != 0 && g_unichar_validate (c) ? c : 0xFFFD);
    }
}

/* Plain or in runs, and without the readings that Japanese Excel keeps beside it. */
static char *
read_string (xmlNode *item)
{
  GString *text = g_string_new (NULL);

  append_unescaped (text, fit_xml_first (item, "t"));
  for (xmlNode *run = fit_xml_first (item, "r"); run != NULL; run = fit_xml_next (run))
    append_unescaped (text, fit_xml_first (run, "t"));
  return g_string_free (text, FALSE);
}

static guint64
read_index (xmlNode *element, const char *name, guint64 fallback)
{
  g_autofree char *text = fit_xml_dup_attribute (element, name);

  return text != NULL ? g_ascii_strtoull (text, NULL, 10) : fallback;
}

static gboolean
visit_string (xmlNode *item, gpointer data, GError **error)
{
  Reader *reader = data;
  g_autofree char *text = NULL;

  if (reader->n_strings_seen++ < reader->strings->len)
    return TRUE;
  text = read_string (item);
  g_ptr_array_add (reader->strings, g_string_chunk_insert (reader->string_texts, text));
  reader->n_unchecked_bytes += strlen (text) + sizeof text;
  if (reader->n_unchecked_bytes > FIT_MEBIBYTE)
    {
      reader->n_unchecked_bytes = 0;
      if (!fit_memory_check (2 * FIT_MEBIBYTE + reader->strings->len * sizeof text, error))
        return FALSE;
    }
  return !g_cancellable_set_error_if_cancelled (reader->cancellable, error) &&
         reader->strings->len < reader->n_strings_wanted;
}

static const char *
find_string (Reader *reader, const char *digits, GError **error)
{
  static const FitXmlVisitor visitors[] = { { "sst", "si", visit_string }, { NULL } };
  guint64 index = G_MAXUINT;

  g_ascii_string_to_unsigned (digits, 10, 0, G_MAXUINT, &index, NULL);
  if (index >= reader->strings->len)
    {
      reader->n_strings_seen = 0;
      reader->n_strings_wanted = FEWEST_STRINGS + index * STRINGS_AHEAD;
      if (!visit_while_needed (reader, reader->strings_part, visitors, reader, error))
        return NULL;
    }
  if (index < reader->strings->len)
    return reader->strings->pdata[index];
  fit_package_fail_damaged (error);
  return NULL;
}

/* @value is what the cell has saved, and not empty. */
static gboolean
add_value (SheetReader *self, guint column, char type, guint64 style, const char *value,
           GError **error)
{
  const FitStyles *styles = self->reader->styles;
  const char *text;
  char *end;
  double number;

  switch (type)
    {
    case 's':
      text = find_string (self->reader, value, error);
      if (text != NULL)
        fit_styles_add_text (styles, style, text, self->sheet, column);
      return text != NULL;
    case 'b':
      text = strchr ("1tT", *value) != NULL ? "TRUE" : "FALSE";
      fit_sheet_add_cell (self->sheet, column, FIT_CELL_TEXT, text, NULL);
      return TRUE;
    case 'e':
      fit_sheet_add_cell (self->sheet, column, FIT_CELL_ERROR, value, NULL);
      return TRUE;
    case 'd':
      fit_styles_add_date (styles, style, value, self->sheet, column);
      return TRUE;
    default:
      number = g_ascii_strtod (value, &end);
      if (end == value || *end != '\0' || !isfinite (number))
        return fit_package_fail_damaged (error);
      fit_styles_add_number (styles, style, number, self->sheet, column);
      return TRUE;
    }
}

static gboolean
read_cell (SheetReader *self, xmlNode *cell, guint column, GError **error)
{
  g_autofree char *type = fit_xml_dup_attribute (cell, "t");
  g_autoptr (GString) value = g_string_new (NULL);
  xmlNode *saved = fit_xml_first (cell, "v");
  gboolean is_inline = g_strcmp0 (type, "inlineStr") == 0;
  guint64 style = read_index (cell, "s", 0);

  append_unescaped (value, saved);
  if (is_inline || (saved != NULL && g_strcmp0 (type, "str") == 0))
    {
      g_autofree char *own = saved == NULL ? read_string (fit_xml_first (cell, "is")) : NULL;

      fit_styles_add_text (self->reader->styles, style, own != NULL ? own : value->str, self->sheet,
                           column);
    }
  else if (value->len > 0)
    return add_value (self, column, type != NULL ? *type : 'n', style, g_strstrip (value->str),
                      error);
  else if (fit_xml_first (cell, "f") != NULL)
    fit_sheet_add_cell (self->sheet, column, FIT_CELL_UNCALCULATED, "=", NULL);
  return TRUE;
}

/* "C12" gives 3 and 12, and each is 0 where it is missing. Gives what follows. */
static const char *
read_address (const char *at, guint *column, guint *row)
{
  char *end;
  guint64 number;

  *column = 0;
  for (at += *at == '$'; g_ascii_isalpha (*at) && *column <= FIT_MAX_SHEET_COLUMNS; at++)
    *column = *column * ('Z' - 'A' + 1) + (g_ascii_toupper (*at) - 'A' + 1);
  number = g_ascii_strtoull (at + (*at == '$'), &end, 10);
  *row = MIN (number, FIT_MAX_SHEET_ROWS);
  return end;
}

/* A cell need not have an address, and then follows the one before. */
static guint
read_column (xmlNode *cell, guint next)
{
  g_autofree char *address = fit_xml_dup_attribute (cell, "r");
  guint number;
  guint row;

  read_address (address != NULL ? address : "", &number, &row);
  return number > 0 ? number - 1 : next;
}

static gboolean
read_cells (SheetReader *self, xmlNode *row, GError **error)
{
  guint next = 0;

  for (xmlNode *cell = fit_xml_first (row, "c"); cell != NULL; cell = fit_xml_next (cell))
    {
      guint column = read_column (cell, next);
      xmlNode *formula = fit_xml_first (cell, "f");

      if (column < next || column >= FIT_MAX_SHEET_COLUMNS)
        return fit_package_fail_damaged (error);
      if (cell->children != NULL && !read_cell (self, cell, column, error))
        return FALSE;
      if (formula != NULL)
        fit_xlsx_links_read_formula (self->links, formula, column);
      next = column + 1;
    }
  return TRUE;
}

static gboolean
visit_row (xmlNode *node, gpointer data, GError **error)
{
  SheetReader *self = data;
  guint n_before = self->sheet->rows->len;

  self->row_number = read_index (node, "r", self->row_number + 1);
  if (self->row_number > FIT_MAX_SHEET_ROWS)
    return fit_package_fail_damaged (error);
  if (g_cancellable_set_error_if_cancelled (self->reader->cancellable, error) ||
      !read_cells (self, node, error) ||
      !fit_sheet_end_row (self->sheet, self->row_number, 0, error))
    return FALSE;
  if (!self->has_headings && self->sheet->rows->len > n_before)
    self->has_headings = self->reader->is_headings (fit_sheet_get_row (self->sheet, n_before));
  self->sheet->is_cut = !self->has_headings && self->sheet->rows->len > FIT_MAX_TITLE_ROWS;
  return !self->sheet->is_cut;
}

/* B:C is whole columns, and 2:3 whole rows. FALSE if it is no range of a sheet. */
static gboolean
read_range (const char *text, FitCellRange *range)
{
  guint columns[2];
  guint rows[2];
  const char *rest = read_address (text, &columns[0], &rows[0]);

  read_address (*rest == ':' ? rest + 1 : text, &columns[1], &rows[1]);
  columns[1] = columns[1] > 0 ? columns[1] : FIT_MAX_SHEET_COLUMNS;
  rows[1] = rows[1] > 0 ? rows[1] : FIT_MAX_SHEET_ROWS;
  *range = (FitCellRange){ MAX (rows[0], 1), rows[1], MAX (columns[0], 1) - 1, columns[1] - 1 };
  return (columns[0] > 0 || rows[0] > 0) && range->first_row <= range->last_row &&
         range->first_column <= range->last_column && range->last_column < FIT_MAX_SHEET_COLUMNS;
}

static gboolean
visit_merge (xmlNode *node, gpointer data, GError **error)
{
  SheetReader *self = data;
  g_autofree char *text = fit_xml_dup_attribute (node, "ref");
  FitCellRange range;

  if (text == NULL || strchr (text, ':') == NULL)
    return TRUE;
  if (!read_range (text, &range) || self->merged->len >= FIT_MAX_MERGED_CELLS)
    return fit_package_fail_damaged (error);
  g_array_append_val (self->merged, range);
  return TRUE;
}

static gboolean
visit_link (xmlNode *node, gpointer data, GError **error)
{
  SheetReader *self = data;
  g_autofree char *text = fit_xml_dup_attribute (node, "ref");
  FitCellRange range;

  return !g_cancellable_set_error_if_cancelled (self->reader->cancellable, error) &&
         (text == NULL || !read_range (text, &range) ||
          fit_xlsx_links_read (self->links, node, &range, error));
}

static gboolean
read_sheet (Reader *reader, const FitZipMember *part, FitSheet *sheet, GError **error)
{
  static const FitXmlVisitor visitors[] = { { "sheetData", "row", visit_row },
                                            { "mergeCells", "mergeCell", visit_merge },
                                            { "hyperlinks", "hyperlink", visit_link },
                                            { NULL } };
  g_autoptr (GArray) merged = g_array_new (FALSE, FALSE, sizeof (FitCellRange));
  g_auto (FitXlsxLinks) links = { reader->package, part, sheet, &reader->n_link_steps };
  SheetReader self = { reader, sheet, merged, &links, .has_headings = reader->is_headings == NULL };

  return visit_while_needed (reader, part, visitors, &self, error) &&
         fit_sheet_merge_cells (sheet, merged, error);
}

static gboolean
read_styles (Reader *reader, xmlNode *workbook, const GPtrArray *relationships, GError **error)
{
  const FitRelationship *related = fit_relationships_find (relationships, "styles");
  g_autofree char *epoch =
      fit_xml_dup_attribute (fit_xml_first (workbook, "workbookPr"), "date1904");
  g_autoptr (xmlDoc) styles =
      related != NULL ? fit_package_load (reader->package, related->target, error) : NULL;

  reader->styles = fit_styles_new (xmlDocGetRootElement (styles),
                                   g_strcmp0 (epoch, "1") == 0 || g_strcmp0 (epoch, "true") == 0);
  return related == NULL || styles != NULL;
}

static GPtrArray *
read_workbook (Reader *reader, xmlNode *workbook, const GPtrArray *relationships, GError **error)
{
  const FitRelationship *strings = fit_relationships_find (relationships, "sharedStrings");
  g_autoptr (GPtrArray) sheets = g_ptr_array_new_with_free_func ((GDestroyNotify) fit_sheet_free);
  g_autoptr (GHashTable) parts = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GHashTable) read_parts = g_hash_table_new (NULL, NULL);

  if (!read_styles (reader, workbook, relationships, error))
    return NULL;
  reader->strings_part = strings != NULL ? strings->target : NULL;
  for (guint i = 0; i < relationships->len; i++)
    {
      const FitRelationship *related = relationships->pdata[i];

      if (related->id != NULL)
        g_hash_table_insert (parts, related->id, (gpointer) related->target);
    }
  for (xmlNode *node = fit_xml_first (fit_xml_first (workbook, "sheets"), "sheet"); node != NULL;
       node = fit_xml_next (node))
    {
      g_autofree char *name = fit_xml_dup_attribute (node, "name");
      g_autofree char *id = fit_xml_dup_attribute (node, "id");
      gpointer part = id != NULL ? g_hash_table_lookup (parts, id) : NULL;
      FitSheet *sheet = fit_sheet_new (name != NULL ? name : "");

      g_ptr_array_add (sheets, sheet);
      /* Each sheet has a part of its own, or a small file could take any time to read. */
      if (!(g_hash_table_add (read_parts, part) || fit_package_fail_damaged (error)) ||
          !read_sheet (reader, part, sheet, error))
        return NULL;
    }
  return g_steal_pointer (&sheets);
}

GPtrArray *
fit_xlsx_read (const FitPackage *package, FitRowTest is_headings, GCancellable *cancellable,
               GError **error)
{
  g_autoptr (GPtrArray) contents = fit_package_list_relationships (package, NULL, error);
  g_auto (Reader) reader = { package, is_headings, cancellable, .strings = g_ptr_array_new (),
                             .string_texts = g_string_chunk_new (STRING_CHUNK_SIZE) };
  const FitRelationship *document;
  g_autoptr (xmlDoc) workbook = NULL;
  g_autoptr (GPtrArray) relationships = NULL;

  if (contents == NULL)
    return NULL;
  document = fit_relationships_find (contents, "officeDocument");
  if (document == NULL ||
      (document->target != NULL && !fit_xml_may_have_root (document->target->head, "workbook")))
    {
      fit_package_fail_no_workbook (error);
      return NULL;
    }
  workbook = fit_package_load (package, document->target, error);
  if (workbook != NULL)
    relationships = fit_package_list_relationships (package, document->target, error);
  if (relationships == NULL)
    return NULL;
  return read_workbook (&reader, xmlDocGetRootElement (workbook), relationships, error);
}
