#include <math.h>

#include "base/fit-json-writer.h"
#include "base/fit-plural-rule.h"
#include "base/fit-text.h"
#include "support/test-program.h"

static void
test_language_is_found_by_locale (void)
{
  g_assert_cmpstr (fit_language_get_code (fit_language_list ()[0]), ==, "en");
  g_assert_cmpstr (fit_language_get_code (fit_language_find ("de_CH.UTF-8")), ==, "de");
  g_assert_cmpstr (fit_language_get_name (fit_language_find ("ja")), ==, "日本語");
  g_assert_null (fit_language_find ("dex"));
}

static void
test_desktop_language_is_the_first_known (void)
{
  g_setenv ("LANGUAGE", "tlh:fr_CA:de", TRUE);
  g_assert_cmpstr (fit_language_get_code (fit_language_of_desktop ()), ==, "fr");
  g_unsetenv ("LANGUAGE");
}

static void
test_language_switches_without_a_locale (void)
{
  fit_language_set_current (fit_language_find ("de"));
  g_assert_cmpstr (fit_gettext ("Yes"), ==, "Ja");
  fit_language_set_current (fit_language_find ("en"));
  g_assert_cmpstr (fit_gettext ("Yes"), ==, "Yes");
}

static const char *
years (const char *language, gulong count)
{
  return fit_language_translate_plural (fit_language_find (language), "%lu year", "%lu years",
                                        count);
}

static void
test_plurals_follow_the_language (void)
{
  g_assert_cmpstr (years ("en", 0), ==, "%lu years");
  g_assert_cmpstr (years ("fr", 0), ==, years ("fr", 1));
  g_assert_cmpstr (years ("fr", 2), !=, years ("fr", 1));
  g_assert_cmpstr (years ("de", 0), ==, "%lu Jahre");
  g_assert_cmpstr (years ("ja", 1), ==, years ("ja", 2));
}

static void
test_plural_rule_has_c_precedence (void)
{
  const char *polish = "n==1 ? 0 : n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2;";
  static const gulong forms[][2] = { { 0, 2 }, { 1, 0 }, { 2, 1 }, { 5, 2 }, { 12, 2 }, { 22, 1 } };

  for (gsize i = 0; i < G_N_ELEMENTS (forms); i++)
    g_assert_cmpuint (fit_plural_rule_evaluate (polish, forms[i][0]), ==, forms[i][1]);
}

static void
test_folding_ignores_case_accents_and_width (void)
{
  assert_text (fit_text_fold ("Évier GROß"), "evier gross");
  assert_text (fit_text_fold ("ＷＣ１"), "wc1");
  assert_text (fit_text_fold ("ﾄｲﾚ ビデ"), "といれ びで");
  assert_text (fit_text_key ("Wall-hung "), "wallhung");
  assert_text (fit_text_narrow ("　−１２．５ ｍ³ "), "-12.5 m3");
}

static void
test_printable_has_no_control_codes (void)
{
  g_autofree char *long_text = g_strnfill (5000, 'x');
  g_autofree char *excerpt = fit_text_excerpt (long_text);

  assert_text (fit_text_printable ("a\nb\033[2J\302\233\377"), "a b�[2J��");
  assert_text (fit_text_printable ("\ufdcf\ufdd0\ufdef\ufffe\uffff\U0001fffe\U0010ffff𠮷"),
               "\ufdcf������𠮷");
  assert_text (fit_text_printable_lines ("a\r\nb\rc\v\n"), "a\nb\nc�\n");
  g_assert_cmpuint (strlen (excerpt), <, 100);
  g_assert_true (g_str_has_suffix (excerpt, "…"));
  g_assert_cmpuint (fit_text_width ("WC 便器"), ==, 7);
}

static void
test_json_is_escaped_and_short (void)
{
  FitJsonWriter json = { .out = g_string_new (NULL) };

  fit_json_writer_begin_object (&json, NULL);
  fit_json_writer_add_string (&json, "a\"", "\\ \033 洗\377");
  fit_json_writer_begin_array (&json, "b");
  fit_json_writer_add_number (&json, NULL, 0.4);
  fit_json_writer_add_number (&json, NULL, NAN);
  fit_json_writer_add_boolean (&json, NULL, FALSE);
  fit_json_writer_add_string (&json, NULL, NULL);
  fit_json_writer_end_array (&json);
  fit_json_writer_end_object (&json);
  assert_text (g_string_free (json.out, FALSE),
               "{\"a\\\"\": \"\\\\ \\u001b 洗�\", \"b\": [0.4, null, false, null]}\n");
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_func ("/base/text/language-is-found-by-locale", test_language_is_found_by_locale);
  g_test_add_func ("/base/text/desktop-language-is-the-first-known",
                   test_desktop_language_is_the_first_known);
  g_test_add_func ("/base/text/language-switches-without-a-locale",
                   test_language_switches_without_a_locale);
  g_test_add_func ("/base/text/plurals-follow-the-language", test_plurals_follow_the_language);
  g_test_add_func ("/base/text/plural-rule-has-c-precedence", test_plural_rule_has_c_precedence);
  g_test_add_func ("/base/text/folding-ignores-case-accents-and-width",
                   test_folding_ignores_case_accents_and_width);
  g_test_add_func ("/base/text/printable-has-no-control-codes",
                   test_printable_has_no_control_codes);
  g_test_add_func ("/base/text/json-is-escaped-and-short", test_json_is_escaped_and_short);
  return g_test_run ();
}
