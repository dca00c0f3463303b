#include "cli/fit-cli-destination.h"

#include "base/fit-error.h"
#include "base/fit-file-identity.h"

gboolean
fit_cli_destination_fail_unless_forced (const char *path, const GError *cause, GError **error)
{
  g_autofree char *advice =
      /* Translators: %s is a sentence that says what speaks against writing the file. */
      g_strdup_printf (_ ("%s Choose another name, or add --force."), cause->message);

  return fit_fail (error, cause->code, _ ("Cannot save “%s”. %s"), path, advice);
}

gboolean
fit_cli_destination_check (const char *path, FitFileSort sort, gboolean is_forced,
                           FitFileStamp *seen, GError **error)
{
  g_autoptr (GError) cause = NULL;

  if (is_forced)
    {
      *seen = fit_file_stamp_take (path);
      return TRUE;
    }
  return (fit_destination_check_contents (path, sort, seen, &cause) &&
          fit_destination_check_name (path, sort, &cause)) ||
         fit_cli_destination_fail_unless_forced (path, cause, error);
}

/* Each command that writes no model refuses these itself, even if forced. */
static gboolean
is_made_from_output (const FitInvocation *call)
{
  static const char *const inputs[] = { "--against", "--review", "--ids" };

  for (gsize i = 0; i < G_N_ELEMENTS (inputs); i++)
    if (fit_file_identity_is_same (fit_invocation_get (call, inputs[i]), call->output))
      return TRUE;
  return FALSE;
}

gboolean
fit_cli_destination_check_links (const FitInvocation *call, const char *path, GError **error)
{
  g_autoptr (GError) cause = NULL;

  for (guint i = 0; i < call->links->len; i++)
    if (!fit_destination_check_is_not_link (path, call->links->pdata[i], &cause))
      return fit_invocation_fail_to_save (path, cause, error);
  return TRUE;
}

gboolean
fit_cli_destination_check_output (FitInvocation *call, const FitCommand *command, GError **error)
{
  gboolean writes_model = (command->takes & FIT_TAKES_IN_PLACE) != 0;
  gboolean is_left_to_command = fit_file_identity_is_same (call->arguments[0], call->output) ||
                                (!writes_model && is_made_from_output (call));

  if (!fit_cli_destination_check_links (call, call->in_place ? call->arguments[0] : call->output,
                                        error))
    return FALSE;
  return call->output == NULL ||
         fit_cli_destination_check (
             call->output, writes_model ? FIT_FILE_MODEL : fit_file_sort_of_name (call->output),
             call->force || is_left_to_command, &call->replaced, error);
}
