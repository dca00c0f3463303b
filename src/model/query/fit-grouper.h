/* Finds the groups that terminals belong to, for fit-query-runner.c. */

#pragma once

#include "model/query/fit-query-runner.h"

G_BEGIN_DECLS

typedef struct FitGrouper FitGrouper;

FitGrouper *fit_grouper_new (FitDocument *document, FitGroupBy group_by);
void fit_grouper_free (FitGrouper *self);
/* Appends to @groups the FitGroup that @terminal belongs in. A new one has @n_sums, and no rows. */
void fit_grouper_place (FitGrouper *self, FitTerminal *terminal, guint n_sums, GPtrArray *groups);
/* Hands them all over: rooms and storeys from the lowest, others by name, and the rest last. */
GPtrArray *fit_grouper_finish (FitGrouper *self);
void fit_grouper_clear_group (FitGroup *group);

G_END_DECLS
