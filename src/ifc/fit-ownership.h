/* Copy on write. Exporters share properties, sets and relationships between objects, so an edit
 * first makes what it will change its target's alone, and afterwards clears up what is left unused.
 */

#pragma once

#include "ifc/fit-records.h"

G_BEGIN_DECLS

/* Each gives the id of a record that describes nothing else: the same one, or a copy that has taken
 * its place. @parent is a set or a complex property that is already claimed. */
guint64 fit_ownership_claim_set (FitRecords *records, guint64 object, guint64 set);
guint64 fit_ownership_claim_property (FitRecords *records, guint64 parent, guint64 property);

void fit_ownership_attach_set (FitRecords *records, guint64 object, guint64 set);
void fit_ownership_detach_set (FitRecords *records, guint64 object, guint64 set);

/* Removes a property or set that nothing holds any more, with its associations and its unused
 * parts. A date or the like goes only if it was added since the last save. */
void fit_ownership_release (FitRecords *records, guint64 id);
/* Removes a record, whatever it is, in the same way. */
void fit_ownership_discard (FitRecords *records, guint64 id);

G_END_DECLS
