#include "model/changes/fit-replay.h"

#include "base/fit-error.h"
#include "base/fit-text.h"
#include "ifc/fit-portable.h"
#include "model/changes/fit-change-targets.h"
#include "model/changes/fit-change-text.h"
#include "model/changes/fit-replay-value.h"
#include "model/document/fit-change-meaning.h"
#include "model/edit/fit-edit.h"
#include "model/edit/fit-type-details.h"
#include "model/edit/fit-type-edit.h"
#include "model/form/fit-repeated-property.h"

/* Each turn's changes may depend on those of the turns before. */
typedef enum
{
  TURN_CREATE,
  TURN_UNASSIGN,
  TURN_ATTRIBUTES,
  TURN_CLEARED_KINDS,
  TURN_OWN_KINDS,
  TURN_ASSIGN,
  TURN_KINDS_OF_TYPES, /* only those who stay with a type lose their own kind to it */
  TURN_CLEARED_KIND_NAMES,
  TURN_CHOICES_OF_SETS,
  TURN_PROPERTIES,
  TURN_REMOVE,
  N_TURNS,
} Turn;

typedef struct
{
  FitDocument *document;
  const FitChangeSet *changes;
  FitChangeTargets targets;
  FitUnitSystem units;
  gboolean force;
  GPtrArray *conflicts;
  GHashTable *index; /* see fit-portable.h */
  FitForm *form;
} Replay;

static void
conflict_free (gpointer data)
{
  FitConflict *conflict = data;

  g_free (conflict->message);
  g_free (conflict->theirs);
  g_free (conflict->ours);
  fit_change_free (conflict->change);
  g_free (conflict);
}

static Turn
get_turn_of_kind (const Replay *replay, const FitChange *change)
{
  const FitTerminal *terminal = fit_document_lookup (replay->document, change->terminal);

  if (change->new_value == NULL)
    return TURN_CLEARED_KINDS;
  return terminal == NULL || terminal->role == FIT_ROLE_TYPE ? TURN_KINDS_OF_TYPES : TURN_OWN_KINDS;
}

static Turn
get_turn (const Replay *replay, const FitChange *change)
{
  switch (change->operation)
    {
    case FIT_CHANGE_CREATE_TYPE:
      return TURN_CREATE;
    case FIT_CHANGE_ASSIGN_TYPE:
      return change->new_value != NULL ? TURN_ASSIGN : TURN_UNASSIGN;
    case FIT_CHANGE_REMOVE_TYPE:
      return TURN_REMOVE;
    case FIT_CHANGE_SET_PROPERTY:
      return fit_catalogue_decides_sets (fit_document_get_version (replay->document),
                                         change->field_key)
                 ? TURN_CHOICES_OF_SETS
                 : TURN_PROPERTIES;
    default:
      if (g_str_equal (change->field_key, FIT_ATTRIBUTE_ELEMENT_TYPE) && change->new_value == NULL)
        return TURN_CLEARED_KIND_NAMES;
      return g_str_equal (change->field_key, FIT_ATTRIBUTE_KIND) ? get_turn_of_kind (replay, change)
                                                                 : TURN_ATTRIBUTES;
    }
}

static char *
format_side (const Replay *replay, const FitChange *change, const FitValue *value)
{
  g_autofree char *text = fit_change_format_value (change, replay->document, value, replay->units);

  return g_strdup (*text != '\0' ? text : _ ("Not set"));
}

static void
add_conflict (Replay *replay, FitConflictKind kind, const FitChange *change, const FitValue *theirs,
              const char *message)
{
  FitConflict *conflict = g_new (FitConflict, 1);

  *conflict = (FitConflict){
    .kind = kind,
    .change = fit_change_copy (change),
    .ours = format_side (replay, change, change->new_value),
    .theirs = format_side (replay, change, theirs),
    .message = g_strdup (message),
  };
  g_ptr_array_add (replay->conflicts, conflict);
}

static FitTerminal *
find_terminal (const Replay *replay, const char *key)
{
  return fit_change_targets_get (&replay->targets, replay->document, key);
}

/* @gone is the message if nothing in the model could be meant by @key. */
static void
add_missing (Replay *replay, const FitChange *change, const char *key, const char *gone)
{
  const char *doubt = g_hash_table_lookup (replay->targets.unsettled, key);

  add_conflict (replay, doubt != NULL ? FIT_CONFLICT_REFUSED : FIT_CONFLICT_TERMINAL_GONE, change,
                NULL, doubt != NULL ? doubt : gone);
}

static const FitChange *
find_operation (const Replay *replay, const char *terminal, FitOperation operation)
{
  const GPtrArray *changes = fit_change_set_list_for (replay->changes, terminal);

  for (guint i = 0; changes != NULL && i < changes->len; i++)
    if (((FitChange *) changes->pdata[i])->operation == operation)
      return changes->pdata[i];
  return NULL;
}

/* The type that @terminal has once the changes are made. */
static const FitTerminal *
find_final_type (const Replay *replay, const FitTerminal *terminal)
{
  const FitChange *assignment = find_operation (replay, terminal->key, FIT_CHANGE_ASSIGN_TYPE);

  return assignment != NULL ? find_terminal (replay, fit_value_get_text (assignment->new_value))
                            : terminal->type;
}

/* Whether the changes give @terminal a type, or its type a kind, so that its own does not count. */
static gboolean
gets_kind_from_type (const Replay *replay, const FitTerminal *terminal)
{
  const FitTerminal *type = find_final_type (replay, terminal);
  const FitChange *change =
      type != NULL ? fit_change_set_find (replay->changes, type->key, FIT_ATTRIBUTE_KIND) : NULL;

  if (change != NULL)
    return change->new_value != NULL;
  return type != NULL && type->own_kind != NULL &&
         find_operation (replay, terminal->key, FIT_CHANGE_ASSIGN_TYPE) != NULL;
}

static gboolean
sets_own_kind (const FitChange *change)
{
  return change->set_name == NULL && g_str_equal (change->field_key, FIT_ATTRIBUTE_KIND) &&
         change->new_value != NULL;
}

/* Whether the change is to an own kind that the terminal's type makes needless. */
static gboolean
is_settled_by_type (const Replay *replay, const FitTerminal *terminal, const FitField *field,
                    const FitChange *change)
{
  const FitTerminal *type =
      fit_change_is_about_kind (change) ? find_final_type (replay, terminal) : NULL;

  if (type == NULL)
    return FALSE;
  /* Its entity has no kind of its own. */
  if (field == NULL || field->is_read_only)
    return find_operation (replay, terminal->key, FIT_CHANGE_ASSIGN_TYPE) != NULL ||
           (field != NULL && fit_value_equal (field->value, change->new_value));
  return sets_own_kind (change) &&
         (gets_kind_from_type (replay, terminal) ||
          g_strcmp0 (type->own_kind, fit_value_get_text (change->new_value)) == 0);
}

static gboolean
is_made (const Replay *replay, const FitField *field, const FitChange *change)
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
replay_value (Replay *replay, FitTerminal *terminal, const FitChange *change)
{
  const FitField *field = fit_replay_find_field (replay->document, terminal, change, &replay->form);
  const FitValue *theirs = field != NULL ? field->stored_value : NULL;
  const FitTerminal *type = terminal->type;
  g_autoptr (GError) error = NULL;
  gboolean is_there;

  if ((field == NULL && change->new_value == NULL) ||
      is_settled_by_type (replay, terminal, field, change))
    return;
  if (field == NULL && !fit_replay_can_bring_field (change))
    {
      g_autofree char *message =
          g_strdup_printf (_ ("%s has no such property for this terminal."),
                           fit_version_get_name (fit_document_get_version (replay->document)));

      add_conflict (replay, FIT_CONFLICT_REFUSED, change, NULL, message);
      return;
    }

  is_there = fit_change_means_the_same (change, theirs, change->new_value);
  if (is_there && field != NULL && is_made (replay, field, change))
    return;
  if (!replay->force && !is_there && !fit_change_means_the_same (change, theirs, change->old_value))
    add_conflict (replay, FIT_CONFLICT_CHANGED, change, theirs,
                  _ ("It was changed in the model too."));
  /* The type's kind would hide it, and the edit says so. */
  else if (sets_own_kind (change) && type != NULL && type->own_kind != NULL &&
                   type == find_final_type (replay, terminal)
               ? !fit_edit_set (replay->document, terminal, field, change->new_value, &error)
               : !fit_replay_write (replay->document, terminal, field, change, replay->index,
                                    &error))
    add_conflict (replay, FIT_CONFLICT_REFUSED, change, theirs, error->message);
}

/* Then it need not mind which value this model has. */
static gboolean
only_puts_in_place (Replay *replay, FitTerminal *terminal, const FitChange *change)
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
replay_placement (Replay *replay, FitTerminal *terminal, const FitChange *change)
{
  g_autoptr (FitForm) form = fit_form_new_with_all_sets (replay->document, terminal);
  const FitField *field = fit_form_find (form, change->field_key);
  g_autoptr (GError) error = NULL;
  FitCopies copies;

  if (field == NULL || field->origin != FIT_ORIGIN_OWN || field->path[1] != NULL)
    return;
  /* Once the fix is undone, the change leads away from the standard's names. */
  if (field->definition != NULL && (!g_str_equal (change->path[0], field->definition->name) ||
                                    !g_str_equal (change->set_name, field->definition->set->name)))
    return;
  copies = fit_count_copies (replay->document, terminal, field);
  if (copies.agree &&
      (copies.count > 1 || copies.is_astray || field->irregularities & FIT_IRREGULAR_OTHER_NAME) &&
      !fit_edit_put_in_place (replay->document, terminal, field, &error))
    add_conflict (replay, FIT_CONFLICT_REFUSED, change, field->stored_value, error->message);
}

static void
replay_assignment (Replay *replay, FitTerminal *terminal, const FitChange *change,
                   GHashTable *assignments)
{
  const char *wanted = fit_value_get_text (change->new_value);
  const char *own = terminal->type != NULL ? terminal->type->key : NULL;
  FitTerminal *type = find_terminal (replay, wanted);
  g_autoptr (FitValue) theirs =
      own != NULL ? fit_value_new_text (FIT_VALUE_SINGLE, fit_data_type_find ("IfcLabel"), own)
                  : NULL;

  if (wanted != NULL && type == NULL)
    add_missing (replay, change, wanted, _ ("Its new type is no longer in the model."));
  else if (terminal->type == type)
    return;
  else if (!replay->force && g_strcmp0 (own, fit_value_get_text (change->old_value)) != 0)
    add_conflict (replay, FIT_CONFLICT_CHANGED, change, theirs,
                  _ ("It was changed in the model too."));
  else
    {
      if (!g_hash_table_contains (assignments, type))
        g_hash_table_insert (assignments, type, g_ptr_array_new ());
      g_ptr_array_add (g_hash_table_lookup (assignments, type), (gpointer) change);
    }
}

static gboolean
assign_together (Replay *replay, FitChange **changes, guint n_changes, FitTerminal *type,
                 GError **error)
{
  g_autoptr (GPtrArray) terminals = g_ptr_array_new ();

  for (guint i = 0; i < n_changes; i++)
    {
      FitTerminal *terminal = fit_document_lookup (replay->document, changes[i]->terminal);

      if (terminal != NULL)
        g_ptr_array_add (terminals, terminal);
    }
  return fit_edit_assign_type (replay->document, terminals, type, error);
}

/* All of a type's at once, as each assignment means looking at every terminal again. */
static void
make_assignments (gpointer type, gpointer value, gpointer replay)
{
  const GPtrArray *changes = value;

  if (assign_together (replay, (FitChange **) changes->pdata, changes->len, type, NULL))
    return;
  for (guint i = 0; i < changes->len; i++)
    {
      g_autoptr (GError) error = NULL;

      if (!assign_together (replay, (FitChange **) &changes->pdata[i], 1, type, &error))
        add_conflict (replay, FIT_CONFLICT_REFUSED, changes->pdata[i], NULL, error->message);
    }
}

/* @type is NULL unless it is there already. */
static void
replay_creation (Replay *replay, const FitTerminal *type, const FitChange *change)
{
  const FitFamily *family = fit_family_find (fit_value_get_text (change->new_value));
  const char *const *details = (const char *const *) change->new_details;
  const FitChange *naming =
      fit_change_set_find (replay->changes, change->terminal, FIT_ATTRIBUTE_NAME);
  const char *name =
      naming != NULL ? fit_value_get_text (naming->new_value) : change->terminal_name;
  g_autoptr (GError) error = NULL;

  if (type == NULL && family != NULL)
    type = fit_edit_create_detailed_type (replay->document, family, name, change->terminal, details,
                                          &error);
  if (type == NULL)
    add_conflict (replay, FIT_CONFLICT_REFUSED, change, NULL,
                  error != NULL ? error->message
                                : _ ("Fitout does not know this sort of terminal."));
  else if (fit_type_details_are_missed (replay->document, type, details))
    add_conflict (replay, FIT_CONFLICT_TERMINAL_GONE, change, NULL,
                  _ ("The type was created without its shape, materials or classifications, which "
                     "are no longer in the model."));
}

static void
replay_change (Replay *replay, const FitChange *change, GHashTable *assignments)
{
  FitTerminal *terminal = find_terminal (replay, change->terminal);
  gboolean is_in_doubt = g_hash_table_lookup (replay->targets.unsettled, change->terminal) != NULL;
  g_autoptr (GError) error = NULL;

  if (change->operation == FIT_CHANGE_CREATE_TYPE)
    replay_creation (replay, terminal, change);
  else if (change->operation == FIT_CHANGE_REMOVE_TYPE && !is_in_doubt)
    {
      if (terminal != NULL && !fit_edit_remove_type (replay->document, terminal, &error))
        add_conflict (replay, FIT_CONFLICT_REFUSED, change, NULL, error->message);
    }
  /* Its fields go with it, or stay if it has to. */
  else if (change->path != NULL &&
           find_operation (replay, change->terminal, FIT_CHANGE_REMOVE_TYPE) != NULL)
    return;
  else if (terminal == NULL)
    add_missing (replay, change, change->terminal, _ ("The terminal is no longer in the model."));
  else if (change->operation == FIT_CHANGE_ASSIGN_TYPE)
    replay_assignment (replay, terminal, change, assignments);
  else
    {
      if (!only_puts_in_place (replay, terminal, change))
        replay_value (replay, terminal, change);
      if (change->former_name != NULL)
        replay_placement (replay, terminal, change);
    }
}

/* They may be forced later, by when only the new name tells such a terminal from its namesakes. */
static void
note_present_names (Replay *replay)
{
  for (guint i = 0; i < replay->conflicts->len; i++)
    {
      FitChange *change = ((FitConflict *) replay->conflicts->pdata[i])->change;
      const FitTerminal *terminal = find_terminal (replay, change->terminal);

      if (terminal == NULL || terminal->key == terminal->global_id)
        continue;
      g_free (change->terminal_name);
      change->terminal_name = g_strdup (terminal->name);
    }
}

GPtrArray *
fit_replay (FitDocument *document, const FitChangeSet *changes, FitUnitSystem units, gboolean force)
{
  g_auto (FitChangeTargets) targets = fit_change_targets_find (document, changes);
  g_autoptr (GHashTable) index = fit_portable_index_new ();
  Replay replay = { document, targets.changes, targets,
                    units,    force,           g_ptr_array_new_with_free_func (conflict_free),
                    index };
  g_autoptr (GError) error = NULL;

  fit_document_begin (document);
  for (int turn = 0; turn < N_TURNS; turn++)
    {
      g_autoptr (GHashTable) assignments =
          g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_ptr_array_unref);

      for (const GList *link = fit_change_set_list (replay.changes); link != NULL;
           link = link->next)
        if ((int) get_turn (&replay, link->data) == turn)
          replay_change (&replay, link->data, assignments);
      g_hash_table_foreach (assignments, make_assignments, &replay);
      g_clear_pointer (&replay.form, fit_form_free);
    }

  /* Each change was checked on its own, so this holds; if it did not, none would have been made. */
  if (!fit_document_commit (document, &error))
    {
      g_ptr_array_set_size (replay.conflicts, 0);
      for (const GList *link = fit_change_set_list (replay.changes); link != NULL;
           link = link->next)
        add_conflict (&replay, FIT_CONFLICT_REFUSED, link->data, NULL, error->message);
    }
  note_present_names (&replay);
  return replay.conflicts;
}

char *
fit_conflict_describe_values (const FitConflict *self, gboolean abridges)
{
  g_autofree char *ours = abridges ? fit_text_excerpt (self->ours) : g_strdup (self->ours);
  g_autofree char *theirs = abridges ? fit_text_excerpt (self->theirs) : g_strdup (self->theirs);

  if (self->kind != FIT_CONFLICT_CHANGED)
    return g_strdup_printf (_ ("Your value was “%s”."), ours);
  return g_strdup_printf (_ ("Your value is “%s”, and the file’s is “%s”."), ours, theirs);
}

GPtrArray *
fit_conflicts_list_losses (const GPtrArray *conflicts, const GPtrArray *refused)
{
  GPtrArray *losses = g_ptr_array_new ();

  for (guint i = 0; i < conflicts->len; i++)
    if (((const FitConflict *) conflicts->pdata[i])->kind != FIT_CONFLICT_CHANGED)
      g_ptr_array_add (losses, conflicts->pdata[i]);
  g_ptr_array_extend (losses, (GPtrArray *) refused, NULL, NULL);
  return losses;
}

static gboolean
is_saved (Replay *replay, const FitChange *change)
{
  const FitChange *unsaved =
      fit_change_set_find_like (fit_document_get_unsaved_changes (replay->document), change);
  FitTerminal *terminal = find_terminal (replay, change->terminal);
  const FitField *field;

  if (unsaved != NULL)
    return fit_change_means_the_same (change, unsaved->old_value, change->new_value);
  if (terminal == NULL)
    return find_operation (replay, change->terminal, FIT_CHANGE_REMOVE_TYPE) != NULL;
  if (change->operation == FIT_CHANGE_ASSIGN_TYPE)
    return g_strcmp0 (terminal->type != NULL ? terminal->type->key : NULL,
                      fit_value_get_text (change->new_value)) == 0;
  if (change->path == NULL)
    return change->operation == FIT_CHANGE_CREATE_TYPE;
  field = fit_replay_find_field (replay->document, terminal, change, &replay->form);
  return is_settled_by_type (replay, terminal, field, change) ||
         fit_change_means_the_same (change, field != NULL ? field->stored_value : NULL,
                                    change->new_value);
}

FitChangeSet *
fit_replay_select_saved (FitDocument *document, const FitChangeSet *changes)
{
  g_auto (FitChangeTargets) targets = fit_change_targets_find (document, changes);
  Replay replay = { document, targets.changes, targets };
  FitChangeSet *saved = fit_change_set_new ();

  for (const GList *link = fit_change_set_list (replay.changes); link != NULL; link = link->next)
    if (is_saved (&replay, link->data))
      fit_change_set_add (saved, fit_change_copy (link->data));
  g_clear_pointer (&replay.form, fit_form_free);
  return saved;
}
