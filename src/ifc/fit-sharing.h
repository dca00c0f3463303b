/* Tells what holds a property or a set from what only says something about it, in a time that does
 * not grow with the number of objects that share it. Private to model/. */

#pragma once

#include "ifc/fit-records.h"

G_BEGIN_DECLS

/* Records that say something about a property or a set, without making it describe anything. */
typedef struct
{
  const char *entity;
  const char *list; /* of what they are about; NULL where that is a single record */
} FitLink;

/* NULL for a holder. A link that cannot be read counts as one, so that nothing is lost. */
const FitLink *fit_find_link (FitRecords *records, guint64 id);
/* The referrers of @id, without most of those that are no links. Do not change the array. */
GArray *fit_find_possible_links (FitRecords *records, guint64 id);
/* The one record that refers to @id, if no edit has touched that; otherwise FIT_STEP_NO_ID. */
guint64 fit_find_sole_referrer (FitRecords *records, guint64 id);
/* @own_holders may be NULL. */
gboolean fit_has_other_holders (FitRecords *records, guint64 id, const GArray *own_holders);

G_END_DECLS
