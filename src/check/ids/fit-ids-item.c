#include "check/ids/fit-ids-item.h"

#include <string.h>

#include "base/fit-text.h"
#include "ifc/fit-file-units.h"
#include "schema/fit-labels.h"
#include "schema/fit-number.h"

#define LONG_LIST_BYTES 200

static void
read_number (FitIdsItem *self, FitRecords *records, const FitStepValue *value, guint64 unit)
{
  gboolean has_point = memchr (value->start, '.', value->end - value->start) != NULL;
  const FitDataType *type = self->type;
  FitScale scale;

  if (!fit_file_units_find_scale (records, type != NULL ? type->quantity : NULL, unit, &scale))
    return;
  self->number = fit_scale_to_si (scale, value->number);
  self->kind = has_point || (type != NULL && type->form == FIT_FORM_REAL) ? FIT_IDS_ITEM_REAL
                                                                          : FIT_IDS_ITEM_INTEGER;
}

static void
read_enumeration (FitIdsItem *self, const FitStepValue *value)
{
  g_autofree char *name = fit_step_value_dup_name (value);
  gboolean may_be_logical = self->type_name == NULL || !g_str_has_suffix (self->type_name, "Enum");

  if (may_be_logical && (g_str_equal (name, "T") || g_str_equal (name, "F")))
    {
      self->kind = FIT_IDS_ITEM_BOOLEAN;
      self->number = *name == 'T';
    }
  else if (may_be_logical && g_str_equal (name, "U"))
    self->kind = FIT_IDS_ITEM_EMPTY;
  else
    {
      self->kind = FIT_IDS_ITEM_TEXT;
      self->text = g_steal_pointer (&name);
    }
}

FitIdsItem
fit_ids_item_read (FitRecords *records, const FitStepValue *value, const char *type_name,
                   guint64 unit)
{
  FitIdsItem self = { .kind = FIT_IDS_ITEM_OPAQUE };

  if (fit_step_value_is (value, FIT_STEP_TYPED))
    self.type_name = fit_step_value_dup_name (value);
  else if (type_name != NULL && *type_name != '\0')
    self.type_name = g_strdup (type_name);
  self.type = self.type_name != NULL ? fit_data_type_find (self.type_name) : NULL;

  value = fit_step_value_unwrap (value);
  if (value == NULL || value->kind == FIT_STEP_UNSET)
    self.kind = FIT_IDS_ITEM_UNSET;
  else if (value->kind == FIT_STEP_NUMBER)
    read_number (&self, records, value, unit);
  else if (value->kind == FIT_STEP_ENUMERATION)
    read_enumeration (&self, value);
  else if (value->kind == FIT_STEP_LIST && value->n_items == 0)
    self.kind = FIT_IDS_ITEM_EMPTY;
  else if (value->kind == FIT_STEP_STRING)
    {
      self.text = fit_step_store_decode (records->store, value);
      self.kind = *self.text != '\0' ? FIT_IDS_ITEM_TEXT : FIT_IDS_ITEM_EMPTY;
    }
  return self;
}

FitIdsItem
fit_ids_item_read_attribute (FitRecords *records, const FitStepRecord *record, guint index)
{
  const FitEntity *entity = fit_records_get_entity (records, record->id);
  g_autofree char *type_name = fit_entity_dup_attribute_type (entity, index);
  guint64 unit = fit_entity_is_a (entity, "IfcPhysicalSimpleQuantity") ||
                         fit_entity_is_a (entity, "IfcPropertySingleValue")
                     ? fit_records_get_id (records, record, "Unit")
                     : FIT_STEP_NO_ID;

  return fit_ids_item_read (records, fit_step_value_get_item (&record->arguments, index), type_name,
                            unit);
}

void
fit_ids_item_clear (FitIdsItem *self)
{
  g_clear_pointer (&self->text, g_free);
  g_clear_pointer (&self->type_name, g_free);
}

gboolean
fit_ids_item_has_value (const FitIdsItem *self)
{
  return self->kind != FIT_IDS_ITEM_UNSET && self->kind != FIT_IDS_ITEM_EMPTY;
}

char *
fit_ids_quote (const char *text)
{
  g_autofree char *shown = fit_text_excerpt (text);

  return g_strdup_printf (C_ ("quotation", "“%s”"), shown);
}

/* The identifier stays, since IDS tells WallHung from WALLHUNG. */
static char *
describe_choice (const char *text, const char *concept_name)
{
  const char *label = concept_name != NULL ? fit_label_choice (concept_name, text, NULL) : NULL;
  g_autofree char *quoted = fit_ids_quote (label != NULL ? label : text);
  g_autofree char *identifier = fit_text_excerpt (text);

  return label != NULL && !g_str_equal (label, text)
             ? g_strdup_printf ("%s (%s)", quoted, identifier)
             : g_steal_pointer (&quoted);
}

static char *
describe_number (double number, const FitDataType *type)
{
  const FitNotation notation = { .rounded = TRUE };

  if (type == NULL || type->quantity == NULL || type->form != FIT_FORM_REAL)
    return fit_number_format (number, &(FitNotation){ 0 });
  return fit_value_format_scalar (&(FitValueSpec){ .type = type },
                                  &(FitScalar){ .type = type, .number = number }, &notation);
}

char *
fit_ids_item_describe (const FitIdsItem *self, const char *concept_name)
{
  switch (self->kind)
    {
    case FIT_IDS_ITEM_TEXT:
      return describe_choice (self->text, concept_name);
    case FIT_IDS_ITEM_REAL:
    case FIT_IDS_ITEM_INTEGER:
      return describe_number (self->number, self->type);
    case FIT_IDS_ITEM_BOOLEAN:
      return fit_ids_quote (self->number != 0 ? _ ("Yes") : _ ("No"));
    case FIT_IDS_ITEM_OPAQUE:
      return g_strdup (_ ("something that IDS cannot compare"));
    default:
      return g_strdup (_ ("an empty value"));
    }
}

void
fit_ids_list_take (GString *list, char *text)
{
  if (list->len < LONG_LIST_BYTES)
    g_string_append_printf (list, "%s%s", list->len > 0 ? ", " : "", text);
  else if (!g_str_has_suffix (list->str, ", …"))
    g_string_append (list, ", …");
  g_free (text);
}
