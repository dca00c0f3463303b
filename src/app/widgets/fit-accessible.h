/* What a screen reader says of a widget. */

#pragma once

#include <gtk/gtk.h>

G_BEGIN_DECLS

void fit_accessible_set_name (gpointer widget, const char *name);
/* As "Single flush, Yes". */
void fit_accessible_name_part (gpointer widget, const char *whole, const char *part);
/* Of strings. The one that is chosen is kept as its description. */
void fit_accessible_name_drop_down (GtkDropDown *drop_down, const char *name);
/* NULL removes it. */
void fit_accessible_set_description (gpointer widget, const char *description);
/* The description together with the invalid state. It costs little where neither has changed. */
void fit_accessible_set_standing (gpointer widget, const char *description, gboolean is_invalid);

G_END_DECLS
