/* The values of a change, as a user reads them. */

#pragma once

#include "model/fit-document.h"

G_BEGIN_DECLS

/* @value is the change's old or new one, or another of the same field; NULL gives "". @document
 * gives types their names. */
char *fit_change_format_value (const FitChange *change, FitDocument *document,
                               const FitValue *value, FitUnitSystem units);

G_END_DECLS
