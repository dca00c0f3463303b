/* How much air a terminal moves, and which way. Real models seldom say so in the standard's fields:
 * data/aliases.tsv has the exporters' names for the flow, and data/air-words.tsv the words that
 * tell a direction. */

#pragma once

#include "model/query/fit-row.h"

G_BEGIN_DECLS

#define FIT_KEY_AIR_FLOW_RATE "Pset_AirTerminalOccurrence.AirFlowRate"
#define FIT_KEY_AIR_FLOW_TYPE "Pset_AirTerminalOccurrence.AirflowType"

typedef enum
{
  FIT_AIR_UNKNOWN,
  FIT_AIR_SUPPLY,
  FIT_AIR_EXTRACT, /* return and exhaust air */
  FIT_N_AIR_DIRECTIONS,
} FitAirDirection;

gboolean fit_air_is_terminal (const FitTerminal *terminal);
/* The standard's field if it is filled in, or else an exporter's that is, or else the one to
 * fill in. NULL unless it is an installed air terminal. */
const FitField *fit_air_find_flow (FitRow *row);
FitAirDirection fit_air_find_direction (FitRow *row);

/* "supply" or "extract", or NULL where it is unknown. */
const char *fit_air_direction_get_name (FitAirDirection direction);
/* Likewise translated, or "". */
const char *fit_air_direction_get_label (FitAirDirection direction);

G_END_DECLS
