/* What the markers of a plan look like, and what each look means. No two categories of one legend
 * differ only in colour. */

#pragma once

#include "base/fit-i18n.h"
#include "geometry/drawing/fit-pen.h"

G_BEGIN_DECLS

typedef enum
{
  FIT_GLYPH_CIRCLE,
  FIT_GLYPH_SQUARE,
  FIT_GLYPH_DIAMOND,
  FIT_GLYPH_TRIANGLE,
  FIT_GLYPH_WEDGE, /* a triangle on its tip */
  FIT_GLYPH_PENTAGON,
  FIT_GLYPH_STAR,
  FIT_GLYPH_PLUS,
  FIT_GLYPH_CROSS,
  FIT_GLYPH_BAR,
} FitGlyph;

#define FIT_N_GLYPHS 10

typedef struct
{
  const char *kind;  /* may be NULL */
  const char *label; /* untranslated; NULL for the kind's */
  FitGlyph glyph;
  guint32 colour;
  gboolean is_hollow;
  char *name; /* the model's own words, which come before the label; may be NULL */
} FitCategory;

typedef struct
{
  const FitCategory *category;
  guint count;
} FitLegendEntry;

typedef struct
{
  GPtrArray *categories; /* FitCategory, one for each marker */
  GArray *entries;       /* FitLegendEntry, for those that occur */
  GArray *own;           /* FitCategory, of a legend that has its own; it frees their names */
} FitLegend;

FitLegend *fit_legend_new (void);
void fit_legend_free (FitLegend *self);
/* For the next marker. The categories must last, and be of one array, whose order the entries keep.
 */
void fit_legend_add (FitLegend *self, const FitCategory *category);

/* "Toilet pan (12)". @second may be NULL. */
char *fit_legend_entry_describe (const FitLegendEntry *self, const FitLanguage *second);
const char *fit_category_get_label (const FitCategory *self);
void fit_category_draw (const FitCategory *self, const FitPen *pen, double x, double y);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitLegend, fit_legend_free)

G_END_DECLS
