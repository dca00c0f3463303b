/* Replays and finds the changes of a terminal's room or storey. These go by which place is meant,
 * since another export may have renamed it or given it a new GlobalId. See FitOperationInfo. */

#pragma once

#include "model/changes/fit-operation.h"

G_BEGIN_DECLS

void fit_place_change_replay (FitReplay *replay, FitTerminal *terminal, const FitChange *change);
gboolean fit_place_change_is_made (FitDocument *document, const FitTerminal *terminal,
                                   const FitChange *change);
void fit_place_change_compare (const FitDiffSides *sides, const FitTerminal *before,
                               const FitTerminal *after);

G_END_DECLS
