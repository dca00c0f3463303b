#include "report/fit-page-flow.h"

gboolean
fit_page_flow_should_stop (const FitPageFlow *self)
{
  return g_cancellable_is_cancelled (self->cancellable) ||
         (self->trial_page != 0 && self->page_starts->len > self->trial_page);
}

double
fit_page_flow_get_room (const FitPageFlow *self)
{
  return self->bottom - self->y;
}

gboolean
fit_page_flow_turn (FitPageFlow *self)
{
  gboolean carries = self->is_holding && self->held_y > FIT_PAGE_TOP_MARGIN;
  guint first = carries ? self->first_held : self->marks->len;
  double shift = (carries ? self->held_y : self->y) - FIT_PAGE_TOP_MARGIN;

  if (shift <= 0)
    return FALSE;
  for (guint i = first; i < self->marks->len; i++)
    g_array_index (self->marks, FitMark, i).y -= (float) shift;
  g_array_append_val (self->page_starts, first);
  self->y = carries ? self->y - shift : FIT_PAGE_TOP_MARGIN;
  self->first_held = first;
  self->held_y = FIT_PAGE_TOP_MARGIN;
  return TRUE;
}

gboolean
fit_page_flow_need (FitPageFlow *self, double height)
{
  gboolean has_turned = FALSE;

  /* A second turn leaves behind what was carried, if that fills the page. */
  while (height > fit_page_flow_get_room (self) && fit_page_flow_turn (self))
    has_turned = TRUE;
  return has_turned;
}

void
fit_page_flow_skip (FitPageFlow *self, double height)
{
  if (self->y > FIT_PAGE_TOP_MARGIN)
    self->y += height;
}

void
fit_page_flow_hold (FitPageFlow *self)
{
  if (self->is_holding)
    return;
  self->is_holding = TRUE;
  self->first_held = self->marks->len;
  self->held_y = self->y;
}

void
fit_page_flow_release (FitPageFlow *self)
{
  self->is_holding = FALSE;
}

GArray *
fit_page_flow_wrap (FitPageFlow *self, const FitReportText *text, FitFace face, double width)
{
  static const guint32 colours[] = {
    [FIT_TONE_QUIET] = FIT_INK_QUIET,
    [FIT_TONE_GOOD] = 0x1b6b3a,
    [FIT_TONE_WARNING] = 0x8f5400,
    [FIT_TONE_BAD] = 0xb3202c,
  };
  GArray *lines = g_array_new (FALSE, FALSE, sizeof (FitLine));
  /* The larger the type, the more the second language steps back. */
  FitFace second = { MAX (face.size * 0.7F, MIN (face.size * 0.92F, 9)), FIT_INK_QUIET };

  if (text->tone != FIT_TONE_PLAIN)
    face.colour = colours[text->tone];
  face.is_bold |= text->tone > FIT_TONE_QUIET;
  fit_typesetter_wrap (text->first, &face, self->content->language, width, lines);
  if (text->second != NULL)
    fit_typesetter_wrap (text->second, &second, self->content->second_language, width, lines);
  return lines;
}

double
fit_page_flow_measure_lines (const GArray *lines)
{
  double height = 0;

  for (guint i = 0; i < lines->len; i++)
    height += fit_line_get_height (&g_array_index (lines, FitLine, i));
  return height;
}

FitMark *
fit_page_flow_put (FitPageFlow *self, FitMarkKind kind, double x, double y, double width,
                   double height)
{
  FitMark mark = { kind, (float) (FIT_PAGE_SIDE_MARGIN + x), (float) (self->y + y), (float) width,
                   (float) height };

  g_array_append_val (self->marks, mark);
  return &g_array_index (self->marks, FitMark, self->marks->len - 1);
}

void
fit_page_flow_put_box (FitPageFlow *self, double x, double y, double width, double height,
                       guint32 colour)
{
  fit_page_flow_put (self, FIT_MARK_BOX, x, y, width, height)->line.face.colour = colour;
}

double
fit_page_flow_put_line (FitPageFlow *self, FitMarkKind kind, const FitLine *line, double x,
                        double y, double width)
{
  fit_page_flow_put (self, kind, x, y, width, fit_line_get_height (line))->line = *line;
  return fit_line_get_height (line);
}
