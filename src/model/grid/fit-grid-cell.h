/* A column of the Table view, and what one terminal has in it. */

#pragma once

#include "model/form/fit-form.h"
#include "schema/fit-value-notation.h"

G_BEGIN_DECLS

/* The keys of the columns that say where a terminal is and what it is installed as. */
#define FIT_COLUMN_SYSTEMS "@systems"
#define FIT_COLUMN_ROOM "@room"
#define FIT_COLUMN_STOREY "@storey"
#define FIT_COLUMN_TYPE "@type"

typedef struct
{
  char *key;
  char *label;
  char *second_label;    /* in the second language; NULL if there is none */
  const char *set_label; /* "" outside a set */
  char *unit;            /* "" if it has none */
  FitField *field;       /* its value means nothing; NULL for the room, the storey and the type */
} FitGridColumn;

typedef enum
{
  FIT_CELL_ABSENT, /* the field does not apply to this terminal */
  FIT_CELL_EMPTY,
  FIT_CELL_OWN,
  FIT_CELL_INHERITED,
  FIT_CELL_PLACEHOLDER,
  FIT_CELL_FIXED, /* the room, the storey or the type */
} FitCellState;

/* It lasts as long as its form and its column. */
typedef struct
{
  FitCellState state;
  const FitField *field; /* what an edit sets; NULL if it is absent or fixed */
  const FitValue *value;
  const char *fixed_text;
} FitGridCell;

/* Takes @field. */
FitGridColumn *fit_grid_column_new (FitField *field, const FitNotation *notation);
/* @label is translated here. */
FitGridColumn *fit_grid_column_new_fixed (const char *key, const char *label);
void fit_grid_column_free (FitGridColumn *self);
gboolean fit_grid_column_is_numeric (const FitGridColumn *self);

/* The text of a room, storey or type column, or NULL if @key is of another. */
const char *fit_grid_get_fixed_text (FitDocument *document, const FitTerminal *terminal,
                                     const char *key);
FitGridCell fit_grid_cell_read (FitDocument *document, const FitForm *form,
                                const FitGridColumn *column);
/* Rounded for the eye, or else @exact, which reads back as the same value. */
char *fit_grid_cell_format (const FitGridCell *self, const FitNotation *notation, gboolean exact);
/* Fails with the reason if nothing can be typed into it. */
gboolean fit_grid_cell_check_editable (const FitGridCell *self, GError **error);
/* The texts to pick from, or NULL if its value is typed. */
GStrv fit_grid_cell_list_choices (const FitGridCell *self, const FitNotation *notation);

G_END_DECLS
