#include "model/edit/fit-overrides.h"

#include "base/fit-error.h"
#include "model/edit/fit-bulk-edit.h"
#include "model/edit/fit-edit.h"
#include "model/form/fit-field-sort.h"
#include "schema/fit-value-validate.h"

static void
overrides_free (gpointer data)
{
  FitOverrides *overrides = data;

  g_ptr_array_unref (overrides->values);
  g_ptr_array_unref (overrides->occurrences);
  g_free (overrides);
}

static void
add_override (GHashTable *by_key, FitTerminal *occurrence, FitField *field)
{
  FitOverrides *overrides = g_hash_table_lookup (by_key, field->key);

  if (overrides == NULL)
    {
      overrides = g_new (FitOverrides, 1);
      *overrides = (FitOverrides){
        .occurrences = g_ptr_array_new (),
        .values = g_ptr_array_new_with_free_func ((GDestroyNotify) fit_value_free),
        .agree = TRUE,
        .are_movable = fit_override_can_move_to_type (occurrence, field),
      };
      g_hash_table_insert (by_key, g_strdup (field->key), overrides);
    }
  else if (!fit_value_equal (overrides->values->pdata[0], field->value))
    overrides->agree = overrides->are_movable = FALSE;

  g_ptr_array_add (overrides->occurrences, occurrence);
  g_ptr_array_add (overrides->values, g_steal_pointer (&field->value));
  overrides->is_unanimous =
      overrides->agree && overrides->occurrences->len == occurrence->type->occurrences->len;
}

GHashTable *
fit_overrides_table_new (void)
{
  return g_hash_table_new_full (g_str_hash, g_str_equal, g_free, overrides_free);
}

void
fit_overrides_table_add (GHashTable *by_key, FitDocument *document, FitTerminal *occurrence)
{
  g_autoptr (FitForm) form = fit_form_new_without_attributes (document, occurrence);
  g_autoptr (GPtrArray) fields = fit_form_list_properties (form);

  for (guint i = 0; i < fields->len; i++)
    {
      FitField *field = fields->pdata[i];

      if (field->origin == FIT_ORIGIN_OWN && fit_field_is_filled (field))
        add_override (by_key, occurrence, field);
    }
}

/* What could not be typed in would spread to all that are installed later. */
static gboolean
is_valid (const FitField *field)
{
  return !(field->irregularities & FIT_IRREGULAR_VALUE) &&
         fit_value_validate (field->value, &field->spec, NULL);
}

gboolean
fit_override_can_move_to_type (const FitTerminal *occurrence, const FitField *field)
{
  return occurrence->type != NULL && fit_field_sort_get_info (field->sort)->is_inherited &&
         field->origin == FIT_ORIGIN_OWN && fit_field_is_filled (field) && is_valid (field) &&
         (field->definition == NULL || !field->definition->set->is_for_occurrences);
}

/* All of them if @only is NULL. */
static gboolean
clear_overrides (FitDocument *document, const FitTerminal *type, const char *key,
                 const FitValue *only, GError **error)
{
  for (guint i = 0; i < type->occurrences->len; i++)
    {
      g_autoptr (FitForm) form = fit_form_new (document, type->occurrences->pdata[i]);
      const FitField *field = fit_form_find (form, key);

      if (field != NULL && field->origin == FIT_ORIGIN_OWN &&
          (only == NULL || fit_value_equal (field->value, only)) &&
          !fit_edit_set (document, form->terminal, field, NULL, error))
        return FALSE;
    }
  return TRUE;
}

static gboolean
promote (FitDocument *document, FitTerminal *terminal, const char *key, gboolean clears_all,
         GError **error)
{
  g_autoptr (FitForm) form = fit_form_new (document, terminal);
  const FitField *field = fit_form_find (form, key);
  FitTerminal *type = terminal->role == FIT_ROLE_TYPE ? terminal : terminal->type;
  gboolean is_on_type = field != NULL && (terminal == type || field->origin == FIT_ORIGIN_TYPE);

  if (field == NULL || type == NULL || !fit_field_sort_get_info (field->sort)->is_inherited ||
      !fit_field_is_filled (field) ||
      !(is_on_type ? clears_all : fit_override_can_move_to_type (terminal, field)))
    return fit_fail (error, FIT_ERROR_INVALID, "%s", _ ("This value cannot be given to a type."));

  fit_document_begin (document);
  return fit_document_end (
      document,
      (is_on_type || fit_bulk_edit_copy_field (document, field, type, error)) &&
          clear_overrides (document, type, key, clears_all ? NULL : field->value, error),
      error);
}

gboolean
fit_override_move_to_type (FitDocument *document, FitTerminal *occurrence, const char *key,
                           GError **error)
{
  return promote (document, occurrence, key, FALSE, error);
}

gboolean
fit_override_apply_to_all_installed (FitDocument *document, FitTerminal *terminal, const char *key,
                                     GError **error)
{
  return promote (document, terminal, key, TRUE, error);
}

GStrv
fit_overrides_list_movable_among (FitDocument *document, FitTerminal *type, GHashTable *by_key)
{
  g_autoptr (GStrvBuilder) keys = g_strv_builder_new ();
  g_autoptr (FitForm) of_type = NULL;
  g_autoptr (FitForm) form = NULL;
  g_autoptr (GPtrArray) fields = NULL;

  if (g_hash_table_size (by_key) == 0)
    return g_strv_builder_end (keys);
  of_type = fit_form_new (document, type);
  form = fit_form_new_without_attributes (document, type->occurrences->pdata[0]);
  fields = fit_form_list_properties (form);
  for (guint i = 0; i < fields->len; i++)
    {
      const FitField *field = fields->pdata[i];
      const FitField *held = fit_form_find (of_type, field->key);
      const FitOverrides *overrides = g_hash_table_lookup (by_key, field->key);

      if (field->definition == NULL || !fit_override_can_move_to_type (form->terminal, field) ||
          (held != NULL && fit_field_is_filled (held) &&
           !fit_value_equal (held->value, field->value)))
        continue;
      if (overrides != NULL && overrides->is_unanimous)
        g_strv_builder_add (keys, field->key);
    }
  return g_strv_builder_end (keys);
}

gboolean
fit_overrides_move_all_to_type (FitDocument *document, FitTerminal *type, const char *const *keys,
                                GError **error)
{
  gboolean works = TRUE;

  fit_document_begin (document);
  for (const char *const *key = keys; works && *key != NULL; key++)
    works = fit_override_move_to_type (document, type->occurrences->pdata[0], *key, error);
  return fit_document_end (document, works, error);
}
