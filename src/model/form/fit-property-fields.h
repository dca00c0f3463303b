/* The fields in a terminal's property sets, and what reading and writing them have to agree on. */

#pragma once

#include "ifc/fit-properties.h"
#include "schema/fit-catalogue.h"

G_BEGIN_DECLS

/* Of the FitStoredProperty instances of one property, the best typed, or else the last. NULL if
 * there are none. @definition may be NULL. */
const FitStoredProperty *fit_property_fields_choose_shown (const GPtrArray *instances,
                                                           const FitPropertyTemplate *definition);

G_END_DECLS
