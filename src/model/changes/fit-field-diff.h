/* What differs between the fields that two states of one terminal have themselves. */

#pragma once

#include "model/changes/fit-operation.h"

G_BEGIN_DECLS

/* See FitOperationInfo.compare. */
void fit_field_diff_compare (const FitDiffSides *sides, const FitTerminal *before,
                             const FitTerminal *after);

G_END_DECLS
