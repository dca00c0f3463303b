/* The findings of a model as BCF: a topic for each terminal with errors or warnings. A terminal's
 * topic has the same GUID in every report, so other tools update it rather than add another. */

#pragma once

#include "base/fit-i18n.h"
#include "model/document/fit-document.h"
#include "review/bcf/fit-bcf-version.h"

G_BEGIN_DECLS

typedef struct
{
  FitBcfVersion version;
  const FitLanguage *language; /* NULL for the current one */
  const FitLanguage *second;   /* may be NULL */
  const char *author;          /* NULL or blank for the account's name */
  /* What the file must still be, lest a comment that was saved meanwhile be lost. May be NULL. */
  const FitFileStamp *replaced;
} FitFindingsBcfOptions;

/* Writes all or nothing, in any thread. @n_topics may be NULL. The error does not name the file. */
gboolean fit_findings_bcf_write (FitDocument *document, const char *path,
                                 const FitFindingsBcfOptions *options, guint *n_topics,
                                 GCancellable *cancellable, GError **error);

G_END_DECLS
