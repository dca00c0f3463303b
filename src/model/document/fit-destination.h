/* Keeps a slip in a file's name from destroying other work. Each command and each dialog asks here
 * before it writes a file that the user has named. The errors do not name the file. */

#pragma once

#include "base/fit-file.h"
#include "model/document/fit-file-sort.h"

G_BEGIN_DECLS

/* Refuses a name that belongs to another sort. The writers of tables, reports and pictures need one
 * of their own extensions, and say so themselves. */
gboolean fit_destination_check_name (const char *path, FitFileSort sort, GError **error);
/* Fails with FIT_ERROR_WOULD_REPLACE if a file of another sort is at @path. Either way, @seen gets
 * the stamp of what was judged, for the save to expect. For a review,
 * fit_review_check_destination() is needed too. */
gboolean fit_destination_check_contents (const char *path, FitFileSort sort, FitFileStamp *seen,
                                         GError **error);
/* Refuses the file of a linked model, which is only ever read. */
gboolean fit_destination_check_is_not_link (const char *path, const char *link, GError **error);

G_END_DECLS
