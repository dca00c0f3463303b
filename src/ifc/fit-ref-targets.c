#include "ifc/fit-ref-targets.h"

#include <string.h>

#include "ifc/fit-resources.h"
#include "schema/fit-value-validate.h"

#define SYSTEM "IfcClassification"

/* The first character of a key in the table of known records. */
typedef enum
{
  BY_TEXT = '=',
  BY_IDENTITY = '~',
  BY_SYSTEM = 'S',
  BY_FOLDED_SYSTEM = 's',
} Index;

static char *
make_key (Index index, const char *text)
{
  g_autofree char *folded = index == BY_FOLDED_SYSTEM ? g_utf8_casefold (text, -1) : NULL;

  return g_strdup_printf ("%c%s", index, folded != NULL ? folded : text);
}

static void
note (GHashTable *known, Index index, const char *text, guint64 id)
{
  g_hash_table_insert (known, make_key (index, text), FIT_STEP_ID_KEY (id));
}

/* NULL unless @id stands for exactly one. */
static const FitExternalRef *
read_sole (FitRecords *records, FitRefSort sort, guint64 id)
{
  const GPtrArray *refs = fit_ref_reader_read_target (records, sort, id);

  return refs->len == 1 ? refs->pdata[0] : NULL;
}

static void
note_target (FitRecords *records, GHashTable *known, FitRefSort sort, guint64 id)
{
  const FitExternalRef *ref = read_sole (records, sort, id);
  gboolean is_system = fit_records_is_a (records, id, SYSTEM);
  g_autofree char *identity = NULL;
  g_autofree char *key = NULL;

  if (ref == NULL)
    return;
  if (is_system)
    {
      note (known, BY_SYSTEM, ref->system, id);
      note (known, BY_FOLDED_SYSTEM, ref->system, id);
    }
  /* IFC2X3 lets no object have a whole system. */
  if (is_system && records->version == FIT_IFC2X3)
    return;
  identity = fit_external_ref_dup_identity (ref);
  key = make_key (BY_IDENTITY, identity);
  note (known, BY_TEXT, ref->text, id);
  if (ref->name != NULL || !g_hash_table_contains (known, key))
    note (known, BY_IDENTITY, identity, id);
}

static GHashTable *
get_known (FitRecords *records, FitRefSort sort)
{
  const FitRefEntities *entities = fit_ref_entities_get (sort);
  gboolean is_new;
  GHashTable *known = fit_resources_obtain_table (records, entities->relationship, &is_new);
  g_autoptr (GArray) ids = is_new ? fit_records_select (records, entities->targets) : NULL;

  for (guint i = is_new ? ids->len : 0; i > 0; i--)
    note_target (records, known, sort, FIT_ID_AT (ids, i - 1));
  return known;
}

static guint64
look_up (FitRecords *records, FitRefSort sort, Index index, const char *text)
{
  g_autofree char *key = make_key (index, text);
  gpointer id;

  return g_hash_table_lookup_extended (get_known (records, sort), key, NULL, &id) &&
                 fit_records_get_entity (records, GPOINTER_TO_SIZE (id)) != NULL
             ? GPOINTER_TO_SIZE (id)
             : FIT_STEP_NO_ID;
}

guint64
fit_ref_targets_find (FitRecords *records, const FitExternalRef *ref)
{
  return look_up (records, ref->sort, BY_TEXT, ref->text);
}

/* One that differs from @ref at most in its name, or NULL. */
static const FitExternalRef *
find_alike (FitRecords *records, const FitExternalRef *ref, const GPtrArray *preferred)
{
  g_autofree char *identity = fit_external_ref_dup_identity (ref);
  const FitExternalRef *same = fit_external_ref_array_find (preferred, ref->text);

  for (guint i = 0; same == NULL && i < preferred->len; i++)
    {
      g_autofree char *other = fit_external_ref_dup_identity (preferred->pdata[i]);

      if (g_str_equal (other, identity))
        same = preferred->pdata[i];
    }
  return same != NULL
             ? same
             : read_sole (records, ref->sort, look_up (records, ref->sort, BY_IDENTITY, identity));
}

/* The model's spelling of @system, or NULL. */
static const char *
find_system (FitRecords *records, const char *system)
{
  guint64 id = look_up (records, FIT_REF_CLASSIFICATION, BY_SYSTEM, system);
  const FitExternalRef *ref = read_sole (
      records, FIT_REF_CLASSIFICATION,
      id != FIT_STEP_NO_ID ? id
                           : look_up (records, FIT_REF_CLASSIFICATION, BY_FOLDED_SYSTEM, system));

  return ref != NULL ? ref->system : NULL;
}

/* Systems and codes both have colons, so the model says which colon parts them. NULL if it does
 * not. */
static FitExternalRef *
part_as_in_model (FitRecords *records, const FitExternalRef *ref, const char *text,
                  const GPtrArray *preferred)
{
  g_autofree char *whole = g_strndup (text, strcspn (text, "|"));
  g_autoptr (FitExternalRef) lone = fit_external_ref_new_classification (NULL, whole, ref->name);
  char *colon;

  if (strchr (whole, '\\') != NULL)
    return NULL;
  if (find_alike (records, lone, preferred) != NULL)
    return g_steal_pointer (&lone);
  for (gsize end = strlen (whole); (colon = g_strrstr_len (whole, (gssize) end, ":")) != NULL;)
    {
      g_autofree char *before = g_strndup (whole, colon - whole);
      const char *system = find_system (records, g_strstrip (before));

      if (system != NULL)
        return fit_external_ref_new_classification (system, colon + 1, ref->name);
      end = colon - whole;
    }
  return NULL;
}

FitExternalRef *
fit_ref_targets_understand (FitRecords *records, FitRefSort sort, const char *text,
                            const GPtrArray *preferred)
{
  g_autoptr (FitExternalRef) typed = fit_external_ref_parse (sort, text);
  g_autoptr (FitExternalRef) parted = NULL;
  const FitExternalRef *ref;
  const FitExternalRef *alike;

  if (typed == NULL)
    return NULL;
  if (typed->system != NULL && find_alike (records, typed, preferred) == NULL)
    parted = part_as_in_model (records, typed, text, preferred);
  ref = parted != NULL ? parted : typed;
  alike = ref->name == NULL ? find_alike (records, ref, preferred) : NULL;
  return fit_external_ref_copy (alike != NULL ? alike : ref);
}

static gboolean
check_lengths (FitRecords *records, const FitExternalRef *ref)
{
  const char *const labels[] = { ref->system, ref->code, ref->name,
                                 records->version == FIT_IFC2X3 ? ref->location : NULL };

  for (gsize i = 0; records->error == NULL && i < G_N_ELEMENTS (labels); i++)
    {
      g_autoptr (FitValue) label = fit_value_new_label (labels[i]);

      if (label != NULL)
        fit_value_validate (label, &(FitValueSpec){ label->kind, label->items[0].type },
                            &records->error);
    }
  return records->error == NULL;
}

static guint64
obtain_system (FitRecords *records, const char *name)
{
  guint64 id = look_up (records, FIT_REF_CLASSIFICATION, BY_SYSTEM, name);
  g_autoptr (GPtrArray) texts = fit_record_texts_new ();

  if (id != FIT_STEP_NO_ID)
    return id;
  /* IFC2X3 requires them, and nobody has said what they are. */
  if (records->version == FIT_IFC2X3)
    {
      fit_record_texts_take (texts, "Source", fit_records_format_string (""));
      fit_record_texts_take (texts, "Edition", fit_records_format_string (""));
    }
  fit_record_texts_take (texts, "Name", fit_records_format_string (name));
  id = fit_records_add (records, SYSTEM, texts);
  note_target (records, get_known (records, FIT_REF_CLASSIFICATION), FIT_REF_CLASSIFICATION, id);
  return id;
}

static guint64
add_classification (FitRecords *records, const FitExternalRef *ref)
{
  guint64 system = ref->system != NULL ? obtain_system (records, ref->system) : FIT_STEP_NO_ID;
  gboolean is_whole_system = ref->code == NULL && ref->name == NULL;
  g_autoptr (GPtrArray) texts = fit_record_texts_new ();

  if (is_whole_system && records->version != FIT_IFC2X3)
    return system;
  fit_record_texts_take (texts, records->version == FIT_IFC2X3 ? "ItemReference" : "Identification",
                         fit_records_format_string (is_whole_system ? "" : ref->code));
  fit_record_texts_take (texts, "Name", fit_records_format_string (ref->name));
  fit_record_texts_take (texts, "ReferencedSource", fit_records_format_reference (system));
  return fit_records_add (records, "IfcClassificationReference", texts);
}

/* The standard wants a name on a reference that is not part of a document's information. */
static guint64
add_document (FitRecords *records, const FitExternalRef *ref, const char *title)
{
  g_autoptr (GPtrArray) texts = fit_record_texts_new ();

  fit_record_texts_take (texts, "Location", fit_records_format_string (ref->location));
  fit_record_texts_take (texts, "Name", fit_records_format_string (title));
  return fit_records_add (records, "IfcDocumentReference", texts);
}

/* Whether a copy of @id with another name still says all else that @id does. */
static gboolean
can_be_renamed (FitRecords *records, guint64 id)
{
  g_autoptr (FitStepRecord) record = fit_records_get (records, id);
  g_autofree char *location = fit_records_dup_text (records, record, "Location");

  return fit_records_is_a (records, id, "IfcClassificationReference") ||
         (location != NULL && *g_strstrip (location) != '\0' &&
          fit_records_get_id (records, record, "ReferencedDocument") == FIT_STEP_NO_ID);
}

guint64
fit_ref_targets_obtain (FitRecords *records, const FitExternalRef *ref)
{
  guint64 id = fit_ref_targets_find (records, ref);
  g_autofree char *identity = NULL;
  g_autofree char *name = NULL;
  guint64 alike;

  if (id != FIT_STEP_NO_ID || !check_lengths (records, ref))
    return id;
  identity = fit_external_ref_dup_identity (ref);
  name = ref->sort == FIT_REF_DOCUMENT ? fit_external_ref_dup_title (ref) : g_strdup (ref->name);
  alike = look_up (records, ref->sort, BY_IDENTITY, identity);
  if (can_be_renamed (records, alike))
    {
      id = fit_records_copy (records, alike);
      fit_records_set_attribute (records, id, "Name", fit_records_format_string (name));
    }
  else
    id = ref->sort == FIT_REF_DOCUMENT ? add_document (records, ref, name)
                                       : add_classification (records, ref);
  note_target (records, get_known (records, ref->sort), ref->sort, id);
  return id;
}
