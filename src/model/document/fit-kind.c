#include "model/document/fit-kind.h"

#include "base/fit-error.h"
#include "base/fit-i18n.h"
#include "model/document/fit-document-private.h"

gboolean
fit_kind_has_key (const char *key)
{
  return g_strcmp0 (key, FIT_ATTRIBUTE_KIND) == 0 ||
         g_strcmp0 (key, FIT_ATTRIBUTE_ELEMENT_TYPE) == 0;
}

gboolean
fit_kind_has_place (const FitTerminal *terminal)
{
  return terminal->role != FIT_ROLE_CANDIDATE && terminal->role != FIT_ROLE_OTHER;
}

static gboolean
needs_name (const char *kind)
{
  return g_strcmp0 (kind, FIT_KIND_USER_DEFINED) == 0;
}

const char *
fit_kind_get_name_attribute (const FitTerminal *terminal)
{
  return terminal->occurrences != NULL ? FIT_ATTRIBUTE_ELEMENT_TYPE : "ObjectType";
}

gboolean
fit_kind_check_is_named (FitDocument *document, const FitTerminal *terminal, GError **error)
{
  g_autoptr (FitStepRecord) record = fit_records_get (document->records, terminal->record);
  g_autofree char *name =
      fit_records_dup_text (document->records, record, fit_kind_get_name_attribute (terminal));

  return !needs_name (terminal->own_kind) || (name != NULL && *name != '\0') ||
         fit_fail (error, FIT_ERROR_INVALID, "%s",
                   _ ("The kind “Other” (USERDEFINED) needs a name of its own (ElementType)."));
}

void
fit_kind_drop_own (FitDocument *document, const FitTerminal *terminal)
{
  FitRecords *records = document->records;
  /* No terminal has one in IFC2X3, where that of another entity may be required. */
  g_autoptr (FitStepRecord) record =
      records->version >= FIT_IFC4 ? fit_records_get (records, terminal->record) : NULL;
  g_autofree char *stored = fit_records_dup_enumeration (records, record, FIT_ATTRIBUTE_KIND);
  FitChange *change;

  if (stored == NULL)
    return;
  fit_records_set_attribute (records, terminal->record, FIT_ATTRIBUTE_KIND, g_strdup ("$"));
  if (terminal->own_kind == NULL)
    return;
  change = fit_change_new (FIT_CHANGE_SET_FIELD, terminal->key, terminal->name, NULL, NULL);
  fit_change_set_field (change, FIT_FIELD_ATTRIBUTE, NULL,
                        (const char *[]){ FIT_ATTRIBUTE_KIND, NULL });
  change->old_value = fit_value_new_text (FIT_VALUE_ENUMERATED, fit_data_type_find ("IfcLabel"),
                                          terminal->own_kind);
  fit_document_record (document, change);
}

const FitChange *
fit_kind_find_companion (const FitChangeSet *changes, const FitChange *change)
{
  const FitChange *kind = fit_change_set_find (changes, change->terminal, FIT_ATTRIBUTE_KIND);
  const FitChange *name =
      fit_change_set_find (changes, change->terminal, FIT_ATTRIBUTE_ELEMENT_TYPE);

  if (kind == NULL || name == NULL)
    return NULL;
  if (change == kind && name->new_value == NULL &&
      needs_name (fit_value_get_text (kind->old_value)))
    return name;
  if (change == name && name->old_value == NULL &&
      needs_name (fit_value_get_text (kind->new_value)))
    return kind;
  return NULL;
}

gboolean
fit_kind_is_comparable (const char *key, const FitTerminal *before, const FitTerminal *after)
{
  if (!fit_kind_has_key (key))
    return TRUE;
  if (g_str_equal (key, FIT_ATTRIBUTE_ELEMENT_TYPE) && !fit_kind_has_place (before))
    return FALSE;
  if (g_str_equal (key, FIT_ATTRIBUTE_KIND) && after->type != NULL)
    return after->type->own_kind == NULL && fit_kind_has_place (before);
  return fit_terminal_get_kind_source (after) == after && fit_kind_has_place (after);
}
