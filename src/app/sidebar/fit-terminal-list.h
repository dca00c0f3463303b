/* The lines of the sidebar, as a flat list model with a selection: headings, types, and the
 * occurrences of the types that are expanded. An item only stands for its position, and a search
 * changes what is there without replacing it, since GTK would make a new row for each new item.
 *
 * Signals:
 *   picked (GPtrArray *terminals)  The user asks to select them; the owner may decline.
 *   refreshed ()                   What the lines say may have changed.
 *   judged ()                      Verdicts may have. */

#pragma once

#include <gtk/gtk.h>

#include "review/fit-review.h"

G_BEGIN_DECLS

#define FIT_TYPE_OUTLINE (fit_outline_get_type ())
G_DECLARE_FINAL_TYPE (FitOutline, fit_outline, FIT, OUTLINE, GObject)

FitOutline *fit_outline_new (FitDocument *document);
FitDocument *fit_outline_get_document (FitOutline *self);
/* It follows edits by itself, from the main loop. This is for a change of language. */
void fit_outline_rebuild (FitOutline *self);
void fit_outline_set_review (FitOutline *self, FitReview *review);
FitReviewState fit_outline_get_review_state (FitOutline *self, FitTerminal *terminal);

/* Of the line at @position, just one is not NULL. Beyond the last line, both are. */
const char *fit_outline_get_heading (FitOutline *self, guint position);
FitTerminal *fit_outline_get_terminal (FitOutline *self, guint position);

const char *fit_outline_get_query (FitOutline *self);
/* The first @screenful lines come at once, and the rest when typing pauses. */
void fit_outline_set_query (FitOutline *self, const char *query, guint screenful);
/* Until a large model has been read, the lines follow the query only later. */
gboolean fit_outline_is_searching (FitOutline *self);
void fit_outline_finish_search (FitOutline *self);
gboolean fit_outline_is_by_location (FitOutline *self);
void fit_outline_set_by_location (FitOutline *self, gboolean is_by_location);
gboolean fit_outline_has_suggestions (FitOutline *self);

gboolean fit_outline_is_expanded (FitOutline *self, FitTerminal *type);
void fit_outline_set_expanded (FitOutline *self, FitTerminal *type, gboolean is_expanded);

/* Of FitTerminal: all that are listed, in order, as if every type were expanded. Unref it. */
GPtrArray *fit_outline_list_terminals (FitOutline *self);
/* The first terminal that is listed, or NULL. */
FitTerminal *fit_outline_get_first (FitOutline *self);
/* Of FitTerminal; it may be empty. */
const GPtrArray *fit_outline_get_selection (FitOutline *self);
/* The first of the selection, or NULL. */
FitTerminal *fit_outline_get_selected (FitOutline *self);
gboolean fit_outline_is_selected (FitOutline *self, FitTerminal *terminal);
/* Asks to select it alone, as a click does. */
void fit_outline_pick (FitOutline *self, FitTerminal *terminal);
/* Expands the types of occurrences. */
void fit_outline_set_selection (FitOutline *self, const GPtrArray *terminals);
/* GTK_INVALID_LIST_POSITION if the selected terminal is not listed. */
guint fit_outline_find_selected (FitOutline *self);

G_END_DECLS
