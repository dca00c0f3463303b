/* Asks for the kind of terminals that have none, leading with the one that their names suggest. */

#pragma once

#include <gtk/gtk.h>

#include "session/fit-subject.h"

G_BEGIN_DECLS

#define FIT_TYPE_KIND_PROMPT (fit_kind_prompt_get_type ())
G_DECLARE_FINAL_TYPE (FitKindPrompt, fit_kind_prompt, FIT, KIND_PROMPT, GtkBox)

/* Hides itself where there is nothing to ask. */
void fit_kind_prompt_update (FitKindPrompt *self, FitSubject *subject);

G_END_DECLS
