/* A row of a GtkListView that makes and fills its contents only when it comes into view. The list
 * keeps 200 rows however few it shows, and would build and measure them all. Out of view, a row
 * claims the height that the last one of its shape had. */

#pragma once

#include <gtk/gtk.h>

G_BEGIN_DECLS

#define FIT_N_ROW_SHAPES 4

typedef struct
{
  /* Returns a full reference. The contents will serve any item. */
  GtkWidget *(*make) (gpointer data);
  void (*fill) (GtkWidget *contents, GtkListItem *item, gpointer data);
  /* May be NULL. Does what cannot wait, and returns the row's shape. */
  guint (*announce) (GtkListItem *item, gpointer data);
  /* May be NULL. The contents no longer stand for their item. */
  void (*empty) (GtkWidget *contents, gpointer data);
} FitRowMaker;

/* @maker must last for good. @free_data, unless NULL, is called once the list and its rows are
 * gone. */
void fit_lazy_rows_set_up (GtkListView *list, const FitRowMaker *maker, gpointer data,
                           GDestroyNotify free_data);
/* After what the items say has changed. */
void fit_lazy_rows_refresh (GtkListView *list);
/* Likewise. GTK_INVALID_LIST_POSITION if it stands for no item. */
guint fit_lazy_rows_get_position (GtkWidget *line);

/* Focuses the first selected line, or else the first that is in view. */
gboolean fit_lazy_rows_focus (GtkListView *list);

G_END_DECLS
