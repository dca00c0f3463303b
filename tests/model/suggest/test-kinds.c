/* Whose kind counts: a type's, or an occurrence's own. */

#include "check/fit-completeness.h"
#include "model/changes/fit-replay.h"
#include "model/edit/fit-edit.h"
#include "support/test-model.h"

static const char model[] =
    MODEL ("IFC4", "#1=IFCSANITARYTERMINALTYPE('bare',$,'Bare',$,$,$,$,$,$,.NOTDEFINED.);\n"
                   "#2=IFCSANITARYTERMINALTYPE('baths',$,'Baths',$,$,$,$,$,$,.BATH.);\n"
                   "#3=IFCSANITARYTERMINAL('a',$,'Plain',$,$,$,$,$,.NOTDEFINED.);\n"
                   "#4=IFCSANITARYTERMINAL('b',$,'Sink',$,$,$,$,$,.SINK.);\n"
                   "#5=IFCSANITARYTERMINAL('c',$,'Other',$,'Trough',$,$,$,.USERDEFINED.);\n"
                   "#6=IFCSANITARYTERMINAL('d',$,'Bath',$,$,$,$,$,.BATH.);\n"
                   "#7=IFCSANITARYTERMINAL('e',$,'Loose',$,$,$,$,$,.BATH.);\n"
                   "#8=IFCRELDEFINESBYTYPE('r',$,$,$,(#3,#4,#5),#1);\n"
                   "#9=IFCRELDEFINESBYTYPE('s',$,$,$,(#6),#2);\n"
                   "#10=IFCFLOWTERMINAL('f',$,'Unknown',$,$,$,$,$);\n");

static const char *
kind_of (FitDocument *document, const char *name)
{
  return fit_terminal_get_kind (find_terminal (document, name));
}

static void
assign (FitDocument *document, const char *name, const char *type)
{
  g_autoptr (GPtrArray) terminals = g_ptr_array_new ();

  g_ptr_array_add (terminals, find_terminal (document, name));
  g_assert_true (fit_edit_assign_type (document, terminals, find_terminal (document, type), NULL));
}

static void
test_own_kind_counts_under_a_type_without_one (void)
{
  g_autoptr (FitDocument) document = open_text (model);

  g_assert_null (kind_of (document, "Plain"));
  g_assert_cmpstr (kind_of (document, "Sink"), ==, "SINK");
  assert_value (document, "Sink", "PredefinedType", "Sink");
  assert_value (document, "Other", "ElementType", "Trough");
  g_assert_false (try_edit (document, "Sink", "PredefinedType=BATH", NULL));
  g_assert_false (try_edit (document, "Sink", PAN "PanMounting=WallHung", NULL));
  edit (document, "Sink", "Pset_SanitaryTerminalTypeSink.SinkType=Belfast");
}

static void
test_kind_of_a_type_clears_its_occurrences (void)
{
  g_autoptr (FitDocument) document = open_text (model);
  g_autoptr (FitField) kind = find_field (document, "Bare", "PredefinedType");

  edit (document, "Baths", "PredefinedType=SHOWER");
  assert_line (document, "#6=*,$,$);");
  edit (document, "Bare", "PredefinedType=SINK");
  assert_lines (document, "*=IFCSANITARYTERMINAL(*,$);", 4);
  g_assert_cmpstr (kind_of (document, "Other"), ==, "SINK");

  fit_document_undo (document);
  g_assert_cmpstr (kind_of (document, "Other"), ==, "USERDEFINED");
  assert_line (document, "#3=*,.NOTDEFINED.);");
  fit_document_redo (document);
  g_assert_true (fit_edit_revert (document, find_terminal (document, "Bare"), kind, NULL));
  g_assert_cmpstr (kind_of (document, "Sink"), ==, "SINK");
  g_assert_cmpstr (kind_of (document, "Other"), ==, "USERDEFINED");
}

static void
test_type_with_a_kind_clears_what_is_assigned (void)
{
  g_autoptr (FitDocument) document = open_text (model);

  assign (document, "Loose", "Bare");
  assert_line (document, "#7=*,.BATH.);");
  assign (document, "Loose", "Baths");
  assign (document, "Plain", "Baths");
  assert_line (document, "#7=*,$,$);");
  assert_line (document, "#3=*,$,$);");
}

static void
test_reverting_brings_no_second_kind (void)
{
  g_autoptr (FitDocument) document = open_text (model);
  g_autoptr (FitField) kind = find_field (document, "Baths", "PredefinedType");

  edit (document, "Baths", "PredefinedType=");
  assign (document, "Sink", "Baths");
  g_assert_true (fit_edit_revert (document, find_terminal (document, "Baths"), kind, NULL));
  g_assert_false (fit_edit_revert (document, find_terminal (document, "Sink"), kind, NULL));
  assert_line (document, "#2=*,.BATH.);");
  assert_line (document, "#4=*,$,$);");
}

static void
test_cleared_kinds_are_replayed (void)
{
  g_autoptr (FitDocument) document = open_text (model);
  g_autoptr (FitDocument) again = open_text (model);
  g_autoptr (GPtrArray) conflicts = NULL;

  edit (document, "Bare", "PredefinedType=SINK");
  edit (document, "Bare", "PredefinedType=");
  edit (document, "Baths", "PredefinedType=SHOWER");
  conflicts =
      fit_replay (again, fit_document_get_unsaved_changes (document), FIT_UNITS_METRIC, FALSE);
  g_assert_cmpuint (conflicts->len, ==, 0);
  g_assert_null (kind_of (again, "Sink"));
  assert_line (again, "#6=*,$,$);");
}

static void
test_element_without_a_type_is_not_complete (void)
{
  g_autoptr (FitDocument) document = open_text (model);
  FitCompleteness completeness =
      completeness_of_terminal (document, find_terminal (document, "Unknown"));

  g_assert_cmpuint (fit_completeness_get_percent (completeness), ==, 0);
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_func ("/model/kinds/own-kind-counts-under-a-type-without-one",
                   test_own_kind_counts_under_a_type_without_one);
  g_test_add_func ("/model/kinds/kind-of-a-type-clears-its-occurrences",
                   test_kind_of_a_type_clears_its_occurrences);
  g_test_add_func ("/model/kinds/type-with-a-kind-clears-what-is-assigned",
                   test_type_with_a_kind_clears_what_is_assigned);
  g_test_add_func ("/model/kinds/reverting-brings-no-second-kind",
                   test_reverting_brings_no_second_kind);
  g_test_add_func ("/model/kinds/cleared-kinds-are-replayed", test_cleared_kinds_are_replayed);
  g_test_add_func ("/model/kinds/element-without-a-type-is-not-complete",
                   test_element_without_a_type_is_not_complete);
  return g_test_run ();
}
