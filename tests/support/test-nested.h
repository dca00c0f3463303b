/* Models whose records are written inside those that refer to them. */

#pragma once

#include "support/test-model.h"

G_BEGIN_DECLS

/* In @records, {IFCTHING(…)} is a new record, <1,2,3> a point and [0,0,1] a direction, and each
 * gives way to a reference. They are numbered from 1000. */
FitDocument *open_nested (const char *schema, const char *records);

G_END_DECLS
