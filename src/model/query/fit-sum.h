/* The sum of a column's cells. Supply and extract air are kept apart, and it knows how many values
 * it lacks. */

#pragma once

#include "model/query/fit-air.h"
#include "model/query/fit-grid-cell.h"

G_BEGIN_DECLS

/* It starts as all zeros, and owns nothing. Numbers are in SI. */
typedef struct
{
  const FitDataType *type; /* of the numbers; NULL while there are none */
  const char *unit_name;   /* what the file calls the unit of plain ones, or NULL */
  double total;
  guint n_values;
  guint n_missing;  /* cells of a field that applies, without a value */
  guint n_unusable; /* values that are no numbers of that type, such as those without a unit */
  /* The flows of air terminals among them, without a sign, by FitAirDirection. */
  double air[FIT_N_AIR_DIRECTIONS];
  guint n_air[FIT_N_AIR_DIRECTIONS];
} FitSum;

/* Whether its values add up, which temperatures, pressures, ratios, ranges and periods do not. */
gboolean fit_sum_suits (const FitGridColumn *column);
/* Whether its sum is worth showing unasked: flows, volumes and money, but not heights. */
gboolean fit_sum_is_telling (const FitGridColumn *column);
/* Adds the cell that @row has in @column, which suits a sum. */
void fit_sum_add (FitSum *self, FitRow *row, const FitGridColumn *column);
void fit_sum_merge (FitSum *self, const FitSum *other);
/* Whether some of it is supply or extract air. */
gboolean fit_sum_is_air (const FitSum *self);
/* Supply less extract air. */
double fit_sum_get_balance (const FitSum *self);

/* "450 m³/h · 2 values missing", or "Supply 450 m³/h · Extract 400 m³/h · Balance +50 m³/h". It
 * is "" where the field applies to no row. */
char *fit_sum_describe (const FitSum *self, const FitNotation *notation);

G_END_DECLS
