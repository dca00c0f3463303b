#include "model/changes/fit-carry.h"
#include "support/test-session.h"

static void
rewrite (Front *front, const char *from, const char *to)
{
  g_autofree char *before = read_text (front->path);
  g_autoptr (GString) text = g_string_new (before);

  g_assert_cmpuint (g_string_replace (text, from, to, 0), >, 0);
  g_free (write_scratch_file ("model.ifc", text->str));
}

static void
reload (Front *front)
{
  fit_session_reload (front->session, NULL);
  g_assert_cmpint (fit_session_get_state (front->session), ==, FIT_SESSION_OPENING);
  settle (front);
}

static gboolean
has_notice (Front *front, FitNotice notice)
{
  g_autofree char *text = fit_session_describe_notice (front->session, notice);

  return text != NULL;
}

/* Of the oldest question's conflicts, the user keeps their own value in all or in none. */
static void
choose (Front *front, gboolean keeps_own)
{
  FitQuestion *question = g_queue_peek_head (&front->questions);

  question->winners = fit_change_set_new ();
  for (guint i = 0; keeps_own && i < question->conflicts->len; i++)
    fit_change_set_add (question->winners,
                        fit_change_copy (((FitConflict *) question->conflicts->pdata[i])->change));
}

static void
test_a_model_opens_with_its_first_terminal_selected (void)
{
  g_autoptr (Front) front = open_vents (2);
  g_autoptr (GFile) file = g_file_new_for_path (front->path);

  g_assert_true (fit_session_is_open (front->session));
  g_assert_true (fit_session_has_file (front->session, file));
  g_assert_false (fit_session_is_modified (front->session));
  assert_text (fit_session_dup_model_stem (front->session), "model");
  g_assert_cmpuint (fit_session_get_selection (front->session)->len, ==, 1);
  g_assert_true (fit_session_get_selection (front->session)->pdata[0] ==
                 fit_terminal_list_get_first (fit_session_get_terminal_list (front->session)));
}

static void
test_a_refused_file_leaves_the_session_vacant (void)
{
  g_autoptr (Front) front = open_front ("Dear reader");
  g_autofree char *heading = NULL;

  g_assert_nonnull (fit_session_get_refusal (front->session, &heading));
  g_assert_cmpstr (heading, ==, "Could Not Open “model.ifc”");
  g_assert_true (fit_session_is_vacant (front->session));
}

static void
test_a_cancelled_reload_keeps_the_model_and_its_edits (void)
{
  g_autoptr (Front) front = open_vents (2);
  FitDocument *before = get_document (front);

  edit (before, "V0", MAKER_NAME "=Acme");
  fit_session_reload (front->session, NULL);
  fit_session_cancel (front->session);
  g_assert_cmpint (fit_session_get_state (front->session), ==, FIT_SESSION_IDLE);
  g_assert_true (get_document (front) == before);
  assert_maker (front, "V0", "Acme");
}

static void
test_an_outside_change_is_noticed_and_reloading_keeps_the_edits (void)
{
  g_autoptr (Front) front = open_vents (2);

  edit (get_document (front), "V0", MAKER_NAME "=Acme");
  fit_session_go_to (front->session, "v1");
  rewrite (front, "'V1'", "'Moved'");
  WAIT_UNTIL (has_notice (front, FIT_NOTICE_CHANGED_ON_DISK));
  reload (front);
  g_assert_false (has_notice (front, FIT_NOTICE_CHANGED_ON_DISK));
  g_assert_cmpstr (front->told, ==, "Reloaded, with your unsaved changes");
  assert_text (list_selected (front), "Moved");
  assert_maker (front, "V0", "Acme");
  fit_session_undo (front->session);
  assert_maker (front, "V0", "");
}

static void
test_an_edit_during_a_reload_is_kept (void)
{
  g_autoptr (Front) front = open_vents (2);

  rewrite (front, "'V1'", "'Moved'");
  fit_session_reload (front->session, NULL);
  edit (get_document (front), "V0", MAKER_NAME "=Acme");
  settle (front);
  assert_maker (front, "V0", "Acme");
  assert_maker (front, "Moved", "");
}

static void
test_a_failed_reload_keeps_the_model (void)
{
  g_autoptr (Front) front = open_vents (2);

  edit (get_document (front), "V0", MAKER_NAME "=Acme");
  g_free (write_scratch_file ("model.ifc", "Dear reader"));
  reload (front);
  answer (front, "reload-failed", "close");
  assert_maker (front, "V0", "Acme");
}

static void
test_a_conflict_waits_until_the_user_settles_it (void)
{
  for (gboolean keeps_own = FALSE; keeps_own <= TRUE; keeps_own++)
    {
      g_autoptr (Front) front = open_vents (2);

      edit (get_document (front), "V0", "Name=Ours");
      rewrite (front, "'V0'", "'Theirs'");
      reload (front);
      g_assert_true (fit_session_has_recovered (front->session));
      choose (front, keeps_own);
      answer (front, "conflicts", "done");
      g_assert_cmpstr (fit_document_lookup (get_document (front), "v0")->name, ==,
                       keeps_own ? "Ours" : "Theirs");
      g_assert_false (fit_session_has_recovered (front->session));
    }
}

static void
test_an_edit_that_cannot_be_made_is_offered_again (void)
{
  g_autoptr (Front) front = open_vents (2);

  edit (get_document (front), "V1", MAKER_NAME "=Acme");
  rewrite (front, "'v1'", "'other'");
  reload (front);
  choose (front, TRUE);
  answer (front, "conflicts", "done");
  g_assert_true (has_notice (front, FIT_NOTICE_RECOVERED));
  fit_session_request_close (front->session);
  g_assert_cmpint (fit_session_get_state (front->session), ==, FIT_SESSION_CLOSED);
  rewrite (front, "'other'", "'v1'");
  front_free (front);

  front = open_front (NULL);
  answer (front, "recovery", "restore");
  assert_maker (front, "V1", "Acme");
  assert_text (list_selected (front), "V1");
}

static void
test_work_outlives_a_crash_until_it_is_discarded (void)
{
  g_autoptr (Front) front = open_vents (2);

  edit (get_document (front), "V1", MAKER_NAME "=Acme");
  fit_session_give_verdict (front->session, FIT_VERDICT_APPROVED);
  front_free (front);

  front = open_front (NULL);
  assert_contains (((FitQuestion *) g_queue_peek_head (&front->questions))->body,
                   "before 1 change to this model was saved.\n\nFitout ended before 1 comment");
  answer (front, "recovery", "later");
  assert_maker (front, "V1", "");
  front_free (front);

  front = open_front (NULL);
  answer (front, "recovery", "restore");
  assert_maker (front, "V1", "Acme");
  g_assert_false (fit_review_is_empty (fit_session_get_review (front->session)));
  front_free (front);

  front = open_front (NULL);
  answer (front, "recovery", "discard");
  front_free (front);

  front = open_front (NULL);
  g_assert_false (fit_session_has_recovered (front->session));
}

static void
test_a_cancelled_recovery_goes_on_waiting (void)
{
  g_autoptr (Front) front = open_vents (MANY);
  g_autoptr (FitQuestion) question = NULL;

  for (guint i = 0; i < MANY; i++)
    {
      g_autofree char *name = g_strdup_printf ("V%u", i);

      edit (get_document (front), name, MAKER_NAME "=Acme");
    }
  front_free (front);

  front = open_front (NULL);
  question = g_queue_pop_head (&front->questions);
  fit_question_answer (question, "restore");
  g_assert_true (fit_session_is_editing (front->session));
  fit_session_cancel (front->session);
  assert_maker (front, "V7", "");
  fit_session_offer_recovered (front->session);
  answer (front, "recovery", "restore");
  assert_maker (front, "V7", "Acme");
  g_assert_false (fit_session_has_recovered (front->session));
}

static void
test_saved_edits_are_carried_over_to_the_next_export (void)
{
  g_autofree char *text = make_vents (2);
  g_autoptr (Front) front = open_front (text);
  g_autoptr (GPtrArray) sources = NULL;

  edit (get_document (front), "V1", MAKER_NAME "=Acme");
  fit_session_save (front->session);
  settle (front);
  front_free (front);

  front = open_front (text);
  g_assert_true (has_notice (front, FIT_NOTICE_EARLIER_CHANGES));
  sources = fit_carry_list_sources (get_document (front), NULL, NULL);
  fit_session_carry_over (front->session, ((FitCarrySource *) sources->pdata[0])->entry->path);
  settle (front);
  assert_maker (front, "V1", "");

  /* An edit behind the question makes it ask anew. */
  edit (get_document (front), "V0", MAKER_NAME "=Other");
  answer (front, "carry-preview", "carry");
  assert_maker (front, "V1", "");
  choose (front, TRUE);
  answer (front, "carry-preview", "carry");
  assert_maker (front, "V1", "Acme");
  g_assert_cmpstr (front->told, ==, "Carried over 1 change");
  g_assert_true (front->can_undo);
  g_assert_false (has_notice (front, FIT_NOTICE_EARLIER_CHANGES));
}

int
main (int argc, char **argv)
{
  init_session_tests (&argc, &argv);
  g_test_add_func ("/session/opening/a-model-opens-with-its-first-terminal-selected",
                   test_a_model_opens_with_its_first_terminal_selected);
  g_test_add_func ("/session/opening/a-refused-file-leaves-the-session-vacant",
                   test_a_refused_file_leaves_the_session_vacant);
  g_test_add_func ("/session/opening/a-cancelled-reload-keeps-the-model-and-its-edits",
                   test_a_cancelled_reload_keeps_the_model_and_its_edits);
  g_test_add_func ("/session/opening/an-outside-change-is-noticed-and-reloading-keeps-the-edits",
                   test_an_outside_change_is_noticed_and_reloading_keeps_the_edits);
  g_test_add_func ("/session/opening/an-edit-during-a-reload-is-kept",
                   test_an_edit_during_a_reload_is_kept);
  g_test_add_func ("/session/opening/a-failed-reload-keeps-the-model",
                   test_a_failed_reload_keeps_the_model);
  g_test_add_func ("/session/opening/a-conflict-waits-until-the-user-settles-it",
                   test_a_conflict_waits_until_the_user_settles_it);
  g_test_add_func ("/session/opening/an-edit-that-cannot-be-made-is-offered-again",
                   test_an_edit_that_cannot_be_made_is_offered_again);
  g_test_add_func ("/session/opening/work-outlives-a-crash-until-it-is-discarded",
                   test_work_outlives_a_crash_until_it_is_discarded);
  g_test_add_func ("/session/opening/a-cancelled-recovery-goes-on-waiting",
                   test_a_cancelled_recovery_goes_on_waiting);
  g_test_add_func ("/session/opening/saved-edits-are-carried-over-to-the-next-export",
                   test_saved_edits_are_carried_over_to_the_next_export);
  return g_test_run ();
}
