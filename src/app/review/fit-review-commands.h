/* The commands that go through the terminals, comment, judge, compare and revert, and those of the
 * review's file. */

#pragma once

#include "app/interfaces/fit-command-entry.h"

G_BEGIN_DECLS

void fit_review_commands_ask_where_to_save (FitSession *session, FitBcfVersion version);
/* The argument of "win.revert-change": the terminal's key, a space, and the field's. */
char *fit_review_name_change (const FitChange *change);

G_END_DECLS
