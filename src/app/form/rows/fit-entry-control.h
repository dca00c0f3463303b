/* A line of text, or a number with its unit. */

#pragma once

#include "app/form/rows/fit-control.h"

G_BEGIN_DECLS

#define FIT_TYPE_ENTRY_CONTROL (fit_entry_control_get_type ())
G_DECLARE_DERIVABLE_TYPE (FitEntryControl, fit_entry_control, FIT, ENTRY_CONTROL, FitControl)

struct _FitEntryControlClass
{
  FitControlClass parent_class;
};

void fit_entry_control_set_placeholder (FitEntryControl *self, const char *text);

/* For subclasses: a button inside the entry, whose popover @fill makes each time it opens.
 * A screen reader is told @name, and @label says what it does. */
void fit_entry_control_add_picker (FitEntryControl *self, const char *icon_name, const char *name,
                                   const char *label, GtkMenuButtonCreatePopupFunc fill);
/* Closes the picker, and has @text committed. */
void fit_entry_control_pick (FitEntryControl *self, const char *text);

G_END_DECLS
