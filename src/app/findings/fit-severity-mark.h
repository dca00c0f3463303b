/* How severities look and sound: each has a shape of its own, as well as a colour. */

#pragma once

#include <gtk/gtk.h>

#include "check/rules/fit-finding.h"

G_BEGIN_DECLS

void fit_severity_mark_show (GtkImage *image, FitSeverity severity);
/* "3 errors" */
char *fit_severity_mark_describe (FitSeverity severity, guint count);
/* Adds "3 errors · 1 warning" to @line, leaving out what is 0. @counts is by severity. */
void fit_severity_mark_append_all (GString *line, const guint *counts);
const char *fit_severity_mark_get_icon (FitSeverity severity);
/* The style class that gives its colour. */
const char *fit_severity_mark_get_class (FitSeverity severity);
/* Of which there are any, or else a hint. */
FitSeverity fit_severity_mark_find_gravest (const guint *counts);

G_END_DECLS
