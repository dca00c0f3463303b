#include "model/changes/fit-replay-value.h"

#include "model/document/fit-change-meaning.h"
#include "model/document/fit-kind.h"
#include "model/edit/fit-edit.h"
#include "model/form/fit-lookup.h"
#include "model/form/fit-property-details.h"
#include "model/form/fit-ref-fields.h"

/* An occurrence may have been without a type while its own kind was edited. So that is read and
 * written as if it still were, where its entity has a kind. */
static FitTerminal *
see_own_kind (FitDocument *document, FitTerminal *terminal, const FitChange *change,
              FitTerminal *untyped)
{
  if (terminal->type == NULL || !fit_kind_has_key (change->field_key) ||
      !fit_records_is_a (fit_document_get_records (document), terminal->record,
                         terminal->family->occurrence_entity))
    return terminal;
  *untyped = *terminal;
  untyped->type = NULL;
  return untyped;
}

const FitField *
fit_replay_find_field (FitDocument *document, FitTerminal *terminal, const FitChange *change,
                       FitForm **form)
{
  FitTerminal untyped;
  const FitField *field;
  g_autofree char *full_name = NULL;

  g_clear_pointer (form, fit_form_free);
  *form = fit_form_new_for_key_in_all_sets (
      document, see_own_kind (document, terminal, change, &untyped), change->field_key);
  (*form)->terminal = (*form)->stored->terminal = terminal;
  field = fit_form_find ((*form)->stored, change->field_key);
  if (field != NULL || fit_change_find_definition (change, FIT_IFC4) == NULL)
    return field;
  fit_form_free (*form);
  *form = fit_form_new_with_all_sets (document, terminal);
  full_name = g_strjoin (".", change->set_name, change->path[0], NULL);
  return fit_lookup_field (*form, full_name);
}

gboolean
fit_replay_can_bring_field (const FitChange *change)
{
  return change->sort == FIT_FIELD_PROPERTY &&
         (change->regularity == FIT_CHANGE_IRREGULAR_PROPERTY ||
          fit_change_find_definition (change, FIT_IFC4) == NULL);
}

gboolean
fit_replay_has_details (FitDocument *document, const FitField *field, GStrv details)
{
  g_auto (GStrv) own =
      field != NULL && field->sort == FIT_FIELD_PROPERTY && field->is_stored
          ? fit_property_details_read (fit_document_get_records (document), field->stored_record,
                                       field->definition, field->set_name)
          : NULL;

  return fit_property_details_agree ((const char *const *) own, (const char *const *) details);
}

/* Outside the standard, a value brings its own definition. @field may be NULL. */
static FitField *
make_field (const FitChange *change, const FitField *field)
{
  FitValueSpec spec = fit_change_get_own_spec (change->new_value);

  if (field == NULL)
    return fit_field_new (FIT_FIELD_PROPERTY, change->set_name, (const char *const *) change->path,
                          &spec);
  spec.choices =
      spec.kind == field->spec.kind && spec.type == field->spec.type ? field->spec.choices : NULL;
  for (guint i = 0; i < change->new_value->n_items; i++)
    if (!fit_value_contains (spec.choices, &change->new_value->items[i]))
      spec.choices = NULL;
  return fit_field_new (FIT_FIELD_PROPERTY, field->set_name, (const char *const *) field->path,
                        &spec);
}

static gboolean
write_property (FitDocument *document, FitTerminal *terminal, const FitField *field,
                const FitChange *change, const FitValue *value, GError **error)
{
  gboolean is_regular = change->regularity == FIT_CHANGE_REGULAR;
  g_autoptr (FitField) own = NULL;

  if (value == NULL || (field != NULL && field->definition != NULL))
    return is_regular || value == NULL
               ? fit_edit_set (document, terminal, field, value, error)
               : (!fit_change_value_is_blank (value) &&
                  fit_edit_set (document, terminal, field, value, NULL)) ||
                     fit_edit_restore (document, terminal, field, value, error);

  own = make_field (change, field);
  if (!is_regular)
    return fit_edit_restore (document, terminal, own, value, error);
  /* This version may lack the data type, and keep the same meaning in another. */
  if (field != NULL && (own->spec.type->versions & 1U << fit_document_get_version (document)) == 0)
    return fit_edit_set (document, terminal, field, value, error);
  return fit_edit_set (document, terminal, own, value, error);
}

/* What the model says of a property stays, unless it is just what the change took away. */
static gboolean
brings_details (FitDocument *document, const FitField *field, const FitChange *change)
{
  if (!fit_change_has_details (change) || change->new_value == NULL)
    return FALSE;
  return field != NULL && field->is_stored
             ? fit_replay_has_details (document, field, change->old_details)
             : change->new_details != NULL;
}

/* Where the details hold the value as its file had it, nothing is left to write. */
static gboolean
has_value_as_it_was (const FitField *field, const FitChange *change, FitVersion version)
{
  return field != NULL &&
         fit_change_means_the_same (change, field->stored_value, change->new_value) &&
         (change->regularity != FIT_CHANGE_REGULAR ||
          fit_change_judge (change, version) != FIT_CHANGE_IRREGULAR_VALUE);
}

static gboolean
write_with_details (FitDocument *document, FitTerminal *terminal, const FitField *field,
                    const FitChange *change, const FitValue *value, GHashTable *index,
                    GError **error)
{
  const char *const *details = (const char *const *) change->new_details;
  g_autoptr (FitField) named = make_field (change, NULL);
  g_autoptr (FitField) standard =
      field != NULL && field->definition != NULL && !fit_property_details_keep_names (details)
          ? fit_field_new_from_template (field->definition)
          : NULL;
  g_autoptr (FitForm) form = NULL;

  named->definition = field != NULL ? field->definition : NULL;
  if (!fit_property_details_write (document, terminal, standard != NULL ? standard : named, value,
                                   details, index, error))
    return FALSE;
  field = fit_replay_find_field (document, terminal, change, &form);
  return has_value_as_it_was (field, change, fit_document_get_version (document)) ||
         write_property (document, terminal, field, change, value, error);
}

gboolean
fit_replay_is_about_empty (const FitChange *change)
{
  return change->set_name != NULL && change->old_value == NULL && change->new_value == NULL &&
         change->former_name == NULL;
}

gboolean
fit_replay_brings_empty (const FitChange *change)
{
  FitValueKind kind;

  return change->sort == FIT_FIELD_PROPERTY && change->new_value == NULL &&
         fit_property_details_are_of_empty ((const char *const *) change->new_details, &kind);
}

static gboolean
write_empty (FitDocument *document, FitTerminal *terminal, const FitChange *change,
             GHashTable *index, GError **error)
{
  const char *const *details = (const char *const *) change->new_details;
  FitValueSpec spec = { 0 };
  g_autoptr (FitValue) value = NULL;
  g_autoptr (FitField) field = NULL;

  fit_property_details_are_of_empty (details, &spec.kind);
  value = fit_value_new (spec.kind);
  field = fit_field_new (FIT_FIELD_PROPERTY, change->set_name, (const char *const *) change->path,
                         &spec);
  return fit_property_details_write (document, terminal, field, value, details, index, error);
}

static gboolean
write_outside_sets (FitDocument *document, FitTerminal *terminal, const FitField *field,
                    const FitChange *change, GError **error)
{
  FitTerminal untyped;

  return fit_edit_set (document, see_own_kind (document, terminal, change, &untyped), field,
                       change->new_value, error) &&
         (!fit_kind_has_key (change->field_key) ||
          fit_kind_check_is_named (document, terminal, error));
}

gboolean
fit_replay_write (FitDocument *document, FitTerminal *terminal, const FitField *field,
                  const FitChange *change, GHashTable *index, GError **error)
{
  g_autoptr (FitValue) value =
      fit_change_dup_value_to_write (change, field != NULL ? field->stored_value : NULL);
  gboolean works;

  fit_document_begin (document);
  /* A classification may lack its system or its name, as it did where the change was made. */
  if (fit_ref_fields_have_sort (change->sort))
    works = fit_edit_restore (document, terminal, field, value, error);
  else if (change->sort != FIT_FIELD_PROPERTY)
    works = write_outside_sets (document, terminal, field, change, error);
  else if (fit_replay_brings_empty (change))
    works = write_empty (document, terminal, change, index, error);
  else if (brings_details (document, field, change))
    works = write_with_details (document, terminal, field, change, value, index, error);
  else
    works = write_property (document, terminal, field, change, value, error);
  return fit_document_end (document, works, error);
}
