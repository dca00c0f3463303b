#include "model/grid/fit-grid-lines.h"

#define SUMMARY(self, index) (&g_array_index ((self)->summaries, FitGridSummary, index))

struct FitGridLines
{
  FitAnswer *answer;
  GPtrArray *summed;  /* FitGridColumn */
  GArray *summaries;  /* the groups' and then the total; empty without an answer */
  GHashTable *folded; /* the keys of groups */
  GPtrArray *rows;
  guint n_summed; /* the summaries before this one are up to date */
};

static void
summary_clear (gpointer data)
{
  g_clear_pointer (&((FitGridSummary *) data)->sums, fit_grid_sums_free);
}

FitGridLines *
fit_grid_lines_new (void)
{
  FitGridLines *self = g_new (FitGridLines, 1);

  *self = (FitGridLines){ .summed = g_ptr_array_new (),
                          .summaries = g_array_new (FALSE, FALSE, sizeof (FitGridSummary)),
                          .folded = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL),
                          .rows = g_ptr_array_new () };
  g_array_set_clear_func (self->summaries, summary_clear);
  return self;
}

void
fit_grid_lines_free (FitGridLines *self)
{
  g_ptr_array_unref (self->rows);
  g_hash_table_unref (self->folded);
  g_array_unref (self->summaries);
  g_ptr_array_unref (self->summed);
  g_clear_pointer (&self->answer, fit_answer_free);
  g_free (self);
}

guint
fit_grid_lines_count_groups (const FitGridLines *self)
{
  return self->answer != NULL ? self->answer->groups->len : 0;
}

static void
number_lines (FitGridLines *self)
{
  g_ptr_array_set_size (self->rows, 0);
  if (self->summaries->len == 1)
    g_ptr_array_extend (self->rows, self->answer->all.rows, NULL, NULL);
  for (guint i = 0; i < self->summaries->len; i++)
    {
      FitGridSummary *summary = SUMMARY (self, i);

      summary->line = (int) (self->rows->len + i);
      summary->is_folded =
          !summary->is_total && g_hash_table_contains (self->folded, summary->group->key);
      if (!summary->is_total && !summary->is_folded)
        g_ptr_array_extend (self->rows, summary->group->rows, NULL, NULL);
    }
}

static void
start_sums (FitGridLines *self)
{
  for (guint i = 0; i < self->summaries->len; i++)
    {
      summary_clear (SUMMARY (self, i));
      SUMMARY (self, i)->sums =
          fit_grid_sums_new (SUMMARY (self, i)->group->rows, self->summed, FALSE);
    }
  self->n_summed = 0;
}

void
fit_grid_lines_set_answer (FitGridLines *self, FitAnswer *answer)
{
  g_array_set_size (self->summaries, 0);
  g_clear_pointer (&self->answer, fit_answer_free);
  self->answer = answer;
  if (answer == NULL)
    g_hash_table_remove_all (self->folded);
  for (guint i = 0; answer != NULL && i <= answer->groups->len; i++)
    {
      gboolean is_total = i == answer->groups->len;
      FitGridSummary summary = { is_total ? &answer->all : answer->groups->pdata[i], is_total };

      g_array_append_val (self->summaries, summary);
    }
  start_sums (self);
  number_lines (self);
}

const FitAnswer *
fit_grid_lines_get_answer (const FitGridLines *self)
{
  return self->answer;
}

void
fit_grid_lines_set_columns (FitGridLines *self, const GPtrArray *columns)
{
  g_autoptr (GPtrArray) summed =
      fit_grid_sums_choose_columns (columns->pdata, columns->len, fit_sum_is_telling);
  gboolean is_same = summed->len == self->summed->len;

  for (guint i = 0; is_same && i < summed->len; i++)
    is_same = g_str_equal (((FitGridColumn *) summed->pdata[i])->key,
                           ((FitGridColumn *) self->summed->pdata[i])->key);
  if (is_same)
    return;
  g_ptr_array_unref (self->summed);
  self->summed = g_steal_pointer (&summed);
  start_sums (self);
}

void
fit_grid_lines_append (FitGridLines *self, FitTerminal *terminal)
{
  g_return_if_fail (self->summaries->len == 1);

  g_ptr_array_add (self->answer->all.rows, terminal);
  g_ptr_array_add (self->rows, terminal);
  SUMMARY (self, 0)->line++;
  fit_grid_lines_outdate (self, NULL);
}

void
fit_grid_lines_drop_gone (FitGridLines *self)
{
  for (guint i = 0; i < self->summaries->len; i++)
    {
      GPtrArray *rows = SUMMARY (self, i)->group->rows;
      guint n_kept = 0;

      for (guint j = 0; j < rows->len; j++)
        if (!((FitTerminal *) rows->pdata[j])->is_gone)
          rows->pdata[n_kept++] = rows->pdata[j];
      g_ptr_array_set_size (rows, (int) n_kept);
    }
  number_lines (self);
  fit_grid_lines_outdate (self, NULL);
}

static void
fold_group (FitGridLines *self, const FitGroup *group, gboolean is_folded)
{
  if (is_folded)
    g_hash_table_add (self->folded, g_strdup (group->key));
  else
    g_hash_table_remove (self->folded, group->key);
}

void
fit_grid_lines_fold (FitGridLines *self, int line, gboolean is_folded)
{
  const FitGridSummary *heading = fit_grid_lines_get_heading_of (self, line);

  for (guint i = 0; i < fit_grid_lines_count_groups (self); i++)
    if (line < 0 || SUMMARY (self, i) == heading)
      fold_group (self, SUMMARY (self, i)->group, is_folded);
  number_lines (self);
}

gboolean
fit_grid_lines_unfold_to (FitGridLines *self, const FitTerminal *terminal)
{
  for (guint i = 0; i < fit_grid_lines_count_groups (self); i++)
    if (SUMMARY (self, i)->is_folded &&
        g_ptr_array_find (SUMMARY (self, i)->group->rows, terminal, NULL))
      {
        fit_grid_lines_fold (self, SUMMARY (self, i)->line, FALSE);
        return TRUE;
      }
  return FALSE;
}

void
fit_grid_lines_outdate (FitGridLines *self, const FitTerminal *terminal)
{
  for (guint i = 0; self->summed->len > 0 && i < self->summaries->len; i++)
    if (terminal == NULL || g_ptr_array_find (SUMMARY (self, i)->group->rows, terminal, NULL))
      {
        fit_grid_sums_restart (SUMMARY (self, i)->sums);
        self->n_summed = MIN (self->n_summed, i);
      }
}

gboolean
fit_grid_lines_have_work (const FitGridLines *self)
{
  return self->summed->len > 0 && self->n_summed < self->summaries->len;
}

/* The groups' sums are shown without waiting for the total, which takes as long as all of them. */
gboolean
fit_grid_lines_work (FitGridLines *self, FitDocument *document, gint64 deadline)
{
  gboolean has_news = FALSE;

  while (fit_grid_lines_have_work (self) &&
         fit_grid_sums_work (SUMMARY (self, self->n_summed)->sums, document, deadline))
    {
      has_news = ++self->n_summed >= fit_grid_lines_count_groups (self);
      if (g_get_monotonic_time () >= deadline)
        break;
    }
  return has_news;
}

const FitGridSummary *
fit_grid_lines_get_total (const FitGridLines *self)
{
  guint n_groups = fit_grid_lines_count_groups (self);

  if (self->answer == NULL || self->answer->all.rows->len == 0 ||
      (n_groups == 0 && !fit_grid_sums_have_values (SUMMARY (self, 0)->sums)))
    return NULL;
  return SUMMARY (self, n_groups);
}

int
fit_grid_lines_count (const FitGridLines *self)
{
  return (int) (self->rows->len + fit_grid_lines_count_groups (self)) +
         (fit_grid_lines_get_total (self) != NULL);
}

const GPtrArray *
fit_grid_lines_get_rows (const FitGridLines *self)
{
  return self->rows;
}

/* With @counts_rows, those whose first row is before the row @limit. */
static guint
count_headings_before (const FitGridLines *self, int limit, gboolean counts_rows)
{
  guint low = 0;
  guint high = fit_grid_lines_count_groups (self);

  while (low < high)
    {
      guint middle = (low + high) / 2;

      if (SUMMARY (self, middle)->line - (counts_rows ? (int) middle : 0) < limit)
        low = middle + 1;
      else
        high = middle;
    }
  return low;
}

int
fit_grid_lines_count_rows_before (const FitGridLines *self, int line)
{
  return MIN (line - (int) count_headings_before (self, line, FALSE), (int) self->rows->len);
}

int
fit_grid_lines_find_row (const FitGridLines *self, int row)
{
  return row + (int) count_headings_before (self, row + 1, TRUE);
}

const FitGridSummary *
fit_grid_lines_get_heading_of (const FitGridLines *self, int line)
{
  guint n_headings = count_headings_before (self, line + 1, FALSE);

  return n_headings > 0 ? SUMMARY (self, n_headings - 1) : NULL;
}

const FitGridSummary *
fit_grid_lines_get_summary (const FitGridLines *self, int line)
{
  const FitGridSummary *heading = fit_grid_lines_get_heading_of (self, line);
  const FitGridSummary *total = fit_grid_lines_get_total (self);

  if (heading != NULL && heading->line == line)
    return heading;
  return total != NULL && total->line == line ? total : NULL;
}

const FitGridSummary *
fit_grid_lines_get_heading (const FitGridLines *self, guint group)
{
  return SUMMARY (self, group);
}

char *
fit_grid_lines_describe_sums (const FitGridLines *self, const FitGridSummary *summary,
                              const FitNotation *notation)
{
  return fit_grid_sums_describe (
      summary->sums, SUMMARY (self, fit_grid_lines_count_groups (self))->sums, notation);
}
