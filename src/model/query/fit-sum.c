#include "model/query/fit-sum.h"

#include <math.h>

#include "base/fit-facts.h"

#define FLOW_MEASURE "IfcVolumetricFlowRateMeasure"
/* A balance below this part of the flows is only the rounding of their units. */
#define BALANCE_NOISE 1e-6

typedef struct
{
  const char *name; /* of a quantity, or of a data type without one */
  gboolean is_telling;
} Additive;

static const Additive additives[] = {
  { FLOW_MEASURE, TRUE },          { "IfcMassFlowRateMeasure", TRUE },
  { "IfcVolumeMeasure", TRUE },    { "IfcMassMeasure", TRUE },
  { "IfcPowerMeasure", TRUE },     { "IfcEnergyMeasure", TRUE },
  { "IfcMonetaryMeasure", TRUE },  { "IfcAreaMeasure" },
  { "IfcLengthMeasure" },          { "IfcForceMeasure" },
  { "IfcElectricCurrentMeasure" }, { "IfcCountMeasure" },
  { "IfcNumericMeasure" },         { "IfcInteger" },
  { "IfcPositiveInteger" },        { "IfcReal" },
};

static const Additive *
find_additive (const FitGridColumn *column)
{
  const FitDataType *type;

  if (!fit_grid_column_is_numeric (column) || column->field->spec.kind != FIT_VALUE_SINGLE)
    return NULL;
  type = column->field->spec.type;
  for (gsize i = 0; i < G_N_ELEMENTS (additives); i++)
    if (g_str_equal (additives[i].name,
                     type->quantity != NULL ? type->quantity->measure : type->name))
      return &additives[i];
  return NULL;
}

gboolean
fit_sum_suits (const FitGridColumn *column)
{
  return find_additive (column) != NULL;
}

gboolean
fit_sum_is_telling (const FitGridColumn *column)
{
  const Additive *additive = find_additive (column);

  return additive != NULL && additive->is_telling;
}

/* Neither a plain number among measures, nor dollars among euros. */
static gboolean
is_usable (const FitGridCell *cell, const FitField *sample)
{
  const FitDataType *type = cell->value->items[0].type;

  return cell->value->kind == FIT_VALUE_SINGLE && fit_data_type_is_numeric (type) &&
         type->quantity == sample->spec.type->quantity &&
         (type->quantity != NULL || sample->definition != NULL ||
          g_strcmp0 (cell->field->unit_name, sample->unit_name) == 0);
}

void
fit_sum_add (FitSum *self, FitRow *row, const FitGridColumn *column)
{
  FitGridCell cell = fit_grid_cell_read_row (row, column);
  FitSum one = { column->field->spec.type };

  if (cell.state == FIT_CELL_ABSENT)
    return;
  if (!fit_grid_cell_is_filled (&cell))
    one.n_missing = 1;
  else if (!is_usable (&cell, column->field))
    one.n_unusable = 1;
  else
    {
      one.n_values = 1;
      one.total = cell.value->items[0].number;
      one.unit_name = g_intern_string (cell.field->unit_name);
    }
  if (one.n_values > 0 && one.type->quantity != NULL && fit_air_is_terminal (row->terminal) &&
      g_str_equal (one.type->quantity->measure, FLOW_MEASURE))
    {
      FitAirDirection direction = fit_air_find_direction (row);

      one.air[direction] = fabs (one.total);
      one.n_air[direction] = 1;
    }
  fit_sum_merge (self, &one);
}

void
fit_sum_merge (FitSum *self, const FitSum *other)
{
  if (self->n_values == 0 && other->n_values > 0)
    {
      self->type = other->type;
      self->unit_name = other->unit_name;
    }
  self->total += other->total;
  self->n_values += other->n_values;
  self->n_missing += other->n_missing;
  self->n_unusable += other->n_unusable;
  for (FitAirDirection direction = 0; direction < FIT_N_AIR_DIRECTIONS; direction++)
    {
      self->air[direction] += other->air[direction];
      self->n_air[direction] += other->n_air[direction];
    }
}

gboolean
fit_sum_is_air (const FitSum *self)
{
  return self->n_air[FIT_AIR_SUPPLY] + self->n_air[FIT_AIR_EXTRACT] > 0;
}

double
fit_sum_get_balance (const FitSum *self)
{
  double balance = self->air[FIT_AIR_SUPPLY] - self->air[FIT_AIR_EXTRACT];

  return fabs (balance) > BALANCE_NOISE * self->air[FIT_AIR_SUPPLY] ? balance : 0;
}

static char *
format_number (const FitSum *self, double number, const FitNotation *notation)
{
  FitNotation rounded = *notation;
  FitScalar item = { self->type, number };
  g_autofree char *text = NULL;

  rounded.rounded = TRUE;
  rounded.unit_is_named = FALSE;
  fit_grid_cell_round (&item);
  text = fit_value_format_scalar (&(FitValueSpec){ FIT_VALUE_SINGLE, self->type }, &item, &rounded);
  return self->unit_name != NULL ? g_strjoin (" ", text, self->unit_name, NULL)
                                 : g_steal_pointer (&text);
}

static void
describe_air (const FitSum *self, const FitNotation *notation, GString *line)
{
  double balance = fit_sum_get_balance (self);
  g_autofree char *supply = format_number (self, self->air[FIT_AIR_SUPPLY], notation);
  g_autofree char *extract = format_number (self, self->air[FIT_AIR_EXTRACT], notation);
  g_autofree char *unknown = format_number (self, self->air[FIT_AIR_UNKNOWN], notation);
  g_autofree char *size = format_number (self, fabs (balance), notation);
  g_autofree char *with_sign = g_strconcat (balance > 0 ? "+" : balance < 0 ? "−" : "", size, NULL);

  if (self->n_air[FIT_AIR_SUPPLY] > 0)
    /* Translators: %s is a flow of air, such as "450 m³/h". */
    fit_facts_append_printf (line, _ ("Supply %s"), supply);
  if (self->n_air[FIT_AIR_EXTRACT] > 0)
    /* Translators: %s is a flow of air, such as "450 m³/h". */
    fit_facts_append_printf (line, _ ("Extract %s"), extract);
  if (fit_sum_is_air (self))
    /* Translators: supply less extract air, such as "+50 m³/h". */
    fit_facts_append_printf (line, _ ("Balance %s"), with_sign);
  if (self->n_air[FIT_AIR_UNKNOWN] > 0)
    /* Translators: %s is a flow of air that may be supply or extract air. */
    fit_facts_append_printf (line, _ ("Direction unknown %s"), unknown);
}

char *
fit_sum_describe (const FitSum *self, const FitNotation *notation)
{
  guint n_air =
      self->n_air[FIT_AIR_UNKNOWN] + self->n_air[FIT_AIR_SUPPLY] + self->n_air[FIT_AIR_EXTRACT];
  GString *line = g_string_new (NULL);

  if (self->n_values > n_air)
    {
      g_autofree char *total = format_number (self, self->total, notation);

      fit_facts_append (line, total);
    }
  if (n_air > 0)
    describe_air (self, notation, line);
  if (self->n_missing > 0)
    fit_facts_append_printf (
        line, fit_ngettext ("%u value missing", "%u values missing", self->n_missing),
        self->n_missing);
  if (self->n_unusable > 0)
    fit_facts_append_printf (line,
                             fit_ngettext ("%u value without a known unit",
                                           "%u values without a known unit", self->n_unusable),
                             self->n_unusable);
  return g_string_free (line, FALSE);
}
