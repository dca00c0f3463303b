#include "geometry/drawing/fit-pen.h"

#include <math.h>

#include "base/fit-text.h"

#define FONTS "Cantarell, Noto Sans, Noto Sans CJK JP, sans-serif"
/* Pango's time grows faster than a line's length. */
#define MAX_CHARACTERS 200

const FitPalette *
fit_palette_get (gboolean is_dark, gboolean has_high_contrast)
{
  static const FitPalette palettes[2][2] = {
    { { 0xffffff, 0x1d2530, 0x5b6573, 0xc3cad3, 0xf0f3f7, 0x6b7583, 0x1c6fd1 },
      { 0xffffff, 0x000000, 0x000000, 0x606060, 0xf0f0f0, 0x202020, 0x0a4fa8 } },
    { { 0x1e1e1e, 0xf2f4f7, 0xb4bcc8, 0x505761, 0x2b2f35, 0x8d96a3, 0x78aeed },
      { 0x000000, 0xffffff, 0xffffff, 0xa0a0a0, 0x202020, 0xe0e0e0, 0x99c1f1 } },
  };

  return &palettes[!!is_dark][!!has_high_contrast];
}

void
fit_palette_use_colour (cairo_t *cr, guint32 colour, double opacity)
{
  cairo_set_source_rgba (cr, (colour >> 16) / 255.0, ((colour >> 8) & 0xff) / 255.0,
                         (colour & 0xff) / 255.0, opacity);
}

PangoLayout *
fit_pen_create_layout (const char *text, int length, double size, gboolean is_bold,
                       const FitLanguage *language)
{
  PangoContext *context = pango_font_map_create_context (pango_cairo_font_map_get_default ());
  g_autoptr (PangoFontDescription) font = pango_font_description_new ();
  cairo_font_options_t *options = cairo_font_options_create ();
  PangoLayout *layout;

  /* Unhinted, text is as wide on a page as it was when it was measured. */
  cairo_font_options_set_hint_style (options, CAIRO_HINT_STYLE_NONE);
  cairo_font_options_set_hint_metrics (options, CAIRO_HINT_METRICS_OFF);
  cairo_font_options_set_antialias (options, CAIRO_ANTIALIAS_GRAY);
  pango_cairo_context_set_font_options (context, options);
  cairo_font_options_destroy (options);
  pango_context_set_round_glyph_positions (context, FALSE);
  /* A Japanese name amid German would otherwise get Chinese shapes. */
  pango_context_set_language (
      context, pango_language_from_string (
                   fit_text_has_japanese (text, length) ? "ja" : fit_language_get_code (language)));
  pango_font_description_set_family_static (font, FONTS);
  pango_font_description_set_absolute_size (font, size * PANGO_SCALE);
  pango_font_description_set_weight (font, is_bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);

  layout = pango_layout_new (context);
  g_object_unref (context);
  pango_layout_set_font_description (layout, font);
  pango_layout_set_text (layout, text, length);
  return layout;
}

PangoLayout *
fit_pen_set_text (const FitPen *self, const char *text, gboolean is_bold, double most_width)
{
  g_autofree char *line = fit_text_printable (text);
  const char *end = g_utf8_offset_to_pointer (line, MIN (g_utf8_strlen (line, -1), MAX_CHARACTERS));
  PangoLayout *layout = fit_pen_create_layout (line, (int) (end - line), self->text_size, is_bold,
                                               fit_language_get_current ());

  if (most_width >= 0)
    {
      pango_layout_set_auto_dir (layout, FALSE);
      pango_layout_set_width (layout, pango_units_from_double (fmin (most_width, 1e5)));
      pango_layout_set_ellipsize (layout, PANGO_ELLIPSIZE_END);
    }
  return layout;
}

char *
fit_pen_join_languages (const char *first, const char *second)
{
  return g_strjoin (" / ", first, g_str_equal (first, second) ? NULL : second, NULL);
}

double
fit_pen_measure_text (PangoLayout *text)
{
  int width;

  pango_layout_get_size (text, &width, NULL);
  return pango_units_to_double (width);
}

double
fit_pen_get_line_height (const FitPen *self)
{
  return self->text_size * 1.3;
}

double
fit_pen_get_marker_radius (const FitPen *pen)
{
  return pen->text_size * 0.46;
}

void
fit_pen_show (const FitPen *self, PangoLayout *text, guint32 colour, double x, double y,
              double along)
{
  fit_palette_use_colour (self->cr, colour, 1);
  cairo_move_to (self->cr, x - along * fit_pen_measure_text (text), y + self->text_size * 0.36);
  pango_cairo_show_layout_line (self->cr, pango_layout_get_line_readonly (text, 0));
  cairo_new_path (self->cr);
}

void
fit_pen_write (const FitPen *self, const char *text, guint32 colour, double x, double y,
               double along)
{
  g_autoptr (PangoLayout) layout = fit_pen_set_text (self, text, FALSE, -1);

  fit_pen_show (self, layout, colour, x, y, along);
}

double
fit_pen_round_step (double most)
{
  double power = pow (10, floor (log10 (most)));

  return power * (most >= 5 * power ? 5 : most >= 2 * power ? 2 : 1);
}
