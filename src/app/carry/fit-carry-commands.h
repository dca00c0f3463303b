/* The commands that carry edits over to another export of a model. */

#pragma once

#include "app/interfaces/fit-command-entry.h"

G_BEGIN_DECLS

extern const FitCommandEntry fit_carry_commands[];

G_END_DECLS
