/* The operation that sets or clears a field, of any sort. */

#include "model/changes/fit-replay-private.h"

#include "model/changes/fit-field-diff.h"
#include "model/changes/fit-place-change.h"
#include "model/changes/fit-replay-fact.h"
#include "model/changes/fit-replay-merge.h"
#include "model/changes/fit-replay-value.h"
#include "model/document/fit-change-meaning.h"
#include "model/document/fit-kind.h"
#include "model/edit/fit-edit.h"
#include "model/form/fit-repeated-property.h"
#include "schema/fit-labels.h"
#include "schema/fit-value-conform.h"
#include "schema/fit-value-notation.h"

static char *
format_value (const FitChange *change, FitDocument *document, const FitValue *value,
              FitUnitSystem units)
{
  const char *text = fit_value_get_text (value);
  const FitPropertyTemplate *known = fit_catalogue_find_property (
      document != NULL ? fit_document_get_version (document) : FIT_IFC4, change->field_key);
  g_autoptr (FitValue) understood = known != NULL ? fit_value_conform (value, &known->spec) : NULL;

  if (g_str_equal (change->field_key, FIT_ATTRIBUTE_KIND) && fit_label_kind (text, NULL) != NULL)
    return g_strdup (fit_label_kind (text, NULL));
  return fit_value_format (known != NULL ? &known->spec : &(FitValueSpec){ 0 },
                           understood != NULL ? understood : value,
                           &(FitNotation){ .units = units, .rounded = TRUE });
}

static char *
describe_placement (const FitChange *change)
{
  if (fit_replay_is_about_empty (change))
    return g_strdup (fit_replay_brings_empty (change) ? _ ("Empty property added")
                                                      : _ ("Empty property removed"));
  if (change->former_name == NULL || !fit_value_equal (change->old_value, change->new_value))
    return NULL;
  if (!fit_change_renames (change))
    return g_strdup (_ ("Copies merged"));
  if (g_str_equal (change->former_set_name, change->set_name))
    return g_strdup_printf ("%s → %s", change->former_name, change->path[0]);
  return g_strdup_printf ("%s → %s", change->former_set_name, change->set_name);
}

/* A kind's name comes before the kind and goes after it, so that each change is valid alone. */
static FitTurn
get_turn (const FitChange *change, FitDocument *document)
{
  FitTurn turn =
      fit_turn_of_field (fit_document_get_version (document), change->sort, change->field_key);
  const FitTerminal *terminal;

  if (turn != FIT_TURN_KIND)
    return turn;
  if (g_str_equal (change->field_key, FIT_ATTRIBUTE_ELEMENT_TYPE))
    return change->new_value != NULL ? FIT_TURN_OUTSIDE_SETS : FIT_TURN_CLEARED_KIND_NAMES;
  if (change->new_value == NULL)
    return FIT_TURN_KIND;
  terminal = fit_document_lookup (document, change->terminal);
  return terminal == NULL || terminal->role == FIT_ROLE_TYPE ? FIT_TURN_KINDS_OF_TYPES
                                                             : FIT_TURN_OWN_KINDS;
}

/* The type that @terminal has once the changes are made. */
static const FitTerminal *
find_final_type (const FitReplay *replay, const FitTerminal *terminal)
{
  const FitChange *assignment =
      fit_change_set_find_operation (replay->changes, terminal->key, FIT_CHANGE_ASSIGN_TYPE);

  return assignment != NULL
             ? fit_replay_find_terminal (replay, fit_value_get_text (assignment->new_value))
             : terminal->type;
}

/* Whether the changes give @terminal a type, or its type a kind, so that its own does not count. */
static gboolean
gets_kind_from_type (const FitReplay *replay, const FitTerminal *terminal)
{
  const FitTerminal *type = find_final_type (replay, terminal);
  const FitChange *change =
      type != NULL ? fit_change_set_find (replay->changes, type->key, FIT_ATTRIBUTE_KIND) : NULL;

  if (change != NULL)
    return change->new_value != NULL;
  return type != NULL && type->own_kind != NULL &&
         fit_change_set_find_operation (replay->changes, terminal->key, FIT_CHANGE_ASSIGN_TYPE) !=
             NULL;
}

static gboolean
sets_own_kind (const FitChange *change)
{
  return g_str_equal (change->field_key, FIT_ATTRIBUTE_KIND) && change->new_value != NULL;
}

/* Whether the change is to an own kind that the terminal's type makes needless. */
static gboolean
is_settled_by_type (const FitReplay *replay, const FitTerminal *terminal, const FitField *field,
                    const FitChange *change)
{
  const FitTerminal *type =
      fit_kind_has_key (change->field_key) ? find_final_type (replay, terminal) : NULL;

  if (type == NULL)
    return FALSE;
  /* Its entity has no kind of its own. */
  if (field == NULL || field->is_read_only)
    return fit_change_set_find_operation (replay->changes, terminal->key, FIT_CHANGE_ASSIGN_TYPE) !=
               NULL ||
           (field != NULL && fit_value_equal (field->value, change->new_value));
  return sets_own_kind (change) &&
         (gets_kind_from_type (replay, terminal) ||
          g_strcmp0 (type->own_kind, fit_value_get_text (change->new_value)) == 0);
}

static gboolean
needs_no_rewriting (const FitReplay *replay, const FitField *field, const FitChange *change)
{
  if (field->irregularities & FIT_IRREGULAR_TWICE)
    return FALSE;
  /* An edit that only put irregular data right is still worth making. */
  return !fit_change_means_the_same (change, change->old_value, change->new_value) ||
         (fit_change_has_details (change) &&
          fit_replay_has_details (replay->document, field, change->new_details) &&
          fit_value_identical (field->stored_value, change->new_value));
}

static void
replay_value (FitReplay *replay, FitTerminal *terminal, const FitChange *change)
{
  const FitField *field = fit_replay_find_field (replay->document, terminal, change, &replay->form);
  const FitValue *theirs = field != NULL ? field->stored_value : NULL;
  const FitTerminal *type = terminal->type;
  g_autoptr (GError) error = NULL;
  gboolean is_there;
  gboolean is_stored = field != NULL && field->is_stored;

  if ((fit_replay_brings_empty (change) ? is_stored && change->old_value == NULL
                                        : field == NULL && change->new_value == NULL) ||
      is_settled_by_type (replay, terminal, field, change))
    return;
  if (field == NULL && !fit_replay_can_bring_field (change))
    {
      g_autofree char *message =
          g_strdup_printf (_ ("%s has no such property for this terminal."),
                           fit_version_get_name (fit_document_get_version (replay->document)));

      fit_replay_add_conflict (replay, FIT_CONFLICT_REFUSED, change, NULL, message);
      return;
    }

  is_there = fit_change_means_the_same (change, theirs, change->new_value);
  if (is_there && field != NULL && !fit_replay_brings_empty (change) &&
      needs_no_rewriting (replay, field, change))
    return;
  if (!replay->force && !is_there && !fit_change_means_the_same (change, theirs, change->old_value))
    fit_replay_add_changed (replay, change, theirs);
  /* The type's kind would hide it, and the edit says so. */
  else if (sets_own_kind (change) && type != NULL && type->own_kind != NULL &&
                   type == find_final_type (replay, terminal)
               ? !fit_edit_set (replay->document, terminal, field, change->new_value, &error)
               : !fit_replay_write (replay->document, terminal, field, change, replay->index,
                                    &error))
    fit_replay_add_conflict (replay, FIT_CONFLICT_REFUSED, change, theirs, error->message);
}

/* Then it need not mind which value this model has. */
static gboolean
only_puts_in_place (FitReplay *replay, FitTerminal *terminal, const FitChange *change)
{
  const FitField *field;

  if (change->former_name == NULL || !fit_value_identical (change->old_value, change->new_value))
    return FALSE;
  field = fit_replay_find_field (replay->document, terminal, change, &replay->form);
  return !fit_change_has_details (change) || field == NULL ||
         !fit_value_identical (field->stored_value, change->new_value);
}

/* As the fix did, if this model has the same fault and the fix is as certain here. */
static void
replay_placement (FitReplay *replay, FitTerminal *terminal, const FitChange *change)
{
  g_autoptr (FitForm) form = fit_form_new_with_all_sets (replay->document, terminal);
  const FitField *field = fit_form_find (form->stored, change->field_key);
  g_autoptr (GError) error = NULL;
  FitRepetition repetition;

  if (field == NULL || field->origin != FIT_ORIGIN_OWN || field->path[1] != NULL)
    return;
  /* Once the fix is undone, the change leads away from the standard's names. */
  if (field->definition != NULL && (!g_str_equal (change->path[0], field->definition->name) ||
                                    !g_str_equal (change->set_name, field->definition->set->name)))
    return;
  repetition = fit_repeated_property_examine (replay->document, terminal, field);
  if (repetition.agree &&
      (repetition.count > 1 || repetition.is_astray ||
       field->irregularities & FIT_IRREGULAR_OTHER_NAME) &&
      !fit_edit_put_in_place (replay->document, terminal, field, &error))
    fit_replay_add_conflict (replay, FIT_CONFLICT_REFUSED, change, field->stored_value,
                             error->message);
}

/* Its kind and the like went with its entity. */
static gboolean
is_no_terminal_again (const FitReplay *replay, const char *key)
{
  const FitChange *adoption =
      fit_change_set_find_operation (replay->changes, key, FIT_CHANGE_ADOPT);
  const FitTerminal *terminal = adoption != NULL ? fit_replay_find_any (replay, key) : NULL;

  return terminal != NULL && terminal->is_gone && adoption->new_value == NULL;
}

static void
replay_setting (FitReplay *replay, const FitChange *change)
{
  FitTerminal *terminal;

  /* A type's fields go with it, or stay if it has to. */
  if (fit_change_set_find_operation (replay->changes, change->terminal, FIT_CHANGE_REMOVE_TYPE) !=
          NULL ||
      is_no_terminal_again (replay, change->terminal))
    return;
  /* An empty property of what is gone is no loss. */
  terminal = change->old_value != NULL || change->new_value != NULL
                 ? fit_replay_require_terminal (replay, change)
                 : fit_replay_find_terminal (replay, change->terminal);
  if (terminal == NULL || fit_replay_merge_keep_value (replay, terminal, change))
    return;
  if (change->sort == FIT_FIELD_ROOM)
    fit_place_change_replay (replay, terminal, change);
  else if (!only_puts_in_place (replay, terminal, change) &&
           !fit_replay_fact_make (replay, terminal, change))
    replay_value (replay, terminal, change);
  if (change->former_name != NULL)
    replay_placement (replay, terminal, change);
}

static gboolean
is_set (FitReplay *replay, FitTerminal *terminal, const FitChange *change)
{
  const FitField *field;

  if (change->sort == FIT_FIELD_ROOM)
    return fit_place_change_is_made (replay->document, terminal, change);
  if (fit_replay_fact_is_made (replay, terminal, change))
    return TRUE;
  field = fit_replay_find_field (replay->document, terminal, change, &replay->form);
  if (fit_replay_is_about_empty (change))
    return (field != NULL && field->is_stored) == fit_replay_brings_empty (change);
  return is_settled_by_type (replay, terminal, field, change) ||
         fit_change_means_the_same (change, field != NULL ? field->stored_value : NULL,
                                    change->new_value);
}

const FitOperationInfo fit_set_field_operation = {
  .format = format_value,
  .describe = describe_placement,
  .get_turn = get_turn,
  .replay = replay_setting,
  .is_made = is_set,
  .compare = fit_field_diff_compare,
};
