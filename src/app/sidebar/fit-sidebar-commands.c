/* The commands that change the selection. */

#include "app/interfaces/fit-command-entry.h"

static gboolean
has_installed (FitSession *session)
{
  const GPtrArray *selection = fit_session_get_selection (session);

  for (guint i = 0; i < selection->len; i++)
    {
      const GPtrArray *occurrences = ((FitTerminal *) selection->pdata[i])->occurrences;

      if (occurrences != NULL && occurrences->len > 0)
        return TRUE;
    }
  return FALSE;
}

static void
select_installed (FitSession *session, const char *unused)
{
  const GPtrArray *selection = fit_session_get_selection (session);
  g_autoptr (GPtrArray) installed = g_ptr_array_new ();

  for (guint i = 0; i < selection->len; i++)
    if (((FitTerminal *) selection->pdata[i])->occurrences != NULL)
      g_ptr_array_extend (installed, ((FitTerminal *) selection->pdata[i])->occurrences, NULL,
                          NULL);
  fit_session_go_to_all (session, installed);
}

static gboolean
has_one_selected (FitSession *session)
{
  return fit_session_get_selection (session)->len == 1;
}

static void
show_field (FitSession *session, const char *key)
{
  fit_session_show_field (session, fit_session_get_selection (session)->pdata[0], key);
}

const FitCommandEntry fit_sidebar_commands[] = {
  { "select-installed", select_installed, FALSE, has_installed },
  { "select-several", fit_session_go_to_several, TRUE },
  { "show-field", show_field, TRUE, has_one_selected },
  { "show-in-form", show_field, TRUE, fit_session_has_selection },
  { NULL },
};
