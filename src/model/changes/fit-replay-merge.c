#include "model/changes/fit-replay-merge.h"

#include "base/fit-i18n.h"
#include "model/changes/fit-replay-value.h"
#include "model/document/fit-change-meaning.h"
#include "model/edit/fit-edit.h"
#include "model/edit/fit-ref-edit.h"
#include "model/edit/fit-type-merge.h"

/* From the key of a type to the FitTerminal that the changes have taken from it to another. */
static GHashTable *
collect_moved (const FitReplay *replay)
{
  GHashTable *moved =
      g_hash_table_new_full (g_str_hash, g_str_equal, NULL, (GDestroyNotify) g_ptr_array_unref);

  for (const GList *link = fit_change_set_list (replay->changes); link != NULL; link = link->next)
    {
      const FitChange *change = link->data;
      const char *former = change->operation == FIT_CHANGE_ASSIGN_TYPE
                               ? fit_value_get_text (change->old_value)
                               : NULL;
      FitTerminal *terminal =
          former != NULL ? fit_replay_find_terminal (replay, change->terminal) : NULL;

      if (terminal == NULL || terminal->type == NULL ||
          g_strcmp0 (terminal->type->key, fit_value_get_text (change->new_value)) != 0)
        continue;
      if (!g_hash_table_contains (moved, former))
        g_hash_table_insert (moved, (gpointer) former, g_ptr_array_new ());
      g_ptr_array_add (g_hash_table_lookup (moved, former), terminal);
    }
  return moved;
}

static const FitChange *
find_merge (const FitReplay *replay, const char *twin)
{
  const FitChange *removal =
      twin != NULL ? fit_change_set_find_operation (replay->changes, twin, FIT_CHANGE_REMOVE_TYPE)
                   : NULL;

  return removal != NULL && fit_type_merge_get_heir (removal) != NULL ? removal : NULL;
}

/* @noted is what the user saw, and @of_heir what the twin is to get. */
static gboolean
is_third (const char *own, const char *noted, const char *of_heir)
{
  return own != NULL && g_strcmp0 (own, noted) != 0 && g_strcmp0 (own, of_heir) != 0;
}

gboolean
fit_replay_merge_refuse_stranger (FitReplay *replay, const FitChange *change, const char *key)
{
  const FitChange *removal = find_merge (replay, key);
  const FitTerminal *twin = removal != NULL ? fit_replay_find_terminal (replay, key) : NULL;
  const FitTerminal *heir =
      twin != NULL ? fit_replay_find_terminal (replay, fit_type_merge_get_heir (removal)) : NULL;
  const FitChange *own_kind;
  const FitChange *given_kind;
  const char *kind;

  if (heir == NULL)
    return FALSE;
  own_kind = fit_change_set_find (replay->changes, twin->key, FIT_ATTRIBUTE_KIND);
  given_kind = fit_change_set_find (replay->changes, heir->key, FIT_ATTRIBUTE_KIND);
  kind = given_kind != NULL ? fit_value_get_text (given_kind->new_value) : heir->own_kind;
  if (!is_third (twin->name, fit_change_set_find_name (replay->changes, twin->key), heir->name) &&
      !is_third (twin->own_kind, own_kind != NULL ? fit_value_get_text (own_kind->old_value) : NULL,
                 kind))
    return FALSE;
  fit_replay_add_conflict (replay, FIT_CONFLICT_REFUSED, change, NULL,
                           _ ("The merged types are no longer twins in the model."));
  return TRUE;
}

gboolean
fit_replay_merge_keep_value (FitReplay *replay, FitTerminal *terminal, const FitChange *change)
{
  const FitChange *move =
      fit_change_set_find_operation (replay->changes, terminal->key, FIT_CHANGE_ASSIGN_TYPE);
  const char *key = move != NULL ? fit_value_get_text (move->old_value) : NULL;
  const FitChange *clearing = find_merge (replay, key) != NULL
                                  ? fit_change_set_find (replay->changes, key, change->field_key)
                                  : NULL;
  FitTerminal *twin = fit_replay_find_terminal (replay, key);
  g_autoptr (GPtrArray) alone = NULL;
  g_autoptr (GError) error = NULL;
  const FitField *field;

  if (clearing == NULL || change->sort != FIT_FIELD_PROPERTY || change->old_value != NULL ||
      !fit_change_means_the_same (change, clearing->old_value, change->new_value))
    return FALSE;
  if (terminal->type == NULL ||
      g_strcmp0 (terminal->type->key, fit_value_get_text (move->new_value)) != 0)
    {
      fit_replay_add_conflict (replay, FIT_CONFLICT_REFUSED, change, NULL,
                               _ ("It was to keep this value in a merge that was not made."));
      return TRUE;
    }
  field =
      twin != NULL ? fit_replay_find_field (replay->document, twin, change, &replay->form) : NULL;
  if (field == NULL || !fit_field_is_filled (field) ||
      fit_change_means_the_same (change, field->stored_value, change->new_value))
    return FALSE;
  alone = g_ptr_array_new ();
  g_ptr_array_add (alone, terminal);
  if (!fit_type_merge_keep_value (replay->document, field, alone, &error))
    fit_replay_add_conflict (replay, FIT_CONFLICT_REFUSED, change, NULL, error->message);
  return TRUE;
}

/* The one that was noted may have another GlobalId here, or have been merged in its turn. */
static FitTerminal *
find_heir (const FitReplay *replay, const FitChange *removal, const GPtrArray *moved)
{
  FitTerminal *heir = fit_replay_find_terminal (replay, fit_type_merge_get_heir (removal));

  if (heir != NULL && heir->role == FIT_ROLE_TYPE &&
      fit_change_set_find_operation (replay->changes, heir->key, FIT_CHANGE_REMOVE_TYPE) == NULL)
    return heir;
  return moved != NULL ? ((FitTerminal *) moved->pdata[0])->type : NULL;
}

/* The user has settled the values that the twin had then, for the occurrences that it had then. */
static gboolean
keep_unsettled_values (FitReplay *replay, FitTerminal *twin, FitTerminal *heir,
                       const GPtrArray *all, GError **error)
{
  g_autoptr (FitForm) form = fit_form_new (replay->document, twin);
  g_autoptr (FitForm) heir_form = fit_form_new (replay->document, heir);
  g_autoptr (GHashTable) of_heir = fit_form_index (heir_form->stored);
  g_autoptr (GPtrArray) fields = fit_type_merge_list_fields (form);

  for (guint i = 0; i < fields->len; i++)
    {
      const FitField *field = fields->pdata[i];
      const FitField *inherited = g_hash_table_lookup (of_heir, field->key);
      const FitChange *clearing = fit_change_set_find (replay->changes, twin->key, field->key);
      gboolean was_seen =
          clearing != NULL &&
          fit_change_means_the_same (clearing, clearing->old_value, field->stored_value);

      if (!fit_field_is_filled (field) ||
          (inherited != NULL && fit_value_equal (inherited->value, field->value)) ||
          fit_change_set_find (replay->changes, heir->key, field->key) != NULL)
        continue;
      if (!fit_type_merge_keep_value (replay->document, field, was_seen ? twin->occurrences : all,
                                      error))
        return FALSE;
    }
  return TRUE;
}

/* The changes have handed over the classifications and documents that the user saw. */
static gboolean
drop_settled_refs (FitReplay *replay, FitTerminal *twin, FitTerminal *heir, GError **error)
{
  for (FitRefSort sort = 0; sort < FIT_N_REF_SORTS; sort++)
    {
      const char *key = fit_ref_fields_get_key (sort);
      const FitChange *clearing = fit_change_set_find (replay->changes, twin->key, key);
      g_autoptr (FitForm) form = fit_form_new_for_key (replay->document, twin, key);
      const FitField *field = fit_form_find (form, key);

      if (clearing == NULL || !fit_value_equal (clearing->old_value, field->stored_value))
        continue;
      if ((twin->occurrences->len > 0 &&
           !fit_ref_edit_hand_over (replay->document, sort, twin, heir, twin->occurrences,
                                    error)) ||
          !fit_edit_restore (replay->document, twin, field, NULL, error))
        return FALSE;
    }
  return TRUE;
}

static gboolean
merge (FitReplay *replay, const FitChange *removal, const GPtrArray *moved, GError **error)
{
  FitDocument *document = replay->document;
  FitTerminal *twin = fit_replay_find_terminal (replay, removal->terminal);
  FitTerminal *heir = find_heir (replay, removal, moved);
  g_autoptr (GPtrArray) all = g_ptr_array_new ();

  if (heir == NULL || twin->role != FIT_ROLE_TYPE || heir->family != twin->family)
    return fit_edit_remove_type (document, twin, error);
  for (guint i = 0; moved != NULL && i < moved->len; i++)
    if (((FitTerminal *) moved->pdata[i])->type == heir)
      g_ptr_array_add (all, moved->pdata[i]);
  g_ptr_array_extend (all, twin->occurrences, NULL, NULL);
  fit_document_begin (document);
  return fit_document_end (document,
                           keep_unsettled_values (replay, twin, heir, all, error) &&
                               drop_settled_refs (replay, twin, heir, error) &&
                               fit_type_merge_finish (document, twin, heir, all, error),
                           error);
}

void
fit_replay_merge_types (FitReplay *replay, const GPtrArray *removals)
{
  g_autoptr (GHashTable) moved = collect_moved (replay);

  for (guint i = 0; i < removals->len; i++)
    {
      const FitChange *removal = removals->pdata[i];
      g_autoptr (GError) error = NULL;

      if (!merge (replay, removal, g_hash_table_lookup (moved, removal->terminal), &error))
        fit_replay_add_conflict (replay, FIT_CONFLICT_REFUSED, removal, NULL, error->message);
    }
}
