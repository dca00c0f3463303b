#include "support/test-model.h"

#define NAMED(name)                                                                                \
  MODEL ("IFC4", "#1=IFCSANITARYTERMINALTYPE('t',$,'" name "',$,$,$,$,$,$,.SINK.);\n")

static GBytes *
encode (const char *text, const char *charset)
{
  gsize length;
  char *bytes = g_convert (text, -1, charset, "UTF-8", NULL, &length, NULL);

  return g_bytes_new_take (bytes, length);
}

static void
assert_keeps_encoding (const char *text, const char *charset, const char *name, const char *guess)
{
  g_autoptr (GBytes) input = encode (text, charset);
  g_autoptr (FitDocument) document = fit_document_new_from_bytes (input, NULL, NULL);
  g_autoptr (GString) edited = g_string_new (text);
  g_autoptr (GBytes) expected = NULL;
  g_autoptr (GBytes) output = NULL;

  g_assert_cmpstr (find_terminal (document, "t")->name, ==, name);
  g_assert_cmpstr (fit_document_get_guessed_encoding (document), ==, guess);
  edit (document, "t", "PredefinedType=BATH");
  g_string_replace (edited, ".SINK.", ".BATH.", 0);
  expected = encode (edited->str, charset);
  output = fit_document_to_bytes (document, NULL);
  g_assert_true (g_bytes_equal (output, expected));
}

static void
test_raw_text_is_saved_as_it_came (void)
{
  assert_keeps_encoding ("\xef\xbb\xbf" NAMED ("手洗器 é"), "UTF-8", "手洗器 é", NULL);
  assert_keeps_encoding ("\xef\xbb\xbf" NAMED ("𠮷 é"), "UTF-16LE", "𠮷 é", NULL);
  assert_keeps_encoding ("\xef\xbb\xbf" NAMED ("𠮷 é"), "UTF-16BE", "𠮷 é", NULL);
  assert_keeps_encoding (NAMED ("Große Spüle"), "WINDOWS-1252", "Große Spüle", "WINDOWS-1252");
  assert_keeps_encoding (NAMED ("表ソ 節水機能"), "CP932", "表ソ 節水機能", "CP932");
}

static void
test_chosen_encoding_wins (void)
{
  g_autoptr (GBytes) input = encode (NAMED ("Zlew mały"), "WINDOWS-1250");
  g_autoptr (FitDocument) document = fit_document_new_from_bytes (input, "windows-1250", NULL);
  g_autoptr (GError) error = NULL;

  g_assert_cmpstr (find_terminal (document, "t")->name, ==, "Zlew mały");
  g_assert_null (fit_document_new_from_bytes (input, "no such", &error));
  g_assert_error (error, FIT_ERROR, FIT_ERROR_INVALID);
}

static void
test_name_that_looks_like_code_is_text (void)
{
  static const char *const names[] = { "#2=IFCWALL(); ENDSEC; /* x", "<i>&amp;</i> %n", "=2*3",
                                       "D:\\S\\'" };
  g_autoptr (FitDocument) document = open_text (NAMED ("T"));

  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    {
      g_autofree char *assignment = g_strconcat ("Name=", names[i], NULL);

      edit (document, "t", assignment);
      assert_value (document, "t", "Name", names[i]);
    }
}

static void
test_other_format_is_named (void)
{
  static const char *const cases[][2] = {
    { "<?xml version=\"1.0\"?><ifcXML/>", "ifcXML" },
    { "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "Revit" },
    { MODEL ("AUTOMOTIVE_DESIGN", ""), "AUTOMOTIVE_DESIGN" },
    { MODEL_HEAD ("IFC4") "#1=IFCWALL('a", "6" },
    { "", "empty" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GBytes) bytes = g_bytes_new (cases[i][0], strlen (cases[i][0]));
      g_autoptr (GError) error = NULL;

      g_assert_null (fit_document_new_from_bytes (bytes, NULL, &error));
      g_assert_error (error, FIT_ERROR, FIT_ERROR_FORMAT);
      assert_contains (error->message, cases[i][1]);
    }
}

static void
test_damaged_record_is_reported_and_kept (void)
{
  g_autoptr (FitDocument) document =
      open_text (MODEL ("IFC4", "#1=IFCSANITARYTERMINALTYPE('t',$,'T',$,$,(#2,#3),$,$,$,.SINK.);\n"
                                "#2=IFCPROPERTYSET('s',$,((;\n"));
  g_autofree char *damage = NULL;

  edit (document, "T", MAKER "Manufacturer=Acme");
  damage = fit_document_describe_damage (document);
  assert_contains (damage, "#2");
  assert_line (document, "#2=IFCPROPERTYSET('s',$,((;");
  assert_lines (document, "#3=*", 0);
  assert_value (document, "T", MAKER "Manufacturer", "Acme");
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_func ("/model/open/raw-text-is-saved-as-it-came", test_raw_text_is_saved_as_it_came);
  g_test_add_func ("/model/open/chosen-encoding-wins", test_chosen_encoding_wins);
  g_test_add_func ("/model/open/name-that-looks-like-code-is-text",
                   test_name_that_looks_like_code_is_text);
  g_test_add_func ("/model/open/other-format-is-named", test_other_format_is_named);
  g_test_add_func ("/model/open/damaged-record-is-reported-and-kept",
                   test_damaged_record_is_reported_and_kept);
  return g_test_run ();
}
