/* The commands that load and show an owner’s requirements. */

#include "app/interfaces/fit-command-entry.h"

#include "app/requirements/fit-requirements-dialog.h"

const FitCommandEntry fit_requirements_commands[] = {
  { "requirements", fit_requirements_dialog_present },
  { "load-requirements", fit_requirements_dialog_load, TRUE },
  { "load-example-requirements", fit_requirements_dialog_load },
  { "remove-requirements", fit_session_remove_requirements },
  { NULL },
};
