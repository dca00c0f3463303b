/* The columns that a grid chooses and the user arranges, and its groups with their sums. */

#include "model/edit/fit-edit.h"
#include "model/grid/fit-grid-block.h"
#include "model/grid/fit-grid-copy.h"
#include "model/grid/fit-grid-defaults.h"
#include "support/test-model.h"

#define OWN "Pset_AirTerminalOccurrence."

/* The diffusers A and B in the hall and C in the office, and the grille D in the hall. */
static const char office[] =
    MODEL ("IFC4", MILLIMETRE_PROJECT
           "#10=IFCPROPERTYSINGLEVALUE('Family',$,IFCLABEL('Swirl'),$);\n"
           "#11=IFCPROPERTYSINGLEVALUE('Phase',$,IFCLABEL('New'),$);\n"
           "#12=IFCPROPERTYSET('s1',$,'Exporter',$,(#10,#11));\n"
           "#13=IFCPROPERTYSINGLEVALUE('Family',$,IFCLABEL('Slot'),$);\n"
           "#14=IFCPROPERTYSET('s2',$,'Exporter',$,(#13,#11));\n"
           "#20=IFCAIRTERMINALTYPE('t',$,'Swirl 600',$,$,(#12),$,$,$,.DIFFUSER.);\n"
           "#21=IFCAIRTERMINALTYPE('u',$,'Slot 50',$,$,(#14),$,$,$,.GRILLE.);\n"
           "#30=IFCAIRTERMINAL('a',$,'A',$,$,$,$,$,$);\n"
           "#31=IFCAIRTERMINAL('b',$,'B',$,$,$,$,$,$);\n"
           "#32=IFCAIRTERMINAL('c',$,'C',$,$,$,$,$,$);\n"
           "#33=IFCAIRTERMINAL('d',$,'D',$,$,$,$,$,$);\n"
           "#34=IFCRELDEFINESBYTYPE('r1',$,$,$,(#30,#31,#32),#20);\n"
           "#35=IFCRELDEFINESBYTYPE('r2',$,$,$,(#33),#21);\n"
           "#40=IFCSPACE('h',$,'Hall',$,$,$,$,$,$,$,$);\n"
           "#41=IFCSPACE('o',$,'Office',$,$,$,$,$,$,$,$);\n"
           "#42=IFCRELCONTAINEDINSPATIALSTRUCTURE('r3',$,$,$,(#30,#31,#33),#40);\n"
           "#43=IFCRELCONTAINEDINSPATIALSTRUCTURE('r4',$,$,$,(#32),#41);\n");

static void
settle (FitGrid *grid)
{
  while (fit_grid_has_work (grid))
    fit_grid_work (grid, 0);
}

static FitGrid *
open_grid (FitDocument *document, const FitQuery *query)
{
  g_autoptr (FitSearch) search = fit_search_new (document);
  FitGrid *grid = fit_grid_new (document, search, FIT_UNITS_METRIC);

  fit_grid_set_query (grid, query);
  settle (grid);
  return grid;
}

static FitGrid *
open_defaults (FitDocument *document, gboolean installed)
{
  g_autoptr (FitQuery) query = fit_query_new ();

  query->installed = installed;
  return open_grid (document, query);
}

static FitGrid *
open_air_by_room (void)
{
  g_autoptr (FitDocument) document = open_text (office);
  g_autoptr (FitQuery) query = fit_query_new_shipped (FIT_QUERY_AIR_BY_ROOM);

  edit (document, "A", OWN "AirflowType=SUPPLYAIR\n" OWN "AirFlowRate=200 m3/h");
  edit (document, "B", OWN "AirflowType=SUPPLYAIR");
  edit (document, "C", OWN "AirflowType=SUPPLYAIR\n" OWN "AirFlowRate=80 m3/h");
  edit (document, "D", OWN "AirflowType=EXHAUSTAIR\n" OWN "AirFlowRate=150 m3/h");
  return open_grid (document, query);
}

static char *
list_columns (FitGrid *grid)
{
  GString *labels = g_string_new (NULL);

  settle (grid);
  for (guint i = 0; i < fit_grid_get_columns (grid)->len; i++)
    g_string_append_printf (labels, "%s%s", i > 0 ? ", " : "",
                            ((FitGridColumn *) fit_grid_get_columns (grid)->pdata[i])->label);
  return g_string_free (labels, FALSE);
}

static char *
list_lines (FitGrid *grid)
{
  const FitGridLines *lines = fit_grid_get_lines (grid);
  GString *names = g_string_new (NULL);

  settle (grid);
  for (int line = 0; line < fit_grid_lines_count (lines); line++)
    {
      const FitGridSummary *summary = fit_grid_lines_get_summary (lines, line);
      int row = fit_grid_lines_count_rows_before (lines, line);

      if (summary != NULL)
        g_string_append_printf (names, "[%s]", summary->group->name);
      else
        {
          g_assert_cmpint (fit_grid_lines_find_row (lines, row), ==, line);
          g_string_append (names, ((FitTerminal *) fit_grid_get_rows (grid)->pdata[row])->name);
        }
    }
  return g_string_free (names, FALSE);
}

static char *
sums_at (FitGrid *grid, int line)
{
  const FitGridLines *lines = fit_grid_get_lines (grid);

  settle (grid);
  return fit_grid_lines_describe_sums (lines, fit_grid_lines_get_summary (lines, line),
                                       fit_grid_get_notation (grid));
}

static void
test_empty_default_columns_are_kept_apart (void)
{
  g_autoptr (FitDocument) document = open_text (office);
  g_autoptr (FitGrid) installed = open_defaults (document, TRUE);
  g_autoptr (FitGrid) types = open_defaults (document, FALSE);
  g_autoptr (FitGrid) bare = NULL;
  g_autoptr (FitQuery) shown = fit_grid_dup_shown_query (installed);
  g_auto (GStrv) keys = fit_grid_defaults_list (document, shown, fit_grid_get_notation (installed));

  /* The exporter's Family repeats the type's name, and its Phase is the same throughout. */
  assert_text (list_columns (installed), "Name, Room, Tag, Kind, Serial number, Type, Air flow");
  assert_text (list_columns (types), "Name, Kind, Manufacturer, Model label");
  g_assert_cmpstrv (keys, shown->columns);

  edit (document, "Swirl 600", "PredefinedType=");
  edit (document, "Slot 50", "PredefinedType=");
  bare = open_defaults (document, FALSE);
  assert_text (list_columns (bare), "Name, Kind, Trade, Manufacturer, Model label");
}

static void
test_default_columns_stay_while_counts_follow (void)
{
  g_autoptr (FitDocument) document = open_text (office);
  g_autoptr (FitGrid) grid = open_defaults (document, TRUE);
  g_autofree char *before = list_columns (grid);
  g_autoptr (FitGrid) later = NULL;

  edit (document, "Swirl 600", MAKER "Manufacturer=Acme");
  edit (document, "D", "Tag=7");
  assert_text (list_columns (grid), before);
  g_assert_cmpuint (fit_grid_count_filled (grid, MAKER "Manufacturer"), ==, 3);
  g_assert_cmpuint (fit_grid_count_filled (grid, FIT_ATTRIBUTE_TAG), ==, 1);
  later = open_defaults (document, TRUE);
  assert_text (list_columns (later),
               "Name, Room, Tag, Serial number, Kind, Air flow, Type, Manufacturer");
  fit_document_undo (document);
  settle (grid);
  g_assert_cmpuint (fit_grid_count_filled (grid, FIT_ATTRIBUTE_TAG), ==, 0);
}

static void
test_a_rare_family_gets_its_columns (void)
{
  g_autoptr (GString) text = g_string_new (MODEL_HEAD ("IFC4") MILLIMETRE_PROJECT);
  g_autoptr (FitDocument) document = NULL;
  g_autoptr (FitGrid) grid = NULL;

  for (int i = 10; i < 320; i++)
    g_string_append_printf (text, "#%d=IFC%sTERMINAL('g%d',$,'T',$,$,$,$,'%d',$);\n", i,
                            i == 311 ? "AIR" : "SANITARY", i, i);
  document = open_text (g_string_append (text, MODEL_TAIL)->str);
  grid = open_defaults (document, TRUE);
  g_assert_cmpint (fit_grid_find_column (grid, FIT_COLUMN_AIR_FLOW), >, 0);
  g_assert_cmpuint (fit_grid_count_filled (grid, FIT_ATTRIBUTE_TAG), ==, 310);
}

static void
test_arranging_keeps_unknown_keys (void)
{
  g_autoptr (FitDocument) document = open_text (office);
  g_autoptr (FitQuery) query = fit_query_new ();
  g_autoptr (FitGrid) grid = NULL;

  query->installed = TRUE;
  query->columns = g_strsplit ("Name Elsewhere @room Tag", " ", -1);
  grid = open_grid (document, query);
  assert_text (list_columns (grid), "Name, Room, Tag");
  fit_grid_move_column (grid, "Tag", 0);
  fit_grid_move_column (grid, "Name", 2);
  fit_grid_show_column (grid, FIT_COLUMN_TYPE, TRUE);
  fit_grid_move_column (grid, "Tag", 1);
  assert_text (list_columns (grid), "Room, Tag, Name, Type");
  fit_grid_show_column (grid, "Name", FALSE);
  fit_grid_show_column (grid, "Tag", FALSE);
  fit_grid_show_column (grid, FIT_COLUMN_ROOM, FALSE);
  fit_grid_show_column (grid, FIT_COLUMN_TYPE, FALSE);
  assert_text (g_strjoinv (" ", fit_grid_get_query (grid)->columns), "Elsewhere @type");

  g_strfreev (query->columns);
  query->columns = g_strsplit ("Elsewhere", " ", -1);
  fit_grid_set_query (grid, query);
  fit_grid_show_column (grid, "Tag", FALSE);
  assert_text (list_columns (grid), "Name, Room, Kind, Serial number, Type, Air flow");
  g_assert_true (g_strv_contains ((const char **) fit_grid_get_query (grid)->columns, "Elsewhere"));
}

static void
test_sums_follow_edits_and_undo (void)
{
  g_autoptr (FitGrid) grid = open_air_by_room ();
  FitDocument *document = fit_grid_get_document (grid);
  const char *hall = "Supply 200 m³/h · Extract 150 m³/h · Balance +50 m³/h · 1 value missing";

  assert_text (list_lines (grid), "[Hall]ABD[Office]C[]");
  assert_text (sums_at (grid, 0), hall);
  g_assert_true (
      fit_grid_type (grid, 1, fit_grid_find_column (grid, FIT_COLUMN_AIR_FLOW), "25", NULL));
  assert_text (sums_at (grid, 0), "Supply 225 m³/h · Extract 150 m³/h · Balance +75 m³/h");
  assert_text (sums_at (grid, 6), "Supply 305 m³/h · Extract 150 m³/h · Balance +155 m³/h");
  fit_document_undo (document);
  assert_text (sums_at (grid, 0), hall);

  edit (document, "D", "Room=Office");
  assert_text (list_lines (grid), "[Hall]AB[Office]CD[]");
  assert_text (sums_at (grid, 3), "Supply 80 m³/h · Extract 150 m³/h · Balance −70 m³/h");
}

static void
test_blocks_pass_over_headings_and_folded_rows (void)
{
  g_autoptr (FitGrid) grid = open_air_by_room ();
  FitDocument *document = fit_grid_get_document (grid);
  FitGridBlock block = { 2, fit_grid_find_column (grid, FIT_COLUMN_AIR_FLOW), 1, 1 };
  g_autoptr (FitGridPaste) paste = fit_grid_paste_new (grid, &block, "10\n20\n", NULL);
  g_autoptr (FitGridCopy) copy = NULL;

  g_assert_true (fit_grid_paste_apply (paste, document, NULL, NULL));
  assert_value (document, "D", OWN "AirFlowRate", "10 m³/h");
  assert_value (document, "C", OWN "AirFlowRate", "20 m³/h");

  fit_grid_fold (grid, 0, TRUE);
  fit_grid_refresh (grid);
  assert_text (list_lines (grid), "[Hall][Office]C[]");
  g_assert_cmpuint (fit_grid_get_terminals (grid)->len, ==, 4);
  copy = fit_grid_copy_new (grid, &(FitGridBlock){ 0, 0, 1, 2 });
  g_assert_true (fit_grid_copy_read (copy, document, NULL, NULL));
  g_assert_cmpstr (fit_grid_copy_get_text (copy), ==, "C\t20\n");
  fit_grid_fold (grid, -1, TRUE);
  fit_grid_unfold_to (grid, find_terminal (document, "B"));
  assert_text (list_lines (grid), "[Hall]ABD[Office][]");
}

static char *
sum_block (FitGrid *grid, const char *const *keys)
{
  g_autoptr (GPtrArray) rows = fit_grid_list_terminals (grid, &(FitGridBlock){ 0, 0, 2, 1 });
  g_autoptr (GPtrArray) all = g_ptr_array_new ();
  g_autoptr (GPtrArray) columns = NULL;
  g_autoptr (FitGridSums) sums = NULL;

  for (; *keys != NULL; keys++)
    g_ptr_array_add (all, (gpointer) fit_grid_lookup_column (grid, *keys));
  columns = fit_grid_sums_choose_columns (all->pdata, all->len, fit_sum_suits);
  sums = fit_grid_sums_new (rows, columns, TRUE);
  while (!fit_grid_sums_work (sums, fit_grid_get_document (grid), 0))
    g_assert_false (fit_grid_sums_have_values (sums));
  return fit_grid_sums_describe (sums, sums, fit_grid_get_notation (grid));
}

static void
test_a_block_adds_only_one_unit (void)
{
  g_autoptr (FitDocument) document = open_text (office);
  g_autoptr (FitGrid) grid = open_defaults (document, FALSE);

  edit (document, "Swirl 600",
        AIR "SlotWidth=10 mm\n" AIR "SlotLength=1 m\n" AIR "NeckArea=200 cm2");
  edit (document, "Slot 50", AIR "SlotWidth=50 mm\n" AIR "SlotLength=2 m");
  settle (grid);
  assert_text (sum_block (grid, (const char *[]){ "Name", AIR "SlotWidth", NULL }), "Sum: 60 mm");
  assert_text (
      sum_block (grid, (const char *[]){ AIR "SlotWidth", AIR "NeckArea", AIR "SlotLength", NULL }),
      "Sum: 3060 mm · Neck area: 200 cm² · 1 value missing");
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_func ("/model/grid/empty-default-columns-are-kept-apart",
                   test_empty_default_columns_are_kept_apart);
  g_test_add_func ("/model/grid/default-columns-stay-while-counts-follow",
                   test_default_columns_stay_while_counts_follow);
  g_test_add_func ("/model/grid/a-rare-family-gets-its-columns",
                   test_a_rare_family_gets_its_columns);
  g_test_add_func ("/model/grid/arranging-keeps-unknown-keys", test_arranging_keeps_unknown_keys);
  g_test_add_func ("/model/grid/sums-follow-edits-and-undo", test_sums_follow_edits_and_undo);
  g_test_add_func ("/model/grid/blocks-pass-over-headings-and-folded-rows",
                   test_blocks_pass_over_headings_and_folded_rows);
  g_test_add_func ("/model/grid/a-block-adds-only-one-unit", test_a_block_adds_only_one_unit);
  return g_test_run ();
}
