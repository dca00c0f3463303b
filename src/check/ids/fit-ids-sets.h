/* The sets and properties that a facet names, as one element has them. */

#pragma once

#include "check/ids/fit-ids-facet.h"

G_BEGIN_DECLS

typedef struct
{
  char *name;
  GArray *items;          /* FitIdsItem, each of which has a value */
  gboolean is_open_below; /* of a range */
  gboolean is_open_above;
} FitIdsProperty;

/* All the sets of one name, on an element and on its type. */
typedef struct
{
  char *name;
  GPtrArray *properties; /* only those that the facet names */
  GHashTable *by_name;   /* NULL while there is at most one */
  gboolean is_plain;
} FitIdsSet;

/* Of FitIdsSet, which are shared, so leave them as they are. Unref the array. */
GPtrArray *fit_ids_sets_read (const FitIdsFacet *facet, FitRecords *records, guint64 id);

G_END_DECLS
