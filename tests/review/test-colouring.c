/* The markers of a plan, sorted by system. */

#include "review/fit-colouring.h"
#include "support/test-shapes.h"

/* clang-format off */
#define PLACED(id) TERMINAL (id, "T", AT ("<" #id ",1,0>"), "$")
#define SYSTEM(id, name, members) \
  "#" #id "=IFCSYSTEM('id" #id "',$,'" name "',$,$);\n" \
  "#" #id "0=IFCRELASSIGNSTOGROUP('in" #id "',$,$,$,(" members "),$,#" #id ");\n"
/* clang-format on */

static FitLegend *
sort_by_system (const char *records)
{
  g_autoptr (FitDocument) document = open_nested ("IFC4", records);
  g_autoptr (FitShapeReader) reader = fit_shape_reader_new (document, NULL);
  g_autoptr (GArray) terminals = fit_plan_list_terminals (document, FIT_STEP_NO_ID);
  g_autoptr (FitPlan) plan = fit_plan_read (reader, FIT_STEP_NO_ID, terminals);

  return fit_colouring_apply (FIT_COLOUR_BY_SYSTEM, plan, document, NULL, NULL);
}

static char *
describe (const FitLegend *legend, guint entry)
{
  return fit_legend_entry_describe (&g_array_index (legend->entries, FitLegendEntry, entry), NULL);
}

static void
test_each_combination_of_systems_has_an_entry (void)
{
  /* clang-format off */
  g_autoptr (FitLegend) legend = sort_by_system (
    PLACED (10) PLACED (11) PLACED (12) PLACED (13) PLACED (14)
    SYSTEM (20, "Cold 10", "#11,#12") SYSTEM (21, "Cold 9", "#13,#14") SYSTEM (22, "Waste", "#14"));
  /* clang-format on */

  g_assert_cmpuint (legend->entries->len, ==, 4);
  assert_text (describe (legend, 0), "Cold 9 (1)");
  assert_text (describe (legend, 1), "Cold 9, Waste (1)");
  assert_text (describe (legend, 2), "Cold 10 (2)");
  assert_text (describe (legend, 3), "In no system (1)");
}

static void
test_the_largest_systems_differ_in_form (void)
{
  g_autoptr (GString) records = g_string_new (PLACED (10) PLACED (11) SYSTEM (20, "Z", "#10,#11"));
  g_autoptr (GHashTable) forms = g_hash_table_new (NULL, NULL);
  g_autoptr (FitLegend) legend = NULL;

  for (int i = 10; i < 40; i++)
    g_string_append_printf (
        records,
        "#4%1$d=IFCAIRTERMINAL('t%1$d',$,'T',$,$," AT (
            "<1,1,0>") ",$,$,$);\n"
                       "#5%1$d=IFCSYSTEM('s%1$d',$,'Air %1$d',$,$);\n"
                       "#6%1$d=IFCRELASSIGNSTOGROUP('r%1$d',$,$,$,(#4%1$d),$,#5%1$d);\n",
        i);
  legend = sort_by_system (records->str);
  g_assert_cmpuint (legend->entries->len, ==, 19);
  assert_text (describe (legend, 17), "Z (2)");
  assert_text (describe (legend, 18), "Other systems (13)");
  for (guint i = 0; i < legend->entries->len; i++)
    {
      const FitCategory *category = g_array_index (legend->entries, FitLegendEntry, i).category;

      g_assert_true (
          g_hash_table_add (forms, GINT_TO_POINTER (2 * category->glyph + category->is_hollow)));
    }
}

static void
test_handover_has_words_of_its_own (void)
{
  g_autoptr (FitDocument) document = open_nested ("IFC4", PLACED (10));
  g_autoptr (FitShapeReader) reader = fit_shape_reader_new (document, NULL);
  g_autoptr (GArray) terminals = fit_plan_list_terminals (document, FIT_STEP_NO_ID);
  g_autoptr (FitPlan) plan = fit_plan_read (reader, FIT_STEP_NO_ID, terminals);
  g_autoptr (FitChecker) checker = fit_checker_new (document);
  g_autoptr (FitLegend) legend = NULL;

  fit_checker_finish (checker);
  legend = fit_colouring_apply (FIT_COLOUR_BY_HANDOVER, plan, document, checker, NULL);
  fit_language_push (fit_language_find ("ja"));
  assert_text (describe (legend, 0), "引き渡し率 50% 未満 (1)");
  fit_language_pop ();
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_func ("/review/colouring/each-combination-of-systems-has-an-entry",
                   test_each_combination_of_systems_has_an_entry);
  g_test_add_func ("/review/colouring/the-largest-systems-differ-in-form",
                   test_the_largest_systems_differ_in_form);
  g_test_add_func ("/review/colouring/handover-has-words-of-its-own",
                   test_handover_has_words_of_its_own);
  return g_test_run ();
}
