/* The axes and the transformation operators within a shape. */

#include "geometry/shapes/fit-shape-private.h"

static FitVector
get_direction (FitShapeReader *self, const FitStepRecord *record, const char *name,
               FitVector otherwise)
{
  const FitStepValue *value = fit_shape_find (self, record, name);

  return value != NULL ? fit_vector_normalize (fit_shape_as_vector (self, value), otherwise)
                       : otherwise;
}

FitTransform
fit_shape_get_axes (FitShapeReader *self, const FitStepRecord *record, const char *name)
{
  g_autoptr (FitStepRecord) axes = fit_shape_follow_if_set (self, record, name);

  if (axes == NULL)
    return FIT_IDENTITY;
  return fit_transform_from_axes (fit_shape_get_vector (self, axes, "Location"),
                                  get_direction (self, axes, "Axis", FIT_Z_AXIS),
                                  get_direction (self, axes, "RefDirection", FIT_X_AXIS));
}

FitTransform
fit_shape_get_operator (FitShapeReader *self, const FitStepRecord *record, const char *name)
{
  g_autoptr (FitStepRecord) change = fit_shape_follow_if_set (self, record, name);
  double scale = fit_shape_get_number_or (self, change, "Scale", 1);
  FitTransform result;

  if (change == NULL)
    return FIT_IDENTITY;
  result = fit_transform_from_axes (fit_shape_get_vector (self, change, "LocalOrigin"),
                                    get_direction (self, change, "Axis3", FIT_Z_AXIS),
                                    get_direction (self, change, "Axis1", FIT_X_AXIS));
  /* Unlike a placement, an operator can mirror. */
  if (fit_vector_dot (result.y, get_direction (self, change, "Axis2", result.y)) < 0)
    result.y = fit_vector_scale (result.y, -1);
  result.x = fit_vector_scale (result.x, scale);
  result.y = fit_vector_scale (result.y, fit_shape_get_number_or (self, change, "Scale2", scale));
  result.z = fit_vector_scale (result.z, fit_shape_get_number_or (self, change, "Scale3", scale));
  return result;
}
