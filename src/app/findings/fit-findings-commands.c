#include "app/findings/fit-findings-commands.h"

#include "check/fit-finding-list.h"
#include "check/fit-fix.h"

static void
toggle_list (FitWindow *window, const char *argument)
{
  FitFindingList *list = fit_finding_list_of_document (fit_window_get_document (window));

  fit_finding_list_set_shown (list, !fit_finding_list_is_shown (list));
  /* That brings the sidebar forward on a narrow window, and gives it the focus. */
  g_action_group_activate_action (G_ACTION_GROUP (window), "search", NULL);
}

static void
report_fixed (FitWindow *window, guint n_fixed)
{
  g_autofree char *text =
      g_strdup_printf (fit_ngettext ("Fixed %u finding", "Fixed %u findings", n_fixed), n_fixed);

  if (n_fixed > 0)
    fit_window_toast_with_undo (window, text);
}

static void
fix_one (FitWindow *window, const char *target)
{
  g_autoptr (GError) error = NULL;

  if (!fit_fix_apply_target (fit_window_get_document (window), target, &error))
    fit_window_show_error (window, _ ("Nothing Was Fixed"), error->message);
}

static void
fix_all (FitWindow *window, const char *argument)
{
  FitFindingList *list = fit_finding_list_of_document (fit_window_get_document (window));
  g_autoptr (GError) error = NULL;
  guint n_fixed;

  if (fit_finding_list_fix_all (list, &n_fixed, &error))
    report_fixed (window, n_fixed);
  else
    fit_window_show_error (window, _ ("Nothing Was Fixed"), error->message);
}

void
fit_findings_add_commands (FitWindow *window)
{
  static const FitCommandEntry entries[] = {
    { "findings", toggle_list },
    { "fix", fix_one, TRUE },
    { "fix-all", fix_all },
  };

  fit_window_add_commands (window, entries, G_N_ELEMENTS (entries));
}
