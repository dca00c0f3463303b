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

typedef struct
{
  FitHintStrength strength;
  guint64 kinds; /* a bit for each kind that its strongest words name */
} FitHint;

/* Only the kinds of @family count, or of all families if it is NULL. */
FitHint fit_read_hint (const char *name, const FitFamily *family, FitVersion version);
/* The kind of a mask with one bit. */
const char *fit_hint_get_kind (guint64 kinds, FitVersion version, const FitFamily **family);

G_END_DECLS
