/* Loading the libraries that draw and write spreadsheets takes as long as opening a middling model.
 * So the program itself has only the commands that need none of them, and the others are in a
 * module that it loads when asked for one. */

#pragma once

#include <gmodule.h>

#include "cli/fit-cli-invocation.h"

G_BEGIN_DECLS

/* In the module. In the order of the help, and ending in NULL. */
extern const FitCommand *const fit_cli_all_commands[];

/* A list that ends in NULL: all the commands, or fewer if those include @name, which may be NULL.
 */
const FitCommand *const *fit_cli_load_commands (const char *name, GError **error);

G_END_DECLS
