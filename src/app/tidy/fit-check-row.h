/* One line of a checklist, and the widget that shows it. Private to the checklist. */

#pragma once

#include <adwaita.h>

G_BEGIN_DECLS

#define FIT_TYPE_CHECK_ITEM (fit_check_item_get_type ())
G_DECLARE_FINAL_TYPE (FitCheckItem, fit_check_item, FIT, CHECK_ITEM, GObject)

struct _FitCheckItem
{
  GObject parent_instance;

  char *title;
  char *detail;
  char *folded;  /* for searching; made when first needed */
  gpointer data; /* NULL for a heading */
  FitCheckItem *heading;
  gboolean is_checked;
  gboolean is_shown;
  guint n_shown; /* this and the next count the lines under a heading that the search shows */
  guint n_checked;
};

/* Its action "row.toggle" activates its place in the list. */
#define FIT_TYPE_CHECK_ROW (fit_check_row_get_type ())
G_DECLARE_FINAL_TYPE (FitCheckRow, fit_check_row, FIT, CHECK_ROW, GtkBox)

FitCheckRow *fit_check_row_new (gboolean is_radio);
void fit_check_row_show (FitCheckRow *self, const FitCheckItem *item);
void fit_check_row_show_state (FitCheckRow *self, const FitCheckItem *item);

G_END_DECLS
