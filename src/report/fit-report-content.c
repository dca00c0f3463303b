#include "report/fit-report-content.h"

#include <string.h>

#include "base/fit-text.h"

static void
block_free (gpointer data)
{
  FitReportBlock *block = data;

  g_array_unref (block->texts);
  g_clear_pointer (&block->picture, fit_picture_free);
  g_free (block->columns);
  g_free (block);
}

static const char *
keep (FitReportContent *self, const char *text)
{
  g_autofree char *clean = fit_text_printable_lines (text);

  return g_string_chunk_insert_const (self->strings, g_strstrip (clean));
}

FitReportContent *
fit_report_content_new (const char *title, const char *subject, const char *author,
                        const char *date)
{
  FitReportContent *self = g_new0 (FitReportContent, 1);

  self->language = fit_language_get_current ();
  self->blocks = g_ptr_array_new_with_free_func (block_free);
  self->strings = g_string_chunk_new (4096);
  self->title = keep (self, title);
  self->subject = keep (self, subject);
  self->author = author != NULL && *author != '\0' ? keep (self, author) : NULL;
  self->date = keep (self, date);
  return self;
}

void
fit_report_content_free (FitReportContent *self)
{
  g_ptr_array_unref (self->blocks);
  g_string_chunk_free (self->strings);
  g_free (self);
}

/* Leaves out what each language only writes its own way, so that "4.5 l" does not get a "4,5 l"
 * beneath it, nor "80%" an "80 %". */
static gunichar
read_telling_char (const char **at)
{
  gunichar c;

  do
    {
      c = g_utf8_get_char (*at);
      if (c != 0)
        *at = g_utf8_next_char (*at);
    }
  while (g_unichar_isspace (c));
  return c == ',' ? '.' : c;
}

static gboolean
say_the_same (const char *a, const char *b)
{
  for (gunichar c = 1; c != 0;)
    {
      c = read_telling_char (&a);
      if (c != read_telling_char (&b))
        return FALSE;
    }
  return TRUE;
}

/* Of several lines, only those that say something else. */
static const char *
keep_what_differs (FitReportContent *self, const char *first, const char *second)
{
  g_auto (GStrv) ours = g_strsplit (first, "\n", -1);
  g_auto (GStrv) theirs = g_strsplit (second, "\n", -1);
  g_autoptr (GString) rest = g_string_new (NULL);

  if (g_strv_length (ours) != g_strv_length (theirs))
    return g_string_chunk_insert_const (self->strings, second);
  for (guint i = 0; ours[i] != NULL; i++)
    if (!say_the_same (ours[i], theirs[i]))
      g_string_append (g_string_append (rest, rest->len > 0 ? "\n" : ""), theirs[i]);
  return g_string_chunk_insert_const (self->strings, rest->str);
}

void
fit_report_content_add_language (FitReportContent *self, const FitReportContent *other)
{
  g_return_if_fail (self->blocks->len == other->blocks->len);

  self->second_language = other->language;
  for (guint i = 0; i < self->blocks->len; i++)
    {
      FitReportBlock *block = self->blocks->pdata[i];
      const FitReportBlock *twin = other->blocks->pdata[i];

      g_return_if_fail (block->texts->len == twin->texts->len);
      for (guint j = 0; j < block->texts->len; j++)
        {
          FitReportText *text = &g_array_index (block->texts, FitReportText, j);
          const char *second = fit_report_block_get_text (twin, j)->first;

          if (!say_the_same (text->first, second))
            text->second = keep_what_differs (self, text->first, second);
        }
    }
}

static FitReportBlock *
add_block (FitReportContent *self, FitReportBlockKind kind)
{
  FitReportBlock *block = g_new0 (FitReportBlock, 1);

  block->kind = kind;
  block->texts = g_array_new (FALSE, FALSE, sizeof (FitReportText));
  g_ptr_array_add (self->blocks, block);
  return block;
}

static FitReportBlock *
get_last_block (FitReportContent *self)
{
  return self->blocks->pdata[self->blocks->len - 1];
}

FitReportText *
fit_report_content_add_cell (FitReportContent *self, const char *text)
{
  GArray *texts = get_last_block (self)->texts;
  FitReportText added = { .first = keep (self, text), .percent = -1 };

  g_array_append_val (texts, added);
  return &g_array_index (texts, FitReportText, texts->len - 1);
}

static char *
make_address (const char *location)
{
  g_autofree char *path = NULL;

  if (g_ascii_strncasecmp (location, "http://", 7) == 0 ||
      g_ascii_strncasecmp (location, "https://", 8) == 0)
    return g_uri_escape_string (location, G_URI_RESERVED_CHARS_GENERIC_DELIMITERS "!$&()*+,;=%",
                                FALSE);
  /* A colon may end a scheme or a drive's letter, and two slashes begin a host. */
  path = g_strdelimit (g_strdup (location), "\\", '/');
  if (*path == '\0' || *path == '/' || strchr (path, ':') != NULL)
    return NULL;
  return g_uri_escape_string (path, "/", FALSE);
}

void
fit_report_content_add_link (FitReportContent *self, const char *text, const char *location)
{
  g_autofree char *trimmed = fit_text_trim (location != NULL ? location : "");
  g_autofree char *address = make_address (trimmed);

  fit_report_content_add_cell (self, text)->address =
      address != NULL ? g_string_chunk_insert_const (self->strings, address) : NULL;
}

FitReportText *
fit_report_content_add_count (FitReportContent *self, guint count)
{
  g_autofree char *text = g_strdup_printf ("%u", count);

  return fit_report_content_add_cell (self, text);
}

FitReportBlock *
fit_report_content_add_heading (FitReportContent *self, FitReportLevel level, const char *text,
                                guint anchor)
{
  FitReportBlock *block = add_block (self, FIT_REPORT_BLOCK_HEADING);

  block->level = level;
  block->anchor = anchor;
  fit_report_content_add_cell (self, text);
  return block;
}

FitReportBlock *
fit_report_content_add_paragraph (FitReportContent *self, FitTone tone, const char *text)
{
  FitReportBlock *block = add_block (self, FIT_REPORT_BLOCK_PARAGRAPH);

  fit_report_content_add_cell (self, text)->tone = tone;
  return block;
}

FitReportText *
fit_report_content_add_figure (FitReportContent *self, const char *figure, const char *caption)
{
  if (self->blocks->len == 0 || get_last_block (self)->kind != FIT_REPORT_BLOCK_FIGURES)
    add_block (self, FIT_REPORT_BLOCK_FIGURES);
  fit_report_content_add_cell (self, figure);
  return fit_report_content_add_cell (self, caption) - 1;
}

FitReportBlock *
fit_report_content_add_picture (FitReportContent *self, FitPicture *picture,
                                const char *description)
{
  FitReportBlock *block = add_block (self, FIT_REPORT_BLOCK_PICTURE);

  block->picture = picture;
  fit_report_content_add_cell (self, description);
  return block;
}

void
fit_report_content_add_table (FitReportContent *self, FitTableStyle style,
                              const FitReportColumn *columns)
{
  FitReportBlock *block = add_block (self, FIT_REPORT_BLOCK_TABLE);

  block->style = style;
  while (columns[block->n_columns].weight > 0)
    fit_report_content_add_cell (self, columns[block->n_columns++].heading);
  block->columns = g_memdup2 (columns, block->n_columns * sizeof *columns);
}

void
fit_report_content_add_group (FitReportContent *self, const char *text, const char *aside)
{
  fit_report_content_add_cell (self, text)->is_group = TRUE;
  fit_report_content_add_cell (self, aside)->tone = FIT_TONE_QUIET;
  for (guint i = 2; i < get_last_block (self)->n_columns; i++)
    fit_report_content_add_cell (self, NULL);
}
