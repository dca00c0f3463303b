#include "base/fit-charset.h"
#include "base/fit-json.h"
#include "base/fit-limits.h"
#include "support/test-program.h"

static GBytes *
encode (const char *text, const char *charset)
{
  gsize size;
  char *data = g_convert (text, -1, charset, "UTF-8", NULL, &size, NULL);

  return g_bytes_new_take (data, size);
}

static FitDecoded
decode (GBytes *taken, gboolean may_guess)
{
  g_autoptr (GBytes) bytes = taken;
  FitDecoded decoded;

  g_assert_true (fit_charset_decode (bytes, may_guess, &decoded, NULL));
  return decoded;
}

static void
test_unicode_is_told_without_a_guess (void)
{
  static const char *const cases[][2] = {
    { "UTF-8", "" },
    { "UTF-8", FIT_BYTE_ORDER_MARK FIT_BYTE_ORDER_MARK },
    { "UTF-16LE", "" },
    { "UTF-16LE", FIT_BYTE_ORDER_MARK },
    { "UTF-16BE", "" },
    { "UTF-16BE", FIT_BYTE_ORDER_MARK },
    { "UTF-32LE", FIT_BYTE_ORDER_MARK },
    { "UTF-32BE", FIT_BYTE_ORDER_MARK },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *text = g_strconcat (cases[i][1], "𠮷 Évier;Größe", NULL);
      FitDecoded decoded = decode (encode (text, cases[i][0]), FALSE);

      g_assert_cmpstr (decoded.charset, ==, cases[i][0]);
      g_assert_false (decoded.is_guessed);
      assert_text (decoded.text, "𠮷 Évier;Größe");
    }
}

static void
test_a_code_page_is_guessed_only_if_asked (void)
{
  FitDecoded japanese = decode (encode ("名前,手洗器", "CP932"), TRUE);
  FitDecoded unasked = decode (encode ("Größe", "CP1252"), FALSE);

  g_assert_true (japanese.is_guessed);
  assert_text (japanese.text, "名前,手洗器");
  assert_text (decode (encode ("Größe", "CP1252"), TRUE).text, "Größe");
  g_assert_null (unasked.charset);
  g_assert_null (unasked.text);
}

static void
test_damaged_unicode_gives_no_text (void)
{
  static const char stray[] = "Größe\xff";
  FitDecoded narrow = decode (g_bytes_new (stray, strlen (stray)), TRUE);
  FitDecoded cut = decode (g_bytes_new ("a\0b\0c", 5), TRUE);

  g_assert_cmpstr (narrow.charset, ==, "UTF-8");
  g_assert_null (narrow.text);
  g_assert_cmpstr (cut.charset, ==, "UTF-16LE");
  g_assert_null (cut.text);
}

static void
test_a_block_of_zeros_is_not_wide (void)
{
  static const char padded[4096] = "ISO-10303-21;";

  g_assert_null (fit_charset_detect_wide (padded, sizeof padded));
}

static void
test_json_keeps_characters_across_its_chunks (void)
{
  static const char *const charsets[] = { "UTF-8", "UTF-16LE", "UTF-16BE" };
  g_autoptr (GString) value = g_string_new (NULL);

  /* Three units at a time, so that some chunk ends within a surrogate pair. */
  for (guint i = 0; i < FIT_JSON_HEAD_BYTES; i++)
    g_string_append (value, "𠮷a");
  for (gsize i = 0; i < G_N_ELEMENTS (charsets); i++)
    {
      g_autofree char *text = g_strdup_printf ("{\"name\": \"%s\"}", value->str);
      g_autoptr (GBytes) bytes = encode (text, charsets[i]);
      g_autoptr (FitJsonReader) json = fit_json_reader_new (bytes);

      fit_json_reader_recognise (json);
      g_assert_cmpstr (fit_json_reader_next_member (json), ==, "name");
      g_assert_cmpstr (fit_json_get_string (fit_json_reader_read_value (json)), ==, value->str);
      g_assert_null (fit_json_reader_next_member (json));
      g_assert_true (fit_json_reader_finish (json, "damaged", NULL));
    }
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_func ("/base/charset/unicode-is-told-without-a-guess",
                   test_unicode_is_told_without_a_guess);
  g_test_add_func ("/base/charset/a-code-page-is-guessed-only-if-asked",
                   test_a_code_page_is_guessed_only_if_asked);
  g_test_add_func ("/base/charset/damaged-unicode-gives-no-text",
                   test_damaged_unicode_gives_no_text);
  g_test_add_func ("/base/charset/a-block-of-zeros-is-not-wide", test_a_block_of_zeros_is_not_wide);
  g_test_add_func ("/base/charset/json-keeps-characters-across-its-chunks",
                   test_json_keeps_characters_across_its_chunks);
  return g_test_run ();
}
