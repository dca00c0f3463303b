/* IFC does not say which side of a product is its front, and each exporter has its own axes. This
 * weighs what the shape and its placement say. */

#pragma once

#include "geometry/shapes/fit-mesh.h"

G_BEGIN_DECLS

/* Anticlockwise, seen from above, from the side of negative y. */
#define FIT_N_SIDES 4

typedef struct
{
  /* An air terminal shows its widest end, where anything else has that against the wall. */
  gboolean is_outlet;
  /* Where its own z points once it is upright. A product that is modelled on the face of a wall or
   * a ceiling has it pointing into the room. */
  FitVector own_z;
} FitFrontClues;

typedef struct
{
  double skew; /* of its sides against the axes, in radians */
  double
      sides[FIT_N_SIDES]; /* how much speaks for each; a plain case has about 1 more than others */
  gboolean faces_down;
} FitFront;

/* Of an upright @mesh that is not empty. */
FitFront fit_front_find (const FitMesh *mesh, const FitFrontClues *clues);

G_END_DECLS
