#include "review/fit-findings-bcf.h"
#include "review/fit-review-journal.h"
#include "support/test-files.h"
#include "support/test-model.h"

#define TOILET(schema, unit, level)                                                                \
  MODEL (schema,                                                                                   \
         "#1=IFCPROJECT('project',$,'Project',$,$,$,$,$,#2);\n#2=IFCUNITASSIGNMENT((#3));\n"       \
         "#3=IFCSIUNIT(*,.LENGTHUNIT.," unit ",.METRE.);\n"                                        \
         "#4=IFCPROPERTYSINGLEVALUE('SpilloverLevel',$,IFCPOSITIVELENGTHMEASURE(" level "),$);\n"  \
         "#5=IFCPROPERTYSET('set',$,'Pset_SanitaryTerminalTypeToiletPan',$,(#4));\n"               \
         "#6=IFCSANITARYTERMINALTYPE('wc',$,'WC',$,$,(#5),$,$,$,.TOILETPAN.);\n"                   \
         "#7=IFCSANITARYTERMINAL('left',$,'Left',$,$,$,$,$,$);\n"                                  \
         "#8=IFCRELDEFINESBYTYPE('typed',$,$,$,(#7),#6);\n")
#define MILLIMETRES TOILET ("IFC4", ".MILLI.", "410.")

static const FitReviewEntry *
comment (FitReview *review, FitDocument *document, const char *text)
{
  return fit_review_add_comment (review, document, find_terminal (document, "WC"), NULL, "A", text,
                                 NULL);
}

static char *
list_texts (FitReview *review, FitDocument *document)
{
  g_autoptr (GPtrArray) comments =
      fit_review_list_comments (review, find_terminal (document, "WC"), NULL);
  GString *all = g_string_new (NULL);

  for (guint i = 0; i < comments->len; i++)
    g_string_append_printf (all, "%s;", ((FitReviewEntry *) comments->pdata[i])->text);
  return g_string_free (all, FALSE);
}

static void
test_lapse (void)
{
  g_autoptr (FitDocument) document = open_text (MILLIMETRES);
  g_autoptr (FitDocument) in_metres = open_text (TOILET ("IFC4X3_ADD2", "$", "0.41"));
  g_autoptr (FitReview) review = fit_review_new ();
  FitTerminal *left = find_terminal (document, "Left");

  fit_review_set_verdict (review, document, left, "A", FIT_VERDICT_APPROVED);
  g_assert_cmpint (fit_review_get_state (review, in_metres, find_terminal (in_metres, "Left")), ==,
                   FIT_REVIEW_APPROVED);
  edit (document, "WC", PAN "SpilloverLevel=410.1mm");
  g_assert_cmpint (fit_review_get_state (review, document, left), ==, FIT_REVIEW_LAPSED);
  fit_document_undo (document);
  g_assert_cmpint (fit_review_get_progress (review, document).n_in_state[FIT_REVIEW_APPROVED], ==,
                   1);
  fit_review_set_verdict (review, document, left, "A", FIT_VERDICT_NONE);
  g_assert_false (fit_review_is_modified (review));
}

static void
on_saved (GObject *review, GAsyncResult *result, gpointer is_done)
{
  g_assert_true (fit_review_save_finish (FIT_REVIEW (review), result, NULL));
  *(gboolean *) is_done = TRUE;
}

static void
test_saving (void)
{
  g_autoptr (FitDocument) document = open_text (MILLIMETRES);
  g_autoptr (FitReview) mine = fit_review_new ();
  g_autoptr (FitReview) theirs = NULL;
  g_autofree char *path = scratch_path ("r.bcf");
  g_autofree char *guid = g_strdup (comment (mine, document, "draft")->guid);
  g_autofree char *notice = NULL;
  gboolean is_done = FALSE;

  g_assert_true (fit_review_edit_comment (mine, guid, "one", NULL));
  g_assert_true (fit_review_delete_comment (mine, comment (mine, document, "oops")->guid, NULL));
  g_assert_true (fit_review_save (mine, document, path, FIT_BCF_2_1, NULL, NULL));
  g_assert_false (fit_review_delete_comment (mine, guid, NULL));
  theirs = fit_review_open (path, NULL, NULL);
  comment (theirs, document, "two");
  g_assert_true (fit_review_save (theirs, document, path, FIT_BCF_3_0, NULL, NULL));

  comment (mine, document, "three");
  fit_review_save_async (mine, document, path, FIT_BCF_2_1, NULL, on_saved, &is_done);
  comment (mine, document, "four");
  while (!is_done)
    g_main_context_iteration (NULL, TRUE);
  assert_text (list_texts (mine, document), "one;two;three;four;");
  notice = fit_review_take_notice (mine);
  assert_contains (notice, "merged");

  g_free (write_scratch_file ("r.bcf", "ruined"));
  g_assert_false (fit_review_save (mine, document, path, FIT_BCF_2_1, NULL, NULL));
  assert_text (read_text (path), "ruined");
  g_assert_true (fit_review_is_modified (mine));

  g_assert_true (fit_review_remember_path ("m.ifc", path, NULL));
  assert_text (fit_review_recall_path ("m.ifc"), path);
}

static void
test_journal (void)
{
  g_autoptr (FitDocument) document = open_text (MILLIMETRES);
  g_autoptr (FitReview) crashed = fit_review_new ();
  g_autoptr (FitReview) review = fit_review_new ();
  g_autoptr (FitJournal) abandoned = fit_review_journal_new (crashed, document);
  g_autoptr (FitJournal) journal = fit_review_journal_new (review, document);
  g_autoptr (FitReview) recovered = NULL;
  g_autofree char *fixture =
      read_text (g_test_get_filename (G_TEST_DIST, "fixtures", "review-journal-v1.json", NULL));
  /* The hash is that of a model without a path. */
  g_autofree char *old =
      g_build_filename (g_get_user_state_dir (),
                        "fitout/review-journal/e3b0c44298fc1c149afbf4c8996fb924-0.json", NULL);
  guint count;

  comment (crashed, document, "高い");
  fit_review_set_verdict (crashed, document, find_terminal (document, "WC"), "A",
                          FIT_VERDICT_APPROVED);
  fit_journal_flush (abandoned);
  g_assert_null (fit_review_journal_recover (journal, NULL, NULL));
  g_clear_object (&abandoned);
  g_assert_true (g_file_set_contents (old, fixture, -1, NULL));

  recovered = fit_review_journal_recover (journal, &count, NULL);
  g_assert_cmpuint (count, ==, 3);
  fit_review_merge (review, recovered);
  fit_review_merge (review, recovered);
  assert_text (list_texts (review, document), "Trop haut;高い;");
  g_assert_cmpint (fit_review_get_state (review, document, find_terminal (document, "WC")), ==,
                   FIT_REVIEW_APPROVED);
  fit_journal_forget_recovered (journal);
  g_assert_null (fit_review_journal_recover (journal, NULL, NULL));
}

static void
test_findings (void)
{
  g_autoptr (FitDocument) document = open_text (TOILET ("IFC4", ".MILLI.", "-1."));
  g_autoptr (FitReview) all = fit_review_new ();
  g_autoptr (FitDocument) example = fit_document_new_example ();
  g_autofree char *path = scratch_path ("f.bcf");

  for (FitBcfVersion version = FIT_BCF_2_1; version <= FIT_BCF_3_0; version++)
    {
      g_autoptr (FitReview) report = NULL;
      guint count;

      g_assert_true (fit_findings_bcf_write (document, path, &(FitFindingsBcfOptions){ version },
                                             &count, NULL, NULL));
      g_assert_cmpuint (count, ==, 1);
      report = fit_review_open (path, NULL, NULL);
      fit_review_merge (all, report);
    }
  g_assert_cmpuint (fit_review_get_progress (all, document).n_other_topics, ==, 0);
  g_assert_cmpuint (fit_review_get_progress (all, example).n_other_topics, ==, 1);
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_func ("/review/approval-follows-inherited-values", test_lapse);
  g_test_add_func ("/review/saving-merges-outside-changes", test_saving);
  g_test_add_func ("/review/unsaved-entries-outlive-a-crash", test_journal);
  g_test_add_func ("/review/findings-keep-their-topic", test_findings);
  return g_test_run ();
}
