/* The overall size of a terminal, as it stands upright, and the nominal dimensions that it
 * suggests.
 */

#pragma once

#include "geometry/shapes/fit-mesh.h"
#include "model/form/fit-form.h"
#include "schema/fit-quantity.h"

G_BEGIN_DECLS

typedef struct
{
  double width, depth, height; /* along x, y and z, in metres */
  gboolean is_approximate;
} FitShapeSize;

FitShapeSize fit_shape_size_of (const FitMesh *mesh);
/* "Width 360 mm · Depth 540 mm · Height 400 mm", with @between in place of the dots, and a word on
 * it if it is approximate. */
char *fit_shape_size_describe (const FitShapeSize *self, FitUnitSystem units, const char *between);

/* What it would put in the empty nominal dimensions of @form, as "Nominal length 540 mm · …".
 * NULL if there are none, or if they belong on the terminal's type. */
char *fit_shape_size_describe_offer (const FitShapeSize *self, const FitForm *form,
                                     FitUnitSystem units);
/* Puts it there, as one step. @first_key, which may be NULL, gets the key of the first field. */
gboolean fit_shape_size_accept_offer (const FitShapeSize *self, FitDocument *document,
                                      FitTerminal *terminal, FitUnitSystem units, char **first_key,
                                      GError **error);

G_END_DECLS
