/* Giving the selected elements a type that exists, or a new one. */

#include "app/tidy/fit-tidy.h"
#include "app/tidy/fit-type-choice.h"
#include "base/fit-text.h"
#include "model/edit/fit-edit.h"

static gboolean
assign (FitTask *task, GError **error)
{
  guint n = task->terminals->len;
  g_autofree char *name = NULL;
  FitTerminal *type;

  fit_document_begin (task->document);
  type = fit_type_choice_obtain (task, error);
  if (!fit_document_end (task->document,
                         type != NULL &&
                             fit_edit_assign_type (task->document, task->terminals, type, error),
                         error))
    return FALSE;
  name = fit_text_excerpt (fit_terminal_get_title (type));
  task->message = g_strdup_printf (
      /* Translators: %s is the name of a type. */
      fit_ngettext ("Assigned %u terminal to “%s”", "Assigned %u terminals to “%s”", n), n, name);
  return TRUE;
}

static char *
introduce (const GPtrArray *selection)
{
  g_autofree char *name = fit_text_excerpt (fit_terminal_get_title (selection->pdata[0]));

  if (selection->len == 1)
    return g_strdup_printf (_ ("“%s” will inherit the kind and the values of its type."), name);
  return g_strdup_printf (
      fit_ngettext ("%u terminal will inherit the kind and the values of its type.",
                    "%u terminals will inherit the kind and the values of their type.",
                    selection->len),
      selection->len);
}

void
fit_tidy_assign_type (FitSession *session, const char *argument)
{
  static const FitTidyJob job = {
    .layout = FIT_TYPE_CHOICE_LAYOUT,
    .title = N_ ("Assign to a Type"),
    .confirm_label = N_ ("_Assign"),
    .is_ready = fit_type_choice_is_made,
    .work = assign,
    .prepare = fit_type_choice_prepare,
  };
  const GPtrArray *selection = fit_session_get_selection (session);
  g_autofree char *introduction = introduce (selection);
  g_autofree char *name = fit_terminal_dup_type_name (selection->pdata[0]);
  FitTidyDialog *dialog =
      fit_type_choice_new_dialog (session, &job, introduction, selection, FALSE);

  if (dialog != NULL)
    fit_type_choice_present (dialog, name);
}
