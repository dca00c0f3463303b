/* The command set. */

#include "cli/fit-invocation.h"

#include "base/fit-error.h"
#include "cli/fit-cli-changes.h"
#include "model/edit/fit-assignment.h"
#include "model/form/fit-lookup.h"

static FitExit
run_set (const FitInvocation *call, GError **error)
{
  g_autoptr (FitDocument) document = NULL;
  g_autoptr (GPtrArray) terminals = g_ptr_array_new ();
  g_autoptr (GPtrArray) warnings = g_ptr_array_new_with_free_func (g_free);
  FitNotation notation = call->notation;
  FitAdditions additions = { NULL };

  notation.warnings = warnings;
  if (call->added_type != NULL && !call->add)
    fit_fail (error, FIT_ERROR_INVALID, "%s", _ ("The option --type goes with --add."));
  else if (call->added_type == NULL || fit_additions_set_type (&additions, call->added_type, error))
    document = fit_invocation_open (call, call->arguments[0], error);
  if (document == NULL ||
      !fit_lookup_terminals (document, (const char *[]){ call->arguments[1], NULL }, terminals,
                             error) ||
      !fit_assignments_apply (document, terminals, (const char *const *) call->arguments + 2,
                              call->add ? &additions : NULL, &notation, error))
    return FIT_EXIT_REFUSED;

  if (call->add)
    fit_additions_warn_of_reserved_names (document, warnings);
  if (!fit_cli_changes_save_and_print (call, document, _ ("Nothing has changed."), error))
    return FIT_EXIT_REFUSED;
  for (guint i = 0; i < warnings->len; i++)
    fit_print_notice ("%s", (char *) warnings->pdata[i]);
  fit_invocation_warn_of_damage (document);
  return FIT_EXIT_SUCCESS;
}

const FitCommand fit_cli_set = {
  "set",
  "FILE ID[,ID…] NAME=VALUE… OUTPUT",
  N_ ("Set or clear properties"),
  3,
  G_MAXUINT,
  FIT_TAKES_DESTINATION | FIT_TAKES_ADDITIONS | FIT_TAKES_LINKS,
  run_set,
};
