/* A report set on pages, for a PDF and for a printer alike. Lengths are in points. It may pass from
 * one thread to another. */

#pragma once

#include <cairo.h>
#include <gio/gio.h>

#include "base/fit-sink.h"
#include "report/fit-report-content.h"

G_BEGIN_DECLS

typedef enum
{
  FIT_PAPER_A4,
  FIT_PAPER_LETTER,
} FitPaper;

typedef struct FitReportPages FitReportPages;

/* @content must outlive it. Fails only if it is cancelled. */
FitReportPages *fit_report_pages_new (const FitReportContent *content, FitPaper paper,
                                      GCancellable *cancellable, GError **error);
void fit_report_pages_free (FitReportPages *self);

guint fit_report_pages_count (const FitReportPages *self);
/* The first is page 0. It is scaled to fit in @width and @height, margins included. */
void fit_report_pages_draw (FitReportPages *self, guint page, cairo_t *cr, double width,
                            double height);
/* With an outline, links and metadata. */
gboolean fit_report_pages_write_pdf (FitReportPages *self, const FitSink *sink,
                                     GCancellable *cancellable, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitReportPages, fit_report_pages_free)

G_END_DECLS
