/* What Fitout remembers between runs. */

#pragma once

#include <gio/gio.h>

#include "report/fit-report.h"
#include "schema/fit-quantity.h"

G_BEGIN_DECLS

/* Finds the schema in the build folder or under any prefix. Call it before the others. */
gboolean fit_settings_load (GError **error);
GSettings *fit_settings_get (void);

FitUnitSystem fit_settings_get_units (void);
/* The name under new comments and verdicts. */
char *fit_settings_dup_author (void);
/* The chapters of reports, and whether they show empty fields. */
void fit_settings_recall_report (FitReportOptions *options);
void fit_settings_remember_report (const FitReportOptions *options);
/* Paths, newest first. */
GStrv fit_settings_list_recent (void);
void fit_settings_add_recent (const char *path);
void fit_settings_remove_recent (const char *path);

G_END_DECLS
