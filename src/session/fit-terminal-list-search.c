/* Which of the listed terminals match the query. */

#include "session/fit-terminal-list-private.h"

#include "base/fit-text.h"
#include "session/fit-trace.h"

/* A search that takes longer goes on in slices. */
#define PATIENCE_US 40000

/* An occurrence that is found without its type brings the type along. */
gboolean
fit_terminal_list_matches (FitTerminalList *self, FitTerminal *terminal)
{
  return self->matches == NULL || fit_matches_contain (self->matches, terminal) ||
         fit_matches_are_within (self->matches, terminal);
}

/* This and the next give FALSE if they need more time. */
static gboolean
find_matches (FitTerminalList *self, gint64 deadline)
{
  FitMatches *found = NULL;

  if (*self->query != '\0' && fit_grouping_prepare (self->grouping, deadline))
    found = fit_search_try (self->search, self->query, deadline);
  if (*self->query != '\0' && found == NULL)
    return FALSE;

  g_clear_pointer (&self->matches, fit_matches_free);
  self->matches = found;
  self->lacks_rooms = FALSE;
  return TRUE;
}

static gboolean
search (FitTerminalList *self, gint64 deadline)
{
  self->is_searching = !find_matches (self, deadline);
  if (self->is_searching)
    return FALSE;

  g_hash_table_remove_all (self->toggled_since_query);
  fit_terminal_list_rebuild_top (self);
  fit_trace_mark ("searched");
  return TRUE;
}

/* Finishes a search, or gets ready for the next one. */
static gboolean
work (gpointer list, gint64 deadline)
{
  FitTerminalList *self = list;

  if (self->is_searching)
    search (self, deadline);
  else if (!self->lacks_rooms)
    return !fit_grouping_prepare (self->grouping, deadline) ||
           !fit_search_prepare (self->search, deadline);
  else if (find_matches (self, deadline))
    fit_terminal_list_rebuild (self);
  return TRUE;
}

void
fit_terminal_list_queue_search_work (FitTerminalList *self)
{
  fit_job_run_in_slices (&self->work, G_PRIORITY_LOW, work, NULL, self);
}

const char *
fit_terminal_list_get_query (FitTerminalList *self)
{
  return self->query;
}

gboolean
fit_terminal_list_is_searching (FitTerminalList *self)
{
  return self->is_searching;
}

void
fit_terminal_list_set_query (FitTerminalList *self, const char *query, guint screenful)
{
  g_autofree char *trimmed = fit_text_trim (query);

  if (g_str_equal (trimmed, self->query))
    return;
  g_free (self->query);
  self->query = g_steal_pointer (&trimmed);
  self->screenful = screenful;
  if (search (self, g_get_monotonic_time () + PATIENCE_US))
    return;
  g_signal_emit_by_name (self, "refreshed");
  fit_terminal_list_queue_search_work (self);
}

void
fit_terminal_list_finish_search (FitTerminalList *self)
{
  if (self->is_searching)
    search (self, G_MAXINT64);
  if ((self->lacks_rooms && find_matches (self, G_MAXINT64)) || self->rest_source != 0)
    fit_terminal_list_rebuild (self);
}
