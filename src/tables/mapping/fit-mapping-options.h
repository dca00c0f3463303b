/* A mapping as options of the command line. */

#pragma once

#include "tables/mapping/fit-mapper.h"

G_BEGIN_DECLS

/* Each is NULL if it was not given. */
typedef struct
{
  const char *sheet;
  const char *key;       /* HEADING=NAME */
  const GPtrArray *maps; /* HEADING=NAME, HEADING=NAME[UNIT], or HEADING= to leave it out */
  const char *decimal;   /* point or comma */
  const char *dates;     /* dmy or mdy */
} FitMappingOptions;

/* For one of the FitSheet @sheets. Columns that no option names are guessed by their headings. No
 * remembered mapping counts, so that a script gives the same on every machine. Fails without a key,
 * unless a column has GlobalIds, and then proposes options. */
FitMapping *fit_mapping_options_read (const FitMappingOptions *self, FitMapper *mapper,
                                      FitDocument *document, const GPtrArray *sheets,
                                      GError **error);
/* Only --decimal and --dates. */
gboolean fit_mapping_options_read_notation (const FitMappingOptions *self, FitNotation *notation,
                                            GError **error);

G_END_DECLS
