/* Which elements without a terminal's type are alike. */

#pragma once

#include "model/document/fit-document.h"

G_BEGIN_DECLS

/* A GPtrArray for each generic type among the FitTerminal @elements, and for each name of those
 * that have none, in their order. One without a type or a name is like no other. */
GPtrArray *fit_likeness_group_by_type (const GPtrArray *elements);
/* Likewise, but twins count as one type: those of one name whose occurrences are called alike. */
GPtrArray *fit_likeness_group_by_product (const GPtrArray *elements);
/* The FitTerminal @candidates, and then the other candidates of the same products. */
GPtrArray *fit_likeness_extend (FitDocument *document, const GPtrArray *candidates);

G_END_DECLS
