#include "support/test-values.h"

#include <math.h>

#include "schema/fit-period.h"
#include "support/test-program.h"

/* Numbers rise with @index, which keeps bounds in order and keys apart. */
static void
append_item (GRand *random, const FitValueSpec *spec, guint index, FitValue *value)
{
  g_auto (FitScalar) item = { .type = fit_value_spec_get_item_type (spec, index) };
  int count = g_rand_int_range (random, 1, 1000) + (int) index * 1000;
  g_autofree char *text = random_text (random);

  if (item.type->form == FIT_FORM_DURATION || spec->is_period)
    fit_period_to_scalar (&(FitPeriod){ floor (count / 12.0), count % 12 }, item.type, &item);
  else if (item.type->form == FIT_FORM_REAL)
    item.number = count / (item.type->maximum <= 1 ? 10000.0 : 1000.0);
  else if (item.type->form == FIT_FORM_INTEGER)
    item.number = count;
  else if (item.type->form == FIT_FORM_BOOLEAN)
    item.number = count % 2;
  else if (item.type->form == FIT_FORM_DATE)
    item.text = g_strdup_printf ("%d-%02d-%02d", 1900 + count, count % 12 + 1, count % 28 + 1);
  else
    item.text = g_strconcat ("<", text, ">", NULL);
  fit_value_append (value, &item);
}

FitValue *
random_value (GRand *random, const FitValueSpec *spec)
{
  static const guint sizes[FIT_VALUE_COMPLEX + 1] = {
    [FIT_VALUE_BOUNDED] = 2,
    [FIT_VALUE_LIST] = 3,
    [FIT_VALUE_TABLE] = 4,
  };
  FitValue *value = fit_value_new (spec->kind);

  if (spec->choices != NULL)
    fit_value_append (value, &spec->choices->items[g_rand_int (random) % spec->choices->n_items]);
  else
    for (guint i = 0; i < MAX (sizes[spec->kind], 1); i++)
      append_item (random, spec, i, value);
  if (spec->kind == FIT_VALUE_BOUNDED && g_rand_boolean (random))
    fit_scalar_clear (&value->items[g_rand_boolean (random)]);
  return value;
}

GPtrArray *
list_catalogue (FitVersion version)
{
  const GPtrArray *sets = fit_catalogue_get_sets (version);
  GPtrArray *properties = g_ptr_array_new ();

  for (guint i = 0; i < sets->len; i++)
    g_ptr_array_extend (properties, ((const FitSetTemplate *) sets->pdata[i])->properties, NULL,
                        NULL);
  g_assert_cmpuint (properties->len, >, 0);
  return properties;
}
