#include "ifc/fit-containment.h"

#include "ifc/fit-pending-removals.h"

#define CONTAINMENT "IfcRelContainedInSpatialStructure"
#define ELEMENTS "RelatedElements"
/* Of records written in a transaction, and of elements in a list. */
#define MANY 64

static void
leave (FitRecords *records, guint64 element)
{
  g_autoptr (GArray) referrers = fit_records_find_structure_referrers (records, element);

  for (guint i = 0; i < referrers->len; i++)
    {
      guint64 id = FIT_ID_AT (referrers, i);

      if (!fit_records_is_a (records, id, CONTAINMENT))
        continue;
      if (fit_pending_removals_leave_shared (records, id, element))
        fit_pending_removals_add (records, id, element);
      else
        fit_records_delete (records, id);
    }
}

/* The last that fills @container, or FIT_STEP_NO_ID. To add thousands to one list, one by one,
 * would take quadratic time, so a long edit goes on in a new relationship. */
static guint64
find_relationship (FitRecords *records, guint64 container)
{
  g_autoptr (GArray) referrers = fit_records_find_structure_referrers (records, container);

  for (guint i = referrers->len; i > 0; i--)
    {
      guint64 id = FIT_ID_AT (referrers, i - 1);
      g_autoptr (FitStepRecord) record = fit_records_get_as (records, id, CONTAINMENT);
      const FitStepValue *list = fit_records_get_attribute (records, record, ELEMENTS);

      if (fit_records_get_id (records, record, "RelatingStructure") != container ||
          !fit_records_is_reference_list (list) || fit_pending_removals_concern (records, id))
        continue;
      return list->n_items < MANY || fit_step_store_mark (records->store) < MANY ? id
                                                                                 : FIT_STEP_NO_ID;
    }
  return FIT_STEP_NO_ID;
}

static void
join (FitRecords *records, guint64 element, guint64 container)
{
  guint64 relationship = find_relationship (records, container);

  if (relationship == FIT_STEP_NO_ID)
    {
      g_autoptr (GPtrArray) texts = fit_records_begin_rooted (records, element);

      fit_record_texts_take (texts, "RelatingStructure", fit_records_format_reference (container));
      relationship = fit_records_add (records, CONTAINMENT, texts);
    }
  fit_records_append_reference (records, relationship, ELEMENTS, element);
}

void
fit_containment_set (FitRecords *records, guint64 element, guint64 container)
{
  leave (records, element);
  if (container != FIT_STEP_NO_ID)
    join (records, element, container);
}
