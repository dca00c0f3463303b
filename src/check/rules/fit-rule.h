/* The rules by their stable names, with what to call them. docs/checks.md says what each finds. */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* A few words in the current language. Several rules of one topic may share them. */
const char *fit_rule_get_label (const char *rule);
/* The names of those that may have a fix, NULL-terminated. */
const char *const *fit_rule_list_fixable (void);

G_END_DECLS
