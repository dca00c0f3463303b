/* What a table or `fitout-cli query` shows: which terminals, in which groups and order, and with
 * which columns. It names columns by their keys (see fit-grid-cell.h), so it suits any file. */

#pragma once

#include "model/query/fit-condition.h"

G_BEGIN_DECLS

typedef enum
{
  FIT_GROUP_BY_NONE,
  FIT_GROUP_BY_ROOM,
  FIT_GROUP_BY_STOREY,
  FIT_GROUP_BY_SYSTEM,
  FIT_GROUP_BY_TYPE,
  FIT_GROUP_BY_KIND,
  FIT_N_GROUP_BYS,
} FitGroupBy;

/* It owns all that it points to. */
typedef struct
{
  gboolean installed;    /* the rows are occurrences and candidates, rather than types */
  char *search;          /* see fit_search_find(); NULL for all */
  GPtrArray *conditions; /* FitCondition, which must all hold; never NULL */
  FitGroupBy group_by;
  char *sort; /* a column's key; NULL for the name */
  gboolean descending;
  GStrv columns; /* their keys in order; NULL for the default ones */
} FitQuery;

#define FIT_QUERY_ASSET_REGISTER "asset-register"
#define FIT_QUERY_AIR_BY_ROOM "air-by-room"
#define FIT_QUERY_ENDS_SOON "ends-soon"

/* All types, by name. */
FitQuery *fit_query_new (void);
FitQuery *fit_query_copy (const FitQuery *self);
void fit_query_free (FitQuery *self);
gboolean fit_query_equal (const FitQuery *a, const FitQuery *b);
/* Whether the two give the same rows in the same groups and order, whatever their columns. */
gboolean fit_query_has_same_rows (const FitQuery *a, const FitQuery *b);
/* Whether @terminal has the role, the family and the kind that are asked for. It reads no form. */
gboolean fit_query_covers (const FitQuery *self, const FitTerminal *terminal);
/* Whether the rows depend on the column @key, by a condition, their groups or their order. */
gboolean fit_query_depends_on (const FitQuery *self, const char *key);

/* The NULL-terminated ids of the queries that come with Fitout. */
const char *const *fit_query_list_shipped (void);
/* These two give NULL for any other id. The title is translated. */
FitQuery *fit_query_new_shipped (const char *id);
const char *fit_query_get_shipped_title (const char *id);

/* "none", "space", "storey", "system", "type" or "kind", to store. "room" is taken too. */
const char *fit_group_by_get_name (FitGroupBy group_by);
gboolean fit_group_by_from_name (const char *name, FitGroupBy *group_by);
/* "None", "Room" and so on, translated. */
const char *fit_group_by_get_label (FitGroupBy group_by);
/* The grouping by the column with @key. */
FitGroupBy fit_group_by_from_key (const char *key);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitQuery, fit_query_free)

G_END_DECLS
