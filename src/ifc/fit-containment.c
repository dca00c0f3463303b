#include "ifc/fit-containment.h"

#include "ifc/fit-pending-removals.h"

#define CONTAINMENT "IfcRelContainedInSpatialStructure"
#define ELEMENTS "RelatedElements"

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

static void
join (FitRecords *records, guint64 element, guint64 container)
{
  g_autoptr (GArray) referrers = fit_records_find_structure_referrers (records, container);
  guint64 relationship = fit_pending_removals_find_joinable (records, referrers, CONTAINMENT,
                                                             "RelatingStructure", container);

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
