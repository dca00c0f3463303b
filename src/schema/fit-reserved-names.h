/* The prefix Pset_ is the standard's: validators refuse any other set that has it, and any other
 * property in such a set. */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* A sentence if a property of the user's own would break that rule, or else NULL. */
char *fit_reserved_name_warn (const char *set_name, const char *property);

G_END_DECLS
