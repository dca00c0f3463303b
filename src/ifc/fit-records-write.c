/* The functions of fit-records.h that add and change records. */

#include "ifc/fit-records.h"

#include "base/fit-error.h"
#include "base/fit-i18n.h"
#include "ifc/fit-global-id.h"
#include "step/fit-step-string.h"

GPtrArray *
fit_record_texts_new (void)
{
  return g_ptr_array_new_with_free_func (g_free);
}

void
fit_record_texts_take (GPtrArray *texts, const char *name, char *text)
{
  g_ptr_array_add (texts, g_strdup (name));
  g_ptr_array_add (texts, text);
}

char *
fit_records_format_reference (guint64 id)
{
  return id != FIT_STEP_NO_ID ? g_strdup_printf ("#%" G_GUINT64_FORMAT, id) : g_strdup ("$");
}

char *
fit_records_format_string (const char *text)
{
  GString *out = g_string_new (text == NULL ? "$" : "");

  if (text != NULL)
    fit_step_string_append (out, text);
  return g_string_free (out, FALSE);
}

char *
fit_records_make_body (FitRecords *self, const char *entity_name, const GPtrArray *texts)
{
  const FitEntity *entity = fit_entity_find (self->version, entity_name);
  guint n_attributes = fit_entity_count_attributes (entity);
  g_autofree const char **attributes = g_new0 (const char *, n_attributes + 1);
  GString *body = g_string_ascii_up (g_string_new (entity_name));

  for (guint i = 0; i < texts->len; i += 2)
    {
      int index = fit_entity_find_attribute (entity, texts->pdata[i]);

      if (index >= 0)
        attributes[index] = texts->pdata[i + 1];
    }
  for (guint i = 0; i < n_attributes; i++)
    g_string_append (g_string_append_c (body, i == 0 ? '(' : ','),
                     attributes[i] != NULL ? attributes[i] : "$");
  return g_string_free (g_string_append_c (body, ')'), FALSE);
}

void
fit_records_refuse_damaged (FitRecords *self, guint64 id)
{
  if (self->error == NULL)
    fit_fail (&self->error, FIT_ERROR_FORMAT,
              _ ("The edit would change record #%lu, which is damaged or has the same number as "
                 "another. Export the model again."),
              (gulong) id);
}

void
fit_records_write (FitRecords *self, guint64 id, char *text)
{
  if (fit_step_store_is_ambiguous (self->store, id))
    fit_records_refuse_damaged (self, id);
  else
    fit_step_store_replace (self->store, id, text);
  g_free (text);
}

guint64
fit_records_add (FitRecords *self, const char *entity, const GPtrArray *texts)
{
  g_autofree char *body = fit_records_make_body (self, entity, texts);

  return fit_step_store_add (self->store, body);
}

void
fit_records_set_body (FitRecords *self, guint64 id, const char *body)
{
  fit_records_write (self, id, g_strdup_printf ("#%" G_GUINT64_FORMAT "=%s;", id, body));
}

void
fit_records_recreate (FitRecords *self, guint64 id, const char *entity, const GPtrArray *texts)
{
  g_autofree char *body = fit_records_make_body (self, entity, texts);

  fit_records_set_body (self, id, body);
}

static char *
fresh_global_id_text (void)
{
  g_autofree char *global_id = fit_global_id_new ();

  return fit_records_format_string (global_id);
}

GPtrArray *
fit_records_begin_rooted (FitRecords *self, guint64 like)
{
  g_autoptr (FitStepRecord) record = fit_records_get (self, like);
  GPtrArray *texts = fit_record_texts_new ();
  guint64 history = fit_records_get_id (self, record, "OwnerHistory");

  if (!fit_records_is_a (self, history, "IfcOwnerHistory"))
    history = FIT_STEP_NO_ID;
  /* IFC2X3 requires one, even where the object's own is missing. */
  if (history == FIT_STEP_NO_ID && self->version == FIT_IFC2X3)
    history = fit_records_find_first (self, "IfcOwnerHistory");
  fit_record_texts_take (texts, "GlobalId", fresh_global_id_text ());
  fit_record_texts_take (texts, "OwnerHistory", fit_records_format_reference (history));
  return texts;
}

gboolean
fit_records_append_plain (FitRecords *self, GString *out, const FitStepValue *value,
                          FitWordWriter write_word, gpointer data)
{
  g_autofree char *text = NULL;

  switch (value->kind)
    {
    case FIT_STEP_STRING:
      text = fit_step_store_decode (self->store, value);
      fit_step_string_append (out, text);
      return TRUE;
    case FIT_STEP_LIST:
    case FIT_STEP_TYPED:
      text = fit_step_value_dup_name (value);
      g_string_append_c (g_string_append (out, text != NULL ? text : ""), '(');
      for (guint i = 0; i < value->n_items; i++)
        if (!fit_records_append_plain (self, g_string_append (out, i > 0 ? "," : ""),
                                       &value->items[i], write_word, data))
          return FALSE;
      g_string_append_c (out, ')');
      return TRUE;
    default:
      if (write_word != NULL)
        return write_word (value, data);
      text = fit_step_value_dup_source (value);
      g_string_append (out, text);
      return TRUE;
    }
}

char *
fit_records_dup_body (FitRecords *self, guint64 id)
{
  g_autoptr (FitStepRecord) record = fit_records_get (self, id);
  GString *body;

  if (record == NULL)
    return NULL;
  body = g_string_new (
      fit_step_index_get_keyword (fit_step_store_get_file (self->store)->index, record->keyword));
  fit_records_append_plain (self, body, &record->arguments, NULL, NULL);
  return g_string_free (body, FALSE);
}

guint64
fit_records_copy (FitRecords *self, guint64 id)
{
  g_autofree char *body = fit_records_dup_body (self, id);
  guint64 copy;

  if (body == NULL)
    {
      fit_records_refuse_damaged (self, id);
      return FIT_STEP_NO_ID;
    }
  copy = fit_step_store_add (self->store, body);
  if (fit_records_is_a (self, copy, "IfcRoot"))
    fit_records_set_attribute (self, copy, "GlobalId", fresh_global_id_text ());
  return copy;
}

void
fit_records_delete (FitRecords *self, guint64 id)
{
  fit_records_write (self, id, g_strdup (""));
}

/* The attribute of a record that is about to change, or NULL after noting the damage. */
static const FitStepValue *
get_for_writing (FitRecords *self, guint64 id, const FitStepRecord *record, const char *name)
{
  const FitStepValue *value = fit_records_get_attribute (self, record, name);

  if (value == NULL)
    fit_records_refuse_damaged (self, id);
  return value;
}

void
fit_records_set_attribute (FitRecords *self, guint64 id, const char *name, char *text)
{
  g_autoptr (FitStepRecord) record = fit_records_get (self, id);
  const FitStepValue *value = get_for_writing (self, id, record, name);

  if (value != NULL && *text != '$' &&
      fit_step_syntax_holds_string_closed (record->start, value->start))
    fit_records_refuse_damaged (self, id);
  else if (value != NULL)
    fit_records_write (self, id, fit_step_record_replace (record, value, text));
  g_free (text);
}

static void
append_items (FitRecords *self, guint64 id, const char *name, const char *text)
{
  g_autoptr (FitStepRecord) record = fit_records_get (self, id);
  const FitStepValue *list = fit_step_value_unwrap (get_for_writing (self, id, record, name));

  if (fit_step_value_is (list, FIT_STEP_LIST))
    fit_records_write (self, id, fit_step_record_append_item (record, list, text));
  else if (fit_step_value_is (list, FIT_STEP_REFERENCE))
    fit_records_set_attribute (self, id, name,
                               g_strdup_printf ("(#%" G_GUINT64_FORMAT ",%s)", list->id, text));
  else
    fit_records_set_attribute (self, id, name, g_strdup_printf ("(%s)", text));
}

void
fit_records_append_reference (FitRecords *self, guint64 id, const char *name, guint64 target)
{
  g_autofree char *text = fit_records_format_reference (target);

  append_items (self, id, name, text);
}

void
fit_records_append_references (FitRecords *self, guint64 id, const char *name,
                               const GArray *targets)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < targets->len; i++)
    g_string_append_printf (text, "%s#%" G_GUINT64_FORMAT, i > 0 ? "," : "",
                            FIT_ID_AT (targets, i));
  if (targets->len > 0)
    append_items (self, id, name, text->str);
}

static GHashTable *
set_of_one (guint64 id)
{
  GHashTable *ids = g_hash_table_new (NULL, NULL);

  g_hash_table_add (ids, FIT_STEP_ID_KEY (id));
  return ids;
}

/* The first reference to one of @targets in @value, and the list that it is an item of, if any. */
static const FitStepValue *
find_reference (const FitStepValue *value, GHashTable *targets, const FitStepValue **list)
{
  if (fit_step_value_is (value, FIT_STEP_REFERENCE) &&
      g_hash_table_contains (targets, FIT_STEP_ID_KEY (value->id)))
    return value;
  for (guint i = 0; value != NULL && i < value->n_items; i++)
    {
      const FitStepValue *found = find_reference (&value->items[i], targets, list);

      if (found != NULL && *list == NULL)
        *list = value;
      if (found != NULL)
        return found;
    }
  return NULL;
}

gboolean
fit_records_remove_references (FitRecords *self, guint64 id, const char *name, GHashTable *targets)
{
  while (self->error == NULL)
    {
      g_autoptr (FitStepRecord) record = fit_records_get (self, id);
      const FitStepValue *value = get_for_writing (self, id, record, name);
      const FitStepValue *list = NULL;
      char *text;

      if (find_reference (value, targets, &list) == NULL)
        return !fit_step_value_is (value, FIT_STEP_UNSET);
      text = list != NULL ? fit_step_record_remove_references (record, list, targets) : NULL;
      fit_records_write (self, id,
                         text != NULL ? text : fit_step_record_replace (record, value, "$"));
    }
  return TRUE;
}

gboolean
fit_records_remove_reference (FitRecords *self, guint64 id, const char *name, guint64 target)
{
  g_autoptr (GHashTable) targets = set_of_one (target);

  return fit_records_remove_references (self, id, name, targets);
}

gboolean
fit_records_is_reference_list (const FitStepValue *value)
{
  if (!fit_step_value_is (value, FIT_STEP_LIST))
    return FALSE;
  for (guint i = 0; i < value->n_items; i++)
    if (value->items[i].kind != FIT_STEP_REFERENCE)
      return FALSE;
  return value->n_items > 0;
}

void
fit_records_replace_reference (FitRecords *self, guint64 id, const char *name, guint64 old_target,
                               guint64 new_target)
{
  g_autofree char *text = fit_records_format_reference (new_target);
  g_autoptr (GHashTable) targets = set_of_one (old_target);

  while (self->error == NULL && old_target != new_target)
    {
      g_autoptr (FitStepRecord) record = fit_records_get (self, id);
      const FitStepValue *list = NULL;
      const FitStepValue *found =
          find_reference (get_for_writing (self, id, record, name), targets, &list);

      if (found == NULL)
        return;
      fit_records_write (self, id, fit_step_record_replace (record, found, text));
    }
}
