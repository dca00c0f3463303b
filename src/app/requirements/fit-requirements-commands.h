/* The commands that load and show an owner’s requirements. */

#pragma once

#include "app/interfaces/fit-command-entry.h"

G_BEGIN_DECLS

extern const FitCommandEntry fit_requirements_commands[];

G_END_DECLS
