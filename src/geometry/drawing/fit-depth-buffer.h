/* What is nearest to the eye at each sample of a picture, and which way it faces. */

#pragma once

#include "geometry/shapes/fit-mesh.h"

G_BEGIN_DECLS

typedef struct
{
  float x, y, z;
} FitNormal;

typedef struct
{
  float nearness;   /* in samples; -INFINITY where there is nothing */
  FitNormal normal; /* in the eye's axes, towards it */
} FitSample;

typedef struct
{
  int width, height;
  FitSample samples[]; /* row by row, from the top */
} FitDepthBuffer;

/* Fits the mesh within @margin samples of the edges. It has one of @normals for each point. Free
 * the result with g_free(). */
FitDepthBuffer *fit_depth_buffer_new (const FitMesh *mesh, const FitNormal *normals,
                                      const FitTransform *eye, int width, int height, int margin);
/* Whether a crease, or the rim of something in front, passes here. */
gboolean fit_depth_buffer_is_edge (const FitDepthBuffer *self, int x, int y);

static inline const FitSample *
fit_depth_buffer_get (const FitDepthBuffer *self, int x, int y)
{
  return &self->samples[(gsize) y * self->width + x];
}

G_END_DECLS
