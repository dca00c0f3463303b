#include "ifc/fit-pending-removals.h"

#define MIN_OBJECTS_TO_DEFER 16
/* Of records written in a transaction, and of objects in a list. */
#define MANY 64

typedef struct
{
  GHashTable *objects; /* all that it had */
  GHashTable *gone;
} Group;

typedef struct
{
  Group *group;
  guint64 object;
} Removal;

struct FitPendingRemovals
{
  GHashTable *groups; /* by relationship */
  GArray *log;
};

static void
group_free (gpointer data)
{
  Group *group = data;

  g_hash_table_unref (group->gone);
  g_hash_table_unref (group->objects);
  g_free (group);
}

static const char *
get_list_name (FitRecords *records, guint64 relationship)
{
  return fit_records_is_a (records, relationship, "IfcRelContainedInSpatialStructure")
             ? "RelatedElements"
             : "RelatedObjects";
}

static Group *
find_group (const FitRecords *records, guint64 relationship)
{
  return records->pending_removals != NULL ? g_hash_table_lookup (records->pending_removals->groups,
                                                                  FIT_STEP_ID_KEY (relationship))
                                           : NULL;
}

/* NULL for a list that is short, or so irregular that writing it could fail. */
static Group *
obtain_group (FitRecords *records, guint64 relationship)
{
  Group *group = find_group (records, relationship);
  g_autoptr (FitStepRecord) record = group == NULL ? fit_records_get (records, relationship) : NULL;
  const FitStepValue *list =
      fit_records_get_attribute (records, record, get_list_name (records, relationship));

  if (!fit_records_is_reference_list (list) || list->n_items < MIN_OBJECTS_TO_DEFER ||
      fit_step_store_is_ambiguous (records->store, relationship))
    return group;

  if (records->pending_removals == NULL)
    {
      records->pending_removals = g_new (FitPendingRemovals, 1);
      records->pending_removals->groups = g_hash_table_new_full (NULL, NULL, NULL, group_free);
      records->pending_removals->log = g_array_new (FALSE, FALSE, sizeof (Removal));
    }
  group = g_new (Group, 1);
  *group = (Group){ g_hash_table_new (NULL, NULL), g_hash_table_new (NULL, NULL) };
  for (guint i = 0; i < list->n_items; i++)
    g_hash_table_add (group->objects, FIT_STEP_ID_KEY (list->items[i].id));
  g_hash_table_insert (records->pending_removals->groups, FIT_STEP_ID_KEY (relationship), group);
  return group;
}

gboolean
fit_pending_removals_leave_shared (FitRecords *records, guint64 relationship, guint64 object)
{
  Group *group = obtain_group (records, relationship);
  g_autoptr (FitStepRecord) record = NULL;
  g_autoptr (GArray) objects = NULL;

  if (group != NULL)
    return g_hash_table_size (group->objects) > g_hash_table_size (group->gone) + 1;
  record = fit_records_get (records, relationship);
  objects = fit_records_list_ids (records, record, get_list_name (records, relationship));
  for (guint i = 0; i < objects->len; i++)
    if (FIT_ID_AT (objects, i) != object)
      return TRUE;
  return FALSE;
}

void
fit_pending_removals_add (FitRecords *records, guint64 relationship, guint64 object)
{
  Removal removal = { obtain_group (records, relationship), object };

  if (removal.group == NULL)
    fit_records_remove_reference (records, relationship, get_list_name (records, relationship),
                                  object);
  else if (g_hash_table_contains (removal.group->objects, FIT_STEP_ID_KEY (object)) &&
           g_hash_table_add (removal.group->gone, FIT_STEP_ID_KEY (object)))
    g_array_append_val (records->pending_removals->log, removal);
}

gboolean
fit_pending_removals_has (const FitRecords *records, guint64 relationship, guint64 object)
{
  const Group *group = find_group (records, relationship);

  return group != NULL && g_hash_table_contains (group->gone, FIT_STEP_ID_KEY (object));
}

guint64
fit_pending_removals_find_joinable (FitRecords *records, const GArray *candidates,
                                    const char *entity, const char *attribute, guint64 target)
{
  for (guint i = candidates->len; i > 0; i--)
    {
      guint64 id = FIT_ID_AT (candidates, i - 1);
      g_autoptr (FitStepRecord) record =
          find_group (records, id) == NULL ? fit_records_get_as (records, id, entity) : NULL;
      const FitStepValue *list =
          fit_records_get_attribute (records, record, get_list_name (records, id));

      if (fit_records_get_id (records, record, attribute) != target ||
          !fit_records_is_reference_list (list))
        continue;
      return list->n_items < MANY || fit_step_store_mark (records->store) < MANY ? id
                                                                                 : FIT_STEP_NO_ID;
    }
  return FIT_STEP_NO_ID;
}

guint
fit_pending_removals_mark (const FitRecords *records)
{
  return records->pending_removals != NULL ? records->pending_removals->log->len : 0;
}

void
fit_pending_removals_rollback (FitRecords *records, guint mark)
{
  for (guint i = fit_pending_removals_mark (records); i > mark; i--)
    {
      const Removal *removal = &g_array_index (records->pending_removals->log, Removal, i - 1);

      g_hash_table_remove (removal->group->gone, FIT_STEP_ID_KEY (removal->object));
      g_array_set_size (records->pending_removals->log, i - 1);
    }
}

static void
write_group (gpointer key, gpointer value, gpointer records)
{
  guint64 relationship = GPOINTER_TO_SIZE (key);
  const Group *group = value;

  /* The last of its objects may have deleted it. */
  if (g_hash_table_size (group->gone) > 0 && fit_records_get_entity (records, relationship) != NULL)
    fit_records_remove_references (records, relationship, get_list_name (records, relationship),
                                   group->gone);
}

void
fit_pending_removals_write (FitRecords *records)
{
  if (records->pending_removals != NULL)
    g_hash_table_foreach (records->pending_removals->groups, write_group, records);
}

void
fit_pending_removals_forget (FitRecords *records)
{
  if (records->pending_removals == NULL)
    return;
  g_array_unref (records->pending_removals->log);
  g_hash_table_unref (records->pending_removals->groups);
  g_clear_pointer (&records->pending_removals, g_free);
}
