/* Writes the answer to a query as a table to be read: its rows, groups and columns, and nothing
 * else. docs/questions.md describes it. */

#pragma once

#include "model/query/fit-query.h"

G_BEGIN_DECLS

typedef struct
{
  const FitQuery *query;
  /* Of FitTerminal: the rows that a table shows, which edits may have left at odds with the query's
   * conditions and order. NULL to run the query. */
  const GPtrArray *rows;
  const char *title;      /* of the sheet; may be NULL */
  const char *model_path; /* which is not replaced; may be NULL */
  FitUnitSystem units;
  const GDate *today; /* NULL for the clock's */
  /* Of FitGridColumn. NULL for those that a table sums. */
  const GPtrArray *summed;
} FitQueryExport;

/* As fit_export_table(). */
gboolean fit_query_export_write (const FitQueryExport *self, FitDocument *document,
                                 const char *path, GCancellable *cancellable, GError **error);

G_END_DECLS
