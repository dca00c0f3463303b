#include "model/grid/fit-grid-private.h"

/* Several screens of rows. */
#define MAX_FORMS 256
/* After an edit of more terminals than this, all are surveyed and summed again. */
#define MAX_FOLLOWED 16

G_DEFINE_FINAL_TYPE (FitGrid, fit_grid, G_TYPE_OBJECT)

static void
stop_ordering (FitGrid *self)
{
  g_clear_pointer (&self->runner, fit_query_runner_free);
  g_clear_pointer (&self->to_order, g_ptr_array_unref);
}

static void
fit_grid_finalize (GObject *object)
{
  FitGrid *self = FIT_GRID (object);

  stop_ordering (self);
  g_ptr_array_unref (self->columns);
  g_strfreev (self->default_keys);
  fit_grid_survey_free (self->survey);
  fit_grid_lines_free (self->lines);
  g_clear_pointer (&self->examined, g_hash_table_unref);
  g_hash_table_unref (self->forms);
  fit_query_free (self->query);
  g_object_unref (self->search);
  g_object_unref (self->document);
  G_OBJECT_CLASS (fit_grid_parent_class)->finalize (object);
}

static void
fit_grid_class_init (FitGridClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = fit_grid_finalize;
  g_signal_new ("changed", FIT_TYPE_GRID, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  g_signal_new ("query-changed", FIT_TYPE_GRID, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                0);
}

static void
fit_grid_init (FitGrid *self)
{
  self->query = fit_query_new ();
  self->lines = fit_grid_lines_new ();
  self->columns = g_ptr_array_new ();
  self->forms = g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) fit_form_free);
}

/* It differs once an edit has put @terminal in another group, or renamed its group. */
static gpointer
hash_group (FitGrid *self, const FitTerminal *terminal)
{
  const char *kind = fit_terminal_get_kind (terminal);
  const FitTerminal *type = terminal->role == FIT_ROLE_TYPE ? terminal : terminal->type;

  switch (self->query->group_by)
    {
    case FIT_GROUP_BY_ROOM:
      return (gpointer) fit_terminal_get_room (terminal);
    case FIT_GROUP_BY_STOREY:
      return (gpointer) terminal->storey;
    case FIT_GROUP_BY_TYPE:
      return GUINT_TO_POINTER (
          type != NULL ? g_direct_hash (type) + g_str_hash (fit_terminal_get_title (type)) : 0);
    case FIT_GROUP_BY_KIND:
      return GUINT_TO_POINTER (kind != NULL ? g_str_hash (kind) : 0);
    default:
      return NULL;
    }
}

/* Returns whether the query covers other terminals than those that were examined. */
static gboolean
start_ordering (FitGrid *self)
{
  const GPtrArray *all = fit_document_get_terminals (self->document);
  g_autoptr (GHashTable) before = self->examined;
  gboolean is_same = before != NULL;

  stop_ordering (self);
  self->runner = fit_query_runner_new (self->document, self->query, &self->notation, NULL);
  self->is_stale = FALSE;
  self->examined = g_hash_table_new (NULL, NULL);
  for (guint i = 0; i < all->len; i++)
    if (fit_query_covers (self->query, all->pdata[i]))
      {
        g_hash_table_insert (self->examined, all->pdata[i], hash_group (self, all->pdata[i]));
        is_same = is_same && g_hash_table_contains (before, all->pdata[i]);
      }
  return !is_same || g_hash_table_size (before) != g_hash_table_size (self->examined);
}

/* A type speaks for those that are installed of it. NULL if there are too many to follow. */
static GPtrArray *
list_affected (FitGrid *self, const GPtrArray *edited)
{
  g_autoptr (GPtrArray) affected = g_ptr_array_new ();

  for (guint i = 0; i < edited->len; i++)
    {
      FitTerminal *terminal = edited->pdata[i];

      if (self->query->installed && terminal->occurrences != NULL)
        g_ptr_array_extend (affected, terminal->occurrences, NULL, NULL);
      else
        g_ptr_array_add (affected, terminal);
      if (affected->len > MAX_FOLLOWED)
        return NULL;
    }
  return g_steal_pointer (&affected);
}

static gboolean
has_other_groups (FitGrid *self)
{
  const GPtrArray *all = fit_document_get_terminals (self->document);

  for (guint i = 0; i < all->len; i++)
    {
      gpointer hash;

      if (g_hash_table_lookup_extended (self->examined, all->pdata[i], NULL, &hash)
              ? hash != hash_group (self, all->pdata[i])
              : fit_query_covers (self->query, all->pdata[i]))
        return TRUE;
    }
  return FALSE;
}

/* They go to the end whatever the conditions say, so that the user sees what they have made. */
static void
add_new_rows (FitGrid *self)
{
  const GPtrArray *all = fit_document_get_terminals (self->document);

  for (guint i = 0; i < all->len; i++)
    if (fit_query_covers (self->query, all->pdata[i]) &&
        !g_hash_table_contains (self->examined, all->pdata[i]))
      {
        g_hash_table_insert (self->examined, all->pdata[i], NULL);
        fit_grid_lines_append (self->lines, all->pdata[i]);
      }
}

static gboolean
is_gone (gpointer key, gpointer value, gpointer user_data)
{
  return ((FitTerminal *) key)->is_gone;
}

/* @affected is NULL for all. */
static void
follow_values (FitGrid *self, const GPtrArray *affected)
{
  if (affected == NULL)
    {
      fit_grid_start_survey (self, FALSE);
      fit_grid_lines_outdate (self->lines, NULL);
    }
  for (guint i = 0; affected != NULL && i < affected->len; i++)
    if (g_hash_table_contains (self->examined, affected->pdata[i]))
      {
        fit_grid_survey_revisit (self->survey, affected->pdata[i]);
        fit_grid_lines_outdate (self->lines, affected->pdata[i]);
      }
}

static void
on_document_changed (FitGrid *self, GPtrArray *terminals, gboolean restructured)
{
  g_autoptr (GPtrArray) affected = NULL;
  guint n_examined;

  if (self->examined == NULL)
    return;
  g_hash_table_remove_all (self->forms);
  n_examined = g_hash_table_size (self->examined);
  self->is_stale = TRUE;
  if (restructured)
    {
      fit_grid_lines_drop_gone (self->lines);
      g_hash_table_foreach_remove (self->examined, is_gone, NULL);
    }
  if (self->runner != NULL)
    {
      if (restructured || self->to_order == NULL || has_other_groups (self))
        start_ordering (self);
    }
  else if (self->query->group_by == FIT_GROUP_BY_NONE)
    add_new_rows (self);
  else if (n_examined != g_hash_table_size (self->examined) || has_other_groups (self))
    start_ordering (self);
  if (!restructured && n_examined == g_hash_table_size (self->examined))
    affected = list_affected (self, terminals);
  follow_values (self, affected);
  g_signal_emit_by_name (self, "changed");
}

static void
start_afresh (FitGrid *self)
{
  on_document_changed (self, NULL, TRUE);
}

/* Unlike an edit, they are nothing that the user did, and the rows and the default columns were
 * chosen without them. */
static void
on_rooms_inferred (FitGrid *self)
{
  if (self->examined == NULL)
    return;
  g_hash_table_remove_all (self->forms);
  if (self->query->search != NULL || fit_query_depends_on (self->query, FIT_COLUMN_ROOM))
    start_ordering (self);
  if (self->query->installed)
    fit_grid_start_survey (self, fit_grid_find_column (self, FIT_COLUMN_ROOM) < 0);
  g_signal_emit_by_name (self, "changed");
}

FitGrid *
fit_grid_new (FitDocument *document, FitSearch *search, FitUnitSystem units)
{
  FitGrid *self = g_object_new (FIT_TYPE_GRID, NULL);

  self->document = g_object_ref (document);
  self->search = g_object_ref (search);
  self->notation = (FitNotation){ .language = fit_language_get_current (),
                                  .units = units,
                                  .unit_is_named = TRUE };
  self->survey = fit_grid_survey_new (document, &self->notation);
  g_signal_connect_object (document, "changed", G_CALLBACK (on_document_changed), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "requirements-changed", G_CALLBACK (start_afresh), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "rooms-inferred", G_CALLBACK (on_rooms_inferred), self,
                           G_CONNECT_SWAPPED);
  return self;
}

FitDocument *
fit_grid_get_document (FitGrid *self)
{
  return self->document;
}

const FitNotation *
fit_grid_get_notation (FitGrid *self)
{
  return &self->notation;
}

const FitQuery *
fit_grid_get_query (FitGrid *self)
{
  return self->query;
}

void
fit_grid_set_query (FitGrid *self, const FitQuery *query)
{
  g_autoptr (FitQuery) old = self->query;

  self->query = fit_query_copy (query);
  if (self->examined == NULL || !fit_query_has_same_rows (old, query))
    {
      gboolean has_other_scope = start_ordering (self);

      if (has_other_scope || old->group_by != query->group_by)
        fit_grid_lines_set_answer (self->lines, NULL);
      if (has_other_scope)
        fit_grid_start_survey (self, TRUE);
    }
  fit_grid_update_columns (self);
  g_signal_emit_by_name (self, "query-changed");
  g_signal_emit_by_name (self, "changed");
}

gboolean
fit_grid_is_stale (FitGrid *self)
{
  return self->is_stale;
}

void
fit_grid_refresh (FitGrid *self)
{
  if (start_ordering (self))
    fit_grid_start_survey (self, FALSE);
  g_signal_emit_by_name (self, "changed");
}

gboolean
fit_grid_has_work (FitGrid *self)
{
  return self->runner != NULL || fit_grid_lines_have_work (self->lines) ||
         fit_grid_survey_has_work (self->survey);
}

/* The search waits for the first slice, so that a hidden table costs nothing. */
static gboolean
work_on_rows (FitGrid *self, gint64 deadline)
{
  if (self->to_order == NULL)
    {
      self->to_order = fit_query_runner_list_terminals (self->runner, self->search);
      self->n_ordered = 0;
    }
  while (self->n_ordered < self->to_order->len)
    {
      fit_query_runner_offer (self->runner, self->to_order->pdata[self->n_ordered++]);
      if (self->n_ordered < self->to_order->len && g_get_monotonic_time () >= deadline)
        return FALSE;
    }
  fit_grid_lines_set_answer (self->lines, fit_query_runner_finish (self->runner));
  stop_ordering (self);
  return TRUE;
}

/* What the user waits for comes first. */
static gboolean
work_on_next (FitGrid *self, gint64 deadline)
{
  if (self->default_keys != NULL && self->runner != NULL)
    return work_on_rows (self, deadline);
  if (self->default_keys != NULL && fit_grid_lines_have_work (self->lines))
    return fit_grid_lines_work (self->lines, self->document, deadline);
  return fit_grid_work_on_columns (self, deadline);
}

void
fit_grid_work (FitGrid *self, gint64 microseconds)
{
  gint64 deadline = g_get_monotonic_time () + microseconds;
  gboolean has_news = FALSE;

  while (fit_grid_has_work (self))
    {
      has_news |= work_on_next (self, deadline);
      if (g_get_monotonic_time () >= deadline)
        break;
    }
  if (has_news)
    g_signal_emit_by_name (self, "changed");
}

gboolean
fit_grid_is_ordering (FitGrid *self, double *fraction)
{
  if (fraction != NULL)
    *fraction =
        self->to_order != NULL ? (double) self->n_ordered / MAX (self->to_order->len, 1) : 0;
  return self->runner != NULL;
}

const GPtrArray *
fit_grid_get_rows (FitGrid *self)
{
  return fit_grid_lines_get_rows (self->lines);
}

const FitAnswer *
fit_grid_get_answer (FitGrid *self)
{
  return fit_grid_lines_get_answer (self->lines);
}

const GPtrArray *
fit_grid_get_terminals (FitGrid *self)
{
  const FitAnswer *answer = fit_grid_get_answer (self);

  return answer != NULL ? answer->all.rows : fit_grid_get_rows (self);
}

GPtrArray *
fit_grid_list_terminals (FitGrid *self, const FitGridBlock *block)
{
  g_autoptr (GHashTable) listed = g_hash_table_new (NULL, NULL);
  GPtrArray *terminals = g_ptr_array_sized_new ((guint) block->n_rows);

  for (int i = block->row; i < block->row + block->n_rows; i++)
    if (g_hash_table_add (listed, fit_grid_get_rows (self)->pdata[i]))
      g_ptr_array_add (terminals, fit_grid_get_rows (self)->pdata[i]);
  return terminals;
}

int
fit_grid_find_row (FitGrid *self, const FitTerminal *terminal)
{
  guint row;

  return g_ptr_array_find ((GPtrArray *) fit_grid_get_rows (self), terminal, &row) ? (int) row : -1;
}

FitGridCell
fit_grid_get_cell (FitGrid *self, int row, int column)
{
  FitTerminal *terminal = fit_grid_get_rows (self)->pdata[row];
  FitForm *form = g_hash_table_lookup (self->forms, terminal);

  if (form == NULL)
    {
      if (g_hash_table_size (self->forms) >= MAX_FORMS)
        g_hash_table_remove_all (self->forms);
      form = fit_form_new (self->document, terminal);
      g_hash_table_insert (self->forms, terminal, form);
    }
  return fit_grid_cell_read (self->document, form, self->columns->pdata[column]);
}

const FitGridLines *
fit_grid_get_lines (FitGrid *self)
{
  return self->lines;
}

void
fit_grid_fold (FitGrid *self, int line, gboolean is_folded)
{
  fit_grid_lines_fold (self->lines, line, is_folded);
  g_signal_emit_by_name (self, "changed");
}

void
fit_grid_unfold_to (FitGrid *self, const FitTerminal *terminal)
{
  if (fit_grid_find_row (self, terminal) < 0 && fit_grid_lines_unfold_to (self->lines, terminal))
    g_signal_emit_by_name (self, "changed");
}
