/* Where a hyperlink leads, in either format of workbook. */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* NULL unless @formula starts with HYPERLINK, and its first argument is one literal text. */
char *fit_link_target_from_formula (const char *formula);
/* An address stays as it is, and a path loses its percent-encoding. */
char *fit_link_target_from_uri (const char *uri);

G_END_DECLS
