/* What a terminal is expected to have, and the hints for what it lacks. */

#include "check/fit-completeness.h"
#include "check/ids/ids-text.h"
#include "support/test-findings.h"

/* clang-format off */
static const char products[] =
  MILLIMETRE_PROJECT
  FIXTURE (10, "WC", "$", "TOILETPAN") INSTALLED (11, "IFCSANITARYTERMINAL", "Left", "#10")
  FIXTURE (12, "Unknown", "$", "NOTDEFINED")
  FIXTURE (13, "Tank", "$", "CISTERN")
  DIFFUSER (14, "Vent", "$") INSTALLED (15, "IFCAIRTERMINAL", "Outlet", "#14")
  "#16=IFCSANITARYTERMINAL('alone',$,'Alone',$,$,$,$,$,.TOILETPAN.);\n"
  "#17=IFCFLOWTERMINAL('loose',$,'Loose',$,$,$,$,$);\n"
  FIXTURE (18, "Basin", "$", "WASHHANDBASIN");

static const char filler[] =
  FIXTURE (10, "WC", "(" SET ("Pset_SanitaryTerminalTypeToiletPan",
    SINGLE ("SpilloverLevel", "IFCLABEL('n/a')") "," CHOICE ("ToiletType", "CHEMICAL") ","
    SINGLE ("Mine", "IFCLABEL('Extra')")) ")", "TOILETPAN");
/* clang-format on */

/* "1 of 3: Name Name ", with the fields that have a hint, or the rule of one without a field. */
static char *
describe (FitDocument *document, const char *terminal)
{
  g_autoptr (FitForm) form = fit_form_new (document, find_terminal (document, terminal));
  FitTally tally;
  g_autoptr (GPtrArray) findings = fit_check_form (document, form, &tally);
  FitCompleteness completeness = tally.completeness;
  GString *text = g_string_new (NULL);

  g_string_printf (text, "%u of %u:", completeness.n_filled, completeness.n_expected);
  for (guint i = 0; i < findings->len; i++)
    {
      const FitFinding *finding = findings->pdata[i];

      if (finding->severity == FIT_SEVERITY_HINT &&
          !g_str_equal (finding->rule, "missing-for-handover"))
        g_string_append_printf (text, " %s",
                                g_str_equal (finding->rule, "missing-value") ? finding->field->name
                                                                             : finding->rule);
    }
  return g_string_free (text, FALSE);
}

static void
test_a_type_needs_its_kind_and_its_main_set (void)
{
  g_autoptr (FitDocument) document = open_nested ("IFC4", products);

  assert_text (describe (document, "WC"),
               "1 of 5: ToiletType ToiletPanType PanMounting SpilloverLevel");
  edit (document, "WC", PAN "PanMounting=WallHung\n" MAKER "Manufacturer=Acme");
  assert_text (describe (document, "WC"), "2 of 5: ToiletType ToiletPanType SpilloverLevel");
}

static void
test_without_a_kind_only_that_is_missing (void)
{
  g_autoptr (FitDocument) document = open_nested ("IFC4", products);

  assert_text (describe (document, "Unknown"), "0 of 1: missing-kind");
  assert_text (describe (document, "Loose"), "0 of 1: missing-kind");
}

static void
test_an_occurrence_counts_only_what_no_type_says (void)
{
  g_autoptr (FitDocument) document = open_nested ("IFC4", products);

  assert_text (describe (document, "Left"), "0 of 0:");
  assert_text (describe (document, "Outlet"), "0 of 3: AirflowType AirFlowRate Location");
  assert_text (describe (document, "Alone"),
               "1 of 5: ToiletType ToiletPanType PanMounting SpilloverLevel");
}

static void
test_a_filler_is_missing_and_an_extra_is_not_counted (void)
{
  g_autoptr (FitDocument) document = open_nested ("IFC4", filler);

  assert_text (describe (document, "WC"), "2 of 5: ToiletPanType PanMounting SpilloverLevel");
}

static void
test_other_values_rule_fields_in_and_out (void)
{
  g_autoptr (FitDocument) document = open_nested ("IFC4", products);

  edit (document, "Tank", CISTERN "CisternHeight=LowLevel\n" CISTERN "IsSingleFlush=false");
  assert_text (describe (document, "Tank"),
               "3 of 7: CisternCapacity FlushType FlushRate IsAutomaticFlush");
  edit (document, "Tank", CISTERN "CisternHeight=None");
  assert_text (describe (document, "Tank"), "3 of 5: FlushType IsAutomaticFlush");
  /* What is filled in counts all the same. */
  edit (document, "Tank", CISTERN "FlushRate=6..6 l");
  assert_text (describe (document, "Tank"), "4 of 6: FlushType IsAutomaticFlush");

  assert_text (describe (document, "Basin"), "1 of 4: WashHandBasinType Mounting DrainSize");
  edit (document, "Basin", BASIN "Mounting=CounterTop");
  assert_text (describe (document, "Basin"), "2 of 5: WashHandBasinType DrainSize MountingOffset");
}

static int
count_expected (FitDocument *document, const char *assignment)
{
  edit (document, "Vent", assignment);
  return (int) completeness_of_terminal (document, find_terminal (document, "Vent")).n_expected;
}

static void
test_a_diffuser_is_asked_only_about_the_parts_that_it_has (void)
{
  g_autoptr (FitDocument) document = open_nested ("IFC4", products);
  int round = count_expected (document, AIR "Shape=Round");

  g_assert_cmpint (count_expected (document, AIR "Shape=Slot"), ==, round + 3);
  g_assert_cmpint (count_expected (document, AIR "CoreType=None"), ==, round + 1);
  g_assert_cmpint (count_expected (document, AIR "FinishType=None"), ==, round);
  g_assert_cmpint (count_expected (document, AIR "FlowControlType=None"), ==, round - 1);
}

static void
test_what_the_owner_requires_counts_and_is_no_hint (void)
{
  g_autoptr (FitDocument) document = open_nested ("IFC4", products);
  g_autoptr (FitIds) ids =
      try_ids (ENTITY ("IFCSANITARYTERMINAL"),
               PROPERTY ("", "Pset_ManufacturerOccurrence", "SerialNumber", ""), NULL);

  fit_ids_attach (ids, document);
  assert_text (describe (document, "Left"), "0 of 1:");
  edit (document, "Left", "Pset_ManufacturerOccurrence.SerialNumber=17");
  assert_text (describe (document, "Left"), "1 of 1:");
}

static void
test_the_model_is_the_sum_of_its_terminals (void)
{
  g_autoptr (FitDocument) document =
      open_nested ("IFC4", FIXTURE (10, "WC", "$", "TOILETPAN") FIXTURE (11, "Tank", "$", "CISTERN")
                               FIXTURE (12, "Unknown", "$", "NOTDEFINED"));
  FitCompleteness model = completeness_of_model (document);

  g_assert_cmpuint (model.n_filled, ==, 1 + 1 + 0);
  g_assert_cmpuint (model.n_expected, ==, 5 + 7 + 1);
}

static void
test_only_what_lacks_nothing_is_a_hundred_percent (void)
{
  assert_text (fit_completeness_format ((FitCompleteness){ 999, 1000 }), "99%");
  assert_text (fit_completeness_format ((FitCompleteness){ 0, 0 }), "100%");
  assert_text (fit_completeness_format ((FitCompleteness){ 50000000, 100000000 }), "50%");
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_func ("/check/completeness/a-type-needs-its-kind-and-its-main-set",
                   test_a_type_needs_its_kind_and_its_main_set);
  g_test_add_func ("/check/completeness/without-a-kind-only-that-is-missing",
                   test_without_a_kind_only_that_is_missing);
  g_test_add_func ("/check/completeness/an-occurrence-counts-only-what-no-type-says",
                   test_an_occurrence_counts_only_what_no_type_says);
  g_test_add_func ("/check/completeness/a-filler-is-missing-and-an-extra-is-not-counted",
                   test_a_filler_is_missing_and_an_extra_is_not_counted);
  g_test_add_func ("/check/completeness/other-values-rule-fields-in-and-out",
                   test_other_values_rule_fields_in_and_out);
  g_test_add_func ("/check/completeness/a-diffuser-is-asked-only-about-the-parts-that-it-has",
                   test_a_diffuser_is_asked_only_about_the_parts_that_it_has);
  g_test_add_func ("/check/completeness/what-the-owner-requires-counts-and-is-no-hint",
                   test_what_the_owner_requires_counts_and_is_no_hint);
  g_test_add_func ("/check/completeness/the-model-is-the-sum-of-its-terminals",
                   test_the_model_is_the_sum_of_its_terminals);
  g_test_add_func ("/check/completeness/only-what-lacks-nothing-is-a-hundred-percent",
                   test_only_what_lacks_nothing_is_a_hundred_percent);
  return g_test_run ();
}
