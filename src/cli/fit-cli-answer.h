/* What fitout-cli query prints, for people and as JSON. The fields of that are a contract: add to
 * them, and change none. */

#pragma once

#include "model/query/fit-query-runner.h"

G_BEGIN_DECLS

/* Columns, each with what the call named it. */
typedef struct
{
  GPtrArray *names;
  GPtrArray *columns; /* FitGridColumn */
} FitCliColumns;

typedef struct
{
  FitDocument *document;
  const FitAnswer *answer;
  const GPtrArray *terminals; /* those of the answer, in the order that JSON lists them */
  const FitCliColumns *shown;
  const FitCliColumns *summed;
  gboolean is_grouped;
  FitNotation notation;
} FitCliAnswer;

void fit_cli_answer_print (const FitCliAnswer *self);
void fit_cli_answer_print_json (const FitCliAnswer *self);

G_END_DECLS
