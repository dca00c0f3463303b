/* A change, as a user reads them. */

#pragma once

#include "model/document/fit-document.h"

G_BEGIN_DECLS

/* What it changes: a field's key, or a word in brackets. No two changes to a terminal share it. */
const char *fit_change_get_subject (const FitChange *change);
/* The same for the user: a field's label, or "Type". */
const char *fit_change_get_label (const FitChange *change);
/* @value is the change's old or new one, or another of the same field; NULL gives "". @document
 * gives types their names, and may be NULL. */
char *fit_change_format_value (const FitChange *change, FitDocument *document,
                               const FitValue *value, FitUnitSystem units);
/* "Old → new", with a dash for what is not set. */
char *fit_change_describe (const FitChange *change, FitDocument *document, FitUnitSystem units);
/* NULL if the terminal has none. */
const char *fit_change_get_terminal_name (const FitChange *change);
/* The name, or a translated stand-in. */
const char *fit_change_get_terminal_title (const FitChange *change);

G_END_DECLS
