/* What a cell of a workbook shows under its number format. */

#include "support/test-program.h"
#include "tables/formats/fit-xlsx-styles.h"

/* Saturday the 9th of March 2024, at 14:05:09. */
#define MOMENT (45360 + (14 * 3600 + 5 * 60 + 9) / 86400.0)
#define N_CODES 5000

typedef struct
{
  const char *code;
  double number;
  const char *shown;
} Case;

/* Its only style has the format @id, and 164 is @code. */
static FitStyles *
make_styles (guint id, const char *code, gboolean counts_from_1904)
{
  g_autofree char *xml =
      g_markup_printf_escaped ("<styleSheet><numFmts><numFmt numFmtId='164' formatCode='%s'/>"
                               "</numFmts><cellXfs><xf numFmtId='%u'/></cellXfs></styleSheet>",
                               code, id);
  g_autoptr (GBytes) bytes = g_bytes_new (xml, strlen (xml));
  g_autoptr (xmlDoc) sheet = fit_xml_parse (bytes, NULL);

  return fit_styles_new (xmlDocGetRootElement (sheet), counts_from_1904);
}

/* Frees @sheet, which was given one cell. */
static char *
take_shown (FitSheet *sheet)
{
  g_autoptr (FitSheet) taken = sheet;

  g_assert_true (fit_sheet_end_row (taken, 1, 0, NULL));
  return g_strdup (fit_sheet_get_row (taken, 0)->cells->shown);
}

static char *
show (guint id, const char *code, double number)
{
  g_autoptr (FitStyles) styles = make_styles (id, code, FALSE);
  FitSheet *sheet = fit_sheet_new (NULL);

  fit_styles_add_number (styles, 0, number, sheet, 0);
  return take_shown (sheet);
}

static void
check_cases (const Case *cases)
{
  for (; cases->code != NULL; cases++)
    {
      g_autofree char *shown = show (164, cases->code, cases->number);

      check_text_at (__FILE__, __LINE__, g_str_equal (shown, cases->shown), cases->code, "showed",
                     shown);
    }
}

static void
test_digits_fill_their_mask (void)
{
  check_cases ((Case[]){
      { "0000\\-0000\\-00", 12345678, "0012-3456-78" },
      { "00-00", 123456, "1234-56" },
      { "\"SN \"000000", 42, "SN 000042" },
      { "00\\.00\\.00", 10203, "01.02.03" },
      { "0#\" \"##\" \"##", 12345, "01 23 45" },
      { "000", 4012345678901234, "4012345678901234" },
      { "0", 1e20, "100000000000000000000" },
      { "[<=9999999]###\\-####;\\(###\\)\\ ###\\-####", 5551234, "555-1234" },
      { "[<=9999999]###\\-####;\\(###\\)\\ ###\\-####", 2125551234, "(212) 555-1234" },
      { NULL },
  });
}

static void
test_numbers_are_rounded_and_grouped (void)
{
  check_cases ((Case[]){
      { "0.00", 1.005, "1.01" },
      { "0", 2.5, "3" },
      { "0.0#", 2, "2.0" },
      { "#.##", 0.5, ".5" },
      { ".00", 12.5, "12.50" },
      { "0.000", 0.0004, "0.000" },
      { "#,##0.00", -1234567.891, "-1,234,567.89" },
      { "0.0,,\" M\"", 12200000, "12.2 M" },
      { "0.0%", 0.1234, "12.3%" },
      { "0\\%", 12, "12%" },
      { "0.00E+00", 99999, "1.00E+05" },
      { "##0.0E+0", 0.012345, "12.3E-3" },
      { "# ?/?\\\"", 1.5, "1 1/2\"" },
      { "# ?/8", 0.4, "3/8" },
      { "?/?", 1.25, "5/4" },
      { "# ?/?", 2, "2" },
      { "\"DN \"General", 32.5, "DN 32.5" },
      { "G/標準\"号\"", 7, "7号" },
      { "[$€-407]\\ #,##0_-", 1500, "€ 1,500" },
      { "@", 0.1 + 0.2, "0.3" },
      { NULL },
  });
}

static void
test_the_number_chooses_a_section (void)
{
  check_cases ((Case[]){
      { "0;[Red]\\(0\\);\"none\"", -5, "(5)" },
      { "0;[Red]\\(0\\);\"none\"", 0, "none" },
      { "0.0;@", -5, "-5.0" },
      { "[>100]\"high\";0", -5, "-5" },
      { "0", -0.2, "0" },
      { ";;;", 5, "5" },
      { "yyyy", -1, "-1" },
      { NULL },
  });
}

static void
test_dates_show_their_parts (void)
{
  check_cases ((Case[]){
      { "yyyy", MOMENT, "2024" },
      { "MM/YY", MOMENT, "03/24" },
      { "dd\\.mm\\.yyyy;@", MOMENT, "09.03.2024" },
      { "dddd, mmmm d", MOMENT, "Saturday, March 9" },
      { "[$-407]d\\. mmmm yyyy", MOMENT, "9. März 2024" },
      { "[$-fr-FR]ddd d mmm", MOMENT, "sam. 9 mars" },
      { "m/d h:mm:ss AM/PM", MOMENT, "3/9 2:05:09 PM" },
      { "mm:ss.00", 61.257 / 86400, "01:01.26" },
      { "[h]:mm", 1.5, "36:00" },
      { "yyyy\"年\"m\"月\"d\"日\"(aaa)", MOMENT, "2024年3月9日(土)" },
      { "[$-411]ggge\"年\"", 43585, "平成31年" },
      { "[$-411]gge-mm", 43586, "令1-05" },
      { "[$-ja-JP-x-gannen]ggge\"年\"", 43586, "令和元年" },
      { NULL },
  });
}

static void
test_built_in_formats_need_no_code (void)
{
  assert_text (show (4, "", 1234.5), "1,234.50");
  assert_text (show (10, "", 0.5), "50.00%");
  assert_text (show (13, "", 0.3125), "5/16");
  assert_text (show (14, "", MOMENT), "2024-03-09");
  assert_text (show (17, "", MOMENT), "Mar-24");
  assert_text (show (20, "", MOMENT), "14:05");
  assert_text (show (55, "", MOMENT), "2024年3月");
  assert_text (show (57, "", MOMENT), "R6.3.9");
  assert_text (show (58, "", MOMENT), "令和6年3月9日");
}

static void
test_texts_and_iso_dates_have_formats_too (void)
{
  g_autoptr (FitStyles) prefixed = make_styles (164, "0;0;0;\"No. \"@", FALSE);
  g_autoptr (FitStyles) monthly = make_styles (164, "yyyy/mm/dd", TRUE);
  FitSheet *text = fit_sheet_new (NULL);
  FitSheet *date = fit_sheet_new (NULL);

  fit_styles_add_text (prefixed, 0, "A7", text, 0);
  assert_text (take_shown (text), "No. A7");
  fit_styles_add_date (monthly, 0, "2024-03-09", date, 0);
  assert_text (take_shown (date), "2024/03/09");
}

static void
test_any_code_shows_some_text (void)
{
  static const char *const signs[] = { "0",     "#",   "?",   ".",  ",",  "%", "/",
                                       "E+",    "e",   "\"",  "\\", ";",  "[", "]",
                                       "[$",    "[<",  "[h]", "m",  "s",  "d", "g",
                                       "AM/PM", "aaa", "@",   "_",  "年", "8", "General" };
  static const double numbers[] = {
    0, 1, -0.5, 1e-320, 0.99999999, MOMENT, 2958465, 1e17, -1.7e308
  };
  g_autoptr (GRand) random = seeded_random ();

  for (int i = 0; i < N_CODES; i++)
    {
      g_autoptr (GString) code = g_string_new (NULL);
      g_autofree char *shown = NULL;

      for (int n = g_rand_int_range (random, 0, 9); n > 0; n--)
        g_string_append (code, PICK (random, signs));
      shown = show (164, code->str, PICK (random, numbers));
      check_text_at (__FILE__, __LINE__, *shown != '\0' && g_utf8_validate (shown, -1, NULL),
                     code->str, "showed", shown);
    }
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_func ("/exchange/cell-formats/digits-fill-their-mask", test_digits_fill_their_mask);
  g_test_add_func ("/exchange/cell-formats/numbers-are-rounded-and-grouped",
                   test_numbers_are_rounded_and_grouped);
  g_test_add_func ("/exchange/cell-formats/the-number-chooses-a-section",
                   test_the_number_chooses_a_section);
  g_test_add_func ("/exchange/cell-formats/dates-show-their-parts", test_dates_show_their_parts);
  g_test_add_func ("/exchange/cell-formats/built-in-formats-need-no-code",
                   test_built_in_formats_need_no_code);
  g_test_add_func ("/exchange/cell-formats/texts-and-iso-dates-have-formats-too",
                   test_texts_and_iso_dates_have_formats_too);
  g_test_add_func ("/exchange/cell-formats/any-code-shows-some-text",
                   test_any_code_shows_some_text);
  return g_test_run ();
}
