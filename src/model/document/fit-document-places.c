/* The part of a document that knows its rooms, and the systems of its terminals. */

#include "model/document/fit-document-private.h"

#include "base/fit-i18n.h"
#include "ifc/fit-systems.h"

#define MAX_NAMED_SYSTEMS 6

gboolean
fit_document_has_systems (FitDocument *self)
{
  return fit_systems_exist (self->records);
}

const char *const *
fit_document_get_systems (FitDocument *self, const FitTerminal *terminal)
{
  static const char *const none[] = { NULL };
  g_autoptr (GHashTable) names = NULL;

  if (!fit_document_has_systems (self))
    return none;
  names = g_hash_table_new (g_str_hash, g_str_equal);
  if (terminal->occurrences == NULL)
    fit_systems_collect (self->records, terminal->record, names);
  for (guint i = 0; terminal->occurrences != NULL && i < terminal->occurrences->len; i++)
    fit_systems_collect (self->records, ((FitTerminal *) terminal->occurrences->pdata[i])->record,
                         names);
  return fit_systems_sort (self->records, names);
}

char *
fit_document_dup_systems (FitDocument *self, const FitTerminal *terminal)
{
  return g_strjoinv (", ", (char **) fit_document_get_systems (self, terminal));
}

char *
fit_document_describe_systems (FitDocument *self, const FitTerminal *terminal)
{
  const char *const *systems = fit_document_get_systems (self, terminal);
  guint count = g_strv_length ((char **) systems);
  g_autoptr (GString) names = g_string_new (NULL);

  if (*systems == NULL)
    return g_strdup ("");
  for (guint i = 0; systems[i] != NULL && i <= MAX_NAMED_SYSTEMS; i++)
    g_string_append_printf (names, "%s%s", i > 0 ? ", " : "",
                            i < MAX_NAMED_SYSTEMS ? systems[i] : "…");
  /* Translators: %s names the systems of pipes or ducts that a terminal belongs to. */
  return g_strdup_printf (fit_ngettext ("System: %s", "Systems: %s", count), names->str);
}

gboolean
fit_document_has_rooms (FitDocument *self)
{
  return fit_records_find_first (self->records, "IfcSpace") != FIT_STEP_NO_ID;
}

void
fit_document_follow_move (FitDocument *self, const FitTerminal *moved)
{
  FitRoster *roster = fit_document_get_roster (self);
  FitPlaces *places = fit_roster_get_places (roster);
  g_autoptr (GArray) ids = g_array_new (FALSE, FALSE, sizeof (guint64));
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);

  g_array_append_val (ids, moved->record);
  for (guint i = 0; i < ids->len; i++)
    {
      guint64 id = FIT_ID_AT (ids, i);
      FitTerminal *terminal = fit_roster_find_by_record (roster, id);
      g_autoptr (GArray) parts = NULL;

      if (!g_hash_table_add (seen, FIT_STEP_ID_KEY (id)))
        continue;
      parts = fit_places_list_parts (places, id);
      g_array_append_vals (ids, parts->data, parts->len);
      if (terminal != NULL)
        {
          const FitLocation *location = fit_places_locate (places, id);

          terminal->storey = location->storey;
          terminal->space = location->space;
        }
    }
}
