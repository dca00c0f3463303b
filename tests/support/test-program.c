#include "support/test-program.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>

#define DEFAULT_SEED 10303
#define OPEN_FOLDERS 8

static char *home;

/* For LeakSanitizer: fontconfig keeps its settings until the process ends. */
const char *__lsan_default_suppressions (void); /* NOLINT */

const char *
__lsan_default_suppressions (void) /* NOLINT */
{
  return "leak:libfontconfig.so";
}

static int
remove_entry (const char *path, const struct stat *status, int type, struct FTW *place)
{
  return remove (path);
}

static void
remove_home (void)
{
  nftw (home, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
}

void
init_tests (int *argc, char ***argv)
{
  /* G_TEST_OPTION_ISOLATE_DIRS would do this, but it leaks. */
  home = g_dir_make_tmp ("fitout-test-XXXXXX", NULL);
  g_assert_nonnull (home);
  g_assert_no_errno (atexit (remove_home));
  g_setenv ("XDG_DATA_HOME", home, TRUE);
  g_setenv ("XDG_STATE_HOME", home, TRUE);

  g_test_init (argc, argv, NULL);
  g_test_set_nonfatal_assertions ();
}

GRand *
seeded_random (void)
{
  const char *seed = g_getenv ("FITOUT_TEST_SEED");

  return g_rand_new_with_seed (seed != NULL ? g_ascii_strtoull (seed, NULL, 10) : DEFAULT_SEED);
}

char *
random_text (GRand *random)
{
  static const char *const pieces[] = {
    "'",  "\\", "\\S\\", "\\X2\\", "\\X0\\", "\\X\\E4", ";",  ":",  "/*", "*/", "#1=",
    "\"", "a",  " ",     "\n",     "\t",     "ä",       "Ã¤", "表", "𠮷", "%s", "ENDSEC;",
  };
  static const gint32 ceilings[] = { 0x80, 0x100, 0xd800, 0x110000 };
  GString *text = g_string_new (NULL);

  for (int n = g_rand_int_range (random, 0, 10); n > 0; n--)
    {
      gunichar c = g_rand_int_range (random, 1, PICK (random, ceilings));

      if (g_rand_boolean (random) && g_unichar_validate (c))
        g_string_append_unichar (text, c);
      else
        g_string_append (text, PICK (random, pieces));
    }
  return g_string_free (text, FALSE);
}

void
check_text_at (const char *file, int line, gboolean holds, const char *text, const char *claim,
               const char *part)
{
  g_autofree char *message = NULL;

  if (holds)
    return;
  message = g_strdup_printf ("“%s” %s “%s”", text, claim, part);
  g_assertion_message (G_LOG_DOMAIN, file, line, "", message);
}
