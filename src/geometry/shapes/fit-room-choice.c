#include "geometry/shapes/fit-room-choice.h"

#include "geometry/shapes/fit-contour.h"

/* In metres. A terminal may sit in a wall, in the floor, or in the void above the ceiling. */
#define REACH_INTO_WALL 0.3
#define REACH_BELOW_FLOOR 0.5
#define REACH_ABOVE_CEILING 2.0
/* For a room that has only an outline. */
#define USUAL_HEIGHT 2.5
#define TALLEST_STOREY 10.0
/* What comes this close to a floor from below opens into it. */
#define FLUSH 0.05
/* One model has a storey at the slab, and another at the finished floor. */
#define SAME_HEIGHT 0.5
/* More than any other misfit. */
#define LAST_RESORT 1000

FitSought
fit_sought_of (const FitTerminal *terminal)
{
  return (FitSought){ terminal->record, fit_storey_record_of (terminal),
                      terminal->family != fit_family_find ("sanitary") };
}

gboolean
fit_standing_read (FitStanding *self, FitShapeReader *reader, const FitSought *terminal)
{
  FitTransform own, storey;

  if (!fit_plan_read_marker (reader, terminal->record, &self->marker) ||
      !fit_shape_reader_read_placement (reader, terminal->record, &own))
    return FALSE;
  own.origin.z = self->marker.position.z;
  self->offset = fit_vector_subtract (own.origin, self->marker.position);
  if (fit_vector_length (self->offset) > REACH_INTO_WALL)
    self->offset = (FitVector){ 0 };
  self->may_hang = terminal->may_hang;
  self->storey_height = fit_shape_reader_read_placement (reader, terminal->storey, &storey)
                            ? storey.origin.z
                            : INFINITY;
  return TRUE;
}

static double
get_ceiling (const FitPlanRoom *room)
{
  return room->ceiling > room->floor ? room->ceiling : room->floor + USUAL_HEIGHT;
}

static gboolean
is_over (const FitBounds *box, FitVector point)
{
  return point.x >= box->low.x - REACH_INTO_WALL && point.x <= box->high.x + REACH_INTO_WALL &&
         point.y >= box->low.y - REACH_INTO_WALL && point.y <= box->high.y + REACH_INTO_WALL;
}

/* The less, the likelier: how far outside it is, and among rooms within rooms, how large it is. */
static double
measure_misfit (const FitPlanRoom *room, FitVector point)
{
  FitVector size;
  double beside;

  if (point.z < room->floor - REACH_BELOW_FLOOR ||
      point.z > get_ceiling (room) + REACH_ABOVE_CEILING ||
      !is_over (&room->contour->bounds, point))
    return INFINITY;
  beside = fit_contour_contains (room->contour, point)
               ? 0
               : fit_contour_measure_distance (room->contour, point);
  if (beside > REACH_INTO_WALL)
    return INFINITY;
  size = fit_bounds_get_size (&room->contour->bounds);
  /* Being over a room counts for more than being at its height. */
  return 100 * beside + fmax (0, fmax (room->floor - point.z, point.z - get_ceiling (room))) +
         1e-6 * size.x * size.y;
}

const FitPlanRoom *
fit_room_choice_on_storey (const GArray *rooms, FitVector position)
{
  const FitPlanRoom *best = NULL;
  double least = INFINITY;

  for (guint i = 0; i < rooms->len; i++)
    {
      double misfit = measure_misfit (&g_array_index (rooms, FitPlanRoom, i), position);

      if (misfit < least)
        best = &g_array_index (rooms, FitPlanRoom, i);
      least = fmin (least, misfit);
    }
  return best;
}

int
fit_room_choice_find_storey (const GPtrArray *plans, FitVector position)
{
  double highest = position.z - TALLEST_STOREY;
  int found = -1;

  for (guint i = 0; i < plans->len; i++)
    {
      const FitPlan *plan = plans->pdata[i];

      if (plan->floor > highest && plan->floor <= position.z + FLUSH &&
          is_over (&plan->extent, position))
        {
          highest = plan->floor;
          found = (int) i;
        }
    }
  return found;
}

/* How many of three signs say that a terminal below the room's floor is sunk into it, and does not
 * hang in the void of the storey underneath. */
static int
count_signs_of_sinking (const FitStanding *terminal, const FitPlanRoom *room)
{
  const FitPlanMarker *marker = &terminal->marker;
  double top = marker->position.z + fabs (marker->position.z - marker->footprint[0].z);

  return (top >= room->floor - FLUSH) + !terminal->may_hang +
         (terminal->storey_height > room->floor - SAME_HEIGHT);
}

/* The highest floor that the terminal is known to be on, with or without a room. */
static double
find_floor (const GPtrArray *plans, const FitStanding *terminal)
{
  FitVector foot = terminal->marker.position;
  double floor = -INFINITY;
  int storey;

  /* Over a hall, the void may reach past the floor of the storey beside it. */
  if (terminal->may_hang)
    foot.z = fmin (foot.z, terminal->storey_height + SAME_HEIGHT);
  else if (terminal->storey_height <= foot.z + REACH_BELOW_FLOOR)
    floor = terminal->storey_height;
  storey = fit_room_choice_find_storey (plans, foot);
  return storey >= 0 ? fmax (floor, ((FitPlan *) plans->pdata[storey])->floor) : floor;
}

typedef struct
{
  const FitPlanRoom *room;
  guint plan;
  double misfit;
} Candidate;

const FitPlanRoom *
fit_room_choice_in_building (const GPtrArray *plans, const FitStanding *terminal, guint *index)
{
  g_autoptr (GArray) candidates = g_array_new (FALSE, FALSE, sizeof (Candidate));
  FitVector position = terminal->marker.position;
  double floor = find_floor (plans, terminal);
  Candidate best = { .misfit = INFINITY };

  for (guint i = 0; i < plans->len; i++)
    {
      const GArray *rooms = ((FitPlan *) plans->pdata[i])->rooms;

      for (guint j = 0; j < rooms->len; j++)
        {
          const FitPlanRoom *room = &g_array_index (rooms, FitPlanRoom, j);
          Candidate candidate = { room, i, measure_misfit (room, position) };

          if (isinf (candidate.misfit))
            continue;
          /* The middle of a grille is within the wall, but it is placed on the face that it serves.
           */
          candidate.misfit =
              fmin (candidate.misfit,
                    1 + measure_misfit (room, fit_vector_add (position, terminal->offset)));
          if (position.z >= room->floor || count_signs_of_sinking (terminal, room) >= 2)
            floor = fmax (floor, room->floor);
          else if (count_signs_of_sinking (terminal, room) == 1)
            candidate.misfit += LAST_RESORT;
          else
            continue;
          g_array_append_val (candidates, candidate);
        }
    }
  for (guint i = 0; i < candidates->len; i++)
    {
      const Candidate *candidate = &g_array_index (candidates, Candidate, i);
      gboolean is_storey_below = position.z > get_ceiling (candidate->room) &&
                                 candidate->room->floor + FIT_LEAST_STOREY_HEIGHT <= floor;

      if (!is_storey_below && candidate->misfit < best.misfit)
        best = *candidate;
    }
  *index = best.plan;
  return best.room;
}
