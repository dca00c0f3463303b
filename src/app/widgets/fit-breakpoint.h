/* A container that can always shrink to a phone's width, and says when its child should adapt.
 *
 * Signal: crossed (), after it became narrow or stopped being so. */

#pragma once

#include <adwaita.h>

G_BEGIN_DECLS

#define FIT_TYPE_BREAKPOINT (fit_breakpoint_get_type ())
G_DECLARE_FINAL_TYPE (FitBreakpoint, fit_breakpoint, FIT, BREAKPOINT, AdwBin)

gboolean fit_breakpoint_is_narrow (FitBreakpoint *self);

G_END_DECLS
