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

gboolean fit_column_key_is_id (const char *text);
gboolean fit_column_keys_have_id (const FitSheetRow *row);
/* Whether a row near the top has. */
gboolean fit_column_keys_head_sheet (const FitSheet *sheet);
gboolean fit_column_keys_fail_without_id (GError **error);

G_END_DECLS
