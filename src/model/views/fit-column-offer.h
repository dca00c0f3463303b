/* The columns of a table, and their values, in the order in which to offer them to the user. */

#pragma once

#include "model/grid/fit-grid.h"

G_BEGIN_DECLS

typedef enum
{
  FIT_COLUMNS_TO_SHOW,
  FIT_COLUMNS_TO_FILTER, /* with FIT_MISSING_ANY among them */
} FitColumnPurpose;

typedef enum
{
  FIT_COLUMNS_COMMON, /* only to filter by */
  FIT_COLUMNS_SHOWN,
  FIT_COLUMNS_FILLED,
  FIT_COLUMNS_EXPORTERS, /* those of them that hold values */
  FIT_COLUMNS_EMPTY,
} FitColumnSection;

/* It outlasts the grid's columns. */
typedef struct
{
  char *key;
  char *label;
  char *details; /* how many values it holds, and its set */
  char *name;    /* its label and its set, which tell it from the others */
  FitColumnSection section;
  gboolean is_shown;
  int rank; /* private */
} FitColumnOffer;

/* Of FitColumnOffer: section by section, or those that @search finds, the best first. */
GPtrArray *fit_column_offer_list (FitGrid *grid, FitColumnPurpose purpose, const char *search);

/* Also one that the grid has not come across. NULL if the model has none with @key. */
FitGridColumn *fit_column_offer_dup_column (FitGrid *grid, const char *key);
/* Texts that fit_condition_parse() takes for @column: the choices or the texts that the grid's
 * terminals have there, whatever its filters, and then its other choices. In a large model it looks
 * only at a sample of each field. Empty for numbers and dates. */
GPtrArray *fit_column_offer_list_values (FitGrid *grid, const FitGridColumn *column);

G_END_DECLS
