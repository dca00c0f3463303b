#include "report/fit-report-pages.h"

#include <cairo-pdf.h>

#include "base/fit-error.h"
#include "base/fit-progress.h"
#include "base/fit-text.h"
#include "report/fit-report-layout.h"

#define MAX_TITLE_CHARS 120

static const FitFace margin_face = { 7.5F, FIT_INK_QUIET };

struct FitReportPages
{
  const FitReportContent *content;
  double width;
  double height;
  GArray *marks;
  GArray *page_starts; /* with one more, for the end of the last page */
  GPtrArray
      *running_heads; /* of each page: the FitReportBlock of the heading that it begins under */
  GHashTable *anchor_pages; /* from an anchor to its page's number */
};

static const FitMark *
list_marks (const FitReportPages *self, guint page, const FitMark **end)
{
  const FitMark *marks = (const FitMark *) self->marks->data;

  *end = marks + g_array_index (self->page_starts, guint, page + 1);
  return marks + g_array_index (self->page_starts, guint, page);
}

static void
index_headings (FitReportPages *self)
{
  const FitReportBlock *chapter = NULL;
  const FitReportBlock *current = NULL;

  for (guint page = 0; page < fit_report_pages_count (self); page++)
    {
      const FitMark *end;
      const FitMark *first = list_marks (self, page, &end);
      gboolean begins_anew = first < end && first->kind == FIT_MARK_HEADING &&
                             first->heading->level != FIT_REPORT_LEVEL_TOPIC;

      /* Several sheets share a page, so only one that runs on is named. */
      if (begins_anew)
        current = first->heading->level == FIT_REPORT_LEVEL_SHEET ? chapter : first->heading;
      g_ptr_array_add (self->running_heads, (gpointer) current);
      for (const FitMark *mark = first; mark < end; mark++)
        {
          if (mark->kind != FIT_MARK_HEADING)
            continue;
          if (mark->heading->level != FIT_REPORT_LEVEL_TOPIC)
            current = mark->heading;
          if (mark->heading->level == FIT_REPORT_LEVEL_CHAPTER)
            chapter = mark->heading;
          g_hash_table_insert (self->anchor_pages, GUINT_TO_POINTER (mark->heading->anchor),
                               GUINT_TO_POINTER (page + 1));
        }
    }
}

FitReportPages *
fit_report_pages_new (const FitReportContent *content, FitPaper paper, GCancellable *cancellable,
                      GError **error)
{
  g_autoptr (FitReportPages) self = g_new (FitReportPages, 1);
  g_autoptr (FitPageFlow) flow = NULL;

  *self = (FitReportPages){
    .content = content,
    .width = paper == FIT_PAPER_LETTER ? 612 : 595.276,
    .height = paper == FIT_PAPER_LETTER ? 792 : 841.89,
    .marks = g_array_new (FALSE, FALSE, sizeof (FitMark)),
    .page_starts = g_array_new (FALSE, TRUE, sizeof (guint)),
    .running_heads = g_ptr_array_new (),
    .anchor_pages = g_hash_table_new (NULL, NULL),
  };
  flow = fit_page_flow_new (content, self->width - 2 * FIT_PAGE_SIDE_MARGIN, cancellable);
  if (!fit_report_layout_run (flow, error))
    return NULL;
  fit_page_flow_deal (flow, self->height, self->marks, self->page_starts);
  index_headings (self);
  return g_steal_pointer (&self);
}

void
fit_report_pages_free (FitReportPages *self)
{
  g_hash_table_unref (self->anchor_pages);
  g_ptr_array_unref (self->running_heads);
  g_array_unref (self->page_starts);
  g_array_unref (self->marks);
  g_free (self);
}

guint
fit_report_pages_count (const FitReportPages *self)
{
  return self->page_starts->len - 1;
}

typedef struct
{
  cairo_t *cr;
  FitTypesetter *typesetter;
} Canvas;

static void
draw_line (const Canvas *canvas, const FitMark *mark)
{
  cairo_t *cr = canvas->cr;
  double indent = mark->kind == FIT_MARK_LINE
                      ? 0
                      : mark->width - fit_typesetter_measure (canvas->typesetter, &mark->line);

  fit_palette_use_colour (cr, mark->line.face.colour, 1);
  cairo_move_to (cr, mark->x + indent, mark->y + fit_line_get_ascent (&mark->line));
  fit_typesetter_draw (canvas->typesetter, cr, &mark->line);
  cairo_new_path (cr);
}

/* On one line, cut if it is wider than @place. */
static void
draw_short_text (FitReportPages *self, const Canvas *canvas, FitMark place, const char *text,
                 const FitFace *face)
{
  g_autoptr (GString) shown = g_string_new (text);
  glong n_chars = g_utf8_strlen (text, -1);

  place.line = (FitLine){ text, shown->len, *face, self->content->language };
  while (n_chars > 0 && fit_typesetter_measure (canvas->typesetter, &place.line) > place.width)
    {
      n_chars = n_chars * 9 / 10;
      g_string_truncate (shown, g_utf8_offset_to_pointer (text, n_chars) - text);
      place.line.text = g_string_append (shown, "…")->str;
      place.line.length = shown->len;
    }
  draw_line (canvas, &place);
}

/* Both languages on one short line. @second may be NULL. */
static char *
make_title (const char *first, const char *between, const char *second)
{
  g_autofree char *whole = g_strjoin (between, first, second, NULL);
  g_autofree char *start = g_utf8_strlen (whole, -1) > MAX_TITLE_CHARS
                               ? g_utf8_substring (whole, 0, MAX_TITLE_CHARS)
                               : NULL;
  g_autofree char *cut = start != NULL ? g_strconcat (start, "…", NULL) : NULL;

  return fit_text_printable (cut != NULL ? cut : whole);
}

static char *
make_title_of (const FitReportBlock *heading)
{
  const FitReportText *text = fit_report_block_get_text (heading, 0);

  return make_title (text->first, " / ", text->second);
}

static void
draw_margin (FitReportPages *self, const Canvas *canvas, float y, const char *start,
             const char *end)
{
  float half = (float) (self->width / 2 - FIT_PAGE_SIDE_MARGIN - 8);

  draw_short_text (self, canvas, (FitMark){ FIT_MARK_LINE, FIT_PAGE_SIDE_MARGIN, y, half }, start,
                   &margin_face);
  draw_short_text (self, canvas,
                   (FitMark){ FIT_MARK_LINE_AT_END, (float) self->width / 2 + 8, y, half }, end,
                   &margin_face);
}

static void
draw_margins (FitReportPages *self, const Canvas *canvas, guint page)
{
  const FitReportBlock *heading = self->running_heads->pdata[page];
  g_autofree char *subject = make_title (self->content->subject, "", NULL);
  g_autofree char *origin = g_strconcat ("Fitout · ", self->content->date, NULL);
  g_autofree char *number = g_strdup_printf ("%u / %u", page + 1, fit_report_pages_count (self));

  if (page > 0 && heading != NULL)
    {
      g_autofree char *title = make_title_of (heading);

      draw_margin (self, canvas, 32, subject, title);
    }
  draw_margin (self, canvas, (float) self->height - 44, origin, number);
}

/* Counting from 1; 0 if no page has it. */
static guint
find_page (const FitReportPages *self, guint anchor)
{
  return GPOINTER_TO_UINT (g_hash_table_lookup (self->anchor_pages, GUINT_TO_POINTER (anchor)));
}

static void
draw_mark (FitReportPages *self, const Canvas *canvas, const FitMark *mark)
{
  cairo_t *cr = canvas->cr;

  if (mark->kind == FIT_MARK_LINE || mark->kind == FIT_MARK_LINE_AT_END)
    draw_line (canvas, mark);
  else if (mark->kind == FIT_MARK_BOX)
    {
      fit_palette_use_colour (cr, mark->line.face.colour, 1);
      cairo_rectangle (cr, mark->x, mark->y, mark->width, mark->height);
      cairo_fill (cr);
    }
  else if (mark->kind == FIT_MARK_PICTURE)
    {
      double scale = mark->height / mark->picture->height;

      cairo_save (cr);
      cairo_translate (cr, mark->x + mark->width * (1 - scale) / 2, mark->y);
      cairo_scale (cr, scale, scale);
      fit_picture_draw (mark->picture, cr);
      cairo_restore (cr);
    }
  else if (mark->kind == FIT_MARK_PAGE_NUMBER && find_page (self, mark->target) > 0)
    {
      g_autofree char *number = g_strdup_printf ("%u", find_page (self, mark->target));

      draw_short_text (self, canvas, *mark, number, &mark->line.face);
    }
}

static void
draw_page (FitReportPages *self, const Canvas *canvas, guint page)
{
  const FitMark *end;

  for (const FitMark *mark = list_marks (self, page, &end); mark < end; mark++)
    draw_mark (self, canvas, mark);
  draw_margins (self, canvas, page);
}

void
fit_report_pages_draw (FitReportPages *self, guint page, cairo_t *cr, double width, double height)
{
  double scale = MIN (width / self->width, height / self->height);
  g_autoptr (FitTypesetter) typesetter = fit_typesetter_new ();

  g_return_if_fail (page < fit_report_pages_count (self));

  cairo_save (cr);
  cairo_translate (cr, (width - scale * self->width) / 2, 0);
  cairo_scale (cr, scale, scale);
  draw_page (self, &(Canvas){ cr, typesetter }, page);
  cairo_restore (cr);
}

typedef struct
{
  const FitSink *sink;
  GError *error;
  cairo_surface_t *surface;
  cairo_t *cr;
  FitTypesetter *typesetter;
  int chapter; /* in the outline */
} Pdf;

static cairo_status_t
write_bytes (void *data, const unsigned char *bytes, unsigned int length)
{
  Pdf *pdf = data;

  /* Cairo is not told of a failure, after which it would not release all that it holds. */
  if (pdf->error == NULL)
    fit_sink_write (pdf->sink, bytes, length, &pdf->error);
  return CAIRO_STATUS_SUCCESS;
}

/* Cairo's attributes take whole numbers here, which read the same in every locale. */
static void G_GNUC_PRINTF (3, 4) add_tag (Pdf *pdf, const char *tag, const char *format, ...)
{
  g_autofree char *attributes = NULL;
  va_list arguments;

  va_start (arguments, format);
  attributes = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  cairo_tag_begin (pdf->cr, tag, attributes);
  cairo_tag_end (pdf->cr, tag);
}

static void
add_heading (Pdf *pdf, const FitMark *mark, guint page)
{
  const FitReportBlock *heading = mark->heading;
  g_autofree char *title = make_title_of (heading);
  g_autofree char *place = g_strdup_printf ("page=%u pos=[0 %d]", page + 1, (int) mark->y - 12);

  if (heading->anchor != 0)
    add_tag (pdf, CAIRO_TAG_DEST, "name='h%u' x=0 y=%d", heading->anchor, (int) mark->y - 12);
  if (heading->level == FIT_REPORT_LEVEL_CHAPTER)
    pdf->chapter =
        cairo_pdf_surface_add_outline (pdf->surface, CAIRO_PDF_OUTLINE_ROOT, title, place, 0);
  else if (heading->level == FIT_REPORT_LEVEL_SHEET)
    cairo_pdf_surface_add_outline (pdf->surface, pdf->chapter, title, place, 0);
}

static void
add_page (FitReportPages *self, Pdf *pdf, guint page)
{
  const FitMark *end;

  draw_page (self, &(Canvas){ pdf->cr, pdf->typesetter }, page);
  for (const FitMark *mark = list_marks (self, page, &end); mark < end; mark++)
    if (mark->kind == FIT_MARK_HEADING)
      add_heading (pdf, mark, page);
    else if (mark->kind == FIT_MARK_LINK && find_page (self, mark->target) > 0)
      add_tag (pdf, CAIRO_TAG_LINK, "dest='h%u' rect=[%d %d %d %d]", mark->target, (int) mark->x,
               (int) mark->y, (int) mark->width, (int) mark->height);
    else if (mark->kind == FIT_MARK_WEB_LINK)
      add_tag (pdf, CAIRO_TAG_LINK, "uri='%s' rect=[%d %d %d %d]", mark->line.text, (int) mark->x,
               (int) mark->y, (int) mark->width, (int) mark->height);
  cairo_show_page (pdf->cr);
}

static void
add_metadata (const FitReportContent *content, cairo_surface_t *surface)
{
  g_autofree char *title = make_title (content->title, " – ", content->subject);

  cairo_pdf_surface_set_metadata (surface, CAIRO_PDF_METADATA_TITLE, title);
  cairo_pdf_surface_set_metadata (surface, CAIRO_PDF_METADATA_CREATOR, "Fitout " FIT_VERSION);
  if (content->author != NULL)
    cairo_pdf_surface_set_metadata (surface, CAIRO_PDF_METADATA_AUTHOR, content->author);
}

gboolean
fit_report_pages_write_pdf (FitReportPages *self, const FitSink *sink, GCancellable *cancellable,
                            GError **error)
{
  guint n_pages = fit_report_pages_count (self);
  g_autoptr (FitTypesetter) typesetter = fit_typesetter_new ();
  Pdf pdf = { sink, .typesetter = typesetter, .chapter = CAIRO_PDF_OUTLINE_ROOT };
  cairo_status_t status;

  pdf.surface = cairo_pdf_surface_create_for_stream (write_bytes, &pdf, self->width, self->height);
  pdf.cr = cairo_create (pdf.surface);
  add_metadata (self->content, pdf.surface);
  for (guint page = 0; page < n_pages && pdf.error == NULL; page++)
    if (fit_progress_report (cancellable, page, n_pages, &pdf.error))
      add_page (self, &pdf, page);
  status = cairo_status (pdf.cr);
  cairo_destroy (pdf.cr);
  cairo_surface_finish (pdf.surface);
  if (status == CAIRO_STATUS_SUCCESS)
    status = cairo_surface_status (pdf.surface);
  cairo_surface_destroy (pdf.surface);

  if (pdf.error != NULL)
    {
      g_propagate_error (error, pdf.error);
      return FALSE;
    }
  return status == CAIRO_STATUS_SUCCESS ||
         fit_fail (error, FIT_ERROR_WRITE, _ ("The pages could not be drawn (%s)."),
                   cairo_status_to_string (status));
}
