/* Attaching a document to the selection, and opening one. */

#pragma once

#include "ifc/fit-external-ref.h"
#include "session/fit-session.h"

G_BEGIN_DECLS

/* @file may also be a web address. */
void fit_ref_commands_attach_file (FitSession *session, GFile *file);
/* Has the desktop open it, or says why not. Call it only when the user has clicked on it. */
void fit_ref_commands_open_document (FitSession *session, const FitExternalRef *ref);

G_END_DECLS
