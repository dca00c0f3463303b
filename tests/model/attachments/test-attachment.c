/* Nothing is opened here: these tests ask only what would be. */

#include <glib/gstdio.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#include "base/fit-portal.h"
#include "model/attachments/fit-attachment.h"
#include "support/test-files.h"
#include "support/test-program.h"

#define PDF "%PDF-1.7\n%\xe2\xe3\xcf\xd3\n"
#define MODEL_NAME "project/model.ifc"

static char *
put_bytes (const char *name, const char *contents, gssize length, int mode)
{
  char *path = g_path_is_absolute (name) ? g_strdup (name) : scratch_path (name);
  g_autofree char *folder = g_path_get_dirname (path);

  g_assert_cmpint (g_mkdir_with_parents (folder, 0700), ==, 0);
  g_assert_true (g_file_set_contents (path, contents, length, NULL));
  g_assert_cmpint (g_chmod (path, mode), ==, 0);
  return path;
}

static char *
put (const char *name, const char *text)
{
  return put_bytes (name, text, -1, 0644);
}

/* The URI, or else the refusal. */
static char *
judge (const char *location)
{
  g_autofree char *model = put (MODEL_NAME, "");
  g_autoptr (GError) error = NULL;
  char *uri = fit_attachment_find_uri (model, location, &error);

  g_assert_true ((uri == NULL) == (error != NULL));
  return uri != NULL ? uri : g_strconcat ("refused: ", error->message, NULL);
}

static void
assert_leads_to (const char *location, const char *path)
{
  g_autofree char *uri = g_filename_to_uri (path, NULL, NULL);

  assert_text (judge (location), uri);
}

static void
assert_refused (const char *location, const char *cause)
{
  g_autofree char *verdict = judge (location);

  assert_contains (verdict, "refused: ");
  assert_contains (verdict, cause);
}

static void
test_chosen_files_are_relative (void)
{
  static const char *const cases[][2] = {
    { "project/sheet.pdf", "sheet.pdf" },
    { "project/docs/取扱 説明書; #1 50%.pdf", "docs/取扱 説明書; #1 50%.pdf" },
    { "project-2/sheet.pdf", "../project-2/sheet.pdf" },
    { "above.pdf", "../above.pdf" },
    { "project/rev:2.pdf", "./rev:2.pdf" },
  };
  g_autofree char *model = put (MODEL_NAME, "");
  gboolean is_guessed;

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *path = put (cases[i][0], PDF);
      g_autofree char *uri = g_filename_to_uri (path, NULL, NULL);

      assert_text (fit_attachment_locate (model, path, &is_guessed, NULL), cases[i][1]);
      assert_text (fit_attachment_locate (model, uri, &is_guessed, NULL), cases[i][1]);
      assert_text (fit_attachment_locate (NULL, path, &is_guessed, NULL), path);
      assert_text (fit_attachment_locate ("/usr/model.ifc", path, &is_guessed, NULL), path);
      g_assert_false (is_guessed);
      assert_leads_to (cases[i][1], path);
    }
}

static void
test_only_files_and_addresses_are_attached (void)
{
  g_autofree char *model = put (MODEL_NAME, "");
  g_autofree char *folder = scratch_path ("project");
  g_autofree char *missing = scratch_path ("missing.pdf");
  const char *const refused[] = { folder, missing, "ftp://example.org/a.pdf" };
  gboolean is_guessed;

  assert_text (fit_attachment_locate (model, "HTTPS://example.org/a?b", &is_guessed, NULL),
               "HTTPS://example.org/a?b");
  for (gsize i = 0; i < G_N_ELEMENTS (refused); i++)
    {
      g_autoptr (GError) error = NULL;

      assert_text (fit_attachment_locate (model, refused[i], &is_guessed, &error), NULL);
      g_assert_nonnull (error);
    }
}

static void
test_paths_as_others_write_them (void)
{
  g_autofree char *path = put ("project/docs/data sheet.pdf", PDF);
  g_autofree char *uri = g_filename_to_uri (path, NULL, NULL);
  g_autoptr (GError) error = NULL;

  assert_leads_to ("docs\\data sheet.pdf", path);
  assert_leads_to (".\\docs\\data sheet.pdf", path);
  assert_leads_to ("docs/data%20sheet.pdf", path);
  assert_leads_to (path, path);
  assert_leads_to (uri, path);
  assert_refused ("docs/other.pdf", "/project/docs/other.pdf\nThe file");
  assert_refused ("docs", "not a file");
  assert_refused ("C:\\docs\\a.pdf", "Windows");
  assert_refused ("file:///C:/docs/a.pdf", "Windows");
  assert_refused ("\\\\server\\docs\\a.pdf", "Windows");
  assert_text (fit_attachment_find_uri (NULL, "docs/data sheet.pdf", &error), NULL);
  assert_contains (error->message, "Save the model");
}

static void
test_only_web_addresses (void)
{
  static const char *const others[] = {
    "ftp://example.org/a", "smb://example.org/a.pdf", "mailto:a@example.org",
    "javascript:void(0)",  "data:text/plain,a",       "file://example.org/a.pdf",
  };

  assert_text (judge ("https://example.org/a%20b.pdf?c=d&e#f"),
               "https://example.org/a%20b.pdf?c=d&e#f");
  assert_text (judge ("HTTP://example.org/Spül kasten"), "http://example.org/Sp%C3%BCl%20kasten");
  assert_refused ("https://", "not complete");
  assert_refused ("http:manual.pdf", "not complete");
  for (gsize i = 0; i < G_N_ELEMENTS (others); i++)
    assert_refused (others[i], "only web addresses");
}

static void
assert_is_program (const char *path)
{
  g_autofree char *link = scratch_path ("manual.pdf");

  assert_refused (path, "is a program");
  g_assert_cmpint (symlink (path, link), ==, 0);
  assert_refused (link, "is a program");
  g_assert_cmpint (g_unlink (link), ==, 0);
}

static void
test_programs_are_refused (void)
{
  static const char *const names[] = {
    "a.desktop", "a.pdf.EXE", "a.bat", "a.lnk", "a.url", "a.msi",      "a.ps1",
    "a.sh",      "a.py",      "a.jar", "a.vbs", "a.deb", "a.AppImage",
  };
  static const struct
  {
    const char *bytes;
    gssize length;
    int mode;
  } contents[] = {
    { "#!/opt/unheard-of\n", -1, 0644 }, { "\177ELF\2\1\1", -1, 0644 },
    { "MZ\220\0\3\0", 6, 0644 },         { "L\0\0\0\1\24\2\0\0\0", 10, 0644 },
    { "echo hello\n", -1, 0755 },        { "# A launcher\n\n[Desktop Entry]\n", -1, 0644 },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    {
      g_autofree char *path = put (names[i], "Words\n");

      assert_is_program (path);
    }
  for (gsize i = 0; i < G_N_ELEMENTS (contents); i++)
    {
      g_autofree char *path =
          put_bytes ("sheet.pdf", contents[i].bytes, contents[i].length, contents[i].mode);

      assert_is_program (path);
    }
}

static void
test_documents_open (void)
{
  g_autofree char *note = put ("project/note.txt", "Words\n");
  g_autofree char *empty = put ("project/empty.docx", "");
  g_autofree char *on_share = put_bytes ("project/share.pdf", PDF, -1, 0777);
  g_autofree char *link = scratch_path ("project/latest.pdf");
  g_autofree char *pipe = scratch_path ("project/pipe.pdf");

  g_assert_cmpint (symlink (on_share, link), ==, 0);
  g_assert_cmpint (mkfifo (pipe, 0600), ==, 0);
  assert_leads_to ("note.txt", note);
  assert_leads_to ("empty.docx", empty);
  assert_leads_to ("share.pdf", on_share);
  assert_leads_to ("latest.pdf", on_share);
  assert_refused ("pipe.pdf", "not a file");
}

static gboolean
set_host_path (const char *path, const char *host_path)
{
  return setxattr (path, FIT_PORTAL_HOST_PATH_ATTRIBUTE, host_path, strlen (host_path), 0) == 0;
}

/* On a folder that is laid out like the portal's. */
static void
test_lent_files (void)
{
  g_autofree char *runtime = scratch_path ("run");
  g_autofree char *model = put ("run/doc/1/model.ifc", "");
  g_autofree char *sheet = put ("run/doc/2/sheet.pdf", PDF);
  g_autofree char *uri = g_filename_to_uri (sheet, NULL, NULL);
  gboolean is_guessed;

  g_setenv ("XDG_RUNTIME_DIR", runtime, TRUE);
  assert_text (fit_attachment_locate (model, sheet, &is_guessed, NULL), "sheet.pdf");
  g_assert_true (is_guessed);
  assert_text (fit_attachment_find_uri (model, "sheet.pdf", NULL), uri);
  if (!set_host_path (model, "/outside/hall/model.ifc") ||
      !set_host_path (sheet, "/outside/docs/sheet.pdf"))
    {
      g_test_skip ("The file system has no extended attributes");
      return;
    }
  assert_text (fit_attachment_locate (model, sheet, &is_guessed, NULL), "../docs/sheet.pdf");
  g_assert_false (is_guessed);
  assert_text (fit_attachment_find_uri (model, "../docs/sheet.pdf", NULL), uri);
  assert_text (fit_attachment_find_uri (model, "sheet.pdf", NULL), NULL);
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_func ("/model/attachment/chosen-files-are-relative", test_chosen_files_are_relative);
  g_test_add_func ("/model/attachment/only-files-and-addresses-are-attached",
                   test_only_files_and_addresses_are_attached);
  g_test_add_func ("/model/attachment/paths-as-others-write-them", test_paths_as_others_write_them);
  g_test_add_func ("/model/attachment/only-web-addresses-open", test_only_web_addresses);
  g_test_add_func ("/model/attachment/programs-are-refused", test_programs_are_refused);
  g_test_add_func ("/model/attachment/documents-open", test_documents_open);
  g_test_add_func ("/model/attachment/lent-files-go-by-their-real-paths", test_lent_files);
  return g_test_run ();
}
