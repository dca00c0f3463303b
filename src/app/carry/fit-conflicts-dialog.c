#include "app/carry/fit-conflicts-dialog.h"

#include "app/carry/fit-change-list.h"
#include "app/dialogs/fit-dialog-frame.h"
#include "app/widgets/fit-ui-file.h"
#include "base/fit-i18n.h"

static gboolean
has_losses (const GPtrArray *conflicts)
{
  for (guint i = 0; i < conflicts->len; i++)
    if (((const FitConflict *) conflicts->pdata[i])->kind != FIT_CONFLICT_CHANGED)
      return TRUE;
  return FALSE;
}

GtkWindow *
fit_conflicts_dialog_present (GtkWindow *parent, GPtrArray *conflicts, FitUnitSystem units,
                              gboolean are_kept)
{
  g_autoptr (GtkBuilder) builder = fit_ui_file_load ("carry/conflicts-dialog");
  AdwMessageDialog *dialog = fit_ui_file_get (builder, "dialog");

  if (are_kept && has_losses (conflicts))
    {
      g_autofree char *body = g_strjoin (
          "\n\n", adw_message_dialog_get_body (dialog),
          _ ("Changes that cannot be made are kept until you restore or discard them."), NULL);

      adw_message_dialog_set_body (dialog, body);
    }
  fit_change_list_place (fit_change_list_new (conflicts, NULL, units), dialog, parent);
  fit_dialog_present_message (dialog, parent);
  return GTK_WINDOW (dialog);
}

FitChangeSet *
fit_conflicts_dialog_dup_winners (GtkWindow *dialog)
{
  return fit_change_list_dup_winners (
      FIT_CHANGE_LIST (adw_message_dialog_get_extra_child (ADW_MESSAGE_DIALOG (dialog))));
}
