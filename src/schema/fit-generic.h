/* The entities as which exporters write a terminal when they do not know that it is one. From
 * data/generic-entities.tsv. */

#pragma once

#include "schema/fit-entity.h"

G_BEGIN_DECLS

typedef enum
{
  FIT_GENERIC_NONE,
  FIT_GENERIC_FLOW, /* a flow terminal, of whatever sort */
  FIT_GENERIC_ELEMENT,
  FIT_GENERIC_TYPE,
} FitGeneric;

/* @entity may be NULL. */
FitGeneric fit_generic_classify (const FitEntity *entity);

G_END_DECLS
