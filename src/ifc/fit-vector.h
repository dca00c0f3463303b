/* Points, directions, affine transforms and boxes in three dimensions. */

#pragma once

#include <glib.h>
#include <math.h>

G_BEGIN_DECLS

typedef struct
{
  double x, y, z;
} FitVector;

/* Where it takes the three axes and the origin. */
typedef struct
{
  FitVector x, y, z, origin;
} FitTransform;

typedef struct
{
  FitVector low, high;
} FitBounds;

#define FIT_X_AXIS ((FitVector){ 1, 0, 0 })
#define FIT_Y_AXIS ((FitVector){ 0, 1, 0 })
#define FIT_Z_AXIS ((FitVector){ 0, 0, 1 })
#define FIT_IDENTITY ((FitTransform){ { 1, 0, 0 }, { 0, 1, 0 }, { 0, 0, 1 }, { 0, 0, 0 } })
#define FIT_NO_BOUNDS                                                                              \
  ((FitBounds){ { INFINITY, INFINITY, INFINITY }, { -INFINITY, -INFINITY, -INFINITY } })

static inline FitVector
fit_vector_add (FitVector a, FitVector b)
{
  return (FitVector){ a.x + b.x, a.y + b.y, a.z + b.z };
}

static inline FitVector
fit_vector_subtract (FitVector a, FitVector b)
{
  return (FitVector){ a.x - b.x, a.y - b.y, a.z - b.z };
}

static inline FitVector
fit_vector_scale (FitVector a, double factor)
{
  return (FitVector){ a.x * factor, a.y * factor, a.z * factor };
}

/* @start + @factor × @direction */
static inline FitVector
fit_vector_advance (FitVector start, FitVector direction, double factor)
{
  return fit_vector_add (start, fit_vector_scale (direction, factor));
}

static inline FitVector
fit_vector_mix (FitVector a, FitVector b, double share_of_b)
{
  return fit_vector_advance (a, fit_vector_subtract (b, a), share_of_b);
}

static inline double
fit_vector_dot (FitVector a, FitVector b)
{
  return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline FitVector
fit_vector_cross (FitVector a, FitVector b)
{
  return (FitVector){ a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x };
}

static inline double
fit_vector_length (FitVector a)
{
  return sqrt (fit_vector_dot (a, a));
}

static inline double
fit_vector_distance (FitVector a, FitVector b)
{
  return fit_vector_length (fit_vector_subtract (a, b));
}

/* Of length 1, or @otherwise if @a has no direction. */
FitVector fit_vector_normalize (FitVector a, FitVector otherwise);

static inline FitVector
fit_transform_direction (const FitTransform *self, FitVector a)
{
  return fit_vector_advance (fit_vector_advance (fit_vector_scale (self->x, a.x), self->y, a.y),
                             self->z, a.z);
}

static inline FitVector
fit_transform_point (const FitTransform *self, FitVector a)
{
  return fit_vector_add (self->origin, fit_transform_direction (self, a));
}

/* The inverse, of a transform that neither scales nor shears. */
FitVector fit_transform_point_back (const FitTransform *self, FitVector a);
/* First @inner, then @outer. */
FitTransform fit_transform_combine (const FitTransform *outer, const FitTransform *inner);
/* Right-handed, with its z along @z, and its x as near to @x as can be. */
FitTransform fit_transform_from_axes (FitVector origin, FitVector z, FitVector x);
/* Turns about the z axis of @axis. */
FitTransform fit_transform_turn_about (const FitTransform *axis, double angle);

void fit_bounds_include (FitBounds *self, FitVector point);
gboolean fit_bounds_is_empty (const FitBounds *self);
FitVector fit_bounds_get_size (const FitBounds *self);
FitVector fit_bounds_get_centre (const FitBounds *self);
/* Bits 0, 1 and 2 of @corner choose the high x, y and z. */
FitVector fit_bounds_get_corner (const FitBounds *self, guint corner);

G_END_DECLS
