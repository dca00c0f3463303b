/* The operation that gives an element or its generic type a terminal's entity, or takes that back.
 */

#include "model/changes/fit-replay-private.h"

#include "model/edit/fit-adoption.h"
#include "model/edit/fit-type-edit.h"

static const FitFamily *
get_family (const FitValue *value)
{
  return fit_family_find (fit_value_get_text (value));
}

static char *
describe (const FitChange *change)
{
  g_autofree char *family =
      change->new_value != NULL
          ? fit_operation_format_family (change, NULL, change->new_value, FIT_UNITS_METRIC)
          : NULL;

  if (family == NULL)
    return g_strdup_printf ("%s → %s", _ ("Terminal"), _ ("Other object"));
  return g_strdup_printf ("%s → %s", _ ("Other object"), family);
}

static FitTurn
get_turn (const FitChange *change, FitDocument *document)
{
  const FitTerminal *terminal = fit_document_lookup_any (document, change->terminal);

  if (change->new_value == NULL)
    return FIT_TURN_REMOVE_TYPES;
  return terminal != NULL && terminal->occurrences != NULL ? FIT_TURN_NEW_TYPES : FIT_TURN_ADOPT;
}

static gboolean
has_entity_of (FitDocument *document, const FitTerminal *terminal, const FitFamily *family)
{
  return family != NULL &&
         g_str_equal (terminal->entity, fit_adoption_get_entity (document, terminal, family));
}

static gboolean
is_made (FitReplay *replay, FitTerminal *terminal, const FitChange *change)
{
  return change->new_value != NULL
             ? has_entity_of (replay->document, terminal, get_family (change->new_value))
             : !has_entity_of (replay->document, terminal, get_family (change->old_value));
}

static const FitChange *
find_assignment (const FitReplay *replay, const FitTerminal *element)
{
  return fit_change_set_find_operation (replay->changes, element->key, FIT_CHANGE_ASSIGN_TYPE);
}

static gboolean
leaves_its_type (const FitReplay *replay, const FitTerminal *element)
{
  const FitChange *change = find_assignment (replay, element);
  const char *type = change != NULL ? fit_value_get_text (change->new_value) : NULL;

  return change != NULL && fit_replay_finds_old_type (replay, element, change) &&
         (type == NULL || fit_replay_find_any (replay, type) != NULL ||
          fit_change_set_find_creation (replay->changes, type) != NULL);
}

/* Giving it the type adopts it too, so that conflict stands for both. */
static gboolean
awaits_assignment (const FitReplay *replay, const FitTerminal *element)
{
  const FitChange *change = find_assignment (replay, element);

  return element->generic_type != NULL && change != NULL && change->new_value != NULL &&
         !leaves_its_type (replay, element);
}

static gboolean
can_recast_type (const FitReplay *replay, const FitTerminal *type, const FitFamily *family)
{
  for (guint i = 0; i < type->occurrences->len; i++)
    if (!fit_type_edit_suits (replay->document, family, type->occurrences->pdata[i]) &&
        !leaves_its_type (replay, type->occurrences->pdata[i]))
      return FALSE;
  return fit_adoption_can_recast_type (replay->document, type);
}

/* The standard allows a terminal no generic type. */
static gboolean
gets_valid_type (const FitReplay *replay, const FitTerminal *element, const FitFamily *family)
{
  const FitTerminal *type = element->generic_type;

  return type == NULL || leaves_its_type (replay, element) ||
         (fit_change_set_find_operation (replay->changes, type->key, FIT_CHANGE_ADOPT) != NULL &&
          fit_adoption_can_recast_type (replay->document, type));
}

static const char *
find_obstacle (const FitReplay *replay, const FitTerminal *terminal, const FitChange *change)
{
  const FitFamily *family = get_family (change->new_value);

  if (family == NULL)
    return _ ("Fitout does not know this sort of terminal.");
  if (terminal->family != NULL && terminal->family != family &&
      terminal->family != get_family (change->old_value))
    return _ ("The model has it as another sort of terminal.");
  if (terminal->role == FIT_ROLE_GENERIC_TYPE && !can_recast_type (replay, terminal, family))
    return _ ("The model now has other sorts of object of this type too.");
  if (!gets_valid_type (replay, terminal, family))
    return _ ("Its type in the model is not one that was made a terminal’s.");
  return NULL;
}

static void
replay_adoption (FitReplay *replay, const FitChange *change)
{
  /* A type that is plainly gone need not be adopted only to be removed. */
  FitTerminal *terminal = fit_change_set_find_operation (replay->changes, change->terminal,
                                                         FIT_CHANGE_REMOVE_TYPE) != NULL
                              ? fit_replay_find_any (replay, change->terminal)
                              : fit_replay_require_any (replay, change);
  g_autoptr (GError) error = NULL;
  const char *obstacle;

  if (terminal == NULL || is_made (replay, terminal, change) ||
      (change->new_value != NULL && awaits_assignment (replay, terminal)))
    return;
  obstacle = change->new_value != NULL ? find_obstacle (replay, terminal, change) : NULL;
  if (change->new_value == NULL)
    fit_adoption_take_back (replay->document, terminal, get_family (change->old_value),
                            (const char *const *) change->new_details, &error);
  else if (obstacle == NULL)
    {
      fit_document_begin (replay->document);
      fit_adoption_recast (replay->document, terminal, get_family (change->new_value));
      fit_document_end (replay->document, TRUE, &error);
    }
  if (obstacle != NULL || error != NULL)
    fit_replay_add_conflict (replay, FIT_CONFLICT_REFUSED, change, NULL,
                             obstacle != NULL ? obstacle : error->message);
}

/* Whether only adoption leads from @plain to @terminal. */
static gboolean
is_adopted (FitDocument *plain_document, const FitTerminal *plain, FitDocument *document,
            const FitTerminal *terminal)
{
  return plain->family == NULL && has_entity_of (document, terminal, terminal->family) &&
         !has_entity_of (plain_document, plain, terminal->family);
}

static void
find_adoption (const FitDiffSides *sides, const FitTerminal *before, const FitTerminal *after)
{
  g_autoptr (FitChange) inverse = NULL;

  if (before == NULL || after == NULL)
    return;
  if (is_adopted (sides->old_document, before, sides->new_document, after))
    fit_change_set_add (sides->changes,
                        fit_adoption_describe (sides->old_document, before, after->family));
  else if (is_adopted (sides->new_document, after, sides->old_document, before))
    {
      inverse = fit_adoption_describe (sides->new_document, after, before->family);
      g_free (inverse->terminal);
      inverse->terminal = g_strdup (before->key);
      fit_change_set_add (sides->changes, fit_change_invert (inverse));
    }
}

const FitOperationInfo fit_adopt_operation = {
  .name = "adopt",
  .subject = "(entity)",
  .label = N_ ("Sort of object"),
  .format = fit_operation_format_family,
  .describe = describe,
  .get_turn = get_turn,
  .replay = replay_adoption,
  .is_made = is_made,
  .compare = find_adoption,
};
