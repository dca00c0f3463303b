/* A field that the user adds by hand. IFC has no empty sets, so it lives on as a definition. */

#pragma once

#include "model/form/fit-form.h"
#include "schema/fit-value-notation.h"

G_BEGIN_DECLS

/* A sort of value, in plain words. */
typedef struct
{
  const char *label; /* to translate in the context "sort of value" */
  const char *type;
  gboolean is_choice;
} FitSort;

/* Which terminals show a new set, beyond those that it is added to. */
typedef enum
{
  FIT_REACH_ALL,
  FIT_REACH_FAMILY,
  FIT_REACH_KIND,
} FitReach;

/* The texts are as they were typed. */
typedef struct
{
  const char *set_name;
  const char *name;
  const FitSort *sort;
  FitValueKind kind;   /* single, bounded or list: see fit_sort_allows() */
  const char *choices; /* with semicolons between them; only for a choice */
  const char *help;
  const char *value; /* blank for none */
  FitReach reach;
  FitNotation notation;
} FitNewField;

typedef enum
{
  FIT_NEW_FIELD_SET,
  FIT_NEW_FIELD_NAME,
  FIT_NEW_FIELD_CHOICES,
  FIT_NEW_FIELD_VALUE,
  FIT_NEW_FIELD_OTHER,
} FitNewFieldPart;

/* Ends in one without a label. */
const FitSort *fit_sort_list (void);
gboolean fit_sort_allows (const FitSort *self, FitValueKind kind);

/* What such a field accepts in @version, apart from its choices. */
FitValueSpec fit_sort_get_spec (const FitSort *self, FitValueKind kind, FitVersion version);

/* Remembers the field for the FitTerminal @terminals, and gives the @field and the @value, which
 * may be NULL, to set on them. If it fails, nothing has changed, and @culprit says what to correct.
 */
gboolean fit_new_field_define (const FitNewField *self, FitDocument *document,
                               const GPtrArray *terminals, FitField **field, FitValue **value,
                               FitNewFieldPart *culprit, GError **error);

G_END_DECLS
