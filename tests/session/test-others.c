/* The list of other objects, and saying what one is. */

#include "model/search/fit-other-list.h"
#include "session/fit-adoption-task.h"
#include "support/test-session.h"

static const char model[] =
    MODEL ("IFC4", MILLIMETRE_PROJECT
           "#4=IFCSPACE('room',$,'1.04',$,$,$,$,'Küche',$,$,$);\n"
           "#5=IFCRELCONTAINEDINSPATIALSTRUCTURE('in',$,$,$,(#12),#4);\n"
           "#10=IFCBUILDINGELEMENTPROXYTYPE('t1',$,'Standard',$,$,$,$,$,$,.NOTDEFINED.);\n"
           "#11=IFCBUILDINGELEMENTPROXY('a',$,'Zed:Standard:1',$,$,$,$,$,$);\n"
           "#12=IFCBUILDINGELEMENTPROXY('b',$,'Zed:Standard:2',$,$,$,$,$,$);\n"
           "#13=IFCRELDEFINESBYTYPE('r1',$,$,$,(#11),#10);\n"
           "#14=IFCBUILDINGELEMENTPROXYTYPE('twin',$,'Standard',$,$,$,$,$,$,.NOTDEFINED.);\n"
           "#15=IFCRELDEFINESBYTYPE('r2',$,$,$,(#12),#14);\n"
           "#16=IFCFURNITURETYPE('t3',$,'Standard',$,$,$,$,$,$,.NOTDEFINED.,$);\n"
           "#17=IFCFURNITURE('c',$,'Chair:Standard:3',$,$,$,$,$,$);\n"
           "#18=IFCRELDEFINESBYTYPE('r3',$,$,$,(#17),#16);\n"
           "#19=IFCBUILDINGELEMENTPROXY('d',$,'Box 10',$,$,$,$,$,$);\n"
           "#20=IFCBUILDINGELEMENTPROXY('e',$,'Box 9',$,$,$,$,$,$);\n");

static char *
list_lines (FitOtherList *list)
{
  GString *text = g_string_new (NULL);

  fit_other_list_finish (list);
  for (guint i = 0; i < g_list_model_get_n_items (G_LIST_MODEL (list)); i++)
    {
      FitOtherLine line = fit_other_list_get_line (list, i);
      g_autofree char *title = fit_other_line_dup_title (&line);
      g_autofree char *facts = fit_other_line_describe (&line);

      g_string_append_printf (text, "%s%s (%s)\n", line.element != NULL ? "- " : "", title, facts);
    }
  return g_string_free (text, FALSE);
}

static void
adopt_line (Front *front, FitOtherList *list, guint position)
{
  FitOtherLine line = fit_other_list_get_line (list, position);
  g_autoptr (GPtrArray) elements = fit_other_line_list_elements (&line);

  fit_session_run_edit (front->session,
                        fit_adoption_task_make (elements, fit_family_find ("sanitary"), "SINK"));
}

static void
test_products_are_listed_and_found (void)
{
  g_autoptr (FitDocument) document = open_text (model);
  g_autoptr (FitOtherList) list = fit_other_list_new (document);

  assert_text (list_lines (list), "Box 9 ()\nBox 10 ()\nStandard (2 installed · 1.04 Küche)\n"
                                  "Standard ()\n");
  fit_other_list_set_expanded (list, 2, TRUE);
  fit_other_list_set_query (list, "KUCHE zed");
  assert_text (list_lines (list), "Standard (2 installed · 1.04 Küche)\n- Zed:Standard:1 ()\n"
                                  "- Zed:Standard:2 (1.04 Küche)\n");
  fit_other_list_set_query (list, "küche chair");
  assert_text (list_lines (list), "");
}

static void
test_a_product_is_adopted_and_comes_back (void)
{
  g_autoptr (Front) front = open_front (model);
  g_autoptr (FitOtherList) list = fit_other_list_new (get_document (front));
  g_autofree char *before = list_lines (list);

  adopt_line (front, list, 2);
  g_assert_cmpstr (front->told, ==, "Added 2 terminals: Sink");
  assert_text (list_selected (front), "Standard");
  assert_text (list_lines (list), "Box 9 ()\nBox 10 ()\nStandard ()\n");
  assert_lines (get_document (front), "*IFCSANITARYTERMINALTYPE(*.SINK.);", 2);

  fit_session_undo (front->session);
  settle (front);
  assert_text (list_lines (list), before);
  assert_text (list_selected (front), "");
}

static void
test_many_are_adopted_in_a_job_and_recovered (void)
{
  g_autoptr (GString) text = g_string_new (MODEL_HEAD ("IFC2X3") MILLIMETRE_PROJECT);
  g_autoptr (Front) front = NULL;
  g_autoptr (FitOtherList) list = NULL;

  for (guint i = 0; i < MANY; i++)
    g_string_append_printf (text, "#%u=IFCBUILDINGELEMENTPROXY('p%u',$,'X:%u',$,$,$,$,$,$);\n",
                            10 + i, i, i);
  front = open_front (g_string_append (text, MODEL_TAIL)->str);
  list = fit_other_list_new (get_document (front));
  assert_text (list_lines (list), "X (201 installed)\n");
  adopt_line (front, list, 0);
  g_assert_true (fit_session_is_editing (front->session));
  settle (front);
  assert_text (list_lines (list), "");
  g_assert_cmpuint (find_terminal (get_document (front), "X")->occurrences->len, ==, MANY);

  g_clear_object (&list);
  g_clear_pointer (&front, front_free);
  front = open_front (NULL);
  answer (front, "recovery", "restore");
  assert_lines (get_document (front), "*=IFCFLOWTERMINAL(*", MANY);
}

static void
test_candidates_go_together_unless_their_names_differ (void)
{
  g_autoptr (Front) front = open_front (MODEL (
      "IFC2X3", MILLIMETRE_PROJECT "#10=IFCDISTRIBUTIONELEMENTTYPE('t',$,'Default',$,$,$,$,$,$);\n"
                                   "#11=IFCFLOWTERMINAL('a',$,'Urinal 1',$,$,$,$,$);\n"
                                   "#12=IFCFLOWTERMINAL('b',$,'Urinal 2',$,$,$,$,$);\n"
                                   "#13=IFCFLOWTERMINAL('c',$,'Bidet',$,$,$,$,$);\n"
                                   "#14=IFCRELDEFINESBYTYPE('r',$,$,$,(#11,#12,#13),#10);\n"
                                   "#15=IFCFLOWTERMINAL('d',$,'Urinal 3',$,$,$,$,$);\n"));
  FitDocument *document = get_document (front);
  g_autoptr (GPtrArray) first = g_ptr_array_new ();

  g_ptr_array_add (first, find_terminal (document, "a"));
  fit_session_run_edit (
      front->session,
      fit_adoption_task_make_for_alike (document, first, fit_family_find ("sanitary"), "URINAL"));
  g_assert_cmpstr (fit_terminal_get_kind (find_terminal (document, "b")), ==, "URINAL");
  g_assert_cmpint (find_terminal (document, "c")->role, ==, FIT_ROLE_CANDIDATE);
  g_assert_cmpint (find_terminal (document, "d")->role, ==, FIT_ROLE_CANDIDATE);
}

int
main (int argc, char **argv)
{
  init_session_tests (&argc, &argv);
  g_test_add_func ("/session/others/listed-and-found", test_products_are_listed_and_found);
  g_test_add_func ("/session/others/adopted", test_a_product_is_adopted_and_comes_back);
  g_test_add_func ("/session/others/many", test_many_are_adopted_in_a_job_and_recovered);
  g_test_add_func ("/session/others/candidates",
                   test_candidates_go_together_unless_their_names_differ);
  return g_test_run ();
}
