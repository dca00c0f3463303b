#include "report/fit-report-layout.h"

#include "base/fit-progress.h"

#define FIGURES_IN_A_ROW 4
#define FIGURE_GAP 8.0
#define FIGURE_PADDING 9.0
#define BAR_HEIGHT 3.0
#define PICTURE_GAP 16.0

static const struct
{
  FitFace face;
  double above;
  double rule;
  double below;
  /* With less of the page left, it begins there only if it also ends there. */
  double share_of_page;
} headings[] = {
  [FIT_REPORT_LEVEL_TITLE] = { { 25, FIT_INK, TRUE }, 0, 0, 12, 0 },
  [FIT_REPORT_LEVEL_CHAPTER] = { { 16, FIT_INK_ACCENT, TRUE }, 24, 1.2, 9, 0.25 },
  [FIT_REPORT_LEVEL_SHEET] = { { 13.5F, FIT_INK, TRUE }, 28, 0, 3, 1 },
  [FIT_REPORT_LEVEL_TOPIC] = { { 10.5F, FIT_INK_ACCENT, TRUE }, 12, 0, 3, 0.2 },
};

/* Leaves neither the first nor the last of several lines alone on a page. */
static void
run_lines (FitPageFlow *flow, const GArray *lines, gboolean keeps_holding)
{
  for (guint i = 0; i < lines->len; i++)
    {
      const FitLine *line = &g_array_index (lines, FitLine, i);
      guint n_together = i == 0 && lines->len <= 4       ? lines->len
                         : i == 0 || i + 2 == lines->len ? 2
                                                         : 1;

      fit_page_flow_need (flow, n_together * fit_line_get_height (line));
      flow->y += fit_page_flow_put_line (flow, FIT_MARK_LINE, line, 0, 0, flow->width);
      if (!keeps_holding)
        fit_page_flow_release (flow);
    }
}

static void
lay_out_heading (FitPageFlow *flow, const FitReportBlock *block)
{
  g_autoptr (GArray) lines = fit_page_flow_wrap (flow, fit_report_block_get_text (block, 0),
                                                 headings[block->level].face, flow->width);
  gboolean follows_heading = flow->is_holding;

  if (block->starts_page)
    fit_page_flow_turn (flow);
  fit_page_flow_skip (flow, follows_heading ? 4 : headings[block->level].above);
  fit_page_flow_hold (flow);
  fit_page_flow_put (flow, FIT_MARK_HEADING, 0, 0, 0, 0)->heading = block;
  if (block->level == FIT_REPORT_LEVEL_TITLE || block->level == FIT_REPORT_LEVEL_SHEET)
    {
      fit_page_flow_put_box (flow, 0, 0, 34, 3, FIT_INK_ACCENT);
      flow->y += 9;
    }
  run_lines (flow, lines, TRUE);
  if (headings[block->level].rule > 0)
    {
      fit_page_flow_put_box (flow, 0, 3, flow->width, headings[block->level].rule, FIT_INK_ACCENT);
      flow->y += 3;
    }
  flow->y += headings[block->level].below;
}

static void
lay_out_paragraph (FitPageFlow *flow, const FitReportBlock *block)
{
  g_autoptr (GArray) lines = fit_page_flow_wrap (flow, fit_report_block_get_text (block, 0),
                                                 (FitFace){ 9.5F, FIT_INK }, flow->width);

  if (block->is_lead)
    fit_page_flow_hold (flow);
  run_lines (flow, lines, block->is_lead);
  fit_page_flow_skip (flow, 5);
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
          fit_page_flow_wrap (flow, &texts[2 * i], (FitFace){ 18, FIT_INK, TRUE }, inner);
      g_autoptr (GArray) caption =
          fit_page_flow_wrap (flow, &texts[2 * i + 1], (FitFace){ 8.5F, FIT_INK }, inner);

      g_array_append_vals (lines, caption->data, caption->len);
      g_ptr_array_add (tiles, lines);
      height = MAX (height, fit_page_flow_measure_lines (lines) + 2 * FIGURE_PADDING - 2);
    }
  fit_page_flow_need (flow, height);
  for (gsize i = 0; i < n_figures; i++)
    put_figure (flow, &texts[2 * i], tiles->pdata[i], (double) i * (width + FIGURE_GAP), width,
                height);
  flow->y += height + FIGURE_GAP;
  fit_page_flow_release (flow);
}

static void
lay_out_figures (FitPageFlow *flow, const FitReportBlock *block)
{
  guint n_figures = block->texts->len / 2;
  guint n_rows = (n_figures + FIGURES_IN_A_ROW - 1) / FIGURES_IN_A_ROW;
  guint n_across = (n_figures + n_rows - 1) / n_rows;

  fit_page_flow_skip (flow, 3);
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
                                                    (FitFace){ 9, FIT_INK }, flow->width - x);

      g_array_append_vals (lines, more->data, more->len);
    }
  height = MAX (picture->height, fit_page_flow_measure_lines (lines));
  fit_page_flow_skip (flow, 4);
  fit_page_flow_need (flow, height);
  fit_page_flow_put (flow, FIT_MARK_PICTURE, 0, (height - picture->height) / 2, picture->width,
                     picture->height)
      ->picture = picture;
  y = (height - fit_page_flow_measure_lines (lines)) / 2;
  for (guint i = 0; i < lines->len; i++)
    y += fit_page_flow_put_line (flow, FIT_MARK_LINE, &g_array_index (lines, FitLine, i), x, y,
                                 flow->width - x);
  flow->y += height + FIGURE_GAP;
  fit_page_flow_release (flow);
}

static void
lay_out_block (FitPageFlow *flow, const FitReportBlock *block)
{
  static void (*const lay_out[FIT_N_REPORT_BLOCK_KINDS]) (FitPageFlow *, const FitReportBlock *) = {
    [FIT_REPORT_BLOCK_HEADING] = lay_out_heading,
    [FIT_REPORT_BLOCK_PARAGRAPH] = lay_out_paragraph,
    [FIT_REPORT_BLOCK_FIGURES] = lay_out_figures,
    [FIT_REPORT_BLOCK_TABLE] = fit_report_layout_add_table,
    [FIT_REPORT_BLOCK_PICTURE] = lay_out_picture,
  };

  lay_out[block->kind](flow, block);
}

/* Tries the heading at @first with all that stands under it, and takes that back. */
static gboolean
ends_on_this_page (const FitPageFlow *flow, guint first)
{
  const GPtrArray *blocks = flow->content->blocks;
  const FitReportBlock *heading = blocks->pdata[first];
  guint n_marks = flow->marks->len;
  FitPageFlow trial = *flow;
  gboolean fits;

  trial.trial_page = flow->page_starts->len;
  for (guint i = first; i < blocks->len && !fit_page_flow_should_stop (&trial); i++)
    {
      const FitReportBlock *block = blocks->pdata[i];

      if (i > first && block->kind == FIT_REPORT_BLOCK_HEADING && block->level <= heading->level)
        break;
      lay_out_block (&trial, block);
    }
  fits = flow->page_starts->len == trial.trial_page;
  g_array_set_size (flow->page_starts, trial.trial_page);
  g_array_set_size (flow->marks, n_marks);
  return fits;
}

gboolean
fit_report_layout_run (FitPageFlow *flow, GError **error)
{
  const GPtrArray *blocks = flow->content->blocks;

  for (guint i = 0; i < blocks->len; i++)
    {
      const FitReportBlock *block = blocks->pdata[i];

      if (block->kind == FIT_REPORT_BLOCK_HEADING && !flow->is_holding &&
          fit_page_flow_get_room (flow) <
              headings[block->level].share_of_page * (flow->bottom - FIT_PAGE_TOP_MARGIN) &&
          !ends_on_this_page (flow, i))
        fit_page_flow_turn (flow);
      lay_out_block (flow, block);
      if (!fit_progress_report (flow->cancellable, i + 1, blocks->len, error))
        return FALSE;
    }
  return TRUE;
}
