/* A hyperlink behind a cell gives a document its location. */

#include "support/test-files.h"
#include "support/test-model.h"
#include "support/test-sheets.h"
#include "tables/formats/fit-workbook.h"
#include "tables/incoming/fit-table-file.h"
#include "tables/mapping/fit-mapping-options.h"

#define RELATED(id, type, target)                                                                  \
  "<Relationship Id='" id "' Type='x/" type "' Target='" target "'/>"
#define RELATIONSHIPS(all) "<Relationships>" all "</Relationships>"
#define INLINE(text) "<c t='inlineStr'><is><t>" text "</t></is></c>"
#define FORMULA(f) "<c t='str'>" f "<v>Sheet</v></c>"
#define XLSX_ROW(name, cell) "<row>" INLINE (name) cell "</row>"
#define ODS_CELL(attributes, text) "<table-cell " attributes "><p>" text "</p></table-cell>"
#define ODS_ROW(name, cell) "<table-row>" ODS_CELL ("", name) cell "</table-row>"

static const char model[] =
    MODEL ("IFC4", MILLIMETRE_PROJECT "#20=IFCAIRTERMINALTYPE('t',$,'T',$,$,$,$,$,$,.DIFFUSER.);\n"
                                      "#30=IFCAIRTERMINAL('a',$,'A',$,$,$,$,$,$);\n"
                                      "#31=IFCAIRTERMINAL('b',$,'B',$,$,$,$,$,$);\n"
                                      "#40=IFCRELDEFINESBYTYPE('r',$,$,$,(#30,#31),#20);\n");

static GPtrArray *
read_parts (const char *const *parts, GError **error)
{
  g_autoptr (GBytes) archive = zip_parts (parts);

  return fit_workbook_read (archive, NULL, NULL, error);
}

static GPtrArray *
read_xlsx (const char *rows, const char *links, GError **error)
{
  static const char targets[] = RELATIONSHIPS (RELATED ("1", "hyperlink", "https://x.example/a%20b")
                                                   RELATED ("2", "hyperlink", "docs/c%20d.pdf"));
  g_autofree char *sheet = g_strdup_printf (
      "<worksheet><sheetData>%s%s</sheetData><hyperlinks>%s</hyperlinks></worksheet>",
      XLSX_ROW ("Name", INLINE ("Datenblatt")), rows, links);

  return read_parts (
      (const char *[]){ "_rels/.rels", RELATIONSHIPS (RELATED ("1", "officeDocument", "w.xml")),
                        "w.xml", "<workbook><sheets><sheet name='S' id='1'/></sheets></workbook>",
                        "_rels/w.xml.rels", RELATIONSHIPS (RELATED ("1", "worksheet", "s.xml")),
                        "s.xml", sheet, "_rels/s.xml.rels", targets, NULL },
      error);
}

static GPtrArray *
read_ods (const char *rows)
{
  g_autofree char *content =
      g_strdup_printf ("<?xml version='1.0'?><spreadsheet><table>%s%s</table></spreadsheet>",
                       ODS_ROW ("Name", ODS_CELL ("", "Datenblatt")), rows);

  return read_parts ((const char *[]){ "content.xml", content, NULL }, NULL);
}

/* Takes @sheets, whose second column goes to @field. A second import changes nothing. */
static void
check (GPtrArray *sheets, const char *field, const char *of_a, const char *of_b)
{
  g_autoptr (FitDocument) document = open_text (model);
  g_autoptr (FitMapper) mapper = fit_mapper_new (document, NULL, NULL);
  g_autofree char *map = g_strconcat ("Datenblatt=", field, NULL);
  const FitMappingOptions options = { .key = "Name=Name",
                                      .maps = &(GPtrArray){ (gpointer *) &map, 1 } };
  g_autoptr (FitMapping) mapping =
      fit_mapping_options_read (&options, mapper, document, sheets, NULL);

  g_assert_nonnull (mapping);
  for (int round = 0; round < 2; round++)
    {
      g_autoptr (FitImport) import = fit_table_file_import_mapped (
          &(FitTableFile){ .sheets = sheets }, mapping, document, FIT_UNITS_METRIC, NULL, NULL);

      g_assert_cmpint (import->counts[FIT_IMPORT_CHANGE] > 0, ==, round == 0 && *of_a != '\0');
      assert_value (document, "A", field, of_a);
      assert_value (document, "B", field, of_b);
    }
  g_clear_pointer (&mapping, fit_mapping_free);
  g_ptr_array_unref (sheets);
}

static void
test_xlsx_has_links_and_formulas (void)
{
  const char *rows = XLSX_ROW ("A", INLINE ("Datenblatt")) XLSX_ROW ("B", INLINE ("Datenblatt"));
  const char *others = XLSX_ROW ("A", INLINE ("https://x.example/a%20b | X; y.pdf"))
      XLSX_ROW ("B", INLINE ("z.pdf"));

  check (read_xlsx (rows, "<hyperlink ref='B2' id='1' location='p2'/><hyperlink ref='B3' id='2'/>",
                    NULL),
         "Documents", "https://x.example/a%20b#p2 | Datenblatt", "docs/c d.pdf | Datenblatt");
  check (read_xlsx (rows, "<hyperlink ref='A2:C9' id='2'/>", NULL), "Documents",
         "docs/c d.pdf | Datenblatt", "docs/c d.pdf | Datenblatt");
  check (
      read_xlsx (others, "<hyperlink ref='B2' id='1'/><hyperlink ref='B3' location='S!A1'/>", NULL),
      "Documents", "https://x.example/a%20b | X; y.pdf", "z.pdf");
  check (read_xlsx (XLSX_ROW ("A", INLINE ("1")) XLSX_ROW ("B", INLINE ("2")),
                    "<hyperlink ref='B:B' id='1'/>", NULL),
         "SerialNumber", "1", "2");
  check (read_xlsx (XLSX_ROW ("A", FORMULA ("<f si='0'>HYPERLINK(\"a.pdf\",C2)</f>"))
                        XLSX_ROW ("B", FORMULA ("<f si='0'/>")),
                    "", NULL),
         "Documents", "a.pdf | Sheet", "a.pdf | Sheet");
  check (read_xlsx (XLSX_ROW ("A", FORMULA ("<f>HYPERLINK(\"a\"&amp;C2,C2)</f>"))
                        XLSX_ROW ("B", FORMULA ("<f>HYPERLINK(\"#S!A1\",C2)</f>")),
                    "", NULL),
         "Documents", "", "");
}

static void
test_ods_has_links_and_formulas (void)
{
  check (read_ods (ODS_ROW (
             "A", ODS_CELL ("", "<a href='../a%20b.pdf'>Data</a><a href='../a%20b.pdf'> sheet</a>"))
                       ODS_ROW ("B", ODS_CELL ("formula='of:=HYPERLINK(\"b.pdf\";\"Sheet\")'",
                                               "Sheet"))),
         "Documents", "a b.pdf | Data sheet", "b.pdf | Sheet");
  check (read_ods (
             ODS_ROW ("A", ODS_CELL ("", "<a href='../a.pdf'>One</a>, <a href='../b.pdf'>Two</a>"))
                 ODS_ROW ("B", ODS_CELL ("", "<a href='#S.A1'>c.pdf</a>"))),
         "Documents", "a.pdf | One; b.pdf | Two", "c.pdf");
}

static void
test_cobie_has_a_link_behind_its_file (void)
{
  g_autoptr (FitDocument) document = open_text (model);
  g_autoptr (GPtrArray) sheets = make_sheets ("[Type]\nName|ExtIdentifier\nT|t\n[Document]\nName|"
                                              "SheetName|RowName|File\nManual|Type|T|Open");

  fit_sheet_get_row (sheets->pdata[1], 1)->cells[3].link =
      fit_sheet_add_link (sheets->pdata[1], "a.pdf", NULL);
  fit_import_free (
      fit_table_file_import (&(FitTableFile){ .sort = FIT_TABLE_COBIE, .sheets = sheets }, document,
                             FIT_UNITS_METRIC, NULL, NULL));
  assert_value (document, "T", "Documents", "a.pdf | Manual");
}

static void
test_links_are_bounded (void)
{
  g_autoptr (GString) rows = g_string_new (NULL);
  g_autoptr (GString) links = g_string_new (NULL);
  g_autoptr (GError) error = NULL;

  g_assert_cmpuint (sizeof (FitCell), ==, sizeof (guint64) + 2 * sizeof (char *));
  for (int i = 0; i < 3000; i++)
    {
      g_string_append_printf (rows, XLSX_ROW ("%d", INLINE ("x")), i);
      g_string_append (links, "<hyperlink ref='A:B' id='1'/>");
    }
  g_assert_null (read_xlsx (rows->str, links->str, &error));
  assert_contains (error->message, "damaged");
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_func ("/tables/links/xlsx-has-links-and-formulas", test_xlsx_has_links_and_formulas);
  g_test_add_func ("/tables/links/ods-has-links-and-formulas", test_ods_has_links_and_formulas);
  g_test_add_func ("/tables/links/cobie-has-a-link-behind-its-file",
                   test_cobie_has_a_link_behind_its_file);
  g_test_add_func ("/tables/links/links-are-bounded", test_links_are_bounded);
  return g_test_run ();
}
