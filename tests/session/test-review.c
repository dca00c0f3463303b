#include "support/test-session.h"

static FitReviewProgress
get_progress (Front *front)
{
  return fit_review_get_progress (fit_session_get_review (front->session), get_document (front));
}

static void
comment (Front *front, const char *text)
{
  fit_comment_draft_set_text (fit_session_get_draft (front->session), text);
  g_assert_true (fit_session_post_comment (front->session));
}

static void
test_a_draft_goes_to_the_terminals_that_it_was_typed_for (void)
{
  g_autoptr (Front) front = open_vents (3);
  g_autoptr (GPtrArray) comments = NULL;

  fit_session_go_to_several (front->session, "v0 v1");
  fit_comment_draft_set_text (fit_session_get_draft (front->session), " Too loud ");
  assert_text (fit_session_describe_unsaved (front->session, FALSE),
               "The review of “model.ifc” is not saved");
  fit_session_go_to (front->session, "v2");
  g_assert_cmpstr (front->told, ==, "Comment added to 2 terminals");
  g_assert_true (fit_comment_draft_is_blank (fit_session_get_draft (front->session)));
  comments = fit_review_list_comments (fit_session_get_review (front->session),
                                       find_terminal (get_document (front), "V1"), NULL);
  g_assert_cmpuint (comments->len, ==, 1);
  g_assert_cmpstr (((FitReviewEntry *) comments->pdata[0])->text, ==, "Too loud");
  g_assert_cmpuint (get_progress (front).n_comments, ==, 2);
}

static void
count (gpointer counter)
{
  (*(guint *) counter)++;
}

static void
test_many_are_approved_in_a_task_and_announced_once (void)
{
  g_autoptr (Front) front = open_vents (MANY);
  guint n_announced = 0, n_weighed = 0;
  FitJob *weighing = NULL;

  g_signal_connect_swapped (front->session, "review-changed", G_CALLBACK (count), &n_announced);
  select_vents (front);
  fit_session_give_verdict (front->session, FIT_VERDICT_APPROVED);
  g_assert_nonnull (fit_session_get_task_job (front->session));
  WAIT_UNTIL (n_announced > 0);
  edit (get_document (front), "V3", MAKER_NAME "=Acme");
  fit_session_weigh_verdicts (front->session, fit_session_get_selection (front->session), &weighing,
                              count, &n_weighed);
  WAIT_UNTIL (weighing == NULL);
  g_assert_cmpuint (n_weighed, ==, 1);
  g_assert_cmpuint (n_announced, ==, 1);
  g_assert_cmpuint (get_progress (front).n_in_state[FIT_REVIEW_APPROVED], ==, MANY - 1);
  g_assert_cmpuint (get_progress (front).n_in_state[FIT_REVIEW_LAPSED], ==, 1);
}

static void
test_the_route_passes_over_what_is_judged_or_unchanged (void)
{
  g_autoptr (Front) front = open_vents (3);

  fit_session_go_to (front->session, "v0");
  fit_session_give_verdict (front->session, FIT_VERDICT_APPROVED);
  fit_session_move (front->session, FIT_MOVE_PREVIOUS);
  assert_text (list_selected (front), "Vent");
  fit_session_move (front->session, FIT_MOVE_NEXT_OPEN);
  assert_text (list_selected (front), "V1");
  g_assert_cmpuint (fit_session_get_route (front->session).position, ==, 4);

  edit (get_document (front), "V0", MAKER_NAME "=Acme");
  fit_session_toggle_only_changed (front->session, NULL);
  assert_text (list_selected (front), "V0");
  g_assert_cmpuint (fit_session_get_route (front->session).length, ==, 1);
  fit_session_move (front->session, FIT_MOVE_NEXT);
  g_assert_cmpstr (front->told, ==, "There are no more terminals to go through");
}

static void
test_changes_are_shown_against_a_chosen_version (void)
{
  g_autoptr (Front) front = open_vents (3);
  g_autofree char *text = make_vents (1);
  g_autofree char *path = write_scratch_file ("earlier.ifc", text);

  fit_session_compare_with (front->session, path);
  settle (front);
  g_assert_cmpstr (fit_session_get_baseline_name (front->session), ==, "earlier.ifc");
  g_assert_cmpstr (fit_session_get_view (front->session), ==, "review");
  g_assert_cmpuint (fit_session_get_route (front->session).n_changed, ==, 2);
  fit_session_compare_with (front->session, NULL);
  g_assert_cmpuint (fit_session_get_route (front->session).n_changed, ==, 0);
}

static void
test_opening_a_review_asks_about_the_unsaved_one (void)
{
  g_autoptr (Front) front = open_vents (2);
  g_autofree char *path = scratch_path ("theirs.bcf");
  g_autoptr (FitReview) theirs = fit_review_new ();

  fit_review_add_comment (theirs, get_document (front), find_terminal (get_document (front), "V0"),
                          NULL, "Supplier", "Theirs", NULL);
  g_assert_true (fit_review_save (theirs, NULL, path, FIT_BCF_2_1, NULL, NULL));
  comment (front, "Ours");
  fit_session_open_review (front->session, path);
  answer (front, "replace-review", "cancel");
  g_assert_null (fit_review_get_path (fit_session_get_review (front->session)));
  fit_session_open_review (front->session, path);
  answer (front, "replace-review", "merge");
  g_assert_cmpuint (get_progress (front).n_comments, ==, 2);
  fit_session_open_review (front->session, path);
  answer (front, "replace-review", "discard");
  g_assert_cmpuint (get_progress (front).n_comments, ==, 1);
  fit_session_merge_review (front->session, path);
  settle (front);
  g_assert_cmpstr (front->told, ==, "Merged, with no new comments or verdicts");
}

static void
test_the_review_outlives_a_reload (void)
{
  g_autoptr (Front) front = open_vents (2);

  comment (front, "Ours");
  fit_session_reload (front->session, NULL);
  settle (front);
  g_assert_cmpuint (get_progress (front).n_comments, ==, 1);
  g_assert_cmpuint (front->questions.length, ==, 0);
}

int
main (int argc, char **argv)
{
  init_session_tests (&argc, &argv);
  g_test_add_func ("/session/review/a-draft-goes-to-the-terminals-that-it-was-typed-for",
                   test_a_draft_goes_to_the_terminals_that_it_was_typed_for);
  g_test_add_func ("/session/review/many-are-approved-in-a-task-and-announced-once",
                   test_many_are_approved_in_a_task_and_announced_once);
  g_test_add_func ("/session/review/the-route-passes-over-what-is-judged-or-unchanged",
                   test_the_route_passes_over_what_is_judged_or_unchanged);
  g_test_add_func ("/session/review/changes-are-shown-against-a-chosen-version",
                   test_changes_are_shown_against_a_chosen_version);
  g_test_add_func ("/session/review/opening-a-review-asks-about-the-unsaved-one",
                   test_opening_a_review_asks_about_the_unsaved_one);
  g_test_add_func ("/session/review/the-review-outlives-a-reload",
                   test_the_review_outlives_a_reload);
  return g_test_run ();
}
