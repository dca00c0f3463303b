/* Asks what a report should be like. The answers are kept for the next report and for
 * printing. */

#pragma once

#include "session/fit-session.h"

G_BEGIN_DECLS

typedef void (*FitReportFunc) (FitSession *session);

/* Calls @save or @print, unless it is cancelled. */
void fit_report_dialog_present (FitSession *session, FitReportFunc save, FitReportFunc print);

G_END_DECLS
