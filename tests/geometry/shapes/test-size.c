/* A terminal's overall size, and the nominal dimensions that it suggests. */

#include "geometry/shapes/fit-shape-size.h"
#include "support/test-shapes.h"

#define COMMON "Pset_SanitaryTerminalTypeCommon."
#define NBSP "\u00a0"

static void
test_a_size_is_rounded_in_the_users_units (void)
{
  g_autoptr (FitMesh) mesh = read_items (BLOCK ("<5,5,5>", "0.3604,0.54,0.4"), NULL);
  FitShapeSize size = fit_shape_size_of (mesh);

  assert_text (fit_shape_size_describe (&size, FIT_UNITS_METRIC, "; "),
               "Width" NBSP "360" NBSP "mm; Depth" NBSP "540" NBSP "mm; Height" NBSP "400" NBSP
               "mm");
  size.is_approximate = TRUE;
  assert_text (fit_shape_size_describe (&size, FIT_UNITS_US, "; "),
               "Width" NBSP "14.2" NBSP "in; Depth" NBSP "21.3" NBSP "in; Height" NBSP "15.7" NBSP
               "in; Approximate shape");
}

static void
take_size (FitDocument *document, const char *name, FitShapeSize size)
{
  g_assert_true (fit_shape_size_accept_offer (&size, document, find_terminal (document, name),
                                              FIT_UNITS_METRIC, NULL, NULL));
}

static void
test_a_size_fills_only_the_empty_nominal_dimensions (void)
{
  g_autoptr (FitDocument) document =
      open_text (MODEL ("IFC4", MILLIMETRE_PROJECT
                        "#4=IFCSANITARYTERMINALTYPE('wc',$,'WC',$,$,$,$,$,$,.TOILETPAN.);\n"
                        "#5=IFCSANITARYTERMINALTYPE('tub',$,'Tub',$,$,$,$,$,$,.BATH.);\n"));
  g_autoptr (FitDocument) old =
      open_text (MODEL ("IFC2X3", MILLIMETRE_PROJECT
                        "#4=IFCSANITARYTERMINALTYPE('wc',$,'WC',$,$,$,$,$,$,.TOILETPAN.);\n"));
  FitShapeSize pan = { 0.3604, 0.54, 0.4 };
  g_autoptr (FitForm) form = NULL;

  edit (document, "WC", COMMON "NominalDepth=410 mm");
  take_size (document, "WC", pan);
  assert_value (document, "WC", COMMON "NominalLength", "540 mm");
  assert_value (document, "WC", COMMON "NominalWidth", "360 mm");
  assert_value (document, "WC", COMMON "NominalDepth", "410 mm");
  form = fit_form_new (document, find_terminal (document, "WC"));
  g_assert_null (fit_shape_size_describe_offer (&pan, form, FIT_UNITS_METRIC));
  fit_document_undo (document);
  assert_lines (document, "*'Nominal*", 1);

  take_size (document, "Tub", (FitShapeSize){ 1.7, 0.75, 0.6 });
  assert_value (document, "Tub", COMMON "NominalLength", "1700 mm");
  assert_value (document, "Tub", COMMON "NominalDepth", "600 mm");
  take_size (old, "WC", pan);
  assert_value (old, "WC", PAN "NominalLength", "540 mm");
}

static char *
describe_offer (FitDocument *document, const char *name, FitShapeSize size)
{
  g_autoptr (FitForm) form = fit_form_new (document, find_terminal (document, name));

  return fit_shape_size_describe_offer (&size, form, FIT_UNITS_METRIC);
}

static void
test_nothing_is_offered_for_a_flat_side_or_beside_a_type (void)
{
  g_autoptr (FitDocument) document =
      open_nested ("IFC4", "#4=IFCSANITARYTERMINALTYPE('wc',$,'WC',$,$,$,$,$,$,.TOILETPAN.);\n"
                           "#5=IFCSANITARYTERMINAL('left',$,'Left',$,$,$,$,$,$);\n"
                           "#6=IFCRELDEFINESBYTYPE('types',$,$,$,(#5),#4);\n");
  FitShapeSize plate = { 0.3, 0.5, 0.001 };

  assert_text (describe_offer (document, "WC", plate),
               "Nominal" NBSP "length" NBSP "500" NBSP "mm · Nominal" NBSP "width" NBSP "300" NBSP
               "mm");
  assert_text (describe_offer (document, "Left", plate), NULL);
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_func ("/geometry/size/a-size-is-rounded-in-the-users-units",
                   test_a_size_is_rounded_in_the_users_units);
  g_test_add_func ("/geometry/size/a-size-fills-only-the-empty-nominal-dimensions",
                   test_a_size_fills_only_the_empty_nominal_dimensions);
  g_test_add_func ("/geometry/size/nothing-is-offered-for-a-flat-side-or-beside-a-type",
                   test_nothing_is_offered_for_a_flat_side_or_beside_a_type);
  return g_test_run ();
}
