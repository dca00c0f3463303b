#include "model/changes/fit-carry.h"
#include "review/fit-review-pairing.h"
#include "support/test-session.h"

/* All its GlobalIds begin with @id. */
#define EXPORT(id)                                                                                 \
  MODEL ("IFC4", "#1=IFCPROJECT('" id "',$,'Project',$,$,$,$,$,$);\n"                              \
                 "#2=IFCSANITARYTERMINALTYPE('" id "wc',$,'WC',$,$,$,$,'5',$,.TOILETPAN.);\n"      \
                 "#3=IFCSANITARYTERMINAL('" id "left',$,'Left',$,$,$,$,'7',$);\n"                  \
                 "#4=IFCSANITARYTERMINAL('" id "right',$,'Right',$,$,$,$,'8',$);\n"                \
                 "#5=IFCRELDEFINESBYTYPE('" id "typed',$,$,$,(#3,#4),#2);\n")

static FitPairing *
peek_pairing (Front *front)
{
  const FitQuestion *question = g_queue_peek_head (&front->questions);

  g_assert_nonnull (question);
  g_assert_cmpstr (question->name, ==, "matches");
  return question->pairing;
}

static void
answer_about_conflicts (Front *front, const char *name, const char *response)
{
  ((FitQuestion *) g_queue_peek_head (&front->questions))->winners = fit_change_set_new ();
  answer (front, name, response);
}

static void
start_carrying (Front *front)
{
  g_autoptr (GPtrArray) sources = fit_carry_list_sources (get_document (front), NULL, NULL);

  g_assert_cmpuint (sources->len, >, 0);
  fit_session_carry_over (front->session, ((FitCarrySource *) sources->pdata[0])->entry->path);
  settle (front);
}

static void
save (Front *front)
{
  fit_session_save (front->session);
  settle (front);
}

static FitReviewState
get_state (Front *front, const char *name)
{
  return fit_review_get_state (fit_session_get_review (front->session), get_document (front),
                               find_terminal (get_document (front), name));
}

static void
test_a_declined_match_waits_and_is_offered_again (void)
{
  g_autoptr (Front) front = open_front (EXPORT ("may"));

  edit (get_document (front), "WC", MAKER_NAME "=Acme");
  edit (get_document (front), "Left", MAKER_NAME "=Own");
  save (front);
  front_free (front);

  front = open_front (EXPORT ("june"));
  start_carrying (front);
  fit_pairing_find (peek_pairing (front), "mayleft")->is_taken = FALSE;
  answer (front, "matches", "match");
  answer_about_conflicts (front, "carry-preview", "carry");
  assert_maker (front, "Left", "Acme");
  save (front);
  front_free (front);

  front = open_front (NULL);
  g_assert_true (fit_session_has_recovered (front->session));
  fit_session_offer_recovered (front->session);
  answer (front, "recovery", "restore");
  g_assert_true (fit_pairing_find (peek_pairing (front), "mayleft")->clues & FIT_CLUE_TAG);
  answer (front, "matches", "match");
  assert_maker (front, "Left", "Own");
  g_assert_false (fit_session_has_recovered (front->session));
}

static void
test_unsaved_edits_are_matched_after_a_reload (void)
{
  g_autoptr (Front) front = open_front (EXPORT ("early"));

  edit (get_document (front), "Left", "Name=Renamed\n" MAKER_NAME "=Own");
  g_assert_true (g_file_set_contents (front->path, EXPORT ("late"), -1, NULL));
  fit_session_reload (front->session, NULL);
  settle (front);
  answer_about_conflicts (front, "conflicts", "done");
  fit_session_offer_recovered (front->session);
  answer (front, "recovery", "restore");
  g_assert_true (fit_pairing_find (peek_pairing (front), "earlyleft")->clues & FIT_CLUE_TAG);
  answer (front, "matches", "match");
  assert_maker (front, "Renamed", "Own");
}

static void
test_unsaved_edits_are_offered_to_a_twin_after_a_reload (void)
{
  g_autoptr (Front) front = open_front (EXPORT ("whole"));
  g_autoptr (GString) split = g_string_new (EXPORT ("whole"));

  edit (get_document (front), "WC", MAKER_NAME "=Acme");
  g_string_replace (split, "(#3,#4),#2);",
                    "(#3),#2);\n#6=IFCRELDEFINESBYTYPE('again',$,$,$,(#4),#7);\n"
                    "#7=IFCSANITARYTERMINALTYPE('twin',$,'WC',$,$,$,$,'5',$,.TOILETPAN.);",
                    1);
  g_assert_true (g_file_set_contents (front->path, split->str, -1, NULL));
  fit_session_reload (front->session, NULL);
  settle (front);
  assert_maker (front, "Right", "");
  answer (front, "matches", "match");
  assert_maker (front, "Right", "Acme");
}

static void
test_a_review_follows_a_pair_made_by_hand (void)
{
  g_autoptr (Front) front = open_front (EXPORT ("spring"));
  g_autofree char *path = g_strconcat (front->path, ".bcf", NULL);
  g_autoptr (FitReview) review = fit_review_new ();
  FitDocument *document = get_document (front);
  FitPairing *pairing;

  edit (document, "Left", MAKER_NAME "=Own");
  fit_review_set_verdict (review, document, find_terminal (document, "Left"), "A",
                          FIT_VERDICT_NEEDS_CHANGES);
  g_assert_true (fit_review_save (review, document, path, FIT_BCF_2_1, NULL, NULL));
  save (front);
  front_free (front);

  front = open_front (EXPORT ("autumn"));
  start_carrying (front);
  pairing = peek_pairing (front);
  fit_pairing_choose (pairing, fit_pairing_find (pairing, "springleft"),
                      fit_trait_table_find (pairing->after, "autumnright"));
  answer (front, "matches", "match");
  answer_about_conflicts (front, "carry-preview", "carry");
  assert_maker (front, "Right", "Own");
  fit_session_open_review (front->session, path);
  settle (front);
  g_assert_cmpuint (front->questions.length, ==, 0);
  g_assert_cmpint (get_state (front, "Right"), ==, FIT_REVIEW_NEEDS_CHANGES);
  g_assert_cmpint (get_state (front, "Left"), ==, FIT_REVIEW_OPEN);
}

static void
test_unsaved_links_outlive_a_crash (void)
{
  g_autoptr (FitDocument) earlier = open_text (EXPORT ("old"));
  g_autoptr (FitReview) review = fit_review_new ();
  g_autoptr (Front) front = open_front (EXPORT ("new"));
  g_autofree char *path = g_strconcat (front->path, ".bcf", NULL);

  fit_review_set_verdict (review, earlier, find_terminal (earlier, "Left"), "A",
                          FIT_VERDICT_APPROVED);
  g_assert_true (fit_review_save (review, earlier, path, FIT_BCF_2_1, NULL, NULL));
  fit_session_open_review (front->session, path);
  settle (front);
  g_assert_cmpint (get_state (front, "Left"), ==, FIT_REVIEW_OPEN);
  answer (front, "matches", "match");
  g_assert_cmpint (get_state (front, "Left"), ==, FIT_REVIEW_APPROVED);
  front_free (front);

  front = open_front (NULL);
  WAIT_UNTIL (fit_review_get_path (fit_session_get_review (front->session)) != NULL);
  answer (front, "recovery", "restore");
  g_assert_cmpint (get_state (front, "Left"), ==, FIT_REVIEW_APPROVED);
  edit (get_document (front), "WC", MAKER_NAME "=Acme");
  g_assert_cmpint (get_state (front, "Left"), ==, FIT_REVIEW_LAPSED);
}

int
main (int argc, char **argv)
{
  init_session_tests (&argc, &argv);
  g_test_add_func ("/session/matching/a-declined-match-waits-and-is-offered-again",
                   test_a_declined_match_waits_and_is_offered_again);
  g_test_add_func ("/session/matching/unsaved-edits-are-matched-after-a-reload",
                   test_unsaved_edits_are_matched_after_a_reload);
  g_test_add_func ("/session/matching/unsaved-edits-are-offered-to-a-twin-after-a-reload",
                   test_unsaved_edits_are_offered_to_a_twin_after_a_reload);
  g_test_add_func ("/session/matching/a-review-follows-a-pair-made-by-hand",
                   test_a_review_follows_a_pair_made_by_hand);
  g_test_add_func ("/session/matching/unsaved-links-outlive-a-crash",
                   test_unsaved_links_outlive_a_crash);
  return g_test_run ();
}
