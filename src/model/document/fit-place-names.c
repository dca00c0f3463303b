#include "model/document/fit-place-names.h"

#include "base/fit-error.h"
#include "base/fit-i18n.h"
#include "base/fit-text.h"
#include "model/document/fit-document-private.h"

#define MAX_QUOTED 5

/* What a place can be asked for by. An earlier one wins. */
typedef enum
{
  BY_LABEL,
  BY_ID,
  BY_NAME,
  BY_ANY_WORDS, /* folded */
  N_WAYS,
} Way;

struct FitPlaceNames
{
  FitPlaces *source;
  gboolean has_rooms; /* or else storeys */
  GPtrArray *places;
  GHashTable *labels;          /* by FitPlace */
  GHashTable *indexes[N_WAYS]; /* from a text to a GPtrArray of FitPlace */
};

static void
names_free (gpointer data)
{
  FitPlaceNames *self = data;

  for (Way way = 0; way < N_WAYS; way++)
    g_hash_table_unref (self->indexes[way]);
  g_hash_table_unref (self->labels);
  g_ptr_array_unref (self->places);
  g_free (self);
}

/* NULL if there is none, or @text is NULL. */
static GPtrArray *
find (const FitPlaceNames *self, Way way, const char *text)
{
  g_autofree char *folded =
      text != NULL && way == BY_ANY_WORDS ? fit_text_fold_trimmed (text) : NULL;

  return text != NULL ? g_hash_table_lookup (self->indexes[way], folded != NULL ? folded : text)
                      : NULL;
}

static void
enter (const FitPlaceNames *self, Way way, const char *text, const FitPlace *place)
{
  GPtrArray *places = find (self, way, text);

  if (text == NULL)
    return;
  if (places == NULL)
    {
      places = g_ptr_array_new ();
      g_hash_table_insert (self->indexes[way],
                           way == BY_ANY_WORDS ? fit_text_fold_trimmed (text) : g_strdup (text),
                           places);
    }
  if (places->len == 0 || places->pdata[places->len - 1] != place)
    g_ptr_array_add (places, (gpointer) place);
}

static const FitPlace *
get_storey (const FitPlaceNames *self, const FitPlace *place)
{
  return self->has_rooms ? fit_places_locate (self->source, place->record)->storey : NULL;
}

/* Each @attempt adds something else to the title. NULL if the place lacks that. */
static char *
make_label (const FitPlaceNames *self, const FitPlace *place, guint attempt)
{
  const FitPlace *storey = get_storey (self, place);
  g_autofree char *record = fit_records_format_reference (place->record);
  const char *const additions[] = { "", storey != NULL ? storey->title : NULL, place->global_id,
                                    record };
  g_autofree char *label = NULL;

  if (additions[attempt] == NULL)
    return NULL;
  label = attempt == 0 ? g_strdup (place->title)
                       : g_strdup_printf ("%s (%s)", place->title, additions[attempt]);
  return *g_strstrip (label) != '\0' ? fit_text_printable (label) : NULL;
}

static gboolean
is_only (const GPtrArray *places, const FitPlace *place)
{
  return places == NULL || (places->len == 1 && places->pdata[0] == place);
}

static void
give_labels (FitPlaceNames *self)
{
  const guint last_attempt = 3;

  for (guint attempt = 0; attempt <= last_attempt; attempt++)
    {
      g_autoptr (GPtrArray) labels = g_ptr_array_new_with_free_func (g_free);

      for (guint i = 0; i < self->places->len; i++)
        {
          const FitPlace *place = self->places->pdata[i];

          g_ptr_array_add (labels, g_hash_table_contains (self->labels, place)
                                       ? NULL
                                       : make_label (self, place, attempt));
          enter (self, BY_LABEL, labels->pdata[i], place);
        }
      for (guint i = 0; i < self->places->len; i++)
        {
          FitPlace *place = self->places->pdata[i];
          const char *label = labels->pdata[i];

          if (label == NULL)
            continue;
          if (attempt == last_attempt || (is_only (find (self, BY_LABEL, label), place) &&
                                          is_only (find (self, BY_NAME, label), place)))
            g_hash_table_insert (self->labels, place, g_strdup (label));
        }
    }
  /* What nobody got must not hide the names that it clashed with. */
  g_hash_table_remove_all (self->indexes[BY_LABEL]);
}

static FitPlaceNames *
names_new (FitDocument *document, const char *entity)
{
  g_autoptr (GArray) ids = fit_records_select (document->records, (const char *[]){ entity, NULL });
  FitPlaceNames *self = g_new (FitPlaceNames, 1);

  *self = (FitPlaceNames){ fit_roster_get_places (fit_document_get_roster (document)),
                           g_str_equal (entity, "IfcSpace"), g_ptr_array_new (),
                           g_hash_table_new_full (NULL, NULL, NULL, g_free) };
  for (Way way = 0; way < N_WAYS; way++)
    self->indexes[way] =
        g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) g_ptr_array_unref);
  for (guint i = 0; i < ids->len; i++)
    {
      const FitPlace *place = fit_places_get (self->source, FIT_ID_AT (ids, i));

      g_ptr_array_add (self->places, (gpointer) place);
      enter (self, BY_ID, place->global_id, place);
      enter (self, BY_NAME, fit_place_get_name (place), place);
    }
  give_labels (self);
  for (guint i = 0; i < self->places->len; i++)
    enter (self, BY_LABEL, fit_place_names_get_label (self, self->places->pdata[i]),
           self->places->pdata[i]);
  return self;
}

static FitPlaceNames *
obtain (FitDocument *document, const char *entity)
{
  GHashTable *cache = fit_records_obtain_cache (document->records, "place-names", TRUE, names_free);

  if (!g_hash_table_contains (cache, entity))
    g_hash_table_insert (cache, g_strdup (entity), names_new (document, entity));
  return g_hash_table_lookup (cache, entity);
}

FitPlaceNames *
fit_place_names_of_rooms (FitDocument *document)
{
  return obtain (document, "IfcSpace");
}

FitPlaceNames *
fit_place_names_of_storeys (FitDocument *document)
{
  return obtain (document, "IfcBuildingStorey");
}

const char *
fit_place_names_get_label (const FitPlaceNames *self, const FitPlace *place)
{
  return g_hash_table_lookup (self->labels, place);
}

static int
compare_rooms (gconstpointer first, gconstpointer second, gpointer keys)
{
  const FitLocation *a = first;
  const FitLocation *b = second;
  double height_a = a->storey != NULL ? a->storey->elevation : G_MAXDOUBLE;
  double height_b = b->storey != NULL ? b->storey->elevation : G_MAXDOUBLE;

  if (height_a != height_b)
    return height_a < height_b ? -1 : 1;
  return g_strcmp0 (g_hash_table_lookup (keys, a->space), g_hash_table_lookup (keys, b->space));
}

GArray *
fit_place_names_list_rooms (const FitPlaceNames *self)
{
  g_autoptr (GHashTable) keys = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  GArray *rooms = g_array_new (FALSE, FALSE, sizeof (FitLocation));

  for (guint i = 0; i < self->places->len; i++)
    {
      FitPlace *room = self->places->pdata[i];
      FitLocation location = { get_storey (self, room), room };

      g_hash_table_insert (keys, room, fit_text_sort_key (fit_place_names_get_label (self, room)));
      g_array_append_val (rooms, location);
    }
  g_array_sort_with_data (rooms, compare_rooms, keys);
  return rooms;
}

static void
fail_ambiguous (const FitPlaceNames *self, const char *shown, const GPtrArray *places,
                GError **error)
{
  g_autoptr (GString) labels = g_string_new (NULL);

  for (guint i = 0; i < MIN (places->len, MAX_QUOTED); i++)
    g_string_append_printf (labels, "%s%s", i > 0 ? "; " : "",
                            fit_place_names_get_label (self, places->pdata[i]));
  if (places->len > MAX_QUOTED)
    g_string_append (labels, "; …");
  fit_fail (error, FIT_ERROR_INVALID,
            /* Translators: the second %s lists rooms, or storeys. */
            _ ("“%s” could mean several. Use one of these: %s"), shown, labels->str);
}

static void
fail_unknown (const FitPlaceNames *self, const char *text, const char *shown, GError **error)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new ();
  g_autofree char *nearest = NULL;

  for (guint i = 0; i < self->places->len; i++)
    if (fit_place_get_name (self->places->pdata[i]) != NULL)
      {
        g_ptr_array_add (names, (gpointer) fit_place_get_name (self->places->pdata[i]));
        g_ptr_array_add (names, ((FitPlace *) self->places->pdata[i])->title);
      }
  if (!self->has_rooms)
    fit_fail (error, FIT_ERROR_NOT_FOUND, _ ("This model has no storey “%s”."), shown);
  else if (self->places->len == 0)
    fit_fail (error, FIT_ERROR_NOT_FOUND, "%s",
              _ ("This model has no rooms of its own to put a terminal in."));
  else if (names->len == 0)
    fit_fail (error, FIT_ERROR_NOT_FOUND, _ ("This model has no room “%s”."), shown);
  else
    {
      nearest = fit_text_excerpt (fit_text_nearest (text, names));
      fit_fail (error, FIT_ERROR_NOT_FOUND, _ ("This model has no room “%s”. Did you mean “%s”?"),
                shown, nearest);
    }
}

/* Folding is slow, and a form that only shows its room has no use for it. */
static void
index_words (const FitPlaceNames *self)
{
  for (guint i = 0; i < self->places->len; i++)
    {
      const FitPlace *place = self->places->pdata[i];
      const char *const words[] = { fit_place_names_get_label (self, place), place->title,
                                    place->name, place->description };

      for (gsize w = 0; w < G_N_ELEMENTS (words); w++)
        enter (self, BY_ANY_WORDS, words[w], place);
    }
}

static GPtrArray *
find_any_way (const FitPlaceNames *self, const char *text)
{
  GPtrArray *places = NULL;

  if (g_hash_table_size (self->indexes[BY_ANY_WORDS]) == 0)
    index_words (self);
  for (Way way = 0; way < N_WAYS && places == NULL; way++)
    places = find (self, way, text);
  return places;
}

const FitPlace *
fit_place_names_look_up (const FitPlaceNames *self, const char *text, GError **error)
{
  const GPtrArray *places = find_any_way (self, text);
  g_autofree char *shown = NULL;

  if (places != NULL && places->len == 1)
    return places->pdata[0];
  shown = fit_text_excerpt (text);
  if (places != NULL)
    fail_ambiguous (self, shown, places, error);
  else
    fail_unknown (self, text, shown, error);
  return NULL;
}

GStrv
fit_place_names_dup_details (const FitPlace *place)
{
  GStrv details = NULL;

  if (place == NULL)
    return NULL;
  fit_change_details_take (&details, "GlobalId", g_strdup (place->global_id));
  fit_change_details_take (&details, "Name", g_strdup (fit_place_get_name (place)));
  fit_change_details_take (&details, "Description", g_strdup (place->description));
  return details;
}

/* With another GlobalId and another description, the number has gone to another room. */
static GPtrArray *
list_described_alike (const GPtrArray *places, const char *description)
{
  GPtrArray *alike = g_ptr_array_new ();

  for (guint i = 0; places != NULL && i < places->len; i++)
    {
      const char *own = ((const FitPlace *) places->pdata[i])->description;

      if (own == NULL || description == NULL || g_str_equal (own, description))
        g_ptr_array_add (alike, places->pdata[i]);
    }
  return alike;
}

GPtrArray *
fit_place_names_follow (const FitPlaceNames *self, const char *label, const char *const *details)
{
  GPtrArray *places = find (self, BY_ID, fit_change_details_find (details, "GlobalId"));
  const char *description =
      places == NULL ? fit_change_details_find (details, "Description") : NULL;
  GPtrArray *labelled = find (self, BY_LABEL, label);

  if (places == NULL)
    places = details != NULL ? find (self, BY_NAME, fit_change_details_find (details, "Name"))
                             : find_any_way (self, label);
  if (places != NULL && labelled != NULL && g_ptr_array_find (places, labelled->pdata[0], NULL))
    places = labelled;
  return list_described_alike (places, description);
}
