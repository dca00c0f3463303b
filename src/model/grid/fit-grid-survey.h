/* Finds the columns that some terminals have, and counts how many hold a value in each. It reads a
 * sample first, so that a table of many thousands can open at once. */

#pragma once

#include "model/query/fit-grid-cell.h"

G_BEGIN_DECLS

typedef struct FitGridSurvey FitGridSurvey;

/* It does not keep @document alive. */
FitGridSurvey *fit_grid_survey_new (FitDocument *document, const FitNotation *notation);
void fit_grid_survey_free (FitGridSurvey *self);

/* Starts on other FitTerminal. The columns stay until all are read, or with @is_urgent the sample.
 */
void fit_grid_survey_start (FitGridSurvey *self, const GPtrArray *terminals, gboolean is_urgent);
/* Has one of them read again, after an edit. */
void fit_grid_survey_revisit (FitGridSurvey *self, FitTerminal *terminal);
gboolean fit_grid_survey_has_work (FitGridSurvey *self);
/* On at least one terminal. It stops with TRUE when it has read the urgent sample, or all. */
gboolean fit_grid_survey_work (FitGridSurvey *self, gint64 deadline);

/* Of FitGridColumn, set by set with the exporter's last. They last until work gives TRUE. */
const GPtrArray *fit_grid_survey_get_columns (FitGridSurvey *self);
/* NULL if there is none. */
FitGridColumn *fit_grid_survey_lookup (FitGridSurvey *self, const char *key);
/* Among those that it has read. */
guint fit_grid_survey_count_filled (FitGridSurvey *self, const char *key);
/* Of FitTerminal: some of each family, evenly spread, or all where there are few. */
const GPtrArray *fit_grid_survey_get_sample (FitGridSurvey *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitGridSurvey, fit_grid_survey_free)

G_END_DECLS
