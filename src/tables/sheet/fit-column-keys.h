/* The keys of the columns that are no fields. A reader finds a table by the id's heading. */

#pragma once

#include "tables/sheet/fit-sheet.h"

G_BEGIN_DECLS

#define FIT_KEY_ID "GlobalId"
/* Starts the keys of the columns that are no fields. */
#define FIT_KEY_PREFIX "fitout:"
#define FIT_KEY_FINGERPRINT FIT_KEY_PREFIX "fingerprint"
/* In the first cell of the sheet that feeds the drop-downs. */
#define FIT_KEY_CHOICES FIT_KEY_PREFIX "choices"

gboolean fit_is_id_heading (const char *text);
gboolean fit_row_has_id_heading (const FitSheetRow *row);
gboolean fit_fail_without_id_heading (GError **error);

G_END_DECLS
