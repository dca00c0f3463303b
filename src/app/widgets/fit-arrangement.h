/* Layouts by which a page follows its width. They only move widgets about, so the
 * focus and what is being typed stay. */

#pragma once

#include <gtk/gtk.h>

G_BEGIN_DECLS

/* For two children: side by side and equally wide where there is room, or else one on top. */
GtkLayoutManager *fit_arrangement_new_columns (void);
/* For a picture, a title and details: the picture is beside both where there is room, or else
 * beside the details, under the title. */
GtkLayoutManager *fit_arrangement_new_head (void);
/* For a note and its button: on one line if both fit it, or else with the button underneath. */
GtkLayoutManager *fit_arrangement_new_note (void);

G_END_DECLS
