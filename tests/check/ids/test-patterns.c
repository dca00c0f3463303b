#include "check/ids/fit-ids-pattern.h"
#include "ids-text.h"

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitIdsPatterns, fit_ids_patterns_free)

/* This branch makes a pattern too large to be matched all ways at once. */
#define LARGE "|#{60000}"

static gboolean
matches (FitIdsPatterns *patterns, const char *source, const char *text)
{
  g_autoptr (GError) error = NULL;
  FitIdsPattern *pattern = fit_ids_patterns_add (patterns, source, &error);

  g_assert_no_error (error);
  return fit_ids_pattern_matches (pattern, text);
}

static void
test_syntax_means_what_xsd_says (void)
{
  /* A pattern, a text that it matches, and one that it does not */
  static const char *const cases[][3] = {
    { "AB(\\d{1}|\\d{3})", "AB123", "AB1234" },
    { "(a{2}|b){2,3}", "aabaa", "aaab" },
    { "a{2,}b{0}", "aaa", "aab" },
    { "(ab){2,}", "ababab", "ab" },
    { ".{1,99999}", "a", "" },
    { "a|ab|", "ab", "abb" },
    { "a", "a", "a\n" },
    { "", "", " " },
    { "(a*)*(|b)+", "aabb", "ba" },
    { "^a$", "^a$", "a" },
    { "a b#c", "a b#c", "ab" },
    { "{a}", "{a}", "a" },
    { ".", "\u2028", "\r" },
    { ".", "𠮷", "\n" },
    { ".+", "\v\uffff", "" },
    { "\\s+", " \t\r\n", "\u00a0" },
    { "\\S+", "\u3000\v\f", " " },
    { "\\d+", "７٣", "²" },
    { "\\D", "²", "７" },
    { "\\w+", "é+$水", "_" },
    { "\\W+", "_- \x01", "+" },
    { "\\i\\c*", "_水-1.·", "1a" },
    { "\\I\\C", "1 ", "1-" },
    { "[\\S\\s][^\\W\\d]", "\na", "a1" },
    { "\\p{L}+", "洗面器한", "洗面器1" },
    { "\\p{Lu}\\P{Lu}", "Éé", "ÉÉ" },
    { "\\p{IsKatakana}+", "トイレ", "といれ" },
    { "[\\P{IsBasicLatin}a]+", "éa", "b" },
    { "\\p{IsGreek}\\p{IsLatin-1Supplement}", "αé", "αe" },
    { "\\p{IsPrivateUse}+", "\ue000\U000f0000", "\uf900" },
    { "\\P{IsHighSurrogates}\\p{IsLowSurrogates}?", "a", "aa" },
    { "[a-z-[aeiou]]+", "xyz", "xaz" },
    { "[^a-c-[x]]", "d", "x" },
    { "[a-z-[b-y-[m]]]{3}", "amz", "anz" },
    { "[\\w-[\\d]]", "a", "1" },
    { "[+--[+]]", "-", "+" },
    { "[-a][a-][\\w-.][0-9-_]", "----", "---A" },
    { "[a^$.|*(]+", "^$.|*(", "b" },
    { "[\\--\\]]", "[", "^" },
    { "\\n\\r\\t\\\\\\{\\/", "\n\r\t\\{/", "nrt\\{/" },
    /* Backtracking would not end for a longer text. */
    { "(\\w+ ?)*", "Wall hung", "Wall hung!" },
  };
  g_autoptr (FitIdsPatterns) patterns = fit_ids_patterns_new ();

  for (gsize i = 0; i < 2 * G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *source = g_strconcat (cases[i / 2][0], i % 2 == 0 ? "" : LARGE, NULL);

      if (!matches (patterns, source, cases[i / 2][1]) ||
          matches (patterns, source, cases[i / 2][2]))
        g_test_fail_printf ("%s is misread", source);
    }
  g_assert_true (fit_ids_patterns_check (patterns, NULL));
}

static void
test_other_syntax_is_refused (void)
{
  static const char *const cases[][2] = {
    { "(?i)a", "“?” cannot stand at position 2." },
    { "(?:a)", "“?” cannot stand at position 2." },
    { "(*ACCEPT)", "“*”" },
    { "水*?", "“?” cannot stand at position 3." },
    { "a++", "“+”" },
    { "a{2}{3}", "“{” cannot stand at position 5." },
    { "a{,3}", "“{,”" },
    { "a{3,1}", "“{3,1}”" },
    { "a{1 }", "“ ”" },
    { "a{1", "a closing “}” is missing." },
    { "(a", "a closing “)” is missing." },
    { "a)", "“)”" },
    { "a]", "“]”" },
    { "[", "a closing “]” is missing." },
    { "[a-", "a closing “]” is missing." },
    { "[]a]", "“]” cannot stand at position 2." },
    { "[^]", "“]”" },
    { "[[:alpha:]]", "“[” cannot stand at position 2." },
    { "[z-a]", "“z-a”" },
    { "[a-\\d]", "“a-\\d”" },
    { "[--a]", "“--a”" },
    { "[a-[b]c]", "“c”" },
    { "a\\", "“\\”" },
    { "\\bWC", "“\\b”" },
    { "(a)\\1", "“\\1”" },
    { "\\x41", "“\\x”" },
    { "\\pL", "“\\p”" },
    { "\\p{Han}", "“\\p{Han}”" },
    { "\\p{IsNowhere}", "“\\p{IsNowhere}”" },
    { "a{99999999999999999999999}", "repeats or nests too much" },
  };
  g_autoptr (FitIdsPatterns) patterns = fit_ids_patterns_new ();

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_null (fit_ids_patterns_add (patterns, cases[i][0], &error));
      assert_contains (error->message, cases[i][1]);
    }
}

static void
test_groups_take_high_counts (void)
{
  static const guint ranges[][2] = { { 0, 4000 }, { 70, 4102 }, { 4000, 4010 }, { 1, 65535 } };
  g_autoptr (FitIdsPatterns) patterns = fit_ids_patterns_new ();

  for (gsize i = 0; i < G_N_ELEMENTS (ranges); i++)
    {
      guint least = ranges[i][0];
      guint most = ranges[i][1];
      const guint counts[] = {
        MAX (least, 1) - 1, least, least + 64, 4031, most - 1, most, most + 1
      };
      g_autofree char *source = g_strdup_printf ("(.|\\n){%u,%u}", least, most);

      for (gsize c = 0; c < G_N_ELEMENTS (counts); c++)
        {
          g_autofree char *text = g_strnfill (counts[c], '\n');

          if (counts[c] < 10000)
            g_assert_cmpint (matches (patterns, source, text), ==,
                             counts[c] >= least && counts[c] <= most);
        }
    }
  g_assert_true (matches (patterns, "((ab){1,999}c){2,999}", "ababcabc"));
  g_assert_false (matches (patterns, "((ab){1,999}c){2,999}", "ababc"));
  g_assert_true (fit_ids_patterns_check (patterns, NULL));
}

static void
test_matching_ends (void)
{
  static const char *const undecided[] = { "(a|aa|.a)*[bc]{1,9999}", "a{1,65536}", ".*a{60000}[bc]",
                                           "(a|b|c|d|e)*(a?){99}" };
  g_autofree char *name = g_strnfill (255, 'a');
  g_autofree char *essay = g_strnfill (2000000, 'a');

  for (gsize i = 0; i < G_N_ELEMENTS (undecided); i++)
    {
      g_autoptr (FitIdsPatterns) patterns = fit_ids_patterns_new ();
      g_autoptr (GError) error = NULL;

      g_assert_false (matches (patterns, "(a|aa|.a)*[bc]", name));
      g_assert_false (matches (patterns, "(\\w+ ?)*\\d", name));
      g_assert_true (matches (patterns, ".{1,2000}.*", essay));
      g_assert_true (fit_ids_patterns_check (patterns, NULL));
      matches (patterns, undecided[i], i == 0 ? name : essay);
      g_assert_false (fit_ids_patterns_check (patterns, &error));
      assert_contains (error->message, "takes too long");
    }
}

#define NAMED(pattern) ATTRIBUTE ("Name", RESTRICTED ("value", XS ("pattern", pattern)))
#define FLAG(attributes, value) PROPERTY (attributes, "S", "Flag", value)

static void
test_likely_slips_get_hints (void)
{
  static const struct
  {
    const char *applicability;
    const char *requirements;
    gboolean passes;
    const char *rules;
  } cases[] = {
    { ENTITY ("IFCWALL"), NAMED ("^W.*"), FALSE, "ids-pattern-anchor " },
    { ENTITY ("IFCWALL"), NAMED ("(x$|W.*)"), TRUE, "ids-pattern-anchor " },
    { ENTITY ("IFCWALL"), NAMED ("[^$]+\\$?|a^$b|\\^"), TRUE, "" },
    { NAMED ("^Wall$"), "", FALSE, "ids-applies-to-nothing ids-pattern-anchor " },
    { ENTITY ("IFCWALL"), FLAG ("", SIMPLE ("value", "TRUE")) FLAG ("", SIMPLE ("value", "TRUE")),
      FALSE, "ids-boolean-spelling " },
    { ENTITY ("IFCWALL"), FLAG ("", RESTRICTED ("value", XS ("enumeration", "False"))), FALSE,
      "ids-boolean-spelling " },
    { ENTITY ("IFCWALL"), FLAG ("dataType='IFCBOOLEAN'", SIMPLE ("value", "Yes")), FALSE,
      "ids-boolean-spelling " },
    { ENTITY ("IFCWALL"),
      FLAG ("dataType='IFCBOOLEAN'", RESTRICTED ("value", XS ("pattern", "true"))), FALSE,
      "ids-boolean-spelling " },
    { ENTITY ("IFCWALL"), FLAG ("dataType='IFCBOOLEAN'", SIMPLE ("value", "true")), TRUE, "" },
    { ENTITY ("IFCWALL"), FLAG ("dataType='IFCLABEL'", SIMPLE ("value", "TRUE")), FALSE, "" },
  };
  g_autoptr (FitDocument) document =
      open_text (MODEL ("IFC4", "#1=IFCWALL('w',$,'Wall',$,$,$,$,$,$);\n"
                                "#2=IFCPROPERTYSET('s',$,'S',$,(#3));\n"
                                "#3=IFCPROPERTYSINGLEVALUE('Flag',$,IFCBOOLEAN(.T.),$);\n"
                                "#4=IFCRELDEFINESBYPROPERTIES('r',$,$,$,(#1),#2);\n"));

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (FitIds) ids = try_ids (cases[i].applicability, cases[i].requirements, NULL);
      g_autoptr (GPtrArray) results = fit_ids_validate (ids, document, NULL, NULL);
      const FitIdsResult *result = results->pdata[0];
      g_autoptr (GString) rules = g_string_new (NULL);

      for (guint h = 0; h < result->hints->len; h++)
        g_string_append_printf (rules, "%s ", ((FitIdsFailure *) result->hints->pdata[h])->rule);
      g_assert_cmpstr (rules->str, ==, cases[i].rules);
      g_assert_cmpint (result->has_passed, ==, cases[i].passes);
    }
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_func ("/check/ids/patterns/syntax-means-what-xsd-says",
                   test_syntax_means_what_xsd_says);
  g_test_add_func ("/check/ids/patterns/other-syntax-is-refused", test_other_syntax_is_refused);
  g_test_add_func ("/check/ids/patterns/groups-take-high-counts", test_groups_take_high_counts);
  g_test_add_func ("/check/ids/patterns/matching-ends", test_matching_ends);
  g_test_add_func ("/check/ids/patterns/likely-slips-get-hints", test_likely_slips_get_hints);
  return g_test_run ();
}
