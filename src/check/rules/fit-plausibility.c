/* Measures that no building has, which suggest a wrong unit. From data/plausible.tsv. */

#include "check/rules/fit-rules.h"

#include <math.h>
#include <string.h>

#include "schema/fit-data-file.h"
#include "schema/fit-number.h"

/* A number that somebody typed has few digits; one that came through a wrong factor has many. */
#define TYPED_DIGITS 4
#define SHOWN_DIGITS 6

enum
{
  MEASURE,
  PROPERTY,
  LOW,
  HIGH,
  UNIT,
  MIX_UPS,
  N_COLUMNS,
};

typedef struct
{
  const FitUnit *taken_for;
  const FitUnit *meant;
} MixUp;

typedef struct
{
  const FitQuantity *quantity;
  const char *property; /* NULL for any other */
  double low;           /* in SI */
  double high;
  gboolean is_signed;
  GArray *mix_ups;
} Range;

static const FitUnit *
read_unit (const FitQuantity *quantity, const char *symbol)
{
  const FitUnit *unit =
      quantity != NULL && symbol != NULL ? fit_quantity_find_unit (quantity, symbol) : NULL;

  if (unit == NULL)
    g_error ("data/plausible.tsv names an unknown measure, or the unknown unit %s", symbol);
  return unit;
}

/* The property's own, or else its measure's. */
static const Range *
find_range (const GArray *ranges, const FitQuantity *quantity, const char *property)
{
  const Range *found = NULL;

  for (guint i = 0; i < ranges->len; i++)
    {
      const Range *range = &g_array_index (ranges, Range, i);

      if (range->quantity == quantity &&
          (range->property == NULL ? found == NULL : g_strcmp0 (range->property, property) == 0))
        found = range;
    }
  return found;
}

static void
add_range (char **cells, gpointer ranges)
{
  const FitQuantity *quantity = fit_quantity_find (cells[MEASURE]);
  const Range *general = find_range (ranges, quantity, NULL);
  FitScale scale = read_unit (quantity, cells[UNIT])->scale;
  char *pairs = *cells[MIX_UPS] != '\0' ? cells[MIX_UPS] : NULL;
  Range range = {
    .quantity = quantity,
    .property = fit_data_file_cell_or_null (cells[PROPERTY]),
    .low = fit_scale_to_si (scale, g_ascii_strtod (cells[LOW], NULL)),
    .high = fit_scale_to_si (scale, g_ascii_strtod (cells[HIGH], NULL)),
    .is_signed = scale.offset != 0,
    .mix_ups = pairs == NULL && general != NULL ? general->mix_ups
                                                : g_array_new (FALSE, FALSE, sizeof (MixUp)),
  };

  while (pairs != NULL)
    {
      char *pair = strsep (&pairs, ",");
      MixUp mix_up = { .taken_for = read_unit (quantity, strsep (&pair, ">")) };

      mix_up.meant = read_unit (quantity, pair);
      g_array_append_val (range.mix_ups, mix_up);
    }
  g_array_append_val ((GArray *) ranges, range);
}

static gpointer
load_ranges (gpointer unused)
{
  GArray *ranges = g_array_new (FALSE, FALSE, sizeof (Range));

  fit_data_file_read_rows ("plausible.tsv", N_COLUMNS, add_range, ranges);
  return ranges;
}

static gboolean
is_within (const Range *range, double si)
{
  double size = range->is_signed ? si : fabs (si);

  return (size == 0 && !range->is_signed) ||
         (size >= range->low * (1 - 1e-9) && size <= range->high * (1 + 1e-9));
}

static gboolean
looks_typed (const FitUnit *unit, double si)
{
  return fit_scale_from_si (unit->scale, si, TYPED_DIGITS) ==
         fit_scale_from_si (unit->scale, si, SHOWN_DIGITS + 2);
}

/* NULL if no usual mistake explains it. */
static const MixUp *
find_mix_up (const Range *range, double si)
{
  const MixUp *first = NULL;

  for (guint i = 0; i < range->mix_ups->len; i++)
    {
      const MixUp *mix_up = &g_array_index (range->mix_ups, MixUp, i);
      double number = fit_scale_from_si (mix_up->taken_for->scale, si, SHOWN_DIGITS);

      if (!is_within (range, fit_scale_to_si (mix_up->meant->scale, number)))
        continue;
      if (looks_typed (mix_up->taken_for, si))
        return mix_up;
      if (first == NULL)
        first = mix_up;
    }
  return first;
}

static char *
describe (const Range *range, const FitField *field, const FitScalar *item)
{
  const FitNotation notation = { .rounded = TRUE };
  const MixUp *mix_up = find_mix_up (range, item->number);
  g_autofree char *text = NULL;

  if (mix_up == NULL)
    {
      text = fit_value_format_scalar (&field->spec, item, &notation);
      return g_strdup_printf (_ ("%s is not plausible here. Check the number and its unit."), text);
    }
  text = fit_number_format (
      fit_scale_from_si (mix_up->taken_for->scale, item->number, SHOWN_DIGITS), &notation);
  /* Translators: a number and a unit, twice: "6 m³ … 6 l". */
  return g_strdup_printf (_ ("%s %s is not plausible here; %s %s was probably meant. "
                             "Enter it again with the right unit."),
                          text, mix_up->taken_for->symbol, text, mix_up->meant->symbol);
}

void
fit_rules_check_plausibility (const FitField *field, GPtrArray *findings)
{
  static GOnce once = G_ONCE_INIT;
  const GArray *ranges = g_once (&once, load_ranges, NULL);
  const char *last_dot =
      field->spec.concept_name != NULL ? strrchr (field->spec.concept_name, '.') : NULL;

  for (guint i = 0; i < field->value->n_items; i++)
    {
      const FitScalar *item = &field->value->items[i];
      const Range *range = NULL;
      g_autofree char *message = NULL;

      if (item->type != NULL && item->type->quantity != NULL)
        range = find_range (ranges, item->type->quantity,
                            last_dot != NULL ? last_dot + 1 : field->name);
      if (range == NULL || is_within (range, item->number))
        continue;
      message = describe (range, field, item);
      fit_findings_add (findings, field, "implausible-value", FIT_SEVERITY_WARNING, message);
      return;
    }
}
