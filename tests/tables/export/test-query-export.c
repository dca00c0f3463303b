#include "base/fit-file.h"
#include "support/test-files.h"
#include "support/test-office.h"
#include "tables/export/fit-query-export.h"
#include "tables/formats/fit-workbook.h"
#include "tables/incoming/fit-table-file.h"

static FitQuery *
make_query (const char *columns, FitGroupBy group_by)
{
  FitQuery *query = fit_query_new ();

  query->installed = TRUE;
  query->group_by = group_by;
  query->columns = columns != NULL ? g_strsplit (columns, " ", -1) : NULL;
  return query;
}

/* Gives the path. */
static char *
export_as (FitDocument *document, FitQueryExport export, const char *name)
{
  char *path = scratch_path (name);
  g_autoptr (GError) error = NULL;

  fit_query_export_write (&export, document, path, NULL, &error);
  g_assert_no_error (error);
  return path;
}

/* Without its byte order mark and carriage returns. */
static char *
make_csv (FitDocument *document, FitQueryExport export)
{
  g_autofree char *path = export_as (document, export, "view.csv");
  g_autofree char *text = read_text (path);
  GString *lines = g_string_new (g_utf8_next_char (text));

  g_string_replace (lines, "\r", "", 0);
  return g_string_free (lines, FALSE);
}

static void
test_groups_have_counts_and_sums (void)
{
  g_autoptr (FitDocument) document = open_office ();
  g_autoptr (FitQuery) query = make_query ("Name AirFlow WarrantyEnd Unknown", FIT_GROUP_BY_ROOM);

  assert_text (make_csv (document, (FitQueryExport){ query }),
               "Name [fitout:view],Air flow (m3/h),Warranty end,Derived,Count,"
               "Air flow · Supply (m3/h),Air flow · Extract (m3/h),Air flow · Balance (m3/h),"
               "Air flow · Values missing\n"
               "Office,,,,3,270.5,200,70.5,\n"
               "In 1,180,2092-03-01,Warranty end,,,,,\n"
               "In 2,90.5,2095-01-31,,,,,,\n"
               "Out,200,,,,,,,\n"
               "No room,,,,1,,,,1\n"
               "Spare,,,,,,,,\n"
               "Total,,,,4,270.5,200,70.5,1\n");
}

static void
test_sums_that_are_asked_for_need_no_groups (void)
{
  g_autoptr (FitDocument) document = open_office ();
  g_autoptr (FitQuery) query = make_query ("Name", FIT_GROUP_BY_NONE);
  g_autoptr (GPtrArray) summed = g_ptr_array_new ();
  g_autoptr (FitGridColumn) column =
      fit_grid_column_new_for_key (document, AIR "SlotLength", &(FitNotation){ 0 });

  edit (document, "Swirl", AIR "SlotLength=0.6 m");
  g_ptr_array_add (summed, column);
  assert_text (make_csv (document, (FitQueryExport){ query, .summed = summed }),
               "Name [fitout:view],Count,Slot length · Sum (mm),Slot length · Values missing\n"
               "In 1,,,\nIn 2,,,\nOut,,,\nSpare,,,\nTotal,4,1800,1\n");
}

static void
test_rows_are_those_that_show (void)
{
  g_autoptr (FitDocument) document = open_office ();
  g_autoptr (FitQuery) query = make_query ("AirFlow Name", FIT_GROUP_BY_NONE);
  g_autoptr (FitQuery) plain = make_query (NULL, FIT_GROUP_BY_NONE);
  g_autoptr (GPtrArray) rows = g_ptr_array_new ();
  g_autoptr (GPtrArray) no_sums = g_ptr_array_new ();
  g_autofree char *defaults = make_csv (document, (FitQueryExport){ plain });

  g_ptr_array_add (query->conditions, fit_condition_new_kind ("GRILLE"));
  assert_text (make_csv (document, (FitQueryExport){ query, .units = FIT_UNITS_US }),
               "Air flow (cfm) [fitout:view],Name,Count,Air flow · Supply (cfm),"
               "Air flow · Extract (cfm),Air flow · Balance (cfm)\n"
               "117.7155557,Out,,,,\nTotal,,1,0,117.7155557,-117.7155557\n");
  g_ptr_array_add (rows, find_terminal (document, "Out"));
  g_ptr_array_add (rows, find_terminal (document, "In 2"));
  fit_language_push (fit_language_find ("de"));
  assert_text (make_csv (document, (FitQueryExport){ query, rows, .summed = no_sums }),
               "Volumenstrom (m3/h) [fitout:view];Name\n200;Out\n90,5;In 2\n");
  fit_language_pop ();
  assert_contains (defaults, "Name [fitout:view],Room,");
}

static void
test_cells_keep_their_kind (void)
{
  static const FitCellKind kinds[] = { FIT_CELL_TEXT, FIT_CELL_NUMBER, FIT_CELL_DATE,
                                       FIT_CELL_TEXT };
  static const char *const texts[] = { "=1+1", "180", "2092-03-01", "007" };
  g_autoptr (FitDocument) document = open_office ();
  g_autoptr (FitQuery) query = make_query ("Name AirFlow WarrantyEnd Tag", FIT_GROUP_BY_NONE);
  g_autofree char *path = NULL;
  g_autofree char *csv = NULL;
  g_autoptr (GBytes) bytes = NULL;
  g_autoptr (GPtrArray) sheets = NULL;

  edit (document, "In 1", "Tag=007\nName==1+1");
  query->sort = g_strdup (FIT_ATTRIBUTE_TAG);
  csv = make_csv (document, (FitQueryExport){ query });
  assert_contains (csv, "\n'=1+1,180,2092-03-01,'007,");
  path = export_as (document, (FitQueryExport){ query, .title = "A/B: 'new'?" }, "view.xlsx");
  bytes = fit_file_read (path, NULL, NULL, NULL);
  sheets = fit_workbook_read (bytes, NULL, NULL, NULL);
  g_assert_cmpuint (sheets->len, ==, 1);
  for (guint i = 0; i < G_N_ELEMENTS (kinds); i++)
    {
      const FitCell *cell = fit_sheet_row_find (fit_sheet_get_row (sheets->pdata[0], 1), i);

      g_assert_cmpint (cell->kind, ==, kinds[i]);
      g_assert_cmpstr (cell->text, ==, texts[i]);
    }
}

static void
test_a_bare_number_gets_no_unit (void)
{
  g_autoptr (FitDocument) document =
      open_text (MODEL ("IFC4", "#10=IFCPROPERTYSINGLEVALUE('AirFlowRate',$,IFCREAL(1.5),$);\n"
                                "#11=IFCPROPERTYSET('s',$,'Pset_AirTerminalOccurrence',$,(#10));\n"
                                "#30=IFCAIRTERMINAL('i',$,'In',$,$,$,$,$,$);\n"
                                "#31=IFCRELDEFINESBYPROPERTIES('r',$,$,$,(#30),#11);\n"));
  g_autoptr (FitQuery) query = make_query ("Name AirFlow", FIT_GROUP_BY_ROOM);

  assert_text (make_csv (document, (FitQueryExport){ query }),
               "Name [fitout:view],Air flow (m3/h),Count,Air flow · Values not summed\n"
               "No room,,1,1\nIn,1.5 (unit unknown),,\nTotal,,1,1\n");
}

static void
test_an_import_refuses_it (void)
{
  static const char *const names[] = { "view.csv", "view.xlsx" };
  g_autoptr (FitDocument) document = open_office ();
  g_autoptr (FitQuery) query = make_query ("Name Tag WarrantyEnd", FIT_GROUP_BY_TYPE);

  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    for (FitTableReach reach = FIT_READ_KNOWN; reach <= FIT_READ_ALL; reach++)
      {
        g_autofree char *path = export_as (document, (FitQueryExport){ query }, names[i]);
        g_autoptr (GError) error = NULL;

        g_assert_null (fit_table_file_read (path, reach, NULL, &error));
        assert_contains (error->message, "exported view");
      }
}

static void
test_bad_names_are_refused (void)
{
  g_autoptr (FitDocument) document = open_office ();
  g_autoptr (FitQuery) query = make_query ("Name", FIT_GROUP_BY_NONE);
  g_autofree char *model = write_scratch_file ("model.csv", "the model");
  g_autofree char *page = scratch_path ("view.pdf");
  const FitQueryExport export = { query, .model_path = model };

  g_assert_false (fit_query_export_write (&export, document, model, NULL, NULL));
  g_assert_false (fit_query_export_write (&export, document, page, NULL, NULL));
  assert_text (list_scratch_files (), "model.csv");
  assert_text (read_text (model), "the model");
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_func ("/tables/query-export/groups-have-counts-and-sums",
                   test_groups_have_counts_and_sums);
  g_test_add_func ("/tables/query-export/sums-that-are-asked-for-need-no-groups",
                   test_sums_that_are_asked_for_need_no_groups);
  g_test_add_func ("/tables/query-export/rows-are-those-that-show", test_rows_are_those_that_show);
  g_test_add_func ("/tables/query-export/cells-keep-their-kind", test_cells_keep_their_kind);
  g_test_add_func ("/tables/query-export/a-bare-number-gets-no-unit",
                   test_a_bare_number_gets_no_unit);
  g_test_add_func ("/tables/query-export/an-import-refuses-it", test_an_import_refuses_it);
  g_test_add_func ("/tables/query-export/bad-names-are-refused", test_bad_names_are_refused);
  return g_test_run ();
}
