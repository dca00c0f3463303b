#include "model/changes/fit-replay-private.h"

#include "base/fit-text.h"
#include "ifc/fit-portable.h"
#include "model/changes/fit-change-text.h"
#include "model/changes/fit-replay-value.h"
#include "model/document/fit-change-meaning.h"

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

static char *
format_side (const FitReplay *self, const FitChange *change, const FitValue *value)
{
  g_autofree char *text = fit_change_format_value (change, self->document, value, self->units);

  return g_strdup (*text != '\0' ? text : _ ("Not set"));
}

void
fit_replay_add_conflict (FitReplay *self, FitConflictKind kind, const FitChange *change,
                         const FitValue *theirs, const char *message)
{
  FitConflict *conflict = g_new (FitConflict, 1);

  *conflict = (FitConflict){
    .kind = kind,
    .change = fit_change_copy (change),
    .ours = format_side (self, change, change->new_value),
    .theirs = format_side (self, change, theirs),
    .message = g_strdup (message),
  };
  g_ptr_array_add (self->conflicts, conflict);
}

FitTerminal *
fit_replay_find_terminal (const FitReplay *self, const char *key)
{
  return fit_change_targets_get (&self->targets, self->document, key);
}

FitTerminal *
fit_replay_find_any (const FitReplay *self, const char *key)
{
  return key != NULL && !g_hash_table_contains (self->targets.unsettled, key)
             ? fit_document_lookup_any (self->document, key)
             : NULL;
}

void
fit_replay_add_missing (FitReplay *self, const FitChange *change, const char *key, const char *gone)
{
  const char *doubt = g_hash_table_lookup (self->targets.unsettled, key);

  fit_replay_add_conflict (self, doubt != NULL ? FIT_CONFLICT_REFUSED : FIT_CONFLICT_TERMINAL_GONE,
                           change, NULL, doubt != NULL ? doubt : gone);
}

void
fit_replay_add_changed (FitReplay *self, const FitChange *change, const FitValue *theirs)
{
  fit_replay_add_conflict (self, FIT_CONFLICT_CHANGED, change, theirs,
                           _ ("It was changed in the model too."));
}

FitTerminal *
fit_replay_require_terminal (FitReplay *self, const FitChange *change)
{
  FitTerminal *terminal = fit_replay_find_terminal (self, change->terminal);

  if (terminal == NULL)
    fit_replay_add_missing (self, change, change->terminal,
                            _ ("The terminal is no longer in the model."));
  return terminal;
}

FitTerminal *
fit_replay_require_any (FitReplay *self, const FitChange *change)
{
  FitTerminal *terminal = fit_replay_find_any (self, change->terminal);

  return terminal != NULL ? terminal : fit_replay_require_terminal (self, change);
}

void
fit_replay_postpone (FitReplay *self, const FitChange *change)
{
  if (self->postponed[change->operation] == NULL)
    self->postponed[change->operation] = g_ptr_array_new ();
  g_ptr_array_add (self->postponed[change->operation], (gpointer) change);
}

static void
take_turn (FitReplay *self, FitTurn turn)
{
  for (const GList *link = fit_change_set_list (self->changes); link != NULL; link = link->next)
    {
      const FitChange *change = link->data;
      const FitOperationInfo *info = fit_operation_get_info (change->operation);

      if (info->get_turn (change, self->document) == turn)
        info->replay (self, change);
    }
  for (FitOperation operation = 0; operation < FIT_N_OPERATIONS; operation++)
    {
      g_autoptr (GPtrArray) changes = g_steal_pointer (&self->postponed[operation]);

      if (changes != NULL)
        fit_operation_get_info (operation)->replay_postponed (self, changes);
    }
  g_clear_pointer (&self->form, fit_form_free);
}

/* They may be forced later, by when only the new name tells such a terminal from its namesakes. */
static void
note_present_names (FitReplay *self)
{
  for (guint i = 0; i < self->conflicts->len; i++)
    {
      FitChange *change = ((FitConflict *) self->conflicts->pdata[i])->change;
      const FitTerminal *terminal = fit_replay_find_terminal (self, change->terminal);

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
  FitReplay replay = { document, targets.changes, targets,
                       units,    force,           g_ptr_array_new_with_free_func (conflict_free),
                       index };
  g_autoptr (GError) error = NULL;

  fit_document_begin (document);
  for (FitTurn turn = 0; turn < FIT_N_TURNS; turn++)
    take_turn (&replay, turn);

  /* Each change was checked on its own, so this holds; if it did not, none would have been made. */
  if (!fit_document_commit (document, &error))
    {
      g_ptr_array_set_size (replay.conflicts, 0);
      for (const GList *link = fit_change_set_list (replay.changes); link != NULL;
           link = link->next)
        fit_replay_add_conflict (&replay, FIT_CONFLICT_REFUSED, link->data, NULL, error->message);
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
is_saved (FitReplay *self, const FitChange *change)
{
  const FitChange *unsaved =
      fit_change_set_find_like (fit_document_get_unsaved_changes (self->document), change);
  FitTerminal *terminal = fit_replay_find_any (self, change->terminal);

  if (unsaved != NULL && fit_replay_is_about_empty (unsaved) && fit_replay_is_about_empty (change))
    return fit_replay_brings_empty (unsaved) != fit_replay_brings_empty (change);
  if (unsaved != NULL)
    return fit_change_means_the_same (change, unsaved->old_value, change->new_value);
  if (terminal == NULL)
    return fit_change_set_find_operation (self->changes, change->terminal,
                                          FIT_CHANGE_REMOVE_TYPE) != NULL;
  return fit_operation_get_info (change->operation)->is_made (self, terminal, change);
}

FitChangeSet *
fit_replay_select_saved (FitDocument *document, const FitChangeSet *changes)
{
  g_auto (FitChangeTargets) targets = fit_change_targets_find (document, changes);
  FitReplay replay = { document, targets.changes, targets };
  FitChangeSet *saved = fit_change_set_new ();

  for (const GList *link = fit_change_set_list (replay.changes); link != NULL; link = link->next)
    if (is_saved (&replay, link->data))
      fit_change_set_add (saved, fit_change_copy (link->data));
  g_clear_pointer (&replay.form, fit_form_free);
  return saved;
}
