/* The commands of the checks:
 *   win.findings      switches the sidebar between the terminals and the list of findings
 *   win.fix (string)  fixes the one finding that fit_fix_make_target() has named
 *   win.fix-all       fixes those that the list shows */

#include "app/interfaces/fit-command-entry.h"

#include "app/dialogs/fit-dialog.h"
#include "check/fit-fix.h"

static void
toggle_list (FitSession *session, const char *argument)
{
  FitFindingList *list = fit_session_get_findings (session);

  fit_finding_list_set_shown (list, !fit_finding_list_is_shown (list));
  /* That brings the sidebar forward on a narrow window, and gives it the focus. */
  g_action_group_activate_action (G_ACTION_GROUP (fit_dialog_get_parent (session)), "search", NULL);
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
  { "fix", fix_one, TRUE },
  { "fix-all", fit_session_fix_all },
  { NULL },
};
