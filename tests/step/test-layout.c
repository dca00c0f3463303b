#include "base/fit-limits.h"
#include "step/fit-step-links.h"
#include "step/fit-step-writer.h"
#include "support/test-files.h"
#include "support/test-model.h"

static FitStepStore *
try_store (const char *text, GError **error)
{
  g_autoptr (GBytes) bytes = g_bytes_new (text, strlen (text));
  g_autoptr (FitStepFile) file = fit_step_file_new (bytes, NULL, NULL, error);

  return file != NULL ? fit_step_store_new (file) : NULL;
}

static char *
write_store (const FitStepStore *store)
{
  g_autoptr (FitStepWriter) writer = fit_step_writer_new (store);
  GString *out = g_string_new (NULL);
  FitSink sink = string_sink (out);

  g_assert_true (fit_step_writer_write (writer, &sink, NULL, NULL));
  g_assert_cmpuint (fit_step_writer_measure (writer), ==, out->len);
  return g_string_free (out, FALSE);
}

static FitStepStore *
open_store (const char *text)
{
  g_autoptr (GError) error = NULL;
  FitStepStore *store = try_store (text, &error);

  g_assert_no_error (error);
  assert_text (write_store (store), text);
  return store;
}

static char *
first_string (FitStepStore *store, guint64 id)
{
  g_autoptr (FitStepRecord) record = fit_step_store_get (store, id);

  return record != NULL
             ? fit_step_store_decode (store, fit_step_value_get_item (&record->arguments, 0))
             : NULL;
}

static void
test_comments_and_strings_hide_syntax (void)
{
  g_autoptr (FitStepStore) store = open_store ("\xef\xbb\xbf/* ' */" MODEL (
      "IFC4", "/* #7=A('no'); ENDSEC; */ #1 /* ; */ = a ( /* it's */\n"
              "'#8=B(); ENDSEC; /* x' ) ;#2=A('\\S\\'');#3=A('z');\n"));

  assert_text (first_string (store, 1), "#8=B(); ENDSEC; /* x");
  assert_text (first_string (store, 2), "§");
  assert_text (first_string (store, 3), "z");
  g_assert_cmpuint (fit_step_store_get_keyword (store, 1), ==,
                    fit_step_store_get_keyword (store, 3));
  g_assert_null (fit_step_store_get (store, 7));
  g_assert_null (fit_step_store_get (store, 8));
}

static void
test_ids_come_in_any_order_and_size (void)
{
  g_autoptr (FitStepStore) store =
      open_store (MODEL ("IFC4", "#4294967297=A('big');\n#1=A('one');\n#0=A('zero');\n"));

  assert_text (first_string (store, 4294967297), "big");
  assert_text (first_string (store, 1), "one");
  assert_text (first_string (store, 0), "zero");
  g_assert_cmpuint (fit_step_store_add (store, "B()"), ==, 4294967298);
}

static void
test_new_record_takes_the_line_ends (void)
{
  static const char *const ends[] = { "\n", "\r\n", "\r" };

  for (gsize i = 0; i < G_N_ELEMENTS (ends); i++)
    {
      g_autoptr (GString) text = g_string_new (MODEL ("IFC4", "#1=A();\n"));
      g_autoptr (GString) expected = g_string_new (MODEL ("IFC4", "#1=A();\n#2=B();\n"));
      g_autoptr (FitStepStore) store = NULL;

      g_string_replace (text, "\n", ends[i], 0);
      g_string_replace (expected, "\n", ends[i], 0);
      store = open_store (text->str);
      fit_step_store_add (store, "B()");
      assert_text (write_store (store), expected->str);
    }
}

static void
test_new_record_ends_the_last_data_section (void)
{
#define TWO_SECTIONS "#5=A('a');\nENDSEC;\nDATA('more',('IFC4'));\n#2=A('b');\n"
  g_autoptr (FitStepStore) store = open_store (MODEL ("IFC4", TWO_SECTIONS));

  assert_text (first_string (store, 2), "b");
  fit_step_store_add (store, "B()");
  assert_text (write_store (store), MODEL ("IFC4", TWO_SECTIONS "#6=B();\n"));
}

static void
test_new_id_is_not_a_dangling_one (void)
{
  g_autoptr (FitStepStore) store = open_store (MODEL ("IFC4", "#1=A(#2,(#3));\n"));

  g_assert_cmpuint (fit_step_store_add (store, "B()"), >, 3);
}

static void
test_splice_keeps_the_neighbours (void)
{
  const char *text =
      MODEL ("IFC4", "#3=A(); #2 = a( 6.E2 , /* c */ 'x' ) ;/* d */\n#1=A();\n#4=A();\n");
  g_autoptr (FitStepStore) store = open_store (text);
  g_autoptr (FitStepRecord) record = fit_step_store_get (store, 2);
  g_autofree char *changed =
      fit_step_record_replace (record, fit_step_value_get_item (&record->arguments, 1), "$");
  g_autoptr (FitStepPatch) patch = NULL;

  fit_step_store_replace (store, 2, changed);
  fit_step_store_replace (store, 1, "");
  assert_text (write_store (store),
               MODEL ("IFC4", "#3=A(); #2 = a( 6.E2 , /* c */ $ ) ;/* d */\n#4=A();\n"));
  patch = fit_step_store_take_patch (store);
  fit_step_store_undo (store, patch);
  assert_text (write_store (store), text);
}

static void
test_damage_stays_in_its_record (void)
{
  g_autoptr (FitStepStore) store = open_store (
      MODEL ("IFC4", "#1=A('a',1.#INF);\n#2=A(((;\n#3=A('c')\n#4=(A()B());\n#5=A('e');\n"));
  guint64 id = 0;
  gulong line = 0;
  g_autoptr (GError) cause = NULL;

  assert_text (first_string (store, 1), "a");
  assert_text (first_string (store, 5), "e");
  g_assert_null (fit_step_store_get (store, 2));
  g_assert_cmpuint (fit_step_store_get_damage (store, &id, &line, &cause), ==, 1);
  g_assert_cmpuint (id, ==, 2);
  g_assert_cmpuint (line, ==, 7);
}

static void
assert_outlasts_deleting_the_second (const char *records, const char *section_end)
{
  g_autofree char *text = g_strconcat ("ISO-10303-21;HEADER;ENDSEC;DATA;\n", records, section_end,
                                       "\nEND-ISO-10303-21;\n", NULL);
  g_autoptr (FitStepStore) store = open_store (text);
  g_autoptr (FitStepStore) reopened = NULL;
  g_autofree char *saved = NULL;

  fit_step_store_replace (store, 2, "");
  saved = write_store (store);
  reopened = open_store (saved);
  g_assert_cmpuint (fit_step_store_get_keyword (reopened, 3), ==,
                    fit_step_store_get_keyword (store, 3));
}

static void
test_damaged_record_may_become_the_last (void)
{
  static const char *const records[] = {
    "#1=A(B'x);\n#2=A('b');\n#3=A();\n",
    "#1=A(B'x);\n#2=A('b');\n\t#3=A();\n",
    "#1=A(B'x);\n#2=A('b'); #3=A('c');\n",
    "#1=A('x\n#2=A('b');\n",
    "#1=A('x')\n#2=A('b');\n",
  };
  static const char *const section_ends[] = {
    "ENDSEC;", "endsec ;", "ENDSEC\r\n;", "ENDSEC /* a */ /* b */;", "ENDSEC\xa0;",
  };

  for (gsize i = 0; i < G_N_ELEMENTS (records); i++)
    for (gsize k = 0; k < G_N_ELEMENTS (section_ends); k++)
      assert_outlasts_deleting_the_second (records[i], section_ends[k]);
}

static void
test_sound_record_never_ends_the_section (void)
{
  g_autoptr (FitStepStore) store =
      open_store (MODEL ("IFC4", "#1=A(.ENDSEC.) ;#2=A('ENDSEC') /* ENDSEC /* */ ;\n#3=A('z');\n"));

  assert_text (first_string (store, 3), "z");
}

static void
test_file_cut_anywhere_is_refused (void)
{
  const char *whole = MODEL ("IFC4", "#1=A('a;',/* b */(#2));\n");

  for (gsize length = 0; length < strlen (whole) - strlen (MODEL_TAIL); length++)
    {
      g_autofree char *cut = g_strndup (whole, length);
      g_autoptr (GError) error = NULL;

      g_assert_null (try_store (cut, &error));
      g_assert_error (error, FIT_ERROR, FIT_ERROR_FORMAT);
    }
}

static void
test_deep_nesting_is_refused (void)
{
  g_autofree char *brackets = g_strnfill (1000000, '(');
  g_autofree char *text = g_strconcat ("#1=A", brackets, ";", NULL);
  g_autoptr (GError) error = NULL;

  g_assert_null (fit_step_record_parse (text, text + strlen (text), &error));
  g_assert_error (error, FIT_ERROR, FIT_ERROR_LIMIT);
}

/* Each record refers to the next, and the last target's number may have the same lower half as the
 * first record's. */
static void
test_referrers_are_found_for_any_number (void)
{
  static const guint64 last_targets[] = { 5001, G_MAXUINT32, G_MAXUINT32 + G_GUINT64_CONSTANT (2) };

  for (gsize i = 0; i < G_N_ELEMENTS (last_targets); i++)
    {
      g_autoptr (GString) records = g_string_new (NULL);
      g_autofree char *text = NULL;
      g_autoptr (FitStepStore) store = NULL;
      FitStepLinks *links;

      for (guint64 id = 1; id <= 5000; id++)
        g_string_append_printf (records, "#%" G_GUINT64_FORMAT "=A(#%" G_GUINT64_FORMAT ");\n", id,
                                id < 5000 ? id + 1 : last_targets[i]);
      text = g_strdup_printf (MODEL ("IFC4", "%s"), records->str);
      store = open_store (text);
      links = fit_step_links_new (fit_step_store_get_file (store), (const guint8[]){ TRUE });
      for (guint64 id = 0; id <= 5000; id++)
        {
          g_autoptr (GArray) found =
              fit_step_links_find_referrers (links, id < 5000 ? id + 1 : last_targets[i]);

          g_assert_cmpmem (found->data, found->len * sizeof id, &id, id > 0 ? sizeof id : 0);
        }
      fit_step_links_free (links);
    }
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_func ("/step/layout/referrers-are-found-for-any-number",
                   test_referrers_are_found_for_any_number);
  g_test_add_func ("/step/layout/comments-and-strings-hide-syntax",
                   test_comments_and_strings_hide_syntax);
  g_test_add_func ("/step/layout/ids-come-in-any-order-and-size",
                   test_ids_come_in_any_order_and_size);
  g_test_add_func ("/step/layout/new-record-takes-the-line-ends",
                   test_new_record_takes_the_line_ends);
  g_test_add_func ("/step/layout/new-record-ends-the-last-data-section",
                   test_new_record_ends_the_last_data_section);
  g_test_add_func ("/step/layout/new-id-is-not-a-dangling-one", test_new_id_is_not_a_dangling_one);
  g_test_add_func ("/step/layout/splice-keeps-the-neighbours", test_splice_keeps_the_neighbours);
  g_test_add_func ("/step/layout/damage-stays-in-its-record", test_damage_stays_in_its_record);
  g_test_add_func ("/step/layout/damaged-record-may-become-the-last",
                   test_damaged_record_may_become_the_last);
  g_test_add_func ("/step/layout/sound-record-never-ends-the-section",
                   test_sound_record_never_ends_the_section);
  g_test_add_func ("/step/layout/file-cut-anywhere-is-refused", test_file_cut_anywhere_is_refused);
  g_test_add_func ("/step/layout/deep-nesting-is-refused", test_deep_nesting_is_refused);
  return g_test_run ();
}
