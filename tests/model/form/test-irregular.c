#include "model/edit/fit-edit.h"
#include "model/suggest/fit-found-values.h"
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
test_short_enumeration_gets_no_namesake (void)
{
  g_autoptr (FitDocument) document = open_fixture ("irregular.ifc");

  edit (document, "Urinal", URINAL "UrinalType=trough");
  assert_line (document, "#22=*,(IFCLABEL('TROUGH')),$);");
  assert_line (document, "*=IFCPROPERTYENUMERATION('PEnum_UrinalType',*");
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

static void
test_namesake_enumeration_is_reused (void)
{
  g_autoptr (FitDocument) document = open_text (MODEL (
      "IFC4", "#1=IFCPROPERTYENUMERATION('PEnum_SanitaryMounting',(IFCLABEL('WALLHUNG')),$);\n"
              "#2=IFCPROPERTYENUMERATION('Own',(IFCLABEL('SIPHONIC')),$);\n"
              "#3=IFCPROPERTYENUMERATEDVALUE('ToiletPanType',$,(IFCLABEL('SIPHONIC')),#2);\n"
              "#4=IFCPROPERTYSET('s',$,'Pset_SanitaryTerminalTypeToiletPan',$,(#3));\n"
              "#5=IFCSANITARYTERMINALTYPE('a',$,'A',$,$,(#4),$,$,$,.TOILETPAN.);\n"
              "#6=IFCSANITARYTERMINALTYPE('b',$,'B',$,$,$,$,$,$,.TOILETPAN.);\n"));

  edit (document, "A", PAN "PanMounting=WallHung");
  edit (document, "B", PAN "PanMounting=Pedestal");
  assert_line (document, "*('PanMounting',$,(IFCLABEL('WALLHUNG')),#1);");
  assert_line (document, "*('PanMounting',$,(IFCLABEL('PEDESTAL')),$);");
  assert_line (document, "*=IFCPROPERTYENUMERATION('PEnum_SanitaryMounting',*");

  /* One of another name gives way to the standard's, which an undo and a redo do not double. */
  edit (document, "A", PAN "ToiletPanType=Squat");
  fit_document_undo (document);
  fit_document_begin (document);
  edit (document, "B", PAN "ToiletPanType=Squat");
  fit_document_rollback (document);
  fit_document_redo (document);
  edit (document, "B", PAN "ToiletPanType=WashDown");
  assert_line (document, "*=IFCPROPERTYENUMERATION('PEnum_ToiletPanType',*'SQUAT'*");
  assert_sound (document);
}

static void
test_fillers_are_told_from_values (void)
{
  static const struct
  {
    const char *name;
    const char *value;
    gboolean is_filler;
  } cases[] = {
    { "ModelLabel", "ModelNumber", TRUE },
    { "WarrantyName", "warranty description", TRUE },
    { "Hersteller", "Fabrikat", TRUE },
    { "SerialNumber", "TagNumber", TRUE },
    { "Installed", "DD/MM/YYYY", TRUE },
    { "Installed", "tt.mm.jjjj", TRUE },
    { "Installed", "JJ/MM/AAAA", TRUE },
    { "Installed", "yyyy-mm-ddThh:mm:ss", TRUE },
    { "Installed", "[MM/DD/YY]", TRUE },
    { "Made", "YYYY", TRUE },
    { "Remark", " Remark", TRUE },
    { "Remark", "N/A", TRUE },
    { "ModelLabel", "Model 5", FALSE },
    { "ModelLabel", "MM-DT", FALSE },
    { "Battery", "AAAA", FALSE },
    { "Unit", "mm", FALSE },
    { "Pipe", "Flow", FALSE },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *text = g_strdup_printf (
          MODEL ("IFC4", "#1=IFCPROPERTYSINGLEVALUE('%s',$,IFCLABEL('%s'),$);\n"
                         "#2=IFCPROPERTYSET('s',$,'Data',$,(#1));\n"
                         "#3=IFCSANITARYTERMINALTYPE('t',$,'WC',$,$,(#2),$,$,$,.TOILETPAN.);\n"),
          cases[i].name, cases[i].value);
      g_autofree char *name = g_strconcat ("Data.", cases[i].name, NULL);
      g_autoptr (FitDocument) document = open_text (text);
      g_autoptr (FitField) field = find_field (document, "WC", name);
      g_autoptr (GPtrArray) found = fit_found_values_search (document, NULL, NULL);

      check_text_at (__FILE__, __LINE__, field->is_placeholder == cases[i].is_filler,
                     cases[i].value,
                     cases[i].is_filler ? "should be a filler in" : "should be a value in", name);
      g_assert_cmpuint (found->len, ==,
                        !cases[i].is_filler && g_str_equal (cases[i].name, "ModelLabel"));
    }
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
  g_test_add_func ("/model/irregular/short-enumeration-gets-no-namesake",
                   test_short_enumeration_gets_no_namesake);
  g_test_add_func ("/model/irregular/repeated-property-is-set-in-each-place",
                   test_repeated_property_is_set_in_each_place);
  g_test_add_func ("/model/irregular/older-name-is-edited-under-that-name",
                   test_older_name_is_edited_under_that_name);
  g_test_add_func ("/model/irregular/exporters-properties-keep-their-kind",
                   test_exporters_properties_keep_their_kind);
  g_test_add_func ("/model/irregular/cycle-of-complex-properties-ends",
                   test_cycle_of_complex_properties_ends);
  g_test_add_func ("/model/irregular/namesake-enumeration-is-reused",
                   test_namesake_enumeration_is_reused);
  g_test_add_func ("/model/irregular/fillers-are-told-from-values",
                   test_fillers_are_told_from_values);
  return g_test_run ();
}
