/* Linking other models, and remembering them. */

#include <glib/gstdio.h>

#include "base/fit-file-identity.h"
#include "base/fit-path.h"
#include "geometry/shapes/fit-room-finder.h"
#include "model/document/fit-link-store.h"
#include "session/fit-session-private.h"
#include "support/test-session.h"
#include "support/test-shapes.h"

/* clang-format off */
#define SERVICES TERMINAL (20, "T", AT ("<1,1,1>"), "$")
#define ROOMS(name, x) ROOM (10, name, AT ("<" x ",0,0>"), BODY (BLOCK ("<0,0,0>", "4,4,3")))
/* clang-format on */

/* Each test has its own project, since all share one state folder. */
static char *
expand (const char *records)
{
  g_autofree char *all =
      g_strdup_printf ("#9=IFCPROJECT('%s',$,$,$,$,$,$,$,$);\n%s", g_test_get_path (), records);
  g_autoptr (FitDocument) document = open_nested ("IFC4", all);

  return saved_text (document);
}

static char *
write_model (const char *name, const char *records)
{
  g_autofree char *text = expand (records);

  return write_scratch_file (name, text);
}

static Front *
open_services (void)
{
  g_autofree char *text = expand (SERVICES);

  return open_front (text);
}

static const char *
get_room (Front *front)
{
  return fit_place_get_name (find_terminal (get_document (front), "T")->inferred_space);
}

#define WAIT_FOR_ROOM(front, name) WAIT_UNTIL (g_strcmp0 (get_room (front), name) == 0)

static gboolean
has_notice (Front *front, FitNotice notice, const char *part)
{
  g_autofree char *text = fit_session_describe_notice (front->session, notice);

  return text != NULL && strstr (text, part) != NULL;
}

static void
link_model (Front *front, const char *path)
{
  fit_session_link_model (front->session, path);
  settle (front);
}

/* With "rooms.ifc", whose path it gives. */
static char *
link_and_close (void)
{
  g_autoptr (Front) front = open_services ();
  char *rooms = write_model ("rooms.ifc", ROOMS ("Bath", "0"));

  link_model (front, rooms);
  return rooms;
}

/* As the model at @path has them, with commas between; NULL if it has no note. */
static char *
recall (const char *path)
{
  g_autoptr (FitDocument) document = fit_document_open (path, NULL, NULL, NULL);
  g_auto (GStrv) paths = fit_link_store_recall (document);

  return paths != NULL ? g_strjoinv (",", paths) : NULL;
}

static void
test_a_link_gives_rooms_until_it_is_removed (void)
{
  g_autoptr (Front) front = open_services ();
  g_autofree char *rooms = write_model ("rooms.ifc", ROOMS ("Bath", "0"));

  g_assert_true (fit_session_wants_rooms (front->session));
  link_model (front, rooms);
  link_model (front, rooms);
  g_assert_cmpstr (front->told, ==, "Linked “rooms.ifc”");
  g_assert_cmpuint (fit_session_get_links (front->session)->len, ==, 1);
  g_assert_false (fit_session_wants_rooms (front->session));
  WAIT_FOR_ROOM (front, "Bath");
  g_assert_false (fit_session_is_modified (front->session));

  fit_session_unlink_model (front->session, rooms);
  WAIT_FOR_ROOM (front, NULL);
  g_assert_true (fit_session_wants_rooms (front->session));
  assert_text (recall (front->path), "");
}

static void
test_a_terminal_that_leaves_its_room_gets_the_linked_one (void)
{
  g_autofree char *text = expand (SERVICES STOREY (1, "Ground", "0") ROOM (2, "Own", "$", "$")
                                      HAS_ROOMS (3, "#1", "#2") CONTAINS (4, "#2", "#20"));
  g_autoptr (Front) front = open_front (text);
  g_autofree char *rooms = write_model ("rooms.ifc", ROOMS ("Bath", "0"));

  link_model (front, rooms);
  g_assert_null (get_room (front));
  edit (get_document (front), "T", "Room=");
  WAIT_FOR_ROOM (front, "Bath");
}

static void
test_a_dismissed_offer_is_remembered (void)
{
  g_autoptr (Front) front = open_services ();

  g_assert_true (fit_session_wants_rooms (front->session));
  assert_text (recall (front->path), NULL);
  fit_session_decline_links (front->session, NULL);
  g_assert_false (fit_session_wants_rooms (front->session));
  assert_text (recall (front->path), "");
  front_free (g_steal_pointer (&front));
  front = open_front (NULL);
  g_assert_false (fit_session_wants_rooms (front->session));
}

static void
test_what_is_no_other_model_is_refused (void)
{
  g_autoptr (Front) front = open_services ();
  g_autofree char *notes = write_scratch_file ("notes.ifc", "Buy soap");

  link_model (front, notes);
  answer (front, "error", "close");
  link_model (front, front->path);
  answer (front, "error", "close");
  g_assert_cmpuint (fit_session_get_links (front->session)->len, ==, 0);
  assert_text (recall (front->path), NULL);
}

static void
test_a_model_that_lies_apart_is_a_notice (void)
{
  g_autoptr (Front) front = open_services ();
  g_autofree char *rooms = write_model ("rooms.ifc", ROOMS ("Bath", "500"));

  link_model (front, rooms);
  g_assert_true (has_notice (front, FIT_NOTICE_LINKS, "does not overlap"));
  fit_session_unlink_model (front->session, rooms);
  g_assert_false (has_notice (front, FIT_NOTICE_LINKS, ""));
}

static void
test_links_come_back_and_outlast_a_reload (void)
{
  g_autofree char *rooms = link_and_close ();
  g_autoptr (Front) front = open_front (NULL);

  WAIT_FOR_ROOM (front, "Bath");
  g_free (write_model ("rooms.ifc", ROOMS ("Shower", "0")));
  fit_session_reload (front->session, NULL);
  settle (front);
  WAIT_FOR_ROOM (front, "Shower");
}

static gboolean
tell_room (FitTask *task, GError **error)
{
  fit_room_finder_run_if_linked (task->document, task->cancellable);
  task->message =
      g_strdup (fit_place_get_name (find_terminal (task->document, "T")->inferred_space));
  return TRUE;
}

static void
test_output_has_the_rooms_of_a_link_that_is_still_being_read (void)
{
  g_autofree char *rooms = link_and_close ();
  g_autoptr (Front) front = open_front (NULL);

  WAIT_FOR_ROOM (front, "Bath");
  g_free (write_model ("rooms.ifc", ROOMS ("Shower", "0")));
  fit_session_check_links (front->session);
  fit_session_run_task (front->session, (FitTask){ "", tell_room, .names_rooms = TRUE });
  settle (front);
  g_assert_cmpstr (front->told, ==, "Shower");
}

static void
test_a_missing_link_is_a_notice_and_stays (void)
{
  g_autofree char *rooms = link_and_close ();
  g_autoptr (Front) front = NULL;

  g_assert_no_errno (g_unlink (rooms));
  front = open_front (NULL);
  WAIT_UNTIL (has_notice (front, FIT_NOTICE_LINKS, "“rooms.ifc” cannot be read"));
  g_assert_cmpuint (front->questions.length, ==, 0);
  assert_text (recall (front->path), rooms);

  g_free (write_model ("rooms.ifc", ROOMS ("Shower", "0")));
  fit_session_check_disk (front->session);
  WAIT_FOR_ROOM (front, "Shower");
  g_assert_false (has_notice (front, FIT_NOTICE_LINKS, ""));
}

static void
test_a_namesake_takes_the_place_of_a_missing_link (void)
{
  g_autofree char *rooms = link_and_close ();
  g_autofree char *folder = scratch_path ("archive");
  g_autofree char *moved = scratch_path ("archive/rooms.ifc");
  g_autoptr (Front) front = NULL;

  g_assert_no_errno (g_mkdir (folder, 0700));
  g_assert_no_errno (g_rename (rooms, moved));
  front = open_front (NULL);
  WAIT_UNTIL (has_notice (front, FIT_NOTICE_LINKS, "cannot be read"));
  link_model (front, moved);
  assert_text (recall (front->path), moved);
}

static void
test_links_move_with_their_folder (void)
{
  g_autofree char *before = scratch_path ("before");
  g_autofree char *folder = scratch_path ("before/services");
  g_autofree char *after = scratch_path ("after");
  g_autofree char *moved = scratch_path ("after/services/model.ifc");
  g_autofree char *elsewhere = write_scratch_file ("elsewhere.ifc", "");
  g_autofree char *expected = g_strconcat (after, "/rooms.ifc,", elsewhere, NULL);
  g_autofree char *namesake = write_model ("model.ifc", SERVICES);
  g_autofree char *path = NULL;
  g_autofree char *rooms = NULL;
  g_autoptr (FitDocument) document = NULL;

  g_assert_no_errno (g_mkdir_with_parents (folder, 0700));
  path = write_model ("before/services/model.ifc", SERVICES);
  rooms = write_scratch_file ("before/rooms.ifc", "");
  document = fit_document_open (path, NULL, NULL, NULL);
  g_assert_true (
      fit_link_store_remember (document, (const char *[]){ rooms, elsewhere, NULL }, NULL));
  assert_text (recall (namesake), NULL);
  g_assert_no_errno (g_rename (before, after));
  assert_text (recall (moved), expected);
}

static void
test_save_as_takes_links_along_and_never_replaces_one (void)
{
  g_autofree char *rooms = link_and_close ();
  g_autofree char *text = read_text (rooms);
  g_autofree char *path = scratch_path ("copy.ifc");
  g_autoptr (GFile) linked = g_file_new_for_path (rooms);
  g_autoptr (GFile) copy = g_file_new_for_path (path);
  g_autoptr (Front) front = open_front (NULL);

  fit_session_save_as (front->session, linked);
  answer (front, "save-failed", "cancel");
  assert_text (read_text (rooms), text);
  fit_session_save_as (front->session, copy);
  settle (front);
  assert_text (recall (path), rooms);
}

static void
test_version_1_is_read (void)
{
  g_autofree char *path = write_model ("model.ifc", SERVICES);
  g_autofree char *rooms = write_scratch_file ("rooms.ifc", "");
  g_autofree char *expected = g_strconcat (rooms, ",/srv/shell é.ifc", NULL);
  g_autofree char *identity = fit_file_identity_dup (path);
  g_autofree char *folder = fit_path_in_state_folder ("links", NULL);
  g_autofree char *note = fit_path_in_state_folder ("links", identity);
  g_autofree char *text =
      read_text (g_test_get_filename (G_TEST_DIST, "fixtures", "links-v1.keyfile", NULL));

  g_assert_no_errno (g_mkdir_with_parents (folder, 0700));
  g_assert_true (g_file_set_contents (note, text, -1, NULL));
  assert_text (recall (path), expected);
}

int
main (int argc, char **argv)
{
  init_session_tests (&argc, &argv);
  g_test_add_func ("/session/links/a-link-gives-rooms-until-it-is-removed",
                   test_a_link_gives_rooms_until_it_is_removed);
  g_test_add_func ("/session/links/a-terminal-that-leaves-its-room-gets-the-linked-one",
                   test_a_terminal_that_leaves_its_room_gets_the_linked_one);
  g_test_add_func ("/session/links/a-dismissed-offer-is-remembered",
                   test_a_dismissed_offer_is_remembered);
  g_test_add_func ("/session/links/what-is-no-other-model-is-refused",
                   test_what_is_no_other_model_is_refused);
  g_test_add_func ("/session/links/a-model-that-lies-apart-is-a-notice",
                   test_a_model_that_lies_apart_is_a_notice);
  g_test_add_func ("/session/links/links-come-back-and-outlast-a-reload",
                   test_links_come_back_and_outlast_a_reload);
  g_test_add_func ("/session/links/output-has-the-rooms-of-a-link-that-is-still-being-read",
                   test_output_has_the_rooms_of_a_link_that_is_still_being_read);
  g_test_add_func ("/session/links/a-missing-link-is-a-notice-and-stays",
                   test_a_missing_link_is_a_notice_and_stays);
  g_test_add_func ("/session/links/a-namesake-takes-the-place-of-a-missing-link",
                   test_a_namesake_takes_the_place_of_a_missing_link);
  g_test_add_func ("/session/links/links-move-with-their-folder",
                   test_links_move_with_their_folder);
  g_test_add_func ("/session/links/save-as-takes-links-along-and-never-replaces-one",
                   test_save_as_takes_links_along_and_never_replaces_one);
  g_test_add_func ("/session/links/version-1-is-read", test_version_1_is_read);
  return g_test_run ();
}
