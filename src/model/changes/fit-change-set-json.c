#include "model/changes/fit-change-set-json.h"

#include "base/fit-error.h"
#include "base/fit-i18n.h"
#include "base/fit-json.h"
#include "base/fit-limits.h"
#include "base/fit-text.h"
#include "model/changes/fit-operation.h"
#include "model/changes/fit-traits-json.h"
#include "model/changes/fit-value-json.h"
#include "model/document/fit-change-meaning.h"
#include "model/form/fit-field-sort.h"
#include "model/form/fit-ref-fields.h"

#define FORMAT "fitout-change-set"

static const char *const regularity_names[] = {
  [FIT_CHANGE_IRREGULAR_VALUE] = "value",
  [FIT_CHANGE_IRREGULAR_PROPERTY] = "property",
};

static const char *
get_operation_name (FitOperation operation, FitFieldSort sort)
{
  return operation == FIT_CHANGE_SET_FIELD ? fit_field_sort_get_info (sort)->operation_name
                                           : fit_operation_get_info (operation)->name;
}

static gboolean
find_operation (const char *name, FitOperation *operation, FitFieldSort *sort)
{
  for (*operation = 0; *operation < FIT_N_OPERATIONS; ++*operation)
    for (*sort = 0; *sort < FIT_N_FIELD_SORTS; ++*sort)
      if (g_strcmp0 (get_operation_name (*operation, *sort), name) == 0)
        return TRUE;
  return FALSE;
}

static void
write_details (FitJsonWriter *json, const char *name, GStrv details)
{
  if (details == NULL)
    return;
  fit_json_writer_begin_object (json, name);
  for (; *details != NULL; details += 2)
    fit_json_writer_add_string (json, details[0], details[1]);
  fit_json_writer_end_object (json);
}

static void
write_change (FitJsonWriter *json, const FitChange *change)
{
  fit_json_writer_begin_object (json, NULL);
  fit_json_writer_add_string (json, "operation",
                              get_operation_name (change->operation, change->sort));
  fit_json_writer_add_string (json, "id", change->terminal);
  fit_json_writer_add_string (json, "name", change->terminal_name);
  if (change->set_name != NULL)
    fit_json_writer_add_string (json, "set", change->set_name);
  if (change->path != NULL)
    {
      fit_json_writer_begin_array (json, "path");
      for (char **name = change->path; *name != NULL; name++)
        fit_json_writer_add_string (json, NULL, *name);
      fit_json_writer_end_array (json);
    }
  fit_value_json_write (json, "old", change->old_value);
  fit_value_json_write (json, "new", change->new_value);
  if (change->old_type_name != NULL)
    fit_json_writer_add_string (json, "old_name", change->old_type_name);
  if (change->new_type_name != NULL)
    fit_json_writer_add_string (json, "new_name", change->new_type_name);
  write_details (json, "old_details", change->old_details);
  write_details (json, "new_details", change->new_details);
  if (change->regularity != FIT_CHANGE_REGULAR)
    fit_json_writer_add_string (json, "irregular", regularity_names[change->regularity]);
  if (change->is_at_home)
    fit_json_writer_add_string (json, "fact", change->names->place->fact->name);
  if (change->former_name != NULL)
    {
      fit_json_writer_add_string (json, "former_set", change->former_set_name);
      fit_json_writer_add_string (json, "former_name", change->former_name);
    }
  fit_json_writer_end_object (json);
}

static gboolean
sets_later_field (const FitChange *change)
{
  return change->sort == FIT_FIELD_ROOM || fit_ref_fields_have_sort (change->sort) ||
         g_strcmp0 (change->field_key, FIT_ATTRIBUTE_TAG) == 0;
}

/* The lowest that can hold the changes. */
static int
choose_version (const FitChangeSet *self)
{
  for (const GList *link = fit_change_set_list (self); link != NULL; link = link->next)
    if (fit_change_has_details (link->data) || fit_change_speaks_of_set_point (link->data) ||
        sets_later_field (link->data))
      return 2;
  return 1;
}

FitJsonWriter
fit_change_set_begin_json (const FitChangeSet *self, const char *source)
{
  g_autofree char *shown = source != NULL ? g_filename_display_name (source) : NULL;
  FitJsonWriter json = { .out = g_string_new (NULL), .broken_depth = 3 };

  fit_json_writer_begin_object (&json, NULL);
  fit_json_writer_add_string (&json, "format", FORMAT);
  fit_json_writer_add_number (&json, "version", choose_version (self));
  fit_json_writer_add_string (&json, "source", shown);
  return json;
}

GBytes *
fit_change_set_end_json (const FitChangeSet *self, FitJsonWriter *json)
{
  fit_json_writer_begin_array (json, "changes");
  for (const GList *link = fit_change_set_list (self); link != NULL; link = link->next)
    write_change (json, link->data);
  fit_json_writer_end_array (json);
  fit_traits_json_write (json, "terminals", fit_change_set_get_traits (self));
  fit_json_writer_end_object (json);
  return g_string_free_to_bytes (g_steal_pointer (&json->out));
}

GBytes *
fit_change_set_to_json (const FitChangeSet *self, const char *source)
{
  FitJsonWriter json = fit_change_set_begin_json (self, source);

  return fit_change_set_end_json (self, &json);
}

/* The strings are the node's. NULL unless it is a list of names. */
static const char **
read_path (JsonNode *node)
{
  JsonArray *names = fit_json_get_array (node);
  guint length = names != NULL ? json_array_get_length (names) : 0;
  g_autofree const char **path = g_new0 (const char *, length + 1);

  for (guint i = 0; i < length; i++)
    {
      path[i] = fit_json_get_string (json_array_get_element (names, i));
      if (path[i] == NULL)
        return NULL;
    }
  return length > 0 && length <= FIT_MAX_NESTING ? g_steal_pointer (&path) : NULL;
}

static gboolean
read_details (JsonNode *node, GStrv *details)
{
  g_autoptr (GList) names = NULL;

  if (node == NULL)
    return TRUE;
  if (!JSON_NODE_HOLDS_OBJECT (node) ||
      json_object_get_size (json_node_get_object (node)) > FIT_MAX_PROPERTIES)
    return FALSE;
  names = json_object_get_members (json_node_get_object (node));
  for (const GList *link = names; link != NULL; link = link->next)
    {
      const char *text = fit_json_get_string (fit_json_get_member (node, link->data));

      if (text == NULL || !g_utf8_validate (link->data, -1, NULL))
        return FALSE;
      fit_change_details_take (details, link->data, g_strdup (text));
    }
  return TRUE;
}

static FitChange *
read_change (JsonNode *node, guint number, GError **error)
{
  const char *name = fit_json_get_string (fit_json_get_member (node, "operation"));
  const char *terminal = fit_json_get_string (fit_json_get_member (node, "id"));
  const char *set_name = fit_json_get_string (fit_json_get_member (node, "set"));
  const char *former_set_name = fit_json_get_string (fit_json_get_member (node, "former_set"));
  const char *former_name = fit_json_get_string (fit_json_get_member (node, "former_name"));
  g_autofree const char **path = read_path (fit_json_get_member (node, "path"));
  g_autoptr (FitValue) old_value = NULL;
  g_autoptr (FitValue) new_value = NULL;
  g_auto (GStrv) old_details = NULL;
  g_auto (GStrv) new_details = NULL;
  FitOperation operation;
  FitFieldSort sort;
  gboolean is_known = find_operation (name, &operation, &sort);
  FitChange *change;

  if (name != NULL && !is_known)
    {
      g_autofree char *shown = fit_text_excerpt (name);

      fit_fail (error, FIT_ERROR_FORMAT,
                _ ("Change %u is a “%s”, which this version of Fitout does not know."), number,
                shown);
      return NULL;
    }

  if (!is_known || terminal == NULL || (path != NULL) != (operation == FIT_CHANGE_SET_FIELD) ||
      (set_name != NULL) != (path != NULL && fit_field_sort_get_info (sort)->is_in_set) ||
      !fit_value_json_read (fit_json_get_member (node, "old"), &old_value) ||
      !fit_value_json_read (fit_json_get_member (node, "new"), &new_value) ||
      !read_details (fit_json_get_member (node, "old_details"), &old_details) ||
      !read_details (fit_json_get_member (node, "new_details"), &new_details))
    {
      fit_fail (error, FIT_ERROR_FORMAT, _ ("Change %u in the change set is damaged."), number);
      return NULL;
    }
  change =
      fit_change_new (operation, terminal, fit_json_get_string (fit_json_get_member (node, "name")),
                      old_value, new_value);
  if (path != NULL)
    fit_change_set_field (change, sort, set_name, path);
  fit_change_take_details (change, g_steal_pointer (&old_details), g_steal_pointer (&new_details));
  fit_change_set_type_names (change, fit_json_get_string (fit_json_get_member (node, "old_name")),
                             fit_json_get_string (fit_json_get_member (node, "new_name")));
  for (gsize i = FIT_CHANGE_IRREGULAR_VALUE;
       set_name != NULL && i < G_N_ELEMENTS (regularity_names); i++)
    if (g_strcmp0 (fit_json_get_string (fit_json_get_member (node, "irregular")),
                   regularity_names[i]) == 0)
      change->regularity = i;
  change->is_at_home = set_name != NULL && change->names->place != NULL &&
                       fit_json_get_string (fit_json_get_member (node, "fact")) != NULL;
  if (set_name != NULL && path[1] == NULL && former_set_name != NULL && former_name != NULL)
    fit_change_set_former_names (change, former_set_name, former_name);
  return change;
}

typedef struct
{
  FitJsonReader *json;
  FitChangeSet *changes;
  gboolean wants_traits;
  gboolean is_ours;
  gboolean has_changes;
  gint64 version; /* 0 until it is read */
} Reading;

static const char *
describe_stranger (void)
{
  return _ ("The file is not a change set of Fitout’s, or it is damaged.");
}

/* A tool may have sorted the members, and then the first change must show what the file is. */
static gboolean
read_changes (Reading *reading, GError **error)
{
  JsonNode *node;

  reading->has_changes = TRUE;
  for (guint number = 1; (node = fit_json_reader_next_item (reading->json)) != NULL; number++)
    {
      gboolean is_known = reading->is_ours || number > 1;
      FitChange *change = read_change (node, number, is_known ? error : NULL);

      if (change == NULL)
        return !is_known && fit_fail (error, FIT_ERROR_FORMAT, "%s", describe_stranger ());
      fit_json_reader_recognise (reading->json);
      fit_change_set_add (reading->changes, change);
    }
  return TRUE;
}

static void
read_traits (Reading *reading)
{
  g_autoptr (FitTraitTable) table = fit_trait_table_new ();
  JsonNode *node;

  while ((node = fit_json_reader_next_item (reading->json)) != NULL)
    fit_traits_json_read (node, table);
  fit_change_set_put_traits (reading->changes, table);
}

static gboolean
read_member (Reading *reading, const char *name, GError **error)
{
  FitJsonReader *json = reading->json;

  if (g_str_equal (name, "changes"))
    return read_changes (reading, error);
  if (g_str_equal (name, "format"))
    {
      reading->is_ours =
          g_strcmp0 (fit_json_get_string (fit_json_reader_read_value (json)), FORMAT) == 0;
      if (reading->is_ours)
        fit_json_reader_recognise (json);
    }
  else if (g_str_equal (name, "terminals") && reading->wants_traits && reading->has_changes)
    read_traits (reading);
  else if (g_str_equal (name, "version"))
    {
      JsonNode *node = fit_json_reader_read_value (json);

      reading->version =
          fit_json_get_value_type (node) == G_TYPE_INT64 ? json_node_get_int (node) : 0;
    }
  else
    {
      /* Sorted, this list of a diff's comes before all else. */
      if (g_str_equal (name, "came"))
        fit_json_reader_recognise (json);
      fit_json_reader_skip_value (json);
    }
  return !reading->is_ours || reading->version <= FIT_CHANGE_SET_FORMAT_VERSION ||
         fit_fail (
             error, FIT_ERROR_FORMAT, "%s",
             _ ("The change set is from a later version of Fitout. Update Fitout to use it."));
}

/* Earlier releases left out names that other changes tell. */
static void
complete_names (FitChangeSet *self)
{
  for (const GList *link = fit_change_set_list (self); link != NULL; link = link->next)
    {
      FitChange *change = link->data;
      const char *old_type = fit_operation_get_named_terminal (change, change->old_value);
      const char *new_type = fit_operation_get_named_terminal (change, change->new_value);

      if (change->terminal_name == NULL)
        change->terminal_name = g_strdup (fit_change_set_find_name (self, change->terminal));
      if (change->old_type_name == NULL && change->new_type_name == NULL)
        fit_change_set_type_names (
            change, old_type != NULL ? fit_change_set_find_name (self, old_type) : NULL,
            new_type != NULL ? fit_change_set_find_name (self, new_type) : NULL);
    }
}

/* Takes @reader, which may be NULL. */
static FitChangeSet *
read_change_set (FitJsonReader *reader, const char *const *names, char **texts, GError **error)
{
  g_autoptr (FitJsonReader) json = reader;
  g_autoptr (FitChangeSet) self = fit_change_set_new ();
  Reading reading = { json, self, names == NULL };
  const char *name;

  if (json == NULL)
    return NULL;
  while ((name = fit_json_reader_next_member (json)) != NULL)
    {
      gsize i = 0;

      while (names != NULL && names[i] != NULL && !g_str_equal (names[i], name))
        i++;
      if (names != NULL && names[i] != NULL && texts[i] == NULL)
        texts[i] = g_strdup (fit_json_get_string (fit_json_reader_read_value (json)));
      else if (!read_member (&reading, name, error))
        return NULL;
    }
  if (!fit_json_reader_finish (json, describe_stranger (), error))
    return NULL;
  complete_names (self);
  if (reading.is_ours && reading.version > 0 && reading.has_changes)
    return g_steal_pointer (&self);
  fit_fail (error, FIT_ERROR_FORMAT, "%s", describe_stranger ());
  return NULL;
}

FitChangeSet *
fit_change_set_from_json (GBytes *bytes, const char *const *names, char **texts, GError **error)
{
  return read_change_set (fit_json_reader_new (bytes), names, texts, error);
}

FitChangeSet *
fit_change_set_load (const char *path, GError **error)
{
  return read_change_set (fit_json_reader_open (path, error), NULL, NULL, error);
}
