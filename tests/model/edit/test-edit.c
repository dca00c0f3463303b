#include "ifc/fit-global-id.h"
#include "model/edit/fit-edit.h"
#include "support/test-model.h"

#define GRILLE                                                                                     \
  "#10=IFCAIRTERMINALTYPE('t',#4,'T',$,$,$,$,$,$,.GRILLE.);\n"                                     \
  "#4=IFCOWNERHISTORY($,$,$,.NOCHANGE.,$,$,$,1);\n"
#define RANGE_AND_TABLE                                                                            \
  AIR "AirFlowrateRange=1..2 m3/s\n" AIR "AirFlowrateVersusFlowControlElement=1 m3/s:0.5\n" AIR    \
      "Shape=slot"

static void
assert_refused (FitDocument *document, const char *terminal, const char *assignments,
                const char *hint)
{
  g_autofree char *before = saved_text (document);
  g_autoptr (GError) error = NULL;

  g_assert_false (try_edit (document, terminal, assignments, &error));
  assert_contains (error != NULL ? error->message : "", hint);
  assert_text (saved_text (document), before);
}

static void
test_untouched_bytes_stay (void)
{
#define UNTIDY(level, name)                                                                        \
  "\xef\xbb\xbfISO-10303-21;\r\nHEADER;FILE_SCHEMA (('IFC4'));ENDSEC;\r\nDATA;/* ' */\r\n"         \
  "#9 = IfcSanitaryTerminalType (\r\n 't', $, " name ", /* #8; */ '\\X\\E4',\r\n"                  \
  " $,( #8 ),$,$,$,.urinal.);#8=IFCPROPERTYSET('s',$,'Pset_SanitaryTerminalTypeUrinal',$,(#7));"   \
  "#7=IFCPROPERTYSINGLEVALUE( 'SpilloverLevel' ,$," level " ,$);#6=IFCCARTESIANPOINT((1.#INF));"   \
  "ENDSEC;END-ISO-10303-21;"
  g_autoptr (FitDocument) document = open_text (UNTIDY ("IFCPOSITIVELENGTHMEASURE(6.E-1)", "'U'"));

  assert_value (document, "U", URINAL "SpilloverLevel", "600 mm");
  edit (document, "U", URINAL "SpilloverLevel=600 mm");
  g_assert_false (fit_document_is_modified (document));
  edit (document, "U", URINAL "SpilloverLevel=650 mm\nName=便");
  assert_text (saved_text (document),
               UNTIDY ("IFCPOSITIVELENGTHMEASURE(0.65)", "'\\X2\\4FBF\\X0\\'"));
}

static void
test_ifc2x3_decides_its_shapes (void)
{
  g_autoptr (FitDocument) document = open_text (MODEL ("IFC2X3", GRILLE));

  edit (document, "T", RANGE_AND_TABLE "\n" WARRANTY "WarrantyPeriod=P1Y");
  assert_line (document, "*=IFCPROPERTYBOUNDEDVALUE(*(2.),*(1.),$);");
  assert_line (document, "*=IFCPROPERTYTABLEVALUE(*(1.)),(*(0.5)),$,$,$);");
  assert_line (document, "*=IFCPROPERTYSET('*',#4,'Pset_AirTerminalTypeCommon',*");
  assert_line (document, "*'WarrantyPeriod',$,IFCTIMEMEASURE(31536000.),$);");
  edit (document, "T", AIR "SlotWidth=1 m");
  assert_line (document, "*'Pset_AirTerminalTypeSlot'*");
}

static void
test_ifc4x3_decides_its_shapes (void)
{
  g_autoptr (FitDocument) document = open_text (MODEL ("IFC4X3", GRILLE));

  edit (document, "T", RANGE_AND_TABLE "\n" WARRANTY "WarrantyPeriod=P1Y");
  assert_line (document, "*=IFCPROPERTYBOUNDEDVALUE('AirFlowRateRange',*(2.),*(1.),$,$);");
  assert_line (document, "*=IFCPROPERTYTABLEVALUE(*(1.)),(*(0.5)),$,$,$,$);");
  assert_line (document, "*('AirTerminalShape',$,(IFCLABEL('SLOT')),*");
  assert_line (document, "*'WarrantyPeriod',$,IFCDURATION('P1Y'),$);");
}

static void
test_version_decides_the_spelling (void)
{
  g_autoptr (FitDocument) old = open_fixture ("shared-sets.ifc");
  g_autoptr (FitDocument) newer = open_text (MODEL ("IFC4", GRILLE));

  edit (old, "Left", PAN "PanMounting=WALLHUNG\n" WARRANTY "Exclusions=none");
  assert_line (old, "*('PanMounting',$,(IFCLABEL('WallHung')),*");
  assert_line (old, "*=IFCPROPERTYSET('*',#5,'Pset_Warranty',*");
  edit (newer, "T", AIR "FlowPattern=displacement");
  assert_line (newer, "*('FlowPattern',$,(IFCLABEL('DISPLACMENT')),*");
  assert_value (newer, "T", AIR "FlowPattern", "Displacement");
}

static void
test_last_set_leaves_nothing_behind (void)
{
  g_autoptr (FitDocument) document =
      open_text (MODEL ("IFC4", "#1=IFCAIRTERMINALTYPE('t',$,'T',$,$,(#2),$,$,$,.GRILLE.);\n"
                                "#2=IFCPROPERTYSET('s',$,'S',$,(#3));\n"
                                "#3=IFCPROPERTYREFERENCEVALUE('M',$,$,#4);\n"
                                "#4=IFCMATERIAL('Steel',$,$);\n"));

  edit (document, "T", "S.M=");
  assert_text (saved_text (document),
               MODEL ("IFC4", "#1=IFCAIRTERMINALTYPE('t',$,'T',$,$,$,$,$,$,.GRILLE.);\n"
                              "#4=IFCMATERIAL('Steel',$,$);\n"));
}

static void
test_kind_changes_without_losing_a_set (void)
{
  g_autoptr (FitDocument) document = open_fixture ("shared-sets.ifc");

  edit (document, "Left", "PredefinedType=URINAL");
  assert_line (document, "#10=*,(#12,#15),$,$,$,.URINAL.);");
  g_assert_cmpstr (fit_terminal_get_kind (find_terminal (document, "First")), ==, "URINAL");
  assert_refused (document, "First", "PredefinedType=SINK", "type");
  assert_refused (document, "Left", "Name=", "name");
}

static void
test_user_defined_kind_needs_a_name (void)
{
  g_autoptr (FitDocument) document = open_fixture ("shared-sets.ifc");

  assert_refused (document, "Left", "PredefinedType=USERDEFINED", "ElementType");
  edit (document, "Left", "PredefinedType=USERDEFINED\nElementType=Sluice");
  assert_line (document, "#10=*,'Sluice',.USERDEFINED.);");
  assert_refused (document, "Left", "ElementType=", "ElementType");
}

static void
test_one_invalid_value_refuses_all (void)
{
  g_autoptr (FitDocument) document = open_fixture ("shared-sets.ifc");

  assert_refused (document, "Left", MAKER "Manufacturer=Best\n" PAN "SpilloverLevel=0 mm",
                  "Spillover");
  assert_refused (document, "Left", PAN "SpiloverLevel=1 m", PAN "SpilloverLevel");
  g_assert_false (fit_document_can_undo (document));
}

static void
test_type_is_created_assigned_and_removed (void)
{
  g_autoptr (FitDocument) document = open_fixture ("shared-sets.ifc");
  g_autofree char *before = saved_text (document);
  g_autoptr (GPtrArray) chosen = g_ptr_array_new ();
  g_autoptr (FitDocument) reopened = NULL;
  g_autoptr (GError) error = NULL;
  FitTerminal *type =
      fit_edit_create_type (document, fit_family_find ("sanitary"), "New", "BIDET", NULL, NULL);

  g_assert_true (fit_global_id_is_valid (type->global_id));
  g_ptr_array_add (chosen, find_terminal (document, "First"));
  g_assert_true (fit_edit_assign_type (document, chosen, type, NULL));
  reopened = reopen (document);
  g_assert_cmpstr (fit_terminal_get_kind (find_terminal (reopened, "First")), ==, "BIDET");
  g_assert_cmpstr (find_terminal (reopened, "Second")->type->name, ==, "Left");

  g_assert_false (fit_edit_remove_type (document, type, &error));
  g_assert_error (error, FIT_ERROR, FIT_ERROR_INVALID);
  g_assert_true (fit_edit_assign_type (document, chosen, NULL, NULL));
  g_assert_cmpint (find_terminal (document, "First")->role, ==, FIT_ROLE_CANDIDATE);
  g_assert_true (fit_edit_remove_type (document, type, NULL));
  g_assert_true (fit_edit_remove_type (document, find_terminal (document, "Right"), NULL));
  assert_lines (document, "*'pan-right'*", 0);
  assert_value (document, "Left", MAKER "Manufacturer", "Acme");
  assert_sound (document);

  while (fit_document_can_undo (document))
    fit_document_undo (document);
  assert_text (saved_text (document), before);
  g_assert_cmpuint (find_terminal (document, "Left")->occurrences->len, ==, 2);
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_func ("/model/edit/untouched-bytes-stay", test_untouched_bytes_stay);
  g_test_add_func ("/model/edit/ifc2x3-decides-its-shapes", test_ifc2x3_decides_its_shapes);
  g_test_add_func ("/model/edit/ifc4x3-decides-its-shapes", test_ifc4x3_decides_its_shapes);
  g_test_add_func ("/model/edit/version-decides-the-spelling", test_version_decides_the_spelling);
  g_test_add_func ("/model/edit/last-set-leaves-nothing-behind",
                   test_last_set_leaves_nothing_behind);
  g_test_add_func ("/model/edit/kind-changes-without-losing-a-set",
                   test_kind_changes_without_losing_a_set);
  g_test_add_func ("/model/edit/user-defined-kind-needs-a-name",
                   test_user_defined_kind_needs_a_name);
  g_test_add_func ("/model/edit/one-invalid-value-refuses-all", test_one_invalid_value_refuses_all);
  g_test_add_func ("/model/edit/type-is-created-assigned-and-removed",
                   test_type_is_created_assigned_and_removed);
  return g_test_run ();
}
