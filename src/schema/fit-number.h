/* Numbers as people write them, with a decimal point or comma and perhaps grouped digits. */

#pragma once

#include "schema/fit-value-notation.h"

G_BEGIN_DECLS

typedef enum
{
  FIT_NUMBER_READ,
  FIT_NUMBER_MISSING,
  FIT_NUMBER_AMBIGUOUS, /* 1,234 where the notation does not say what the comma is */
  FIT_NUMBER_DOUBTFUL,  /* a script's 1.234, read with decimals, in a language that may group so */
} FitNumberStatus;

/* Whether 1,234 can only be in the thousands to those who write @language. */
gboolean fit_number_comma_always_groups (const FitLanguage *language);

/* Reads the number that narrow text (see fit_text_narrow()) starts with. @rest is what follows it.
 * @notation may be NULL, to take a lone separator as the decimal one. */
FitNumberStatus fit_number_read (const char *text, const FitNotation *notation, double *number,
                                 const char **rest);
/* The shortest text that reads back as @number, without grouping. */
char *fit_number_format (double number, const FitNotation *notation);

G_END_DECLS
