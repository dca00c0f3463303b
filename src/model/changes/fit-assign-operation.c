/* The operation that gives a terminal a type, or takes it away. */

#include "model/changes/fit-replay-private.h"

#include "model/changes/fit-replay-merge.h"
#include "model/edit/fit-edit.h"
#include "model/edit/fit-type-edit.h"

static const char *
name_type (const FitChange *change, FitDocument *document, const char *key)
{
  const FitTerminal *type = document != NULL ? fit_document_lookup_any (document, key) : NULL;
  const char *name = NULL;

  if (type != NULL)
    return fit_terminal_get_title (type);
  if (g_strcmp0 (key, fit_value_get_text (change->old_value)) == 0)
    name = change->old_type_name;
  else if (g_strcmp0 (key, fit_value_get_text (change->new_value)) == 0)
    name = change->new_type_name;
  if (name == NULL && document != NULL)
    name = fit_change_set_find_name (fit_document_get_unsaved_changes (document), key);
  return name != NULL && *name != '\0' ? name : _ ("Unknown type");
}

static char *
format_type (const FitChange *change, FitDocument *document, const FitValue *value,
             FitUnitSystem units)
{
  const char *key = fit_value_get_text (value);

  return g_strdup (key != NULL ? name_type (change, document, key) : "");
}

static FitTurn
get_turn (const FitChange *change, FitDocument *document)
{
  return change->new_value != NULL ? FIT_TURN_ASSIGN : FIT_TURN_UNASSIGN;
}

static const char *
get_type_key (const FitTerminal *terminal)
{
  const FitTerminal *type = fit_terminal_get_any_type (terminal);

  return type != NULL ? type->key : NULL;
}

gboolean
fit_replay_finds_old_type (const FitReplay *replay, const FitTerminal *terminal,
                           const FitChange *assignment)
{
  const FitTerminal *generic = terminal->generic_type;

  /* No edit can be to a generic type, so a namesake is as good. */
  return replay->force ||
         g_strcmp0 (get_type_key (terminal), fit_value_get_text (assignment->old_value)) == 0 ||
         (generic != NULL && generic->name != NULL &&
          g_strcmp0 (generic->name, assignment->old_type_name) == 0);
}

static void
replay_assignment (FitReplay *replay, const FitChange *change)
{
  const FitTerminal *terminal = fit_replay_require_any (replay, change);
  const char *wanted = fit_value_get_text (change->new_value);
  const FitTerminal *type = fit_replay_find_any (replay, wanted);
  g_autoptr (FitValue) theirs = NULL;

  if (terminal == NULL)
    return;
  theirs = fit_value_new_label (get_type_key (terminal));
  if (wanted != NULL && type == NULL)
    fit_replay_add_missing (replay, change, wanted, _ ("Its new type is no longer in the model."));
  else if (fit_terminal_get_any_type (terminal) == type)
    return;
  else if (!fit_replay_finds_old_type (replay, terminal, change))
    fit_replay_add_changed (replay, change, theirs);
  else if (!fit_replay_merge_refuse_stranger (replay, change,
                                              fit_value_get_text (change->old_value)))
    fit_replay_postpone (replay, change);
}

static gboolean
assign_together (FitReplay *replay, FitChange **changes, guint n_changes, FitTerminal *type,
                 GError **error)
{
  g_autoptr (GPtrArray) terminals = g_ptr_array_new ();

  for (guint i = 0; i < n_changes; i++)
    {
      FitTerminal *terminal = fit_document_lookup_any (replay->document, changes[i]->terminal);

      if (terminal != NULL)
        g_ptr_array_add (terminals, terminal);
    }
  return fit_edit_assign_type (replay->document, terminals, type, error);
}

static void
assign_group (gpointer type, gpointer group, gpointer replay)
{
  const GPtrArray *changes = group;

  if (assign_together (replay, (FitChange **) changes->pdata, changes->len, type, NULL))
    return;
  for (guint i = 0; i < changes->len; i++)
    {
      g_autoptr (GError) error = NULL;

      if (!assign_together (replay, (FitChange **) &changes->pdata[i], 1, type, &error))
        fit_replay_add_conflict (replay, FIT_CONFLICT_REFUSED, changes->pdata[i], NULL,
                                 error->message);
    }
}

/* All of a type's at once, as each assignment means looking at every terminal again. */
static void
assign_all (FitReplay *replay, const GPtrArray *changes)
{
  g_autoptr (GHashTable) by_type =
      g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_ptr_array_unref);

  for (guint i = 0; i < changes->len; i++)
    {
      FitChange *change = changes->pdata[i];
      FitTerminal *type = fit_replay_find_any (replay, fit_value_get_text (change->new_value));

      if (!g_hash_table_contains (by_type, type))
        g_hash_table_insert (by_type, type, g_ptr_array_new ());
      g_ptr_array_add (g_hash_table_lookup (by_type, type), change);
    }
  g_hash_table_foreach (by_type, assign_group, replay);
}

static gboolean
is_assigned (FitReplay *replay, FitTerminal *terminal, const FitChange *change)
{
  return g_strcmp0 (get_type_key (terminal), fit_value_get_text (change->new_value)) == 0;
}

static void
compare_types (const FitDiffSides *sides, const FitTerminal *before, const FitTerminal *after)
{
  const FitTerminal *type;

  if (before == NULL || after == NULL || (before->type == NULL && after->type == NULL))
    return;
  type = g_hash_table_lookup (sides->partners, fit_terminal_get_any_type (after));
  if (type == NULL)
    type = fit_terminal_get_any_type (after);
  if (type != fit_terminal_get_any_type (before))
    fit_change_set_add (sides->changes, fit_type_edit_describe_assignment (before, type));
}

const FitOperationInfo fit_assign_type_operation = {
  .name = "assign-type",
  .subject = "(type)",
  .label = N_ ("Type"),
  .names_terminals = TRUE,
  .format = format_type,
  .get_turn = get_turn,
  .replay = replay_assignment,
  .replay_postponed = assign_all,
  .is_made = is_assigned,
  .compare = compare_types,
};
