/* What a document's requirements ask of one field of a form. */

#pragma once

#include "model/document/fit-terminal.h"
#include "model/form/fit-field.h"

G_BEGIN_DECLS

/* A field that a form should have. */
typedef struct
{
  FitField *field;     /* without a value: as it is in a form that has no such field yet */
  gboolean fixes_type; /* a field that is there already takes its data type too */
} FitDemand;

void fit_demand_free (FitDemand *self);
/* For a form that lacks the field. NULL where @terminal cannot have it. */
FitField *fit_demand_make_field (const FitDemand *self, FitVersion version,
                                 const FitTerminal *terminal);
/* Marks @field, which has the same key, and makes editing it write what is asked for. */
void fit_demand_apply (const FitDemand *self, FitField *field);

G_END_DECLS
