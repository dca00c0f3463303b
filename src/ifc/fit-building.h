/* What the building of a model is called. */

#pragma once

#include "ifc/fit-records.h"

G_BEGIN_DECLS

/* The building's long name or name, or else the project's, or else the @file_name without its
 * extension, which may be NULL. A few buildings are all named. What an exporter writes where nobody
 * has entered a name does not count. */
char *fit_building_dup_name (FitRecords *records, const char *file_name);
/* Whether @name is blank, a filler, or like "Building Name", "My Project" and "Projektnummer". */
gboolean fit_building_name_is_placeholder (const char *name);

G_END_DECLS
