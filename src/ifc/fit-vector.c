#include "ifc/fit-vector.h"

#define LEAST_LENGTH 1e-12

FitVector
fit_vector_normalize (FitVector a, FitVector otherwise)
{
  double length = fit_vector_length (a);

  return length > LEAST_LENGTH && isfinite (length) ? fit_vector_scale (a, 1 / length) : otherwise;
}

FitVector
fit_transform_point_back (const FitTransform *self, FitVector a)
{
  FitVector offset = fit_vector_subtract (a, self->origin);

  return (FitVector){ fit_vector_dot (offset, self->x), fit_vector_dot (offset, self->y),
                      fit_vector_dot (offset, self->z) };
}

FitTransform
fit_transform_combine (const FitTransform *outer, const FitTransform *inner)
{
  return (FitTransform){ fit_transform_direction (outer, inner->x),
                         fit_transform_direction (outer, inner->y),
                         fit_transform_direction (outer, inner->z),
                         fit_transform_point (outer, inner->origin) };
}

static FitVector
flatten (FitVector a, FitVector normal)
{
  return fit_vector_advance (a, normal, -fit_vector_dot (a, normal));
}

FitTransform
fit_transform_from_axes (FitVector origin, FitVector z, FitVector x)
{
  FitVector up = fit_vector_normalize (z, FIT_Z_AXIS);
  FitVector spare =
      fit_vector_normalize (flatten (fabs (up.x) < 0.9 ? FIT_X_AXIS : FIT_Y_AXIS, up), FIT_X_AXIS);
  FitVector across = fit_vector_normalize (flatten (x, up), spare);

  return (FitTransform){ across, fit_vector_cross (up, across), up, origin };
}

FitTransform
fit_transform_turn_about (const FitTransform *axis, double angle)
{
  FitTransform turn = { { cos (angle), sin (angle), 0 },
                        { -sin (angle), cos (angle), 0 },
                        FIT_Z_AXIS };
  FitTransform back = {
    { axis->x.x, axis->y.x, axis->z.x },
    { axis->x.y, axis->y.y, axis->z.y },
    { axis->x.z, axis->y.z, axis->z.z },
    fit_transform_point_back (axis, (FitVector){ 0 }),
  };

  turn = fit_transform_combine (&turn, &back);
  return fit_transform_combine (axis, &turn);
}

void
fit_bounds_include (FitBounds *self, FitVector point)
{
  self->low = (FitVector){ MIN (self->low.x, point.x), MIN (self->low.y, point.y),
                           MIN (self->low.z, point.z) };
  self->high = (FitVector){ MAX (self->high.x, point.x), MAX (self->high.y, point.y),
                            MAX (self->high.z, point.z) };
}

gboolean
fit_bounds_is_empty (const FitBounds *self)
{
  return self->low.x > self->high.x;
}

FitVector
fit_bounds_get_size (const FitBounds *self)
{
  return fit_vector_subtract (self->high, self->low);
}

FitVector
fit_bounds_get_centre (const FitBounds *self)
{
  return fit_vector_mix (self->low, self->high, 0.5);
}

FitVector
fit_bounds_get_corner (const FitBounds *self, guint corner)
{
  return (FitVector){ corner & 1 ? self->high.x : self->low.x,
                      corner & 2 ? self->high.y : self->low.y,
                      corner & 4 ? self->high.z : self->low.z };
}
