#include "app/workarounds/fit-toolkit-bugs.h"

#include <adwaita.h>

#define RELEASE(minor, micro) ((minor) *1000 + (micro))
#define NOT_YET G_MAXUINT

typedef enum
{
  GTK_4,
  ADWAITA_1,
} Library;

/* Once the oldest release that Fitout supports has mended a bug, its row and workaround can go. */
static const struct
{
  Library library;
  guint mended_in;
  guint came_in;
} bugs[FIT_N_BUGS] = {
  [FIT_BUG_BUTTON_READ_TWICE] = { GTK_4, RELEASE (12, 0) },
  [FIT_BUG_INNER_BUTTON_UNNAMED] = { GTK_4, RELEASE (12, 0) },
  [FIT_BUG_LIST_MISCOUNTS_CHANGES] = { GTK_4, RELEASE (12, 0) },
  [FIT_BUG_TAB_STOPS_AT_EACH_LINE] = { GTK_4, RELEASE (12, 0) },
  [FIT_BUG_STALE_REQUEST_MODE] = { GTK_4, RELEASE (18, 0) },
  [FIT_BUG_ALIGNMENT_SEARCHES_WIDTH] = { GTK_4, RELEASE (18, 0) },
  [FIT_BUG_DIALOG_USES_FREED_PARENT] = { GTK_4, RELEASE (18, 1) },
  [FIT_BUG_INSCRIPTION_LEAKS] = { GTK_4, NOT_YET },
  [FIT_BUG_HEADING_MEASURED_TOO_NARROW] = { ADWAITA_1, NOT_YET, .came_in = RELEASE (6, 0) },
  [FIT_BUG_MENU_ITEMS_UNNAMED] = { GTK_4, NOT_YET, .came_in = RELEASE (12, 0) },
  [FIT_BUG_FILE_CHOOSER_USED_ONCE_FREED] = { GTK_4, NOT_YET, .came_in = RELEASE (10, 0) },
  [FIT_BUG_TOAST_BUTTON_UNNAMED] = { ADWAITA_1, NOT_YET },
};

gboolean
fit_toolkit_bug_is_present (FitToolkitBug bug)
{
  guint release = bugs[bug].library == GTK_4
                      ? RELEASE (gtk_get_minor_version (), gtk_get_micro_version ())
                      : RELEASE (adw_get_minor_version (), adw_get_micro_version ());

  return release >= bugs[bug].came_in && release < bugs[bug].mended_in;
}
