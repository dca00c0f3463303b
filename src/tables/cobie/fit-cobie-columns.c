#include "tables/cobie/fit-cobie-columns.h"

#include "schema/fit-data-file.h"

static const char *const sheet_names[] = {
  "Contact",   "Facility", "Floor",    "Space",     "Type",
  "Component", "System",   "Document", "Attribute", NULL,
};
static const char *const form_names[] = {
  "text", "number", "length", "area", "date", "duration", "contact", "reference", "origin", NULL,
};

typedef struct
{
  GPtrArray *columns;
  GHashTable *by_name;
} Sheet;

static guint
find_index (const char *const *names, const char *name)
{
  for (guint i = 0; names[i] != NULL; i++)
    if (g_str_equal (names[i], name))
      return i;
  g_error ("cobie-columns.tsv: what is “%s”?", name);
}

static void
add_column (char **cells, gpointer data)
{
  FitCobieColumn *column = g_new (FitCobieColumn, 1);
  FitCobieSheet which = find_index (sheet_names, cells[0]);
  Sheet *sheet = (Sheet *) data + which;

  *column = (FitCobieColumn){
    .sheet = which,
    .index = sheet->columns->len,
    .name = cells[1],
    .is_required = g_str_equal (cells[2], "required"),
    .form = find_index (form_names, cells[3]),
    .default_text = fit_data_file_cell_or_null (cells[4]),
    .sources = g_strsplit (cells[5], ",", -1),
  };
  g_ptr_array_add (sheet->columns, column);
  g_hash_table_insert (sheet->by_name, cells[1], column);
}

static gpointer
load (gpointer unused)
{
  Sheet *sheets = g_new (Sheet, FIT_COBIE_N_SHEETS);

  for (int i = 0; i < FIT_COBIE_N_SHEETS; i++)
    sheets[i] = (Sheet){ g_ptr_array_new (), g_hash_table_new (g_str_hash, g_str_equal) };
  fit_data_file_read_rows ("cobie-columns.tsv", 6, add_column, sheets);
  return sheets;
}

static const Sheet *
get_sheet (FitCobieSheet sheet)
{
  static GOnce once = G_ONCE_INIT;

  return (Sheet *) g_once (&once, load, NULL) + sheet;
}

const char *
fit_cobie_columns_get_sheet_name (FitCobieSheet sheet)
{
  return sheet_names[sheet];
}

const GPtrArray *
fit_cobie_columns_get (FitCobieSheet sheet)
{
  return get_sheet (sheet)->columns;
}

const FitCobieColumn *
fit_cobie_columns_find (FitCobieSheet sheet, const char *name)
{
  return g_hash_table_lookup (get_sheet (sheet)->by_name, name);
}
