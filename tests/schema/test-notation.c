#include "schema/fit-catalogue.h"
#include "schema/fit-value-validate.h"
#include "support/test-model.h"

#define LENGTH PAN "SpilloverLevel"
#define TABLE AIR "AirFlowrateVersusFlowControlElement"

static const FitNotation command_line = { 0 };

static const FitValueSpec *
spec_of (const char *name)
{
  return &fit_catalogue_find_property (FIT_IFC4, name)->spec;
}

static FitNotation
form_in (const char *language)
{
  return (FitNotation){ .language = fit_language_find (language), .unit_is_named = TRUE };
}

/* The items as stored, in SI, or "refused: " and why. */
static char *
read_as (const FitValueSpec *spec, const char *text, FitNotation notation)
{
  g_autoptr (FitValue) value = NULL;
  g_autoptr (GError) error = NULL;
  GString *out;

  if (!fit_value_parse (spec, text, &notation, &value, &error) ||
      (value != NULL && !fit_value_validate (value, spec, &error)))
    return g_strconcat ("refused: ", error->message, NULL);
  out = g_string_new (NULL);
  for (guint i = 0; value != NULL && i < value->n_items; i++)
    {
      const FitScalar *item = &value->items[i];

      g_string_append (out, i > 0 ? "|" : "");
      if (item->text != NULL)
        g_string_append (out, item->text);
      else if (item->type != NULL)
        g_string_append_printf (out, "%.10g", item->number);
    }
  return g_string_free (out, FALSE);
}

#define assert_reads_in(notation, name, text, expected)                                            \
  assert_text (read_as (spec_of (name), text, notation), expected)
#define assert_reads(name, text, expected) assert_reads_in (command_line, name, text, expected)

static void
assert_refused (const char *name, const char *text, const char *hint)
{
  g_autofree char *result = read_as (spec_of (name), text, command_line);

  assert_contains (result, "refused: ");
  assert_contains (result, hint);
}

static char *
show (const char *name, const char *text, FitNotation notation)
{
  g_autoptr (FitValue) value = NULL;

  g_assert_true (fit_value_parse (spec_of (name), text, &command_line, &value, NULL));
  return fit_value_format (spec_of (name), value, &notation);
}

static void
test_measure_is_read_in_any_unit (void)
{
  assert_reads (LENGTH, "400mm", "0.4");
  assert_reads (LENGTH, "0,4 m", "0.4");
  assert_reads (LENGTH, "15.75 in", "0.40005");
  assert_reads (LENGTH, "４００　ｍｍ", "0.4");
  assert_reads (CISTERN "CisternCapacity", "6 L", "0.006");
  assert_reads (CISTERN "CisternCapacity", "1.6 gal", "0.006056658854");
  assert_reads (AIR "NeckArea", "200 cm2", "0.02");
  assert_reads (AIR "CoreSetVertical", "45 deg", "0.7853981634");
  assert_reads (AIR "AirFlowrateRange", "360 m³/h..200 l/s", "0.1|0.2");
  assert_reads (AIR "AirFlowrateRange", "..100 cfm", "|0.04719474432");
  assert_reads (AIR "TemperatureRange", "-40 °F..18 ℃", "233.15|291.15");
}

static void
test_bare_number_needs_a_named_unit (void)
{
  assert_refused (LENGTH, "400", "mm");
  assert_refused (LENGTH, "400 kg", "mm");
  assert_reads_in (form_in ("en"), LENGTH, "400", "0.4");
  assert_reads_in (form_in ("en"), LENGTH, "2 m", "2");
}

static void
test_thousands_are_never_guessed (void)
{
  assert_refused (LENGTH, "1,200 mm", "thousands");
  assert_reads (LENGTH, "1,200.5 mm", "1.2005");
  assert_reads (LENGTH, "1 200 mm", "1.2");
  assert_reads_in (form_in ("de"), LENGTH, "1,200", "0.0012");
  assert_reads_in (form_in ("de"), LENGTH, "1.200,5", "1.2005");
  assert_reads_in (form_in ("fr"), LENGTH, "1,200", "0.0012");
  assert_reads_in (form_in ("fr"), LENGTH, "0.250", "0.00025");
  assert_reads_in (form_in ("ja"), LENGTH, "１，２００", "1.2");
  assert_reads_in (form_in ("ja"), LENGTH, "1.200", "0.0012");
  assert_reads_in (form_in ("ja"), WARRANTY "WarrantyPeriod", "1,200日", "P1200D");
  assert_refused (WARRANTY "WarrantyPeriod", "1,200 days", "thousands");
  for (const char *const *code = (const char *[]){ "fr", "de", NULL }; *code != NULL; code++)
    {
      g_autofree char *result = read_as (spec_of (LENGTH), "1.200", form_in (*code));

      assert_contains (result, "thousands");
    }
}

static void
test_range_may_be_open (void)
{
  assert_reads (CISTERN "FlushRate", "3..6 l", "0.003|0.006");
  assert_reads (CISTERN "FlushRate", "..6 l", "|0.006");
  assert_reads (CISTERN "FlushRate", "3.. l", "0.003|");
  assert_reads (CISTERN "FlushRate", "３～６ l", "0.003|0.006");
  assert_reads (AIR "TemperatureRange", "-20..-5 °C", "253.15|268.15");
  assert_refused (CISTERN "FlushRate", "..", "limit");
}

static void
test_tables_and_lists_split_at_semicolons (void)
{
  const FitValueSpec list = { FIT_VALUE_LIST, fit_data_type_find ("IfcLabel") };

  assert_reads (TABLE, "360 m3/h:0.25; 720 m3/h:0.5", "0.1|0.25|0.2|0.5");
  assert_refused (TABLE, "360 m3/h", "colon");
  assert_text (read_as (&list, "a\\;b; C:\\wc", command_line), "a;b|C:\\wc");
}

static void
test_choice_is_read_in_any_language (void)
{
  const FitValueSpec *old = &fit_catalogue_find_property (FIT_IFC2X3, PAN "PanMounting")->spec;

  assert_reads (PAN "PanMounting", "wall hung", "WALLHUNG");
  assert_reads (PAN "PanMounting", "壁掛け型", "WALLHUNG");
  assert_reads (PAN "PanMounting", "wandhängend; Pedestal", "WALLHUNG|PEDESTAL");
  assert_reads (AIR "FlowPattern", "Displacement", "DISPLACMENT");
  assert_text (read_as (old, "WALLHUNG", command_line), "WallHung");
  assert_refused (PAN "PanMounting", "floating", "Pedestal");
}

static void
test_boolean_is_read_in_any_language (void)
{
  assert_reads (CISTERN "IsSingleFlush", "TRUE", "1");
  assert_reads (CISTERN "IsSingleFlush", "false", "0");
  assert_reads (CISTERN "IsSingleFlush", "はい", "1");
  assert_reads (CISTERN "IsSingleFlush", "nein", "0");
  assert_reads (CISTERN "IsSingleFlush", "", "");
  assert_refused (CISTERN "IsSingleFlush", "maybe", "true");
}

static void
test_date_must_exist_and_be_clear (void)
{
  assert_reads (WARRANTY "WarrantyEndDate", "2028-02-29", "2028-02-29");
  assert_reads (WARRANTY "WarrantyEndDate", "２０２６年３月３１日", "2026-03-31");
  assert_reads (WARRANTY "WarrantyEndDate", "03.04.2026", "2026-04-03");
  assert_reads_in (form_in ("fr"), WARRANTY "WarrantyEndDate", "03/04/2026", "2026-04-03");
  assert_refused (WARRANTY "WarrantyEndDate", "03/04/2026", "month first");
  assert_refused (WARRANTY "WarrantyEndDate", "2026-02-29", "not a date");
}

static void
test_period_is_years_and_months (void)
{
  const FitValueSpec *old =
      &fit_catalogue_find_property (FIT_IFC2X3, WARRANTY "WarrantyPeriod")->spec;

  assert_reads (WARRANTY "WarrantyPeriod", "P2Y6M", "P2Y6M");
  assert_reads (WARRANTY "WarrantyPeriod", "2.5 years", "P2Y6M");
  assert_reads (WARRANTY "WarrantyPeriod", "2 ans 6 mois", "P2Y6M");
  assert_reads (WARRANTY "WarrantyPeriod", "2年6か月", "P2Y6M");
  assert_text (read_as (old, "P2Y", command_line), "63072000");
  assert_refused (WARRANTY "WarrantyPeriod", "P6M2Y", "P2Y6M");
  assert_refused (WARRANTY "WarrantyPeriod", "-1 year", "P2Y6M");
}

static void
test_invalid_value_is_refused (void)
{
  g_autofree char *label = g_strnfill (256, 'x');

  assert_refused (LENGTH, "0 mm", "greater than 0");
  assert_refused (LENGTH, "1e999 mm", "too large");
  assert_refused (LENGTH, "nan mm", "not a number");
  assert_refused (AIR "NumberOfSlots", "2.5", "whole");
  assert_refused (CISTERN "FlushRate", "6..3 l", "lower");
  assert_refused (TABLE, "360 m3/h:0.2; 100 l/s:0.5", "two rows");
  assert_refused (MAKER "Manufacturer", label, "255");
  assert_reads (MAKER "Manufacturer", label + 1, label + 1);
}

static void
test_values_show_in_everyday_units (void)
{
  const FitNotation us = { .units = FIT_UNITS_US };
  const FitNotation litres = { .units = FIT_UNITS_METRIC_LITRES };

  assert_text (show (LENGTH, "0.4 m", command_line), "400 mm");
  assert_text (show (LENGTH, "1016 mm", us), "40 in");
  assert_text (show (LENGTH, "12.5 mm", form_in ("de")), "12,5");
  assert_text (show (AIR "AirFlowrateRange", "0.1..0.2 m3/s", command_line), "360..720 m³/h");
  assert_text (show (AIR "AirFlowrateRange", "360.. m3/h", litres), "100 l/s..");
  assert_text (show (AIR "TemperatureRange", "0..100 °C", us), "32..212 °F");
  assert_text (show (WARRANTY "WarrantyPeriod", "P1Y6M", command_line), "1 year 6 months");
}

static void
test_extreme_measure_stays_a_number (void)
{
  g_autoptr (FitValue) nearly = NULL;
  g_autoptr (FitValue) coldest = NULL;

  assert_refused (LENGTH, "1e308 m", "too large");
  assert_refused (LENGTH, "1e-320 m", "greater than 0");
  assert_text (show (LENGTH, "1e308 m", command_line), "1e+308 m");
  fit_value_parse (spec_of (AIR "TemperatureRange"), "1e-20 K", &command_line, &nearly, NULL);
  fit_value_parse (spec_of (AIR "TemperatureRange"), "-273.15 C", &command_line, &coldest, NULL);
  g_assert_nonnull (nearly);
  g_assert_true (fit_value_equal (nearly, coldest));
}

static void
test_related_schema_is_the_nearest_version (void)
{
  static const char *const names[][2] = {
    { "IFC2X_FINAL", "IFC2X3" }, { "ifc2x3", "IFC2X3" },      { "IFC4X1", "IFC4" },
    { "IFC4X3_RC1", "IFC4X3" },  { "IFC4X3_ADD2", "IFC4X3" },
  };
  FitVersion version;

  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    {
      g_assert_true (fit_version_from_schema_name (names[i][0], &version));
      g_assert_cmpstr (fit_version_get_name (version), ==, names[i][1]);
    }
  g_assert_false (fit_version_from_schema_name ("AUTOMOTIVE_DESIGN", &version));
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_func ("/schema/notation/measure-is-read-in-any-unit",
                   test_measure_is_read_in_any_unit);
  g_test_add_func ("/schema/notation/bare-number-needs-a-named-unit",
                   test_bare_number_needs_a_named_unit);
  g_test_add_func ("/schema/notation/thousands-are-never-guessed",
                   test_thousands_are_never_guessed);
  g_test_add_func ("/schema/notation/range-may-be-open", test_range_may_be_open);
  g_test_add_func ("/schema/notation/tables-and-lists-split-at-semicolons",
                   test_tables_and_lists_split_at_semicolons);
  g_test_add_func ("/schema/notation/choice-is-read-in-any-language",
                   test_choice_is_read_in_any_language);
  g_test_add_func ("/schema/notation/boolean-is-read-in-any-language",
                   test_boolean_is_read_in_any_language);
  g_test_add_func ("/schema/notation/date-must-exist-and-be-clear",
                   test_date_must_exist_and_be_clear);
  g_test_add_func ("/schema/notation/period-is-years-and-months", test_period_is_years_and_months);
  g_test_add_func ("/schema/notation/invalid-value-is-refused", test_invalid_value_is_refused);
  g_test_add_func ("/schema/notation/values-show-in-everyday-units",
                   test_values_show_in_everyday_units);
  g_test_add_func ("/schema/notation/extreme-measure-stays-a-number",
                   test_extreme_measure_stays_a_number);
  g_test_add_func ("/schema/notation/related-schema-is-the-nearest-version",
                   test_related_schema_is_the_nearest_version);
  return g_test_run ();
}
