#include "model/changes/fit-carry.h"
#include "model/changes/fit-diff.h"
#include "model/changes/fit-document-file.h"
#include "model/edit/fit-type-edit.h"
#include "support/test-files.h"
#include "support/test-model.h"

/* Each test has a project and terminals of its own, as they share the ledger. */
#define EXPORT(id, stamp)                                                                          \
  MODEL ("IFC4", "/* " stamp " */\n"                                                               \
                 "#1=IFCPROJECT('" id "',$,'Project',$,$,$,$,$,$);\n"                              \
                 "#2=IFCSANITARYTERMINALTYPE('" id "2',$,'WC',$,$,$,$,$,$,.TOILETPAN.);\n"         \
                 "#3=IFCSANITARYTERMINALTYPE('" id "3',$,'Tank',$,$,$,$,$,$,.CISTERN.);\n"         \
                 "#4=IFCSANITARYTERMINALTYPE('" id "4',$,'Bath',$,$,$,$,$,$,.BATH.);\n")

static FitDocument *
open_export (const char *name, const char *text)
{
  g_autofree char *path = write_scratch_file (name, text);

  return fit_document_open (path, NULL, NULL, NULL);
}

static void
save (FitDocument *document)
{
  g_assert_true (fit_document_save (document, fit_document_get_path (document), NULL, NULL));
  assert_text (fit_document_take_ledger_warning (document), NULL);
}

static guint
count_saved (FitDocument *document)
{
  g_autoptr (FitDocument) again =
      fit_document_open (fit_document_get_path (document), NULL, NULL, NULL);
  g_autoptr (FitChangeSet) changes = fit_document_dup_all_changes (again);

  g_assert_false (fit_document_lacks_earlier_changes (again));
  return fit_change_set_get_size (changes);
}

static void
test_undo_across_a_save_leaves_the_ledger (void)
{
  g_autoptr (FitDocument) document = open_export ("undo.ifc", EXPORT ("undo", ""));

  edit (document, "WC", "Description=first");
  edit (document, "Tank", "Description=second");
  save (document);
  for (guint left = 2; left > 0; left--)
    {
      g_assert_cmpuint (count_saved (document), ==, left);
      fit_document_undo (document);
      save (document);
    }
  g_assert_cmpuint (count_saved (document), ==, 0);
}

static void
test_overwritten_save_stays_on_offer (void)
{
  g_autoptr (FitDocument) first = open_export ("both.ifc", EXPORT ("both", ""));
  g_autoptr (FitDocument) second = open_export ("copy.ifc", EXPORT ("both", ""));
  g_autoptr (GPtrArray) sources = NULL;

  edit (first, "WC", "Description=first");
  edit (second, "Tank", "Description=second");
  save (first);
  g_assert_true (fit_document_save (second, fit_document_get_path (first), NULL, NULL));
  assert_text (fit_document_take_ledger_warning (second), NULL);
  sources = fit_carry_list_sources (second, NULL, NULL);
  g_assert_cmpuint (count_saved (second), ==, 1);
  g_assert_cmpuint (sources->len, ==, 1);
  g_assert_nonnull (
      fit_change_set_list_for (((FitCarrySource *) sources->pdata[0])->entry->changes, "both2"));
}

static void
test_latest_month_is_the_best_source (void)
{
  g_autoptr (FitDocument) may = open_export ("may.ifc", EXPORT ("months", "May"));
  g_autoptr (FitDocument) june = open_export ("june.ifc", EXPORT ("months", "June"));
  g_autoptr (FitDocument) july = open_export ("july.ifc", EXPORT ("months", "July"));
  g_autoptr (FitDocument) other = open_export ("other.ifc", EXPORT ("other", ""));
  g_autoptr (FitChangeSet) changes = NULL;
  g_autoptr (FitChangeSet) none = fit_change_set_new ();
  g_autoptr (GPtrArray) sources = NULL;

  edit (may, "WC", "Description=May");
  edit (may, "Tank", "Description=May");
  edit (may, "Bath", "Description=May");
  save (may);
  g_assert_true (fit_document_lacks_earlier_changes (june));
  g_assert_false (fit_document_lacks_earlier_changes (other));

  changes = fit_document_dup_all_changes (may);
  g_ptr_array_unref (fit_carry_apply (june, changes, none, FIT_UNITS_METRIC, NULL));
  edit (june, "Bath", "Description=");
  /* The file system's clock may be too coarse to order two entries. */
  g_usleep (20000);
  save (june);

  sources = fit_carry_list_sources (july, NULL, NULL);
  g_assert_cmpuint (sources->len, ==, 2);
  assert_contains (((FitCarrySource *) sources->pdata[0])->entry->source, "june.ifc");
  g_assert_cmpuint (((FitCarrySource *) sources->pdata[1])->n_here, ==, 3);
}

static void
test_backup_keeps_a_type_that_was_taken_back (void)
{
  g_autoptr (FitDocument) document = open_export ("original.ifc", EXPORT ("backup", ""));
  g_autoptr (FitDocument) next = NULL;
  g_autoptr (FitDocument) backup = NULL;
  g_autoptr (FitChangeSet) changes = NULL;
  g_autoptr (GPtrArray) conflicts = NULL;
  g_autoptr (FitDiff) diff = NULL;
  g_autofree char *text = NULL;
  const FitFamily *family = fit_document_lookup (document, "backup2")->family;

  g_assert_nonnull (fit_type_edit_create_detailed (document, family, "New", NULL, NULL, NULL));
  edit (document, "New", "Description=first");
  save (document);
  text = read_text (fit_document_get_path (document));
  edit (document, "New", "Description=second");
  save (document);
  for (guint i = 0; i < 3; i++)
    fit_document_undo (document);
  save (document);
  g_assert_cmpuint (count_saved (document), ==, 0);

  backup = open_export ("backup.ifc", text);
  changes = fit_document_dup_all_changes (backup);
  next = open_export ("next.ifc", EXPORT ("backup", "Next"));
  conflicts = fit_replay (next, changes, FIT_UNITS_METRIC, FALSE);
  diff = fit_diff_new (backup, next, NULL, NULL);
  g_assert_cmpuint (conflicts->len, ==, 0);
  g_assert_true (fit_diff_is_empty (diff));
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_func ("/model/carry/undo-across-a-save-leaves-the-ledger",
                   test_undo_across_a_save_leaves_the_ledger);
  g_test_add_func ("/model/carry/overwritten-save-stays-on-offer",
                   test_overwritten_save_stays_on_offer);
  g_test_add_func ("/model/carry/latest-month-is-the-best-source",
                   test_latest_month_is_the_best_source);
  g_test_add_func ("/model/carry/backup-keeps-a-type-that-was-taken-back",
                   test_backup_keeps_a_type_that_was_taken_back);
  return g_test_run ();
}
