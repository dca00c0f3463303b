#include "geometry/shapes/fit-room-finder.h"

#include "geometry/shapes/fit-linked-model.h"
#include "geometry/shapes/fit-room-choice.h"
#include "geometry/shapes/fit-shape-private.h"
#include "model/document/fit-document-links.h"

typedef struct
{
  FitShapeReader *reader;
  FitPlaces *places;     /* of the reader's records */
  GHashTable *by_storey; /* the FitSought of each */
  GHashTable *found;     /* from a terminal's record to its FitPlace, or NULL */
  GSourceOnceFunc done;  /* of a job; may be NULL */
  gpointer owner;
} Search;

static void
search_free (gpointer data)
{
  Search *self = data;

  g_hash_table_unref (self->found);
  g_hash_table_unref (self->by_storey);
  fit_places_free (self->places);
  fit_shape_reader_free (self->reader);
  g_free (self);
}

/* NULL if there is nothing to look for. */
static Search *
search_new (FitDocument *document, const GPtrArray *terminals, GCancellable *cancellable)
{
  g_autoptr (GHashTable) by_storey =
      g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_array_unref);
  FitShapeReader *reader;
  Search *self;

  for (guint i = 0; i < terminals->len; i++)
    {
      FitSought sought;
      gpointer key;

      if (!fit_document_awaits_room (document, terminals->pdata[i]))
        continue;
      sought = fit_sought_of (terminals->pdata[i]);
      key = FIT_STEP_ID_KEY (sought.storey);
      if (!g_hash_table_contains (by_storey, key))
        g_hash_table_insert (by_storey, key, g_array_new (FALSE, FALSE, sizeof (FitSought)));
      g_array_append_val (g_hash_table_lookup (by_storey, key), sought);
    }
  if (g_hash_table_size (by_storey) == 0)
    return NULL;
  reader = fit_shape_reader_new (document, cancellable);
  self = g_new (Search, 1);
  *self = (Search){ reader, fit_places_new (reader->records), g_steal_pointer (&by_storey),
                    g_hash_table_new (NULL, NULL) };
  return self;
}

static const FitPlace *
find_room (Search *self, const FitSought *terminal, const GArray *own, const GPtrArray *linked)
{
  const FitPlanRoom *room;
  FitStanding standing;
  guint index;

  if (own->len + linked->len == 0 || !fit_standing_read (&standing, self->reader, terminal))
    return NULL;
  room = fit_room_choice_on_storey (own, standing.marker.position);
  if (room != NULL)
    return fit_places_get (self->places, room->record);
  room = fit_room_choice_in_building (linked, &standing, &index);
  return room != NULL ? fit_linked_models_get_place (self->reader->links, room) : NULL;
}

static void
search_storey (gpointer key, gpointer value, gpointer user_data)
{
  Search *self = user_data;
  const GArray *terminals = value;
  guint64 storey = GPOINTER_TO_SIZE (key);
  g_autoptr (GArray) own = storey != FIT_STEP_NO_ID
                               ? fit_plan_read_rooms (self->reader, storey)
                               : g_array_new (FALSE, FALSE, sizeof (FitPlanRoom));
  g_autoptr (GPtrArray) linked = fit_linked_models_list_plans (self->reader->links);

  for (guint i = 0; i < terminals->len; i++)
    {
      const FitSought *terminal = &g_array_index (terminals, FitSought, i);

      g_hash_table_insert (self->found, FIT_STEP_ID_KEY (terminal->record),
                           (gpointer) find_room (self, terminal, own, linked));
    }
}

void
fit_room_finder_run_for (FitDocument *document, const GPtrArray *terminals,
                         GCancellable *cancellable)
{
  Search *search = search_new (document, terminals, cancellable);

  if (search == NULL)
    return;
  g_hash_table_foreach (search->by_storey, search_storey, search);
  if (!g_cancellable_is_cancelled (cancellable))
    fit_document_set_inferred_rooms (document, search->found);
  search_free (search);
}

void
fit_room_finder_run (FitDocument *document, GCancellable *cancellable)
{
  fit_room_finder_run_for (document, fit_document_get_terminals (document), cancellable);
}

void
fit_room_finder_run_if_linked (FitDocument *document, GCancellable *cancellable)
{
  if (fit_document_get_links (document) != NULL)
    fit_room_finder_run (document, cancellable);
}

static gboolean
search_in_thread (gpointer search, GCancellable *cancellable, GError **error)
{
  g_hash_table_foreach (((Search *) search)->by_storey, search_storey, search);
  return TRUE;
}

static void
on_searched (gpointer document, gpointer data, const GError *error)
{
  const Search *search = data;

  fit_document_set_inferred_rooms (document, search->found);
  if (search->done != NULL)
    search->done (search->owner);
}

void
fit_room_finder_start_for (FitDocument *document, const GPtrArray *terminals, FitJob **slot,
                           GSourceOnceFunc done, gpointer owner)
{
  static const FitJobSteps steps = { search_in_thread, on_searched, search_free };
  Search *search = search_new (document, terminals, fit_job_begin (slot, NULL));

  if (search == NULL)
    {
      fit_job_end (slot);
      return;
    }
  search->done = done;
  search->owner = owner;
  fit_job_run (slot, &steps, document, search);
}

void
fit_room_finder_start (FitDocument *document, FitJob **slot)
{
  fit_room_finder_start_for (document, fit_document_get_terminals (document), slot, NULL, NULL);
}
