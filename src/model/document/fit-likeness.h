/* Which elements without a terminal's type are one product. */

#pragma once

#include "model/document/fit-terminal.h"

G_BEGIN_DECLS

/* A GPtrArray for each generic type among the FitTerminal @elements, and for each name of those
 * that have none, in their order. One without a type or a name is like no other. */
GPtrArray *fit_likeness_group (const GPtrArray *elements);

G_END_DECLS
