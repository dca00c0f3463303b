#include "model/search/fit-word-list.h"

#include <string.h>

#include "support/test-model.h"

static char *
mark_texts_with (FitWordList *list, const char *part, guint n_texts)
{
  const guint8 *hits = fit_word_list_find (list, part);
  char *marks = g_strnfill (n_texts, '-');

  for (guint i = 0; i < n_texts; i++)
    if (hits[i])
      marks[i] = 'x';
  return marks;
}

static void
test_a_part_is_found_within_words (void)
{
  static const char *const texts[] = { "wash basin\nbasin", "basin 600", "",
                                       "sink\n60",          "basins",    "洗面器 600" };
  FitWordList *list = fit_word_list_new ();

  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    g_assert_cmpuint (fit_word_list_add_text (list, texts[i]), ==, i);
  assert_text (mark_texts_with (list, "asin", G_N_ELEMENTS (texts)), "xx--x-");
  assert_text (mark_texts_with (list, "60", G_N_ELEMENTS (texts)), "-x-x-x");
  assert_text (mark_texts_with (list, "面", G_N_ELEMENTS (texts)), "-----x");
  assert_text (mark_texts_with (list, "hb", G_N_ELEMENTS (texts)), "------");
  fit_word_list_free (list);
}

static void
test_many_and_long_words_are_found (void)
{
  g_autofree char *padding = g_strnfill (200000, 'o');
  g_autofree char *long_word = g_strconcat ("l", padding, "ng", NULL);
  g_autoptr (GString) many = g_string_new (NULL);
  FitWordList *list = fit_word_list_new ();

  for (guint i = 0; i < 50000; i++)
    g_string_append_printf (many, "w%uw ", i);
  fit_word_list_add_text (list, many->str);
  fit_word_list_add_text (list, long_word);
  fit_word_list_add_text (list, "w0w w49999w");
  fit_word_list_add_text (list, "w25000w\nw25000 last");
  assert_text (mark_texts_with (list, "w0w", 4), "x-x-");
  assert_text (mark_texts_with (list, "w25000w", 4), "x--x");
  assert_text (mark_texts_with (list, "49999", 4), "x-x-");
  assert_text (mark_texts_with (list, "oong", 4), "-x--");
  assert_text (mark_texts_with (list, "last", 4), "---x");
  fit_word_list_free (list);
}

static char *
make_text (GRand *random, const char *letters, int longest)
{
  GString *text = g_string_new (NULL);

  for (int left = g_rand_int_range (random, 1, longest + 1); left > 0; left--)
    g_string_append_c (text, letters[g_rand_int_range (random, 0, (int) strlen (letters))]);
  return g_string_free (text, FALSE);
}

/* The texts fill several blocks, and the short parts come up again and again. */
static void
test_finds_what_strstr_finds (void)
{
  g_autoptr (GRand) random = seeded_random ();
  g_autoptr (GPtrArray) texts = g_ptr_array_new_with_free_func (g_free);
  FitWordList *words = fit_word_list_new ();
  guint n_hits = 0;

  for (guint round = 0; round < 4; round++)
    {
      for (guint i = 0; i < 2000; i++)
        {
          g_ptr_array_add (texts, make_text (random, "aaaabbbcd\xc3\xa9 \n", 90));
          g_assert_cmpuint (fit_word_list_add_text (words, texts->pdata[texts->len - 1]), ==,
                            texts->len - 1);
        }
      for (guint i = 0; i < 60; i++)
        {
          g_autofree char *part = make_text (random, "aabcz\xa9", i % 2 == 0 ? 2 : 6);
          const guint8 *hits = fit_word_list_find (words, part);

          for (guint t = 0; t < texts->len; t++)
            {
              g_assert_cmpint (hits[t], ==, strstr (texts->pdata[t], part) != NULL);
              n_hits += hits[t];
            }
        }
    }
  g_assert_cmpuint (n_hits, >, 0);
  fit_word_list_free (words);
}

static void
test_finds_a_part_at_either_end_but_not_across_words (void)
{
  FitWordList *words = fit_word_list_new ();

  fit_word_list_add_text (words, "zinc basin");
  fit_word_list_add_text (words, "quartz");
  g_assert_cmpmem (fit_word_list_find (words, "zinc"), 2, "\1\0", 2);
  g_assert_cmpmem (fit_word_list_find (words, "quartz"), 2, "\0\1", 2);
  g_assert_cmpmem (fit_word_list_find (words, "z"), 2, "\1\1", 2);
  g_assert_cmpmem (fit_word_list_find (words, "cb"), 2, "\0\0", 2);
  g_assert_cmpmem (fit_word_list_find (words, "quartzite-topped-washstand"), 2, "\0\0", 2);
  fit_word_list_free (words);
}

static void
test_a_new_text_is_found_by_an_earlier_part (void)
{
  FitWordList *words = fit_word_list_new ();

  fit_word_list_add_text (words, "urinal");
  g_assert_cmpmem (fit_word_list_find (words, "bas"), 1, "\0", 1);
  fit_word_list_add_text (words, "basin");
  g_assert_cmpmem (fit_word_list_find (words, "bas"), 2, "\0\1", 2);
  fit_word_list_free (words);
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_func ("/model/word-list/a-part-is-found-within-words",
                   test_a_part_is_found_within_words);
  g_test_add_func ("/model/word-list/many-and-long-words-are-found",
                   test_many_and_long_words_are_found);
  g_test_add_func ("/model/word-list/finds-what-strstr-finds", test_finds_what_strstr_finds);
  g_test_add_func ("/model/word-list/finds-a-part-at-either-end-but-not-across-words",
                   test_finds_a_part_at_either_end_but_not_across_words);
  g_test_add_func ("/model/word-list/a-new-text-is-found-by-an-earlier-part",
                   test_a_new_text_is_found_by_an_earlier_part);
  return g_test_run ();
}
