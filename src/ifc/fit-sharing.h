/* Tells the parents of a property or a set, which list it, from its associations, in a time that
 * does not grow with the number of objects that share it. */

#pragma once

#include "ifc/fit-records.h"

G_BEGIN_DECLS

/* Such a record says something about a property, a set or a type, as its template or material does,
 * without making it describe anything. */
typedef struct
{
  const char *entity;
  const char *list; /* of what they are about; NULL where that is a single record */
} FitAssociationEntity;

/* NULL for a parent. An association that cannot be read counts as a parent, so that nothing is
 * lost. */
const FitAssociationEntity *fit_sharing_find_association (FitRecords *records, guint64 id);
/* The referrers of @id, without most of those that are no associations. Do not change the array. */
GArray *fit_sharing_list_possible_associations (FitRecords *records, guint64 id);
/* @own_parents may be NULL. */
gboolean fit_sharing_has_other_parents (FitRecords *records, guint64 id, const GArray *own_parents);

G_END_DECLS
