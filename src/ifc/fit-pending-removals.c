#include "ifc/fit-pending-removals.h"

#define OBJECTS "RelatedObjects"
#define MIN_OBJECTS_TO_DEFER 16

typedef struct
{
  GHashTable *objects; /* all that it had */
  GHashTable *gone;
} Group;

typedef struct
{
  Group *group;
  guint64 object;
} Departure;

struct FitDepartures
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

static Group *
find_group (const FitModel *model, guint64 relationship)
{
  return model->departures != NULL
             ? g_hash_table_lookup (model->departures->groups, FIT_STEP_ID_KEY (relationship))
             : NULL;
}

/* NULL for a list that is short, or so irregular that writing it could fail. */
static Group *
obtain_group (FitModel *model, guint64 relationship)
{
  Group *group = find_group (model, relationship);
  g_autoptr (FitStepRecord) record = group == NULL ? fit_model_get (model, relationship) : NULL;
  const FitStepValue *list = fit_model_get_attribute (model, record, OBJECTS);

  if (!fit_is_list_of_references (list) || list->n_items < MIN_OBJECTS_TO_DEFER ||
      fit_step_store_is_ambiguous (model->store, relationship))
    return group;

  if (model->departures == NULL)
    {
      model->departures = g_new (FitDepartures, 1);
      model->departures->groups = g_hash_table_new_full (NULL, NULL, NULL, group_free);
      model->departures->log = g_array_new (FALSE, FALSE, sizeof (Departure));
    }
  group = g_new (Group, 1);
  *group = (Group){ g_hash_table_new (NULL, NULL), g_hash_table_new (NULL, NULL) };
  for (guint i = 0; i < list->n_items; i++)
    g_hash_table_add (group->objects, FIT_STEP_ID_KEY (list->items[i].id));
  g_hash_table_insert (model->departures->groups, FIT_STEP_ID_KEY (relationship), group);
  return group;
}

gboolean
fit_relationship_is_shared (FitModel *model, guint64 relationship, guint64 object)
{
  Group *group = obtain_group (model, relationship);
  g_autoptr (FitStepRecord) record = NULL;
  g_autoptr (GArray) objects = NULL;

  if (group != NULL)
    return g_hash_table_size (group->objects) > g_hash_table_size (group->gone) + 1;
  record = fit_model_get (model, relationship);
  objects = fit_model_list_ids (model, record, OBJECTS);
  for (guint i = 0; i < objects->len; i++)
    if (FIT_ID_AT (objects, i) != object)
      return TRUE;
  return FALSE;
}

void
fit_depart (FitModel *model, guint64 relationship, guint64 object)
{
  Departure departure = { obtain_group (model, relationship), object };

  if (departure.group == NULL)
    fit_model_remove_reference (model, relationship, OBJECTS, object);
  else if (g_hash_table_contains (departure.group->objects, FIT_STEP_ID_KEY (object)) &&
           g_hash_table_add (departure.group->gone, FIT_STEP_ID_KEY (object)))
    g_array_append_val (model->departures->log, departure);
}

gboolean
fit_has_departed (const FitModel *model, guint64 relationship, guint64 object)
{
  const Group *group = find_group (model, relationship);

  return group != NULL && g_hash_table_contains (group->gone, FIT_STEP_ID_KEY (object));
}

guint
fit_departures_mark (const FitModel *model)
{
  return model->departures != NULL ? model->departures->log->len : 0;
}

void
fit_departures_rollback (FitModel *model, guint mark)
{
  for (guint i = fit_departures_mark (model); i > mark; i--)
    {
      const Departure *departure = &g_array_index (model->departures->log, Departure, i - 1);

      g_hash_table_remove (departure->group->gone, FIT_STEP_ID_KEY (departure->object));
      g_array_set_size (model->departures->log, i - 1);
    }
}

static void
write_group (gpointer key, gpointer value, gpointer model)
{
  guint64 relationship = GPOINTER_TO_SIZE (key);
  const Group *group = value;

  /* The last of its objects may have deleted it. */
  if (g_hash_table_size (group->gone) > 0 && fit_model_get_entity (model, relationship) != NULL)
    fit_model_remove_references (model, relationship, OBJECTS, group->gone);
}

void
fit_departures_write (FitModel *model)
{
  if (model->departures != NULL)
    g_hash_table_foreach (model->departures->groups, write_group, model);
}

void
fit_departures_forget (FitModel *model)
{
  if (model->departures == NULL)
    return;
  g_array_unref (model->departures->log);
  g_hash_table_unref (model->departures->groups);
  g_clear_pointer (&model->departures, g_free);
}
