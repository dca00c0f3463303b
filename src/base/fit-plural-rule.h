/* Evaluates the plural expression of a gettext catalogue, such as "n != 1". */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* Reads @expression up to the first character that cannot continue it. */
gulong fit_plural_rule_evaluate (const char *expression, gulong n);

G_END_DECLS
