/* Loading the libraries that draw and write spreadsheets takes as long as opening a middling model.
 * So the program itself has only the commands that need none of them, and the others are in a
 * module that it loads when asked for one. A second module reads zip, XML and rare encodings, which
 * most calls of those commands do without. */

#pragma once

#include <gmodule.h>

#include "cli/fit-cli-invocation.h"

G_BEGIN_DECLS

#define FIT_COMMANDS_MODULE "fitout-commands.so"
#define FIT_FORMATS_MODULE "fitout-formats.so"

/* In the module of commands. In the order of the help, and ending in NULL. */
extern const FitCommand *const fit_cli_all_commands[];

gpointer fit_cli_load_symbol (const char *module_name, const char *name, GError **error);

/* A list that ends in NULL: all the commands, or fewer if those include @name, which may be NULL.
 */
const FitCommand *const *fit_cli_load_commands (const char *name, GError **error);

G_END_DECLS
