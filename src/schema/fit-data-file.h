/* The files of data/, which are compiled into the programs. */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* @cells are those of one row. The array is reused, but its strings last for good. */
typedef void (*FitRowFunc) (char **cells, gpointer user_data);

GBytes *fit_data_file_load (const char *name);
/* Calls @func for each row of a TSV file, past its comments and its header. */
void fit_data_file_read_rows (const char *name, guint n_columns, FitRowFunc func,
                              gpointer user_data);

static inline const char *
fit_data_file_cell_or_null (const char *cell)
{
  return *cell != '\0' ? cell : NULL;
}

G_END_DECLS
