#include "ifc/fit-recast.h"

/* Each entity's PredefinedType has its own enumeration. */
static int
find_counterpart (const FitEntity *entity, guint index, const FitEntity *other)
{
  g_autofree char *name = fit_entity_dup_attribute_name (entity, index);

  return g_str_equal (name, "PredefinedType") ? -1 : fit_entity_find_attribute (other, name);
}

GPtrArray *
fit_recast_list_dropped (FitRecords *records, guint64 id, const char *entity)
{
  g_autoptr (FitStepRecord) record = fit_records_get (records, id);
  const FitEntity *from = fit_records_get_entity (records, id);
  const FitEntity *to = fit_entity_find (records->version, entity);
  GPtrArray *dropped = fit_record_texts_new ();

  if (record == NULL)
    return dropped;
  for (guint i = 0; i < MIN (record->arguments.n_items, fit_entity_count_attributes (from)); i++)
    if (record->arguments.items[i].kind != FIT_STEP_UNSET && find_counterpart (from, i, to) < 0)
      {
        g_ptr_array_add (dropped, fit_entity_dup_attribute_name (from, i));
        g_ptr_array_add (dropped, fit_step_value_dup_source (&record->arguments.items[i]));
      }
  return dropped;
}

static char *
dup_attribute (const FitStepRecord *record, const FitEntity *from, const FitEntity *to, guint index,
               const GPtrArray *texts)
{
  int counterpart = find_counterpart (to, index, from);
  g_autofree char *name = fit_entity_dup_attribute_name (to, index);

  if (counterpart >= 0)
    return fit_step_value_dup_source (fit_step_value_get_item (&record->arguments, counterpart));
  for (guint i = 0; i < texts->len; i += 2)
    if (g_str_equal (texts->pdata[i], name))
      return g_strdup (texts->pdata[i + 1]);
  return g_strdup ("$");
}

void
fit_recast_record (FitRecords *records, guint64 id, const char *entity, const GPtrArray *texts)
{
  g_autoptr (FitStepRecord) record = fit_records_get (records, id);
  const FitEntity *from = fit_records_get_entity (records, id);
  const FitEntity *to = fit_entity_find (records->version, entity);
  guint n_attributes = fit_entity_count_attributes (to);
  g_autofree char *new_keyword = g_ascii_strup (entity, -1);
  const FitStepValue *items;
  const char *keyword;
  GString *text;
  guint n_kept = 1;

  if (record == NULL || record->arguments.n_items == 0)
    {
      fit_records_refuse_damaged (records, id);
      return;
    }
  items = record->arguments.items;
  while (n_kept < MIN (n_attributes, record->arguments.n_items) &&
         find_counterpart (to, n_kept, from) == (int) n_kept)
    n_kept++;

  keyword = fit_step_syntax_read_record_start (record->start, record->end, &id);
  text = g_string_append (g_string_new_len (record->start, keyword - record->start), new_keyword);
  keyword = fit_step_syntax_skip_keyword (keyword, record->end);
  g_string_append_len (text, keyword, items[n_kept - 1].end - keyword);
  for (guint i = n_kept; i < n_attributes; i++)
    {
      g_autofree char *attribute = dup_attribute (record, from, to, i, texts);

      g_string_append (g_string_append_c (text, ','), attribute);
    }
  items += record->arguments.n_items - 1;
  g_string_append_len (text, items->end, record->end - items->end);
  fit_records_write (records, id, g_string_free (text, FALSE));
}
