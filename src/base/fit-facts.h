/* A line of short facts, such as "Toilet pan · 12 installed". */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

#define FIT_FACTS_SEPARATOR " · "

/* Leaves out a @part that is NULL or empty. */
void fit_facts_append (GString *line, const char *part);
void fit_facts_append_printf (GString *line, const char *format, ...) G_GNUC_PRINTF (2, 3);
/* Likewise, any of these may be NULL or empty. */
char *fit_facts_join (const char *first, const char *second, const char *third);

G_END_DECLS
