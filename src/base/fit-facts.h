/* A line of short facts, such as "Toilet pan · 12 installed". */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

#define FIT_FACTS_SEPARATOR " · "

/* Leaves out a @part that is NULL or empty. */
void fit_facts_append (GString *line, const char *part);

G_END_DECLS
