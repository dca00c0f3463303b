#include "model/definitions/fit-template-reader.h"

#include "base/fit-text.h"

typedef struct
{
  FitBatch *batch;
  FitModel *model;
  GHashTable *references; /* a template's id → the ids of the library references that name it */
} Reader;

static void
index_references (Reader *reader)
{
  g_autoptr (GArray) ids =
      fit_model_select (reader->model, (const char *[]){ "IfcRelAssociatesLibrary", NULL });

  for (guint i = 0; i < ids->len; i++)
    {
      g_autoptr (FitStepRecord) record = fit_model_get (reader->model, FIT_ID_AT (ids, i));
      g_autoptr (GArray) objects = fit_model_list_ids (reader->model, record, "RelatedObjects");
      guint64 reference = fit_model_get_id (reader->model, record, "RelatingLibrary");

      for (guint j = 0; j < objects->len; j++)
        {
          gpointer key = FIT_STEP_ID_KEY (FIT_ID_AT (objects, j));
          GArray *references = g_hash_table_lookup (reader->references, key);

          if (references == NULL)
            {
              references = g_array_new (FALSE, FALSE, sizeof (guint64));
              g_hash_table_insert (reader->references, key, references);
            }
          g_array_append_val (references, reference);
        }
    }
}

/* A template's translations are library references, each with a language. */
static void
read_wording (const Reader *reader, const FitStepRecord *record, FitWording *wording)
{
  const GArray *ids = g_hash_table_lookup (reader->references, FIT_STEP_ID_KEY (record->id));
  g_autofree char *description = fit_model_dup_text (reader->model, record, "Description");

  fit_texts_add (&wording->helps, NULL, description);
  for (guint i = 0; ids != NULL && i < ids->len; i++)
    {
      g_autoptr (FitStepRecord) reference =
          fit_model_get_as (reader->model, FIT_ID_AT (ids, i), "IfcLibraryReference");
      g_autofree char *tag = fit_model_dup_text (reader->model, reference, "Language");
      g_autofree char *label = fit_model_dup_text (reader->model, reference, "Name");
      g_autofree char *help = fit_model_dup_text (reader->model, reference, "Description");

      if (tag == NULL)
        continue;
      fit_texts_add (&wording->labels, tag, label);
      fit_texts_add (&wording->helps, tag, help);
    }
}

static char *
dup_name (const Reader *reader, const FitStepRecord *record)
{
  g_autofree char *name = fit_model_dup_text (reader->model, record, "Name");

  return fit_text_trim (name != NULL ? name : "");
}

static FitValueKind
read_kind (const Reader *reader, const FitStepRecord *record)
{
  static const char *const names[] = {
    [FIT_VALUE_SINGLE] = "P_SINGLEVALUE",   [FIT_VALUE_ENUMERATED] = "P_ENUMERATEDVALUE",
    [FIT_VALUE_BOUNDED] = "P_BOUNDEDVALUE", [FIT_VALUE_LIST] = "P_LISTVALUE",
    [FIT_VALUE_TABLE] = "P_TABLEVALUE",     [FIT_VALUE_REFERENCE] = "P_REFERENCEVALUE",
  };
  g_autofree char *name = fit_model_dup_enumeration (reader->model, record, "TemplateType");

  if (fit_model_is_a (reader->model, record->id, "IfcComplexPropertyTemplate"))
    return FIT_VALUE_COMPLEX;
  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    if (g_strcmp0 (name, names[i]) == 0)
      return (FitValueKind) i;
  return fit_model_get_id (reader->model, record, "Enumerators") != FIT_STEP_NO_ID
             ? FIT_VALUE_ENUMERATED
             : FIT_VALUE_SINGLE;
}

/* The choices' own data type replaces @type, which is often the enumeration's name. */
static void
read_choices (const Reader *reader, const FitStepRecord *record, FitPropertyDefinition *property,
              char **type)
{
  FitModel *model = reader->model;
  g_autoptr (FitStepRecord) list = fit_model_get_as (
      model, fit_model_get_id (model, record, "Enumerators"), "IfcPropertyEnumeration");
  const FitStepValue *values = fit_model_get_attribute (model, list, "EnumerationValues");

  property->enumeration = fit_model_dup_text (model, list, "Name");
  if (!fit_step_value_is (values, FIT_STEP_LIST) || values->n_items == 0)
    return;
  g_free (*type);
  *type = fit_step_value_dup_name (&values->items[0]);
  for (guint i = 0; i < values->n_items && property->choices->len <= FIT_MAX_DEFINED_CHOICES; i++)
    {
      g_autofree char *text = fit_step_store_decode (model->store, &values->items[i]);
      g_autofree char *source =
          fit_step_value_dup_source (fit_step_value_unwrap (&values->items[i]));
      g_autofree char *name = fit_text_trim (text != NULL ? text : source);

      if (*name != '\0')
        fit_property_definition_add_choice (property, name);
    }
}

static void
read_properties (const Reader *reader, FitSetDefinition *set, const FitStepRecord *holder,
                 char **parents)
{
  FitModel *model = reader->model;
  g_autoptr (GArray) ids = fit_model_list_ids (model, holder, "HasPropertyTemplates");

  for (guint i = 0; i < ids->len && !reader->batch->has_hit_limit; i++)
    {
      g_autoptr (FitStepRecord) record =
          fit_model_get_as (model, FIT_ID_AT (ids, i), "IfcPropertyTemplate");
      g_autofree char *name = dup_name (reader, record);
      g_autofree char *type = fit_model_dup_text (model, record, "PrimaryMeasureType");
      g_autofree char *second_type = fit_model_dup_text (model, record, "SecondaryMeasureType");
      FitPropertyDefinition *property;

      if (record == NULL)
        {
          g_ptr_array_add (
              reader->batch->notes,
              g_strdup_printf (_ ("A property of “%s” was left out, because its record "
                                  "is missing or damaged."),
                               set->name));
          reader->batch->has_hit_limit = ++reader->batch->n_properties > FIT_MAX_DEFINED_PROPERTIES;
          continue;
        }
      property = fit_property_definition_new ((const char *const *) parents, name);
      property->kind = read_kind (reader, record);
      read_wording (reader, record, &property->wording);
      if (property->kind == FIT_VALUE_ENUMERATED)
        read_choices (reader, record, property, &type);
      if (fit_batch_offer (reader->batch, set, property, type, second_type) &&
          property->kind == FIT_VALUE_COMPLEX)
        read_properties (reader, set, record, property->path);
    }
}

static void
read_set (const Reader *reader, guint64 id)
{
  g_autoptr (FitStepRecord) record = fit_model_get (reader->model, id);
  g_autofree char *name = dup_name (reader, record);
  g_autofree char *type = fit_model_dup_enumeration (reader->model, record, "TemplateType");
  g_autofree char *classes = fit_model_dup_text (reader->model, record, "ApplicableEntity");
  g_autoptr (FitSetDefinition) set = fit_set_definition_new (name);

  if (record == NULL)
    {
      reader->batch->n_offered++;
      g_ptr_array_add (reader->batch->notes,
                       g_strdup (_ ("A set was left out, because its record is damaged.")));
      return;
    }
  if (fit_set_definition_take_template_type (set, type))
    fit_targets_add_classes (set->targets, classes, NULL);
  if (!fit_batch_begin_set (reader->batch, set))
    return;
  read_wording (reader, record, &set->wording);
  read_properties (reader, set, record, NULL);
  fit_batch_end_set (reader->batch, g_steal_pointer (&set));
}

void
fit_templates_read (FitBatch *batch, FitModel *model)
{
  g_autoptr (GArray) ids =
      fit_model_select (model, (const char *[]){ "IfcPropertySetTemplate", NULL });
  g_autoptr (GHashTable) references =
      g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_array_unref);
  Reader reader = { batch, model, references };

  if (ids->len > 0)
    index_references (&reader);
  for (guint i = 0; i < ids->len && !batch->has_hit_limit; i++)
    read_set (&reader, FIT_ID_AT (ids, i));
}
