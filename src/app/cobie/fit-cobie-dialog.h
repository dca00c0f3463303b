/* Says what a COBie workbook would lack, with a way to each field, before it is exported. */

#pragma once

#include "session/fit-session.h"
#include "tables/cobie/fit-cobie-gaps.h"

G_BEGIN_DECLS

/* The setting that keeps the user's e-mail address. */
#define FIT_COBIE_AUTHOR_KEY "author-email"

/* Takes @gaps. @accepted is called if the user chooses to export. */
void fit_cobie_dialog_present (FitSession *session, FitCobieGaps *gaps,
                               void (*accepted) (FitSession *session));

G_END_DECLS
