/* The operations that create and remove a type. */

#include "model/changes/fit-replay-private.h"

#include "model/changes/fit-field-diff.h"
#include "model/changes/fit-replay-merge.h"
#include "model/edit/fit-adoption.h"
#include "model/edit/fit-edit.h"
#include "model/edit/fit-type-details.h"
#include "model/edit/fit-type-edit.h"
#include "model/edit/fit-type-merge.h"

static char *
describe (const FitChange *change)
{
  if (change->operation == FIT_CHANGE_CREATE_TYPE)
    /* Translators: what happened to a type of terminal, in a list of changes. */
    return g_strdup (C_ ("change to a type", "Created"));
  if (fit_type_merge_get_heir (change) != NULL)
    /* Translators: what happened to a type of terminal, in a list of changes. */
    return g_strdup (C_ ("change to a type", "Merged into its twin"));
  /* Translators: what happened to a type of terminal, in a list of changes. */
  return g_strdup (C_ ("change to a type", "Removed"));
}

static FitTurn
get_turn (const FitChange *change, FitDocument *document)
{
  return change->operation == FIT_CHANGE_CREATE_TYPE ? FIT_TURN_NEW_TYPES : FIT_TURN_REMOVE_TYPES;
}

static void
replay_creation (FitReplay *replay, const FitChange *change)
{
  const FitTerminal *type = fit_replay_find_terminal (replay, change->terminal);
  const FitFamily *family = fit_family_find (fit_value_get_text (change->new_value));
  const char *const *details = (const char *const *) change->new_details;
  const FitChange *naming =
      fit_change_set_find (replay->changes, change->terminal, FIT_ATTRIBUTE_NAME);
  const char *name =
      naming != NULL ? fit_value_get_text (naming->new_value) : change->terminal_name;
  g_autoptr (GError) error = NULL;

  if (type == NULL && family != NULL)
    type = fit_type_edit_create_detailed (replay->document, family, name, change->terminal, details,
                                          &error);
  if (type == NULL)
    fit_replay_add_conflict (replay, FIT_CONFLICT_REFUSED, change, NULL,
                             error != NULL ? error->message
                                           : _ ("Fitout does not know this sort of terminal."));
  else if (fit_type_details_are_missed (replay->document, type, details))
    fit_replay_add_conflict (
        replay, FIT_CONFLICT_TERMINAL_GONE, change, NULL,
        _ ("The type was created without its shape, materials or classifications, which "
           "are no longer in the model."));
}

/* One that is plainly gone counts as removed. */
static void
replay_removal (FitReplay *replay, const FitChange *change)
{
  FitTerminal *type = fit_replay_find_terminal (replay, change->terminal);
  const char *doubt = g_hash_table_lookup (replay->targets.unsettled, change->terminal);
  g_autoptr (GError) error = NULL;

  if (fit_replay_merge_refuse_stranger (replay, change, change->terminal))
    return;
  if (type != NULL && fit_type_merge_get_heir (change) != NULL)
    fit_replay_postpone (replay, change);
  else if (doubt != NULL ||
           (type != NULL && !fit_edit_remove_type (replay->document, type, &error)))
    fit_replay_add_conflict (replay, FIT_CONFLICT_REFUSED, change, NULL,
                             doubt != NULL ? doubt : error->message);
}

static gboolean
is_made (FitReplay *replay, FitTerminal *terminal, const FitChange *change)
{
  return change->operation == FIT_CHANGE_CREATE_TYPE;
}

static void
find_creation (const FitDiffSides *sides, const FitTerminal *before, const FitTerminal *after)
{
  if (before == NULL)
    fit_change_set_add (sides->changes,
                        fit_change_new_of_texts (FIT_CHANGE_CREATE_TYPE, after->key, after->name,
                                                 NULL, after->family->name));
}

/* The earlier twin of @type that all its occurrences have gone to, or NULL. */
static const FitTerminal *
find_heir (const FitDiffSides *sides, const FitTerminal *type)
{
  const FitTerminal *heir = NULL;

  for (guint i = 0; i < type->occurrences->len; i++)
    {
      const FitTerminal *later = g_hash_table_lookup (sides->partners, type->occurrences->pdata[i]);
      const FitTerminal *own =
          later != NULL ? g_hash_table_lookup (sides->partners, later->type) : NULL;

      if (own == NULL || (heir != NULL && own != heir) || g_strcmp0 (own->name, type->name) != 0)
        return NULL;
      heir = own;
    }
  return heir;
}

static void
add_removal (const FitDiffSides *sides, const FitTerminal *type, const FitFamily *family,
             const FitTerminal *heir)
{
  FitChange *removal =
      fit_change_new_of_texts (FIT_CHANGE_REMOVE_TYPE, type->key, type->name, family->name, NULL);

  if (heir != NULL)
    fit_type_merge_set_heir (removal, heir);
  fit_change_set_add (sides->changes, removal);
}

/* A generic type that was adopted and then merged is among neither side's terminals, so it is found
 * through its first occurrence. */
static void
find_removal (const FitDiffSides *sides, const FitTerminal *before, const FitTerminal *after)
{
  const FitTerminal *generic = before != NULL ? before->generic_type : NULL;
  const FitTerminal *heir;

  if (before != NULL && after == NULL)
    add_removal (sides, before, before->family, find_heir (sides, before));
  if (after == NULL || after->type == NULL || generic == NULL ||
      generic->occurrences->pdata[0] != before ||
      fit_document_lookup_any (sides->new_document, generic->key) != NULL)
    return;
  heir = find_heir (sides, generic);
  if (heir == NULL)
    return;
  fit_change_set_add (sides->changes,
                      fit_adoption_describe (sides->old_document, generic, after->type->family));
  fit_field_diff_compare (sides, generic, NULL);
  add_removal (sides, generic, after->type->family, heir);
}

const FitOperationInfo fit_create_type_operation = {
  .name = "create-type",
  .subject = "(existence)",
  .label = N_ ("Type"),
  .format = fit_operation_format_family,
  .describe = describe,
  .get_turn = get_turn,
  .replay = replay_creation,
  .is_made = is_made,
  .compare = find_creation,
};

const FitOperationInfo fit_remove_type_operation = {
  .name = "remove-type",
  .subject = "(existence)",
  .label = N_ ("Type"),
  .format = fit_operation_format_family,
  .describe = describe,
  .get_turn = get_turn,
  .replay = replay_removal,
  .replay_postponed = fit_replay_merge_types,
  .is_made = is_made,
  .compare = find_removal,
};
