/* What the headings of a table mean. */

#pragma once

#include "schema/fit-value-notation.h"
#include "tables/import/fit-field-names.h"
#include "tables/sheet/fit-column-keys.h"

G_BEGIN_DECLS

#define FIT_MAX_HEADING_ROWS 4

typedef enum
{
  FIT_HEADING_UNKNOWN,
  FIT_HEADING_ID,
  FIT_HEADING_FINGERPRINT,
  FIT_HEADING_FACT,  /* the storey and the like, which are only there to be read */
  FIT_HEADING_KEY,   /* "Set.Property" or an attribute's name, whether or not there is one */
  FIT_HEADING_LABEL, /* which field that is may differ from row to row */
} FitHeadingKind;

typedef struct
{
  guint column;
  guint last_column; /* the same, unless it is merged across */
  FitHeadingKind kind;
  char *label;
  char *key;              /* of a fact or a key */
  char *spelt_key;        /* where it is only similar to that, or else NULL */
  char *unit;             /* as it is spelt; may be NULL */
  const FitField *field;  /* one that has this key or label, on any terminal; may be NULL */
  GHashTable *field_keys; /* all of those, by their FitField.key */
  GHashTable *namesakes;  /* the properties that its text may mean instead, or NULL */
  /* What the column's cells settle, or nothing. */
  char decimal_separator;
  FitDateOrder date_order;
} FitHeading;

/* Rows that make up one set of headings, such as names with their units below. */
typedef struct
{
  const FitSheetRow *rows; /* the first has the heading for GlobalIds */
  guint n_rows;
  const FitSheetRow *above; /* may name groups of columns, or their sets; may be NULL */
} FitHeadingStack;

/* An empty array that takes FitHeading. */
GPtrArray *fit_headings_new (void);
/* For a column whose meaning does not come from its @label. @name is a short name, "Set.Property"
 * or a field's label, and NULL is given if it is none of these. @unit may be NULL. */
FitHeading *fit_heading_new_for_field (guint column, const char *label, const char *name,
                                       const char *unit, const FitFieldNames *field_names);
FitHeading *fit_heading_new_from_text (const char *text, const FitFieldNames *field_names);
void fit_heading_free (FitHeading *self);
/* Of FitHeading, from left to right. They last as long as @field_names. */
GPtrArray *fit_headings_read (const FitHeadingStack *stack, const FitFieldNames *field_names);
/* Those from the index @start to before @end, which the two arrays share. */
GPtrArray *fit_headings_copy (const GPtrArray *headings, guint start, guint end);
gboolean fit_headings_equal (const GPtrArray *a, const GPtrArray *b);
/* Whether no column is between them. */
gboolean fit_headings_adjoin (const FitHeading *left, const FitHeading *right);

/* The one of @headings that @cell is below, or NULL. */
const FitHeading *fit_headings_find_above (const GPtrArray *headings, const FitCell *cell);
/* Whether a number with @unit after it can be a value of @spec. */
gboolean fit_heading_unit_suits (const FitValueSpec *spec, const char *unit);

gboolean fit_heading_is_field (const FitHeading *self);
/* The first filled cell of @row that is below it, or NULL. */
const FitCell *fit_heading_find_cell (const FitHeading *self, const FitSheetRow *row);

/* Whether @cell names a field, or a unit for the one of @headings that is above it. */
gboolean fit_heading_could_be (const FitCell *cell, const GPtrArray *headings,
                               const FitFieldNames *field_names);
/* Whether it does, below a field's heading, and says something else than that. */
gboolean fit_heading_is_changed_by (const FitCell *cell, const GPtrArray *headings,
                                    const FitFieldNames *field_names);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitHeading, fit_heading_free)

G_END_DECLS
