#include "model/edit/fit-edit.h"
#include "session/fit-settings.h"
#include "session/fit-subject.h"
#include "support/test-session.h"

/* Headings are in brackets. */
static char *
list_lines (Front *front)
{
  FitTerminalList *list = fit_session_get_terminal_list (front->session);
  GString *text = g_string_new (NULL);

  fit_terminal_list_finish_search (list);
  for (guint i = 0; i < g_list_model_get_n_items (G_LIST_MODEL (list)); i++)
    if (fit_terminal_list_get_terminal (list, i) != NULL)
      g_string_append_printf (text, " %s", fit_terminal_list_get_terminal (list, i)->name);
    else
      g_string_append_printf (text, "[%s]", fit_terminal_list_get_heading (list, i));
  return g_string_free (text, FALSE);
}

static void
count (guint *counter)
{
  (*counter)++;
}

static void
test_going_to_an_occurrence_expands_its_type (void)
{
  g_autoptr (Front) front = open_vents (2);
  guint n_notified = 0;

  g_signal_connect_swapped (front->session, "notify::selection", G_CALLBACK (count), &n_notified);
  assert_text (list_lines (front), "[Diffusers] Spare[Grilles] Vent");
  fit_session_go_to (front->session, "v1");
  fit_session_go_to (front->session, "v1");
  fit_session_go_to (front->session, "nobody");
  assert_text (list_lines (front), "[Diffusers] Spare[Grilles] Vent V0 V1");
  assert_text (list_selected (front), "V1");
  g_assert_cmpstr (front->revealed, ==, "");
  g_assert_cmpuint (n_notified, ==, 1);
}

static void
test_the_list_follows_the_query_and_the_grouping (void)
{
  g_autoptr (Front) front = open_vents (11);

  fit_terminal_list_set_query (fit_session_get_terminal_list (front->session), " v1 ", 1);
  assert_text (list_lines (front), "[Grilles] Vent V1 V10");
  g_settings_set_string (fit_settings_get (), "grouping", "location");
  fit_session_reload (front->session, NULL);
  settle (front);
  assert_text (list_lines (front), "[Location not known] V1 V10[Types] Vent");
  g_settings_reset (fit_settings_get (), "grouping");
}

static void
test_refused_typing_keeps_the_selection_and_the_view (void)
{
  g_autoptr (Front) front = open_vents (2);

  fit_session_go_to (front->session, "v0");
  front->refuses_typing = TRUE;
  fit_session_go_to (front->session, "v1");
  g_assert_false (fit_session_show_view (front->session, "table"));
  assert_text (list_selected (front), "V0");
  g_assert_cmpstr (fit_session_get_view (front->session), ==, "form");
}

static void
test_a_field_is_shown_in_the_form (void)
{
  g_autoptr (Front) front = open_vents (2);

  fit_session_show_view (front->session, "plan");
  fit_session_show_field (front->session, find_terminal (get_document (front), "V1"), "Name");
  g_assert_cmpstr (fit_session_get_view (front->session), ==, "form");
  g_assert_cmpstr (front->revealed, ==, "Name");
  assert_text (list_selected (front), "V1");
}

static void
test_a_type_is_never_picked_with_its_occurrences (void)
{
  g_autoptr (Front) front = open_vents (2);
  g_autoptr (GPtrArray) picked =
      fit_document_lookup_all (get_document (front), (char *[]){ "spare", "vent", "v0", NULL });

  fit_session_pick (front->session, picked, NULL);
  assert_text (list_selected (front), "Spare Vent");
  fit_session_pick (front->session, picked, picked->pdata[2]);
  assert_text (list_selected (front), "Spare V0");
}

static void
test_undo_goes_to_what_it_changes (void)
{
  g_autoptr (Front) front = open_vents (3);

  edit (get_document (front), "V1", MAKER_NAME "=Acme");
  fit_session_undo (front->session);
  assert_text (list_selected (front), "V1");
  fit_session_go_to_several (front->session, "v1 v2");
  fit_session_redo (front->session);
  assert_text (list_selected (front), "V1 V2");
}

static void
test_a_removed_type_leaves_the_selection (void)
{
  g_autoptr (Front) front = open_vents (2);

  fit_session_go_to (front->session, "spare");
  g_assert_true (fit_edit_remove_type (get_document (front),
                                       find_terminal (get_document (front), "Spare"), NULL));
  assert_text (list_selected (front), "Vent");
}

static void
test_a_neighbour_is_alike_and_has_the_field (void)
{
  static const struct
  {
    const char *from;
    const char *field;
    gboolean goes_back;
    const char *expected;
  } cases[] = {
    { "a", "SerialNumber", FALSE, "B" },
    { "b", "SerialNumber", FALSE, "C" },
    { "c", "SerialNumber", TRUE, "B" },
    { "a b", "SerialNumber", FALSE, "C" },
    { "c", "SerialNumber", FALSE, NULL },
    { "a", "SerialNumber", TRUE, NULL },
    { "a", "Own.Note", FALSE, "C" },
    { "t", "Name", FALSE, "U" },
    { "u", NULL, TRUE, "T" },
    { "u", NULL, FALSE, NULL },
  };
  g_autoptr (Front) front =
      open_front (MODEL ("IFC4", "#10=IFCAIRTERMINALTYPE('t',$,'T',$,$,$,$,$,$,.GRILLE.);\n"
                                 "#11=IFCAIRTERMINALTYPE('u',$,'U',$,$,$,$,$,$,.GRILLE.);\n"
                                 "#12=IFCAIRTERMINAL('a',$,'A',$,$,$,$,$,$);\n"
                                 "#13=IFCAIRTERMINAL('b',$,'B',$,$,$,$,$,$);\n"
                                 "#14=IFCAIRTERMINAL('c',$,'C',$,$,$,$,$,$);\n"
                                 "#15=IFCRELDEFINESBYTYPE('r',$,$,$,(#12,#13),#10);\n"
                                 "#16=IFCRELDEFINESBYTYPE('s',$,$,$,(#14),#11);\n"
                                 "#17=IFCPROPERTYSINGLEVALUE('Note',$,IFCLABEL('x'),$);\n"
                                 "#18=IFCPROPERTYSET('p',$,'Own',$,(#17));\n"
                                 "#19=IFCRELDEFINESBYPROPERTIES('q',$,$,$,(#12,#14),#18);\n"));

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (FitField) field =
          cases[i].field != NULL ? find_field (get_document (front), "A", cases[i].field) : NULL;
      g_autoptr (FitSubject) subject = NULL;
      const FitTerminal *found;

      fit_session_go_to_several (front->session, cases[i].from);
      subject = fit_subject_new (front->session);
      found = fit_subject_find_neighbour (subject, field != NULL ? field->key : NULL,
                                          cases[i].goes_back);
      g_assert_cmpstr (found != NULL ? found->name : NULL, ==, cases[i].expected);
    }
}

int
main (int argc, char **argv)
{
  init_session_tests (&argc, &argv);
  g_test_add_func ("/session/selection/going-to-an-occurrence-expands-its-type",
                   test_going_to_an_occurrence_expands_its_type);
  g_test_add_func ("/session/selection/the-list-follows-the-query-and-the-grouping",
                   test_the_list_follows_the_query_and_the_grouping);
  g_test_add_func ("/session/selection/refused-typing-keeps-the-selection-and-the-view",
                   test_refused_typing_keeps_the_selection_and_the_view);
  g_test_add_func ("/session/selection/a-field-is-shown-in-the-form",
                   test_a_field_is_shown_in_the_form);
  g_test_add_func ("/session/selection/a-type-is-never-picked-with-its-occurrences",
                   test_a_type_is_never_picked_with_its_occurrences);
  g_test_add_func ("/session/selection/undo-goes-to-what-it-changes",
                   test_undo_goes_to_what_it_changes);
  g_test_add_func ("/session/selection/a-removed-type-leaves-the-selection",
                   test_a_removed_type_leaves_the_selection);
  g_test_add_func ("/session/selection/a-neighbour-is-alike-and-has-the-field",
                   test_a_neighbour_is_alike_and_has_the_field);
  return g_test_run ();
}
