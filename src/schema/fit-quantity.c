#include "schema/fit-quantity.h"

#include <math.h>
#include <string.h>

#include "base/fit-text.h"
#include "schema/fit-data-file.h"

enum
{
  MEASURE,
  UNIT_TYPE,
  SI_SYMBOL,
  SYMBOL,
  FACTOR,
  OFFSET,
  EVERYDAY,
  SPELLINGS,
  N_COLUMNS,
};

static const char *const system_names[FIT_N_UNIT_SYSTEMS] = { "metric", "metric-litres", "us" };

gboolean
fit_scale_is_si (FitScale scale)
{
  return scale.factor == 1 && scale.offset == 0;
}

double
fit_scale_to_si (FitScale scale, double number)
{
  return (number + scale.offset) * scale.factor;
}

static double
round_as (const char *format, double number)
{
  char text[G_ASCII_DTOSTR_BUF_SIZE];

  return g_ascii_strtod (g_ascii_formatd (text, sizeof text, format, number), NULL);
}

double
fit_scale_from_si (FitScale scale, double si, int digits)
{
  double number = si / scale.factor - scale.offset;
  char format[16];

  /* Taking off an offset leaves its noise, which near zero would be all the digits. */
  if (scale.offset != 0 && fabs (number) < 1000)
    number = round_as ("%.9f", number);
  g_snprintf (format, sizeof format, "%%.%de", digits - 1);
  return isfinite (number) ? round_as (format, number) : number;
}

gboolean
fit_unit_system_from_name (const char *name, FitUnitSystem *system)
{
  for (int i = 0; i < FIT_N_UNIT_SYSTEMS; i++)
    if (g_str_equal (name, system_names[i]))
      {
        *system = i;
        return TRUE;
      }
  return FALSE;
}

static double
read_fraction (const char *text)
{
  char *rest;
  double numerator = g_ascii_strtod (text, &rest);

  return *rest == '/' ? numerator / g_ascii_strtod (rest + 1, NULL) : numerator;
}

static void
add_unit (char **cells, gpointer user_data)
{
  GPtrArray *quantities = user_data;
  FitQuantity *quantity = quantities->len > 0 ? quantities->pdata[quantities->len - 1] : NULL;
  FitUnit *unit = g_new (FitUnit, 1);
  char *systems = cells[EVERYDAY];

  if (quantity == NULL || !g_str_equal (quantity->measure, cells[MEASURE]))
    {
      quantity = g_new (FitQuantity, 1);
      *quantity =
          (FitQuantity){ cells[MEASURE], cells[UNIT_TYPE], cells[SI_SYMBOL], g_ptr_array_new () };
      g_ptr_array_add (quantities, quantity);
    }

  unit->symbol = cells[SYMBOL];
  unit->scale = (FitScale){ read_fraction (cells[FACTOR]), read_fraction (cells[OFFSET]) };
  unit->spellings = g_strsplit (cells[SPELLINGS], ",", -1);
  g_ptr_array_add (quantity->units, unit);
  while (systems != NULL)
    {
      FitUnitSystem system;

      if (fit_unit_system_from_name (strsep (&systems, ","), &system))
        quantity->everyday[system] = unit;
    }
}

static gpointer
load_quantities (gpointer unused)
{
  GPtrArray *quantities = g_ptr_array_new ();

  fit_data_file_read_rows ("units.tsv", N_COLUMNS, add_unit, quantities);
  return quantities;
}

static const FitQuantity *
find (glong member, const char *name)
{
  static GOnce once = G_ONCE_INIT;
  const GPtrArray *quantities = g_once (&once, load_quantities, NULL);

  for (guint i = 0; name != NULL && i < quantities->len; i++)
    if (g_str_equal (G_STRUCT_MEMBER (const char *, quantities->pdata[i], member), name))
      return quantities->pdata[i];
  return NULL;
}

const FitQuantity *
fit_quantity_find (const char *measure)
{
  return find (G_STRUCT_OFFSET (FitQuantity, measure), measure);
}

const FitQuantity *
fit_quantity_find_by_unit_type (const char *unit_type)
{
  return find (G_STRUCT_OFFSET (FitQuantity, unit_type), unit_type);
}

static char *
spelling_key (const char *spelling)
{
  g_autofree char *narrow = fit_text_narrow (spelling);
  char *key = fit_text_fold (narrow);
  char *kept = key;

  for (const char *at = key; *at != '\0'; at++)
    if (strchr (" ^.", *at) == NULL)
      *kept++ = *at;
  *kept = '\0';
  return key;
}

static gboolean
is_spelt (const char *spelling, const char *key)
{
  g_autofree char *own_key = spelling_key (spelling);

  return g_str_equal (own_key, key);
}

const FitUnit *
fit_quantity_find_unit (const FitQuantity *self, const char *spelling)
{
  g_autofree char *key = spelling_key (spelling);

  for (guint i = 0; i < self->units->len; i++)
    {
      const FitUnit *unit = self->units->pdata[i];

      if (is_spelt (unit->symbol, key))
        return unit;
      for (char **other = unit->spellings; *other != NULL; other++)
        if (is_spelt (*other, key))
          return unit;
    }
  return NULL;
}
