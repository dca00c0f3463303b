/* The commands that export and import tables. */

#pragma once

#include "app/interfaces/fit-command-entry.h"

G_BEGIN_DECLS

extern const FitCommandEntry fit_spreadsheet_commands[];

G_END_DECLS
