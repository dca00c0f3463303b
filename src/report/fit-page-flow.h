/* Gathers a report's marks (lines of text, boxes and links) in slices, one beneath the other, and
 * then deals those out to pages, which fit-report-pages.c draws. Lengths are in points. */

#pragma once

#include <gio/gio.h>

#include "report/fit-page-breaks.h"
#include "report/fit-report-content.h"
#include "report/fit-typesetter.h"

G_BEGIN_DECLS

#define FIT_PAGE_SIDE_MARGIN 54.0
#define FIT_PAGE_TOP_MARGIN 62.0
#define FIT_PAGE_BOTTOM_MARGIN 62.0

#define FIT_INK 0x1d2530
#define FIT_INK_QUIET 0x5b6573
#define FIT_INK_ACCENT 0x1a4f8b
#define FIT_INK_RULE 0xd3d9e0
#define FIT_INK_PANEL 0xf0f3f7

typedef enum
{
  FIT_MARK_LINE,
  FIT_MARK_LINE_AT_END, /* against the right edge of its place */
  FIT_MARK_PAGE_NUMBER, /* likewise: that of its target, in its line's face */
  FIT_MARK_BOX,         /* in the colour of its line's face */
  FIT_MARK_LINK,        /* to its target */
  FIT_MARK_WEB_LINK,    /* to the text of its line */
  FIT_MARK_PICTURE,
  FIT_MARK_HEADING, /* where one begins */
} FitMarkKind;

typedef struct
{
  FitMarkKind kind;
  float x, y, width, height; /* from the top left corner of its page */
  guint target;
  FitLine line;
  const FitReportBlock *heading;
  const FitPicture *picture;
} FitMark;

#define FIT_MAX_REPEATS 2

typedef struct
{
  const FitReportContent *content;
  GCancellable *cancellable;
  FitTypesetter *typesetter;
  double width; /* between the margins */

  /* These concern the next slice. */
  double space;
  gboolean is_held;               /* it stays with the one before */
  gboolean is_in_sheet;           /* see FitSlice */
  guint repeats[FIT_MAX_REPEATS]; /* slices to set above it if it opens a page; 0 for none */

  GArray *marks;  /* FitMark, whose y counts from the top of its slice */
  GArray *slices; /* FitSlice */
  GArray *spans;  /* the marks and repeats of each */
} FitPageFlow;

FitPageFlow *fit_page_flow_new (const FitReportContent *content, double width,
                                GCancellable *cancellable);
void fit_page_flow_free (FitPageFlow *self);
/* Makes a slice of the marks put since the last, and gives its number, which is never 0. A page can
 * still end amid one that is very tall. */
guint fit_page_flow_cut (FitPageFlow *self, double height, FitBreak before);
/* The same for a picture alone, which may shrink. */
void fit_page_flow_cut_picture (FitPageFlow *self, double height);
/* Appends FitMark to @marks, and to @page_starts the guint of each page's first, and one more. */
void fit_page_flow_deal (const FitPageFlow *self, double page_height, GArray *marks,
                         GArray *page_starts);

/* Of FitLine: @text in @face, stressed by its tone, with the second language smaller beneath. */
GArray *fit_page_flow_wrap (FitPageFlow *self, const FitReportText *text, FitFace face,
                            double width);
double fit_page_flow_measure_lines (const GArray *lines);

/* In these, @x counts from the margin and @y from the top of the slice. */
FitMark *fit_page_flow_put (FitPageFlow *self, FitMarkKind kind, double x, double y, double width,
                            double height);
void fit_page_flow_put_box (FitPageFlow *self, double x, double y, double width, double height,
                            guint32 colour);
/* Gives the line's height. */
double fit_page_flow_put_line (FitPageFlow *self, FitMarkKind kind, const FitLine *line, double x,
                               double y, double width);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitPageFlow, fit_page_flow_free)

G_END_DECLS
