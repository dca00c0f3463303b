/* Tells a value from what exporters and templates write where nobody has entered one. */

#pragma once

#include "ifc/fit-names.h"

G_BEGIN_DECLS

/* Whether @value, which may be NULL, only says "n/a", shows the format of a date, repeats the
 * property's name, or names a field as COBie or an exporter does. */
gboolean fit_fillers_include (const FitValue *value, const FitNames *names);
/* Whether the @text of the attribute @name only says "n/a", or repeats that name. */
gboolean fit_fillers_include_text (const char *text, const char *name);

G_END_DECLS
