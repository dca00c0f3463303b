#include "cli/fit-cli-changes.h"

#include "model/changes/fit-change-text.h"

FitAlignedRows *
fit_cli_changes_describe (FitDocument *document, const FitChangeSet *changes, FitUnitSystem units)
{
  FitAlignedRows *rows = fit_aligned_rows_new ("");

  for (const GList *link = fit_change_set_list (changes); link != NULL; link = link->next)
    {
      const FitChange *change = link->data;
      g_autofree char *text = fit_change_describe (change, document, units);

      /* Only its id tells one without a name from the next. */
      fit_aligned_rows_add (
          rows, fit_change_get_terminal_title (change), fit_change_get_label (change), text,
          fit_change_get_terminal_name (change) == NULL ? change->terminal : NULL, NULL);
    }
  return rows;
}

gboolean
fit_cli_changes_save_and_print (const FitInvocation *call, FitDocument *document,
                                const char *if_none, GError **error)
{
  gboolean is_modified = fit_document_is_modified (document);
  g_autoptr (FitAlignedRows) changes = fit_cli_changes_describe (
      document, fit_document_get_unsaved_changes (document), call->notation.units);

  if (!fit_invocation_save (call, document, error))
    return FALSE;
  fit_aligned_rows_print (changes);
  if (!is_modified && if_none != NULL)
    fit_print_line ("%s", if_none);
  return TRUE;
}
