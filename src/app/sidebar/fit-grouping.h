/* Puts a document's terminals under the sidebar's headings, in order. */

#pragma once

#include "model/fit-document.h"

G_BEGIN_DECLS

typedef struct
{
  const char *title;    /* in the language that was current */
  GPtrArray *terminals; /* FitTerminal: by kind, types or terminals that have none */
} FitGroup;

/* Remembers how each terminal sorts, which is slow to work out. */
typedef struct FitGrouping FitGrouping;

FitGrouping *fit_grouping_new (FitDocument *document);
void fit_grouping_free (FitGrouping *self);
/* After @terminal has changed. */
void fit_grouping_forget (FitGrouping *self, FitTerminal *terminal);
/* Of FitGroup; some may be empty. Unref it. */
GPtrArray *fit_grouping_list_groups (FitGrouping *self);
/* Likewise: a group for each room, from the lowest storey up, and then one of all types. */
GPtrArray *fit_grouping_list_locations (FitGrouping *self);
/* Whether there is a kind to suggest for anything. */
gboolean fit_grouping_has_suggestions (FitGrouping *self);
/* By storey, room and name. Unref it. */
GPtrArray *fit_grouping_list_occurrences (FitGrouping *self, const FitTerminal *type);

G_END_DECLS
