#include "geometry/shapes/fit-georeference.h"

#include "ifc/fit-file-units.h"
#include "ifc/fit-properties.h"

enum
{
  EASTINGS,
  NORTHINGS,
  HEIGHT,
  ABSCISSA,
  ORDINATE,
  N_NUMBERS,
};

/* The attributes of IfcMapConversion, and the properties that stand in for them in IFC2X3. */
static const char *const names[N_NUMBERS] = { "Eastings", "Northings", "OrthogonalHeight",
                                              "XAxisAbscissa", "XAxisOrdinate" };

typedef struct
{
  double numbers[N_NUMBERS]; /* as the file has them */
  double metres;             /* in the unit of the first three */
  char *map;                 /* the name of its reference system, or NULL */
} Conversion;

static void
conversion_clear (Conversion *self)
{
  g_free (self->map);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Conversion, conversion_clear)

static double
find_metres (FitRecords *records, guint64 unit)
{
  FitScale scale;

  return fit_file_units_find_scale (records, fit_quantity_find ("IfcLengthMeasure"), unit, &scale)
             ? scale.factor
             : 1;
}

static void
read_properties (FitRecords *records, const char *owner, Conversion *self)
{
  guint64 id = fit_records_find_first (records, owner);
  g_autoptr (GPtrArray) properties =
      id != FIT_STEP_NO_ID ? fit_properties_read (records, id) : NULL;

  for (guint i = 0; properties != NULL && i < properties->len; i++)
    {
      const FitStoredProperty *property = properties->pdata[i];
      const FitScalar *item = property->kind == FIT_VALUE_SINGLE && property->value != NULL
                                  ? &property->value->items[0]
                                  : NULL;

      if (item == NULL || item->type == NULL ||
          g_ascii_strcasecmp (property->set_name, "ePSet_MapConversion") != 0)
        continue;
      for (int n = 0; n < N_NUMBERS; n++)
        if (g_ascii_strcasecmp (property->path[0], names[n]) == 0)
          self->numbers[n] =
              item->number / (n <= HEIGHT && item->type->quantity != NULL ? self->metres : 1);
    }
}

static Conversion
read_conversion (FitRecords *records)
{
  g_autoptr (FitStepRecord) record =
      fit_records_get (records, fit_records_find_first (records, "IfcMapConversion"));
  g_autoptr (FitStepRecord) map =
      fit_records_get (records, fit_records_get_id (records, record, "TargetCRS"));
  Conversion self = { .metres = find_metres (records, fit_records_get_id (records, map, "MapUnit")),
                      .map = fit_records_dup_text (records, map, "Name") };

  for (int n = 0; n < N_NUMBERS; n++)
    fit_records_get_number (records, record, names[n], &self.numbers[n]);
  if (records->version == FIT_IFC2X3)
    {
      read_properties (records, "IfcProject", &self);
      read_properties (records, "IfcSite", &self);
    }
  return self;
}

/* Exporters write zeros for a model that nobody has put on the map. */
static gboolean
is_on_map (const Conversion *self)
{
  return self->numbers[EASTINGS] != 0 || self->numbers[NORTHINGS] != 0;
}

static FitVector
get_origin (const Conversion *self)
{
  return (FitVector){ self->numbers[EASTINGS], self->numbers[NORTHINGS], self->numbers[HEIGHT] };
}

static FitTransform
get_transform (const Conversion *self, double metres)
{
  return fit_transform_from_axes (fit_vector_scale (get_origin (self), metres), FIT_Z_AXIS,
                                  (FitVector){ self->numbers[ABSCISSA], self->numbers[ORDINATE] });
}

/* From the coordinates of @other over the map to those of @host. */
static FitTransform
relate (const Conversion *host, const Conversion *other)
{
  /* Exporters disagree on the unit, but the same numbers never mean two places. */
  gboolean is_alike = fit_vector_distance (get_origin (host), get_origin (other)) < 1e-3;
  FitTransform to = get_transform (host, host->metres);
  FitTransform from = get_transform (other, is_alike ? host->metres : other->metres);
  FitTransform turn = { to.x, to.y, to.z };

  return (FitTransform){ fit_transform_point_back (&turn, from.x),
                         fit_transform_point_back (&turn, from.y), FIT_Z_AXIS,
                         fit_transform_point_back (&to, from.origin) };
}

guint
fit_georeference_list_frames (FitRecords *host, FitRecords *other,
                              FitTransform frames[FIT_MAX_FRAMES])
{
  g_auto (Conversion) first = read_conversion (host);
  g_auto (Conversion) second = read_conversion (other);
  FitTransform by_map = relate (&first, &second);
  gboolean are_both = is_on_map (&first) && is_on_map (&second);

  frames[0] = are_both ? by_map : FIT_IDENTITY;
  frames[1] = are_both ? FIT_IDENTITY : by_map;
  /* Two places on one map leave no doubt. Maps of two names may be one, or may not. */
  if (are_both)
    return first.map != NULL && second.map != NULL && !g_str_equal (first.map, second.map) ? 2 : 1;
  /* One that is not on the map may share the other's origin, or be drawn in the map's numbers. */
  return is_on_map (&first) || is_on_map (&second) ? 2 : 1;
}
