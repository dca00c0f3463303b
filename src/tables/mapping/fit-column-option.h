/* Reads and writes the HEADING=NAME of an option. Private to tables/mapping/. */

#pragma once

#include "tables/mapping/fit-mapping.h"

G_BEGIN_DECLS

/* Gives the column. Both parts may hold “=” too. @name gets what follows the heading, or NULL. */
FitMappedColumn *fit_column_option_split (const FitMapping *mapping, const char *option,
                                          const char **name, GError **error);
/* As a shell takes it. @column and @unit may be NULL. */
void fit_column_option_append (GString *out, const char *option, const FitMapping *mapping,
                               const FitMappedColumn *column, const char *value, const char *unit);
/* But for case, spaces and punctuation. */
gboolean fit_column_option_is_alike (const char *a, const char *b);
/* To a list in a message, which is cut after a few. Takes @name, the one at @index. */
void fit_column_option_append_name (GString *names, guint index, char *name);

G_END_DECLS
