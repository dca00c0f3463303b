#include "model/edit/fit-bulk-edit.h"

#include "base/fit-error.h"
#include "base/fit-text.h"
#include "model/edit/fit-edit.h"

static gboolean
takes_same_values (const FitField *a, const FitField *b)
{
  return a->spec.kind == b->spec.kind && a->spec.type == b->spec.type &&
         a->spec.second_type == b->spec.second_type &&
         fit_value_equal (a->spec.choices, b->spec.choices) &&
         g_strcmp0 (a->unit_name, b->unit_name) == 0;
}

/* A number without a unit is not the measure that has the same digits. */
static gboolean
shows_same (const FitField *a, const FitField *b)
{
  return fit_value_equal (a->value, b->value) &&
         ((a->irregularities ^ b->irregularities) & FIT_IRREGULAR_VALUE) == 0;
}

/* Returns whether @other has the field too, in a way that one control can edit. */
static gboolean
merge_field (FitField *field, GHashTable *others)
{
  const FitField *other = g_hash_table_lookup (others, field->key);

  if (other == NULL || !takes_same_values (field, other))
    return FALSE;

  if (other->fact != NULL)
    field->fact = other->fact;
  field->is_read_only |= other->is_read_only;
  field->is_stored |= other->is_stored;
  field->is_required |= other->is_required;
  if (other->origin == FIT_ORIGIN_OWN || field->origin == FIT_ORIGIN_NONE)
    field->origin = other->origin;
  if (!fit_value_equal (field->type_value, other->type_value))
    g_clear_pointer (&field->type_value, fit_value_free);
  if (!shows_same (field, other))
    {
      /* A placeholder and an empty field are both just not filled in. */
      field->is_mixed |= fit_field_is_filled (field) || fit_field_is_filled (other);
      g_clear_pointer (&field->value, fit_value_free);
      g_clear_pointer (&field->stored_value, fit_value_free);
      field->irregularities = 0;
      field->is_placeholder = FALSE;
    }
  return TRUE;
}

static void
merge_fields (GPtrArray *fields, GHashTable *others)
{
  for (guint i = fields->len; i > 0; i--)
    if (!merge_field (fields->pdata[i - 1], others))
      g_ptr_array_remove_index (fields, i - 1);
}

void
fit_bulk_edit_keep_common (FitForm *form, FitDocument *document, FitTerminal *terminal)
{
  g_autoptr (FitForm) other = fit_form_new (document, terminal);
  g_autoptr (GHashTable) others = fit_form_index (other);

  fit_form_unshare (form);
  merge_fields (form->attributes, others);
  for (guint i = form->sections->len; i > 0; i--)
    {
      FitSection *section = form->sections->pdata[i - 1];

      merge_fields (section->fields, others);
      if (section->fields->len == 0)
        g_ptr_array_remove_index (form->sections, i - 1);
    }
}

/* Among several, the message has to say which. */
static gboolean
name_terminal (const GPtrArray *terminals, guint index, GError **error)
{
  g_autofree char *name = fit_text_excerpt (fit_terminal_get_title (terminals->pdata[index]));

  if (terminals->len > 1)
    g_prefix_error (error, "%s — ", name);
  return FALSE;
}

static FitValue *
complete_range (const FitValue *range, const FitField *own)
{
  gboolean has_range = own != NULL && own->value != NULL && own->value->kind == FIT_VALUE_BOUNDED;
  FitValue *whole = fit_value_new (FIT_VALUE_BOUNDED);

  for (guint i = 0; i < range->n_items; i++)
    fit_value_append (whole, range->items[i].type == NULL && has_range && i < FIT_SET_POINT_INDEX
                                 ? &own->value->items[i]
                                 : &range->items[i]);
  return whole;
}

static gboolean
set_on_one (FitDocument *document, const GPtrArray *terminals, guint index, const FitField *field,
            const FitValue *value, gboolean keeps_limits, GError **error)
{
  g_autoptr (FitForm) form = fit_form_new_for_key (document, terminals->pdata[index], field->key);
  const FitField *own = fit_form_find (form, field->key);
  g_autoptr (FitValue) wanted =
      keeps_limits ? complete_range (value, own) : fit_value_share (value);

  /* An override that says the same would only mask later edits of the type. */
  if (terminals->len > 1 && fit_field_inherits (own, wanted))
    return TRUE;
  if (keeps_limits && own != NULL && fit_field_is_filled (own) &&
      (own->irregularities & FIT_IRREGULAR_VALUE) != 0)
    return fit_fail (error, FIT_ERROR_INVALID, "%s",
                     _ ("The range in the file is not understood. Enter both limits."));
  return fit_edit_set (document, form->terminal, own != NULL ? own : field, wanted, error);
}

gboolean
fit_bulk_edit_set (FitDocument *document, const GPtrArray *terminals, const FitField *field,
                   const FitValue *value, GError **error)
{
  gboolean keeps_limits = field->is_mixed && value != NULL && value->kind == FIT_VALUE_BOUNDED &&
                          (value->items[0].type == NULL || value->items[1].type == NULL);
  gboolean works = TRUE;

  fit_document_begin (document);
  for (guint i = 0; works && i < terminals->len; i++)
    works = set_on_one (document, terminals, i, field, value, keeps_limits, error) ||
            name_terminal (terminals, i, error);
  return fit_document_end (document, works, error);
}

static gboolean
set_text_on_all (FitDocument *document, const GPtrArray *terminals, const char *key,
                 const char *text, GError **error)
{
  g_autoptr (FitForm) form = fit_form_new_for_key (document, terminals->pdata[0], key);
  const FitField *field = fit_form_find (form, key);
  g_autoptr (FitValue) value = fit_value_new_text (field->spec.kind, field->spec.type, text);

  return fit_bulk_edit_set (document, terminals, field, value, error);
}

gboolean
fit_bulk_edit_set_kind (FitDocument *document, const GPtrArray *terminals, const char *kind,
                        const char *own_name, GError **error)
{
  gboolean works;

  fit_document_begin (document);
  works = (own_name == NULL ||
           set_text_on_all (document, terminals, FIT_ATTRIBUTE_ELEMENT_TYPE, own_name, error)) &&
          set_text_on_all (document, terminals, FIT_ATTRIBUTE_KIND, kind, error);
  return fit_document_end (document, works, error);
}

gboolean
fit_bulk_edit_revert (FitDocument *document, const GPtrArray *terminals, const FitField *field,
                      GError **error)
{
  gboolean works = TRUE;

  fit_document_begin (document);
  for (guint i = 0; works && i < terminals->len; i++)
    works = fit_edit_revert (document, terminals->pdata[i], field, error) ||
            name_terminal (terminals, i, error);
  return fit_document_end (document, works, error);
}

/* A standard set must apply to @target. */
static gboolean
can_copy_field (const FitField *field, const FitForm *target)
{
  const FitField *own = fit_form_find (target, field->key);

  if (own == NULL)
    return field->sort == FIT_FIELD_PROPERTY && field->spec.concept_name == NULL;
  return !own->is_read_only && (field->sort == FIT_FIELD_PROPERTY ||
                                fit_value_equal (own->spec.choices, field->spec.choices));
}

gboolean
fit_bulk_edit_copy_field (FitDocument *document, const FitField *field, FitTerminal *target,
                          GError **error)
{
  g_autoptr (FitForm) form = fit_form_new_for_key (document, target, field->key);
  const FitField *own = fit_form_find (form, field->key);
  g_autoptr (FitValue) whole =
      fit_value_copy_with_set_point (field->value, fit_value_get_set_point (field->value));

  /* A standard field gets the standard's kind. Anything else is copied as the file has it. */
  if (field->sort != FIT_FIELD_PROPERTY || field->origin != FIT_ORIGIN_OWN || field->fact != NULL ||
      (own != NULL && own->fact != NULL) ||
      (field->irregularities != 0 && !(field->irregularities & FIT_IRREGULAR_VALUE) &&
       own != NULL && own->definition != NULL))
    return fit_edit_set (document, target, own != NULL ? own : field, whole, error);
  return fit_edit_copy_stored (document, field, target,
                               own != NULL && (own->is_stored || own->value != NULL) ? own : field,
                               error);
}

static gboolean
copy_to (FitDocument *document, const FitForm *source, const char *const *keys, FitTerminal *target,
         gboolean overwrites, guint *n_copied, GError **error)
{
  g_autoptr (FitForm) form = NULL;

  for (; *keys != NULL; keys++)
    {
      const FitField *field = fit_form_find (source, *keys);
      const FitField *own;

      if (form == NULL)
        form = fit_form_new (document, target);
      own = fit_form_find (form, *keys);
      if (field == NULL || !fit_field_is_filled (field) || !can_copy_field (field, form) ||
          (own != NULL && (fit_value_equal (own->value, field->value) ||
                           (!overwrites && fit_field_is_filled (own)))))
        continue;
      if (!fit_bulk_edit_copy_field (document, field, target, error))
        return FALSE;
      ++*n_copied;
      /* A kind or a shape decides which fields come after it. */
      g_clear_pointer (&form, fit_form_free);
    }
  return TRUE;
}

gboolean
fit_bulk_edit_copy_values (FitDocument *document, FitTerminal *source, const char *const *keys,
                           const GPtrArray *targets, gboolean overwrites, guint *n_copied,
                           GError **error)
{
  g_autoptr (FitForm) form = fit_form_new (document, source);
  gboolean works = TRUE;
  guint count = 0;

  fit_document_begin (document);
  for (guint i = 0; works && i < targets->len; i++)
    works = copy_to (document, form, keys, targets->pdata[i], overwrites, &count, error) ||
            name_terminal (targets, i, error);
  if (n_copied != NULL)
    *n_copied = count;
  return fit_document_end (document, works, error);
}
