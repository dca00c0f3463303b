#include "ifc/fit-ref-writer.h"

#include "ifc/fit-ownership.h"
#include "ifc/fit-pending-removals.h"
#include "ifc/fit-ref-targets.h"

#define OBJECTS "RelatedObjects"

GArray *
fit_ref_writer_list_targets (FitRecords *records, FitRefSort sort, guint64 object)
{
  g_autoptr (GArray) relationships = fit_records_find_external_referrers (records, object);
  GArray *targets = g_array_new (FALSE, FALSE, sizeof (guint64));

  for (guint i = 0; i < relationships->len; i++)
    {
      guint64 target = fit_ref_reader_get_target (records, sort, FIT_ID_AT (relationships, i));

      if (fit_ref_reader_read_target (records, sort, target)->len > 0)
        g_array_append_val (targets, target);
    }
  return targets;
}

/* Also counts a copy of a set or a property, which may have joined since the first object left. */
static gboolean
is_shared (FitRecords *records, guint64 relationship, guint64 object)
{
  g_autoptr (FitStepRecord) record = NULL;
  g_autoptr (GArray) objects = NULL;

  if (fit_pending_removals_leave_shared (records, relationship, object))
    return TRUE;
  record = fit_records_get (records, relationship);
  objects = fit_records_list_ids (records, record, OBJECTS);
  for (guint i = 0; i < objects->len; i++)
    if (FIT_ID_AT (objects, i) != object &&
        !fit_pending_removals_has (records, relationship, FIT_ID_AT (objects, i)))
      return TRUE;
  return FALSE;
}

static void
leave (FitRecords *records, guint64 object, guint64 relationship)
{
  if (is_shared (records, relationship, object))
    fit_pending_removals_add (records, relationship, object);
  else
    fit_ownership_discard (records, relationship);
}

static void
join (FitRecords *records, FitRefSort sort, guint64 object, guint64 target)
{
  const FitRefEntities *entities = fit_ref_entities_get (sort);
  g_autoptr (GArray) referrers = fit_records_find_external_referrers (records, target);
  guint64 relationship = fit_pending_removals_find_joinable (
      records, referrers, entities->relationship, entities->attribute, target);

  if (relationship == FIT_STEP_NO_ID)
    {
      g_autoptr (GPtrArray) texts = fit_records_begin_rooted (records, object);

      fit_record_texts_take (texts, entities->attribute, fit_records_format_reference (target));
      relationship = fit_records_add (records, entities->relationship, texts);
    }
  fit_records_append_reference (records, relationship, OBJECTS, object);
}

static gboolean
are_among (const GPtrArray *refs, const GPtrArray *others)
{
  for (guint i = 0; i < refs->len; i++)
    if (fit_external_ref_array_find (others, ((FitExternalRef *) refs->pdata[i])->text) == NULL)
      return FALSE;
  return TRUE;
}

void
fit_ref_writer_set (FitRecords *records, FitRefSort sort, guint64 object, const GPtrArray *wanted,
                    const GArray *preferred)
{
  g_autoptr (GArray) former = fit_records_find_external_referrers (records, object);
  g_autoptr (GPtrArray) had = g_ptr_array_new ();

  for (guint i = former->len; i-- > 0;)
    {
      const GPtrArray *refs = fit_ref_reader_read_target (
          records, sort, fit_ref_reader_get_target (records, sort, FIT_ID_AT (former, i)));

      if (!are_among (refs, wanted))
        continue;
      g_ptr_array_extend (had, (GPtrArray *) refs, NULL, NULL);
      g_array_remove_index (former, i);
    }
  for (guint i = 0; preferred != NULL && i < preferred->len; i++)
    {
      const GPtrArray *refs = fit_ref_reader_read_target (records, sort, FIT_ID_AT (preferred, i));

      if (!are_among (refs, wanted) || are_among (refs, had))
        continue;
      g_ptr_array_extend (had, (GPtrArray *) refs, NULL, NULL);
      join (records, sort, object, FIT_ID_AT (preferred, i));
    }
  for (guint i = 0; i < wanted->len && records->error == NULL; i++)
    {
      FitExternalRef *ref = wanted->pdata[i];
      guint64 target = fit_external_ref_array_find (had, ref->text) == NULL
                           ? fit_ref_targets_obtain (records, ref)
                           : FIT_STEP_NO_ID;

      if (target != FIT_STEP_NO_ID)
        join (records, sort, object, target);
      g_ptr_array_add (had, ref);
    }
  /* Last, so that a system which the new ones need too does not go with the old. */
  for (guint i = 0; i < former->len && records->error == NULL; i++)
    leave (records, object, FIT_ID_AT (former, i));
}
