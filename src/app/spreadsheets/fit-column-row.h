/* One column of somebody else's table: its heading, some of its cells, and its field and unit. */

#pragma once

#include <gtk/gtk.h>

#include "tables/mapping/fit-mapping.h"

G_BEGIN_DECLS

/* @labels are what is chosen from: “Leave out”, and then each of @choices. The row changes @column,
 * and then calls @changed with @data. All must outlast it. Unref the row. */
GtkWidget *fit_column_row_new (const FitMapping *mapping, FitMappedColumn *column,
                               const GPtrArray *choices, GListModel *labels, GCallback changed,
                               gpointer data);
/* After its column or the mapping's key has changed elsewhere. */
void fit_column_row_update (GtkWidget *widget);

G_END_DECLS
