#include "ifc/fit-resources.h"

#include "schema/fit-date.h"
#include "step/fit-step-string.h"

#define ENUMERATION "IfcPropertyEnumeration"

typedef char *(*DescribeFunc) (FitRecords *records, guint64 id);

static char *
read_date (FitRecords *records, const FitStepRecord *record)
{
  g_autoptr (FitStepRecord) part =
      fit_records_get (records, fit_records_get_id (records, record, "DateComponent"));
  const FitStepRecord *date = part != NULL ? part : record;
  double day;
  double month;
  double year;

  if (fit_records_get_number (records, date, "DayComponent", &day) &&
      fit_records_get_number (records, date, "MonthComponent", &month) &&
      fit_records_get_number (records, date, "YearComponent", &year))
    return fit_date_to_iso (year, month, day);
  return NULL;
}

static char *
read_name (FitRecords *records, const FitStepRecord *record, const FitDataType *type)
{
  for (char **attribute = type->name_attributes; *attribute != NULL; attribute++)
    {
      g_autofree char *name = fit_records_dup_text (records, record, *attribute);

      if (name != NULL && *name != '\0')
        return g_steal_pointer (&name);
    }
  return NULL;
}

FitScalar
fit_resource_read (FitRecords *records, guint64 id)
{
  const GPtrArray *types = fit_data_type_list_entities ();
  const FitDataType *anything = types->pdata[types->len - 1];
  const FitEntity *entity = fit_records_get_entity (records, id);
  g_autoptr (FitStepRecord) record = fit_records_get (records, id);
  FitScalar item = { .type = anything };

  if (record == NULL || entity == NULL)
    return (FitScalar){ 0 };
  for (guint i = 0; i < types->len && item.type == anything; i++)
    if (fit_entity_is_a (entity, ((const FitDataType *) types->pdata[i])->name))
      item.type = types->pdata[i];

  item.text = item.type->form == FIT_FORM_DATE ? read_date (records, record)
                                               : read_name (records, record, item.type);
  if (item.text == NULL)
    item = (FitScalar){ .type = anything,
                        .text = g_strdup_printf ("%s #%" G_GUINT64_FORMAT,
                                                 fit_entity_get_name (entity), id) };
  return item;
}

static char *
describe_resource (FitRecords *records, guint64 id)
{
  FitScalar item = fit_resource_read (records, id);

  if (item.type != NULL && item.type->form == FIT_FORM_OTHER)
    fit_scalar_clear (&item);
  return item.text;
}

GHashTable *
fit_resources_obtain_table (FitRecords *records, const char *name, gboolean *is_new)
{
  if (records->resources == NULL)
    records->resources =
        g_hash_table_new_full (g_str_hash, g_str_equal, NULL, (GDestroyNotify) g_hash_table_unref);
  *is_new = !g_hash_table_contains (records->resources, name);
  if (*is_new)
    g_hash_table_insert (records->resources, (gpointer) name,
                         g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL));
  return g_hash_table_lookup (records->resources, name);
}

/* From what describes each record of @entity to its id. */
static GHashTable *
get_known (FitRecords *records, const char *entity, DescribeFunc describe)
{
  gboolean is_new;
  GHashTable *known = fit_resources_obtain_table (records, entity, &is_new);
  g_autoptr (GArray) ids = NULL;

  if (!is_new)
    return known;
  ids = fit_records_select (records, (const char *[]){ entity, NULL });
  for (guint i = ids->len; i > 0; i--)
    {
      char *description = describe (records, FIT_ID_AT (ids, i - 1));

      if (description != NULL)
        g_hash_table_insert (known, description, FIT_STEP_ID_KEY (FIT_ID_AT (ids, i - 1)));
    }
  return known;
}

static guint64
find_or_add (FitRecords *records, GHashTable *known, const char *description, const char *entity,
             const GPtrArray *texts)
{
  gpointer found;
  guint64 id;

  if (g_hash_table_lookup_extended (known, description, NULL, &found) &&
      fit_records_get_entity (records, GPOINTER_TO_SIZE (found)) != NULL)
    return GPOINTER_TO_SIZE (found);
  id = fit_records_add (records, entity, texts);
  g_hash_table_insert (known, g_strdup (description), FIT_STEP_ID_KEY (id));
  return id;
}

guint64
fit_resource_obtain (FitRecords *records, const FitScalar *item)
{
  const char *entity = item->type->created_entity;
  g_autoptr (GPtrArray) texts = fit_record_texts_new ();
  gboolean is_date = item->type->form == FIT_FORM_DATE;
  GDate date;

  if (entity == NULL || fit_entity_find (records->version, entity) == NULL ||
      (is_date && !fit_date_from_iso (item->text, &date)))
    return FIT_STEP_NO_ID;

  if (is_date)
    {
      fit_record_texts_take (texts, "DayComponent", g_strdup_printf ("%d", g_date_get_day (&date)));
      fit_record_texts_take (texts, "MonthComponent",
                             g_strdup_printf ("%d", g_date_get_month (&date)));
      fit_record_texts_take (texts, "YearComponent",
                             g_strdup_printf ("%d", g_date_get_year (&date)));
    }
  else
    fit_record_texts_take (texts, item->type->name_attributes[0],
                           fit_records_format_string (item->text));
  return find_or_add (records,
                      get_known (records, is_date ? entity : item->type->name, describe_resource),
                      item->text, entity, texts);
}

static void
append_choice (GString *list, const char *type, const char *text)
{
  g_autofree char *keyword = g_ascii_strup (type, -1);

  g_string_append_printf (list, "%s%s(", list->len > 0 ? "," : "", keyword);
  fit_step_string_append (list, text);
  g_string_append_c (list, ')');
}

static char *
describe_enumeration (FitRecords *records, guint64 id)
{
  g_autoptr (FitStepRecord) record = fit_records_get (records, id);

  return fit_records_dup_text (records, record, "Name");
}

gboolean
fit_resource_choices_cover (const FitValue *choices, const FitValue *value)
{
  for (guint i = 0; i < value->n_items; i++)
    {
      gboolean is_listed = FALSE;

      for (guint j = 0; choices != NULL && j < choices->n_items; j++)
        is_listed |= choices->items[j].type == value->items[i].type &&
                     fit_scalar_equal (&choices->items[j], &value->items[i]);
      if (!is_listed)
        return FALSE;
    }
  return TRUE;
}

/* Those of its values that are texts. */
static FitValue *
read_choices (FitRecords *records, guint64 enumeration)
{
  g_autoptr (FitStepRecord) record = fit_records_get (records, enumeration);
  const FitStepValue *values = fit_records_get_attribute (records, record, "EnumerationValues");
  FitValue *choices = fit_value_new (FIT_VALUE_LIST);

  for (guint i = 0; values != NULL && i < values->n_items; i++)
    {
      g_autofree char *type = fit_step_value_dup_name (&values->items[i]);
      g_autofree char *text = fit_step_store_decode (records->store, &values->items[i]);

      if (type != NULL && text != NULL)
        fit_value_append_text (choices, fit_data_type_find (type), text);
    }
  return choices;
}

guint64
fit_resource_obtain_enumeration (FitRecords *records, const char *name, const FitValue *choices,
                                 const FitValue *value)
{
  g_autoptr (GPtrArray) texts = fit_record_texts_new ();
  g_autoptr (GString) list = g_string_new (NULL);
  g_autoptr (FitValue) listed = NULL;
  guint64 id;

  for (guint i = 0; i < choices->n_items; i++)
    append_choice (list, choices->items[i].type->name, choices->items[i].text);
  fit_record_texts_take (texts, "Name", fit_records_format_string (name));
  fit_record_texts_take (texts, "EnumerationValues", g_strdup_printf ("(%s)", list->str));
  id = find_or_add (records, get_known (records, ENUMERATION, describe_enumeration), name,
                    ENUMERATION, texts);
  listed = read_choices (records, id);
  return fit_resource_choices_cover (listed, value) ? id : FIT_STEP_NO_ID;
}

void
fit_resources_forget (FitRecords *records)
{
  g_clear_pointer (&records->resources, g_hash_table_unref);
}

static int
compare_names (gconstpointer a, gconstpointer b)
{
  return g_utf8_collate (*(char *const *) a, *(char *const *) b);
}

GStrv
fit_resource_list_names (FitRecords *records, const FitDataType *type)
{
  GPtrArray *names = g_ptr_array_new ();
  GHashTableIter iter;
  gpointer name;
  gpointer id;

  g_hash_table_iter_init (&iter, get_known (records, type->name, describe_resource));
  while (g_hash_table_iter_next (&iter, &name, &id))
    if (fit_records_get_entity (records, GPOINTER_TO_SIZE (id)) != NULL)
      g_ptr_array_add (names, g_strdup (name));
  g_ptr_array_sort (names, compare_names);
  g_ptr_array_add (names, NULL);
  return (GStrv) g_ptr_array_free (names, FALSE);
}
