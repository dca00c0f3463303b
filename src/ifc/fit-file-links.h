/* Which records refer to which in a file as it was read. Each sort of link is found when first
 * needed, once for a FitRecords and all its clones, in any thread. The functions of fit-records.h
 * that find referrers lay the edits over these. */

#pragma once

#include "ifc/fit-records.h"

G_BEGIN_DECLS

FitFileLinks *fit_file_links_new (FitStepFile *file, FitVersion version);
FitFileLinks *fit_file_links_ref (FitFileLinks *self);
void fit_file_links_unref (FitFileLinks *self);

G_END_DECLS
