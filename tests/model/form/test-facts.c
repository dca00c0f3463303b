/* One fact is one field, wherever a model keeps it. */

#include "model/changes/fit-change-set-json.h"
#include "model/changes/fit-diff.h"
#include "model/changes/fit-replay.h"
#include "model/edit/fit-bulk-edit.h"
#include "model/edit/fit-edit.h"
#include "model/edit/fit-overrides.h"
#include "model/form/fit-fact.h"
#include "model/search/fit-search.h"
#include "model/suggest/fit-found-values.h"
#include "support/test-model.h"

#define BARE(schema)                                                                               \
  MODEL (schema, "#1=IFCSANITARYTERMINALTYPE('t',$,'Pan',$,$,$,$,$,$,.TOILETPAN.);\n"              \
                 "#2=IFCFLOWTERMINAL('o',$,'One',$,$,$,$,$);\n"                                    \
                 "#3=IFCRELDEFINESBYTYPE('r',$,$,$,(#2),#1);\n")
#define ASSET "AssetIdentifier=A-1\nTagNumber=T-1\nInstallationDate=31.03.2026"

static const char *const bare[] = { BARE ("IFC2X3"), BARE ("IFC4"), BARE ("IFC4X3") };
static const char *const homes[] = { "COBie_Component", "COBie_Component",
                                     "Pset_ConstructionOccurence" };

/* A type Pan, with one installed, whose set @set has @properties from #11 on. */
static FitDocument *
open_typed (const char *schema, const char *set, const char *ids, const char *properties)
{
  g_autofree char *text = g_strdup_printf (
      MODEL ("%s", "#1=IFCSANITARYTERMINALTYPE('t',$,'Pan',$,$,(#4),$,$,$,.TOILETPAN.);\n"
                   "#2=IFCFLOWTERMINAL('o',$,'One',$,$,$,$,$);\n"
                   "#3=IFCRELDEFINESBYTYPE('r',$,$,$,(#2),#1);\n"
                   "#4=IFCPROPERTYSET('s',$,'%s',$,(%s));\n%s"),
      schema, set, ids, properties);

  return open_text (text);
}

static guint
count_shown (FitDocument *document, const char *terminal, const char *name)
{
  g_autoptr (FitForm) form = fit_form_new (document, find_terminal (document, terminal));
  g_autoptr (GPtrArray) fields = fit_form_list_properties (form);
  guint count = 0;

  for (guint i = 0; i < fields->len; i++)
    count += g_str_has_suffix (((FitField *) fields->pdata[i])->name, name);
  return count;
}

static void
test_asset_fields_go_to_each_versions_home (void)
{
  for (FitVersion version = 0; version < FIT_N_VERSIONS; version++)
    {
      g_autoptr (FitDocument) document = open_text (bare[version]);
      g_autofree char *set = g_strdup_printf ("*IFCPROPERTYSET(*'%s'*", homes[version]);
      g_autofree char *exact = g_strconcat (homes[version], ".TagNumber=T-2", NULL);
      g_autoptr (GError) error = NULL;

      g_assert_false (try_edit (document, "One", "InstallationDate=soon", NULL));
      g_assert_false (try_edit (document, "Pan", "TagNumber=1", &error));
      assert_contains (error->message, "only for installed ones");
      edit (document, "One", exact);
      assert_value (document, "One", "TagNumber", "T-2");
      edit (document, "One", ASSET);
      assert_line (document, set);
      assert_line (document,
                   version == FIT_IFC4X3 ? "*IFCDATE('2026-03-31')*" : "*IFCLABEL('2026-03-31')*");
      assert_value (document, "One", "AssetIdentifier", "A-1");
      g_assert_cmpuint (count_shown (document, "One", "InstallationDate"), ==, 1);
      edit (document, "One", "AssetIdentifier=\nTagNumber=\nInstallationDate=");
      assert_text (saved_text (document), bare[version]);
    }
}

static void
test_real_value_shows_before_a_filler (void)
{
  g_autoptr (FitDocument) document = open_fixture ("cobie-sets.ifc");
  g_autoptr (FitField) maker = find_field (document, "Left", "Manufacturer");
  g_autoptr (FitField) life = find_field (document, "Pan", "ServiceLife");

  assert_value (document, "Left", "Manufacturer", "Aqua");
  g_assert_cmpint (maker->origin, ==, FIT_ORIGIN_TYPE);
  g_assert_cmpuint (maker->irregularities, ==, 0);
  assert_value (document, "Left", "SerialNumber", "S-1");
  assert_value (document, "Left", "InstallationDate", "2020-05-04");
  assert_value (document, "Pan", "WarrantyPeriod", "24 months");
  g_assert_true (life->is_placeholder);
  g_assert_cmpuint (count_shown (document, "Left", "SerialNumber"), ==, 1);
  g_assert_cmpuint (count_shown (document, "Left", "Manufacturer"), ==, 1);
}

static void
test_edit_sets_each_place_in_its_own_terms (void)
{
  g_autoptr (FitDocument) document = open_fixture ("cobie-sets.ifc");

  edit (document, "Pan", "Manufacturer=Borea\nWarrantyPeriod=P3Y\nServiceLife=P12Y6M..P20Y");
  assert_line (document, "#11=*IFCLABEL('Borea')*");
  assert_line (document, "#12=*IFCTEXT('Borea')*");
  assert_line (document, "#15=*IFCINTEGER(36)*");
  assert_line (document, "#16=*IFCINTEGER(12)*");
  assert_line (document, "#18=*IFCTEXT('12.5')*");
  assert_lines (document, "*Pset_Warranty*", 0);
  edit (document, "Pan", "WarrantyPeriod=P1.5M");
  assert_line (document, "#15=*IFCREAL(1.5)*");

  edit (document, "Left", "SerialNumber=S-2\nAssetIdentifier=A-2\nInstallationDate=2020-05-04");
  assert_lines (document, "*SerialNumber',*('S-2')*", 2);
  assert_line (document, "#33=*IFCLABEL('A-2')*");
  assert_line (document, "#32=*'2020-05-04T09:00:00'*");
  assert_lines (document, "*Pset_ManufacturerOccurrence*", 0);
  assert_sound (document);
}

static void
test_exporters_parameter_alone_is_not_enough (void)
{
  g_autoptr (FitDocument) document = open_fixture ("cobie-sets.ifc");

  assert_value (document, "Middle", "BarCode", "4711");
  edit (document, "Middle", "BarCode=B-1");
  assert_line (document, "#43=*IFCLABEL('B-1')*");
  assert_value (document, "Middle", "Pset_ManufacturerOccurrence.BarCode", "B-1");
}

static void
test_occurrence_overrides_each_place (void)
{
  g_autoptr (FitDocument) document = open_fixture ("cobie-sets.ifc");
  g_autofree char *before = saved_text (document);
  g_autoptr (FitField) field = NULL;

  edit (document, "Right", "Manufacturer=Borea\nWarrantyPeriod=P1Y");
  assert_lines (document, "*'Manufacturer',*('Borea')*", 2);
  assert_value (document, "Right", "COBie_Warranty.WarrantyDurationParts", "12");
  assert_value (document, "Left", "Manufacturer", "Aqua");
  assert_value (document, "Pan", "WarrantyPeriod", "24 months");
  field = find_field (document, "Right", "Manufacturer");
  g_assert_cmpstr (fit_value_get_text (field->type_value), ==, "Aqua");
  edit (document, "Right", "Manufacturer=\nWarrantyPeriod=");
  assert_text (saved_text (document), before);

  edit (document, "Right", "Manufacturer=Borea");
  g_assert_true (
      fit_override_move_to_type (document, find_terminal (document, "Right"), field->key, NULL));
  assert_lines (document, "*'Manufacturer',*", 2);
  assert_value (document, "Left", "Manufacturer", "Borea");
}

static void
test_override_does_not_count_a_unit_that_it_lacks (void)
{
  g_autoptr (FitDocument) document =
      open_typed ("IFC4", "COBie_Warranty", "#11",
                  "#11=IFCPROPERTYSINGLEVALUE('WarrantyDurationParts',$,IFCINTEGER(6),#12);\n"
                  "#12=IFCCONTEXTDEPENDENTUNIT($,.USERDEFINED.,'months');\n");

  assert_value (document, "One", "WarrantyPeriod", "6 months");
  edit (document, "One", "WarrantyPeriod=P3Y");
  assert_value (document, "One", "WarrantyPeriod", "3 years");
}

static void
test_unknown_unit_keeps_the_property_apart (void)
{
  g_autoptr (FitDocument) document =
      open_typed ("IFC4", "COBie_Warranty", "#11,#12",
                  "#11=IFCPROPERTYSINGLEVALUE('WarrantyDurationParts',$,IFCREAL(6.),$);\n"
                  "#12=IFCPROPERTYSINGLEVALUE('WarrantyDurationUnit',$,IFCLABEL('cycles'),$);\n");

  g_assert_cmpuint (count_shown (document, "Pan", "WarrantyDurationParts"), ==, 1);
  edit (document, "Pan", "WarrantyPeriod=P3Y");
  assert_line (document, "#11=*IFCREAL(6.)*");
  assert_value (document, "Pan", WARRANTY "WarrantyPeriod", "3 years");
}

static void
test_periods_of_ifc2x3 (void)
{
  g_autoptr (FitDocument) document =
      open_typed ("IFC2X3", "Pset_Warranty", "#11,#12,#13",
                  "#11=IFCPROPERTYSINGLEVALUE('WarrantyDurationParts',$,$,$);\n"
                  "#12=IFCPROPERTYSINGLEVALUE('WarrantyPeriod',$,IFCTIMEMEASURE(31536000.),$);\n"
                  "#13=IFCPROPERTYSINGLEVALUE('WarrantyGuarantorParts',$,IFCLABEL('Aqua'),$);\n");

  edit (document, "Pan", "WarrantyPeriod=P2Y\nServiceLife=P15Y\nWarrantyGuarantor=Borea");
  assert_line (document, "#11=*IFCREAL(2.)*");
  assert_line (document, "#12=*IFCTIMEMEASURE(63072000.)*");
  assert_line (document, "#13=*IFCLABEL('Borea')*");
  assert_value (document, "Pan", "COBie_ServiceLife.ServiceLifeDuration", "15");
  assert_value (document, "One", "ServiceLife", "15 years");
}

static void
test_contradiction_is_pointed_out (void)
{
  g_autoptr (FitDocument) document = open_fixture ("cobie-sets.ifc");
  g_autoptr (FitField) before = find_field (document, "Pan", "ModelLabel");
  g_autoptr (FitField) after = NULL;

  assert_value (document, "Pan", "ModelLabel", "P-1");
  assert_text (fit_field_describe_irregularities (before),
               "The file also says “P-2”, in Pset_ManufacturersTypeInformation.ModelLabel. Enter "
               "the right value, which sets each place.");
  edit (document, "Pan", "ModelLabel=P-1");
  after = find_field (document, "Pan", "ModelLabel");
  g_assert_cmpuint (after->irregularities, ==, 0);
  assert_lines (document, "*'P-1'*", 2);
}

static void
test_full_name_is_one_property (void)
{
  g_autoptr (FitDocument) document = open_fixture ("cobie-sets.ifc");

  assert_value (document, "Pan", MAKER "Manufacturer", "n/a");
  edit (document, "Pan", MAKER "Manufacturer=Borea");
  assert_line (document, "#12=*'Aqua'*");
  edit (document, "Left", "Pset_Component.SerialNumber=S-2");
  assert_line (document, "#34=*'n/a'*");
  edit (document, "Left", "Pset_ManufacturerOccurrence.SerialNumber=S-3");
  assert_line (document, "#31=*'S-2'*");
}

static void
test_undo_and_revert_cover_each_place (void)
{
  g_autoptr (FitDocument) document = open_fixture ("cobie-sets.ifc");
  g_autofree char *before = saved_text (document);
  g_autoptr (GPtrArray) both = g_ptr_array_new ();
  g_autoptr (FitForm) form = NULL;
  g_autoptr (FitValue) serial = fit_value_new_label ("S-9");

  edit (document, "Left", "SerialNumber=");
  assert_lines (document, "*SerialNumber*", 0);
  /* Until a save, it goes back to where it was. */
  edit (document, "Left", "SerialNumber=S-2");
  assert_value (document, "Left", "Pset_Component.SerialNumber", "S-2");
  fit_document_undo (document);
  fit_document_undo (document);
  assert_text (saved_text (document), before);

  /* The first of the selection has only the standard's place. */
  g_ptr_array_add (both, find_terminal (document, "Right"));
  g_ptr_array_add (both, find_terminal (document, "Left"));
  form = fit_form_new (document, both->pdata[0]);
  fit_bulk_edit_keep_common (form, document, both->pdata[1]);
  g_assert_true (
      fit_bulk_edit_set (document, both, fit_fact_find_field (form, "SerialNumber"), serial, NULL));
  assert_lines (document, "*'S-9'*", 3);
  g_assert_true (
      fit_bulk_edit_revert (document, both, fit_fact_find_field (form, "SerialNumber"), NULL));
  assert_text (saved_text (document), before);
}

static void
test_values_are_copied_and_found_as_facts (void)
{
  g_autoptr (FitDocument) document = open_fixture ("cobie-sets.ifc");
  g_autoptr (GPtrArray) targets = g_ptr_array_new ();
  g_autoptr (GPtrArray) found = fit_found_values_search (document, NULL, NULL);
  g_autoptr (FitSearch) search = fit_search_new (document);
  g_autoptr (FitMatches) matches = NULL;
  const char *const keys[] = { fit_fact_get_key ("InstallationDate"),
                               fit_fact_get_key ("SerialNumber"), NULL };

  g_assert_cmpuint (found->len, ==, 0);
  g_ptr_array_add (targets, find_terminal (document, "Right"));
  g_assert_true (fit_bulk_edit_copy_values (document, find_terminal (document, "Left"), keys,
                                            targets, FALSE, NULL, NULL));
  assert_value (document, "Right", "COBie_Component.InstallationDate", "2020-05-04");
  assert_value (document, "Right", "Pset_ManufacturerOccurrence.SerialNumber", "S-1");

  edit (document, "Right", "AssetIdentifier=INV-77\nTagNumber=Q5");
  matches = fit_search_find (search, "inv-77 q5");
  g_assert_true (fit_matches_contain (matches, targets->pdata[0]));
  g_assert_false (fit_matches_contain (matches, find_terminal (document, "Left")));
}

/* Through JSON, as a carry-over does. Gives the number of conflicts. */
static guint
carry (const FitChangeSet *changes, FitDocument *target)
{
  g_autoptr (GBytes) json = fit_change_set_to_json (changes, NULL);
  g_autoptr (FitChangeSet) read = fit_change_set_from_json (json, NULL, NULL, NULL);
  g_autoptr (GPtrArray) conflicts = fit_replay (target, read, FIT_UNITS_METRIC, FALSE);

  return conflicts->len;
}

static void
test_facts_carry_over_between_versions (void)
{
  for (int i = 0; i < FIT_N_VERSIONS * FIT_N_VERSIONS; i++)
    {
      FitVersion version = i % FIT_N_VERSIONS;
      g_autoptr (FitDocument) source = open_text (bare[i / FIT_N_VERSIONS]);
      g_autoptr (FitDocument) target = open_text (bare[version]);
      g_autoptr (FitDocument) direct = open_text (bare[version]);
      g_autoptr (FitDocument) taken = open_text (bare[version]);
      g_autoptr (FitDiff) diff = NULL;
      g_autoptr (FitDiff) across = NULL;

      edit (source, "One", ASSET);
      g_assert_cmpuint (carry (fit_document_get_unsaved_changes (source), target), ==, 0);
      across = fit_diff_new (source, target, NULL, NULL);
      g_assert_true (fit_diff_is_empty (across));

      edit (taken, "One", "TagNumber=Other");
      g_assert_cmpuint (carry (fit_document_get_unsaved_changes (source), taken), ==, 1);
      assert_value (taken, "One", "TagNumber", "Other");

      edit (source, "Pan", "ServiceLife=P15Y");
      g_assert_cmpuint (carry (fit_document_get_unsaved_changes (source), target), ==, 0);
      edit (direct, "One", ASSET);
      edit (direct, "Pan", "ServiceLife=P15Y");
      diff = fit_diff_new (direct, target, NULL, NULL);
      g_assert_true (fit_diff_is_empty (diff));
    }
}

static void
test_change_to_a_place_stays_there (void)
{
  g_autoptr (FitDocument) before = open_fixture ("cobie-sets.ifc");
  g_autoptr (FitDocument) after = open_fixture ("cobie-sets.ifc");
  g_autoptr (FitDiff) diff = NULL;
  g_autoptr (FitDiff) rest = NULL;

  edit (after, "Pan", MAKER "Manufacturer=Borea");
  edit (after, "Middle", "Pset_ConstructionOccurence.AssetIdentifier=A-8");
  edit (after, "Left", "SerialNumber=S-2");
  diff = fit_diff_new (before, after, NULL, NULL);
  g_assert_cmpuint (fit_change_set_get_size (diff->changes), ==, 4);
  g_assert_cmpuint (carry (diff->changes, before), ==, 0);
  rest = fit_diff_new (before, after, NULL, NULL);
  g_assert_true (fit_diff_is_empty (rest));
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_func ("/model/facts/asset-fields-go-to-each-versions-home",
                   test_asset_fields_go_to_each_versions_home);
  g_test_add_func ("/model/facts/real-value-shows-before-a-filler",
                   test_real_value_shows_before_a_filler);
  g_test_add_func ("/model/facts/edit-sets-each-place-in-its-own-terms",
                   test_edit_sets_each_place_in_its_own_terms);
  g_test_add_func ("/model/facts/exporters-parameter-alone-is-not-enough",
                   test_exporters_parameter_alone_is_not_enough);
  g_test_add_func ("/model/facts/occurrence-overrides-each-place",
                   test_occurrence_overrides_each_place);
  g_test_add_func ("/model/facts/override-does-not-count-a-unit-that-it-lacks",
                   test_override_does_not_count_a_unit_that_it_lacks);
  g_test_add_func ("/model/facts/unknown-unit-keeps-the-property-apart",
                   test_unknown_unit_keeps_the_property_apart);
  g_test_add_func ("/model/facts/periods-of-ifc2x3", test_periods_of_ifc2x3);
  g_test_add_func ("/model/facts/contradiction-is-pointed-out", test_contradiction_is_pointed_out);
  g_test_add_func ("/model/facts/full-name-is-one-property", test_full_name_is_one_property);
  g_test_add_func ("/model/facts/undo-and-revert-cover-each-place",
                   test_undo_and_revert_cover_each_place);
  g_test_add_func ("/model/facts/values-are-copied-and-found-as-facts",
                   test_values_are_copied_and_found_as_facts);
  g_test_add_func ("/model/facts/facts-carry-over-between-versions",
                   test_facts_carry_over_between_versions);
  g_test_add_func ("/model/facts/change-to-a-place-stays-there",
                   test_change_to_a_place_stays_there);
  return g_test_run ();
}
