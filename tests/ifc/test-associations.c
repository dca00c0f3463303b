#include "ifc/fit-associations.h"
#include "support/test-model.h"

/* The type #10 is installed as #11 and #12. #13 has no type. */
#define BASINS                                                                                     \
  "#10=IFCSANITARYTERMINALTYPE('t',$,'T',$,$,$,$,$,$,.WASHHANDBASIN.);\n"                          \
  "#11=IFCFLOWTERMINAL('a',$,'A',$,$,$,$,$);\n"                                                    \
  "#12=IFCFLOWTERMINAL('b',$,'B',$,$,$,$,$);\n"                                                    \
  "#13=IFCFLOWTERMINAL('c',$,'C',$,$,$,$,$);\n"                                                    \
  "#14=IFCRELDEFINESBYTYPE('r',$,$,$,(#11,#12),#10);\n"

#define CLASSIFIED                                                                                 \
  "#20=IFCCLASSIFICATION($,$,$,'Uniclass');\n"                                                     \
  "#21=IFCCLASSIFICATION($,$,$,'OmniClass');\n"                                                    \
  "#22=IFCCLASSIFICATIONREFERENCE($,'Pr_40',$,#20);\n"                                             \
  "#23=IFCCLASSIFICATIONREFERENCE($,'Pr_40_20',$,#22);\n"                                          \
  "#24=IFCCLASSIFICATIONREFERENCE($,'23-31',$,#21);\n"                                             \
  "#25=IFCCLASSIFICATIONREFERENCE($,'Pr_65',$,#20);\n"                                             \
  "#30=IFCRELASSOCIATESCLASSIFICATION('x',$,$,$,(#10),#23);\n"                                     \
  "#31=IFCRELASSOCIATESCLASSIFICATION('y',$,$,$,(#10),#24);\n"                                     \
  "#32=IFCRELASSOCIATESCLASSIFICATION('z',$,$,$,(#12),#25);\n"

static void
append_all (GString *text, const GPtrArray *words)
{
  for (guint i = 0; i < words->len; i++)
    g_string_append_printf (text, " %s", (const char *) words->pdata[i]);
}

static char *
describe_classifications (FitDocument *document, guint64 id)
{
  g_autoptr (GPtrArray) all =
      fit_associations_list_classifications (fit_document_get_records (document), id);
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < all->len; i++)
    {
      const FitClassification *one = all->pdata[i];

      g_string_append_printf (text, "[%s]", one->system != NULL ? one->system : "");
      append_all (text, one->codes);
    }
  return g_string_free (text, FALSE);
}

static char *
describe_materials (FitDocument *document, guint64 id)
{
  g_autoptr (GPtrArray) names =
      fit_associations_list_material_names (fit_document_get_records (document), id);
  GString *text;

  if (names == NULL)
    return NULL;
  text = g_string_new (NULL);
  append_all (text, names);
  return g_strchug (g_string_free (text, FALSE));
}

static void
test_an_occurrence_overrides_its_type_system_by_system (gconstpointer model)
{
  g_autoptr (FitDocument) document = open_text (model);

  assert_text (describe_classifications (document, 10),
               "[Uniclass] Pr_40_20 Pr_40[OmniClass] 23-31");
  assert_text (describe_classifications (document, 11),
               "[Uniclass] Pr_40_20 Pr_40[OmniClass] 23-31");
  assert_text (describe_classifications (document, 12), "[Uniclass] Pr_65[OmniClass] 23-31");
  assert_text (describe_classifications (document, 13), "");
}

static void
test_a_code_that_comes_under_itself_has_no_system (void)
{
  g_autoptr (FitDocument) document = open_text (
      MODEL ("IFC4", BASINS "#20=IFCCLASSIFICATIONREFERENCE($,'Loop',$,#20);\n"
                            "#21=IFCRELASSOCIATESCLASSIFICATION('x',$,$,$,(#13),#20);\n"));
  g_autofree char *text = describe_classifications (document, 13);

  g_assert_true (g_str_has_prefix (text, "[] Loop"));
}

static void
test_own_materials_hide_those_of_the_type (void)
{
  g_autoptr (FitDocument) document =
      open_text (MODEL ("IFC4", BASINS "#20=IFCMATERIAL('China',$,'Ceramic');\n"
                                       "#21=IFCMATERIAL('Steel',$,$);\n"
                                       "#22=IFCMATERIALCONSTITUENT('Bowl',$,#21,$,$);\n"
                                       "#23=IFCMATERIALCONSTITUENTSET('Parts',$,(#22));\n"
                                       "#30=IFCRELASSOCIATESMATERIAL('x',$,$,$,(#10),#20);\n"
                                       "#31=IFCRELASSOCIATESMATERIAL('y',$,$,$,(#12),#23);\n"));

  assert_text (describe_materials (document, 11), "China Ceramic");
  assert_text (describe_materials (document, 12), "Parts Bowl Steel");
  assert_text (describe_materials (document, 13), NULL);
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_data_func (
      "/ifc/associations/an-occurrence-overrides-its-type-system-by-system/IFC2X3",
      MODEL ("IFC2X3", BASINS CLASSIFIED), test_an_occurrence_overrides_its_type_system_by_system);
  g_test_add_data_func ("/ifc/associations/an-occurrence-overrides-its-type-system-by-system/IFC4",
                        MODEL ("IFC4", BASINS CLASSIFIED),
                        test_an_occurrence_overrides_its_type_system_by_system);
  g_test_add_func ("/ifc/associations/a-code-that-comes-under-itself-has-no-system",
                   test_a_code_that_comes_under_itself_has_no_system);
  g_test_add_func ("/ifc/associations/own-materials-hide-those-of-the-type",
                   test_own_materials_hide_those_of_the_type);
  return g_test_run ();
}
