#include "model/document/fit-document-links.h"
#include "support/test-files.h"
#include "support/test-model.h"
#include "tables/cobie/fit-cobie-export.h"
#include "tables/formats/fit-workbook.h"

#define WC "#20=IFCSANITARYTERMINALTYPE('wc',$,'WC',$,$,$,$,$,$,.TOILETPAN.);\n"
#define TWO_INSTALLED(entity, rest)                                                                \
  "#21=" entity "('left',$,'Left',$,$,$,$,$" rest ");\n"                                           \
  "#22=" entity "('right',$,'Right',$,$,$,$,$" rest ");\n"                                         \
  "#23=IFCRELDEFINESBYTYPE('typing',$,$,$,(#21,#22),#20);\n"
#define WASHROOM MILLIMETRE_PROJECT WC TWO_INSTALLED ("IFCSANITARYTERMINAL", ",$")

typedef struct
{
  GPtrArray *sheets; /* FitSheet */
  FitCobieGaps *gaps;
} Book;

static void
book_clear (Book *book)
{
  g_ptr_array_unref (book->sheets);
  fit_cobie_gaps_free (book->gaps);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Book, book_clear)

static Book
export_with (FitDocument *document, const FitCobieOptions *options)
{
  g_autofree char *path = scratch_path ("book.xlsx");
  g_autoptr (GError) error = NULL;
  Book book = { NULL, fit_cobie_export_write (document, options, path, NULL, &error) };
  g_autoptr (GBytes) bytes = NULL;

  g_assert_no_error (error);
  bytes = fit_file_read (path, NULL, NULL, NULL);
  book.sheets = fit_workbook_read (bytes, NULL, NULL, &error);
  g_assert_no_error (error);
  g_assert_cmpuint (book.sheets->len, ==, FIT_COBIE_N_SHEETS);
  return book;
}

static Book
export_book (FitDocument *document)
{
  return export_with (document, &(FitCobieOptions){ NULL });
}

/* The cells of these columns, with bars between them and each row on a line. */
static char *
read_rows (const Book *book, FitCobieSheet which, const char *columns)
{
  const FitSheet *sheet = book->sheets->pdata[which];
  g_auto (GStrv) names = g_strsplit (columns, " ", -1);
  GString *text = g_string_new (NULL);

  for (guint i = 1; i < sheet->rows->len; i++)
    for (guint j = 0; names[j] != NULL; j++)
      g_string_append_printf (text, "%s%s", j > 0 ? "|" : (i > 1 ? "\n" : ""),
                              fit_sheet_row_find (fit_sheet_get_row (sheet, i),
                                                  fit_cobie_columns_find (which, names[j])->index)
                                  ->text);
  return g_string_free (text, FALSE);
}

#define assert_rows(book, sheet, columns, expected)                                                \
  assert_text (read_rows (&(book), FIT_COBIE_##sheet, columns), expected)

static void
test_edits_fill_the_columns_in_each_version (void)
{
  static const char *const models[] = {
    MODEL ("IFC2X3", MILLIMETRE_PROJECT WC TWO_INSTALLED ("IFCFLOWTERMINAL", "")),
    MODEL ("IFC4", WASHROOM),
    MODEL ("IFC4X3_ADD2", WASHROOM),
  };

  for (gsize i = 0; i < G_N_ELEMENTS (models); i++)
    {
      g_autoptr (FitDocument) document = open_text (models[i]);
      g_auto (Book) book = { NULL };

      edit (document, "WC",
            "Manufacturer=Aqua\nModelLabel=540\nWarrantyPeriod=P2Y6M\nWarrantyGuarantor=a@b.org\n"
            "Classification=Uniclass:Pr_40 | WC pans\nDocuments=manuals/wc.pdf | Manual");
      edit (document, "Left",
            "SerialNumber=007\nInstallationDate=2026-03-31\nAssetIdentifier==A1\n"
            "Documents=https://example.org/a/b.pdf");
      book = export_book (document);
      assert_rows (book, TYPE,
                   "Category Manufacturer ModelNumber WarrantyGuarantorParts WarrantyDurationParts "
                   "WarrantyDurationUnit WarrantyDurationLabor ExtIdentifier",
                   "Pr_40: WC pans|Aqua|540|a@b.org|2.5|year|n/a|wc");
      assert_rows (book, COMPONENT, "Name TypeName SerialNumber InstallationDate AssetIdentifier",
                   "Left|WC|007|2026-03-31T00:00:00|=A1\nRight|WC|n/a|n/a|n/a");
      assert_rows (book, DOCUMENT, "Name SheetName RowName Directory File",
                   "Manual|Type|WC|manuals|wc.pdf\n"
                   "b.pdf|Component|Left|n/a|https://example.org/a/b.pdf");
      assert_rows (book, ATTRIBUTE, "Name", "");
    }
}

static void
test_names_are_unique_and_hold_no_comma (void)
{
  g_autoptr (FitDocument) document =
      open_text (MODEL ("IFC4", MILLIMETRE_PROJECT
                        "#20=IFCSANITARYTERMINALTYPE('a',$,'WC, wall',$,$,$,$,$,$,.TOILETPAN.);\n"
                        "#21=IFCSANITARYTERMINALTYPE('b',$,' wc; WALL',$,$,$,$,$,$,.TOILETPAN.);\n"
                        "#30=IFCSANITARYTERMINAL('c',$,'X (2)',$,$,$,$,$,$);\n"
                        "#31=IFCSANITARYTERMINAL('d',$,'X',$,$,$,$,$,$);\n"
                        "#32=IFCSANITARYTERMINAL('e',$,'X',$,$,$,$,$,$);\n"
                        "#33=IFCSANITARYTERMINAL('f',$,'n/a',$,$,$,$,$,$);\n"
                        "#34=IFCSANITARYTERMINAL('g',$,'\\X\\01',$,$,$,$,$,$);\n"
                        "#35=IFCRELDEFINESBYTYPE('h',$,$,$,(#30,#31,#32,#33,#34),#21);\n"));
  g_auto (Book) book = export_book (document);

  assert_rows (book, TYPE, "Name", "WC; wall\nwc; WALL (2)");
  assert_rows (book, COMPONENT, "Name TypeName",
               "X (2)|wc; WALL (2)\nX|wc; WALL (2)\nX (3)|wc; WALL (2)\nf|wc; WALL (2)\n"
               "\uFFFD|wc; WALL (2)");
}

static void
test_an_untyped_terminal_gets_a_stand_in (void)
{
  g_autoptr (FitDocument) document = open_text (
      MODEL ("IFC4", MILLIMETRE_PROJECT "#20=IFCAIRTERMINAL('a',$,'Grille:600:17',$,$,$,$,$,$);\n"
                                        "#21=IFCFLOWTERMINAL('b',$,'Toilet',$,$,$,$,$);\n"));
  g_auto (Book) book = { NULL };

  edit (document, "a", "Manufacturer=Aero");
  book = export_book (document);
  assert_rows (book, TYPE, "Name Manufacturer ExtObject", "Grille:600|Aero|IfcAirTerminal");
  assert_rows (book, COMPONENT, "Name TypeName", "Grille:600:17|Grille:600");
  assert_contains ((char *) book.gaps->notes->pdata[1], "1 element that may be a terminal");
}

static void
test_a_type_shows_what_its_occurrences_agree_on (void)
{
  g_autoptr (FitDocument) document = open_text (MODEL ("IFC4", WASHROOM));
  g_auto (Book) book = { NULL };

  edit (document, "Left", "Manufacturer=Aqua\nModelLabel=A\nModelReference=R\nDescription=D");
  edit (document, "Right", "Manufacturer=Aqua\nModelLabel=B\nDescription=D");
  book = export_book (document);
  assert_rows (book, TYPE, "Manufacturer ModelNumber ModelReference Description",
               "Aqua|n/a|n/a|n/a");
  assert_rows (book, ATTRIBUTE, "RowName Value", "Left|R\nLeft|A\nLeft|Aqua\nRight|B\nRight|Aqua");
}

static void
test_lengths_are_in_the_facilitys_units (void)
{
#define IN_UNIT(unit)                                                                              \
  MODEL ("IFC4", "#1=IFCPROJECT('project',$,'Project',$,$,$,$,$,#2);\n"                            \
                 "#2=IFCUNITASSIGNMENT((#3));\n#3=" unit ";\n"                                     \
                 "#4=IFCMEASUREWITHUNIT(IFCREAL(0.3048),#5);\n"                                    \
                 "#5=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);\n"                                       \
                 "#6=IFCBUILDINGSTOREY('storey',$,'First',$,$,$,$,$,$,3.);\n" WC)
  static const char *const cases[][5] = {
    { IN_UNIT ("IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.)"), "meters|squaremeters", "3", "0.762",
      "0.381|m" },
    { IN_UNIT ("IFCSIUNIT(*,.LENGTHUNIT.,.CENTI.,.METRE.)"), "millimeters|squaremeters", "30",
      "762", "381|mm" },
    { IN_UNIT ("IFCCONVERSIONBASEDUNIT($,.LENGTHUNIT.,'FOOT',#4)"), "feet|squarefeet", "3", "2.5",
      "1.25|ft" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (FitDocument) document = open_text (cases[i][0]);
      g_auto (Book) book = { NULL };

      edit (document, "WC",
            "Pset_SanitaryTerminalTypeCommon.NominalLength=762 mm\n" PAN "SpilloverLevel=381 mm");
      book = export_book (document);
      assert_rows (book, FACILITY, "LinearUnits AreaUnits", cases[i][1]);
      assert_rows (book, FLOOR, "Elevation", cases[i][2]);
      assert_rows (book, TYPE, "NominalLength", cases[i][3]);
      assert_rows (book, ATTRIBUTE, "Value Unit", cases[i][4]);
    }
}

static void
test_attributes_have_what_no_column_shows (void)
{
  g_autoptr (FitDocument) document = open_text (
      MODEL ("IFC4", MILLIMETRE_PROJECT
             "#10=IFCPROPERTYSINGLEVALUE('Note',$,IFCLABEL('one'),$);\n"
             "#11=IFCPROPERTYSINGLEVALUE('Colour',$,IFCLABEL('n/a'),$);\n"
             "#12=IFCPROPERTYSET('first',$,'First',$,(#10,#11));\n"
             "#13=IFCPROPERTYSINGLEVALUE('NominalHeight',$,IFCLABEL('low'),$);\n"
             "#14=IFCPROPERTYSET('second',$,'COBie_Specification',$,(#10,#13));\n"
             "#15=IFCPROPERTYSINGLEVALUE('WarrantyDurationLabor',$,IFCREAL(18.),$);\n"
             "#16=IFCPROPERTYSINGLEVALUE('WarrantyDurationUnit',$,IFCLABEL('month'),$);\n"
             "#17=IFCPROPERTYSET('third',$,'COBie_Warranty',$,(#15,#16));\n"
             "#20=IFCAIRTERMINALTYPE('vent',$,'Vent',$,$,(#12,#14,#17),$,$,$,.GRILLE.);\n"));
  g_auto (Book) book = { NULL };

  edit (document, "Vent",
        AIR "Shape=round\n" AIR "FlowPattern=swirl\n" AIR "AirFlowrateRange=100..200 m3/h\n"
            "ServiceLife=P10Y..P15Y");
  fit_language_push (fit_language_find ("de"));
  book = export_book (document);
  fit_language_pop ();
  assert_rows (book, TYPE, "Shape NominalHeight WarrantyDurationLabor ExpectedLife",
               "ROUND|n/a|1.5|10");
  assert_rows (book, ATTRIBUTE, "ExtObject Name Value Unit",
               "Pset_AirTerminalTypeCommon|FlowPattern|SWIRL|n/a\n"
               "Pset_AirTerminalTypeCommon|AirFlowrateRange|100..200|m³/h\n"
               "Pset_ServiceLife|ServiceLifeDuration|10 years..15 years|n/a\n"
               "First|Note|one|n/a\n"
               "COBie_Specification|COBie_Specification.Note|one|n/a\n"
               "COBie_Specification|NominalHeight|low|n/a");
}

static void
test_no_address_is_made_up (void)
{
  g_autoptr (FitDocument) document = open_text (
      MODEL ("IFC4", "#1=IFCPROJECT('project',#5,'Project',$,$,$,$,$,$);\n"
                     "#2=IFCPERSON($,'Roe','Jo',$,$,$,$,$);\n"
                     "#3=IFCORGANIZATION($,'Planners',$,$,$);\n"
                     "#4=IFCPERSONANDORGANIZATION(#2,#3,$);\n"
                     "#5=IFCOWNERHISTORY(#4,$,$,$,$,$,$,86400);\n"
                     "#6=IFCTELECOMADDRESS($,$,$,('12'),$,$,('info@aqua.example'),$,$);\n"
                     "#7=IFCPOSTALADDRESS($,$,$,$,('1 Quay','Rear'),$,'Bath',$,$,$);\n"
                     "#8=IFCORGANIZATION($,'Aqua',$,$,(#6,#7));\n" WC));
  g_auto (Book) book = { NULL };
  g_auto (Book) signed_book = { NULL };

  edit (document, "WC", "Manufacturer=AQUA\nWarrantyGuarantor=Mend, Ltd");
  book = export_book (document);
  assert_rows (book, TYPE, "CreatedBy CreatedOn Manufacturer WarrantyGuarantorParts",
               "Jo Roe|1970-01-02T00:00:00|info@aqua.example|Mend, Ltd");
  assert_rows (book, CONTACT, "Email Company Phone Street Town",
               "Jo Roe|Planners|n/a|n/a|n/a\ninfo@aqua.example|Aqua|12|1 Quay, Rear|Bath\n"
               "Mend, Ltd|Mend, Ltd|n/a|n/a|n/a");
  g_assert_true (book.gaps->needs_author);
  assert_contains ((char *) book.gaps->notes->pdata[0], "in its place: Mend, Ltd");

  signed_book = export_with (document, &(FitCobieOptions){ .author = "me@example.org" });
  assert_rows (signed_book, TYPE, "CreatedBy", "me@example.org");
  assert_rows (signed_book, CONTACT, "Email CreatedBy",
               "me@example.org|me@example.org\ninfo@aqua.example|me@example.org\n"
               "Mend, Ltd|me@example.org");
}

static void
test_gaps_lead_to_fields (void)
{
  g_autoptr (FitDocument) document = open_text (MODEL ("IFC4", WASHROOM));
  g_autoptr (FitCobieGaps) gaps = NULL;
  g_autoptr (GString) found = g_string_new (NULL);

  edit (document, "WC", "Description=D\nManufacturer=M\nWarrantyPeriod=P1Y\nWarrantyGuarantor=G");
  edit (document, "Left", "Description=D\nSerialNumber=1\nInstallationDate=2026-01-01");
  edit (document, "Right", "Description=D\nSerialNumber=n/a\nInstallationDate=2026-01-01");
  gaps = fit_cobie_export_survey (document, &(FitCobieOptions){ NULL }, NULL, NULL);
  for (guint i = 0; i < gaps->gaps->len; i++)
    {
      const FitCobieGap *gap = gaps->gaps->pdata[i];

      for (guint j = 0; j < gap->spots->len; j++)
        {
          const FitCobieSpot *spot = &g_array_index (gap->spots, FitCobieSpot, j);
          g_autoptr (FitForm) form =
              fit_form_new (document, find_terminal (document, spot->terminal));

          g_assert_cmpstr (fit_field_get_label (fit_form_find (form, spot->field), NULL), ==,
                           gap->label);
          g_string_append_printf (found, "%s:%s ", spot->terminal, gap->column->name);
        }
    }
  g_assert_cmpstr (found->str, ==,
                   "wc:Category wc:ModelNumber left:Space right:Space right:SerialNumber "
                   "left:WarrantyStartDate right:WarrantyStartDate ");
  assert_contains ((char *) gaps->notes->pdata[0], "This model has no rooms");
  assert_contains ((char *) gaps->notes->pdata[2], "Type.WarrantyGuarantorLabor");
}

static void
test_a_linked_room_outlasts_its_file (void)
{
  g_autoptr (FitDocument) document = open_text (MODEL ("IFC4", WASHROOM));
  g_autoptr (FitDocument) other =
      open_text (MODEL ("IFC4", "#1=IFCSPACE('room',$,'1.04',$,$,$,$,'Women',$,$,$);\n"));
  g_autoptr (GHashTable) rooms = g_hash_table_new (NULL, NULL);
  g_autofree char *gone = scratch_path ("gone.ifc");
  FitPlace *room = fit_place_read (fit_document_get_records (other), 1);
  g_auto (Book) book = { NULL };

  room->record = FIT_STEP_NO_ID;
  g_hash_table_insert (rooms, FIT_STEP_ID_KEY (21), room);
  g_hash_table_insert (rooms, FIT_STEP_ID_KEY (22), room);
  fit_document_set_inferred_rooms (document, rooms);
  fit_place_unref (room);
  book = export_with (document, &(FitCobieOptions){ .links = (char *[]){ gone, NULL } });
  assert_rows (book, SPACE, "Name Description ExtIdentifier", "1.04|Women|room");
  assert_rows (book, COMPONENT, "Space", "1.04\n1.04");
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_func ("/tables/cobie/export/edits-fill-the-columns-in-each-version",
                   test_edits_fill_the_columns_in_each_version);
  g_test_add_func ("/tables/cobie/export/names-are-unique-and-hold-no-comma",
                   test_names_are_unique_and_hold_no_comma);
  g_test_add_func ("/tables/cobie/export/an-untyped-terminal-gets-a-stand-in",
                   test_an_untyped_terminal_gets_a_stand_in);
  g_test_add_func ("/tables/cobie/export/a-type-shows-what-its-occurrences-agree-on",
                   test_a_type_shows_what_its_occurrences_agree_on);
  g_test_add_func ("/tables/cobie/export/lengths-are-in-the-facilitys-units",
                   test_lengths_are_in_the_facilitys_units);
  g_test_add_func ("/tables/cobie/export/attributes-have-what-no-column-shows",
                   test_attributes_have_what_no_column_shows);
  g_test_add_func ("/tables/cobie/export/no-address-is-made-up", test_no_address_is_made_up);
  g_test_add_func ("/tables/cobie/export/gaps-lead-to-fields", test_gaps_lead_to_fields);
  g_test_add_func ("/tables/cobie/export/a-linked-room-outlasts-its-file",
                   test_a_linked_room_outlasts_its_file);
  return g_test_run ();
}
