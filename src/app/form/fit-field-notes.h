/* What a form says around a field's control. Each text is NULL where there is nothing to say. */

#pragma once

#include "session/fit-subject.h"

G_BEGIN_DECLS

/* Its value is one that the control cannot show. */
gboolean fit_field_stands_apart (const FitField *field);
gboolean fit_field_is_override (const FitField *field);
/* Where the value comes from. */
char *fit_field_make_caption (FitSubject *subject, const FitField *field);
/* What the file holds, and what is irregular about it, unless a finding says that. */
char *fit_field_make_oddity_note (FitSubject *subject, const FitField *field);

G_END_DECLS
