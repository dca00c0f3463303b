#include "schema/fit-value-notation.h"
#include "support/test-program.h"
#include "support/test-values.h"

static void
assert_reads_back (const FitValueSpec *spec, const FitValue *value, const FitNotation *notation)
{
  g_autofree char *text = fit_value_format (spec, value, notation);
  g_autoptr (FitValue) again = NULL;
  g_autoptr (GError) error = NULL;

  fit_value_parse (spec, text, notation, &again, &error);
  g_assert_no_error (error);
  check_text_at (__FILE__, __LINE__, fit_value_equal (value, again), text, "should read back as",
                 spec->concept_name);
}

static void
test_any_value_reads_back_in_any_notation (void)
{
  g_autoptr (GRand) random = seeded_random ();

  for (FitVersion version = 0; version < FIT_N_VERSIONS; version++)
    {
      g_autoptr (GPtrArray) properties = list_catalogue (version);

      for (guint i = 0; i < properties->len; i++)
        for (const FitLanguage *const *language = fit_language_list (); *language; language++)
          for (int way = 0; way < FIT_N_UNIT_SYSTEMS * 2; way++)
            {
              const FitValueSpec *spec = &((FitPropertyTemplate *) properties->pdata[i])->spec;
              g_autoptr (FitValue) value = random_value (random, spec);

              assert_reads_back (spec, value, &(FitNotation){ *language, way / 2, way % 2 });
            }
    }
}

/* This fails where two choices of a property share a label. */
static void
test_every_choice_reads_back_in_every_language (void)
{
  for (FitVersion version = 0; version < FIT_N_VERSIONS; version++)
    {
      g_autoptr (GPtrArray) properties = list_catalogue (version);

      for (guint i = 0; i < properties->len; i++)
        for (const FitLanguage *const *language = fit_language_list (); *language; language++)
          {
            const FitValueSpec *spec = &((FitPropertyTemplate *) properties->pdata[i])->spec;

            if (spec->choices != NULL)
              assert_reads_back (spec, spec->choices, &(FitNotation){ *language });
          }
    }
}

static void
test_any_list_or_table_of_texts_reads_back (void)
{
  g_autoptr (GRand) random = seeded_random ();
  const FitDataType *type = fit_data_type_find ("IfcText");

  for (int i = 0; i < 1000; i++)
    {
      const FitValueSpec spec = { i % 2 ? FIT_VALUE_LIST : FIT_VALUE_TABLE, type, type, NULL,
                                  "texts" };
      g_autoptr (FitValue) value = random_value (random, &spec);

      assert_reads_back (&spec, value, &(FitNotation){ 0 });
    }
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_func ("/schema/round-trip/any-value-reads-back-in-any-notation",
                   test_any_value_reads_back_in_any_notation);
  g_test_add_func ("/schema/round-trip/every-choice-reads-back-in-every-language",
                   test_every_choice_reads_back_in_every_language);
  g_test_add_func ("/schema/round-trip/any-list-or-table-of-texts-reads-back",
                   test_any_list_or_table_of_texts_reads_back);
  return g_test_run ();
}
