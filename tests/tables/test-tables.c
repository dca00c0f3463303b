#include <string.h>

#include "base/fit-cell-guard.h"
#include "base/fit-error.h"
#include "base/fit-xml.h"
#include "schema/fit-date.h"
#include "support/test-program.h"
#include "tables/export/fit-row-fingerprint.h"
#include "tables/formats/fit-csv.h"
#include "tables/formats/fit-workbook.h"
#include "tables/formats/fit-xlsx-write.h"
#include "tables/sheet/fit-local-date.h"

#define N_TEXTS 300

static void
test_addresses_count_in_letters (void)
{
  g_autoptr (FitSheet) sheet = fit_sheet_new ("Sinks");

  assert_text (fit_sheet_format_address (sheet, 1, 25), "Sinks!Z1");
  assert_text (fit_sheet_format_address (sheet, 2, 26), "Sinks!AA2");
  assert_text (fit_sheet_format_address (sheet, 3, FIT_MAX_SHEET_COLUMNS - 1), "Sinks!XFD3");
}

static void
test_only_convertible_text_is_guarded (void)
{
  static const char *const guarded[] = {
    "007",      "=A1",          "\t=A1", "＝A1",    "@x",    "1.04",  "1e5",
    "3/4",      "MAR-1",        "12:30", "50%",     "(5)",   "true",  "#N/A",
    "'007",     "123456789012", "1E+5",  "R8.3.31", "3 Mär", "10 pm", "2026-03-31T10:00",
    "5 Dec 26", "Vrai",         "1 fév"
  };
  static const char *const plain[] = { "WC 540",      "9184",        "0",     "3..6",
                                       "'twas",       "Mai",         "SD-01", "T1",
                                       "12345678901", "0.00 Ward 1", "1 de" };

  for (gsize i = 0; i < G_N_ELEMENTS (guarded); i++)
    check_text_at (__FILE__, __LINE__, fit_cell_guard_is_needed (guarded[i], FIT_GUARD_CONVERSIONS),
                   guarded[i], "needs", "a guard");
  for (gsize i = 0; i < G_N_ELEMENTS (plain); i++)
    check_text_at (__FILE__, __LINE__, !fit_cell_guard_is_needed (plain[i], FIT_GUARD_CONVERSIONS),
                   plain[i], "needs", "no guard");
}

static void
test_local_dates_are_understood (void)
{
  static const char *const spellings[] = { "31 mars 2026", "March 31, 2026", "31. März 2026",
                                           "31-Mar-26",    "令和8年3月31日", "R8.3.31",
                                           "20260331",     "31.03.26" };

  for (gsize i = 0; i < G_N_ELEMENTS (spellings); i++)
    {
      g_autofree char *respelt = fit_local_date_respell (spellings[i], FIT_SHORT_YEAR_UNKNOWN);

      assert_text (fit_date_parse (respelt, &(FitNotation){ .is_foreign = TRUE }, NULL),
                   "2026-03-31");
    }
  assert_text (fit_local_date_respell ("3 jui 2026", FIT_SHORT_YEAR_UNKNOWN), "3 jui 2026");
  assert_text (fit_local_date_respell ("26/03/31", FIT_SHORT_YEAR_UNKNOWN), "26/03/31");
}

static void
test_numbers_match_as_spreadsheets_show_them (void)
{
  FitCellFingerprint third =
      fit_cell_fingerprint_make ("", FIT_CELL_NUMBER, "0.333333333333333", NULL);
  FitCellFingerprint serial = fit_cell_fingerprint_make ("", FIT_CELL_NUMBER, "12345678901", NULL);
  FitCellFingerprint code = fit_cell_fingerprint_make ("", FIT_CELL_TEXT, "007", NULL);

  g_assert_true (fit_cell_fingerprint_has_text (&third, "0,333333333"));
  g_assert_true (fit_cell_fingerprint_has_text (&third, "33.3333333%"));
  g_assert_false (fit_cell_fingerprint_has_text (&third, "0.33333"));
  g_assert_false (fit_cell_fingerprint_has_text (&serial, "12345678902"));
  g_assert_false (fit_cell_fingerprint_has_text (&code, "7"));
}

static void
test_text_matches_however_it_is_composed (void)
{
  FitCellFingerprint print = fit_cell_fingerprint_make ("", FIT_CELL_TEXT, "\u00e9 1\r\n2", NULL);

  g_assert_true (fit_cell_fingerprint_has_text (&print, "e\u0301\u00a01\n2"));
  g_assert_false (fit_cell_fingerprint_has_text (&print, "e 1\n2"));
}

static void
assert_reads_back (const FitOutputSheet *written, const FitSheet *read, gboolean is_guarded)
{
  for (guint i = 0; i < written->n_rows; i++)
    {
      const char *text = fit_output_sheet_get_cell (written, i, 1)->text;
      const FitCell *cell = fit_sheet_row_find (fit_sheet_get_row (read, i + 1), 1);
      const char *found = cell != NULL ? cell->text : "";
      FitCellFingerprint print = fit_cell_fingerprint_make ("", FIT_CELL_TEXT, text, NULL);

      found = is_guarded ? fit_cell_guard_remove (found, FIT_GUARD_CONVERSIONS) : found;
      check_text_at (__FILE__, __LINE__, fit_cell_fingerprint_has_text (&print, found), text,
                     "came back as", found);
    }
}

static void
test_any_text_survives_both_formats (void)
{
  static const char *const tricky[] = { "_x0041_", "<r>x</r>", "a\r\nb", "'=1", "\"", "a;b,c" };
  g_autoptr (GRand) random = seeded_random ();
  g_autoptr (GPtrArray) sheets = g_ptr_array_new ();
  g_autoptr (FitOutputSheet) sheet =
      fit_output_sheet_new ("A title with [signs]/and more than 31 characters");
  g_autoptr (GBytes) csv = NULL;
  g_autoptr (GBytes) xlsx = NULL;
  g_autoptr (FitSheet) from_csv = NULL;
  g_autoptr (GPtrArray) from_xlsx = NULL;
  const char *guessed = NULL;

  fit_output_sheet_add_column (sheet, "GlobalId", NULL);
  fit_output_sheet_add_column (sheet, "Name", "Name");
  for (guint i = 0; i < N_TEXTS; i++)
    {
      g_autofree char *text =
          i < G_N_ELEMENTS (tricky) ? g_strdup (tricky[i]) : random_text (random);

      fit_output_sheet_add_row (sheet, FALSE);
      fit_output_sheet_set_cell (sheet, 0, (FitOutputCell){ .text = "id" });
      fit_output_sheet_set_cell (sheet, 1, (FitOutputCell){ .text = text });
    }
  g_ptr_array_add (sheets, sheet);
  g_ptr_array_add (sheets, sheet);

  csv = fit_csv_write (sheet);
  from_csv = fit_csv_read (csv, &guessed, NULL);
  assert_reads_back (sheet, from_csv, TRUE);
  xlsx = fit_xlsx_write (sheets, NULL);
  from_xlsx = fit_workbook_read (xlsx, NULL, NULL, NULL);
  assert_reads_back (sheet, from_xlsx->pdata[1], FALSE);
  g_assert_cmpstr (((FitSheet *) from_xlsx->pdata[1])->name, ==, "A title with  signs  and more 2");
}

static gboolean
note_row (xmlNode *row, gpointer seen, GError **error)
{
  g_autofree char *text = fit_xml_dup_text (row);

  g_string_append_printf (seen, "[%s]", text);
  return !g_str_equal (text, "stop") || fit_fail (error, FIT_ERROR_FORMAT, "stopped");
}

/* A byte at a time, so that every piece ends within something. */
static gboolean
trickle (gpointer text, const FitSink *sink, GError **error)
{
  for (const char *at = text; *at != '\0'; at++)
    if (!fit_sink_write (sink, at, 1, error))
      return FALSE;
  return TRUE;
}

static char *
visit_rows (const char *xml)
{
  static const FitXmlVisitor visitors[] = { { "rows", "row", note_row }, { NULL } };
  g_autoptr (GError) error = NULL;
  GString *seen = g_string_new (NULL);

  if (!fit_xml_visit (trickle, (gpointer) xml, visitors, seen, &error))
    g_string_append (seen, error->message);
  return g_string_free (seen, FALSE);
}

static void
test_rows_are_read_one_at_a_time (void)
{
  assert_text (visit_rows ("<a><row>no</row><rows>\n <row>1<c>2</c></row>\n <!-- -->\n <row/> "
                           "<row>3</row>\n</rows></a>"),
               "[12][][3]");
  assert_text (visit_rows ("<rows><row>stop</row><row>2</row></rows>"), "[stop]stopped");
  assert_text (visit_rows ("<rows><row>1</row>\n<row>"),
               "[1]The XML is damaged or cut short on line 2.");
  assert_text (visit_rows ("\n<?xml version='1.0'?><rows><row>é</row></rows>"), "[é]");
  assert_text (visit_rows ("<!DOCTYPE rows [<!ENTITY a 'b'>]><rows><row>&a;</row></rows>"),
               "The XML has a document type declaration (DOCTYPE), which Fitout does not read. "
               "Remove it.");
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_func ("/exchange/tables/addresses-count-in-letters", test_addresses_count_in_letters);
  g_test_add_func ("/exchange/tables/only-convertible-text-is-guarded",
                   test_only_convertible_text_is_guarded);
  g_test_add_func ("/exchange/tables/local-dates-are-understood", test_local_dates_are_understood);
  g_test_add_func ("/exchange/tables/numbers-match-as-spreadsheets-show-them",
                   test_numbers_match_as_spreadsheets_show_them);
  g_test_add_func ("/exchange/tables/any-text-survives-both-formats",
                   test_any_text_survives_both_formats);
  g_test_add_func ("/exchange/tables/text-matches-however-it-is-composed",
                   test_text_matches_however_it_is_composed);
  g_test_add_func ("/exchange/tables/rows-are-read-one-at-a-time",
                   test_rows_are_read_one_at_a_time);
  return g_test_run ();
}
