/* All that differs between the operations of a change set. Storing, wording, replaying, reverting
 * and comparing reach a change only through its operation's row. */

#pragma once

#include "model/changes/fit-replay.h"
#include "model/edit/fit-turn.h"

G_BEGIN_DECLS

typedef struct FitReplay FitReplay; /* see fit-replay-private.h */

/* Two models that are being compared. */
typedef struct
{
  FitDocument *old_document;
  FitDocument *new_document;
  GHashTable *partners;  /* from each terminal to the same one in the other document */
  FitChangeSet *changes; /* found so far */
} FitDiffSides;

typedef struct
{
  /* These three are NULL where the field that is set says. */
  const char *name;    /* in a stored change set */
  const char *subject; /* what it changes, in place of a field's key */
  const char *label;   /* likewise for the user, untranslated */
  /* Its values are the keys of other terminals, and their names go with the change. */
  gboolean names_terminals;

  /* @value is not NULL. @document may be. */
  char *(*format) (const FitChange *change, FitDocument *document, const FitValue *value,
                   FitUnitSystem units);
  /* May be NULL, or give NULL, for "old → new". */
  char *(*describe) (const FitChange *change);

  FitTurn (*get_turn) (const FitChange *change, FitDocument *document);
  /* Makes the change unless it is made already, or adds a conflict, or postpones it. */
  void (*replay) (FitReplay *replay, const FitChange *change);
  /* Makes the FitChange that were postponed, at the end of their turn. May be NULL. */
  void (*replay_postponed) (FitReplay *replay, const GPtrArray *changes);
  /* Whether @terminal is as the change leaves it. */
  gboolean (*is_made) (FitReplay *replay, FitTerminal *terminal, const FitChange *change);
  /* Adds the changes that lead from @before to @after. A type may lack either. */
  void (*compare) (const FitDiffSides *sides, const FitTerminal *before, const FitTerminal *after);
} FitOperationInfo;

extern const FitOperationInfo fit_adopt_operation;
extern const FitOperationInfo fit_create_type_operation;
extern const FitOperationInfo fit_assign_type_operation;
extern const FitOperationInfo fit_set_field_operation;
extern const FitOperationInfo fit_remove_type_operation;

const FitOperationInfo *fit_operation_get_info (FitOperation operation);
/* A format() for the operations whose values are families' names. */
char *fit_operation_format_family (const FitChange *change, FitDocument *document,
                                   const FitValue *value, FitUnitSystem units);
/* The key of the terminal that @value, the old or new one of @change, stands for; or NULL. */
const char *fit_operation_get_named_terminal (const FitChange *change, const FitValue *value);

G_END_DECLS
