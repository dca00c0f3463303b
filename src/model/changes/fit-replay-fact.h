/* Replays a change to a fact in a version of IFC that keeps the fact somewhere else. */

#pragma once

#include "model/changes/fit-replay-private.h"

G_BEGIN_DECLS

/* Both give FALSE, and do nothing, where the change is simply to the property that it names. */
gboolean fit_replay_fact_make (FitReplay *replay, FitTerminal *terminal, const FitChange *change);
gboolean fit_replay_fact_is_made (FitReplay *replay, FitTerminal *terminal,
                                  const FitChange *change);

G_END_DECLS
