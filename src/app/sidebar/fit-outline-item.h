/* One line of the outline: a heading or a terminal. */

#pragma once

#include "model/fit-document.h"

G_BEGIN_DECLS

#define FIT_TYPE_OUTLINE_ITEM (fit_outline_item_get_type ())
G_DECLARE_FINAL_TYPE (FitOutlineItem, fit_outline_item, FIT, OUTLINE_ITEM, GObject)

/* An item has one or the other. */
FitOutlineItem *fit_outline_item_new (const char *heading, FitTerminal *terminal);
const char *fit_outline_item_get_heading (FitOutlineItem *self);
FitTerminal *fit_outline_item_get_terminal (FitOutlineItem *self);

G_END_DECLS
