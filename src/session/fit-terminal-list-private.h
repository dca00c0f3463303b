/* What the parts of a FitTerminalList share. */

#pragma once

#include "base/fit-job.h"
#include "session/fit-grouping.h"
#include "session/fit-terminal-list.h"

G_BEGIN_DECLS

struct _FitTerminalList
{
  GObject parent_instance;
  FitDocument *document;
  FitGrouping *grouping;
  FitSearch *search;

  GArray *lines;
  GPtrArray *selection;
  GHashTable *selected; /* the same, as a set */
  guint rebuild_source;
  guint rest_source;       /* while only the first lines are there */
  gboolean may_have_moved; /* since the lines were listed */
  FitJob *work;

  char *query;
  guint screenful;
  gboolean is_searching; /* the matches are still those of the last query */
  gboolean lacks_rooms;  /* some were inferred after the matches were found */
  /* NULL without a query. It is fixed when the query is set, so that a terminal does not vanish
   * while it is being edited. */
  FitMatches *matches;
  /* Sets of types. The query expands one whose occurrences alone match, until it is toggled. */
  GHashTable *expanded;
  GHashTable *toggled_since_query;
};

/* fit-terminal-list.c */
/* The first lines now and the rest once typing pauses, since a view would make rows for 200. */
void fit_terminal_list_rebuild_top (FitTerminalList *self);

/* fit-terminal-list-search.c */
gboolean fit_terminal_list_matches (FitTerminalList *self, FitTerminal *terminal);
void fit_terminal_list_queue_search_work (FitTerminalList *self);

/* fit-terminal-list-selection.c */
void fit_terminal_list_expand_to_selection (FitTerminalList *self);

G_END_DECLS
