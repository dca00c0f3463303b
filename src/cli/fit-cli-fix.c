/* The command fix. */

#include "cli/fit-invocation.h"

#include "base/fit-error.h"
#include "base/fit-text.h"
#include "check/fit-fix.h"
#include "check/rules/fit-rule.h"
#include "cli/fit-cli-changes.h"

static gboolean
check_rule (const char *rule, GError **error)
{
  g_autofree char *shown = NULL;
  g_autofree char *names = NULL;

  if (rule == NULL || g_strv_contains (fit_rule_list_fixable (), rule))
    return TRUE;
  shown = fit_text_excerpt (rule);
  names = g_strjoinv (", ", (char **) fit_rule_list_fixable ());
  return fit_fail (error, FIT_ERROR_INVALID, _ ("“%s” is not one of the rules with a fix: %s."),
                   shown, names);
}

static FitExit
run_fix (const FitInvocation *call, GError **error)
{
  const char *rule = fit_invocation_get (call, "--rule");
  g_autoptr (FitDocument) document = NULL;
  guint n_fixed;

  if (check_rule (rule, error))
    document = fit_invocation_open (call, call->arguments[0], error);
  if (document == NULL || !fit_fix_apply (document, NULL, rule, NULL, &n_fixed, error) ||
      !fit_cli_changes_save_and_print (call, document, NULL, error))
    return FIT_EXIT_REFUSED;
  if (n_fixed == 0)
    fit_print_line ("%s", _ ("No finding has a fix that is certain."));
  else
    fit_print_line (fit_ngettext ("Fixed %u finding", "Fixed %u findings", n_fixed), n_fixed);
  fit_invocation_warn_of_damage (document);
  return FIT_EXIT_SUCCESS;
}

static const FitOwnOption options[] = {
  { "--rule", "NAME", N_ ("Fix only the findings of this rule") },
  { NULL },
};

const FitCommand fit_cli_fix = {
  "fix",
  "FILE [--rule NAME] OUTPUT",
  N_ ("Put right the findings whose fix is certain"),
  1,
  1,
  FIT_TAKES_DESTINATION | FIT_TAKES_LINKS,
  run_fix,
  options,
};
