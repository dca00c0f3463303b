/* The property sets that Fitout knows, as each version of IFC defines them. From data/standard/
 * and data/catalogue/. One property is one concept, whatever a version calls it. */

#pragma once

#include "schema/fit-family.h"

G_BEGIN_DECLS

typedef struct FitSetTemplate FitSetTemplate;

typedef struct
{
  const FitSetTemplate *set;
  const char *name;
  /* Its concept; or its full name, where a version has that concept in several sets */
  const char *key;
  const char *enumeration; /* PEnum_… */
  FitValueSpec spec;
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
};

/* Of FitSetTemplate, in the order of a form. */
const GPtrArray *fit_catalogue_get_sets (FitVersion version);
const FitSetTemplate *fit_catalogue_find_set (FitVersion version, const char *name);
/* By "Set.Property" in any version's spelling, preferring @version's own definition. */
const FitPropertyTemplate *fit_catalogue_find_property (FitVersion version, const char *full_name);

G_END_DECLS
