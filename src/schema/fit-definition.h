/* An owner's definition of a property set, in no particular version of IFC. */

#pragma once

#include "schema/fit-targets.h"
#include "schema/fit-wording.h"

G_BEGIN_DECLS

typedef struct
{
  char *name;
  FitWording wording;
} FitChoiceDefinition;

typedef struct
{
  GStrv path; /* its name, after those of the complex properties that hold it */
  FitValueKind kind;
  const FitDataType *type;
  const FitDataType *second_type; /* of a table's values */
  char *enumeration;              /* the name of the choices; may be NULL */
  GPtrArray *choices;             /* FitChoiceDefinition */
  FitWording wording;
  gboolean is_by_hand;
} FitPropertyDefinition;

typedef struct
{
  char *name;
  GArray *targets; /* FitTarget */
  gboolean is_for_occurrences;
  GPtrArray *properties; /* FitPropertyDefinition; a complex one is followed by its parts */
  FitWording wording;
} FitSetDefinition;

/* @parents may be NULL. */
FitPropertyDefinition *fit_property_definition_new (const char *const *parents, const char *name);
void fit_property_definition_free (FitPropertyDefinition *self);
/* In the current language, or else its name. */
const char *fit_property_definition_get_label (const FitPropertyDefinition *self);
/* The choice of that name, which is added if it is new. */
FitChoiceDefinition *fit_property_definition_add_choice (FitPropertyDefinition *self,
                                                         const char *name);
/* NULL if there is none. */
FitChoiceDefinition *fit_property_definition_find_choice (const FitPropertyDefinition *self,
                                                          const char *name);
/* The nearest that @version can store, without choices or a concept. FALSE if there is none. */
gboolean fit_property_definition_get_spec (const FitPropertyDefinition *self, FitVersion version,
                                           FitValueSpec *spec);
/* Its choices as values of @type. NULL if it has none, or if one is no such value. */
FitValue *fit_property_definition_make_choices (const FitPropertyDefinition *self,
                                                const FitDataType *type);

FitSetDefinition *fit_set_definition_new (const char *name);
void fit_set_definition_free (FitSetDefinition *self);
/* NULL if there is none. */
FitPropertyDefinition *fit_set_definition_find (const FitSetDefinition *self,
                                                const char *const *path);
/* Takes note of a type such as PSET_OCCURRENCEDRIVEN, which may be NULL. Returns FALSE for
 * quantities, and for the sets of materials, profiles and performance histories. */
gboolean fit_set_definition_take_template_type (FitSetDefinition *self, const char *type);
/* For the user: "3 fields · Toilet pans". */
char *fit_set_definition_summarise (const FitSetDefinition *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitPropertyDefinition, fit_property_definition_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitSetDefinition, fit_set_definition_free)

G_END_DECLS
