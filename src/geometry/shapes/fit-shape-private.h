/* What the parts of the shape reader share. Lengths here are in the file's unit.
 *
 * A fault only marks the shape as broken. From then on every record reads as NULL and every value
 * as zero, so that callers need not check each step. */

#pragma once

#include "geometry/shapes/fit-shape-reader.h"
#include "ifc/fit-records.h"

G_BEGIN_DECLS

struct FitShapeReader
{
  FitRecords *records;
  GCancellable *cancellable;
  double metres; /* in the file's unit of length; 0 until it is needed */
  double radians;
  FitTransform frame;    /* from the file's coordinates to those wanted, in metres */
  GPtrArray *links;      /* the document's */
  GHashTable *maps;      /* by record: FitMesh, or NULL for a broken one */
  GHashTable *map_boxes; /* likewise, but each is only a box */
  gsize n_kept_points;
  GHashTable *rooms_by_storey; /* these two are NULL until a plan needs them */
  GHashTable *walls_by_storey;
  guint64 wasted_steps; /* on shapes that turned out to be broken */

  /* Of the shape that is being read */
  gboolean wants_box;
  guint64 steps_left;
  int depth;
  gboolean is_broken;
};

typedef void (*FitShapeAdder) (FitShapeReader *reader, const FitStepRecord *record, FitMesh *mesh);

typedef struct
{
  const char *entity; /* NULL ends a table, in which subtypes come before their supertypes */
  FitShapeAdder add;  /* NULL for what has no faces of its own */
  const char *parts;  /* the attribute that lists the items that it is made of, or NULL */
} FitShapeRule;

/* fit-shape-records.c */

void fit_shape_begin (FitShapeReader *self);
/* Whether all went well since the beginning. */
gboolean fit_shape_end (FitShapeReader *self);
/* Counts work against the limit. Returns whether to go on. */
gboolean fit_shape_spend (FitShapeReader *self, guint64 steps);
/* Around whatever can lead back to itself. Leave only after entering has succeeded. */
gboolean fit_shape_enter (FitShapeReader *self);
void fit_shape_leave (FitShapeReader *self);

FitStepRecord *fit_shape_get (FitShapeReader *self, guint64 id);
FitStepRecord *fit_shape_as_record (FitShapeReader *self, const FitStepValue *value);
/* The record that an attribute must refer to. */
FitStepRecord *fit_shape_follow (FitShapeReader *self, const FitStepRecord *record,
                                 const char *name);
FitStepRecord *fit_shape_follow_if_set (FitShapeReader *self, const FitStepRecord *record,
                                        const char *name);
gboolean fit_shape_is_a (FitShapeReader *self, const FitStepRecord *record, const char *entity);
/* NULL where it is unset, or the entity has no such attribute. */
const FitStepValue *fit_shape_find (FitShapeReader *self, const FitStepRecord *record,
                                    const char *name);
/* Never NULL: what is no list breaks the shape, and gives an empty one. */
const FitStepValue *fit_shape_as_list (FitShapeReader *self, const FitStepValue *value);
const FitStepValue *fit_shape_get_list (FitShapeReader *self, const FitStepRecord *record,
                                        const char *name);
double fit_shape_as_number (FitShapeReader *self, const FitStepValue *value);
double fit_shape_get_number (FitShapeReader *self, const FitStepRecord *record, const char *name);
double fit_shape_get_number_or (FitShapeReader *self, const FitStepRecord *record, const char *name,
                                double otherwise);
gboolean fit_shape_is_false (FitShapeReader *self, const FitStepRecord *record, const char *name);
/* From a list of coordinates, or a reference to a point, a vertex or a direction. */
FitVector fit_shape_as_vector (FitShapeReader *self, const FitStepValue *value);
FitVector fit_shape_get_vector (FitShapeReader *self, const FitStepRecord *record,
                                const char *name);
/* Of FitVector, from a list of any of those. */
GArray *fit_shape_as_points (FitShapeReader *self, const FitStepValue *list);
/* An index into @length things, which the file counts from 1. */
gboolean fit_shape_as_index (FitShapeReader *self, const FitStepValue *value, guint length,
                             guint *index);
/* Adds the record by the first of @rules that fits it. FALSE if none does. */
gboolean fit_shape_apply (FitShapeReader *self, const FitShapeRule *rules,
                          const FitStepRecord *record, FitMesh *mesh);

/* fit-placements.c: each gives the identity for an attribute that is unset. */

FitTransform fit_shape_get_axes (FitShapeReader *self, const FitStepRecord *record,
                                 const char *name);
FitTransform fit_shape_get_operator (FitShapeReader *self, const FitStepRecord *record,
                                     const char *name);

/* fit-curves.c: these append to a GArray of FitVector. */

/* FALSE for a curve of a sort that is not known. */
gboolean fit_shape_trace_curve (FitShapeReader *self, const FitStepRecord *curve, GArray *points);
/* At least two points. An edge along a curve that is not known is straight. */
void fit_shape_trace_edge (FitShapeReader *self, const FitStepRecord *oriented, GArray *points);

/* fit-splines.c */

void fit_shape_trace_spline (FitShapeReader *self, const FitStepRecord *curve, GArray *points);
/* The part of a B-spline surface that the FitVector of @rim span. */
void fit_shape_add_spline_surface (FitShapeReader *self, const FitStepRecord *surface,
                                   const GArray *rim, FitMesh *mesh);

/* fit-profiles.c: faces in the plane z = 0. */
FitMesh *fit_shape_read_profile (FitShapeReader *self, const FitStepRecord *profile);

/* fit-curved-faces.c */
void fit_shape_add_advanced_face (FitShapeReader *self, const FitStepRecord *face, FitMesh *mesh);

/* fit-solids.c and fit-faces.c */
extern const FitShapeRule fit_solid_rules[];
extern const FitShapeRule fit_face_rules[];

/* fit-plan.c */

/* The records of a storey's @entities, or NULL. They are sorted out once for all storeys. */
const GArray *fit_shape_list_members (FitShapeReader *reader, GHashTable **by_storey,
                                      const char *const *entities, guint64 storey);
/* Takes @shape, which may be NULL, and gives it in the model's coordinates. */
FitMesh *fit_shape_put_in_place (FitShapeReader *reader, guint64 record, FitMesh *shape);

/* fit-shape-reader.c */

/* As fit_shape_reader_read(), but a bounding box does not stand in. */
FitMesh *fit_shape_read_body (FitShapeReader *self, guint64 record);
void fit_shape_add_item (FitShapeReader *self, const FitStepRecord *item, FitMesh *mesh);
/* Adds each item that the attribute lists. */
void fit_shape_add_items (FitShapeReader *self, const FitStepRecord *record, const char *name,
                          FitMesh *mesh);

G_END_DECLS
