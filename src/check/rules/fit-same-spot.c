#include "check/rules/fit-same-spot.h"

#include "base/fit-i18n.h"
#include "check/rules/fit-rules.h"
#include "ifc/fit-placement.h"
#include "ifc/fit-spots.h"
#include "model/document/fit-document-private.h"

/* In metres. */
#define REACH 0.05
/* Enough to come to a shape's first points. */
#define MAX_DIGESTED_RECORDS 32

/* Of one type. No edit moves anything, so it holds until the type has other occurrences. */
typedef struct
{
  guint64 as_of; /* the store's count of changes */
  guint64 members;
  GHashTable *partners; /* from a record to that of another at its spot */
} Survey;

static void
survey_free (gpointer data)
{
  g_clear_pointer (&((Survey *) data)->partners, g_hash_table_unref);
  g_free (data);
}

typedef struct
{
  FitRecords *records;
  guint64 sum;
  guint n_records;
  gboolean tells_maps_apart;
} Digest;

static guint64
mix (guint64 sum, guint64 more)
{
  sum = (sum ^ more) * 0x9e3779b97f4a7c15U;
  return sum ^ sum >> 32;
}

static void digest_record (Digest *self, guint64 id);

static void
digest_value (Digest *self, const FitStepValue *value)
{
  if (value->kind == FIT_STEP_NUMBER)
    self->sum = mix (self->sum, (guint64) llround (fmod (value->number, 1e12) * 1e3));
  else if (value->kind == FIT_STEP_REFERENCE)
    digest_record (self, value->id);
  else if (value->kind == FIT_STEP_LIST || value->kind == FIT_STEP_TYPED)
    for (guint i = 0; i < value->n_items; i++)
      digest_value (self, &value->items[i]);
}

static void
digest_record (Digest *self, guint64 id)
{
  g_autoptr (FitStepRecord) record = NULL;

  if (self->n_records == MAX_DIGESTED_RECORDS ||
      fit_records_is_a (self->records, id, "IfcRepresentationContext"))
    return;
  self->n_records++;
  if (fit_records_is_a (self->records, id, "IfcRepresentationMap"))
    self->sum = mix (self->sum, self->tells_maps_apart ? id : 0);
  else
    record = fit_records_get (self->records, id);
  if (record != NULL)
    digest_value (self, &record->arguments);
}

static FitStepRecord *
follow (FitRecords *records, const FitStepRecord *record, const char *name)
{
  return fit_records_get (records, fit_records_get_id (records, record, name));
}

static gboolean
is_at_origin_of_parent (FitRecords *records, const FitStepRecord *element)
{
  g_autoptr (FitStepRecord) placement = follow (records, element, "ObjectPlacement");
  g_autoptr (FitStepRecord) axes = follow (records, placement, "RelativePlacement");
  g_autoptr (FitStepRecord) point = follow (records, axes, "Location");
  const FitStepValue *coordinates = fit_records_get_attribute (records, point, "Coordinates");

  for (guint i = 0; i < 2; i++)
    {
      const FitStepValue *item = fit_step_value_get_item (coordinates, i);

      if (fit_step_value_is (item, FIT_STEP_NUMBER) && item->number != 0)
        return FALSE;
    }
  return TRUE;
}

/* Some exporters give all elements one placement, and put the position in the shape. So those at
 * one spot must also have the same numbers there. FALSE if neither says where the element is. */
static gboolean
digest_shape (FitRecords *records, guint64 id, guint64 *sum)
{
  g_autoptr (FitStepRecord) element = fit_records_get (records, id);
  guint64 shape = fit_records_get_id (records, element, "Representation");
  gboolean is_at_origin = is_at_origin_of_parent (records, element);
  Digest digest = { records, *sum, .tells_maps_apart = is_at_origin };

  digest_record (&digest, shape);
  *sum = digest.sum;
  return shape != FIT_STEP_NO_ID || !is_at_origin;
}

/* On the two sides of a wall, both may have their origin in its middle. */
static gboolean
stand_back_to_back (const FitTransform *a, const FitTransform *b)
{
  return fmin (fit_vector_dot (a->x, b->x),
               fmin (fit_vector_dot (a->y, b->y), fit_vector_dot (a->z, b->z))) < -0.9;
}

static void
pair_up (FitRecords *records, const GArray *ids, const GArray *placements, const guint *firsts,
         GHashTable *partners)
{
  g_autofree gboolean *is_crowded = g_new0 (gboolean, ids->len);
  g_autoptr (GHashTable) met = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < ids->len; i++)
    is_crowded[firsts[i]] |= firsts[i] != i;
  for (guint i = 0; i < ids->len; i++)
    {
      gpointer id = FIT_STEP_ID_KEY (FIT_ID_AT (ids, i)), other;
      guint64 key = mix (mix (1, firsts[i]),
                         stand_back_to_back (&g_array_index (placements, FitTransform, i),
                                             &g_array_index (placements, FitTransform, firsts[i])));

      if (!is_crowded[firsts[i]] || !digest_shape (records, FIT_ID_AT (ids, i), &key))
        continue;
      if (g_hash_table_lookup_extended (met, GSIZE_TO_POINTER (key), NULL, &other))
        {
          g_hash_table_insert (partners, id, other);
          g_hash_table_insert (partners, other, id);
        }
      else
        g_hash_table_insert (met, GSIZE_TO_POINTER (key), id);
    }
}

static GHashTable *
find_partners (FitRecords *records, const GPtrArray *occurrences)
{
  g_autoptr (GArray) ids = g_array_new (FALSE, FALSE, sizeof (guint64));
  g_autoptr (GArray) placements = g_array_new (FALSE, FALSE, sizeof (FitTransform));
  g_autoptr (GArray) origins = g_array_new (FALSE, FALSE, sizeof (FitVector));
  g_autofree guint *firsts = NULL;
  GHashTable *partners = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < occurrences->len; i++)
    {
      guint64 id = ((const FitTerminal *) occurrences->pdata[i])->record;
      FitTransform placement;

      if (!fit_placement_read (records, id, &placement))
        continue;
      g_array_append_val (ids, id);
      g_array_append_val (placements, placement);
      g_array_append_val (origins, placement.origin);
    }
  firsts = fit_spots_find (origins, REACH);
  pair_up (records, ids, placements, firsts, partners);
  return partners;
}

static const Survey *
obtain_survey (FitRecords *records, const FitTerminal *type)
{
  GHashTable *surveys = fit_records_obtain_cache (records, "spots", FALSE, survey_free);
  Survey *survey = g_hash_table_lookup (surveys, FIT_STEP_ID_KEY (type->record));
  guint64 now = fit_step_store_count_changes (records->store), members = 0;

  if (survey != NULL && survey->as_of == now)
    return survey;
  for (guint i = 0; i < type->occurrences->len; i++)
    members += mix (1, ((const FitTerminal *) type->occurrences->pdata[i])->record);
  if (survey == NULL || survey->members != members)
    {
      survey = g_new (Survey, 1);
      *survey = (Survey){ now, members, find_partners (records, type->occurrences) };
      g_hash_table_insert (surveys, FIT_STEP_ID_KEY (type->record), survey);
    }
  survey->as_of = now;
  return survey;
}

FitTerminal *
fit_same_spot_find (FitDocument *document, const FitTerminal *terminal)
{
  const FitTerminal *type = fit_terminal_get_any_type (terminal);
  gpointer partner;

  if (type == NULL || type->occurrences->len < 2 ||
      !g_hash_table_lookup_extended (
          obtain_survey (fit_document_get_records (document), type)->partners,
          FIT_STEP_ID_KEY (terminal->record), NULL, &partner))
    return NULL;
  return fit_document_lookup_record (document, GPOINTER_TO_SIZE (partner));
}

void
fit_rules_check_spot (FitDocument *document, const FitForm *form, GPtrArray *findings)
{
  if (fit_same_spot_find (document, form->terminal) != NULL)
    fit_findings_add (findings, NULL, FIT_RULE_SAME_SPOT, FIT_SEVERITY_NOTE,
                      _ ("Another terminal of this type stands at the same spot, so one may be a "
                         "copy that is counted twice. Ask the model’s author to remove it."));
}
