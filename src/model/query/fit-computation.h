/* How each computed column gets its cells. */

#pragma once

#include "model/query/fit-end-date.h"
#include "model/query/fit-grid-cell.h"

G_BEGIN_DECLS

struct FitComputation
{
  const char *key;
  const char *label;
  /* A text to read, or NULL where it does not apply; and all else that its thing is called. */
  const char *(*get_text) (FitRow *row);
  void (*list_names) (FitRow *row, GPtrArray *names);
  /* Or else a cell that is like the standard's property of this name. */
  FitGridCell (*read) (FitRow *row, const FitGridColumn *column);
  const char *like;
  gboolean replaces_like;
};

/* NULL if there is none. */
const FitComputation *fit_computation_find (const char *key);
FitGridCell fit_computation_read (FitRow *row, const FitGridColumn *column);
/* The cell of @field, which may be NULL. */
FitGridCell fit_computation_show_field (const FitField *field);

G_END_DECLS
