#include <glib/gstdio.h>

#include "model/views/fit-column-offer.h"
#include "model/views/fit-empty-table.h"
#include "support/test-files.h"
#include "support/test-office.h"

typedef struct
{
  FitDocument *document;
  FitGrid *grid;
  FitCurrentView *view;
} Table;

static void
table_clear (Table *table)
{
  g_object_unref (table->view);
  g_object_unref (table->grid);
  g_object_unref (table->document);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Table, table_clear)

static void
settle (const Table *table)
{
  while (fit_grid_has_work (table->grid))
    fit_grid_work (table->grid, 0);
}

static void
show (const Table *table, const char *id)
{
  g_autoptr (FitSavedView) view = fit_view_store_find (id, NULL);

  fit_current_view_show (table->view, view);
  settle (table);
}

/* Takes @document. */
static Table
open_table (FitDocument *document, FitUnitSystem units, const char *id)
{
  g_autoptr (FitSearch) search = fit_search_new (document);
  Table table = { document, fit_grid_new (document, search, units) };

  table.view = fit_current_view_new (table.grid);
  show (&table, id);
  return table;
}

static void
filter (const Table *table, const char *key, FitOperator op, const char *text)
{
  g_autoptr (FitGridColumn) column = fit_column_offer_dup_column (table->grid, key);
  g_autoptr (FitCondition) condition =
      fit_condition_parse (column, op, text, fit_grid_get_notation (table->grid), NULL);

  fit_current_view_put_condition (table->view, condition, NULL);
  settle (table);
}

/* Frees @items, whose texts are at @offset; or are themselves for -1. */
static char *
join (GPtrArray *items, glong offset)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < items->len; i++)
    g_string_append_printf (text, i > 0 ? ", %s" : "%s",
                            offset < 0 ? (char *) items->pdata[i]
                                       : G_STRUCT_MEMBER (char *, items->pdata[i], offset));
  g_ptr_array_unref (items);
  return g_string_free (text, FALSE);
}

static char *
list_rows (const Table *table)
{
  return join (g_ptr_array_ref ((GPtrArray *) fit_grid_get_rows (table->grid)),
               G_STRUCT_OFFSET (FitTerminal, name));
}

static char *
list_columns (const Table *table)
{
  return join (g_ptr_array_ref ((GPtrArray *) fit_grid_get_columns (table->grid)),
               G_STRUCT_OFFSET (FitGridColumn, label));
}

static char *
list_saved (GPtrArray *faults)
{
  return join (fit_view_store_list (faults), G_STRUCT_OFFSET (FitSavedView, name));
}

static char *
read_fixture (void)
{
  return read_text (g_test_get_filename (G_TEST_DIST, "fixtures", "view-v1.json", NULL));
}

/* All tests of a run share the user's folders. */
static void
clear_store (void)
{
  g_autofree char *folder = g_build_filename (g_get_user_data_dir (), "fitout", "views", NULL);
  g_autoptr (GDir) entries = g_dir_open (folder, 0, NULL);
  const char *name;

  while (entries != NULL && (name = g_dir_read_name (entries)) != NULL)
    {
      g_autofree char *path = g_build_filename (folder, name, NULL);

      g_assert_cmpint (g_unlink (path), ==, 0);
    }
}

/* Gives its path. */
static char *
plant (const char *name, const char *text)
{
  g_autofree char *folder = g_build_filename (g_get_user_data_dir (), "fitout", "views", NULL);
  char *path = g_build_filename (folder, name, NULL);

  g_assert_cmpint (g_mkdir_with_parents (folder, 0700), ==, 0);
  g_assert_true (g_file_set_contents (path, text, -1, NULL));
  return path;
}

static void
test_version_1_opens (void)
{
  g_autofree char *text = read_fixture ();
  g_autofree char *marked = g_strconcat ("\xef\xbb\xbf", text, NULL);
  g_autofree char *path = plant ("large.json", marked);
  g_autoptr (FitSavedView) view = fit_saved_view_from_json (text, NULL);
  g_auto (Table) table = open_table (open_office (), FIT_UNITS_US, "GROSSE auslässe <b>_1");

  assert_text (list_rows (&table), "In 1");
  assert_text (list_columns (&table), "Name, Air flow, Room");
  g_assert_cmpstr (fit_current_view_get_base (table.view)->id, ==, "large");
  g_assert_cmpint (view->query->group_by, ==, FIT_GROUP_BY_ROOM);
  g_assert_true (view->query->descending);
  assert_text (g_strchomp (fit_saved_view_to_json (view)), g_strchomp (text));
  clear_store ();
}

static void
test_unreadable_views_stay (void)
{
  static const char *const faults[][3] = {
    { "\"version\": 1", "\"version\": 2", "newer version" },
    { "\"version\": 1", "\"version\": \"1\"", "damaged" },
    { "fitout-view", "other", "damaged" },
    { "\"installed\"", "\"all\"", "damaged" },
    { "\"within\"", "\"near\"", "damaged" },
    { "\"missing\"", "\">\"", "damaged" },
    { "\"value\": 1200", "\"value\": 1e300", "damaged" },
    { "\"value\": 0.03", "\"value\": \"much\"", "damaged" },
    { "\"space\"", "\"wing\"", "damaged" },
    { "\"@room\"", "7", "damaged" },
    { "]\n}", "", "damaged" },
  };
  g_autofree char *good = read_fixture ();
  g_autoptr (FitQuery) query = fit_query_new ();

  for (gsize i = 0; i < G_N_ELEMENTS (faults); i++)
    {
      g_autoptr (GString) text = g_string_new (good);
      g_autoptr (GPtrArray) told = g_ptr_array_new_with_free_func (g_free);
      g_autofree char *path = NULL;
      g_autoptr (FitSavedView) saved = NULL;

      g_assert_cmpuint (g_string_replace (text, faults[i][0], faults[i][1], 1), ==, 1);
      path = plant ("odd.json", text->str);
      saved = fit_view_store_save ("Mine", query, NULL);
      g_assert_nonnull (saved);
      assert_text (list_saved (told), "Mine");
      g_assert_cmpuint (told->len, ==, 1);
      assert_contains ((char *) told->pdata[0], faults[i][2]);
      g_assert_false (fit_view_store_put (&(FitSavedView){ "odd", "Odd", query }, NULL));
      g_assert_false (fit_view_store_rename ("odd", "Even", NULL));
      g_assert_false (fit_view_store_remove ("odd", NULL));
      assert_text (read_text (path), text->str);
    }
  clear_store ();
}

static void
test_names (void)
{
  g_autoptr (FitQuery) query = fit_query_new ();
  g_autoptr (FitSavedView) tenth = fit_view_store_save (" Wing 10\n", query, NULL);
  g_autoptr (FitSavedView) ninth = fit_view_store_save ("Wing 9", query, NULL);
  g_autoptr (FitSavedView) again = NULL;
  g_autofree char *endless = g_strnfill (81, 'x');
  const char *const refused[] = { "", " \t", "air BY room", "wing 10", endless };
  g_autoptr (GError) error = NULL;

  query->installed = TRUE;
  again = fit_view_store_save ("WING 9", query, NULL);
  g_assert_cmpstr (again->id, ==, ninth->id);
  assert_text (list_saved (NULL), "WING 9, Wing 10");
  for (gsize i = 0; i < G_N_ELEMENTS (refused); i++)
    g_assert_false (fit_view_store_rename (ninth->id, refused[i], NULL));
  g_assert_true (fit_view_store_rename (ninth->id, "../East", NULL));
  g_assert_true (fit_view_store_remove (tenth->id, NULL));
  assert_text (list_saved (NULL), "../East");

  g_assert_true (fit_view_store_put (tenth, NULL));
  g_assert_true (fit_view_store_put (ninth, NULL));
  assert_text (list_saved (NULL), "Wing 9, Wing 10");
  g_assert_false (fit_view_store_put (&(FitSavedView){ "../up", "Up", query }, NULL));
  g_assert_false (fit_view_store_remove (FIT_QUERY_AIR_BY_ROOM, NULL));
  g_assert_null (fit_view_store_find ("Wing 11", &error));
  assert_contains (error->message, "Wing 9, Wing 10, Installed Terminals");
  clear_store ();
}

static void
test_conditions_replace_or_add (void)
{
  g_auto (Table) table = open_table (open_office (), FIT_UNITS_METRIC, FIT_QUERY_AIR_BY_ROOM);
  g_autoptr (FitCondition) any_tag =
      fit_condition_new (FIT_ATTRIBUTE_TAG, FIT_OPERATOR_MISSING, NULL);

  g_assert_false (fit_current_view_is_edited (table.view));
  filter (&table, FIT_COLUMN_AIR_FLOW, FIT_OPERATOR_ABOVE, "190");
  assert_text (list_rows (&table), "Out");
  g_assert_true (fit_current_view_is_edited (table.view));
  filter (&table, FIT_COLUMN_AIR_FLOW, FIT_OPERATOR_ABOVE, "30 l/s");
  assert_text (list_rows (&table), "In 1, Out");
  filter (&table, FIT_COLUMN_AIR_FLOW, FIT_OPERATOR_BELOW, "190");
  assert_text (list_rows (&table), "In 1");
  filter (&table, FIT_COLUMN_AIR_FLOW, FIT_OPERATOR_MISSING, "");
  assert_text (list_rows (&table), "Spare");

  fit_current_view_put_condition (table.view, any_tag,
                                  fit_grid_get_query (table.grid)->conditions->pdata[1]);
  settle (&table);
  assert_text (list_rows (&table), "In 1, In 2, Out, Spare");
  g_assert_cmpint (fit_grid_find_column (table.grid, FIT_ATTRIBUTE_TAG), >, 0);
  fit_current_view_remove_condition (table.view, any_tag);
  fit_current_view_reset_columns (table.view);
  fit_current_view_set_search (table.view, "spare");
  settle (&table);
  assert_text (list_rows (&table), "Spare");
  g_assert_false (fit_current_view_is_edited (table.view));
}

static void
test_only_plain_views_follow_the_selection (void)
{
  g_auto (Table) table = open_table (open_office (), FIT_UNITS_METRIC, "kind:GRILLE");
  FitTerminal *mesh = find_terminal (table.document, "Mesh");

  fit_current_view_follow (table.view, mesh);
  assert_text (list_rows (&table), "Out");
  g_assert_cmpstr (fit_current_view_find_stand_in (table.view, mesh)->name, ==, "Out");

  fit_current_view_remove_condition (table.view, NULL);
  settle (&table);
  fit_grid_show_column (table.grid, FIT_ATTRIBUTE_DESCRIPTION, TRUE);
  fit_current_view_follow (table.view, mesh);
  settle (&table);
  assert_text (list_rows (&table), "Mesh, Swirl");
  g_assert_cmpint (fit_grid_find_column (table.grid, FIT_ATTRIBUTE_DESCRIPTION), ==, -1);
  fit_current_view_follow (table.view, find_terminal (table.document, "Out"));
  settle (&table);
  assert_text (list_rows (&table), "In 1, In 2, Out, Spare");
  g_assert_cmpint (fit_grid_find_column (table.grid, FIT_ATTRIBUTE_DESCRIPTION), >, 0);
}

static void
test_state_outlasts_language_and_units (void)
{
  g_auto (Table) before = open_table (open_office (), FIT_UNITS_METRIC, FIT_QUERY_AIR_BY_ROOM);
  g_auto (Table) after = open_table (open_office (), FIT_UNITS_US, FIT_VIEW_TYPES);
  g_auto (GStrv) state = NULL;

  filter (&before, FIT_COLUMN_AIR_FLOW, FIT_OPERATOR_EQUAL, "90.5");
  state = fit_current_view_save (before.view);
  fit_language_push (fit_language_find ("de"));
  fit_current_view_load (after.view, (const char *const *) state);
  settle (&after);
  g_assert_cmpstr (fit_current_view_get_base (after.view)->name, ==, _ ("Air by Room"));
  fit_language_pop ();
  g_assert_cmpstr (fit_current_view_get_base (after.view)->name, !=, "Air by Room");
  g_assert_true (fit_current_view_is_edited (after.view));
  assert_text (list_rows (&after), "In 2");
}

static void
test_columns_are_found_in_any_language (void)
{
  static const char *const searches[][2] = {
    { "serial", "Serial number" },         { "Seriennummer", "Serial number" },
    { "fin de garantie", "Warranty end" }, { "部屋", "Room" },
    { "AirFlowRate", "Air flow" },
  };
  g_auto (Table) table = open_table (open_office (), FIT_UNITS_METRIC, FIT_QUERY_AIR_BY_ROOM);
  g_autoptr (GPtrArray) to_show = fit_column_offer_list (table.grid, FIT_COLUMNS_TO_SHOW, "");
  g_autofree char *of_warranty =
      join (fit_column_offer_list (table.grid, FIT_COLUMNS_TO_SHOW, "warranty"),
            G_STRUCT_OFFSET (FitColumnOffer, label));
  g_autofree char *to_filter = join (fit_column_offer_list (table.grid, FIT_COLUMNS_TO_FILTER, ""),
                                     G_STRUCT_OFFSET (FitColumnOffer, label));

  for (gsize i = 0; i < G_N_ELEMENTS (searches); i++)
    {
      g_autoptr (GPtrArray) found =
          fit_column_offer_list (table.grid, FIT_COLUMNS_TO_SHOW, searches[i][0]);

      g_assert_cmpstr (((FitColumnOffer *) found->pdata[0])->label, ==, searches[i][1]);
    }
  g_assert_null (strstr (of_warranty, "service life"));
  g_assert_cmpstr (((FitColumnOffer *) to_show->pdata[1])->details, ==, "3 values");
  g_assert_cmpint (((FitColumnOffer *) to_show->pdata[to_show->len - 1])->section, ==,
                   FIT_COLUMNS_EMPTY);
  assert_contains (to_filter,
                   "Kind, Room, Warranty end, End of service life, Any value missing, Name");
}

static char *
list_values (const Table *table, const char *key)
{
  return join (
      fit_column_offer_list_values (table->grid, fit_grid_lookup_column (table->grid, key)), -1);
}

static void
test_each_offered_value_finds_its_rows (void)
{
  g_auto (Table) table = open_table (open_office (), FIT_UNITS_METRIC, FIT_VIEW_INSTALLED);

  infer_room (table.document, "Spare", 40);
  edit (table.document, "Out", "Tag=a; b");
  assert_text (list_values (&table, FIT_COLUMN_ROOM), "Office");
  assert_text (list_values (&table, FIT_ATTRIBUTE_KIND), "Diffuser, Grille");
  assert_text (list_values (&table, FIT_ATTRIBUTE_TAG), "a; b");
  assert_text (list_values (&table, FIT_COLUMN_AIR_FLOW), "");
  filter (&table, FIT_COLUMN_ROOM, FIT_OPERATOR_EQUAL, "Office");
  filter (&table, FIT_ATTRIBUTE_KIND, FIT_OPERATOR_EQUAL, "Diffuser");
  assert_text (list_rows (&table), "In 1, In 2, Spare");
  filter (&table, FIT_ATTRIBUTE_KIND, FIT_OPERATOR_EQUAL, "Grille");
  filter (&table, FIT_ATTRIBUTE_TAG, FIT_OPERATOR_EQUAL, "a; b");
  assert_text (list_rows (&table), "Out");
}

static void
assert_way_out (const Table *table, FitEmptyCause cause, const char *words, const char *rows)
{
  g_auto (FitEmptyTable) empty = fit_empty_table_explain (table->grid);

  assert_text (list_rows (table), "");
  g_assert_cmpint (empty.cause, ==, cause);
  assert_contains (empty.description, words);
  fit_empty_table_leave (table->view);
  settle (table);
  assert_text (list_rows (table), rows);
}

static void
test_an_empty_table_says_why (void)
{
  g_auto (Table) table = open_table (open_office (), FIT_UNITS_METRIC, FIT_QUERY_ENDS_SOON);
  g_auto (Table) types = open_table (
      open_text (MODEL ("IFC4", "#20=IFCAIRTERMINALTYPE('d',$,'Swirl',$,$,$,$,$,$,.DIFFUSER.);\n")),
      FIT_UNITS_METRIC, FIT_QUERY_ASSET_REGISTER);

  assert_way_out (&types, FIT_EMPTY_NO_INSTALLED, "only types", "Swirl");
  assert_way_out (&table, FIT_EMPTY_NOTHING_SOON, "later", "In 1, In 2, Out, Spare");
  show (&table, "kind:URINAL");
  assert_way_out (&table, FIT_EMPTY_NO_SUCH, "“Kind: Urinal”", "In 1, In 2, Out, Spare");
  filter (&table, FIT_ATTRIBUTE_NAME, FIT_OPERATOR_CONTAINS, "in");
  filter (&table, FIT_ATTRIBUTE_TAG, FIT_OPERATOR_CONTAINS, "x");
  assert_way_out (&table, FIT_EMPTY_NO_VALUES, "Tag contains", "In 1, In 2");
  filter (&table, FIT_COLUMN_AIR_FLOW, FIT_OPERATOR_ABOVE, "190");
  assert_way_out (&table, FIT_EMPTY_FILTERED, "all the filters", "In 1, In 2, Out, Spare");
  fit_current_view_set_search (table.view, "sauna");
  settle (&table);
  assert_way_out (&table, FIT_EMPTY_SEARCHED, "search", "");
  fit_current_view_set_search (table.view, NULL);

  edit (table.document, "In 1", WARRANTY "WarrantyPeriod=");
  edit (table.document, "In 2", WARRANTY "WarrantyEndDate=");
  show (&table, FIT_QUERY_ENDS_SOON);
  assert_way_out (&table, FIT_EMPTY_NO_END_DATES, "“Warranty start date” and “Warranty period”",
                  "In 1, In 2, Out, Spare");
  assert_text (list_columns (&table),
               "Name, Room, Warranty start date, Warranty period, Warranty end, Installation date, "
               "Service life duration, End of service life");
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_func ("/model/views/version-1-opens", test_version_1_opens);
  g_test_add_func ("/model/views/unreadable-views-stay", test_unreadable_views_stay);
  g_test_add_func ("/model/views/names-are-unique-text", test_names);
  g_test_add_func ("/model/views/conditions-replace-or-add", test_conditions_replace_or_add);
  g_test_add_func ("/model/views/only-plain-views-follow-the-selection",
                   test_only_plain_views_follow_the_selection);
  g_test_add_func ("/model/views/state-outlasts-language-and-units",
                   test_state_outlasts_language_and_units);
  g_test_add_func ("/model/views/columns-are-found-in-any-language",
                   test_columns_are_found_in_any_language);
  g_test_add_func ("/model/views/each-offered-value-finds-its-rows",
                   test_each_offered_value_finds_its_rows);
  g_test_add_func ("/model/views/an-empty-table-says-why", test_an_empty_table_says_why);
  return g_test_run ();
}
