#include "model/changes/fit-change-text.h"
#include "model/changes/fit-document-file.h"
#include "model/edit/fit-edit.h"
#include "model/form/fit-ref-fields.h"
#include "review/fit-change-lines.h"
#include "support/test-model.h"

#define WC_ID "0000000000000000000001"
#define WC "#10=IFCSANITARYTERMINALTYPE('" WC_ID "',$,'WC',$,$,(#11),$,$,$,.TOILETPAN.);\n"
#define SPILLOVER(number)                                                                          \
  "#11=IFCPROPERTYSET('set',$,'Pset_SanitaryTerminalTypeToiletPan',$,(#12));\n"                    \
  "#12=IFCPROPERTYSINGLEVALUE('SpilloverLevel','To the rim',IFCPOSITIVELENGTHMEASURE(" number      \
  "),$);\n"
#define INSTALLED(name) "#20=IFCSANITARYTERMINAL('" name "',$,'" name "',$,$,$,$,$,$);\n"

static FitDocument *
open_model (void)
{
  return open_text (MODEL ("IFC4", MILLIMETRE_PROJECT WC SPILLOVER ("400.") INSTALLED ("Here")));
}

static void
save (FitDocument *document)
{
  g_autofree char *path = g_build_filename (g_get_user_cache_dir (), "model.ifc", NULL);

  g_mkdir_with_parents (g_get_user_cache_dir (), 0700);
  g_assert_true (fit_document_save (document, path, NULL, NULL));
}

static char *
describe (FitComparison *comparison)
{
  g_autoptr (GPtrArray) changes = fit_comparison_list_changes (comparison, WC_ID);

  g_assert_cmpuint (changes->len, <=, 1);
  return changes->len > 0 ? fit_change_describe (changes->pdata[0], NULL, FIT_UNITS_METRIC) : NULL;
}

/* A NULL @field_key means the type's existence. */
static void
revert (FitComparison *comparison, const char *key, const char *field_key)
{
  g_autoptr (GPtrArray) changes = fit_comparison_list_changes (comparison, key);
  g_autoptr (GError) error = NULL;
  guint i = 0;

  while (i < changes->len &&
         g_strcmp0 (((FitChange *) changes->pdata[i])->field_key, field_key) != 0)
    i++;
  g_assert_cmpuint (i, <, changes->len);
  fit_comparison_revert (comparison, changes->pdata[i], &error);
  g_assert_no_error (error);
}

static void
revert_spillover (FitComparison *comparison, FitDocument *document)
{
  g_autoptr (FitField) field = find_field (document, "WC", PAN "SpilloverLevel");

  revert (comparison, WC_ID, field->key);
}

static void
test_changes_last_across_saves (void)
{
  g_autoptr (FitDocument) document = open_model ();
  g_autoptr (FitComparison) comparison = fit_comparison_new (document);

  edit (document, "WC", PAN "SpilloverLevel=410 mm");
  save (document);
  edit (document, "WC", PAN "SpilloverLevel=420 mm");
  assert_text (describe (comparison), "400 mm → 420 mm");
  assert_value (fit_comparison_get_baseline (comparison), "WC", PAN "SpilloverLevel", "400 mm");

  revert_spillover (comparison, document);
  assert_value (document, "WC", PAN "SpilloverLevel", "400 mm");
  g_assert_false (fit_comparison_has_changed (comparison, find_terminal (document, "WC")));
  fit_document_undo (document);
  fit_document_undo (document);
  assert_text (describe (comparison), "400 mm → 410 mm");
  fit_document_undo (document);
  assert_text (describe (comparison), NULL);
}

static void
test_a_cleared_property_comes_back_whole (void)
{
  g_autoptr (FitDocument) document = open_model ();
  g_autoptr (FitComparison) comparison = fit_comparison_new (document);

  edit (document, "WC", PAN "SpilloverLevel=");
  revert_spillover (comparison, document);
  assert_line (document, "*'SpilloverLevel','To the rim',*(400.)*");
}

static void
test_another_version_is_compared (void)
{
  g_autoptr (FitDocument) document = open_model ();
  g_autoptr (FitDocument) other =
      open_text (MODEL ("IFC4", MILLIMETRE_PROJECT WC SPILLOVER ("-5.") INSTALLED ("Gone")));
  g_autoptr (FitDocument) clone = fit_document_clone (document);
  g_autoptr (FitComparison) comparison = fit_comparison_new (document);
  g_autoptr (GPtrArray) gone = NULL;

  edit (document, "WC", PAN "SpilloverLevel=420 mm");
  fit_comparison_set_baseline (comparison, other, fit_diff_new (other, clone, NULL, NULL));
  assert_text (describe (comparison), "-5 mm → 420 mm");
  g_assert_true (fit_comparison_is_new (comparison, find_terminal (document, "Here")));
  gone = fit_comparison_list_gone (comparison);
  g_assert_cmpuint (gone->len, ==, 1);
  g_assert_cmpstr (((FitTerminal *) gone->pdata[0])->name, ==, "Gone");

  revert_spillover (comparison, document);
  assert_line (document, "*'SpilloverLevel'*(-5.)*");
  assert_text (describe (comparison), NULL);
}

static void
test_types_go_and_come_back (void)
{
  g_autoptr (FitDocument) document = open_model ();
  g_autoptr (FitComparison) comparison = fit_comparison_new (document);
  FitTerminal *copy =
      fit_edit_duplicate_type (document, find_terminal (document, "WC"), "Copy", NULL);
  g_autofree char *key = g_strdup (copy->key);
  g_autoptr (GPtrArray) gone = NULL;
  g_autoptr (FitDiff) diff = NULL;

  g_assert_true (fit_comparison_is_new (comparison, copy));
  g_assert_true (fit_edit_remove_type (document, find_terminal (document, "WC"), NULL));
  save (document);
  gone = fit_comparison_list_gone (comparison);
  g_assert_cmpuint (gone->len, ==, 1);

  revert (comparison, key, NULL);
  revert (comparison, WC_ID, NULL);
  assert_text (describe (comparison), NULL);
  diff = fit_diff_new (fit_comparison_get_baseline (comparison), document, NULL, NULL);
  g_assert_true (fit_diff_is_empty (diff));
}

static void
test_an_own_kind_goes_with_its_name (void)
{
  g_autoptr (FitDocument) document = open_model ();
  g_autoptr (FitComparison) comparison = fit_comparison_new (document);

  edit (document, "WC", "PredefinedType=USERDEFINED\nElementType=Squat pan");
  revert (comparison, WC_ID, FIT_ATTRIBUTE_ELEMENT_TYPE);
  assert_text (describe (comparison), NULL);
}

#define TWO_PLACES                                                                                 \
  MODEL ("IFC4", WC "#11=IFCPROPERTYSET('set',$,'COBie_Specification',$,(#12));\n"                 \
                    "#12=IFCPROPERTYSINGLEVALUE('Manufacturer','Who',IFCTEXT('Old'),$);\n"         \
                    "#13=IFCPROPERTYSET('other',$,'Pset_ManufacturersTypeInformation',$,(#14));\n" \
                    "#14=IFCPROPERTYSINGLEVALUE('Manufacturer',$,IFCLABEL('n/a'),$);\n"            \
                    "#15=IFCRELDEFINESBYPROPERTIES('rel',$,$,$,(#10),#13);\n")

/* Each as its label and how many changes it has. */
static char *
describe_lines (FitComparison *comparison)
{
  g_autoptr (GPtrArray) lines = fit_change_lines_list (comparison, WC_ID);
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < lines->len; i++)
    g_string_append_printf (text, "%s %u;", fit_change_lines_get_label (lines, lines->pdata[i]),
                            ((GPtrArray *) lines->pdata[i])->len);
  return g_string_free (text, FALSE);
}

static void
test_a_fact_is_one_line_and_one_step_back (void)
{
  for (int is_saved = 0; is_saved < 2; is_saved++)
    {
      g_autoptr (FitDocument) document = open_text (TWO_PLACES);
      g_autoptr (FitComparison) comparison = fit_comparison_new (document);
      g_autoptr (GPtrArray) changes = NULL;

      edit (document, "WC", "Manufacturer=New");
      edit (document, "WC", "Description=Kept");
      if (is_saved)
        save (document);
      assert_text (describe_lines (comparison), "Manufacturer 2;Description 1;");
      changes = fit_comparison_list_changes (comparison, WC_ID);
      g_assert_true (fit_change_lines_revert (comparison, document, changes->pdata[1], NULL));
      assert_text (describe_lines (comparison), "Description 1;");
      assert_line (document, "*IFCTEXT('Old')*");
      assert_line (document, "*IFCLABEL('n/a')*");
      fit_document_undo (document);
      assert_lines (document, "*('New')*", 2);
    }
}

static void
test_places_that_differ_keep_their_lines (void)
{
  g_autoptr (FitDocument) document = open_text (TWO_PLACES);
  g_autoptr (FitComparison) comparison = fit_comparison_new (document);

  edit (document, "WC", "COBie_Specification.Manufacturer=One");
  assert_text (describe_lines (comparison), "Manufacturer 1;");
  edit (document, "WC", "Pset_ManufacturersTypeInformation.Manufacturer=Another");
  assert_text (describe_lines (comparison), "Manufacturer (COBie_Specification) 1;"
                                            "Manufacturer (Pset_ManufacturersTypeInformation) 1;");
}

static void
test_a_bare_period_reads_with_its_unit (void)
{
  g_autoptr (FitDocument) document = open_text (MODEL (
      "IFC4", WC "#11=IFCPROPERTYSET('set',$,'Pset_Warranty',$,(#12,#13,#14));\n"
                 "#12=IFCPROPERTYSINGLEVALUE('WarrantyDurationParts',$,IFCREAL(18.),$);\n"
                 "#13=IFCPROPERTYSINGLEVALUE('WarrantyDurationUnit',$,IFCLABEL('month'),$);\n"
                 "#14=IFCPROPERTYSINGLEVALUE('WarrantyPeriod',$,IFCDURATION('P18M'),$);\n"));
  g_autoptr (FitComparison) comparison = fit_comparison_new (document);
  g_autoptr (GPtrArray) changes = NULL;
  const FitChange *parts;

  edit (document, "WC", "Pset_Warranty.WarrantyDurationParts=6");
  changes = fit_comparison_list_changes (comparison, WC_ID);
  parts = changes->pdata[0];
  assert_text (fit_change_lines_format_period (comparison, document, parts, TRUE), "18 months");
  assert_text (fit_change_lines_format_period (comparison, document, parts, FALSE), "6 months");
  edit (document, "WC", "Pset_Warranty.WarrantyPeriod=P6M");
  assert_text (describe_lines (comparison), "Warranty period 2;");
}

static void
test_classifications_and_documents_read_as_text (void)
{
  g_autoptr (FitDocument) document = open_model ();
  g_autoptr (FitField) codes = NULL;
  g_autoptr (FitField) files = NULL;

  edit (document, "WC",
        "Classification=Uniformat:D2010 | Water closets; DIN 276:412\n"
        "Documents=a/manual.pdf | Manual; b/sheet.pdf");
  codes = find_field (document, "WC", "Classification");
  files = find_field (document, "WC", "Documents");
  assert_text (fit_ref_fields_describe (codes->sort, codes->value, TRUE),
               "412 (DIN 276); D2010 Water closets (Uniformat)");
  assert_text (fit_ref_fields_describe (files->sort, files->value, TRUE), "Manual; sheet.pdf");
  assert_text (fit_ref_fields_describe (files->sort, files->value, FALSE),
               "Manual (a/manual.pdf); b/sheet.pdf");
  assert_text (fit_ref_fields_describe (files->sort, NULL, FALSE), "");
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_func ("/exchange/comparison/changes-last-across-saves",
                   test_changes_last_across_saves);
  g_test_add_func ("/exchange/comparison/a-cleared-property-comes-back-whole",
                   test_a_cleared_property_comes_back_whole);
  g_test_add_func ("/exchange/comparison/another-version-is-compared",
                   test_another_version_is_compared);
  g_test_add_func ("/exchange/comparison/types-go-and-come-back", test_types_go_and_come_back);
  g_test_add_func ("/exchange/comparison/an-own-kind-goes-with-its-name",
                   test_an_own_kind_goes_with_its_name);
  g_test_add_func ("/exchange/comparison/a-fact-is-one-line-and-one-step-back",
                   test_a_fact_is_one_line_and_one_step_back);
  g_test_add_func ("/exchange/comparison/places-that-differ-keep-their-lines",
                   test_places_that_differ_keep_their_lines);
  g_test_add_func ("/exchange/comparison/classifications-and-documents-read-as-text",
                   test_classifications_and_documents_read_as_text);
  g_test_add_func ("/exchange/comparison/a-bare-period-reads-with-its-unit",
                   test_a_bare_period_reads_with_its_unit);
  return g_test_run ();
}
