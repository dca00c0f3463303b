/* The set point of a range. */

#include "check/fit-check.h"
#include "model/changes/fit-replay.h"
#include "model/edit/fit-edit.h"
#include "review/fit-approval-fingerprint.h"
#include "schema/fit-value-notation.h"
#include "support/test-model.h"

#define RATE CISTERN "FlushRate"
#define LITRES(number) "IFCVOLUMEMEASURE(" number ")"

/* @values are the upper limit, the lower, the unit and the set point. */
static FitDocument *
open_range (const char *schema, const char *values)
{
  g_autofree char *text = g_strdup_printf (
      MODEL ("%s", "#1=IFCSIUNIT(*,.VOLUMEUNIT.,.DECI.,.CUBIC_METRE.);\n"
                   "#2=IFCPROPERTYBOUNDEDVALUE('FlushRate',$,%s);\n"
                   "#3=IFCPROPERTYSET('s',$,'Pset_SanitaryTerminalTypeCistern',$,(#2));\n"
                   "#4=IFCSANITARYTERMINALTYPE('t',$,'Type',$,$,(#3),$,$,$,.CISTERN.);\n"
                   "#5=IFCFLOWTERMINAL('o',$,'One',$,$,$,$,$);\n"
                   "#6=IFCRELDEFINESBYTYPE('r',$,$,$,(#5),#4);\n"),
      schema, values);

  return open_text (text);
}

static FitDocument *
open_with_set_point (void)
{
  return open_range ("IFC4", LITRES ("6.") "," LITRES ("3.") ",#1," LITRES ("4.50"));
}

static void
test_set_point_is_shown_and_edited (void)
{
  g_autoptr (FitDocument) document = open_range ("IFC4", "$,$,#1," LITRES ("4."));
  g_autoptr (FitField) field = find_field (document, "Type", RATE);

  assert_value (document, "Type", RATE, ".. @ 4 l");
  assert_text (fit_value_format (&field->spec, field->value, &(FitNotation){ .rounded = TRUE }),
               "set point 4 l");
  edit (document, "Type", RATE "=3..6 @ 5 l");
  assert_line (document, "#2=*" LITRES ("6.") "," LITRES ("3.") ",#1," LITRES ("5.") ");");
  edit (document, "Type", RATE "=3..7 l @ 6");
  assert_value (document, "Type", RATE, "3..7 l @ 6 l");
  edit (document, "Type", RATE "=3..7 l @");
  assert_line (document, "#2=*,#1,$);");
  g_assert_false (try_edit (document, "Type", RATE "=@ 4 l", NULL));
  g_assert_true (fit_edit_revert (document, find_terminal (document, "Type"), field, NULL));
  assert_value (document, "Type", RATE, ".. @ 4 l");
}

static void
test_set_point_survives_an_edit_of_the_limits (void)
{
  g_autoptr (FitDocument) document = open_with_set_point ();
  g_autoptr (FitDocument) unitless = open_range ("IFC4", "$,$,$,IFCREAL(4.)");

  edit (document, "Type", RATE "=2..9 l");
  assert_line (document, "#2=*" LITRES ("2.") ",#1," LITRES ("4.50") ");");
  edit (document, "One", RATE "=1..5 l");
  assert_value (document, "One", RATE, "1..5 l @ 4.5 l");
  g_assert_false (try_edit (unitless, "Type", RATE "=2..9 l", NULL));
  edit (unitless, "Type", RATE "=2..9 l @ 4 l");
}

static void
test_set_point_follows_the_version (void)
{
  g_autoptr (FitDocument) old = open_range ("IFC2X3", "$," LITRES ("3.") ",#1");
  g_autoptr (FitDocument) cut_short = open_range ("IFC4", "$," LITRES ("3.") ",#1");
  g_autoptr (GError) error = NULL;

  g_assert_false (try_edit (old, "Type", RATE "=3..6 l @ 4 l", &error));
  assert_contains (error->message, "IFC2X3");
  edit (old, "Type", RATE "=3..6 l @");
  assert_line (old, "#2=*" LITRES ("3.") ",#1);");
  edit (cut_short, "Type", RATE "=3..6 l @ 4 l");
  assert_line (cut_short, "#2=*" LITRES ("3.") ",#1," LITRES ("4.") ");");
}

static guint
count_findings (FitDocument *document, const char *assignment)
{
  g_autoptr (FitForm) form = NULL;
  g_autoptr (GPtrArray) findings = NULL;
  guint count = 0;

  edit (document, "Type", assignment);
  form = fit_form_new (document, find_terminal (document, "Type"));
  findings = fit_check_form_for_faults (document, form);
  for (guint i = 0; i < findings->len; i++)
    count += g_str_equal (((FitFinding *) findings->pdata[i])->rule, "set-point-outside-range");
  return count;
}

static void
test_set_point_outside_its_range_is_a_finding (void)
{
  g_autoptr (FitDocument) document = open_with_set_point ();

  g_assert_cmpuint (count_findings (document, RATE "=3..6 l @ 6 l"), ==, 0);
  g_assert_cmpuint (count_findings (document, RATE "=3..6 l @ 7 l"), ==, 1);
  g_assert_cmpuint (count_findings (document, RATE "=3.. l @ 2 l"), ==, 1);
  g_assert_cmpuint (count_findings (document, RATE "=3.. l @ 7 l"), ==, 0);
}

static void
assert_carried (FitDocument *source, const char *assignment, const char *expected)
{
  g_autoptr (FitDocument) target = open_with_set_point ();
  g_autoptr (GPtrArray) conflicts = NULL;

  edit (source, "Type", assignment);
  conflicts =
      fit_replay (target, fit_document_get_unsaved_changes (source), FIT_UNITS_METRIC, FALSE);
  g_assert_cmpuint (conflicts->len, ==, 0);
  assert_value (target, "Type", RATE, expected);
}

static void
test_set_point_is_carried (void)
{
  g_autoptr (FitDocument) with = open_with_set_point ();
  g_autoptr (FitDocument) without = open_range ("IFC4", LITRES ("6.") "," LITRES ("3.") ",#1,$");

  assert_carried (with, RATE "=3..6 l @ 5 l", "3..6 l @ 5 l");
  assert_carried (with, RATE "=3..6 l @", "3..6 l");
  assert_carried (without, RATE "=2..7 l", "2..7 l @ 4.5 l");
}

static char *
print_of (FitDocument *document)
{
  return g_strdup (fit_approval_fingerprint_get (document, find_terminal (document, "Type")));
}

static void
test_set_point_counts_in_an_approval (void)
{
  /* What each version of the format stores for this model. */
  const char *first = "1-00716fee63aab9e42b0a44ee";
  const char *second = "2-00716fee63aab9e42b0a44ee-297d02ddd158bdb050bcb071";
  g_autoptr (FitDocument) document = open_with_set_point ();
  g_autofree char *before = print_of (document);
  g_autofree char *after = NULL;
  g_autofree char *widened = NULL;

  edit (document, "Type", RATE "=3..6 l @ 5 l");
  after = print_of (document);
  edit (document, "Type", RATE "=3..7 l");
  widened = print_of (document);
  g_assert_true (fit_approval_fingerprint_holds (second, before));
  g_assert_false (fit_approval_fingerprint_holds (before, after));
  g_assert_true (fit_approval_fingerprint_holds (first, before));
  g_assert_false (fit_approval_fingerprint_holds (first, widened));
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_func ("/model/set-points/is-shown-and-edited", test_set_point_is_shown_and_edited);
  g_test_add_func ("/model/set-points/survives-an-edit-of-the-limits",
                   test_set_point_survives_an_edit_of_the_limits);
  g_test_add_func ("/model/set-points/follows-the-version", test_set_point_follows_the_version);
  g_test_add_func ("/model/set-points/outside-its-range-is-a-finding",
                   test_set_point_outside_its_range_is_a_finding);
  g_test_add_func ("/model/set-points/is-carried", test_set_point_is_carried);
  g_test_add_func ("/model/set-points/counts-in-an-approval", test_set_point_counts_in_an_approval);
  return g_test_run ();
}
