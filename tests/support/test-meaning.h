/* Compares two models record by record, by what the records say. Their numbers, the order of a
 * set's members, the GlobalIds of property sets, and which objects share a relationship do not
 * count. */

#pragma once

#include "model/document/fit-document.h"

G_BEGIN_DECLS

/* The records that only one of the two would save, a line each. "" if there are none. Without
 * @counts_resources, a date, unit or the like counts only as part of what refers to it. */
char *compare_meaning (FitDocument *first, FitDocument *second, gboolean counts_resources);
/* The unsaved changes of @document, once stored and replayed in the @original text, mean the same,
 * and one undo, which it makes, gives that text back. */
void assert_is_one_step (FitDocument *document, const char *original);

G_END_DECLS
