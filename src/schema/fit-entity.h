/* The entities of each version of IFC, with their supertypes and attributes. */

#pragma once

#include "schema/fit-version.h"

G_BEGIN_DECLS

typedef struct FitEntity FitEntity;

/* Ignores case. NULL if the version has no such entity. */
const FitEntity *fit_entity_find (FitVersion version, const char *name);
/* The names of all of a version's entities. Free only the list. */
GList *fit_entity_list_names (FitVersion version);
const char *fit_entity_get_name (const FitEntity *self);
/* NULL at the top. */
const FitEntity *fit_entity_get_supertype (const FitEntity *self);
/* @self may be NULL, which is nothing. */
gboolean fit_entity_is_a (const FitEntity *self, const char *name);
/* Whether some attribute can hold a property or a property set. */
gboolean fit_entity_refers_to_properties (const FitEntity *self);

/* These count inherited attributes too, as a record does. */
guint fit_entity_count_attributes (const FitEntity *self);
/* -1 if it has none of that name. */
int fit_entity_find_attribute (const FitEntity *self, const char *name);
char *fit_entity_dup_attribute_name (const FitEntity *self, guint index);
/* Its defined type or enumeration; "" for a list, a select or an entity. */
char *fit_entity_dup_attribute_type (const FitEntity *self, guint index);

G_END_DECLS
