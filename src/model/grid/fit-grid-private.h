/* What the parts of a FitGrid share. */

#pragma once

#include "model/grid/fit-grid-survey.h"
#include "model/grid/fit-grid.h"

G_BEGIN_DECLS

struct _FitGrid
{
  GObject parent_instance;

  FitDocument *document;
  FitSearch *search;
  FitNotation notation;
  FitQuery *query;
  GHashTable *forms; /* by FitTerminal */
  /* The terminals that the rows were chosen from, each with a hash of its group. NULL until the
   * first query. */
  GHashTable *examined;
  gboolean is_stale;

  FitGridLines *lines;
  FitQueryRunner *runner; /* NULL unless the rows are about to be replaced */
  GPtrArray *to_order;
  guint n_ordered;

  FitGridSurvey *survey;
  GStrv default_keys; /* NULL while the survey reads its sample */
  GPtrArray *columns; /* those of the survey's that are shown */
};

/* fit-grid-columns.c */
void fit_grid_start_survey (FitGrid *self, gboolean chooses_defaults);
/* Returns whether there is news. */
gboolean fit_grid_work_on_columns (FitGrid *self, gint64 deadline);
void fit_grid_update_columns (FitGrid *self);

G_END_DECLS
