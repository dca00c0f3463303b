/* A column of a table, and what one terminal has in it. A column's key is a FitField.key or one of
 * those below, and is the same in every file, version of IFC and language. */

#pragma once

#include "model/query/fit-row.h"
#include "schema/fit-value-notation.h"

G_BEGIN_DECLS

/* The computed columns. These are texts to read. */
#define FIT_COLUMN_SYSTEMS "@systems"
#define FIT_COLUMN_ROOM "@room"
#define FIT_COLUMN_STOREY "@storey"
#define FIT_COLUMN_TYPE "@type"
#define FIT_COLUMN_FAMILY "@family" /* sanitary or air terminal */
#define FIT_COLUMN_AIR_DIRECTION "AirDirection"
/* These show a field, or a date that is derived: see fit-air.h and fit-end-date.h. */
#define FIT_COLUMN_AIR_FLOW "AirFlow"
#define FIT_COLUMN_WARRANTY_END "WarrantyEnd"
#define FIT_COLUMN_SERVICE_LIFE_END "ServiceLifeEnd"
#define FIT_COLUMN_NEXT_END "NextEnd" /* the earlier of those two that is still to come */

typedef struct FitComputation FitComputation;

typedef struct
{
  char *key;
  char *label;
  char *second_label;                /* in the second language; NULL if there is none */
  const char *set_label;             /* "" outside a set */
  char *unit;                        /* "" if it has none */
  FitField *field;                   /* its value means nothing; NULL for the texts to read */
  const FitComputation *computation; /* NULL unless it is computed */
  GDate today;                       /* for FIT_COLUMN_NEXT_END; the clock's at first */
} FitGridColumn;

typedef enum
{
  FIT_CELL_ABSENT, /* the field does not apply to this terminal */
  FIT_CELL_EMPTY,
  FIT_CELL_OWN,
  FIT_CELL_INHERITED,
  FIT_CELL_PLACEHOLDER,
  FIT_CELL_FIXED,   /* a text to read, such as the room */
  FIT_CELL_DERIVED, /* a date from a start and a period */
} FitCellState;

/* It lasts as long as its form or row, and its column. */
typedef struct
{
  FitCellState state;
  const FitField *field; /* what an edit sets; NULL if nothing can be typed */
  const FitValue *value; /* NULL if it is fixed or derived */
  const char *fixed_text;
  GDate date; /* valid if it is derived, or an end that is given */
} FitGridCell;

/* Takes @field. */
FitGridColumn *fit_grid_column_new (FitField *field, const FitNotation *notation);
/* NULL if @key is not that of a computed column. */
FitGridColumn *fit_grid_column_new_computed (const char *key, const FitNotation *notation);
/* Any column. NULL if neither the standard nor any terminal has the field. */
FitGridColumn *fit_grid_column_new_for_key (FitDocument *document, const char *key,
                                            const FitNotation *notation);
/* Likewise without reading the file, so it may have nothing but its key. It is only good for
 * reading cells. */
FitGridColumn *fit_grid_column_new_bare (FitVersion version, const char *key,
                                         const FitNotation *notation);
FitGridColumn *fit_grid_column_copy (const FitGridColumn *self);
void fit_grid_column_free (FitGridColumn *self);
/* The NULL-terminated keys of the computed columns. */
const char *const *fit_grid_column_list_computed (void);
/* The key of the computed column that shows all that the field @key does, and more; or NULL. */
const char *fit_grid_column_get_successor (const char *key);
gboolean fit_grid_column_is_numeric (const FitGridColumn *self);
gboolean fit_grid_column_is_date (const FitGridColumn *self);

/* @form is a whole one. */
FitGridCell fit_grid_cell_read (FitDocument *document, const FitForm *form,
                                const FitGridColumn *column);
/* Reads no more fields than @column needs. */
FitGridCell fit_grid_cell_read_row (FitRow *row, const FitGridColumn *column);
/* Whether it shows anything but a placeholder. */
gboolean fit_grid_cell_is_filled (const FitGridCell *self);
/* Rounds a plain number for the eye, as a notation does only a measure. */
void fit_grid_cell_round (FitScalar *item);
/* Rounded for the eye, or else @exact, which reads back as the same value. */
char *fit_grid_cell_format (const FitGridCell *self, const FitNotation *notation, gboolean exact);
/* Fails with the reason if nothing can be typed into it. */
gboolean fit_grid_cell_check_editable (const FitGridCell *self, GError **error);
/* The texts to pick from, or NULL if its value is typed. */
GStrv fit_grid_cell_list_choices (const FitGridCell *self, const FitNotation *notation);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitGridColumn, fit_grid_column_free)

G_END_DECLS
