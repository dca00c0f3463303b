/* The sheet of an exported view. What a table says in words gets columns of its own after the
 * view's, so that numbers and dates stay such: a group's count and sums, and what is derived. */

#pragma once

#include "model/query/fit-query-runner.h"
#include "tables/sheet/fit-output-sheet.h"

G_BEGIN_DECLS

/* @columns and @summed are FitGridColumn, and must outlast it. The latter are those of the sums of
 * @answer. @title may be NULL. */
FitOutputSheet *fit_answer_sheet_new (FitDocument *document, const char *title,
                                      const FitAnswer *answer, const GPtrArray *columns,
                                      const GPtrArray *summed, const FitNotation *notation,
                                      GCancellable *cancellable, GError **error);

G_END_DECLS
