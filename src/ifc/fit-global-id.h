/* IFC's GlobalId: a UUID in 22 characters. */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

char *fit_global_id_new (void);
gboolean fit_global_id_is_valid (const char *text);

G_END_DECLS
