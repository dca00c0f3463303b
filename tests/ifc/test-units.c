#include "check/fit-check.h"
#include "model/edit/fit-edit.h"
#include "support/test-model.h"

static void
test_us_units_are_read_as_si (void)
{
  g_autoptr (FitDocument) document = open_fixture ("us-units.ifc");

  assert_value (document, "Tank", CISTERN "FlushRate",
                "3.785411784..7.570823568 l @ 5.678117676 l");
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

static FitDocument *
open_with_time_unit (const char *seconds, const char *value)
{
  g_autofree char *text = g_strdup_printf (
      MODEL ("IFC2X3", "#1=IFCSIUNIT(*,.TIMEUNIT.,$,.SECOND.);\n"
                       "#2=IFCMEASUREWITHUNIT(IFCREAL(%s),#1);\n"
                       "#3=IFCCONVERSIONBASEDUNIT($,.TIMEUNIT.,'unit',#2);\n"
                       "#4=IFCPROPERTYSINGLEVALUE('Life',$,%s,#3);\n"
                       "#5=IFCPROPERTYSET('s',$,'Own',$,(#4));\n"
                       "#6=IFCSANITARYTERMINALTYPE('t',$,'WC',$,$,(#5),$,$,$,.TOILETPAN.);\n"),
      seconds, value);

  return open_text (text);
}

static void
test_period_is_typed_and_shown_in_years (void)
{
  static const struct
  {
    const char *seconds;
    const char *value;
    const char *shown;
    const char *written; /* for five years */
  } cases[] = {
    { "3.1536E7", "$", "", "5." },
    { "31557600.", "IFCTIMEMEASURE(2.)", "2 years", "5." },
    { "31556926.", "IFCREAL(1.5)", "1 year 6 months", "5." },
    { "2592000.", "IFCTIMEMEASURE(18.)", "1 year 6 months", "60." },
    { "86400.", "IFCTIMEMEASURE(0.)", "0 days", "1825." },
    { "1.", "IFCTIMEMEASURE(63072000.)", "2 years", "157680000." },
    { "1.", "IFCTIMEMEASURE(8.)", "8 s", "157680000." },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (FitDocument) document = open_with_time_unit (cases[i].seconds, cases[i].value);
      g_autofree char *line = g_strdup_printf ("#4=*,IFCTIMEMEASURE(%s),#3);", cases[i].written);

      assert_value (document, "WC", "Own.Life", cases[i].shown);
      g_assert_false (try_edit (document, "WC", "Own.Life=5", NULL));
      edit (document, "WC", "Own.Life=5 years");
      assert_line (document, line);
      assert_value (document, "WC", "Own.Life", "5 years");
    }
}

#define SECOND_CONTEXT(entity, prefix)                                                             \
  MODEL ("IFC4", MILLIMETRE_PROJECT                                                                \
         "#4=" entity "('second',$,'Second',$,$,$,$,$,#5);\n"                                      \
         "#5=IFCUNITASSIGNMENT((#6));\n"                                                           \
         "#6=IFCSIUNIT(*,.LENGTHUNIT.," prefix ",.METRE.);\n"                                      \
         "#7=IFCPROPERTYSINGLEVALUE('SpilloverLevel',$,IFCPOSITIVELENGTHMEASURE(400.),$);\n"       \
         "#8=IFCPROPERTYSET('s',$,'Pset_SanitaryTerminalTypeToiletPan',$,(#7));\n"                 \
         "#9=IFCSANITARYTERMINALTYPE('t',$,'WC',$,$,(#8),$,$,$,.TOILETPAN.);\n"                    \
         "#10=IFCRELDECLARES('d',$,$,$,#4,(#9));\n")

static void
test_projects_that_disagree_refuse_measures (void)
{
  static const char *const models[] = { SECOND_CONTEXT ("IFCPROJECT", "$"),
                                        SECOND_CONTEXT ("IFCPROJECTLIBRARY", "$") };
  g_autoptr (FitDocument) agreeing = open_text (SECOND_CONTEXT ("IFCPROJECT", ".MILLI."));

  for (gsize i = 0; i < G_N_ELEMENTS (models); i++)
    {
      g_autoptr (FitDocument) document = open_text (models[i]);
      g_autoptr (FitForm) form = fit_form_new (document, find_terminal (document, "WC"));
      g_autoptr (GPtrArray) findings = fit_check_form_for_faults (document, form);
      g_autoptr (GError) error = NULL;

      g_assert_cmpuint (findings->len, ==, 1);
      g_assert_cmpstr (((FitFinding *) findings->pdata[0])->rule, ==, "conflicting-units");
      assert_value (document, "WC", PAN "SpilloverLevel", "400");
      g_assert_false (try_edit (document, "WC", PAN "SpilloverLevel=420 mm", &error));
      assert_contains (error->message, "several projects");
      edit (document, "WC", PAN "PanMounting=WallHung");
    }
  g_assert_null (fit_document_describe_conflicting_units (agreeing));
  edit (agreeing, "WC", PAN "SpilloverLevel=420 mm");
  assert_line (agreeing, "#7=*(420.),$);");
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
  g_test_add_func ("/model/units/period-is-typed-and-shown-in-years",
                   test_period_is_typed_and_shown_in_years);
  g_test_add_func ("/model/units/projects-that-disagree-refuse-measures",
                   test_projects_that_disagree_refuse_measures);
  return g_test_run ();
}
