/* The systems that elements belong to, such as "Supply air 1". A zone is none. */

#pragma once

#include "ifc/fit-records.h"

G_BEGIN_DECLS

/* @relationship is the IfcRelAssignsToGroup that leads to the system. */
typedef void (*FitSystemFunc) (const char *name, guint64 relationship, gpointer data);

/* Whether the file has any. This is far cheaper than asking of each element. */
gboolean fit_systems_exist (FitRecords *records);
/* Adds to the set @names those of the systems that hold @element, or one of its ports. They last as
 * long as @records. */
void fit_systems_collect (FitRecords *records, guint64 element, GHashTable *names);
/* Calls @func for each of them, perhaps more than once. */
void fit_systems_visit (FitRecords *records, guint64 element, FitSystemFunc func, gpointer data);
/* Those @names in order, and NULL-terminated. Equal sets give the same address, which lasts as long
 * as @records. */
const char *const *fit_systems_sort (FitRecords *records, GHashTable *names);

G_END_DECLS
