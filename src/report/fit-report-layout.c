#include "report/fit-report-layout.h"

#include "base/fit-progress.h"

#define FIGURES_IN_A_ROW 5
#define FIGURE_GAP 6.0
#define FIGURE_PADDING 7.0
#define BAR_HEIGHT 3.0
#define PICTURE_GAP 12.0

static const struct
{
  FitFace face;
  double above;
  double rule;
  double below;
  FitBreak before;
} headings[] = {
  [FIT_REPORT_LEVEL_TITLE] = { { 23, FIT_INK, TRUE }, 0, 0, 3, FIT_BREAK_CHAPTER },
  [FIT_REPORT_LEVEL_CHAPTER] = { { 15, FIT_INK_ACCENT, TRUE }, 14, 1.2, 7, FIT_BREAK_CHAPTER },
  [FIT_REPORT_LEVEL_SHEET] = { { 12, FIT_INK, TRUE }, 12, 0, 1, FIT_BREAK_FREE },
  [FIT_REPORT_LEVEL_TOPIC] = { { 9.5F, FIT_INK_ACCENT, TRUE }, 2, 0, 1, FIT_BREAK_FREE },
};

static void
run_lines (FitPageFlow *flow, const GArray *lines, FitBreak before, gboolean holds)
{
  for (guint i = 0; i < lines->len; i++)
    {
      const FitLine *line = &g_array_index (lines, FitLine, i);
      FitBreak within = i < 2 || i + 2 > lines->len ? FIT_BREAK_STRANDS : FIT_BREAK_FAIR;

      fit_page_flow_cut (flow,
                         fit_page_flow_put_line (flow, FIT_MARK_LINE, line, 0, 0, flow->width),
                         i == 0 ? before : within);
      flow->is_held = holds;
    }
}

static void
lay_out_heading (FitPageFlow *flow, const FitReportBlock *block)
{
  g_autoptr (GArray) lines = fit_page_flow_wrap (flow, fit_report_block_get_text (block, 0),
                                                 headings[block->level].face, flow->width);
  gboolean has_bar =
      block->level == FIT_REPORT_LEVEL_TITLE || block->level == FIT_REPORT_LEVEL_SHEET;

  flow->space += flow->is_held ? 2 : headings[block->level].above;
  flow->is_in_sheet &= block->level == FIT_REPORT_LEVEL_TOPIC;
  fit_page_flow_put (flow, FIT_MARK_HEADING, 0, 0, 0, 0)->heading = block;
  if (has_bar)
    fit_page_flow_put_box (flow, 0, 0, 34, 2.5, FIT_INK_ACCENT);
  fit_page_flow_cut (flow, has_bar ? 6 : 0, headings[block->level].before);
  flow->is_in_sheet |= block->level == FIT_REPORT_LEVEL_SHEET;
  flow->is_held = TRUE;
  run_lines (flow, lines, FIT_BREAK_UNWANTED, TRUE);
  if (headings[block->level].rule > 0)
    {
      fit_page_flow_put_box (flow, 0, 2, flow->width, headings[block->level].rule, FIT_INK_ACCENT);
      fit_page_flow_cut (flow, 3, FIT_BREAK_UNWANTED);
    }
  flow->is_held = TRUE;
  flow->space += headings[block->level].below;
}

static void
lay_out_paragraph (FitPageFlow *flow, const FitReportBlock *block)
{
  g_autoptr (GArray) lines =
      fit_page_flow_wrap (flow, fit_report_block_get_text (block, 0),
                          (FitFace){ block->is_subtitle ? 13 : 9, FIT_INK }, flow->width);

  /* One that leads into nothing belongs to what it follows, as a plan's note does. */
  run_lines (flow, lines, block->is_lead ? FIT_BREAK_FREE : FIT_BREAK_STRANDS, block->is_lead);
  flow->space += block->is_subtitle ? 10 : 4;
}

static void
put_figure (FitPageFlow *flow, const FitReportText *figure, const GArray *lines, double x,
            double width, double height)
{
  double y = FIGURE_PADDING - 3;

  fit_page_flow_put_box (flow, x, 0, width, height, FIT_INK_PANEL);
  for (guint i = 0; i < lines->len; i++)
    y += fit_page_flow_put_line (flow, FIT_MARK_LINE, &g_array_index (lines, FitLine, i),
                                 x + FIGURE_PADDING, y, width);
  if (figure->percent < 0)
    return;
  fit_page_flow_put_box (flow, x, height - BAR_HEIGHT, width, BAR_HEIGHT, FIT_INK_RULE);
  fit_page_flow_put_box (flow, x, height - BAR_HEIGHT, width * figure->percent / 100, BAR_HEIGHT,
                         FIT_INK_ACCENT);
}

static void
lay_out_row_of_figures (FitPageFlow *flow, const FitReportText *texts, guint n_figures,
                        double width)
{
  g_autoptr (GPtrArray) tiles = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  double inner = width - 2 * FIGURE_PADDING;
  double height = 0;

  for (gsize i = 0; i < n_figures; i++)
    {
      GArray *lines =
          fit_page_flow_wrap (flow, &texts[2 * i], (FitFace){ 16, FIT_INK, TRUE }, inner);
      g_autoptr (GArray) caption =
          fit_page_flow_wrap (flow, &texts[2 * i + 1], (FitFace){ 8.2F, FIT_INK }, inner);

      g_array_append_vals (lines, caption->data, caption->len);
      g_ptr_array_add (tiles, lines);
      height = MAX (height, fit_page_flow_measure_lines (lines) + 2 * FIGURE_PADDING - 2);
    }
  for (gsize i = 0; i < n_figures; i++)
    put_figure (flow, &texts[2 * i], tiles->pdata[i], (double) i * (width + FIGURE_GAP), width,
                height);
  fit_page_flow_cut (flow, height, FIT_BREAK_POOR);
  flow->space += FIGURE_GAP;
}

static void
lay_out_figures (FitPageFlow *flow, const FitReportBlock *block)
{
  guint n_figures = block->texts->len / 2;
  guint n_rows = (n_figures + FIGURES_IN_A_ROW - 1) / FIGURES_IN_A_ROW;
  guint n_across = (n_figures + n_rows - 1) / n_rows;

  flow->space += 2;
  for (guint i = 0; i < n_figures; i += n_across)
    {
      guint n = MIN (n_across, n_figures - i);

      lay_out_row_of_figures (flow, fit_report_block_get_text (block, 2 * i), n,
                              (flow->width + FIGURE_GAP) / n - FIGURE_GAP);
    }
}

static void
lay_out_picture (FitPageFlow *flow, const FitReportBlock *block)
{
  const FitPicture *picture = block->picture;
  double x = picture->width + PICTURE_GAP;
  g_autoptr (GArray) lines = g_array_new (FALSE, FALSE, sizeof (FitLine));
  double height, y;

  for (guint i = 1; i < block->texts->len; i++)
    {
      g_autoptr (GArray) more = fit_page_flow_wrap (flow, fit_report_block_get_text (block, i),
                                                    (FitFace){ 8.6F, FIT_INK }, flow->width - x);

      g_array_append_vals (lines, more->data, more->len);
    }
  height = MAX (picture->height, fit_page_flow_measure_lines (lines));
  flow->space += 2;
  fit_page_flow_put (flow, FIT_MARK_PICTURE, 0, 0, picture->width, picture->height)->picture =
      picture;
  y = (height - fit_page_flow_measure_lines (lines)) / 2;
  for (guint i = 0; i < lines->len; i++)
    y += fit_page_flow_put_line (flow, FIT_MARK_LINE, &g_array_index (lines, FitLine, i), x, y,
                                 flow->width - x);
  if (lines->len == 0)
    fit_page_flow_cut_picture (flow, height);
  else
    fit_page_flow_cut (flow, height, FIT_BREAK_FREE);
  flow->is_held = block->is_lead;
  flow->space += 4;
}

gboolean
fit_report_layout_run (FitPageFlow *flow, GError **error)
{
  static void (*const lay_out[FIT_N_REPORT_BLOCK_KINDS]) (FitPageFlow *, const FitReportBlock *) = {
    [FIT_REPORT_BLOCK_HEADING] = lay_out_heading,
    [FIT_REPORT_BLOCK_PARAGRAPH] = lay_out_paragraph,
    [FIT_REPORT_BLOCK_FIGURES] = lay_out_figures,
    [FIT_REPORT_BLOCK_TABLE] = fit_report_layout_add_table,
    [FIT_REPORT_BLOCK_PICTURE] = lay_out_picture,
  };
  const GPtrArray *blocks = flow->content->blocks;

  for (guint i = 0; i < blocks->len; i++)
    {
      const FitReportBlock *block = blocks->pdata[i];

      lay_out[block->kind](flow, block);
      if (!fit_progress_report (flow->cancellable, i + 1, blocks->len, error))
        return FALSE;
    }
  return TRUE;
}
