#include "model/fit-edit.h"
#include "support/test-model.h"

static void
test_us_units_are_read_as_si (void)
{
  g_autoptr (FitDocument) document = open_fixture ("us-units.ifc");

  assert_value (document, "Tank", CISTERN "FlushRate", "3.785411784..7.570823568 l");
  assert_value (document, "Slot", AIR "AirFlowrateRange", "169.901079552..339.802159104 m³/h");
  assert_value (document, "Slot", AIR "TemperatureRange", "5..30 °C");
  assert_value (document, "Slot", AIR "SlotLength", "254 mm");
  assert_value (document, "Slot", AIR "SlotWidth", "15 mm");
  assert_value (document, "Slot", AIR "CoreSetVertical", "30°");
}

static void
test_edit_is_written_in_the_same_unit (void)
{
  g_autoptr (FitDocument) document = open_fixture ("us-units.ifc");

  edit (document, "Slot",
        AIR "SlotLength=1016 mm\n" AIR "SlotWidth=30 mm\n" AIR "TemperatureRange=0..35 °C");
  assert_line (document, "#44=*MEASURE(40.),$);");
  assert_line (document, "#45=*MEASURE(3.),#23);");
  assert_line (document, "#43=*MEASURE(95.),*MEASURE(32.),$,$);");
  edit (document, "Slot", AIR "SlotLength=100 mm");
  assert_line (document, "#44=*MEASURE(3.93700787402),$);");
}

static void
test_fahrenheit_has_either_factor (void)
{
  g_autoptr (FitDocument) usual = open_fixture ("us-units.ifc");
  g_autofree char *text = saved_text (usual);
  g_autoptr (GString) other = g_string_new (text);
  g_autoptr (FitDocument) document = NULL;

  g_assert_cmpuint (g_string_replace (other, "0.5555555555555556", "1.8", 0), ==, 1);
  document = open_text (other->str);
  assert_value (document, "Slot", AIR "TemperatureRange", "5..30 °C");
}

static void
test_set_point_and_interpolation_survive (void)
{
  g_autoptr (FitDocument) document = open_fixture ("us-units.ifc");

  edit (document, "Tank", CISTERN "FlushRate=0.5..3 gal");
  assert_line (document, "#32=*(3.),IFCVOLUMEMEASURE(0.5),$,IFCVOLUMEMEASURE(1.50));");
  edit (document, "Slot", AIR "AirFlowrateVersusFlowControlElement=50 cfm:0.25; 90 cfm:1");
  assert_line (document, "#47=*(50.),*(90.)),(*(0.25),*(1.)),$,$,$,.LINEAR.);");
}

static void
test_file_without_a_project_is_in_si (void)
{
  g_autoptr (FitDocument) document = open_fixture ("irregular.ifc");

  edit (document, "Grille", AIR "SlotWidth=25 mm");
  assert_line (document, "*'SlotWidth',$,IFCPOSITIVELENGTHMEASURE(0.025),$);");
}

static void
test_cycle_of_units_is_never_converted (void)
{
  g_autoptr (FitDocument) document = open_text (
      MODEL ("IFC4", "#1=IFCAIRTERMINALTYPE('t',$,'T',$,$,(#2),$,$,$,.GRILLE.);\n"
                     "#2=IFCPROPERTYSET('s',$,'Pset_AirTerminalTypeCommon',$,(#3));\n"
                     "#3=IFCPROPERTYSINGLEVALUE('SlotWidth',$,IFCPOSITIVELENGTHMEASURE(7.),#4);\n"
                     "#4=IFCCONVERSIONBASEDUNIT($,.LENGTHUNIT.,'loop',#5);\n"
                     "#5=IFCMEASUREWITHUNIT(IFCREAL(2.),#6);\n"
                     "#6=IFCDERIVEDUNIT((#7,#7,#7),.USERDEFINED.,$);\n"
                     "#7=IFCDERIVEDUNITELEMENT(#4,1);\n"));

  assert_value (document, "T", AIR "SlotWidth", "7");
}

static void
clear_and_revert (FitDocument *document, const char *terminal, const char *name)
{
  g_autofree char *assignment = g_strconcat (name, "=", NULL);
  g_autoptr (FitField) field = NULL;

  edit (document, terminal, assignment);
  field = find_field (document, terminal, name);
  g_assert_null (field->value);
  g_assert_true (fit_edit_revert (document, find_terminal (document, terminal), field, NULL));
}

static void
test_revert_brings_back_the_whole_property (void)
{
  g_autoptr (FitDocument) document = open_fixture ("us-units.ifc");

  clear_and_revert (document, "Tank", CISTERN "FlushRate");
  clear_and_revert (document, "Slot", AIR "SlotWidth");
  clear_and_revert (document, "Slot", AIR "AirFlowrateVersusFlowControlElement");

  assert_line (document, "*('FlushRate',$,*(2.),*(1.),$,IFCVOLUMEMEASURE(1.50));");
  assert_line (document, "*('SlotWidth',$,IFCPOSITIVELENGTHMEASURE(1.5),#23);");
  assert_line (document, "*=IFCPROPERTYTABLEVALUE(*,.LINEAR.);");
  g_assert_cmpuint (fit_change_set_get_size (fit_document_get_unsaved_changes (document)), ==, 0);
  assert_sound (document);
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_func ("/model/units/us-units-are-read-as-si", test_us_units_are_read_as_si);
  g_test_add_func ("/model/units/edit-is-written-in-the-same-unit",
                   test_edit_is_written_in_the_same_unit);
  g_test_add_func ("/model/units/fahrenheit-has-either-factor", test_fahrenheit_has_either_factor);
  g_test_add_func ("/model/units/set-point-and-interpolation-survive",
                   test_set_point_and_interpolation_survive);
  g_test_add_func ("/model/units/file-without-a-project-is-in-si",
                   test_file_without_a_project_is_in_si);
  g_test_add_func ("/model/units/cycle-of-units-is-never-converted",
                   test_cycle_of_units_is_never_converted);
  g_test_add_func ("/model/units/revert-brings-back-the-whole-property",
                   test_revert_brings_back_the_whole_property);
  return g_test_run ();
}
