#include "report/fit-typesetter.h"

#include <pango/pangocairo.h>
#include <string.h>

#include "base/fit-text.h"
#include "geometry/drawing/fit-pen.h"

/* Pango takes quadratic time over one paragraph, so it gets a few lines' worth at a time. */
#define PIECE_BYTES 1500
/* Labels and values come again and again, and are shaped once. */
#define MAX_SHAPED_LINES 2048

struct FitTypesetter
{
  PangoContext *context;
  GHashTable *shaped; /* from FitLine to PangoLayout */
};

static guint
hash_line (gconstpointer data)
{
  const FitLine *line = data;

  return g_direct_hash (line->text) + line->length;
}

static gboolean
lines_equal (gconstpointer first, gconstpointer second)
{
  const FitLine *a = first;
  const FitLine *b = second;

  return a->text == b->text && a->length == b->length && a->language == b->language &&
         a->face.size == b->face.size && a->face.is_bold == b->face.is_bold;
}

FitTypesetter *
fit_typesetter_new (void)
{
  FitTypesetter *self = g_new (FitTypesetter, 1);
  cairo_font_options_t *options = cairo_font_options_create ();

  self->context = pango_font_map_create_context (pango_cairo_font_map_get_default ());
  self->shaped = g_hash_table_new_full (hash_line, lines_equal, g_free, g_object_unref);
  cairo_font_options_set_hint_style (options, CAIRO_HINT_STYLE_NONE);
  cairo_font_options_set_hint_metrics (options, CAIRO_HINT_METRICS_OFF);
  pango_cairo_context_set_font_options (self->context, options);
  pango_context_set_round_glyph_positions (self->context, FALSE);
  cairo_font_options_destroy (options);
  return self;
}

void
fit_typesetter_free (FitTypesetter *self)
{
  g_hash_table_unref (self->shaped);
  g_object_unref (self->context);
  g_free (self);
}

/* A Japanese name in a German report would otherwise get Chinese shapes. */
static PangoLanguage *
choose_language (const FitLine *line)
{
  if (fit_text_has_japanese (line->text, line->length))
    return pango_language_from_string ("ja");
  return pango_language_from_string (fit_language_get_code (line->language));
}

static PangoLayout *
create_layout (FitTypesetter *self, const FitLine *line)
{
  PangoLayout *layout = pango_layout_new (self->context);
  g_autoptr (PangoFontDescription) font = pango_font_description_new ();
  g_autoptr (PangoAttrList) attributes = pango_attr_list_new ();

  pango_font_description_set_family_static (font, FIT_DRAWING_FONTS);
  pango_font_description_set_absolute_size (font, line->face.size * PANGO_SCALE);
  pango_font_description_set_weight (font,
                                     line->face.is_bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
  pango_attr_list_insert (attributes, pango_attr_language_new (choose_language (line)));
  /* What is copied or searched for must be what the model has. */
  pango_attr_list_insert (attributes, pango_attr_insert_hyphens_new (FALSE));
  pango_attr_list_insert (attributes, pango_attr_font_features_new ("liga=0"));
  pango_layout_set_font_description (layout, font);
  pango_layout_set_attributes (layout, attributes);
  pango_layout_set_text (layout, line->text, (int) line->length);
  return layout;
}

static PangoLayout *
shape (FitTypesetter *self, const FitLine *line)
{
  PangoLayout *layout = g_hash_table_lookup (self->shaped, line);

  if (layout != NULL)
    return layout;
  if (g_hash_table_size (self->shaped) >= MAX_SHAPED_LINES)
    g_hash_table_remove_all (self->shaped);
  layout = create_layout (self, line);
  g_hash_table_insert (self->shaped, g_memdup2 (line, sizeof *line), layout);
  return layout;
}

double
fit_typesetter_measure (FitTypesetter *self, const FitLine *line)
{
  int width;

  pango_layout_get_size (shape (self, line), &width, NULL);
  return pango_units_to_double (width);
}

static gboolean
fits (FitTypesetter *self, const FitLine *line, double width)
{
  /* No glyph is much wider than the font's size for each byte that it takes. */
  return line->length * line->face.size * 1.1 <= width ||
         (line->length < width && fit_typesetter_measure (self, line) <= width);
}

/* Gives the number of bytes that were set. If more follow @piece, its last line is left over. */
static gsize
wrap_piece (FitTypesetter *self, const FitLine *piece, gboolean has_more, double width,
            GArray *lines)
{
  g_autoptr (PangoLayout) layout = create_layout (self, piece);

  pango_layout_set_width (layout, pango_units_from_double (width));
  pango_layout_set_wrap (layout, PANGO_WRAP_WORD_CHAR);
  for (const GSList *at = pango_layout_get_lines_readonly (layout); at != NULL; at = at->next)
    {
      const PangoLayoutLine *found = at->data;
      FitLine line = *piece;

      if (has_more && at->next == NULL && found->start_index > 0)
        return found->start_index;
      line.text += found->start_index;
      line.length = found->length;
      while (line.length > 0 && line.text[line.length - 1] == ' ')
        line.length--;
      g_array_append_val (lines, line);
    }
  return piece->length;
}

void
fit_typesetter_wrap (FitTypesetter *self, const char *text, const FitFace *face,
                     const FitLanguage *language, double width, GArray *lines)
{
  while (*text != '\0')
    {
      FitLine piece = { text, 0, *face, language };
      gboolean has_more;

      while (piece.length < PIECE_BYTES && text[piece.length] != '\0' && text[piece.length] != '\n')
        piece.length = g_utf8_next_char (text + piece.length) - text;
      has_more = text[piece.length] != '\0' && text[piece.length] != '\n';
      if (fits (self, &piece, width))
        {
          g_array_append_val (lines, piece);
          text += piece.length;
        }
      else
        text += wrap_piece (self, &piece, has_more, width, lines);
      if (*text == '\n')
        text++;
    }
}

void
fit_typesetter_draw (FitTypesetter *self, cairo_t *cr, const FitLine *line)
{
  pango_cairo_show_layout_line (cr, pango_layout_get_line_readonly (shape (self, line), 0));
}
