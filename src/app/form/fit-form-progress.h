/* Shows how far the form of many terminals has been read. */

#pragma once

#include "session/fit-subject.h"

G_BEGIN_DECLS

/* Shows @bar if the reading lasts long enough to notice. A NULL @subject ends that, and hides it.
 */
void fit_form_progress_follow (GtkProgressBar *bar, FitSubject *subject);

G_END_DECLS
