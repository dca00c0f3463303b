/* Copying the selected type, and moving some of its installed terminals to the copy. */

#include "app/tidy/fit-tidy-dialog.h"
#include "app/tidy/fit-tidy.h"
#include "app/widgets/fit-ui-file.h"
#include "base/fit-text.h"
#include "model/document/fit-terminal-order.h"
#include "model/edit/fit-edit.h"

static gboolean
has_name (FitTidyDialog *dialog)
{
  g_autofree char *name = fit_tidy_dialog_dup_name (dialog);

  return *name != '\0';
}

/* The first terminal is the type, and the others move to its copy. */
static gboolean
duplicate (FitTask *task, GError **error)
{
  FitTidyDialog *dialog = task->data;
  g_autofree char *quoted = fit_text_excerpt (dialog->name);
  g_autoptr (GPtrArray) moving = g_ptr_array_copy ((GPtrArray *) task->terminals, NULL, NULL);
  FitTerminal *copy;

  fit_document_begin (task->document);
  copy = fit_edit_duplicate_type (task->document, g_ptr_array_remove_index (moving, 0),
                                  dialog->name, error);
  dialog->is_name_refused = copy == NULL;
  task->key_to_select = copy != NULL ? g_strdup (copy->key) : NULL;
  /* Translators: the name of a type. */
  task->message = g_strdup_printf (_ ("Created “%s”"), quoted);
  return fit_document_end (
      task->document, copy != NULL && fit_edit_assign_type (task->document, moving, copy, error),
      error);
}

static void
prepare (FitTidyDialog *dialog, FitTask *task)
{
  if (dialog->checked[0] == NULL)
    dialog->checked[0] = g_ptr_array_new ();
  g_ptr_array_insert (dialog->checked[0], 0, dialog->selection->pdata[0]);
  task->terminals = dialog->checked[0];
}

static void
list_installed (FitChecklist *list, const FitTerminal *type)
{
  g_autoptr (GPtrArray) installed = g_ptr_array_new ();

  g_ptr_array_extend (installed, type->occurrences, NULL, NULL);
  fit_terminal_order_sort (installed);
  for (guint i = 0; i < installed->len; i++)
    {
      FitTerminal *terminal = installed->pdata[i];
      const FitPlace *previous = i > 0 ? ((FitTerminal *) installed->pdata[i - 1])->storey : NULL;
      const char *name = fit_terminal_get_title (terminal);
      const char *room = fit_terminal_get_room_title (terminal);
      gboolean has_room = *room != '\0';

      if (terminal->storey != previous)
        fit_checklist_add_heading (
            list, terminal->storey != NULL ? terminal->storey->title : _ ("Location not known"),
            NULL);
      fit_checklist_add (list, has_room ? room : name, has_room ? name : NULL, FALSE, terminal);
    }
}

void
fit_tidy_duplicate_type (FitSession *session, const char *argument)
{
  static const FitTidyJob job = {
    .layout = "tidy/duplicate-type",
    .title = N_ ("Duplicate Type"),
    .confirm_label = N_ ("_Duplicate"),
    .is_ready = has_name,
    .work = duplicate,
    .prepare = prepare,
  };
  const FitTerminal *type = fit_session_get_selection (session)->pdata[0];
  g_autofree char *quoted = fit_text_excerpt (fit_terminal_get_title (type));
  g_autofree char *introduction =
      g_strdup_printf (_ ("The new type starts with the kind and the values of “%s”."), quoted);
  /* Translators: the name proposed for a duplicate of the type %s. */
  g_autofree char *name = g_strdup_printf (_ ("%s (copy)"), fit_terminal_get_title (type));
  FitTidyDialog *dialog = fit_tidy_dialog_new (session, &job, introduction);
  GtkLabel *caption = fit_ui_file_get (dialog->builder, "caption");

  gtk_widget_set_visible (GTK_WIDGET (caption), type->occurrences->len > 0);
  if (type->occurrences->len > 0)
    list_installed (
        fit_tidy_dialog_add_list (dialog, "content", gtk_label_get_text (caption), FIT_CHECK_ANY),
        type);
  fit_tidy_dialog_present (dialog, fit_tidy_dialog_offer_name (dialog, name));
}
