#include "ifc/fit-portable.h"

#include <string.h>

#include "base/fit-limits.h"
#include "ifc/fit-resources.h"
#include "schema/fit-data-type.h"
#include "step/fit-step-string.h"

#define ENUMERATION "IfcPropertyEnumeration"
#define PIN_MARK " @"
#define PIN_LENGTH 16
#define MAX_PINNED_RECORDS 16

typedef struct
{
  FitRecords *records;
  GString *out;
  int budget; /* how many more records may be spelt out; negative to keep references */
  GHashTable *index;
} Writing;

static gboolean
can_be_spelt (const FitEntity *entity)
{
  static const char *const entities[] = {
    "IfcNamedUnit",    "IfcDerivedUnit",     "IfcDerivedUnitElement",
    "IfcMonetaryUnit", "IfcMeasureWithUnit", "IfcDimensionalExponents",
    ENUMERATION,
  };

  for (gsize i = 0; i < G_N_ELEMENTS (entities); i++)
    if (fit_entity_is_a (entity, entities[i]))
      return TRUE;
  return FALSE;
}

static void
append_keyword (GString *out, const FitEntity *entity)
{
  g_autofree char *keyword = g_ascii_strup (fit_entity_get_name (entity), -1);

  g_string_append (out, keyword);
}

static gboolean spell (Writing *writing, const FitStepValue *value);

static gboolean
spell_record (Writing *writing, guint64 id)
{
  const FitEntity *entity = fit_records_get_entity (writing->records, id);
  g_autoptr (FitStepRecord) record = can_be_spelt (entity) && --writing->budget > 0
                                         ? fit_records_get (writing->records, id)
                                         : NULL;

  if (record == NULL)
    return FALSE;
  append_keyword (writing->out, entity);
  return spell (writing, &record->arguments);
}

static gboolean
spell_word (const FitStepValue *word, gpointer data)
{
  Writing *writing = data;
  g_autofree char *text = NULL;

  if (word->kind == FIT_STEP_REFERENCE && writing->budget >= 0)
    return spell_record (writing, word->id);
  text = g_utf8_make_valid (word->start, word->end - word->start);
  g_string_append (writing->out, *text != '\0' ? text : "$");
  return TRUE;
}

static gboolean
spell (Writing *writing, const FitStepValue *value)
{
  return fit_records_append_plain (writing->records, writing->out, value, spell_word, writing);
}

/* Of the records that @value refers to, and of the first few that those lead to. */
static char *
make_pin (FitRecords *records, const FitStepValue *value)
{
  g_autofree char *source = fit_step_value_dup_source (value);
  g_autofree char *text = g_strconcat ("#0=", source, NULL);
  g_autoptr (GArray) ids = g_array_new (FALSE, FALSE, sizeof (guint64));
  g_autoptr (GChecksum) checksum = g_checksum_new (G_CHECKSUM_SHA256);

  fit_step_syntax_collect_references (text, text + strlen (text), ids);
  for (guint i = 0, end = ids->len + MAX_PINNED_RECORDS; i < MIN (ids->len, end); i++)
    {
      g_autoptr (FitStepRecord) record = fit_records_get (records, FIT_ID_AT (ids, i));
      g_autofree char *body = fit_records_dup_body (records, FIT_ID_AT (ids, i));

      /* These stay what they are, however they are edited. */
      if (fit_records_is_a (records, FIT_ID_AT (ids, i), "IfcRoot") && body != NULL)
        body[strcspn (body, ",")] = '\0';
      else if (record != NULL && !fit_records_is_a (records, record->id, "IfcOwnerHistory"))
        fit_step_syntax_collect_references (record->start, record->end, ids);
      g_checksum_update (checksum, (const guchar *) (body != NULL ? body : "$"), -1);
    }
  return g_strndup (g_checksum_get_string (checksum), PIN_LENGTH);
}

static char *
pin (FitRecords *records, const FitStepValue *value, GString *out)
{
  g_autofree char *checksum = make_pin (records, value);

  spell (&(Writing){ records, out, -1 }, value);
  return g_string_free (g_string_append (g_string_append (out, PIN_MARK), checksum), FALSE);
}

char *
fit_portable_describe (FitRecords *records, const FitStepValue *value)
{
  GString *out = g_string_new (NULL);

  if (spell (&(Writing){ records, out, FIT_MAX_NESTING }, value))
    return g_string_free (out, FALSE);
  return pin (records, value, g_string_truncate (out, 0));
}

char *
fit_portable_describe_record (FitRecords *records, const FitStepRecord *record,
                              const char *left_out)
{
  const FitStepValue *attribute = fit_records_get_attribute (records, record, left_out);
  g_autofree char *text =
      attribute != NULL ? fit_step_record_replace (record, attribute, "$") : NULL;
  g_autoptr (FitStepRecord) rest =
      text != NULL ? fit_step_record_parse (text, text + strlen (text), NULL) : NULL;
  GString *out;

  if (rest == NULL)
    return NULL;
  out = g_string_new (NULL);
  append_keyword (out, fit_records_get_entity (records, record->id));
  return pin (records, &rest->arguments, out);
}

GHashTable *
fit_portable_index_new (void)
{
  return g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
}

/* An enumeration is also known by its name, which no second one may have. */
static void
add_to_index (Writing *writing, guint64 id)
{
  g_autoptr (GString) text = g_string_new (NULL);
  g_autoptr (FitStepRecord) enumeration = fit_records_get_as (writing->records, id, ENUMERATION);
  g_autofree char *name = fit_records_dup_text (writing->records, enumeration, "Name");

  if (spell_record (&(Writing){ writing->records, text, FIT_MAX_NESTING }, id))
    g_hash_table_insert (writing->index, g_strdup (text->str), FIT_STEP_ID_KEY (id));
  if (name != NULL)
    g_hash_table_insert (writing->index, fit_records_format_string (name), FIT_STEP_ID_KEY (id));
}

/* Records are taken back and removed while the index lasts, but no number is used twice. */
static guint64
look_up (Writing *writing, const char *text)
{
  gpointer id;

  return g_hash_table_lookup_extended (writing->index, text, NULL, &id) &&
                 fit_records_get_entity (writing->records, GPOINTER_TO_SIZE (id)) != NULL
             ? GPOINTER_TO_SIZE (id)
             : FIT_STEP_NO_ID;
}

static gboolean
has_namesake (Writing *writing, const FitEntity *entity, const FitStepValue *value)
{
  g_autofree char *name = fit_step_value_dup_source (fit_step_value_get_item (value, 0));

  return fit_entity_is_a (entity, ENUMERATION) && look_up (writing, name) != FIT_STEP_NO_ID;
}

/* Enumerations come and go with each edit, so the index may lack one. */
static guint64
find_spelt (Writing *writing, const FitEntity *entity, const FitStepValue *value)
{
  g_autofree char *text = fit_step_value_dup_source (value);
  g_autoptr (GArray) ids = NULL;

  if (look_up (writing, text) != FIT_STEP_NO_ID || has_namesake (writing, entity, value))
    return look_up (writing, text);
  ids =
      fit_records_select (writing->records, (const char *[]){ fit_entity_get_name (entity), NULL });
  for (guint i = ids->len; i > 0; i--)
    add_to_index (writing, FIT_ID_AT (ids, i - 1));
  return look_up (writing, text);
}

static gboolean resolve (Writing *writing, const FitStepValue *value);

/* IFC2X3 enumerates the currencies that later versions name. */
static gboolean
resolve_currency (Writing *writing, const FitStepValue *value)
{
  g_autofree char *name = value->kind == FIT_STEP_STRING
                              ? fit_step_store_decode (writing->records->store, value)
                              : fit_step_value_dup_name (value);

  if (name == NULL)
    return FALSE;
  if (writing->records->version != FIT_IFC2X3)
    {
      fit_step_string_append (writing->out, name);
      return TRUE;
    }
  g_string_append_printf (writing->out, ".%s.", name);
  return strlen (name) == 3 && strspn (name, G_CSET_A_2_Z) == 3;
}

/* With as many attributes as this version's @entity has. */
static gboolean
resolve_body (Writing *writing, const FitEntity *entity, const FitStepValue *value)
{
  gboolean is_currency = fit_entity_is_a (entity, "IfcMonetaryUnit");

  append_keyword (writing->out, entity);
  for (guint i = 0; i < fit_entity_count_attributes (entity); i++)
    {
      g_string_append_c (writing->out, i == 0 ? '(' : ',');
      if (i >= value->n_items)
        g_string_append_c (writing->out, '$');
      else if (!(is_currency ? resolve_currency : resolve) (writing, &value->items[i]))
        return FALSE;
    }
  g_string_append_c (writing->out, ')');
  return TRUE;
}

static gboolean
resolve_spelt (Writing *writing, const FitEntity *entity, const FitStepValue *value)
{
  guint64 id = find_spelt (writing, entity, value);
  g_autoptr (GString) body = g_string_new (NULL);

  if (id == FIT_STEP_NO_ID)
    {
      if (has_namesake (writing, entity, value) ||
          !resolve_body (&(Writing){ writing->records, body, 0, writing->index }, entity, value))
        return FALSE;
      id = fit_step_store_add (writing->records->store, body->str);
      fit_resources_forget (writing->records);
      g_hash_table_insert (writing->index, fit_step_value_dup_source (value), FIT_STEP_ID_KEY (id));
    }
  g_string_append_printf (writing->out, "#%" G_GUINT64_FORMAT, id);
  return TRUE;
}

static gboolean
resolve_items (Writing *writing, const char *keyword, const FitStepValue *value)
{
  g_string_append (writing->out, keyword);
  for (guint i = 0; i < value->n_items; i++)
    {
      g_string_append_c (writing->out, i == 0 ? '(' : ',');
      if (!resolve (writing, &value->items[i]))
        return FALSE;
    }
  g_string_append_c (writing->out, ')');
  return value->n_items > 0;
}

static gboolean
resolve_typed (Writing *writing, const FitStepValue *value)
{
  g_autofree char *keyword = fit_step_value_dup_name (value);
  const FitEntity *entity = fit_entity_find (writing->records->version, keyword);
  const FitDataType *type = fit_data_type_find (keyword);

  if (can_be_spelt (entity))
    return resolve_spelt (writing, entity, value);
  return type != NULL && !type->is_entity && (type->versions & 1U << writing->records->version) &&
         value->n_items == 1 && resolve_items (writing, keyword, value);
}

static gboolean
resolve (Writing *writing, const FitStepValue *value)
{
  g_autofree char *word = NULL;

  switch (value->kind)
    {
    case FIT_STEP_LIST:
      return resolve_items (writing, "", value);
    case FIT_STEP_TYPED:
      return resolve_typed (writing, value);
    case FIT_STEP_REFERENCE:
      return writing->budget < 0 && fit_records_get_entity (writing->records, value->id) != NULL &&
             spell (writing, value);
    case FIT_STEP_ENUMERATION:
    case FIT_STEP_OTHER:
      word = fit_step_value_dup_source (value);
      return g_regex_match_simple ("^(\\.[A-Za-z0-9_]+\\.|\"[0-9A-F]+\")$", word, G_REGEX_RAW, 0) &&
             spell (writing, value);
    default:
      return spell (writing, value);
    }
}

static const char *
find_pin (const char *text)
{
  const char *mark = g_strrstr (text, PIN_MARK);

  return mark != NULL && strpbrk (mark, "')") == NULL ? mark : NULL;
}

FitStepRecord *
fit_portable_parse (const char *text)
{
  const char *mark = find_pin (text);
  g_autofree char *statement = g_strdup_printf (
      "#0=A(%.*s);", (int) (mark != NULL ? (gsize) (mark - text) : strlen (text)), text);
  GRefString *own = g_ref_string_new (statement);
  g_autoptr (FitStepRecord) record = fit_step_record_parse (own, own + strlen (own), NULL);

  if (record == NULL)
    {
      g_ref_string_release (own);
      return NULL;
    }
  record->own_text = own;
  return record->arguments.n_items == 1 && g_str_equal (record->arguments.end, ";")
             ? g_steal_pointer (&record)
             : NULL;
}

char *
fit_portable_resolve (FitRecords *records, const char *text, GHashTable *index)
{
  const char *mark = find_pin (text);
  g_autoptr (FitStepRecord) record = fit_portable_parse (text);
  const FitStepValue *value = record != NULL ? &record->arguments.items[0] : NULL;
  g_autofree char *checksum = mark != NULL && value != NULL ? make_pin (records, value) : NULL;
  g_autofree char *keyword =
      fit_step_value_is (value, FIT_STEP_TYPED) ? fit_step_value_dup_name (value) : NULL;
  const FitEntity *entity =
      mark != NULL && keyword != NULL ? fit_entity_find (records->version, keyword) : NULL;
  g_autoptr (GHashTable) known =
      index != NULL ? g_hash_table_ref (index) : fit_portable_index_new ();
  g_autoptr (GString) out = g_string_new (NULL);
  Writing writing = { records, out, mark != NULL ? -1 : 0, known };
  guint before = fit_step_store_mark (records->store);

  if (value == NULL || (mark != NULL && !g_str_equal (checksum, mark + strlen (PIN_MARK))))
    return NULL;
  if (entity != NULL ? resolve_body (&writing, entity, value) : resolve (&writing, value))
    return g_string_free (g_steal_pointer (&out), FALSE);
  fit_step_store_rollback (records->store, before);
  return NULL;
}
