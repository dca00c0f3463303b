#include "ifc/fit-building.h"
#include "support/test-model.h"

#define PROJECT(name, long_name) "#1=IFCPROJECT('p',$," name ",$,$," long_name ",$,$,$);\n"
#define BUILDING(id, name, long_name)                                                              \
  "#" #id "=IFCBUILDING('b" #id "',$," name ",$,$,$,$," long_name ",$,$,$,$);\n"

static void
test_first_real_name_counts (void)
{
  static const char *const cases[][2] = {
    { PROJECT ("'P'", "'Campus'") BUILDING (2, "'B1'", "' Town hall '"), "Town hall" },
    { PROJECT ("'P'", "'Campus'") BUILDING (2, "'12'", "'Building Name'"), "12" },
    { PROJECT ("'P'", "'Campus'") BUILDING (2, "''", "'n/a'"), "Campus" },
    { PROJECT ("'P-7'", "'Project Name'"), "P-7" },
    { PROJECT ("'0001'", "'PROJECT NAME'") BUILDING (2, "$", "$"), "west.wing" },
    { BUILDING (2, "'A'", "$") BUILDING (3, "'B'", "$") BUILDING (4, "'A'", "$"), "A · B" },
    { PROJECT ("'Campus'", "$") BUILDING (2, "'A'", "$") BUILDING (3, "'B'", "$")
          BUILDING (4, "'C'", "$") BUILDING (5, "'D'", "$"),
      "Campus" },
    { "", "west.wing" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *text = g_strconcat (MODEL_HEAD ("IFC4"), cases[i][0], MODEL_TAIL, NULL);
      g_autoptr (FitDocument) document = open_text (text);

      assert_text (fit_building_dup_name (fit_document_get_records (document), "west.wing.ifc"),
                   cases[i][1]);
    }
}

static void
test_placeholders_are_known (void)
{
  static const char *const placeholders[] = {
    " ",           "Project Number", "My Building",   "IfcBuilding",      "DefaultProject",
    "Gebäudename", "Projektnummer",  "Nom du projet", "Numéro de projet", "プロジェクト名",
    "建物の名前",  "k. A.",
  };
  static const char *const names[] = { "Building 2", "New York", "Projekt Süd", "Dunes", "本館" };

  for (gsize i = 0; i < G_N_ELEMENTS (placeholders); i++)
    g_assert_true (fit_building_name_is_placeholder (placeholders[i]));
  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    g_assert_false (fit_building_name_is_placeholder (names[i]));
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_func ("/ifc/building/first-real-name-counts", test_first_real_name_counts);
  g_test_add_func ("/ifc/building/placeholders-are-known", test_placeholders_are_known);
  return g_test_run ();
}
