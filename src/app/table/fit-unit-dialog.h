/* Asks which unit a column's plain numbers are in, and gives it to those of all rows. */

#pragma once

#include "model/grid/fit-grid.h"
#include "session/fit-session.h"

G_BEGIN_DECLS

/* @sample is a field of that column which lacks a unit. */
void fit_unit_dialog_present (FitSession *session, FitGrid *grid, const FitGridColumn *column,
                              const FitField *sample);

G_END_DECLS
