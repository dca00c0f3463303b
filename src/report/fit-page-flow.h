/* Fills pages from top to bottom with marks: lines of text, boxes and links, which
 * fit-report-pages.c draws later. Lengths are in points from the top left corner. */

#pragma once

#include <gio/gio.h>

#include "report/fit-report-content.h"
#include "report/fit-typesetter.h"

G_BEGIN_DECLS

#define FIT_PAGE_SIDE_MARGIN 54.0
#define FIT_PAGE_TOP_MARGIN 70.0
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
  FIT_MARK_LINK,
  FIT_MARK_PICTURE,
  FIT_MARK_HEADING, /* where one begins */
} FitMarkKind;

typedef struct
{
  FitMarkKind kind;
  float x, y, width, height;
  guint target;
  FitLine line;
  const FitReportBlock *heading;
  const FitPicture *picture;
} FitMark;

typedef struct
{
  const FitReportContent *content;
  GCancellable *cancellable;
  double width;  /* between the margins */
  double bottom; /* where the lower margin begins */
  double y;
  GArray *marks;       /* FitMark */
  GArray *page_starts; /* guint: the first mark of each page */
  gboolean is_holding;
  guint first_held;
  double held_y;
  guint trial_page; /* while trying whether something fits on it, counting from 1; otherwise 0 */
} FitPageFlow;

/* Whether it is cancelled, or what is being tried has overrun its page. */
gboolean fit_page_flow_should_stop (const FitPageFlow *self);
double fit_page_flow_get_room (const FitPageFlow *self);
/* Takes along what is held. Does nothing, and says so, if the page would be left empty. */
gboolean fit_page_flow_turn (FitPageFlow *self);
/* Turns the page unless @height still fits, and says whether it did. */
gboolean fit_page_flow_need (FitPageFlow *self, double height);
/* Space between blocks, of which the top of a page gets none. */
void fit_page_flow_skip (FitPageFlow *self, double height);
/* What is added from here to the release stays on one page, as far as a page holds it. */
void fit_page_flow_hold (FitPageFlow *self);
void fit_page_flow_release (FitPageFlow *self);

/* Of FitLine: @text in @face, stressed by its tone, with the second language smaller beneath. */
GArray *fit_page_flow_wrap (FitPageFlow *self, const FitReportText *text, FitFace face,
                            double width);
double fit_page_flow_measure_lines (const GArray *lines);

/* In these, @x counts from the margin and @y from the flow's place, which they leave as it is. */
FitMark *fit_page_flow_put (FitPageFlow *self, FitMarkKind kind, double x, double y, double width,
                            double height);
void fit_page_flow_put_box (FitPageFlow *self, double x, double y, double width, double height,
                            guint32 colour);
/* Gives the line's height. */
double fit_page_flow_put_line (FitPageFlow *self, FitMarkKind kind, const FitLine *line, double x,
                               double y, double width);

G_END_DECLS
