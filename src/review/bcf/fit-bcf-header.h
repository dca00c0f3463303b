/* What a topic's header says of the model, by which other tools find the file to show it in. */

#pragma once

#include "model/document/fit-document.h"
#include "review/bcf/fit-markup.h"

G_BEGIN_DECLS

/* Each member may be NULL. */
typedef struct
{
  char *project; /* its GlobalId */
  char *date;    /* as XML Schema writes it */
} FitBcfModel;

FitBcfModel fit_bcf_model_read (FitDocument *document);
void fit_bcf_model_clear (FitBcfModel *self);

/* Lists the model in a header that lists no file, or completes the entry that has only its name.
 * @self and @file_name may be NULL. */
void fit_bcf_model_describe (const FitBcfModel *self, const char *file_name, xmlDoc *markup,
                             FitBcfVersion version);

G_END_DECLS
