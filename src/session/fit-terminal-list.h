/* The terminals as the sidebar lists them, and which are selected: a flat list model of headings,
 * types, and the occurrences of the types that are expanded. An item only stands for its position,
 * and a search changes what is there without replacing it, since a view makes a row for each item.
 *
 * Signals:
 *   refreshed ()                           What the lines say may have changed.
 *   selection-changed (position, n_lines)  So may which of those lines are selected. */

#pragma once

#include "model/document/fit-captions.h"
#include "model/search/fit-search.h"

G_BEGIN_DECLS

#define FIT_TYPE_TERMINAL_LIST (fit_terminal_list_get_type ())
G_DECLARE_FINAL_TYPE (FitTerminalList, fit_terminal_list, FIT, TERMINAL_LIST, GObject)

FitTerminalList *fit_terminal_list_new (FitDocument *document, FitSearch *search);
/* Takes the query and the selection of @former, which may be NULL, or else selects the first. */
void fit_terminal_list_go_on_from (FitTerminalList *self, FitTerminalList *former);
/* It follows edits by itself, from the main loop. This is for a change of language. */
void fit_terminal_list_rebuild (FitTerminalList *self);

/* Of the line at @position, just one is not NULL. Beyond the last line, both are. */
const char *fit_terminal_list_get_heading (FitTerminalList *self, guint position);
FitTerminal *fit_terminal_list_get_terminal (FitTerminalList *self, guint position);
/* Gives the title of the line at @position, or "" beyond the last, and fills the empty @subtitle.
 */
const char *fit_terminal_list_get_caption (FitTerminalList *self, guint position,
                                           GString *subtitle);

const char *fit_terminal_list_get_query (FitTerminalList *self);
/* The first @screenful lines come at once, and the rest when typing pauses. */
void fit_terminal_list_set_query (FitTerminalList *self, const char *query, guint screenful);
/* Until a large model has been read, the lines follow the query only later. */
gboolean fit_terminal_list_is_searching (FitTerminalList *self);
void fit_terminal_list_finish_search (FitTerminalList *self);
/* Whether occurrences stand under their types, as they do by kind. */
gboolean fit_terminal_list_is_nested (FitTerminalList *self);
void fit_terminal_list_set_arrangement (FitTerminalList *self, FitArrangement arrangement);

gboolean fit_terminal_list_is_expanded (FitTerminalList *self, FitTerminal *type);
void fit_terminal_list_set_expanded (FitTerminalList *self, FitTerminal *type,
                                     gboolean is_expanded);

/* Of FitTerminal: all that are listed, each once, in order, as if every type were expanded. Unref
 * it. */
GPtrArray *fit_terminal_list_list_terminals (FitTerminalList *self);
/* The first terminal that is listed, or NULL. */
FitTerminal *fit_terminal_list_get_first (FitTerminalList *self);
/* Of FitTerminal; it may be empty. */
const GPtrArray *fit_terminal_list_get_selection (FitTerminalList *self);
/* The first of the selection, or NULL. */
FitTerminal *fit_terminal_list_get_selected (FitTerminalList *self);
gboolean fit_terminal_list_is_selected (FitTerminalList *self, FitTerminal *terminal);
/* For the session. It expands the types of occurrences. */
void fit_terminal_list_set_selection (FitTerminalList *self, const GPtrArray *terminals);
/* G_MAXUINT if the selected terminal is not listed. */
guint fit_terminal_list_find_selected (FitTerminalList *self);

G_END_DECLS
