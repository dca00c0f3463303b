/* The Overview's counts, and when it is the view. */

#include "model/suggest/fit-found-values.h"
#include "model/suggest/fit-suggestion.h"
#include "model/suggest/fit-twins.h"
#include "schema/fit-date.h"
#include "session/overview/fit-overview.h"
#include "support/test-session.h"

#define GRILLE(id, key) "#" #id "=IFCAIRTERMINALTYPE('" key "',$,'Vent',$,$,$,$,$,$,.GRILLE.);\n"
#define TWINS GRILLE (20, "vent") GRILLE (21, "twin")
#define KINDLESS "#22=IFCSANITARYTERMINALTYPE('odd',$,'9184',$,$,$,$,$,$,.NOTDEFINED.);\n"
#define PROXY "#30=IFCBUILDINGELEMENTPROXY('chair',$,'Chair',$,$,$,$,$,$);\n"
#define PLACED                                                                                     \
  "#40=IFCAIRTERMINAL('placed',$,'Placed',$,$,#41,$,$,.GRILLE.);\n"                                \
  "#41=IFCLOCALPLACEMENT($,#42);\n"                                                                \
  "#42=IFCAXIS2PLACEMENT3D(#43,$,$);\n"                                                            \
  "#43=IFCCARTESIANPOINT((0.,0.,0.));\n"
#define UNTIDY                                                                                     \
  TWINS KINDLESS PROXY PLACED                                                                      \
      "#50=IFCSANITARYTERMINALTYPE('urinal',$,'Urinal',$,$,(#51),$,$,$,.NOTDEFINED.);\n"           \
      "#51=IFCPROPERTYSET('data',$,'Identity Data',$,(#52));\n"                                    \
      "#52=IFCPROPERTYSINGLEVALUE('Hersteller',$,IFCLABEL('Keramik'),$);\n"                        \
      "#60=IFCFLOWTERMINAL('basin',$,'Wash basin',$,$,$,$,$);\n"                                   \
      "#61=IFCFLOWTERMINAL('bidet',$,'Bidet',$,$,$,$,$);\n"                                        \
      "#62=IFCFLOWTERMINAL('thing',$,'Thing',$,$,$,$,$);\n"

static void
await_counts (FitOverview *overview)
{
  WAIT_UNTIL (!fit_overview_is_counting (overview));
}

static FitOverview *
count (Front *front)
{
  FitOverview *overview = fit_overview_new (front->session);

  fit_overview_set_active (overview, TRUE);
  await_counts (overview);
  return overview;
}

/* A digit for each step up to the findings. */
static char *
list_counts (FitOverview *overview)
{
  GString *digits = g_string_new (NULL);

  await_counts (overview);
  for (FitNextStep step = 0; step < FIT_NEXT_FINDINGS; step++)
    g_string_append_printf (digits, "%u", fit_overview_count (overview, step));
  return g_string_free (digits, FALSE);
}

static void
test_steps_agree_with_their_lists_and_follow_edits (void)
{
  g_autoptr (Front) front = open_front (MODEL ("IFC4", UNTIDY));
  FitDocument *document = get_document (front);
  g_autoptr (FitOverview) overview = count (front);
  g_autoptr (GPtrArray) suggested = fit_suggestions_list (document, NULL);
  g_autoptr (GPtrArray) twins = fit_twins_search (document, NULL, NULL);
  g_autoptr (GPtrArray) values = fit_found_values_search (document, NULL, NULL);
  guint n_taken;

  assert_text (list_counts (overview), "21011141");
  g_assert_cmpuint (fit_overview_get_inventory (overview)->n_installed, ==, 4);
  g_assert_cmpuint (suggested->len, ==, 3);
  g_assert_cmpuint (twins->len, ==, 1);
  g_assert_cmpuint (values->len, ==, 1);
  g_assert_cmpstr (fit_overview_get_first (overview, FIT_NEXT_IDENTIFY)->key, ==, "thing");
  g_assert_cmpstr (fit_overview_get_first (overview, FIT_NEXT_CHOOSE)->key, ==, "odd");

  g_assert_true (fit_twins_merge (document, twins, NULL));
  g_assert_true (fit_found_values_accept (document, values, &n_taken, NULL));
  g_assert_true (fit_suggestions_accept (document, suggested, NULL));
  fit_session_decline_links (front->session, NULL);
  assert_text (list_counts (overview), "01001000");
  fit_session_undo (front->session);
  assert_text (list_counts (overview), "21011000");
  g_assert_true (fit_session_shows_overview (front->session));
}

static void
test_nothing_is_counted_while_it_is_hidden (void)
{
  g_autoptr (Front) front = open_vents (2);
  g_autoptr (FitOverview) overview = count (front);

  fit_overview_set_active (overview, FALSE);
  edit (get_document (front), "Vent", "PredefinedType=\n" AIR "ThrowLength=3 mm");
  while (g_main_context_iteration (NULL, FALSE))
    continue;
  g_assert_cmpuint (fit_overview_count (overview, FIT_NEXT_FINDINGS), ==, 0);
  g_assert_true (fit_overview_is_counting (overview));
  fit_overview_set_active (overview, TRUE);
  await_counts (overview);
  g_assert_cmpuint (fit_overview_count (overview, FIT_NEXT_FINDINGS), ==, 1);
  g_assert_null (g_array_index (fit_overview_get_inventory (overview)->stocks, FitStock, 0).kind);
}

static void
test_kinds_have_their_counts_and_figures (void)
{
  g_autoptr (Front) front = open_vents (3);
  g_autoptr (FitOverview) overview = count (front);
  const FitInventory *inventory;
  FitStock stock;

  edit (get_document (front), "Vent", MAKER_NAME "=Luft");
  await_counts (overview);
  inventory = fit_overview_get_inventory (overview);
  g_assert_cmpuint (inventory->n_installed, ==, 3);
  g_assert_cmpuint (inventory->n_types, ==, 2);
  g_assert_true (inventory->has_air);
  g_assert_cmpuint (inventory->stocks->len, ==, 1);
  stock = g_array_index (inventory->stocks, FitStock, 0);
  g_assert_cmpstr (stock.kind, ==, "GRILLE");
  g_assert_cmpuint (stock.n_installed, ==, 3);
  g_assert_cmpuint (stock.handover.n_filled, ==, 3);
  g_assert_cmpuint (stock.handover.n_expected, ==, 18);
}

static char *
list_endings (FitDocument *document, guint *n_terminals)
{
  const GPtrArray *terminals = fit_document_get_terminals (document);
  GString *text = g_string_new (NULL);
  FitEndings *endings;
  GDate today;

  fit_date_from_iso ("2030-01-10", &today);
  endings = fit_endings_new (&today);
  for (guint i = 0; i < terminals->len; i++)
    {
      g_auto (FitRow) row = { document, terminals->pdata[i] };

      fit_endings_offer (endings, &row);
    }
  for (guint i = 0; i < endings->soonest->len; i++)
    {
      const FitEnding *ending = &g_array_index (endings->soonest, FitEnding, i);

      g_string_append_printf (text, "%d%s×%u ", g_date_get_month (&ending->when.date),
                              ending->when.is_derived ? "?" : "", ending->terminals->len);
    }
  *n_terminals = endings->n_terminals;
  fit_endings_free (endings);
  return g_string_free (text, FALSE);
}

static void
test_the_soonest_ends_are_listed_by_product (void)
{
  static const char *const starts[] = { "2028-11-01", "2028-10-01", "2028-09-01", "2028-01-09",
                                        "2029-01-11", "2028-08-01", "2028-02-01" };
  g_autofree char *text = make_vents (10);
  g_autoptr (FitDocument) document = open_text (text);
  guint n_terminals;

  edit (document, "Vent", WARRANTY "WarrantyStartDate=2028-05-15\n" WARRANTY "WarrantyPeriod=P2Y");
  assert_text (list_endings (document, &n_terminals), "5?×10 ");
  for (guint i = 0; i < G_N_ELEMENTS (starts); i++)
    {
      g_autofree char *name = g_strdup_printf ("V%u", i);
      g_autofree char *start = g_strconcat (WARRANTY "WarrantyStartDate=", starts[i], NULL);

      edit (document, name, start);
    }
  edit (document, "V7", WARRANTY "WarrantyEndDate=2030-03-01");
  assert_text (list_endings (document, &n_terminals), "2?×1 3×1 5?×2 8?×1 9?×1 ");
  g_assert_cmpuint (n_terminals, ==, 8);
}

static void
test_only_an_untidy_model_opens_on_it (void)
{
  static const char *const cases[][2] = {
    { MODEL ("IFC4", GRILLE (20, "vent") PROXY), "form" },
    { MODEL ("IFC4", TWINS), "overview" },
    { MODEL ("IFC4", KINDLESS), "overview" },
    { MODEL ("IFC4", PLACED), "overview" },
    { MODEL ("IFC4", PROXY), "overview" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (Front) front = open_front (cases[i][0]);

      g_assert_cmpstr (fit_session_get_view (front->session), ==, cases[i][1]);
    }
}

static void
test_a_terminal_leads_to_its_form_and_a_reload_keeps_that (void)
{
  g_autoptr (Front) front = open_front (MODEL ("IFC4", TWINS));

  fit_session_go_to (front->session, "nobody");
  g_assert_true (fit_session_shows_overview (front->session));
  fit_session_go_to (front->session, "twin");
  g_assert_cmpstr (fit_session_get_view (front->session), ==, "form");
  fit_session_reload (front->session, NULL);
  settle (front);
  g_assert_cmpstr (fit_session_get_view (front->session), ==, "form");
}

static void
test_a_model_without_terminals_has_no_other_view (void)
{
  g_autoptr (Front) front = open_front (MODEL ("IFC4", PROXY));
  g_autoptr (FitOverview) overview = count (front);

  assert_text (list_counts (overview), "00100000");
  fit_session_show_view (front->session, "table");
  g_assert_true (fit_session_shows_overview (front->session));
}

int
main (int argc, char **argv)
{
  init_session_tests (&argc, &argv);
  g_test_add_func ("/session/overview/steps-agree-with-their-lists-and-follow-edits",
                   test_steps_agree_with_their_lists_and_follow_edits);
  g_test_add_func ("/session/overview/nothing-is-counted-while-it-is-hidden",
                   test_nothing_is_counted_while_it_is_hidden);
  g_test_add_func ("/session/overview/kinds-have-their-counts-and-figures",
                   test_kinds_have_their_counts_and_figures);
  g_test_add_func ("/session/overview/the-soonest-ends-are-listed-by-product",
                   test_the_soonest_ends_are_listed_by_product);
  g_test_add_func ("/session/overview/only-an-untidy-model-opens-on-it",
                   test_only_an_untidy_model_opens_on_it);
  g_test_add_func ("/session/overview/a-terminal-leads-to-its-form-and-a-reload-keeps-that",
                   test_a_terminal_leads_to_its_form_and_a_reload_keeps_that);
  g_test_add_func ("/session/overview/a-model-without-terminals-has-no-other-view",
                   test_a_model_without_terminals_has_no_other_view);
  return g_test_run ();
}
