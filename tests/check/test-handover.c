/* The handover figure, and the hints for what it lacks. */

#include "check/fit-checker.h"
#include "check/ids/ids-text.h"
#include "model/edit/fit-edit.h"
#include "support/test-findings.h"

/* clang-format off */
static const char washroom[] =
  MILLIMETRE_PROJECT
  FIXTURE (10, "Urinal", "$", "URINAL")
  INSTALLED (11, "IFCFLOWTERMINAL", "Left", "#10") INSTALLED (12, "IFCFLOWTERMINAL", "Right", "#10")
  FIXTURE (13, "Spare", "(" SET ("Pset_ManufacturerTypeInformation",
    SINGLE ("Manufacturer", "IFCLABEL('n/a')") "," SINGLE ("ModelReference", "IFCLABEL('U 2')")) ")", "URINAL")
  "#14=IFCFLOWTERMINAL('loose',$,'Loose',$,$,$,$,$);\n"
  "#30=IFCSPACE('room',$,'1.04',$,$,$,$,$,.ELEMENT.,.INTERNAL.,$);\n"
  "#31=IFCRELCONTAINEDINSPATIALSTRUCTURE('contains',$,$,$,(#11),#30);\n";
/* clang-format on */

/* "1 of 6: SerialNumber InstallationDate" */
static char *
describe (FitDocument *document, const char *terminal)
{
  g_autoptr (FitForm) form = fit_form_new (document, find_terminal (document, terminal));
  FitTally tally;
  g_autoptr (GPtrArray) findings = fit_check_form (document, form, &tally);
  GString *text = g_string_new (NULL);

  g_string_printf (text, "%u of %u:", tally.handover.n_filled, tally.handover.n_expected);
  for (guint i = 0; i < findings->len; i++)
    {
      const FitFinding *finding = findings->pdata[i];

      if (!g_str_equal (finding->rule, "missing-for-handover"))
        continue;
      g_assert_cmpint (finding->severity, ==, FIT_SEVERITY_HINT);
      g_string_append_printf (text, " %s", finding->field->name);
    }
  return g_string_free (text, FALSE);
}

/* Of the terminal with its occurrences, and of the model. */
static char *
describe_sums (FitChecker *checker, const char *terminal)
{
  const FitCompleteness *all = &fit_checker_get_tally (checker)->handover;
  FitCompleteness one;

  fit_checker_finish (checker);
  one = fit_checker_get_handover (checker,
                                  find_terminal (fit_checker_get_document (checker), terminal));
  return g_strdup_printf ("%u/%u, %u/%u", one.n_filled, one.n_expected, all->n_filled,
                          all->n_expected);
}

static void
test_six_facts_count (gconstpointer schema)
{
  g_autoptr (FitDocument) document = open_nested (schema, washroom);

  assert_text (describe (document, "Urinal"), "0 of 0: Manufacturer ModelLabel WarrantyPeriod");
  assert_text (describe (document, "Left"), "1 of 6: SerialNumber InstallationDate");
  assert_text (describe (document, "Right"), "0 of 6: SerialNumber InstallationDate Room");
  edit (document, "Urinal",
        "Manufacturer=Acme\n" MAKER "ModelLabel=U 1\n" WARRANTY "WarrantyPeriod=P2Y");
  edit (document, "Left", "SerialNumber=7\nInstallationDate=2026-03-31");
  assert_text (describe (document, "Urinal"), "0 of 0:");
  assert_text (describe (document, "Left"), "6 of 6:");
  assert_text (describe (document, "Right"), "3 of 6: SerialNumber InstallationDate Room");
}

static void
test_a_filler_is_missing_and_another_field_may_do (void)
{
  g_autoptr (FitDocument) document = open_nested ("IFC4", washroom);

  assert_text (describe (document, "Spare"), "1 of 3: Manufacturer WarrantyPeriod");
  edit (document, "Spare", WARRANTY "WarrantyEndDate=2030-01-31");
  assert_text (describe (document, "Spare"), "2 of 3: Manufacturer");
}

static void
test_a_candidate_does_not_count (void)
{
  g_autoptr (FitDocument) document = open_nested ("IFC4", washroom);

  assert_text (describe (document, "Loose"), "0 of 0:");
}

static void
test_the_checker_follows_rooms_and_types (void)
{
  g_autoptr (FitDocument) document = open_nested ("IFC4", washroom);
  g_autoptr (FitChecker) checker = fit_checker_new (document);
  g_autoptr (GPtrArray) moved = g_ptr_array_new ();

  assert_text (describe_sums (checker, "Urinal"), "1/12, 2/15");
  infer_room (document, "Right", 30);
  assert_text (describe_sums (checker, "Urinal"), "2/12, 3/15");
  g_ptr_array_add (moved, find_terminal (document, "Right"));
  g_assert_true (fit_edit_assign_type (document, moved, find_terminal (document, "Spare"), NULL));
  assert_text (describe_sums (checker, "Spare"), "2/6, 3/12");
  fit_document_undo (document);
  assert_text (describe_sums (checker, "Spare"), "1/3, 3/15");
}

static void
test_an_owners_requirements_count_instead (void)
{
  g_autoptr (FitDocument) document = open_nested ("IFC4", washroom);
  g_autoptr (FitChecker) checker = fit_checker_new (document);
  g_autoptr (FitIds) ids =
      try_ids (ENTITY ("IFCFLOWTERMINAL"),
               PROPERTY ("", "Pset_ManufacturerOccurrence", "BarCode",
                         RESTRICTED ("value", XS ("pattern", ".2")))
                   PROPERTY ("cardinality='optional'", "Pset_ManufacturerOccurrence",
                             "SerialNumber", "") ATTRIBUTE ("Name", ""),
               NULL);

  fit_ids_attach (ids, document);
  assert_text (describe (document, "Urinal"), "0 of 0:");
  assert_text (describe (document, "Left"), "1 of 2:");
  edit (document, "Left", "Pset_ManufacturerOccurrence.BarCode=41");
  assert_text (describe (document, "Left"), "1 of 2:");
  edit (document, "Left", "Pset_ManufacturerOccurrence.BarCode=42");
  assert_text (describe_sums (checker, "Urinal"), "3/4, 4/6");
  fit_ids_attach (NULL, document);
  assert_text (describe_sums (checker, "Urinal"), "1/12, 2/15");
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_data_func ("/check/handover/six-facts-count/IFC2X3", "IFC2X3", test_six_facts_count);
  g_test_add_data_func ("/check/handover/six-facts-count/IFC4", "IFC4", test_six_facts_count);
  g_test_add_data_func ("/check/handover/six-facts-count/IFC4X3", "IFC4X3_ADD2",
                        test_six_facts_count);
  g_test_add_func ("/check/handover/a-filler-is-missing-and-another-field-may-do",
                   test_a_filler_is_missing_and_another_field_may_do);
  g_test_add_func ("/check/handover/a-candidate-does-not-count", test_a_candidate_does_not_count);
  g_test_add_func ("/check/handover/the-checker-follows-rooms-and-types",
                   test_the_checker_follows_rooms_and_types);
  g_test_add_func ("/check/handover/an-owners-requirements-count-instead",
                   test_an_owners_requirements_count_instead);
  return g_test_run ();
}
