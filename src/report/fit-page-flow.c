#include "report/fit-page-flow.h"

/* Lines are set with more leading than this takes from them. */
#define GIVE_OF_TEXT 0.07F
#define GIVE_OF_PICTURE 0.22F
/* What is taller is divided into bands. */
#define MAX_WHOLE_HEIGHT 270.0
#define BAND_HEIGHT 45.0

typedef struct
{
  guint first_mark;
  guint end_mark;
  guint repeats[FIT_MAX_REPEATS];
} Span;

#define MARK_AT(self, i) (&g_array_index ((self)->marks, FitMark, i))
#define SLICE_AT(self, i) (&g_array_index ((self)->slices, FitSlice, i))
#define SPAN_AT(self, i) (&g_array_index ((self)->spans, Span, i))

FitPageFlow *
fit_page_flow_new (const FitReportContent *content, double width, GCancellable *cancellable)
{
  FitPageFlow *self = g_new (FitPageFlow, 1);

  *self = (FitPageFlow){
    .content = content,
    .cancellable = cancellable,
    .typesetter = fit_typesetter_new (),
    .width = width,
    .marks = g_array_new (FALSE, FALSE, sizeof (FitMark)),
    .slices = g_array_new (FALSE, FALSE, sizeof (FitSlice)),
    .spans = g_array_new (FALSE, FALSE, sizeof (Span)),
  };
  return self;
}

void
fit_page_flow_free (FitPageFlow *self)
{
  g_array_unref (self->spans);
  g_array_unref (self->slices);
  g_array_unref (self->marks);
  fit_typesetter_free (self->typesetter);
  g_free (self);
}

static guint
find_first_uncut (const FitPageFlow *self)
{
  return self->spans->len > 0 ? SPAN_AT (self, self->spans->len - 1)->end_mark : 0;
}

static void
add_slice (FitPageFlow *self, guint end_mark, double height, FitBreak before, float give)
{
  Span span = { find_first_uncut (self), end_mark };
  FitSlice slice = {
    .space = (float) self->space,
    .height = (float) height,
    .give = give,
    .before = self->is_held ? FIT_BREAK_UNWANTED : before,
    .is_in_sheet = self->is_in_sheet,
  };

  for (guint i = 0; i < FIT_MAX_REPEATS; i++)
    {
      span.repeats[i] = self->repeats[i];
      if (self->repeats[i] != 0)
        slice.repeated += SLICE_AT (self, self->repeats[i] - 1)->height;
    }
  g_array_append_val (self->spans, span);
  g_array_append_val (self->slices, slice);
  self->space = 0;
  self->is_held = FALSE;
}

static guint
find_band (const FitMark *mark, guint n_bands)
{
  return MIN ((guint) (mark->y / BAND_HEIGHT), n_bands - 1);
}

static int
compare_bands (gconstpointer a, gconstpointer b, gpointer n_bands)
{
  return (int) find_band (a, GPOINTER_TO_UINT (n_bands)) -
         (int) find_band (b, GPOINTER_TO_UINT (n_bands));
}

/* A line goes with the band in which it begins, since those of several cells are not level. */
static void
add_bands (FitPageFlow *self, double height, FitBreak before)
{
  guint n_bands = (guint) (height / BAND_HEIGHT);
  guint at = find_first_uncut (self);

  g_qsort_with_data (MARK_AT (self, at), (int) (self->marks->len - at), sizeof (FitMark),
                     compare_bands, GUINT_TO_POINTER (n_bands));
  for (guint band = 0; band < n_bands; band++)
    {
      double top = band * BAND_HEIGHT;
      double band_height = band + 1 < n_bands ? BAND_HEIGHT : height - top;

      for (; at < self->marks->len && find_band (MARK_AT (self, at), n_bands) == band; at++)
        {
          FitMark *mark = MARK_AT (self, at);

          mark->y -= (float) top;
          if (mark->kind == FIT_MARK_BOX || mark->kind == FIT_MARK_LINK)
            mark->height = MIN (mark->height, (float) band_height - mark->y);
        }
      add_slice (self, at, band_height, band == 0 ? before : FIT_BREAK_POOR, GIVE_OF_TEXT);
    }
}

guint
fit_page_flow_cut (FitPageFlow *self, double height, FitBreak before)
{
  if (height > MAX_WHOLE_HEIGHT)
    add_bands (self, height, before);
  else
    add_slice (self, self->marks->len, height, before, GIVE_OF_TEXT);
  return self->slices->len;
}

void
fit_page_flow_cut_picture (FitPageFlow *self, double height)
{
  add_slice (self, self->marks->len, height, FIT_BREAK_FREE, GIVE_OF_PICTURE);
}

/* Gives the height that it takes. */
static float
place_slice (const FitPageFlow *self, guint index, float top, float scale, GArray *marks)
{
  const Span *span = SPAN_AT (self, index);

  for (guint i = span->first_mark; i < span->end_mark; i++)
    {
      FitMark mark = *MARK_AT (self, i);

      mark.y = top + mark.y * scale;
      mark.height *= scale;
      g_array_append_val (marks, mark);
    }
  return SLICE_AT (self, index)->height * scale;
}

void
fit_page_flow_deal (const FitPageFlow *self, double page_height, GArray *marks, GArray *page_starts)
{
  g_autoptr (GArray) pages =
      fit_page_breaks_choose ((const FitSlice *) self->slices->data, self->slices->len,
                              page_height - FIT_PAGE_TOP_MARGIN - FIT_PAGE_BOTTOM_MARGIN);

  for (guint i = 0; i < pages->len; i++)
    {
      const FitPageBreak *page = &g_array_index (pages, FitPageBreak, i);
      guint end = i + 1 < pages->len ? page[1].first : self->slices->len;
      float y = FIT_PAGE_TOP_MARGIN;

      g_array_append_val (page_starts, marks->len);
      for (guint j = 0; j < FIT_MAX_REPEATS && page->first < end; j++)
        if (SPAN_AT (self, page->first)->repeats[j] != 0)
          y += place_slice (self, SPAN_AT (self, page->first)->repeats[j] - 1, y, 1, marks);
      for (guint j = page->first; j < end; j++)
        {
          float scale = 1 - page->tightness * SLICE_AT (self, j)->give;

          if (j > page->first)
            y += SLICE_AT (self, j)->space * scale;
          y += place_slice (self, j, y, scale, marks);
        }
    }
  g_array_append_val (page_starts, marks->len);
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
  if (text->address != NULL)
    face.colour = FIT_INK_ACCENT;
  face.is_bold |= text->tone > FIT_TONE_QUIET;
  fit_typesetter_wrap (self->typesetter, text->first, &face, self->content->language, width, lines);
  if (text->second != NULL)
    fit_typesetter_wrap (self->typesetter, text->second, &second, self->content->second_language,
                         width, lines);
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
  FitMark mark = { kind, (float) (FIT_PAGE_SIDE_MARGIN + x), (float) y, (float) width,
                   (float) height };

  g_array_append_val (self->marks, mark);
  return MARK_AT (self, self->marks->len - 1);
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
