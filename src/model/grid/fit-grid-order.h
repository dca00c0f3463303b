/* Decides which terminals a table shows, and in what order, one terminal at a time. */

#pragma once

#include "model/query/fit-grid-cell.h"

G_BEGIN_DECLS

/* As FitGridOptions.missing: the kind, or any field of the kind's own standard sets. */
#define FIT_MISSING_ANY "@any"

typedef struct
{
  gboolean installed;  /* the rows are occurrences and candidates, rather than types */
  const char *kind;    /* NULL for all, and "" for those that have none */
  const char *query;   /* see fit_search_find(); NULL for all */
  const char *missing; /* only rows that lack the value of this column; NULL for all */
  const char *sort;    /* a column's key; NULL for the name */
  gboolean descending;
  gboolean with_exporter_columns;
} FitGridOptions;

typedef struct FitGridOrder FitGridOrder;

/* Whether @terminal has the role and the kind that are asked for. */
gboolean fit_grid_options_cover (const FitGridOptions *self, const FitTerminal *terminal);

/* The arguments must outlast it. */
FitGridOrder *fit_grid_order_new (FitDocument *document, const FitGridOptions *options,
                                  const FitNotation *notation);
void fit_grid_order_free (FitGridOrder *self);
/* Takes @terminal, unless the filter for missing values leaves it out. */
void fit_grid_order_offer (FitGridOrder *self, FitTerminal *terminal);
/* Of FitTerminal: numbers by size, then texts, then empty cells; equal ones by name. */
GPtrArray *fit_grid_order_finish (FitGridOrder *self);

G_END_DECLS
