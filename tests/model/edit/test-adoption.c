/* Which elements are candidates and which are others, and editing rule 15. */

#include "model/changes/fit-diff.h"
#include "model/changes/fit-replay.h"
#include "model/document/fit-likeness.h"
#include "model/edit/fit-adoption.h"
#include "model/edit/fit-edit.h"
#include "model/form/fit-lookup.h"
#include "model/suggest/fit-suggestion.h"
#include "support/test-model.h"

/* Two proxies of one generic type with a set, and what differs between versions. */
#define PRODUCT(last)                                                                              \
  "#10=IFCBUILDINGELEMENTPROXYTYPE('type',$,'Model 7',$,$,(#11),$,'7','Made up',.NOTDEFINED.);\n"  \
  "#11=IFCPROPERTYSET('set',$,'Data',$,(#12));\n"                                                  \
  "#12=IFCPROPERTYSINGLEVALUE('Colour',$,IFCLABEL('White'),$);\n"                                  \
  "#13= IFCBUILDINGELEMENTPROXY /* kept */ ('a', $,'A',$,'7',$,$,'101'," last ") ;\n"              \
  "#14=IFCBUILDINGELEMENTPROXY('b',$,'B',$,$,$,$,'102',$);\n"
#define TYPING(objects) "#15=IFCRELDEFINESBYTYPE('typing',$,$,$,(" objects "),#10);\n"

static const char old_model[] =
    MODEL ("IFC2X3", MILLIMETRE_PROJECT PRODUCT (".ELEMENT.") TYPING ("#13,#14"));
static const char new_model[] =
    MODEL ("IFC4", MILLIMETRE_PROJECT PRODUCT (".USERDEFINED.") TYPING ("#13,#14"));

static gboolean
try_adopt (FitDocument *document, const char *ids, const char *family, const char *kind,
           GError **error)
{
  g_autoptr (GPtrArray) elements = g_ptr_array_new ();

  return fit_lookup_with_others (document, ids, elements, error) &&
         fit_adoption_make_terminals (document, elements, fit_family_find (family), kind, NULL,
                                      error);
}

static FitDocument *
open_adopted (const char *model, const char *ids)
{
  FitDocument *document = open_text (model);
  g_autoptr (GError) error = NULL;

  try_adopt (document, ids, "sanitary", "TOILETPAN", &error);
  g_assert_no_error (error);
  return document;
}

static char *
list_names (const GPtrArray *terminals)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < terminals->len; i++)
    g_string_append_printf (text, "%s;", fit_terminal_get_title (terminals->pdata[i]));
  return g_string_free (text, FALSE);
}

static char *
carry (FitDocument *source, FitDocument *target)
{
  g_autoptr (GPtrArray) conflicts =
      fit_replay (target, fit_document_get_unsaved_changes (source), FIT_UNITS_METRIC, FALSE);
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < conflicts->len; i++)
    g_string_append_printf (text, "%s\n", ((FitConflict *) conflicts->pdata[i])->message);
  return g_string_free (text, FALSE);
}

static void
test_candidates_and_others (void)
{
  g_autoptr (FitDocument) document =
      open_text (MODEL ("IFC4", MILLIMETRE_PROJECT
                        "#10=IFCDISTRIBUTIONELEMENTTYPE('generic',$,'Thing',$,$,$,$,$,$);\n"
                        "#11=IFCFLOWTERMINAL('a',$,'Flow',$,$,$,$,$);\n"
                        "#12=IFCRELDEFINESBYTYPE('r1',$,$,$,(#11),#10);\n"
                        "#13=IFCBUILDINGELEMENTPROXY('b',$,'Urinal',$,$,$,$,$,$);\n"
                        "#14=IFCBUILDINGELEMENTPROXY('c',$,'Television',$,$,$,$,$,$);\n"
                        "#15=IFCFURNITURETYPE('furniture',$,'Bidet',$,$,$,$,$,$,.NOTDEFINED.,$);\n"
                        "#16=IFCFURNITURE('d',$,'Object 1',$,$,$,$,$,$);\n"
                        "#17=IFCRELDEFINESBYTYPE('r2',$,$,$,(#16),#15);\n"
                        "#18=IFCDISTRIBUTIONELEMENT('e',$,'Box',$,$,$,$,$);\n"
                        "#19=IFCLAMPTYPE('lamp',$,'Lamp',$,$,$,$,$,$,.LED.);\n"
                        "#20=IFCFLOWTERMINAL('f',$,'Lamp 1',$,$,$,$,$);\n"
                        "#21=IFCBUILDINGELEMENTPROXY('g',$,'Toilet',$,$,$,$,$,$);\n"
                        "#22=IFCRELDEFINESBYTYPE('r3',$,$,$,(#20,#21),#19);\n"
                        "#23=IFCFLOWSEGMENT('h',$,'Shower',$,$,$,$,$);\n"));

  assert_text (list_names (fit_document_get_terminals (document)), "Flow;Urinal;Object 1;");
  assert_text (list_names (fit_document_get_others (document)), "Television;Box;");
  g_assert_null (fit_document_lookup (document, "c"));
  g_assert_cmpint (fit_document_lookup_any (document, "c")->role, ==, FIT_ROLE_OTHER);

  g_assert_true (fit_suggestions_accept (document, fit_document_get_terminals (document), NULL));
  assert_line (document, "#13=IFCSANITARYTERMINAL('b',$,'Urinal',$,$,$,$,$,$);");
  assert_line (document, "#15=IFCSANITARYTERMINALTYPE('furniture',$,'Bidet',$,$,$,$,$,$,.BIDET.);");
  assert_line (document, "#16=IFCSANITARYTERMINAL('d',$,'Object 1',$,$,$,$,$,$);");
}

static void
test_type_goes_with_all_its_occurrences (void)
{
  g_autoptr (FitDocument) older = open_adopted (old_model, "A,B");
  g_autoptr (FitDocument) newer = open_adopted (new_model, "A,B");

  assert_line (older, "#13= IFCFLOWTERMINAL /* kept */ ('a', $,'A',$,'7',$,$,'101') ;");
  assert_line (newer, "#13= IFCSANITARYTERMINAL /* kept */ ('a', $,'A',$,'7',$,$,'101',$) ;");
  assert_line (newer, "#10=IFCSANITARYTERMINALTYPE('type',$,'Model 7',$,$,(#11),$,'7','Made up',"
                      ".TOILETPAN.);");
  assert_lines (newer, "#*", 9);
  assert_value (newer, "B", "Data.Colour", "White");
  g_assert_cmpuint (fit_document_get_others (newer)->len, ==, 0);

  fit_document_undo (newer);
  assert_text (saved_text (newer), new_model);
  assert_text (list_names (fit_document_get_terminals (newer)), "");
  assert_text (list_names (fit_document_get_others (newer)), "A;B;");
  fit_document_redo (newer);
  assert_text (list_names (fit_document_get_terminals (newer)), "Model 7;A;B;");
}

static void
test_some_get_a_copy_of_the_type (void)
{
  g_autoptr (FitDocument) document = open_adopted (new_model, "B");

  assert_line (document, "#10=IFCBUILDINGELEMENTPROXYTYPE('type',$,'Model 7',$,$,(#11),*");
  assert_line (document, "#15=IFCRELDEFINESBYTYPE('typing',$,$,$,(#13),#10);");
  assert_line (document, "*=IFCSANITARYTERMINALTYPE(*,'Model 7',*,'Made up',.TOILETPAN.);");
  assert_value (document, "B", "Data.Colour", "White");
  edit (document, "Model 7", "Data.Colour=Grey");
  assert_line (document, "#12=IFCPROPERTYSINGLEVALUE('Colour',$,IFCLABEL('White'),$);");
  assert_text (list_names (fit_document_get_others (document)), "A;");
  assert_sound (document);
}

static void
test_the_copy_has_empty_properties_and_quantities (void)
{
  static const char model[] =
      MODEL ("IFC2X3",
             MILLIMETRE_PROJECT "#10=IFCFURNITURETYPE('type',$,'T',$,$,(#11,#20),$,$,$,.SITE.);\n"
                                "#11=IFCPROPERTYSET('set',$,'Data',$,(#12));\n"
                                "#12=IFCPROPERTYSINGLEVALUE('Colour','To come',$,$);\n"
                                "#13=IFCFURNISHINGELEMENT('a',$,'A',$,$,$,$,$);\n"
                                "#14=IFCFURNISHINGELEMENT('b',$,'B',$,$,$,$,$);\n"
                                "#20=IFCELEMENTQUANTITY('sizes',$,'Sizes',$,$,(#21));\n"
                                "#21=IFCQUANTITYLENGTH('Width',$,$,600.);\n" TYPING ("#13,#14"));
  g_autoptr (FitDocument) document = open_adopted (model, "B");
  g_autoptr (FitDocument) next = open_text (model);

  assert_text (carry (document, next), "");
  assert_lines (next, "*=IFCPROPERTYSINGLEVALUE('Colour','To come',$,$);", 2);
  assert_lines (next, "*=IFCQUANTITYLENGTH('Width',$,$,600.);", 2);
  assert_line (next, "*=IFCSANITARYTERMINALTYPE(*,'T',$,$,(#*,#*),*");
  assert_sound (next);
}

static void
test_type_of_a_wall_too_stays (void)
{
  g_autoptr (FitDocument) document =
      open_adopted (MODEL ("IFC4", MILLIMETRE_PROJECT PRODUCT ("$") TYPING (
                                       "#13,#14,#16") "#16=IFCWALL('wall',$,$,$,$,$,$,$,$);\n"),
                    "A,B");

  assert_line (document, "#10=IFCBUILDINGELEMENTPROXYTYPE(*");
  assert_line (document, "#15=IFCRELDEFINESBYTYPE('typing',$,$,$,(#16),#10);");
}

static void
test_untyped_get_a_type_for_each_name (void)
{
  g_autoptr (FitDocument) document = open_text (MODEL (
      "IFC2X3", MILLIMETRE_PROJECT "#10=IFCBUILDINGELEMENTPROXY('a',$,'X:Y:1',$,$,$,$,$,$);\n"
                                   "#11=IFCPROXY('b',$,'X:Y:2',$,$,$,$,.PRODUCT.,'tag');\n"
                                   "#12=IFCFURNISHINGELEMENT('c',$,$,$,$,$,$,$);\n"
                                   "#13=IFCFURNISHINGELEMENT('d',$,$,$,$,$,$,$);\n"));
  g_autoptr (GPtrArray) groups = fit_likeness_group_by_type (fit_document_get_others (document));

  g_assert_cmpuint (groups->len, ==, 3);
  g_assert_true (try_adopt (document, "a,b", "air", "GRILLE", NULL));
  assert_line (document, "*=IFCAIRTERMINALTYPE(*,'X:Y',*,.GRILLE.);");
  assert_line (document, "#11=IFCFLOWTERMINAL('b',$,'X:Y:2',$,$,$,$,'tag');");
}

static void
test_refusals_change_nothing (void)
{
  g_autoptr (FitDocument) document = open_adopted (new_model, "B");
  g_autofree char *before = saved_text (document);
  g_autoptr (GError) error = NULL;

  g_assert_false (try_adopt (document, "A,B", "air", "GRILLE", &error));
  assert_contains (error->message, "“B” is a terminal already");
  g_assert_false (try_adopt (document, "A", "air", "BATH", NULL));
  assert_text (saved_text (document), before);
  assert_text (list_names (fit_document_get_others (document)), "A;");
  g_clear_error (&error);
  g_assert_null (fit_lookup_terminal (document, "a", &error));
  assert_contains (error->message, "“A” is not a terminal");
}

static void
test_is_carried_to_another_version (void)
{
  static const char *const selections[] = { "A,B", "B" };

  for (gsize i = 0; i < G_N_ELEMENTS (selections); i++)
    {
      g_autoptr (FitDocument) source = open_adopted (old_model, selections[i]);
      g_autoptr (FitDocument) target = open_text (new_model);
      g_autoptr (FitDiff) diff = NULL;

      edit (source, "Model 7", PAN "SpilloverLevel=400 mm");
      for (int round = 0; round < 2; round++)
        assert_text (carry (source, target), "");
      assert_line (target, "#14=IFCSANITARYTERMINAL('b',$,'B',$,$,$,$,'102',$);");
      assert_value (target, "B", PAN "SpilloverLevel", "400 mm");
      diff = fit_diff_new (source, target, NULL, NULL);
      g_assert_true (fit_diff_is_empty (diff));
    }
}

static void
test_new_occurrences_go_with_their_type (void)
{
  g_autoptr (FitDocument) source = open_adopted (old_model, "A,B");
  g_autoptr (FitDocument) target = open_text (MODEL (
      "IFC4", MILLIMETRE_PROJECT PRODUCT ("$")
                  TYPING ("#13,#14,#16") "#16=IFCBUILDINGELEMENTPROXY('c',$,'C',$,$,$,$,$,$);\n"));

  assert_text (carry (source, target), "");
  assert_lines (target, "*IFCSANITARYTERMINAL*(*,$)*;", 3);
}

static void
test_no_terminal_is_left_with_a_generic_type (void)
{
  static const char model[] =
      MODEL ("IFC4", MILLIMETRE_PROJECT PRODUCT ("$")
                         TYPING ("#13,#14,#16") "#16=IFCWALL('wall',$,$,$,$,$,$,$,$);\n");
  g_autoptr (FitDocument) source = open_adopted (old_model, "A,B");
  g_autoptr (FitDocument) target = open_text (model);
  g_autofree char *conflicts = carry (source, target);

  assert_contains (conflicts, "other sorts of object of this type");
  assert_text (saved_text (target), model);
}

static void
test_proxy_with_the_id_of_a_terminal (void)
{
  g_autoptr (FitDocument) document = open_text (
      MODEL ("IFC4", MILLIMETRE_PROJECT "#10=IFCAIRTERMINAL('a',$,'Vent',$,$,$,$,$,$);\n"
                                        "#11=IFCBUILDINGELEMENTPROXY('a',$,'X',$,$,$,$,$,$);\n"));
  g_autoptr (FitDocument) clone = NULL;

  g_assert_cmpstr (fit_lookup_terminal (document, "a", NULL)->name, ==, "Vent");
  g_assert_cmpstr (fit_lookup_by_id (document, "a", "Former name", NULL)->name, ==, "Vent");
  g_assert_false (try_adopt (document, "a", "air", "GRILLE", NULL));
  g_assert_true (try_adopt (document, "#11", "air", "GRILLE", NULL));
  clone = fit_document_clone (document);
  g_assert_cmpstr (find_terminal (clone, "Vent")->key, ==, find_terminal (document, "Vent")->key);
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_func ("/model/adoption/candidates-and-others", test_candidates_and_others);
  g_test_add_func ("/model/adoption/whole-type", test_type_goes_with_all_its_occurrences);
  g_test_add_func ("/model/adoption/copy-of-the-type", test_some_get_a_copy_of_the_type);
  g_test_add_func ("/model/adoption/blanks", test_the_copy_has_empty_properties_and_quantities);
  g_test_add_func ("/model/adoption/type-of-a-wall", test_type_of_a_wall_too_stays);
  g_test_add_func ("/model/adoption/untyped", test_untyped_get_a_type_for_each_name);
  g_test_add_func ("/model/adoption/refusals", test_refusals_change_nothing);
  g_test_add_func ("/model/adoption/another-version", test_is_carried_to_another_version);
  g_test_add_func ("/model/adoption/new-occurrences", test_new_occurrences_go_with_their_type);
  g_test_add_func ("/model/adoption/no-generic-type", test_no_terminal_is_left_with_a_generic_type);
  g_test_add_func ("/model/adoption/repeated-id", test_proxy_with_the_id_of_a_terminal);
  return g_test_run ();
}
