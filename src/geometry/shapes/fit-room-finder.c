#include "geometry/shapes/fit-room-finder.h"

#include "geometry/shapes/fit-contour.h"
#include "geometry/shapes/fit-plan.h"

/* In metres. A terminal may sit in a wall, in the floor, or in the void above the ceiling. */
#define REACH_INTO_WALL 0.3
#define REACH_BELOW_FLOOR 0.5
#define REACH_ABOVE_CEILING 2.0
/* For a room that has only an outline. */
#define USUAL_HEIGHT 2.5

typedef struct
{
  FitShapeReader *reader;
  GHashTable *by_storey; /* the guint64 records of its terminals that have no room */
  GHashTable *found;     /* from a terminal's record to its room's */
} Search;

static void
search_free (gpointer data)
{
  Search *self = data;

  fit_shape_reader_free (self->reader);
  g_hash_table_unref (self->by_storey);
  g_hash_table_unref (self->found);
  g_free (self);
}

/* NULL if there is nothing to look for. */
static Search *
search_new (FitDocument *document, GCancellable *cancellable)
{
  const GPtrArray *terminals = fit_document_get_terminals (document);
  g_autoptr (GHashTable) by_storey =
      g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_array_unref);
  Search *self;

  for (guint i = 0; i < terminals->len; i++)
    {
      const FitTerminal *terminal = terminals->pdata[i];
      gpointer key = FIT_STEP_ID_KEY (fit_storey_record_of (terminal));

      if (terminal->storey == NULL || fit_terminal_get_room (terminal) != NULL)
        continue;
      if (!g_hash_table_contains (by_storey, key))
        g_hash_table_insert (by_storey, key, g_array_new (FALSE, FALSE, sizeof (guint64)));
      g_array_append_val (g_hash_table_lookup (by_storey, key), terminal->record);
    }
  if (g_hash_table_size (by_storey) == 0)
    return NULL;
  self = g_new (Search, 1);
  *self = (Search){ fit_shape_reader_new (document, cancellable), g_steal_pointer (&by_storey),
                    g_hash_table_new (NULL, NULL) };
  return self;
}

/* The less, the likelier: how far outside it is, and among rooms within rooms, how large it is. */
static double
measure_misfit (const FitPlanRoom *room, FitVector point)
{
  const FitBounds *box = &room->contour->bounds;
  FitVector size = fit_bounds_get_size (box);
  double ceiling = room->ceiling > room->floor ? room->ceiling : room->floor + USUAL_HEIGHT;
  double beside;

  if (point.x < box->low.x - REACH_INTO_WALL || point.x > box->high.x + REACH_INTO_WALL ||
      point.y < box->low.y - REACH_INTO_WALL || point.y > box->high.y + REACH_INTO_WALL ||
      point.z < room->floor - REACH_BELOW_FLOOR || point.z > ceiling + REACH_ABOVE_CEILING)
    return INFINITY;
  beside = fit_contour_contains (room->contour, point)
               ? 0
               : fit_contour_measure_distance (room->contour, point);
  if (beside > REACH_INTO_WALL)
    return INFINITY;
  /* Being over a room counts for more than being at its height. */
  return 100 * beside + fmax (0, fmax (room->floor - point.z, point.z - ceiling)) +
         1e-6 * size.x * size.y;
}

static void
search_storey (gpointer storey, gpointer records, gpointer user_data)
{
  Search *self = user_data;
  const GArray *terminals = records;
  g_autoptr (GArray) rooms = fit_plan_read_rooms (self->reader, GPOINTER_TO_SIZE (storey));

  for (guint i = 0; rooms->len > 0 && i < terminals->len; i++)
    {
      FitPlanMarker marker;
      double least = INFINITY;

      if (!fit_plan_read_marker (self->reader, FIT_ID_AT (terminals, i), &marker))
        continue;
      for (guint j = 0; j < rooms->len; j++)
        {
          const FitPlanRoom *room = &g_array_index (rooms, FitPlanRoom, j);
          double misfit = measure_misfit (room, marker.position);

          if (misfit < least)
            g_hash_table_insert (self->found, FIT_STEP_ID_KEY (marker.record),
                                 FIT_STEP_ID_KEY (room->record));
          least = fmin (least, misfit);
        }
    }
}

void
fit_room_finder_run (FitDocument *document, GCancellable *cancellable)
{
  Search *search = search_new (document, cancellable);

  if (search == NULL)
    return;
  g_hash_table_foreach (search->by_storey, search_storey, search);
  if (!g_cancellable_is_cancelled (cancellable))
    fit_document_set_inferred_rooms (document, search->found);
  search_free (search);
}

static gboolean
search_in_thread (gpointer search, GCancellable *cancellable, GError **error)
{
  g_hash_table_foreach (((Search *) search)->by_storey, search_storey, search);
  return TRUE;
}

static void
on_searched (gpointer document, gpointer search, const GError *error)
{
  fit_document_set_inferred_rooms (document, ((Search *) search)->found);
}

void
fit_room_finder_start (FitDocument *document, FitJob **slot)
{
  static const FitJobSteps steps = { search_in_thread, on_searched, search_free };
  Search *search = search_new (document, fit_job_begin (slot, NULL));

  if (search != NULL)
    fit_job_run (slot, &steps, document, search);
  else
    fit_job_end (slot);
}
