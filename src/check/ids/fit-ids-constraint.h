/* What a name or a value must be: a simple value, or an XSD restriction. A NULL constraint accepts
 * anything. */

#pragma once

#include "check/ids/fit-ids-item.h"
#include "check/ids/fit-ids-pattern.h"

G_BEGIN_DECLS

typedef enum
{
  FIT_IDS_MIN_INCLUSIVE,
  FIT_IDS_MIN_EXCLUSIVE,
  FIT_IDS_MAX_INCLUSIVE,
  FIT_IDS_MAX_EXCLUSIVE,
  FIT_IDS_N_BOUNDS,
} FitIdsBound;

typedef enum
{
  FIT_IDS_LENGTH,
  FIT_IDS_MIN_LENGTH,
  FIT_IDS_MAX_LENGTH,
  FIT_IDS_TOTAL_DIGITS,
  FIT_IDS_FRACTION_DIGITS,
  FIT_IDS_N_COUNTS,
} FitIdsCount;

/* One of the values, if there are any; one of the patterns likewise; and all of the rest. */
typedef struct
{
  char *base; /* "double"; NULL for a simple value */
  GPtrArray *values;
  GHashTable *value_set;
  GPtrArray *patterns;
  char *bounds[FIT_IDS_N_BOUNDS];  /* NULL where there is none */
  gint64 counts[FIT_IDS_N_COUNTS]; /* -1 where there is none */
} FitIdsConstraint;

FitIdsConstraint *fit_ids_constraint_new (void);
void fit_ids_constraint_free (FitIdsConstraint *self);
void fit_ids_constraint_add_value (FitIdsConstraint *self, const char *text);

gboolean fit_ids_constraint_accepts (const FitIdsConstraint *self, const FitIdsItem *item);
/* Only a NULL constraint accepts a NULL text. */
gboolean fit_ids_constraint_accepts_text (const FitIdsConstraint *self, const char *text);
gboolean fit_ids_constraint_has_minimum (const FitIdsConstraint *self);
gboolean fit_ids_constraint_has_maximum (const FitIdsConstraint *self);
/* The first of its values, or NULL if it lists none. */
const char *fit_ids_constraint_get_first (const FitIdsConstraint *self);
/* "at least 400 mm". @spec says how to show numbers and choices; its members may be NULL. */
char *fit_ids_constraint_describe (const FitIdsConstraint *self, const FitValueSpec *spec);

/* As xs:double and xs:boolean are written. */
gboolean fit_ids_parse_number (const char *text, double *number);
gboolean fit_ids_parse_boolean (const char *text, double *number);
/* Whether @text is a number, a date, a time or a duration, and so can be a bound. */
gboolean fit_ids_is_ordered (const char *text);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitIdsConstraint, fit_ids_constraint_free)

G_END_DECLS
