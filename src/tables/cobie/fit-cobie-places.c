#include "tables/cobie/fit-cobie-places.h"

#include "ifc/fit-file-units.h"
#include "ifc/fit-properties.h"
#include "tables/cobie/fit-cobie-facility.h"

/* The model itself, or one that is linked. */
typedef struct
{
  FitDocument *document;
  FitRecords *records;
  FitPlaces *places;
  GHashTable *names; /* from the record of a storey or a room to the Name of its row */
} Model;

/* A room of a linked model. */
typedef struct
{
  Model *model;
  guint64 record;
} Room;

struct FitCobiePlaces
{
  FitCobieBook *book;
  FitCobieContacts *contacts;
  const FitUnit *length;
  const char *const *unread_links;
  GPtrArray *models;        /* the first is the model itself */
  GHashTable *floors;       /* from the name of a storey of any model to the Name of its row */
  GHashTable *linked_rooms; /* from make_key() to Room */
  GHashTable *spaces;       /* from the FitPlace of a linked room to the Name of its row */
  gboolean has_method;
};

static const struct
{
  const char *entity;
  const char *attribute;
  const char *measure;
} quantities[] = {
  { "IfcQuantityLength", "LengthValue", "IfcLengthMeasure" },
  { "IfcQuantityArea", "AreaValue", "IfcAreaMeasure" },
};

static Model *
add_model (FitCobiePlaces *self, FitDocument *document)
{
  Model *model = g_new (Model, 1);
  FitRecords *records = fit_document_get_records (document);

  *model = (Model){ g_object_ref (document), records, fit_places_new (records),
                    g_hash_table_new (NULL, NULL) };
  g_ptr_array_add (self->models, model);
  return model;
}

static void
model_free (gpointer data)
{
  Model *model = data;

  g_hash_table_unref (model->names);
  fit_places_free (model->places);
  g_object_unref (model->document);
  g_free (model);
}

/* In SI. Empty unless @record has that number, in a unit that is known. */
static FitScalar
read_measure (FitRecords *records, const FitStepRecord *record, const char *attribute,
              const char *measure)
{
  const FitDataType *type = fit_data_type_find (measure);
  double number;
  FitScale scale;

  if (!fit_records_get_number (records, record, attribute, &number) ||
      !fit_file_units_find_scale (records, type->quantity,
                                  fit_records_get_id (records, record, "Unit"), &scale))
    return (FitScalar){ 0 };
  return (FitScalar){ type, fit_scale_to_si (scale, number) };
}

static void
add_quantity (FitRecords *records, guint64 id, GHashTable *values)
{
  for (gsize i = 0; i < G_N_ELEMENTS (quantities); i++)
    {
      g_autoptr (FitStepRecord) quantity = fit_records_get_as (records, id, quantities[i].entity);
      g_autofree char *name = fit_records_dup_text (records, quantity, "Name");
      FitScalar item =
          read_measure (records, quantity, quantities[i].attribute, quantities[i].measure);
      FitValue *value;

      if (name == NULL || item.type == NULL)
        continue;
      value = fit_value_new (FIT_VALUE_SINGLE);
      fit_value_append (value, &item);
      g_hash_table_insert (values, g_steal_pointer (&name), value);
    }
}

/* From the names of its properties and quantities to their FitValue. @method is how the quantities
 * were measured, if they say. */
static GHashTable *
read_values (FitRecords *records, guint64 id, char **method)
{
  GHashTable *values =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) fit_value_free);
  g_autoptr (GPtrArray) properties = fit_properties_read (records, id);
  g_autoptr (GArray) relationships = fit_property_sets_find_relationships (records, id);

  for (guint i = 0; i < properties->len; i++)
    {
      const FitStoredProperty *property = properties->pdata[i];

      if (property->kind == FIT_VALUE_SINGLE && property->value != NULL &&
          !property->is_placeholder)
        g_hash_table_insert (values, g_strdup (property->names->name),
                             fit_value_share (property->value));
    }
  for (guint i = 0; i < relationships->len; i++)
    {
      g_autoptr (FitStepRecord) relationship =
          fit_records_get (records, FIT_ID_AT (relationships, i));
      g_autoptr (FitStepRecord) set = fit_records_get_as (
          records, fit_records_get_id (records, relationship, "RelatingPropertyDefinition"),
          "IfcElementQuantity");
      g_autoptr (GArray) ids = fit_records_list_ids (records, set, "Quantities");
      g_autofree char *stored = fit_records_dup_text (records, set, "MethodOfMeasurement");

      for (guint j = 0; j < ids->len; j++)
        add_quantity (records, FIT_ID_AT (ids, j), values);
      if (*method == NULL)
        *method = fit_cobie_cells_make_text (stored);
    }
  return values;
}

static FitCobieCell
make_cell (FitCobiePlaces *self, const FitCobieColumn *column, const FitScalar *item)
{
  if (column->form == FIT_COBIE_FORM_TEXT)
    return (FitCobieCell){ fit_cobie_cells_make_text (item->text) };
  return fit_cobie_cells_make_amount (item, column->form == FIT_COBIE_FORM_AREA
                                                ? fit_cobie_facility_get_area_unit (self->length)
                                                : self->length);
}

static void
write_values (FitCobiePlaces *self, FitCobieRow row, FitRecords *records, guint64 id)
{
  const GPtrArray *columns = fit_cobie_columns_get (row.sheet);
  g_autofree char *method = NULL;
  g_autoptr (GHashTable) values = read_values (records, id, &method);

  for (guint i = 0; i < columns->len; i++)
    {
      const FitCobieColumn *column = columns->pdata[i];
      const FitValue *value = NULL;
      g_auto (FitCobieCell) cell = { NULL };

      for (guint j = 0; value == NULL && column->sources[j] != NULL; j++)
        value = g_hash_table_lookup (values, column->sources[j]);
      if (value != NULL && value->n_items > 0)
        cell = make_cell (self, column, &value->items[0]);
      fit_cobie_row_set_cell (row, column->name, &cell);
    }
  if (row.sheet == FIT_COBIE_SPACE && method != NULL && !self->has_method)
    {
      fit_cobie_row_set ((FitCobieRow){ self->book, FIT_COBIE_FACILITY }, "AreaMeasurement",
                         method);
      self->has_method = TRUE;
    }
}

static const char *
claim_name (FitCobiePlaces *self, FitCobieSheet sheet, const FitPlace *place)
{
  const char *const choices[] = { place->name, place->long_name, place->global_id };
  g_autofree char *name = NULL;

  for (gsize i = 0; name == NULL && i < G_N_ELEMENTS (choices); i++)
    name = fit_cobie_cells_make_text (choices[i]);
  return fit_cobie_book_claim_name (self->book, sheet, NULL, name != NULL ? name : "");
}

/* With what the rows of storeys and rooms have in common. */
static FitCobieRow
add_row (FitCobiePlaces *self, FitCobieSheet sheet, Model *model, const FitPlace *place)
{
  FitRecords *records = model->records;
  g_autoptr (FitStepRecord) record = fit_records_get (records, place->record);
  const char *name = claim_name (self, sheet, place);
  FitCobieRow row = fit_cobie_book_add_row (self->book, sheet);

  g_hash_table_insert (model->names, FIT_STEP_ID_KEY (place->record), (gpointer) name);
  fit_cobie_row_set (row, "Name", name);
  fit_cobie_origin_write (fit_cobie_contacts_get_origin (self->contacts, records, place->record),
                          row, sheet == FIT_COBIE_FLOOR ? "IfcBuildingStorey" : "IfcSpace",
                          place->global_id);
  fit_cobie_row_take (row, "Category", fit_cobie_cells_dup_category (records, place->record));
  fit_cobie_row_take (row, "Description", fit_records_dup_text (records, record, "Description"));
  /* Exporters number a room in its Name, and say here what it is. */
  fit_cobie_row_set (row, "Description", place->long_name);
  write_values (self, row, records, place->record);
  return row;
}

static const char *
get_name (const Model *model, const FitPlace *place)
{
  return g_hash_table_lookup (model->names, FIT_STEP_ID_KEY (place->record));
}

/* Each trade's model has its own copy of a storey, under the same name. */
static const char *
obtain_floor (FitCobiePlaces *self, Model *model, const FitPlace *storey)
{
  const char *own_name = fit_place_get_name (storey);
  const char *name = storey != NULL ? get_name (model, storey) : NULL;
  g_autoptr (FitStepRecord) record = NULL;
  g_auto (FitCobieCell) cell = { NULL };
  FitScalar elevation;

  if (name == NULL && own_name != NULL && model != self->models->pdata[0])
    name = g_hash_table_lookup (self->floors, own_name);
  if (name != NULL || storey == NULL)
    return name;

  record = fit_records_get (model->records, storey->record);
  elevation = read_measure (model->records, record, "Elevation", "IfcLengthMeasure");
  cell = fit_cobie_cells_make_amount (&elevation, self->length);
  fit_cobie_row_set_cell (add_row (self, FIT_COBIE_FLOOR, model, storey), "Elevation", &cell);
  name = get_name (model, storey);
  if (own_name != NULL && !g_hash_table_contains (self->floors, own_name))
    g_hash_table_insert (self->floors, (gpointer) own_name, (gpointer) name);
  return name;
}

static const char *
obtain_space (FitCobiePlaces *self, Model *model, guint64 id)
{
  const FitPlace *room = fit_places_get (model->places, id);

  if (get_name (model, room) == NULL)
    fit_cobie_row_set (add_row (self, FIT_COBIE_SPACE, model, room), "FloorName",
                       obtain_floor (self, model, fit_places_locate (model->places, id)->storey));
  return get_name (model, room);
}

static char *
make_key (const FitPlace *room)
{
  return g_strconcat (room->title, "\n", room->global_id, NULL);
}

static void
read_link (FitCobiePlaces *self, const char *path)
{
  g_autoptr (FitDocument) document = fit_document_open (path, NULL, NULL, NULL);
  Model *model = document != NULL ? add_model (self, document) : NULL;
  g_autoptr (GArray) ids =
      model != NULL ? fit_records_select (model->records, (const char *[]){ "IfcSpace", NULL })
                    : NULL;

  for (guint i = 0; ids != NULL && i < ids->len; i++)
    {
      Room room = { model, FIT_ID_AT (ids, i) };

      g_hash_table_insert (self->linked_rooms,
                           make_key (fit_places_get (model->places, room.record)),
                           g_memdup2 (&room, sizeof room));
    }
}

/* For a room whose file has changed or gone since it was linked. */
static const char *
add_bare_space (FitCobiePlaces *self, const FitPlace *room, const FitTerminal *terminal)
{
  Model *own = self->models->pdata[0];
  const char *name = claim_name (self, FIT_COBIE_SPACE, room);
  FitCobieRow row = fit_cobie_book_add_row (self->book, FIT_COBIE_SPACE);

  fit_cobie_row_set (row, "Name", name);
  fit_cobie_origin_write (
      fit_cobie_contacts_get_origin (self->contacts, own->records, FIT_STEP_NO_ID), row, "IfcSpace",
      room->global_id);
  fit_cobie_row_set (row, "FloorName", obtain_floor (self, own, terminal->storey));
  fit_cobie_row_set (row, "Description", room->description);
  return name;
}

static const char *
add_linked_space (FitCobiePlaces *self, const FitPlace *room, const FitTerminal *terminal)
{
  g_autofree char *key = make_key (room);
  const Room *found;

  while (!g_hash_table_contains (self->linked_rooms, key) && self->unread_links != NULL &&
         *self->unread_links != NULL)
    read_link (self, *self->unread_links++);
  found = g_hash_table_lookup (self->linked_rooms, key);
  return found != NULL ? obtain_space (self, found->model, found->record)
                       : add_bare_space (self, room, terminal);
}

const char *
fit_cobie_places_obtain_space (FitCobiePlaces *self, const FitTerminal *terminal)
{
  const FitPlace *room = fit_terminal_get_room (terminal);

  if (room == NULL)
    return NULL;
  if (room->record != FIT_STEP_NO_ID)
    return obtain_space (self, self->models->pdata[0], room->record);
  if (!g_hash_table_contains (self->spaces, room))
    g_hash_table_insert (self->spaces, (gpointer) room,
                         (gpointer) add_linked_space (self, room, terminal));
  return g_hash_table_lookup (self->spaces, room);
}

static int
compare_elevations (gconstpointer a, gconstpointer b, gpointer places)
{
  double first = fit_places_get (places, *(const guint64 *) a)->elevation;
  double second = fit_places_get (places, *(const guint64 *) b)->elevation;

  return (first > second) - (first < second);
}

static void
write_own (FitCobiePlaces *self, Model *model)
{
  g_autoptr (GArray) storeys =
      fit_records_select (model->records, (const char *[]){ "IfcBuildingStorey", NULL });
  g_autoptr (GArray) rooms =
      fit_records_select (model->records, (const char *[]){ "IfcSpace", NULL });

  g_array_sort_with_data (storeys, compare_elevations, model->places);
  for (guint i = 0; i < storeys->len; i++)
    obtain_floor (self, model, fit_places_get (model->places, FIT_ID_AT (storeys, i)));
  for (guint i = 0; i < rooms->len; i++)
    obtain_space (self, model, FIT_ID_AT (rooms, i));
}

FitCobiePlaces *
fit_cobie_places_new (FitCobieBook *book, FitCobieContacts *contacts, FitDocument *document,
                      const char *const *links)
{
  FitCobiePlaces *self = g_new (FitCobiePlaces, 1);

  *self = (FitCobiePlaces){
    .book = book,
    .contacts = contacts,
    .length = fit_cobie_cells_get_length_unit (document),
    .unread_links = links,
    .models = g_ptr_array_new_with_free_func (model_free),
    .floors = g_hash_table_new (g_str_hash, g_str_equal),
    .linked_rooms = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free),
    .spaces = g_hash_table_new (NULL, NULL),
  };
  write_own (self, add_model (self, document));
  return self;
}

void
fit_cobie_places_free (FitCobiePlaces *self)
{
  g_hash_table_unref (self->spaces);
  g_hash_table_unref (self->linked_rooms);
  g_hash_table_unref (self->floors);
  g_ptr_array_unref (self->models);
  g_free (self);
}
