/* The one type for every kind of value. Numbers are in SI, and each part knows its data type, so
 * that a value means the same in any file. A NULL value is "not set". */

#pragma once

#include "schema/fit-data-type.h"

G_BEGIN_DECLS

typedef enum
{
  FIT_VALUE_SINGLE,
  FIT_VALUE_ENUMERATED, /* the chosen items */
  FIT_VALUE_BOUNDED,    /* the lower bound and the upper, which may be empty, then any set point */
  FIT_VALUE_LIST,
  FIT_VALUE_TABLE,     /* key, value, key, value… */
  FIT_VALUE_REFERENCE, /* one item, whose type is an entity */
  FIT_VALUE_COMPLEX,   /* only in a spec: its parts are fields with values of their own */
} FitValueKind;

#define FIT_SET_POINT_INDEX 2

typedef struct
{
  const FitDataType *type; /* NULL in an empty item */
  double number;           /* for the numeric forms; 0 or 1 for a boolean */
  char *text;              /* for all other forms */
  gboolean is_converted;   /* the number came from another unit, so its last digits are noise */
} FitScalar;

typedef struct
{
  FitValueKind kind;
  guint n_items;
  FitScalar *items;
  int n_refs; /* 0 on the stack */
} FitValue;

/* What a field accepts. */
typedef struct
{
  FitValueKind kind;
  const FitDataType *type;        /* of a table, its keys' */
  const FitDataType *second_type; /* of a table's values */
  const FitValue *choices;        /* NULL where an enumerated value may be anything */
  const char *concept_name;       /* finds the choices' labels; NULL outside the catalogue */
  gboolean is_period;             /* years and months, whether stored as seconds or as text */
} FitValueSpec;

const char *fit_value_kind_get_name (FitValueKind kind);
gboolean fit_value_kind_from_name (const char *name, FitValueKind *kind);

void fit_scalar_clear (FitScalar *self);
/* Compares meaning: the data types may differ, and numbers by rounding. */
gboolean fit_scalar_equal (const FitScalar *a, const FitScalar *b);

FitValue *fit_value_new (FitValueKind kind);
FitValue *fit_value_new_text (FitValueKind kind, const FitDataType *type, const char *text);
/* Appends a copy. */
void fit_value_append (FitValue *self, const FitScalar *item);
void fit_value_append_text (FitValue *self, const FitDataType *type, const char *text);
/* In place of a copy, where nobody will change the value again. Free it like one. Takes NULL. */
FitValue *fit_value_share (const FitValue *self);
/* These three take NULL. */
/* A single IfcLabel, or NULL for NULL. */
FitValue *fit_value_new_label (const char *text);
FitValue *fit_value_copy (const FitValue *self);
void fit_value_free (FitValue *self);
gboolean fit_value_equal (const FitValue *a, const FitValue *b);
/* Equal, and of the same kind and data types too. */
gboolean fit_value_identical (const FitValue *a, const FitValue *b);
gboolean fit_value_is_empty (const FitValue *self);
gboolean fit_value_contains (const FitValue *self, const FitScalar *item);
/* The text of the first item, or NULL. */
const char *fit_value_get_text (const FitValue *self);

/* NULL unless it is a range that has one. Takes NULL. */
const FitScalar *fit_value_get_set_point (const FitValue *self);
/* Whether it is a range that says nothing of the set point that @present has. Both may be NULL. */
gboolean fit_value_leaves_out_set_point (const FitValue *self, const FitValue *present);
/* A copy whose set point is @set_point, where it is a range. With NULL it gets an empty one, by
 * which an edit says that the set point is to go: see fit_edit_set(). */
FitValue *fit_value_copy_with_set_point (const FitValue *self, const FitScalar *set_point);

/* The data type of item @index of such a value: a table's alternate. */
const FitDataType *fit_value_spec_get_item_type (const FitValueSpec *self, guint index);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FitScalar, fit_scalar_clear)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitValue, fit_value_free)

G_END_DECLS
