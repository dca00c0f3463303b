/* The rules against the standard, each with a model that breaks it and one that nearly does. */

#include "check/rules/fit-rule.h"
#include "support/test-findings.h"

/* clang-format off */
#define PAN_SET(properties) SET ("Pset_SanitaryTerminalTypeToiletPan", properties)
#define COMMON_SET(properties) SET ("Pset_SanitaryTerminalTypeCommon", properties)
#define AIR_SET(properties) SET ("Pset_AirTerminalTypeCommon", properties)
#define TANK_SET(properties) SET ("Pset_SanitaryTerminalTypeCistern", properties)
#define PRODUCT(kind, sets) MILLIMETRE_PROJECT FIXTURE (10, "T", "(" sets ")", kind)
#define WC(sets) PRODUCT ("TOILETPAN", sets)
#define TANK(properties) PRODUCT ("CISTERN", TANK_SET (properties))
#define VENT(sets) MILLIMETRE_PROJECT DIFFUSER (10, "T", "(" sets ")")
#define HAND_RINSE(width) PRODUCT ("WASHHANDBASIN", \
  SET ("Pset_SanitaryTerminalTypeWashHandBasin", CHOICE ("WashHandBasinType", "HANDRINSE") "," width))
#define LENGTH(name, mm) SINGLE (name, "IFCPOSITIVELENGTHMEASURE(" mm ")")
#define LEVEL(mm) LENGTH ("SpilloverLevel", mm)
#define LITRES(number) "IFCVOLUMEMEASURE(0.00" number ")"
#define FLUSH(upper, lower, point) "{IFCPROPERTYBOUNDEDVALUE('FlushRate',$," upper "," lower ",$," point ")}"
#define SECOND_PROJECT(prefix) \
  "#4=IFCPROJECT('second',$,'Second',$,$,$,$,$,{IFCUNITASSIGNMENT(({IFCSIUNIT(*,.LENGTHUNIT.," prefix ",.METRE.)}))});\n"
#define OTHER(id) "#11=IFCSANITARYTERMINALTYPE('" id "',$,'Other',$,$,$,$,$,$,.SINK.);\n"

typedef struct
{
  const char *name;
  const char *schema;
  const char *records;
  const char *faults;
  const char *near_miss; /* records without any, unless it is NULL */
} Case;

static const Case cases[] = {
  { "unknown-choice", "IFC4", WC (PAN_SET (CHOICE ("PanMounting", "CEILING"))),
    "error unknown-choice on PanMounting", WC (PAN_SET (CHOICE ("PanMounting", "OTHER"))) },
  { "unknown-kind", "IFC4", MILLIMETRE_PROJECT FIXTURE (10, "T", "$", "JACUZZI"),
    "error unknown-choice on PredefinedType", MILLIMETRE_PROJECT FIXTURE (10, "T", "$", "NOTDEFINED") },
  { "invalid-value", "IFC4", TANK (SINGLE ("IsSingleFlush", "IFCLABEL('perhaps')")),
    "error invalid-value on IsSingleFlush", TANK (SINGLE ("IsSingleFlush", "$")) },
  { "no-unit", "IFC4", WC (PAN_SET (SINGLE ("SpilloverLevel", "IFCREAL(1.3)"))),
    "error no-unit on SpilloverLevel", VENT (AIR_SET (SINGLE ("AirDiffusionPerformanceIndex", "IFCREAL(1.3)"))) },
  { "out-of-range", "IFC4", WC (PAN_SET (LEVEL ("0."))),
    "error out-of-range on SpilloverLevel", VENT (AIR_SET (SINGLE ("ThrowLength", "IFCLENGTHMEASURE(0.)"))) },
  { "limits-the-wrong-way-round", "IFC4", TANK (FLUSH (LITRES ("3"), LITRES ("6"), "$")),
    "error out-of-range on FlushRate", TANK (FLUSH (LITRES ("6"), LITRES ("6"), "$")) },
  { "duplicate-id", "IFC4", WC (PAN_SET (LEVEL ("400."))) OTHER ("id10"),
    "error duplicate-id", WC (PAN_SET (LEVEL ("400."))) OTHER ("ID10") },
  { "conflicting-units", "IFC4", WC (PAN_SET (LEVEL ("400."))) SECOND_PROJECT ("$"),
    "error conflicting-units", WC (PAN_SET (LEVEL ("400."))) SECOND_PROJECT (".MILLI.") },
  { "wrong-kind", "IFC4", WC (PAN_SET (SINGLE ("PanMounting", "IFCLABEL('WALLHUNG')"))),
    "warning wrong-kind on PanMounting, rewrite", WC (PAN_SET (CHOICE ("PanMounting", "WALLHUNG"))) },
  { "wrong-type", "IFC4", WC (PAN_SET (SINGLE ("SpilloverLevel", "IFCLENGTHMEASURE(400.)"))),
    "warning wrong-type on SpilloverLevel, rewrite", WC (PAN_SET (LEVEL ("400."))) },
  { "what-is-out-of-range-is-not-rewritten", "IFC4", WC (PAN_SET (SINGLE ("SpilloverLevel", "IFCLENGTHMEASURE(-400.)"))),
    "error out-of-range on SpilloverLevel; warning wrong-type on SpilloverLevel" },
  { "choice-spelling", "IFC2X3", WC (PAN_SET (CHOICE ("PanMounting", "WALLHUNG"))),
    "warning choice-spelling on PanMounting, rewrite", WC (PAN_SET (CHOICE ("PanMounting", "WallHung"))) },
  { "duplicate", "IFC4", WC (PAN_SET (LEVEL ("400.") "," LEVEL ("400."))),
    "warning duplicate on SpilloverLevel, merge", WC (PAN_SET (LEVEL ("400.")) "," SET ("Exporter", LEVEL ("400."))) },
  { "copies-that-differ-are-not-merged", "IFC4", WC (PAN_SET (LEVEL ("400.")) "," PAN_SET (LEVEL ("410."))),
    "warning duplicate on SpilloverLevel", WC (SET ("Exporter", LEVEL ("400.") "," LEVEL ("410."))) },
  { "other-version-name", "IFC4X3_ADD2", VENT (AIR_SET (CHOICE ("Shape", "ROUND"))),
    "warning other-version-name on Shape, rename", VENT (AIR_SET (CHOICE ("AirTerminalShape", "ROUND"))) },
  { "retired-property", "IFC4", WC (PAN_SET (LENGTH ("NominalWidth", "360."))),
    "warning retired-property on NominalWidth, move", WC (COMMON_SET (LENGTH ("NominalWidth", "360."))) },
  { "a-retired-material-has-nowhere-to-go", "IFC4", WC (PAN_SET (SINGLE ("PanMaterial", "IFCLABEL('China')"))),
    "warning retired-property on PanMaterial", WC (SET ("Exporter", SINGLE ("PanMaterial", "IFCLABEL('China')"))) },
  { "a-retired-value-is-not-moved-onto-another", "IFC4",
    WC (PAN_SET (LENGTH ("NominalWidth", "360.")) "," COMMON_SET (LENGTH ("NominalWidth", "380."))),
    "warning retired-property on NominalWidth" },
  { "a-retired-value-is-not-moved-from-another-kind", "IFC4", WC (TANK_SET (SINGLE ("CisternColor", "IFCTEXT('White')"))),
    "warning retired-property on CisternColor; warning set-does-not-apply on CisternColor" },
  { "a-retired-value-may-be-implausible", "IFC4", WC (PAN_SET (LENGTH ("NominalWidth", "0.36"))),
    "warning retired-property on NominalWidth, move; warning implausible-value on NominalWidth" },
  { "a-retired-value-breaks-the-rules-of-the-trade", "IFC4", HAND_RINSE (LENGTH ("NominalWidth", "600.")),
    "warning retired-property on NominalWidth, move; warning hand-rinse-width on NominalWidth" },
  { "but-not-in-another-measure", "IFC4", HAND_RINSE (SINGLE ("NominalWidth", "IFCMASSMEASURE(600.)")),
    "warning retired-property on NominalWidth" },
  { "not-in-this-version", "IFC4", VENT (AIR_SET (SINGLE ("Weight", "IFCMASSMEASURE(2.)"))),
    "warning not-in-this-version on Weight", VENT (AIR_SET (SINGLE ("Heft", "IFCMASSMEASURE(2.)"))) },
  { "another-kinds-set-is-told-once", "IFC4", PRODUCT ("SINK", PAN_SET (CHOICE ("PanMounting", "OTHER") "," LEVEL ("400."))),
    "warning set-does-not-apply on PanMounting", PRODUCT ("NOTDEFINED", PAN_SET (LEVEL ("400."))) },
  { "another-familys-set", "IFC4", PRODUCT ("NOTDEFINED", AIR_SET (CHOICE ("Shape", "ROUND"))),
    "warning set-does-not-apply on Shape", VENT (AIR_SET (CHOICE ("Shape", "ROUND"))) },
  { "an-occurrences-set-on-a-type", "IFC4", VENT (SET ("Pset_AirTerminalOccurrence", CHOICE ("Location", "FLOOR"))),
    "warning set-does-not-apply on Location",
    "#10=IFCAIRTERMINAL('t',$,'T',$,$,$,$,$,.DIFFUSER.);\n"
    "#11=IFCRELDEFINESBYPROPERTIES('r',$,$,$,(#10)," SET ("Pset_AirTerminalOccurrence", CHOICE ("Location", "FLOOR")) ");\n" },
  { "another-shapes-set", "IFC2X3",
    VENT (AIR_SET (CHOICE ("Shape", "ROUND")) "," SET ("Pset_AirTerminalTypeSlot", LENGTH ("SlotWidth", "20."))),
    "warning set-does-not-apply on SlotWidth",
    VENT (AIR_SET (CHOICE ("Shape", "SLOT")) "," SET ("Pset_AirTerminalTypeSlot", LENGTH ("SlotWidth", "20."))) },
  { "set-point-above-its-range", "IFC4", TANK (FLUSH (LITRES ("6"), LITRES ("3"), LITRES ("61"))),
    "warning set-point-outside-range on FlushRate", TANK (FLUSH (LITRES ("6"), LITRES ("3"), LITRES ("6"))) },
  { "set-point-below-its-range-in-any-set", "IFC4", WC (SET ("Exporter", FLUSH ("$", LITRES ("3"), LITRES ("29")))),
    "warning set-point-outside-range on FlushRate", WC (SET ("Exporter", FLUSH (LITRES ("3"), "$", LITRES ("29")))) },
  { "only-a-known-field-is-implausible", "IFC4", WC (PAN_SET (LEVEL ("0.4"))),
    "warning implausible-value on SpilloverLevel", WC (SET ("Exporter", LEVEL ("0.4"))) },
};

static const char inheriting[] =
  WC (PAN_SET (CHOICE ("PanMounting", "CEILING"))) SECOND_PROJECT ("$") OTHER ("id10")
  INSTALLED (20, "IFCSANITARYTERMINAL", "Left", "#10");
/* clang-format on */

static void
check_labels_and_fixes (FitDocument *document)
{
  g_autoptr (FitForm) form = fit_form_new (document, find_terminal (document, "T"));
  g_autoptr (GPtrArray) findings = fit_check_form (document, form, &(FitTally){ 0 });

  for (guint i = 0; i < findings->len; i++)
    {
      const FitFinding *finding = findings->pdata[i];

      g_assert_cmpstr (fit_rule_get_label (finding->rule), !=, finding->rule);
      g_assert_true (finding->fix == FIT_FIX_NONE ||
                     g_strv_contains (fit_rule_list_fixable (), finding->rule));
    }
}

static void
try_case (gconstpointer data)
{
  const Case *given = data;
  g_autoptr (FitDocument) document = open_nested (given->schema, given->records);
  g_autoptr (FitDocument) sound =
      given->near_miss != NULL ? open_nested (given->schema, given->near_miss) : NULL;

  assert_text (describe_faults (document, "T"), given->faults);
  check_labels_and_fixes (document);
  if (sound != NULL)
    assert_text (describe_faults (sound, "T"), "");
}

static void
test_an_occurrence_repeats_nothing_of_its_type_or_file (void)
{
  g_autoptr (FitDocument) document = open_nested ("IFC4", inheriting);

  assert_text (describe_faults (document, "T"),
               "error duplicate-id; error conflicting-units; error unknown-choice on PanMounting");
  assert_text (describe_faults (document, "Left"), "");
}

static void
test_each_of_two_namesakes_names_the_other (void)
{
  g_autoptr (FitDocument) document = open_nested ("IFC4", inheriting);
  g_autofree char *first = read_message (document, "T");
  g_autofree char *second = read_message (document, "Other");

  assert_contains (first, "“Other” has the same GlobalId");
  assert_contains (second, "“T” has the same GlobalId");
}

static char *
explain (const char *records)
{
  g_autoptr (FitDocument) document = open_nested ("IFC4", records);

  return read_message (document, "T");
}

static void
test_another_versions_property_comes_with_advice (void)
{
  assert_text (explain (WC (PAN_SET (LENGTH ("NominalWidth", "360.")))),
               "IFC4 retired this property, so other programs may not find it. "
               "Move it to “Nominal width” under “General”.");
  assert_text (explain (VENT (AIR_SET (SINGLE ("Weight", "IFCMASSMEASURE(2.)")))),
               "IFC4 does not have this property in this set, so other programs may not find it. "
               "Clear it unless somebody relies on it.");
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *path = g_strconcat ("/check/standard/", cases[i].name, NULL);

      g_test_add_data_func (path, &cases[i], try_case);
    }
  g_test_add_func ("/check/standard/an-occurrence-repeats-nothing-of-its-type-or-file",
                   test_an_occurrence_repeats_nothing_of_its_type_or_file);
  g_test_add_func ("/check/standard/each-of-two-namesakes-names-the-other",
                   test_each_of_two_namesakes_names_the_other);
  g_test_add_func ("/check/standard/another-versions-property-comes-with-advice",
                   test_another_versions_property_comes_with_advice);
  return g_test_run ();
}
