/* Sorting, finding and searching agree with the obvious ways of doing them. */

#include "step/fit-step-order.h"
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
      fit_step_order_sort (entries, n);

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

/* Every @period records, @length of them have an id that is @distance away from their turn. */
static GString *
write_with_strays (GRand *random, guint n_records, guint period, guint length, int distance)
{
  GString *text = g_string_new ("ISO-10303-21;HEADER;ENDSEC;DATA;\n");

  for (guint i = 0; i < n_records; i++)
    g_string_append_printf (text, "#%u=KEYWORD%u('some text');\n",
                            100000 + i + (i % period < length ? distance : 0) +
                                (i % 997 == 0 ? g_rand_int_range (random, -3, 4) : 0),
                            i / 100);
  return g_string_append (text, "ENDSEC;END-ISO-10303-21;");
}

static void
assert_sorted_and_whole (const FitStepIndex *index, const char *text, guint n_records)
{
  g_assert_cmpuint (index->n_entries, ==, n_records);
  for (const FitStepEntry *entry = index->entries; entry < index->entries + n_records; entry++)
    {
      g_autofree char *start = g_strdup_printf ("#%" G_GUINT64_FORMAT "=%s(", entry->id,
                                                fit_step_index_get_keyword (index, entry->keyword));

      g_assert_cmpint (strncmp (text + entry->offset, start, strlen (start)), ==, 0);
      g_assert_true (entry == index->entries || entry[-1].id < entry->id ||
                     (entry[-1].id == entry->id && entry[-1].offset < entry->offset));
    }
}

/* Early and late, alone and in runs, few and too many; most have the id of another record. */
static void
test_strays_find_their_place (void)
{
  static const FitStepScanPlan plan = { .chunk_size = 65536, .n_threads = 2 };
  g_autoptr (GRand) random = seeded_random ();

  for (guint round = 0; round < 40; round++)
    {
      guint n_records = round % 2 == 0 ? 3000 : 20000;
      guint period = g_rand_int_range (random, 2, 8 << round % 10);
      g_autoptr (GString) text = write_with_strays (
          random, n_records, period, g_rand_int_range (random, 1, (int) period / 2 + 2),
          g_rand_int_range (random, -3000, 3000));
      g_autoptr (FitStepIndex) index =
          fit_step_index_new (text->str, text->len, round % 4 < 2 ? &plan : NULL, NULL, NULL);

      assert_sorted_and_whole (index, text->str, n_records);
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
      g_assert_cmpuint (fit_step_search_count_lines (text, i), ==, line);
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
      g_autoptr (GHashTable) found = fit_step_search_ids_from (text, sizeof text, lowest[i]);
      g_autoptr (GHashTable) expected = g_hash_table_new (NULL, NULL);

      for (const char *at = text; at < text + sizeof text; at++)
        {
          guint64 id = FIT_STEP_NO_ID;

          if (*at == '#')
            fit_step_syntax_read_id (at, text + sizeof text, &id);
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
  g_test_add_func ("/step/search/strays-find-their-place", test_strays_find_their_place);
  return g_test_run ();
}
