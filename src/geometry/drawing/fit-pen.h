/* The colours and the lettering that plans, charts and pages share. */

#pragma once

#include <pango/pangocairo.h>

#include "base/fit-i18n.h"

G_BEGIN_DECLS

/* Each is 0xRRGGBB. */
typedef struct
{
  guint32 paper;
  guint32 ink;
  guint32 quiet_ink;
  guint32 rule;
  guint32 room;
  guint32 wall;
  guint32 accent;
} FitPalette;

const FitPalette *fit_palette_get (gboolean is_dark, gboolean has_high_contrast);

/* What a drawing is made with. Text, markers and gaps follow @text_size. */
typedef struct
{
  cairo_t *cr;
  const FitPalette *palette;
  double text_size;
} FitPen;

void fit_palette_use_colour (cairo_t *cr, guint32 colour, double opacity);

/* Of @length bytes, as wide on every device, for the calling thread. */
PangoLayout *fit_pen_create_layout (const char *text, int length, double size, gboolean is_bold,
                                    const FitLanguage *language);
/* Plain text on one line, cut with an ellipsis beyond @most_width unless that is negative. */
PangoLayout *fit_pen_set_text (const FitPen *self, const char *text, gboolean is_bold,
                               double most_width);
/* "Bath / Baignoire", or only one where they are the same. */
char *fit_pen_join_languages (const char *first, const char *second);
double fit_pen_measure_text (PangoLayout *text);
/* The same in every font, so that lines of Japanese and of German stay level. */
double fit_pen_get_line_height (const FitPen *self);
double fit_pen_get_marker_radius (const FitPen *pen);
/* With its line's middle at @y, and @x at the share @along of its width. */
void fit_pen_show (const FitPen *self, PangoLayout *text, guint32 colour, double x, double y,
                   double along);
/* Both steps at once. */
void fit_pen_write (const FitPen *self, const char *text, guint32 colour, double x, double y,
                    double along);

/* The largest of 1, 2 and 5 times a power of ten that is at most @most. */
double fit_pen_round_step (double most);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (cairo_t, cairo_destroy)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (cairo_surface_t, cairo_surface_destroy)

G_END_DECLS
