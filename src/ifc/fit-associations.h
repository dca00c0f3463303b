/* What is associated with an element, itself or through its type: classifications and materials. */

#pragma once

#include "ifc/fit-records.h"

G_BEGIN_DECLS

typedef struct
{
  char *system;     /* may be NULL */
  GPtrArray *codes; /* its own, and then those that it comes under */
} FitClassification;

/* The first IfcRelDefinesByType that mentions @id, on either side, or FIT_STEP_NO_ID. */
guint64 fit_associations_find_typing (FitRecords *records, guint64 id);
/* The type object that defines @id, or FIT_STEP_NO_ID. */
guint64 fit_associations_find_type (FitRecords *records, guint64 id);
/* The ids of the objects that @type defines. */
GArray *fit_associations_list_occurrences (FitRecords *records, guint64 type);
/* Of FitClassification: its own, and then its type's in the other systems. */
GPtrArray *fit_associations_list_classifications (FitRecords *records, guint64 id);
/* The names and categories of its materials, or else of its type's, and of every set, layer,
 * profile and constituent on the way to them. NULL if it has no material. */
GPtrArray *fit_associations_list_material_names (FitRecords *records, guint64 id);

G_END_DECLS
