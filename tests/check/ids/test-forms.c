#include "check/fit-fix.h"
#include "check/ids/fit-ids-store.h"
#include "ids-text.h"

#define FIXTURES                                                                                   \
  MODEL ("IFC4", MILLIMETRE_PROJECT                                                                \
         "#10=IFCSANITARYTERMINALTYPE('t',$,'Type',$,$,(#11),$,$,$,.TOILETPAN.);\n"                \
         "#11=IFCPROPERTYSET('s',$,'Care',$,(#12));\n"                                             \
         "#12=IFCPROPERTYSINGLEVALUE('Note',$,IFCTEXT('Wipe'),$);\n"                               \
         "#20=IFCSANITARYTERMINAL('o',$,'One',$,$,$,$,$,$);\n"                                     \
         "#21=IFCRELDEFINESBYTYPE('r',$,$,$,(#20),#10);\n")
#define TOILET KIND ("IFCSANITARYTERMINAL", "TOILETPAN")

static void
attach (FitDocument *document, const char *applicability, const char *requirements)
{
  g_autoptr (FitIds) ids = try_ids (applicability, requirements, NULL);

  fit_ids_attach (ids, document);
}

static FitDocument *
open_with (const char *requirements)
{

  FitDocument *document = open_text (FIXTURES);

  attach (document, TOILET, requirements);
  return document;
}

static guint
count_findings (FitDocument *document, const char *name)
{
  g_autoptr (FitForm) form = fit_form_new (document, find_terminal (document, name));
  g_autoptr (GPtrArray) findings = fit_findings_new ();

  fit_ids_check_form (document, form, findings);
  return findings->len;
}

static gboolean
is_required (FitDocument *document, const char *terminal, const char *set, const char *name)
{
  g_autoptr (FitForm) form = fit_form_new (document, find_terminal (document, terminal));
  g_autofree char *key = fit_catalogue_make_key (set, (const char *[]){ name, NULL });

  return fit_form_find (form, key) != NULL && fit_form_find (form, key)->is_required;
}

static void
test_editing_required_fields_meets_them (void)
{
  g_autoptr (FitDocument) document = open_with (
      PROPERTY ("dataType='IFCLENGTHMEASURE'", "Care", "Clearance", SIMPLE ("value", "0.6"))
          PROPERTY ("dataType='IFCIDENTIFIER'", "Care", "Class",
                    RESTRICTED ("value", XS ("enumeration", "A") XS ("enumeration", "A+")))
              PROPERTY ("dataType='IFCLABEL'", "Care", "Note", "")
                  PROPERTY ("", "Care", "Tested", SIMPLE ("value", "true")) PROPERTY (
                      "dataType='IFCTEXT'", "Pset_ManufacturerTypeInformation", "Manufacturer", "")
                      PROPERTY ("", "Pset_SanitaryTerminalTypeToiletPan", "PanMounting",
                                SIMPLE ("value", "WALLHUNG")));
  g_autoptr (FitField) class = find_field (document, "One", "Care.Class");

  g_assert_cmpuint (class->spec.choices->n_items, ==, 2);
  g_assert_cmpuint (count_findings (document, "One"), ==, 6);
  g_assert_cmpuint (count_findings (document, "Type"), ==, 0);
  g_assert_false (try_edit (document, "Type", "Care.Class=B", NULL));
  edit (document, "Type",
        "Care.Clearance=60 cm\nCare.Class=a+\nCare.Note=Wipe\nCare.Tested=true\n" MAKER
        "Manufacturer=Acme\n" PAN "PanMounting=wall hung");
  g_assert_cmpuint (count_findings (document, "One"), ==, 0);
  assert_line (document, "*IFCPROPERTYSINGLEVALUE('Clearance',$,IFCLENGTHMEASURE(600.),$);");
  assert_line (document, "*IFCPROPERTYSINGLEVALUE('Class',$,IFCIDENTIFIER('A+'),$);");
  assert_line (document, "#12=IFCPROPERTYSINGLEVALUE('Note',$,IFCLABEL('Wipe'),$);");
  assert_line (document, "*IFCPROPERTYENUMERATION('PEnum_SanitaryMounting',*PEDESTAL*");
  assert_sound (document);
}

static void
test_required_fields_follow_the_kind (void)
{
  g_autoptr (FitDocument) document = open_with (PROPERTY ("", "Care", "Class", "") PROPERTY (
      "cardinality='optional'", "Care", "Note", "") ATTRIBUTE ("Description", ""));
  g_autoptr (FitDocument) clone = fit_document_clone (document);

  g_assert_true (is_required (document, "One", "Care", "Class"));
  g_assert_true (is_required (document, "Type", "Care", "Class"));
  g_assert_false (is_required (document, "One", "Care", "Note"));
  g_assert_true (is_required (document, "One", NULL, "Description"));
  g_assert_false (is_required (document, "Type", NULL, "Description"));

  edit (document, "Type", "PredefinedType=BIDET");
  g_assert_false (is_required (document, "One", "Care", "Class"));
  g_assert_cmpuint (count_findings (document, "One"), ==, 0);
  g_assert_true (is_required (clone, "One", "Care", "Class"));
  fit_ids_attach (NULL, clone);
  g_assert_false (is_required (clone, "One", "Care", "Class"));
}

static void
test_a_wrong_data_type_has_a_fix (void)
{
  g_autoptr (FitDocument) document =
      open_with (PROPERTY ("dataType='IFCLABEL'", "Care", "Note", ""));
  guint n_fixed = 0;

  g_assert_cmpuint (count_findings (document, "One"), ==, 1);
  edit (document, "Type", "Care.Note=Wipe");
  g_assert_cmpuint (count_findings (document, "One"), ==, 0);
  fit_document_undo (document);
  g_assert_cmpuint (count_findings (document, "One"), ==, 1);

  g_clear_object (&document);
  document = open_text (FIXTURES);
  attach (document, ENTITY ("IFCSANITARYTERMINALTYPE"),
          PROPERTY ("dataType='IFCLABEL'", "Care", "Note", ""));
  g_assert_true (fit_fix_apply (document, NULL, NULL, NULL, &n_fixed, NULL));
  g_assert_cmpuint (n_fixed, ==, 1);
  assert_line (document, "#12=IFCPROPERTYSINGLEVALUE('Note',$,IFCLABEL('Wipe'),$);");
}

static void
test_a_copy_is_remembered_for_its_model (void)
{
  g_autoptr (FitIds) ids = fit_ids_new_example ();
  g_autoptr (FitIds) recalled = NULL;

  g_assert_true (fit_ids_store_remember ("/models/a.ifc", ids, NULL));
  recalled = fit_ids_store_recall ("/models/a.ifc", NULL);
  g_assert_true (g_bytes_equal (fit_ids_get_bytes (recalled), fit_ids_get_bytes (ids)));
  g_assert_null (fit_ids_store_recall ("/models/b.ifc", NULL));
  g_assert_true (fit_ids_store_remember ("/models/a.ifc", NULL, NULL));
  g_assert_null (fit_ids_store_recall ("/models/a.ifc", NULL));
}

static void
test_part_of_follows_the_room (void)
{
  g_autoptr (FitDocument) document =
      open_text (MODEL ("IFC4", "#1=IFCSANITARYTERMINAL('o',$,'One',$,$,$,$,$,.TOILETPAN.);\n"
                                "#2=IFCSPACE('h',$,'Hall',$,$,$,$,$,$,$,$);\n"));

  attach (document, TOILET, PART_OF ("", "IFCSPACE"));
  g_assert_cmpuint (count_findings (document, "One"), ==, 1);
  edit (document, "One", "Room=Hall");
  g_assert_cmpuint (count_findings (document, "One"), ==, 0);
  fit_document_undo (document);
  g_assert_cmpuint (count_findings (document, "One"), ==, 1);
}

static void
test_required_place_is_filled_from_another (void)
{
  g_autoptr (FitDocument) document = open_fixture ("cobie-sets.ifc");
  g_autoptr (GPtrArray) left = g_ptr_array_new ();
  guint n_fixed;

  attach (document, ENTITY ("IFCSANITARYTERMINAL"),
          PROPERTY ("", "Pset_ManufacturerOccurrence", "SerialNumber", ""));
  g_assert_cmpuint (count_findings (document, "Left"), ==, 1);
  g_ptr_array_add (left, find_terminal (document, "Left"));
  g_assert_true (fit_fix_apply (document, left, NULL, NULL, &n_fixed, NULL));
  g_assert_cmpuint (count_findings (document, "Left"), ==, 0);
  assert_value (document, "Left", "Pset_ManufacturerOccurrence.SerialNumber", "S-1");
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_func ("/check/ids/forms/editing-required-fields-meets-them",
                   test_editing_required_fields_meets_them);
  g_test_add_func ("/check/ids/forms/required-fields-follow-the-kind",
                   test_required_fields_follow_the_kind);
  g_test_add_func ("/check/ids/forms/a-copy-is-remembered-for-its-model",
                   test_a_copy_is_remembered_for_its_model);
  g_test_add_func ("/check/ids/forms/a-wrong-data-type-has-a-fix",
                   test_a_wrong_data_type_has_a_fix);
  g_test_add_func ("/check/ids/forms/part-of-follows-the-room", test_part_of_follows_the_room);
  g_test_add_func ("/check/ids/forms/required-place-is-filled-from-another",
                   test_required_place_is_filled_from_another);
  return g_test_run ();
}
