#include "cli/fit-cli-changes.h"

#include "model/changes/fit-change-text.h"

FitColumns *
fit_cli_describe_changes (FitDocument *document, const FitChangeSet *changes, FitUnitSystem units)
{
  FitColumns *columns = fit_columns_new ("");

  for (const GList *link = fit_change_set_list (changes); link != NULL; link = link->next)
    {
      const FitChange *change = link->data;
      g_autofree char *text = fit_change_describe (change, document, units);

      /* Only its id tells one without a name from the next. */
      fit_columns_add (
          columns, fit_change_get_terminal_title (change), fit_change_get_label (change), text,
          fit_change_get_terminal_name (change) == NULL ? change->terminal : NULL, NULL);
    }
  return columns;
}
