/* The property sets that Fitout knows, as each version of IFC defines them. From data/standard/
 * and data/catalogue/, with an owner's own (see fit-own-catalogue.h). One property is one concept,
 * whatever a version calls it. */

#pragma once

#include "schema/fit-definition.h"

G_BEGIN_DECLS

/* In the key of a property that is not built in. Names may hold dots, but not this. */
#define FIT_KEY_SEPARATOR "\x1f"

typedef struct FitSetTemplate FitSetTemplate;

typedef struct
{
  const FitSetTemplate *set;
  const char *name;
  /* Its concept; or its full name, where a version has that concept in several sets */
  const char *key;
  const char *enumeration; /* PEnum_… */
  FitValueSpec spec;
  const FitPropertyDefinition *own; /* NULL for a built-in one */
} FitPropertyTemplate;

struct FitSetTemplate
{
  FitVersion version;
  const char *name;
  const FitFamily *family; /* NULL for all */
  const char *kind;        /* NULL for all */
  gboolean is_for_occurrences;
  gboolean is_main; /* what a terminal is, rather than who made it or how it is kept */
  /* The set applies only while this concept has this choice; both NULL where it always does. */
  const char *condition_concept;
  const char *condition_choice;
  GPtrArray *properties; /* FitPropertyTemplate */
  /* NULL for a built-in one. Its targets may be narrower than the family and kind above. */
  const FitSetDefinition *own;
};

/* Of FitSetTemplate, in the order of a form. */
const GPtrArray *fit_catalogue_get_sets (FitVersion version);
/* Whether some set applies only for certain values of the field @key. */
gboolean fit_catalogue_decides_sets (FitVersion version, const char *key);
const FitSetTemplate *fit_catalogue_find_set (FitVersion version, const char *name);
/* By "Set.Property" in any version's spelling, preferring @version's own definition. */
const FitPropertyTemplate *fit_catalogue_find_property (FitVersion version, const char *full_name);
/* @family and @kind are a terminal's, and may be NULL. */
gboolean fit_set_template_is_for (const FitSetTemplate *self, const FitFamily *family,
                                  const char *kind);

/* These three are the same whatever definitions are loaded. */
const GPtrArray *fit_catalogue_get_built_in_sets (FitVersion version);
/* In any version. @set_name may be NULL. */
const FitPropertyTemplate *fit_catalogue_find_built_in (const char *set_name,
                                                        const char *const *path);
char *fit_catalogue_make_key (const char *set_name, const char *const *path);

/* Tells which sets can hold the property with a key, so that the others need not be read. */
typedef struct
{
  const char *key;
  GPtrArray *set_names; /* NULL unless it is built in */
} FitKeyScope;

FitKeyScope fit_key_scope_make (const char *key);
gboolean fit_key_scope_has_set (const FitKeyScope *self, const char *set_name);

G_END_DECLS
