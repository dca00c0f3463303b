/* The edit "This is a toilet", for fit_session_run_edit(). */

#pragma once

#include "session/fit-task.h"

G_BEGIN_DECLS

/* Makes the FitTerminal @elements terminals of @kind. It then tells of that, and selects the type.
 */
FitTask fit_adoption_task_make (const GPtrArray *elements, const FitFamily *family,
                                const char *kind);
/* Likewise for @candidates and the others like them, but not those whose names say something else.
 */
FitTask fit_adoption_task_make_for_alike (FitDocument *document, const GPtrArray *candidates,
                                          const FitFamily *family, const char *kind);

G_END_DECLS
