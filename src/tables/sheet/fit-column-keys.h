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
/* In the first heading of an exported view, which is not for importing. */
#define FIT_KEY_VIEW FIT_KEY_PREFIX "view"

gboolean fit_column_key_is_id (const char *text);
gboolean fit_column_keys_have_id (const FitSheetRow *row);
/* Whether a row near the top has. */
gboolean fit_column_keys_head_sheet (const FitSheet *sheet);
/* Fails if a heading near the top is that of an exported view. */
gboolean fit_column_keys_check_is_no_view (const FitSheet *sheet, GError **error);
gboolean fit_column_keys_fail_without_id (GError **error);

G_END_DECLS
