/* A replay under way, as the operations see it. */

#pragma once

#include "model/changes/fit-change-targets.h"
#include "model/changes/fit-operation.h"
#include "model/form/fit-form.h"

G_BEGIN_DECLS

struct FitReplay
{
  FitDocument *document;
  const FitChangeSet *changes;
  FitChangeTargets targets;
  FitUnitSystem units;
  gboolean force;
  GPtrArray *conflicts;
  GHashTable *index; /* see fit-portable.h */
  FitForm *form;     /* that holds the field last looked for */
  GPtrArray *postponed[FIT_N_OPERATIONS];
};

/* NULL if @key, which may be NULL, is gone or could mean several. */
FitTerminal *fit_replay_find_terminal (const FitReplay *self, const char *key);
/* The terminal that @change is to, or else NULL and a conflict. */
FitTerminal *fit_replay_require_terminal (FitReplay *self, const FitChange *change);
/* These two find the others and the generic types too. */
FitTerminal *fit_replay_find_any (const FitReplay *self, const char *key);
FitTerminal *fit_replay_require_any (FitReplay *self, const FitChange *change);
/* Whether @terminal has the type that @assignment takes it from, or that does not matter. */
gboolean fit_replay_finds_old_type (const FitReplay *replay, const FitTerminal *terminal,
                                    const FitChange *assignment);
/* The conflict that @key reaches no terminal. @gone is the message if it is simply not there. */
void fit_replay_add_missing (FitReplay *self, const FitChange *change, const char *key,
                             const char *gone);
/* The conflict that the model has a third value, which is @theirs. */
void fit_replay_add_changed (FitReplay *self, const FitChange *change, const FitValue *theirs);
void fit_replay_add_conflict (FitReplay *self, FitConflictKind kind, const FitChange *change,
                              const FitValue *theirs, const char *message);
void fit_replay_postpone (FitReplay *self, const FitChange *change);

G_END_DECLS
