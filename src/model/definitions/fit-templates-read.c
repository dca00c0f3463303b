#include "model/definitions/fit-templates-read.h"

#include "base/fit-text.h"

typedef struct
{
  FitBatch *batch;
  FitRecords *records;
  GHashTable *references; /* a template's id → the ids of the library references that name it */
} Reader;

static void
index_references (Reader *reader)
{
  g_autoptr (GArray) ids =
      fit_records_select (reader->records, (const char *[]){ "IfcRelAssociatesLibrary", NULL });

  for (guint i = 0; i < ids->len; i++)
    {
      g_autoptr (FitStepRecord) record = fit_records_get (reader->records, FIT_ID_AT (ids, i));
      g_autoptr (GArray) objects = fit_records_list_ids (reader->records, record, "RelatedObjects");
      guint64 reference = fit_records_get_id (reader->records, record, "RelatingLibrary");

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
  g_autofree char *description = fit_records_dup_text (reader->records, record, "Description");

  fit_wording_add_text (&wording->helps, NULL, description);
  for (guint i = 0; ids != NULL && i < ids->len; i++)
    {
      g_autoptr (FitStepRecord) reference =
          fit_records_get_as (reader->records, FIT_ID_AT (ids, i), "IfcLibraryReference");
      g_autofree char *tag = fit_records_dup_text (reader->records, reference, "Language");
      g_autofree char *label = fit_records_dup_text (reader->records, reference, "Name");
      g_autofree char *help = fit_records_dup_text (reader->records, reference, "Description");

      if (tag == NULL)
        continue;
      fit_wording_add_text (&wording->labels, tag, label);
      fit_wording_add_text (&wording->helps, tag, help);
    }
}

static char *
dup_name (const Reader *reader, const FitStepRecord *record)
{
  g_autofree char *name = fit_records_dup_text (reader->records, record, "Name");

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
  g_autofree char *name = fit_records_dup_enumeration (reader->records, record, "TemplateType");

  if (fit_records_is_a (reader->records, record->id, "IfcComplexPropertyTemplate"))
    return FIT_VALUE_COMPLEX;
  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    if (g_strcmp0 (name, names[i]) == 0)
      return (FitValueKind) i;
  return fit_records_get_id (reader->records, record, "Enumerators") != FIT_STEP_NO_ID
             ? FIT_VALUE_ENUMERATED
             : FIT_VALUE_SINGLE;
}

/* The choices' own data type replaces @type, which is often the enumeration's name. */
static void
read_choices (const Reader *reader, const FitStepRecord *record, FitPropertyDefinition *property,
              char **type)
{
  FitRecords *records = reader->records;
  g_autoptr (FitStepRecord) list = fit_records_get_as (
      records, fit_records_get_id (records, record, "Enumerators"), "IfcPropertyEnumeration");
  const FitStepValue *values = fit_records_get_attribute (records, list, "EnumerationValues");

  property->enumeration = fit_records_dup_text (records, list, "Name");
  if (!fit_step_value_is (values, FIT_STEP_LIST) || values->n_items == 0)
    return;
  g_free (*type);
  *type = fit_step_value_dup_name (&values->items[0]);
  for (guint i = 0; i < values->n_items && property->choices->len <= FIT_MAX_DEFINED_CHOICES; i++)
    {
      g_autofree char *text = fit_step_store_decode (records->store, &values->items[i]);
      g_autofree char *source =
          fit_step_value_dup_source (fit_step_value_unwrap (&values->items[i]));
      g_autofree char *name = fit_text_trim (text != NULL ? text : source);

      if (*name != '\0')
        fit_property_definition_add_choice (property, name);
    }
}

static void
read_properties (const Reader *reader, FitSetDefinition *set, const FitStepRecord *template,
                 char **parents)
{
  FitRecords *records = reader->records;
  g_autoptr (GArray) ids = fit_records_list_ids (records, template, "HasPropertyTemplates");

  for (guint i = 0; i < ids->len && !reader->batch->has_hit_limit; i++)
    {
      g_autoptr (FitStepRecord) record =
          fit_records_get_as (records, FIT_ID_AT (ids, i), "IfcPropertyTemplate");
      g_autofree char *name = dup_name (reader, record);
      g_autofree char *type = fit_records_dup_text (records, record, "PrimaryMeasureType");
      g_autofree char *second_type = fit_records_dup_text (records, record, "SecondaryMeasureType");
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
  g_autoptr (FitStepRecord) record = fit_records_get (reader->records, id);
  g_autofree char *name = dup_name (reader, record);
  g_autofree char *type = fit_records_dup_enumeration (reader->records, record, "TemplateType");
  g_autofree char *classes = fit_records_dup_text (reader->records, record, "ApplicableEntity");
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
fit_templates_read (FitBatch *batch, FitRecords *records)
{
  g_autoptr (GArray) ids =
      fit_records_select (records, (const char *[]){ "IfcPropertySetTemplate", NULL });
  g_autoptr (GHashTable) references =
      g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_array_unref);
  Reader reader = { batch, records, references };

  if (ids->len > 0)
    index_references (&reader);
  for (guint i = 0; i < ids->len && !batch->has_hit_limit; i++)
    read_set (&reader, FIT_ID_AT (ids, i));
}
