/* Objects that leave a relationship which gives a set or a place to many. Writing its list anew for
 * each would take quadratic time, so they are noted, and the list is written once, when the
 * transaction ends. Until then, the referrers of such an object leave the relationship out. */

#pragma once

#include "ifc/fit-records.h"

G_BEGIN_DECLS

/* Whether @relationship concerns anything but @object, which is one of its objects. */
gboolean fit_pending_removals_leave_shared (FitRecords *records, guint64 relationship,
                                            guint64 object);
/* Takes @object out of a relationship that is shared. */
void fit_pending_removals_add (FitRecords *records, guint64 relationship, guint64 object);
gboolean fit_pending_removals_has (const FitRecords *records, guint64 relationship, guint64 object);
/* Whether objects may be leaving @relationship. None may then join it. */
gboolean fit_pending_removals_concern (const FitRecords *records, guint64 relationship);

guint fit_pending_removals_mark (const FitRecords *records);
void fit_pending_removals_rollback (FitRecords *records, guint mark);
/* Brings the records up to date. It may be called again, and the store may be rolled back. */
void fit_pending_removals_write (FitRecords *records);
/* At the end of a transaction. */
void fit_pending_removals_forget (FitRecords *records);

G_END_DECLS
