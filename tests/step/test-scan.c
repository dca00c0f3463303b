/* The fast scan gives what the plain one gives. Files named on the command line are compared too.
 */

#include <glib/gstdio.h>
#include <unistd.h>

#include "base/fit-progress.h"
#include "step/fit-step-file.h"
#include "step/fit-step-sweep.h"
#include "support/test-program.h"
#include "support/test-scan.h"

#define HEAD "ISO-10303-21;\nHEADER;FILE_SCHEMA(('IFC4'));ENDSEC;\nDATA;\n"
#define TAIL "ENDSEC;\nEND-ISO-10303-21;\n"
#define DECOYS ");\n#901=IFCDECOY(1);\n#902=IFCDECOY(2);\n#903=IFCDECOY(3);\n#904=IFCDECOY(4);\n"

/* So many at the end of the list stop the scan. */
#define N_FINAL 4

static const char *const tricky[] = {
  ("#50=A('" DECOYS DECOYS DECOYS "');\n"),
  ("/* " DECOYS DECOYS DECOYS " */"),
  ("#50=A(/* it's" DECOYS DECOYS "*/1);"),
  "#50=A('/*');#51=A('*/');/*/ ' */#52=A(1/2);",
  "#50=A('','''','a''b''',''';#7=B(''');",
  "#50=A('Lavabo d'angle',$);\n#51=A('l'eau d'ici');\n",
  "#50=A('never closed,$);\n",
  "#50=A('two'',$);\n",
  "#50=A('a' ,'b'\n,'c'/**/);",
  "#50=A('\\S\\'',$,'\\S\\',1);#51=A('C:\\S\\',$);#52=A('C:\\S\\');#53=A('\\S\\')x');",
  "#50=A('\\X\\E9t\\X\\E9','\\X2\\00E9\\X0\\','\xe9t\xe9','\xc3\xa9');#51=A(\xe9);",
  "#50=A(1)\n#51=A(2)#52 =A(3=4);",
  "#50=A(1)\nENDSEC;\n#51=OUTSIDE('\xe9');#52=OUTSIDE(1);#53=OUTSIDE(1);DATA(('b'));",
  "#50=A(1)\nENDSEC /* a */ ;\n#51=OUTSIDE(1);#52=OUTSIDE(1);DATA;",
  "#3=AGAIN(1);#2=AGAIN(1);#2=AGAIN(2);#0=A();",
  "#50 = ifcMixed (1) ;\r\n#51=\tA(1);\r#52/**/=/**/A/**/(1);#53=(A()B());#54=;#55=A;;",
  "#12345678=A();#123456789=A();#17999999999999999999=A();",
  "#00000000000000000000000000000000000000000000000000000000000000009=A();",
  "#50=AKEYWORDTHATISLONGERTHANTHEWINDOWOFSIXTYFOURBYTESTHATTHESWEEPLOOKSAT(1);#51=A B(1);#=A();#;",
  "#50=A();#99999999999999999999999=A();",
  "#50=A(1);\nENDSEC;\nEND-ISO-10303-21;\n",
  "END-ISO-10303-21;\n",
  "#50=A(1);/* never closed",
};

static void
add_records (GString *text, guint first, guint n_records)
{
  for (guint id = first; id < first + n_records; id++)
    g_string_append_printf (
        text, id % 3 == 0 ? "#%u=IFCLABELLED('n;=/',#1);\n" : "#%u=IFCPOINT((0.,1.,2.));\n", id);
}

static char *
write_temporary (const GString *text)
{
  char *path = NULL;

  close (g_file_open_tmp (NULL, &path, NULL));
  g_assert_true (g_file_set_contents_full (path, text->str, (gssize) text->len,
                                           G_FILE_SET_CONTENTS_NONE, 0600, NULL));
  return path;
}

/* What is not loaded yet is made to look like syntax, so that a peek would show. */
static void
assert_loads_alike (const ScanResult *plain, const char *path, gsize chunk_size, guint n_threads)
{
  g_autoptr (FitFileLoader) loader = fit_file_loader_new (path, chunk_size);
  gsize length;
  char *text = (char *) g_bytes_get_data (fit_file_loader_get_bytes (loader), &length);
  g_auto (ScanResult) fast = { 0 };

  for (gsize i = 0; i < length; i++)
    text[i] = "',);*/\n#1="[i % 10];
  fast = scan_text (text, length, &(FitStepScanPlan){ chunk_size, n_threads, .loader = loader });
  g_assert_false (fit_file_loader_has_failed (loader));
  assert_same_scan (&fast, plain);
  if (fast.index != NULL)
    g_assert_true (memcmp (text, plain->text, length) == 0);
}

static void
test_split_anywhere (void)
{
  for (gsize i = 0; i < G_N_ELEMENTS (tricky); i++)
    {
      g_autoptr (GString) text = g_string_new (HEAD);
      g_autofree char *path = NULL;
      g_auto (ScanResult) plain = { 0 };

      add_records (text, 1, 8);
      add_records (g_string_append (text, tricky[i]), 100, 12);
      g_string_append (text, TAIL);
      path = write_temporary (text);
      plain = scan_text (text->str, text->len, NULL);
      for (gsize split = 1; split < text->len; split++)
        {
          assert_scans_alike (&plain, text->len, split, 1);
          assert_loads_alike (&plain, path, split, split % 64 == 0 ? 3 : 1);
        }
      g_unlink (path);
    }
}

static void
test_random_mixtures (void)
{
  static const char noise[] = "';=/*\\#()\n ,S\xe9";
  g_autoptr (GRand) random = seeded_random ();

  for (guint round = 0; round < (g_test_thorough () ? 100000U : 1500U); round++)
    {
      g_autoptr (GString) text = g_string_new (HEAD);
      g_autofree char *path = NULL;
      g_auto (ScanResult) plain = { 0 };

      for (guint i = 0; i < 6; i++)
        {
          add_records (text, g_rand_int_range (random, 1, 500), g_rand_int_range (random, 1, 9));
          g_string_append (
              text,
              tricky[g_rand_int_range (
                  random, 0, i < 5 ? G_N_ELEMENTS (tricky) - N_FINAL : G_N_ELEMENTS (tricky))]);
        }
      for (int n = g_rand_int_range (random, 0, 12); n > 0; n--)
        g_string_insert_c (text, g_rand_int_range (random, 14, (int) text->len),
                           PICK (random, noise));
      g_string_append (text, TAIL);
      path = write_temporary (text);
      plain = scan_text (text->str, text->len, NULL);
      assert_scans_alike (&plain, text->len, g_rand_int_range (random, 150, 3000), 1);
      assert_loads_alike (&plain, path, g_rand_int_range (random, 1, (int) text->len),
                          round % 8 == 0 ? 2 : 1);
      g_unlink (path);
    }
}

/* Or the comparisons would prove nothing. */
static void
test_sweep_finds_ordinary_records (void)
{
  g_autoptr (GString) text = g_string_new (HEAD);

  add_records (text, 1, 100);
  g_string_append (text, "/* c */ #101 = IfcOdd ('it''s \xe9' ,\r\n$);");
  add_records (text, 102, 100);
  for (FitStepInstructions set = 0; set <= FIT_STEP_PORTABLE_INSTRUCTIONS; set++)
    {
      FitStepSweep *sweep = fit_step_sweep_new (text->len);

      fit_step_sweep_run (sweep, text->str, 0, text->len, set);
      g_assert_cmpuint (sweep->n_runs, ==, 1);
      g_assert_cmpuint (sweep->n_entries, >, 195);
      g_assert_cmpuint (sweep->entries[100].id, ==, 101);
      g_assert_cmpuint (sweep->strings->len, ==, 1);
      fit_step_sweep_free (sweep);
    }
}

/* Each form fills several stretches, and then stands now and then among plain records. */
static void
test_sweep_finds_every_form_of_record (void)
{
  static const char *const forms[][2] = {
    { "=IFCFACE((#1));", "" },
    { "=A();", "           " },
    { "  =  IfcSpaced  (1) ;", "\r\n" },
    { "= IFCGEOMETRICREPRESENTATIONSUBCONTEXT('a=b;c/d');", "\r" },
    { "=IFCLABELLED('\\X2\\00E9\\X0\\','it''s');", "\n" },
    { "/* c */=\tIFCPOINT(1/2,/* ; */3);", " /* #5=X(); */\n" },
    { "=IFCPROPERTYSET('" DECOYS DECOYS DECOYS DECOYS DECOYS "');", "\n" },
  };

  for (gsize form = 0; form < G_N_ELEMENTS (forms); form++)
    {
      g_autoptr (GString) text = g_string_new (HEAD);
      g_auto (ScanResult) plain = { 0 };

      for (guint id = 99000; id < 102000; id++)
        if (id < 100500 || id % 211 == 0)
          g_string_append_printf (text, "#%u%s%s", id, forms[form][0], forms[form][1]);
        else
          add_records (text, id, 1);
      g_string_append (text, TAIL);
      plain = scan_text (text->str, text->len, NULL);
      assert_scans_alike (&plain, text->len, 30011, 2);
      for (FitStepInstructions set = 0; set <= FIT_STEP_PORTABLE_INSTRUCTIONS; set++)
        {
          FitStepSweep *sweep = fit_step_sweep_new (text->len);

          fit_step_sweep_run (sweep, text->str, 0, text->len, set);
          g_assert_cmpuint (sweep->run_ends[0], >, 2990);
          fit_step_sweep_free (sweep);
        }
    }
}

/* Wherever the windows happen to part, a record without its semicolon does not swallow the next. */
static void
test_second_equals_sign_is_seen_in_any_window (void)
{
  for (int padding = 0; padding < 200; padding++)
    {
      g_autoptr (GString) text = g_string_new (HEAD);
      g_auto (ScanResult) plain = { 0 };

      add_records (text, 1, 30);
      g_string_append_printf (text, "%*s#50=A(%*s1)#51=B(2);\n", padding % 67, "", padding, "");
      add_records (text, 100, 30);
      g_string_append (text, TAIL);
      plain = scan_text (text->str, text->len, NULL);
      g_assert_cmpuint (plain.index->n_entries, ==, 62);
      assert_scans_alike (&plain, text->len, text->len, 1);
    }
}

static void
test_limits_are_alike (void)
{
  static const char *const endings[] = { "(1,2,3,4,5,6);", "();", "('\xe9\xe9\xe9\xe9\xe9\xe9');" };

  for (guint kind = 0; kind < G_N_ELEMENTS (endings); kind++)
    {
      g_autoptr (GString) text = g_string_new (HEAD);
      g_auto (ScanResult) plain = { 0 };

      /* Too many keywords; records too short for the sweep to hold; more samples than are kept */
      for (guint id = 0; id < 66000; id++)
        g_string_append_printf (text, "#%u=K%u%s", id, kind == 0 ? id : 0, endings[kind]);
      g_string_append (text, TAIL);
      plain = scan_text (text->str, text->len, NULL);
      g_assert_true ((plain.error != NULL) == (kind == 0));
      assert_scans_alike (&plain, text->len, 100000, 2);
    }
}

static void
test_changed_size_is_noticed (void)
{
  g_autoptr (GString) text = g_string_new (HEAD);

  add_records (text, 1, 1000);
  g_string_append (text, TAIL);
  for (int change = -5000; change <= 5000; change += 5000)
    {
      g_autofree char *path = write_temporary (text);
      g_autoptr (FitFileLoader) loader = fit_file_loader_new (path, 1000);
      g_autoptr (FitStepFile) file = NULL;

      g_assert_cmpint (truncate (path, (off_t) text->len + change), ==, 0);
      file = fit_step_file_load (loader, NULL, NULL, NULL);
      g_assert_true (fit_file_loader_has_failed (loader) == (change != 0));
      g_assert_true ((file == NULL) == (change != 0));
      g_unlink (path);
    }
}

static void
test_progress_and_cancel (void)
{
  g_autoptr (GString) text = g_string_new (HEAD);
  g_autoptr (FitProgress) progress = fit_progress_new ();
  g_autoptr (GError) error = NULL;
  FitStepScanPlan plan = { FIT_STEP_CHUNK_SIZE / 8, 3 };

  add_records (text, 1, 200000);
  g_string_append (text, TAIL);
  fit_step_index_free (
      fit_step_index_new (text->str, text->len, &plan, G_CANCELLABLE (progress), NULL));
  g_assert_cmpfloat (fit_progress_get_fraction (progress), >, 0.5);

  g_cancellable_cancel (G_CANCELLABLE (progress));
  g_assert_null (
      fit_step_index_new (text->str, text->len, &plan, G_CANCELLABLE (progress), &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

/* Each of 600 keywords has five neighbouring records. In the second file the ids go down from the
 * middle on, and sorting moves the records. */
static void
test_records_are_selected_by_keyword (void)
{
  const FitStepScanPlan plan = { .chunk_size = 8192, .n_threads = 2 };

  for (guint turn = 1500; turn <= 3000; turn += 1500)
    {
      g_autoptr (GString) text = g_string_new (HEAD);
      g_autoptr (FitStepIndex) index = NULL;

      for (guint i = 0; i < 3000; i++)
        g_string_append_printf (text, "#%u=KEYWORD%u('some text');\n",
                                i < turn ? 5000 + i : 5000 - i, i / 5);
      g_string_append (text, TAIL);
      index = fit_step_index_new (text->str, text->len, &plan, NULL, NULL);
      g_assert_cmpuint (index->keywords->len, ==, 600);
      for (guint keyword = 0; keyword < 600; keyword++)
        {
          guint8 passes[600] = { 0 };
          g_autoptr (GPtrArray) selected = NULL;

          passes[keyword] = TRUE;
          selected = fit_step_index_select (index, passes);
          g_assert_cmpuint (selected->len, ==, 5);
          for (guint i = 0; i < selected->len; i++)
            g_assert_cmpuint (((FitStepEntry *) selected->pdata[i])->keyword, ==, keyword);
        }
    }
}

static void
test_named_files (gconstpointer paths)
{
  static const gsize chunk_sizes[] = { 1009, 65537, FIT_STEP_CHUNK_SIZE };

  for (char *const *path = paths; *path != NULL; path++)
    {
      g_autofree char *text = NULL;
      g_auto (ScanResult) plain = { 0 };
      gsize length;

      g_test_message ("%s", *path);
      g_assert_true (g_file_get_contents (*path, &text, &length, NULL));
      plain = scan_text (text, length, NULL);
      for (gsize i = 0; i < G_N_ELEMENTS (chunk_sizes); i++)
        {
          assert_scans_alike (&plain, length, chunk_sizes[i], i + 1);
          if (length > chunk_sizes[i])
            assert_loads_alike (&plain, *path, chunk_sizes[i], i + 1);
        }
    }
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  if (argc > 1)
    {
      g_test_add_data_func ("/step/scan/named-files", argv + 1, test_named_files);
      return g_test_run ();
    }
  g_test_add_func ("/step/scan/split-anywhere", test_split_anywhere);
  g_test_add_func ("/step/scan/random-mixtures", test_random_mixtures);
  g_test_add_func ("/step/scan/sweep-finds-ordinary-records", test_sweep_finds_ordinary_records);
  g_test_add_func ("/step/scan/sweep-finds-every-form-of-record",
                   test_sweep_finds_every_form_of_record);
  g_test_add_func ("/step/scan/second-equals-sign-is-seen-in-any-window",
                   test_second_equals_sign_is_seen_in_any_window);
  g_test_add_func ("/step/scan/limits-are-alike", test_limits_are_alike);
  g_test_add_func ("/step/scan/changed-size-is-noticed", test_changed_size_is_noticed);
  g_test_add_func ("/step/scan/records-are-selected-by-keyword",
                   test_records_are_selected_by_keyword);
  g_test_add_func ("/step/scan/progress-and-cancel", test_progress_and_cancel);
  return g_test_run ();
}
