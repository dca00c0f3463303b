/* The part of a dialog in which the user chooses a type that exists, or names a new one. */

#pragma once

#include "app/tidy/fit-tidy-dialog.h"

G_BEGIN_DECLS

#define FIT_TYPE_CHOICE_LAYOUT "tidy/assign-type"
#define FIT_TYPE_CHOICE_N_LISTS 2

/* For the FitTerminal @elements, which become its selection. With @offers_own, the type that they
 * have is a choice too. NULL, having told the user, if they cannot share a type. */
FitTidyDialog *fit_type_choice_new_dialog (FitSession *session, const FitTidyJob *job,
                                           const char *introduction, const GPtrArray *elements,
                                           gboolean offers_own);
/* With a @name for a new type. */
void fit_type_choice_present (FitTidyDialog *dialog, const char *name);

gboolean fit_type_choice_is_made (FitTidyDialog *dialog);
/* Once it is made. NULL for a new one. */
FitTerminal *fit_type_choice_get_existing (FitTidyDialog *dialog);
/* These two are for the job. The second creates the type if need be, within the work's edit. */
void fit_type_choice_prepare (FitTidyDialog *dialog, FitTask *task);
FitTerminal *fit_type_choice_obtain (FitTask *task, GError **error);

G_END_DECLS
