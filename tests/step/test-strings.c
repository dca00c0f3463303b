#include <math.h>

#include "step/fit-step-real.h"
#include "step/fit-step-string.h"
#include "support/test-program.h"

static char *
decode (const char *text)
{
  return fit_step_string_decode (text, strlen (text), &(FitEncoding){ 0 });
}

static char *
encode (const char *text)
{
  GString *out = g_string_new (NULL);

  fit_step_string_append (out, text);
  return g_string_free (out, FALSE);
}

static void
test_every_escape_is_read (void)
{
  assert_text (decode ("l''eau C:\\\\wc"), "l'eau C:\\wc");
  assert_text (decode ("Sp\\X\\FCle"), "Spüle");
  assert_text (decode ("Sp\\S\\|le \\S\\' 4"), "Spüle § 4");
  assert_text (decode ("\\S\\\\bel"), "Übel");
  assert_text (decode ("\\X2\\4FBF5668\\X0\\ 1"), "便器 1");
  assert_text (decode ("\\X4\\00020BB7\\X0\\"), "𠮷");
  assert_text (decode ("\\X2\\D842DFB7\\X0\\"), "𠮷");
  assert_text (decode ("\\X2\\D842\\X0\\\\X2\\DFB77530\\X0\\"), "𠮷田");
  assert_text (decode ("fol\r\nded"), "folded");
}

static void
test_every_code_page_is_read (void)
{
  assert_text (decode ("\\PA\\\\S\\#\\PB\\\\S\\#\\PC\\\\S\\!\\PD\\\\S\\\""), "£ŁĦĸ");
  assert_text (decode ("\\PE\\\\S\\0\\PF\\\\S\\G\\PG\\\\S\\a\\PH\\\\S\\`\\PI\\\\S\\p"), "Аاαאğ");
}

static void
test_broken_escape_loses_nothing_else (void)
{
  assert_text (decode ("C:\\plans\\wc\\"), "C:\\plans\\wc\\");
  assert_text (decode ("\\X\\G1 \\X2\\12\\X0\\"), "\\X\\G1 \\X2\\12\\X0\\");
  assert_text (decode ("a\\X2\\D842\\X0\\b\\X\\00c"), "a�b�c");
}

static void
test_text_is_written_in_ascii (void)
{
  assert_text (encode ("l'eau \\"), "'l''eau \\\\'");
  assert_text (encode ("ü\n𠮷"), "'\\X2\\00FC000A\\X0\\\\X4\\00020BB7\\X0\\'");
}

static void
test_any_text_survives_encoding (void)
{
  g_autoptr (GRand) random = seeded_random ();

  for (int i = 0; i < 5000; i++)
    {
      g_autofree char *text = random_text (random);
      g_autofree char *encoded = encode (text);

      g_assert_true (g_str_is_ascii (encoded));
      encoded[strlen (encoded) - 1] = '\0';
      assert_text (decode (encoded + 1), text);
    }
}

/* As the only name in a file, which is the hardest to guess from. */
static void
assert_guessed (const char *name, const char *charset, gboolean is_escaped)
{
  g_autofree char *bytes = g_convert (name, -1, charset, "UTF-8", NULL, NULL, NULL);
  g_autoptr (GPtrArray) samples = g_ptr_array_new_with_free_func ((GDestroyNotify) g_bytes_unref);
  g_autoptr (GString) text = g_string_new (NULL);
  FitEncoding encoding;

  for (const char *at = bytes; *at != '\0'; at++)
    if (is_escaped && ((guchar) *at >= 0x80 || *at == '\\'))
      g_string_append_printf (text, "\\X\\%02X", (guchar) *at);
    else
      g_string_append_c (text, *at);
  g_ptr_array_add (samples, g_bytes_new (text->str, text->len));
  encoding = fit_encoding_guess (samples);
  assert_text (fit_step_string_decode (text->str, text->len, &encoding), name);
}

static void
test_western_text_is_never_japanese (void)
{
  static const char *const names[] = {
    "Spülbecken groß", "Évier à poser", "Größe",     "Maße", "Ø 100", "20 °C", "m³/h",
    "Lavabo d’angle",  "l’évier",       "„Büro“",    "“WC”", "cœur",  "Œil",   "Tür – Süd",
    "Coordenação",     "réfrigéré",     "ÄÖÜ",       "90°…", "Acme™", "5 €",   "‘Étage’",
    "“Éco”",           "«É»",           "Ø½ Zoll ü", "±5°",  "l’été", "d’eau", "“A” “B”",
  };

  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    {
      assert_guessed (names[i], "WINDOWS-1252", FALSE);
      assert_guessed (names[i], "WINDOWS-1252", TRUE);
    }
}

static void
test_japanese_text_is_never_western (void)
{
  static const char *const names[] = {
    "洗面器",       "表示付き小便器 ソフト",
    "自動洗浄機能", "サイト",
    "便器",         "1階",
    "大便器A",      "トイレ",
    "吹出口",       "和式",
    "男子WC",       "手洗",
    "ﾄｲﾚ",          "ｱﾈﾓ ｶﾞﾗﾘ",
    "鏡",           "給気",
    "排気",         "TOTO㈱",
    "Type①",        "20°C",
  };

  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    {
      assert_guessed (names[i], "CP932", FALSE);
      assert_guessed (names[i], "CP932", TRUE);
    }
}

static void
test_utf8_is_found_in_escapes (void)
{
  assert_guessed ("Coordenação", "UTF-8", TRUE);
  assert_guessed ("洗面器", "UTF-8", TRUE);
}

static char *
write_real (double number)
{
  GString *out = g_string_new (NULL);

  fit_step_real_append (out, number);
  return g_string_free (out, FALSE);
}

static void
test_real_is_short_and_has_a_point (void)
{
  assert_text (write_real (95), "95.");
  assert_text (write_real (-0.4), "-0.4");
  assert_text (write_real (-0.0), "0.");
  assert_text (write_real (1.5e-7), "1.5E-07");
  assert_text (write_real (1e20), "1.E20");
}

static void
test_any_real_reads_back_exactly (void)
{
  g_autoptr (GRand) random = seeded_random ();

  for (int i = 0; i < 3000; i++)
    {
      int reach = i % 2 == 0 ? 60 : 1020;
      double number =
          ldexp (g_rand_double_range (random, -1, 1), g_rand_int_range (random, -reach, reach));
      g_autofree char *text = write_real (number);

      assert_contains (text, ".");
      g_assert_cmpfloat (g_ascii_strtod (text, NULL), ==, number);
    }
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_func ("/step/strings/every-escape-is-read", test_every_escape_is_read);
  g_test_add_func ("/step/strings/every-code-page-is-read", test_every_code_page_is_read);
  g_test_add_func ("/step/strings/broken-escape-loses-nothing-else",
                   test_broken_escape_loses_nothing_else);
  g_test_add_func ("/step/strings/text-is-written-in-ascii", test_text_is_written_in_ascii);
  g_test_add_func ("/step/strings/any-text-survives-encoding", test_any_text_survives_encoding);
  g_test_add_func ("/step/strings/western-text-is-never-japanese",
                   test_western_text_is_never_japanese);
  g_test_add_func ("/step/strings/japanese-text-is-never-western",
                   test_japanese_text_is_never_western);
  g_test_add_func ("/step/strings/utf8-is-found-in-escapes", test_utf8_is_found_in_escapes);
  g_test_add_func ("/step/strings/real-is-short-and-has-a-point",
                   test_real_is_short_and_has_a_point);
  g_test_add_func ("/step/strings/any-real-reads-back-exactly", test_any_real_reads_back_exactly);
  return g_test_run ();
}
