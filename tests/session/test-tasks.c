#include "check/ids/fit-ids.h"
#include "session/fit-subject.h"
#include "support/test-session.h"

static gboolean
set_maker (Front *front, const char *maker, GError **error)
{
  g_autoptr (FitSubject) subject = fit_subject_new (front->session);
  g_autoptr (FitField) field = find_field (get_document (front), "V0", MAKER_NAME);
  g_autoptr (FitValue) value = fit_value_new_text (field->spec.kind, field->spec.type, maker);

  return fit_subject_set (subject, field, value, error);
}

static Front *
open_with_long_edit (void)
{
  Front *front = open_vents (MANY);

  select_vents (front);
  g_assert_true (set_maker (front, "Acme", NULL));
  g_assert_true (fit_session_is_editing (front->session));
  return front;
}

static void
test_a_short_edit_is_made_at_once (void)
{
  g_autoptr (Front) front = open_vents (FIT_JOB_MOST_AT_ONCE);

  select_vents (front);
  g_assert_true (set_maker (front, "Acme", NULL));
  g_assert_null (fit_session_get_task_job (front->session));
  assert_maker (front, "V199", "Acme");
}

static void
test_a_long_edit_is_a_job_and_one_step (void)
{
  g_autoptr (Front) front = open_with_long_edit ();

  g_assert_cmpstr (fit_job_get_title (fit_session_get_task_job (front->session)), ==,
                   "Making the changes…");
  assert_maker (front, "V0", "");
  settle (front);
  assert_maker (front, "V200", "Acme");
  fit_session_undo (front->session);
  g_assert_false (fit_document_can_undo (get_document (front)));
  assert_maker (front, "V200", "");
}

static void
test_a_long_edit_is_refused_before_it_starts (void)
{
  g_autoptr (Front) front = open_vents (MANY);
  g_autofree char *too_long = g_strnfill (256, 'a');
  g_autoptr (GError) error = NULL;

  select_vents (front);
  g_assert_false (set_maker (front, too_long, &error));
  assert_contains (error->message, "255");
  g_assert_false (fit_session_is_editing (front->session));
}

static void
test_cancelling_changes_nothing_and_does_not_close (void)
{
  g_autoptr (Front) front = open_with_long_edit ();

  fit_session_request_close (front->session);
  fit_session_cancel (front->session);
  g_assert_false (fit_session_is_editing (front->session));
  g_assert_false (fit_session_is_modified (front->session));
  g_assert_true (set_maker (front, "Again", NULL));
  settle (front);
  assert_maker (front, "V200", "Again");
  g_assert_cmpuint (front->questions.length, ==, 0);
}

static void
test_later_edits_take_their_turn (void)
{
  g_autoptr (Front) front = open_with_long_edit ();

  fit_session_go_to (front->session, "v3");
  g_assert_true (set_maker (front, "Special", NULL));
  settle (front);
  assert_maker (front, "V2", "Acme");
  assert_maker (front, "V3", "Special");
}

static void
tell_maker (FitSession *session, const char *terminal)
{
  g_autofree char *maker = read_value (fit_session_get_document (session), terminal, MAKER_NAME);

  fit_session_tell (session, maker);
}

static void
test_commands_and_saves_wait_for_a_long_edit (void)
{
  g_autoptr (Front) front = open_with_long_edit ();

  fit_session_run_command (front->session, tell_maker, "V5");
  g_assert_null (front->told);
  fit_session_save (front->session);
  WAIT_UNTIL (front->told != NULL);
  g_assert_cmpstr (front->told, ==, "Acme");
  settle (front);
  assert_text (read_saved (front, "V200", MAKER_NAME), "Acme");
}

static void
test_a_long_edit_waits_for_a_save (void)
{
  g_autoptr (Front) front = open_vents (MANY);

  select_vents (front);
  edit (get_document (front), "Vent", "Description=Saved");
  fit_session_save (front->session);
  g_assert_true (set_maker (front, "Acme", NULL));
  g_assert_null (fit_session_get_task_job (front->session));
  fit_session_request_close (front->session);
  settle (front);
  assert_maker (front, "V200", "Acme");
  assert_text (read_saved (front, "V200", MAKER_NAME), "");
  answer (front, "save-changes", "save");
  assert_text (read_saved (front, "V200", MAKER_NAME), "Acme");
}

static gboolean
edit_and_fail (FitTask *task, GError **error)
{
  edit (task->document, "V0", MAKER_NAME "=Half");
  return fit_fail (error, FIT_ERROR_INVALID, "No luck");
}

static void
test_a_failed_edit_takes_along_what_was_to_follow (void)
{
  g_autoptr (Front) front = open_vents (2);
  FitQuestion *question;

  fit_session_run_edit (front->session, (FitTask){ .work = edit_and_fail, .size = MANY });
  fit_session_run_command (front->session, tell_maker, "V0");
  fit_session_request_close (front->session);
  settle (front);
  question = g_queue_peek_head (&front->questions);
  g_assert_cmpstr (question->heading, ==, "Nothing Was Changed");
  g_assert_cmpstr (question->body, ==, "No luck");
  g_assert_null (front->told);
  g_assert_true (fit_session_is_open (front->session));
  assert_maker (front, "V0", "");
}

static gboolean
note_where (FitTask *task, GError **error)
{
  task->message = g_strdup_printf ("%s on %s", task->argument,
                                   task->document == task->data ? "the document" : "a clone");
  return TRUE;
}

static void
run_reading (Front *front, const char *name, guint size)
{
  fit_session_run_task (front->session,
                        (FitTask){ "Reading…", note_where, .size = size,
                                   .argument = g_strdup (name), .data = get_document (front) });
}

static void
test_a_task_reads_a_clone_unless_it_is_small (void)
{
  g_autoptr (Front) front = open_vents (2);

  run_reading (front, "Small", 1);
  g_assert_cmpstr (front->told, ==, "Small on the document");
  run_reading (front, "Replaced", 0);
  run_reading (front, "Unknown", 0);
  g_assert_false (fit_session_is_editing (front->session));
  settle (front);
  g_assert_cmpstr (front->told, ==, "Unknown on a clone");
  g_assert_false (front->can_undo);
}

static void
test_a_form_of_many_is_read_in_slices (void)
{
  g_autoptr (Front) front = open_vents (MANY);
  g_autoptr (FitSubject) subject = NULL;
  g_autoptr (FitField) field = find_field (get_document (front), "V0", MAKER_NAME);

  edit (get_document (front), "V200", MAKER_NAME "=Last");
  select_vents (front);
  subject = fit_subject_new (front->session);
  g_assert_false (fit_subject_prepare_form (subject));
  WAIT_UNTIL (fit_subject_get_job (subject) == NULL);
  g_assert_true (fit_subject_prepare_form (subject));
  g_assert_true (fit_form_find (fit_subject_get_form (subject), field->key)->is_mixed);
}

static void
test_fixing_all_follows_the_checks (void)
{
  g_autoptr (Front) front = open_front (
      MODEL ("IFC4", "#10=IFCPROPERTYSINGLEVALUE('Manufacturer',$,IFCTEXT('Acme'),$);\n"
                     "#11=IFCPROPERTYSET('set',$,'Pset_ManufacturerTypeInformation',$,(#10));\n"
                     "#20=IFCAIRTERMINALTYPE('vent',$,'Vent',$,$,(#11),$,$,$,.GRILLE.);\n"));
  FitFindingList *findings = fit_session_get_findings (front->session);

  fit_finding_list_set_shown (findings, TRUE);
  WAIT_UNTIL (fit_checker_count_waiting (fit_finding_list_get_checker (findings)) == 0);
  g_assert_cmpuint (fit_finding_list_count_fixable (findings), ==, 1);
  fit_session_fix_all (front->session, NULL);
  g_assert_cmpstr (front->told, ==, "Fixed 1 finding");
  assert_line (get_document (front), "*IFCLABEL('Acme')*");
}

static void
tell_outcome (FitSession *session, const char *refusal)
{
  fit_session_tell (session, refusal != NULL ? refusal : "Loaded");
}

static void
test_requirements_are_remembered_for_the_model (void)
{
  g_autoptr (Front) front = open_vents (2);
  g_autofree char *letter = write_scratch_file ("letter.ids", "Dear reader");

  fit_session_load_requirements (front->session, NULL, tell_outcome);
  settle (front);
  g_assert_cmpstr (front->told, ==, "Loaded");
  fit_session_load_requirements (front->session, letter, tell_outcome);
  settle (front);
  assert_contains (front->told, "Could not load “letter.ids”");
  front_free (front);

  front = open_front (NULL);
  g_assert_nonnull (fit_ids_of_document (get_document (front)));
  fit_session_remove_requirements (front->session, NULL);
  front_free (front);
  front = open_front (NULL);
  g_assert_null (fit_ids_of_document (get_document (front)));
}

int
main (int argc, char **argv)
{
  init_session_tests (&argc, &argv);
  g_test_add_func ("/session/tasks/a-short-edit-is-made-at-once",
                   test_a_short_edit_is_made_at_once);
  g_test_add_func ("/session/tasks/a-long-edit-is-a-job-and-one-step",
                   test_a_long_edit_is_a_job_and_one_step);
  g_test_add_func ("/session/tasks/a-long-edit-is-refused-before-it-starts",
                   test_a_long_edit_is_refused_before_it_starts);
  g_test_add_func ("/session/tasks/cancelling-changes-nothing-and-does-not-close",
                   test_cancelling_changes_nothing_and_does_not_close);
  g_test_add_func ("/session/tasks/later-edits-take-their-turn", test_later_edits_take_their_turn);
  g_test_add_func ("/session/tasks/commands-and-saves-wait-for-a-long-edit",
                   test_commands_and_saves_wait_for_a_long_edit);
  g_test_add_func ("/session/tasks/a-long-edit-waits-for-a-save",
                   test_a_long_edit_waits_for_a_save);
  g_test_add_func ("/session/tasks/a-failed-edit-takes-along-what-was-to-follow",
                   test_a_failed_edit_takes_along_what_was_to_follow);
  g_test_add_func ("/session/tasks/a-task-reads-a-clone-unless-it-is-small",
                   test_a_task_reads_a_clone_unless_it_is_small);
  g_test_add_func ("/session/tasks/a-form-of-many-is-read-in-slices",
                   test_a_form_of_many_is_read_in_slices);
  g_test_add_func ("/session/tasks/fixing-all-follows-the-checks",
                   test_fixing_all_follows_the_checks);
  g_test_add_func ("/session/tasks/requirements-are-remembered-for-the-model",
                   test_requirements_are_remembered_for_the_model);
  return g_test_run ();
}
