/* Between a document's location in the model, and the file or web page that it means. Each
 * @model_path may be NULL, for a model that is in no folder. */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* The location for @source, which is a web address, or the path or URI of a file that exists. That
 * is relative to the model, unless the two have no folder in common. @is_guessed tells that a
 * sandbox hides the folders, so that the file is taken to lie beside the model. */
char *fit_attachment_locate (const char *model_path, const char *source, gboolean *is_guessed,
                             GError **error);
/* The URI that the desktop may be asked to open. It refuses all but a web address and an ordinary
 * file that is no program. */
char *fit_attachment_find_uri (const char *model_path, const char *location, GError **error);

G_END_DECLS
