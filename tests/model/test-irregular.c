#include "model/fit-edit.h"
#include "support/test-model.h"

static guint
irregularities (FitDocument *document, const char *terminal, const char *name)
{
  g_autoptr (FitField) field = find_field (document, terminal, name);

  return field->irregularities;
}

static void
test_label_is_understood_as_a_choice (void)
{
  g_autoptr (FitDocument) document = open_fixture ("irregular.ifc");
  g_autoptr (FitField) field = find_field (document, "Pan", PAN "PanMounting");

  g_assert_cmpstr (fit_value_get_text (field->value), ==, "BACKTOWALL");
  g_assert_cmpuint (field->irregularities, ==, FIT_IRREGULAR_KIND);
  edit (document, "Pan", PAN "PanMounting=WallHung");
  assert_line (document,
               "*=IFCPROPERTYENUMERATEDVALUE('PanMounting','As built',(IFCLABEL('WALLHUNG')),*");
  g_assert_cmpuint (irregularities (document, "Pan", PAN "PanMounting"), ==, 0);
}

static void
test_word_for_a_length_shows_and_can_be_restored (void)
{
  g_autoptr (FitDocument) document = open_fixture ("irregular.ifc");
  g_autoptr (FitField) field = find_field (document, "Pan", PAN "SpilloverLevel");

  assert_value (document, "Pan", PAN "SpilloverLevel", "n/a");
  g_assert_true (field->irregularities & FIT_IRREGULAR_VALUE);
  edit (document, "Pan", PAN "SpilloverLevel=400 mm");
  assert_line (document, "#13=*,IFCPOSITIVELENGTHMEASURE(0.4),$);");
  g_assert_true (fit_edit_revert (document, find_terminal (document, "Pan"), field, NULL));
  assert_line (document, "#13=*,IFCLABEL('n/a'),$);");
}

static void
test_plain_number_is_never_converted (void)
{
  g_autoptr (FitDocument) document = open_fixture ("irregular.ifc");

  assert_value (document, "Urinal", URINAL "SpilloverLevel", "1.5");
  g_assert_true (irregularities (document, "Urinal", URINAL "SpilloverLevel") &
                 FIT_IRREGULAR_NO_UNIT);
}

static void
test_short_enumeration_is_replaced (void)
{
  g_autoptr (FitDocument) document = open_fixture ("irregular.ifc");

  edit (document, "Urinal", URINAL "UrinalType=trough");
  assert_line (document, "#22=*,(IFCLABEL('TROUGH')),#48);");
  assert_line (document, "#48=IFCPROPERTYENUMERATION('PEnum_UrinalType',*'BOWL'*'TROUGH'*");
  assert_line (document, "#23=IFCPROPERTYENUMERATION('PEnum_UrinalType',(IFCLABEL('STALL')),$);");
}

static void
test_repeated_property_is_set_in_each_place (void)
{
  g_autoptr (FitDocument) document = open_fixture ("irregular.ifc");

  assert_value (document, "Basin", BASIN "DrainSize", "40 mm");
  g_assert_true (irregularities (document, "Basin", BASIN "DrainSize") & FIT_IRREGULAR_TWICE);
  edit (document, "Basin", BASIN "DrainSize=50 mm");
  assert_lines (document, "*'DrainSize',$,IFCPOSITIVELENGTHMEASURE(0.05),$);", 3);
  edit (document, "Basin", BASIN "DrainSize=");
  assert_lines (document, "*WashHandBasin*", 0);
}

static void
test_older_name_is_edited_under_that_name (void)
{
  g_autoptr (FitDocument) document = open_fixture ("irregular.ifc");

  assert_value (document, "Grille", AIR "AirTerminalShape", "Square");
  g_assert_true (irregularities (document, "Grille", AIR "AirTerminalShape") &
                 FIT_IRREGULAR_OTHER_NAME);
  edit (document, "Grille", AIR "AirTerminalShape=round");
  assert_line (document, "#42=*('Shape',$,(IFCLABEL('ROUND')),*");
  assert_lines (document, "*'AirTerminalShape'*", 0);
  assert_value (document, "Grille", AIR "FinishType", "Painted; Other");
}

static void
test_exporters_properties_keep_their_kind (void)
{
  g_autoptr (FitDocument) document = open_fixture ("irregular.ifc");

  edit (document, "Grille", "Vendor v1.2.Damper.Blades=6\nVendor v1.2.Sizes=300 mm");
  assert_line (document, "#46=*,IFCINTEGER(6),$);");
  assert_line (document, "#47=IFCPROPERTYLISTVALUE('Sizes',$,(IFCLENGTHMEASURE(0.3)),$);");
  edit (document, "Grille", "Vendor v1.2.Damper.Blades=");
  assert_lines (document, "*IFCCOMPLEXPROPERTY*", 0);
  assert_sound (document);
}

static void
test_cycle_of_complex_properties_ends (void)
{
  g_autoptr (FitDocument) document =
      open_text (MODEL ("IFC4", "#1=IFCAIRTERMINALTYPE('t',$,'T',$,$,(#2),$,$,$,.GRILLE.);\n"
                                "#2=IFCPROPERTYSET('s',$,'S',$,(#3));\n"
                                "#3=IFCCOMPLEXPROPERTY('A',$,'u',(#3,#4,#5));\n"
                                "#4=IFCCOMPLEXPROPERTY('B',$,'u',(#3,#4));\n"
                                "#5=IFCPROPERTYSINGLEVALUE('N',$,IFCINTEGER(1),$);\n"));

  assert_value (document, "T", "S.A.N", "1");
  edit (document, "T", "S.A.N=2");
  assert_value (document, "T", "S.A.N", "2");
  assert_sound (document);
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_func ("/model/irregular/label-is-understood-as-a-choice",
                   test_label_is_understood_as_a_choice);
  g_test_add_func ("/model/irregular/word-for-a-length-shows-and-can-be-restored",
                   test_word_for_a_length_shows_and_can_be_restored);
  g_test_add_func ("/model/irregular/plain-number-is-never-converted",
                   test_plain_number_is_never_converted);
  g_test_add_func ("/model/irregular/short-enumeration-is-replaced",
                   test_short_enumeration_is_replaced);
  g_test_add_func ("/model/irregular/repeated-property-is-set-in-each-place",
                   test_repeated_property_is_set_in_each_place);
  g_test_add_func ("/model/irregular/older-name-is-edited-under-that-name",
                   test_older_name_is_edited_under_that_name);
  g_test_add_func ("/model/irregular/exporters-properties-keep-their-kind",
                   test_exporters_properties_keep_their_kind);
  g_test_add_func ("/model/irregular/cycle-of-complex-properties-ends",
                   test_cycle_of_complex_properties_ends);
  return g_test_run ();
}
