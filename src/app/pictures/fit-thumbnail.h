/* A terminal's small picture in a list, or else the icon of its kind. */

#pragma once

#include <gtk/gtk.h>

#include "model/document/fit-document.h"
#include "session/fit-thumbnails.h"

G_BEGIN_DECLS

#define FIT_TYPE_THUMBNAIL (fit_thumbnail_get_type ())
G_DECLARE_FINAL_TYPE (FitThumbnail, fit_thumbnail, FIT, THUMBNAIL, GtkWidget)

/* A NULL @terminal hides it. @thumbnails is always the same. */
void fit_thumbnail_show (FitThumbnail *self, FitThumbnails *thumbnails,
                         const FitTerminal *terminal);
void fit_thumbnail_set_size (FitThumbnail *self, int size);

G_END_DECLS
