#include "model/query/fit-query-runner.h"

#include <string.h>

#include "base/fit-progress.h"
#include "base/fit-text.h"
#include "model/query/fit-end-date.h"
#include "model/query/fit-grouper.h"
#include "schema/fit-period.h"

typedef enum
{
  RANK_NUMBER,
  RANK_TEXT,
  RANK_EMPTY,
  RANK_ABSENT,
} Rank;

typedef struct
{
  FitTerminal *terminal;
  double number;
  char *text;
  char *name;
  guint first_group; /* among the runner's memberships */
  guint n_groups : 28;
  Rank rank : 4;
} Entry;

struct FitQueryRunner
{
  FitDocument *document;
  FitQuery *query;
  FitNotation notation;
  GDate today;
  GPtrArray *tested;   /* the FitGridColumn of each condition */
  FitGridColumn *sort; /* NULL for the name */
  GPtrArray *summed;

  GArray *entries;
  GArray *totals; /* FitSum */
  FitGrouper *grouper;
  GPtrArray *memberships; /* FitGroup */
  guint n_uncompared;
};

void
fit_answer_free (FitAnswer *self)
{
  fit_grouper_clear_group (&self->all);
  g_ptr_array_unref (self->groups);
  g_free (self);
}

char *
fit_answer_describe_uncompared (const FitAnswer *self)
{
  guint n = self != NULL ? self->n_uncompared : 0;

  return n > 0
             ? g_strdup_printf (
                   fit_ngettext ("%u terminal is left out, as its number has no known unit.",
                                 "%u terminals are left out, as their numbers have no known unit.",
                                 n),
                   n)
             : NULL;
}

static void
entry_clear (gpointer data)
{
  Entry *entry = data;

  g_free (entry->text);
  g_free (entry->name);
}

static FitGridColumn *
make_column (FitQueryRunner *self, const char *key)
{
  FitGridColumn *column =
      fit_grid_column_new_bare (fit_document_get_version (self->document), key, &self->notation);

  column->today = self->today;
  return column;
}

FitQueryRunner *
fit_query_runner_new (FitDocument *document, const FitQuery *query, const FitNotation *notation,
                      const GDate *today)
{
  FitQueryRunner *self = g_new (FitQueryRunner, 1);

  *self = (FitQueryRunner){
    .document = document,
    .query = fit_query_copy (query),
    .notation = *notation,
    .today = today != NULL ? *today : fit_end_date_get_today (),
    .tested = g_ptr_array_new_with_free_func ((GDestroyNotify) fit_grid_column_free),
    .summed = g_ptr_array_new_with_free_func ((GDestroyNotify) fit_grid_column_free),
    .entries = g_array_new (FALSE, FALSE, sizeof (Entry)),
    .totals = g_array_new (FALSE, TRUE, sizeof (FitSum)),
    .grouper = fit_grouper_new (document, query->group_by),
    .memberships = g_ptr_array_new (),
  };
  g_array_set_clear_func (self->entries, entry_clear);
  for (guint i = 0; i < query->conditions->len; i++)
    g_ptr_array_add (self->tested,
                     make_column (self, ((FitCondition *) query->conditions->pdata[i])->key));
  if (query->sort != NULL && !g_str_equal (query->sort, FIT_ATTRIBUTE_NAME))
    self->sort = make_column (self, query->sort);
  return self;
}

void
fit_query_runner_free (FitQueryRunner *self)
{
  g_ptr_array_unref (self->memberships);
  fit_grouper_free (self->grouper);
  g_array_unref (self->totals);
  g_array_unref (self->entries);
  g_ptr_array_unref (self->summed);
  g_clear_pointer (&self->sort, fit_grid_column_free);
  g_ptr_array_unref (self->tested);
  fit_query_free (self->query);
  g_free (self);
}

void
fit_query_runner_add_sum (FitQueryRunner *self, const FitGridColumn *column)
{
  g_return_if_fail (self->entries->len == 0 && fit_sum_suits (column));

  g_ptr_array_add (self->summed, fit_grid_column_copy (column));
  g_array_set_size (self->totals, self->summed->len);
}

GPtrArray *
fit_query_runner_list_terminals (FitQueryRunner *self, FitSearch *search)
{
  const GPtrArray *all = fit_document_get_terminals (self->document);
  const char *text = self->query->search;
  g_autoptr (FitSearch) own =
      text != NULL && search == NULL ? fit_search_new (self->document) : NULL;
  g_autoptr (FitMatches) found =
      text != NULL ? fit_search_find (search != NULL ? search : own, text) : NULL;
  GPtrArray *terminals = g_ptr_array_new ();

  for (guint i = 0; i < all->len; i++)
    if (fit_query_covers (self->query, all->pdata[i]) &&
        (found == NULL || fit_matches_contain (found, all->pdata[i])))
      g_ptr_array_add (terminals, all->pdata[i]);
  return terminals;
}

static gboolean
find_number (const FitGridCell *cell, double *number)
{
  const FitScalar *item;
  FitPeriod period;
  GDate date = cell->date;

  /* A range without a lower limit goes by its upper one. */
  item = cell->value != NULL && cell->field != NULL
             ? &cell->value->items[cell->value->items[0].type == NULL && cell->value->n_items > 1]
             : &(FitScalar){ 0 };
  if (item->type != NULL && cell->field->spec.is_period && fit_period_from_scalar (item, &period))
    *number = fit_period_to_seconds (&period);
  else if (item->type != NULL && fit_data_type_is_numeric (item->type))
    *number = item->number;
  else if (g_date_valid (&date))
    *number = g_date_get_julian (&date);
  else
    return FALSE;
  return TRUE;
}

static void
rank (FitQueryRunner *self, FitRow *row, Entry *entry)
{
  const FitTerminal *terminal = row->terminal;
  g_autofree char *text = NULL;
  FitGridCell cell;

  entry->name = fit_text_sort_key (fit_terminal_get_title (terminal));
  if (self->sort == NULL)
    {
      entry->rank = terminal->name != NULL && *terminal->name != '\0' ? RANK_TEXT : RANK_EMPTY;
      return;
    }
  cell = fit_grid_cell_read_row (row, self->sort);
  entry->rank = cell.state == FIT_CELL_ABSENT ? RANK_ABSENT : RANK_EMPTY;
  if (g_str_equal (self->sort->key, FIT_COLUMN_STOREY) && terminal->storey != NULL)
    {
      entry->number = terminal->storey->elevation;
      entry->rank = RANK_NUMBER;
    }
  else if (fit_grid_cell_is_filled (&cell))
    entry->rank = find_number (&cell, &entry->number) ? RANK_NUMBER : RANK_TEXT;
  else
    return;
  text = fit_grid_cell_format (&cell, &self->notation, TRUE);
  entry->text = fit_text_sort_key (text);
}

static gboolean
lacks_unit_to_compare (const FitCondition *condition, FitRow *row, const FitGridColumn *column)
{
  FitGridCell cell;

  if (!fit_operator_takes_value (condition->op) || condition->op == FIT_OPERATOR_CONTAINS ||
      column->field == NULL || !fit_grid_column_is_numeric (column))
    return FALSE;
  cell = fit_grid_cell_read_row (row, column);
  return fit_grid_cell_is_filled (&cell) && cell.field != NULL &&
         (cell.field->irregularities & FIT_IRREGULAR_NO_UNIT);
}

/* Counts a row that might pass if its numbers had their units. */
static gboolean
passes (FitQueryRunner *self, FitRow *row)
{
  gboolean is_uncompared = FALSE;

  for (guint i = 0; i < self->tested->len; i++)
    {
      const FitCondition *condition = self->query->conditions->pdata[i];

      if (fit_condition_holds (condition, row, self->tested->pdata[i], &self->notation))
        continue;
      if (!lacks_unit_to_compare (condition, row, self->tested->pdata[i]))
        return FALSE;
      is_uncompared = TRUE;
    }
  self->n_uncompared += is_uncompared;
  return !is_uncompared;
}

gboolean
fit_query_runner_offer (FitQueryRunner *self, FitTerminal *terminal)
{
  g_auto (FitRow) row = { self->document, terminal };
  Entry entry = { terminal, .first_group = self->memberships->len };

  if (!passes (self, &row))
    return FALSE;
  rank (self, &row, &entry);
  fit_grouper_place (self->grouper, terminal, self->summed->len, self->memberships);
  entry.n_groups = self->memberships->len - entry.first_group;
  for (guint i = 0; i < self->summed->len; i++)
    {
      FitSum own = { 0 };

      fit_sum_add (&own, &row, self->summed->pdata[i]);
      fit_sum_merge (&g_array_index (self->totals, FitSum, i), &own);
      for (guint g = entry.first_group; g < self->memberships->len; g++)
        fit_sum_merge (&((FitGroup *) self->memberships->pdata[g])->sums[i], &own);
    }
  g_array_append_val (self->entries, entry);
  return TRUE;
}

static int
compare (gconstpointer first, gconstpointer second, gpointer user_data)
{
  const FitQueryRunner *self = user_data;
  const Entry *a = first;
  const Entry *b = second;
  int order = (a->number > b->number) - (a->number < b->number);

  if (a->rank != b->rank)
    return (int) a->rank - (int) b->rank;
  if (order == 0)
    order = self->sort != NULL ? g_strcmp0 (a->text, b->text) : strcmp (a->name, b->name);
  if (order == 0)
    return strcmp (a->name, b->name);
  return self->query->descending ? -order : order;
}

static void
list_group_after_group (FitAnswer *answer, gboolean may_repeat)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);

  for (guint g = 0; g < answer->groups->len; g++)
    {
      const GPtrArray *rows = ((FitGroup *) answer->groups->pdata[g])->rows;

      for (guint i = 0; i < rows->len; i++)
        if (!may_repeat || g_hash_table_add (seen, rows->pdata[i]))
          g_ptr_array_add (answer->all.rows, rows->pdata[i]);
    }
}

FitAnswer *
fit_query_runner_finish (FitQueryRunner *self)
{
  FitAnswer *answer = g_new (FitAnswer, 1);

  *answer = (FitAnswer){ { g_strdup (""), g_strdup (""), g_strdup (""),
                           .rows = g_ptr_array_sized_new (self->entries->len),
                           .sums = g_array_steal (self->totals, NULL) },
                         fit_grouper_finish (self->grouper),
                         self->summed->len,
                         self->n_uncompared };
  g_array_sort_with_data (self->entries, compare, self);
  for (guint i = 0; i < self->entries->len; i++)
    {
      const Entry *entry = &g_array_index (self->entries, Entry, i);

      if (entry->n_groups == 0)
        g_ptr_array_add (answer->all.rows, entry->terminal);
      for (guint g = 0; g < entry->n_groups; g++)
        g_ptr_array_add (((FitGroup *) self->memberships->pdata[entry->first_group + g])->rows,
                         entry->terminal);
    }
  list_group_after_group (answer, self->memberships->len > self->entries->len);
  return answer;
}

FitAnswer *
fit_query_runner_run (FitQueryRunner *self, GCancellable *cancellable, GError **error)
{
  g_autoptr (GPtrArray) terminals = fit_query_runner_list_terminals (self, NULL);

  for (guint i = 0; i < terminals->len; i++)
    {
      if (!fit_progress_report (cancellable, i, terminals->len, error))
        return NULL;
      fit_query_runner_offer (self, terminals->pdata[i]);
    }
  return fit_query_runner_finish (self);
}
