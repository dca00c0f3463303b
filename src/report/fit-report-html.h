/* A report as one HTML file, with no script and nothing to load. */

#pragma once

#include <gio/gio.h>

#include "base/fit-sink.h"
#include "report/fit-report-content.h"

G_BEGIN_DECLS

gboolean fit_report_html_write (const FitReportContent *content, const FitSink *sink,
                                GCancellable *cancellable, GError **error);

G_END_DECLS
