#include "support/test-session.h"

static gboolean
is_closed (Front *front)
{
  return fit_session_get_state (front->session) == FIT_SESSION_CLOSED;
}

static GFile *
scratch_file (const char *name)
{
  g_autofree char *path = scratch_path (name);

  return g_file_new_for_path (path);
}

static Front *
open_edited (void)
{
  Front *front = open_vents (2);

  edit (get_document (front), "V0", MAKER_NAME "=Acme");
  return front;
}

static void
test_a_save_during_a_save_follows_it (void)
{
  g_autoptr (Front) front = open_edited ();

  fit_session_save (front->session);
  g_assert_cmpint (fit_session_get_state (front->session), ==, FIT_SESSION_SAVING);
  edit (get_document (front), "V1", MAKER_NAME "=Later");
  fit_session_save (front->session);
  settle (front);
  assert_text (read_saved (front, "V0", MAKER_NAME), "Acme");
  assert_text (read_saved (front, "V1", MAKER_NAME), "Later");
  g_assert_cmpstr (front->told, ==, "Saved “model.ifc”");
  g_assert_false (fit_session_is_modified (front->session));
}

static void
test_refused_typing_stops_saving_and_closing (void)
{
  g_autoptr (Front) front = open_edited ();

  front->refuses_typing = TRUE;
  fit_session_save (front->session);
  fit_session_request_close (front->session);
  g_assert_cmpint (fit_session_get_state (front->session), ==, FIT_SESSION_IDLE);
  g_assert_cmpuint (front->questions.length, ==, 0);
  assert_contains (front->told, "Correct this value");
}

static void
test_an_outside_change_is_not_overwritten (void)
{
  g_autoptr (Front) front = open_edited ();
  g_autofree char *theirs = make_vents (3);

  g_free (write_scratch_file ("model.ifc", theirs));
  fit_session_save (front->session);
  settle (front);
  assert_text (read_text (front->path), theirs);
  answer (front, "changed-on-disk", "reload");
  fit_session_save (front->session);
  settle (front);
  assert_text (read_saved (front, "V0", MAKER_NAME), "Acme");
  assert_text (read_saved (front, "V2", "Name"), "V2");
}

static void
test_closing_asks_and_does_as_it_is_told (void)
{
  g_autoptr (Front) front = open_edited ();

  fit_session_request_close (front->session);
  fit_session_request_close (front->session);
  g_assert_cmpuint (front->questions.length, ==, 1);
  answer (front, "save-changes", "cancel");
  g_assert_false (is_closed (front));
  fit_session_request_close (front->session);
  answer (front, "save-changes", "save");
  g_assert_true (is_closed (front));
  assert_text (read_saved (front, "V0", MAKER_NAME), "Acme");
}

static void
test_discarded_edits_are_not_recovered (void)
{
  g_autoptr (Front) front = open_edited ();

  fit_session_request_close (front->session);
  answer (front, "save-changes", "discard");
  g_assert_true (is_closed (front));
  front_free (front);
  front = open_front (NULL);
  g_assert_false (fit_session_has_recovered (front->session));
  assert_maker (front, "V0", "");
}

static void
test_closing_saves_the_model_and_then_the_review (void)
{
  g_autoptr (Front) front = open_edited ();
  g_autoptr (GFile) file = scratch_file ("notes.bcf");

  fit_comment_draft_set_text (fit_session_get_draft (front->session), "Still typing");
  fit_session_request_close (front->session);
  answer (front, "save-changes", "save");
  g_assert_false (is_closed (front));
  g_assert_cmpint (front->path_needed, ==, FIT_FILE_REVIEW);
  fit_session_save_review_as (front->session, file, FIT_BCF_2_1);
  settle (front);
  g_assert_true (is_closed (front));
  front_free (front);

  /* The model remembers its review. */
  front = open_front (NULL);
  WAIT_UNTIL (fit_review_get_path (fit_session_get_review (front->session)) != NULL);
  g_assert_cmpuint (
      fit_review_get_progress (fit_session_get_review (front->session), get_document (front))
          .n_comments,
      ==, 1);
  assert_maker (front, "V0", "Acme");
}

static void
test_a_save_that_is_given_up_does_not_close_later (void)
{
  g_autoptr (Front) front = open_vents (2);
  g_autoptr (GFile) file = scratch_file ("notes.bcf");

  fit_session_give_verdict (front->session, FIT_VERDICT_APPROVED);
  fit_session_request_close (front->session);
  answer (front, "save-changes", "save");
  fit_session_give_up_saving (front->session);
  fit_session_save_review_as (front->session, file, FIT_BCF_3_0);
  settle (front);
  g_assert_false (fit_session_is_modified (front->session));
  g_assert_false (is_closed (front));
}

static void
test_a_failed_save_offers_another_place (void)
{
  g_autoptr (Front) front = open_edited ();
  g_autoptr (GFile) nowhere = scratch_file ("no folder/model.ifc");

  fit_session_save_as (front->session, nowhere);
  settle (front);
  answer (front, "save-failed", "save-as");
  g_assert_cmpint (front->path_needed, ==, FIT_FILE_MODEL);
  g_assert_true (fit_session_is_modified (front->session));
}

static void
test_other_work_is_replaced_only_on_request (void)
{
  g_autoptr (Front) front = open_edited ();
  g_autofree char *path = write_scratch_file ("other.ifc", "A letter");
  g_autoptr (GFile) file = g_file_new_for_path (path);

  fit_session_save_as (front->session, file);
  settle (front);
  answer (front, "replace", "cancel");
  assert_text (read_text (path), "A letter");
  fit_session_save_as (front->session, file);
  settle (front);
  answer (front, "replace", "replace");
  g_assert_cmpstr (fit_document_get_path (get_document (front)), ==, path);
}

int
main (int argc, char **argv)
{
  init_session_tests (&argc, &argv);
  g_test_add_func ("/session/saving/a-save-during-a-save-follows-it",
                   test_a_save_during_a_save_follows_it);
  g_test_add_func ("/session/saving/refused-typing-stops-saving-and-closing",
                   test_refused_typing_stops_saving_and_closing);
  g_test_add_func ("/session/saving/an-outside-change-is-not-overwritten",
                   test_an_outside_change_is_not_overwritten);
  g_test_add_func ("/session/saving/closing-asks-and-does-as-it-is-told",
                   test_closing_asks_and_does_as_it_is_told);
  g_test_add_func ("/session/saving/discarded-edits-are-not-recovered",
                   test_discarded_edits_are_not_recovered);
  g_test_add_func ("/session/saving/closing-saves-the-model-and-then-the-review",
                   test_closing_saves_the_model_and_then_the_review);
  g_test_add_func ("/session/saving/a-save-that-is-given-up-does-not-close-later",
                   test_a_save_that_is_given_up_does_not_close_later);
  g_test_add_func ("/session/saving/a-failed-save-offers-another-place",
                   test_a_failed_save_offers_another_place);
  g_test_add_func ("/session/saving/other-work-is-replaced-only-on-request",
                   test_other_work_is_replaced_only_on_request);
  return g_test_run ();
}
