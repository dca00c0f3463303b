#include "tables/export/fit-query-export.h"

#include "base/fit-atomic-file.h"
#include "base/fit-path.h"
#include "base/fit-progress.h"
#include "geometry/shapes/fit-room-finder.h"
#include "model/grid/fit-grid.h"
#include "model/query/fit-query-runner.h"
#include "tables/export/fit-answer-sheet.h"
#include "tables/export/fit-export.h"
#include "tables/formats/fit-csv.h"
#include "tables/formats/fit-xlsx-write.h"

#define SLICE (50 * G_TIME_SPAN_MILLISECOND)

/* Those that a table would open with, which it takes a look at every terminal to tell. */
static FitQuery *
choose_columns (FitDocument *document, const FitQuery *query, FitUnitSystem units,
                GCancellable *cancellable)
{
  g_autoptr (FitSearch) search = fit_search_new (document);
  g_autoptr (FitGrid) grid = fit_grid_new (document, search, units);

  fit_grid_set_query (grid, query);
  while (fit_grid_has_work (grid) && !g_cancellable_is_cancelled (cancellable))
    fit_grid_work (grid, SLICE);
  return fit_grid_dup_shown_query (grid);
}

/* Leaves out those that the model lacks, as a table does. */
static GPtrArray *
make_columns (FitDocument *document, GStrv keys, const FitNotation *notation, const GDate *today)
{
  GPtrArray *columns = g_ptr_array_new_with_free_func ((GDestroyNotify) fit_grid_column_free);

  for (; keys != NULL && *keys != NULL; keys++)
    {
      FitGridColumn *column = fit_grid_column_new_for_key (document, *keys, notation);

      if (column != NULL && today != NULL)
        column->today = *today;
      if (column != NULL)
        g_ptr_array_add (columns, column);
    }
  return columns;
}

static int
compare_places (gconstpointer a, gconstpointer b, gpointer places)
{
  return GPOINTER_TO_INT (g_hash_table_lookup (places, *(gpointer const *) a)) -
         GPOINTER_TO_INT (g_hash_table_lookup (places, *(gpointer const *) b));
}

static FitAnswer *
answer_with_rows (FitQueryRunner *runner, const GPtrArray *rows, GCancellable *cancellable,
                  GError **error)
{
  g_autoptr (GHashTable) places = g_hash_table_new (NULL, NULL);
  FitAnswer *answer;

  for (guint i = 0; i < rows->len; i++)
    {
      if (!fit_progress_report (cancellable, i, rows->len, error))
        return NULL;
      /* One that is in two systems is shown twice, and the runner sees to that again. */
      if (g_hash_table_contains (places, rows->pdata[i]))
        continue;
      g_hash_table_insert (places, rows->pdata[i], GUINT_TO_POINTER (i));
      fit_query_runner_offer (runner, rows->pdata[i]);
    }
  answer = fit_query_runner_finish (runner);
  if (answer->groups->len == 0)
    g_ptr_array_sort_with_data (answer->all.rows, compare_places, places);
  for (guint i = 0; i < answer->groups->len; i++)
    g_ptr_array_sort_with_data (((FitGroup *) answer->groups->pdata[i])->rows, compare_places,
                                places);
  return answer;
}

static FitAnswer *
find_answer (const FitQueryExport *self, FitDocument *document, const GPtrArray *summed,
             const FitNotation *notation, GCancellable *cancellable, GError **error)
{
  g_autoptr (FitQuery) query = fit_query_copy (self->query);
  g_autoptr (FitQueryRunner) runner = NULL;

  if (self->rows != NULL)
    g_ptr_array_set_size (query->conditions, 0);
  runner = fit_query_runner_new (document, query, notation, self->today);
  for (guint i = 0; i < summed->len; i++)
    fit_query_runner_add_sum (runner, summed->pdata[i]);
  return self->rows != NULL ? answer_with_rows (runner, self->rows, cancellable, error)
                            : fit_query_runner_run (runner, cancellable, error);
}

static GPtrArray *
list_summed (const FitQueryExport *self, const GPtrArray *columns)
{
  GPtrArray *summed = g_ptr_array_new ();

  if (self->summed != NULL)
    g_ptr_array_extend (summed, (GPtrArray *) self->summed, NULL, NULL);
  else
    for (guint i = 0; i < columns->len; i++)
      if (fit_sum_is_telling (columns->pdata[i]))
        g_ptr_array_add (summed, columns->pdata[i]);
  return summed;
}

static GBytes *
make_table (const FitQueryExport *self, FitDocument *document, gboolean is_csv,
            GCancellable *cancellable, GError **error)
{
  const FitNotation notation = { fit_language_get_current (), self->units, .unit_is_named = TRUE };
  g_autoptr (FitQuery) chosen =
      self->query->columns == NULL
          ? choose_columns (document, self->query, self->units, cancellable)
          : NULL;
  g_autoptr (GPtrArray) columns = make_columns (
      document, (chosen != NULL ? chosen : self->query)->columns, &notation, self->today);
  g_autoptr (GPtrArray) summed = list_summed (self, columns);
  g_autoptr (FitAnswer) answer = NULL;
  g_autoptr (FitOutputSheet) sheet = NULL;
  g_autoptr (GPtrArray) sheets = g_ptr_array_new ();

  if (columns->len == 0)
    {
      g_ptr_array_unref (columns);
      columns = make_columns (document, (char *[]){ FIT_ATTRIBUTE_NAME, NULL }, &notation, NULL);
    }
  fit_progress_begin_stage (cancellable, 0, 0.3);
  answer = find_answer (self, document, summed, &notation, cancellable, error);
  fit_progress_begin_stage (cancellable, 0.3, 1);
  sheet = answer != NULL ? fit_answer_sheet_new (document, self->title, answer, columns, summed,
                                                 &notation, cancellable, error)
                         : NULL;
  if (sheet == NULL)
    return NULL;
  g_ptr_array_add (sheets, sheet);
  return is_csv ? fit_csv_write (sheet) : fit_xlsx_write (sheets, error);
}

gboolean
fit_query_export_write (const FitQueryExport *self, FitDocument *document, const char *path,
                        GCancellable *cancellable, GError **error)
{
  g_autoptr (GBytes) bytes = NULL;

  if (!fit_export_check_path (self->model_path, path, error))
    return FALSE;
  fit_room_finder_run_if_linked (document, cancellable);
  bytes = make_table (self, document, fit_path_has_extension (path, "csv"), cancellable, error);
  return bytes != NULL && fit_progress_report (cancellable, 1, 1, error) &&
         fit_atomic_file_write (path, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes),
                                error);
}
