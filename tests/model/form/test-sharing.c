/* What is read once and shared stays right, whatever happens in between. */

#include "check/ids/ids-text.h"
#include "model/edit/fit-bulk-edit.h"
#include "tables/export/fit-export-sheet.h"

static const char hotel[] =
    MODEL ("IFC4", MILLIMETRE_PROJECT
           "#10=IFCSANITARYTERMINALTYPE('a',$,'A',$,$,(#11),$,$,$,.SINK.);\n"
           "#11=IFCPROPERTYSET('s',$,'Pset_ManufacturerTypeInformation',$,(#12));\n"
           "#12=IFCPROPERTYSINGLEVALUE('Manufacturer',$,IFCLABEL('Acme'),$);\n"
           "#13=IFCSANITARYTERMINALTYPE('b',$,'B',$,$,(#14),$,$,$,.SINK.);\n"
           "#14=IFCPROPERTYSET('t',$,'Pset_ManufacturerTypeInformation',$,(#15));\n"
           "#15=IFCPROPERTYSINGLEVALUE('Manufacturer',$,IFCLABEL('Brook'),$);\n"
           "#20=IFCSANITARYTERMINAL('1',$,'One',$,$,$,$,$,$);\n"
           "#21=IFCSANITARYTERMINAL('2',$,'Two',$,$,$,$,$,$);\n"
           "#22=IFCSANITARYTERMINAL('3',$,'Three',$,$,$,$,$,$);\n"
           "#23=IFCRELDEFINESBYTYPE('r',$,$,$,(#20,#21),#10);\n"
           "#24=IFCRELDEFINESBYTYPE('q',$,$,$,(#22),#13);\n"
           "#30=IFCPROPERTYSINGLEVALUE('Size',$,IFCLENGTHMEASURE(400.),$);\n"
           "#31=IFCPROPERTYSET('u',$,'Plan',$,(#30));\n"
           "#32=IFCPROPERTYSET('v',$,'Site',$,(#30));\n"
           "#33=IFCRELDEFINESBYPROPERTIES('w',$,$,$,(#20,#21),#31);\n"
           "#34=IFCRELDEFINESBYPROPERTIES('x',$,$,$,(#22),#32);\n"
           "#35=IFCPROPERTYSINGLEVALUE('Size',$,IFCLABEL('Large'),$);\n"
           "#36=IFCPROPERTYSET('y',$,'Site',$,(#35));\n"
           "#37=IFCRELDEFINESBYPROPERTIES('z',$,$,$,(#20),#36);\n");

#define SINKS ENTITY ("IFCSANITARYTERMINAL")

static FitForm *
read_form (FitDocument *document, const char *name)
{
  return fit_form_new (document, find_terminal (document, name));
}

static const FitField *
find_maker (const FitForm *form)
{
  return fit_form_find (form, MAKER "Manufacturer");
}

static const char *
get_maker (const FitForm *form)
{
  return fit_value_get_text (find_maker (form)->value);
}

static void
test_a_type_is_read_once (void)
{
  g_autoptr (FitDocument) document = open_text (hotel);
  g_autoptr (FitForm) one = read_form (document, "One");
  g_autoptr (FitForm) two = read_form (document, "Two");
  g_autoptr (FitForm) three = read_form (document, "Three");

  g_assert_true (find_maker (one) == find_maker (two));
  g_assert_true (one->sections->pdata[0] == three->sections->pdata[0]);
  g_assert_cmpstr (get_maker (two), ==, "Acme");
  g_assert_cmpstr (get_maker (three), ==, "Brook");
}

static void
test_forms_follow_edits_and_stay_snapshots (void)
{
  g_autoptr (FitDocument) document = open_text (hotel);
  g_autoptr (FitForm) before = read_form (document, "One");

  edit (document, "A", MAKER "Manufacturer=Cole");
  assert_value (document, "One", MAKER "Manufacturer", "Cole");
  edit (document, "One", MAKER "Manufacturer=Dale");
  assert_value (document, "One", MAKER "Manufacturer", "Dale");
  assert_value (document, "Two", MAKER "Manufacturer", "Cole");
  fit_document_undo (document);
  fit_document_undo (document);
  assert_value (document, "One", MAKER "Manufacturer", "Acme");
  g_assert_cmpstr (get_maker (before), ==, "Acme");
}

static void
test_a_shared_property_is_in_each_of_its_sets (void)
{
  g_autoptr (FitDocument) document = open_text (hotel);

  for (int i = 0; i < 3; i++)
    assert_value (document, "Two", "Plan.Size", "400 mm");
  for (int i = 0; i < 3; i++)
    assert_value (document, "Three", "Site.Size", "400 mm");
  edit (document, "Two", "Plan.Size=1 mm");
  edit (document, "One", "Plan.Size=2 mm");
  edit (document, "Three", "Site.Size=3 mm");
  assert_value (document, "Three", "Site.Size", "3 mm");
  fit_document_undo (document);
  assert_value (document, "Three", "Site.Size", "400 mm");
}

static void
test_a_common_form_changes_no_other (void)
{
  g_autoptr (FitDocument) document = open_text (hotel);
  g_autoptr (FitForm) common = read_form (document, "One");
  g_autoptr (FitForm) two = read_form (document, "Two");

  fit_bulk_edit_keep_common (common, document, find_terminal (document, "Three"));
  g_assert_true (find_maker (common)->is_mixed);
  g_assert_true (find_maker (common->stored)->is_mixed);
  g_assert_false (find_maker (two)->is_mixed);
  g_assert_cmpstr (get_maker (two), ==, "Acme");
}

static void
test_a_requirement_marks_only_its_terminals (void)
{
  g_autoptr (FitDocument) document = open_text (hotel);
  g_autoptr (FitIds) ids =
      try_ids (SINKS ATTRIBUTE ("Name", SIMPLE ("value", "One")),
               PROPERTY ("", "Pset_ManufacturerTypeInformation", "Manufacturer", "")
                   PROPERTY ("", "Pset_Warranty", "Extra", "") ATTRIBUTE ("Tag", ""),
               NULL);
  g_autoptr (FitForm) one = NULL;
  g_autoptr (FitForm) two = NULL;

  fit_ids_attach (ids, document);
  one = read_form (document, "One");
  two = read_form (document, "Two");
  g_assert_true (find_maker (one)->is_required && fit_form_find (one, "Tag")->is_required);
  g_assert_nonnull (fit_form_find (one, "Pset_Warranty" FIT_KEY_SEPARATOR "Extra"));
  g_assert_false (find_maker (two)->is_required || fit_form_find (two, "Tag")->is_required);
  g_assert_null (fit_form_find (two, "Pset_Warranty" FIT_KEY_SEPARATOR "Extra"));
}

static guint
count_failures (FitDocument *document, FitIds *ids)
{
  g_autoptr (GPtrArray) results = fit_ids_validate (ids, document, NULL, NULL);

  return ((FitIdsResult *) results->pdata[0])->n_failed;
}

static void
test_verdicts_follow_edits_and_other_requirements (void)
{
  g_autoptr (FitDocument) document = open_text (hotel);
  const char *only_two = SINKS ATTRIBUTE ("Name", SIMPLE ("value", "Two"));
  g_autoptr (FitIds) ids = try_ids (only_two, PROPERTY ("", "Plan", "Size", ""), NULL);

  g_assert_cmpuint (count_failures (document, ids), ==, 0);
  edit (document, "Two", "Plan.Size=");
  g_assert_cmpuint (count_failures (document, ids), ==, 1);
  fit_document_undo (document);
  g_assert_cmpuint (count_failures (document, ids), ==, 0);
  for (int i = 0; i < 100; i++)
    {
      g_autoptr (FitIds) other = try_ids (only_two, PROPERTY ("", "Site", "Size", ""), NULL);

      g_assert_cmpuint (count_failures (document, other), ==, 1);
      g_assert_cmpuint (count_failures (document, ids), ==, 0);
    }
}

static const char *
get_cell (const FitOutputSheet *sheet, guint row, const char *key)
{
  guint column = 0;

  while (!g_str_equal (((FitOutputColumn *) sheet->columns->pdata[column])->key, key))
    column++;
  return fit_output_sheet_get_cell (sheet, row, column)->text;
}

static void
test_a_value_is_worded_for_its_column (void)
{
  g_autoptr (FitDocument) document = open_text (hotel);
  g_autoptr (GPtrArray) terminals = g_ptr_array_new ();
  g_autoptr (FitOutputSheet) sheet = NULL;

  g_ptr_array_add (terminals, find_terminal (document, "One"));
  g_ptr_array_add (terminals, find_terminal (document, "Two"));
  g_ptr_array_add (terminals, find_terminal (document, "Three"));
  sheet = fit_export_sheet_new (document, NULL, terminals, FIT_UNITS_METRIC, TRUE, NULL, NULL);
  g_assert_cmpstr (get_cell (sheet, 1, "Plan.Size"), ==, "400");
  g_assert_cmpstr (get_cell (sheet, 2, "Plan.Size"), ==, NULL);
  /* The first terminal has made this a column of texts, which names no unit. */
  g_assert_cmpstr (get_cell (sheet, 0, "Site.Size"), ==, "Large");
  g_assert_cmpstr (get_cell (sheet, 1, "Site.Size"), ==, NULL);
  g_assert_cmpstr (get_cell (sheet, 2, "Site.Size"), ==, "400 mm");
  g_assert_cmpstr (get_cell (sheet, 1, MAKER "Manufacturer"), ==, "Acme");
  g_assert_cmpstr (get_cell (sheet, 2, MAKER "Manufacturer"), ==, "Brook");
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_func ("/model/sharing/a-type-is-read-once", test_a_type_is_read_once);
  g_test_add_func ("/model/sharing/forms-follow-edits-and-stay-snapshots",
                   test_forms_follow_edits_and_stay_snapshots);
  g_test_add_func ("/model/sharing/a-shared-property-is-in-each-of-its-sets",
                   test_a_shared_property_is_in_each_of_its_sets);
  g_test_add_func ("/model/sharing/a-common-form-changes-no-other",
                   test_a_common_form_changes_no_other);
  g_test_add_func ("/model/sharing/a-requirement-marks-only-its-terminals",
                   test_a_requirement_marks_only_its_terminals);
  g_test_add_func ("/model/sharing/verdicts-follow-edits-and-other-requirements",
                   test_verdicts_follow_edits_and_other_requirements);
  g_test_add_func ("/model/sharing/a-value-is-worded-for-its-column",
                   test_a_value_is_worded_for_its_column);
  return g_test_run ();
}
