/* Puts a document's terminals under the sidebar's headings, in order. */

#pragma once

#include "model/document/fit-captions.h"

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
/* After an edit. Returns whether any terminal may have moved. */
gboolean fit_grouping_follow (FitGrouping *self, const GPtrArray *changed, gboolean restructured);
/* After terminals have got a room. */
void fit_grouping_follow_rooms (FitGrouping *self);
/* Sorts ahead until @deadline, on the monotonic clock. TRUE once all is sorted. */
gboolean fit_grouping_prepare (FitGrouping *self, gint64 deadline);

FitArrangement fit_grouping_get_arrangement (FitGrouping *self);
void fit_grouping_set_arrangement (FitGrouping *self, FitArrangement arrangement);

/* Of FitGroup; some may be empty. By location there is one for each room, from the lowest storey
 * up. By system, a terminal is in each of its own. Both end with a group of all types. These three
 * last until the next edit. */
const GPtrArray *fit_grouping_get_groups (FitGrouping *self);
/* See fit_captions_get(). */
const char *fit_grouping_get_caption (FitGrouping *self, const FitTerminal *terminal,
                                      GString *subtitle);
/* By storey, room and name. */
const GPtrArray *fit_grouping_get_occurrences (FitGrouping *self, FitTerminal *type);

G_END_DECLS
