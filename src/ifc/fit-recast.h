/* Changes a record's entity in place. Its number stays, and so does the text of the attributes
 * that both entities have. */

#pragma once

#include "ifc/fit-records.h"

G_BEGIN_DECLS

/* @texts are for the attributes that the record lacks, or that mean something else in @entity; the
 * rest of those are unset. */
void fit_recast_record (FitRecords *records, guint64 id, const char *entity,
                        const GPtrArray *texts);
/* As texts: what the record would lose as an @entity. */
GPtrArray *fit_recast_list_dropped (FitRecords *records, guint64 id, const char *entity);

G_END_DECLS
