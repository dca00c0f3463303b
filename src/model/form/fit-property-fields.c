#include "model/form/fit-property-fields.h"

#include "ifc/fit-file-units.h"
#include "model/document/fit-change-meaning.h"
#include "model/document/fit-document-requirements.h"
#include "model/form/fit-demand.h"
#include "model/form/fit-fact.h"
#include "model/form/fit-set-writer.h"
#include "schema/fit-labels.h"
#include "schema/fit-value-conform.h"

/* One property, on the terminal itself and on its type. */
typedef struct
{
  GPtrArray *own; /* FitStoredProperty, of which there is seldom more than one */
  GPtrArray *inherited;
  gboolean is_shown;
} Slot;

typedef struct
{
  FitRecords *records;
  FitForm *form;
  const FitKeyScope *scope; /* NULL for a whole form */
  const FitFact *fact;      /* without a scope, the only one that is wanted; or NULL */
  Slot *slots;
  guint n_slots;
  GHashTable *slots_by_key;
  GHashTable *sections;     /* by name */
  GHashTable *set_names[2]; /* of the type's sets, and of its own → their first FitStoredProperty */
  GHashTable *repeated_sets; /* the ids of sets that have a namesake on the same object */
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

/* @property is the first of its set. */
static void
note_set (Builder *builder, FitStoredProperty *property, GHashTable *first_of_name)
{
  const FitStoredProperty *first = g_hash_table_lookup (first_of_name, property->set_name);

  if (first == NULL)
    {
      g_hash_table_insert (first_of_name, property->set_name, property);
      return;
    }
  g_hash_table_add (builder->repeated_sets, FIT_STEP_ID_KEY (first->set));
  g_hash_table_add (builder->repeated_sets, FIT_STEP_ID_KEY (property->set));
}

static void
gather (Builder *builder, const GPtrArray *properties, gboolean are_own)
{
  guint64 set = FIT_STEP_NO_ID;

  for (guint i = 0; i < properties->len; i++)
    {
      FitStoredProperty *property = properties->pdata[i];
      Slot *slot;

      if (property->set != set)
        note_set (builder, property, builder->set_names[are_own]);
      set = property->set;
      if (!wants_property (builder, property))
        continue;
      slot = g_hash_table_lookup (builder->slots_by_key, property->key);
      if (slot == NULL)
        {
          slot = &builder->slots[builder->n_slots++];
          *slot = (Slot){ g_ptr_array_new (), g_ptr_array_new () };
          g_hash_table_insert (builder->slots_by_key, property->key, slot);
        }
      g_ptr_array_add (are_own ? slot->own : slot->inherited, property);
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
fill (Builder *builder, FitField *field, Slot *slot)
{
  const FitStoredProperty *own = fit_property_fields_choose_shown (slot->own, field->definition);
  const FitStoredProperty *inherited =
      fit_property_fields_choose_shown (slot->inherited, field->definition);
  const FitStoredProperty *source = choose_source (own, inherited);
  guint ignored;

  slot->is_shown = TRUE;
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
       g_hash_table_contains (builder->repeated_sets, FIT_STEP_ID_KEY (source->set))))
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

static FitSection *
get_section (Builder *builder, const char *name)
{
  FitSection *section = g_hash_table_lookup (builder->sections, name);

  if (section != NULL)
    return section;
  section =
      fit_section_new (name, g_ptr_array_new_with_free_func ((GDestroyNotify) fit_field_free));
  g_ptr_array_add (builder->form->sections, section);
  g_hash_table_insert (builder->sections, section->name, section);
  return section;
}

static void
add_standard_section (Builder *builder, const FitSetTemplate *set, gboolean applies)
{
  FitSection *section = get_section (builder, set->name);

  section->definition = set;
  section->applies = applies;
  for (guint i = 0; i < set->properties->len; i++)
    {
      const FitPropertyTemplate *definition = set->properties->pdata[i];
      FitField *field;
      Slot *slot;

      if (!is_wanted (builder, definition->key))
        continue;
      field = fit_field_new_from_template (definition);
      slot = g_hash_table_lookup (builder->slots_by_key, field->key);

      if (slot != NULL)
        fill (builder, field, slot);
      g_ptr_array_add (section->fields, field);
    }
}

static gboolean
meets_condition (const FitForm *form, const FitSetTemplate *set)
{
  const FitField *field =
      set->condition_concept != NULL ? fit_form_find (form, set->condition_concept) : NULL;

  for (guint i = 0; field != NULL && field->value != NULL && i < field->value->n_items; i++)
    if (g_strcmp0 (field->value->items[i].text, set->condition_choice) == 0)
      return TRUE;
  return set->condition_concept == NULL;
}

static gboolean
set_applies (const FitForm *form, const FitSetTemplate *set)
{
  const FitTerminal *terminal = form->terminal;

  return fit_set_template_is_for (set, terminal->family, fit_terminal_get_kind (terminal)) &&
         (!set->is_for_occurrences || terminal->role != FIT_ROLE_TYPE) &&
         meets_condition (form, set);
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
  const GPtrArray *sets = fit_catalogue_get_sets (builder->records->version);

  for (guint i = 0; i < sets->len; i++)
    if (is_in_scope (builder, sets->pdata[i]) && set_applies (builder->form, sets->pdata[i]))
      add_standard_section (builder, sets->pdata[i], TRUE);

  for (guint i = 0; i < sets->len; i++)
    {
      const FitSetTemplate *set = sets->pdata[i];

      if (is_in_scope (builder, set) && !g_hash_table_contains (builder->sections, set->name) &&
          (with_all_sets || g_hash_table_contains (builder->set_names[0], set->name) ||
           g_hash_table_contains (builder->set_names[1], set->name)))
        add_standard_section (builder, set, FALSE);
    }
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

/* The slots are in the order of the file, with the type's first. */
static void
add_other_fields (Builder *builder)
{
  for (guint i = 0; i < builder->n_slots; i++)
    {
      Slot *slot = &builder->slots[i];
      const FitStoredProperty *source;
      FitValueSpec spec;
      FitField *field;

      if (slot->is_shown)
        continue;
      source = choose_source (fit_property_fields_choose_shown (slot->own, NULL),
                              fit_property_fields_choose_shown (slot->inherited, NULL));
      spec = make_spec (source->kind, source->types[0], source->types[1]);
      field = fit_field_new_named (FIT_FIELD_PROPERTY, source->names, &spec);
      field->spec.choices = field->own_choices = fit_value_share (source->choices);
      fill (builder, field, slot);
      g_ptr_array_add (get_section (builder, field->set_name)->fields, field);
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
      g_ptr_array_add (get_section (builder, change->set_name)->fields,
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
      field = fit_form_find (builder->form, demand->field->key);

      if (field == NULL)
        {
          field =
              fit_demand_make_field (demand, builder->records->version, builder->form->terminal);
          if (field == NULL)
            continue;
          g_ptr_array_add (get_section (builder, field->set_name)->fields, field);
        }
      fit_demand_apply (demand, field);
    }
}

static void
builder_clear (Builder *builder)
{
  for (guint i = 0; i < builder->n_slots; i++)
    {
      g_ptr_array_unref (builder->slots[i].own);
      g_ptr_array_unref (builder->slots[i].inherited);
    }
  g_free (builder->slots);
  g_hash_table_unref (builder->slots_by_key);
  g_hash_table_unref (builder->sections);
  g_hash_table_unref (builder->set_names[0]);
  g_hash_table_unref (builder->set_names[1]);
  g_hash_table_unref (builder->repeated_sets);
}

static void
build (FitDocument *document, FitForm *form, gboolean with_all_sets, const FitKeyScope *scope,
       const FitFact *fact)
{
  const FitTerminal *terminal = form->terminal;
  FitRecords *records = fit_document_get_records (document);
  g_autoptr (GPtrArray) own = fit_properties_read_in_scope (records, terminal->record, scope);
  g_autoptr (GPtrArray) inherited = terminal->type != NULL
                                        ? fit_properties_recall (records, terminal->type->record)
                                        : g_ptr_array_new ();
  FitRequirements *requirements = fit_document_get_requirements (document);
  Builder builder = {
    .records = records,
    .form = form,
    .scope = scope,
    .fact = fact,
    .slots = g_new0 (Slot, own->len + inherited->len),
    .slots_by_key = g_hash_table_new (g_str_hash, g_str_equal),
    .sections = g_hash_table_new (g_str_hash, g_str_equal),
    .repeated_sets = g_hash_table_new (NULL, NULL),
    .set_names = { g_hash_table_new (g_str_hash, g_str_equal),
                   g_hash_table_new (g_str_hash, g_str_equal) },
  };

  gather (&builder, inherited, FALSE);
  gather (&builder, own, TRUE);
  add_standard_sections (&builder, with_all_sets);
  add_other_fields (&builder);
  if (requirements != NULL)
    {
      g_autoptr (GPtrArray) demands = requirements->list_fields (requirements, document, terminal);

      add_demanded_fields (&builder, demands);
    }
  add_cleared_fields (&builder, fit_change_set_list_for (
                                    fit_document_get_unsaved_changes (document), terminal->key));
  builder_clear (&builder);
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
