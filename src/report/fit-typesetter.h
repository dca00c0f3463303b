/* Breaks text into lines, and draws one. The only part of a report that knows Pango. Lengths are in
 * points, and the same on every device.  */

#pragma once

#include <cairo.h>

#include "base/fit-i18n.h"

G_BEGIN_DECLS

typedef struct
{
  float size;
  guint32 colour; /* 0xRRGGBB */
  gboolean is_bold;
} FitFace;

/* It points into a text that outlives it. */
typedef struct
{
  const char *text;
  guint length;
  FitFace face;
  const FitLanguage *language;
} FitLine;

/* Remembers the lines that it has shaped, as most come again and again. It stays in one thread. */
typedef struct FitTypesetter FitTypesetter;

FitTypesetter *fit_typesetter_new (void);
void fit_typesetter_free (FitTypesetter *self);

/* Appends FitLine to @lines, breaking inside a word only if that is wider than @width. Takes time
 * in proportion to the length of @text. */
void fit_typesetter_wrap (FitTypesetter *self, const char *text, const FitFace *face,
                          const FitLanguage *language, double width, GArray *lines);
double fit_typesetter_measure (FitTypesetter *self, const FitLine *line);
/* A little more than that, and much faster for ASCII, whose letters it only adds up. */
double fit_typesetter_estimate (FitTypesetter *self, const FitLine *line);
/* At the current point, which is on the baseline, and in the current colour. */
void fit_typesetter_draw (FitTypesetter *self, cairo_t *cr, const FitLine *line);

/* The same for each font, so that lines of Japanese and of German stay level. */
static inline double
fit_line_get_height (const FitLine *self)
{
  return self->face.size * 1.36;
}

/* From the top of the line to its baseline. */
static inline double
fit_line_get_ascent (const FitLine *self)
{
  return self->face.size * 1.02;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitTypesetter, fit_typesetter_free)

G_END_DECLS
