/* Sends a report's pages to a printer, through the desktop's dialog. */

#pragma once

#include "app/window/fit-window-commands.h"
#include "report/fit-report-pages.h"

G_BEGIN_DECLS

/* What suits the paper that is usual here. */
FitPaper fit_report_get_printer_paper (void);
/* Takes @content and @pages. @name is that of the job, and of a file that it is printed to. */
void fit_report_print (FitWindow *window, const char *name, FitReportContent *content,
                       FitReportPages *pages);

G_END_DECLS
