/* GTK 4.8 remembers whether a container's height depends on its width, and does not ask again if
 * the container is filled while hidden. Text that wraps in it is then cut off, or leaves a gap. */

#pragma once

#include <gtk/gtk.h>

G_BEGIN_DECLS

/* From now on, has such containers measured again in every window, before they are drawn. */
void fit_remeasuring_start (void);

G_END_DECLS
