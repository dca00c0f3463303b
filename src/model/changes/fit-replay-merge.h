/* Replays the removal of types that were merged into their twins. The change set has moved their
 * occurrences and values; this hands over the rest, and what a later export has added. */

#pragma once

#include "model/changes/fit-replay-private.h"

G_BEGIN_DECLS

/* @removals are FitChange whose types are in the model. */
void fit_replay_merge_types (FitReplay *replay, const GPtrArray *removals);

G_END_DECLS
