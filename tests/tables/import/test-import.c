/* Tables as people lay them out: each value reaches its own field, unit and terminal, or none. */

#include "base/fit-delimited.h"
#include "base/fit-zip.h"
#include "support/test-files.h"
#include "support/test-model.h"
#include "tables/export/fit-export.h"
#include "tables/incoming/fit-table-file.h"
#include "tables/sheet/fit-sheet.h"

#define RELATION(id, type, target)                                                                 \
  "<Relationship Id='" id "' Type='http://x/" type "' Target='" target "'/>"
#define RELATIONS(list) "<Relationships>" list "</Relationships>"

static const char toilets[] =
    MODEL ("IFC4", MILLIMETRE_PROJECT
           "#10=IFCPROPERTYSINGLEVALUE('Manufacturer',$,IFCLABEL('Old'),$);\n"
           "#11=IFCPROPERTYSINGLEVALUE('ModelLabel',$,IFCLABEL('Old'),$);\n"
           "#12=IFCPROPERTYSET('s',$,'Pset_ManufacturerTypeInformation',$,(#10,#11));\n"
           "#13=IFCPROPERTYSINGLEVALUE('Share',$,IFCRATIOMEASURE(0.5),$);\n"
           "#14=IFCPROPERTYSET('o',$,'Own',$,(#13));\n"
           "#20=IFCSANITARYTERMINALTYPE('a',$,'A',$,$,(#12,#14),$,$,$,.TOILETPAN.);\n"
           "#21=IFCSANITARYTERMINALTYPE('b',$,'B',$,$,(#12),$,$,$,.TOILETPAN.);\n"
           "#22=IFCSANITARYTERMINALTYPE('c',$,'C',$,$,(#12),$,$,$,.TOILETPAN.);\n");

static const char namesakes[] =
    MODEL ("IFC4", "#20=IFCSANITARYTERMINAL('same',$,'Copy',$,$,$,$,$,.TOILETPAN.);\n"
                   "#21=IFCSANITARYTERMINAL('same',$,'First',$,$,$,$,$,.TOILETPAN.);\n"
                   "#22=IFCSANITARYTERMINAL('same',$,'Copy',$,$,$,$,$,.TOILETPAN.);\n");

static const char alike_names[] =
    MODEL ("IFC4", MILLIMETRE_PROJECT
           "#10=IFCPROPERTYSINGLEVALUE('B.C',$,IFCLABEL('v1'),$);\n"
           "#11=IFCPROPERTYSINGLEVALUE('Note',$,IFCLABEL('v2'),$);\n"
           "#12=IFCPROPERTYSINGLEVALUE('Note ',$,IFCLABEL('v3'),$);\n"
           "#13=IFCPROPERTYSINGLEVALUE('NOTE',$,IFCLABEL('v4'),$);\n"
           "#14=IFCPROPERTYSINGLEVALUE('Size [A.Note]',$,IFCLABEL('v5'),$);\n"
           "#15=IFCPROPERTYSINGLEVALUE('Share (%)',$,IFCRATIOMEASURE(0.5),$);\n"
           "#16=IFCPROPERTYSET('s',$,'A',$,(#10,#11,#12,#13,#14,#15));\n"
           "#17=IFCPROPERTYSINGLEVALUE('C',$,IFCLABEL('v6'),$);\n"
           "#18=IFCPROPERTYSET('t',$,'A.B',$,(#17));\n"
           "#20=IFCSANITARYTERMINALTYPE('a',$,'A',$,$,(#16,#18),$,$,$,.TOILETPAN.);\n"
           "#21=IFCSANITARYTERMINALTYPE('b',$,'B',$,$,$,$,$,$,.TOILETPAN.);\n");

static const char with_set_point[] =
    MODEL ("IFC4", MILLIMETRE_PROJECT
           "#10=IFCPROPERTYBOUNDEDVALUE('Gap',$,IFCLENGTHMEASURE(6.),IFCLENGTHMEASURE(3.),$,"
           "IFCLENGTHMEASURE(4.));\n"
           "#11=IFCPROPERTYSET('s',$,'Own',$,(#10));\n"
           "#20=IFCSANITARYTERMINALTYPE('a',$,'A',$,$,(#11),$,$,$,.TOILETPAN.);\n");

static FitImport *
import_path (FitDocument *document, const char *path, GError **error)
{
  g_autoptr (FitTableFile) file = fit_table_file_read (path, FIT_READ_KNOWN, NULL, error);

  return file != NULL ? fit_table_file_import (file, document, FIT_UNITS_METRIC, NULL, error)
                      : NULL;
}

/* "!B2" for a rejected cell, "(B2)" for a note, and "A Manufacturer=Acme" for a change. */
static char *
import_file (FitDocument *document, const char *path)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (FitImport) import = import_path (document, path, &error);
  GString *out = g_string_new (import == NULL ? error->message : "");

  for (guint i = 0; import != NULL && i < import->entries->len; i++)
    {
      const FitImportEntry *entry = import->entries->pdata[i];
      const char *address = entry->address + (g_str_has_prefix (entry->address, "S!") ? 2 : 0);

      g_string_append (out, i > 0 ? "; " : "");
      if (entry->kind == FIT_IMPORT_CHANGE)
        g_string_append_printf (out, "%s %s=%s", entry->terminal, entry->label, entry->new_text);
      else
        g_string_append_printf (out, entry->kind == FIT_IMPORT_NOTE ? "(%s)" : "!%s", address);
    }
  return g_string_free (out, FALSE);
}

static char *
import_csv (const char *model, const char *text)
{
  g_autoptr (FitDocument) document = open_text (model);
  g_autofree char *path = write_scratch_file ("t.csv", text);

  return import_file (document, path);
}

/* @parts are names and contents in turn. */
static char *
import_package (const char *const *parts)
{
  g_autoptr (FitDocument) document = open_text (toilets);
  g_autoptr (GPtrArray) files = fit_zip_files_new ();
  g_autoptr (GString) zip = g_string_new (NULL);
  g_autofree char *path = scratch_path ("t.xlsx");
  FitSink sink = string_sink (zip);

  for (; *parts != NULL; parts += 2)
    {
      g_autoptr (GBytes) contents = g_bytes_new (parts[1], strlen (parts[1]));

      fit_zip_files_add (files, g_strdup (parts[0]), contents);
    }
  g_assert_true (fit_zip_write_all (files, &sink, NULL, NULL));
  g_assert_true (g_file_set_contents (path, zip->str, (gssize) zip->len, NULL));
  return import_file (document, path);
}

/* The cells of @csv, of which "=5" is a number. @merged has ranges, with spaces between. */
static char *
make_sheet (const char *csv, const char *merged)
{
  g_autoptr (GPtrArray) rows = fit_delimited_split (csv, ',', NULL);
  g_auto (GStrv) ranges = g_strsplit (merged, " ", -1);
  GString *xml = g_string_new ("<worksheet><sheetData>");

  for (guint r = 0; r < rows->len; r++)
    {
      const GPtrArray *cells = rows->pdata[r];

      g_string_append (xml, "<row>");
      for (char **at = (char **) cells->pdata; at < (char **) cells->pdata + cells->len; at++)
        if (**at == '=')
          g_string_append_printf (xml, "<c s='1'><v>%s</v></c>", *at + 1);
        else
          g_string_append_printf (xml, "<c t='inlineStr'><is><t>%s</t></is></c>", *at);
      g_string_append (xml, "</row>");
    }
  g_string_append (xml, "</sheetData><mergeCells>");
  for (char **range = ranges; *range != NULL; range++)
    g_string_append_printf (xml, "<mergeCell ref='%s'/>", *range);
  return g_string_free (g_string_append (xml, "</mergeCells></worksheet>"), FALSE);
}

static char *
import_workbook (const char *csv, const char *merged, const char *number_format)
{
  g_autofree char *sheet = make_sheet (csv, merged);
  g_autofree char *styles = g_markup_printf_escaped (
      "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='%s'/></numFmts>"
      "<cellXfs><xf/><xf numFmtId='164'/></cellXfs></styleSheet>",
      number_format);

  return import_package ((const char *[]){
      "_rels/.rels", RELATIONS (RELATION ("1", "officeDocument", "w.xml")), "w.xml",
      "<workbook><sheets><sheet name='S' id='1'/></sheets></workbook>", "_rels/w.xml.rels",
      RELATIONS (RELATION ("1", "worksheet", "s.xml") RELATION ("2", "styles", "f.xml")), "s.xml",
      sheet, "f.xml", styles, NULL });
}

#define assert_merged(csv, merged, expected)                                                       \
  assert_text (import_workbook (csv, merged, "General"), expected)

/* In both formats. */
#define assert_imports(csv, expected)                                                              \
  G_STMT_START                                                                                     \
  {                                                                                                \
    assert_text (import_csv (toilets, csv), expected);                                             \
    assert_merged (csv, "", expected);                                                             \
  }                                                                                                \
  G_STMT_END

static void
test_each_block_has_its_own_headings (void)
{
  assert_imports (
      "GlobalId,Manufacturer,Model label\na,M,L\nGlobalId,Model label,Manufacturer\nb,L,M",
      "A Manufacturer=M; A Model label=L; B Model label=L; B Manufacturer=M");
  assert_imports ("GUID,Spillover level (mm)\na,410\n\n\nGlobalId,Spillover level (cm)\nb,46",
                  "A Spillover level (mm)=410 mm; B Spillover level (cm)=460 mm");
  assert_imports (
      "Toilets\nGlobalId,Manufacturer\na,M\n\nMore toilets\nModel label,Name,GlobalId\nL,B,b",
      "A Manufacturer=M; B Model label=L");
  assert_imports ("GlobalId,Manufacturer,Model label\nGlobalId,Model label\na,L",
                  "A Model label=L");
  assert_imports ("GlobalId,Manufacturer\na,M\n,,,GlobalId,Model label\n,,,b,L",
                  "A Manufacturer=M; B Model label=L");
  assert_imports ("ID,Manufacturer\na,M\nGlobalId,Manufacturer\nb,M", "(A2); B Manufacturer=M");
}

static void
test_titles_are_told_from_rows_without_an_id (void)
{
  assert_imports ("GlobalId,Name\na,A\n\nFloor:,2\nBy:,Me\n\nGlobalId,Manufacturer\nb,M",
                  "(A4); (A5); B Manufacturer=M");
  assert_imports ("GlobalId,Name\na,A\nFloor:,2\nGlobalId,Manufacturer\nb,M",
                  "(A3); B Manufacturer=M");
  assert_imports ("GlobalId,Name\na,A\ntypo,X\n\nGlobalId,Manufacturer\nb,M",
                  "!A3; B Manufacturer=M");
  assert_imports ("GlobalId,Name,Manufacturer\n,-,-\na,A,M\nTotal,1",
                  "(A2); (A4); A Manufacturer=M");
  assert_imports ("GlobalId,Name\n0123456789abcdefghijk,X\nGlobalId,Manufacturer\nb,M",
                  "!A2; B Manufacturer=M");
}

static void
test_a_block_settles_only_its_own_numbers (void)
{
  assert_imports ("GlobalId,Spillover level (mm)\na,2.5\nGlobalId,Spillover level (cm)\nb,1.200",
                  "!B4; A Spillover level (mm)=2.5 mm");
  assert_imports ("GlobalId,Spillover level (mm)\na,2.5\nGlobalId,Spillover level (mm)\nb,1.200",
                  "A Spillover level (mm)=2.5 mm; B Spillover level (mm)=1.2 mm");
  assert_imports ("GlobalId,Spillover level (mm)\n,1.2 Toilets\nb,1.200", "!B3; (A2)");
}

static void
test_headings_without_an_id_end_a_block (void)
{
  assert_imports ("GlobalId,Spillover level (mm)\na,410\n,Spillover level (cm)\nb,46",
                  "!B3; A Spillover level (mm)=410 mm");
  assert_imports ("GlobalId,Spillover level (mm)\na,410\n\n,(cm)\nb,46",
                  "!B4; A Spillover level (mm)=410 mm");
  assert_imports ("GlobalId,Manufacturer\na,M\nID,Model label\nb,L\nGlobalId,Manufacturer\nc,N",
                  "!B3; A Manufacturer=M; C Manufacturer=N");
  assert_imports ("GlobalId,Manufacturer\na,M\n,Upstairs\nb,N",
                  "(A3); A Manufacturer=M; B Manufacturer=N");
}

static void
test_tables_stand_side_by_side (void)
{
  static const char both[] = "A Manufacturer=M; B Model label=L";

  assert_imports ("GlobalId,Manufacturer,,GlobalId,Model label\na,M,,b,L", both);
  assert_imports ("GlobalId,Manufacturer,GlobalId,Model label\na,M,b,L", both);
  assert_imports ("Manufacturer,GlobalId,,Model label,GlobalId\nM,a,,L,b", both);
  assert_imports ("GlobalId,Manufacturer,,,\na,M,,GlobalId,Model label\n,,,b,L", both);
  assert_imports ("GlobalId,Manufacturer,,Cisterns,\na,M,,GlobalId,Model label\n,,,b,L", both);
  assert_imports ("GlobalId,Manufacturer,Cisterns,\n,,GlobalId,Model label\na,M,b,L", both);
  assert_imports (
      ",,,GlobalId,Name\n,,,c,C\nGlobalId,Manufacturer,,,\n,,,GlobalId,Model label\na,M,,b,L",
      both);
  assert_imports (",,,GlobalId,Model label\nGlobalId,Manufacturer,,b,L\na,M,,,",
                  "B Model label=L; A Manufacturer=M");
  assert_imports ("GlobalId,Manufacturer,,GlobalId,Model label\na,M,,,L", "(D2); A Manufacturer=M");
  assert_imports ("GlobalId,Manufacturer,,GlobalId,Name\na,M,,GlobalId,Model label\nc,N,,b,L",
                  "A Manufacturer=M; C Manufacturer=N; B Model label=L");
}

static void
test_an_unclear_second_table_is_rejected (void)
{
  assert_imports ("Name,GlobalId,Manufacturer,Model label,GlobalId\nA,a,M,L,b", "!E1");
  assert_imports ("GlobalId,Manufacturer,,Model label,GlobalId\na,M,,L,b", "!E1");
  assert_imports ("GlobalId,Name,Name,GlobalId,Manufacturer\na,A,B,b,M", "!D1");
  assert_imports ("GlobalId,GUID,Manufacturer\na,b,M", "!B1");
  assert_imports ("GlobalId,Manufacturer,,ID,Model label\na,M,,b,L", "!D2");
  assert_imports ("GlobalId,Model label,,Manufacturer\na,L,,GlobalId\nc,K,,b", "!D2");
}

static void
test_further_ids_may_belong_to_one_table (void)
{
  assert_imports ("GlobalId,IfcGUID,Manufacturer\na,a,M", "A Manufacturer=M");
  assert_imports ("GlobalId,Name,GUID,Manufacturer\na,A,60f91daf-3dd7,M", "A Manufacturer=M");
  assert_imports ("GlobalId,Replaces,Manufacturer\na,b,M", "(B1); A Manufacturer=M");
  assert_imports ("GlobalId,Model label\na,GUID\nb,L", "A Model label=GUID; B Model label=L");
}

static void
test_headings_may_take_several_rows (void)
{
  assert_imports ("GlobalId,Spillover level,Manufacturer\n,cm,-\na,46,M",
                  "A Spillover level=460 mm; A Manufacturer=M");
  assert_imports ("GlobalId,Spillover level (mm)\n,[cm]\na,46", "!B3");
  assert_imports (",Spillover level\nGlobalId,cm\na,46", "A Spillover level=460 mm");
  assert_imports ("GlobalId,Product,\n,Model label,Manufacturer\na,L,M",
                  "A Model label=L; A Manufacturer=M");
  assert_merged ("GlobalId,Product,,Spillover level\n,Model label,Manufacturer,in cm\na,L,M,46",
                 "A1:A2 B1:C1", "A Model label=L; A Manufacturer=M; A Spillover level=460 mm");
  assert_merged ("GlobalId,Manufacturer\n,\na,M", "A1:A2 B1:B2", "A Manufacturer=M");
  assert_merged ("GlobalId,Own,\n,Remark,Share\na,,0.25", "A1:A2 B1:C1", "A Share=0.25");
  assert_merged ("GlobalId,Room,\n,Number,Name\na,1.04,Women", "A1:A2 B1:C1", "(B1); (C1)");
  assert_merged (",Manufacturer,\nGlobalId,Model label,Name\na,L,Acme", "B1:C1",
                 "(C2); A Model label=L");
}

static void
test_merged_cells_share_their_value (void)
{
  assert_merged ("GlobalId,Manufacturer\na,M\nb\nc,hidden", "B2:B4",
                 "A Manufacturer=M; B Manufacturer=M; C Manufacturer=M");
  assert_merged ("GlobalId,Manufacturer,Model label\na,X\nb", "B2:C3",
                 "A Manufacturer=X; A Model label=X; B Manufacturer=X; B Model label=X");
  assert_merged ("GlobalId,Manufacturer\na,\nb,hidden", "B2:B3",
                 "A Manufacturer=; B Manufacturer=");
  assert_merged ("GlobalId,Manufacturer,Model label\na,M\n,,L", "A2:A3",
                 "A Manufacturer=M; A Model label=L");
  assert_merged ("GlobalId,Manufacturer,Model label\na,,L", "A2:B2", "A Model label=L");
  assert_merged ("Title\nGlobalId,Model label\nManufacturer\na,L", "A1:XFD1 A3:B3",
                 "(A3); A Model label=L");
  assert_merged ("GlobalId,Manufacturer\na,M\nb", "B2:B3 A3:B3",
                 "Merged cells overlap at S!B3. Unmerge them.");
}

static void
test_a_heading_merged_across_is_one_column (void)
{
  assert_merged ("GlobalId,,Manufacturer,\na,,M,\nb,,,N", "A1:B1 C1:D1 A2:B2",
                 "A Manufacturer=M; B Manufacturer=N");
  assert_merged ("GlobalId,Manufacturer,\na,M,N", "B1:C1", "!B2");
}

static void
test_only_text_fields_get_what_a_cell_shows (void)
{
  assert_text (
      import_workbook ("GlobalId,Model label,Spillover level (mm)\na,=410.5,=410.5", "", "00\\-00"),
      "A Model label=04-11; A Spillover level (mm)=410.5 mm");
  assert_text (import_workbook ("GlobalId,Model label," WARRANTY
                                "WarrantyStartDate\na,=45300,=45300",
                                "", "yyyy"),
               "A Model label=2024; A Warranty start date=2024-01-09");
  assert_text (import_workbook ("GlobalId,Model label\na,=2024", "", "yyyy"), "!B2");
}

static void
test_a_unit_counts_wherever_it_stands (void)
{
  assert_text (import_workbook ("GlobalId,Spillover level (mm)\na,=46.25", "", "0\" cm\""),
               "A Spillover level (mm)=462.5 mm");
  assert_text (import_workbook ("GlobalId,Spillover level (mm)\na,=1200", "", "0.0,\" m\""),
               "A Spillover level (mm)=1200 mm");
  assert_imports ("GlobalId,Own.Share (%)\na,80", "A Share=0.8");
  assert_imports ("GlobalId," WARRANTY "WarrantyPeriod (months)\na,6",
                  "A Warranty period=6 months");
}

static void
test_parts_are_found_through_relationships (void)
{
  static const char *const cases[][4] = {
    /* The workbook's target and member, then the sheet's. */
    { "/b/my%20book.xml", "b/my book.xml", "../s/Bl%C3%A4tt.xml", "s/Blätt.xml" },
    { "b/my%20book.xml", "b/my%20book.xml", "/S/1%20a.XML", "s/1%20a.xml" },
    { "./b/main", "b/main", "sub\\100%.xml", "b/sub/100%.xml" },
  };
  g_autofree char *sheet = make_sheet ("GlobalId,Manufacturer\na,M", "");

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *top =
          g_strdup_printf (RELATIONS (RELATION ("1", "officeDocument", "%s")), cases[i][0]);
      g_autofree char *own =
          g_strdup_printf (RELATIONS (RELATION ("1", "worksheet", "%s")), cases[i][2]);
      g_autofree char *own_name = g_strdup_printf ("b/_rels/%s.rels", cases[i][1] + strlen ("b/"));

      assert_text (
          import_package ((const char *[]){
              "_rels/.rels", top, cases[i][1],
              "<x:workbook xmlns:x='x'><x:sheets><x:sheet id='1'/></x:sheets></x:workbook>",
              own_name, own, cases[i][3], sheet, NULL }),
          "A Manufacturer=M");
    }
  assert_text (import_package ((const char *[]){
                   "_rels/.rels", RELATIONS (RELATION ("1", "officeDocument", "workbook.xml")),
                   "workbook.xml", "<document/>", NULL }),
               "The file is not an XLSX or ODS workbook. Save the table as XLSX, ODS or CSV.");
}

static char *
import_thousand (const char *language, const char *heading, const char *more)
{
  g_autofree char *csv = g_strdup_printf ("GlobalId;%s (mm)\na;1,200\n%s", heading, more);
  g_autoptr (FitDocument) document = open_text (toilets);
  g_autofree char *path = write_scratch_file ("t.csv", csv);

  fit_language_push (fit_language_find (language));
  g_free (import_file (document, path));
  fit_language_pop ();
  return read_value (document, "A", PAN "SpilloverLevel");
}

static void
test_a_japanese_comma_groups_thousands (void)
{
  assert_text (import_thousand ("ja", PAN "SpilloverLevel", ""), "1200 mm");
  assert_text (import_thousand ("en", "水位", ""), "1200 mm");
  assert_text (import_thousand ("ja", "Spillover level", "b;2,5"), "1.2 mm");
  assert_text (import_thousand ("ja", "Überlaufhöhe", ""), "");
  assert_text (import_thousand ("de", "水位", ""), "");
  assert_text (import_thousand ("en", "Spillover level", ""), "");
}

static void
test_a_repeated_id_needs_a_name (void)
{
  assert_text (import_csv (namesakes, "GlobalId,Manufacturer\nsame,M"), "!A2");
  assert_text (import_csv (namesakes, "GlobalId,Name,Manufacturer\nsame,Copy,M"), "!A2");
  assert_text (import_csv (namesakes, "GlobalId,Manufacturer,Name\nsame,M,First"),
               "First Manufacturer=M");
}

/* Exports @model, replaces @from in the table, and imports it. */
static FitDocument *
round_trip (const char *model, const char *from, const char *to)
{
  FitDocument *document = open_text (model);
  g_autofree char *path = scratch_path ("t.csv");
  g_autofree char *exported = NULL;
  g_autoptr (GString) text = NULL;

  g_assert_true (fit_export_table (document, NULL, path, FIT_UNITS_METRIC, NULL, NULL));
  assert_text (import_file (document, path), "");
  exported = read_text (path);
  text = g_string_new (exported);
  g_assert_cmpuint (g_string_replace (text, from, to, 0), >, 0);
  g_assert_true (g_file_set_contents (path, text->str, -1, NULL));
  g_free (import_file (document, path));
  return document;
}

static void
test_an_export_tells_repeated_ids_apart (void)
{
  g_autoptr (FitDocument) document = round_trip (namesakes, "22,Copy", "22,Last");

  assert_line (document, "#20=*'Copy'*");
  assert_line (document, "#22=*'Last'*");
}

static void
test_a_row_exported_before_its_id_was_repeated_needs_its_name (void)
{
  g_autoptr (FitDocument) document = open_text (namesakes);
  g_autofree char *path = scratch_path ("t.csv");
  static const char *const cases[][4] = {
    /* The exported name, what is replaced and by what, and the result. */
    { "First", "Toilet pan", "Urinal", "First Kind=Urinal" },
    { "Copy", "Toilet pan", "Urinal", "!A2" },
    { "Copy", "Copy", "First", "!A2" },
    { "Copy", "Copy", "Copy", "(A2)" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *single = g_strdup_printf (
          MODEL ("IFC4", "#1=IFCSANITARYTERMINAL('same',$,'%s',$,$,$,$,$,.TOILETPAN.);\n"),
          cases[i][0]);

      g_object_unref (round_trip (single, cases[i][1], cases[i][2]));
      assert_text (import_file (document, path), cases[i][3]);
    }
}

static void
test_alike_names_come_back_to_their_own_fields (void)
{
  g_autoptr (FitDocument) texts = round_trip (alike_names, ",v", ",new");
  g_autoptr (FitDocument) share = round_trip (alike_names, ",0.5,", ",0.25,");
  static const char *const lines[] = { "*('B.C',*'new1'*",   "*('Note',*'new2'*",
                                       "*('Note ',*'new3'*", "*('NOTE',*'new4'*",
                                       "*('Size *'new5'*",   "*('C',*'new6'*" };

  for (gsize i = 0; i < G_N_ELEMENTS (lines); i++)
    assert_line (texts, lines[i]);
  assert_line (share, "*('Share (%)',*(0.25)*");
}

static void
test_a_set_point_goes_out_and_comes_back (void)
{
  g_autoptr (FitDocument) moved = round_trip (with_set_point, "3..6 @ 4", "3..6 @ 5");
  g_autoptr (FitDocument) removed = round_trip (with_set_point, "3..6 @ 4", "3..7");

  assert_line (moved, "*('Gap',*(6.),*(3.),$,*(5.));");
  assert_line (removed, "*('Gap',*(7.),*(3.),$,$);");
  assert_text (import_csv (with_set_point, "GlobalId,Gap (cm)\na,0.3..0.7"),
               "A Gap (cm)=3..7 mm @ 4 mm");
  assert_text (import_csv (with_set_point, "GlobalId,Gap (cm)\na,1..3 @ 2"),
               "A Gap (cm)=10..30 mm @ 20 mm");
}

static void
test_a_table_from_before_set_points_keeps_them (void)
{
  g_autoptr (GString) plain = g_string_new (with_set_point);
  g_autoptr (FitDocument) document = open_text (with_set_point);
  g_autofree char *path = scratch_path ("t.csv");

  g_string_replace (plain, "IFCLENGTHMEASURE(4.)", "$", 1);
  g_object_unref (round_trip (plain->str, "3..6", "3..7"));
  assert_text (import_file (document, path), "A Gap=3..7 mm @ 4 mm");
  assert_line (document, "*('Gap',*(7.),*(3.),$,*(4.));");
}

static void
test_a_name_that_fits_several_fields_is_rejected (void)
{
  assert_text (import_csv (alike_names, "GlobalId,A.B.C,a.note,Note\na,x,y,z\nb,x,y,z"),
               "!B2; !C2; !D2; !B3; !C3; !D3");
  assert_text (import_csv (alike_names, "GlobalId,\"\"\"A.B\"\".\"\"C\"\"\"\nb,x"), "B C=x");
  assert_text (import_csv (toilets, "GlobalId,Own.Share,x [Own.SHARE]\na,0.5,0.25"), "!C2");
}

static void
test_repeated_entries_are_summed_up (void)
{
  g_autoptr (FitDocument) document = open_text (toilets);
  g_autoptr (GString) csv = g_string_new ("GlobalId,Spillover level (mm)\n");
  g_autofree char *path = NULL;
  g_autoptr (FitImport) import = NULL;
  FitImportEntry **entries;

  for (int i = 0; i < 500; i++)
    g_string_append_printf (csv, "a,bad%d\n,400\n", i);
  path = write_scratch_file ("t.csv", csv->str);
  import = import_path (document, path, NULL);
  entries = (FitImportEntry **) import->entries->pdata;
  g_assert_cmpuint (import->counts[FIT_IMPORT_REJECTED], ==, 500);
  g_assert_cmpuint (import->counts[FIT_IMPORT_NOTE], ==, 500);
  g_assert_cmpuint (import->entries->len, ==, 200 + 1 + 10);
  g_assert_cmpstr (entries[200]->message, ==, "300 more rejected cells are not listed.");
  assert_contains (entries[210]->message, "490 more cells of this column, down to row 1001.");
}

static void
test_headings_must_be_near_the_top (void)
{
  g_autoptr (GString) csv = g_string_new ("GlobalId,Manufacturer\na,M");
  g_autofree char *from_csv = NULL;
  g_autofree char *from_xlsx = NULL;

  for (int i = 0; i < FIT_MAX_TITLE_ROWS; i++)
    g_string_prepend (csv, "Title\n\n");
  assert_imports (csv->str, "A Manufacturer=M");
  g_string_prepend (csv, "Title\n");
  from_csv = import_csv (toilets, csv->str);
  from_xlsx = import_workbook (csv->str, "", "0");
  assert_contains (from_csv, "no column headed");
  assert_contains (from_xlsx, "no column headed");
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_func ("/exchange/import/each-block-has-its-own-headings",
                   test_each_block_has_its_own_headings);
  g_test_add_func ("/exchange/import/a-block-settles-only-its-own-numbers",
                   test_a_block_settles_only_its_own_numbers);
  g_test_add_func ("/exchange/import/headings-without-an-id-end-a-block",
                   test_headings_without_an_id_end_a_block);
  g_test_add_func ("/exchange/import/tables-stand-side-by-side", test_tables_stand_side_by_side);
  g_test_add_func ("/exchange/import/an-unclear-second-table-is-rejected",
                   test_an_unclear_second_table_is_rejected);
  g_test_add_func ("/exchange/import/further-ids-may-belong-to-one-table",
                   test_further_ids_may_belong_to_one_table);
  g_test_add_func ("/exchange/import/headings-may-take-several-rows",
                   test_headings_may_take_several_rows);
  g_test_add_func ("/exchange/import/merged-cells-share-their-value",
                   test_merged_cells_share_their_value);
  g_test_add_func ("/exchange/import/a-heading-merged-across-is-one-column",
                   test_a_heading_merged_across_is_one_column);
  g_test_add_func ("/exchange/import/only-text-fields-get-what-a-cell-shows",
                   test_only_text_fields_get_what_a_cell_shows);
  g_test_add_func ("/exchange/import/a-unit-counts-wherever-it-stands",
                   test_a_unit_counts_wherever_it_stands);
  g_test_add_func ("/exchange/import/parts-are-found-through-relationships",
                   test_parts_are_found_through_relationships);
  g_test_add_func ("/exchange/import/a-japanese-comma-groups-thousands",
                   test_a_japanese_comma_groups_thousands);
  g_test_add_func ("/exchange/import/a-repeated-id-needs-a-name", test_a_repeated_id_needs_a_name);
  g_test_add_func ("/exchange/import/an-export-tells-repeated-ids-apart",
                   test_an_export_tells_repeated_ids_apart);
  g_test_add_func ("/exchange/import/alike-names-come-back-to-their-own-fields",
                   test_alike_names_come_back_to_their_own_fields);
  g_test_add_func ("/exchange/import/a-name-that-fits-several-fields-is-rejected",
                   test_a_name_that_fits_several_fields_is_rejected);
  g_test_add_func ("/exchange/import/repeated-entries-are-summed-up",
                   test_repeated_entries_are_summed_up);
  g_test_add_func ("/exchange/import/headings-must-be-near-the-top",
                   test_headings_must_be_near_the_top);
  g_test_add_func ("/exchange/import/titles-are-told-from-rows-without-an-id",
                   test_titles_are_told_from_rows_without_an_id);
  g_test_add_func ("/exchange/import/a-set-point-goes-out-and-comes-back",
                   test_a_set_point_goes_out_and_comes_back);
  g_test_add_func ("/exchange/import/a-table-from-before-set-points-keeps-them",
                   test_a_table_from_before_set_points_keeps_them);
  g_test_add_func ("/exchange/import/a-row-exported-before-its-id-was-repeated-needs-its-name",
                   test_a_row_exported_before_its_id_was_repeated_needs_its_name);
  return g_test_run ();
}
