#include "model/edit/fit-edit.h"
#include "model/edit/fit-type-edit.h"
#include "model/suggest/fit-found-values.h"
#include "model/suggest/fit-suggestion.h"
#include "support/test-model.h"

static const char *const schemas[] = { "IFC2X3", "IFC4", "IFC4X3" };

static GPtrArray *
list_of (FitTerminal *terminal)
{
  GPtrArray *list = g_ptr_array_new ();

  g_ptr_array_add (list, terminal);
  return list;
}

static FitDocument *
open_records (const char *schema, const char *records)
{
  g_autofree char *text = g_strdup_printf (MODEL ("%s", MILLIMETRE_PROJECT "%s"), schema, records);

  return open_text (text);
}

static void
assert_one_step_from (FitDocument *document, const char *before)
{
  assert_sound (document);
  fit_document_undo (document);
  g_assert_false (fit_document_can_undo (document));
  assert_text (saved_text (document), before);
}

static void
test_suggestions_are_accepted_together (gconstpointer schema)
{
  g_autoptr (FitDocument) document = open_records (
      schema, "#10=IFCSANITARYTERMINALTYPE('t',$,'Urinoir',$,$,$,$,$,$,.NOTDEFINED.);\n"
              "#11=IFCFLOWTERMINAL('a',$,'Lavabo:60:101',$,$,$,$,$);\n"
              "#12=IFCFLOWTERMINAL('b',$,'Lavabo:60:102',$,$,$,$,$);\n"
              "#13=IFCFLOWTERMINAL('c',$,'Lamp',$,$,$,$,$);\n");
  g_autofree char *before = saved_text (document);

  g_assert_true (fit_suggestions_accept (document, fit_document_get_terminals (document), NULL));
  assert_line (document, "#10=*.URINAL.);");
  assert_line (document, "*=IFCSANITARYTERMINALTYPE(*'Lavabo:60',*.WASHHANDBASIN.);");
  assert_line (document, "*=IFCRELDEFINESBYTYPE(*(#11,#12),*");
  g_assert_cmpint (find_terminal (document, "Lamp")->role, ==, FIT_ROLE_CANDIDATE);
  assert_one_step_from (document, before);
}

#define ALIASED                                                                                    \
  "#10=IFCSANITARYTERMINALTYPE('t',$,'T',$,$,(#11),$,$,$,.SINK.);\n"                               \
  "#11=IFCPROPERTYSET('s',$,'Identity Data',$,(#12,#13,#14,#15,#16,#17));\n"                       \
  "#12=IFCPROPERTYSINGLEVALUE('Hersteller',$,IFCTEXT('Acme'),$);\n"                                \
  "#13=IFCPROPERTYSINGLEVALUE('Model',$,IFCTEXT('Model'),$);\n"                                    \
  "#14=IFCPROPERTYSINGLEVALUE('PartNumber',$,IFCTEXT('n/a'),$);\n"                                 \
  "#15=IFCPROPERTYSINGLEVALUE('WarrantyDurationParts',$,IFCREAL(2.),$);\n"                         \
  "#16=IFCPROPERTYSINGLEVALUE('NominalWidth',$,IFCREAL(1.5),$);\n"                                 \
  "#17=IFCPROPERTYSINGLEVALUE('ExpectedLife',$,IFCREAL(0.),$);\n"                                  \
  "#20=IFCFLOWTERMINAL('a',$,'Same',$,$,$,$,$);\n"                                                 \
  "#21=IFCFLOWTERMINAL('b',$,'Different',$,$,$,$,$);\n"                                            \
  "#22=IFCRELDEFINESBYTYPE('r',$,$,$,(#20,#21),#10);\n"                                            \
  "#23=IFCPROPERTYSET('u',$,'Other',$,(#12));\n"                                                   \
  "#24=IFCRELDEFINESBYPROPERTIES('v',$,$,$,(#20),#23);\n"                                          \
  "#25=IFCPROPERTYSINGLEVALUE('Fabricant',$,IFCTEXT('Brill'),$);\n"                                \
  "#26=IFCPROPERTYSET('w',$,'Other',$,(#25));\n"                                                   \
  "#27=IFCRELDEFINESBYPROPERTIES('x',$,$,$,(#21),#26);\n"

static void
test_values_are_found_under_other_names (gconstpointer schema)
{
  g_autoptr (FitDocument) document = open_records (schema, ALIASED);
  g_autoptr (FitDocument) clone = fit_document_clone (document);
  g_autoptr (GPtrArray) found = fit_found_values_search (clone, NULL, NULL);
  g_autoptr (GPtrArray) left = NULL;
  g_autofree char *before = saved_text (document);
  guint n = 0;

  g_clear_object (&clone);
  g_assert_true (fit_found_values_accept (document, found, &n, NULL));
  g_assert_cmpuint (n, ==, 3);
  assert_value (document, "T", MAKER "Manufacturer", "Acme");
  assert_value (document, "T", MAKER "ModelLabel", "");
  assert_value (document, "T", MAKER "ArticleNumber", "");
  assert_value (document, "T", WARRANTY "WarrantyPeriod", "2 years");
  assert_value (document, "Different", MAKER "Manufacturer", "Brill");
  assert_lines (document, "*('Manufacturer',*", 2);
  assert_line (document, "#12=*'Hersteller'*");
  left = fit_found_values_search (document, NULL, NULL);
  g_assert_cmpuint (left->len, ==, 0);
  assert_one_step_from (document, before);

  edit (document, "T", MAKER "Manufacturer=Mine");
  g_assert_true (fit_found_values_accept (document, found, &n, NULL));
  assert_value (document, "T", MAKER "Manufacturer", "Mine");
}

static void
test_placeholder_is_kept_but_not_filled (void)
{
  g_autoptr (FitDocument) document = open_records ("IFC4", ALIASED);
  g_autoptr (FitField) echo = find_field (document, "T", "Identity Data.Model");
  g_autoptr (FitField) absent = find_field (document, "T", "Identity Data.PartNumber");
  g_autoptr (FitForm) form = NULL;
  g_autoptr (GPtrArray) found = NULL;

  g_assert_false (fit_field_is_filled (echo));
  g_assert_false (fit_field_is_filled (absent));
  edit (document, "T", MAKER "Manufacturer=n/a");
  form = fit_form_new (document, find_terminal (document, "T"));
  found = fit_found_values_list (form);
  g_assert_true (fit_found_values_accept (document, found, &(guint){ 0 }, NULL));
  assert_value (document, "T", MAKER "Manufacturer", "Acme");
  assert_value (document, "T", "Identity Data.PartNumber", "n/a");
}

static void
test_duplicate_is_a_type_of_its_own (gconstpointer schema)
{
  g_autoptr (FitDocument) document = open_records (schema, ALIASED);
  g_autofree char *before = saved_text (document);
  g_autoptr (GPtrArray) moving = list_of (find_terminal (document, "Same"));
  FitTerminal *copy;

  fit_document_begin (document);
  copy = fit_edit_duplicate_type (document, find_terminal (document, "T"), "Copy", NULL);
  g_assert_true (fit_edit_assign_type (document, moving, copy, NULL));
  edit (document, "Copy", "Identity Data.Hersteller=Other");
  g_assert_true (fit_document_commit (document, NULL));

  g_assert_cmpstr (copy->own_kind, ==, "SINK");
  assert_value (document, "Copy", "Identity Data.NominalWidth", "1.5");
  assert_value (document, "Same", "Identity Data.Hersteller", "Other");
  assert_value (document, "Different", "Identity Data.Hersteller", "Acme");
  assert_line (document, "#22=*(#21),#10);");
  assert_one_step_from (document, before);

  g_assert_null (fit_edit_duplicate_type (document, find_terminal (document, "T"), " ", NULL));
  assert_text (saved_text (document), before);
}

static void
test_duplicate_of_an_unnamed_other_kind_has_none (void)
{
  g_autoptr (FitDocument) document =
      open_records ("IFC4", "#10=IFCAIRTERMINALTYPE('t',$,'T',$,$,$,$,$,$,.USERDEFINED.);\n");

  g_assert_nonnull (fit_edit_duplicate_type (document, find_terminal (document, "T"), "C", NULL));
  assert_line (document, "*'C',*.NOTDEFINED.);");
}

static void
test_only_an_unused_type_is_removed (gconstpointer schema)
{
  g_autoptr (FitDocument) document = open_records (schema, ALIASED);
  g_autofree char *before = saved_text (document);
  FitTerminal *type = find_terminal (document, "T");
  g_autoptr (GPtrArray) installed = g_ptr_array_copy (type->occurrences, NULL, NULL);

  g_assert_false (fit_edit_remove_type (document, type, NULL));
  fit_document_begin (document);
  g_assert_true (fit_edit_assign_type (
      document, installed,
      fit_edit_create_type (document, fit_family_find ("air"), "New", "GRILLE", NULL, NULL), NULL));
  g_assert_true (fit_edit_remove_type (document, type, NULL));
  g_assert_true (fit_document_commit (document, NULL));

  assert_lines (document, "*IFCSANITARYTERMINALTYPE*", 0);
  assert_lines (document, "*'Identity Data'*", 0);
  assert_line (document, "*IFCRELDEFINESBYTYPE(*(#20,#21),*");
  assert_value (document, "Same", "Other.Hersteller", "Acme");
  assert_one_step_from (document, before);
}

static void
test_occurrence_does_not_contradict_its_type (gconstpointer schema)
{
  g_autoptr (FitDocument) document =
      open_records (schema, "#10=IFCAIRTERMINALTYPE('t',$,'Grille',$,$,$,$,$,$,.GRILLE.);\n"
                            "#11=IFCSANITARYTERMINALTYPE('u',$,'Sink',$,$,$,$,$,$,.SINK.);\n"
                            "#12=IFCAIRTERMINAL('a',$,'A',$,$,$,$,$,.DIFFUSER.);\n"
                            "#13=IFCAIRTERMINAL('b',$,'B',$,$,$,$,$,.GRILLE.);\n");
  g_autofree char *before = saved_text (document);
  g_autoptr (GPtrArray) both = list_of (find_terminal (document, "A"));

  g_assert_cmpstr (fit_suggestion_in_common (document, both).kind, ==, "DIFFUSER");
  g_ptr_array_add (both, find_terminal (document, "B"));
  g_assert_null (fit_suggestion_in_common (document, both).kind);
  g_assert_true (fit_type_edit_family_suits (document, fit_family_find ("air"), both));
  g_assert_false (fit_type_edit_family_suits (document, fit_family_find ("sanitary"), both));
  g_assert_false (fit_edit_assign_type (document, both, find_terminal (document, "Sink"), NULL));

  g_assert_true (fit_edit_assign_type (document, both, find_terminal (document, "Grille"), NULL));
  assert_line (document, "#12=*,$);");
  assert_line (document, "#13=*,$);");
  g_assert_null (find_terminal (document, "A")->own_kind);
  assert_one_step_from (document, before);
}

static void
add_for_versions (const char *name, GTestDataFunc test, FitVersion first)
{
  for (gsize i = first; i < G_N_ELEMENTS (schemas); i++)
    {
      g_autofree char *path = g_strdup_printf ("/model/tidy/%s/%s", name, schemas[i]);

      g_test_add_data_func (path, schemas[i], test);
    }
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_func ("/model/tidy/placeholder-is-kept-but-not-filled",
                   test_placeholder_is_kept_but_not_filled);
  g_test_add_func ("/model/tidy/duplicate-of-an-unnamed-other-kind-has-none",
                   test_duplicate_of_an_unnamed_other_kind_has_none);
  add_for_versions ("suggestions-are-accepted-together", test_suggestions_are_accepted_together,
                    FIT_IFC2X3);
  add_for_versions ("values-are-found-under-other-names", test_values_are_found_under_other_names,
                    FIT_IFC2X3);
  add_for_versions ("duplicate-is-a-type-of-its-own", test_duplicate_is_a_type_of_its_own,
                    FIT_IFC2X3);
  add_for_versions ("only-an-unused-type-is-removed", test_only_an_unused_type_is_removed,
                    FIT_IFC2X3);
  add_for_versions ("occurrence-does-not-contradict-its-type",
                    test_occurrence_does_not_contradict_its_type, FIT_IFC4);
  return g_test_run ();
}
