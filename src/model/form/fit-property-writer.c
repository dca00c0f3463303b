#include "model/form/fit-property-writer.h"

#include <math.h>

#include "base/fit-error.h"
#include "ifc/fit-file-units.h"
#include "ifc/fit-ownership.h"
#include "ifc/fit-properties.h"
#include "ifc/fit-resources.h"
#include "schema/fit-value-validate.h"
#include "step/fit-step-real.h"
#include "step/fit-step-string.h"

#define CONVERTED_DIGITS 12
#define RESTORED_DIGITS 15
#define MAX_ITEMS_TO_MATCH 1000

typedef struct
{
  FitRecords *records;
  const FitFieldEdit *edit;
  const FitPropertyLayout *layout;
  guint n_columns;
  const FitStepRecord *record; /* these two are NULL for a new property */
  const FitStoredProperty *old;
  guint64 units[2];
  gboolean keeps_unit[2];
} Writing;

static GError **
first_error (FitRecords *records)
{
  return records->error == NULL ? &records->error : NULL;
}

static const FitDataType *
find_column_type (const Writing *writing, guint column)
{
  const FitValue *value = writing->edit->value;
  guint step = value->kind == FIT_VALUE_TABLE ? 2 : 1;

  for (guint i = column % step; i < value->n_items; i += step)
    if (value->items[i].type != NULL)
      return value->items[i].type;
  return NULL;
}

static gboolean
has_no_use_for_unit (const Writing *writing, const FitDataType *type, guint column)
{
  const FitDataType *former = writing->old != NULL ? writing->old->types[column] : NULL;

  /* A plain number that is copied here would become a measure with the unit. */
  if (former != NULL && former->quantity != NULL && type->quantity == NULL &&
      writing->edit->is_restoring)
    return TRUE;
  return former != NULL && fit_data_type_is_numeric (former) && !fit_data_type_is_numeric (type);
}

/* A property's own unit stays, unless it cannot express the new value. */
static void
choose_units (Writing *writing)
{
  for (guint column = 0; column < writing->n_columns; column++)
    {
      const FitDataType *type = find_column_type (writing, column);
      guint64 unit = FIT_STEP_NO_ID;
      FitScale scale;

      if (writing->old != NULL)
        unit =
            fit_property_find_unit (writing->records, writing->record, writing->old->kind, column);
      writing->keeps_unit[column] =
          type == NULL ||
          (!has_no_use_for_unit (writing, type, column) &&
           fit_file_units_find_scale (writing->records, type->quantity, unit, &scale));
      writing->units[column] = writing->keeps_unit[column] ? unit : FIT_STEP_NO_ID;
    }
}

static void
append_number (Writing *writing, GString *out, const FitScalar *item, guint column)
{
  double number = item->number;
  FitScale scale;

  if (!fit_file_units_find_scale (writing->records, item->type->quantity, writing->units[column],
                                  &scale))
    {
      fit_fail (first_error (writing->records), FIT_ERROR_FORMAT, "%s",
                fit_file_units_disagree (writing->records, item->type->quantity)
                    ? fit_file_units_describe_disagreement ()
                    : _ ("The model’s unit for this measure is damaged, so the number cannot be "
                         "converted to it."));
      return;
    }
  if (item->is_converted || !fit_scale_is_si (scale))
    number = fit_scale_from_si (scale, number,
                                writing->edit->is_restoring ? RESTORED_DIGITS : CONVERTED_DIGITS);

  if (!isfinite (number))
    fit_value_fail_too_large (first_error (writing->records));
  else if (item->type->form == FIT_FORM_INTEGER && number == floor (number))
    g_string_append_printf (out, "%.0f", number == 0 ? 0 : number);
  else
    fit_step_real_append (out, number);
}

static gboolean
is_written_as (const FitScalar *item, const FitScalar *old, const FitStepValue *source)
{
  g_autofree char *type = fit_step_value_dup_name (source);

  return type != NULL && g_ascii_strcasecmp (type, item->type->name) == 0 &&
         fit_scalar_equal (old, item) && g_strcmp0 (old->text, item->text) == 0;
}

/* The text of an item that the property has already, so that its digits stay as they are. */
static const FitStepValue *
find_unchanged (const Writing *writing, const FitScalar *item, guint column)
{
  const FitValue *old = writing->old != NULL ? writing->old->value : NULL;
  const FitStepValue *attribute;
  gboolean is_list;

  if (old == NULL || old->kind != writing->edit->value->kind || !writing->keeps_unit[column] ||
      old->n_items > MAX_ITEMS_TO_MATCH)
    return NULL;
  attribute = fit_records_get_attribute (writing->records, writing->record,
                                         writing->layout->values[column]);
  is_list = fit_step_value_is (attribute, FIT_STEP_LIST);
  if (attribute == NULL || (is_list && attribute->n_items * writing->n_columns != old->n_items))
    return NULL;

  for (guint i = column; i < (is_list ? old->n_items : column + 1); i += writing->n_columns)
    {
      const FitStepValue *source = is_list ? &attribute->items[i / writing->n_columns] : attribute;

      if (is_written_as (item, &old->items[i], source))
        return source;
    }
  return NULL;
}

static void
append_item (Writing *writing, GString *out, const FitScalar *item, guint column)
{
  FitRecords *records = writing->records;
  const FitStepValue *unchanged =
      item->type != NULL ? find_unchanged (writing, item, column) : NULL;
  g_autofree char *text = NULL;

  if (item->type == NULL || unchanged != NULL)
    {
      text = fit_step_value_dup_source (unchanged);
      g_string_append (out, text);
      return;
    }
  if (item->type->form == FIT_FORM_OTHER)
    fit_value_fail_read_only (first_error (records));
  else if (item->type->is_entity || (item->type->versions & 1U << records->version) == 0)
    fit_fail (first_error (records), FIT_ERROR_INVALID, _ ("%s has no values of the type %s."),
              fit_version_get_name (records->version), item->type->name);

  text = g_ascii_strup (item->type->name, -1);
  g_string_append_printf (out, "%s(", text);
  if (item->text != NULL)
    fit_step_string_append (out, item->text);
  else if (item->type->form == FIT_FORM_BOOLEAN)
    g_string_append (out, item->number != 0 ? ".T." : ".F.");
  else
    append_number (writing, out, item, column);
  g_string_append_c (out, ')');
}

static char *
make_reference_text (Writing *writing)
{
  const FitScalar *item = &writing->edit->value->items[0];
  guint64 id;

  if (writing->old != NULL && fit_value_identical (writing->old->value, writing->edit->value))
    return fit_step_value_dup_source (
        fit_records_get_attribute (writing->records, writing->record, writing->layout->values[0]));
  id = fit_resource_obtain (writing->records, item);
  if (id == FIT_STEP_NO_ID)
    fit_fail (first_error (writing->records), FIT_ERROR_INVALID,
              _ ("%s has no values of the type %s."),
              fit_version_get_name (writing->records->version), item->type->name);
  return fit_records_format_reference (id);
}

static char *
make_column_text (Writing *writing, guint column)
{
  const FitValue *value = writing->edit->value;
  gboolean is_list = value->kind != FIT_VALUE_SINGLE && value->kind != FIT_VALUE_BOUNDED;
  GString *out;

  if (value->kind == FIT_VALUE_REFERENCE)
    return make_reference_text (writing);

  out = g_string_new (is_list ? "(" : "");
  for (guint i = column; i < (is_list ? value->n_items : column + 1); i += writing->n_columns)
    append_item (writing, g_string_append (out, i > column ? "," : ""), &value->items[i], column);
  return g_string_free (g_string_append (out, is_list ? ")" : ""), FALSE);
}

static void
add_set_point (Writing *writing, GPtrArray *texts)
{
  FitRecords *records = writing->records;
  const FitScalar *item = fit_value_get_set_point (writing->edit->value);
  const FitScalar *old =
      writing->old != NULL ? fit_value_get_set_point (writing->old->value) : NULL;
  const FitStepValue *source =
      fit_records_get_attribute (records, writing->record, FIT_ATTRIBUTE_SET_POINT);
  GString *out;

  if (item == NULL && old == NULL)
    return;
  if (records->version < FIT_IFC4)
    fit_fail (first_error (records), FIT_ERROR_INVALID, _ ("A range has no set point in %s."),
              fit_version_get_name (records->version));
  if (item != NULL && old != NULL && writing->keeps_unit[0] && is_written_as (item, old, source))
    {
      fit_record_texts_take (texts, FIT_ATTRIBUTE_SET_POINT, fit_step_value_dup_source (source));
      return;
    }
  out = g_string_new (NULL);
  append_item (writing, out, item != NULL ? item : &(FitScalar){ 0 }, 0);
  fit_record_texts_take (texts, FIT_ATTRIBUTE_SET_POINT, g_string_free (out, FALSE));
}

static void
add_enumeration_reference (Writing *writing, GPtrArray *texts)
{
  const FitField *field = writing->edit->field;
  const FitPropertyTemplate *definition = field->definition;
  const FitValue *value = writing->edit->value;
  guint64 id = FIT_STEP_NO_ID;

  if (writing->old != NULL && writing->old->kind == FIT_VALUE_ENUMERATED &&
      (fit_records_get_id (writing->records, writing->record, "EnumerationReference") ==
           FIT_STEP_NO_ID ||
       fit_resource_choices_cover (writing->old->choices, value)))
    return;

  if (field->spec.choices != NULL && fit_value_get_text (value) != NULL &&
      fit_resource_choices_cover (field->spec.choices, value))
    id = fit_resource_obtain_enumeration (writing->records,
                                          definition != NULL && definition->enumeration != NULL
                                              ? definition->enumeration
                                              : field->name,
                                          field->spec.choices, value);
  fit_record_texts_take (texts, "EnumerationReference", fit_records_format_reference (id));
}

static GPtrArray *
make_texts (Writing *writing)
{
  FitValueKind kind = writing->edit->value->kind;
  gboolean is_same_kind = writing->old != NULL && writing->old->kind == kind;
  GPtrArray *texts = fit_record_texts_new ();

  writing->layout = fit_property_layout_get (kind);
  writing->n_columns = writing->layout->values[1] != NULL ? 2 : 1;
  choose_units (writing);
  if (kind == FIT_VALUE_BOUNDED)
    writing->units[1] = writing->units[0];
  /* An enumerated value's unit is on its reference, which a change of kind does not bring. */
  if (kind == FIT_VALUE_ENUMERATED && !is_same_kind)
    writing->units[0] = FIT_STEP_NO_ID;

  for (guint column = 0; column < writing->n_columns; column++)
    {
      fit_record_texts_take (texts, writing->layout->values[column],
                             make_column_text (writing, column));
      if (writing->layout->units[column] != NULL && (!is_same_kind || !writing->keeps_unit[column]))
        fit_record_texts_take (texts, writing->layout->units[column],
                               fit_records_format_reference (writing->units[column]));
    }
  if (kind == FIT_VALUE_BOUNDED)
    add_set_point (writing, texts);
  if (kind == FIT_VALUE_ENUMERATED)
    add_enumeration_reference (writing, texts);
  return texts;
}

guint64
fit_property_writer_add (FitRecords *records, const FitFieldEdit *edit)
{
  Writing writing = { .records = records, .edit = edit };
  g_autoptr (GPtrArray) texts = NULL;

  if (edit->record != NULL)
    return fit_step_store_add (records->store, edit->record);
  texts = make_texts (&writing);

  fit_record_texts_take (
      texts, "Name",
      fit_records_format_string (edit->field->path[g_strv_length (edit->field->path) - 1]));
  return fit_records_add (records, writing.layout->entity, texts);
}

static gboolean
has_all (FitRecords *records, const FitStepRecord *record, const GPtrArray *texts)
{
  for (guint i = 0; i < texts->len; i += 2)
    if (fit_records_get_attribute (records, record, texts->pdata[i]) == NULL)
      return FALSE;
  return TRUE;
}

static void
write_attributes (Writing *writing)
{
  FitRecords *records = writing->records;
  const FitStepRecord *record = writing->record;
  const char *const kept[] = { "Name", fit_property_get_description_attribute (records) };
  g_autoptr (GPtrArray) texts = make_texts (writing);

  if (writing->old->kind == writing->edit->value->kind && has_all (records, record, texts))
    {
      for (guint i = 0; i < texts->len; i += 2)
        fit_records_set_attribute (records, record->id, texts->pdata[i],
                                   g_strdup (texts->pdata[i + 1]));
      return;
    }
  for (gsize i = 0; i < G_N_ELEMENTS (kept); i++)
    fit_record_texts_take (
        texts, kept[i],
        fit_step_value_dup_source (fit_records_get_attribute (records, record, kept[i])));
  /* A record that lacks its last attributes is written anew too, and keeps its units. */
  for (guint column = 0; column < writing->n_columns; column++)
    if (writing->old->kind == writing->edit->value->kind && writing->keeps_unit[column] &&
        writing->layout->units[column] != NULL)
      fit_record_texts_take (texts, writing->layout->units[column],
                             fit_records_format_reference (writing->units[column]));
  fit_records_recreate (records, record->id, writing->layout->entity, texts);
}

void
fit_property_writer_update (FitRecords *records, guint64 id, const FitFieldEdit *edit)
{
  g_autoptr (FitStepRecord) record = fit_records_get (records, id);
  g_autoptr (FitStoredProperty) old = fit_property_read (records, id);
  g_autoptr (GArray) referred = NULL;

  if (old == NULL)
    return;
  referred = fit_step_value_list_ids (&record->arguments);
  if (edit->record != NULL && edit->replaces_record)
    fit_records_set_body (records, id, edit->record);
  else
    write_attributes (&(Writing){ .records = records, .edit = edit, .record = record, .old = old });

  for (guint i = 0; i < referred->len; i++)
    fit_ownership_release (records, FIT_ID_AT (referred, i));
}
