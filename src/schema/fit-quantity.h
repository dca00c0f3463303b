/* What a number measures, and the units that people use for it. From data/units.tsv. */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

typedef enum
{
  FIT_UNITS_METRIC,        /* mm, l, m³/h, °C, degrees */
  FIT_UNITS_METRIC_LITRES, /* the same, with l/s */
  FIT_UNITS_US,            /* in, gal, cfm, °F */
} FitUnitSystem;

#define FIT_N_UNIT_SYSTEMS 3

#define FIT_SCALE_SI ((FitScale){ 1, 0 })

/* SI = (number + offset) × factor */
typedef struct
{
  double factor;
  double offset;
} FitScale;

typedef struct
{
  const char *symbol;
  FitScale scale;
  GStrv spellings;
} FitUnit;

typedef struct
{
  const char *measure;   /* IfcLengthMeasure */
  const char *unit_type; /* LENGTHUNIT; "" for one that is never converted */
  const char *si_symbol; /* in ASCII, for JSON: m3/s */
  GPtrArray *units;      /* FitUnit */
  const FitUnit *everyday[FIT_N_UNIT_SYSTEMS];
} FitQuantity;

double fit_scale_to_si (FitScale scale, double number);
/* Rounded to @digits significant digits, which hides the noise of converting. */
double fit_scale_from_si (FitScale scale, double si, int digits);
gboolean fit_scale_is_si (FitScale scale);

/* "metric", "metric-litres" or "us" */
gboolean fit_unit_system_from_name (const char *name, FitUnitSystem *system);

const FitQuantity *fit_quantity_find (const char *measure);
const FitQuantity *fit_quantity_find_by_unit_type (const char *unit_type);
const FitUnit *fit_quantity_find_unit (const FitQuantity *self, const char *spelling);

G_END_DECLS
