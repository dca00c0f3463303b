/* The lines of the sidebar, as a flat list model with a selection: headings, types, and the
 * occurrences of the types that are expanded. Items are made only when asked for.
 *
 * Signals:
 *   picked (FitTerminal *terminal)  The user asks to select it; the owner may decline.
 *   refreshed ()                    What the lines say may have changed. */

#pragma once

#include <gtk/gtk.h>

#include "model/fit-document.h"

G_BEGIN_DECLS

#define FIT_TYPE_OUTLINE_ITEM (fit_outline_item_get_type ())
G_DECLARE_FINAL_TYPE (FitOutlineItem, fit_outline_item, FIT, OUTLINE_ITEM, GObject)

/* An item has one or the other. */
const char *fit_outline_item_get_heading (FitOutlineItem *self);
FitTerminal *fit_outline_item_get_terminal (FitOutlineItem *self);

#define FIT_TYPE_OUTLINE (fit_outline_get_type ())
G_DECLARE_FINAL_TYPE (FitOutline, fit_outline, FIT, OUTLINE, GObject)

FitOutline *fit_outline_new (FitDocument *document);
FitDocument *fit_outline_get_document (FitOutline *self);
/* It follows edits by itself, from the main loop. This is for a change of language. */
void fit_outline_rebuild (FitOutline *self);

const char *fit_outline_get_query (FitOutline *self);
void fit_outline_set_query (FitOutline *self, const char *query);
gboolean fit_outline_is_expanded (FitOutline *self, FitTerminal *type);
void fit_outline_set_expanded (FitOutline *self, FitTerminal *type, gboolean is_expanded);

/* The first terminal that is listed, or NULL. */
FitTerminal *fit_outline_get_first (FitOutline *self);
FitTerminal *fit_outline_get_selected (FitOutline *self);
/* Expands an occurrence's type. */
void fit_outline_set_selected (FitOutline *self, FitTerminal *terminal);
/* GTK_INVALID_LIST_POSITION if the selected terminal is not listed. */
guint fit_outline_find_selected (FitOutline *self);

G_END_DECLS
