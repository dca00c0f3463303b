#include "support/test-meaning.h"

#include "model/changes/fit-change-set-json.h"
#include "model/changes/fit-replay.h"
#include "support/test-model.h"

static char *describe_record (FitRecords *model, guint64 id);

static int
compare_texts (gconstpointer a, gconstpointer b)
{
  return strcmp (*(char *const *) a, *(char *const *) b);
}

static gboolean
has_lasting_id (FitRecords *model, guint64 id)
{
  return fit_records_is_a (model, id, "IfcRoot") && !fit_records_is_a (model, id, "IfcPropertySet");
}

static char *
describe_value (FitRecords *model, const FitStepValue *value)
{
  g_autoptr (GPtrArray) items = g_ptr_array_new_with_free_func (g_free);
  g_autofree char *keyword = fit_step_value_dup_name (value);
  g_autofree char *joined = NULL;

  if (value->kind == FIT_STEP_REFERENCE && has_lasting_id (model, value->id))
    {
      g_autoptr (FitStepRecord) record = fit_records_get (model, value->id);

      return fit_records_dup_text (model, record, "GlobalId");
    }
  if (value->kind == FIT_STEP_REFERENCE)
    return describe_record (model, value->id);
  if (value->kind == FIT_STEP_NUMBER)
    return g_strdup_printf ("%.9g", value->number);
  if (value->kind == FIT_STEP_STRING)
    return fit_step_store_decode (model->store, value);
  if (value->kind != FIT_STEP_LIST && value->kind != FIT_STEP_TYPED)
    return fit_step_value_dup_source (value);

  for (guint i = 0; i < value->n_items; i++)
    g_ptr_array_add (items, describe_value (model, &value->items[i]));
  if (fit_records_is_reference_list (value))
    g_ptr_array_sort (items, compare_texts);
  g_ptr_array_add (items, NULL);
  joined = g_strjoinv (",", (char **) items->pdata);
  return g_strconcat (keyword != NULL ? keyword : "", "(", joined, ")", NULL);
}

static char *
describe_record (FitRecords *model, guint64 id)
{
  g_autoptr (FitStepRecord) record = fit_records_get (model, id);
  const FitStepValue *global_id = fit_records_get_attribute (model, record, "GlobalId");
  GString *text;

  g_assert_nonnull (record);
  text = g_string_new (fit_entity_get_name (fit_records_get_entity (model, id)));
  for (guint i = 0; i < record->arguments.n_items; i++)
    {
      const FitStepValue *attribute = &record->arguments.items[i];
      g_autofree char *described = describe_value (model, attribute);

      if (attribute != global_id || has_lasting_id (model, id))
        g_string_append_printf (text, "%c%s", i == 0 ? '[' : ',', described);
      else
        g_string_append_c (text, '[');
    }
  return g_string_free (g_string_append_c (text, ']'), FALSE);
}

static void
count (GHashTable *counts, char *text, int step)
{
  g_hash_table_insert (
      counts, text, GINT_TO_POINTER (GPOINTER_TO_INT (g_hash_table_lookup (counts, text)) + step));
}

static void
count_pairs (GHashTable *counts, FitRecords *model, guint64 id, const char *related,
             const char *relating, int step)
{
  g_autoptr (FitStepRecord) record = fit_records_get (model, id);
  const FitStepValue *objects = fit_records_get_attribute (model, record, related);
  g_autofree char *what =
      describe_value (model, fit_records_get_attribute (model, record, relating));

  for (guint i = 0; i < objects->n_items; i++)
    {
      g_autofree char *object = describe_value (model, &objects->items[i]);

      count (counts, g_strconcat (object, " has ", what, NULL), step);
    }
}

static gboolean
is_any (guint keyword, gpointer user_data)
{
  return TRUE;
}

/* Properties and sets may be shared or copied, so each different one counts once. */
static void
count_records (GHashTable *counts, FitDocument *document, gboolean counts_resources, int step)
{
  g_autoptr (FitDocument) saved = reopen (document);
  FitRecords *model = fit_document_get_records (saved);
  g_autoptr (GArray) ids = fit_step_store_select (model->store, is_any, NULL);
  g_autoptr (GHashTable) seen = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (guint i = 0; i < ids->len; i++)
    {
      guint64 id = FIT_ID_AT (ids, i);

      if (fit_records_is_a (model, id, "IfcRelDefinesByProperties"))
        count_pairs (counts, model, id, "RelatedObjects", "RelatingPropertyDefinition", step);
      else if (fit_records_is_a (model, id, "IfcRelDefinesByType"))
        count_pairs (counts, model, id, "RelatedObjects", "RelatingType", step);
      else if (fit_records_is_a (model, id, "IfcRelContainedInSpatialStructure"))
        count_pairs (counts, model, id, "RelatedElements", "RelatingStructure", step);
      else if (fit_records_is_a (model, id, "IfcRelAssociatesClassification"))
        count_pairs (counts, model, id, "RelatedObjects", "RelatingClassification", step);
      else if (fit_records_is_a (model, id, "IfcRelAssociatesDocument"))
        count_pairs (counts, model, id, "RelatedObjects", "RelatingDocument", step);
      else if (fit_records_is_a (model, id, "IfcProperty") ||
                       fit_records_is_a (model, id, "IfcPropertySet")
                   ? g_hash_table_add (seen, describe_record (model, id))
                   : counts_resources || has_lasting_id (model, id))
        count (counts, describe_record (model, id), step);
    }
}

char *
compare_meaning (FitDocument *first, FitDocument *second, gboolean counts_resources)
{
  g_autoptr (GHashTable) counts = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  GString *differences = g_string_new (NULL);
  GHashTableIter iter;
  gpointer text;
  gpointer surplus;

  count_records (counts, first, counts_resources, 1);
  count_records (counts, second, counts_resources, -1);
  g_hash_table_iter_init (&iter, counts);
  while (g_hash_table_iter_next (&iter, &text, &surplus))
    if (surplus != NULL)
      g_string_append_printf (differences, "%c %s\n", GPOINTER_TO_INT (surplus) > 0 ? '<' : '>',
                              (const char *) text);
  return g_string_free (differences, FALSE);
}

void
assert_is_one_step (FitDocument *document, const char *original)
{
  g_autoptr (GBytes) json =
      fit_change_set_to_json (fit_document_get_unsaved_changes (document), NULL);
  g_autoptr (FitChangeSet) changes = fit_change_set_from_json (json, NULL, NULL, NULL);
  g_autoptr (FitDocument) replayed = open_text (original);
  g_autoptr (GPtrArray) conflicts = fit_replay (replayed, changes, FIT_UNITS_METRIC, FALSE);
  g_autofree char *differences = compare_meaning (document, replayed, FALSE);
  g_autofree char *undone = NULL;

  g_assert_cmpuint (conflicts->len, ==, 0);
  g_assert_cmpstr (differences, ==, "");
  fit_document_undo (document);
  undone = saved_text (document);
  g_assert_cmpstr (undone, ==, original);
}
