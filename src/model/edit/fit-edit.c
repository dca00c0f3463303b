#include "model/edit/fit-edit.h"

#include <string.h>

#include "base/fit-error.h"
#include "base/fit-text.h"
#include "ifc/fit-pending-removals.h"
#include "ifc/fit-properties.h"
#include "model/document/fit-change-meaning.h"
#include "model/document/fit-document-private.h"
#include "model/document/fit-kind.h"
#include "model/form/fit-fact-value.h"
#include "model/form/fit-fact.h"
#include "model/form/fit-field-sort.h"
#include "model/form/fit-form.h"
#include "schema/fit-value-conform.h"
#include "schema/fit-value-validate.h"

gboolean
fit_edit_name_field (const FitField *field, GError **error)
{
  g_autofree char *label = fit_text_excerpt (fit_field_get_label (field, NULL));
  char *message;

  if (error == NULL || *error == NULL)
    return FALSE;
  /* Translators: a field's label, and then why its value is refused. */
  message = g_strdup_printf (C_ ("refusal", "%s: %s"), label, (*error)->message);
  g_free ((*error)->message);
  (*error)->message = message;
  return FALSE;
}

static gboolean
gives_type_a_kind (const FitTerminal *terminal, const FitFieldEdit *edit)
{
  return terminal->role == FIT_ROLE_TYPE && edit->value != NULL && !edit->is_restoring &&
         g_str_equal (edit->field->key, FIT_ATTRIBUTE_KIND);
}

/* @former is the field under the names that it has now, if the edit may change them, or NULL. */
static gboolean
write_field (FitDocument *document, FitTerminal *terminal, const FitFieldEdit *edit,
             const FitField *former, GError **error)
{
  FitRecords *records = fit_document_get_records (document);
  const FitField *field = edit->field;
  guint mark = fit_step_store_mark (records->store) + fit_pending_removals_mark (records);
  guint64 n_changes = fit_step_store_count_changes (records->store);
  g_autoptr (FitChange) change = NULL;

  g_return_val_if_fail (!terminal->is_gone, FALSE);
  g_return_val_if_fail (field->fact == NULL, FALSE);

  change = fit_field_make_change (field, terminal, NULL, edit->value);
  if (former != NULL)
    fit_change_set_former_names (change, former->set_name, former->name);
  fit_document_begin (document);
  fit_field_sort_get_info (field->sort)->write (document, terminal, edit, change);
  if (terminal->role != FIT_ROLE_TYPE)
    fit_properties_keep_recalled (records, n_changes);
  if (fit_step_store_mark (records->store) + fit_pending_removals_mark (records) != mark)
    {
      fit_document_record (document, g_steal_pointer (&change));
      if (gives_type_a_kind (terminal, edit))
        for (guint i = 0; i < terminal->occurrences->len; i++)
          fit_kind_drop_own (document, terminal->occurrences->pdata[i]);
    }
  return fit_document_end (document, TRUE, error) || fit_edit_name_field (field, error);
}

static gboolean
fail_to_conform (const FitField *field, const FitValue *value, GError **error)
{
  const FitNotation notation = { .rounded = TRUE };
  g_autofree char *text = fit_value_format (&field->spec, value, &notation);
  g_autofree char *shown = fit_text_excerpt (text);

  if (field->spec.choices != NULL)
    return fit_value_fail_unknown_choice (&field->spec, text, &notation, error);
  if (field->spec.type->form == FIT_FORM_INTEGER && value->kind == field->spec.kind &&
      value->items[0].type == field->spec.type)
    return fit_fail (error, FIT_ERROR_INVALID, "%s", _ ("It must be a whole number."));
  return fit_fail (error, FIT_ERROR_INVALID,
                   _ ("“%s” is not the kind of value that this field holds."), shown);
}

static gboolean
has_gaps (const FitValue *value)
{
  for (guint i = 0; value->kind != FIT_VALUE_BOUNDED && i < value->n_items; i++)
    if (value->items[i].type == NULL)
      return TRUE;
  return FALSE;
}

static gboolean
take_over_set_point (const FitField *field, FitValue *range, GError **error)
{
  g_autoptr (FitValue) understood = NULL;

  fit_value_append (range, fit_value_get_set_point (field->value));
  understood = fit_value_conform (range, &field->spec);
  return understood != NULL ||
         fit_fail (error, FIT_ERROR_INVALID, "%s",
                   _ ("The set point in the file is not understood. Enter it again too, or clear "
                      "the field first."));
}

/* Gives @value as the field stores it. */
static FitValue *
prepare (const FitField *field, const FitValue *value, GError **error)
{
  g_autoptr (FitValue) whole = NULL;
  g_autoptr (FitValue) prepared = NULL;

  /* The kind of an occurrence has a refusal of its own. */
  if (!fit_kind_has_key (field->key) &&
      (field->is_read_only || field->spec.kind == FIT_VALUE_COMPLEX))
    {
      fit_value_fail_read_only (error);
      return NULL;
    }
  if (has_gaps (value) && !fit_value_validate (value, &field->spec, error))
    return NULL;
  if (fit_value_leaves_out_set_point (value, field->value))
    {
      whole = fit_value_copy (value);
      if (!take_over_set_point (field, whole, error))
        return NULL;
    }
  prepared = fit_value_conform (whole != NULL ? whole : value, &field->spec);
  if (prepared == NULL)
    {
      fail_to_conform (field, value, error);
      return NULL;
    }
  return fit_value_validate (prepared, &field->spec, error) ? g_steal_pointer (&prepared) : NULL;
}

/* @value is NULL, or as @fact stores it. */
static gboolean
set_place (FitDocument *document, FitTerminal *terminal, const FitField *fact,
           const FitField *place, const FitValue *value, GError **error)
{
  g_autoptr (FitField) typed = NULL;
  g_autoptr (FitValue) written = NULL;
  g_autoptr (FitValue) prepared = NULL;

  if (value == NULL)
    return place->stored_value == NULL ||
           write_field (document, terminal, &(FitFieldEdit){ place }, NULL, error);
  /* A date that is right already keeps its time of day. */
  if (place->origin == FIT_ORIGIN_OWN && !fit_field_is_built_in (place) &&
      (place->irregularities & FIT_IRREGULAR_TWICE) == 0 &&
      fit_fact_value_is_held (fact, place, value))
    return TRUE;
  typed = fit_field_copy (place);
  written = fit_fact_value_write (fact, place, value, &typed->spec);
  prepared = prepare (typed, written, error);
  if (prepared == NULL)
    return fit_edit_name_field (fact, error);
  return write_field (document, terminal, &(FitFieldEdit){ typed, prepared }, NULL, error);
}

/* The places that @terminal has now, as @fact may be of another terminal's form or an older one. */
static GPtrArray *
list_places (FitDocument *document, FitTerminal *terminal, const FitField *fact, FitForm **form)
{
  const FitField *own;

  *form = fit_form_new_for_key_in_all_sets (document, terminal, fact->key);
  own = fit_form_find (*form, fact->key);
  return own != NULL ? fit_fact_list_places (own) : g_ptr_array_new ();
}

static gboolean
set_places (FitDocument *document, FitTerminal *terminal, const FitField *fact,
            const FitValue *value, gboolean *may_lose_unit, GError **error)
{
  g_autoptr (FitForm) form = NULL;
  g_autoptr (GPtrArray) places = list_places (document, terminal, fact, &form);

  if (places->len == 0 && value != NULL)
    return fit_fail (
               error, FIT_ERROR_NOT_FOUND, "%s",
               _ ("This field is for another kind of terminal, or only for installed ones.")) ||
           fit_edit_name_field (fact, error);
  for (guint i = 0; i < places->len; i++)
    {
      const FitField *place = places->pdata[i];

      *may_lose_unit |= place->unit_name != NULL && !place->is_stored;
      if (!set_place (document, terminal, fact, place, value, error))
        return FALSE;
    }
  return TRUE;
}

static gboolean
set_fact (FitDocument *document, FitTerminal *terminal, const FitField *fact, const FitValue *value,
          GError **error)
{
  gboolean may_lose_unit = FALSE;
  gboolean works;

  fit_document_begin (document);
  works = set_places (document, terminal, fact, value, &may_lose_unit, error);
  /* A new override lacks a unit that its type's property has of its own, and so counts another. */
  if (works && may_lose_unit)
    works = set_places (document, terminal, fact, value, &may_lose_unit, error);
  return fit_document_end (document, works, error);
}

gboolean
fit_edit_set (FitDocument *document, FitTerminal *terminal, const FitField *field,
              const FitValue *value, GError **error)
{
  g_autoptr (FitValue) prepared = NULL;

  if (value != NULL && !fit_value_is_empty (value) && !fit_change_value_is_blank (value))
    {
      prepared = prepare (field, value, error);
      if (prepared == NULL)
        return fit_edit_name_field (field, error);
    }
  else if (terminal->role == FIT_ROLE_TYPE && g_str_equal (field->key, FIT_ATTRIBUTE_NAME))
    {
      fit_fail (error, FIT_ERROR_INVALID, "%s", _ ("A type must have a name."));
      return fit_edit_name_field (field, error);
    }
  if (field->fact != NULL)
    return set_fact (document, terminal, field, prepared, error);
  return write_field (document, terminal, &(FitFieldEdit){ field, prepared }, NULL, error);
}

gboolean
fit_edit_set_text (FitDocument *document, FitTerminal *terminal, const char *key, const char *text,
                   GError **error)
{
  g_autoptr (FitForm) form = fit_form_new_for_key (document, terminal, key);
  g_autoptr (FitValue) value = fit_value_new_label (text);

  return fit_edit_set (document, terminal, fit_form_find (form, key), value, error);
}

gboolean
fit_edit_restore (FitDocument *document, FitTerminal *terminal, const FitField *field,
                  const FitValue *value, GError **error)
{
  return write_field (document, terminal, &(FitFieldEdit){ field, value, TRUE }, NULL, error);
}

gboolean
fit_edit_copy_stored (FitDocument *document, const FitField *source, FitTerminal *terminal,
                      const FitField *field, GError **error)
{
  g_autofree char *record =
      g_str_equal (source->name, field->name)
          ? fit_records_dup_body (fit_document_get_records (document), source->stored_record)
          : NULL;

  return write_field (document, terminal,
                      &(FitFieldEdit){ field, source->stored_value, TRUE, record }, NULL, error);
}

static gboolean
write_whole (FitDocument *document, FitTerminal *terminal, const FitField *source,
             const FitField *target, GError **error)
{
  g_autofree char *record =
      fit_records_dup_body (fit_document_get_records (document), source->stored_record);
  const FitFieldEdit edit = { target,           source->stored_value,    .is_restoring = TRUE,
                              .record = record, .replaces_record = TRUE, .is_sole = TRUE };

  return write_field (document, terminal, &edit,
                      g_str_equal (source->key, target->key) ? source : NULL, error);
}

gboolean
fit_edit_put_in_place (FitDocument *document, FitTerminal *terminal, const FitField *field,
                       GError **error)
{
  g_autoptr (FitField) standard =
      field->definition != NULL ? fit_field_new_from_template (field->definition) : NULL;

  return write_whole (document, terminal, field, standard != NULL ? standard : field, error);
}

gboolean
fit_edit_move (FitDocument *document, FitTerminal *terminal, const FitField *source,
               const FitField *target, GError **error)
{
  fit_document_begin (document);
  return fit_document_end (document,
                           write_whole (document, terminal, source, target, error) &&
                               fit_edit_set (document, terminal, target, source->value, error) &&
                               fit_edit_set (document, terminal, source, NULL, error),
                           error);
}

/* An undo past a save may have taken away an enumeration or a date that it names. */
static gboolean
refers_only_to_existing (FitRecords *records, const char *body)
{
  g_autofree char *text = g_strconcat ("#0=", body, NULL);
  g_autoptr (GArray) ids = g_array_new (FALSE, FALSE, sizeof (guint64));

  fit_step_syntax_collect_references (text, text + strlen (text), ids);
  for (guint i = 0; i < ids->len; i++)
    if (fit_records_get_entity (records, FIT_ID_AT (ids, i)) == NULL)
      return FALSE;
  return TRUE;
}

static gboolean
revert_one (FitDocument *document, FitTerminal *terminal, const FitField *field, GError **error)
{
  const FitChange *unsaved =
      fit_change_set_find (fit_document_get_unsaved_changes (document), terminal->key, field->key);
  g_autoptr (FitChange) change = unsaved != NULL ? fit_change_copy (unsaved) : NULL;
  g_autoptr (FitField) named = NULL;
  FitFieldEdit edit = { .is_restoring = TRUE, .replaces_record = TRUE };

  if (change == NULL)
    return TRUE;
  /* This refuses to give an occurrence a kind beside its type's. */
  if (terminal->type != NULL && terminal->type->own_kind != NULL && change->old_value != NULL &&
      g_str_equal (field->key, FIT_ATTRIBUTE_KIND))
    return fit_edit_set (document, terminal, field, change->old_value, error);
  /* Once cleared, the field goes by the standard's names, which need not have been the file's. */
  edit.is_sole = fit_change_renames (change) && change->old_value != NULL;
  named = edit.is_sole ? fit_field_new (change->sort, change->former_set_name,
                                        (const char *[]){ change->former_name, NULL }, &field->spec)
                       : fit_field_new (change->sort, change->set_name,
                                        (const char *const *) change->path, &field->spec);
  named->definition = field->definition;
  edit.field = named;
  edit.value = change->old_value;
  if (change->old_record != NULL &&
      refers_only_to_existing (fit_document_get_records (document), change->old_record))
    edit.record = change->old_record;
  return write_field (document, terminal, &edit, edit.is_sole ? field : NULL, error);
}

static gboolean
revert_fact (FitDocument *document, FitTerminal *terminal, const FitField *fact, GError **error)
{
  g_autoptr (FitForm) form = NULL;
  g_autoptr (GPtrArray) places = list_places (document, terminal, fact, &form);
  gboolean works = TRUE;

  fit_document_begin (document);
  for (guint i = 0; works && i < places->len; i++)
    works = revert_one (document, terminal, places->pdata[i], error);
  return fit_document_end (document, works, error);
}

gboolean
fit_edit_revert (FitDocument *document, FitTerminal *terminal, const FitField *field,
                 GError **error)
{
  gboolean works;

  if (field->fact != NULL)
    return revert_fact (document, terminal, field, error);
  /* A new type had no name to go back to. */
  if (g_str_equal (field->key, FIT_ATTRIBUTE_NAME) &&
      fit_change_set_find_creation (fit_document_get_unsaved_changes (document), terminal->key) !=
          NULL)
    return fit_edit_set (document, terminal, field, NULL, error);
  if (terminal->role != FIT_ROLE_TYPE || !g_str_equal (field->key, FIT_ATTRIBUTE_KIND) ||
      fit_change_set_find (fit_document_get_unsaved_changes (document), terminal->key,
                           field->key) == NULL)
    return revert_one (document, terminal, field, error);

  /* Without a kind, the type gives its occurrences back those that they lost to it. */
  fit_document_begin (document);
  works = revert_one (document, terminal, field, error);
  for (guint i = 0; works && i < terminal->occurrences->len; i++)
    if (terminal->own_kind == NULL)
      works = revert_one (document, terminal->occurrences->pdata[i], field, error);
    else
      fit_kind_drop_own (document, terminal->occurrences->pdata[i]);
  return fit_document_end (document, works, error);
}
