#include "model/edit/fit-type-merge.h"

#include "ifc/fit-ref-reader.h"
#include "ifc/fit-sharing.h"
#include "model/edit/fit-edit.h"
#include "model/edit/fit-ref-edit.h"
#include "model/edit/fit-type-edit.h"

#define HEIR "Merged into"
#define SHAPES "RepresentationMaps"
#define SETS "HasPropertySets"

typedef struct
{
  const char *entity;
  const char *target;
  gboolean is_single;    /* an object may have only one */
  gboolean is_inherited; /* by an occurrence */
} LinkSort;

static const LinkSort link_sorts[] = {
  { "IfcRelAssociatesMaterial", "RelatingMaterial", TRUE, TRUE },
  { "IfcRelAssociatesLibrary", "RelatingLibrary", FALSE, TRUE },
  { "IfcRelAssociatesApproval", "RelatingApproval", FALSE, TRUE },
  { "IfcRelAssociatesConstraint", "RelatingConstraint", FALSE, TRUE },
  { "IfcRelDeclares", "RelatingContext", TRUE, FALSE },
};

GPtrArray *
fit_type_merge_list_fields (const FitForm *form)
{
  g_autoptr (GPtrArray) properties = fit_form_list_properties (form->stored);
  const GPtrArray *const lists[] = { form->attributes, properties };
  GPtrArray *stored = g_ptr_array_new ();

  for (gsize i = 0; i < G_N_ELEMENTS (lists); i++)
    for (guint j = 0; j < lists[i]->len; j++)
      {
        FitField *field = lists[i]->pdata[j];

        if (field->stored_value != NULL &&
            (field->sort == FIT_FIELD_PROPERTY ||
             fit_field_is_attribute (field, FIT_ATTRIBUTE_DESCRIPTION)))
          g_ptr_array_add (stored, field);
      }
  return stored;
}

static gboolean
give_value (FitDocument *document, const FitField *source, FitTerminal *target, gboolean replaces,
            GError **error)
{
  g_autoptr (FitForm) form = fit_form_new_for_key (document, target, source->key);
  const FitField *own = fit_form_find (form->stored, source->key);

  if (own != NULL && own->stored_value != NULL && !replaces)
    return TRUE;
  if (source->sort != FIT_FIELD_PROPERTY)
    return fit_edit_restore (document, target, own, source->stored_value, error);
  return fit_edit_copy_stored (document, source, target,
                               own != NULL && own->is_stored ? own : source, error);
}

gboolean
fit_type_merge_copy_value (FitDocument *document, const FitField *source, FitTerminal *target,
                           GError **error)
{
  return give_value (document, source, target, TRUE, error);
}

gboolean
fit_type_merge_keep_value (FitDocument *document, const FitField *source,
                           const GPtrArray *occurrences, GError **error)
{
  for (guint i = 0; i < occurrences->len; i++)
    if (!give_value (document, source, occurrences->pdata[i], FALSE, error))
      return FALSE;
  return TRUE;
}

static GArray *
list_links (FitRecords *records, guint64 id, const LinkSort *sort)
{
  GArray *ids = fit_records_find_property_referrers (records, id);

  for (guint i = ids->len; i-- > 0;)
    if (!fit_records_is_a (records, FIT_ID_AT (ids, i), sort->entity) ||
        fit_sharing_find_association (records, FIT_ID_AT (ids, i)) == NULL)
      g_array_remove_index (ids, i);
  return ids;
}

/* Exporters repeat a material or a reference for each type, so its text stands for it. */
static char *
describe_target (FitRecords *records, guint64 link, const LinkSort *sort)
{
  g_autoptr (FitStepRecord) record = fit_records_get (records, link);

  return fit_records_dup_body (records, fit_records_get_id (records, record, sort->target));
}

static gboolean
has_like (FitRecords *records, const GArray *links, guint64 link, const LinkSort *sort)
{
  g_autofree char *wanted = links->len > 0 ? describe_target (records, link, sort) : NULL;

  for (guint i = 0; i < links->len; i++)
    {
      g_autofree char *own = describe_target (records, FIT_ID_AT (links, i), sort);

      if (g_strcmp0 (own, wanted) == 0)
        return TRUE;
    }
  return FALSE;
}

gboolean
fit_type_merge_has_other_associations (FitDocument *document, const FitTerminal *twin,
                                       const FitTerminal *heir)
{
  FitRecords *records = fit_document_get_records (document);

  for (FitRefSort sort = 0; sort < FIT_N_REF_SORTS; sort++)
    {
      g_autoptr (GPtrArray) refs = fit_ref_reader_list (records, sort, twin->record);
      g_autoptr (GPtrArray) of_heir = fit_ref_reader_list (records, sort, heir->record);

      for (guint i = 0; i < refs->len; i++)
        if (fit_external_ref_array_find (of_heir, ((FitExternalRef *) refs->pdata[i])->text) ==
            NULL)
          return TRUE;
    }
  for (const LinkSort *sort = link_sorts; sort < link_sorts + G_N_ELEMENTS (link_sorts); sort++)
    {
      g_autoptr (GArray) links = list_links (records, twin->record, sort);
      g_autoptr (GArray) of_heir = list_links (records, heir->record, sort);

      for (guint i = 0; sort->is_inherited && i < links->len; i++)
        if (!has_like (records, of_heir, FIT_ID_AT (links, i), sort))
          return TRUE;
    }
  return FALSE;
}

/* Whether an occurrence's @own links hide its type's @link. */
static gboolean
hides (FitRecords *records, const GArray *own, guint64 link, const LinkSort *sort)
{
  return sort->is_single ? own->len > 0 : has_like (records, own, link, sort);
}

static void
link_occurrences (FitRecords *records, const GArray *links, const LinkSort *sort,
                  const GPtrArray *occurrences)
{
  g_autoptr (GPtrArray) own = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);

  for (guint i = 0; links->len > 0 && i < occurrences->len; i++)
    g_ptr_array_add (own,
                     list_links (records, ((FitTerminal *) occurrences->pdata[i])->record, sort));
  for (guint i = 0; i < links->len; i++)
    {
      g_autoptr (GArray) ids = g_array_new (FALSE, FALSE, sizeof (guint64));

      for (guint j = 0; j < occurrences->len; j++)
        if (!hides (records, own->pdata[j], FIT_ID_AT (links, i), sort))
          g_array_append_val (ids, ((FitTerminal *) occurrences->pdata[j])->record);
      if (ids->len > 0)
        fit_records_append_references (records, FIT_ID_AT (links, i), "RelatedObjects", ids);
    }
}

/* As with a value, the heir takes what it has none of, and what differs goes to the occurrences. */
static void
hand_over_links (FitRecords *records, guint64 twin, guint64 heir, const LinkSort *sort,
                 const GPtrArray *occurrences)
{
  g_autoptr (GArray) links = list_links (records, twin, sort);
  g_autoptr (GArray) of_heir = list_links (records, heir, sort);

  for (guint i = links->len; i-- > 0;)
    {
      guint64 link = FIT_ID_AT (links, i);

      if (of_heir->len == 0)
        fit_records_append_reference (records, link,
                                      fit_sharing_find_association (records, link)->list, heir);
      if (of_heir->len == 0 || has_like (records, of_heir, link, sort))
        g_array_remove_index (links, i);
    }
  if (sort->is_inherited)
    link_occurrences (records, links, sort, occurrences);
}

/* Those in the attribute of @twin that @heir lacks. */
static GArray *
list_missing (FitRecords *records, guint64 twin, guint64 heir, const char *attribute)
{
  g_autoptr (FitStepRecord) of_twin = fit_records_get (records, twin);
  g_autoptr (FitStepRecord) of_heir = fit_records_get (records, heir);
  g_autoptr (GArray) known = fit_records_list_ids (records, of_heir, attribute);
  GArray *ids = fit_records_list_ids (records, of_twin, attribute);

  for (guint i = ids->len; i-- > 0;)
    if (fit_record_ids_contain (known, FIT_ID_AT (ids, i)))
      g_array_remove_index (ids, i);
  return ids;
}

/* No form shows these, so no value of theirs has been handed over. */
static void
hand_over_quantities (FitRecords *records, guint64 twin, guint64 heir, const GPtrArray *occurrences)
{
  g_autoptr (GArray) sets = list_missing (records, twin, heir, SETS);
  g_autoptr (GArray) ids = g_array_new (FALSE, FALSE, sizeof (guint64));

  for (guint i = 0; i < occurrences->len; i++)
    g_array_append_val (ids, ((FitTerminal *) occurrences->pdata[i])->record);
  for (guint i = 0; ids->len > 0 && i < sets->len; i++)
    if (fit_records_is_a (records, FIT_ID_AT (sets, i), "IfcElementQuantity"))
      {
        g_autoptr (GPtrArray) texts = fit_records_begin_rooted (records, FIT_ID_AT (ids, 0));

        fit_record_texts_take (texts, "RelatingPropertyDefinition",
                               fit_records_format_reference (FIT_ID_AT (sets, i)));
        fit_records_append_references (
            records, fit_records_add (records, "IfcRelDefinesByProperties", texts),
            "RelatedObjects", ids);
      }
}

gboolean
fit_type_merge_finish (FitDocument *document, FitTerminal *twin, FitTerminal *heir,
                       const GPtrArray *occurrences, GError **error)
{
  FitRecords *records = fit_document_get_records (document);
  g_autoptr (GArray) shapes = list_missing (records, twin->record, heir->record, SHAPES);

  if (!fit_edit_assign_type (document, occurrences, heir, error))
    return FALSE;
  for (FitRefSort sort = 0; sort < FIT_N_REF_SORTS; sort++)
    if (!fit_ref_edit_hand_over (document, sort, twin, heir, occurrences, error))
      return FALSE;
  /* The occurrences go on using them, mirrored as they may be. The heir's own stay first. */
  if (shapes->len > 0)
    fit_records_append_references (records, heir->record, SHAPES, shapes);
  for (gsize i = 0; i < G_N_ELEMENTS (link_sorts); i++)
    hand_over_links (records, twin->record, heir->record, &link_sorts[i], occurrences);
  hand_over_quantities (records, twin->record, heir->record, occurrences);
  return fit_type_edit_remove (document, twin, (const char *[]){ HEIR, heir->key, NULL }, error);
}

const char *
fit_type_merge_get_heir (const FitChange *removal)
{
  return fit_change_details_find ((const char *const *) removal->old_details, HEIR);
}

void
fit_type_merge_set_heir (FitChange *removal, const FitTerminal *heir)
{
  fit_change_details_take (&removal->old_details, HEIR, g_strdup (heir->key));
}
