/* The room that the file puts a terminal in, as a field. A room on another storey takes the
 * terminal there, which is a change of its own, of this sort too, though no form has the storey. */

#include "model/form/fit-field-sort.h"

#include "base/fit-error.h"
#include "base/fit-facts.h"
#include "base/fit-limits.h"
#include "ifc/fit-containment.h"
#include "model/document/fit-document-private.h"
#include "model/document/fit-place-names.h"
#include "model/form/fit-room-field.h"

static gboolean
is_room (const char *key)
{
  return g_str_equal (key, FIT_KEY_ROOM);
}

static const char *
get_label (const FitField *field, const FitLanguage *language)
{
  return fit_language_translate (language, NULL,
                                 is_room (field->key) ? N_ ("Room") : N_ ("Storey"));
}

static const char *
get_help (const FitField *field, const FitLanguage *language)
{
  return fit_language_translate (
      language, NULL,
      N_ ("The room of this model that it belongs to. Choosing another does not move it."));
}

FitPlaceNames *
fit_room_field_get_names (FitDocument *document, const char *key)
{
  return is_room (key) ? fit_place_names_of_rooms (document)
                       : fit_place_names_of_storeys (document);
}

const FitPlace *
fit_room_field_get_place (const FitTerminal *terminal, const char *key)
{
  return is_room (key) ? terminal->space : terminal->storey;
}

FitValue *
fit_room_field_make_value (FitDocument *document, const char *key, const FitPlace *place)
{
  if (place == NULL)
    return NULL;
  return fit_value_new_text (
      FIT_VALUE_SINGLE, fit_data_type_find ("IfcText"),
      fit_place_names_get_label (fit_room_field_get_names (document, key), place));
}

FitField *
fit_room_field_new (const char *key)
{
  return fit_field_new (FIT_FIELD_ROOM, NULL, (const char *[]){ key, NULL },
                        &(FitValueSpec){ FIT_VALUE_SINGLE, fit_data_type_find ("IfcText") });
}

static void
read_room (FitDocument *document, FitForm *form, const char *key, gboolean with_all_sets)
{
  FitField *field;

  if (form->terminal->occurrences != NULL || (key != NULL && !is_room (key)))
    return;
  field = fit_room_field_new (FIT_KEY_ROOM);
  field->value = fit_room_field_make_value (document, FIT_KEY_ROOM, form->terminal->space);
  field->stored_value = fit_value_share (field->value);
  field->is_stored = field->value != NULL;
  field->origin = field->is_stored ? FIT_ORIGIN_OWN : FIT_ORIGIN_NONE;
  g_ptr_array_add (form->attributes, field);
}

GStrv
fit_room_field_list_choices (FitDocument *document, const GPtrArray *terminals, GStrv *notes)
{
  const FitPlaceNames *names = fit_place_names_of_rooms (document);
  g_autoptr (GArray) rooms = fit_place_names_list_rooms (names);
  g_autoptr (GHashTable) inferred = g_hash_table_new (NULL, NULL);
  GStrv labels = g_new0 (char *, rooms->len + 1);
  guint n_listed = 0;

  *notes = g_new0 (char *, rooms->len + 1);
  for (guint i = 0; i < terminals->len; i++)
    g_hash_table_add (inferred, (gpointer) ((FitTerminal *) terminals->pdata[i])->inferred_space);
  for (int is_inferred = TRUE; is_inferred >= FALSE; is_inferred--)
    for (guint i = 0; i < rooms->len; i++)
      {
        const FitLocation *room = &g_array_index (rooms, FitLocation, i);

        if (g_hash_table_contains (inferred, room->space) != is_inferred)
          continue;
        labels[n_listed] = g_strdup (fit_place_names_get_label (names, room->space));
        (*notes)[n_listed++] =
            fit_facts_join (room->storey != NULL ? room->storey->title : NULL,
                            /* Translators: below a room, in which a terminal is seen to stand. */
                            is_inferred ? _ ("Inferred from the position") : NULL, NULL);
      }
  return labels;
}

void
fit_room_field_describe_move (FitChange *change, FitDocument *old_document, const FitPlace *from,
                              FitDocument *new_document, const FitPlace *to)
{
  fit_value_free (change->old_value);
  fit_value_free (change->new_value);
  change->old_value = fit_room_field_make_value (old_document, change->field_key, from);
  change->new_value = fit_room_field_make_value (new_document, change->field_key, to);
  fit_change_take_details (change, fit_place_names_dup_details (from),
                           fit_place_names_dup_details (to));
}

static guint64
find_container (FitRecords *records, FitPlaces *places, guint64 id)
{
  guint64 parent = fit_places_find_parent (places, id);

  return fit_records_is_a (records, parent, "IfcElement") ||
                 !fit_records_is_a (records, parent, "IfcProduct")
             ? FIT_STEP_NO_ID
             : parent;
}

/* Where a terminal goes that leaves @place: past any rooms around that, mostly to a storey. */
static guint64
find_surroundings (FitRecords *records, FitPlaces *places, const FitPlace *place)
{
  guint64 id = find_container (records, places, place->record);

  for (int depth = 0; fit_records_is_a (records, id, "IfcSpace"); depth++)
    id = depth < FIT_MAX_NESTING ? find_container (records, places, id) : FIT_STEP_NO_ID;
  return id;
}

/* FALSE if it stays where it is, or is refused. */
static gboolean
choose_container (FitDocument *document, FitPlaces *places, const FitTerminal *terminal,
                  const FitFieldEdit *edit, guint64 *container)
{
  FitRecords *records = fit_document_get_records (document);
  const char *key = edit->field->key;
  const FitPlace *present = fit_room_field_get_place (terminal, key);
  const FitPlace *wanted = NULL;

  if (terminal->occurrences != NULL)
    return fit_fail (&records->error, FIT_ERROR_INVALID, "%s",
                     _ ("Only an installed terminal can be put in a room, not a type."));
  /* Reverting leads back to the very container, which may be on another storey. */
  if (edit->record != NULL)
    {
      *container = g_str_has_prefix (edit->record, "(#")
                       ? g_ascii_strtoull (edit->record + strlen ("(#"), NULL, 10)
                       : FIT_STEP_NO_ID;
      return TRUE;
    }
  if (edit->value != NULL)
    wanted = fit_place_names_look_up (fit_room_field_get_names (document, key),
                                      fit_value_get_text (edit->value), &records->error);
  if (records->error != NULL || wanted == present)
    return FALSE;
  if (!is_room (key) && terminal->space != NULL)
    return fit_fail (&records->error, FIT_ERROR_INVALID, "%s",
                     _ ("The terminal is in a room on another storey."));
  *container = wanted != NULL ? wanted->record : find_surroundings (records, places, present);
  return TRUE;
}

static void
write_room (FitDocument *document, const FitTerminal *terminal, const FitFieldEdit *edit,
            FitChange *change)
{
  FitRecords *records = fit_document_get_records (document);
  FitPlaces *places = fit_roster_get_places (fit_document_get_roster (document));
  guint64 former = find_container (records, places, terminal->record);
  g_autofree char *reference =
      former != FIT_STEP_NO_ID ? fit_records_format_reference (former) : g_strdup ("");
  g_autoptr (FitField) storey = NULL;
  FitChange *storey_change;
  FitLocation location;
  guint64 container = FIT_STEP_NO_ID;

  if (!choose_container (document, places, terminal, edit, &container))
    return;
  fit_containment_set (records, terminal->record, container);
  location = *fit_places_locate (places, terminal->record);
  change->old_record = g_strconcat ("(", reference, ")", NULL);
  fit_room_field_describe_move (change, document,
                                fit_room_field_get_place (terminal, change->field_key), document,
                                is_room (change->field_key) ? location.space : location.storey);
  if (!is_room (change->field_key) || location.storey == terminal->storey)
    return;

  storey = fit_room_field_new (FIT_KEY_STOREY);
  storey_change = fit_field_make_change (storey, terminal, NULL, NULL);
  fit_room_field_describe_move (storey_change, document, terminal->storey, document,
                                location.storey);
  fit_document_record (document, storey_change);
}

const FitFieldSortInfo fit_room_fields = {
  .operation_name = "set-place",
  .get_label = get_label,
  .get_help = get_help,
  .read = read_room,
  .write = write_room,
};
