/* Reads an object's property sets as the file has them, with numbers in SI. */

#pragma once

#include "ifc/fit-names.h"
#include "ifc/fit-records.h"

G_BEGIN_DECLS

/* Where each kind of property keeps its values. Only a range and a table have two columns. */
typedef struct
{
  const char *entity;
  const char *values[2];
  const char *units[2];
} FitPropertyLayout;

/* Of a range, from IFC4 on. It has the unit of the limits. */
#define FIT_ATTRIBUTE_SET_POINT "SetPointValue"

typedef struct
{
  guint64 record;
  guint64 set;
  FitNames *names; /* backs the next three */
  char *set_name;
  GStrv path;
  char *key; /* see fit_catalogue_make_key() */
  FitValueKind kind;
  FitValue *value;             /* NULL if it holds none */
  const FitDataType *types[2]; /* of each column, where anything tells */
  FitValue *choices;           /* of its enumeration reference, or NULL */
  char *description;
  char *unit_name;         /* its own unit, where that goes with a plain number */
  gboolean is_read_only;   /* what it holds could not be written back */
  gboolean is_long_time;   /* by its value or its unit, it counts days or years */
  gboolean is_placeholder; /* see FitField */
} FitStoredProperty;

const FitPropertyLayout *fit_property_layout_get (FitValueKind kind);
/* IFC4X3 renames a property's description. */
const char *fit_property_get_description_attribute (const FitRecords *records);

/* The ids of the relationships that give @object its sets. */
GArray *fit_property_sets_find_relationships (FitRecords *records, guint64 object);
/* The ids of @object's own property sets, each once, in the file's order. */
GArray *fit_property_sets_find (FitRecords *records, guint64 object);

/* All of @object's own, as FitStoredProperty. A complex one comes before its parts. */
GPtrArray *fit_properties_read (FitRecords *records, guint64 object);
/* The same for a type, whose occurrences ask for them in turn. They are shared, so leave the array
 * as it is. */
GPtrArray *fit_properties_recall (FitRecords *records, guint64 type);
/* Says that no type's properties have changed since the store's count of changes was @n_changes. */
void fit_properties_keep_recalled (FitRecords *records, guint64 n_changes);
/* Only those in the sets that could hold the scope's key. */
GPtrArray *fit_properties_read_in_scope (FitRecords *records, guint64 object,
                                         const FitKeyScope *scope);
/* Likewise from the ids of its @sets. @scope may be NULL. */
GPtrArray *fit_property_sets_read (FitRecords *records, const GArray *sets,
                                   const FitKeyScope *scope);
/* One on its own, without set, path and key. NULL if @id is no property. */
FitStoredProperty *fit_property_read (FitRecords *records, guint64 id);
void fit_stored_property_free (FitStoredProperty *self);

/* The unit that counts for a column of a property, or FIT_STEP_NO_ID for the project's. */
guint64 fit_property_find_unit (FitRecords *records, const FitStepRecord *record, FitValueKind kind,
                                guint column);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitStoredProperty, fit_stored_property_free)

G_END_DECLS
