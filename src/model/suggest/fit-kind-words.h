/* Reads what one name says of a terminal's kind. Private to model/. */

#pragma once

#include "schema/fit-family.h"

G_BEGIN_DECLS

typedef enum
{
  FIT_HINT_NONE,
  FIT_HINT_WEAK,
  FIT_HINT_STRONG,
  FIT_HINT_OTHER, /* it names an accessory or the like */
} FitHintStrength;

/* Families may have kinds of the same name. */
typedef struct
{
  const FitFamily *family;
  const char *name;
} FitKindOfFamily;

typedef struct
{
  FitHintStrength strength;
  GArray *kinds; /* FitKindOfFamily: each that its strongest words name */
} FitHint;

/* Only the kinds of @family count, or of all families if it is NULL. */
FitHint fit_read_hint (const char *name, const FitFamily *family, FitVersion version);
gboolean fit_hint_has_kind (const FitHint *self, const FitKindOfFamily *kind);
void fit_hint_clear (FitHint *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FitHint, fit_hint_clear)

G_END_DECLS
