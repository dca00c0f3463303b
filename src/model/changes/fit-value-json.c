#include "model/changes/fit-value-json.h"

#include <math.h>

static void
write_item (FitJsonWriter *json, const FitScalar *item)
{
  if (item->type == NULL)
    {
      fit_json_writer_add_string (json, NULL, NULL);
      return;
    }
  fit_json_writer_begin_object (json, NULL);
  fit_json_writer_add_string (json, "type", item->type->name);
  if (item->text != NULL)
    fit_json_writer_add_string (json, "value", item->text);
  else if (item->type->form == FIT_FORM_BOOLEAN)
    fit_json_writer_add_boolean (json, "value", item->number != 0);
  else
    fit_json_writer_add_number (json, "value", item->number);
  fit_json_writer_end_object (json);
}

void
fit_value_json_write (FitJsonWriter *json, const char *name, const FitValue *value)
{
  if (value == NULL)
    {
      fit_json_writer_add_string (json, name, NULL);
      return;
    }
  fit_json_writer_begin_object (json, name);
  fit_json_writer_add_string (json, "kind", fit_value_kind_get_name (value->kind));
  fit_json_writer_begin_array (json, "items");
  for (guint i = 0; i < value->n_items; i++)
    write_item (json, &value->items[i]);
  fit_json_writer_end_array (json);
  fit_json_writer_end_object (json);
}

static gboolean
read_item (JsonNode *node, FitValue *value)
{
  const char *type_name = fit_json_get_string (fit_json_get_member (node, "type"));
  JsonNode *content = fit_json_get_member (node, "value");
  GType content_type = fit_json_get_value_type (content);
  FitScalar item = { .type = type_name != NULL ? fit_data_type_find (type_name) : NULL };
  gboolean is_valid;

  if (item.type == NULL)
    is_valid = JSON_NODE_HOLDS_NULL (node) &&
               (value->kind == FIT_VALUE_BOUNDED || value->kind == FIT_VALUE_TABLE);
  else if (fit_data_type_is_numeric (item.type))
    {
      is_valid = content_type == G_TYPE_DOUBLE || content_type == G_TYPE_INT64;
      item.number = is_valid ? json_node_get_double (content) : 0;
      item.is_converted = item.type->quantity != NULL;
    }
  else if (item.type->form == FIT_FORM_BOOLEAN)
    {
      is_valid = content_type == G_TYPE_BOOLEAN;
      item.number = is_valid && json_node_get_boolean (content);
    }
  else
    {
      item.text = (char *) fit_json_get_string (content);
      is_valid = item.text != NULL;
    }
  fit_value_append (value, &item);
  return is_valid && isfinite (item.number) &&
         (item.type == NULL || item.type->is_entity == (value->kind == FIT_VALUE_REFERENCE));
}

static gboolean
has_right_size (const FitValue *value)
{
  switch (value->kind)
    {
    case FIT_VALUE_ENUMERATED:
    case FIT_VALUE_LIST:
      return TRUE;
    case FIT_VALUE_BOUNDED:
      return value->n_items == 2 || value->n_items == FIT_SET_POINT_INDEX + 1;
    case FIT_VALUE_TABLE:
      return value->n_items % 2 == 0;
    default:
      return value->n_items == 1 && value->kind != FIT_VALUE_COMPLEX;
    }
}

gboolean
fit_value_json_read (JsonNode *node, FitValue **value)
{
  const char *kind_name = fit_json_get_string (fit_json_get_member (node, "kind"));
  JsonArray *items = fit_json_get_array (fit_json_get_member (node, "items"));
  FitValueKind kind;

  if (node == NULL || JSON_NODE_HOLDS_NULL (node))
    return node != NULL;
  if (kind_name == NULL || items == NULL || !fit_value_kind_from_name (kind_name, &kind))
    return FALSE;

  *value = fit_value_new (kind);
  for (guint i = 0; i < json_array_get_length (items); i++)
    if (!read_item (json_array_get_element (items, i), *value))
      return FALSE;
  return has_right_size (*value) && !fit_value_is_empty (*value);
}
