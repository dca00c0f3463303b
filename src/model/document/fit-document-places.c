/* The part of a document that knows its rooms, and the systems of its terminals. */

#include "model/document/fit-document-private.h"

#include "ifc/fit-systems.h"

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

const GPtrArray *
fit_document_get_rooms (FitDocument *self)
{
  return fit_places_get_rooms (fit_roster_get_places (fit_document_get_roster (self)));
}
