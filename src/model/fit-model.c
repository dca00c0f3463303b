#include "model/fit-model.h"

#include <string.h>

#include "base/fit-error.h"
#include "base/fit-i18n.h"
#include "model/fit-global-id.h"
#include "step/fit-step-string.h"

/* With every keyword that an edit could write, the index never changes again, and models in several
 * threads can share it. */
static void
intern_entities (FitStepIndex *index, FitVersion version)
{
  g_autoptr (GList) names = fit_entity_list_names (version);

  for (const GList *link = names; link != NULL; link = link->next)
    {
      g_autofree char *keyword = g_ascii_strup (link->data, -1);

      fit_step_index_intern_keyword (index, keyword);
    }
}

FitModel *
fit_model_new (FitStepFile *file, FitVersion version)
{
  FitModel *self = g_new0 (FitModel, 1);

  intern_entities (file->index, version);
  self->store = fit_step_store_new (file);
  self->version = version;
  self->entities = g_ptr_array_new ();
  self->first_unsaved_id = fit_step_store_get_next_id (self->store);
  return self;
}

void
fit_model_free (FitModel *self)
{
  g_clear_error (&self->error);
  g_clear_pointer (&self->recalled.by_type, g_hash_table_unref);
  g_clear_pointer (&self->resources, g_hash_table_unref);
  g_clear_pointer (&self->project_units, g_hash_table_unref);
  g_clear_pointer (&self->type_sets, g_hash_table_unref);
  g_clear_pointer (&self->wholes, g_hash_table_unref);
  g_clear_pointer (&self->association_links, fit_step_links_free);
  g_clear_pointer (&self->property_links, fit_step_links_free);
  g_clear_pointer (&self->structure_links, fit_step_links_free);
  g_ptr_array_unref (self->entities);
  fit_step_store_free (self->store);
  g_free (self);
}

static const FitEntity *
entity_of_keyword (FitModel *self, guint keyword)
{
  const FitStepIndex *index = fit_step_store_get_file (self->store)->index;

  if (keyword == FIT_STEP_NO_KEYWORD)
    return NULL;
  while (self->entities->len <= keyword)
    g_ptr_array_add (self->entities,
                     (gpointer) fit_entity_find (
                         self->version, fit_step_index_get_keyword (index, self->entities->len)));
  return self->entities->pdata[keyword];
}

const FitEntity *
fit_model_get_entity (FitModel *self, guint64 id)
{
  return id != FIT_STEP_NO_ID
             ? entity_of_keyword (self, fit_step_store_get_keyword (self->store, id))
             : NULL;
}

gboolean
fit_model_is_a (FitModel *self, guint64 id, const char *entity)
{
  return fit_entity_is_a (fit_model_get_entity (self, id), entity);
}

FitStepRecord *
fit_model_get (FitModel *self, guint64 id)
{
  return id != FIT_STEP_NO_ID ? fit_step_store_get (self->store, id) : NULL;
}

FitStepRecord *
fit_model_get_as (FitModel *self, guint64 id, const char *entity)
{
  return fit_model_is_a (self, id, entity) ? fit_model_get (self, id) : NULL;
}

typedef struct
{
  FitModel *model;
  const char *const *entities;
} Selection;

static gboolean
is_selected (guint keyword, gpointer user_data)
{
  const Selection *selection = user_data;

  for (const char *const *name = selection->entities; *name != NULL; name++)
    if (fit_entity_is_a (entity_of_keyword (selection->model, keyword), *name))
      return TRUE;
  return FALSE;
}

GArray *
fit_model_select (FitModel *self, const char *const *entities)
{
  return fit_step_store_select (self->store, is_selected, &(Selection){ self, entities });
}

static int
find_attribute (FitModel *self, const FitStepRecord *record, const char *name)
{
  return record != NULL
             ? fit_entity_find_attribute (entity_of_keyword (self, record->keyword), name)
             : -1;
}

const FitStepValue *
fit_model_get_attribute (FitModel *self, const FitStepRecord *record, const char *name)
{
  int index = find_attribute (self, record, name);

  return index >= 0 ? fit_step_value_get_item (&record->arguments, index) : NULL;
}

char *
fit_model_dup_text (FitModel *self, const FitStepRecord *record, const char *name)
{
  return fit_step_store_decode (self->store, fit_model_get_attribute (self, record, name));
}

char *
fit_model_dup_enumeration (FitModel *self, const FitStepRecord *record, const char *name)
{
  return fit_step_value_dup_name (
      fit_step_value_unwrap (fit_model_get_attribute (self, record, name)));
}

guint64
fit_model_get_id (FitModel *self, const FitStepRecord *record, const char *name)
{
  return fit_step_value_get_id (fit_model_get_attribute (self, record, name));
}

GArray *
fit_model_list_ids (FitModel *self, const FitStepRecord *record, const char *name)
{
  return fit_step_value_list_ids (fit_model_get_attribute (self, record, name));
}

gboolean
fit_model_get_number (FitModel *self, const FitStepRecord *record, const char *name, double *number)
{
  const FitStepValue *value = fit_step_value_unwrap (fit_model_get_attribute (self, record, name));

  if (!fit_step_value_is (value, FIT_STEP_NUMBER))
    return FALSE;
  *number = value->number;
  return TRUE;
}

static gboolean
is_structure (guint keyword, gpointer self)
{
  static const char *const entities[] = {
    "IfcRelDefinesByType",
    "IfcRelContainedInSpatialStructure",
    "IfcRelAggregates",
    "IfcRelNests",
    NULL,
  };

  return is_selected (keyword, &(Selection){ self, entities });
}

GArray *
fit_model_find_structure_referrers (FitModel *self, guint64 id)
{
  if (self->structure_links == NULL)
    self->structure_links = fit_step_links_new (self->store, is_structure, self);
  return fit_step_links_find_referrers (self->structure_links, id);
}

static gboolean
is_association (guint keyword, gpointer self)
{
  static const char *const entities[] = {
    "IfcRelAssociatesMaterial",
    "IfcRelAssociatesClassification",
    "IfcExternalReferenceRelationship",
    "IfcMaterialClassificationRelationship",
    "IfcRelAssignsToGroup",
    "IfcRelVoidsElement",
    "IfcRelFillsElement",
    "IfcMaterialProperties",
    "IfcProfileProperties",
    NULL,
  };

  return is_selected (keyword, &(Selection){ self, entities });
}

GArray *
fit_model_find_association_referrers (FitModel *self, guint64 id)
{
  if (self->association_links == NULL)
    self->association_links = fit_step_links_new (self->store, is_association, self);
  return fit_step_links_find_referrers (self->association_links, id);
}

/* A record that the version does not know could refer to anything. */
static gboolean
may_refer_to_properties (guint keyword, gpointer self)
{
  const FitEntity *entity = entity_of_keyword (self, keyword);

  return entity == NULL || fit_entity_refers_to_properties (entity);
}

GArray *
fit_model_find_property_referrers (FitModel *self, guint64 id)
{
  if (self->property_links == NULL)
    self->property_links = fit_step_links_new (self->store, may_refer_to_properties, self);
  return fit_step_links_find_referrers (self->property_links, id);
}

gboolean
fit_ids_contain (const GArray *ids, guint64 id)
{
  for (guint i = 0; i < ids->len; i++)
    if (FIT_ID_AT (ids, i) == id)
      return TRUE;
  return FALSE;
}

GPtrArray *
fit_attribute_texts_new (void)
{
  return g_ptr_array_new_with_free_func (g_free);
}

void
fit_attribute_texts_take (GPtrArray *texts, const char *name, char *text)
{
  g_ptr_array_add (texts, g_strdup (name));
  g_ptr_array_add (texts, text);
}

char *
fit_reference_text (guint64 id)
{
  return id != FIT_STEP_NO_ID ? g_strdup_printf ("#%" G_GUINT64_FORMAT, id) : g_strdup ("$");
}

char *
fit_string_text (const char *text)
{
  GString *out = g_string_new (text == NULL ? "$" : "");

  if (text != NULL)
    fit_step_append_string (out, text);
  return g_string_free (out, FALSE);
}

static char *
make_body (FitModel *self, const char *entity_name, const GPtrArray *texts)
{
  const FitEntity *entity = fit_entity_find (self->version, entity_name);
  guint n_attributes = fit_entity_count_attributes (entity);
  g_autofree const char **attributes = g_new0 (const char *, n_attributes + 1);
  GString *body = g_string_ascii_up (g_string_new (entity_name));

  for (guint i = 0; i < texts->len; i += 2)
    {
      int index = fit_entity_find_attribute (entity, texts->pdata[i]);

      if (index >= 0)
        attributes[index] = texts->pdata[i + 1];
    }
  for (guint i = 0; i < n_attributes; i++)
    g_string_append (g_string_append_c (body, i == 0 ? '(' : ','),
                     attributes[i] != NULL ? attributes[i] : "$");
  return g_string_free (g_string_append_c (body, ')'), FALSE);
}

static void
refuse_damaged (FitModel *self, guint64 id)
{
  if (self->error == NULL)
    fit_fail (&self->error, FIT_ERROR_FORMAT,
              _ ("The edit would change record #%lu, which is damaged or has the same number as "
                 "another. Export the model again."),
              (gulong) id);
}

/* Takes @text. */
static void
write_record (FitModel *self, guint64 id, char *text)
{
  if (fit_step_store_is_ambiguous (self->store, id))
    refuse_damaged (self, id);
  else
    fit_step_store_replace (self->store, id, text);
  g_free (text);
}

guint64
fit_model_add (FitModel *self, const char *entity, const GPtrArray *texts)
{
  g_autofree char *body = make_body (self, entity, texts);

  return fit_step_store_add (self->store, body);
}

void
fit_model_set_body (FitModel *self, guint64 id, const char *body)
{
  write_record (self, id, g_strdup_printf ("#%" G_GUINT64_FORMAT "=%s;", id, body));
}

void
fit_model_recreate (FitModel *self, guint64 id, const char *entity, const GPtrArray *texts)
{
  g_autofree char *body = make_body (self, entity, texts);

  fit_model_set_body (self, id, body);
}

static char *
fresh_global_id_text (void)
{
  g_autofree char *global_id = fit_global_id_new ();

  return fit_string_text (global_id);
}

GPtrArray *
fit_model_begin_rooted (FitModel *self, guint64 like)
{
  g_autoptr (FitStepRecord) record = fit_model_get (self, like);
  GPtrArray *texts = fit_attribute_texts_new ();
  guint64 history = fit_model_get_id (self, record, "OwnerHistory");

  if (!fit_model_is_a (self, history, "IfcOwnerHistory"))
    history = FIT_STEP_NO_ID;
  /* IFC2X3 requires one, even where the object's own is missing. */
  if (history == FIT_STEP_NO_ID && self->version == FIT_IFC2X3)
    {
      g_autoptr (GArray) all = fit_model_select (self, (const char *[]){ "IfcOwnerHistory", NULL });

      history = all->len > 0 ? FIT_ID_AT (all, 0) : FIT_STEP_NO_ID;
    }
  fit_attribute_texts_take (texts, "GlobalId", fresh_global_id_text ());
  fit_attribute_texts_take (texts, "OwnerHistory", fit_reference_text (history));
  return texts;
}

/* New records are plain: one line, no comments, and strings in ASCII. */
static void
append_plain (FitModel *self, GString *out, const FitStepValue *value)
{
  g_autofree char *text = NULL;

  switch (value->kind)
    {
    case FIT_STEP_STRING:
      text = fit_step_store_decode (self->store, value);
      fit_step_append_string (out, text);
      break;
    case FIT_STEP_LIST:
    case FIT_STEP_TYPED:
      text = fit_step_value_dup_name (value);
      g_string_append_c (g_string_append (out, text != NULL ? text : ""), '(');
      for (guint i = 0; i < value->n_items; i++)
        append_plain (self, g_string_append (out, i > 0 ? "," : ""), &value->items[i]);
      g_string_append_c (out, ')');
      break;
    default:
      text = fit_step_value_dup_source (value);
      g_string_append (out, text);
    }
}

char *
fit_model_dup_body (FitModel *self, guint64 id)
{
  g_autoptr (FitStepRecord) record = fit_model_get (self, id);
  GString *body;

  if (record == NULL)
    return NULL;
  body = g_string_new (
      fit_step_index_get_keyword (fit_step_store_get_file (self->store)->index, record->keyword));
  append_plain (self, body, &record->arguments);
  return g_string_free (body, FALSE);
}

guint64
fit_model_copy (FitModel *self, guint64 id)
{
  g_autofree char *body = fit_model_dup_body (self, id);
  guint64 copy;

  if (body == NULL)
    {
      refuse_damaged (self, id);
      return FIT_STEP_NO_ID;
    }
  copy = fit_step_store_add (self->store, body);
  if (fit_model_is_a (self, copy, "IfcRoot"))
    fit_model_set_attribute (self, copy, "GlobalId", fresh_global_id_text ());
  return copy;
}

void
fit_model_delete (FitModel *self, guint64 id)
{
  write_record (self, id, g_strdup (""));
}

/* The attribute of a record that is about to change, or NULL after noting the damage. */
static const FitStepValue *
get_for_writing (FitModel *self, guint64 id, const FitStepRecord *record, const char *name)
{
  const FitStepValue *value = fit_model_get_attribute (self, record, name);

  if (value == NULL)
    refuse_damaged (self, id);
  return value;
}

void
fit_model_set_attribute (FitModel *self, guint64 id, const char *name, char *text)
{
  g_autoptr (FitStepRecord) record = fit_model_get (self, id);
  const FitStepValue *value = get_for_writing (self, id, record, name);

  if (value != NULL)
    write_record (self, id, fit_step_record_replace (record, value, text));
  g_free (text);
}

void
fit_model_append_reference (FitModel *self, guint64 id, const char *name, guint64 target)
{
  g_autoptr (FitStepRecord) record = fit_model_get (self, id);
  const FitStepValue *list = fit_step_value_unwrap (get_for_writing (self, id, record, name));
  g_autofree char *text = fit_reference_text (target);

  if (fit_step_value_is (list, FIT_STEP_LIST))
    write_record (self, id, fit_step_record_append_item (record, list, text));
  else if (fit_step_value_is (list, FIT_STEP_REFERENCE))
    fit_model_set_attribute (self, id, name,
                             g_strdup_printf ("(#%" G_GUINT64_FORMAT ",%s)", list->id, text));
  else
    fit_model_set_attribute (self, id, name, g_strdup_printf ("(%s)", text));
}

/* The reference to @target in @value, and the list that it is an item of, if any. */
static const FitStepValue *
find_reference (const FitStepValue *value, guint64 target, const FitStepValue **list)
{
  if (fit_step_value_get_id (value) == target)
    return value;
  for (guint i = 0; value != NULL && i < value->n_items; i++)
    {
      const FitStepValue *found = find_reference (&value->items[i], target, list);

      if (found != NULL && *list == NULL)
        *list = value;
      if (found != NULL)
        return found;
    }
  return NULL;
}

gboolean
fit_model_remove_reference (FitModel *self, guint64 id, const char *name, guint64 target)
{
  while (self->error == NULL)
    {
      g_autoptr (FitStepRecord) record = fit_model_get (self, id);
      const FitStepValue *value = get_for_writing (self, id, record, name);
      const FitStepValue *list = NULL;
      const FitStepValue *found = find_reference (value, target, &list);

      if (found == NULL)
        return !fit_step_value_is (value, FIT_STEP_UNSET);
      if (list == NULL || list->n_items == 1)
        write_record (self, id, fit_step_record_replace (record, value, "$"));
      else
        write_record (self, id, fit_step_record_remove_item (record, list, found - list->items));
    }
  return TRUE;
}

void
fit_model_replace_reference (FitModel *self, guint64 id, const char *name, guint64 old_target,
                             guint64 new_target)
{
  g_autofree char *text = fit_reference_text (new_target);

  while (self->error == NULL && old_target != new_target)
    {
      g_autoptr (FitStepRecord) record = fit_model_get (self, id);
      const FitStepValue *list = NULL;
      const FitStepValue *found =
          find_reference (get_for_writing (self, id, record, name), old_target, &list);

      if (found == NULL)
        return;
      write_record (self, id, fit_step_record_replace (record, found, text));
    }
}
