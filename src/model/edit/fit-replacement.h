/* Puts new units in the place of installed terminals: they get a type and a date, and lose what
 * belonged to the old ones, which data/replaced.tsv lists. Their shapes stay. */

#pragma once

#include "model/form/fit-form.h"

G_BEGIN_DECLS

/* A field in which some of the terminals have a value that goes with the old unit. */
typedef struct
{
  FitField *field; /* of the first of them */
  guint count;
} FitLeftover;

/* Fails unless each FitTerminal of @terminals is an occurrence, and there is one. */
gboolean fit_replacement_check (const GPtrArray *terminals, GError **error);
/* Of FitLeftover, for giving @terminals @type, which is NULL for one that is yet to be made. NULL
 * if it is cancelled. */
GPtrArray *fit_replacement_list_leftovers (FitDocument *document, const GPtrArray *terminals,
                                           const FitTerminal *type, GCancellable *cancellable,
                                           GError **error);
/* As one step. @date is as 2026-03-31. The fields with the NULL-terminated keys @kept are not
 * cleared. Those that have @type already keep their data on the product. */
gboolean fit_replacement_apply (FitDocument *document, const GPtrArray *terminals,
                                FitTerminal *type, const char *date, const char *const *kept,
                                GCancellable *cancellable, GError **error);
/* "Replaced 3 terminals with “WC 540”" */
char *fit_replacement_describe_done (guint count, const FitTerminal *type);

G_END_DECLS
