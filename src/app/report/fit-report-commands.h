/* The commands that write and print reports. */

#pragma once

#include "app/interfaces/fit-command-entry.h"

G_BEGIN_DECLS

extern const FitCommandEntry fit_report_commands[];

G_END_DECLS
