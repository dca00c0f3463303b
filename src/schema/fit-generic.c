#include "schema/fit-generic.h"

#include "schema/fit-data-file.h"

typedef struct
{
  const char *entity;
  FitGeneric sort;
  gboolean with_subtypes;
} Row;

static void
add_row (char **cells, gpointer rows)
{
  Row row = { cells[0], FIT_GENERIC_ELEMENT, g_str_equal (cells[2], "yes") };

  if (g_str_equal (cells[1], "flow"))
    row.sort = FIT_GENERIC_FLOW;
  else if (g_str_equal (cells[1], "type"))
    row.sort = FIT_GENERIC_TYPE;
  g_array_append_val (rows, row);
}

static gpointer
load_rows (gpointer unused)
{
  GArray *rows = g_array_new (FALSE, FALSE, sizeof (Row));

  fit_data_file_read_rows ("generic-entities.tsv", 3, add_row, rows);
  return rows;
}

FitGeneric
fit_generic_classify (const FitEntity *entity)
{
  static GOnce once = G_ONCE_INIT;
  const GArray *rows = g_once (&once, load_rows, NULL);

  for (guint i = 0; entity != NULL && i < rows->len; i++)
    {
      const Row *row = &g_array_index (rows, Row, i);

      if (row->with_subtypes ? fit_entity_is_a (entity, row->entity)
                             : g_str_equal (fit_entity_get_name (entity), row->entity))
        return row->sort;
    }
  return FIT_GENERIC_NONE;
}
