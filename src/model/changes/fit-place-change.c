#include "model/changes/fit-place-change.h"

#include "base/fit-error.h"
#include "base/fit-text.h"
#include "model/changes/fit-replay-private.h"
#include "model/edit/fit-edit.h"
#include "model/form/fit-room-field.h"

/* Of FitPlace: those that one side of @change may mean in @document. */
static GPtrArray *
follow (FitDocument *document, const FitChange *change, const FitValue *value, GStrv details)
{
  return fit_place_names_follow (fit_room_field_get_names (document, change->field_key),
                                 fit_value_get_text (value), (const char *const *) details);
}

static gboolean
is_at (FitDocument *document, const FitTerminal *terminal, const FitChange *change,
       const FitValue *value, GStrv details)
{
  const FitPlace *place = fit_room_field_get_place (terminal, change->field_key);
  g_autoptr (GPtrArray) meant = NULL;

  if (place == NULL || value == NULL)
    return place == NULL && value == NULL;
  meant = follow (document, change, value, details);
  return g_ptr_array_find (meant, place, NULL);
}

gboolean
fit_place_change_is_made (FitDocument *document, const FitTerminal *terminal,
                          const FitChange *change)
{
  return is_at (document, terminal, change, change->new_value, change->new_details);
}

static gboolean
find_goal (FitDocument *document, const FitChange *change, FitValue **goal, GError **error)
{
  g_autoptr (GPtrArray) meant = NULL;
  g_autofree char *shown = NULL;

  if (change->new_value == NULL)
    return TRUE;
  meant = follow (document, change, change->new_value, change->new_details);
  if (meant->len == 1)
    {
      *goal = fit_room_field_make_value (document, change->field_key, meant->pdata[0]);
      return TRUE;
    }
  shown = fit_text_excerpt (fit_value_get_text (change->new_value));
  g_set_error (error, FIT_ERROR, FIT_ERROR_NOT_FOUND,
               /* Translators: %s is a room or a storey. */
               meant->len == 0 ? _ ("“%s” is no longer in the model.")
                               : _ ("The model has several places that “%s” could mean."),
               shown);
  return FALSE;
}

/* A room decides the storey, so it is the room's change that succeeds or is in conflict. */
static gboolean
follows_from_room (const FitReplay *replay, const FitChange *change)
{
  const FitChange *room = fit_change_set_find (replay->changes, change->terminal, FIT_KEY_ROOM);

  return room != NULL && room != change && room->new_value != NULL;
}

void
fit_place_change_replay (FitReplay *replay, FitTerminal *terminal, const FitChange *change)
{
  FitDocument *document = replay->document;
  g_autoptr (FitField) field = fit_room_field_new (change->field_key);
  g_autoptr (FitValue) theirs = fit_room_field_make_value (
      document, change->field_key, fit_room_field_get_place (terminal, change->field_key));
  g_autoptr (FitValue) goal = NULL;
  g_autoptr (GError) error = NULL;

  if (follows_from_room (replay, change) || fit_place_change_is_made (document, terminal, change))
    return;
  if (find_goal (document, change, &goal, &error))
    {
      if (replay->force ||
          is_at (document, terminal, change, change->old_value, change->old_details))
        fit_edit_set (document, terminal, field, goal, &error);
      else
        fit_replay_add_changed (replay, change, theirs);
    }
  if (error != NULL)
    fit_replay_add_conflict (replay, FIT_CONFLICT_REFUSED, change, theirs, error->message);
}

static void
compare_places (const FitDiffSides *sides, const FitTerminal *before, const FitTerminal *after,
                const char *key)
{
  const FitPlace *from = fit_room_field_get_place (before, key);
  const FitPlace *to = fit_room_field_get_place (after, key);
  g_autoptr (FitField) field = NULL;
  g_autoptr (FitChange) change = NULL;

  if (from == NULL || to == NULL ? from == to : g_strcmp0 (from->global_id, to->global_id) == 0)
    return;
  field = fit_room_field_new (key);
  change = fit_field_make_change (field, before, NULL, NULL);
  fit_room_field_describe_move (change, sides->old_document, from, sides->new_document, to);
  if (!is_at (sides->new_document, after, change, change->old_value, change->old_details))
    fit_change_set_add (sides->changes, g_steal_pointer (&change));
}

void
fit_place_change_compare (const FitDiffSides *sides, const FitTerminal *before,
                          const FitTerminal *after)
{
  if (before == NULL || after == NULL)
    return;
  compare_places (sides, before, after, FIT_KEY_STOREY);
  compare_places (sides, before, after, FIT_KEY_ROOM);
}
