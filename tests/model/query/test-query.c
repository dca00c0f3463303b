#include "model/edit/fit-edit.h"
#include "model/form/fit-fact.h"
#include "model/query/fit-column-names.h"
#include "model/query/fit-end-date.h"
#include "model/query/fit-query-runner.h"
#include "schema/fit-date.h"
#include "support/test-model.h"

#define FLOW "Pset_AirTerminalOccurrence.AirFlowRate"
#define FLOW_TYPE "Pset_AirTerminalOccurrence.AirflowType"
#define LEVEL "Pset_SanitaryTerminalTypeToiletPan.SpilloverLevel"

/* The toilets A and B of the type WC and C of none, and the air terminals D to G of the type Swirl.
 * Both storeys have a room "1 Office". D is in two systems. */
static const char office[] =
    MODEL ("IFC4", MILLIMETRE_PROJECT
           "#4=IFCBUILDINGSTOREY('s1',$,'Upper',$,$,$,$,$,$,3000.);\n"
           "#5=IFCBUILDINGSTOREY('s0',$,'Zero',$,$,$,$,$,$,0.);\n"
           "#6=IFCSPACE('r1',$,'1',$,$,$,$,'Office',$,$,$);\n"
           "#7=IFCSPACE('r0',$,'1',$,$,$,$,'Office',$,$,$);\n"
           "#8=IFCRELAGGREGATES('a1',$,$,$,#4,(#6));\n"
           "#9=IFCRELAGGREGATES('a0',$,$,$,#5,(#7));\n"
           "#10=IFCSANITARYTERMINALTYPE('wc',$,'WC',$,$,$,$,$,$,.TOILETPAN.);\n"
           "#11=IFCAIRTERMINALTYPE('sw',$,'Swirl',$,$,$,$,$,$,.DIFFUSER.);\n"
           "#20=IFCSANITARYTERMINAL('a',$,'A',$,$,$,$,$,$);\n"
           "#21=IFCSANITARYTERMINAL('b',$,'B',$,$,$,$,$,$);\n"
           "#22=IFCSANITARYTERMINAL('c',$,'C',$,$,$,$,$,$);\n"
           "#23=IFCAIRTERMINAL('d',$,'D',$,$,$,$,$,$);\n"
           "#24=IFCAIRTERMINAL('e',$,'E',$,$,$,$,$,$);\n"
           "#25=IFCAIRTERMINAL('f',$,'F',$,$,$,$,$,$);\n"
           "#26=IFCAIRTERMINAL('g',$,'G',$,$,$,$,$,$);\n"
           "#30=IFCRELDEFINESBYTYPE('t0',$,$,$,(#20,#21),#10);\n"
           "#31=IFCRELDEFINESBYTYPE('t1',$,$,$,(#23,#24,#25,#26),#11);\n"
           "#32=IFCRELCONTAINEDINSPATIALSTRUCTURE('c1',$,$,$,(#20,#25),#6);\n"
           "#33=IFCRELCONTAINEDINSPATIALSTRUCTURE('c0',$,$,$,(#23,#24),#7);\n"
           "#34=IFCRELCONTAINEDINSPATIALSTRUCTURE('c2',$,$,$,(#26),#5);\n"
           "#40=IFCDISTRIBUTIONSYSTEM('y0',$,'AHU',$,$,$,.VENTILATION.);\n"
           "#41=IFCDISTRIBUTIONSYSTEM('y1',$,'Smoke',$,$,$,.VENTILATION.);\n"
           "#42=IFCRELASSIGNSTOGROUP('g0',$,$,$,(#23,#24),$,#40);\n"
           "#43=IFCRELASSIGNSTOGROUP('g1',$,$,$,(#23),$,#41);\n"
           "#50=IFCPROPERTYSINGLEVALUE('Checked',$,IFCLABEL('31.03.2026'),$);\n"
           "#51=IFCPROPERTYSINGLEVALUE('a<b=c',$,IFCLABEL('x>y'),$);\n"
           "#52=IFCPROPERTYSINGLEVALUE('Size',$,IFCLABEL('100'),$);\n"
           "#53=IFCPROPERTYSET('p0',$,'Own',$,(#50,#51,#52));\n"
           "#54=IFCRELDEFINESBYPROPERTIES('q0',$,$,$,(#20),#53);\n"
           "#55=IFCPROPERTYSINGLEVALUE('Checked',$,IFCLABEL('2025-12-01T08:00:00'),$);\n"
           "#56=IFCPROPERTYSINGLEVALUE('Size',$,IFCINTEGER(20),$);\n"
           "#57=IFCPROPERTYSET('p1',$,'Own',$,(#55,#56));\n"
           "#58=IFCRELDEFINESBYPROPERTIES('q1',$,$,$,(#21),#57);\n"
           "#60=IFCPROPERTYSINGLEVALUE('AirFlowRate',$,IFCREAL(1.5),$);\n"
           "#61=IFCPROPERTYSET('p2',$,'Pset_AirTerminalOccurrence',$,(#60));\n"
           "#62=IFCRELDEFINESBYPROPERTIES('q2',$,$,$,(#26),#61);\n");

static const FitNotation metric = { 0 };

static GDate
day (const char *iso)
{
  GDate date = { 0 };

  g_assert_true (fit_date_from_iso (iso, &date));
  return date;
}

static FitAnswer *
answer (FitDocument *document, const FitQuery *query, const char *summed)
{
  GDate today = day ("2027-06-15");
  g_autoptr (FitQueryRunner) runner = fit_query_runner_new (document, query, &metric, &today);
  g_autoptr (FitGridColumn) column =
      summed != NULL ? fit_column_names_find (document, summed, &metric, NULL) : NULL;

  if (summed != NULL)
    fit_query_runner_add_sum (runner, column);
  return fit_query_runner_run (runner, NULL, NULL);
}

static char *
name_rows (const FitGroup *group)
{
  GString *names = g_string_new (NULL);

  for (guint i = 0; i < group->rows->len; i++)
    g_string_append (names, ((FitTerminal *) group->rows->pdata[i])->name);
  return g_string_free (names, FALSE);
}

static char *
rows_of (FitDocument *document, const FitQuery *query)
{
  g_autoptr (FitAnswer) found = answer (document, query, NULL);

  return name_rows (&found->all);
}

/* Takes @condition. */
static char *
rows_meeting (FitDocument *document, FitCondition *condition)
{
  g_autoptr (FitQuery) query = fit_query_new ();

  query->installed = TRUE;
  g_ptr_array_add (query->conditions, condition);
  return rows_of (document, query);
}

static FitCondition *
parse (FitDocument *document, const char *text, GError **error)
{
  g_autoptr (FitGridColumn) column = NULL;
  g_autofree char *name = NULL;

  return fit_column_names_parse_condition (document, text, &metric, &column, &name, error);
}

/* @cases has each condition, and then the names of the installed terminals that meet it. */
static void
check_cases (FitDocument *document, const char *const *cases)
{
  for (; *cases != NULL; cases += 2)
    {
      g_autoptr (GError) error = NULL;
      FitCondition *condition = parse (document, cases[0], &error);
      g_autofree char *rows = NULL;

      g_assert_no_error (error);
      rows = rows_meeting (document, condition);
      check_text_at (__FILE__, __LINE__, g_str_equal (rows, cases[1]), cases[0], "gave", rows);
    }
}

#define assert_cases(document, ...) check_cases (document, (const char *[]){ __VA_ARGS__, NULL })

static char *
groups_of (FitDocument *document, FitGroupBy group_by, const char *summed)
{
  g_autoptr (FitQuery) query = fit_query_new ();
  g_autoptr (FitAnswer) found = NULL;
  GString *text = g_string_new (NULL);

  query->installed = TRUE;
  query->group_by = group_by;
  found = answer (document, query, summed);
  for (guint i = 0; i <= found->groups->len; i++)
    {
      const FitGroup *group = i < found->groups->len ? found->groups->pdata[i] : &found->all;
      g_autofree char *rows = name_rows (group);
      g_autofree char *sum =
          summed != NULL ? fit_sum_describe (group->sums, &metric) : g_strdup ("");

      g_string_append_printf (text, "%s/%s/%s/%s\n", group->name, group->note, rows, sum);
    }
  return g_string_free (text, FALSE);
}

static char *
show (FitDocument *document, const char *terminal, const char *key)
{
  g_autoptr (FitGridColumn) column = fit_grid_column_new_for_key (document, key, &metric);
  g_auto (FitRow) row = { document, find_terminal (document, terminal) };
  FitGridCell cell = fit_grid_cell_read_row (&row, column);
  g_autofree char *text = fit_grid_cell_format (&cell, &metric, FALSE);

  return g_strconcat (text, cell.state == FIT_CELL_DERIVED ? " derived" : "", NULL);
}

static gboolean
type_into (FitDocument *document, const char *terminal, const char *key, const char *text)
{
  g_autoptr (FitGridColumn) column = fit_grid_column_new_for_key (document, key, &metric);
  g_auto (FitRow) row = { document, find_terminal (document, terminal) };
  FitGridCell cell = fit_grid_cell_read_row (&row, column);
  g_autoptr (FitValue) value = NULL;

  return fit_grid_cell_check_editable (&cell, NULL) &&
         fit_value_parse (&cell.field->spec, text, &metric, &value, NULL) &&
         fit_edit_set (document, row.terminal, cell.field, value, NULL);
}

static void
test_measures_compare_in_any_unit (void)
{
  g_autoptr (FitDocument) document = open_text (office);

  edit (document, "WC", LEVEL "=400 mm");
  edit (document, "B", LEVEL "=0.45 m");
  edit (document, "D", FLOW "=100 m3/h");
  assert_cases (document, LEVEL "=15.748 in", "A", LEVEL "=401 mm", "", LEVEL ">15.748 in", "B",
                LEVEL ">=15.748 in", "AB", LEVEL "<450 mm", "A", LEVEL "<=45 cm", "AB",
                LEVEL "!=400mm", "BCDEFG", FLOW "=27.7778 l/s", "D");
  /* The 1.5 of G has no known unit, and a field that does not apply is not missing. */
  assert_cases (document, FLOW ">1 m3/h", "D", FLOW "=1.5 m3/s", "", FLOW "=", "EF",
                FLOW "!=", "DG");
}

static void
test_ranges_choices_answers_and_periods_compare (void)
{
  g_autoptr (FitDocument) document = open_text (office);

  edit (document, "D", AIR "AirFlowrateRange=100..300 m3/h\n" AIR "HasIntegralControl=true");
  edit (document, "E", AIR "AirFlowrateRange=..150 m3/h\n" AIR "HasIntegralControl=false");
  assert_cases (document, AIR "AirFlowrateRange=120 m3/h", "DE", AIR "AirFlowrateRange=200 m3/h",
                "D", AIR "AirFlowrateRange=100..300 m3/h", "D", AIR "AirFlowrateRange=..150 m3/h",
                "E", AIR "AirFlowrateRange<200 m3/h", "E", AIR "AirFlowRateRange>50 m3/h", "DE",
                AIR "HasIntegralControl=no", "E", AIR "HasIntegralControl=", "FG");
  edit (document, "A", PAN "PanMounting=WallHung; BackToWall\nWarrantyPeriod=P2Y");
  edit (document, "B", PAN "PanMounting=Pedestal\nWarrantyPeriod=P18M");
  assert_cases (document, PAN "PanMounting=wall hung", "A", PAN "PanMounting=壁掛け型", "A",
                PAN "PanMounting~wandhäng", "A", PAN "PanMounting=WallHung; Pedestal", "",
                "WarrantyPeriod=24 months", "A", "WarrantyPeriod<P2Y", "B");
}

static void
test_texts_ignore_case_accents_and_width (void)
{
  g_autoptr (FitDocument) document = open_text (office);

  edit (document, "WC", "Manufacturer=Céramique ＡＢ");
  edit (document, "C", "Manufacturer=n/a\nSerialNumber=007\nClassification=Uni:D20 | Closets");
  assert_cases (document, "Manufacturer=ceramique ab", "AB", "Manufacturer ~ RAMI", "AB",
                "Manufacturer~a", "AB", "Manufacturer=", "CDEFG", "SerialNumber=7", "",
                "Classification=Uni:D20", "C", "Classification~closet", "C");
  assert_cases (document, "Own.Checked>2026-01-01", "A", "Own.Checked=2025-12-01", "B",
                "Own.Size>30", "A", "Own.Size=20", "B", "Own.a<b=c=x>y", "A",
                "Own.Checked=", "CDEFG");
}

static void
test_places_and_kinds_go_by_any_name (void)
{
  g_autoptr (FitDocument) document = open_text (office);

  infer_room (document, "G", 7);
  assert_cases (document, "Room=1", "ADEFG", "Room=r0", "DEG", "Room~office", "ADEFG",
                "Room=", "BC", "Storey=upper", "AF", "System=Smoke", "D", "System!=AHU", "ABCFG",
                "Type=WC", "AB", "Kind=Toilet pan", "AB", "Kind=DIFFUSER; TOILETPAN", "ABDEFG",
                "Kind~diff", "DEFG", "PredefinedType=NOTDEFINED", "C", "Trade=air", "DEFG",
                "Trade=衛生器具", "ABC");
}

static void
test_bad_conditions_say_why (void)
{
  static const char *const cases[][2] = {
    { "Manufactrer=x", "nearest is Manufacturer." },
    { "SpilloverLevel>1 m", LEVEL },
    { "Own.Chekced=1", "nearest is Own.Checked" },
    { "AirFlow>100", "needs a unit" },
    { "WarrantyEnd<soon", "Warranty end: " },
    { "Kind=Teapot", "Teapot" },
    { "Kind<SINK", "no order" },
    { "AirDirection=up", "Supply, Extract" },
    { "Name<", "Enter a value" },
    { "Name", "not a condition" },
    { "Name=\xff", "UTF-8" },
  };
  g_autoptr (FitDocument) document = open_text (office);

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_null (parse (document, cases[i][0], &error));
      assert_contains (error->message, cases[i][1]);
    }
}

static void
test_a_condition_is_worded_in_the_readers_language (void)
{
  static const char *const cases[][2] = {
    { "AirDirection=Zuluft", "Air direction: Supply" },
    { "Trade!=衛生器具", "Trade: not Sanitary terminal" },
    { "AirFlow>50 l/s", "Air flow above 180 m³/h" },
    { "WarrantyEnd<31.03.2028", "Warranty end before 2028-03-31" },
    { "Kind=TOILETPAN", "Kind: Toilet pan" },
  };
  g_autoptr (FitDocument) document = open_text (office);

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (FitCondition) condition = parse (document, cases[i][0], NULL);
      g_autoptr (FitGridColumn) column =
          fit_grid_column_new_for_key (document, condition->key, &metric);

      assert_text (fit_condition_describe (condition, column, &metric), cases[i][1]);
    }
}

static void
test_a_short_name_is_the_fact_and_a_full_one_the_property (void)
{
  g_autoptr (FitDocument) document = open_fixture ("cobie-sets.ifc");
  g_autofree char *by_fact = rows_meeting (document, parse (document, "Manufacturer=Aqua", NULL));

  assert_contains (by_fact, "Left");
  assert_cases (document, "Pset_ManufacturerTypeInformation.Manufacturer=Aqua", "",
                "Pset_ManufacturersTypeInformation.Manufacturer=Aqua", by_fact);
}

static void
test_groups_keep_namesakes_apart_and_count_each_once (void)
{
  g_autoptr (FitDocument) document = open_text (office);

  edit (document, "D", FLOW "=300 m3/h\n" FLOW_TYPE "=SUPPLYAIR");
  edit (document, "E", FLOW "=250 m3/h\n" FLOW_TYPE "=RETURNAIR");
  infer_room (document, "G", 7);
  assert_text (
      groups_of (document, FIT_GROUP_BY_ROOM, "AirFlow"),
      "1 Office/Zero/DEG/Supply 300 m³/h · Extract 250 m³/h · Balance +50 m³/h · "
      "1 value without a known unit\n"
      "1 Office/Upper/AF/1 value missing\n"
      "No room//BC/\n"
      "//DEGAFBC/Supply 300 m³/h · Extract 250 m³/h · Balance +50 m³/h · 1 value missing · "
      "1 value without a known unit\n");
  edit (document, "F", FLOW "=10 m3/h");
  edit (document, "G", FLOW "=50 m3/h\n" FLOW_TYPE "=EXHAUSTAIR");
  assert_text (groups_of (document, FIT_GROUP_BY_SYSTEM, FLOW),
               "AHU//DE/Supply 300 m³/h · Extract 250 m³/h · Balance +50 m³/h\n"
               "Smoke//D/Supply 300 m³/h · Balance +300 m³/h\n"
               "No system//ABCFG/Extract 50 m³/h · Balance −50 m³/h · Direction unknown 10 m³/h\n"
               "//DEABCFG/Supply 300 m³/h · Extract 300 m³/h · Balance 0 m³/h · "
               "Direction unknown 10 m³/h\n");
  assert_text (groups_of (document, FIT_GROUP_BY_STOREY, NULL),
               "Zero//DEG/\nUpper//AF/\nNo storey//BC/\n//DEGAFBC/\n");
  edit (document, "WC", LEVEL "=400 mm");
  assert_text (groups_of (document, FIT_GROUP_BY_TYPE, LEVEL),
               "Swirl/Diffuser/DEFG/\nWC/Toilet pan/AB/800 mm\nNo type//C/\n//DEFGABC/800 mm\n");
  assert_text (groups_of (document, FIT_GROUP_BY_KIND, NULL),
               "Diffusers//DEFG/\nToilets//AB/\nKind not set//C/\n//DEFGABC/\n");
}

static void
test_only_what_adds_up_is_summed (void)
{
  static const char *const others[] = { AIR "TemperatureRange",
                                        AIR "AirFlowrateRange",
                                        AIR "CoreSetVertical",
                                        "WarrantyPeriod",
                                        "Name",
                                        "Room" };
  g_autoptr (FitDocument) document = open_text (office);

  for (gsize i = 0; i < G_N_ELEMENTS (others); i++)
    {
      g_autoptr (FitGridColumn) column = fit_column_names_find (document, others[i], &metric, NULL);

      g_assert_false (fit_sum_suits (column));
    }
}

static FitDocument *
open_outlet (const char *name, const char *system, const char *property)
{
  g_autofree char *text =
      g_strdup_printf (MODEL ("IFC2X3", MILLIMETRE_PROJECT
                              "#4=IFCOWNERHISTORY($,$,$,.ADDED.,$,$,$,0);\n"
                              "#10=IFCAIRTERMINALTYPE('t',#4,'T',$,$,$,$,$,$,.GRILLE.);\n"
                              "#11=IFCFLOWTERMINAL('o',#4,'%s',$,$,$,$,$);\n"
                              "#12=IFCRELDEFINESBYTYPE('d',#4,$,$,(#11),#10);\n"
                              "#13=IFCSYSTEM('s',#4,'%s',$,$);\n"
                              "#14=IFCRELASSIGNSTOGROUP('g',#4,$,$,(#11),$,#13);\n"
                              "#15=IFCPROPERTYSINGLEVALUE(%s,$);\n"
                              "#16=IFCPROPERTYSET('p',#4,'Mechanical',$,(#15));\n"
                              "#17=IFCRELDEFINESBYPROPERTIES('q',#4,$,$,(#11),#16);\n"),
                       name, system, property);

  return open_text (text);
}

static void
test_the_surest_clue_tells_the_direction (void)
{
  static const char none[] = "'Mark',$,IFCLABEL('Supply')";
  static const char *const cases[][4] = {
    { "Grille", "AHU 1", none, "" },
    { "Zuluftventil DN100", "AHU 1", none, "Supply" },
    { "Grille:ReturnAir 600", "AHU 1", none, "Extract" },
    { "Bouche de soufflage", "AHU 1", none, "Supply" },
    { "天井吸込口", "AHU 1", none, "Extract" },
    { "Supply and return grille", "AHU 1", none, "" },
    { "Grille SA", "Außenluft", none, "" },
    { "Grille", "SA-1", none, "Supply" },
    { "Supply grille", "Mechanical Abluft 2", none, "Extract" },
    { "Supply grille", "AHU 1", "'System Classification',$,IFCLABEL('Exhaust Air')", "Extract" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (FitDocument) document = open_outlet (cases[i][0], cases[i][1], cases[i][2]);

      assert_text (show (document, "o", FIT_COLUMN_AIR_DIRECTION), cases[i][3]);
      edit (document, "o", FLOW_TYPE "=OTHER");
      assert_text (show (document, "o", FIT_COLUMN_AIR_DIRECTION), "");
    }
}

static void
test_the_flow_may_be_an_exporters (void)
{
  g_autoptr (FitDocument) typed =
      open_outlet ("A", "1", "'Flow',$,IFCVOLUMETRICFLOWRATEMEASURE(0.05)");
  g_autoptr (FitDocument) zero =
      open_outlet ("A", "1", "'Flow',$,IFCVOLUMETRICFLOWRATEMEASURE(0.)");
  g_autoptr (FitDocument) plain = open_outlet ("A", "1", "'Flow',$,IFCREAL(50.)");

  assert_text (show (typed, "A", FIT_COLUMN_AIR_FLOW), "180 m³/h");
  g_assert_true (type_into (typed, "A", FIT_COLUMN_AIR_FLOW, "360 m3/h"));
  assert_value (typed, "A", "Mechanical.Flow", "360 m³/h");
  assert_cases (zero, "AirFlow=", "A");
  assert_cases (plain, "AirFlow=", "A");

  /* IFC2X3 has no field for it, and yet it can be typed in. A typed 0 counts. */
  g_assert_true (type_into (plain, "A", FIT_COLUMN_AIR_FLOW, "90 m3/h"));
  assert_value (plain, "A", "AirTerminalOccurrence.AirFlowRate", "90 m³/h");
  g_assert_true (type_into (plain, "A", FIT_COLUMN_AIR_FLOW, "0 m3/h"));
  assert_cases (plain, "AirFlow=0 l/s", "A");
}

static void
test_an_end_is_derived_unless_it_is_given (void)
{
  g_autoptr (FitDocument) document = open_text (office);

  edit (document, "WC", "WarrantyPeriod=P2Y\nServiceLife=P15Y..P20Y");
  edit (document, "A", "WarrantyStartDate=2024-02-29\nInstallationDate=2020-01-31");
  edit (document, "B", "WarrantyStartDate=9999-01-01");
  assert_text (show (document, "A", FIT_COLUMN_WARRANTY_END), "2026-02-28 derived");
  assert_text (show (document, "A", FIT_COLUMN_SERVICE_LIFE_END), "2035-01-31 derived");
  assert_text (show (document, "B", FIT_COLUMN_WARRANTY_END), "");
  assert_text (show (document, "B", FIT_COLUMN_SERVICE_LIFE_END), "");

  g_assert_true (type_into (document, "A", FIT_COLUMN_WARRANTY_END, "2030-05-01"));
  assert_value (document, "A", WARRANTY "WarrantyEndDate", "2030-05-01");
  assert_text (show (document, "A", FIT_COLUMN_WARRANTY_END), "2030-05-01");
  g_assert_false (type_into (document, "A", FIT_COLUMN_SERVICE_LIFE_END, "2030-05-01"));
}

static void
test_ends_are_derived_in_every_version (void)
{
  static const char *const versions[] = { "IFC2X3", "IFC4", "IFC4X3" };

  for (gsize i = 0; i < G_N_ELEMENTS (versions); i++)
    {
      g_autofree char *text = g_strdup_printf (
          MODEL ("%s", MILLIMETRE_PROJECT
                 "#4=IFCOWNERHISTORY($,$,$,.ADDED.,$,$,$,0);\n"
                 "#5=IFCPROPERTYSINGLEVALUE('WarrantyDurationParts',$,IFCREAL(18.),$);\n"
                 "#6=IFCPROPERTYSINGLEVALUE('WarrantyDurationUnit',$,IFCLABEL('month'),$);\n"
                 "#7=IFCPROPERTYSET('p',#4,'COBie_Warranty',$,(#5,#6));\n"
                 "#10=IFCSANITARYTERMINALTYPE('t',#4,'T',$,$,(#7),$,$,$,.SINK.);\n"
                 "#11=%s;\n"
                 "#12=IFCRELDEFINESBYTYPE('d',#4,$,$,(#11),#10);\n"),
          versions[i],
          i == 0 ? "IFCFLOWTERMINAL('o',#4,'A',$,$,$,$,$)"
                 : "IFCSANITARYTERMINAL('o',#4,'A',$,$,$,$,$,$)");
      g_autoptr (FitDocument) document = open_text (text);

      edit (document, "A", "WarrantyStartDate=2026-01-15\nInstallationDate=2026-01-10");
      edit (document, "T", "ServiceLife=P10Y");
      assert_cases (document, "WarrantyEnd=2027-07-15", "A", "ServiceLifeEnd=2036-01-10", "A",
                    "WarrantyEnd<2027-07-15", "");
    }
}

static void
test_what_ends_soon_comes_soonest_first (void)
{
  g_autoptr (FitDocument) document = open_text (office);
  g_autoptr (FitQuery) query = fit_query_new_shipped (FIT_QUERY_ENDS_SOON);

  edit (document, "A", "WarrantyEndDate=2028-06-15");
  edit (document, "B", "WarrantyEndDate=2028-06-16");
  edit (document, "C", "WarrantyEndDate=2027-06-14");
  edit (document, "D", "WarrantyEndDate=2020-01-01\nInstallationDate=2017-09-01\nServiceLife=P10Y");
  edit (document, "E", "WarrantyStartDate=2025-06-15\nWarrantyPeriod=P2Y");
  assert_text (rows_of (document, query), "EDA");
  assert_text (rows_meeting (document, fit_condition_new_count (FIT_COLUMN_WARRANTY_END,
                                                                FIT_OPERATOR_IN_YEAR, 1)),
               "AB");
  assert_text (
      rows_meeting (document, fit_condition_new (FIT_COLUMN_WARRANTY_END, FIT_OPERATOR_PAST, NULL)),
      "CD");
}

static void
test_a_condition_holds_in_another_version (void)
{
  g_autoptr (FitDocument) newer = open_text (office);
  g_autoptr (FitDocument) older = open_outlet ("A", "1", "'Mark',$,IFCLABEL('M')");

  edit (older, "T", AIR "Shape=ROUND\n" AIR "FaceType=PERFORATED\nWarrantyPeriod=P2Y");
  assert_text (rows_meeting (older, parse (newer, AIR "FaceType=Perforated", NULL)), "A");
  assert_text (rows_meeting (older, parse (newer, "WarrantyPeriod=P2Y", NULL)), "A");
  assert_text (rows_meeting (older, parse (newer, "Own.Size=100", NULL)), "");
  assert_text (rows_meeting (older, parse (newer, "Own.Size=", NULL)), "A");
}

static void
test_shipped_queries_suit_every_version (void)
{
  g_autoptr (FitDocument) newer = open_text (office);
  g_autoptr (FitDocument) older = open_outlet ("A", "1", "'Mark',$,IFCLABEL('M')");

  for (const char *const *id = fit_query_list_shipped (); *id != NULL; id++)
    {
      g_autoptr (FitQuery) query = fit_query_new_shipped (*id);
      g_autoptr (FitQuery) copy = fit_query_copy (query);

      g_assert_true (fit_query_equal (query, copy));
      copy->descending = TRUE;
      g_assert_false (fit_query_equal (query, copy));
      for (char **key = query->columns; *key != NULL; key++)
        {
          g_autoptr (FitGridColumn) first = fit_grid_column_new_for_key (newer, *key, &metric);
          g_autoptr (FitGridColumn) second = fit_grid_column_new_for_key (older, *key, &metric);

          g_assert_cmpstr (first->label, ==, second->label);
        }
    }
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_func ("/model/query/measures-compare-in-any-unit", test_measures_compare_in_any_unit);
  g_test_add_func ("/model/query/ranges-choices-answers-and-periods-compare",
                   test_ranges_choices_answers_and_periods_compare);
  g_test_add_func ("/model/query/texts-ignore-case-accents-and-width",
                   test_texts_ignore_case_accents_and_width);
  g_test_add_func ("/model/query/places-and-kinds-go-by-any-name",
                   test_places_and_kinds_go_by_any_name);
  g_test_add_func ("/model/query/bad-conditions-say-why", test_bad_conditions_say_why);
  g_test_add_func ("/model/query/a-short-name-is-the-fact-and-a-full-one-the-property",
                   test_a_short_name_is_the_fact_and_a_full_one_the_property);
  g_test_add_func ("/model/query/groups-keep-namesakes-apart-and-count-each-once",
                   test_groups_keep_namesakes_apart_and_count_each_once);
  g_test_add_func ("/model/query/only-what-adds-up-is-summed", test_only_what_adds_up_is_summed);
  g_test_add_func ("/model/query/the-surest-clue-tells-the-direction",
                   test_the_surest_clue_tells_the_direction);
  g_test_add_func ("/model/query/the-flow-may-be-an-exporters", test_the_flow_may_be_an_exporters);
  g_test_add_func ("/model/query/an-end-is-derived-unless-it-is-given",
                   test_an_end_is_derived_unless_it_is_given);
  g_test_add_func ("/model/query/ends-are-derived-in-every-version",
                   test_ends_are_derived_in_every_version);
  g_test_add_func ("/model/query/what-ends-soon-comes-soonest-first",
                   test_what_ends_soon_comes_soonest_first);
  g_test_add_func ("/model/query/a-condition-holds-in-another-version",
                   test_a_condition_holds_in_another_version);
  g_test_add_func ("/model/query/shipped-queries-suit-every-version",
                   test_shipped_queries_suit_every_version);
  g_test_add_func ("/model/query/a-condition-is-worded-in-the-readers-language",
                   test_a_condition_is_worded_in_the_readers_language);
  return g_test_run ();
}
