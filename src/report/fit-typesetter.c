#include "report/fit-typesetter.h"

#include <string.h>

#include "geometry/drawing/fit-pen.h"

/* Pango takes quadratic time over one paragraph, so it gets a few lines' worth at a time. */
#define PIECE_BYTES 1500
#define MAX_REMEMBERED 2048
/* Letters are measured at one size. Kerning seldom moves them apart, and never by more than this.
 */
#define LETTER_SIZE 100.0F
#define ROOM_FOR_KERNING 1.03

struct FitTypesetter
{
  GHashTable *shaped;  /* a set of Shaped */
  GHashTable *letters; /* from a language to its Letters */
  PangoAttrList *attributes;
};

typedef struct
{
  double widths[2][128]; /* plain and bold; 0 until it is needed */
} Letters;

typedef struct
{
  FitLine line; /* whatever its colour; its text is the layout's */
  int width;    /* at which it wraps, or -1 */
  PangoLayout *layout;
} Shaped;

static guint
hash_shaped (gconstpointer data)
{
  const Shaped *shaped = data;
  guint hash = (guint) shaped->width;

  for (guint i = 0; i < shaped->line.length; i++)
    hash = hash * 33 + (guchar) shaped->line.text[i];
  return hash;
}

static gboolean
are_shaped_alike (gconstpointer first, gconstpointer second)
{
  const FitLine *a = &((const Shaped *) first)->line;
  const FitLine *b = &((const Shaped *) second)->line;

  return ((const Shaped *) first)->width == ((const Shaped *) second)->width &&
         a->length == b->length && a->language == b->language && a->face.size == b->face.size &&
         a->face.is_bold == b->face.is_bold && memcmp (a->text, b->text, a->length) == 0;
}

static void
shaped_free (gpointer data)
{
  g_object_unref (((Shaped *) data)->layout);
  g_free (data);
}

FitTypesetter *
fit_typesetter_new (void)
{
  FitTypesetter *self = g_new (FitTypesetter, 1);

  self->shaped = g_hash_table_new_full (hash_shaped, are_shaped_alike, shaped_free, NULL);
  self->letters = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  self->attributes = pango_attr_list_new ();
  /* What is copied or searched for must be what the model has. */
  pango_attr_list_insert (self->attributes, pango_attr_insert_hyphens_new (FALSE));
  pango_attr_list_insert (self->attributes, pango_attr_font_features_new ("liga=0"));
  return self;
}

void
fit_typesetter_free (FitTypesetter *self)
{
  g_hash_table_unref (self->shaped);
  g_hash_table_unref (self->letters);
  pango_attr_list_unref (self->attributes);
  g_free (self);
}

/* It lasts until the next call. */
static PangoLayout *
obtain_layout (FitTypesetter *self, const FitLine *line, int width)
{
  Shaped wanted = { *line, width };
  const Shaped *known = g_hash_table_lookup (self->shaped, &wanted);

  if (known != NULL)
    return known->layout;
  if (g_hash_table_size (self->shaped) >= MAX_REMEMBERED)
    g_hash_table_remove_all (self->shaped);
  wanted.layout = fit_pen_create_layout (line->text, (int) line->length, line->face.size,
                                         line->face.is_bold, line->language);
  wanted.line.text = pango_layout_get_text (wanted.layout);
  pango_layout_set_attributes (wanted.layout, self->attributes);
  pango_layout_set_width (wanted.layout, width);
  pango_layout_set_wrap (wanted.layout, PANGO_WRAP_WORD_CHAR);
  g_hash_table_add (self->shaped, g_memdup2 (&wanted, sizeof wanted));
  return wanted.layout;
}

double
fit_typesetter_measure (FitTypesetter *self, const FitLine *line)
{
  return fit_pen_measure_text (obtain_layout (self, line, -1));
}

double
fit_typesetter_estimate (FitTypesetter *self, const FitLine *line)
{
  Letters *letters = g_hash_table_lookup (self->letters, line->language);
  FitLine letter = { NULL, 1, { LETTER_SIZE, 0, line->face.is_bold }, line->language };
  double sum = 0;

  if (letters == NULL)
    g_hash_table_insert (self->letters, (gpointer) line->language, letters = g_new0 (Letters, 1));
  for (letter.text = line->text; letter.text < line->text + line->length; letter.text++)
    {
      double *width;

      if (!g_ascii_isprint (*letter.text))
        return fit_typesetter_measure (self, line) * ROOM_FOR_KERNING;
      width = &letters->widths[!!line->face.is_bold][(guchar) *letter.text];
      if (*width == 0)
        *width = fit_typesetter_measure (self, &letter);
      sum += *width;
    }
  return sum * line->face.size / LETTER_SIZE * ROOM_FOR_KERNING;
}

static gboolean
fits (FitTypesetter *self, const FitLine *line, double width)
{
  /* No glyph is much wider than the font's size for each byte that it takes. */
  return line->length * line->face.size * 1.1 <= width ||
         (line->length < width && fit_typesetter_estimate (self, line) <= width);
}

/* Gives the number of bytes that were set. If more follow @piece, its last line is left over. */
static gsize
wrap_piece (FitTypesetter *self, const FitLine *piece, gboolean has_more, double width,
            GArray *lines)
{
  PangoLayout *layout = obtain_layout (self, piece, pango_units_from_double (width));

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
  pango_cairo_show_layout_line (cr,
                                pango_layout_get_line_readonly (obtain_layout (self, line, -1), 0));
}
