#include "model/fit-change-set-json.h"

#include <json-glib/json-glib.h>
#include <math.h>
#include <string.h>

#include "base/fit-error.h"
#include "base/fit-file-reader.h"
#include "base/fit-i18n.h"
#include "base/fit-limits.h"
#include "base/fit-text.h"

#define FORMAT "fitout-change-set"

static const char *const operation_names[] = {
  [FIT_CHANGE_SET_PROPERTY] = "set-property", [FIT_CHANGE_SET_ATTRIBUTE] = "set-attribute",
  [FIT_CHANGE_CREATE_TYPE] = "create-type",   [FIT_CHANGE_REMOVE_TYPE] = "remove-type",
  [FIT_CHANGE_ASSIGN_TYPE] = "assign-type",
};

static const char *const regularity_names[] = {
  [FIT_CHANGE_IRREGULAR_VALUE] = "value",
  [FIT_CHANGE_IRREGULAR_PROPERTY] = "property",
};

static void
write_item (FitJsonWriter *json, const FitScalar *item)
{
  if (item->type == NULL)
    {
      fit_json_add_string (json, NULL, NULL);
      return;
    }
  fit_json_begin_object (json, NULL);
  fit_json_add_string (json, "type", item->type->name);
  if (item->text != NULL)
    fit_json_add_string (json, "value", item->text);
  else if (item->type->form == FIT_FORM_BOOLEAN)
    fit_json_add_boolean (json, "value", item->number != 0);
  else
    fit_json_add_number (json, "value", item->number);
  fit_json_end_object (json);
}

static void
write_value (FitJsonWriter *json, const char *name, const FitValue *value)
{
  if (value == NULL)
    {
      fit_json_add_string (json, name, NULL);
      return;
    }
  fit_json_begin_object (json, name);
  fit_json_add_string (json, "kind", fit_value_kind_get_name (value->kind));
  fit_json_begin_array (json, "items");
  for (guint i = 0; i < value->n_items; i++)
    write_item (json, &value->items[i]);
  fit_json_end_array (json);
  fit_json_end_object (json);
}

static void
write_change (FitJsonWriter *json, const FitChange *change)
{
  fit_json_begin_object (json, NULL);
  fit_json_add_string (json, "operation", operation_names[change->operation]);
  fit_json_add_string (json, "id", change->terminal);
  fit_json_add_string (json, "name", change->terminal_name);
  if (change->set_name != NULL)
    fit_json_add_string (json, "set", change->set_name);
  if (change->path != NULL)
    {
      fit_json_begin_array (json, "path");
      for (char **name = change->path; *name != NULL; name++)
        fit_json_add_string (json, NULL, *name);
      fit_json_end_array (json);
    }
  write_value (json, "old", change->old_value);
  write_value (json, "new", change->new_value);
  if (change->regularity != FIT_CHANGE_REGULAR)
    fit_json_add_string (json, "irregular", regularity_names[change->regularity]);
  if (change->former_name != NULL)
    {
      fit_json_add_string (json, "former_set", change->former_set_name);
      fit_json_add_string (json, "former_name", change->former_name);
    }
  fit_json_end_object (json);
}

FitJsonWriter
fit_change_set_begin_json (const char *source)
{
  g_autofree char *shown = source != NULL ? g_filename_display_name (source) : NULL;
  FitJsonWriter json = { .out = g_string_new (NULL), .broken_depth = 3 };

  fit_json_begin_object (&json, NULL);
  fit_json_add_string (&json, "format", FORMAT);
  fit_json_add_number (&json, "version", FIT_CHANGE_SET_FORMAT_VERSION);
  fit_json_add_string (&json, "source", shown);
  return json;
}

GBytes *
fit_change_set_end_json (const FitChangeSet *self, FitJsonWriter *json)
{
  fit_json_begin_array (json, "changes");
  for (const GList *link = fit_change_set_list (self); link != NULL; link = link->next)
    write_change (json, link->data);
  fit_json_end_array (json);
  fit_json_end_object (json);
  return g_string_free_to_bytes (g_steal_pointer (&json->out));
}

GBytes *
fit_change_set_to_json (const FitChangeSet *self, const char *source)
{
  FitJsonWriter json = fit_change_set_begin_json (source);

  return fit_change_set_end_json (self, &json);
}

/* Each of these takes NULL, and gives NULL for a node of another kind. */
static JsonNode *
get_member (JsonNode *node, const char *name)
{
  return node != NULL && JSON_NODE_HOLDS_OBJECT (node)
             ? json_object_get_member (json_node_get_object (node), name)
             : NULL;
}

static JsonArray *
get_array (JsonNode *node)
{
  return node != NULL && JSON_NODE_HOLDS_ARRAY (node) ? json_node_get_array (node) : NULL;
}

static GType
get_value_type (JsonNode *node)
{
  return node != NULL && JSON_NODE_HOLDS_VALUE (node) ? json_node_get_value_type (node)
                                                      : G_TYPE_INVALID;
}

static const char *
get_string (JsonNode *node)
{
  const char *text = get_value_type (node) == G_TYPE_STRING ? json_node_get_string (node) : NULL;

  return text != NULL && g_utf8_validate (text, -1, NULL) ? text : NULL;
}

static gboolean
read_item (JsonNode *node, FitValue *value)
{
  const char *type_name = get_string (get_member (node, "type"));
  JsonNode *content = get_member (node, "value");
  GType content_type = get_value_type (content);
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
      item.text = (char *) get_string (content);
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
      return value->n_items == 2;
    case FIT_VALUE_TABLE:
      return value->n_items % 2 == 0;
    default:
      return value->n_items == 1 && value->kind != FIT_VALUE_COMPLEX;
    }
}

static gboolean
read_value (JsonNode *node, FitValue **value)
{
  const char *kind_name = get_string (get_member (node, "kind"));
  JsonArray *items = get_array (get_member (node, "items"));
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

/* The strings are the node's. NULL unless it is a list of names. */
static const char **
read_path (JsonNode *node)
{
  JsonArray *names = get_array (node);
  guint length = names != NULL ? json_array_get_length (names) : 0;
  g_autofree const char **path = g_new0 (const char *, length + 1);

  for (guint i = 0; i < length; i++)
    {
      path[i] = get_string (json_array_get_element (names, i));
      if (path[i] == NULL)
        return NULL;
    }
  return length > 0 && length <= FIT_MAX_NESTING ? g_steal_pointer (&path) : NULL;
}

static FitChange *
read_change (JsonNode *node, guint number, GError **error)
{
  const char *name = get_string (get_member (node, "operation"));
  const char *terminal = get_string (get_member (node, "id"));
  const char *set_name = get_string (get_member (node, "set"));
  const char *former_set_name = get_string (get_member (node, "former_set"));
  const char *former_name = get_string (get_member (node, "former_name"));
  g_autofree const char **path = read_path (get_member (node, "path"));
  g_autoptr (FitValue) old_value = NULL;
  g_autoptr (FitValue) new_value = NULL;
  gsize operation = 0;
  FitChange *change;

  while (operation < G_N_ELEMENTS (operation_names) &&
         g_strcmp0 (operation_names[operation], name) != 0)
    operation++;
  if (name != NULL && operation == G_N_ELEMENTS (operation_names))
    {
      g_autofree char *shown = fit_text_excerpt (name);

      fit_fail (error, FIT_ERROR_FORMAT,
                _ ("Change %u is a “%s”, which this version of Fitout does not know."), number,
                shown);
      return NULL;
    }

  if (name == NULL || terminal == NULL ||
      (set_name != NULL) != (operation == FIT_CHANGE_SET_PROPERTY) ||
      (path != NULL) != (operation <= FIT_CHANGE_SET_ATTRIBUTE) ||
      !read_value (get_member (node, "old"), &old_value) ||
      !read_value (get_member (node, "new"), &new_value))
    {
      fit_fail (error, FIT_ERROR_FORMAT, _ ("Change %u in the change set is damaged."), number);
      return NULL;
    }
  change = fit_change_new (operation, terminal, get_string (get_member (node, "name")), set_name,
                           path, old_value, new_value);
  for (gsize i = FIT_CHANGE_IRREGULAR_VALUE;
       set_name != NULL && i < G_N_ELEMENTS (regularity_names); i++)
    if (g_strcmp0 (get_string (get_member (node, "irregular")), regularity_names[i]) == 0)
      change->regularity = i;
  if (set_name != NULL && path[1] == NULL && former_set_name != NULL && former_name != NULL)
    fit_change_set_former_names (change, former_set_name, former_name);
  return change;
}

/* json-glib's parser recurses without a limit. It also takes comments and strings in apostrophes,
 * which could hide brackets from this count, and which are not JSON. Of several values in a row it
 * would keep only the last. */
static gboolean
is_one_shallow_object (const char *text, gsize length)
{
  gboolean in_string = FALSE;
  gboolean has_begun = FALSE;
  int depth = 0;

  for (gsize i = 0; i < length && depth >= 0 && depth <= FIT_MAX_NESTING; i++)
    {
      if (depth == 0 && !g_ascii_isspace (text[i]))
        {
          if (has_begun || text[i] != '{')
            return FALSE;
          has_begun = TRUE;
        }
      if (text[i] == '"')
        in_string = !in_string;
      else if (in_string)
        i += text[i] == '\\';
      else if (strchr ("'/#", text[i]) != NULL)
        return FALSE;
      else
        depth += (text[i] == '[' || text[i] == '{') - (text[i] == ']' || text[i] == '}');
    }
  return depth == 0;
}

static JsonNode *
parse (JsonParser *parser, GBytes *bytes)
{
  gsize length;
  const char *text = g_bytes_get_data (bytes, &length);
  g_autofree char *narrow = NULL;

  /* PowerShell's redirection writes UTF-16, and Notepad a byte order mark. */
  if (length >= 2 && (memcmp (text, "\xff\xfe", 2) == 0 || memcmp (text, "\xfe\xff", 2) == 0))
    {
      narrow = g_convert (text, (gssize) length, "UTF-8", "UTF-16", NULL, &length, NULL);
      text = narrow;
    }
  if (text == NULL || length == 0)
    return NULL;
  if (length >= 3 && memcmp (text, "\xef\xbb\xbf", 3) == 0)
    {
      text += 3;
      length -= 3;
    }
  if (!is_one_shallow_object (text, length) ||
      !json_parser_load_from_data (parser, text, (gssize) length, NULL))
    return NULL;
  return json_parser_get_root (parser);
}

FitChangeSet *
fit_change_set_from_json_with (GBytes *bytes, const char *const *names, char **texts,
                               GError **error)
{
  g_autoptr (JsonParser) parser = json_parser_new ();
  g_autoptr (FitChangeSet) self = fit_change_set_new ();
  JsonNode *root = parse (parser, bytes);
  JsonNode *version = get_member (root, "version");
  JsonArray *changes = get_array (get_member (root, "changes"));
  gboolean is_ours = g_strcmp0 (get_string (get_member (root, "format")), FORMAT) == 0 &&
                     get_value_type (version) == G_TYPE_INT64;

  if (is_ours && json_node_get_int (version) > FIT_CHANGE_SET_FORMAT_VERSION)
    {
      fit_fail (error, FIT_ERROR_FORMAT, "%s",
                _ ("The change set is from a later version of Fitout. Update Fitout to use it."));
      return NULL;
    }
  if (!is_ours || changes == NULL)
    {
      fit_fail (error, FIT_ERROR_FORMAT, "%s",
                _ ("The file is not a change set of Fitout’s, or it is damaged."));
      return NULL;
    }

  for (guint i = 0; i < json_array_get_length (changes); i++)
    {
      FitChange *change = read_change (json_array_get_element (changes, i), i + 1, error);

      if (change == NULL)
        return NULL;
      fit_change_set_add (self, change);
    }
  for (gsize i = 0; names[i] != NULL; i++)
    texts[i] = g_strdup (get_string (get_member (root, names[i])));
  return g_steal_pointer (&self);
}

FitChangeSet *
fit_change_set_from_json (GBytes *bytes, GError **error)
{
  return fit_change_set_from_json_with (bytes, (const char *[]){ NULL }, NULL, error);
}

FitChangeSet *
fit_change_set_load (const char *path, GError **error)
{
  g_autoptr (GBytes) bytes = fit_file_read (path, NULL, NULL, error);

  return bytes != NULL ? fit_change_set_from_json (bytes, error) : NULL;
}
