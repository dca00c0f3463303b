/* The commands that put an untidy model in order. */

#include "app/interfaces/fit-command-entry.h"

#include "app/tidy/fit-tidy.h"
#include "base/fit-i18n.h"
#include "base/fit-text.h"
#include "model/edit/fit-edit.h"

static FitTerminal *
get_selected_type (FitSession *session)
{
  const GPtrArray *selection = fit_session_get_selection (session);
  FitTerminal *terminal = selection->len == 1 ? selection->pdata[0] : NULL;

  return terminal != NULL && terminal->role == FIT_ROLE_TYPE && !terminal->is_gone ? terminal
                                                                                   : NULL;
}

static gboolean
has_terminals (FitSession *session)
{
  return fit_document_get_terminals (fit_session_get_document (session))->len > 0;
}

static gboolean
lacks_a_kind (FitSession *session)
{
  const GPtrArray *terminals = fit_document_get_top_terminals (fit_session_get_document (session));

  for (guint i = 0; i < terminals->len; i++)
    if (fit_terminal_get_kind (terminals->pdata[i]) == NULL)
      return TRUE;
  return FALSE;
}

static gboolean
are_elements (FitSession *session)
{
  const GPtrArray *selection = fit_session_get_selection (session);

  for (guint i = 0; i < selection->len; i++)
    if (((const FitTerminal *) selection->pdata[i])->role == FIT_ROLE_TYPE)
      return FALSE;
  return selection->len > 0;
}

/* A type stands for its occurrences. */
static gboolean
are_installed (FitSession *session)
{
  const GPtrArray *selection = fit_session_get_selection (session);
  gboolean has_any = FALSE;

  for (guint i = 0; i < selection->len; i++)
    {
      const FitTerminal *terminal = selection->pdata[i];

      if (terminal->role != FIT_ROLE_TYPE && terminal->role != FIT_ROLE_OCCURRENCE)
        return FALSE;
      has_any |= terminal->occurrences == NULL || terminal->occurrences->len > 0;
    }
  return has_any;
}

static gboolean
is_type (FitSession *session)
{
  return get_selected_type (session) != NULL;
}

static gboolean
has_several_types (FitSession *session)
{
  /* The types come first. */
  const GPtrArray *terminals = fit_document_get_terminals (fit_session_get_document (session));

  return terminals->len > 1 && ((const FitTerminal *) terminals->pdata[1])->role == FIT_ROLE_TYPE;
}

static gboolean
is_one_of_several_types (FitSession *session)
{
  return is_type (session) && has_several_types (session);
}

static gboolean
is_unused_type (FitSession *session)
{
  return is_type (session) && get_selected_type (session)->occurrences->len == 0;
}

static void
remove_type (FitSession *session, const char *argument)
{
  FitTerminal *type = get_selected_type (session);
  g_autofree char *name = fit_text_excerpt (fit_terminal_get_title (type));
  /* Translators: the name of a type. */
  g_autofree char *message = g_strdup_printf (_ ("Removed “%s”"), name);
  g_autoptr (GError) error = NULL;

  if (fit_edit_remove_type (fit_session_get_document (session), type, &error))
    fit_session_tell_undoable (session, message);
  else
    fit_session_show_error (session, _ ("Could Not Remove the Type"), error->message);
}

const FitCommandEntry fit_tidy_commands[] = {
  { "review-kinds", fit_tidy_suggest_kinds, FALSE, lacks_a_kind },
  { "review-suggested", fit_tidy_suggest_kinds, TRUE, lacks_a_kind },
  { "accept-kinds", fit_tidy_accept_all_kinds, FALSE, lacks_a_kind },
  { "review-values", fit_tidy_suggest_values, FALSE, has_terminals },
  { "review-twins", fit_tidy_merge_twins, FALSE, has_several_types },
  { "merge-twins", fit_tidy_merge_own_twins, FALSE, is_one_of_several_types },
  { "assign-type", fit_tidy_assign_type, FALSE, are_elements },
  { "duplicate-type", fit_tidy_duplicate_type, FALSE, is_type },
  { "copy-values", fit_tidy_copy_values, FALSE, is_one_of_several_types },
  { "remove-type", remove_type, FALSE, is_unused_type },
  { "number", fit_tidy_number, FALSE, are_installed },
  { "replace-product", fit_tidy_replace_product, FALSE, are_installed },
  { "rename-property", fit_tidy_rename_property, TRUE },
  { "move-property", fit_tidy_move_property, TRUE },
  { "remove-property", fit_tidy_remove_property, TRUE },
  { NULL },
};
