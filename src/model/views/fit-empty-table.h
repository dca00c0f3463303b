/* Why a table has no rows, and what the user can do about it. */

#pragma once

#include "model/views/fit-current-view.h"

G_BEGIN_DECLS

typedef enum
{
  FIT_EMPTY_NO_INSTALLED,
  FIT_EMPTY_NO_TYPES,
  FIT_EMPTY_NO_SUCH, /* of the kind or the trade that is asked for */
  FIT_EMPTY_NO_END_DATES,
  FIT_EMPTY_SEARCHED, /* the way out is the sidebar's, and not fit_empty_table_leave() */
  FIT_EMPTY_NO_VALUES,
  FIT_EMPTY_NOTHING_SOON,
  FIT_EMPTY_FILTERED,
} FitEmptyCause;

/* Its texts are plain. */
typedef struct
{
  FitEmptyCause cause;
  const char *title;
  char *description;
  const char *way_out; /* a button's label */
} FitEmptyTable;

/* For a grid that has no rows, and has done its work. */
FitEmptyTable fit_empty_table_explain (FitGrid *grid);
void fit_empty_table_clear (FitEmptyTable *self);
/* Takes the way out. */
void fit_empty_table_leave (FitCurrentView *view);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FitEmptyTable, fit_empty_table_clear)

G_END_DECLS
