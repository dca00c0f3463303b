#include "model/document/fit-document-links.h"

#include "model/document/fit-document-private.h"

void
fit_document_set_links (FitDocument *self, GPtrArray *links)
{
  g_autoptr (GPtrArray) former = self->links;

  self->links = links != NULL && links->len > 0 ? g_ptr_array_ref (links) : NULL;
  if (self->links == former)
    return;
  g_hash_table_remove_all (self->sought);
  g_signal_emit_by_name (self, "links-changed");
}

GPtrArray *
fit_document_get_links (FitDocument *self)
{
  return self->links;
}

gboolean
fit_document_awaits_room (FitDocument *self, const FitTerminal *terminal)
{
  return terminal->role != FIT_ROLE_TYPE && terminal->space == NULL &&
         !g_hash_table_contains (self->sought, terminal);
}

void
fit_document_set_inferred_rooms (FitDocument *self, GHashTable *rooms)
{
  g_autoptr (GPtrArray) moved = g_ptr_array_new ();
  GHashTableIter iter;
  gpointer record, room;

  g_hash_table_iter_init (&iter, rooms);
  while (g_hash_table_iter_next (&iter, &record, &room))
    {
      FitTerminal *terminal =
          fit_roster_find_by_record (fit_document_get_roster (self), GPOINTER_TO_SIZE (record));

      g_hash_table_add (self->sought, terminal);
      /* One of its own rooms has one address, whether the file names it or it is inferred. */
      if (room != NULL && ((FitPlace *) room)->record != FIT_STEP_NO_ID)
        room = (gpointer) fit_roster_get_place (self->roster, ((FitPlace *) room)->record);
      else if (room != NULL && !g_hash_table_contains (self->inferred_rooms, room))
        g_hash_table_add (self->inferred_rooms, fit_place_ref (room));
      if (terminal->inferred_space != room && !terminal->is_gone)
        g_ptr_array_add (moved, terminal);
      terminal->inferred_space = room;
    }
  if (moved->len > 0)
    g_signal_emit_by_name (self, "rooms-inferred", moved);
}
