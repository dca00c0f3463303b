/* Definitions on their way in. Whatever they were read from, this decides which of them Fitout can
 * use, and notes what it leaves out or changes, and why. */

#pragma once

#include "schema/fit-definition.h"

G_BEGIN_DECLS

/* docs/own-fields.md states these. */
#define FIT_MAX_DEFINED_SETS 1000
#define FIT_MAX_DEFINED_PROPERTIES 1000
#define FIT_MAX_DEFINED_CHOICES 1000
#define FIT_MAX_DEFINED_DEPTH 8

typedef struct
{
  GPtrArray *sets;       /* FitSetDefinition */
  GPtrArray *other_sets; /* the names of those that are not for terminals */
  GPtrArray *notes;      /* sentences for the user */
  guint n_offered;       /* how many sets were read, whatever became of them */
  guint n_admitted;
  guint n_properties; /* offered for the set that is being read */
  gboolean has_hit_limit;
} FitBatch;

FitBatch *fit_batch_new (void);
void fit_batch_free (FitBatch *self);

/* Whether it is worth reading the properties of @set, which has its name and targets. If so, offer
 * each, and then end the set. */
gboolean fit_batch_begin_set (FitBatch *self, const FitSetDefinition *set);
/* Takes @property, and gives it the data types of these names, which may be NULL. Returns whether
 * it became part of @set. */
gboolean fit_batch_offer (FitBatch *self, FitSetDefinition *set, FitPropertyDefinition *property,
                          const char *type, const char *second_type);
/* Takes @set. */
void fit_batch_end_set (FitBatch *self, FitSetDefinition *set);

/* The notes, with how the sets relate to the built-in ones and to each version of IFC.
 * @versions has a bit for each of which it says what data types stand in for others. */
GStrv fit_batch_describe (const FitBatch *self, guint versions);

/* Whether a file can hold @name as that of a set, a property or a choice. */
gboolean fit_batch_accepts_name (const char *name);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitBatch, fit_batch_free)

G_END_DECLS
