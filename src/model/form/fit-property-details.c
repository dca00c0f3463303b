#include "model/form/fit-property-details.h"

#include "ifc/fit-portable.h"
#include "ifc/fit-properties.h"
#include "ifc/fit-resources.h"
#include "model/document/fit-document-private.h"
#include "model/form/fit-form.h"
#include "model/form/fit-set-writer.h"
#include "schema/fit-value-conform.h"

#define DESCRIPTION "Description"
#define CHOICES "EnumerationReference"
#define OWN_NAME "Name"
#define EMPTY "Empty"

typedef enum
{
  SORT_TEXT,
  SORT_WORD,
  SORT_UNIT,
  SORT_CHOICES,
  SORT_REFERENCE,
  SORT_VALUE,
} Sort;

static const struct
{
  const char *name;
  Sort sort;
} attributes[] = {
  { DESCRIPTION, SORT_TEXT },
  { "Expression", SORT_TEXT },
  { "UsageName", SORT_TEXT },
  { "CurveInterpolation", SORT_WORD },
  { "Unit", SORT_UNIT },
  { "DefiningUnit", SORT_UNIT },
  { "DefinedUnit", SORT_UNIT },
  { CHOICES, SORT_CHOICES },
  { "PropertyReference", SORT_REFERENCE },
  { "NominalValue", SORT_VALUE },
  { "EnumerationValues", SORT_VALUE },
  { "UpperBoundValue", SORT_VALUE },
  { "LowerBoundValue", SORT_VALUE },
  { "SetPointValue", SORT_VALUE },
  { "ListValues", SORT_VALUE },
  { "DefiningValues", SORT_VALUE },
  { "DefinedValues", SORT_VALUE },
};

static const char *
get_stored_name (FitRecords *records, const char *name)
{
  return g_str_equal (name, DESCRIPTION) ? fit_property_get_description_attribute (records) : name;
}

static gboolean
has_standard_choices (FitRecords *records, const FitStepValue *reference,
                      const FitPropertyTemplate *definition)
{
  g_autoptr (FitStepRecord) record = fit_records_get (records, fit_step_value_get_id (reference));
  g_autofree char *name = fit_records_dup_text (records, record, "Name");

  return name != NULL && definition != NULL && g_strcmp0 (name, definition->enumeration) == 0;
}

static guint
count_set (const FitStepRecord *record)
{
  guint count = 0;

  for (guint i = 0; i < record->arguments.n_items; i++)
    count += record->arguments.items[i].kind != FIT_STEP_UNSET;
  return count;
}

/* Whether its date or name is all there is to it. */
static gboolean
is_bare (FitRecords *records, const FitStepValue *reference, const FitStoredProperty *property)
{
  g_autoptr (FitStepRecord) record = fit_records_get (records, fit_step_value_get_id (reference));
  const FitDataType *type = property->types[0];

  if (record == NULL || type == NULL)
    return TRUE;
  return g_strcmp0 (type->created_entity, type->name) == 0 &&
         (type->form == FIT_FORM_DATE || count_set (record) == 1);
}

/* Whether writing the value that was read would give something else. */
static gboolean
is_written_oddly (const FitStoredProperty *property, const FitStepValue *stored,
                  const FitPropertyTemplate *definition)
{
  const FitStepValue *first =
      stored->kind == FIT_STEP_LIST ? fit_step_value_get_item (stored, 0) : stored;
  g_autofree char *keyword = fit_step_value_dup_name (first);
  const FitDataType *declared = keyword != NULL ? fit_data_type_find (keyword) : NULL;
  g_autoptr (FitValue) regular = NULL;

  if (property->value == NULL)
    return FALSE;
  if (property->choices != NULL && !fit_resource_choices_cover (property->choices, property->value))
    return TRUE;
  if (property->is_read_only || (declared != property->types[0] && declared != property->types[1]))
    return TRUE;
  if (definition == NULL)
    return FALSE;
  regular = fit_value_conform_shared (property->value, &definition->spec);
  return !fit_value_identical (regular, property->value);
}

static char *
describe (FitRecords *records, Sort sort, const FitStepValue *stored,
          const FitStoredProperty *property, const FitPropertyTemplate *definition)
{
  if (stored == NULL || (stored->kind == FIT_STEP_UNSET && sort != SORT_CHOICES) ||
      (sort == SORT_CHOICES && has_standard_choices (records, stored, definition)) ||
      (sort == SORT_REFERENCE && is_bare (records, stored, property)) ||
      (sort == SORT_VALUE && !is_written_oddly (property, stored, definition)))
    return NULL;
  return sort == SORT_TEXT ? fit_step_store_decode (records->store, stored)
                           : fit_portable_describe (records, stored);
}

static gboolean
has_other_names (const FitPropertyTemplate *definition, const char *set_name, const char *name)
{
  return definition != NULL && (g_strcmp0 (name, definition->name) != 0 ||
                                !g_str_equal (set_name, definition->set->name));
}

GStrv
fit_property_details_read (FitRecords *records, guint64 id, const FitPropertyTemplate *definition,
                           const char *set_name)
{
  g_autoptr (FitStepRecord) record = fit_records_get (records, id);
  g_autoptr (FitStoredProperty) property = fit_property_read (records, id);
  g_autofree char *name = fit_records_dup_text (records, record, "Name");
  GStrv details = NULL;

  if (record == NULL)
    return NULL;
  if (has_other_names (definition, set_name, name))
    fit_change_details_take (&details, OWN_NAME, g_steal_pointer (&name));
  for (gsize i = 0; property != NULL && i < G_N_ELEMENTS (attributes); i++)
    {
      const FitStepValue *stored = fit_records_get_attribute (
          records, record, get_stored_name (records, attributes[i].name));

      fit_change_details_take (
          &details, attributes[i].name,
          describe (records, attributes[i].sort, stored, property, definition));
    }
  return details;
}

void
fit_property_details_note_empty (FitRecords *records, guint64 id, GStrv *details)
{
  g_autoptr (FitStepRecord) record = fit_records_get (records, id);
  g_autoptr (FitStoredProperty) property = fit_property_read (records, id);

  if (property == NULL || property->value != NULL)
    return;
  fit_change_details_take (details, EMPTY, g_strdup (fit_value_kind_get_name (property->kind)));
  /* An empty text has a data type. */
  for (gsize i = 0; i < G_N_ELEMENTS (attributes); i++)
    {
      const FitStepValue *stored = fit_records_get_attribute (records, record, attributes[i].name);

      if (attributes[i].sort == SORT_VALUE && stored != NULL && stored->kind != FIT_STEP_UNSET)
        fit_change_details_take (details, attributes[i].name,
                                 fit_portable_describe (records, stored));
    }
}

gboolean
fit_property_details_are_of_empty (const char *const *details, FitValueKind *kind)
{
  const char *name = fit_change_details_find (details, EMPTY);

  return name != NULL && fit_value_kind_from_name (name, kind) && *kind != FIT_VALUE_COMPLEX;
}

gboolean
fit_property_details_agree (const char *const *a, const char *const *b)
{
  for (gsize i = 0; i < G_N_ELEMENTS (attributes); i++)
    if (attributes[i].sort != SORT_REFERENCE &&
        g_strcmp0 (fit_change_details_find (a, attributes[i].name),
                   fit_change_details_find (b, attributes[i].name)) != 0)
      return FALSE;
  return fit_property_details_keep_names (a) == fit_property_details_keep_names (b);
}

gboolean
fit_property_details_keep_names (const char *const *details)
{
  return fit_change_details_find (details, OWN_NAME) != NULL;
}

static gboolean
is_of_sort (FitRecords *records, const char *text, Sort sort)
{
  g_autoptr (FitStepRecord) record = fit_portable_parse (text);
  const FitStepValue *value = record != NULL ? &record->arguments.items[0] : NULL;
  guint64 id = fit_step_value_get_id (value);

  switch (sort)
    {
    case SORT_WORD:
      return fit_step_value_is (value, FIT_STEP_ENUMERATION);
    case SORT_UNIT:
      return fit_records_is_a (records, id, "IfcNamedUnit") ||
             fit_records_is_a (records, id, "IfcDerivedUnit") ||
             fit_records_is_a (records, id, "IfcMonetaryUnit");
    case SORT_CHOICES:
      return fit_step_value_is (value, FIT_STEP_UNSET) ||
             fit_records_is_a (records, id, "IfcPropertyEnumeration");
    default:
      return (sort == SORT_REFERENCE) == (id != FIT_STEP_NO_ID);
    }
}

static char *
make_body (FitRecords *records, const FitField *field, FitValueKind kind,
           const char *const *details, GHashTable *index)
{
  const FitEntity *entity =
      fit_entity_find (records->version, fit_property_layout_get (kind)->entity);
  g_autoptr (GPtrArray) texts = fit_record_texts_new ();
  gboolean lacks_choices = kind == FIT_VALUE_ENUMERATED;

  fit_record_texts_take (texts, "Name",
                         fit_records_format_string (field->path[g_strv_length (field->path) - 1]));
  for (gsize i = 0; i < G_N_ELEMENTS (attributes); i++)
    {
      const char *name = get_stored_name (records, attributes[i].name);
      const char *detail = fit_change_details_find (details, attributes[i].name);
      Sort sort = attributes[i].sort;
      g_autofree char *text = NULL;

      if (detail == NULL || fit_entity_find_attribute (entity, name) < 0)
        continue;
      text = sort == SORT_TEXT ? fit_records_format_string (detail)
                               : fit_portable_resolve (records, detail, index);
      if (text == NULL || (sort != SORT_TEXT && !is_of_sort (records, text, sort)))
        continue;
      lacks_choices &= sort != SORT_CHOICES && sort != SORT_VALUE;
      fit_record_texts_take (texts, name, g_steal_pointer (&text));
    }
  /* One that becomes enumerated as its value is written gets the standard's choices with that. */
  return fit_records_make_body (
      records, fit_property_layout_get (lacks_choices ? FIT_VALUE_SINGLE : kind)->entity, texts);
}

gboolean
fit_property_details_write (FitDocument *document, FitTerminal *terminal, const FitField *field,
                            const FitValue *value, const char *const *details, GHashTable *index,
                            GError **error)
{
  FitRecords *records = fit_document_get_records (document);
  FitChange *change = fit_field_make_change (field, terminal, NULL, NULL);
  g_autofree char *body = NULL;
  g_autoptr (FitForm) form = NULL;
  const FitField *written;

  fit_document_begin (document);
  body = make_body (records, field, value->kind, details, index);
  fit_set_writer_write (records, terminal,
                        &(FitFieldEdit){ field, value, .record = body, .replaces_record = TRUE },
                        change);
  form = fit_form_new_for_key_in_all_sets (document, terminal, field->key);
  written = fit_form_find (form->stored, field->key);
  change->new_value = written != NULL ? fit_value_share (written->stored_value) : NULL;
  if (written != NULL && fit_change_details_find (details, EMPTY) != NULL)
    fit_property_details_note_empty (records, written->stored_record, &change->new_details);
  fit_document_record (document, change);
  return fit_document_end (document, TRUE, error);
}
