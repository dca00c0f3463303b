/* The catalogue with an owner's definitions laid over the built-in sets. Any thread may read it.
 * Nothing that was published is ever changed or freed, since forms and threads point into it. */

#pragma once

#include "schema/fit-catalogue.h"

G_BEGIN_DECLS

/* Takes the FitSetDefinition @definitions in place of the present ones. From one thread only. */
void fit_own_catalogue_publish (GPtrArray *definitions);
/* Of FitSetDefinition. */
const GPtrArray *fit_own_catalogue_list (void);
/* These three give NULL where no definition has it. */
const FitSetDefinition *fit_own_catalogue_find_definition (const char *name);
const FitSetTemplate *fit_own_catalogue_find_set (FitVersion version, const char *name);
/* By "Set.Property" or by key, preferring @version's. */
const FitPropertyTemplate *fit_own_catalogue_find_property (FitVersion version, const char *name);
/* Of FitSetTemplate, with the built-in ones. NULL while there are no definitions. */
const GPtrArray *fit_own_catalogue_get_sets (FitVersion version);

/* Whether @version has this property built in, under whatever name, so that its definition is
 * passed over. */
gboolean fit_own_catalogue_passes_over (FitVersion version, const char *set_name,
                                        const char *const *path);
/* Whether @concept_name, which may be NULL, is that of an owner's property. */
gboolean fit_own_catalogue_has_concept (const char *concept_name);

G_END_DECLS
