/* The types that a single value can have: IfcLabel, IfcPositiveLengthMeasure and so on, and the
 * entities that a reference can point to. */

#pragma once

#include "schema/fit-quantity.h"
#include "schema/fit-version.h"

G_BEGIN_DECLS

typedef enum
{
  FIT_FORM_TEXT,
  FIT_FORM_REAL,
  FIT_FORM_INTEGER,
  FIT_FORM_BOOLEAN,
  FIT_FORM_DATE,     /* 2026-03-31; IfcCalendarDate too */
  FIT_FORM_DURATION, /* P2Y6M */
  FIT_FORM_NAMED,    /* a material, organisation or document, by its name */
  FIT_FORM_OTHER,    /* shown as it stands, and never edited */
} FitDataForm;

typedef struct
{
  const char *name;
  FitDataForm form;
  const FitQuantity *quantity; /* NULL for what has no unit */
  gboolean is_entity;
  const char *created_entity; /* these two for an entity: see data/references.tsv */
  GStrv name_attributes;
  guint versions; /* a bit for each FitVersion that has it */
  double minimum;
  gboolean minimum_is_excluded;
  double maximum;
  guint max_length; /* 0 for no limit */
} FitDataType;

/* Ignores case. NULL for a name that no version has. */
const FitDataType *fit_data_type_find (const char *name);
/* Of FitDataType: the entities, in the order in which to try them. */
const GPtrArray *fit_data_type_list_entities (void);
gboolean fit_data_type_is_numeric (const FitDataType *self);

G_END_DECLS
