/* Which bugs the GTK and libadwaita at hand have. It goes by the libraries that are loaded, which
 * may be newer than those of the build. Each workaround in this folder asks here first. */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

typedef enum
{
  FIT_BUG_BUTTON_READ_TWICE,
  FIT_BUG_INNER_BUTTON_UNNAMED,
  FIT_BUG_LIST_MISCOUNTS_CHANGES,
  FIT_BUG_TAB_STOPS_AT_EACH_LINE,
  FIT_BUG_STALE_REQUEST_MODE,
  FIT_BUG_ALIGNMENT_SEARCHES_WIDTH,
  FIT_BUG_DIALOG_USES_FREED_PARENT,
  FIT_BUG_INSCRIPTION_LEAKS,
  FIT_BUG_HEADING_MEASURED_TOO_NARROW,
  FIT_BUG_MENU_ITEMS_UNNAMED,
  FIT_BUG_FILE_CHOOSER_USED_ONCE_FREED,
  FIT_BUG_TOAST_BUTTON_UNNAMED,
  FIT_N_BUGS
} FitToolkitBug;

gboolean fit_toolkit_bug_is_present (FitToolkitBug bug);

G_END_DECLS
