#include "model/form/fit-property-fields.h"

#include "ifc/fit-file-units.h"
#include "model/document/fit-change-meaning.h"
#include "model/document/fit-document-requirements.h"
#include "model/form/fit-demand.h"
#include "model/form/fit-fact.h"
#include "model/form/fit-form-cache.h"
#include "model/form/fit-set-writer.h"
#include "schema/fit-labels.h"
#include "schema/fit-value-conform.h"

typedef struct
{
  FitRecords *records;
  FitForm *form;
  const FitKeyScope *scope; /* NULL for a whole form */
  const FitFact *fact;      /* without a scope, the only one that is wanted; or NULL */
  FitFormCache *cache;
} Builder;

static int
rank (const FitStoredProperty *property, const FitPropertyTemplate *definition)
{
  g_autoptr (FitValue) understood = NULL;

  if (property->value == NULL || property->is_placeholder)
    return property->value == NULL ? -1 : 0;
  if (definition == NULL)
    return 1;
  understood = fit_value_conform_shared (property->value, &definition->spec);
  if (understood == NULL)
    return 1;
  return property->kind == definition->spec.kind && property->types[0] == definition->spec.type ? 3
                                                                                                : 2;
}

const FitStoredProperty *
fit_property_fields_choose_shown (const GPtrArray *instances, const FitPropertyTemplate *definition)
{
  const FitStoredProperty *shown = NULL;

  for (guint i = 0; i < instances->len; i++)
    if (shown == NULL || rank (instances->pdata[i], definition) >= rank (shown, definition))
      shown = instances->pdata[i];
  return shown;
}

static gboolean
is_wanted (const Builder *builder, const char *key)
{
  if (builder->fact != NULL)
    return fit_fact_of_key (key) == builder->fact;
  return builder->scope == NULL || g_str_equal (builder->scope->key, key);
}

/* A period may have its unit in another property. */
static gboolean
wants_property (const Builder *builder, const FitStoredProperty *property)
{
  const FitFactPlace *place = property->names->place;

  if (builder->fact == NULL)
    return is_wanted (builder, property->key);
  return (place != NULL && place->fact == builder->fact) ||
         (property->names->built_in == NULL && builder->fact->definitions[FIT_IFC4] != NULL &&
          builder->fact->definitions[FIT_IFC4]->spec.is_period);
}

static void
note_set (Builder *builder, FitSetEntry *set, guint64 id, gboolean is_own)
{
  guint64 *first = &fit_form_cache_use_set (builder->cache, set)->ids[is_own];

  if (*first == FIT_STEP_NO_ID)
    {
      *first = id;
      return;
    }
  g_hash_table_add (builder->cache->twice_sets, FIT_STEP_ID_KEY (*first));
  g_hash_table_add (builder->cache->twice_sets, FIT_STEP_ID_KEY (id));
}

static void
gather (Builder *builder, const GPtrArray *properties, gboolean are_own)
{
  guint64 set = FIT_STEP_NO_ID;

  for (guint i = 0; properties != NULL && i < properties->len; i++)
    {
      FitStoredProperty *property = properties->pdata[i];
      const FitNamesEntry *entry = fit_form_cache_find_names (builder->cache, property->names);
      FitKeyEntry *key;

      if (property->set != set)
        note_set (builder, entry->set, property->set, are_own);
      set = property->set;
      if (!wants_property (builder, property))
        continue;
      key = fit_form_cache_use_key (builder->cache, entry->key);
      g_ptr_array_add (are_own ? key->own : key->inherited, property);
    }
}

static gboolean
has_plain_number (const FitValue *value, const FitValueSpec *spec)
{
  for (guint i = 0; i < value->n_items; i++)
    {
      const FitDataType *type = value->items[i].type;

      if (type != NULL && fit_data_type_is_numeric (type) && type->quantity == NULL &&
          (spec->is_period || fit_value_spec_get_item_type (spec, i)->quantity != NULL))
        return TRUE;
    }
  return FALSE;
}

static gboolean
has_types_of (const FitValue *value, const FitValueSpec *spec)
{
  for (guint i = 0; i < value->n_items; i++)
    {
      const FitDataType *type = value->items[i].type;
      const FitDataType *wanted = fit_value_spec_get_item_type (spec, i);

      if (type != NULL && type != wanted &&
          !(type->is_entity && g_strcmp0 (type->created_entity, wanted->created_entity) == 0))
        return FALSE;
    }
  return value->kind == spec->kind;
}

/* In the field's own terms where it can be understood, and as it stands where not. */
static FitValue *
understand (const FitField *field, const FitStoredProperty *property, guint *irregularities)
{
  const FitValue *value = property != NULL ? property->value : NULL;
  FitValue *understood;

  *irregularities = 0;
  if (value == NULL || (field->definition == NULL && property->is_read_only))
    return fit_value_share (value);

  understood = fit_value_conform_shared (value, &field->spec);
  if (field->definition != NULL && !has_types_of (value, &field->spec))
    *irregularities |= FIT_IRREGULAR_KIND;
  if (understood != NULL)
    return understood;
  *irregularities |=
      FIT_IRREGULAR_VALUE | (has_plain_number (value, &field->spec) ? FIT_IRREGULAR_NO_UNIT : 0);
  return fit_value_share (value);
}

/* The instance whose value shows, or else whichever there is. */
static const FitStoredProperty *
choose_source (const FitStoredProperty *own, const FitStoredProperty *inherited)
{
  if (own == NULL || inherited == NULL)
    return own != NULL ? own : inherited;
  return own->value != NULL && rank (own, NULL) >= rank (inherited, NULL) ? own : inherited;
}

static void
fill (Builder *builder, FitField *field, const FitKeyEntry *slot)
{
  const FitStoredProperty *own = fit_property_fields_choose_shown (slot->own, field->definition);
  const FitStoredProperty *inherited =
      fit_property_fields_choose_shown (slot->inherited, field->definition);
  const FitStoredProperty *source = choose_source (own, inherited);
  guint ignored;

  if (source->is_long_time && field->spec.type == fit_data_type_find ("IfcTimeMeasure"))
    field->spec.is_period = TRUE;
  field->value = understand (field, source, &field->irregularities);
  if (field->irregularities & FIT_IRREGULAR_NO_UNIT &&
      fit_file_units_disagree (builder->records, field->spec.type->quantity))
    field->irregularities |= FIT_IRREGULAR_UNITS_DIFFER;
  field->type_value = source == inherited ? fit_value_share (field->value)
                                          : understand (field, inherited, &ignored);
  field->is_stored = own != NULL;
  field->stored_record = own != NULL ? own->record : FIT_STEP_NO_ID;
  field->stored_value = own != NULL ? fit_value_share (own->value) : NULL;
  if (field->value != NULL)
    field->origin = source == own ? FIT_ORIGIN_OWN : FIT_ORIGIN_TYPE;
  if ((source == own ? slot->own : slot->inherited)->len > 1 ||
      (field->definition != NULL &&
       g_hash_table_contains (builder->cache->twice_sets, FIT_STEP_ID_KEY (source->set))))
    field->irregularities |= FIT_IRREGULAR_TWICE;

  field->is_placeholder = source->is_placeholder;
  field->description = g_strdup (source->description);
  field->unit_name = g_strdup (source->unit_name);
  field->is_read_only = field->definition == NULL && source->is_read_only;
  /* An override goes under the type's name, or other programs would not take it for one. */
  if (own != NULL)
    source = own;
  if (fit_field_rename (field, source->set_name, (const char *const *) source->path))
    field->irregularities |= FIT_IRREGULAR_OTHER_NAME;
}

static FitSetEntry *
show_set (Builder *builder, FitSetEntry *set)
{
  if (!fit_form_cache_use_set (builder->cache, set)->is_shown)
    g_ptr_array_add (builder->cache->sets, set);
  set->is_shown = TRUE;
  return set;
}

/* A field that has only the type's properties is the same for each terminal of that type. */
static gboolean
is_current (const Builder *builder, const FitKeptField *kept, const FitKeyEntry *key)
{
  return kept->type_turn == builder->cache->type_turn && key->own->len == 0;
}

/* Takes @blank. */
static void
fill_and_keep (Builder *builder, FitKeptField *kept, const FitKeyEntry *key, FitField *blank)
{
  fill (builder, blank, key);
  g_clear_pointer (&kept->field, fit_field_free);
  *kept = (FitKeptField){ blank, key->own->len == 0 ? builder->cache->type_turn : 0 };
}

static void
show_field (FitSetEntry *set, FitKeyEntry *key, FitField *field)
{
  g_ptr_array_add (set->fields, field);
  set->has_own |= key->own->len > 0;
  if (key->shown == NULL)
    key->shown = field;
}

static void
add_standard_section (Builder *builder, FitTemplateEntry *template, gboolean applies)
{
  FitPropertyEntry *properties = fit_form_cache_get_properties (builder->cache, template);
  FitSetEntry *set = show_set (builder, template->set);

  set->definition = template->definition;
  set->applies = applies;
  for (guint i = 0; i < template->definition->properties->len; i++)
    {
      FitPropertyEntry *entry = &properties[i];
      FitKeyEntry *key = entry->key;

      if (builder->fact != NULL ? key->fact != builder->fact : !is_wanted (builder, key->key))
        continue;
      if (key->turn != builder->cache->turn)
        {
          g_ptr_array_add (set->fields, entry->blank);
          continue;
        }
      if (!is_current (builder, &entry->filled, key))
        fill_and_keep (builder, &entry->filled, key, fit_field_copy (entry->blank));
      show_field (set, key, entry->filled.field);
    }
}

static gboolean
meets_condition (const Builder *builder, const FitTemplateEntry *template)
{
  const FitKeyEntry *key = template->condition;
  const FitField *field = key != NULL && key->turn == builder->cache->turn ? key->shown : NULL;

  for (guint i = 0; field != NULL && field->value != NULL && i < field->value->n_items; i++)
    if (g_strcmp0 (field->value->items[i].text, template->definition->condition_choice) == 0)
      return TRUE;
  return key == NULL;
}

static gboolean
set_applies (const Builder *builder, const FitTemplateEntry *template, const char *kind)
{
  const FitTerminal *terminal = builder->form->terminal;

  return fit_set_template_is_for (template->definition, terminal->family, kind) &&
         (!template->definition->is_for_occurrences || terminal->role != FIT_ROLE_TYPE) &&
         meets_condition (builder, template);
}

static gboolean
is_in_scope (const Builder *builder, const FitSetTemplate *set)
{
  if (builder->fact != NULL)
    return set->own != NULL || g_str_equal (set->name, builder->fact->set_name);
  return builder->scope == NULL || fit_key_scope_has_set (builder->scope, set->name);
}

static void
add_standard_sections (Builder *builder, gboolean with_all_sets)
{
  FitFormCache *cache = builder->cache;
  FitTemplateEntry *end = cache->templates + cache->catalogue->len;
  const char *kind = fit_terminal_get_kind (builder->form->terminal);

  for (FitTemplateEntry *entry = cache->templates; entry < end; entry++)
    if (is_in_scope (builder, entry->definition) && set_applies (builder, entry, kind))
      add_standard_section (builder, entry, TRUE);

  /* One that is in use and not shown yet is in the file. */
  for (FitTemplateEntry *entry = cache->templates; entry < end; entry++)
    if ((entry->set->turn == cache->turn ? !entry->set->is_shown : with_all_sets) &&
        is_in_scope (builder, entry->definition))
      add_standard_section (builder, entry, FALSE);
}

static FitValueSpec
make_spec (FitValueKind kind, const FitDataType *type, const FitDataType *second_type)
{
  const char *fallback =
      kind == FIT_VALUE_BOUNDED || kind == FIT_VALUE_TABLE ? "IfcReal" : "IfcLabel";
  FitValueSpec spec = { .kind = kind, .type = type };

  if (kind == FIT_VALUE_BOUNDED && type == NULL)
    spec.type = second_type;
  if (spec.type == NULL)
    spec.type =
        fit_data_type_find (kind == FIT_VALUE_REFERENCE ? "IfcDocumentReference" : fallback);
  if (kind == FIT_VALUE_TABLE)
    spec.second_type = second_type != NULL ? second_type : fit_data_type_find (fallback);
  spec.is_period = spec.type->form == FIT_FORM_DURATION;
  return spec;
}

static FitField *
make_other_field (const FitKeyEntry *key)
{
  const FitStoredProperty *source =
      choose_source (fit_property_fields_choose_shown (key->own, NULL),
                     fit_property_fields_choose_shown (key->inherited, NULL));
  FitValueSpec spec = make_spec (source->kind, source->types[0], source->types[1]);
  FitField *field = fit_field_new_named (FIT_FIELD_PROPERTY, source->names, &spec);

  field->spec.choices = field->own_choices = fit_value_share (source->choices);
  return field;
}

/* In the order of the file, with the type's first. */
static void
add_other_fields (Builder *builder)
{
  FitFormCache *cache = builder->cache;

  for (guint i = 0; i < cache->keys->len; i++)
    {
      FitKeyEntry *key = cache->keys->pdata[i];

      if (key->shown != NULL)
        continue;
      if (!is_current (builder, &key->other, key))
        fill_and_keep (builder, &key->other, key, make_other_field (key));
      show_field (
          show_set (builder, fit_form_cache_find_names (cache, key->other.field->names)->set), key,
          key->other.field);
    }
}

/* A cleared property is gone from the file, but its field stays until the next save. */
static void
add_cleared_fields (Builder *builder, const GPtrArray *changes)
{
  for (guint i = 0; changes != NULL && i < changes->len; i++)
    {
      const FitChange *change = changes->pdata[i];
      const FitValue *old = change->old_value;
      FitValueSpec spec;

      if (change->sort != FIT_FIELD_PROPERTY || old == NULL ||
          !is_wanted (builder, change->field_key) ||
          fit_form_find (builder->form, change->field_key) != NULL)
        continue;
      spec = fit_change_get_own_spec (old);
      g_ptr_array_add (fit_form_claim_section (builder->form, change->set_name)->fields,
                       fit_field_new (FIT_FIELD_PROPERTY, change->set_name,
                                      (const char *const *) change->path, &spec));
    }
}

static void
add_demanded_fields (Builder *builder, const GPtrArray *demands)
{
  for (guint i = 0; i < demands->len; i++)
    {
      const FitDemand *demand = demands->pdata[i];
      FitField *field;

      if (!is_wanted (builder, demand->field->key))
        continue;
      field = fit_form_claim_field (builder->form, demand->field->key);
      if (field == NULL)
        {
          field =
              fit_demand_make_field (demand, builder->records->version, builder->form->terminal);
          if (field == NULL)
            continue;
          g_ptr_array_add (fit_form_claim_section (builder->form, field->set_name)->fields, field);
        }
      fit_demand_apply (demand, field);
    }
}

static void
build (FitDocument *document, FitForm *form, gboolean with_all_sets, const FitKeyScope *scope,
       const FitFact *fact)
{
  const FitTerminal *terminal = form->terminal;
  FitRecords *records = fit_document_get_records (document);
  g_autoptr (GPtrArray) own = fit_properties_read_in_scope (records, terminal->record, scope);
  FitRequirements *requirements = fit_document_get_requirements (document);
  Builder builder = { records, form, scope, fact, fit_form_cache_begin (records, terminal->type) };

  gather (&builder, builder.cache->inherited, FALSE);
  gather (&builder, own, TRUE);
  add_standard_sections (&builder, with_all_sets);
  add_other_fields (&builder);
  fit_form_cache_finish (builder.cache, form);
  if (requirements != NULL)
    {
      g_autoptr (GPtrArray) demands = requirements->list_fields (requirements, document, terminal);

      add_demanded_fields (&builder, demands);
    }
  add_cleared_fields (&builder, fit_change_set_list_for (
                                    fit_document_get_unsaved_changes (document), terminal->key));
}

/* A set that depends on another field, such as a shape, takes the whole form. */
static gboolean
can_read_alone (FitVersion version, const FitKeyScope *scope)
{
  const GPtrArray *sets = fit_catalogue_get_sets (version);

  for (guint i = 0; i < sets->len; i++)
    {
      const FitSetTemplate *set = sets->pdata[i];

      if (set->condition_concept != NULL && fit_key_scope_has_set (scope, set->name))
        return FALSE;
    }
  return TRUE;
}

static void
read_properties (FitDocument *document, FitForm *form, const char *key, gboolean with_all_sets)
{
  FitKeyScope scope = key != NULL ? fit_key_scope_make (key) : (FitKeyScope){ 0 };
  /* Any set may have a place of a fact. */
  const FitFact *fact = key != NULL ? fit_fact_table_find_by_key (key) : NULL;
  gboolean is_alone =
      key != NULL && fact == NULL && can_read_alone (fit_document_get_version (document), &scope);

  build (document, form, with_all_sets, is_alone ? &scope : NULL, fact);
  if (key == NULL || fact != NULL)
    fit_fact_join (document, form, fact);
}

/* A fact's home is called what the fact is, and so is each place of one that has no field. */
static const char *
get_concept (const FitField *field)
{
  const FitFactPlace *place = field->names != NULL ? field->names->place : NULL;

  return field->spec.concept_name == NULL && place != NULL &&
                 (place->is_home || place->fact->definitions[FIT_IFC4] == NULL)
             ? place->fact->concept_name
             : field->spec.concept_name;
}

static const char *
get_label (const FitField *field, const FitLanguage *language)
{
  return fit_label_property (get_concept (field), language);
}

static const char *
get_help (const FitField *field, const FitLanguage *language)
{
  return fit_label_help (get_concept (field), language);
}

static void
write_field (FitDocument *document, const FitTerminal *terminal, const FitFieldEdit *edit,
             FitChange *change)
{
  fit_set_writer_write (fit_document_get_records (document), terminal, edit, change);
}

const FitFieldSortInfo fit_property_fields = {
  .operation_name = "set-property",
  .is_in_set = TRUE,
  .is_inherited = TRUE,
  .get_label = get_label,
  .get_help = get_help,
  .read = read_properties,
  .write = write_field,
};
