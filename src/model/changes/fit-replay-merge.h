/* Replays the removal of types that were merged into their twins. The change set has moved their
 * occurrences and values; this hands over the rest, and what a later export has added. */

#pragma once

#include "model/changes/fit-replay-private.h"

G_BEGIN_DECLS

/* @removals are FitChange whose types are in the model. */
void fit_replay_merge_types (FitReplay *replay, const GPtrArray *removals);
/* Makes @change a conflict, and returns TRUE, if the type @key was merged into another but now has
 * a name or a kind of its own. @key may be NULL. */
gboolean fit_replay_merge_refuse_stranger (FitReplay *replay, const FitChange *change,
                                           const char *key);
/* Where @change only let @terminal keep its twin's value, that is the value which the twin has now.
 * Returns whether this has settled the change. */
gboolean fit_replay_merge_keep_value (FitReplay *replay, FitTerminal *terminal,
                                      const FitChange *change);

G_END_DECLS
