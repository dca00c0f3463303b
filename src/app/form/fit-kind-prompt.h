/* Goes under the field of a kind that is not set: offers the kind that the names suggest, and lets
 * possible terminals be said to be one. */

#pragma once

#include <gtk/gtk.h>

#include "session/fit-subject.h"

G_BEGIN_DECLS

#define FIT_TYPE_KIND_PROMPT (fit_kind_prompt_get_type ())
G_DECLARE_FINAL_TYPE (FitKindPrompt, fit_kind_prompt, FIT, KIND_PROMPT, GtkBox)

gboolean fit_kind_prompt_is_needed (FitSubject *subject);
void fit_kind_prompt_update (FitKindPrompt *self, FitSubject *subject);

G_END_DECLS
