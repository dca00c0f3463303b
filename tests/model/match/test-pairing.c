#include "model/match/fit-pairing.h"
#include "support/test-program.h"

/* Terminals are written "key,name,tag,type,x", with ";" between. A type's key is a capital, and it
 * has its kind in place of a type. In a result, "?" marks what is uncertain and "+" a twin. */
static const struct
{
  const char *name;
  const char *before;
  const char *after;
  const char *pairs;
} cases[] = {
  { "tag-finds-a-renamed-one", "a,WC-1,7,,;b,WC-2,8,,", "x,Loo 2,8,,;y,Loo 1,7,,", "a=y b=x" },
  { "name-finds-one-without-a-tag", "a,WC-1,,,;b,WC-2,,,", "x,WC-2,,,;y,WC-1,,,", "a=y b=x" },
  { "position-tells-namesakes-apart", "a,WC,,,0;b,WC,,,0.9", "x,WC,,,0.95;y,WC,,,-0.05",
    "a=y b=x" },
  { "type-tells-namesakes-apart", "T,Low,,,;U,High,,,;a,WC,,T,;b,WC,,U,",
    "T,Low,,,;U,High,,,;x,WC,,U,;y,WC,,T,", "a=y b=x" },
  { "one-placed-again-is-found", "T,WC,,,;a,WC:7,7,T,2", "T,WC,,,;x,WC:9,9,T,2", "a=x" },
  { "namesakes-are-not-guessed", "a,WC,,,;b,WC,,,", "x,WC,,,;y,WC,,,", "a= b=" },
  { "a-survivor-is-not-two", "a,WC,,,;b,WC,,,", "x,WC,,,", "a= b=" },
  { "one-that-kept-its-id-is-itself", "a,WC,,,;b,WC,,,", "b,WC,,,", "a=" },
  { "the-one-left-over-is-uncertain", "a,WC,,,0;b,WC,,,1", "x,WC,,,0;y,WC,,,5", "a=x b=y?" },
  { "a-namesake-elsewhere-is-uncertain", "a,WC,7,,0", "x,WC,9,,5", "a=x?" },
  { "clues-that-disagree-are-uncertain", "a,WC,7,,0;b,WC,8,,1", "x,WC,7,,1;y,WC,8,,0",
    "a=x? b=y?" },
  { "a-renumbered-neighbour-is-itself", "a,WC-1,7,,0;b,WC-2,8,,1", "x,WC-1,8,,1", "a= b=x" },
  { "another-kind-is-uncertain", "T,A,,SINK,;a,F,7,T,0", "T,A,,SINK,;U,B,,BATH,;x,F,7,U,0",
    "a=x?" },
  { "an-element-is-no-type", "a,WC,7,,", "X,WC,7,,", "a=" },
  { "occurrences-tell-twins-apart", "T,WC,5,,;U,WC,5,,;a,,,T,;b,,,U,",
    "X,WC,5,,;Y,WC,5,,;a,,,Y,;b,,,X,", "T=Y U=X" },
  { "occurrences-find-a-renamed-type", "T,WC,,,;a,,,T,", "X,Loo,,,;a,,,X,", "T=X" },
  { "a-replaced-product-is-uncertain", "T,WC,5,,;a,,,T,", "X,Loo,6,,;a,,,X,", "T=X?" },
  { "an-uncertain-occurrence-suggests-its-type", "T,WC,,,;a,WC:7,7,T,0", "X,Loo,,,;x,Loo:9,9,X,0",
    "T=X? a=x?" },
  { "a-split-type-has-a-twin", "T,WC,5,,;a,,,T,;b,,,T,", "T,WC,5,,;X,WC,5,,;a,,,T,;b,,,X,",
    "T=X+" },
  { "a-split-with-all-ids-new", "T,WC,5,,;a,,1,T,;b,,2,T,;c,,3,T,",
    "X,WC,5,,;Y,WC,5,,;x,,1,X,;y,,2,Y,;z,,3,Y,", "T=Y a=x b=y c=z T=X+" },
  { "an-old-twin-gets-nothing", "T,WC,5,,;a,,,T,", "T,WC,5,,;U,WC,5,,;a,,,T,;b,,,U,", "" },
  { "another-product-is-no-twin", "T,WC,5,,;a,,,T,;b,,,T,", "T,WC,5,,;X,Loo,6,,;a,,,T,;b,,,X,",
    "" },
  { "two-types-become-one", "T,WC,5,,;U,WC,5,,;a,,,T,;b,,,U,", "X,WC,5,,;a,,,X,;b,,,X,",
    "T=X U=X" },
  { "a-repeated-id-is-not-gone", "a,WC,7,,", "a#1,WC,7,,;a#2,Copy,8,,;x,WC,7,,", "" },
};

static FitTraitTable *
parse (const char *text)
{
  g_auto (GStrv) terminals = g_strsplit (text, ";", -1);
  FitTraitTable *table = fit_trait_table_new ();

  for (char **terminal = terminals; *terminal != NULL; terminal++)
    {
      g_auto (GStrv) parts = g_strsplit (*terminal, ",", -1);
      gboolean is_type = g_ascii_isupper (**terminal);
      FitTraits traits = { parts[0],
                           { [FIT_TRAIT_ROLE] =
                                 is_type ? FIT_TRAITS_OF_TYPE : FIT_TRAITS_OF_ELEMENT,
                             [FIT_TRAIT_NAME] = parts[1],
                             [FIT_TRAIT_TAG] = parts[2] },
                           *parts[4] != '\0',
                           { g_ascii_strtod (parts[4], NULL) } };

      traits.texts[is_type ? FIT_TRAIT_KIND : FIT_TRAIT_TYPE] = parts[3];
      fit_trait_table_add (table, &traits);
    }
  return table;
}

static FitPairing *
pair_up (const char *earlier, const char *later)
{
  g_autoptr (FitTraitTable) before = parse (earlier);
  g_autoptr (FitTraitTable) after = parse (later);

  return fit_pairing_new (before, after);
}

static void
test_case (gconstpointer number)
{
  gsize n = GPOINTER_TO_SIZE (number);
  g_autoptr (FitPairing) pairing = pair_up (cases[n].before, cases[n].after);
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < pairing->pairs->len; i++)
    {
      const FitPair *pair = pairing->pairs->pdata[i];

      g_string_append_printf (text, " %s=", pair->before->key);
      if (pair->after != NULL)
        g_string_append_printf (text, "%s%s%s", pair->after->key, pair->is_certain ? "" : "?",
                                pair->followers != NULL ? "+" : "");
      g_assert_cmpint (pair->is_taken, ==, pair->is_certain);
    }
  g_assert_cmpstr (g_strchug (text->str), ==, cases[n].pairs);
}

static void
test_a_choice_takes_the_element_from_another_pair (void)
{
  g_autoptr (FitPairing) pairing =
      pair_up ("a,WC,,,0;b,Gone,,,9;k,Kept,,,", "x,WC,,,0;y,Loo,,,7;k,Kept,,,;T,Type,,,");
  FitPair *pair = fit_pairing_find (pairing, "b");
  g_autoptr (GPtrArray) choices = fit_pairing_list_choices (pairing, pair);

  g_assert_cmpuint (choices->len, ==, 2);
  g_assert_cmpstr (((FitTraits *) choices->pdata[0])->key, ==, "y");
  g_assert_cmpstr (fit_pairing_follow (pairing, "a"), ==, "x");
  fit_pairing_choose (pairing, pair, choices->pdata[1]);
  g_assert_cmpstr (fit_pairing_follow (pairing, "b"), ==, "x");
  g_assert_cmpstr (fit_pairing_follow (pairing, "a"), ==, "a");
  assert_text (fit_pair_describe (pair), "Chosen by you");
}

/* Each terminal is deleted, or changes in one of Tag, name and position, and others are added. */
static void
test_a_certain_match_is_right (void)
{
  g_autoptr (GRand) random = seeded_random ();
  guint n_kept = 0;
  guint n_found = 0;

  for (guint round = 0; round < 200; round++)
    {
      g_autoptr (GString) before = g_string_new ("T,WC,,,;U,Basin,,,");
      g_autoptr (GString) after = g_string_new ("X,WC,,,;Y,Basin,,,");
      int n_names = g_rand_int_range (random, 1, 40);
      g_autoptr (FitPairing) pairing = NULL;

      for (int i = 0; i < 30; i++)
        {
          int fate = g_rand_int_range (random, 0, 6);
          int name = g_rand_int_range (random, 0, n_names);

          if (fate != 0)
            g_string_append_printf (before, ";a%d,N%d,%d,%c,%d", i, name, i, "TU"[i % 2], i);
          if (fate != 1)
            g_string_append_printf (after, ";x%d,N%d,%d,%c,%d", i, name + 100 * (fate == 2),
                                    i + 100 * (fate == 3), "XY"[i % 2], i + 100 * (fate == 4));
          n_kept += fate > 1;
        }
      pairing = pair_up (before->str, after->str);
      for (guint i = 0; i < pairing->pairs->len; i++)
        {
          const FitPair *pair = pairing->pairs->pdata[i];

          if (!pair->is_certain || fit_traits_are_of_type (pair->before))
            continue;
          g_assert_cmpstr (pair->before->key + 1, ==, pair->after->key + 1);
          n_found++;
        }
    }
  g_assert_cmpuint (n_found, ==, n_kept);
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *path = g_strconcat ("/model/pairing/", cases[i].name, NULL);

      g_test_add_data_func (path, GSIZE_TO_POINTER (i), test_case);
    }
  g_test_add_func ("/model/pairing/a-choice-takes-the-element-from-another-pair",
                   test_a_choice_takes_the_element_from_another_pair);
  g_test_add_func ("/model/pairing/a-certain-match-is-right", test_a_certain_match_is_right);
  return g_test_run ();
}
