/* Asks what a report should be like. A window keeps the answers, for its next report and for
 * printing. */

#pragma once

#include "app/window/fit-window.h"
#include "report/fit-report.h"

G_BEGIN_DECLS

typedef struct
{
  FitReportFormat format;
  FitReportOptions options; /* only languages, paper, version and parts */
} FitReportChoices;

/* The last ones; at first, and once the window's languages change, those languages. */
FitReportChoices *fit_report_choices_of_window (FitWindow *window);
/* Calls @accepted unless it is cancelled. */
void fit_report_dialog_present (FitWindow *window, void (*accepted) (FitWindow *window));

G_END_DECLS
