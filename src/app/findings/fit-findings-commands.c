/* The commands of the checks:
 *   win.findings      switches the sidebar between the terminals and the list of findings
 *   win.show-findings (string)
 *                     shows that list, with all the "faults" or all the "hints"
 *   win.fix (string)  fixes the one finding that fit_fix_make_target() has named
 *   win.fix-all       fixes those that the list shows */

#include "app/interfaces/fit-command-entry.h"

#include "app/dialogs/fit-dialog.h"
#include "check/fit-fix.h"

#define HINTS (1U << FIT_SEVERITY_HINT)

static void
set_shown (FitSession *session, gboolean is_shown)
{
  fit_finding_list_set_shown (fit_session_get_findings (session), is_shown);
  /* That brings the sidebar forward on a narrow window, and gives it the focus. */
  g_action_group_activate_action (G_ACTION_GROUP (fit_dialog_get_parent (session)), "search", NULL);
}

static void
show_list (FitSession *session, const char *which)
{
  guint severities = g_str_equal (which, "hints") ? HINTS : FIT_ALL_BUT_HINTS;

  fit_finding_list_set_filter (fit_session_get_findings (session),
                               (FitFindingFilter){ severities, NULL, "" });
  set_shown (session, TRUE);
}

/* It opens on the faults that its button counts, though the Overview may have asked for hints. */
static void
toggle_list (FitSession *session, const char *argument)
{
  FitFindingList *list = fit_session_get_findings (session);

  if (!fit_finding_list_is_shown (list) && fit_finding_list_get_filter (list).severities == HINTS)
    show_list (session, "faults");
  else
    set_shown (session, !fit_finding_list_is_shown (list));
}

static void
fix_one (FitSession *session, const char *target)
{
  g_autoptr (GError) error = NULL;

  if (!fit_fix_apply_target (fit_session_get_document (session), target, &error))
    fit_session_show_error (session, _ ("Nothing Was Fixed"), error->message);
}

const FitCommandEntry fit_findings_commands[] = {
  { "findings", toggle_list },
  { "show-findings", show_list, TRUE },
  { "fix", fix_one, TRUE },
  { "fix-all", fit_session_fix_all },
  { NULL },
};
