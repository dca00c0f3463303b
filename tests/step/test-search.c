/* Sorting, finding and searching agree with the obvious ways of doing them. */

#include "step/fit-step-index.h"
#include "support/test-program.h"

static void
test_sort_and_find (void)
{
  g_autoptr (GRand) random = seeded_random ();

  for (guint round = 0; round < 200; round++)
    {
      guint n = g_rand_int_range (random, 1, 3000);
      guint64 mask = G_MAXUINT64 >> g_rand_int_range (random, 1, 64);
      g_autofree FitStepEntry *entries = g_new (FitStepEntry, n);
      g_autofree guint64 *ids = g_new (guint64, n);
      FitStepIndex index = { .entries = entries, .n_entries = n };

      for (guint i = 0; i < n; i++)
        {
          guint64 bits = (guint64) g_rand_int (random) << 32 | g_rand_int (random);

          /* Even ids, evenly spread or crowded at the low end */
          ids[i] = ((bits & mask) >> (round % 2 * (i % 64))) * 2;
          entries[i] = (FitStepEntry){ ids[i], i };
        }
      fit_step_sort_entries (entries, n);

      for (guint i = 0; i < n; i++)
        {
          const FitStepEntry *found = fit_step_index_find (&index, ids[i]);

          g_assert_cmpuint (entries[i].id, ==, ids[entries[i].offset]);
          g_assert_true (
              i == 0 || entries[i - 1].id < entries[i].id ||
              (entries[i - 1].id == entries[i].id && entries[i - 1].offset < entries[i].offset));
          g_assert_cmpuint (found->id, ==, ids[i]);
          g_assert_false (fit_step_index_is_hidden (&index, found));
          g_assert_null (fit_step_index_find (&index, ids[i] + 1));
        }
    }
}

static void
test_count_lines (void)
{
  g_autoptr (GRand) random = seeded_random ();
  char text[6000];
  gulong line = 1;

  for (gsize i = 0; i < sizeof text; i++)
    text[i] = "\n\rx"[i < 3000 ? 0 : g_rand_int_range (random, 0, 3)];
  for (gsize i = 0; i < sizeof text; i++)
    {
      g_assert_cmpuint (fit_step_count_lines (text, i), ==, line);
      line += text[i] == '\r' || (text[i] == '\n' && (i == 0 || text[i - 1] != '\r'));
    }
}

static void
test_find_ids (void)
{
  static const guint64 lowest[] = { 0, 7, 50, 100, 999, 1234, 50505, 100000, 99999999999 };
  g_autoptr (GRand) random = seeded_random ();
  char text[50000];

  for (gsize i = 0; i < sizeof text; i++)
    text[i] = "#,00123455999"[g_rand_int_range (random, 0, 13)];
  for (gsize i = 0; i < G_N_ELEMENTS (lowest); i++)
    {
      g_autoptr (GHashTable) found = fit_step_find_ids_from (text, sizeof text, lowest[i]);
      g_autoptr (GHashTable) expected = g_hash_table_new (NULL, NULL);

      for (const char *at = text; at < text + sizeof text; at++)
        {
          guint64 id = FIT_STEP_NO_ID;

          if (*at == '#')
            fit_step_read_id (at, text + sizeof text, &id);
          if (id == FIT_STEP_NO_ID || id < lowest[i])
            continue;
          g_hash_table_add (expected, FIT_STEP_ID_KEY (id));
          g_assert_true (g_hash_table_contains (found, FIT_STEP_ID_KEY (id)));
        }
      g_assert_cmpuint (g_hash_table_size (found), ==, g_hash_table_size (expected));
      g_assert_cmpuint (g_hash_table_size (found), >, 0);
    }
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_func ("/step/search/entries-are-sorted-and-found", test_sort_and_find);
  g_test_add_func ("/step/search/lines-are-counted", test_count_lines);
  g_test_add_func ("/step/search/high-ids-are-found", test_find_ids);
  return g_test_run ();
}
