#include "model/changes/fit-replay-fact.h"

#include "model/document/fit-change-meaning.h"
#include "model/edit/fit-edit.h"
#include "model/form/fit-fact-value.h"

/* The fact's field, if the change was to its home in a version that this model is not of. */
static const FitField *
find_fact (FitReplay *replay, FitTerminal *terminal, const FitChange *change)
{
  FitVersion version = fit_document_get_version (replay->document);
  const FitFactPlace *place = change->names->place;
  const FitField *field;

  if (place == NULL || change->regularity != FIT_CHANGE_REGULAR ||
      place->fact->homes[version] == place ||
      !(change->names->built_in != NULL ? place->fact->homes[version] != NULL : change->is_at_home))
    return NULL;
  g_clear_pointer (&replay->form, fit_form_free);
  replay->form = fit_form_new_for_key (replay->document, terminal, place->fact->key);
  field = fit_form_find (replay->form->stored, change->field_key);
  /* A terminal that has the very property gets the change there, unless the two versions disagree
   * on what its number counts. */
  if (field != NULL && change->names->built_in == NULL)
    return NULL;
  return fit_form_find (replay->form, place->fact->key);
}

/* NULL for NULL, and for what is not understood. */
static FitValue *
read_value (const FitField *fact, const FitChange *change, const FitValue *value)
{
  g_autoptr (FitField) place = NULL;
  FitValueSpec spec;

  if (value == NULL)
    return NULL;
  spec = fit_change_get_own_spec (value);
  place = fit_field_new_named (FIT_FIELD_PROPERTY, change->names, &spec);
  return fit_fact_value_read (fact, place, value);
}

static const FitValue *
get_own_value (const FitField *fact)
{
  return fact->origin == FIT_ORIGIN_OWN && !fact->is_placeholder ? fact->value : NULL;
}

gboolean
fit_replay_fact_make (FitReplay *replay, FitTerminal *terminal, const FitChange *change)
{
  const FitField *fact = find_fact (replay, terminal, change);
  g_autoptr (FitValue) old = fact != NULL ? read_value (fact, change, change->old_value) : NULL;
  g_autoptr (FitValue) new = fact != NULL ? read_value (fact, change, change->new_value) : NULL;
  g_autoptr (GError) error = NULL;

  if (fact == NULL || (new == NULL) != (change->new_value == NULL))
    return FALSE;
  if (fit_value_equal (get_own_value (fact), new))
    return TRUE;
  if (!replay->force && !fit_value_equal (get_own_value (fact), old))
    fit_replay_add_changed (replay, change, get_own_value (fact));
  else if (!fit_edit_set (replay->document, terminal, fact, new, &error))
    fit_replay_add_conflict (replay, FIT_CONFLICT_REFUSED, change, get_own_value (fact),
                             error->message);
  return TRUE;
}

gboolean
fit_replay_fact_is_made (FitReplay *replay, FitTerminal *terminal, const FitChange *change)
{
  const FitField *fact = find_fact (replay, terminal, change);
  g_autoptr (FitValue) new = fact != NULL ? read_value (fact, change, change->new_value) : NULL;

  return fact != NULL && (new == NULL) == (change->new_value == NULL) &&
         fit_value_equal (get_own_value (fact), new);
}
