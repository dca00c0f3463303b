/* Refuses to write over a file of another sort, or under the name of one, without --force. */

#pragma once

#include "cli/fit-invocation.h"
#include "model/document/fit-destination.h"

G_BEGIN_DECLS

/* For -o, before any command runs. Fills in what the @call replaces. */
gboolean fit_cli_destination_check_output (FitInvocation *call, const FitCommand *command,
                                           GError **error);
/* @seen is as for fit_destination_check_contents(). */
gboolean fit_cli_destination_check (const char *path, FitFileSort sort, gboolean is_forced,
                                    FitFileStamp *seen, GError **error);
/* Names the file, the @cause and the option. */
gboolean fit_cli_destination_fail_unless_forced (const char *path, const GError *cause,
                                                 GError **error);
/* Refuses the file of any --with, even if forced. @path may be NULL. */
gboolean fit_cli_destination_check_links (const FitInvocation *call, const char *path,
                                          GError **error);

G_END_DECLS
