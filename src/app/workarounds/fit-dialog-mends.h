/* Faults of the toolkit's dialogs. */

#pragma once

#include <adwaita.h>

G_BEGIN_DECLS

/* A message has its heading twice: large on one line, and smaller for where that does not fit.
 * libadwaita measures each for sizes that only the other can have, and GTK warns each time. This
 * leaves one that is large and wraps, as earlier releases have. */
void fit_dialog_mend_heading (AdwMessageDialog *dialog);
/* Call it before a dialog closes its own parent, which GTK would go on using once it is freed. */
void fit_dialog_mend_lifetime (GtkWindow *dialog);
/* Call it when a file chooser is answered. GTK may still be reading its folder, even where a portal
 * showed the dialog, and would then use freed widgets. This keeps the chooser until its window
 * closes or has another. */
void fit_dialog_mend_file_chooser (GtkNativeDialog *chooser);

G_END_DECLS
