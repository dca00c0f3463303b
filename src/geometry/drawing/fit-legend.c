#include "geometry/drawing/fit-legend.h"

#include <math.h>

#include "schema/fit-labels.h"

/* Each is a polygon, whose corners lie at two distances from its middle in turn. */
static const struct
{
  int n_corners;
  double start; /* in degrees */
  double radii[2];
  double squash;
} glyphs[] = {
  [FIT_GLYPH_CIRCLE] = { 24, 0, { 1, 1 }, 1 },
  [FIT_GLYPH_SQUARE] = { 4, 45, { 1.2, 1.2 }, 1 },
  [FIT_GLYPH_DIAMOND] = { 4, 0, { 1.25, 1.25 }, 1 },
  [FIT_GLYPH_TRIANGLE] = { 3, -90, { 1.35, 1.35 }, 1 },
  [FIT_GLYPH_WEDGE] = { 3, 90, { 1.35, 1.35 }, 1 },
  [FIT_GLYPH_PENTAGON] = { 5, -90, { 1.15, 1.15 }, 1 },
  [FIT_GLYPH_STAR] = { 10, -90, { 1.45, 0.65 }, 1 },
  [FIT_GLYPH_PLUS] = { 8, 0, { 1.5, 0.6 }, 1 },
  [FIT_GLYPH_CROSS] = { 8, 45, { 1.5, 0.6 }, 1 },
  [FIT_GLYPH_BAR] = { 4, 45, { 1.7, 1.7 }, 0.45 },
};

static void
category_clear (gpointer data)
{
  g_free (((FitCategory *) data)->name);
}

FitLegend *
fit_legend_new (void)
{
  FitLegend *self = g_new (FitLegend, 1);

  self->categories = g_ptr_array_new ();
  self->entries = g_array_new (FALSE, FALSE, sizeof (FitLegendEntry));
  self->own = g_array_new (FALSE, FALSE, sizeof (FitCategory));
  g_array_set_clear_func (self->own, category_clear);
  return self;
}

void
fit_legend_free (FitLegend *self)
{
  g_ptr_array_unref (self->categories);
  g_array_unref (self->entries);
  g_array_unref (self->own);
  g_free (self);
}

void
fit_legend_add (FitLegend *self, const FitCategory *category)
{
  guint at = 0;

  g_ptr_array_add (self->categories, (gpointer) category);
  while (at < self->entries->len &&
         g_array_index (self->entries, FitLegendEntry, at).category < category)
    at++;
  if (at == self->entries->len ||
      g_array_index (self->entries, FitLegendEntry, at).category != category)
    g_array_insert_vals (self->entries, at, &(FitLegendEntry){ category }, 1);
  g_array_index (self->entries, FitLegendEntry, at).count++;
}

const char *
fit_category_get_label (const FitCategory *self)
{
  if (self->name != NULL)
    return self->name;
  return self->label != NULL ? _ (self->label) : fit_label_kind_title (self->kind, FALSE);
}

char *
fit_legend_entry_describe (const FitLegendEntry *self, const FitLanguage *second)
{
  const char *label = fit_category_get_label (self->category);
  g_autofree char *both = NULL;

  fit_language_push (second != NULL ? second : fit_language_get_current ());
  both = fit_pen_join_languages (label, fit_category_get_label (self->category));
  fit_language_pop ();
  return g_strdup_printf ("%s (%u)", both, self->count);
}

void
fit_category_draw (const FitCategory *self, const FitPen *pen, double x, double y)
{
  double radius = fit_pen_get_marker_radius (pen) * (self->is_hollow ? 0.85 : 1);
  cairo_t *cr = pen->cr;

  cairo_new_path (cr);
  for (int i = 0; i < glyphs[self->glyph].n_corners; i++)
    {
      double angle =
          (glyphs[self->glyph].start / 180 + 2.0 * i / glyphs[self->glyph].n_corners) * G_PI;
      double reach = radius * glyphs[self->glyph].radii[i % 2];

      cairo_line_to (cr, x + reach * cos (angle),
                     y + reach * sin (angle) * glyphs[self->glyph].squash);
    }
  cairo_close_path (cr);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_ROUND);
  fit_palette_use_colour (cr, self->is_hollow ? pen->palette->paper : self->colour, 1);
  cairo_fill_preserve (cr);
  fit_palette_use_colour (cr, self->is_hollow ? self->colour : pen->palette->ink, 1);
  cairo_set_line_width (cr, radius * (self->is_hollow ? 0.45 : 0.16));
  cairo_stroke (cr);
}
