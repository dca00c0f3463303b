/* The type and the room that a row of Component names. */

#include "tables/cobie/fit-cobie-import-private.h"

#include <string.h>

#include "geometry/shapes/fit-room-finder.h"
#include "model/edit/fit-edit.h"
#include "model/form/fit-room-field.h"

static void
assign (const FitCobieEntry *self, FitTerminal *type)
{
  FitDocument *document = self->import->importer->document;
  const FitTerminal *former = fit_terminal_get_any_type (self->terminal);
  g_autofree char *old_text = g_strdup (former != NULL ? fit_terminal_get_title (former) : "");
  g_autoptr (GPtrArray) terminals = g_ptr_array_new ();
  g_autoptr (GError) error = NULL;
  const FitChange *change;
  FitImportEntry *entry;

  g_ptr_array_add (terminals, self->terminal);
  if (!fit_edit_assign_type (document, terminals, type, &error))
    {
      fit_cobie_entry_log (self, FIT_IMPORT_REJECTED, "TypeName", _ ("Type"), error->message);
      return;
    }
  change = fit_change_set_find_operation (fit_document_get_unsaved_changes (document),
                                          self->terminal->key, FIT_CHANGE_ASSIGN_TYPE);
  if (change == NULL)
    return;
  entry = fit_cobie_entry_log (self, FIT_IMPORT_CHANGE, "TypeName", _ ("Type"), NULL);
  entry->old_text = g_steal_pointer (&old_text);
  entry->new_text = g_strdup (fit_terminal_get_title (type));
  entry->changes = g_ptr_array_new_with_free_func ((GDestroyNotify) fit_change_free);
  g_ptr_array_add (entry->changes, fit_change_copy (change));
  entry->is_taken = TRUE;
}

void
fit_cobie_entry_take_type (const FitCobieEntry *self)
{
  const FitCobieMatch *types = self->import->types;
  const FitCell *cell = fit_cobie_entry_find_cell (self, "TypeName");
  const FitTerminal *present = fit_terminal_get_any_type (self->terminal);
  FitTerminal *type;
  gboolean is_row;

  /* Of several types with one name, a workbook may have a row for only one. */
  if (cell == NULL || (present != NULL && !g_hash_table_contains (types->matched, present) &&
                       fit_cobie_import_says (cell, present->name)))
    return;
  type = fit_cobie_match_find (types, cell->shown, &is_row);
  if (type == NULL && !is_row)
    type = fit_cobie_index_find (types->unmatched, cell->shown, NULL);
  if (type != NULL && type != present && type->role == FIT_ROLE_TYPE)
    assign (self, type);
  else if (type == NULL && (present == NULL || !fit_cobie_import_says (cell, present->name)))
    fit_cobie_entry_log (self, FIT_IMPORT_NOTE, "TypeName", _ ("Type"),
                         _ ("The name fits no single type of this model, so it is left out."));
}

static const FitCobieIndex *
obtain_rooms (FitCobieImport *import)
{
  g_autoptr (GArray) rooms = NULL;

  if (import->rooms != NULL)
    return import->rooms;
  rooms = fit_place_names_list_rooms (fit_place_names_of_rooms (import->importer->document));
  import->rooms = fit_cobie_index_new ();
  for (guint i = 0; i < rooms->len; i++)
    {
      const FitPlace *room = g_array_index (rooms, FitLocation, i).space;

      fit_cobie_index_add (import->rooms, room->global_id, room);
      fit_cobie_index_add (import->rooms, fit_place_get_name (room), room);
      fit_cobie_index_add (import->rooms, room->title, room);
    }
  return import->rooms;
}

/* The ExtIdentifier of the row of Space that has @name, or NULL. */
static const char *
find_room_id (const FitCobieImport *import, const char *name)
{
  const FitSheetRow *row = fit_cobie_index_find (import->spaces, name, NULL);

  return row != NULL
             ? fit_cobie_table_get_text (import->tables[FIT_COBIE_SPACE], row, "ExtIdentifier")
             : NULL;
}

static const FitPlace *
find_room (FitCobieImport *import, const char *name)
{
  const char *id = find_room_id (import, name);
  const FitPlace *room = fit_cobie_index_find (obtain_rooms (import), id, NULL);

  /* Case counts in a GlobalId. */
  if (room != NULL && g_strcmp0 (room->global_id, id) == 0)
    return room;
  return fit_cobie_index_find (obtain_rooms (import), name, NULL);
}

/* @room may be NULL, or of another document. */
static gboolean
names_room (FitCobieImport *import, const char *name, const FitPlace *room)
{
  const char *id = find_room_id (import, name);
  const FitPlace *named = find_room (import, name);

  if (room == NULL || (id != NULL && g_strcmp0 (id, room->global_id) == 0))
    return room != NULL;
  return named != NULL ? named->record == room->record
                       : g_strcmp0 (name, fit_place_get_name (room)) == 0;
}

/* The cell may list several rooms. */
static gboolean
lists_room (FitCobieImport *import, const char *text, const FitPlace *room)
{
  g_auto (GStrv) names = g_strsplit (text, ",", -1);

  for (GStrv name = names; names[1] != NULL && *name != NULL; name++)
    if (names_room (import, g_strstrip (*name), room))
      return TRUE;
  return names_room (import, text, room);
}

void
fit_cobie_entry_take_space (const FitCobieEntry *self)
{
  FitCobieImport *import = self->import;
  const FitCell *cell = fit_cobie_entry_find_cell (self, "Space");
  const FitField *field = fit_form_find (self->form, FIT_KEY_ROOM);
  g_autoptr (FitValue) value = NULL;

  if (cell == NULL || field == NULL)
    return;
  /* An export has the inferred rooms, which must not find their way into the file by that. */
  if (self->form->terminal->space == NULL && !import->has_inferred_rooms)
    {
      fit_room_finder_run (import->importer->original, import->cancellable);
      import->has_inferred_rooms = TRUE;
    }
  if (lists_room (import, cell->shown, fit_terminal_get_room (self->form->terminal)))
    return;
  value = fit_room_field_make_value (import->importer->document, FIT_KEY_ROOM,
                                     find_room (import, cell->shown));
  if (value != NULL)
    fit_cobie_entry_set (self, "Space", field, value);
  else
    fit_cobie_entry_log (self, FIT_IMPORT_NOTE, "Space", fit_field_get_label (field, NULL),
                         _ ("The name fits no single room of this model, so it is left out."));
}
