/* Finding twin types, merging them, and replaying that. */

#include "model/changes/fit-change-set-json.h"
#include "model/changes/fit-diff.h"
#include "model/changes/fit-replay.h"
#include "model/suggest/fit-suggestion.h"
#include "model/suggest/fit-twins.h"
#include "support/test-model.h"

#define HEIR "0aaaaaaaaaaaaaaaaaaaaa"
#define TWIN "0bbbbbbbbbbbbbbbbbbbbb"

/* The heir has A and B, and its twin C and D. D has a model and a material of its own. */
static const char model[] =
    MODEL ("IFC4", MILLIMETRE_PROJECT
           "#10=IFCSANITARYTERMINALTYPE('" HEIR "',$,'WC',$,$,(#32),(#50),$,$,.TOILETPAN.);\n"
           "#11=IFCSANITARYTERMINALTYPE('" TWIN "',$,'WC',$,$,(#36,#40),(#51),$,$,.NOTDEFINED.);\n"
           "#20=IFCSANITARYTERMINAL('a',$,'A',$,$,$,$,$,$);\n"
           "#21=IFCSANITARYTERMINAL('b',$,'B',$,$,$,$,$,$);\n"
           "#22=IFCSANITARYTERMINAL('c',$,'C',$,$,$,$,$,$);\n"
           "#23=IFCSANITARYTERMINAL('d',$,'D',$,$,$,$,$,$);\n"
           "#24=IFCRELDEFINESBYTYPE('r',$,$,$,(#20,#21),#10);\n"
           "#25=IFCRELDEFINESBYTYPE('s',$,$,$,(#22,#23),#11);\n"
           "#30=IFCPROPERTYSINGLEVALUE('Manufacturer',$,IFCLABEL('Acme'),$);\n"
           "#31=IFCPROPERTYSINGLEVALUE('ModelLabel',$,IFCLABEL('Left'),$);\n"
           "#32=IFCPROPERTYSET('p',$,'Pset_ManufacturerTypeInformation',$,(#30,#31));\n"
           "#34=IFCPROPERTYSINGLEVALUE('ModelLabel',$,IFCLABEL('Right'),$);\n"
           "#35=IFCPROPERTYSINGLEVALUE('ArticleNumber',$,IFCIDENTIFIER('77'),$);\n"
           "#36=IFCPROPERTYSET('q',$,'Pset_ManufacturerTypeInformation',$,(#30,#34,#35));\n"
           "#37=IFCPROPERTYSINGLEVALUE('ModelLabel',$,IFCLABEL('Own'),$);\n"
           "#38=IFCPROPERTYSET('o',$,'Pset_ManufacturerTypeInformation',$,(#37));\n"
           "#39=IFCRELDEFINESBYPROPERTIES('n',$,$,$,(#23),#38);\n"
           "#40=IFCELEMENTQUANTITY('w',$,'Qto',$,$,(#41));\n"
           "#41=IFCQUANTITYCOUNT('Bolts',$,$,2.,$);\n"
           "#50=IFCREPRESENTATIONMAP($,$);\n"
           "#51=IFCREPRESENTATIONMAP($,$);\n"
           "#60=IFCMATERIAL('China',$,$);\n"
           "#61=IFCMATERIAL('Steel',$,$);\n"
           "#62=IFCRELASSOCIATESMATERIAL('m1',$,$,$,(#10,#23),#60);\n"
           "#63=IFCRELASSOCIATESMATERIAL('m2',$,$,$,(#11),#61);\n"
           "#64=IFCCLASSIFICATIONREFERENCE($,'74.11',$,$,$,$);\n"
           "#65=IFCRELASSOCIATESCLASSIFICATION('k',$,$,$,(#11),#64);\n"
           "#66=IFCRELDECLARES('l',$,$,$,#1,(#10,#11));\n");

/* Each of the NULL-terminated @changes is a text, followed by what replaces it. */
static FitDocument *
open_changed (const char *const *changes)
{
  g_autoptr (GString) text = g_string_new (model);

  for (; *changes != NULL; changes += 2)
    g_assert_cmpuint (g_string_replace (text, changes[0], changes[1], 0), >, 0);
  return open_text (text->str);
}

#define OPEN_WITH(...) open_changed ((const char *[]){ __VA_ARGS__, NULL })

static FitTwinDifference *
find_difference (const GPtrArray *all, const char *name)
{
  const GPtrArray *differences = ((const FitTwins *) all->pdata[0])->differences;

  for (guint i = 0; i < differences->len; i++)
    if (g_str_equal (((FitTwinDifference *) differences->pdata[i])->field->name, name))
      return differences->pdata[i];
  return NULL;
}

/* With that option for the model's label. */
static FitDocument *
open_merged (guint option)
{
  FitDocument *document = open_text (model);
  g_autoptr (GPtrArray) all = fit_twins_search (document, NULL, NULL);
  FitTwinDifference *label = find_difference (all, "ModelLabel");

  label->chosen = label->options->pdata[option];
  g_assert_true (fit_twins_merge (document, all, NULL));
  return document;
}

static void
assert_nothing_is_lost (FitDocument *document)
{
  assert_sound (document);
  assert_value (document, "A", MAKER "ModelLabel", "Left");
  assert_value (document, "C", MAKER "ModelLabel", "Right");
  assert_value (document, "D", MAKER "ModelLabel", "Own");
  assert_value (document, "WC", MAKER "ArticleNumber", "77");
  assert_lines (document, "*=IFCSANITARYTERMINALTYPE(*", 1);
  assert_line (document, "#10=*,(#50,#51),*");
  assert_line (document, "#24=*(#20,#21,#22,#23*),#10);");
  assert_line (document, "#62=*(#10,#23),#60);");
  assert_line (document, "#63=*(#22*),#61);");
  assert_lines (document, "#63=*#23*", 0);
  assert_line (document, "#65=*(#10),#64);");
  assert_line (document, "#66=*,#1,(#10));");
  assert_line (document, "*=IFCRELDEFINESBYPROPERTIES(*(#22,#23*),#40);");
}

static void
replay (FitDocument *document, const FitChangeSet *changes)
{
  g_autoptr (GBytes) json = fit_change_set_to_json (changes, NULL);
  g_autoptr (FitChangeSet) loaded = fit_change_set_from_json (json, NULL, NULL, NULL);
  g_autoptr (GPtrArray) conflicts = fit_replay (document, loaded, FIT_UNITS_METRIC, FALSE);

  for (guint i = 0; i < conflicts->len; i++)
    g_test_fail_printf ("%s", ((FitConflict *) conflicts->pdata[i])->message);
}

static void
test_differences_are_listed (void)
{
  g_autoptr (FitDocument) document = open_text (model);
  g_autoptr (GPtrArray) all = fit_twins_search (document, NULL, NULL);
  const FitTwins *twins = all->pdata[0];

  g_assert_cmpuint (all->len, ==, 1);
  g_assert_cmpstrv (twins->types, ((const char *[]){ HEIR, TWIN, NULL }));
  g_assert_cmpuint (twins->n_installed, ==, 4);
  g_assert_true (twins->associations_differ);
  g_assert_cmpuint (twins->differences->len, ==, 2);
  g_assert_cmpuint (find_difference (all, "ModelLabel")->options->len, ==, 3);
  g_assert_cmpuint (find_difference (all, "ArticleNumber")->options->len, ==, 1);
  g_assert_cmpuint (fit_twins_count (document, fit_document_lookup (document, TWIN)), ==, 1);
}

static void
test_other_products_of_one_name_are_no_twins (void)
{
  FitDocument *documents[] = {
    OPEN_WITH (".NOTDEFINED.", ".BIDET."),
    OPEN_WITH ("'C',$,$,$,$,$,$", "'C',$,$,$,$,$,.BIDET."),
    OPEN_WITH ("'A'", "'Pan:WC:1'", "'C'", "'Panel:WC:2'"),
    OPEN_WITH ("#11=IFCSANITARY", "#11=IFCAIR"),
    OPEN_WITH ("'WC'", "$"),
    OPEN_WITH ("$,.TOILETPAN.", "'Pan',.USERDEFINED.", "$,.NOTDEFINED.", "'Pot',.USERDEFINED."),
    OPEN_WITH ("#66=", "#67=IFCRELASSIGNSTOGROUP('g',$,$,$,(#11),$,#1);\n#66="),
  };

  for (gsize i = 0; i < G_N_ELEMENTS (documents); i++)
    {
      g_autoptr (FitDocument) document = documents[i];
      g_autoptr (GPtrArray) all = fit_twins_search (document, NULL, NULL);

      if (all->len > 0)
        g_test_fail_printf ("Case %zu has twins", i);
    }
}

static void
test_merge_loses_nothing_and_is_one_step (void)
{
  g_autoptr (FitDocument) document = open_merged (0);

  assert_nothing_is_lost (document);
  fit_document_undo (document);
  g_assert_false (fit_document_can_undo (document));
  assert_text (saved_text (document), model);
  fit_document_redo (document);
  assert_nothing_is_lost (document);
}

static void
test_chosen_value_is_the_products (void)
{
  for (guint option = 1; option <= 2; option++)
    {
      g_autoptr (FitDocument) document = open_merged (option);
      g_autoptr (FitDocument) again = open_text (model);
      const char *value = option == 1 ? "Left" : "Right";

      replay (again, fit_document_get_unsaved_changes (document));
      assert_value (document, "A", MAKER "ModelLabel", value);
      assert_value (document, "C", MAKER "ModelLabel", value);
      assert_value (document, "D", MAKER "ModelLabel", "Own");
      assert_value (again, "C", MAKER "ModelLabel", value);
      assert_lines (again, "*'ModelLabel'*", 2);
    }
}

static void
test_merge_is_replayed_and_found_by_a_diff (void)
{
  g_autoptr (FitDocument) merged = open_merged (0);
  g_autoptr (FitDocument) recovered = open_text (model);
  g_autoptr (FitDocument) patched = open_text (model);
  g_autoptr (FitDiff) diff = fit_diff_new (patched, merged, NULL, NULL);

  for (int round = 0; round < 2; round++)
    replay (recovered, fit_document_get_unsaved_changes (merged));
  assert_nothing_is_lost (recovered);
  replay (patched, diff->changes);
  assert_nothing_is_lost (patched);
}

static void
test_later_export_brings_its_news_into_the_merge (void)
{
  g_autoptr (FitDocument) merged = open_merged (0);
  g_autoptr (FitDocument) later = OPEN_WITH (
      "(#22,#23),#11);\n", "(#22,#23,#26),#11);\n#26=IFCSANITARYTERMINAL('e',$,'E',$,$,$,$,$,$);\n",
      "(#30,#34,#35));\n",
      "(#30,#34,#35,#33));\n#33=IFCPROPERTYSINGLEVALUE('ModelReference',$,IFCLABEL('R2'),$);\n");

  replay (later, fit_document_get_unsaved_changes (merged));
  assert_nothing_is_lost (later);
  assert_value (later, "E", MAKER "ModelLabel", "Right");
  assert_value (later, "C", MAKER "ModelReference", "R2");
  assert_line (later, "#63=*(#22,#26),#61);");
}

static void
test_adopted_twins_are_merged_and_replayed (void)
{
  static const char *const generic[] = {
    "IFCSANITARYTERMINALTYPE",
    "IFCBUILDINGELEMENTPROXYTYPE",
    "IFCSANITARYTERMINAL(",
    "IFCBUILDINGELEMENTPROXY(",
    ".TOILETPAN.",
    ".NOTDEFINED.",
    NULL,
  };
  g_autoptr (FitDocument) document = open_changed (generic);
  g_autoptr (FitDocument) recovered = open_changed (generic);
  g_autoptr (FitDocument) patched = open_changed (generic);
  g_autoptr (GPtrArray) all = NULL;
  g_autoptr (FitDiff) diff = NULL;

  g_assert_true (fit_suggestions_accept (document, fit_document_get_terminals (document), NULL));
  all = fit_twins_search (document, NULL, NULL);
  g_assert_true (fit_twins_merge (document, all, NULL));
  assert_nothing_is_lost (document);
  replay (recovered, fit_document_get_unsaved_changes (document));
  assert_nothing_is_lost (recovered);
  assert_lines (recovered, "*PROXY*", 0);

  diff = fit_diff_new (patched, document, NULL, NULL);
  replay (patched, diff->changes);
  assert_nothing_is_lost (patched);
  assert_lines (patched, "*PROXY*", 0);
}

static void
test_merge_is_taken_back_in_a_saved_file (void)
{
  g_autoptr (FitDocument) merged = open_merged (0);
  g_autoptr (FitDocument) saved = reopen (merged);
  g_autoptr (FitDocument) original = open_text (model);
  g_autoptr (FitChangeSet) inverses = fit_change_set_new ();
  g_autoptr (FitDiff) diff = NULL;

  for (const GList *link = fit_change_set_list (fit_document_get_unsaved_changes (merged));
       link != NULL; link = link->next)
    fit_change_set_add (inverses, fit_change_invert (link->data));
  replay (saved, inverses);
  diff = fit_diff_new (saved, original, NULL, NULL);
  g_assert_true (fit_diff_is_empty (diff));
  assert_sound (saved);
  assert_line (saved, "*'" TWIN "'*,(#51),*");
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_func ("/model/twins/differences-are-listed", test_differences_are_listed);
  g_test_add_func ("/model/twins/other-products-of-one-name-are-no-twins",
                   test_other_products_of_one_name_are_no_twins);
  g_test_add_func ("/model/twins/merge-loses-nothing-and-is-one-step",
                   test_merge_loses_nothing_and_is_one_step);
  g_test_add_func ("/model/twins/chosen-value-is-the-products", test_chosen_value_is_the_products);
  g_test_add_func ("/model/twins/merge-is-replayed-and-found-by-a-diff",
                   test_merge_is_replayed_and_found_by_a_diff);
  g_test_add_func ("/model/twins/later-export-brings-its-news-into-the-merge",
                   test_later_export_brings_its_news_into_the_merge);
  g_test_add_func ("/model/twins/adopted-twins-are-merged-and-replayed",
                   test_adopted_twins_are_merged_and_replayed);
  g_test_add_func ("/model/twins/merge-is-taken-back-in-a-saved-file",
                   test_merge_is_taken_back_in_a_saved_file);
  return g_test_run ();
}
