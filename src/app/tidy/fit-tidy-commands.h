/* The commands that put an untidy model in order. */

#pragma once

#include "app/interfaces/fit-command-entry.h"

G_BEGIN_DECLS

extern const FitCommandEntry fit_tidy_commands[];

G_END_DECLS
