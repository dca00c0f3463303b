#include "ids-text.h"

#define WALL ENTITY ("IFCWALL")
#define LENGTH "dataType='IFCLENGTHMEASURE'"
#define CONTAINED "relation='IFCRELCONTAINEDINSPATIALSTRUCTURE'"

/* The first failure's message, or else the summary of a specification that passes or fails. */
typedef struct
{
  const char *applicability;
  const char *requirements;
  const char *outcome;
} Case;

#define PASSES "1 element passes."
#define NONE "The model must have such an element, and has none."

static void
run_cases (const char *model, const Case *cases, gsize n_cases)
{
  g_autoptr (FitDocument) document = open_text (model);

  for (gsize i = 0; i < n_cases; i++)
    {
      g_autoptr (GError) error = NULL;
      g_autoptr (FitIds) ids = try_ids (cases[i].applicability, cases[i].requirements, &error);
      g_autoptr (GPtrArray) results =
          ids != NULL ? fit_ids_validate (ids, document, NULL, &error) : NULL;
      const FitIdsResult *result;

      g_assert_no_error (error);
      g_assert_nonnull (results);
      result = results->pdata[0];
      g_assert_cmpstr (result->failures->len > 0
                           ? ((FitIdsFailure *) result->failures->pdata[0])->message
                           : result->summary,
                       ==, cases[i].outcome);
      g_assert_cmpint (result->has_passed, ==, g_str_equal (cases[i].outcome, PASSES));
    }
}

static void
test_properties_compare_in_si (void)
{
  static const Case cases[] = {
    { WALL, PROPERTY (LENGTH, "S", "Depth", SIMPLE ("value", "0.4")), PASSES },
    { WALL, PROPERTY (LENGTH, "S", "Depth", SIMPLE ("value", "0.400001")), PASSES },
    { WALL, PROPERTY (LENGTH, "S", "Depth", SIMPLE ("value", "0.40001")),
      "S.Depth: found 400 mm. Required: 400.01 mm." },
    { WALL, PROPERTY ("", "S", "Depth", RESTRICTED ("value", XS ("minExclusive", "0.4"))),
      "S.Depth: found 400 mm. Required: more than 400 mm." },
    { WALL, PROPERTY ("", "S", "Depth", RESTRICTED ("value", XS ("fractionDigits", "1"))), PASSES },
    { WALL, PROPERTY ("dataType='IFCREAL'", "S", "Depth", ""),
      "S.Depth: stored as IfcLengthMeasure. Required: IfcReal." },
    { WALL, PROPERTY ("cardinality='prohibited'", "S", "Depth", ""),
      "S.Depth: found 400 mm, which is not allowed." },
    { WALL, PROPERTY ("", "S", "Gone", ""), "S.Gone: not set. Required: any value." },
    { WALL, PROPERTY ("cardinality='optional'", "S", "Gone", SIMPLE ("value", "x")), PASSES },
    { WALL, PROPERTY ("", "S", "Span", RESTRICTED ("value", XS ("minInclusive", "1"))), PASSES },
    { WALL, PROPERTY ("", "S", "Span", RESTRICTED ("value", XS ("maxInclusive", "9"))),
      "S.Span: found 1000 mm, …. Required: at most 9000 mm." },
    { WALL, PROPERTY ("", "S", "Since", RESTRICTED ("value", XS ("minInclusive", "2020-01-01"))),
      PASSES },
    { WALL, PROPERTY ("", "S", "Inherited", SIMPLE ("value", "a/b")), PASSES },
    { WALL,
      PROPERTY ("", "S", "Inherited",
                RESTRICTED ("value", XS ("pattern", "x") XS ("pattern", "a\\/."))),
      PASSES },
    { WALL,
      ATTRIBUTE ("Name", RESTRICTED ("value",
                                     XS ("pattern",
                                         ".*Partition.*|.*Enclosure.*|.*Parapet.*|.*Retaining.*|.*"
                                         "Cladding.*|.*Lining.*|.*Screen.*|.*Barrier.*|.*Wall.*"))),
      PASSES },
    { ENTITY ("IFCMATERIAL"), PROPERTY (LENGTH, "M", "Depth", ""), PASSES },
    { ENTITY ("IFCPROJECT"), PROPERTY (LENGTH, "S", "Depth", ""), PASSES },
    { ENTITY ("IFCBUILDINGSTOREY"), ATTRIBUTE ("Elevation", SIMPLE ("value", "3")), PASSES },
  };

  run_cases (MODEL ("IFC4", MILLIMETRE_PROJECT
                    "#10=IFCWALL('w',$,'Wall',$,$,$,$,$,$);\n"
                    "#11=IFCPROPERTYSET('s',$,'S',$,(#12,#13,#14,#15));\n"
                    "#12=IFCPROPERTYSINGLEVALUE('Depth',$,IFCLENGTHMEASURE(400.),$);\n"
                    "#13=IFCPROPERTYBOUNDEDVALUE('Span',$,$,IFCLENGTHMEASURE(1000.),$,$);\n"
                    "#14=IFCPROPERTYSINGLEVALUE('Since',$,IFCDATE('2024-05-01'),$);\n"
                    "#15=IFCPROPERTYSINGLEVALUE('Inherited',$,$,$);\n"
                    "#16=IFCRELDEFINESBYPROPERTIES('r',$,$,$,(#10,#1),#11);\n"
                    "#20=IFCWALLTYPE('t',$,'Type',$,$,(#21),$,$,$,.SHEAR.);\n"
                    "#21=IFCPROPERTYSET('u',$,'S',$,(#22));\n"
                    "#22=IFCPROPERTYSINGLEVALUE('Inherited',$,IFCLABEL('a/b'),$);\n"
                    "#23=IFCRELDEFINESBYTYPE('v',$,$,$,(#10),#20);\n"
                    "#30=IFCMATERIAL('Brick',$,$);\n"
                    "#31=IFCMATERIALPROPERTIES('M',$,(#12),#30);\n"
                    "#40=IFCBUILDINGSTOREY('b',$,'One',$,$,$,$,$,$,3000.);\n"),
             cases, G_N_ELEMENTS (cases));
}

static void
test_wholes_are_followed (void)
{
  static const Case cases[] = {
    { ENTITY ("IFCDOOR"), PART_OF ("relation='IFCRELVOIDSELEMENT IFCRELFILLSELEMENT'", "IFCWALL"),
      PASSES },
    { ENTITY ("IFCDOOR"), PART_OF ("", "IFCBUILDING"), PASSES },
    { ENTITY ("IFCBEAM"), PART_OF ("", "IFCBUILDINGSTOREY"), PASSES },
    { ENTITY ("IFCBEAM"), PART_OF (CONTAINED, "IFCBUILDINGSTOREY"),
      "Part of: not set. Required: “IFCBUILDINGSTOREY” (located in it)." },
    { WALL, PART_OF (CONTAINED, "IFCWALL"),
      "Part of: found IfcBuildingStorey “One”. Required: “IFCWALL” (located in it)." },
    { WALL, PART_OF ("relation='IFCRELASSIGNSTOGROUP'", "IFCZONE"), PASSES },
    { WALL, PART_OF ("relation='IFCRELNESTS'", "IFCZONE"),
      "Part of: not set. Required: “IFCZONE” (nested in it)." },
    { WALL PART_OF ("", "IFCSITE"), "", NONE },
  };

  run_cases (MODEL ("IFC4", "#1=IFCBUILDING('a',$,$,$,$,$,$,$,$,$,$,$);\n"
                            "#2=IFCBUILDINGSTOREY('b',$,'One',$,$,$,$,$,$,$);\n"
                            "#3=IFCWALL('c',$,$,$,$,$,$,$,$);\n"
                            "#4=IFCOPENINGELEMENT('d',$,$,$,$,$,$,$,$);\n"
                            "#5=IFCDOOR('e',$,$,$,$,$,$,$,$,$,$,$,$);\n"
                            "#6=IFCBEAM('f',$,$,$,$,$,$,$,$);\n"
                            "#7=IFCGROUP('g',$,$,$,$);\n"
                            "#8=IFCZONE('h',$,$,$,$,$);\n"
                            "#10=IFCRELAGGREGATES('i',$,$,$,#1,(#2));\n"
                            "#11=IFCRELCONTAINEDINSPATIALSTRUCTURE('j',$,$,$,(#3),#2);\n"
                            "#12=IFCRELVOIDSELEMENT('k',$,$,$,#3,#4);\n"
                            "#13=IFCRELFILLSELEMENT('l',$,$,$,#4,#5);\n"
                            "#14=IFCRELAGGREGATES('m',$,$,$,#3,(#6));\n"
                            "#15=IFCRELASSIGNSTOGROUP('n',$,$,$,(#3,#8),$,#7);\n"
                            "#16=IFCRELASSIGNSTOGROUP('o',$,$,$,(#7),$,#8);\n"),
             cases, G_N_ELEMENTS (cases));
}

static void
test_ifc2x3_goes_by_types (void)
{
  static const Case cases[] = {
    { ENTITY ("IFCAIRTERMINAL"), KIND ("IFCAIRTERMINAL", "USERDEFINED"), PASSES },
    { ENTITY ("IFCAIRTERMINAL"), KIND ("IFCFLOWTERMINAL", "Nozzle"), PASSES },
    { ENTITY ("IFCAIRTERMINAL"), KIND ("IFCAIRTERMINAL", "GRILLE"),
      "Kind: found “Nozzle”. Required: “Grille” (GRILLE)." },
    { ENTITY ("IFCSANITARYTERMINAL"), "", NONE },
    { ENTITY ("IFCVIBRATIONISOLATOR"), "", PASSES },
    { ENTITY ("IFCSPACEHEATER"), "", PASSES },
    { ENTITY ("IFCAIRTERMINAL"), "<material>" SIMPLE ("value", "Layers") "</material>", PASSES },
    { ENTITY ("IFCAIRTERMINAL"), "<material>" SIMPLE ("value", "Oak") "</material>",
      "Material: found “Layers”, “Steel”. Required: “Oak”." },
    { ENTITY ("IFCAIRTERMINAL"),
      "<classification>" SIMPLE ("value", "22") SIMPLE ("system", "Codes") "</classification>",
      "Classification: found “11” in the system “Codes”. Required: “22” in the system “Codes”." },
    { ENTITY ("IFCMATERIAL"), PROPERTY ("", "Extra", "Grade", ""), PASSES },
    { ATTRIBUTE ("Tag", SIMPLE ("value", "T1")), ENTITY ("IFCWALL"),
      "IFC class: found “IFCFLOWTERMINAL”. Required: “IFCWALL”." },
  };

  run_cases (MODEL ("IFC2X3",
                    "#1=IFCFLOWTERMINAL('a',$,$,$,$,$,$,'T1');\n"
                    "#2=IFCAIRTERMINALTYPE('b',$,'Type',$,$,$,$,$,'Nozzle',.USERDEFINED.);\n"
                    "#3=IFCRELDEFINESBYTYPE('c',$,$,$,(#1),#2);\n"
                    "#4=IFCFLOWTERMINAL('d',$,$,$,$,$,$,$);\n"
                    "#5=IFCEQUIPMENTELEMENT('e',$,$,$,$,$,$,$);\n"
                    "#6=IFCVIBRATIONISOLATORTYPE('f',$,$,$,$,$,$,$,$,.SPRING.);\n"
                    "#7=IFCRELDEFINESBYTYPE('g',$,$,$,(#5),#6);\n"
                    "#8=IFCENERGYCONVERSIONDEVICE('h',$,$,$,$,$,$,$);\n"
                    "#9=IFCSPACEHEATERTYPE('i',$,$,$,$,$,$,$,$,.CONVECTOR.);\n"
                    "#10=IFCRELDEFINESBYTYPE('j',$,$,$,(#8),#9);\n"
                    "#20=IFCMATERIAL('Steel');\n"
                    "#21=IFCMATERIALLAYER(#20,1.,$);\n"
                    "#22=IFCMATERIALLAYERSET((#21),'Layers');\n"
                    "#23=IFCRELASSOCIATESMATERIAL('k',$,$,$,(#2),#22);\n"
                    "#24=IFCEXTENDEDMATERIALPROPERTIES(#20,(#25),$,'Extra');\n"
                    "#25=IFCPROPERTYSINGLEVALUE('Grade',$,IFCLABEL('A'),$);\n"
                    "#30=IFCCLASSIFICATION('x','1',$,'Codes');\n"
                    "#31=IFCCLASSIFICATIONREFERENCE($,'11',$,#30);\n"
                    "#32=IFCCLASSIFICATIONREFERENCE($,'22',$,#30);\n"
                    "#33=IFCRELASSOCIATESCLASSIFICATION('l',$,$,$,(#1),#31);\n"
                    "#34=IFCRELASSOCIATESCLASSIFICATION('m',$,$,$,(#2),#32);\n"),
             cases, G_N_ELEMENTS (cases));
}

static void
test_what_is_not_understood_is_refused (void)
{
  static const char *const cases[][2] = {
    { "<colour/>", "Line 2: IDS 1.0 does not allow “colour” here." },
    { "<attribute/>", "Line 2: IDS 1.0 needs “name” here." },
    { ATTRIBUTE ("Name", "<value>x</value>"), "needs “simpleValue”" },
    { "<material cardinality='maybe'/>", "“maybe” is not a valid value for “cardinality”." },
    { "<material minOccurs='0'/>", "from a draft of IDS" },
    { ENTITY ("IfcWall"), "in capitals: IFCWALL." },
    { PART_OF ("relation='IFCRELX'", "IFCWALL"), "for “relation”" },
    { ATTRIBUTE ("Name", RESTRICTED ("value", XS ("pattern", "(a"))),
      "not a valid XML Schema pattern" },
    { ATTRIBUTE ("Name", RESTRICTED ("value", XS ("minInclusive", "1,5"))), "for “minInclusive”" },
    { ATTRIBUTE ("Name", RESTRICTED ("value", XS ("length", "-1"))), "for “length”" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_null (try_ids (WALL, cases[i][0], &error));
      assert_contains (error->message, cases[i][1]);
    }
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_func ("/check/ids/facets/properties-compare-in-si", test_properties_compare_in_si);
  g_test_add_func ("/check/ids/facets/wholes-are-followed", test_wholes_are_followed);
  g_test_add_func ("/check/ids/facets/ifc2x3-goes-by-types", test_ifc2x3_goes_by_types);
  g_test_add_func ("/check/ids/facets/what-is-not-understood-is-refused",
                   test_what_is_not_understood_is_refused);
  return g_test_run ();
}
