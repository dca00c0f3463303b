/* Writes a model's terminals as a COBie 2.4 workbook. docs/cobie.md describes it. */

#pragma once

#include "tables/cobie/fit-cobie-gaps.h"

G_BEGIN_DECLS

/* Each may be NULL. */
typedef struct
{
  char *model_path;
  GStrv links;  /* the paths of the models that the document is linked with */
  char *author; /* the e-mail address for rows whose owner history has none */
} FitCobieOptions;

/* Refuses an author that is no e-mail address. NULL passes. */
gboolean fit_cobie_export_check_author (const char *author, GError **error);
/* What a workbook would lack. NULL if cancelled. */
FitCobieGaps *fit_cobie_export_survey (FitDocument *document, const FitCobieOptions *options,
                                       GCancellable *cancellable, GError **error);
/* All or nothing, and gives what it lacks. The error's message does not name the file. */
FitCobieGaps *fit_cobie_export_write (FitDocument *document, const FitCobieOptions *options,
                                      const char *path, GCancellable *cancellable, GError **error);

G_END_DECLS
