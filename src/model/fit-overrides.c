#include "model/fit-overrides.h"

#include "base/fit-error.h"
#include "model/fit-bulk-edit.h"
#include "model/fit-document-private.h"
#include "model/fit-edit.h"
#include "model/fit-property-reader.h"

static void
overrides_free (gpointer data)
{
  FitOverrides *overrides = data;

  g_ptr_array_unref (overrides->values);
  g_ptr_array_unref (overrides->occurrences);
  g_free (overrides);
}

static void
add_override (GHashTable *by_key, FitTerminal *occurrence, FitStoredProperty *property)
{
  FitOverrides *overrides = g_hash_table_lookup (by_key, property->key);

  if (overrides == NULL)
    {
      overrides = g_new (FitOverrides, 1);
      *overrides =
          (FitOverrides){ g_ptr_array_new (),
                          g_ptr_array_new_with_free_func ((GDestroyNotify) fit_value_free), TRUE };
      g_hash_table_insert (by_key, g_strdup (property->key), overrides);
    }
  else if (!fit_value_equal (overrides->values->pdata[0], property->value))
    overrides->is_unanimous = FALSE;

  if (overrides->occurrences->len > 0 &&
      overrides->occurrences->pdata[overrides->occurrences->len - 1] == occurrence)
    return;
  g_ptr_array_add (overrides->occurrences, occurrence);
  g_ptr_array_add (overrides->values, g_steal_pointer (&property->value));
}

GHashTable *
fit_find_overrides (FitDocument *document, const FitTerminal *type)
{
  GHashTable *by_key = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, overrides_free);
  GHashTableIter iter;
  gpointer value;

  for (guint i = 0; i < type->occurrences->len; i++)
    {
      FitTerminal *occurrence = type->occurrences->pdata[i];
      g_autoptr (GPtrArray) properties =
          fit_read_properties (fit_document_get_model (document), occurrence->record);

      for (guint j = 0; j < properties->len; j++)
        if (((FitStoredProperty *) properties->pdata[j])->value != NULL)
          add_override (by_key, occurrence, properties->pdata[j]);
    }

  g_hash_table_iter_init (&iter, by_key);
  while (g_hash_table_iter_next (&iter, NULL, &value))
    ((FitOverrides *) value)->is_unanimous &=
        ((FitOverrides *) value)->occurrences->len == type->occurrences->len;
  return by_key;
}

gboolean
fit_can_move_to_type (const FitTerminal *occurrence, const FitField *field)
{
  return occurrence->type != NULL && field->set_name != NULL && field->origin == FIT_ORIGIN_OWN &&
         fit_field_is_filled (field) &&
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

      if (field != NULL && field->stored_value != NULL &&
          (only == NULL ||
           (field->origin == FIT_ORIGIN_OWN && fit_value_equal (field->value, only))) &&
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

  if (field == NULL || type == NULL || field->set_name == NULL ||
      !(is_on_type ? clears_all : fit_can_move_to_type (terminal, field)))
    return fit_fail (error, FIT_ERROR_INVALID, "%s", _ ("This value cannot be given to a type."));

  fit_document_begin (document);
  return fit_document_end (
      document,
      (is_on_type || fit_edit_copy_field (document, field, type, error)) &&
          clear_overrides (document, type, key, clears_all ? NULL : field->value, error),
      error);
}

gboolean
fit_move_to_type (FitDocument *document, FitTerminal *occurrence, const char *key, GError **error)
{
  return promote (document, occurrence, key, FALSE, error);
}

gboolean
fit_apply_to_all_installed (FitDocument *document, FitTerminal *terminal, const char *key,
                            GError **error)
{
  return promote (document, terminal, key, TRUE, error);
}

GStrv
fit_list_movable (FitDocument *document, FitTerminal *type)
{
  g_autoptr (GStrvBuilder) keys = g_strv_builder_new ();
  g_autoptr (FitForm) form =
      type->occurrences->len > 0 ? fit_form_new (document, type->occurrences->pdata[0]) : NULL;
  g_autoptr (GPtrArray) fields =
      form != NULL ? fit_form_list_properties (form) : g_ptr_array_new ();
  g_autoptr (GHashTable) by_key = NULL;

  for (guint i = 0; i < fields->len; i++)
    {
      const FitField *field = fields->pdata[i];
      const FitOverrides *overrides;

      if (field->definition == NULL || !fit_can_move_to_type (form->terminal, field) ||
          (field->type_value != NULL && !fit_value_equal (field->type_value, field->value)))
        continue;
      if (by_key == NULL)
        by_key = fit_find_overrides (document, type);
      overrides = g_hash_table_lookup (by_key, field->key);
      if (overrides != NULL && overrides->is_unanimous)
        g_strv_builder_add (keys, field->key);
    }
  return g_strv_builder_end (keys);
}

gboolean
fit_move_all_to_type (FitDocument *document, FitTerminal *type, GError **error)
{
  g_auto (GStrv) keys = fit_list_movable (document, type);
  gboolean works = TRUE;

  fit_document_begin (document);
  for (char **key = keys; works && *key != NULL; key++)
    works = fit_move_to_type (document, type->occurrences->pdata[0], *key, error);
  return fit_document_end (document, works, error);
}
