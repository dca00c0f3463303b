#include "geometry/shapes/fit-linked-model.h"

#include "base/fit-i18n.h"
#include "base/fit-path-text.h"
#include "base/fit-progress.h"
#include "geometry/shapes/fit-georeference.h"
#include "geometry/shapes/fit-room-choice.h"
#include "geometry/shapes/fit-shape-private.h"

/* In metres. Storeys this close in height are the same storey, as in two wings or two files. */
#define SAME_STOREY 1.0
/* The share of the progress that reading the file takes. */
#define READING 0.3

typedef enum
{
  OVERLAP_NONE,
  OVERLAP_OUTSIDE_ROOMS,
  OVERLAP_FULL,
} Overlap;

static GPtrArray *
read_plans (FitDocument *document, const FitTransform *frame, GCancellable *cancellable)
{
  g_autoptr (FitShapeReader) reader = fit_shape_reader_new (document, cancellable);
  g_autoptr (GArray) storeys =
      fit_records_select (reader->records, (const char *[]){ "IfcBuildingStorey", NULL });
  g_autoptr (GArray) no_terminals = g_array_new (FALSE, FALSE, sizeof (guint64));
  GPtrArray *plans = g_ptr_array_new_with_free_func ((GDestroyNotify) fit_plan_unref);

  reader->frame = *frame;
  g_array_append_vals (storeys, &(guint64){ FIT_STEP_NO_ID }, 1);
  for (guint i = 0; i < storeys->len; i++)
    {
      g_autoptr (FitPlan) plan = NULL;

      fit_progress_begin_stage (cancellable, READING + (1 - READING) * i / storeys->len,
                                READING + (1 - READING) * (i + 1) / storeys->len);
      plan = fit_plan_read (reader, FIT_ID_AT (storeys, i), no_terminals);
      if (!fit_bounds_is_empty (&plan->extent))
        g_ptr_array_add (plans, g_steal_pointer (&plan));
    }
  return plans;
}

static gboolean
has_rooms (const GPtrArray *plans)
{
  for (guint i = 0; i < plans->len; i++)
    if (((FitPlan *) plans->pdata[i])->rooms->len > 0)
      return TRUE;
  return FALSE;
}

static Overlap
measure_overlap (const GPtrArray *plans, FitDocument *host, GCancellable *cancellable)
{
  /* Its fixtures may all be among the other objects. */
  const GPtrArray *terminals = fit_document_get_terminals (host)->len > 0
                                   ? fit_document_get_terminals (host)
                                   : fit_document_get_others (host);
  g_autoptr (FitShapeReader) reader = fit_shape_reader_new (host, cancellable);
  gboolean is_any_placed = FALSE, is_any_near = FALSE;

  for (guint i = 0; i < terminals->len; i++)
    {
      FitSought sought = fit_sought_of (terminals->pdata[i]);
      FitStanding standing;
      guint index;

      if (!fit_standing_read (&standing, reader, &sought))
        continue;
      if (fit_room_choice_in_building (plans, &standing, &index) != NULL)
        return OVERLAP_FULL;
      is_any_placed = TRUE;
      is_any_near |= fit_room_choice_find_storey (plans, standing.marker.position) >= 0;
    }
  if (is_any_near)
    return has_rooms (plans) ? OVERLAP_OUTSIDE_ROOMS : OVERLAP_FULL;
  return is_any_placed ? OVERLAP_NONE : OVERLAP_FULL;
}

static void
name_rooms (FitLinkedModel *self, FitDocument *document)
{
  FitPlaces *places = fit_places_new (fit_document_get_records (document));

  for (guint i = 0; i < self->plans->len; i++)
    {
      const GArray *rooms = ((FitPlan *) self->plans->pdata[i])->rooms;

      for (guint j = 0; j < rooms->len; j++)
        {
          FitPlanRoom *room = &g_array_index (rooms, FitPlanRoom, j);
          FitPlace *place = fit_place_ref (fit_places_get (places, room->record));

          /* In the host, that number is some other record's. */
          place->record = room->record = FIT_STEP_NO_ID;
          g_hash_table_insert (self->rooms, room, place);
        }
    }
  fit_places_free (places);
}

FitLinkedModel *
fit_linked_model_new (FitDocument *document, const char *name, FitDocument *host,
                      GCancellable *cancellable)
{
  FitLinkedModel *self = g_atomic_rc_box_new0 (FitLinkedModel);
  FitTransform frames[FIT_MAX_FRAMES];
  guint n_frames = fit_georeference_list_frames (fit_document_get_records (host),
                                                 fit_document_get_records (document), frames);
  Overlap best = OVERLAP_NONE;

  for (guint i = 0; i < n_frames && best != OVERLAP_FULL; i++)
    {
      g_autoptr (GPtrArray) plans = read_plans (document, &frames[i], cancellable);
      Overlap overlap = measure_overlap (plans, host, cancellable);

      if (i > 0 && overlap <= best)
        continue;
      best = overlap;
      g_clear_pointer (&self->plans, g_ptr_array_unref);
      self->plans = g_steal_pointer (&plans);
    }
  for (guint i = 0; i < self->plans->len; i++)
    {
      self->n_rooms += ((FitPlan *) self->plans->pdata[i])->rooms->len;
      self->has_walls |= ((FitPlan *) self->plans->pdata[i])->walls->len > 0;
    }
  if (best == OVERLAP_NONE)
    g_ptr_array_set_size (self->plans, 0);
  self->name = g_strdup (name);
  self->overlaps = best == OVERLAP_FULL;
  self->rooms = g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) fit_place_unref);
  name_rooms (self, document);
  return self;
}

FitLinkedModel *
fit_linked_model_open (const char *path, FitDocument *host, GCancellable *cancellable,
                       GError **error)
{
  g_autofree char *name = fit_path_text_name (path);
  g_autoptr (FitDocument) document = NULL;
  g_autoptr (FitLinkedModel) self = NULL;

  fit_progress_begin_stage (cancellable, 0, READING);
  document = fit_document_open (path, NULL, cancellable, error);
  if (document == NULL)
    return NULL;
  self = fit_linked_model_new (document, name, host, cancellable);
  return fit_progress_report (cancellable, 1, 1, error) ? g_steal_pointer (&self) : NULL;
}

FitLinkedModel *
fit_linked_model_ref (FitLinkedModel *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
clear_model (gpointer data)
{
  FitLinkedModel *self = data;

  g_hash_table_unref (self->rooms);
  g_ptr_array_unref (self->plans);
  g_free (self->name);
}

void
fit_linked_model_unref (FitLinkedModel *self)
{
  g_atomic_rc_box_release_full (self, clear_model);
}

char *
fit_linked_model_describe_trouble (const FitLinkedModel *self)
{
  if (self->n_rooms == 0 && !self->has_walls)
    return g_strdup_printf (_ ("“%s” has no rooms or walls with a shape."), self->name);
  if (!self->overlaps && self->plans->len > 0)
    return g_strdup_printf (_ ("The rooms of “%s” do not overlap any of this model’s terminals."),
                            self->name);
  if (!self->overlaps)
    return g_strdup_printf (_ ("“%s” does not overlap this model’s terminals. Both must be of one "
                               "building, and exported with the same coordinates."),
                            self->name);
  return NULL;
}

GPtrArray *
fit_linked_models_new (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) fit_linked_model_unref);
}

GPtrArray *
fit_linked_models_list_plans (const GPtrArray *links)
{
  GPtrArray *plans = g_ptr_array_new ();

  for (guint i = 0; links != NULL && i < links->len; i++)
    g_ptr_array_extend (plans, ((FitLinkedModel *) links->pdata[i])->plans, NULL, NULL);
  return plans;
}

FitPlace *
fit_linked_models_get_place (const GPtrArray *links, const FitPlanRoom *room)
{
  FitPlace *place = NULL;

  for (guint i = 0; place == NULL && i < links->len; i++)
    place = g_hash_table_lookup (((FitLinkedModel *) links->pdata[i])->rooms, room);
  return place;
}

/* For each of @plans, how many of the terminals of @own are on it. */
static guint *
count_terminals (const GPtrArray *plans, const FitPlan *own)
{
  guint *counts = g_new0 (guint, plans->len);

  for (guint i = 0; plans->len > 0 && i < own->markers->len; i++)
    {
      FitStanding standing = { *FIT_MARKER_AT (own, i),
                               own->storey != FIT_STEP_NO_ID ? own->floor : INFINITY, TRUE };
      int storey = fit_room_choice_find_storey (plans, standing.marker.position);
      guint index;

      if (fit_room_choice_in_building (plans, &standing, &index) != NULL)
        counts[index]++;
      else if (storey >= 0)
        counts[storey]++;
    }
  return counts;
}

/* A storey's own placement may be at any height, so its terminals are asked first. */
GPtrArray *
fit_linked_models_choose_plans (const GPtrArray *links, const FitPlan *own)
{
  g_autoptr (GPtrArray) plans = fit_linked_models_list_plans (links);
  g_autofree guint *counts = count_terminals (plans, own);
  GPtrArray *chosen = g_ptr_array_new_with_free_func ((GDestroyNotify) fit_plan_unref);
  double height = own->floor;
  guint most = 0;

  for (guint i = 0; i < plans->len; i++)
    {
      double floor = ((FitPlan *) plans->pdata[i])->floor;

      if (counts[i] > most ||
          (counts[i] == most && fabs (floor - own->floor) < fabs (height - own->floor)))
        height = floor;
      most = MAX (most, counts[i]);
    }
  for (guint i = 0; i < plans->len; i++)
    if (fabs (((FitPlan *) plans->pdata[i])->floor - height) <
        (counts[i] > 0 ? FIT_LEAST_STOREY_HEIGHT : SAME_STOREY))
      g_ptr_array_add (chosen, fit_plan_ref (plans->pdata[i]));
  return chosen;
}
