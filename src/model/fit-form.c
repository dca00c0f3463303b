#include "model/fit-form.h"

#include "base/fit-text.h"
#include "model/fit-attributes.h"
#include "model/fit-document-private.h"
#include "model/fit-form-private.h"
#include "schema/fit-conform.h"
#include "schema/fit-labels.h"

/* The copies of one property: on the terminal itself, and on its type. */
typedef struct
{
  GPtrArray *own;
  GPtrArray *inherited;
  gboolean is_shown;
} Slot;

typedef struct
{
  FitModel *model;
  FitForm *form;
  GHashTable *slots;         /* by key */
  GHashTable *sections;      /* by name */
  GHashTable *set_names;     /* of the sets that the file has */
  GHashTable *repeated_sets; /* the ids of sets that have a namesake on the same object */
} Builder;

static void
slot_free (gpointer data)
{
  Slot *slot = data;

  g_ptr_array_unref (slot->inherited);
  g_ptr_array_unref (slot->own);
  g_free (slot);
}

static void
section_free (gpointer data)
{
  FitSection *section = data;

  g_ptr_array_unref (section->fields);
  g_free (section->name);
  g_free (section);
}

static gboolean
is_placeholder (const FitStoredProperty *property)
{
  static const char *const fillers[] = { "n/a",   "n.a.", "n. a.",    "k.a.",
                                         "k. a.", "s.o.", "該当なし", NULL };
  const char *text = property->value != NULL && property->value->n_items == 1
                         ? fit_value_get_text (property->value)
                         : NULL;
  g_autofree char *trimmed = text != NULL ? fit_text_trim (text) : NULL;
  g_autofree char *folded = trimmed != NULL ? fit_text_fold (trimmed) : NULL;

  return folded != NULL &&
         (g_strv_contains (fillers, folded) ||
          g_ascii_strcasecmp (trimmed, property->path[g_strv_length (property->path) - 1]) == 0);
}

static int
rank (const FitStoredProperty *property, const FitPropertyTemplate *definition)
{
  g_autoptr (FitValue) understood = NULL;

  if (property->value == NULL || is_placeholder (property))
    return property->value == NULL ? -1 : 0;
  if (definition == NULL)
    return 1;
  understood = fit_value_conform (property->value, &definition->spec);
  if (understood == NULL)
    return 1;
  return property->kind == definition->spec.kind && property->types[0] == definition->spec.type ? 3
                                                                                                : 2;
}

const FitStoredProperty *
fit_choose_shown (const GPtrArray *copies, const FitPropertyTemplate *definition)
{
  const FitStoredProperty *shown = NULL;

  for (guint i = 0; i < copies->len; i++)
    if (shown == NULL || rank (copies->pdata[i], definition) >= rank (shown, definition))
      shown = copies->pdata[i];
  return shown;
}

static void
gather (Builder *builder, const GPtrArray *properties, gboolean are_own)
{
  g_autoptr (GHashTable) first_of_name = g_hash_table_new (g_str_hash, g_str_equal);

  for (guint i = 0; i < properties->len; i++)
    {
      FitStoredProperty *property = properties->pdata[i];
      const FitStoredProperty *first = g_hash_table_lookup (first_of_name, property->set_name);
      Slot *slot = g_hash_table_lookup (builder->slots, property->key);

      if (slot == NULL)
        {
          slot = g_new (Slot, 1);
          *slot = (Slot){ g_ptr_array_new (), g_ptr_array_new (), FALSE };
          g_hash_table_insert (builder->slots, property->key, slot);
        }
      g_ptr_array_add (are_own ? slot->own : slot->inherited, property);
      g_hash_table_add (builder->set_names, property->set_name);

      if (first == NULL)
        g_hash_table_insert (first_of_name, property->set_name, property);
      else if (first->set != property->set)
        {
          g_hash_table_add (builder->repeated_sets, FIT_STEP_ID_KEY (first->set));
          g_hash_table_add (builder->repeated_sets, FIT_STEP_ID_KEY (property->set));
        }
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
    return fit_value_copy (value);

  understood = fit_value_conform (value, &field->spec);
  if (field->definition != NULL && !has_types_of (value, &field->spec))
    *irregularities |= FIT_IRREGULAR_KIND;
  if (understood != NULL)
    return understood;
  *irregularities |=
      FIT_IRREGULAR_VALUE | (has_plain_number (value, &field->spec) ? FIT_IRREGULAR_NO_UNIT : 0);
  return fit_value_copy (value);
}

/* The copy whose value shows, or else whichever there is. */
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
  const FitStoredProperty *own = fit_choose_shown (slot->own, field->definition);
  const FitStoredProperty *inherited = fit_choose_shown (slot->inherited, field->definition);
  const FitStoredProperty *source = choose_source (own, inherited);
  guint ignored;

  slot->is_shown = TRUE;
  field->value = understand (field, source, &field->irregularities);
  field->type_value = understand (field, inherited, &ignored);
  field->is_stored = own != NULL;
  field->stored_record = own != NULL ? own->record : FIT_STEP_NO_ID;
  field->stored_value = own != NULL ? fit_value_copy (own->value) : NULL;
  if (field->value != NULL)
    field->origin = source == own ? FIT_ORIGIN_OWN : FIT_ORIGIN_TYPE;
  if ((source == own ? slot->own : slot->inherited)->len > 1 ||
      (field->definition != NULL &&
       g_hash_table_contains (builder->repeated_sets, FIT_STEP_ID_KEY (source->set))))
    field->irregularities |= FIT_IRREGULAR_TWICE;

  field->is_placeholder = is_placeholder (source);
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
  section = g_new0 (FitSection, 1);
  section->name = g_strdup (name);
  section->applies = TRUE;
  section->fields = g_ptr_array_new_with_free_func ((GDestroyNotify) fit_field_free);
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
      FitField *field = fit_field_new_from_template (set->properties->pdata[i]);
      Slot *slot = g_hash_table_lookup (builder->slots, field->key);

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

static void
add_standard_sections (Builder *builder, gboolean with_all_sets)
{
  const GPtrArray *sets = fit_catalogue_get_sets (builder->model->version);

  for (guint i = 0; i < sets->len; i++)
    if (set_applies (builder->form, sets->pdata[i]))
      add_standard_section (builder, sets->pdata[i], TRUE);

  for (guint i = 0; i < sets->len; i++)
    {
      const FitSetTemplate *set = sets->pdata[i];

      if (!g_hash_table_contains (builder->sections, set->name) &&
          (with_all_sets || g_hash_table_contains (builder->set_names, set->name)))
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

static void
add_other_fields (Builder *builder, const GPtrArray *properties)
{
  for (guint i = 0; i < properties->len; i++)
    {
      Slot *slot =
          g_hash_table_lookup (builder->slots, ((FitStoredProperty *) properties->pdata[i])->key);
      const FitStoredProperty *source;
      FitValueSpec spec;
      FitField *field;

      if (slot->is_shown)
        continue;
      source = choose_source (fit_choose_shown (slot->own, NULL),
                              fit_choose_shown (slot->inherited, NULL));
      spec = make_spec (source->kind, source->types[0], source->types[1]);
      field = fit_field_new (source->set_name, (const char *const *) source->path, &spec);
      field->spec.choices = field->own_choices = fit_value_copy (source->choices);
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

      if (change->operation != FIT_CHANGE_SET_PROPERTY || old == NULL ||
          fit_form_find (builder->form, change->field_key) != NULL)
        continue;
      spec =
          make_spec (old->kind, old->items[0].type, old->n_items > 1 ? old->items[1].type : NULL);
      g_ptr_array_add (get_section (builder, change->set_name)->fields,
                       fit_field_new (change->set_name, (const char *const *) change->path, &spec));
    }
}

static void
add_demanded_fields (Builder *builder, const GPtrArray *demands)
{
  for (guint i = 0; i < demands->len; i++)
    {
      const FitDemand *demand = demands->pdata[i];
      FitField *field = fit_form_find (builder->form, demand->field->key);

      if (field == NULL)
        {
          field = fit_demand_make_field (demand, builder->model->version, builder->form->terminal);
          if (field == NULL)
            continue;
          g_ptr_array_add (get_section (builder, field->set_name)->fields, field);
        }
      fit_demand_apply (demand, field);
    }
}

static FitForm *
build (FitDocument *document, FitTerminal *terminal, gboolean with_all_sets)
{
  FitModel *model = fit_document_get_model (document);
  g_autoptr (GPtrArray) own = fit_read_properties (model, terminal->record);
  g_autoptr (GPtrArray) inherited = terminal->type != NULL
                                        ? fit_read_properties (model, terminal->type->record)
                                        : g_ptr_array_new ();
  g_autoptr (GHashTable) slots = g_hash_table_new_full (g_str_hash, g_str_equal, NULL, slot_free);
  g_autoptr (GHashTable) sections = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GHashTable) set_names = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GHashTable) repeated_sets = g_hash_table_new (NULL, NULL);
  FitRequirements *requirements = fit_document_get_requirements (document);
  FitForm *form = g_new (FitForm, 1);
  Builder builder = { model, form, slots, sections, set_names, repeated_sets };

  *form = (FitForm){ terminal, fit_read_attributes (model, terminal),
                     g_ptr_array_new_with_free_func (section_free) };
  gather (&builder, inherited, FALSE);
  gather (&builder, own, TRUE);
  add_standard_sections (&builder, with_all_sets);
  add_other_fields (&builder, inherited);
  add_other_fields (&builder, own);
  if (requirements != NULL)
    {
      g_autoptr (GPtrArray) demands = requirements->list_fields (requirements, document, terminal);

      add_demanded_fields (&builder, demands);
    }
  add_cleared_fields (&builder, fit_change_set_list_for (
                                    fit_document_get_unsaved_changes (document), terminal->key));
  return form;
}

FitForm *
fit_form_new (FitDocument *document, FitTerminal *terminal)
{
  return build (document, terminal, FALSE);
}

FitForm *
fit_form_new_with_all_sets (FitDocument *document, FitTerminal *terminal)
{
  return build (document, terminal, TRUE);
}

void
fit_form_free (FitForm *self)
{
  g_ptr_array_unref (self->sections);
  g_ptr_array_unref (self->attributes);
  g_free (self);
}

static FitField *
find_field (const GPtrArray *fields, const char *key)
{
  for (guint i = 0; i < fields->len; i++)
    if (g_str_equal (((FitField *) fields->pdata[i])->key, key))
      return fields->pdata[i];
  return NULL;
}

FitField *
fit_form_find (const FitForm *self, const char *key)
{
  FitField *field = find_field (self->attributes, key);

  for (guint i = 0; field == NULL && i < self->sections->len; i++)
    field = find_field (((FitSection *) self->sections->pdata[i])->fields, key);
  return field;
}

GHashTable *
fit_form_index (const FitForm *self)
{
  GHashTable *index = g_hash_table_new (g_str_hash, g_str_equal);

  for (guint i = 0; i <= self->sections->len; i++)
    {
      const GPtrArray *fields =
          i == 0 ? self->attributes : ((FitSection *) self->sections->pdata[i - 1])->fields;

      for (guint j = 0; j < fields->len; j++)
        g_hash_table_insert (index, ((FitField *) fields->pdata[j])->key, fields->pdata[j]);
    }
  return index;
}

GPtrArray *
fit_form_list_properties (const FitForm *self)
{
  GPtrArray *properties = g_ptr_array_new ();

  for (guint i = 0; i < self->sections->len; i++)
    {
      const GPtrArray *fields = ((FitSection *) self->sections->pdata[i])->fields;

      for (guint j = 0; j < fields->len; j++)
        if (((FitField *) fields->pdata[j])->spec.kind != FIT_VALUE_COMPLEX)
          g_ptr_array_add (properties, fields->pdata[j]);
    }
  return properties;
}

const char *
fit_section_get_label (const FitSection *self, const FitLanguage *language)
{
  const char *label = fit_label_set (self->name, language);

  return label != NULL ? label : self->name;
}

void
fit_section_count (const FitSection *self, guint *n_set, guint *n_fields)
{
  *n_set = *n_fields = 0;
  for (guint i = 0; i < self->fields->len; i++)
    {
      const FitField *field = self->fields->pdata[i];

      *n_fields += field->spec.kind != FIT_VALUE_COMPLEX;
      *n_set += fit_field_is_filled (field) || field->is_mixed;
    }
}
