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
/* The last of @candidates that is an @entity with @target in its @attribute, and that no objects
 * may be leaving; or FIT_STEP_NO_ID. To add thousands to one list, one by one, would take quadratic
 * time too, so a long edit gets none that is long, and goes on in a new relationship. */
guint64 fit_pending_removals_find_joinable (FitRecords *records, const GArray *candidates,
                                            const char *entity, const char *attribute,
                                            guint64 target);

guint fit_pending_removals_mark (const FitRecords *records);
void fit_pending_removals_rollback (FitRecords *records, guint mark);
/* Brings the records up to date. It may be called again, and the store may be rolled back. */
void fit_pending_removals_write (FitRecords *records);
/* At the end of a transaction. */
void fit_pending_removals_forget (FitRecords *records);

G_END_DECLS
