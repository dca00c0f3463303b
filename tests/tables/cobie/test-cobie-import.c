/* What a contractor's COBie workbook changes, and what it does not. */

#include "model/changes/fit-replay.h"
#include "support/test-files.h"
#include "support/test-model.h"
#include "support/test-sheets.h"
#include "tables/cobie/fit-cobie-export.h"
#include "tables/cobie/fit-cobie-table.h"
#include "tables/incoming/fit-table-file.h"

#define TYPES(headings) "[Type]\nName|ExtIdentifier|" headings "\n"
#define COMPONENTS(headings) "[Component]\nName|ExtIdentifier|" headings "\n"
#define FACILITY(units) "[Facility]\nName|LinearUnits\nF|" units "\n"
#define CONTACTS "[Contact]\nEmail|Company\nsales@acme.example|Acme\nhelp@air.example|Air Ltd\n"
#define ATTRIBUTES TYPES ("") "WC|wc\n[Attribute]\nName|SheetName|RowName|Value|Unit|ExtObject\n"
#define DOCUMENTS TYPES ("") "WC|wc\n[Document]\nName|SheetName|RowName|Directory|File\n"
#define OTHERS(n)                                                                                  \
  "(" #n " rows are about other things than this model’s terminals, and are left out.)"

static const char *const versions[] = { "IFC2X3", "IFC4", "IFC4X3" };

static const char records[] = MILLIMETRE_PROJECT
    "#4=IFCBUILDINGSTOREY('storey',$,'Ground',$,$,$,$,$,$,$);\n"
    "#5=IFCSPACE('women',$,'1.04',$,$,$,$,'Women',$,$,$);\n"
    "#6=IFCSPACE('men',$,'1.05',$,$,$,$,'Men',$,$,$);\n"
    "#7=IFCRELAGGREGATES('r1',$,$,$,#4,(#5,#6));\n"
    "#8=IFCRELCONTAINEDINSPATIALSTRUCTURE('r2',$,$,$,(#30,#31,#32,#33),#5);\n"
    "#10=IFCPROPERTYSINGLEVALUE('Manufacturer',$,IFCLABEL('Acme'),$);\n"
    "#11=IFCPROPERTYSINGLEVALUE('ModelLabel',$,IFCLABEL('007'),$);\n"
    "#12=IFCPROPERTYSET('s1',$,'Pset_ManufacturerTypeInformation',$,(#10,#11));\n"
    "#13=IFCPROPERTYSINGLEVALUE('NominalHeight',$,IFCLABEL('400.00000000000006'),$);\n"
    "#14=IFCPROPERTYSINGLEVALUE('Features',$,IFCLABEL('Rimless,  white'),$);\n"
    "#15=IFCPROPERTYSET('s2',$,'COBie_Specification',$,(#13,#14));\n"
    "#16=IFCPROPERTYSINGLEVALUE('Gap',$,IFCLENGTHMEASURE(50.),$);\n"
    "#17=IFCPROPERTYSINGLEVALUE('Note',$,IFCLABEL('a'),$);\n"
    "#18=IFCPROPERTYSET('s3',$,'Own',$,(#16,#17));\n"
    "#19=IFCPROPERTYSET('s4',$,'Other',$,(#17));\n"
    "#20=IFCSANITARYTERMINALTYPE('wc',$,'WC',$,$,(#12,#15,#18,#19),$,$,$,.TOILETPAN.);\n"
    "#21=IFCSANITARYTERMINALTYPE('sink',$,'Sink, steel',$,$,$,$,$,$,.SINK.);\n"
    "#22=IFCAIRTERMINALTYPE('vent',$,'Vent',$,$,$,$,$,$,.DIFFUSER.);\n"
    "#30=IFCFLOWTERMINAL('left',$,'Left',$,$,$,$,$);\n"
    "#31=IFCFLOWTERMINAL('right',$,'Right',$,$,$,$,$);\n"
    "#32=IFCFLOWTERMINAL('twin1',$,'Twin',$,$,$,$,$);\n"
    "#33=IFCFLOWTERMINAL('twin2',$,'Twin',$,$,$,$,$);\n"
    "#40=IFCRELDEFINESBYTYPE('r3',$,$,$,(#30,#31),#20);\n"
    "#41=IFCRELDEFINESBYTYPE('r4',$,$,$,(#32,#33),#21);\n"
    "#42=IFCPROPERTYSINGLEVALUE('SerialNumber',$,IFCLABEL('SerialNumber'),$);\n"
    "#43=IFCPROPERTYSINGLEVALUE('InstallationDate',$,IFCLABEL('2026-03-31T09:00:00'),$);\n"
    "#44=IFCPROPERTYSET('s5',$,'Pset_Component',$,(#42,#43));\n"
    "#45=IFCRELDEFINESBYPROPERTIES('r5',$,$,$,(#30),#44);\n"
    "#46=IFCRELDEFINESBYPROPERTIES('r6',$,$,$,(#32,#33),#12);\n";

static FitDocument *
open_version (const char *version)
{
  g_autofree char *text = g_strdup_printf (MODEL ("%s", "%s"), version, records);

  return open_text (text);
}

/* "!Type!B2" for a rejected cell, "(Type!B2)" for a note, and "WC Model=M" for a change. */
static char *
describe (const FitImport *import)
{
  GString *out = g_string_new (NULL);

  for (guint i = 0; i < import->entries->len; i++)
    {
      const FitImportEntry *entry = import->entries->pdata[i];

      g_string_append (out, i > 0 ? "; " : "");
      if (entry->kind == FIT_IMPORT_CHANGE)
        g_string_append_printf (out, "%s %s=%s", entry->terminal, entry->label, entry->new_text);
      else
        g_string_append_printf (out, entry->kind == FIT_IMPORT_NOTE ? "(%s)" : "!%s",
                                entry->address != NULL ? entry->address : entry->message);
    }
  return g_string_free (out, FALSE);
}

static FitImport *
import_sheets (FitDocument *document, GPtrArray *sheets)
{
  g_assert_true (fit_cobie_table_recognise (sheets));
  return fit_table_file_import (&(FitTableFile){ .sort = FIT_TABLE_COBIE, .sheets = sheets },
                                document, FIT_UNITS_METRIC, NULL, NULL);
}

/* Also holds that a second import changes nothing more, and nor does an export of the result. */
static char *
import_into (FitDocument *document, const char *text)
{
  g_autoptr (GPtrArray) sheets = make_sheets (text);
  g_autoptr (FitImport) import = import_sheets (document, sheets);
  g_autoptr (FitDocument) saved = reopen (document);
  g_autoptr (FitImport) again = import_sheets (saved, sheets);
  g_autofree char *path = scratch_path ("cobie.xlsx");
  g_autoptr (FitCobieGaps) gaps = NULL;
  g_autoptr (FitTableFile) file = NULL;
  g_autoptr (FitImport) back = NULL;

  if (import->counts[FIT_IMPORT_REJECTED] > 0)
    return describe (import);
  g_assert_cmpuint (again->counts[FIT_IMPORT_CHANGE], ==, 0);
  gaps = fit_cobie_export_write (saved, &(FitCobieOptions){ 0 }, path, NULL, NULL);
  g_assert_nonnull (gaps);
  file = fit_table_file_read (path, FIT_READ_KNOWN, NULL, NULL);
  back = fit_table_file_import (file, saved, FIT_UNITS_METRIC, NULL, NULL);
  assert_text (describe (back), "");
  return describe (import);
}

/* In every version. */
static void
check (const char *workbook, const char *expected)
{
  for (gsize v = 0; v < G_N_ELEMENTS (versions); v++)
    {
      g_autoptr (FitDocument) document = open_version (versions[v]);
      g_autofree char *result = import_into (document, workbook);

      if (!g_str_equal (result, expected))
        g_test_fail_printf ("%s gives “%s”, not “%s”", versions[v], result, expected);
    }
}

static void
test_only_cobie_is_recognised (void)
{
  static const char *const others[] = {
    "[Type]\nName|Manufacturer\nWC|Acme",
    "[Sheet1]\nName|CreatedBy|ExtIdentifier",
    "[Type]\nGlobalId|Name\n[Component]\nGlobalId|Name|TypeName",
  };

  for (gsize i = 0; i < G_N_ELEMENTS (others); i++)
    {
      g_autoptr (GPtrArray) sheets = make_sheets (others[i]);

      g_assert_false (fit_cobie_table_recognise (sheets));
    }
  check ("[07-COMPONENTS]\nHandover\n\nBar code|Price|External Identifier|Created By|NAME\n"
         "1|2|left|me|x",
         "(07-COMPONENTS!B3); Left Bar code=1");
  check ("[Type]\nTitle|Grade\nWC|A\n[Component]\nExtIdentifier|BarCode\nleft|1\npump|2\nfan|3",
         "(Type!A1); " OTHERS (2) "; Left Bar code=1");
}

static void
test_rows_match_by_id_and_then_by_name (void)
{
  check (COMPONENTS ("BarCode") "Right|left|1\nLeft|n/a|2\nPump|pump|3\nFan|fan|4",
         OTHERS (3) "; Left Bar code=1");
  check (COMPONENTS ("BarCode") "RIGHT|gone|1", "Right Bar code=1");
  check (TYPES ("Grade") "Sink; steel||A", "Sink, steel Grade=A");
  check (COMPONENTS ("BarCode") "Twin||1", "(Component!A2)");
  check (COMPONENTS ("BarCode") "Twin||1\nTwin|twin1|2", "Twin Bar code=1; Twin Bar code=2");
  check (COMPONENTS ("BarCode") "Left|a|1\nLeft|b|2", "(Component!A2); (Component!A3)");
  check (COMPONENTS ("BarCode") "New|left|1\nRight|left|2\nLeft|left|3",
         "(Component!B2); Right Bar code=2; Left Bar code=3");
  check (TYPES ("ExtObject|Grade") "WC|x|IfcDoorStyle|A\nLeft||n/a|A", OTHERS (2));
}

static void
test_fillers_and_other_spellings_change_nothing (void)
{
  check (
      TYPES (
          "Manufacturer|ModelNumber|Description|ExpectedLife|NominalLength|Size|AssetType") "WC|wc|"
                                                                                            "N/"
                                                                                            "A|"
                                                                                            "ModelN"
                                                                                            "umber|"
                                                                                            "|=0|="
                                                                                            "0|=0|"
                                                                                            "fixed",
      "");
  check (
      COMPONENTS ("InstallationDate|WarrantyStartDate|SerialNumber|TagNumber") "Left|left|1900-12-"
                                                                               "31T23:59:59|@1899-"
                                                                               "12-30|-|tbc\nRight|"
                                                                               "right|DD/MM/YYYY",
      "");
  check (FACILITY ("meters") TYPES (
             "Manufacturer|ModelNumber|NominalHeight|Features") "WC|wc|ACME|=7|=0.4|Rimless, white",
         "");
  check (COMPONENTS ("InstallationDate") "Left|left|31.03.2026", "");
  check (ATTRIBUTES "Gap|Type|WC|=5|cm|Own\nnote|Type|WC|a\nNew|Type|WC|n/a", "");
}

static void
test_a_fact_reaches_each_place (void)
{
  g_autoptr (FitDocument) document = open_version ("IFC4");

  assert_text (
      import_into (document,
                   COMPONENTS ("SerialNumber|InstallationDate") "Left|left|S1|@2026-04-01\nRight|"
                                                                "right||2026-04-02T08:00:00-05:00"),
      "Left Serial number=S1; Left Installation date=2026-04-01; "
      "Right Installation date=2026-04-02");
  assert_value (document, "Left", "Pset_Component.SerialNumber", "S1");
  assert_value (document, "Right", "COBie_Component.InstallationDate", "2026-04-02");
  check (COMPONENTS ("InstallationDate") "Left|left|03/04/2026", "!Component!C2");
  check (COMPONENTS ("InstallationDate") "Right|right|03/04/2026\nLeft|left|31/03/2026",
         "Right Installation date=2026-04-03");
  check (COMPONENTS ("SerialNumber") "Left|left|!#REF!\nPump||!#REF!\nFan||=1",
         "!Component!C2; " OTHERS (2));
  check (TYPES ("ModelNumber") "Sink|sink|S2", "Twin Model label=S2; Twin Model label=S2");
}

static void
test_amounts_have_the_workbooks_units (void)
{
  g_autoptr (FitDocument) document = open_version ("IFC4");

  g_free (import_into (document, TYPES ("ExpectedLife|DurationUnit") "WC|wc|=8|quarter"));
  assert_line (document, "*'ServiceLifeDuration'*IFCDURATION('P2Y'),IFCDURATION('P2Y')*");
  check (
      TYPES (
          "WarrantyDurationParts|WarrantyDurationLabor|WarrantyDurationUnit") "WC|wc|=18|=6|Months",
      "WC Warranty period=1 year 6 months; WC Labour warranty period=0.5");
  check (TYPES ("WarrantyDurationParts") "WC|wc|2\nVent|vent|P6M",
         "WC Warranty period=2 years; Vent Warranty period=6 months");
  check (TYPES ("ExpectedLife|DurationUnit") "WC|wc|=5|as required", "!Type!C2");
  check (FACILITY ("inches") TYPES ("NominalHeight") "WC|wc|=20\nVent|vent|=10",
         "WC NominalHeight=508; Vent NominalHeight=254 mm");
  check (TYPES ("NominalHeight") "Vent|vent|=10", "!Type!C2");
  check (TYPES ("NominalHeight|ReplacementCost") "Vent|vent|30 cm|12,5",
         "Vent ReplacementCost=12.5; Vent NominalHeight=300 mm");
}

static void
test_a_range_agrees_with_its_column (void)
{
  static const char *const cases[][3] = {
    { "10", "10 years – 20 years", "*IFCDURATION('P20Y'),IFCDURATION('P10Y')*" },
    { "10", "10 years – 25 years", "*IFCDURATION('P25Y'),IFCDURATION('P10Y')*" },
    { "10", "12 years – 25 years", "*IFCDURATION('P20Y'),IFCDURATION('P10Y')*" },
    { "12", "10 years – 20 years", "*IFCDURATION('P12Y'),IFCDURATION('P12Y')*" },
    { "12", "12 years – 25 years", "*IFCDURATION('P25Y'),IFCDURATION('P12Y')*" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (FitDocument) document = open_version ("IFC4");
      g_autofree char *workbook =
          g_strdup_printf (TYPES ("ExpectedLife") "WC|wc|=%s\n[Attribute]\nName|SheetName|RowName|"
                                                  "Value\nServiceLifeDuration|Type|WC|%s",
                           cases[i][0], cases[i][1]);

      edit (document, "WC", "ServiceLife=10 years – 20 years");
      g_free (import_into (document, workbook));
      assert_line (document, cases[i][2]);
    }
}

static void
test_a_manufacturer_is_a_contacts_company (void)
{
  check (CONTACTS TYPES ("Manufacturer") "WC|wc|Sales@acme.example", "");
  check (CONTACTS TYPES ("Manufacturer|WarrantyGuarantorParts") "Vent|vent|help@air.example|help@"
                                                                "air.example\nWC|wc|new@x.example",
         "Vent Manufacturer=Air Ltd; Vent Point of contact=help@air.example; "
         "WC Manufacturer=new@x.example");
}

static void
test_a_word_outside_the_choices_goes_to_cobies_set (void)
{
  g_autoptr (FitDocument) document = open_version ("IFC4");

  assert_text (import_into (document, TYPES ("Shape") "Vent|vent|Oval"), "Vent Shape=Oval");
  assert_value (document, "Vent", "COBie_Specification.Shape", "Oval");
  check (TYPES ("Shape") "Vent|vent|round", "Vent Shape=Round");
}

#define CODES(codes)                                                                               \
  TYPES ("Category")                                                                               \
  "WC|wc|Pr_40\n[Attribute]\nName|SheetName|RowName|Value\nClassification|Type|WC|" codes

static void
test_a_category_replaces_only_its_own_system (void)
{
  g_autoptr (FitDocument) document = open_version ("IFC4");

  edit (document, "WC", "Classification=DIN 276:412; OmniClass Table 23:23-31 19 00");
  assert_text (import_into (document, TYPES ("Category") "WC|wc|23-31 19 00: Toilets"), "");
  assert_text (import_into (document, TYPES ("Category") "WC|wc|23-31 19 19: Pans"),
               "WC Classification=DIN 276:412; OmniClass Table 23:23-31 19 19 | Pans");
  check (TYPES ("Category") "WC|wc|Pr_40_20_93 : WC pans",
         "WC Classification=Uniclass 2015:Pr_40_20_93 | WC pans");
  edit (document, "WC", "Classification=DIN 276:412; Uniclass:Pr_40; Uniclass:Ss_40");
  assert_text (import_into (document, CODES ("DIN 276:412; Uniclass:Ss_40")), "");
  assert_text (import_into (document, CODES ("Uniclass:Ss_45")),
               "WC Classification=DIN 276:412; Uniclass:Pr_40; Uniclass:Ss_45");
}

static void
test_types_and_rooms_change_where_they_resolve (void)
{
  g_autoptr (FitDocument) document = open_version ("IFC4");
  g_autoptr (FitDocument) clone = fit_document_clone (document);
  g_autoptr (GPtrArray) sheets =
      make_sheets ("[Space]\nName|ExtIdentifier\nM|men\n[Type]\nName|ExtIdentifier\nBasin|sink\n"
                   "[Component]\nName|TypeName|Space|SerialNumber\nLeft|Basin|M|S1");
  g_autoptr (FitImport) import = import_sheets (clone, sheets);
  g_autoptr (FitChangeSet) changes = fit_import_collect_changes (import);
  /* As the window does. */
  g_autoptr (GPtrArray) conflicts = fit_replay (document, changes, FIT_UNITS_METRIC, FALSE);

  g_assert_cmpuint (conflicts->len, ==, 0);
  g_assert_cmpstr (find_terminal (document, "Left")->type->name, ==, "Sink, steel");
  assert_value (document, "Left", "Room", "1.05 Men");
  assert_value (document, "Left", "SerialNumber", "S1");
  check (COMPONENTS ("TypeName|Space") "Left|left|Sink, steel|1.05",
         "Left Type=Sink, steel; Left Room=1.05 Men");
  check (COMPONENTS ("TypeName|Space") "Left|left|wc|1.05, 1.04", "");
  check (COMPONENTS ("TypeName|Space") "Left|left|Bidet|9.99", "(Component!C2); (Component!D2)");
}

static void
test_documents_are_added_or_moved (void)
{
  g_autoptr (FitDocument) document = open_version ("IFC4");

  edit (document, "WC", "Documents=docs/a b.pdf | Sheet; old.pdf | Manual; own.pdf");
  assert_text (import_into (document, DOCUMENTS "Other|Type|WC|.\\docs\\|a%20b.pdf\n"
                                                "Nothing|Type|WC|n/a|n/a"),
               "");
  assert_text (import_into (document, DOCUMENTS "Manual|Type|WC|docs|new.pdf"),
               "WC Documents=docs/a b.pdf | Sheet; docs/new.pdf | Manual; own.pdf");
  check (DOCUMENTS "A|Type|WC|docs|a.pdf\nB|Type|WC|docs|https://example.org/b\n"
                   "C|Space|WC|docs|c.pdf\nD|Type|Pump|docs|d.pdf",
         OTHERS (2) "; WC Documents=docs/a.pdf | A; https://example.org/b | B");
}

static void
test_attributes_find_their_fields (void)
{
  check (ATTRIBUTES "Gap|Type|WC|=6|cm\nNote|Type|WC|b|n/a|Other", "WC Gap=60 mm; WC Note=b");
  check (ATTRIBUTES "Note|Type|WC|b", "(Attribute!A2)");
  check (ATTRIBUTES "|Type|WC|b\nName|Type|WC|c", "(Attribute!D2); WC Name=c");
  check (ATTRIBUTES "Spillover Level|Type|WC|=0.4|meters", "WC Spillover level=400 mm");
  check (ATTRIBUTES "Gap|Type|WC|=6|furlongs", "!Attribute!D2");
  check (ATTRIBUTES "Gap|Type|WC|=6|cm\nGap|Type|WC|=7|cm", "!Attribute!D3; WC Gap=60 mm");
  check (ATTRIBUTES "Flush|Type|WC|=6|l\nNoise|Type|WC|=20|sone\nCount|Type|WC|=2||Mine",
         "WC Flush=6 l; WC Noise=20 sone; WC Count=2");
  check (ATTRIBUTES "Tag|Component|Left|T1\nSerialNumber|Component|Right|S2",
         "Left Tag=T1; Right Serial number=S2");
  check (TYPES ("Manufacturer") "WC|wc|Acme\n[Attribute]\nName|SheetName|RowName|"
                                "Value\nManufacturer|Type|WC|Old",
         "(Attribute!D2)");
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_func ("/tables/cobie-import/only-cobie-is-recognised", test_only_cobie_is_recognised);
  g_test_add_func ("/tables/cobie-import/rows-match-by-id-and-then-by-name",
                   test_rows_match_by_id_and_then_by_name);
  g_test_add_func ("/tables/cobie-import/fillers-and-other-spellings-change-nothing",
                   test_fillers_and_other_spellings_change_nothing);
  g_test_add_func ("/tables/cobie-import/a-fact-reaches-each-place",
                   test_a_fact_reaches_each_place);
  g_test_add_func ("/tables/cobie-import/amounts-have-the-workbooks-units",
                   test_amounts_have_the_workbooks_units);
  g_test_add_func ("/tables/cobie-import/a-manufacturer-is-a-contacts-company",
                   test_a_manufacturer_is_a_contacts_company);
  g_test_add_func ("/tables/cobie-import/a-word-outside-the-choices-goes-to-cobies-set",
                   test_a_word_outside_the_choices_goes_to_cobies_set);
  g_test_add_func ("/tables/cobie-import/a-category-replaces-only-its-own-system",
                   test_a_category_replaces_only_its_own_system);
  g_test_add_func ("/tables/cobie-import/types-and-rooms-change-where-they-resolve",
                   test_types_and_rooms_change_where_they_resolve);
  g_test_add_func ("/tables/cobie-import/documents-are-added-or-moved",
                   test_documents_are_added_or_moved);
  g_test_add_func ("/tables/cobie-import/attributes-find-their-fields",
                   test_attributes_find_their_fields);
  g_test_add_func ("/tables/cobie-import/a-range-agrees-with-its-column",
                   test_a_range_agrees_with_its_column);
  return g_test_run ();
}
