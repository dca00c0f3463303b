/* What somebody asks of a document's terminals beyond the standard. The document only carries it
 * into each form; check/ids/ gives it meaning. */

#pragma once

#include "model/document/fit-document.h"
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

typedef struct FitRequirements FitRequirements;

/* The start of a larger struct, which is a g_atomic_rc_box. */
struct FitRequirements
{
  /* Of FitDemand. */
  GPtrArray *(*list_fields) (FitRequirements *self, FitDocument *document,
                             const FitTerminal *terminal);
  GDestroyNotify clear;
};

/* Takes a reference to @requirements, which may be NULL. Clones have the same. */
void fit_document_set_requirements (FitDocument *self, FitRequirements *requirements);
FitRequirements *fit_document_get_requirements (FitDocument *self);

G_END_DECLS
