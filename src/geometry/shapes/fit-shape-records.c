/* The values of geometry's records, read within the limits. */

#include "geometry/shapes/fit-shape-private.h"

#include "base/fit-limits.h"
#include "ifc/fit-file-units.h"

/* Beyond this, a number is no length on Earth in any unit, and its square might overflow. */
#define MAX_NUMBER 1e15
/* Many elements may share one shape that takes all the steps allowed. After a few of those, only
 * simple shapes are still read. */
#define MAX_WASTED_STEPS (5 * FIT_MAX_SHAPE_STEPS)
#define STEPS_OF_SIMPLE_SHAPE 5000

static double
find_factor (FitRecords *records, const char *measure)
{
  FitScale scale;

  return fit_file_units_find_first_scale (records, fit_quantity_find (measure), &scale) &&
                 scale.factor > 0
             ? scale.factor
             : 1;
}

static guint64
get_allowance (const FitShapeReader *self)
{
  return self->wasted_steps < MAX_WASTED_STEPS ? FIT_MAX_SHAPE_STEPS : STEPS_OF_SIMPLE_SHAPE;
}

void
fit_shape_begin (FitShapeReader *self)
{
  if (self->metres == 0)
    {
      self->metres = find_factor (self->records, "IfcLengthMeasure");
      self->radians = find_factor (self->records, "IfcPlaneAngleMeasure");
    }
  self->steps_left = get_allowance (self);
  self->is_broken = FALSE;
}

gboolean
fit_shape_end (FitShapeReader *self)
{
  if (self->is_broken)
    self->wasted_steps += get_allowance (self) - self->steps_left;
  return !self->is_broken;
}

gboolean
fit_shape_spend (FitShapeReader *self, guint64 steps)
{
  self->is_broken |= steps > self->steps_left || g_cancellable_is_cancelled (self->cancellable);
  if (!self->is_broken)
    self->steps_left -= steps;
  return !self->is_broken;
}

gboolean
fit_shape_enter (FitShapeReader *self)
{
  self->is_broken |= self->depth >= FIT_MAX_NESTING;
  if (!self->is_broken)
    self->depth++;
  return !self->is_broken;
}

void
fit_shape_leave (FitShapeReader *self)
{
  self->depth--;
}

FitStepRecord *
fit_shape_get (FitShapeReader *self, guint64 id)
{
  FitStepRecord *record = fit_shape_spend (self, 1) ? fit_records_get (self->records, id) : NULL;

  self->is_broken |= record == NULL;
  return record;
}

FitStepRecord *
fit_shape_as_record (FitShapeReader *self, const FitStepValue *value)
{
  return fit_shape_get (self, fit_step_value_get_id (value));
}

FitStepRecord *
fit_shape_follow (FitShapeReader *self, const FitStepRecord *record, const char *name)
{
  return fit_shape_get (self, fit_records_get_id (self->records, record, name));
}

FitStepRecord *
fit_shape_follow_if_set (FitShapeReader *self, const FitStepRecord *record, const char *name)
{
  return fit_shape_find (self, record, name) != NULL ? fit_shape_follow (self, record, name) : NULL;
}

gboolean
fit_shape_is_a (FitShapeReader *self, const FitStepRecord *record, const char *entity)
{
  return record != NULL &&
         fit_entity_is_a (fit_records_get_entity_of_keyword (self->records, record->keyword),
                          entity);
}

const FitStepValue *
fit_shape_find (FitShapeReader *self, const FitStepRecord *record, const char *name)
{
  const FitStepValue *value = fit_records_get_attribute (self->records, record, name);

  return fit_step_value_is (value, FIT_STEP_UNSET) ? NULL : value;
}

const FitStepValue *
fit_shape_as_list (FitShapeReader *self, const FitStepValue *value)
{
  static const FitStepValue empty = { .kind = FIT_STEP_LIST };

  value = fit_step_value_unwrap (value);
  if (fit_step_value_is (value, FIT_STEP_LIST) && fit_shape_spend (self, value->n_items))
    return value;
  self->is_broken = TRUE;
  return &empty;
}

const FitStepValue *
fit_shape_get_list (FitShapeReader *self, const FitStepRecord *record, const char *name)
{
  return fit_shape_as_list (self, fit_shape_find (self, record, name));
}

double
fit_shape_as_number (FitShapeReader *self, const FitStepValue *value)
{
  value = fit_step_value_unwrap (value);
  if (fit_step_value_is (value, FIT_STEP_NUMBER) && fabs (value->number) <= MAX_NUMBER)
    return value->number;
  self->is_broken = TRUE;
  return 0;
}

double
fit_shape_get_number (FitShapeReader *self, const FitStepRecord *record, const char *name)
{
  return fit_shape_as_number (self, fit_shape_find (self, record, name));
}

double
fit_shape_get_number_or (FitShapeReader *self, const FitStepRecord *record, const char *name,
                         double otherwise)
{
  const FitStepValue *value = fit_shape_find (self, record, name);

  return value != NULL ? fit_shape_as_number (self, value) : otherwise;
}

gboolean
fit_shape_is_false (FitShapeReader *self, const FitStepRecord *record, const char *name)
{
  g_autofree char *truth = fit_records_dup_enumeration (self->records, record, name);

  return g_strcmp0 (truth, "F") == 0;
}

static FitVector
read_coordinates (FitShapeReader *self, const FitStepValue *list)
{
  const FitStepValue *z = fit_step_value_get_item (list, 2);

  return (FitVector){ fit_shape_as_number (self, fit_step_value_get_item (list, 0)),
                      fit_shape_as_number (self, fit_step_value_get_item (list, 1)),
                      z != NULL ? fit_shape_as_number (self, z) : 0 };
}

FitVector
fit_shape_as_vector (FitShapeReader *self, const FitStepValue *value)
{
  g_autoptr (FitStepRecord) record = NULL;
  g_autoptr (FitStepRecord) point = NULL;
  const FitStepValue *coordinates;

  if (fit_step_value_is (value, FIT_STEP_LIST))
    return read_coordinates (self, value);
  record = fit_shape_as_record (self, value);
  coordinates = fit_shape_find (self, record, "Coordinates");
  if (coordinates == NULL)
    coordinates = fit_shape_find (self, record, "DirectionRatios");
  if (coordinates == NULL)
    {
      point = fit_shape_follow (self, record, "VertexGeometry");
      coordinates = fit_shape_find (self, point, "Coordinates");
    }
  return read_coordinates (self, coordinates);
}

FitVector
fit_shape_get_vector (FitShapeReader *self, const FitStepRecord *record, const char *name)
{
  return fit_shape_as_vector (self, fit_shape_find (self, record, name));
}

GArray *
fit_shape_as_points (FitShapeReader *self, const FitStepValue *list)
{
  GArray *points = fit_points_new ();

  list = fit_shape_as_list (self, list);
  for (guint i = 0; i < list->n_items && !self->is_broken; i++)
    fit_points_add (points, fit_shape_as_vector (self, &list->items[i]));
  return points;
}

gboolean
fit_shape_as_index (FitShapeReader *self, const FitStepValue *value, guint length, guint *index)
{
  double number = fit_shape_as_number (self, value);

  self->is_broken |= number < 1 || number > length;
  *index = self->is_broken ? 0 : (guint) number - 1;
  return !self->is_broken;
}

gboolean
fit_shape_apply (FitShapeReader *self, const FitShapeRule *rules, const FitStepRecord *record,
                 FitMesh *mesh)
{
  while (rules->entity != NULL && !fit_shape_is_a (self, record, rules->entity))
    rules++;
  if ((rules->add != NULL || rules->parts != NULL) && fit_shape_enter (self))
    {
      if (rules->add != NULL)
        rules->add (self, record, mesh);
      else
        fit_shape_add_items (self, record, rules->parts, mesh);
      fit_shape_leave (self);
    }
  return rules->entity != NULL;
}
