/* The edits of fit-edit.h that create, remove and assign types. */

#include "model/edit/fit-type-edit.h"

#include "base/fit-error.h"
#include "base/fit-text.h"
#include "ifc/fit-associations.h"
#include "ifc/fit-global-id.h"
#include "ifc/fit-ownership.h"
#include "ifc/fit-properties.h"
#include "model/document/fit-document-private.h"
#include "model/document/fit-kind.h"
#include "model/edit/fit-adoption.h"
#include "model/edit/fit-edit.h"
#include "model/edit/fit-type-details.h"
#include "model/form/fit-form.h"

#define TYPING "IfcRelDefinesByType"

static guint64
find_project (FitRecords *records)
{
  guint64 project = fit_records_find_first (records, "IfcProject");
  guint64 library = fit_records_find_first (records, "IfcProjectLibrary");

  return MIN (project, library);
}

FitTerminal *
fit_type_edit_create_detailed (FitDocument *document, const FitFamily *family, const char *name,
                               const char *global_id, const char *const *details, GError **error)
{
  FitRecords *records = fit_document_get_records (document);
  g_autofree char *key = global_id != NULL ? g_strdup (global_id) : fit_global_id_new ();
  g_autoptr (GPtrArray) texts = NULL;
  FitChange *creation;
  FitTerminal *type;
  gboolean is_named;

  if (!fit_global_id_is_valid (key) || fit_document_knows_id (document, key))
    {
      g_autofree char *shown = fit_text_excerpt (key);

      fit_fail (error, FIT_ERROR_INVALID, _ ("“%s” is not a GlobalId that a new type can have."),
                shown);
      return NULL;
    }

  fit_document_begin (document);
  texts = fit_records_begin_rooted (records, find_project (records));
  fit_record_texts_take (texts, "GlobalId", fit_records_format_string (key));
  fit_record_texts_take (texts, FIT_ATTRIBUTE_KIND, g_strdup ("." FIT_KIND_NOT_DEFINED "."));
  fit_roster_add_type (fit_document_get_roster (document),
                       fit_records_add (records, family->type_entity, texts), family);
  creation = fit_change_new_of_texts (FIT_CHANGE_CREATE_TYPE, key, name, NULL, family->name);
  fit_change_take_details (creation, NULL, g_strdupv ((GStrv) details));
  fit_document_record (document, creation);

  type = fit_document_lookup (document, key);
  is_named = fit_edit_set_text (document, type, FIT_ATTRIBUTE_NAME, name, error);
  if (is_named)
    fit_type_details_give (document, type, details);
  return fit_document_end (document, is_named, error) ? type : NULL;
}

FitTerminal *
fit_edit_create_type (FitDocument *document, const FitFamily *family, const char *name,
                      const char *kind, const char *global_id, GError **error)
{
  FitTerminal *type;
  gboolean works;

  fit_document_begin (document);
  type = fit_type_edit_create_detailed (document, family, name, global_id, NULL, error);
  works = type != NULL && fit_edit_set_text (document, type, FIT_ATTRIBUTE_KIND, kind, error);
  return fit_document_end (document, works, error) ? type : NULL;
}

static gboolean
copy_fields (FitDocument *document, FitTerminal *type, FitTerminal *copy, GError **error)
{
  g_autoptr (FitForm) form = fit_form_new (document, type);
  g_autoptr (GPtrArray) fields = fit_form_list_properties (form->stored);

  for (guint i = 0; i < form->attributes->len; i++)
    {
      const FitField *field = form->attributes->pdata[i];

      if (!g_str_equal (field->key, FIT_ATTRIBUTE_NAME) &&
          !fit_edit_restore (document, copy, field, field->stored_value, error))
        return FALSE;
    }
  /* Exporters leave out the name that this kind needs, and the copy has to be valid. */
  if (!fit_kind_check_is_named (document, type, NULL) &&
      !fit_edit_set_text (document, copy, FIT_ATTRIBUTE_KIND, NULL, error))
    return FALSE;
  for (guint i = 0; i < fields->len; i++)
    {
      const FitField *field = fields->pdata[i];

      if (field->stored_value != NULL &&
          !fit_edit_copy_stored (document, field, copy, field, error))
        return FALSE;
    }
  return TRUE;
}

FitTerminal *
fit_type_edit_copy (FitDocument *document, FitTerminal *type, const FitFamily *family,
                    const char *name, GError **error)
{
  g_auto (GStrv) details = NULL;
  FitTerminal *copy;

  fit_document_begin (document);
  details = fit_type_details_for_copy (document, type);
  copy = fit_type_edit_create_detailed (document, family, name, NULL, (const char *const *) details,
                                        error);
  return fit_document_end (document, copy != NULL && copy_fields (document, type, copy, error),
                           error)
             ? copy
             : NULL;
}

FitTerminal *
fit_edit_duplicate_type (FitDocument *document, FitTerminal *type, const char *name, GError **error)
{
  g_return_val_if_fail (type->role == FIT_ROLE_TYPE, NULL);

  return fit_type_edit_copy (document, type, type->family, name, error);
}

/* Field by field, so that the change set can be taken back, and replayed either way. */
static gboolean
clear_all_fields (FitDocument *document, FitTerminal *type, GError **error)
{
  g_autoptr (FitForm) form = fit_form_new (document, type);
  g_autoptr (GPtrArray) fields = fit_form_list_properties (form->stored);

  /* The name goes last, so that each change can say whose it is. */
  for (guint i = form->attributes->len; i > 0; i--)
    g_ptr_array_add (fields, form->attributes->pdata[i - 1]);
  for (guint i = 0; i < fields->len; i++)
    if (((FitField *) fields->pdata[i])->is_stored &&
        !fit_edit_restore (document, type, fields->pdata[i], NULL, error))
      return FALSE;
  return TRUE;
}

/* The types that are assigned to a group, a process or the like. No edit changes that. */
static GHashTable *
obtain_assigned_types (FitRecords *records)
{
  GHashTable *types = fit_records_obtain_cache (records, "assigned types", FALSE, NULL);
  g_autoptr (GArray) relationships = NULL;
  g_autoptr (GArray) targets = NULL;

  if (!g_hash_table_add (types, FIT_STEP_ID_KEY (FIT_STEP_NO_ID)))
    return types;
  relationships = fit_records_select (records, (const char *[]){ "IfcRelAssigns", NULL });
  targets = g_array_new (FALSE, FALSE, sizeof (guint64));
  for (guint i = 0; i < relationships->len; i++)
    {
      g_autoptr (FitStepRecord) record = fit_records_get (records, FIT_ID_AT (relationships, i));

      if (record != NULL)
        fit_step_syntax_collect_references (record->start, record->end, targets);
    }
  for (guint i = 0; i < targets->len; i++)
    if (fit_records_is_a (records, FIT_ID_AT (targets, i), "IfcTypeObject"))
      g_hash_table_add (types, FIT_STEP_ID_KEY (FIT_ID_AT (targets, i)));
  return types;
}

gboolean
fit_type_edit_is_held (FitDocument *document, const FitTerminal *type)
{
  FitRecords *records = fit_document_get_records (document);
  g_autoptr (GArray) structure = fit_records_find_structure_referrers (records, type->record);
  g_autoptr (GArray) of_sets = fit_property_sets_find_relationships (records, type->record);

  for (guint i = 0; i < structure->len; i++)
    if (type->occurrences->len == 0 ||
        !fit_records_is_a (records, FIT_ID_AT (structure, i), TYPING))
      return TRUE;
  return of_sets->len > 0 ||
         g_hash_table_contains (obtain_assigned_types (records), FIT_STEP_ID_KEY (type->record));
}

gboolean
fit_edit_remove_type (FitDocument *document, FitTerminal *type, GError **error)
{
  return fit_type_edit_remove (document, type, NULL, error);
}

gboolean
fit_type_edit_remove (FitDocument *document, FitTerminal *type, const char *const *details,
                      GError **error)
{
  FitRecords *records = fit_document_get_records (document);
  g_autofree char *name = g_strdup (fit_terminal_get_title (type));
  g_autofree char *shown = fit_text_excerpt (name);
  FitChange *removal;

  if (type->role != FIT_ROLE_TYPE || type->occurrences->len > 0 ||
      fit_type_edit_is_held (document, type))
    return fit_fail (error, FIT_ERROR_INVALID, _ ("“%s” is still in use, so it cannot be removed."),
                     shown);

  fit_document_begin (document);
  if (!clear_all_fields (document, type, error))
    return fit_document_end (document, FALSE, error);
  removal =
      fit_change_new_of_texts (FIT_CHANGE_REMOVE_TYPE, type->key, name, type->family->name, NULL);
  fit_change_take_details (removal, fit_type_details_for_return (document, type), NULL);
  for (; details != NULL && *details != NULL; details += 2)
    fit_change_details_take (&removal->old_details, details[0], g_strdup (details[1]));
  fit_ownership_discard (records, type->record);
  fit_roster_remove_type (fit_document_get_roster (document), type);
  fit_document_record (document, removal);
  return fit_document_end (document, TRUE, error);
}

gboolean
fit_type_edit_suits (FitDocument *document, const FitFamily *family, const FitTerminal *terminal)
{
  FitRecords *records = fit_document_get_records (document);
  const GPtrArray *families = fit_family_list ();

  for (guint i = 0; i < families->len; i++)
    {
      const FitFamily *other = families->pdata[i];

      if (other != family && fit_records_is_a (records, terminal->record, other->occurrence_entity))
        return FALSE;
    }
  return terminal->occurrences == NULL;
}

gboolean
fit_type_edit_family_suits (FitDocument *document, const FitFamily *family,
                            const GPtrArray *terminals)
{
  for (guint i = 0; i < terminals->len; i++)
    if (!fit_type_edit_suits (document, family, terminals->pdata[i]))
      return FALSE;
  return TRUE;
}

static gboolean
check_assignable (FitDocument *document, const FitTerminal *terminal, const FitTerminal *type,
                  GError **error)
{
  g_autofree char *name = fit_text_excerpt (fit_terminal_get_title (terminal));
  gboolean fits =
      terminal->occurrences == NULL &&
      (type == NULL || type->role == FIT_ROLE_GENERIC_TYPE ||
       (type->role == FIT_ROLE_TYPE && fit_type_edit_suits (document, type->family, terminal)));
  gboolean has_other_type = fit_terminal_get_any_type (terminal) == NULL &&
                            fit_associations_find_typing (fit_document_get_records (document),
                                                          terminal->record) != FIT_STEP_NO_ID;

  if (!fits)
    return fit_fail (error, FIT_ERROR_INVALID,
                     _ ("“%s” is another sort of element, and cannot have this type."), name);
  return !has_other_type ||
         fit_fail (error, FIT_ERROR_INVALID,
                   _ ("“%s” has a type that is not a terminal’s, which Fitout leaves alone."),
                   name);
}

/* Each relationship is written once, however many leave it. */
static void
unassign (FitRecords *records, const GArray *objects, GHashTable *as_set)
{
  g_autoptr (GArray) relationships = g_array_new (FALSE, FALSE, sizeof (guint64));

  for (guint i = 0; i < objects->len; i++)
    {
      g_autoptr (GArray) own =
          fit_records_find_structure_referrers (records, FIT_ID_AT (objects, i));

      g_array_append_vals (relationships, own->data, own->len);
    }
  fit_step_store_sort_ids (relationships);
  for (guint i = 0; i < relationships->len; i++)
    {
      guint64 relationship = FIT_ID_AT (relationships, i);

      if (fit_records_is_a (records, relationship, TYPING) &&
          !fit_records_remove_references (records, relationship, "RelatedObjects", as_set))
        fit_records_delete (records, relationship);
    }
}

/* The standard allows a type only one such relationship. */
static void
assign (FitRecords *records, const GArray *objects, guint64 type)
{
  guint64 typing = fit_associations_find_typing (records, type);

  if (typing == FIT_STEP_NO_ID)
    {
      g_autoptr (GPtrArray) texts = fit_records_begin_rooted (records, FIT_ID_AT (objects, 0));

      fit_record_texts_take (texts, "RelatingType", fit_records_format_reference (type));
      typing = fit_records_add (records, TYPING, texts);
    }
  fit_records_append_references (records, typing, "RelatedObjects", objects);
}

FitChange *
fit_type_edit_describe_assignment (const FitTerminal *terminal, const FitTerminal *type)
{
  const FitTerminal *former = fit_terminal_get_any_type (terminal);
  FitChange *change = fit_change_new_of_texts (FIT_CHANGE_ASSIGN_TYPE, terminal->key,
                                               terminal->name, former != NULL ? former->key : NULL,
                                               type != NULL ? type->key : NULL);

  fit_change_set_type_names (change, former != NULL ? former->name : NULL,
                             type != NULL ? type->name : NULL);
  return change;
}

gboolean
fit_edit_assign_type (FitDocument *document, const GPtrArray *terminals, FitTerminal *type,
                      GError **error)
{
  FitRecords *records = fit_document_get_records (document);
  g_autoptr (GPtrArray) moved = g_ptr_array_new ();
  g_autoptr (GArray) objects = g_array_new (FALSE, FALSE, sizeof (guint64));
  g_autoptr (GHashTable) as_set = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < terminals->len; i++)
    {
      FitTerminal *terminal = terminals->pdata[i];

      if (fit_terminal_get_any_type (terminal) == type ||
          !g_hash_table_add (as_set, FIT_STEP_ID_KEY (terminal->record)))
        continue;
      if (!check_assignable (document, terminal, type, error))
        return FALSE;
      g_ptr_array_add (moved, terminal);
      g_array_append_val (objects, terminal->record);
    }
  if (moved->len == 0)
    return TRUE;

  fit_document_begin (document);
  unassign (records, objects, as_set);
  if (type != NULL)
    assign (records, objects, type->record);
  for (guint i = 0; i < moved->len; i++)
    {
      FitTerminal *terminal = moved->pdata[i];

      if (type != NULL && type->family != NULL && terminal->family == NULL)
        fit_adoption_recast (document, terminal, type->family);
      if (type != NULL && type->own_kind != NULL)
        fit_kind_drop_own (document, terminal);
      fit_document_record (document, fit_type_edit_describe_assignment (terminal, type));
    }
  if (type != NULL && type->family != NULL)
    fit_roster_assign (fit_document_get_roster (document), moved, type);
  else
    fit_roster_rebuild (fit_document_get_roster (document));
  return fit_document_end (document, TRUE, error);
}
