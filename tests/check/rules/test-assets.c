/* Serial numbers and asset tags that repeat, and warranty dates that contradict their period. */

#include "check/fit-checker.h"
#include "support/test-findings.h"

/* clang-format off */
static const char three[] =
  MILLIMETRE_PROJECT
  FIXTURE (10, "WC", "$", "TOILETPAN")
  INSTALLED (11, "IFCFLOWTERMINAL", "A", "#10") INSTALLED (12, "IFCFLOWTERMINAL", "B", "#10")
  INSTALLED (13, "IFCFLOWTERMINAL", "C", "#10");
/* clang-format on */

static void
test_a_repeated_identifier_is_a_note_on_both (void)
{
  static const char *const cases[][3] = {
    { "SerialNumber=ab-1", "SerialNumber=ＡＢ-1", "hint repeated-serial-number on SerialNumber" },
    { "AssetIdentifier=7", "AssetIdentifier=7", "hint repeated-asset-tag on AssetIdentifier" },
    { "TagNumber=7", "TagNumber=7", "hint repeated-asset-tag on TagNumber" },
    { "Tag=7", "Tag=7", "hint repeated-asset-tag on Tag" },
    { "SerialNumber=1-23", "SerialNumber=12-3", "" },
    { "SerialNumber=n/a", "SerialNumber=n/a", "" },
    { "SerialNumber=7", "TagNumber=7", "" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (FitDocument) document = open_nested ("IFC4", three);

      edit (document, "A", cases[i][0]);
      assert_text (describe_faults (document, "A"), "");
      edit (document, "B", cases[i][1]);
      assert_text (describe_faults (document, "A"), cases[i][2]);
      assert_text (describe_faults (document, "B"), cases[i][2]);
      assert_text (describe_faults (document, "C"), "");
      fit_document_undo (document);
      assert_text (describe_faults (document, "A"), "");
    }
}

/* The start of each terminal's note, or "-". */
static char *
describe_notes (FitChecker *checker)
{
  GString *text = g_string_new (NULL);

  fit_checker_finish (checker);
  for (char name[] = "A"; *name <= 'C'; ++*name)
    {
      const FitStanding *standing = fit_checker_get_standing (
          checker, find_terminal (fit_checker_get_document (checker), name));
      const char *message =
          standing->tally.counts[FIT_SEVERITY_NOTE] > 0 ? standing->notes[0].message : "-";

      g_string_append_printf (text, "%.*s ", (int) strcspn (message, " "), message);
    }
  return g_string_free (text, FALSE);
}

static void
test_the_checker_looks_again_at_the_others (void)
{
  g_autoptr (FitDocument) document = open_nested ("IFC4", three);
  g_autoptr (FitChecker) checker = fit_checker_new (document);

  edit (document, "A", "SerialNumber=1");
  assert_text (describe_notes (checker), "- - - ");
  edit (document, "B", "SerialNumber=1");
  assert_text (describe_notes (checker), "“B” “A” - ");
  edit (document, "C", "SerialNumber=1");
  assert_text (describe_notes (checker), "Several Several Several ");
  edit (document, "A", "SerialNumber=2");
  assert_text (describe_notes (checker), "- “C” “B” ");
  edit (document, "C", "SerialNumber=");
  assert_text (describe_notes (checker), "- - - ");
  fit_document_undo (document);
  assert_text (describe_notes (checker), "- “C” “B” ");
}

#define DATES(start, end) WARRANTY "WarrantyStartDate=" start "\n" WARRANTY "WarrantyEndDate=" end
#define FOUND "hint warranty-dates on WarrantyEndDate"

static void
test_warranty_dates_must_fit_the_period (gconstpointer schema)
{
  static const char *const cases[][3] = {
    { "P2Y", DATES ("2026-03-31", "2028-03-31"), "" },
    { "P2Y", DATES ("2026-04-01", "2028-03-31"), "" },
    { "P30Y", DATES ("2026-03-31", "2056-03-31"), "" },
    { "P1M", DATES ("2026-01-31", "2026-02-28"), "" },
    { "P90D", DATES ("2026-01-01", "2026-04-01"), "" },
    { "", DATES ("2026-03-31", "2099-01-01"), "" },
    { "P2Y", DATES ("2026-03-31", "2027-03-31"), FOUND },
    { "P2Y6M", DATES ("2026-03-31", "2028-10-31"), FOUND },
    { "", DATES ("2026-03-31", "2026-03-30"), FOUND },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (FitDocument) document = open_nested (schema, three);
      g_autofree char *period = g_strconcat (WARRANTY "WarrantyPeriod=", cases[i][0], NULL);

      edit (document, "WC", period);
      edit (document, "A", cases[i][1]);
      assert_text (describe_faults (document, "A"), cases[i][2]);
      assert_text (describe_faults (document, "WC"), "");
    }
}

static void
test_inherited_warranty_dates_are_found_on_the_type (void)
{
  g_autoptr (FitDocument) document = open_nested ("IFC4", three);

  edit (document, "WC", WARRANTY "WarrantyPeriod=P2Y\n" DATES ("2026-03-31", "2027-03-31"));
  assert_text (read_message (document, "WC"), "With its period of 2 years, the warranty would end "
                                              "on 2028-03-31. Check the dates and the period.");
  assert_text (describe_faults (document, "A"), "");
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_func ("/check/assets/a-repeated-identifier-is-a-note-on-both",
                   test_a_repeated_identifier_is_a_note_on_both);
  g_test_add_func ("/check/assets/the-checker-looks-again-at-the-others",
                   test_the_checker_looks_again_at_the_others);
  g_test_add_data_func ("/check/assets/warranty-dates-must-fit-the-period/IFC2X3", "IFC2X3",
                        test_warranty_dates_must_fit_the_period);
  g_test_add_data_func ("/check/assets/warranty-dates-must-fit-the-period/IFC4", "IFC4",
                        test_warranty_dates_must_fit_the_period);
  g_test_add_func ("/check/assets/inherited-warranty-dates-are-found-on-the-type",
                   test_inherited_warranty_dates_are_found_on_the_type);
  return g_test_run ();
}
