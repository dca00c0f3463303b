/* Parses any text as each shape of field in the catalogue. What is accepted must, once formatted,
 * read back as the same value. The first byte chooses the notation. */

#include "fuzz-target.h"
#include "schema/fit-catalogue.h"
#include "schema/fit-value-notation.h"
#include "schema/fit-value-validate.h"

static gboolean
is_same_shape (gconstpointer a, gconstpointer b)
{
  const FitValueSpec *first = a;
  const FitValueSpec *second = b;

  return first->kind == second->kind && first->type == second->type &&
         first->second_type == second->second_type && first->is_period == second->is_period;
}

static GPtrArray *
list_specs (void)
{
  GPtrArray *specs = g_ptr_array_new ();

  for (FitVersion version = 0; version < FIT_N_VERSIONS; version++)
    {
      const GPtrArray *sets = fit_catalogue_get_sets (version);

      for (guint i = 0; i < sets->len; i++)
        {
          const GPtrArray *properties = ((const FitSetTemplate *) sets->pdata[i])->properties;

          for (guint j = 0; j < properties->len; j++)
            {
              FitValueSpec *spec = &((FitPropertyTemplate *) properties->pdata[j])->spec;

              if (!g_ptr_array_find_with_equal_func (specs, spec, is_same_shape, NULL))
                g_ptr_array_add (specs, spec);
            }
        }
    }
  return specs;
}

/* Stored seconds show as whole years where they are another program's years, so there it is the
 * text that must come back. */
static gboolean
is_same (const FitValueSpec *spec, const FitValue *value, const FitValue *again,
         const FitNotation *notation)
{
  g_autofree char *first = NULL;
  g_autofree char *second = NULL;

  if (!spec->is_period || !fit_data_type_is_numeric (spec->type))
    return fit_value_equal (value, again);
  first = fit_value_format (spec, value, notation);
  second = fit_value_format (spec, again, notation);
  return g_str_equal (first, second);
}

static void
check_text (const FitValueSpec *spec, const char *text, const FitNotation *notation)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (FitValue) value = NULL;
  g_autoptr (FitValue) again = NULL;
  g_autofree char *formatted = NULL;

  if (!fit_value_parse (spec, text, notation, &value, &error) ||
      (value != NULL && !fit_value_validate (value, spec, &error)))
    {
      check_refusal (error);
      return;
    }

  formatted = fit_value_format (spec, value, notation);
  if (!fit_value_parse (spec, formatted, notation, &again, &error) ||
      !is_same (spec, value, again, notation))
    g_error ("%s: “%s” is written “%s”, which does not read back: %s", spec->concept_name, text,
             formatted, error != NULL ? error->message : "it is another value");
}

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  static GPtrArray *specs;
  g_autofree char *text = NULL;
  FitNotation notation;

  if (size == 0)
    return 0;
  make_warnings_fatal ();
  if (specs == NULL)
    specs = list_specs ();

  notation = (FitNotation){
    .language = fit_language_list ()[data[0] % g_strv_length ((char **) fit_language_list ())],
    .units = (data[0] >> 2 & 3) % FIT_N_UNIT_SYSTEMS,
    .unit_is_named = data[0] >> 4 & 1,
    .date_order = (data[0] >> 5) % 3,
  };
  text = g_strndup ((const char *) data + 1, size - 1);
  for (guint i = 0; i < specs->len; i++)
    check_text (specs->pdata[i], text, &notation);
  return 0;
}
