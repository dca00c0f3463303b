#include "support/test-model.h"

#include "ifc/fit-sharing.h"

#define BATCH "Pset_ManufacturerOccurrence.BatchReference"
#define ACQUIRED "Pset_ManufacturerOccurrence.AcquisitionDate"
#define MAKER_SET                                                                                  \
  "#10=IFCSANITARYTERMINALTYPE('t',$,'T',$,$,(#11),$,$,$,.SINK.);\n"                               \
  "#11=IFCPROPERTYSET('s',$,'Pset_ManufacturerTypeInformation',$,(#12));\n"                        \
  "#12=IFCPROPERTYSINGLEVALUE('Manufacturer',$,IFCLABEL('Acme'),$);\n"
#define TEMPLATE                                                                                   \
  "#13=IFCPROPERTYSETTEMPLATE('template',$,'Maker',$,$,$,$);\n"                                    \
  "#14=IFCRELDEFINESBYTEMPLATE('link',$,$,$,(#11),#13);\n"
#define TWO_WITH_ONE_SET                                                                           \
  "#10=IFCAIRTERMINAL('a',$,'A',$,$,$,$,$,$);\n"                                                   \
  "#11=IFCAIRTERMINAL('b',$,'B',$,$,$,$,$,$);\n"                                                   \
  "#12=IFCPROPERTYSET('s',$,'Pset_ManufacturerOccurrence',$,(#13));\n"                             \
  "#13=IFCPROPERTYSINGLEVALUE('BatchReference',$,IFCIDENTIFIER('L1'),$);\n"                        \
  "#14=IFCRELDEFINESBYPROPERTIES('r',$,$,$,(#10),#12);\n"

static void
test_shared_property_is_copied (void)
{
  g_autoptr (FitDocument) document = open_fixture ("shared-sets.ifc");

  edit (document, "Left", PAN "SpilloverLevel=420 mm");
  assert_value (document, "Left", PAN "SpilloverLevel", "420 mm");
  assert_value (document, "Right", PAN "SpilloverLevel", "410 mm");
  assert_line (document, "#28=*('SpilloverLevel','At the rim',IFCPOSITIVELENGTHMEASURE(420.),$);");
  assert_line (document, "#12=IFCPROPERTYSET('pan-left',*,(#28));");
}

static void
test_shared_set_is_copied_with_a_new_id (void)
{
  g_autoptr (FitDocument) document = open_fixture ("shared-sets.ifc");

  edit (document, "Left", MAKER "Manufacturer=Best");
  assert_value (document, "Left", MAKER "Manufacturer", "Best");
  assert_value (document, "Right", MAKER "Manufacturer", "Acme");
  assert_line (document, "#17=IFCPROPERTYSET('maker-door',*,(#16));");
  assert_line (document, "*IFCPROPERTYSET('maker',*");
  assert_lines (document, "*'Pset_ManufacturerTypeInformation'*", 3);
  assert_sound (document);
}

static void
test_clearing_leaves_others_their_set (void)
{
  g_autoptr (FitDocument) document = open_fixture ("shared-sets.ifc");

  edit (document, "Left", MAKER "Manufacturer=");
  assert_line (document, "#10=*,(#12),*");
  assert_lines (document, "*Pset_ManufacturerTypeInformation*(#16));", 2);
  assert_value (document, "Right", MAKER "Manufacturer", "Acme");

  edit (document, "Right", MAKER "Manufacturer=");
  assert_lines (document, "#15=*", 0);
  assert_line (document, "#16=*'Acme'*");
  assert_sound (document);
}

static void
test_shared_relationship_is_split (void)
{
  g_autoptr (FitDocument) document = open_fixture ("shared-sets.ifc");

  edit (document, "First", BATCH "=L2");
  assert_value (document, "First", BATCH, "L2");
  assert_value (document, "First", ACQUIRED, "2020-01-02");
  assert_value (document, "Second", BATCH, "L1");
  assert_line (document, "#23=*,(#18,#21),#24);");
  assert_sound (document);
}

static void
test_referenced_date_is_not_edited_in_place (void)
{
  g_autoptr (FitDocument) document = open_fixture ("shared-sets.ifc");

  edit (document, "First", ACQUIRED "=2026-03-31");
  assert_line (document, "#27=IFCCALENDARDATE(2,1,2020);");
  assert_line (document, "*=IFCCALENDARDATE(31,3,2026);");
  assert_value (document, "Second", ACQUIRED, "2020-01-02");
}

static void
test_override_comes_and_goes (void)
{
  g_autoptr (FitDocument) document = open_fixture ("shared-sets.ifc");
  g_autofree char *before = saved_text (document);

  edit (document, "First", PAN "SpilloverLevel=380 mm");
  assert_value (document, "First", PAN "SpilloverLevel", "380 mm");
  assert_value (document, "Second", PAN "SpilloverLevel", "410 mm");
  assert_value (document, "Left", PAN "SpilloverLevel", "410 mm");
  assert_line (document, "*=IFCRELDEFINESBYPROPERTIES('*',#4,$,$,(#20),#*);");

  edit (document, "First", PAN "SpilloverLevel=");
  assert_value (document, "First", PAN "SpilloverLevel", "410 mm");
  assert_text (saved_text (document), before);
}

static void
test_property_of_a_material_is_copied (void)
{
  g_autoptr (FitDocument) document =
      open_text (MODEL ("IFC4", MAKER_SET "#13=IFCMATERIAL('Steel',$,$);\n"
                                          "#14=IFCMATERIALPROPERTIES('Maker',$,(#12),#13);\n"));

  edit (document, "T", MAKER "Manufacturer=Best");
  assert_line (document, "#12=*'Acme'*");
  assert_value (document, "T", MAKER "Manufacturer", "Best");
}

static void
test_template_link_is_not_sharing (void)
{
  g_autoptr (FitDocument) document = open_text (MODEL ("IFC4", MAKER_SET TEMPLATE));

  edit (document, "T", MAKER "Manufacturer=Best");
  assert_line (document, "#12=*'Best'*");
  assert_line (document, "*IFCPROPERTYSET(*");

  edit (document, "T", MAKER "Manufacturer=");
  assert_lines (document, "#14=*", 0);
  assert_line (document, "#13=*");
  assert_sound (document);
}

static void
test_template_link_follows_a_copy (void)
{
  g_autoptr (FitDocument) document = open_text (MODEL (
      "IFC4", MAKER_SET TEMPLATE "#15=IFCWALLTYPE('w',$,'W',$,$,(#11),$,$,$,.STANDARD.);\n"));

  edit (document, "T", MAKER "Manufacturer=Best");
  assert_line (document, "#16=IFCPROPERTYSET(*");
  assert_line (document, "#14=*,(#11,#16),#13);");
}

static void
test_set_of_sets_is_split (void)
{
  g_autoptr (FitDocument) document = open_text (
      MODEL ("IFC4", MAKER_SET "#13=IFCPROPERTYSET('x',$,'Extra',$,(#14));\n"
                               "#14=IFCPROPERTYSINGLEVALUE('Note',$,IFCLABEL('kept'),$);\n"
                               "#15=IFCAIRTERMINAL('a',$,'A',$,$,$,$,$,$);\n"
                               "#16=IFCAIRTERMINAL('b',$,'B',$,$,$,$,$,$);\n"
                               "#17=IFCRELDEFINESBYPROPERTIES('r',$,$,$,(#15,#16),"
                               "IFCPROPERTYSETDEFINITIONSET((#11,#13)));\n"));

  edit (document, "A", MAKER "Manufacturer=Best");
  assert_value (document, "A", MAKER "Manufacturer", "Best");
  assert_value (document, "A", "Extra.Note", "kept");
  assert_value (document, "B", MAKER "Manufacturer", "Acme");
  edit (document, "B", "Extra.Note=\n" MAKER "Manufacturer=");
  assert_value (document, "A", "Extra.Note", "kept");
  assert_value (document, "T", MAKER "Manufacturer", "Acme");
  assert_sound (document);
}

static void
test_set_shared_since_opening_is_copied (void)
{
  g_autoptr (FitDocument) document = open_text (MODEL ("IFC4", TWO_WITH_ONE_SET));
  FitRecords *model = fit_document_get_records (document);

  fit_document_begin (document);
  fit_records_set_attribute (model, fit_records_copy (model, 14), "RelatedObjects",
                             g_strdup ("(#11)"));
  g_assert_true (fit_document_commit (document, NULL));

  edit (document, "A", BATCH "=L2");
  assert_value (document, "A", BATCH, "L2");
  assert_value (document, "B", BATCH, "L1");
  assert_sound (document);
}

static void
test_parts_of_a_complex_property_are_copied_in_ifc2x3 (void)
{
  g_autoptr (FitDocument) document = open_text (
      MODEL ("IFC2X3", "#1=IFCPROPERTYSINGLEVALUE('X',$,IFCLABEL('x'),$);\n"
                       "#2=IFCPROPERTYSINGLEVALUE('Y',$,IFCLABEL('y'),$);\n"
                       "#3=IFCPROPERTYSINGLEVALUE('Z',$,IFCLABEL('z'),$);\n"
                       "#4=IFCCOMPLEXPROPERTY('Inner',$,'Inner',(#3,#5));\n"
                       "#5=IFCCOMPLEXPROPERTY('Outer',$,'Outer',(#1,#2,#4));\n"
                       "#6=IFCPROPERTYSET('s',$,'Own',$,(#5));\n"
                       "#7=IFCSANITARYTERMINALTYPE('a',$,'A',$,$,(#6),$,$,$,.TOILETPAN.);\n"
                       "#8=IFCSANITARYTERMINALTYPE('b',$,'B',$,$,(#6),$,$,$,.TOILETPAN.);\n"));

  edit (document, "A", "Own.Outer.X=new");
  assert_value (document, "A", "Own.Outer.X", "new");
  assert_value (document, "A", "Own.Outer.Inner.Z", "z");
  assert_value (document, "B", "Own.Outer.X", "x");
  assert_lines (document, "*('X',*", 2);
  assert_lines (document, "*('Y',*", 2);
  assert_lines (document, "*('Z',*", 2);
  assert_line (document, "*COMPLEX*#2,*");
  assert_line (document, "*COMPLEX*(#3,*");
  assert_sound (document);
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_func ("/model/sharing/shared-property-is-copied", test_shared_property_is_copied);
  g_test_add_func ("/model/sharing/shared-set-is-copied-with-a-new-id",
                   test_shared_set_is_copied_with_a_new_id);
  g_test_add_func ("/model/sharing/clearing-leaves-others-their-set",
                   test_clearing_leaves_others_their_set);
  g_test_add_func ("/model/sharing/shared-relationship-is-split",
                   test_shared_relationship_is_split);
  g_test_add_func ("/model/sharing/referenced-date-is-not-edited-in-place",
                   test_referenced_date_is_not_edited_in_place);
  g_test_add_func ("/model/sharing/override-comes-and-goes", test_override_comes_and_goes);
  g_test_add_func ("/model/sharing/property-of-a-material-is-copied",
                   test_property_of_a_material_is_copied);
  g_test_add_func ("/model/sharing/template-link-is-not-sharing",
                   test_template_link_is_not_sharing);
  g_test_add_func ("/model/sharing/template-link-follows-a-copy",
                   test_template_link_follows_a_copy);
  g_test_add_func ("/model/sharing/set-of-sets-is-split", test_set_of_sets_is_split);
  g_test_add_func ("/model/sharing/set-shared-since-opening-is-copied",
                   test_set_shared_since_opening_is_copied);
  g_test_add_func ("/model/sharing/parts-of-a-complex-property-are-copied-in-ifc2x3",
                   test_parts_of_a_complex_property_are_copied_in_ifc2x3);
  return g_test_run ();
}
