#include "report/fit-report-html.h"

#include "base/fit-progress.h"
#include "base/fit-text.h"
#include "schema/fit-data-file.h"

/* Text on a screen is larger than on paper, and pictures keep in step with it. */
#define PIXELS_IN_POINT 1.6

typedef struct
{
  const FitReportContent *content;
  GString *out;
  gboolean is_in_sheet;
} Html;

static void
append_plain (GString *out, const char *text)
{
  static const char *const entities[256] = {
    ['<'] = "&lt;", ['>'] = "&gt;", ['&'] = "&amp;", ['"'] = "&quot;"
  };

  for (; *text != '\0'; text++)
    if (entities[(guchar) *text] != NULL)
      g_string_append (out, entities[(guchar) *text]);
    else
      g_string_append_c (out, *text);
}

/* Japanese amid another language is marked, or it would get Chinese shapes. */
static void
append_words (GString *out, const char *text, const FitLanguage *language)
{
  gboolean is_marked =
      fit_text_has_japanese (text, -1) && !g_str_equal (fit_language_get_code (language), "ja");

  g_string_append (out, is_marked ? "<span lang=\"ja\">" : "");
  append_plain (out, text);
  g_string_append (out, is_marked ? "</span>" : "");
}

/* Closes the start tag of @element, and adds the text and the end tag. */
static void
finish_element (Html *html, const char *element, const FitReportText *text, const char *class)
{
  static const char *const tones[] = {
    [FIT_TONE_PLAIN] = "",          [FIT_TONE_QUIET] = "quiet", [FIT_TONE_GOOD] = "good",
    [FIT_TONE_WARNING] = "warning", [FIT_TONE_BAD] = "bad",
  };
  const char *tone = tones[text->tone];
  GString *out = html->out;

  if (*tone != '\0' || *class != '\0')
    g_string_append_printf (out, " class=\"%s%s%s\"", class,
                            *tone != '\0' && *class != '\0' ? " " : "", tone);
  g_string_append_c (out, '>');
  if (text->target != 0)
    g_string_append_printf (out, "<a href=\"#h%u\">", text->target);
  else if (text->address != NULL)
    {
      g_string_append (out, "<a rel=\"noreferrer\" href=\"");
      append_plain (out, text->address);
      g_string_append (out, "\">");
    }
  append_words (out, text->first, html->content->language);
  if (text->target != 0 || text->address != NULL)
    g_string_append (out, "</a>");
  if (text->second != NULL)
    {
      g_string_append_printf (out, " <span class=\"second\" lang=\"%s\">",
                              fit_language_get_code (html->content->second_language));
      append_words (out, text->second, html->content->second_language);
      g_string_append (out, "</span>");
    }
  g_string_append_printf (out, "</%s>", element);
}

static void
end_sheet (Html *html)
{
  if (html->is_in_sheet)
    g_string_append (html->out, "</section>\n");
  html->is_in_sheet = FALSE;
}

static void
write_heading (Html *html, const FitReportBlock *block)
{
  const char *element = (const char *[]){ "h1", "h2", "h3", "h4" }[block->level];

  if (block->level != FIT_REPORT_LEVEL_TOPIC)
    end_sheet (html);
  else if (!html->is_in_sheet)
    element = "h3";
  if (block->level == FIT_REPORT_LEVEL_SHEET)
    {
      g_string_append (html->out, "<section>\n");
      html->is_in_sheet = TRUE;
    }
  g_string_append_printf (html->out, "<%s", element);
  if (block->anchor != 0)
    g_string_append_printf (html->out, " id=\"h%u\"", block->anchor);
  finish_element (html, element, fit_report_block_get_text (block, 0), "");
}

static void
write_paragraph (Html *html, const FitReportBlock *block)
{
  g_string_append (html->out, "<p");
  finish_element (html, "p", fit_report_block_get_text (block, 0),
                  block->is_subtitle ? "subtitle"
                  : block->is_lead   ? "lead"
                                     : "");
}

static void
write_figures (Html *html, const FitReportBlock *block)
{
  g_string_append (html->out, "<ul class=\"figures\">\n");
  for (guint i = 0; i < block->texts->len; i += 2)
    {
      const FitReportText *figure = fit_report_block_get_text (block, i);

      g_string_append (html->out, "<li><strong");
      finish_element (html, "strong", figure, "");
      g_string_append (html->out, " <span");
      finish_element (html, "span", figure + 1, "");
      if (figure->percent >= 0)
        g_string_append_printf (html->out,
                                "<span class=\"bar\"><span style=\"width:%d%%\"></span></span>",
                                figure->percent);
      g_string_append (html->out, "</li>\n");
    }
  g_string_append (html->out, "</ul>");
}

static void
write_row (Html *html, const FitReportBlock *block, guint row, guint n_columns)
{
  const FitReportText *texts = fit_report_block_get_text (block, row * block->n_columns);

  g_string_append (html->out, "<tr>");
  if (texts->is_group)
    {
      g_string_append_printf (html->out, "<th scope=\"rowgroup\" colspan=\"%u\"><div><span",
                              n_columns);
      finish_element (html, "span", texts, "");
      if (*texts[1].first != '\0')
        {
          g_string_append (html->out, " <small");
          finish_element (html, "small", &texts[1], "");
        }
      g_string_append (html->out, "</div></th>");
    }
  for (guint i = 0; i < n_columns && !texts->is_group; i++)
    {
      gboolean is_heading = row == 0 || (i == 0 && block->style != FIT_TABLE_LIST &&
                                         block->style != FIT_TABLE_FITTED);

      g_string_append (html->out, row == 0     ? "<th scope=\"col\""
                                  : is_heading ? "<th scope=\"row\""
                                               : "<td");
      finish_element (html, is_heading ? "th" : "td", &texts[i],
                      block->columns[i].cells == FIT_REPORT_CELLS_NUMBER ? "number" : "");
    }
  g_string_append (html->out, "</tr>\n");
}

static void
write_table (Html *html, const FitReportBlock *block)
{
  static const char *const styles[] = {
    [FIT_TABLE_LIST] = "list",     [FIT_TABLE_FITTED] = "list wide fitted",
    [FIT_TABLE_FACTS] = "facts",   [FIT_TABLE_SHEET] = "facts sheet",
    [FIT_TABLE_BLANKS] = "blanks",
  };
  guint n_rows = block->texts->len / block->n_columns;
  guint n_columns =
      block->n_columns - (block->columns[block->n_columns - 1].cells == FIT_REPORT_CELLS_PAGE);
  double all_weights = 0;

  if (n_rows < 2)
    return;
  for (guint i = 0; i < n_columns; i++)
    all_weights += block->columns[i].weight;
  g_string_append_printf (html->out, "<div class=\"%s%s\"><table>\n<colgroup>",
                          styles[block->style],
                          n_columns > 3 && block->style == FIT_TABLE_LIST ? " wide" : "");
  for (guint i = 0; i < n_columns && block->style != FIT_TABLE_FITTED; i++)
    g_string_append_printf (html->out, "<col style=\"width:%d%%\">",
                            (int) (100 * block->columns[i].weight / all_weights));
  g_string_append (html->out, "</colgroup>\n");
  if (fit_report_block_has_headings (block))
    {
      g_string_append (html->out, "<thead>");
      write_row (html, block, 0, n_columns);
      g_string_append (html->out, "</thead>\n");
    }
  g_string_append (html->out, "<tbody>\n");
  for (guint row = 1; row < n_rows; row++)
    {
      if (row > 1 && fit_report_block_get_text (block, row * block->n_columns)->is_group)
        g_string_append (html->out, "</tbody>\n<tbody>\n");
      write_row (html, block, row, n_columns);
    }
  g_string_append (html->out, "</tbody>\n</table></div>");
}

static void
write_picture (Html *html, const FitReportBlock *block)
{
  const FitPicture *picture = block->picture;
  g_autoptr (GBytes) bytes = picture->png != NULL
                                 ? g_bytes_ref (picture->png)
                                 : fit_picture_encode (picture, FIT_PICTURE_SVG, 1);
  g_autofree char *data =
      bytes != NULL ? g_base64_encode (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes))
                    : g_strdup ("");

  g_string_append_printf (
      html->out, "<figure><img width=\"%d\" height=\"%d\" src=\"data:image/%s;base64,%s\" alt=\"",
      (int) (picture->width * PIXELS_IN_POINT), (int) (picture->height * PIXELS_IN_POINT),
      picture->png != NULL ? "png" : "svg+xml", data);
  append_plain (html->out, fit_report_block_get_text (block, 0)->first);
  g_string_append (html->out, block->texts->len > 1 ? "\">\n<figcaption>" : "\">");
  for (guint i = 1; i < block->texts->len; i++)
    {
      g_string_append (html->out, "<p");
      finish_element (html, "p", fit_report_block_get_text (block, i), "");
    }
  g_string_append (html->out, block->texts->len > 1 ? "</figcaption></figure>" : "</figure>");
}

static void
write_head (Html *html)
{
  const FitReportContent *content = html->content;
  g_autoptr (GBytes) styles = fit_data_file_load ("report.css");
  g_autofree char *title = g_strjoin (" – ", content->title, content->subject, NULL);

  g_string_append_printf (
      html->out,
      "<!DOCTYPE html>\n<html lang=\"%s\">\n<head>\n<meta charset=\"utf-8\">\n"
      "<meta http-equiv=\"Content-Security-Policy\" "
      "content=\"default-src 'none'; style-src 'unsafe-inline'; img-src data:\">\n"
      "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
      "<meta name=\"generator\" content=\"Fitout " FIT_VERSION "\">\n<title>",
      fit_language_get_code (content->language));
  append_plain (html->out, title);
  g_string_append_printf (html->out, "</title>\n<style>\n%s</style>\n</head>\n<body>\n<main>\n",
                          (const char *) g_bytes_get_data (styles, NULL));
}

gboolean
fit_report_html_write (const FitReportContent *content, const FitSink *sink,
                       GCancellable *cancellable, GError **error)
{
  static void (*const write[FIT_N_REPORT_BLOCK_KINDS]) (Html *, const FitReportBlock *) = {
    [FIT_REPORT_BLOCK_HEADING] = write_heading, [FIT_REPORT_BLOCK_PARAGRAPH] = write_paragraph,
    [FIT_REPORT_BLOCK_FIGURES] = write_figures, [FIT_REPORT_BLOCK_TABLE] = write_table,
    [FIT_REPORT_BLOCK_PICTURE] = write_picture,
  };
  g_autoptr (GString) out = g_string_new (NULL);
  Html html = { content, out };

  write_head (&html);
  for (guint i = 0; i < content->blocks->len; i++)
    {
      const FitReportBlock *block = content->blocks->pdata[i];

      write[block->kind](&html, block);
      g_string_append_c (out, '\n');
      if (!fit_progress_report (cancellable, i, content->blocks->len, error) ||
          !fit_sink_write (sink, out->str, out->len, error))
        return FALSE;
      g_string_truncate (out, 0);
    }
  end_sheet (&html);
  g_string_append (out, "</main>\n<footer>Fitout · ");
  append_plain (out, content->date);
  g_string_append (out, "</footer>\n</body>\n</html>\n");
  return fit_sink_write (sink, out->str, out->len, error);
}
