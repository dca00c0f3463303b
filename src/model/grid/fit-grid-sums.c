#include "model/grid/fit-grid-sums.h"

#include "base/fit-facts.h"

struct FitGridSums
{
  GPtrArray *rows;
  GPtrArray *columns;
  gboolean joins_columns;
  /* These have a FitSum for each column, of which joined ones use the first's. */
  FitSum *complete; /* NULL until all have been added once */
  FitSum *running;  /* NULL while there is nothing to add */
  guint n_added;
};

FitGridSums *
fit_grid_sums_new (GPtrArray *rows, GPtrArray *columns, gboolean joins_columns)
{
  FitGridSums *self = g_new (FitGridSums, 1);

  *self = (FitGridSums){ g_ptr_array_ref (rows), g_ptr_array_ref (columns), joins_columns };
  fit_grid_sums_restart (self);
  return self;
}

void
fit_grid_sums_free (FitGridSums *self)
{
  g_free (self->running);
  g_free (self->complete);
  g_ptr_array_unref (self->columns);
  g_ptr_array_unref (self->rows);
  g_free (self);
}

GPtrArray *
fit_grid_sums_choose_columns (gpointer *columns, guint n_columns,
                              gboolean (*is_summed) (const FitGridColumn *column))
{
  GPtrArray *chosen = g_ptr_array_new_with_free_func ((GDestroyNotify) fit_grid_column_free);

  for (guint i = 0; i < n_columns; i++)
    if (is_summed (columns[i]))
      g_ptr_array_add (chosen, fit_grid_column_copy (columns[i]));
  return chosen;
}

void
fit_grid_sums_restart (FitGridSums *self)
{
  g_free (self->running);
  self->running = g_new0 (FitSum, self->columns->len);
  self->n_added = 0;
}

/* Plain numbers may count anything, so only those with a unit are of one sort. */
static gboolean
is_of_one_sort (const FitGridColumn *a, const FitGridColumn *b)
{
  return *a->unit != '\0' && g_str_equal (a->unit, b->unit) &&
         a->field->spec.type == b->field->spec.type;
}

/* The index of the sum that a column's cells go into. */
static guint
find_target (const FitGridSums *self, guint column)
{
  for (guint i = 0; self->joins_columns && i < column; i++)
    if (is_of_one_sort (self->columns->pdata[i], self->columns->pdata[column]))
      return i;
  return column;
}

gboolean
fit_grid_sums_work (FitGridSums *self, FitDocument *document, gint64 deadline)
{
  if (self->running == NULL)
    return TRUE;
  while (self->n_added < self->rows->len)
    {
      g_auto (FitRow) row = { document, self->rows->pdata[self->n_added++] };

      for (guint i = 0; !row.terminal->is_gone && i < self->columns->len; i++)
        fit_sum_add (&self->running[find_target (self, i)], &row, self->columns->pdata[i]);
      if (self->n_added < self->rows->len && g_get_monotonic_time () >= deadline)
        return FALSE;
    }
  g_free (self->complete);
  self->complete = g_steal_pointer (&self->running);
  return TRUE;
}

gboolean
fit_grid_sums_have_values (const FitGridSums *self)
{
  for (guint i = 0; self->complete != NULL && i < self->columns->len; i++)
    if (self->complete[i].n_values > 0)
      return TRUE;
  return FALSE;
}

static gboolean
is_joined (const FitGridSums *self, guint column)
{
  for (guint i = column + 1; i < self->columns->len; i++)
    if (find_target (self, i) == column)
      return TRUE;
  return FALSE;
}

static gboolean
is_worth_telling (const FitGridSums *self, const FitGridSums *whole, guint column)
{
  return self->complete[column].n_values > 0 ||
         (whole->complete != NULL && whole->complete[column].n_values > 0) ||
         g_str_equal (((FitGridColumn *) self->columns->pdata[column])->key, FIT_COLUMN_AIR_FLOW);
}

char *
fit_grid_sums_describe (const FitGridSums *self, const FitGridSums *whole,
                        const FitNotation *notation)
{
  GString *line = g_string_new (NULL);
  FitNotation with_unit = *notation;

  with_unit.unit_is_named = FALSE;
  for (guint i = 0; self->complete != NULL && i < self->columns->len; i++)
    {
      const FitGridColumn *column = self->columns->pdata[i];
      g_autofree char *sum = fit_sum_describe (&self->complete[i], &with_unit);
      gboolean says_sum = self->joins_columns && (self->columns->len == 1 || is_joined (self, i));

      if (*sum == '\0' || !is_worth_telling (self, whole, i))
        continue;
      /* "Supply" and "Extract" say what they are of, unless another column has them too. */
      if (line->len == 0 && fit_sum_is_air (&self->complete[i]))
        fit_facts_append (line, sum);
      else
        /* Translators: what is added up, and its sum, as in "Air flow: 450 m³/h". */
        fit_facts_append_printf (line, C_ ("sum", "%s: %s"), says_sum ? _ ("Sum") : column->label,
                                 sum);
    }
  return g_string_free (line, FALSE);
}
