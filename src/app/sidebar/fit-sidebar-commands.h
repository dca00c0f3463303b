/* The commands that change the selection. */

#pragma once

#include "app/interfaces/fit-command-entry.h"

G_BEGIN_DECLS

extern const FitCommandEntry fit_sidebar_commands[];

G_END_DECLS
