#include "ifc/fit-placement.h"

#include "base/fit-limits.h"
#include "ifc/fit-file-units.h"

static gboolean
is_set (FitRecords *records, const FitStepRecord *record, const char *name)
{
  const FitStepValue *value = fit_records_get_attribute (records, record, name);

  return value != NULL && !fit_step_value_is (value, FIT_STEP_UNSET);
}

static FitStepRecord *
follow (FitRecords *records, const FitStepRecord *record, const char *name)
{
  return fit_records_get (records, fit_records_get_id (records, record, name));
}

/* Leaves @vector as it is if the attribute is unset. */
static gboolean
read_vector (FitRecords *records, const FitStepRecord *axes, const char *name, const char *list,
             FitVector *vector)
{
  g_autoptr (FitStepRecord) record = follow (records, axes, name);
  const FitStepValue *items = fit_records_get_attribute (records, record, list);
  double numbers[3] = { 0 };

  if (!is_set (records, axes, name))
    return TRUE;
  for (guint i = 0; i < G_N_ELEMENTS (numbers); i++)
    {
      const FitStepValue *item = fit_step_value_unwrap (fit_step_value_get_item (items, i));

      if (fit_step_value_is (item, FIT_STEP_NUMBER))
        numbers[i] = item->number;
      else if (item != NULL || i < 2)
        return FALSE;
    }
  *vector = (FitVector){ numbers[0], numbers[1], numbers[2] };
  return TRUE;
}

static gboolean
read_axes (FitRecords *records, const FitStepRecord *placement, const char *name,
           FitTransform *transform)
{
  g_autoptr (FitStepRecord) axes = follow (records, placement, name);
  FitTransform read = FIT_IDENTITY;

  if ((is_set (records, placement, name) && !is_set (records, axes, "Location")) ||
      !read_vector (records, axes, "Location", "Coordinates", &read.origin) ||
      !read_vector (records, axes, "Axis", "DirectionRatios", &read.z) ||
      !read_vector (records, axes, "RefDirection", "DirectionRatios", &read.x))
    return FALSE;
  *transform =
      fit_transform_from_axes (read.origin, read.z, fit_vector_normalize (read.x, FIT_X_AXIS));
  return TRUE;
}

static gboolean
read_chain (FitRecords *records, guint64 id, int depth, FitTransform *transform)
{
  /* Those of storeys and rooms, which many elements share. */
  GHashTable *outers = fit_records_obtain_cache (records, "outer placements", FALSE, g_free);
  const FitTransform *known = g_hash_table_lookup (outers, FIT_STEP_ID_KEY (id));
  g_autoptr (FitStepRecord) placement = known == NULL ? fit_records_get (records, id) : NULL;
  /* A place on a grid or along an alignment is known only where the file spells it out. */
  gboolean is_spelt_out = is_set (records, placement, "CartesianPosition");
  FitTransform outer = FIT_IDENTITY;
  FitTransform inner;

  if (known != NULL)
    {
      *transform = *known;
      return TRUE;
    }
  if (placement == NULL || depth >= FIT_MAX_NESTING ||
      (!is_spelt_out && !fit_records_is_a (records, id, "IfcLocalPlacement")) ||
      !read_axes (records, placement, is_spelt_out ? "CartesianPosition" : "RelativePlacement",
                  &inner) ||
      (is_set (records, placement, "PlacementRelTo") &&
       !read_chain (records, fit_records_get_id (records, placement, "PlacementRelTo"), depth + 1,
                    &outer)))
    return FALSE;
  *transform = fit_transform_combine (&outer, &inner);
  if (depth > 0)
    g_hash_table_insert (outers, FIT_STEP_ID_KEY (id), g_memdup2 (transform, sizeof *transform));
  return TRUE;
}

gboolean
fit_placement_read (FitRecords *records, guint64 element, FitTransform *placement)
{
  g_autoptr (FitStepRecord) record = fit_records_get (records, element);
  FitScale scale;

  if (!read_chain (records, fit_records_get_id (records, record, "ObjectPlacement"), 0, placement))
    return FALSE;
  if (fit_file_units_find_first_scale (records, fit_quantity_find ("IfcLengthMeasure"), &scale) &&
      scale.factor > 0)
    placement->origin = fit_vector_scale (placement->origin, scale.factor);
  return fit_vector_length (placement->origin) < FIT_MAX_DISTANCE;
}
