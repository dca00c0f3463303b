#include <archive.h>
#include <archive_entry.h>

#include "base/fit-zip.h"
#include "model/changes/fit-document-file.h"
#include "support/test-files.h"
#include "support/test-model.h"

#define DESCRIBED(text)                                                                            \
  MODEL ("IFC4", "#1=IFCAIRTERMINALTYPE('t',$,'T','" text "',$,$,$,$,$,.GRILLE.);\n")

static void
save (FitDocument *document, const char *path)
{
  g_autoptr (GError) error = NULL;

  fit_document_save (document, path, NULL, &error);
  g_assert_no_error (error);
}

static void
test_undo_works_across_a_save (void)
{
  g_autofree char *path = write_scratch_file ("a.ifc", DESCRIBED ("old"));
  g_autoptr (FitDocument) document = fit_document_open (path, NULL, NULL, NULL);

  edit (document, "T", "Description=new");
  save (document, path);
  assert_text (read_text (path), DESCRIBED ("new"));
  g_assert_false (fit_document_is_modified (document));
  fit_document_undo (document);
  g_assert_true (fit_document_is_modified (document));
  save (document, path);
  assert_text (read_text (path), DESCRIBED ("old"));
  assert_text (list_scratch_files (), "a.ifc");
}

static void
keep_result (GObject *source, GAsyncResult *result, gpointer place)
{
  *(GAsyncResult **) place = g_object_ref (result);
}

static void
test_edit_during_a_save_stays_unsaved (void)
{
  g_autofree char *path = write_scratch_file ("a.ifc", DESCRIBED ("old"));
  g_autoptr (FitDocument) document = fit_document_open (path, NULL, NULL, NULL);
  g_autoptr (GAsyncResult) result = NULL;
  const FitChange *change;

  edit (document, "T", "Description=first");
  fit_document_save_async (document, path, NULL, keep_result, &result);
  edit (document, "T", "Description=second");
  while (result == NULL)
    g_main_context_iteration (NULL, TRUE);
  g_assert_true (fit_document_save_finish (document, result, NULL));
  assert_text (read_text (path), DESCRIBED ("first"));
  change = fit_change_set_find (fit_document_get_unsaved_changes (document), "t", "Description");
  g_assert_cmpstr (fit_value_get_text (change->old_value), ==, "first");
  g_assert_cmpstr (fit_value_get_text (change->new_value), ==, "second");
  g_assert_true (fit_document_is_modified (document));
}

static void
test_change_on_disk_is_not_overwritten_unasked (void)
{
  g_autofree char *path = write_scratch_file ("a.ifc", DESCRIBED ("old"));
  g_autoptr (FitDocument) document = fit_document_open (path, NULL, NULL, NULL);
  g_autoptr (GError) error = NULL;

  edit (document, "T", "Description=ours");
  g_assert_false (fit_document_has_changed_on_disk (document));
  g_free (write_scratch_file ("a.ifc", DESCRIBED ("new")));
  g_assert_true (fit_document_has_changed_on_disk (document));
  g_assert_false (fit_document_save (document, path, NULL, &error));
  g_assert_error (error, FIT_ERROR, FIT_ERROR_CHANGED_ON_DISK);
  assert_text (read_text (path), DESCRIBED ("new"));
}

static void
test_failed_save_keeps_the_edits (void)
{
  g_autoptr (FitDocument) document = open_text (DESCRIBED ("old"));
  g_autofree char *nowhere = scratch_path ("gone/a.ifc");
  g_autoptr (GError) error = NULL;

  edit (document, "T", "Description=new");
  g_assert_false (fit_document_save (document, nowhere, NULL, &error));
  g_assert_error (error, FIT_ERROR, FIT_ERROR_WRITE);
  g_assert_true (fit_document_is_modified (document));
  g_assert_null (fit_document_get_path (document));
  assert_text (saved_text (document), DESCRIBED ("new"));
}

static void
add_member (struct archive *zip, const char *name, const char *text)
{
  struct archive_entry *entry = archive_entry_new ();

  archive_entry_set_pathname (entry, name);
  archive_entry_set_mode (entry, AE_IFREG | 0644);
  archive_entry_set_size (entry, (la_int64_t) strlen (text));
  g_assert_cmpint (archive_write_header (zip, entry), ==, ARCHIVE_OK);
  archive_write_data (zip, text, strlen (text));
  archive_entry_free (entry);
}

static char *
describe_zip (const char *path)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autoptr (GBytes) bytes = g_file_load_bytes (file, NULL, NULL, NULL);
  g_autoptr (GPtrArray) members = fit_zip_list (bytes, NULL);
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < members->len; i++)
    {
      const FitZipMember *member = members->pdata[i];

      g_string_append_printf (text, "[%s]%.*s", member->name, (int) g_bytes_get_size (member->head),
                              (const char *) g_bytes_get_data (member->head, NULL));
    }
  return g_string_free (text, FALSE);
}

static void
test_zip_keeps_its_other_members (void)
{
  g_autofree char *path = scratch_path ("misnamed.ifc");
  g_autofree char *plain = scratch_path ("plain.ifc");
  g_autoptr (FitDocument) document = NULL;
  struct archive *zip = archive_write_new ();

  archive_write_set_format_zip (zip);
  archive_write_open_filename (zip, path);
  add_member (zip, "__MACOSX/._m.ifc", "fork");
  add_member (zip, "m.ifc", DESCRIBED ("old"));
  add_member (zip, "notes.txt", "notes");
  archive_write_free (zip);

  document = fit_document_open (path, NULL, NULL, NULL);
  edit (document, "T", "Description=newer");
  save (document, path);
  assert_text (describe_zip (path),
               "[__MACOSX/._m.ifc]fork[m.ifc]" DESCRIBED ("newer") "[notes.txt]notes");
  save (document, plain);
  assert_text (read_text (plain), DESCRIBED ("newer"));
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_func ("/model/save/undo-works-across-a-save", test_undo_works_across_a_save);
  g_test_add_func ("/model/save/edit-during-a-save-stays-unsaved",
                   test_edit_during_a_save_stays_unsaved);
  g_test_add_func ("/model/save/change-on-disk-is-not-overwritten-unasked",
                   test_change_on_disk_is_not_overwritten_unasked);
  g_test_add_func ("/model/save/failed-save-keeps-the-edits", test_failed_save_keeps_the_edits);
  g_test_add_func ("/model/save/zip-keeps-its-other-members", test_zip_keeps_its_other_members);
  return g_test_run ();
}
