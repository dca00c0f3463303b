#include "model/query/fit-computation.h"

#include "model/document/fit-place-names.h"
#include "model/query/fit-air.h"
#include "schema/fit-labels.h"

/* An end, two starts and two periods. */
#define N_END_FIELDS 5
#define WARRANTY_END_DATE "Pset_Warranty.WarrantyEndDate"

static void
add_name (GPtrArray *names, const char *name)
{
  if (name != NULL)
    g_ptr_array_add (names, (gpointer) name);
}

static void
list_place_names (const FitPlace *place, GPtrArray *names)
{
  if (place == NULL)
    return;
  add_name (names, place->title);
  add_name (names, place->name);
  add_name (names, place->long_name);
  add_name (names, place->description);
  add_name (names, place->global_id);
}

static const char *
get_room (FitRow *row)
{
  return fit_terminal_get_room_title (row->terminal);
}

static void
list_room_names (FitRow *row, GPtrArray *names)
{
  const FitPlace *room = fit_terminal_get_room (row->terminal);

  list_place_names (room, names);
  add_name (names, fit_place_names_get_label (fit_place_names_of_rooms (row->document), room));
}

static const char *
get_storey (FitRow *row)
{
  return row->terminal->storey != NULL ? row->terminal->storey->title : "";
}

static void
list_storey_names (FitRow *row, GPtrArray *names)
{
  list_place_names (row->terminal->storey, names);
}

static const char *
get_type (FitRow *row)
{
  return row->terminal->type != NULL ? fit_terminal_get_title (row->terminal->type) : "";
}

static void
list_type_names (FitRow *row, GPtrArray *names)
{
  add_name (names, row->terminal->type != NULL ? row->terminal->type->global_id : NULL);
}

static const char *
get_systems (FitRow *row)
{
  g_autofree char *systems = fit_document_dup_systems (row->document, row->terminal);

  return g_intern_string (systems);
}

static void
list_system_names (FitRow *row, GPtrArray *names)
{
  for (const char *const *name = fit_document_get_systems (row->document, row->terminal);
       *name != NULL; name++)
    add_name (names, *name);
}

static const char *
get_family (FitRow *row)
{
  return row->terminal->family != NULL ? fit_label_family (row->terminal->family->name, NULL) : "";
}

static void
list_family_names (FitRow *row, GPtrArray *names)
{
  add_name (names, row->terminal->family != NULL ? row->terminal->family->name : NULL);
}

static const char *
get_direction (FitRow *row)
{
  return fit_air_is_terminal (row->terminal)
             ? fit_air_direction_get_label (fit_air_find_direction (row))
             : NULL;
}

static void
list_direction_names (FitRow *row, GPtrArray *names)
{
  add_name (names, fit_air_direction_get_name (fit_air_find_direction (row)));
}

static FitGridCell
read_air_flow (FitRow *row, const FitGridColumn *column)
{
  return fit_computation_show_field (fit_air_find_flow (row));
}

static FitGridCell
show_end (FitEndDate end)
{
  FitGridCell cell = fit_computation_show_field (end.field);

  if (end.is_derived)
    cell = (FitGridCell){ FIT_CELL_DERIVED, end.field };
  else if (end.field == NULL && end.applies)
    cell.state = FIT_CELL_EMPTY;
  cell.date = end.date;
  return cell;
}

static FitGridCell
read_warranty_end (FitRow *row, const FitGridColumn *column)
{
  return show_end (fit_end_date_find (row, FIT_END_WARRANTY));
}

static FitGridCell
read_service_life_end (FitRow *row, const FitGridColumn *column)
{
  return show_end (fit_end_date_find (row, FIT_END_SERVICE_LIFE));
}

static FitGridCell
read_next_end (FitRow *row, const FitGridColumn *column)
{
  FitGridCell next = { FIT_CELL_EMPTY };

  fit_row_expect (row, N_END_FIELDS);
  for (FitEnd which = 0; which < FIT_N_ENDS; which++)
    {
      FitEndDate end = fit_end_date_find (row, which);

      if (g_date_valid (&end.date) && g_date_compare (&end.date, &column->today) >= 0 &&
          (!g_date_valid (&next.date) || g_date_compare (&end.date, &next.date) < 0))
        next = show_end (end);
    }
  next.field = NULL;
  return next;
}

static const FitComputation computations[] = {
  { FIT_COLUMN_ROOM, N_ ("Room"), get_room, list_room_names },
  { FIT_COLUMN_STOREY, N_ ("Storey"), get_storey, list_storey_names },
  { FIT_COLUMN_TYPE, N_ ("Type"), get_type, list_type_names },
  { FIT_COLUMN_SYSTEMS, N_ ("Systems"), get_systems, list_system_names },
  /* Translators: a column that says whether it is a sanitary or an air terminal. */
  { FIT_COLUMN_FAMILY, N_ ("Trade"), get_family, list_family_names },
  /* Translators: a column that says whether it is supply or extract air. */
  { FIT_COLUMN_AIR_DIRECTION, N_ ("Air direction"), get_direction, list_direction_names },
  { FIT_COLUMN_AIR_FLOW, N_ ("Air flow"), NULL, NULL, read_air_flow, FIT_KEY_AIR_FLOW_RATE, TRUE },
  { FIT_COLUMN_WARRANTY_END, N_ ("Warranty end"), NULL, NULL, read_warranty_end, WARRANTY_END_DATE,
    TRUE },
  { FIT_COLUMN_SERVICE_LIFE_END, N_ ("End of service life"), NULL, NULL, read_service_life_end,
    WARRANTY_END_DATE },
  /* Translators: a column with the end of the warranty or of the service life, whichever is next.
   */
  { FIT_COLUMN_NEXT_END, N_ ("Next end date"), NULL, NULL, read_next_end, WARRANTY_END_DATE },
};

const FitComputation *
fit_computation_find (const char *key)
{
  for (gsize i = 0; i < G_N_ELEMENTS (computations); i++)
    if (g_str_equal (computations[i].key, key))
      return &computations[i];
  return NULL;
}

FitGridCell
fit_computation_read (FitRow *row, const FitGridColumn *column)
{
  const char *text;

  if (column->computation->read != NULL)
    return column->computation->read (row, column);
  text = column->computation->get_text (row);
  return (FitGridCell){ text != NULL ? FIT_CELL_FIXED : FIT_CELL_ABSENT, .fixed_text = text };
}

static gpointer
list_keys (gpointer unused)
{
  static const char *keys[G_N_ELEMENTS (computations) + 1];

  for (gsize i = 0; i < G_N_ELEMENTS (computations); i++)
    keys[i] = computations[i].key;
  return keys;
}

const char *const *
fit_grid_column_list_computed (void)
{
  static GOnce once = G_ONCE_INIT;

  return g_once (&once, list_keys, NULL);
}

const char *
fit_grid_column_get_successor (const char *key)
{
  for (gsize i = 0; i < G_N_ELEMENTS (computations); i++)
    if (computations[i].replaces_like && g_str_equal (computations[i].like, key))
      return computations[i].key;
  return NULL;
}
