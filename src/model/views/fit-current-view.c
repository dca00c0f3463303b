#include "model/views/fit-current-view.h"

struct _FitCurrentView
{
  GObject parent_instance;

  FitGrid *grid;
  FitSavedView *base;
  FitQuery *plain[2]; /* by FitQuery.installed: the columns and order that each last had */
  char *search;
};

G_DEFINE_FINAL_TYPE (FitCurrentView, fit_current_view, G_TYPE_OBJECT)

static void
fit_current_view_finalize (GObject *object)
{
  FitCurrentView *self = FIT_CURRENT_VIEW (object);

  g_clear_pointer (&self->base, fit_saved_view_free);
  fit_query_free (self->plain[FALSE]);
  fit_query_free (self->plain[TRUE]);
  g_free (self->search);
  g_object_unref (self->grid);
  G_OBJECT_CLASS (fit_current_view_parent_class)->finalize (object);
}

static void
fit_current_view_class_init (FitCurrentViewClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = fit_current_view_finalize;
  g_signal_new ("changing", FIT_TYPE_CURRENT_VIEW, G_SIGNAL_RUN_LAST, 0,
                g_signal_accumulator_true_handled, NULL, NULL, G_TYPE_BOOLEAN, 0);
  g_signal_new ("changed", FIT_TYPE_CURRENT_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                G_TYPE_NONE, 0);
  g_signal_new ("filtered", FIT_TYPE_CURRENT_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void
fit_current_view_init (FitCurrentView *self)
{
  self->plain[FALSE] = fit_query_new ();
  self->plain[TRUE] = fit_query_new ();
  self->plain[TRUE]->installed = TRUE;
}

static gboolean
is_plain (const FitSavedView *view)
{
  return g_str_equal (view->id, FIT_VIEW_INSTALLED) || g_str_equal (view->id, FIT_VIEW_TYPES);
}

static FitQuery *
dup_query (FitCurrentView *self)
{
  return fit_query_copy (fit_grid_get_query (self->grid));
}

/* The grid's own headings change the query too. */
static void
on_query_changed (FitCurrentView *self)
{
  if (self->base != NULL && is_plain (self->base))
    {
      FitQuery *query = dup_query (self);
      FitQuery **kept = &self->plain[query->installed != FALSE];

      g_ptr_array_set_size (query->conditions, 0);
      query->group_by = FIT_GROUP_BY_NONE;
      fit_query_free (*kept);
      *kept = query;
    }
  g_signal_emit_by_name (self, "changed");
}

FitCurrentView *
fit_current_view_new (FitGrid *grid)
{
  FitCurrentView *self = g_object_new (FIT_TYPE_CURRENT_VIEW, NULL);

  self->grid = g_object_ref (grid);
  g_signal_connect_object (grid, "query-changed", G_CALLBACK (on_query_changed), self,
                           G_CONNECT_SWAPPED);
  return self;
}

FitGrid *
fit_current_view_get_grid (FitCurrentView *self)
{
  return self->grid;
}

const FitSavedView *
fit_current_view_get_base (FitCurrentView *self)
{
  return self->base;
}

gboolean
fit_current_view_is_edited (FitCurrentView *self)
{
  g_autoptr (FitQuery) query = NULL;

  if (self->base == NULL || is_plain (self->base))
    return FALSE;
  query = dup_query (self);
  g_clear_pointer (&query->search, g_free);
  return !fit_query_equal (query, self->base->query);
}

gboolean
fit_current_view_may_change (FitCurrentView *self)
{
  gboolean is_refused = FALSE;

  g_signal_emit_by_name (self, "changing", &is_refused);
  return !is_refused;
}

/* Takes @query. */
static void
apply (FitCurrentView *self, FitQuery *query)
{
  g_free (query->search);
  query->search = g_strdup (self->search);
  fit_grid_set_query (self->grid, query);
  fit_query_free (query);
}

static void
replace_base (FitCurrentView *self, const FitSavedView *view)
{
  g_autoptr (FitSavedView) former = self->base;

  self->base = fit_saved_view_new (view->id, view->name, view->query);
}

static void
show (FitCurrentView *self, const FitSavedView *view)
{
  FitQuery *query =
      fit_query_copy (is_plain (view) ? self->plain[view->query->installed != FALSE] : view->query);

  for (guint i = 0; is_plain (view) && i < view->query->conditions->len; i++)
    g_ptr_array_add (query->conditions, fit_condition_copy (view->query->conditions->pdata[i]));
  if (is_plain (view) && view->query->columns != NULL)
    {
      g_strfreev (query->columns);
      query->columns = g_strdupv (view->query->columns);
    }
  replace_base (self, view);
  apply (self, query);
  if (fit_grid_is_stale (self->grid))
    fit_grid_refresh (self->grid);
}

void
fit_current_view_show (FitCurrentView *self, const FitSavedView *view)
{
  if (fit_current_view_may_change (self))
    show (self, view);
}

static gboolean
is_period (FitOperator op)
{
  return op == FIT_OPERATOR_WITHIN || op == FIT_OPERATOR_PAST || op == FIT_OPERATOR_IN_YEAR;
}

/* "Above" and "below" make a range, and several words can be looked for or ruled out. */
static gboolean
gives_way (gconstpointer old_one, gconstpointer new_one)
{
  const FitCondition *a = old_one;
  const FitCondition *b = new_one;

  if (!g_str_equal (a->key, b->key))
    return FALSE;
  if (a->op == FIT_OPERATOR_MISSING || b->op == FIT_OPERATOR_MISSING ||
      a->op == FIT_OPERATOR_EQUAL || b->op == FIT_OPERATOR_EQUAL ||
      (is_period (a->op) && is_period (b->op)))
    return TRUE;
  if (a->op == FIT_OPERATOR_CONTAINS || a->op == FIT_OPERATOR_NOT_EQUAL)
    return fit_condition_equal (a, b);
  return a->op == b->op;
}

static gboolean
is_same (gconstpointer a, gconstpointer b)
{
  return fit_condition_equal (a, b);
}

void
fit_current_view_put_condition (FitCurrentView *self, const FitCondition *condition,
                                const FitCondition *former)
{
  g_autofree char *key = g_strdup (condition->key);
  /* A column in which all have the same value tells nothing. */
  gboolean wants_column = condition->op != FIT_OPERATOR_EQUAL;
  FitQuery *query;
  guint index;

  if (!fit_current_view_may_change (self))
    return;
  query = dup_query (self);
  index = query->conditions->len;
  if (former != NULL &&
      g_ptr_array_find_with_equal_func (query->conditions, former, is_same, &index))
    g_ptr_array_remove_index (query->conditions, index);
  while (former == NULL &&
         g_ptr_array_find_with_equal_func (query->conditions, condition, gives_way, &index))
    g_ptr_array_remove_index (query->conditions, index);
  g_ptr_array_insert (query->conditions, (int) MIN (index, query->conditions->len),
                      fit_condition_copy (condition));
  if (wants_column && fit_grid_lookup_column (self->grid, key) != NULL &&
      fit_grid_find_column (self->grid, key) < 0)
    {
      fit_grid_show_column (self->grid, key, TRUE);
      g_strfreev (query->columns);
      query->columns = g_strdupv (fit_grid_get_query (self->grid)->columns);
    }
  apply (self, query);
  if (wants_column && fit_grid_lookup_column (self->grid, key) != NULL)
    g_signal_emit_by_name (self, "filtered", key);
}

void
fit_current_view_remove_condition (FitCurrentView *self, const FitCondition *condition)
{
  FitQuery *query;
  guint index;

  if (!fit_current_view_may_change (self))
    return;
  query = dup_query (self);
  if (condition == NULL)
    g_ptr_array_set_size (query->conditions, 0);
  else if (g_ptr_array_find_with_equal_func (query->conditions, condition, is_same, &index))
    g_ptr_array_remove_index (query->conditions, index);
  apply (self, query);
}

void
fit_current_view_group (FitCurrentView *self, FitGroupBy group_by)
{
  FitQuery *query;

  if (!fit_current_view_may_change (self))
    return;
  query = dup_query (self);
  query->group_by = group_by;
  apply (self, query);
}

void
fit_current_view_reset_columns (FitCurrentView *self)
{
  FitQuery *query;

  if (!fit_current_view_may_change (self))
    return;
  query = dup_query (self);
  g_strfreev (query->columns);
  query->columns = is_plain (self->base) ? NULL : g_strdupv (self->base->query->columns);
  apply (self, query);
}

void
fit_current_view_set_base (FitCurrentView *self, const FitSavedView *view)
{
  replace_base (self, view);
  g_signal_emit_by_name (self, "changed");
}

void
fit_current_view_set_search (FitCurrentView *self, const char *search)
{
  if (g_strcmp0 (search, self->search) == 0)
    return;
  g_free (self->search);
  self->search = g_strdup (search);
  if (self->base != NULL)
    apply (self, dup_query (self));
}

static gboolean
is_installed (gconstpointer terminal, gconstpointer unused)
{
  return ((const FitTerminal *) terminal)->role != FIT_ROLE_TYPE;
}

/* Whether what is shown may give way to the selection. */
static gboolean
is_browsing (FitCurrentView *self)
{
  const FitQuery *query = fit_grid_get_query (self->grid);

  return is_plain (self->base) && query->conditions->len == 0 &&
         query->group_by == FIT_GROUP_BY_NONE;
}

void
fit_current_view_follow (FitCurrentView *self, const FitTerminal *terminal)
{
  const GPtrArray *all = fit_document_get_terminals (fit_grid_get_document (self->grid));
  g_autoptr (FitSavedView) view = NULL;
  gboolean installed;

  if (self->base != NULL && (terminal == NULL || !is_browsing (self)))
    return;
  installed = terminal != NULL
                  ? is_installed (terminal, NULL)
                  : g_ptr_array_find_with_equal_func ((GPtrArray *) all, NULL, is_installed, NULL);
  if (self->base != NULL && installed == self->base->query->installed)
    return;
  view = fit_view_store_find (installed ? FIT_VIEW_INSTALLED : FIT_VIEW_TYPES, NULL);
  show (self, view);
}

FitTerminal *
fit_current_view_find_stand_in (FitCurrentView *self, FitTerminal *terminal)
{
  const GPtrArray *rows = fit_grid_get_rows (self->grid);

  if (is_installed (terminal, NULL) == fit_grid_get_query (self->grid)->installed)
    return terminal;
  if (terminal->role != FIT_ROLE_TYPE)
    return terminal->type;
  for (guint i = 0; i < rows->len; i++)
    if (((FitTerminal *) rows->pdata[i])->type == terminal)
      return rows->pdata[i];
  return terminal->occurrences->len > 0 ? terminal->occurrences->pdata[0] : NULL;
}

GStrv
fit_current_view_save (FitCurrentView *self)
{
  const FitQuery *queries[] = { self->base->query, fit_grid_get_query (self->grid),
                                self->plain[FALSE], self->plain[TRUE] };
  GStrv state = g_new0 (char *, G_N_ELEMENTS (queries) + 1);

  for (gsize i = 0; i < G_N_ELEMENTS (queries); i++)
    state[i] = fit_saved_view_to_json (
        &(FitSavedView){ self->base->id, self->base->name, (FitQuery *) queries[i] });
  return state;
}

void
fit_current_view_load (FitCurrentView *self, const char *const *state)
{
  g_autoptr (FitSavedView) base = fit_saved_view_from_json (state[0], NULL);
  g_autoptr (FitSavedView) shown = fit_saved_view_from_json (state[1], NULL);
  g_autoptr (FitSavedView) translated = NULL;

  g_return_if_fail (base != NULL && shown != NULL);

  for (int installed = FALSE; installed <= TRUE; installed++)
    {
      g_autoptr (FitSavedView) plain = fit_saved_view_from_json (state[2 + installed], NULL);

      g_return_if_fail (plain != NULL);
      fit_query_free (self->plain[installed]);
      self->plain[installed] = fit_query_copy (plain->query);
    }
  if (!fit_view_store_is_users (base->id))
    translated = fit_view_store_find (base->id, NULL);
  replace_base (self, translated != NULL ? translated : base);
  apply (self, fit_query_copy (shown->query));
}
