#include <glib/gstdio.h>
#include <signal.h>
#include <sys/resource.h>
#include <unistd.h>

#include "base/fit-atomic-file.h"
#include "base/fit-limits.h"
#include "base/fit-zip.h"
#include "support/test-files.h"
#include "support/test-program.h"

static void
test_write_keeps_permissions (void)
{
  g_autofree char *path = write_scratch_file ("a", "old");
  GStatBuf status;

  g_assert_no_errno (g_chmod (path, 0646));
  g_assert_true (fit_atomic_file_write (path, "new", 3, NULL));
  g_assert_no_errno (g_stat (path, &status));
  g_assert_cmpuint (status.st_mode & 0777, ==, 0646);
  assert_text (read_text (path), "new");
  assert_text (list_scratch_files (), "a");
}

static void
test_write_goes_through_links (void)
{
  g_autofree char *target = scratch_path ("target");
  g_autofree char *link = scratch_path ("link");

  g_assert_no_errno (symlink ("target", link));
  g_assert_true (fit_atomic_file_write (link, "one", 3, NULL));
  g_assert_true (fit_atomic_file_write (link, "two", 3, NULL));
  g_assert_true (g_file_test (link, G_FILE_TEST_IS_SYMLINK));
  assert_text (read_text (target), "two");
}

static void
test_abandoned_write_leaves_nothing (void)
{
  g_autofree char *path = write_scratch_file ("a", "old");
  FitAtomicFile *file = fit_atomic_file_new (path, NULL);
  FitSink sink = fit_atomic_file_get_sink (file);

  g_assert_true (fit_sink_write (&sink, "new", 3, NULL));
  assert_text (read_text (path), "old");
  fit_atomic_file_free (file);
  assert_text (read_text (path), "old");
  assert_text (list_scratch_files (), "a");
}

static void
test_full_disk_leaves_the_original (void)
{
  g_autofree char *path = write_scratch_file ("a", "old");
  g_autoptr (GError) error = NULL;
  struct rlimit limit;

  g_assert_true (signal (SIGXFSZ, SIG_IGN) != SIG_ERR);
  g_assert_no_errno (getrlimit (RLIMIT_FSIZE, &limit));
  setrlimit (RLIMIT_FSIZE, &(struct rlimit){ 4, limit.rlim_max });
  fit_atomic_file_write (path, "far too long", 12, &error);
  g_assert_no_errno (setrlimit (RLIMIT_FSIZE, &limit));
  g_assert_error (error, FIT_ERROR, FIT_ERROR_WRITE);
  assert_text (read_text (path), "old");
  assert_text (list_scratch_files (), "a");
}

static void
test_change_during_a_write_wins (void)
{
  g_autofree char *path = write_scratch_file ("a", "old");
  FitFileStamp stamp = fit_file_stamp_take (path);
  FitAtomicFile *file = fit_atomic_file_new (path, NULL);
  g_autoptr (GError) error = NULL;

  g_free (write_scratch_file ("a", "theirs"));
  g_assert_false (fit_atomic_file_commit (file, &stamp, NULL, &error));
  fit_atomic_file_free (file);
  g_assert_error (error, FIT_ERROR, FIT_ERROR_CHANGED_ON_DISK);
  assert_text (read_text (path), "theirs");
  assert_text (list_scratch_files (), "a");
}

static gboolean
produce (gpointer text, const FitSink *sink, GError **error)
{
  return fit_sink_write (sink, text, strlen (text), error);
}

static GBytes *
zip_text (const char *name, const char *text)
{
  GString *out = g_string_new (NULL);
  FitSink sink = string_sink (out);

  g_assert_true (fit_zip_write (name, strlen (text), produce, (gpointer) text, &sink, NULL));
  return g_string_free_to_bytes (out);
}

static void
test_zip_member_is_rewritten_under_its_name (void)
{
  g_autoptr (GBytes) first = zip_text ("建物.ifc", "old");
  GString *out = g_string_new (NULL);
  FitSink sink = string_sink (out);
  g_autoptr (GBytes) second = NULL;
  g_autoptr (GBytes) content = NULL;
  g_autoptr (GPtrArray) members = NULL;

  g_assert_true (fit_zip_rewrite (first, 0, 5, produce, (gpointer) "newer", &sink, NULL));
  second = g_string_free_to_bytes (out);
  g_assert_true (fit_zip_recognise (second));
  members = fit_zip_list (second, NULL);
  g_assert_cmpuint (members->len, ==, 1);
  g_assert_cmpstr (((FitZipMember *) members->pdata[0])->name, ==, "建物.ifc");
  content = fit_zip_extract (second, members->pdata[0], NULL, NULL);
  g_assert_cmpmem (g_bytes_get_data (content, NULL), g_bytes_get_size (content), "newer", 5);
}

static void
test_zip_cut_short_is_refused (void)
{
  g_autoptr (GBytes) whole = zip_text ("a.ifc", "some text to pack");
  g_autoptr (GBytes) cut = g_bytes_new_from_bytes (whole, 0, 40);
  g_autoptr (GError) error = NULL;

  g_assert_null (fit_zip_list (cut, &error));
  g_assert_error (error, FIT_ERROR, FIT_ERROR_FORMAT);
}

static void
test_zip_bomb_is_refused (void)
{
  g_autofree char *spaces = g_strnfill (FIT_ZIP_RATIO_EXEMPT_BYTES + FIT_MEBIBYTE, ' ');
  g_autoptr (GBytes) bomb = zip_text ("a.ifc", spaces);
  g_autoptr (GError) error = NULL;

  g_assert_null (fit_zip_list (bomb, &error));
  g_assert_error (error, FIT_ERROR, FIT_ERROR_LIMIT);
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_func ("/base/files/write-keeps-permissions", test_write_keeps_permissions);
  g_test_add_func ("/base/files/write-goes-through-links", test_write_goes_through_links);
  g_test_add_func ("/base/files/abandoned-write-leaves-nothing",
                   test_abandoned_write_leaves_nothing);
  g_test_add_func ("/base/files/full-disk-leaves-the-original", test_full_disk_leaves_the_original);
  g_test_add_func ("/base/files/change-during-a-write-wins", test_change_during_a_write_wins);
  g_test_add_func ("/base/files/zip-member-is-rewritten-under-its-name",
                   test_zip_member_is_rewritten_under_its_name);
  g_test_add_func ("/base/files/zip-cut-short-is-refused", test_zip_cut_short_is_refused);
  g_test_add_func ("/base/files/zip-bomb-is-refused", test_zip_bomb_is_refused);
  return g_test_run ();
}
