/* edit-at-random MODEL SEED COUNT OUT: for the tests in Python, as fitout-cli lacks some edits. */

#include "model/changes/fit-document-file.h"
#include "support/test-edits.h"

int
main (int argc, char **argv)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GString) log = g_string_new (NULL);
  g_autoptr (FitDocument) document = NULL;
  g_autoptr (GRand) random = NULL;

  g_assert_cmpint (argc, ==, 5);
  document = fit_document_open (argv[1], NULL, NULL, &error);
  g_assert_no_error (error);
  random = g_rand_new_with_seed (g_ascii_strtoull (argv[2], NULL, 10));
  for (guint64 n = g_ascii_strtoull (argv[3], NULL, 10); n > 0; n--)
    edit_at_random (random, document, log);
  fit_document_save (document, argv[4], NULL, &error);
  g_assert_no_error (error);
  g_print ("%s", log->str);
  return 0;
}
