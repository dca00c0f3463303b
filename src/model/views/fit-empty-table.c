#include "model/views/fit-empty-table.h"

#include "model/form/fit-fact.h"
#include "model/query/fit-end-date.h"
#include "model/views/fit-column-offer.h"

static const struct
{
  const char *title;
  const char *description;
  const char *way_out;
} texts[] = {
  [FIT_EMPTY_NO_INSTALLED] = { N_ ("Nothing Is Installed"), N_ ("This model has only types."),
                               N_ ("Show Types") },
  [FIT_EMPTY_NO_TYPES] = { N_ ("No Types"), N_ ("The terminals of this model have no types."),
                           N_ ("Show Installed Terminals") },
  [FIT_EMPTY_NO_SUCH] = { N_ ("None in This Model"), NULL, N_ ("Remove This Filter") },
  [FIT_EMPTY_NO_END_DATES] = { N_ ("No End Dates Are Known"), NULL, N_ ("Enter Dates") },
  [FIT_EMPTY_SEARCHED] = { N_ ("No Matching Terminals"),
                           N_ ("The search above the list narrows this table too."),
                           N_ ("Change the Search") },
  [FIT_EMPTY_NO_VALUES] = { N_ ("No Matching Terminals"), NULL, N_ ("Remove This Filter") },
  [FIT_EMPTY_NOTHING_SOON] = { N_ ("Nothing Ends Within a Year"),
                               N_ ("The end dates that are known are later, or already past."),
                               N_ ("Show All End Dates") },
  [FIT_EMPTY_FILTERED] = { N_ ("No Matching Terminals"),
                           N_ ("No terminal passes all the filters above."),
                           N_ ("Remove Filters") },
};

/* What the two ends are derived from, in the order of the sentence that names them. */
static const char *const date_facts[] = { FIT_FACT_WARRANTY_START_DATE, FIT_FACT_WARRANTY_PERIOD,
                                          FIT_FACT_INSTALLATION_DATE, FIT_FACT_SERVICE_LIFE };

static gboolean
is_end (const char *key)
{
  return g_str_equal (key, FIT_COLUMN_WARRANTY_END) ||
         g_str_equal (key, FIT_COLUMN_SERVICE_LIFE_END) || g_str_equal (key, FIT_COLUMN_NEXT_END);
}

static gboolean
has_values (FitGrid *grid, const char *key)
{
  if (g_str_equal (key, FIT_COLUMN_NEXT_END))
    return fit_grid_count_filled (grid, FIT_COLUMN_WARRANTY_END) > 0 ||
           fit_grid_count_filled (grid, FIT_COLUMN_SERVICE_LIFE_END) > 0;
  return fit_grid_count_filled (grid, key) > 0;
}

static gboolean
has_role (gconstpointer terminal, gconstpointer query)
{
  return (((const FitTerminal *) terminal)->role != FIT_ROLE_TYPE) ==
         (((const FitQuery *) query)->installed != FALSE);
}

static gboolean
is_met_by_any (const FitCondition *condition, const GPtrArray *all, const FitQuery *query)
{
  for (guint i = 0; i < all->len; i++)
    if (has_role (all->pdata[i], query) && fit_condition_covers (condition, all->pdata[i]))
      return TRUE;
  return FALSE;
}

static gboolean
is_covered (gconstpointer terminal, gconstpointer query)
{
  return fit_query_covers (query, terminal);
}

/* @culprit gets the condition that is to blame, where one is. */
static FitEmptyCause
find_cause (FitGrid *grid, const FitCondition **culprit)
{
  GPtrArray *all = (GPtrArray *) fit_document_get_terminals (fit_grid_get_document (grid));
  const FitQuery *query = fit_grid_get_query (grid);

  *culprit = NULL;
  if (!g_ptr_array_find_with_equal_func (all, query, has_role, NULL))
    return query->installed ? FIT_EMPTY_NO_INSTALLED : FIT_EMPTY_NO_TYPES;
  for (guint i = 0; i < query->conditions->len; i++)
    {
      *culprit = query->conditions->pdata[i];
      if (fit_condition_is_on_scope (*culprit) && !is_met_by_any (*culprit, all, query))
        return FIT_EMPTY_NO_SUCH;
    }
  if (!g_ptr_array_find_with_equal_func (all, query, is_covered, NULL))
    return FIT_EMPTY_FILTERED;
  for (guint i = 0; i < query->conditions->len; i++)
    {
      *culprit = query->conditions->pdata[i];
      if ((*culprit)->op != FIT_OPERATOR_MISSING && (*culprit)->op != FIT_OPERATOR_NOT_EQUAL &&
          !fit_condition_is_on_scope (*culprit) && !has_values (grid, (*culprit)->key))
        return is_end ((*culprit)->key) ? FIT_EMPTY_NO_END_DATES : FIT_EMPTY_NO_VALUES;
    }
  if (query->search != NULL)
    return FIT_EMPTY_SEARCHED;
  if (query->conditions->len == 1 && *culprit != NULL && is_end ((*culprit)->key) &&
      (*culprit)->op == FIT_OPERATOR_WITHIN &&
      (*culprit)->value->items->number == FIT_END_DATE_SOON_MONTHS)
    return FIT_EMPTY_NOTHING_SOON;
  return FIT_EMPTY_FILTERED;
}

static char *
dup_label (FitGrid *grid, const char *key)
{
  g_autoptr (FitGridColumn) column = fit_column_offer_dup_column (grid, key);

  return g_strdup (column != NULL ? column->label : NULL);
}

static char *
describe_date_fields (FitGrid *grid)
{
  g_autoptr (GPtrArray) labels = g_ptr_array_new_with_free_func (g_free);

  for (gsize i = 0; i < G_N_ELEMENTS (date_facts); i++)
    {
      char *label = dup_label (grid, fit_fact_get_key (date_facts[i]));

      g_ptr_array_add (labels, label != NULL ? label : g_strdup (date_facts[i]));
    }
  return g_strdup_printf (_ ("The end of a warranty follows from “%1$s” and “%2$s”, and the end of "
                             "a service life from “%3$s” and “%4$s”."),
                          (char *) labels->pdata[0], (char *) labels->pdata[1],
                          (char *) labels->pdata[2], (char *) labels->pdata[3]);
}

static char *
describe_lack (FitGrid *grid, FitEmptyCause cause, const FitCondition *condition)
{
  g_autoptr (FitGridColumn) column = fit_column_offer_dup_column (grid, condition->key);
  g_autofree char *words = fit_condition_describe (condition, column, fit_grid_get_notation (grid));

  if (cause == FIT_EMPTY_NO_SUCH)
    return g_strdup_printf (_ ("No terminal of this model passes the filter “%s”."), words);
  return g_strdup_printf (_ ("The filter “%s” is on a column that holds no values."), words);
}

FitEmptyTable
fit_empty_table_explain (FitGrid *grid)
{
  const FitCondition *culprit;
  FitEmptyCause cause = find_cause (grid, &culprit);
  FitEmptyTable self = { cause, _ (texts[cause].title), NULL, _ (texts[cause].way_out) };

  if (cause == FIT_EMPTY_NO_END_DATES)
    self.description = describe_date_fields (grid);
  else if (cause == FIT_EMPTY_NO_VALUES || cause == FIT_EMPTY_NO_SUCH)
    self.description = describe_lack (grid, cause, culprit);
  else if (cause == FIT_EMPTY_FILTERED)
    self.description = fit_answer_describe_uncompared (fit_grid_get_answer (grid));
  if (self.description == NULL)
    self.description = g_strdup (_ (texts[cause].description));
  return self;
}

void
fit_empty_table_clear (FitEmptyTable *self)
{
  g_clear_pointer (&self->description, g_free);
}

/* Each end stands beside what it follows from. */
static GStrv
list_date_columns (void)
{
  const char *keys[] = { FIT_ATTRIBUTE_NAME,
                         FIT_COLUMN_ROOM,
                         fit_fact_get_key (date_facts[0]),
                         fit_fact_get_key (date_facts[1]),
                         FIT_COLUMN_WARRANTY_END,
                         fit_fact_get_key (date_facts[2]),
                         fit_fact_get_key (date_facts[3]),
                         FIT_COLUMN_SERVICE_LIFE_END,
                         NULL };

  return g_strdupv ((GStrv) keys);
}

void
fit_empty_table_leave (FitCurrentView *view)
{
  FitGrid *grid = fit_current_view_get_grid (view);
  const FitCondition *culprit;
  FitEmptyCause cause = find_cause (grid, &culprit);
  g_autoptr (FitSavedView) plain = NULL;

  switch (cause)
    {
    case FIT_EMPTY_NO_INSTALLED:
    case FIT_EMPTY_NO_TYPES:
    case FIT_EMPTY_NO_END_DATES:
      plain = fit_view_store_find (
          cause == FIT_EMPTY_NO_INSTALLED ? FIT_VIEW_TYPES : FIT_VIEW_INSTALLED, NULL);
      plain->query->columns = cause == FIT_EMPTY_NO_END_DATES ? list_date_columns () : NULL;
      fit_current_view_show (view, plain);
      break;
    case FIT_EMPTY_NO_SUCH:
    case FIT_EMPTY_NO_VALUES:
    case FIT_EMPTY_NOTHING_SOON:
      fit_current_view_remove_condition (view, culprit);
      break;
    case FIT_EMPTY_FILTERED:
      fit_current_view_remove_condition (view, NULL);
      break;
    default:
      break;
    }
}
