/* The things that a picture can be of. */

#include "geometry/drawing/fit-picture.h"

#include <string.h>

#define CHART_TEXT_SIZE 8
#define MARGIN 24.0
#define TITLE_SIZE 17.0
#define CAPTION_SIZE 11.0

static FitPen
make_pen (cairo_t *cr, double text_size)
{
  return (FitPen){ cr, fit_palette_get (FALSE, FALSE), text_size };
}

typedef struct
{
  const guchar *at;
  gsize left;
} Source;

static cairo_status_t
read_bytes (void *data, unsigned char *bytes, unsigned int length)
{
  Source *source = data;

  if (length > source->left)
    return CAIRO_STATUS_READ_ERROR;
  memcpy (bytes, source->at, length);
  source->at += length;
  source->left -= length;
  return CAIRO_STATUS_SUCCESS;
}

static void
draw_pixels (const FitPicture *self, cairo_t *cr)
{
  Source source = { g_bytes_get_data (self->png, NULL), g_bytes_get_size (self->png) };
  g_autoptr (cairo_surface_t) surface =
      cairo_image_surface_create_from_png_stream (read_bytes, &source);
  double scale = self->width / MAX (cairo_image_surface_get_width (surface), 1);

  cairo_scale (cr, scale, scale);
  cairo_set_source_surface (cr, surface, 0, 0);
  cairo_paint (cr);
}

static void
draw_icon (const FitPicture *self, cairo_t *cr)
{
  double size = 0.7 * fmin (self->width, self->height);

  fit_palette_use_colour (cr, fit_palette_get (FALSE, FALSE)->wall, 1);
  fit_kind_icon_draw (self->data, cr, (self->width - size) / 2, (self->height - size) / 2, size);
}

FitPicture *
fit_picture_of_terminal (const FitFigure *figure, const FitKindIcon *icon, double width,
                         double height, double detail)
{
  /* Packed, since a report may hold thousands. */
  g_autoptr (cairo_surface_t) surface =
      figure != NULL ? fit_figure_render (figure, fit_figure_get_best_eye (figure),
                                          (int) (width * detail), (int) (height * detail))
                     : NULL;
  GBytes *png = surface != NULL ? fit_picture_encode_surface (surface) : NULL;

  return fit_picture_new ((FitPicture){ width, height, .png = png,
                                        .draw = png != NULL ? draw_pixels : draw_icon,
                                        .data = (gpointer) icon });
}

typedef struct
{
  FitPlan *plan;
  FitLegend *legend;
  FitUnitSystem units;
  const FitLanguage *second;
  double text_size;
  FitViewport viewport;
} PlanSheet;

static void
plan_sheet_free (gpointer data)
{
  PlanSheet *sheet = data;

  fit_plan_unref (sheet->plan);
  fit_legend_free (sheet->legend);
  g_free (sheet);
}

/* Runs the entries in lines from @top, and gives their height. Without a context it only measures.
 */
static double
run_legend (const PlanSheet *sheet, const FitPen *pen, double width, double top)
{
  double line = fit_pen_get_line_height (pen) * 1.25;
  double indent = pen->text_size * 1.9;
  double x = 0, y = top + line / 2;

  for (guint i = 0; i < sheet->legend->entries->len; i++)
    {
      const FitLegendEntry *entry = &g_array_index (sheet->legend->entries, FitLegendEntry, i);
      g_autofree char *text = fit_legend_entry_describe (entry, sheet->second);
      g_autoptr (PangoLayout) layout = fit_pen_set_text (pen, text, FALSE, width - indent);

      if (x > 0 && x + indent + fit_pen_measure_text (layout) > width)
        {
          x = 0;
          y += line;
        }
      if (pen->cr != NULL)
        {
          fit_category_draw (entry->category, pen, x + pen->text_size * 0.75, y);
          fit_pen_show (pen, layout, pen->palette->ink, x + indent, y, 0);
        }
      x += 1.7 * indent + fit_pen_measure_text (layout);
    }
  return y + line / 2 - top;
}

static void
draw_plan (const FitPicture *self, cairo_t *cr)
{
  const PlanSheet *sheet = self->data;
  FitPen pen = make_pen (cr, sheet->text_size);

  fit_plan_draw (sheet->plan, sheet->legend, NULL, &pen, &sheet->viewport);
  fit_plan_draw_scale (&pen, &sheet->viewport, sheet->units, pen.text_size / 4,
                       sheet->viewport.height + pen.text_size);
  run_legend (sheet, &pen, self->width, sheet->viewport.height + 2.2 * pen.text_size);
}

FitPicture *
fit_picture_of_plan (FitPlan *plan, FitLegend *legend, FitUnitSystem units,
                     const FitLanguage *second, double width, double most_height, double text_size)
{
  PlanSheet sheet = { fit_plan_ref (plan), legend, units, second, text_size };
  FitPen pen = make_pen (NULL, text_size);
  double foot = 2.2 * text_size + run_legend (&sheet, &pen, width, 0);
  double margin = fit_plan_measure_overhang (plan, &pen);

  sheet.viewport = fit_viewport_fit (&plan->extent, width, most_height - foot, margin);
  sheet.viewport.height =
      ceil (fmax (fit_bounds_get_size (&plan->extent).y * sheet.viewport.scale, 0) + 2 * margin);
  return fit_picture_new ((FitPicture){ width, ceil (sheet.viewport.height + foot),
                                        .draw = draw_plan, .data = g_memdup2 (&sheet, sizeof sheet),
                                        .free_data = plan_sheet_free });
}

static void
draw_chart (const FitPicture *self, cairo_t *cr)
{
  FitPen pen = make_pen (cr, CHART_TEXT_SIZE);

  fit_chart_draw (self->data, &pen, self->width, self->height);
}

FitPicture *
fit_picture_of_chart (FitChart *chart, double width, double height)
{
  return fit_picture_new ((FitPicture){ width, height, .draw = draw_chart, .data = chart,
                                        .free_data = (GDestroyNotify) fit_chart_free });
}

typedef struct
{
  FitPicture *inner;
  char *title;
  char *caption;
} Titled;

static void
titled_free (gpointer data)
{
  Titled *titled = data;

  fit_picture_free (titled->inner);
  g_free (titled->title);
  g_free (titled->caption);
  g_free (titled);
}

static double
measure_titles (const Titled *titled)
{
  return 2 * TITLE_SIZE + (titled->caption != NULL ? 1.6 * CAPTION_SIZE : 0);
}

static void
draw_titled (const FitPicture *self, cairo_t *cr)
{
  const Titled *titled = self->data;
  FitPen large = make_pen (cr, TITLE_SIZE), small = make_pen (cr, CAPTION_SIZE);
  g_autoptr (PangoLayout) title =
      fit_pen_set_text (&large, titled->title, TRUE, titled->inner->width);
  g_autoptr (PangoLayout) caption = fit_pen_set_text (
      &small, titled->caption != NULL ? titled->caption : "", FALSE, titled->inner->width);

  fit_pen_show (&large, title, large.palette->ink, MARGIN, MARGIN + TITLE_SIZE / 2, 0);
  fit_pen_show (&small, caption, small.palette->quiet_ink, MARGIN, MARGIN + 1.8 * TITLE_SIZE, 0);
  cairo_translate (cr, MARGIN, MARGIN + ceil (measure_titles (titled)));
  fit_picture_draw (titled->inner, cr);
}

FitPicture *
fit_picture_with_title (FitPicture *inner, const char *title, const char *caption)
{
  Titled titled = { inner, g_strdup (title), g_strdup (caption) };

  return fit_picture_new ((FitPicture){
      inner->width + 2 * MARGIN, inner->height + 2 * MARGIN + ceil (measure_titles (&titled)),
      .draw = draw_titled, .data = g_memdup2 (&titled, sizeof titled), .free_data = titled_free });
}
