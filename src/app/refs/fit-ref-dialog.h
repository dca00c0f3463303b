/* Asks for a classification or a document: one of the model's, or any other. */

#pragma once

#include "ifc/fit-external-ref.h"
#include "session/fit-subject.h"

G_BEGIN_DECLS

/* It takes the place of @former on the subject's terminals, or is added if that is NULL. */
void fit_ref_dialog_present (FitSubject *subject, FitRefSort sort, const FitExternalRef *former);

G_END_DECLS
