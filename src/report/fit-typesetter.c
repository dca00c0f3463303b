#include "report/fit-typesetter.h"

#include "geometry/drawing/fit-pen.h"

/* Pango takes quadratic time over one paragraph, so it gets a few lines' worth at a time. */
#define PIECE_BYTES 1500

static PangoLayout *
create_layout (const FitLine *line)
{
  PangoLayout *layout = fit_pen_create_layout (line->text, (int) line->length, line->face.size,
                                               line->face.is_bold, line->language);
  g_autoptr (PangoAttrList) attributes = pango_attr_list_new ();

  /* What is copied or searched for must be what the model has. */
  pango_attr_list_insert (attributes, pango_attr_insert_hyphens_new (FALSE));
  pango_attr_list_insert (attributes, pango_attr_font_features_new ("liga=0"));
  pango_layout_set_attributes (layout, attributes);
  return layout;
}

double
fit_typesetter_measure (const FitLine *line)
{
  g_autoptr (PangoLayout) layout = create_layout (line);

  return fit_pen_measure_text (layout);
}

static gboolean
fits (const FitLine *line, double width)
{
  /* No glyph is much wider than the font's size for each byte that it takes. */
  return line->length * line->face.size * 1.1 <= width ||
         (line->length < width && fit_typesetter_measure (line) <= width);
}

/* Gives the number of bytes that were set. If more follow @piece, its last line is left over. */
static gsize
wrap_piece (const FitLine *piece, gboolean has_more, double width, GArray *lines)
{
  g_autoptr (PangoLayout) layout = create_layout (piece);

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
fit_typesetter_wrap (const char *text, const FitFace *face, const FitLanguage *language,
                     double width, GArray *lines)
{
  while (*text != '\0')
    {
      FitLine piece = { text, 0, *face, language };
      gboolean has_more;

      while (piece.length < PIECE_BYTES && text[piece.length] != '\0' && text[piece.length] != '\n')
        piece.length = g_utf8_next_char (text + piece.length) - text;
      has_more = text[piece.length] != '\0' && text[piece.length] != '\n';
      if (fits (&piece, width))
        {
          g_array_append_val (lines, piece);
          text += piece.length;
        }
      else
        text += wrap_piece (&piece, has_more, width, lines);
      if (*text == '\n')
        text++;
    }
}

void
fit_typesetter_draw (cairo_t *cr, const FitLine *line)
{
  g_autoptr (PangoLayout) layout = create_layout (line);

  pango_cairo_show_layout_line (cr, pango_layout_get_line_readonly (layout, 0));
}
