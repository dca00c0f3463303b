/* Columns and conditions as the command line names them: by what `set` takes, or as Room, Storey,
 * System, Type, Kind, Trade, or the key of another computed column. */

#pragma once

#include "model/query/fit-condition.h"

G_BEGIN_DECLS

/* An unknown name is refused with the nearest that the model has. */
FitGridColumn *fit_column_names_find (FitDocument *document, const char *name,
                                      const FitNotation *notation, GError **error);
/* A name, one of = != ~ < > <= >=, and a value; either may hold such signs too. Nothing after =
 * asks for what is missing, and after != for what is not. @column and @name are set to its column,
 * and to what @text calls that. */
FitCondition *fit_column_names_parse_condition (FitDocument *document, const char *text,
                                                const FitNotation *notation, FitGridColumn **column,
                                                char **name, GError **error);
char *fit_column_names_dup_name (const FitGridColumn *column);

G_END_DECLS
