#include "model/views/fit-saved-view.h"

#include <string.h>

#include "base/fit-error.h"
#include "base/fit-text.h"
#include "model/changes/fit-value-json.h"

#define FORMAT_NAME "fitout-view"
#define FORMAT_VERSION 1
#define ROWS_INSTALLED "installed"
#define ROWS_TYPES "types"

FitSavedView *
fit_saved_view_new (const char *id, const char *name, const FitQuery *query)
{
  FitSavedView *self = g_new (FitSavedView, 1);
  g_autofree char *line = fit_text_printable (name);

  *self = (FitSavedView){ g_strdup (id), fit_text_trim (line), fit_query_copy (query) };
  g_clear_pointer (&self->query->search, g_free);
  return self;
}

void
fit_saved_view_free (FitSavedView *self)
{
  fit_query_free (self->query);
  g_free (self->name);
  g_free (self->id);
  g_free (self);
}

static void
write_condition (FitJsonWriter *json, const FitCondition *condition)
{
  fit_json_writer_begin_object (json, NULL);
  fit_json_writer_add_string (json, "column", condition->key);
  fit_json_writer_add_string (json, "operator", fit_operator_get_name (condition->op));
  fit_value_json_write (json, "value", condition->value);
  fit_json_writer_end_object (json);
}

char *
fit_saved_view_to_json (const FitSavedView *self)
{
  const FitQuery *query = self->query;
  FitJsonWriter json = { g_string_new (NULL), .broken_depth = 2 };

  fit_json_writer_begin_object (&json, NULL);
  fit_json_writer_add_string (&json, "format", FORMAT_NAME);
  fit_json_writer_add_number (&json, "version", FORMAT_VERSION);
  fit_json_writer_add_string (&json, "id", self->id);
  fit_json_writer_add_string (&json, "name", self->name);
  fit_json_writer_add_string (&json, "rows", query->installed ? ROWS_INSTALLED : ROWS_TYPES);
  fit_json_writer_begin_array (&json, "conditions");
  for (guint i = 0; i < query->conditions->len; i++)
    write_condition (&json, query->conditions->pdata[i]);
  fit_json_writer_end_array (&json);
  fit_json_writer_add_string (&json, "group", fit_group_by_get_name (query->group_by));
  fit_json_writer_add_string (&json, "sort", query->sort);
  fit_json_writer_add_boolean (&json, "descending", query->descending);
  if (query->columns != NULL)
    {
      fit_json_writer_begin_array (&json, "columns");
      for (GStrv key = query->columns; *key != NULL; key++)
        fit_json_writer_add_string (&json, NULL, *key);
      fit_json_writer_end_array (&json);
    }
  fit_json_writer_end_object (&json);
  return g_string_free (json.out, FALSE);
}

static const char *
get_text (JsonNode *object, const char *name)
{
  return fit_json_get_string (fit_json_get_member (object, name));
}

static gboolean
has_right_value (FitOperator op, const FitValue *value)
{
  if (op == FIT_OPERATOR_WITHIN || op == FIT_OPERATOR_IN_YEAR)
    return value != NULL && value->kind == FIT_VALUE_SINGLE &&
           value->items->type->form == FIT_FORM_INTEGER && ABS (value->items->number) <= G_MAXINT16;
  if (op == FIT_OPERATOR_CONTAINS)
    return fit_value_get_text (value) != NULL;
  return (value != NULL) == fit_operator_takes_value (op);
}

static gboolean
read_conditions (JsonArray *items, GPtrArray *conditions)
{
  for (guint i = 0; items != NULL && i < json_array_get_length (items); i++)
    {
      JsonNode *item = json_array_get_element (items, i);
      const char *key = get_text (item, "column");
      const char *name = get_text (item, "operator");
      g_autoptr (FitValue) value = NULL;
      FitOperator op;

      if (key == NULL || name == NULL || !fit_operator_from_name (name, &op) ||
          !fit_value_json_read (fit_json_get_member (item, "value"), &value) ||
          !has_right_value (op, value))
        return FALSE;
      g_ptr_array_add (conditions, fit_condition_new (key, op, value));
    }
  return items != NULL;
}

/* Without @node, they are the default ones. */
static gboolean
read_columns (JsonNode *node, GStrv *columns)
{
  JsonArray *items = fit_json_get_array (node);

  if (items == NULL)
    return node == NULL;
  *columns = g_new0 (char *, json_array_get_length (items) + 1);
  for (guint i = 0; i < json_array_get_length (items); i++)
    {
      const char *key = fit_json_get_string (json_array_get_element (items, i));

      if (key == NULL || g_strv_contains ((const char *const *) *columns, key))
        return FALSE;
      (*columns)[i] = g_strdup (key);
    }
  return **columns != NULL;
}

static FitQuery *
read_query (JsonNode *root)
{
  g_autoptr (FitQuery) query = fit_query_new ();
  JsonNode *descending = fit_json_get_member (root, "descending");
  const char *rows = get_text (root, "rows");
  const char *group = get_text (root, "group");

  query->installed = g_strcmp0 (rows, ROWS_INSTALLED) == 0;
  query->sort = g_strdup (get_text (root, "sort"));
  query->descending =
      fit_json_get_value_type (descending) == G_TYPE_BOOLEAN && json_node_get_boolean (descending);
  if ((!query->installed && g_strcmp0 (rows, ROWS_TYPES) != 0) || group == NULL ||
      !fit_group_by_from_name (group, &query->group_by) ||
      !read_conditions (fit_json_get_array (fit_json_get_member (root, "conditions")),
                        query->conditions) ||
      !read_columns (fit_json_get_member (root, "columns"), &query->columns))
    return NULL;
  return g_steal_pointer (&query);
}

static JsonNode *
read_object (GBytes *bytes)
{
  g_autoptr (FitJsonReader) reader = fit_json_reader_new (bytes);
  g_autoptr (JsonObject) object = json_object_new ();
  const char *member;

  fit_json_reader_recognise (reader);
  while ((member = fit_json_reader_next_member (reader)) != NULL)
    {
      g_autofree char *name = g_strdup (member);
      JsonNode *value = fit_json_reader_read_value (reader);

      if (value != NULL)
        json_object_set_member (object, name, json_node_copy (value));
    }
  return fit_json_reader_finish (reader, "", NULL)
             ? json_node_init_object (json_node_alloc (), object)
             : NULL;
}

FitSavedView *
fit_saved_view_from_bytes (GBytes *bytes, GError **error)
{
  g_autoptr (JsonNode) root = read_object (bytes);
  JsonNode *member = fit_json_get_member (root, "version");
  gint64 version = g_strcmp0 (get_text (root, "format"), FORMAT_NAME) == 0 &&
                           fit_json_get_value_type (member) == G_TYPE_INT64
                       ? json_node_get_int (member)
                       : 0;
  g_autoptr (FitQuery) query = version == FORMAT_VERSION ? read_query (root) : NULL;

  if (query != NULL && get_text (root, "id") != NULL && get_text (root, "name") != NULL)
    return fit_saved_view_new (get_text (root, "id"), get_text (root, "name"), query);
  fit_fail (error, FIT_ERROR_FORMAT, "%s",
            version > FORMAT_VERSION ? _ ("The view was saved by a newer version of Fitout.")
                                     : _ ("The view’s file is damaged."));
  return NULL;
}

FitSavedView *
fit_saved_view_from_json (const char *text, GError **error)
{
  g_autoptr (GBytes) bytes = g_bytes_new_static (text, strlen (text));

  return fit_saved_view_from_bytes (bytes, error);
}
