/* The commands that link other models of the building. */

#include "app/interfaces/fit-command-entry.h"

#include "app/links/fit-links-dialog.h"

static gboolean
has_links (FitSession *session)
{
  return fit_session_get_links (session)->len > 0;
}

const FitCommandEntry fit_links_commands[] = {
  { "link-model", fit_links_dialog_choose_file },
  { "link-model-from", fit_session_link_model, TRUE },
  { "unlink-model", fit_session_unlink_model, TRUE, has_links },
  { "linked-models", fit_links_dialog_present },
  { "decline-links", fit_session_decline_links },
  { NULL },
};
