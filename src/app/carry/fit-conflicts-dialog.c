#include "app/carry/fit-conflicts-dialog.h"

#include "app/carry/fit-change-list.h"
#include "app/dialogs/fit-dialog.h"
#include "app/widgets/fit-ui-file.h"
#include "base/fit-i18n.h"
#include "session/fit-settings.h"

static guint
count_choices (const GPtrArray *conflicts)
{
  guint count = 0;

  for (guint i = 0; i < conflicts->len; i++)
    count += ((const FitConflict *) conflicts->pdata[i])->kind == FIT_CONFLICT_CHANGED;
  return count;
}

AdwMessageDialog *
fit_conflicts_dialog_present (const FitQuestion *question)
{
  g_autofree char *name = g_strdup_printf ("carry/%s-dialog", question->name);
  g_autoptr (GtkBuilder) builder = fit_ui_file_load (name);
  AdwMessageDialog *dialog = fit_ui_file_get (builder, "dialog");
  GtkWindow *parent = fit_dialog_get_parent (question->session);
  guint n_choices = count_choices (question->conflicts);

  if (question->trial != NULL)
    {
      adw_message_dialog_set_body (dialog, question->body);
      adw_message_dialog_set_response_enabled (
          dialog, "carry", n_choices > 0 || fit_document_is_modified (question->trial));
    }
  else if (question->are_kept && n_choices < question->conflicts->len)
    {
      g_autofree char *body = g_strjoin (
          "\n\n", adw_message_dialog_get_body (dialog),
          _ ("Changes that cannot be made are kept until you restore or discard them."), NULL);

      adw_message_dialog_set_body (dialog, body);
    }
  fit_change_list_place (
      fit_change_list_new (question->conflicts, question->trial, fit_settings_get_units ()), dialog,
      parent);
  fit_dialog_present_message (dialog, parent);
  return dialog;
}

FitChangeSet *
fit_conflicts_dialog_dup_winners (GtkWindow *dialog)
{
  return fit_change_list_dup_winners (
      FIT_CHANGE_LIST (adw_message_dialog_get_extra_child (ADW_MESSAGE_DIALOG (dialog))));
}
