#include "app/tidy/fit-tidy-commands.h"

#include "app/tidy/fit-tidy-jobs.h"
#include "base/fit-i18n.h"
#include "base/fit-text.h"
#include "model/edit/fit-edit.h"

static FitTerminal *
get_selected_type (FitWindow *window)
{
  const GPtrArray *selection = fit_window_get_selection (window);
  FitTerminal *terminal = selection->len == 1 ? selection->pdata[0] : NULL;

  return terminal != NULL && terminal->role == FIT_ROLE_TYPE && !terminal->is_gone ? terminal
                                                                                   : NULL;
}

static gboolean
has_terminals (FitWindow *window)
{
  return fit_document_get_terminals (fit_window_get_document (window))->len > 0;
}

static gboolean
lacks_a_kind (FitWindow *window)
{
  const GPtrArray *terminals = fit_document_get_top_terminals (fit_window_get_document (window));

  for (guint i = 0; i < terminals->len; i++)
    if (fit_terminal_get_kind (terminals->pdata[i]) == NULL)
      return TRUE;
  return FALSE;
}

static gboolean
are_elements (FitWindow *window)
{
  const GPtrArray *selection = fit_window_get_selection (window);

  for (guint i = 0; i < selection->len; i++)
    if (((const FitTerminal *) selection->pdata[i])->role == FIT_ROLE_TYPE)
      return FALSE;
  return selection->len > 0;
}

static gboolean
is_type (FitWindow *window)
{
  return get_selected_type (window) != NULL;
}

static gboolean
is_one_of_several_types (FitWindow *window)
{
  /* The types come first. */
  const GPtrArray *terminals = fit_document_get_terminals (fit_window_get_document (window));

  return is_type (window) && terminals->len > 1 &&
         ((const FitTerminal *) terminals->pdata[1])->role == FIT_ROLE_TYPE;
}

static gboolean
is_unused_type (FitWindow *window)
{
  return is_type (window) && get_selected_type (window)->occurrences->len == 0;
}

static void
remove_type (FitWindow *window, const char *argument)
{
  FitTerminal *type = get_selected_type (window);
  g_autofree char *name = fit_text_excerpt (fit_terminal_get_title (type));
  /* Translators: the name of a type. */
  g_autofree char *message = g_strdup_printf (_ ("Removed “%s”"), name);
  g_autoptr (GError) error = NULL;

  if (fit_edit_remove_type (fit_window_get_document (window), type, &error))
    fit_window_toast_with_undo (window, message);
  else
    fit_window_show_error (window, _ ("Could Not Remove the Type"), error->message);
}

void
fit_tidy_add_commands (FitWindow *window)
{
  static const FitCommandEntry entries[] = {
    { "review-kinds", fit_review_kinds, FALSE, lacks_a_kind },
    { "accept-kinds", fit_accept_all_kinds, FALSE, lacks_a_kind },
    { "review-values", fit_review_values, FALSE, has_terminals },
    { "assign-type", fit_ask_for_type, FALSE, are_elements },
    { "duplicate-type", fit_ask_to_duplicate, FALSE, is_type },
    { "copy-values", fit_ask_to_copy_values, FALSE, is_one_of_several_types },
    { "remove-type", remove_type, FALSE, is_unused_type },
  };

  fit_window_add_commands (window, entries, G_N_ELEMENTS (entries));
}
