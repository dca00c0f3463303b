/* Flat faces, each a polygon with holes: the skin of a solid, a profile, or an outline on a plan.
 * Which way a face turns means nothing, since files get that wrong. Any thread may read a mesh that
 * is finished. */

#pragma once

#include "geometry/shapes/fit-points.h"

G_BEGIN_DECLS

typedef struct
{
  GArray *points;    /* FitVector, loop after loop */
  GArray *loop_ends; /* guint: past each loop's last point, which does not repeat its first */
  GArray *face_ends; /* guint: past each face's last loop */
  FitBounds bounds;
  gboolean is_approximate;
} FitMesh;

/* From @first to before @end. */
typedef struct
{
  guint first, end;
} FitSpan;

FitMesh *fit_mesh_new (void);
FitMesh *fit_mesh_ref (FitMesh *self);
void fit_mesh_unref (FitMesh *self);

void fit_mesh_add_point (FitMesh *self, FitVector point);
/* A loop of fewer than three points is dropped, and so is a face without a loop. */
void fit_mesh_end_loop (FitMesh *self);
void fit_mesh_end_face (FitMesh *self);
/* These two drop a point that the next repeats. */
void fit_mesh_add_loop (FitMesh *self, const GArray *points);
void fit_mesh_add_face (FitMesh *self, const FitVector *points, guint n_points);
/* As one face if it is flat, and otherwise as two. */
void fit_mesh_add_quad (FitMesh *self, FitVector a, FitVector b, FitVector c, FitVector d);
/* Quads between the neighbours of a grid that is given row by row. */
void fit_mesh_add_grid (FitMesh *self, const GArray *points, guint n_columns);
void fit_mesh_add_box (FitMesh *self, const FitBounds *box, const FitTransform *transform);
void fit_mesh_add_mesh (FitMesh *self, const FitMesh *other, const FitTransform *transform);
FitMesh *fit_mesh_new_transformed (const FitMesh *other, const FitTransform *transform);

gboolean fit_mesh_is_empty (const FitMesh *self);
FitSpan fit_mesh_get_loops (const FitMesh *self, guint face);
FitSpan fit_mesh_get_points (const FitMesh *self, guint loop);
/* The normal of the face's largest loop, as long as that loop's area. */
FitVector fit_mesh_get_normal (const FitMesh *self, guint face);

/* The point after the one at @index, round the loop. */
static inline guint
fit_span_next (FitSpan loop, guint index)
{
  return index + 1 < loop.end ? index + 1 : loop.first;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitMesh, fit_mesh_unref)

G_END_DECLS
