#include "model/edit/fit-adoption.h"

#include "base/fit-error.h"
#include "base/fit-i18n.h"
#include "base/fit-text.h"
#include "ifc/fit-associations.h"
#include "ifc/fit-recast.h"
#include "model/document/fit-document-private.h"
#include "model/document/fit-likeness.h"
#include "model/edit/fit-edit.h"
#include "model/edit/fit-type-edit.h"
#include "schema/fit-generic.h"

/* The other details are the attributes that the former entity had besides. */
#define FORMER_ENTITY "Entity"

const char *
fit_adoption_get_entity (FitDocument *document, const FitTerminal *terminal,
                         const FitFamily *family)
{
  if (terminal->occurrences != NULL)
    return family->type_entity;
  return fit_entity_find (fit_document_get_version (document), family->occurrence_entity) != NULL
             ? family->occurrence_entity
             : family->plain_entity;
}

FitChange *
fit_adoption_describe (FitDocument *document, const FitTerminal *terminal, const FitFamily *family)
{
  g_autoptr (GPtrArray) dropped =
      fit_recast_list_dropped (fit_document_get_records (document), terminal->record,
                               fit_adoption_get_entity (document, terminal, family));
  FitChange *change = fit_change_new_of_texts (
      FIT_CHANGE_ADOPT, terminal->key, terminal->name,
      terminal->family != NULL ? terminal->family->name : NULL, family->name);
  GStrv details = NULL;

  fit_change_details_take (&details, FORMER_ENTITY, g_strdup (terminal->entity));
  for (guint i = 0; i < dropped->len; i += 2)
    fit_change_details_take (&details, dropped->pdata[i], g_strdup (dropped->pdata[i + 1]));
  fit_change_take_details (change, details, NULL);
  return change;
}

gboolean
fit_adoption_can_recast_type (FitDocument *document, const FitTerminal *type)
{
  FitRecords *records = fit_document_get_records (document);
  g_autoptr (GArray) objects = fit_associations_list_occurrences (records, type->record);

  for (guint i = 0; i < objects->len; i++)
    if (fit_roster_find_present (fit_document_get_roster (document), FIT_ID_AT (objects, i)) ==
        NULL)
      return FALSE;
  return TRUE;
}

static void
recast (FitDocument *document, FitTerminal *terminal, const FitFamily *family)
{
  const char *entity = fit_adoption_get_entity (document, terminal, family);
  g_autoptr (GPtrArray) texts = fit_record_texts_new ();

  if (!g_str_equal (terminal->entity, entity))
    {
      if (terminal->occurrences != NULL)
        fit_record_texts_take (texts, FIT_ATTRIBUTE_KIND, g_strdup ("." FIT_KIND_NOT_DEFINED "."));
      fit_document_record (document, fit_adoption_describe (document, terminal, family));
      fit_recast_record (fit_document_get_records (document), terminal->record, entity, texts);
    }
  fit_roster_adopt (fit_document_get_roster (document), terminal, family);
}

void
fit_adoption_recast (FitDocument *document, FitTerminal *terminal, const FitFamily *family)
{
  for (guint i = 0; terminal->occurrences != NULL && i < terminal->occurrences->len; i++)
    {
      FitTerminal *occurrence = terminal->occurrences->pdata[i];

      if (occurrence->role != FIT_ROLE_OCCURRENCE)
        recast (document, occurrence, family);
    }
  recast (document, terminal, family);
}

/* They may come from any file, and every attribute that an adoption drops is an enumeration. */
static GPtrArray *
read_attributes (const char *const *details)
{
  GPtrArray *texts = fit_record_texts_new ();

  for (; details != NULL && *details != NULL; details += 2)
    if (g_regex_match_simple ("^\\.\\w+\\.$", details[1], G_REGEX_DOLLAR_ENDONLY | G_REGEX_RAW, 0))
      fit_record_texts_take (texts, details[0], g_strdup (details[1]));
  return texts;
}

gboolean
fit_adoption_take_back (FitDocument *document, FitTerminal *terminal, const FitFamily *family,
                        const char *const *details, GError **error)
{
  FitRecords *records = fit_document_get_records (document);
  const char *name = fit_change_details_find (details, FORMER_ENTITY);
  const FitEntity *entity = name != NULL ? fit_entity_find (records->version, name) : NULL;
  FitGeneric sort = fit_generic_classify (entity);
  g_autoptr (GPtrArray) texts = read_attributes (details);
  FitChange *change;

  if (sort == FIT_GENERIC_NONE || (sort == FIT_GENERIC_TYPE) != (terminal->occurrences != NULL))
    return fit_fail (error, FIT_ERROR_INVALID, _ ("%s has no such sort of object."),
                     fit_version_get_name (records->version));

  fit_document_begin (document);
  fit_recast_record (records, terminal->record, fit_entity_get_name (entity), texts);
  change =
      fit_change_new_of_texts (FIT_CHANGE_ADOPT, terminal->key, terminal->name, family->name, NULL);
  fit_change_take_details (change, NULL, g_strdupv ((GStrv) details));
  fit_document_record (document, change);
  fit_roster_invalidate (fit_document_get_roster (document));
  return fit_document_end (document, TRUE, error);
}

/* The elements of @group are alike. */
static FitTerminal *
obtain_type (FitDocument *document, const GPtrArray *group, const FitFamily *family, GError **error)
{
  const FitTerminal *first = group->pdata[0];
  FitTerminal *generic = first->generic_type;
  g_autofree char *name = fit_terminal_dup_type_name (first);

  if (generic == NULL)
    return fit_edit_create_type (document, family, name, NULL, NULL, error);
  if (group->len < generic->occurrences->len || !fit_adoption_can_recast_type (document, generic))
    return fit_type_edit_copy (document, generic, family, name, error);

  fit_adoption_recast (document, generic, family);
  /* The standard requires a name. */
  if ((generic->name == NULL || *generic->name == '\0') &&
      !fit_edit_set_text (document, generic, FIT_ATTRIBUTE_NAME, name, error))
    return NULL;
  return generic;
}

static gboolean
check_elements (FitDocument *document, const GPtrArray *elements, const FitFamily *family,
                GError **error)
{
  for (guint i = 0; i < elements->len; i++)
    {
      const FitTerminal *element = elements->pdata[i];
      g_autofree char *name = NULL;

      if (element->type == NULL && fit_type_edit_suits (document, family, element))
        continue;
      name = fit_text_excerpt (fit_terminal_get_title (element));
      return fit_fail (error, FIT_ERROR_INVALID,
                       _ ("“%s” is a terminal already. Change its kind in its form, or with set."),
                       name);
    }
  return TRUE;
}

gboolean
fit_adoption_make_terminals (FitDocument *document, const GPtrArray *elements,
                             const FitFamily *family, const char *kind, GPtrArray *types,
                             GError **error)
{
  g_autoptr (GPtrArray) groups = fit_likeness_group_by_type (elements);
  gboolean works;

  fit_document_begin (document);
  works = check_elements (document, elements, family, error);
  for (guint i = 0; works && i < groups->len; i++)
    {
      FitTerminal *type = obtain_type (document, groups->pdata[i], family, error);

      works = type != NULL && fit_edit_assign_type (document, groups->pdata[i], type, error) &&
              fit_edit_set_text (document, type, FIT_ATTRIBUTE_KIND, kind, error);
      if (works && types != NULL)
        g_ptr_array_add (types, type);
    }
  return fit_document_end (document, works, error);
}
