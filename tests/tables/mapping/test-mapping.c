/* Suppliers' tables: each value reaches the terminal, field and unit that it means, or none. */

#include "base/fit-path.h"
#include "support/test-files.h"
#include "support/test-model.h"
#include "tables/formats/fit-sheet-merging.h"
#include "tables/incoming/fit-table-file.h"
#include "tables/mapping/fit-mapping-options.h"
#include "tables/mapping/fit-mapping-store.h"

#define FLOW "Pset_AirTerminalOccurrence.AirFlowRate"

/* A and B are installed as Swirl, C as Grille. D and E have no type, and share a tag. */
static const char vents[] =
    MODEL ("IFC4", MILLIMETRE_PROJECT
           "#10=IFCPROPERTYSINGLEVALUE('ArticleNumber',$,IFCIDENTIFIER('0815'),$);\n"
           "#11=IFCPROPERTYSET('s',$,'Pset_ManufacturerTypeInformation',$,(#10));\n"
           "#12=IFCPROPERTYSINGLEVALUE('SerialNumber',$,IFCIDENTIFIER('Old'),$);\n"
           "#13=IFCPROPERTYSET('o',$,'Pset_ManufacturerOccurrence',$,(#12));\n"
           "#20=IFCAIRTERMINALTYPE('swirl',$,'Vents:Swirl',$,$,(#11),$,$,$,.DIFFUSER.);\n"
           "#21=IFCAIRTERMINALTYPE('grille',$,'Grille',$,$,$,$,$,$,.GRILLE.);\n"
           "#30=IFCAIRTERMINAL('a',$,'A',$,$,$,$,'1234567',$);\n"
           "#31=IFCAIRTERMINAL('b',$,'B',$,$,$,$,'007',$);\n"
           "#32=IFCAIRTERMINAL('c',$,'C',$,$,$,$,'ZL-1.10',$);\n"
           "#33=IFCAIRTERMINAL('d',$,'D',$,$,$,$,'Twin',$);\n"
           "#34=IFCAIRTERMINAL('e',$,'E',$,$,$,$,'Twin',$);\n"
           "#40=IFCRELDEFINESBYTYPE('r',$,$,$,(#30,#31),#20);\n"
           "#41=IFCRELDEFINESBYTYPE('q',$,$,$,(#32),#21);\n"
           "#42=IFCRELDEFINESBYPROPERTIES('p',$,$,$,(#30),#13);\n");

static const char old_vents[] =
    MODEL ("IFC2X3", MILLIMETRE_PROJECT
           "#10=IFCPROPERTYSINGLEVALUE('Flow',$,IFCVOLUMETRICFLOWRATEMEASURE(0.),$);\n"
           "#11=IFCPROPERTYSINGLEVALUE('Size',$,IFCLABEL('300'),$);\n"
           "#12=IFCPROPERTYSINGLEVALUE('Mark',$,IFCLABEL('M1'),$);\n"
           "#13=IFCPROPERTYSET('s',$,'Revit',$,(#10,#11,#12));\n"
           "#14=IFCPROPERTYSINGLEVALUE('ArticleNumber',$,IFCIDENTIFIER('77'),$);\n"
           "#15=IFCPROPERTYSET('m',$,'Pset_ManufacturerTypeInformation',$,(#14));\n"
           "#20=IFCAIRTERMINALTYPE('swirl',$,'Swirl',$,$,$,$,$,$,.DIFFUSER.);\n"
           "#30=IFCFLOWTERMINAL('a',$,'A',$,$,$,$,'1');\n"
           "#31=IFCFLOWTERMINAL('b',$,'B',$,$,$,$,'1000');\n"
           "#40=IFCRELDEFINESBYTYPE('r',$,$,$,(#30,#31),#20);\n"
           "#41=IFCRELDEFINESBYPROPERTIES('p',$,$,$,(#30),#13);\n"
           "#42=IFCRELDEFINESBYPROPERTIES('n',$,$,$,(#30,#31),#15);\n");

static FitTableFile *
read_csv (const char *text)
{
  g_autofree char *path = write_scratch_file ("t.csv", text);

  return fit_table_file_read (path, FIT_READ_ALL, NULL, NULL);
}

/* "!B2" for a rejected cell, "(B2)" for a note, and "A Serial number=1" for a change. */
static char *
import_mapped (FitDocument *document, const FitTableFile *file, const FitMapping *mapping)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (FitImport) import =
      fit_table_file_import_mapped (file, mapping, document, FIT_UNITS_METRIC, NULL, &error);
  GString *out = g_string_new (import == NULL ? error->message : "");

  for (guint i = 0; import != NULL && i < import->entries->len; i++)
    {
      const FitImportEntry *entry = import->entries->pdata[i];

      g_string_append (out, i > 0 ? "; " : "");
      if (entry->kind == FIT_IMPORT_CHANGE)
        g_string_append_printf (out, "%s %s=%s", entry->terminal, entry->label, entry->new_text);
      else
        g_string_append_printf (out, entry->kind == FIT_IMPORT_NOTE ? "(%s)" : "!%s",
                                entry->address);
    }
  return g_string_free (out, FALSE);
}

/* @maps has a bar between any two. */
static char *
import_with (FitDocument *document, const FitTableFile *file, FitMappingOptions options,
             const char *maps)
{
  g_autoptr (FitMapper) mapper = fit_mapper_new (document, NULL, NULL);
  g_auto (GStrv) each = g_strsplit (maps, "|", -1);
  g_autoptr (GError) error = NULL;
  g_autoptr (FitMapping) mapping = NULL;

  options.maps = &(GPtrArray){ (gpointer *) each, g_strv_length (each) };
  mapping = fit_mapping_options_read (&options, mapper, document, file->sheets, &error);
  return mapping != NULL ? import_mapped (document, file, mapping) : g_strdup (error->message);
}

static char *
import_csv (const char *model, const char *csv, FitMappingOptions options, const char *maps)
{
  g_autoptr (FitDocument) document = open_text (model);
  g_autoptr (FitTableFile) file = read_csv (csv);

  return import_with (document, file, options, maps);
}

#define import_by(option, maps, csv)                                                               \
  import_csv (vents, csv, (FitMappingOptions){ .key = (option) }, maps)
#define assert_by_tag(csv, expected) assert_text (import_by ("Tag=Tag", "", csv), expected)

static void
assert_refusal (char *message, const char *part)
{
  assert_contains (message, part);
  g_free (message);
}

static void
test_a_tag_matches_however_it_was_saved (void)
{
  static const char *const tags[][2] = {
    { "1234567", "A" },        { "1234567.0", "A" },   { "1234567,00", "A" },
    { "1,234,567", "A" },      { "1.234.567", "A" },   { "1,234,567.00", "A" },
    { "1 234 567", "A" },      { "1'234'567", "A" },   { "1.234567E+06", "A" },
    { "１２３４５６７", "A" }, { "7", "B" },           { "'007", "B" },
    { "0007", "B" },           { " zl - 1.10 ", "C" }, { "ＺＬ−１．１０", "C" },
    { "ZLー1.10\u200b", "C" },
  };
  static const char *const strangers[] = { "1.23457E+06", "1234567.5", "12,34,567",
                                           "ZL-11.0",     "0.07",      "70" };

  for (gsize i = 0; i < G_N_ELEMENTS (tags); i++)
    {
      g_autofree char *csv = g_strdup_printf ("Tag;Serial\n%s;S\n", tags[i][0]);
      g_autofree char *expected = g_strdup_printf ("%s Serial number=S", tags[i][1]);

      assert_by_tag (csv, expected);
    }
  for (gsize i = 0; i < G_N_ELEMENTS (strangers); i++)
    {
      g_autofree char *csv = g_strdup_printf ("Tag;Serial\n%s;S\n", strangers[i]);

      assert_by_tag (csv, "No cell of the column “Tag” matches a terminal by “Tag”.");
    }
  assert_text (
      import_csv (old_vents, "Tag;Serial\n1.000;S", (FitMappingOptions){ .key = "Tag" }, ""),
      "!A2");
}

static void
test_rows_that_match_none_or_several_are_listed (void)
{
  assert_by_tag ("Tag,Serial\nTwin,1\nPump,2\n,3\n7,4", "!A2; (A3); (A4); B Serial number=4");
  assert_by_tag ("Pos,Tag,Serial\nVents\n1,ZL-1.10,1\nSumme:,7,2",
                 "(A1); (B2); (B4); C Serial number=1");
  assert_by_tag ("Tag,Serial\n7,1\nTag,Serial\nZL-1.10,2", "B Serial number=1; C Serial number=2");
  assert_by_tag ("Tag,Serial\n7,1\nTag,Price\nZL-1.10,2", "!A3; B Serial number=1");
  assert_by_tag ("Tag,Serial,Barcode\n7,1,5,2", "!A2; (D1)");
}

static void
test_empty_cells_and_fillers_change_nothing (void)
{
  assert_by_tag ("Tag,Serial\n1234567,\n1234567,n/"
                 "a\n1234567,-\n1234567,—\n1234567,k.A.\n1234567,ー\n1234567,TBD\n1234567,?",
                 "");
  assert_by_tag ("Tag,Serial\n1234567,-1", "A Serial number=-1");
}

static void
test_two_rows_must_agree (void)
{
  assert_by_tag ("Tag,Serial,Barcode\n7,1,\n7,,2", "B Serial number=1; B Bar code=2");
  assert_by_tag ("Tag,Flow (m3/h)\n7,250\n7,250.0", "B Air flow rate=250 m³/h");
  assert_by_tag ("Tag,Serial,Barcode\n7,1,3\n7,2,3", "!B3; B Bar code=3");
  assert_by_tag ("Tag,Serial\n1234567,Old\n1234567,New", "!B3");
}

static void
test_the_product_goes_to_the_type (void)
{
  assert_by_tag ("Tag,Make,Serial\n1234567,Trox,1\n7,Trox,2",
                 "Vents:Swirl Manufacturer=Trox; A Serial number=1; B Serial number=2");
  assert_by_tag ("Tag,Make\n1234567,Trox\n7,Aldes",
                 "(A2); A Manufacturer=Trox; B Manufacturer=Aldes");
  assert_by_tag ("Tag,Make\n7,Trox", "(A2); B Manufacturer=Trox");
  assert_by_tag ("Tag,Make\n1234567,-\n7,Trox", "(A3); B Manufacturer=Trox");
  assert_by_tag ("Tag,Baujahr,Neck area (cm2)\nZL-1.10,2026,200",
                 "Grille Neck area=200 cm²; C Production year=2026");
  assert_by_tag ("Tag,Warranty\nZL-1.10,long", "!B2");
}

static void
test_each_key_finds_its_terminals (void)
{
  assert_text (import_by ("K=ArticleNumber", "", "K,Make\n815,M"), "Vents:Swirl Manufacturer=M");
  assert_text (import_by ("K=Type", "", "K,Make,Serial\nswirl,M,1\nGrille,N,2"),
               "(C1); Vents:Swirl Manufacturer=M; Grille Manufacturer=N");
  assert_text (import_by ("K=Type", "S=SerialNumber", "K,S\nGrille,1"), "!B2");
  assert_text (import_by ("K=Name", "", "K,Make\nD,M\nGrille,N"),
               "Grille Manufacturer=N; D Manufacturer=M");
  assert_text (import_by ("K=SerialNumber", "", "K,Barcode\nOLD,1"), "A Bar code=1");
  assert_text (import_by ("K", "", "K,Barcode\nOld,1"), "A Bar code=1");
  assert_text (import_by (NULL, "S=BarCode", "GUID,S\nb,1\nA,2"), "(A3); B Bar code=1");
  assert_text (
      import_csv (old_vents, "K,Make\n77,M", (FitMappingOptions){ .key = "K=ArticleNumber" }, ""),
      "Swirl Manufacturer=M");
  assert_text (
      import_csv (old_vents, "K,Serial\nm1,S", (FitMappingOptions){ .key = "K=Revit.Mark" }, ""),
      "A Serial number=S");
}

static void
test_headings_give_fields_and_units (void)
{
  static const char *const headings[] = {
    "Luftmenge [l/s]",    "Luftmenge in l/s",   "Débit d’air (en l/s)",           "風量（L/s）",
    "風量【l/s】",        "\"Air flow,\nl/s\"", "Air flow rate (l/s) [" FLOW "]", FLOW " (l/s)",
    "Volumenstrom\n;l/s",
  };

  for (gsize i = 0; i < G_N_ELEMENTS (headings); i++)
    {
      g_autofree char *csv =
          g_strdup_printf ("List, of today\nMake:;Trox\n\nTag;%s\n7;10", headings[i]);

      assert_by_tag (csv, "B Air flow rate=36 m³/h");
    }
  assert_by_tag ("Tag;Garantie (Monate);Référence\nZL-1.10;24;R",
                 "Grille Warranty period=24 months; Grille Article number=R");
  assert_by_tag ("Tag;Reference\nZL-1.10;R", "Grille Reference=R");
  assert_by_tag ("Tag,Name,Status,Serial (old),Serial (new),Barcode\n7,N,sent,1,2,3",
                 "(B1); (C1); (D1); (E1); B Bar code=3");
  assert_text (import_csv (old_vents, "Tag,Luftmenge (m3/h),Size\n1,90,2",
                           (FitMappingOptions){ .key = "Tag" }, ""),
               "(C1); A Flow=90 m³/h");
}

static void
test_options_override_the_guess (void)
{
  const char *csv = "Tag,Serial,a=b,Soll\n7,1,2,10";

  assert_text (import_by ("A=Tag", "a=b=SerialNumber|Soll=" FLOW "[l/s]", csv),
               "(B1); B Serial number=2; B Air flow rate=36 m³/h");
  assert_text (import_by ("Tag=Tag", "S=serialnumber", "Tag,S\n7,1"), "B Serial number=1");
  assert_text (import_by ("tag=Tag", "Serial=|D=Name", csv), "(B1); (C1); 10 Name=10");
  assert_refusal (import_by ("Tag=Tag", "Soll=" FLOW, csv), "--map 'Soll=" FLOW "[m³/h]'");
  assert_refusal (import_by ("Tag=Tag", "Soll=WarrantyPeriod", csv), "WarrantyPeriod[years]");
  assert_refusal (import_by ("Tag=Tag", "Soll=" FLOW "[kg]", csv), "“kg” is not a unit");
  assert_refusal (import_by ("Tag=Tag", "Soll=BarCode[kg]", csv), "takes no unit");
  assert_refusal (import_by ("Tag=Tag", "Soll=SerialNumbr", csv), "nearest is SerialNumber");
  assert_refusal (import_by ("Tag=Tag", "Ist=Name", csv), "Tag · Serial · a=b · Soll");
  assert_text (import_by ("A=Name", "B=BarCode", "Where,X\nB,A\nA,1"),
               "B Bar code=A; A Bar code=1");
  assert_text (import_by ("A=Name", "B=BarCode", "C,2\nA,1"), "!A1; A Bar code=1");
  assert_refusal (import_by ("Tag=Tog", "", csv), "cannot be matched by “Tog”");
  assert_refusal (import_by ("Tag=Tag", "Serial=", csv), "No heading names a field");
  assert_refusal (import_by ("Tag=Tag", "X=Name", "Tag,X,X\n7,1,2"), "by its letter: B · C");
}

static void
test_doubtful_cells_need_a_notation (void)
{
  const char *csv = "Tag;Luftmenge (m3/h);Einbau\n7;1,250;03/04/2026";

  assert_by_tag (csv, "!B2; !C2");
  assert_text (import_csv (vents, csv,
                           (FitMappingOptions){ .key = "Tag", .decimal = "point", .dates = "mdy" },
                           ""),
               "B Air flow rate=1250 m³/h; B Installation date=2026-03-04");
  assert_text (import_csv (vents, csv,
                           (FitMappingOptions){ .key = "Tag", .decimal = "comma", .dates = "dmy" },
                           ""),
               "B Air flow rate=1.25 m³/h; B Installation date=2026-04-03");
  assert_by_tag ("Tag;Luftmenge (m3/h);Einbau\n7;1.250;03/04/2026\nPump;2,5;13/04/2026",
                 "(A3); B Air flow rate=1250 m³/h; B Installation date=2026-04-03");
  assert_by_tag ("Tag;Flow (m3/h)\n7;2.625E+02", "B Air flow rate=262.5 m³/h");
  assert_by_tag ("Tag;風量 (CMH)\n7;1,250", "B Air flow rate=1250 m³/h");
  fit_language_push (fit_language_find ("ja"));
  assert_by_tag (csv, "!B2; !C2");
  fit_language_pop ();
}

static void
test_documents_and_codes_are_added (void)
{
  g_autoptr (FitDocument) document = open_text (vents);
  g_autoptr (FitTableFile) file = read_csv ("Tag,Data sheet,Classification\nZL-1.10,b.pdf,Din:2");

  edit (document, "Grille", "Documents=a.pdf\nClassification=Din:1; Own:9");
  g_free (import_with (document, file, (FitMappingOptions){ .key = "Tag" }, ""));
  assert_value (document, "Grille", "Documents", "a.pdf; b.pdf");
  assert_value (document, "C", "Classification", "Din:2; Own:9");
}

static void
test_a_manual_is_a_document (void)
{
  static const char *const headings[] = { "Handbuch",      "Bedienungsanleitung", "Manuel",
                                          "Mode d'emploi", "User Manual",         "取扱説明書",
                                          "マニュアル" };

  for (gsize i = 0; i < G_N_ELEMENTS (headings); i++)
    {
      g_autofree char *csv = g_strdup_printf ("Tag,%s\nZL-1.10,a.pdf", headings[i]);

      assert_by_tag (csv, "Grille Documents=a.pdf");
    }
}

static void
test_a_remark_is_no_document (void)
{
  assert_by_tag ("Tag,Datenblatt\nZL-1.10,liegt vor", "(B2)");
}

static void
test_an_unknown_table_gets_a_proposal (void)
{
  assert_refusal (
      import_by (
          NULL, "",
          "Report\nPos;Typ;Nr;Owner's;S/N;Débit l/s\n7;Swirl;1234567;x;1;2\n8;Swirl;7;y;2;2,5"),
      "with: --key 'Nr=Tag' --map 'S/N=SerialNumber' --map 'Débit l/s=" FLOW "[l/s]'");
  assert_refusal (import_by (NULL, "", "Meter,kWh\nM1,5"), "Name one with --key");
}

/* Of sheets named 1, 2 and so on. */
static FitTableFile *
make_workbook (const char *const *texts)
{
  FitTableFile *book = read_csv ("");

  g_ptr_array_set_size (book->sheets, 0);
  for (; *texts != NULL; texts++)
    {
      g_autoptr (FitTableFile) file = read_csv (*texts);
      FitSheet *sheet = g_ptr_array_steal_index (file->sheets, 0);

      sheet->name = g_strdup_printf ("%u", book->sheets->len + 1);
      g_ptr_array_add (book->sheets, sheet);
    }
  return book;
}

static void
test_the_sheet_is_the_one_that_matches (void)
{
  g_autoptr (FitDocument) document = open_text (vents);
  g_autoptr (FitTableFile) one = make_workbook (
      (const char *[]){ "Cover", "", "Tag,Serial\nPump,1", "Tag,Serial\n7,2", "Notes", NULL });
  g_autoptr (FitTableFile) two =
      make_workbook ((const char *[]){ "Tag,Serial\n7,3", "Tag,Serial\n7,4", NULL });

  assert_refusal (import_with (document, one, (FitMappingOptions){ 0 }, ""), "--sheet '4' --key");
  assert_text (import_with (document, one, (FitMappingOptions){ .key = "Tag" }, ""),
               "B Serial number=2");
  assert_refusal (import_with (document, two, (FitMappingOptions){ .key = "Tag" }, ""),
                  "--sheet: 1 · 2");
  assert_refusal (import_with (document, two, (FitMappingOptions){ "3", "Tag" }, ""),
                  "No sheet is named");
  assert_text (import_with (document, two, (FitMappingOptions){ "2", "Tag" }, ""),
               "B Serial number=4");
}

static void
test_merged_cells_count_for_each_row (void)
{
  static const FitCellRange merges[] = {
    { 1, 2, 0, 0 }, { 1, 2, 1, 1 }, { 1, 1, 2, 3 }, { 3, 3, 0, 3 }, { 4, 5, 1, 1 }
  };
  g_autoptr (FitDocument) document = open_text (vents);
  g_autoptr (FitTableFile) file = read_csv (
      "Tag,Make,Warranty,\n,,Start,End\nZL-1.10,,,\n1234567,Trox,2026-01-02,\n7,,,2028-01-02");
  g_autoptr (GArray) ranges = g_array_new (FALSE, FALSE, sizeof (FitCellRange));

  g_array_append_vals (ranges, merges, G_N_ELEMENTS (merges));
  g_assert_true (fit_sheet_merge_cells (file->sheets->pdata[0], ranges, NULL));
  assert_text (import_with (document, file, (FitMappingOptions){ .key = "Tag" }, ""),
               "(A3); Vents:Swirl Manufacturer=Trox; A Warranty start date=2026-01-02; B Warranty "
               "end date=2028-01-02");
}

static void
test_a_mapping_is_remembered_for_its_headings (void)
{
  g_autoptr (FitDocument) document = open_text (vents);
  g_autoptr (FitMapper) mapper = fit_mapper_new (document, NULL, NULL);
  g_autoptr (FitTableFile) first = read_csv ("Nr,X\n7,1");
  g_autoptr (FitTableFile) next = read_csv ("Delivery 2\nNr,X\n1234567,2");
  g_autoptr (FitTableFile) other = read_csv ("Nr,Y\n7,3");
  gboolean is_settled = TRUE;
  g_autoptr (FitMapping) chosen =
      fit_mapping_store_choose (mapper, first->sheets, &is_settled, NULL);
  g_autoptr (FitMapping) recalled = NULL;
  g_autoptr (FitMapping) guessed = NULL;

  g_assert_false (is_settled);
  fit_mapped_column_choose (chosen->columns->pdata[1],
                            fit_field_choices_find (fit_mapper_get_choices (mapper), "BarCode"));
  g_assert_true (fit_mapping_store_remember (chosen, NULL));
  recalled = fit_mapping_store_choose (mapper, next->sheets, &is_settled, NULL);
  g_assert_true (is_settled);
  assert_text (import_mapped (document, next, recalled), "A Bar code=2");
  guessed = fit_mapping_store_choose (mapper, other->sheets, &is_settled, NULL);
  g_assert_false (is_settled || fit_mapping_has_fields (guessed));
  assert_refusal (import_by ("Nr=Tag", "", "Nr,X\n7,1"), "No heading names a field");
}

static void
test_a_mapping_of_version_1_opens (void)
{
  g_autofree char *text =
      read_text (g_test_get_filename (G_TEST_DIST, "fixtures", "mapping-v1.keyfile", NULL));
  g_autofree char *folder = fit_path_in_state_folder ("mappings", NULL);
  g_autofree char *digest =
      g_compute_checksum_for_string (G_CHECKSUM_SHA256, "0 Hersteller\n1 Nr\n2 Soll\n3 Wann\n", -1);
  g_autofree char *note = g_build_filename (folder, digest, NULL);
  g_autoptr (FitDocument) document = open_text (vents);
  g_autoptr (FitDocument) old = open_text (old_vents);
  g_autoptr (FitMapper) mapper = fit_mapper_new (document, NULL, NULL);
  g_autoptr (FitMapper) old_mapper = fit_mapper_new (old, NULL, NULL);
  g_autoptr (FitTableFile) file =
      read_csv ("Hersteller;Nr;Soll;Wann\nTrox;7;1,250;03/04/2026\n;1000;;");
  g_autoptr (FitMapping) mapping = NULL;
  g_autoptr (FitMapping) in_old = NULL;
  gboolean is_settled = FALSE;

  g_mkdir_with_parents (folder, 0700);
  g_assert_true (g_file_set_contents (note, text, -1, NULL));
  mapping = fit_mapping_store_choose (mapper, file->sheets, &is_settled, NULL);
  g_assert_true (is_settled);
  assert_text (import_mapped (document, file, mapping),
               "(A1); (B3); B Air flow rate=4.5 m³/h; B Installation date=2026-04-03");
  /* IFC2X3 lacks the field, so the user is asked. */
  in_old = fit_mapping_store_choose (old_mapper, file->sheets, &is_settled, NULL);
  g_assert_false (is_settled);
  g_assert_cmpint (in_old->date_order, ==, FIT_DATE_ORDER_DAY_FIRST);
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_func ("/tables/mapping/a-tag-matches-however-it-was-saved",
                   test_a_tag_matches_however_it_was_saved);
  g_test_add_func ("/tables/mapping/rows-that-match-none-or-several-are-listed",
                   test_rows_that_match_none_or_several_are_listed);
  g_test_add_func ("/tables/mapping/empty-cells-and-fillers-change-nothing",
                   test_empty_cells_and_fillers_change_nothing);
  g_test_add_func ("/tables/mapping/two-rows-must-agree", test_two_rows_must_agree);
  g_test_add_func ("/tables/mapping/the-product-goes-to-the-type",
                   test_the_product_goes_to_the_type);
  g_test_add_func ("/tables/mapping/each-key-finds-its-terminals",
                   test_each_key_finds_its_terminals);
  g_test_add_func ("/tables/mapping/headings-give-fields-and-units",
                   test_headings_give_fields_and_units);
  g_test_add_func ("/tables/mapping/options-override-the-guess", test_options_override_the_guess);
  g_test_add_func ("/tables/mapping/doubtful-cells-need-a-notation",
                   test_doubtful_cells_need_a_notation);
  g_test_add_func ("/tables/mapping/documents-and-codes-are-added",
                   test_documents_and_codes_are_added);
  g_test_add_func ("/tables/mapping/an-unknown-table-gets-a-proposal",
                   test_an_unknown_table_gets_a_proposal);
  g_test_add_func ("/tables/mapping/the-sheet-is-the-one-that-matches",
                   test_the_sheet_is_the_one_that_matches);
  g_test_add_func ("/tables/mapping/merged-cells-count-for-each-row",
                   test_merged_cells_count_for_each_row);
  g_test_add_func ("/tables/mapping/a-mapping-is-remembered-for-its-headings",
                   test_a_mapping_is_remembered_for_its_headings);
  g_test_add_func ("/tables/mapping/a-mapping-of-version-1-opens",
                   test_a_mapping_of_version_1_opens);
  g_test_add_func ("/tables/mapping/a-manual-is-a-document", test_a_manual_is_a_document);
  g_test_add_func ("/tables/mapping/a-remark-is-no-document", test_a_remark_is_no_document);
  return g_test_run ();
}
