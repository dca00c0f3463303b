/* The rules of the trade and of plausibility, each with values that break it and a near miss. */

#include "check/rules/fit-rule.h"
#include "support/test-findings.h"

#define BIDET "Pset_SanitaryTerminalTypeBidet."
#define COMMON "Pset_SanitaryTerminalTypeCommon."
#define SINK "Pset_SanitaryTerminalTypeSink."
#define FLOW "Pset_AirTerminalOccurrence.AirFlowRate="

/* clang-format off */
static const char products[] =
  MILLIMETRE_PROJECT
  FIXTURE (10, "Tank", "$", "CISTERN") FIXTURE (11, "Basin", "$", "WASHHANDBASIN")
  FIXTURE (12, "Sink", "$", "SINK") FIXTURE (13, "Bidet", "$", "BIDET")
  FIXTURE (14, "Urinal", "$", "URINAL") FIXTURE (15, "WC", "$", "TOILETPAN")
  DIFFUSER (16, "Vent", "$")
  INSTALLED (20, "IFCAIRTERMINAL", "Outlet", "#16") INSTALLED (21, "IFCSANITARYTERMINAL", "Left", "#10");

static const char old_products[] =
  MILLIMETRE_PROJECT FIXTURE (11, "Basin", "$", "WASHHANDBASIN") DIFFUSER (16, "Vent", "$");

typedef struct
{
  const char *rule;
  const char *field; /* that the finding is on */
  const char *terminal;
  const char *breach; /* assignments */
  const char *remedies[3]; /* each of them alone ends the finding */
} Case;

static const Case cases[] = {
  { "single-flush", "FlushRate", "Tank", CISTERN "IsSingleFlush=true\n" CISTERN "FlushRate=5.9..6 l",
    { CISTERN "FlushRate=5.999999999..6 l", CISTERN "FlushRate=..6 l", CISTERN "IsSingleFlush=" } },
  { "dual-flush", "FlushRate", "Tank", CISTERN "IsSingleFlush=false\n" CISTERN "FlushRate=6..6 l",
    { CISTERN "FlushRate=5.9..6 l", CISTERN "FlushRate=6.. l", CISTERN "IsSingleFlush=true" } },
  { "flush-valve-rate", "FlushRate", "Tank", CISTERN "CisternHeight=None\n" CISTERN "FlushRate=3..6 l",
    { CISTERN "FlushRate=6..6 l", CISTERN "CisternHeight=NotKnown" } },
  { "flush-valve-capacity", "CisternCapacity", "Tank", CISTERN "CisternHeight=None\n" CISTERN "CisternCapacity=1 l",
    { CISTERN "CisternCapacity=0 l", CISTERN "CisternHeight=LowLevel" } },
  { "flush-exceeds-capacity", "FlushRate", "Tank", CISTERN "FlushRate=3..6.1 l\n" CISTERN "CisternCapacity=6 l",
    { CISTERN "FlushRate=3..6 l", CISTERN "CisternCapacity=0 l", CISTERN "CisternCapacity=" } },
  { "sensor-flush", "IsAutomaticFlush", "Tank", CISTERN "FlushType=Sensor\n" CISTERN "IsAutomaticFlush=false",
    { CISTERN "IsAutomaticFlush=true", CISTERN "IsAutomaticFlush=", CISTERN "FlushType=Push" } },
  { "hand-rinse-mounting", "Mounting", "Basin", BASIN "WashHandBasinType=HandRinse\n" BASIN "Mounting=Pedestal",
    { BASIN "Mounting=WallHung", BASIN "Mounting=Other", BASIN "WashHandBasinType=Hospital" } },
  { "hand-rinse-width", "NominalWidth", "Basin", BASIN "WashHandBasinType=HandRinse\n" COMMON "NominalWidth=501 mm",
    { COMMON "NominalWidth=500.000001 mm", BASIN "WashHandBasinType=Hospital" } },
  { "mounting-offset", "MountingOffset", "Basin", BASIN "Mounting=WallHung\n" BASIN "MountingOffset=-5 mm",
    { BASIN "MountingOffset=0 mm", BASIN "Mounting=CounterTop" } },
  { "mounting-offset", "MountingOffset", "Sink", SINK "Mounting=BackToWall\n" SINK "MountingOffset=5 mm",
    { SINK "MountingOffset=0 mm", SINK "Mounting=CounterTop" } },
  { "bidet-mounting", "Mounting", "Bidet", BIDET "Mounting=WallHung; CounterTop", { BIDET "Mounting=WallHung" } },
  { "urinal-mounting", "Mounting", "Urinal", URINAL "UrinalType=Trough\n" URINAL "Mounting=Pedestal",
    { URINAL "Mounting=WallHung", URINAL "UrinalType=Stall", URINAL "UrinalType=Slab" } },
  { "urinal-mounting", "Mounting", "Urinal", URINAL "UrinalType=Stall\n" URINAL "Mounting=WallHung",
    { URINAL "Mounting=BackToWall", URINAL "UrinalType=Bowl", URINAL "UrinalType=Slab" } },
  { "urinal-mounting", "Mounting", "Urinal", URINAL "UrinalType=Slab\n" URINAL "Mounting=CounterTop",
    { URINAL "UrinalType=Other" } },
  { "squat-mounting", "PanMounting", "WC", PAN "ToiletPanType=Squat\n" PAN "PanMounting=WallHung",
    { PAN "PanMounting=Pedestal", PAN "ToiletPanType=WashDown" } },
  { "slot-proportions", "SlotLength", "Vent", AIR "Shape=Slot\n" AIR "SlotWidth=20 mm\n" AIR "SlotLength=200 mm",
    { AIR "SlotLength=201 mm", AIR "SlotWidth=", AIR "Shape=Rectangular" } },
  { "flow-control-curve", "AirFlowrateVersusFlowControlElement", "Vent",
    AIR "FlowControlType=None\n" AIR "AirFlowrateVersusFlowControlElement=100 m3/h:0.5", { AIR "FlowControlType=Damper" } },
  { "diffusion-index", "AirDiffusionPerformanceIndex", "Vent", AIR "AirDiffusionPerformanceIndex=100.1",
    { AIR "AirDiffusionPerformanceIndex=100" } },
  { "diffusion-index", "AirDiffusionPerformanceIndex", "Vent", AIR "AirDiffusionPerformanceIndex=-0.1",
    { AIR "AirDiffusionPerformanceIndex=0" } },
  { "air-flow-range", "AirFlowRate", "Outlet", AIR "AirFlowrateRange=100..200 m3/h\n" FLOW "201 m3/h",
    { FLOW "200 m3/h", FLOW "-150 m3/h", AIR "AirFlowrateRange=100.. m3/h" } },
  { "air-flow-range", "AirFlowRate", "Outlet", AIR "AirFlowrateRange=100..200 m3/h\n" FLOW "99 m3/h",
    { FLOW "100 m3/h", FLOW "0 m3/h", AIR "AirFlowrateRange=0..0 m3/h" } },
  { "implausible-value", "SpilloverLevel", "WC", PAN "SpilloverLevel=3001 mm", { PAN "SpilloverLevel=3000 mm" } },
  { "implausible-value", "SpilloverLevel", "WC", PAN "SpilloverLevel=4.9 mm", { PAN "SpilloverLevel=5 mm" } },
  { "implausible-value", "FlushRate", "Tank", CISTERN "FlushRate=3..6000 l", { CISTERN "FlushRate=0..50 l" } },
  { "implausible-value", "TemperatureRange", "Vent", AIR "TemperatureRange=0..300 K", { AIR "TemperatureRange=-60..0 °C" } },
  { "implausible-value", "CoreSetVertical", "Vent", AIR "CoreSetVertical=45 rad", { AIR "CoreSetVertical=-45 deg" } },
};

/* IFC2X3 keeps these values in other sets, or under other names. */
static const Case old_cases[] = {
  { "hand-rinse-width", "NominalWidth", "Basin", BASIN "WashHandBasinType=HandRinse\n" BASIN "NominalWidth=20 in",
    { BASIN "NominalWidth=19 in" } },
  { "hand-rinse-mounting", "WashHandBasinMounting", "Basin",
    BASIN "WashHandBasinType=HandRinse\n" BASIN "Mounting=CounterTop", { BASIN "Mounting=WallHung" } },
  { "slot-proportions", "SlotLength", "Vent", AIR "Shape=Slot\n" AIR "SlotWidth=20 mm\n" AIR "SlotLength=200 mm",
    { AIR "SlotWidth=19 mm" } },
};
/* clang-format on */

static void
try_case (FitDocument *document, const Case *given)
{
  g_autofree char *expected = g_strdup_printf ("warning %s on %s", given->rule, given->field);

  g_assert_cmpstr (fit_rule_get_label (given->rule), !=, given->rule);
  edit (document, given->terminal, given->breach);
  assert_text (describe_faults (document, given->terminal), expected);
  for (gsize i = 0; i < G_N_ELEMENTS (given->remedies) && given->remedies[i] != NULL; i++)
    {
      edit (document, given->terminal, given->remedies[i]);
      assert_text (describe_faults (document, given->terminal), "");
      fit_document_undo (document);
      assert_text (describe_faults (document, given->terminal), expected);
    }
}

static void
try_in_ifc4 (gconstpointer given)
{
  g_autoptr (FitDocument) document = open_nested ("IFC4", products);

  try_case (document, given);
}

static void
try_in_ifc2x3 (gconstpointer given)
{
  g_autoptr (FitDocument) document = open_nested ("IFC2X3", old_products);

  try_case (document, given);
}

static void
add_cases (const char *version, const Case *given, gsize n_cases, GTestDataFunc test)
{
  for (gsize i = 0; i < n_cases; i++)
    {
      g_autofree char *path = g_strdup_printf ("/check/trade/%s/%zu-%s", version, i, given[i].rule);

      g_test_add_data_func (path, &given[i], test);
    }
}

static void
test_an_occurrence_has_only_the_findings_that_it_causes (void)
{
  g_autoptr (FitDocument) document = open_nested ("IFC4", products);

  edit (document, "Tank", CISTERN "IsSingleFlush=true\n" CISTERN "FlushRate=3..6 l");
  assert_text (describe_faults (document, "Left"), "");
  edit (document, "Tank", CISTERN "IsSingleFlush=false");
  edit (document, "Left", CISTERN "IsSingleFlush=true");
  assert_text (describe_faults (document, "Tank"), "");
  assert_text (describe_faults (document, "Left"), "warning single-flush on FlushRate");
  edit (document, "Left", CISTERN "IsSingleFlush=\n" CISTERN "CisternCapacity=5 l");
  assert_text (describe_faults (document, "Left"), "warning flush-exceeds-capacity on FlushRate");
}

static void
test_a_number_without_a_unit_breaks_no_rule_of_the_trade (void)
{
  /* clang-format off */
  g_autoptr (FitDocument) document = open_nested ("IFC4",
    FIXTURE (10, "Basin", "("
      SET ("Pset_SanitaryTerminalTypeWashHandBasin", CHOICE ("WashHandBasinType", "HANDRINSE")) ","
      SET ("Pset_SanitaryTerminalTypeCommon", SINGLE ("NominalWidth", "IFCREAL(1.5)")) ")", "WASHHANDBASIN"));
  /* clang-format on */

  assert_text (describe_faults (document, "Basin"), "error no-unit on NominalWidth");
}

static char *
explain (const char *terminal, const char *assignment)
{
  g_autoptr (FitDocument) document = open_nested ("IFC4", products);
  g_autofree char *message = NULL;

  edit (document, terminal, assignment);
  message = read_message (document, terminal);
  return g_strndup (message, strstr (message, ". ") - message);
}

static void
test_the_unit_that_was_meant_is_named (void)
{
  assert_text (explain ("Tank", CISTERN "CisternCapacity=6 m3"),
               "6 m³ is not plausible here; 6 l was probably meant");
  assert_text (explain ("WC", PAN "SpilloverLevel=0.4 mm"),
               "0.4 mm is not plausible here; 0.4 m was probably meant");
  assert_text (explain ("Vent", AIR "TemperatureRange=16..26 K"),
               "16 K is not plausible here; 16 °C was probably meant");
  /* As metres, this would be a number that nobody types. */
  assert_text (explain ("WC", PAN "SpilloverLevel=415 in"),
               "415 in is not plausible here; 415 mm was probably meant");
  assert_text (explain ("Vent", AIR "CoreSetVertical=90000 deg"), "90000° is not plausible here");
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  add_cases ("ifc4", cases, G_N_ELEMENTS (cases), try_in_ifc4);
  add_cases ("ifc2x3", old_cases, G_N_ELEMENTS (old_cases), try_in_ifc2x3);
  g_test_add_func ("/check/trade/an-occurrence-has-only-the-findings-that-it-causes",
                   test_an_occurrence_has_only_the_findings_that_it_causes);
  g_test_add_func ("/check/trade/a-number-without-a-unit-breaks-no-rule-of-the-trade",
                   test_a_number_without_a_unit_breaks_no_rule_of_the_trade);
  g_test_add_func ("/check/trade/the-unit-that-was-meant-is-named",
                   test_the_unit_that_was_meant_is_named);
  return g_test_run ();
}
