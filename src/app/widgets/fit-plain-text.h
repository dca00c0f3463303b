/* Puts text that is no markup in a label. */

#pragma once

#include <gtk/gtk.h>

G_BEGIN_DECLS

/* Hides @label where @text is NULL or empty. A line of facts wraps between them. */
void fit_plain_text_show (GtkLabel *label, const char *text);
/* Likewise, for what a user or a file has said: as one printable line. */
void fit_plain_text_show_line (GtkLabel *label, const char *text);
/* Lets the label of a GtkButton take several lines, where GTK would make its container wider. */
void fit_plain_text_wrap_button (gpointer button);
/* Chinese, Japanese and Korean share characters and draw them differently. */
void fit_plain_text_set_language (GtkWidget *widget);

G_END_DECLS
