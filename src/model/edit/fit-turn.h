/* The order in which edits that are given together are made, be they the assignments of a call, a
 * row of a table or a change set. Each turn's edits may depend on those of the turns before. */

#pragma once

#include "model/document/fit-field-key.h"
#include "schema/fit-catalogue.h"

G_BEGIN_DECLS

typedef enum
{
  FIT_TURN_ADOPT, /* before its generic type takes an element along into another family */
  FIT_TURN_NEW_TYPES,
  FIT_TURN_UNASSIGN,
  FIT_TURN_OUTSIDE_SETS,
  FIT_TURN_STOREYS, /* of those that have left their rooms by then */
  FIT_TURN_KIND,    /* with its name; it decides which sets there are */
  /* A change set makes each change alone, so in it the kind and its name take these too. */
  FIT_TURN_OWN_KINDS,
  FIT_TURN_ASSIGN,
  FIT_TURN_KINDS_OF_TYPES, /* only those who stay with a type lose their own kind to it */
  FIT_TURN_CLEARED_KIND_NAMES,
  FIT_TURN_CHOICES_OF_SETS, /* a field on which a set depends, such as IFC2X3's Shape */
  FIT_TURN_PROPERTIES,
  FIT_TURN_NEW_FIELDS, /* names that no earlier edit has given a meaning */
  FIT_TURN_REMOVE_TYPES,
  FIT_N_TURNS,
} FitTurn;

FitTurn fit_turn_of_field (FitVersion version, FitFieldSort sort, const char *key);

G_END_DECLS
