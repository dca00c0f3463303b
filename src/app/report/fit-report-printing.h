/* Sends a report's pages to a printer, through the desktop's dialog. */

#pragma once

#include "report/fit-report-pages.h"
#include "session/fit-session.h"

G_BEGIN_DECLS

/* What suits the paper that is usual here. */
FitPaper fit_report_printing_get_paper (void);
/* Takes @content and @pages. @name is that of the job, and of a file that it is printed to. */
void fit_report_printing_run (FitSession *session, const char *name, FitReportContent *content,
                              FitReportPages *pages);

G_END_DECLS
