#include "exchange/fit-xlsx-reader.h"

#include <math.h>
#include <string.h>

#include "base/fit-error.h"
#include "base/fit-i18n.h"
#include "base/fit-zip.h"
#include "exchange/fit-xlsx-styles.h"

#define ESCAPE_LENGTH (sizeof "_x0000_" - 1)

typedef struct
{
  GBytes *archive;
  GCancellable *cancellable;
  GPtrArray *members;
  GPtrArray *strings;
  GArray *styles;
  gboolean counts_from_1904;
} Reader;

typedef struct
{
  const Reader *reader;
  FitSheet *sheet;
  guint64 row_number;
} SheetReader;

static void
reader_clear (Reader *reader)
{
  g_clear_pointer (&reader->styles, g_array_unref);
  g_clear_pointer (&reader->strings, g_ptr_array_unref);
  g_clear_pointer (&reader->members, g_ptr_array_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Reader, reader_clear)

static gboolean
fail_damaged (GError **error)
{
  return fit_fail (error, FIT_ERROR_FORMAT, "%s",
                   _ ("The workbook is damaged. Open it in a spreadsheet and save it again."));
}

/* @path starts with a slash. */
static const FitZipMember *
find_member (const Reader *reader, const char *path)
{
  for (guint i = 0; path != NULL && i < reader->members->len; i++)
    {
      const FitZipMember *member = reader->members->pdata[i];

      if (g_ascii_strcasecmp (member->name + (*member->name == '/'), path + 1) == 0)
        return member;
    }
  return NULL;
}

static GBytes *
extract_part (const Reader *reader, const char *path, GError **error)
{
  const FitZipMember *member = find_member (reader, path);

  if (member != NULL)
    return fit_zip_extract (reader->archive, member, reader->cancellable, error);
  fail_damaged (error);
  return NULL;
}

static xmlDoc *
load_part (const Reader *reader, const char *path, GError **error)
{
  g_autoptr (GBytes) bytes = extract_part (reader, path, error);

  return bytes != NULL ? fit_xml_parse (bytes, error) : NULL;
}

static gboolean
visit_part (const Reader *reader, const char *path, const FitXmlVisitor *visitor, GError **error)
{
  g_autoptr (GBytes) bytes = extract_part (reader, path, error);

  return bytes != NULL && fit_xml_visit (bytes, visitor, error);
}

/* The path of the part that is related by this id, or by a type that ends so. NULL for none. */
static char *
find_related (xmlDoc *relationships, const char *folder, const char *attribute, const char *wanted)
{
  for (xmlNode *node = fit_xml_first (xmlDocGetRootElement (relationships), "Relationship");
       node != NULL && wanted != NULL; node = fit_xml_next (node))
    {
      g_autofree char *own = fit_xml_dup_attribute (node, attribute);
      g_autofree char *target = fit_xml_dup_attribute (node, "Target");

      if (own != NULL && target != NULL &&
          (*wanted == '/' ? g_str_has_suffix (own, wanted) : g_str_equal (own, wanted)))
        return g_canonicalize_filename (target, folder);
    }
  return NULL;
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

static char *
read_number (const Reader *reader, xmlNode *cell, const char *text, FitCellKind *kind)
{
  guint64 style = read_index (cell, "s", 0);
  char *end;
  double number = g_ascii_strtod (text, &end);

  if (end == text || *end != '\0' || !isfinite (number))
    return NULL;
  return fit_number_style_format (style < reader->styles->len
                                      ? &g_array_index (reader->styles, FitNumberStyle, style)
                                      : &(FitNumberStyle){ 0 },
                                  number, reader->counts_from_1904, kind);
}

/* NULL if it is damaged. */
static char *
read_cell (const Reader *reader, xmlNode *cell, FitCellKind *kind)
{
  g_autofree char *type = fit_xml_dup_attribute (cell, "t");
  g_autoptr (GString) value = g_string_new (NULL);
  xmlNode *saved = fit_xml_first (cell, "v");
  guint64 index;

  *kind = FIT_CELL_TEXT;
  append_unescaped (value, saved);
  if (g_strcmp0 (type, "inlineStr") == 0 && saved == NULL)
    return read_string (fit_xml_first (cell, "is"));
  if (saved != NULL && (g_strcmp0 (type, "str") == 0 || g_strcmp0 (type, "inlineStr") == 0))
    return g_strdup (value->str);
  if (value->len == 0 && fit_xml_first (cell, "f") != NULL)
    {
      *kind = FIT_CELL_UNCALCULATED;
      return g_strdup ("=");
    }
  if (value->len == 0)
    return g_strdup ("");

  g_strstrip (value->str);
  switch (type != NULL ? *type : 'n')
    {
    case 's':
      return g_ascii_string_to_unsigned (value->str, 10, 0, G_MAXUINT, &index, NULL) &&
                     index < reader->strings->len
                 ? g_strdup (reader->strings->pdata[index])
                 : NULL;
    case 'b':
      return g_strdup (strchr ("1tT", *value->str) != NULL ? "TRUE" : "FALSE");
    case 'e':
    case 'd':
      *kind = *type == 'e' ? FIT_CELL_ERROR : FIT_CELL_DATE;
      return g_strdup (value->str);
    default:
      return read_number (reader, cell, value->str, kind);
    }
}

/* A cell need not have an address, and then follows the one before. */
static guint
read_column (xmlNode *cell, guint next)
{
  g_autofree char *address = fit_xml_dup_attribute (cell, "r");
  guint number = 0;

  for (const char *at = address;
       at != NULL && g_ascii_isalpha (*at) && number <= FIT_MAX_SHEET_COLUMNS; at++)
    number = number * ('Z' - 'A' + 1) + (g_ascii_toupper (*at) - 'A' + 1);
  return number > 0 ? number - 1 : next;
}

static gboolean
read_row (const Reader *reader, xmlNode *node, FitSheetRow *row)
{
  guint next = 0;

  for (xmlNode *cell = fit_xml_first (node, "c"); cell != NULL; cell = fit_xml_next (cell))
    {
      guint column = read_column (cell, next);
      FitCellKind kind = FIT_CELL_TEXT;
      g_autofree char *text =
          cell->children != NULL ? read_cell (reader, cell, &kind) : g_strdup ("");

      if (text == NULL || column < next || column >= FIT_MAX_SHEET_COLUMNS)
        return FALSE;
      fit_sheet_row_add (row, column, kind, text);
      next = column + 1;
    }
  return TRUE;
}

static gboolean
visit_row (xmlNode *node, gpointer data, GError **error)
{
  SheetReader *self = data;

  if (g_cancellable_set_error_if_cancelled (self->reader->cancellable, error))
    return FALSE;
  self->row_number = read_index (node, "r", self->row_number + 1);
  return (self->row_number <= FIT_MAX_SHEET_ROWS &&
          read_row (self->reader, node, fit_sheet_add_row (self->sheet, self->row_number))) ||
         fail_damaged (error);
}

static gboolean
read_sheet (const Reader *reader, const char *path, FitSheet *sheet, GError **error)
{
  SheetReader sheet_reader = { reader, sheet };

  return visit_part (reader, path, &(FitXmlVisitor){ "sheetData", "row", visit_row, &sheet_reader },
                     error);
}

static gboolean
visit_string (xmlNode *item, gpointer strings, GError **error)
{
  g_ptr_array_add (strings, read_string (item));
  return TRUE;
}

static gboolean
read_strings_and_styles (Reader *reader, xmlDoc *relationships, const char *folder, GError **error)
{
  g_autofree char *strings_path = find_related (relationships, folder, "Type", "/sharedStrings");
  g_autofree char *styles_path = find_related (relationships, folder, "Type", "/styles");

  g_autoptr (xmlDoc) styles = NULL;

  reader->strings = g_ptr_array_new_with_free_func (g_free);
  if (find_member (reader, strings_path) != NULL &&
      !visit_part (reader, strings_path,
                   &(FitXmlVisitor){ "sst", "si", visit_string, reader->strings }, error))
    return FALSE;
  if (styles_path != NULL)
    {
      styles = load_part (reader, styles_path, error);
      if (styles == NULL)
        return FALSE;
    }
  reader->styles = fit_xlsx_read_styles (xmlDocGetRootElement (styles));

  return TRUE;
}

static GPtrArray *
read_workbook (Reader *reader, const char *path, GError **error)
{
  g_autofree char *folder = g_path_get_dirname (path);
  g_autofree char *base = g_path_get_basename (path);
  g_autofree char *relative = g_strdup_printf ("_rels/%s.rels", base);
  g_autofree char *relationships_path = g_canonicalize_filename (relative, folder);
  g_autoptr (xmlDoc) workbook = load_part (reader, path, error);
  g_autoptr (xmlDoc) relationships =
      workbook != NULL ? load_part (reader, relationships_path, error) : NULL;
  xmlNode *root = xmlDocGetRootElement (workbook);
  g_autofree char *epoch = fit_xml_dup_attribute (fit_xml_first (root, "workbookPr"), "date1904");
  g_autoptr (GPtrArray) sheets = g_ptr_array_new_with_free_func ((GDestroyNotify) fit_sheet_free);

  if (relationships == NULL || !read_strings_and_styles (reader, relationships, folder, error))
    return NULL;
  reader->counts_from_1904 = g_strcmp0 (epoch, "1") == 0 || g_strcmp0 (epoch, "true") == 0;
  for (xmlNode *node = fit_xml_first (fit_xml_first (root, "sheets"), "sheet"); node != NULL;
       node = fit_xml_next (node))
    {
      g_autofree char *name = fit_xml_dup_attribute (node, "name");
      g_autofree char *id = fit_xml_dup_attribute (node, "id");
      g_autofree char *sheet_path = find_related (relationships, folder, "Id", id);
      FitSheet *sheet = fit_sheet_new (name != NULL ? name : "");

      g_ptr_array_add (sheets, sheet);
      /* Each sheet has a part of its own, or a small file could take any time to read. */
      if (!(sheets->len <= reader->members->len || fail_damaged (error)) ||
          !read_sheet (reader, sheet_path, sheet, error))
        return NULL;
    }
  return g_steal_pointer (&sheets);
}

GPtrArray *
fit_xlsx_read (GBytes *archive, GCancellable *cancellable, GError **error)
{
  g_auto (Reader) reader = { archive, cancellable, fit_zip_list (archive, error) };
  g_autoptr (xmlDoc) package = NULL;
  g_autofree char *path = NULL;

  if (reader.members == NULL)
    return NULL;
  if (find_member (&reader, "/_rels/.rels") != NULL)
    {
      package = load_part (&reader, "/_rels/.rels", error);
      if (package == NULL)
        return NULL;
      path = find_related (package, "/", "Type", "/officeDocument");
    }
  if (path != NULL && g_str_has_suffix (path, "workbook.xml"))
    return read_workbook (&reader, path, error);

  if (find_member (&reader, "/content.xml") != NULL)
    fit_fail (error, FIT_ERROR_FORMAT, "%s",
              _ ("Fitout does not read OpenDocument files (.ods). Save the table as XLSX or CSV."));
  else
    fit_fail (error, FIT_ERROR_FORMAT, "%s",
              _ ("The file is not an XLSX workbook. Save the table as XLSX or CSV."));
  return NULL;
}
