/* Valid values for any field, drawn at random. */

#pragma once

#include "schema/fit-catalogue.h"

G_BEGIN_DECLS

FitValue *random_value (GRand *random, const FitValueSpec *spec);
/* Every FitPropertyTemplate of a version. */
GPtrArray *list_catalogue (FitVersion version);

G_END_DECLS
