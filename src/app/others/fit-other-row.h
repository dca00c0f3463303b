/* The lines of the list of other objects. Their expanders activate "others.expand" with a position.
 */

#pragma once

#include <gtk/gtk.h>

#include "model/search/fit-other-list.h"
#include "session/fit-thumbnails.h"

G_BEGIN_DECLS

#define FIT_TYPE_OTHER_ROW (fit_other_row_get_type ())
G_DECLARE_FINAL_TYPE (FitOtherRow, fit_other_row, FIT, OTHER_ROW, GtkBox)

void fit_other_rows_set_up (GtkListView *list, FitOtherList *lines, FitThumbnails *thumbnails);

G_END_DECLS
