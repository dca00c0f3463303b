/* Which terminal each row below a mapping's headings is about. */

#pragma once

#include "tables/mapping/fit-key-index.h"
#include "tables/mapping/fit-mapping.h"

G_BEGIN_DECLS

typedef enum
{
  FIT_MATCH_ONE,
  FIT_MATCH_NONE,
  FIT_MATCH_SEVERAL,
  FIT_MATCH_REMARK,      /* a subheading or a total */
  FIT_MATCH_OTHER_TABLE, /* other headings, below which nothing is read */
} FitRowFit;

typedef struct
{
  FitRowFit fit;
  const FitSheetRow *row;
  const FitCell *key; /* may be NULL */
  FitKeyMatch match;
} FitRowMatch;

/* Of FitRowMatch, without those that repeat the headings. @index is for the
 * mapping's key, and must outlast them. */
GArray *fit_row_match_list (const FitMapping *mapping, const FitKeyIndex *index);
guint fit_row_match_count (const GArray *matches, FitRowFit fit);
/* Why the row is left out, as a sentence. NULL if it is not. */
char *fit_row_match_describe (const FitRowMatch *self);

G_END_DECLS
