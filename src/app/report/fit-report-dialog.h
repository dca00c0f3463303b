/* Asks what a report should be like. The session keeps the answers, for its next report and for
 * printing. */

#pragma once

#include "session/fit-session.h"

G_BEGIN_DECLS

/* Calls @accepted unless it is cancelled. */
void fit_report_dialog_present (FitSession *session, void (*accepted) (FitSession *session));

G_END_DECLS
