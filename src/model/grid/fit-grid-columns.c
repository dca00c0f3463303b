/* Which columns a grid shows, and in what order. */

#include "model/grid/fit-grid-private.h"

#include "model/grid/fit-grid-defaults.h"

void
fit_grid_start_survey (FitGrid *self, gboolean chooses_defaults)
{
  const GPtrArray *all = fit_document_get_terminals (self->document);
  g_autoptr (GPtrArray) terminals = g_ptr_array_new ();

  for (guint i = 0; i < all->len; i++)
    if (g_hash_table_contains (self->examined, all->pdata[i]))
      g_ptr_array_add (terminals, all->pdata[i]);
  /* The first terminal of an empty table brings the first columns. */
  if (chooses_defaults || self->columns->len == 0)
    g_clear_pointer (&self->default_keys, g_strfreev);
  fit_grid_survey_start (self->survey, terminals, self->default_keys == NULL);
}

/* NULL-terminated. A list that names no column of this model counts as none. */
static char **
get_keys (FitGrid *self)
{
  static char *none[] = { NULL };

  for (char **key = self->query->columns; key != NULL && *key != NULL; key++)
    if (fit_grid_survey_lookup (self->survey, *key) != NULL)
      return self->query->columns;
  return self->default_keys != NULL ? self->default_keys : none;
}

void
fit_grid_update_columns (FitGrid *self)
{
  g_ptr_array_set_size (self->columns, 0);
  for (char **key = get_keys (self); *key != NULL; key++)
    {
      FitGridColumn *column = fit_grid_survey_lookup (self->survey, *key);

      if (column != NULL && !g_ptr_array_find (self->columns, column, NULL))
        g_ptr_array_add (self->columns, column);
    }
  fit_grid_lines_set_columns (self->lines, self->columns);
}

gboolean
fit_grid_work_on_columns (FitGrid *self, gint64 deadline)
{
  if (!fit_grid_survey_work (self->survey, deadline))
    return FALSE;
  if (self->default_keys == NULL)
    self->default_keys =
        fit_grid_defaults_choose (self->document, self->query, &self->notation, self->survey);
  fit_grid_update_columns (self);
  return TRUE;
}

const GPtrArray *
fit_grid_get_columns (FitGrid *self)
{
  return self->columns;
}

int
fit_grid_find_column (FitGrid *self, const char *key)
{
  for (guint i = 0; i < self->columns->len; i++)
    if (g_strcmp0 (((FitGridColumn *) self->columns->pdata[i])->key, key) == 0)
      return (int) i;
  return -1;
}

const GPtrArray *
fit_grid_get_available_columns (FitGrid *self)
{
  return fit_grid_survey_get_columns (self->survey);
}

const FitGridColumn *
fit_grid_lookup_column (FitGrid *self, const char *key)
{
  return fit_grid_survey_lookup (self->survey, key);
}

guint
fit_grid_count_filled (FitGrid *self, const char *key)
{
  return fit_grid_survey_count_filled (self->survey, key);
}

FitQuery *
fit_grid_dup_shown_query (FitGrid *self)
{
  FitQuery *query = fit_query_copy (self->query);

  g_strfreev (query->columns);
  query->columns = g_new0 (char *, self->columns->len + 1);
  for (guint i = 0; i < self->columns->len; i++)
    query->columns[i] = g_strdup (((FitGridColumn *) self->columns->pdata[i])->key);
  return query;
}

/* Takes @key out, and unless it is to be hidden puts it before the key @next, or else last. */
static void
rearrange (FitGrid *self, const char *key, gboolean is_shown, const char *next)
{
  g_autoptr (FitQuery) query = fit_query_copy (self->query);
  g_autoptr (GStrvBuilder) keys = g_strv_builder_new ();
  char **shown = get_keys (self);
  char **unknown = shown != self->query->columns ? self->query->columns : NULL;

  for (char **other = shown; *other != NULL; other++)
    {
      if (is_shown && g_strcmp0 (*other, next) == 0)
        g_strv_builder_add (keys, key);
      if (!g_str_equal (*other, key))
        g_strv_builder_add (keys, *other);
    }
  if (is_shown && next == NULL)
    g_strv_builder_add (keys, key);
  if (unknown != NULL)
    g_strv_builder_addv (keys, (const char **) unknown);
  g_strfreev (query->columns);
  query->columns = g_strv_builder_end (keys);
  fit_grid_set_query (self, query);
}

void
fit_grid_show_column (FitGrid *self, const char *key, gboolean is_shown)
{
  if ((fit_grid_find_column (self, key) >= 0) != !!is_shown && (is_shown || self->columns->len > 1))
    rearrange (self, key, is_shown, NULL);
}

void
fit_grid_move_column (FitGrid *self, const char *key, int position)
{
  int from = fit_grid_find_column (self, key);
  int to = CLAMP (position, 0, (int) self->columns->len - 1);
  guint next = (guint) (to > from ? to + 1 : to);

  if (from >= 0 && to != from)
    rearrange (self, key, TRUE,
               next < self->columns->len ? ((FitGridColumn *) self->columns->pdata[next])->key
                                         : NULL);
}
