/* All that Fitout asks of uchardet. Private to step/. */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* The name of the likeliest encoding, or "" if there is none. */
char *fit_detect_charset (const GString *text);

G_END_DECLS
