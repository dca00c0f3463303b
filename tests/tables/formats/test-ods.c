/* The cells of an OpenDocument spreadsheet. */

#include "support/test-files.h"
#include "support/test-program.h"
#include "tables/formats/fit-workbook.h"
#include "tables/sheet/fit-column-keys.h"

#define DOCUMENT                                                                                   \
  "<?xml version='1.0'?><o:document-content xmlns:o='o' xmlns:t='t' xmlns:x='x' xmlns:c='c'>"      \
  "<o:body>%s</o:body></o:document-content>"
#define TABLE(name, rows) "<t:table t:name='" name "'>" rows "</t:table>"
#define SHEET(rows) "<o:spreadsheet>" TABLE ("S", rows) "</o:spreadsheet>"
#define ROWS(n, cells) "<t:table-row t:number-rows-repeated='" #n "'>" cells "</t:table-row>"
#define ROW(cells) "<t:table-row>" cells "</t:table-row>"
#define CELL(attributes, text) "<t:table-cell " attributes "><x:p>" text "</x:p></t:table-cell>"
#define TEXT(text) CELL ("o:value-type='string'", text)
#define TYPED(type, name, value, text) CELL ("o:value-type='" type "' o:" name "='" value "'", text)
#define ACROSS(n) "t:number-columns-repeated='" #n "'"

static GPtrArray *
read_parts (const char *const *parts, FitRowTest is_headings, GError **error)
{
  g_autoptr (GBytes) archive = zip_parts (parts);

  return fit_workbook_read (archive, is_headings, NULL, error);
}

static void
describe_row (GString *out, const FitSheet *sheet, const FitSheetRow *row)
{
  static const char *const kinds[] = { "", "number:", "date:", "error:", "uncalculated:" };

  g_assert_cmpuint (row->n_cells, >, 0);
  for (const FitCell *cell = row->cells; cell < row->cells + row->n_cells; cell++)
    {
      g_autofree char *address = fit_sheet_format_address (sheet, row->number, cell->column);

      g_string_append_printf (out, "%s%s%s=%s%s", out->len > 0 ? " " : "", address,
                              cell->merge != 0 ? "+" : "", kinds[cell->kind], cell->text);
      if (cell->shown != cell->text)
        g_string_append_printf (out, "(%s)", cell->shown);
    }
}

/* All cells, or the refusal. */
static char *
describe_parts (const char *const *parts)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GPtrArray) sheets = read_parts (parts, NULL, &error);
  GString *out = g_string_new (sheets == NULL ? error->message : NULL);

  for (guint s = 0; sheets != NULL && s < sheets->len; s++)
    for (guint r = 0; r < ((FitSheet *) sheets->pdata[s])->rows->len; r++)
      describe_row (out, sheets->pdata[s], fit_sheet_get_row (sheets->pdata[s], r));
  return g_string_free (out, FALSE);
}

static char *
describe (const char *body)
{
  g_autofree char *content = g_strdup_printf (DOCUMENT, body);

  return describe_parts ((const char *[]){ "content.xml", content, NULL });
}

static void
check_cells (const char *const (*cases)[2])
{
  for (; (*cases)[0] != NULL; cases++)
    {
      g_autofree char *body = g_strdup_printf (SHEET (ROW ("%s")), (*cases)[0]);
      g_autofree char *seen = describe (body);

      g_assert_cmpstr (g_str_has_prefix (seen, "S!A1=") ? seen + strlen ("S!A1=") : seen, ==,
                       (*cases)[1]);
    }
}

static void
assert_refused (const char *body, const char *cause)
{
  g_autofree char *seen = describe (body);

  assert_contains (seen, cause);
}

static void
test_each_type_has_its_value (void)
{
  check_cells ((const char *const[][2]){
      { TYPED ("float", "value", "1.5", "1,5"), "number:1.5" },
      { TYPED ("float", "value", "42", "SN 0042"), "number:42(SN 0042)" },
      { TYPED ("float", "value", "1E+015", "1E+015"), "number:1000000000000000" },
      { TYPED ("float", "value", "7", ""), "number:7" },
      { TYPED ("percentage", "value", "0.07", "7,0 %"), "number:7%(7,0 %)" },
      { TYPED ("currency", "value", "12.5", "12,50 €"), "number:12.5(12,50 €)" },
      { TYPED ("date", "date-value", "2026-03-31", "31.03.26"), "date:2026-03-31(31.03.26)" },
      { TYPED ("date", "date-value", "2026-03-31T12:30:00", "2026"), "date:2026-03-31(2026)" },
      { TYPED ("date", "date-value", "2026-03-31T12:30:00.5", ""), "date:2026-03-31T12:30:00" },
      { TYPED ("date", "date-value", "2026-03-31T00:00:00", ""), "date:2026-03-31" },
      { TYPED ("time", "time-value", "PT36H05M09.6S", "36:05"), "date:12:05:10(36:05)" },
      { TYPED ("boolean", "boolean-value", "true", "WAHR"), "TRUE" },
      { TYPED ("boolean", "boolean-value", "false", "FAUX"), "FALSE" },
      { TYPED ("string", "string-value", "A7", "No. A7"), "A7(No. A7)" },
      { CELL ("", "untyped"), "untyped" },
      { NULL },
  });
  assert_refused (SHEET (ROW (TYPED ("float", "value", "1,5", ""))), "damaged");
  assert_refused (SHEET (ROW (TYPED ("float", "value", "INF", ""))), "damaged");
  assert_refused (SHEET (ROW (TYPED ("time", "time-value", "PT1", ""))), "damaged");
}

static void
test_text_keeps_its_spaces_and_lines (void)
{
  check_cells ((const char *const[][2]){
      { TEXT ("a<x:s x:c='3'/>b<x:s/>c<x:tab/>d<x:line-break/>e"), "a   b c\td\ne" },
      { TEXT ("a</x:p>\n  <x:p/><x:p>b"), "a\n\nb" },
      { TEXT ("<x:span>W<x:a>C</x:a></x:span><!-- no --> &amp; <![CDATA[<1>]]>"), "WC & <1>" },
      { TEXT ("<x:ruby><x:ruby-base>便器</x:ruby-base><x:ruby-text>べんき</x:ruby-text></x:ruby>"),
        "便器" },
      { TEXT ("a<o:annotation><x:p>no</x:p></o:annotation>"), "a" },
      { "<t:table-cell><o:annotation><x:p>no</x:p></o:annotation></t:table-cell>", "" },
      { NULL },
  });
}

static void
test_formulas_give_their_saved_results (void)
{
  check_cells ((const char *const[][2]){
      { CELL ("t:formula='of:=1+1' o:value-type='float' o:value='2'", "2"), "number:2" },
      { CELL ("t:formula='f' o:value-type='string' o:string-value='' c:value-type='error'", "#NV"),
        "error:#NV" },
      { CELL ("t:formula='f' o:value-type='float' o:value='0'", "Err:502"), "error:Err:502" },
      { CELL ("t:formula='of:=FALSE()' o:value-type='float' o:value='0'", "FALSCH"), "FALSE" },
      { CELL ("t:formula='f'", ""), "" },
      { "<t:table-cell t:formula='of:=1+1'/>", "uncalculated:=" },
      { TEXT ("#REF!"), "#REF!" },
      { NULL },
  });
}

static void
test_merged_cells_show_their_corner (void)
{
  assert_text (describe (SHEET (ROW (CELL ("t:number-columns-spanned='2' t:number-rows-spanned='2'",
                                           "m") "<t:covered-table-cell><x:p>hidden</x:p>"
                                                "</t:covered-table-cell>" TEXT ("a"))
                                    ROW ("<t:covered-table-cell " ACROSS (2) "/>" TEXT ("b")))),
               "S!A1+=m S!B1+=m S!C1=a S!A2+=m S!B2+=m S!C2=b");
  assert_text (describe (SHEET (
                   ROWS (2, CELL ("t:number-columns-spanned='2'", "m") "<t:covered-table-cell/>"))),
               "S!A1+=m S!B1+=m S!A2+=m S!B2+=m");
  assert_text (describe (SHEET (ROW (CELL ("t:number-columns-spanned='2'", "") TEXT ("hidden"))
                                    ROW (TEXT ("a")))),
               "S!A2=a");
}

static void
test_rows_count_in_groups_and_when_hidden (void)
{
  g_autofree char *body = g_strdup_printf (
      "<o:spreadsheet><t:table t:name='A'><t:shapes><t:table>%s</t:table></t:shapes>"
      "<t:table-header-rows>%s</t:table-header-rows><t:table-row-group><t:table-row-group>"
      "<t:table-row t:visibility='collapse'>%s</t:table-row></t:table-row-group>%s"
      "</t:table-row-group><t:table-rows>%s</t:table-rows></t:table>%s%s%s</o:spreadsheet>",
      ROW (TEXT ("drawn")), ROW (TEXT ("a")), TEXT ("b"), ROW (TEXT ("c")), ROW (TEXT ("d")),
      TABLE ("Empty", ""), TABLE ("B", ROW (TEXT ("e"))),
      TABLE ("&apos;file:///other.ods&apos;#S", ROW (TEXT ("cached"))));

  assert_text (describe (body), "A!A1=a A!A2=b A!A3=c A!A4=d B!A1=e");
}

static void
test_repeats_are_bounded (void)
{
  assert_text (describe (SHEET (ROWS (2, "<t:table-cell " ACROSS (2) "/>" CELL (ACROSS (2), "a"))
                                    ROWS (1000000, "<t:table-cell " ACROSS (16384) "/>") ROW (TEXT (
                                        "b")) ROWS (99999999999, CELL (ACROSS (99999999999), "")))),
               "S!C1=a S!D1=a S!C2=a S!D2=a S!A1000003=b");
  assert_refused (SHEET (ROWS (1000000, CELL (ACROSS (16384), "a"))), "repeats more filled cells");
  assert_refused (SHEET (ROWS (1000000, CELL (ACROSS (999) " t:number-rows-spanned='2'", ""))),
                  "repeats more filled cells");
  assert_refused (SHEET (ROWS (1048577, TEXT ("a"))), "beyond the limit");
  assert_refused (SHEET (ROW (CELL (ACROSS (16385), "a"))), "beyond the limit");
}

static void
test_a_sheet_without_headings_is_given_up (void)
{
  g_autofree char *content = g_strdup_printf (
      DOCUMENT,
      "<o:spreadsheet>" TABLE ("A", ROWS (900000, TEXT ("a")) ROW (TEXT ("GlobalId")))
          TABLE ("B", ROW (TEXT ("GlobalId")) ROWS (2000, TEXT ("b"))) "</o:spreadsheet>");
  g_autoptr (GPtrArray) sheets =
      read_parts ((const char *[]){ "content.xml", content, NULL }, fit_column_keys_have_id, NULL);

  g_assert_cmpuint (((FitSheet *) sheets->pdata[0])->rows->len, ==, FIT_MAX_TITLE_ROWS + 1);
  g_assert_cmpuint (((FitSheet *) sheets->pdata[1])->rows->len, ==, 2001);
}

static void
test_other_files_are_named (void)
{
  static const char *const names[] = { "content.xml", "encrypted-package" };

  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    assert_text (
        describe_parts ((const char *[]){
            "mimetype", "application/vnd.oasis.opendocument.spreadsheet", names[i], "\x8f\x01",
            "META-INF/manifest.xml",
            "<manifest><file-entry/><file-entry><encryption-data/></file-entry></manifest>",
            NULL }),
        "The OpenDocument file is encrypted. Save the table without a password.");
  assert_refused ("<o:text>" TABLE ("T", ROW (TEXT ("a"))) "</o:text>", "not an XLSX or ODS");
  assert_refused ("<o:spreadsheet><t:table>", "damaged or cut short");
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_func ("/tables/ods/each-type-has-its-value", test_each_type_has_its_value);
  g_test_add_func ("/tables/ods/text-keeps-its-spaces-and-lines",
                   test_text_keeps_its_spaces_and_lines);
  g_test_add_func ("/tables/ods/formulas-give-their-saved-results",
                   test_formulas_give_their_saved_results);
  g_test_add_func ("/tables/ods/merged-cells-show-their-corner",
                   test_merged_cells_show_their_corner);
  g_test_add_func ("/tables/ods/rows-count-in-groups-and-when-hidden",
                   test_rows_count_in_groups_and_when_hidden);
  g_test_add_func ("/tables/ods/repeats-are-bounded", test_repeats_are_bounded);
  g_test_add_func ("/tables/ods/a-sheet-without-headings-is-given-up",
                   test_a_sheet_without_headings_is_given_up);
  g_test_add_func ("/tables/ods/other-files-are-named", test_other_files_are_named);
  return g_test_run ();
}
