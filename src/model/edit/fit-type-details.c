#include "model/edit/fit-type-details.h"

#include "ifc/fit-ownership.h"
#include "ifc/fit-portable.h"
#include "ifc/fit-properties.h"
#include "ifc/fit-ref-reader.h"
#include "ifc/fit-sharing.h"
#include "model/document/fit-document-private.h"

#define SHAPE "RepresentationMaps"
/* The copy has the empty properties and the quantities of its original too, which no change sets.
 */
#define BLANKS "Blanks"
/* Each of these two is followed by a number. */
#define ORIGINAL "Original "
#define ASSOCIATION "Link "

static const char *const own_texts[] = { "Tag", "ApplicableOccurrence" };
/* Each with what it may refer to. A copy has only the first. */
static const char *const references[][2] = {
  { SHAPE, "IfcRepresentationMap" },
  { "HasPropertySets", "IfcPropertySetDefinition" },
  { "OwnerHistory", "IfcOwnerHistory" },
};

static void
take_numbered (GStrv *details, const char *prefix, char *text)
{
  g_autofree char *name =
      g_strdup_printf ("%s%u", prefix, *details != NULL ? g_strv_length (*details) / 2 + 1 : 1);

  fit_change_details_take (details, name, text);
}

/* A copy of a copy names all that it comes from, as the one between may be removed again. */
static void
add_originals (GStrv *details, const FitChangeSet *changes, const FitTerminal *type)
{
  const FitChange *creation =
      changes != NULL ? fit_change_set_find_creation (changes, type->key) : NULL;

  for (char **at = creation != NULL ? creation->new_details : NULL; at != NULL && *at != NULL;
       at += 2)
    if (g_str_has_prefix (at[0], ORIGINAL))
      take_numbered (details, ORIGINAL, g_strdup (at[1]));
}

/* The ids of the relationships that say something of @type, and are none of its fields. */
static GArray *
find_associations (FitRecords *records, const FitTerminal *type)
{
  g_autoptr (GArray) referrers = fit_sharing_list_possible_associations (records, type->record);
  GArray *associations = g_array_new (FALSE, FALSE, sizeof (guint64));

  for (guint i = 0; i < referrers->len; i++)
    {
      const FitAssociationEntity *association =
          fit_sharing_find_association (records, FIT_ID_AT (referrers, i));

      if (association != NULL && association->list != NULL &&
          !fit_ref_reader_is_relationship (records, FIT_ID_AT (referrers, i)))
        g_array_append_val (associations, FIT_ID_AT (referrers, i));
    }
  return associations;
}

static void
add_details (GStrv *details, FitDocument *document, const FitTerminal *type, gsize n_references)
{
  FitRecords *records = fit_document_get_records (document);
  g_autoptr (FitStepRecord) record = fit_records_get (records, type->record);
  g_autoptr (GArray) associations = find_associations (records, type);

  add_originals (details, document->unsaved, type);
  add_originals (details, document->ledger.saved, type);
  for (gsize i = 0; i < n_references; i++)
    {
      g_autoptr (GArray) ids = fit_records_list_ids (records, record, references[i][0]);

      if (ids->len > 0)
        fit_change_details_take (
            details, references[i][0],
            fit_portable_describe (records,
                                   fit_records_get_attribute (records, record, references[i][0])));
    }
  for (guint i = 0; i < associations->len; i++)
    {
      g_autoptr (FitStepRecord) association =
          fit_records_get (records, FIT_ID_AT (associations, i));

      take_numbered (
          details, ASSOCIATION,
          fit_portable_describe_record (
              records, association, fit_sharing_find_association (records, association->id)->list));
    }
}

GStrv
fit_type_details_for_copy (FitDocument *document, const FitTerminal *type)
{
  GStrv details = NULL;

  take_numbered (&details, ORIGINAL, g_strdup (type->key));
  add_details (&details, document, type, 1);
  if (type->role == FIT_ROLE_GENERIC_TYPE)
    fit_change_details_take (&details, BLANKS, g_strdup ("copied"));
  return details;
}

GStrv
fit_type_details_for_return (FitDocument *document, const FitTerminal *type)
{
  FitRecords *records = fit_document_get_records (document);
  g_autoptr (FitStepRecord) record = fit_records_get (records, type->record);
  GStrv details = NULL;

  add_details (&details, document, type, G_N_ELEMENTS (references));
  for (gsize i = 0; i < G_N_ELEMENTS (own_texts); i++)
    fit_change_details_take (&details, own_texts[i],
                             fit_records_dup_text (records, record, own_texts[i]));
  return details;
}

gboolean
fit_type_details_name_a_type (const char *name)
{
  return g_str_has_prefix (name, ORIGINAL);
}

static const FitTerminal *
find_original (FitDocument *document, const FitTerminal *type, const char *const *details)
{
  for (; details != NULL && *details != NULL; details += 2)
    {
      const FitTerminal *original = g_str_has_prefix (details[0], ORIGINAL)
                                        ? fit_document_lookup_any (document, details[1])
                                        : NULL;

      if (original != NULL && original != type && original->occurrences != NULL)
        return original;
    }
  return NULL;
}

/* Fitout never edits these, so the two can share them. */
static void
share (FitRecords *records, const FitTerminal *original, const FitTerminal *type)
{
  g_autoptr (FitStepRecord) record = fit_records_get (records, original->record);
  g_autoptr (GArray) maps = fit_records_list_ids (records, record, SHAPE);
  g_autoptr (GArray) associations = find_associations (records, original);

  fit_records_append_references (records, type->record, SHAPE, maps);
  for (guint i = 0; i < associations->len; i++)
    {
      guint64 id = FIT_ID_AT (associations, i);

      fit_records_append_reference (records, id, fit_sharing_find_association (records, id)->list,
                                    type->record);
    }
}

static gboolean
has_empty_list (FitRecords *records, guint64 id)
{
  g_autoptr (FitStepRecord) record = fit_records_get (records, id);

  for (guint i = 0; i < record->arguments.n_items; i++)
    if (record->arguments.items[i].kind == FIT_STEP_LIST && record->arguments.items[i].n_items == 0)
      return TRUE;
  return FALSE;
}

/* An empty list is invalid, and no new record may have one. */
static gboolean
is_blank (FitRecords *records, guint64 id)
{
  g_autoptr (FitStoredProperty) property = fit_property_read (records, id);

  if (property == NULL)
    return fit_records_is_a (records, id, "IfcPhysicalSimpleQuantity");
  return property->value == NULL && property->kind != FIT_VALUE_COMPLEX &&
         !has_empty_list (records, id);
}

/* Copies, since IFC2X3 lets neither a set nor a property have two owners. */
static void
copy_blanks (FitRecords *records, const FitTerminal *original, const FitTerminal *type)
{
  g_autoptr (FitStepRecord) record = fit_records_get (records, original->record);
  g_autoptr (GArray) sets = fit_records_list_ids (records, record, "HasPropertySets");

  for (guint i = 0; i < sets->len; i++)
    {
      g_autoptr (FitStepRecord) set = fit_records_get (records, FIT_ID_AT (sets, i));
      const char *list = fit_records_get_attribute (records, set, "Quantities") != NULL
                             ? "Quantities"
                             : "HasProperties";
      g_autoptr (GArray) parts = fit_records_list_ids (records, set, list);
      g_autoptr (GArray) copies = g_array_new (FALSE, FALSE, sizeof (guint64));
      guint64 copy;

      for (guint j = 0; j < parts->len; j++)
        if (is_blank (records, FIT_ID_AT (parts, j)))
          {
            copy = fit_records_copy (records, FIT_ID_AT (parts, j));
            g_array_append_val (copies, copy);
          }
      if (copies->len == 0)
        continue;
      copy = fit_records_copy (records, set->id);
      fit_records_set_attribute (records, copy, list, g_strdup ("$"));
      fit_records_append_references (records, copy, list, copies);
      fit_ownership_attach_set (records, type->record, copy);
    }
}

static void
give_references (FitRecords *records, const FitTerminal *type, const char *name, const char *entity,
                 const char *detail)
{
  g_autoptr (FitStepRecord) parsed = detail != NULL ? fit_portable_parse (detail) : NULL;
  g_autoptr (GArray) ids =
      fit_step_value_list_ids (parsed != NULL ? &parsed->arguments.items[0] : NULL);
  gboolean fits = ids->len > 0;
  char *text;

  for (guint i = 0; i < ids->len; i++)
    fits &= fit_records_is_a (records, FIT_ID_AT (ids, i), entity);
  text = fits ? fit_portable_resolve (records, detail, NULL) : NULL;
  if (text != NULL)
    fit_records_set_attribute (records, type->record, name, text);
}

/* A relationship goes with the last object that it is about, and then has to come back. */
static guint64
obtain_association (FitRecords *records, const char *detail)
{
  g_autoptr (FitStepRecord) parsed = fit_portable_parse (detail);
  const FitStepValue *value = parsed != NULL ? &parsed->arguments.items[0] : NULL;
  g_autofree char *keyword = fit_step_value_dup_name (value);
  const FitEntity *entity = keyword != NULL ? fit_entity_find (records->version, keyword) : NULL;
  g_autofree char *global_id = NULL;
  g_autoptr (GArray) ids = NULL;
  g_autofree char *body = NULL;

  if (!fit_step_value_is (value, FIT_STEP_TYPED) ||
      (!fit_entity_is_a (entity, "IfcRelAssociates") &&
       !fit_entity_is_a (entity, "IfcRelDeclares")))
    return FIT_STEP_NO_ID;
  global_id = fit_step_store_decode (
      records->store,
      fit_step_value_get_item (value, fit_entity_find_attribute (entity, "GlobalId")));
  ids = fit_records_select (records, (const char *[]){ fit_entity_get_name (entity), NULL });
  for (guint i = 0; global_id != NULL && i < ids->len; i++)
    {
      g_autoptr (FitStepRecord) record = fit_records_get (records, FIT_ID_AT (ids, i));
      g_autofree char *own = fit_records_dup_text (records, record, "GlobalId");

      if (g_strcmp0 (own, global_id) == 0)
        return record->id;
    }
  body = fit_portable_resolve (records, detail, NULL);
  return body != NULL ? fit_step_store_add (records->store, body) : FIT_STEP_NO_ID;
}

/* Earlier change sets have classifications and documents here, and not as fields. */
static gboolean
is_link_of_field (const char *detail)
{
  return g_str_has_prefix (detail, "IFCRELASSOCIATESCLASSIFICATION(") ||
         g_str_has_prefix (detail, "IFCRELASSOCIATESDOCUMENT(");
}

void
fit_type_details_give (FitDocument *document, const FitTerminal *type, const char *const *details)
{
  FitRecords *records = fit_document_get_records (document);
  const FitTerminal *original = find_original (document, type, details);

  if (original != NULL)
    share (records, original, type);
  if (original != NULL && fit_change_details_find (details, BLANKS) != NULL)
    copy_blanks (records, original, type);
  for (gsize i = original != NULL; i < G_N_ELEMENTS (references); i++)
    give_references (records, type, references[i][0], references[i][1],
                     fit_change_details_find (details, references[i][0]));
  for (gsize i = 0; i < G_N_ELEMENTS (own_texts); i++)
    if (fit_change_details_find (details, own_texts[i]) != NULL)
      fit_records_set_attribute (
          records, type->record, own_texts[i],
          fit_records_format_string (fit_change_details_find (details, own_texts[i])));
  for (; details != NULL && *details != NULL; details += 2)
    {
      guint64 id = g_str_has_prefix (details[0], ASSOCIATION) &&
                           (original == NULL || is_link_of_field (details[1]))
                       ? obtain_association (records, details[1])
                       : FIT_STEP_NO_ID;
      const FitAssociationEntity *association = fit_sharing_find_association (records, id);

      if (association != NULL)
        fit_records_append_reference (records, id, association->list, type->record);
    }
}

static guint
count_associations (const char *const *details)
{
  guint count = 0;

  for (; details != NULL && *details != NULL; details += 2)
    count += g_str_has_prefix (details[0], ASSOCIATION) && !is_link_of_field (details[1]);
  return count;
}

gboolean
fit_type_details_are_missed (FitDocument *document, const FitTerminal *type,
                             const char *const *details)
{
  FitRecords *records = fit_document_get_records (document);
  g_autoptr (FitStepRecord) record = fit_records_get (records, type->record);
  g_autoptr (GArray) maps = fit_records_list_ids (records, record, SHAPE);
  g_autoptr (GArray) associations = find_associations (records, type);

  return find_original (document, type, details) == NULL &&
         ((fit_change_details_find (details, SHAPE) != NULL && maps->len == 0) ||
          associations->len < count_associations (details));
}
