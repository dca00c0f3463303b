#include "model/edit/fit-edit.h"
#include "model/grid/fit-grid-block.h"
#include "model/grid/fit-grid-copy.h"
#include "support/test-model.h"

#define LEVEL PAN "SpilloverLevel"
#define LABEL MAKER "ModelLabel"

/* The toilets A, B and C, the cistern Tank, and Left and Right installed as A. */
static const char pavilion[] =
    MODEL ("IFC4", MILLIMETRE_PROJECT
           "#10=IFCPROPERTYSINGLEVALUE('SpilloverLevel',$,IFCPOSITIVELENGTHMEASURE(1000.),$);\n"
           "#11=IFCPROPERTYSET('s1',$,'Pset_SanitaryTerminalTypeToiletPan',$,(#10));\n"
           "#12=IFCPROPERTYSINGLEVALUE('ModelLabel',$,IFCLABEL('n/a'),$);\n"
           "#13=IFCPROPERTYSET('s2',$,'Pset_ManufacturerTypeInformation',$,(#12));\n"
           "#14=IFCPROPERTYSINGLEVALUE('Mark',$,IFCLABEL('M1'),$);\n"
           "#15=IFCPROPERTYSET('s3',$,'Identity',$,(#14));\n"
           "#20=IFCSANITARYTERMINALTYPE('a',$,'A',$,$,(#11,#13),$,$,$,.TOILETPAN.);\n"
           "#21=IFCSANITARYTERMINALTYPE('b',$,'B',$,$,$,$,$,$,.TOILETPAN.);\n"
           "#22=IFCSANITARYTERMINALTYPE('c',$,'C',$,$,(#15),$,$,$,.TOILETPAN.);\n"
           "#23=IFCSANITARYTERMINALTYPE('t',$,'Tank',$,$,$,$,$,$,.CISTERN.);\n"
           "#30=IFCSANITARYTERMINAL('l',$,'Left',$,$,$,$,$,$);\n"
           "#31=IFCSANITARYTERMINAL('r',$,'Right',$,$,$,$,$,$);\n"
           "#32=IFCRELDEFINESBYTYPE('d',$,$,$,(#30,#31),#20);\n"
           "#40=IFCSPACE('p',$,'Pantry',$,$,$,$,$,$,$,$);\n");

static char *
make_mark_key (void)
{
  return fit_catalogue_make_key ("Identity", (const char *[]){ "Mark", NULL });
}

/* In the smallest slices that there are. */
static void
settle (FitGrid *grid)
{
  while (fit_grid_has_work (grid))
    fit_grid_work (grid, 0);
}

typedef struct
{
  gboolean installed;
  const char *kind;
  const char *search;
  const char *missing;
  const char *sort;
  gboolean descending;
} Options;

/* With every column that there is. */
static void
ask (FitGrid *grid, Options options)
{
  g_autoptr (FitQuery) query = fit_query_new ();
  const GPtrArray *all;

  query->installed = options.installed;
  query->search = g_strdup (options.search);
  query->sort = g_strdup (options.sort);
  query->descending = options.descending;
  if (options.kind != NULL)
    g_ptr_array_add (query->conditions, fit_condition_new_kind (options.kind));
  if (options.missing != NULL)
    g_ptr_array_add (query->conditions,
                     fit_condition_new (options.missing, FIT_OPERATOR_MISSING, NULL));
  fit_grid_set_query (grid, query);
  settle (grid);
  all = fit_grid_get_available_columns (grid);
  query->columns = g_new0 (char *, all->len + 1);
  for (guint i = 0; i < all->len; i++)
    query->columns[i] = g_strdup (((FitGridColumn *) all->pdata[i])->key);
  fit_grid_set_query (grid, query);
}

static FitGrid *
open_grid (FitUnitSystem units, Options options)
{
  g_autoptr (FitDocument) document = open_text (pavilion);
  g_autoptr (FitSearch) search = fit_search_new (document);
  FitGrid *grid = fit_grid_new (document, search, units);

  ask (grid, options);
  return grid;
}

static char *
list_rows (FitGrid *grid)
{
  const GPtrArray *rows;
  GString *names = g_string_new (NULL);

  settle (grid);
  rows = fit_grid_get_rows (grid);
  for (guint i = 0; i < rows->len; i++)
    g_string_append_printf (names, "%s%s", i > 0 ? " " : "",
                            ((FitTerminal *) rows->pdata[i])->name);
  return g_string_free (names, FALSE);
}

static char *
rows_with (FitGrid *grid, Options options)
{
  ask (grid, options);
  return list_rows (grid);
}

static FitGridBlock
block_at (FitGrid *grid, int row, const char *key, int n_rows)
{
  settle (grid);
  g_assert_cmpint (fit_grid_find_column (grid, key), >=, 0);
  return (FitGridBlock){ row, fit_grid_find_column (grid, key), n_rows, 1 };
}

static gboolean
paste_block (FitGrid *grid, FitGridBlock *block, const char *text, guint *n_changed, GError **error)
{
  g_autoptr (FitGridPaste) cells = text != NULL ? fit_grid_paste_new (grid, block, text, error)
                                                : fit_grid_paste_new_filling (grid, block, "");
  gboolean succeeded =
      cells != NULL && fit_grid_paste_apply (cells, fit_grid_get_document (grid), NULL, error);

  *n_changed = cells != NULL ? fit_grid_paste_count_changed (cells) : 0;
  return succeeded;
}

static guint
paste (FitGrid *grid, FitGridBlock block, const char *text)
{
  g_autoptr (GError) error = NULL;
  guint n_changed;

  paste_block (grid, &block, text, &n_changed, &error);
  g_assert_no_error (error);
  return n_changed;
}

/* From a clone, as a long copy is made. */
static char *
copy (FitGrid *grid, const FitGridBlock *block)
{
  g_autoptr (FitGridCopy) cells = fit_grid_copy_new (grid, block);
  g_autoptr (FitDocument) clone = fit_document_clone (fit_grid_get_document (grid));

  g_assert_true (fit_grid_copy_read (cells, clone, NULL, NULL));
  return g_strdup (fit_grid_copy_get_text (cells));
}

static FitCellState
state_at (FitGrid *grid, int row, const char *key)
{
  return fit_grid_get_cell (grid, row, block_at (grid, row, key, 1).column).state;
}

static void
test_rows_sort_by_value_with_empty_last (void)
{
  g_autoptr (FitGrid) grid = open_grid (FIT_UNITS_METRIC, (Options){ 0 });

  edit (fit_grid_get_document (grid), "C", LEVEL "=90 mm");
  assert_text (rows_with (grid, (Options){ .sort = LEVEL }), "C A B Tank");
  assert_text (rows_with (grid, (Options){ .sort = LEVEL, .descending = TRUE }), "A C B Tank");
  edit (fit_grid_get_document (grid), "A", "Name=WC 10");
  edit (fit_grid_get_document (grid), "B", "Name=wc 9");
  assert_text (rows_with (grid, (Options){ 0 }), "C Tank wc 9 WC 10");
}

static void
test_filters_choose_the_rows (void)
{
  g_autofree char *mark = make_mark_key ();
  g_autoptr (FitGrid) grid = open_grid (FIT_UNITS_METRIC, (Options){ 0 });

  assert_text (rows_with (grid, (Options){ .installed = TRUE }), "Left Right");
  assert_text (rows_with (grid, (Options){ .kind = "CISTERN" }), "Tank");
  assert_text (rows_with (grid, (Options){ .search = "m1" }), "C");
  assert_text (rows_with (grid, (Options){ .missing = LEVEL }), "B C");
  assert_text (rows_with (grid, (Options){ .missing = mark }), "A B Tank");
  edit (fit_grid_get_document (grid), "B", LABEL "=X");
  assert_text (rows_with (grid, (Options){ .missing = LABEL }), "A C Tank");

  assert_text (rows_with (grid, (Options){ .missing = FIT_MISSING_ANY }), "A B C Tank");
  edit (fit_grid_get_document (grid), "A",
        PAN "ToiletType=chemical\n" PAN "ToiletPanType=squat\n" PAN "PanMounting=wall hung");
  fit_grid_refresh (grid);
  assert_text (list_rows (grid), "B C Tank");
}

static void
test_rows_stay_while_edited (void)
{
  g_autoptr (FitGrid) grid =
      open_grid (FIT_UNITS_METRIC, (Options){ .missing = LEVEL, .sort = LEVEL });

  paste (grid, block_at (grid, 0, LEVEL, 1), "400");
  assert_text (list_rows (grid), "B C");
  g_assert_true (fit_grid_is_stale (grid));
  fit_grid_refresh (grid);
  assert_text (list_rows (grid), "C");
}

static void
test_grid_follows_the_document (void)
{
  g_autofree char *mark = make_mark_key ();
  g_autoptr (FitGrid) grid = open_grid (FIT_UNITS_METRIC, (Options){ 0 });
  FitDocument *document = fit_grid_get_document (grid);

  g_assert_cmpint (state_at (grid, 0, LEVEL), ==, FIT_CELL_OWN);
  g_assert_cmpint (state_at (grid, 0, LABEL), ==, FIT_CELL_PLACEHOLDER);
  g_assert_cmpint (state_at (grid, 1, LEVEL), ==, FIT_CELL_EMPTY);
  g_assert_cmpint (state_at (grid, 3, LEVEL), ==, FIT_CELL_ABSENT);
  g_assert_cmpint (state_at (grid, 0, mark), ==, FIT_CELL_EMPTY);

  edit (document, "B", "PredefinedType=urinal");
  fit_grid_show_column (grid, URINAL "UrinalType", TRUE);
  g_assert_cmpint (state_at (grid, 1, URINAL "UrinalType"), ==, FIT_CELL_EMPTY);
  g_assert_nonnull (fit_edit_duplicate_type (document, find_terminal (document, "A"), "A2", NULL));
  assert_text (list_rows (grid), "A B C Tank A2");
  fit_document_undo (document);
  assert_text (list_rows (grid), "A B C Tank");
}

static void
test_paste_is_one_step (void)
{
  g_autofree char *mark = make_mark_key ();
  g_autoptr (FitGrid) grid = open_grid (FIT_UNITS_METRIC, (Options){ 0 });
  FitDocument *document = fit_grid_get_document (grid);

  g_assert_cmpuint (paste (grid, block_at (grid, 0, PAN "PanMounting", 1),
                           "壁掛け型\t0,4 m\r\nwall hung\t\"1,250\"\r\n\t15 in\r\n"),
                    ==, 5);
  assert_value (document, "A", PAN "PanMounting", "Wall-hung");
  assert_value (document, "A", LEVEL, "400 mm");
  assert_value (document, "B", LEVEL, "1.25 mm");
  assert_value (document, "C", LEVEL, "381 mm");
  fit_document_undo (document);
  assert_text (saved_text (document), pavilion);

  /* One value fills the block, but for the cistern, which has no such field. */
  g_assert_cmpuint (paste (grid, block_at (grid, 0, LEVEL, 4), "1000\n"), ==, 2);
  g_assert_cmpuint (paste (grid, block_at (grid, 0, mark, 1), "007"), ==, 1);
  assert_value (document, "A", "Identity.Mark", "007");
}

static void
test_refused_cells_are_named_and_change_nothing (void)
{
  g_autoptr (FitGrid) grid = open_grid (FIT_UNITS_METRIC, (Options){ 0 });
  FitGridBlock block = block_at (grid, 0, LEVEL, 1);
  g_autoptr (GError) error = NULL;
  g_autoptr (GError) too_long = NULL;
  guint n_changed;

  g_assert_false (paste_block (grid, &block, "1\nlow\n0\n5\n", &n_changed, &error));
  assert_contains (error->message, "B — Spillover level: “low”");
  assert_contains (error->message, "\nC — Spillover level: It must");
  assert_contains (error->message, "\nTank — Spillover level: This field does not apply");
  g_assert_false (paste_block (grid, &block, "2.5\n3,5\n1,200\n", &n_changed, NULL));
  g_assert_false (paste_block (grid, &block, "1\n2\n3\n\n5\n", &n_changed, &too_long));
  assert_contains (too_long->message, "5 × 1");
  assert_text (saved_text (fit_grid_get_document (grid)), pavilion);
}

static void
test_unchanged_cells_write_nothing (void)
{
  g_autoptr (FitGrid) grid = open_grid (FIT_UNITS_US, (Options){ .installed = TRUE });
  FitGridBlock all = { 0, 0, 2, (int) fit_grid_get_columns (grid)->len };
  g_autofree char *copied = copy (grid, &all);
  FitGridBlock levels = block_at (grid, 0, LEVEL, 2);
  guint n_changed;

  g_assert_cmpint (state_at (grid, 0, LEVEL), ==, FIT_CELL_INHERITED);
  g_assert_cmpuint (paste (grid, all, copied), ==, 0);
  g_assert_cmpuint (paste (grid, levels, "39,3701\n1 m"), ==, 0);
  g_assert_true (paste_block (grid, &levels, NULL, &n_changed, NULL));
  g_assert_cmpuint (n_changed, ==, 0);
  g_assert_false (fit_document_can_undo (fit_grid_get_document (grid)));
}

static void
test_copied_text_is_never_a_formula (void)
{
  g_autoptr (FitGrid) grid = open_grid (FIT_UNITS_METRIC, (Options){ 0 });
  FitDocument *document = fit_grid_get_document (grid);
  const char *copied = "'=1+1\n''@x\n\"a\t\"\"b\"\"\"\n";
  FitGridBlock labels;

  edit (document, "A", LABEL "==1+1");
  edit (document, "B", LABEL "='@x");
  edit (document, "C", LABEL "=a\t\"b\"");
  labels = block_at (grid, 0, LABEL, 3);
  assert_text (copy (grid, &labels), copied);
  paste (grid, block_at (grid, 1, LABEL, 1), copied);
  assert_value (document, "B", LABEL, "=1+1");
  assert_value (document, "C", LABEL, "'@x");
}

static void
test_rows_follow_inferred_rooms (void)
{
  g_autoptr (FitGrid) searched =
      open_grid (FIT_UNITS_METRIC, (Options){ .installed = TRUE, .search = "pantry" });
  g_autoptr (FitSearch) search = fit_search_new (fit_grid_get_document (searched));
  g_autoptr (FitGrid) sorted =
      fit_grid_new (fit_grid_get_document (searched), search, FIT_UNITS_METRIC);

  assert_text (list_rows (searched), "");
  assert_text (rows_with (sorted, (Options){ .installed = TRUE, .sort = FIT_COLUMN_ROOM }),
               "Left Right");
  infer_room (fit_grid_get_document (searched), "Right", 40);
  assert_text (list_rows (searched), "Right");
  assert_text (list_rows (sorted), "Right Left");
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_func ("/model/grid/rows-sort-by-value-with-empty-last",
                   test_rows_sort_by_value_with_empty_last);
  g_test_add_func ("/model/grid/filters-choose-the-rows", test_filters_choose_the_rows);
  g_test_add_func ("/model/grid/rows-stay-while-edited", test_rows_stay_while_edited);
  g_test_add_func ("/model/grid/grid-follows-the-document", test_grid_follows_the_document);
  g_test_add_func ("/model/grid/rows-follow-inferred-rooms", test_rows_follow_inferred_rooms);
  g_test_add_func ("/model/grid/paste-is-one-step", test_paste_is_one_step);
  g_test_add_func ("/model/grid/refused-cells-are-named-and-change-nothing",
                   test_refused_cells_are_named_and_change_nothing);
  g_test_add_func ("/model/grid/unchanged-cells-write-nothing", test_unchanged_cells_write_nothing);
  g_test_add_func ("/model/grid/copied-text-is-never-a-formula",
                   test_copied_text_is_never_a_formula);
  return g_test_run ();
}
