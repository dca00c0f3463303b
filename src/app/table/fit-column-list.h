/* A searchable list of a table's columns, under headings. Its owner makes the rows, and only as
 * many as have been scrolled to, since a model may have hundreds. */

#pragma once

#include <gtk/gtk.h>

#include "model/views/fit-column-offer.h"

G_BEGIN_DECLS

#define FIT_TYPE_COLUMN_LIST (fit_column_list_get_type ())
G_DECLARE_FINAL_TYPE (FitColumnList, fit_column_list, FIT, COLUMN_LIST, GtkBox)

/* @label shows the column, and goes into the row. Enter in the search activates the first control
 * of the first row. */
typedef GtkWidget *(*FitColumnRowMaker) (const FitColumnOffer *offer, GtkWidget *label,
                                         gpointer owner);

FitColumnList *fit_column_list_new (FitGrid *grid, FitColumnPurpose purpose, FitColumnRowMaker make,
                                    gpointer owner);
/* Puts @widget beside the search. */
void fit_column_list_add_control (FitColumnList *self, GtkWidget *widget);
gboolean fit_column_list_is_searching (FitColumnList *self);
void fit_column_list_refill (FitColumnList *self);
/* NULL unless it has been made. */
GtkWidget *fit_column_list_find_row (FitColumnList *self, const char *key);
/* Of the row that @widget is in. */
const char *fit_column_list_get_key (GtkWidget *widget);

G_END_DECLS
