#include "cli/fit-cli-changes.h"

#include "model/fit-change-text.h"

FitColumns *
fit_cli_describe_changes (FitDocument *document, const FitChangeSet *changes, FitUnitSystem units)
{
  FitColumns *columns = fit_columns_new ("");

  for (const GList *link = fit_change_set_list (changes); link != NULL; link = link->next)
    {
      const FitChange *change = link->data;
      g_autofree char *old_text =
          fit_change_format_value (change, document, change->old_value, units);
      g_autofree char *new_text =
          fit_change_format_value (change, document, change->new_value, units);
      g_autofree char *text = g_strdup_printf ("%s → %s", *old_text != '\0' ? old_text : "—",
                                               *new_text != '\0' ? new_text : "—");

      fit_columns_add (columns,
                       change->terminal_name != NULL ? change->terminal_name : change->terminal,
                       fit_change_get_label (change), text, NULL);
    }
  return columns;
}
