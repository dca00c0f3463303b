/* The checker and the list of findings, as they follow a document. */

#include "check/fit-finding-list.h"
#include "check/ids/ids-text.h"
#include "check/rules/fit-rule.h"
#include "model/edit/fit-edit.h"
#include "support/test-findings.h"

#define ERRORS (1U << FIT_SEVERITY_ERROR)
#define WARNINGS (1U << FIT_SEVERITY_WARNING)
#define HINTS (1U << FIT_SEVERITY_HINT)
#define FAULTS "WC unknown-choice; Tank choice-spelling; Tank sensor-flush; WC implausible-value; "

/* clang-format off */
static const char washroom[] =
  MILLIMETRE_PROJECT
  FIXTURE (10, "Tank", "(" SET ("Pset_SanitaryTerminalTypeCistern",
    CHOICE ("FlushType", "Sensor") "," SINGLE ("IsAutomaticFlush", "IFCBOOLEAN(.F.)")) ")", "CISTERN")
  FIXTURE (11, "WC", "(" SET ("Pset_SanitaryTerminalTypeToiletPan",
    CHOICE ("PanMounting", "CEILING") "," SINGLE ("SpilloverLevel", "IFCPOSITIVELENGTHMEASURE(0.4)")) ")", "TOILETPAN")
  INSTALLED (20, "IFCSANITARYTERMINAL", "Left", "#10") INSTALLED (21, "IFCSANITARYTERMINAL", "Right", "#10")
  "#30=IFCBUILDINGSTOREY('storey',$,'Étage',$,$,$,$,$,.ELEMENT.,0.);\n"
  "#31=IFCRELCONTAINEDINSPATIALSTRUCTURE('contains',$,$,$,(#20),#30);\n";
/* clang-format on */

typedef struct
{
  FitDocument *document;
  FitChecker *checker;
  FitFindingList *list;
  GString *announcements; /* "position-removed+added " for each */
} Fixture;

static void
on_items_changed (GListModel *list, guint position, guint removed, guint added, GString *text)
{
  g_string_append_printf (text, "%u-%u+%u ", position, removed, added);
}

/* As the window's main loop would. */
static void
settle (void)
{
  while (g_main_context_iteration (NULL, FALSE))
    continue;
}

static void
set_up (Fixture *self, gconstpointer unused)
{
  self->document = open_nested ("IFC4", washroom);
  self->checker = fit_checker_new (self->document);
  self->list = fit_finding_list_new (self->checker);
  self->announcements = g_string_new (NULL);
  fit_finding_list_set_shown (self->list, TRUE);
  settle ();
  g_signal_connect (self->list, "items-changed", G_CALLBACK (on_items_changed),
                    self->announcements);
}

static void
tear_down (Fixture *self, gconstpointer unused)
{
  g_object_unref (self->list);
  g_object_unref (self->checker);
  g_object_unref (self->document);
  g_string_free (self->announcements, TRUE);
}

static char *
describe_list (Fixture *self)
{
  GString *text = g_string_new (NULL);

  settle ();
  for (guint i = 0; i < g_list_model_get_n_items (G_LIST_MODEL (self->list)); i++)
    {
      g_autoptr (FitFindingItem) item = g_list_model_get_item (G_LIST_MODEL (self->list), i);

      g_string_append_printf (text, "%s %s; ", fit_finding_item_get_terminal (item)->name,
                              fit_finding_item_get_note (item)->rule);
    }
  return g_string_free (text, FALSE);
}

static char *
filter (Fixture *self, guint severities, const char *rule, const char *query)
{
  fit_finding_list_set_filter (self->list, (FitFindingFilter){ severities, rule, query });
  return describe_list (self);
}

static char *
describe_tally (Fixture *self)
{
  const FitTally *tally = fit_checker_get_tally (self->checker);

  settle ();
  return g_strdup_printf ("errors %u, warnings %u, hints %u, %u of %u",
                          tally->counts[FIT_SEVERITY_ERROR], tally->counts[FIT_SEVERITY_WARNING],
                          tally->counts[FIT_SEVERITY_HINT], tally->completeness.n_filled,
                          tally->completeness.n_expected);
}

static const FitStanding *
get_standing (Fixture *self, const char *terminal)
{
  return fit_checker_get_standing (self->checker, find_terminal (self->document, terminal));
}

static void
test_the_tally_follows_edits_undo_and_redo (Fixture *self, gconstpointer unused)
{
  assert_text (describe_tally (self), "errors 1, warnings 3, hints 18, 6 of 12");
  edit (self->document, "WC", PAN "PanMounting=WallHung\n" PAN "ToiletPanType=Squat");
  assert_text (describe_tally (self), "errors 0, warnings 4, hints 17, 7 of 12");
  fit_document_undo (self->document);
  assert_text (describe_tally (self), "errors 1, warnings 3, hints 18, 6 of 12");
  fit_document_redo (self->document);
  assert_text (describe_tally (self), "errors 0, warnings 4, hints 17, 7 of 12");
}

static void
test_only_what_an_edit_reaches_waits_for_a_turn (Fixture *self, gconstpointer unused)
{
  const FitStanding *before = get_standing (self, "WC");

  edit (self->document, "WC", PAN "SpilloverLevel=400 mm");
  edit (self->document, "WC", PAN "SpilloverLevel=410 mm");
  g_assert_cmpuint (fit_checker_count_waiting (self->checker), ==, 1);
  g_assert_true (get_standing (self, "WC") == before);
  edit (self->document, "Tank", CISTERN "IsAutomaticFlush=true");
  g_assert_cmpuint (fit_checker_count_waiting (self->checker), ==, 1 + 3);
  fit_checker_finish (self->checker);
  g_assert_cmpuint (fit_checker_count_waiting (self->checker), ==, 0);
  g_assert_cmpuint (get_standing (self, "WC")->tally.counts[FIT_SEVERITY_WARNING], ==, 0);
}

static void
test_an_edit_of_a_type_reaches_its_occurrences (Fixture *self, gconstpointer unused)
{
  edit (self->document, "Left", CISTERN "FlushRate=3..6 l");
  assert_text (describe_list (self), FAULTS);
  edit (self->document, "Tank", CISTERN "CisternCapacity=5 l");
  assert_text (describe_list (self), FAULTS "Left flush-exceeds-capacity; ");
  fit_document_undo (self->document);
  assert_text (describe_list (self), FAULTS);
}

static void
test_a_type_comes_and_goes_with_its_findings (Fixture *self, gconstpointer unused)
{
  FitTerminal *type = find_terminal (self->document, "WC");
  FitTerminal *copy = fit_edit_duplicate_type (self->document, type, "Copy", NULL);

  assert_text (describe_tally (self), "errors 2, warnings 4, hints 23, 9 of 17");
  fit_document_undo (self->document);
  assert_text (describe_tally (self), "errors 1, warnings 3, hints 18, 6 of 12");
  g_assert_null (fit_checker_get_standing (self->checker, copy));

  /* This one goes before it has had its turn. */
  fit_document_redo (self->document);
  fit_document_undo (self->document);
  g_assert_true (fit_edit_remove_type (self->document, type, NULL));
  assert_text (describe_tally (self), "errors 0, warnings 2, hints 13, 3 of 7");
  fit_document_undo (self->document);
  assert_text (describe_list (self), FAULTS);
}

static void
test_terminals_that_stand_alike_share_a_standing (Fixture *self, gconstpointer unused)
{
  g_assert_nonnull (get_standing (self, "Left"));
  g_assert_true (get_standing (self, "Left") == get_standing (self, "Right"));
  edit (self->document, "Left", CISTERN "CisternCapacity=6 m3");
  edit (self->document, "Right", CISTERN "CisternCapacity=9 m3");
  settle ();
  assert_contains (get_standing (self, "Left")->notes[0].message, "6 l");
  assert_contains (get_standing (self, "Right")->notes[0].message, "9 l");
}

static void
test_requirements_are_checked_while_they_are_attached (Fixture *self, gconstpointer unused)
{
  g_autoptr (FitIds) ids =
      try_ids (ENTITY ("IFCSANITARYTERMINAL"), ATTRIBUTE ("Description", ""), NULL);

  fit_ids_attach (ids, self->document);
  edit (self->document, "Left", "Description=Said");
  assert_text (filter (self, G_MAXUINT, "ids-property", ""), "Right ids-attribute; ");
  fit_ids_attach (NULL, self->document);
  assert_text (describe_list (self), "");
}

static void
test_another_language_words_all_anew (Fixture *self, gconstpointer unused)
{
  fit_checker_follow_settings (self->checker);
  g_assert_cmpuint (fit_checker_count_waiting (self->checker), ==, 0);
  g_assert_cmpstr (get_standing (self, "WC")->notes[1].field_label, ==, "Spillover level");
  fit_language_push (fit_language_find ("ja"));
  fit_checker_follow_settings (self->checker);
  settle ();
  fit_language_pop ();
  assert_contains (get_standing (self, "WC")->notes[1].field_label, "水位");
}

static void
test_the_list_has_the_gravest_first (Fixture *self, gconstpointer unused)
{
  assert_text (describe_list (self), FAULTS);
  assert_text (filter (self, G_MAXUINT, NULL, "wc"),
               "WC unknown-choice; WC implausible-value; WC missing-value; WC missing-value; "
               "WC missing-for-handover; WC missing-for-handover; WC missing-for-handover; ");
  assert_text (filter (self, ERRORS, NULL, ""), "WC unknown-choice; ");
  g_assert_null (g_list_model_get_item (G_LIST_MODEL (self->list), 1));
  assert_text (filter (self, 0, NULL, ""), "");
}

static char *
list_labels (Fixture *self)
{
  const GPtrArray *rules = fit_finding_list_get_rules (self->list);
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < rules->len; i++)
    g_string_append_printf (text, "%s; ", fit_rule_get_label (rules->pdata[i]));
  return g_string_free (text, FALSE);
}

static void
test_rules_of_one_topic_are_filtered_together (Fixture *self, gconstpointer unused)
{
  edit (self->document, "Tank", CISTERN "IsSingleFlush=true\n" CISTERN "FlushRate=3..6 l");
  assert_text (filter (self, WARNINGS, "dual-flush", ""), "Tank single-flush; Tank sensor-flush; ");
  assert_text (list_labels (self), "Flushing; Implausible value; Spelling of a choice; ");
  /* The chosen one stays on offer when nothing is left of it. */
  assert_text (filter (self, ERRORS, "dual-flush", ""), "");
  assert_text (list_labels (self), "Flushing; Unknown choice; ");
}

static void
test_each_word_must_be_somewhere (Fixture *self, gconstpointer unused)
{
  edit (self->document, "Left", CISTERN "CisternCapacity=6 m3");
  assert_text (filter (self, WARNINGS, NULL, "  PLAUSIBLE "),
               "WC implausible-value; Left implausible-value; ");
  assert_text (filter (self, WARNINGS, NULL, "plausible tank"), "Left implausible-value; ");
  assert_text (filter (self, WARNINGS, NULL, "etage"), "Left implausible-value; ");
  assert_text (filter (self, WARNINGS | HINTS, NULL, "wc spillover"), "WC implausible-value; ");
  assert_text (filter (self, WARNINGS, NULL, "sensor-flush"), "Tank sensor-flush; ");
  assert_text (filter (self, ERRORS, NULL, "ceiling"), "WC unknown-choice; ");
  assert_text (filter (self, ERRORS, NULL, "ceiling tank"), "");
}

static void
test_only_what_is_listed_counts_as_fixable (Fixture *self, gconstpointer unused)
{
  g_assert_cmpuint (fit_finding_list_count_fixable (self->list), ==, 1);
  g_free (filter (self, WARNINGS, NULL, "wc"));
  g_assert_cmpuint (fit_finding_list_count_fixable (self->list), ==, 0);
}

static void
test_only_the_stretch_that_differs_is_announced (Fixture *self, gconstpointer unused)
{
  edit (self->document, "WC", MAKER "ArticleNumber=1");
  settle ();
  g_assert_cmpstr (self->announcements->str, ==, "");
  edit (self->document, "Tank", CISTERN "IsAutomaticFlush=true");
  settle ();
  g_assert_cmpstr (self->announcements->str, ==, "1-2+1 ");
}

static void
test_a_hidden_list_is_empty_and_catches_up (Fixture *self, gconstpointer unused)
{
  fit_finding_list_set_shown (self->list, FALSE);
  edit (self->document, "Tank", CISTERN "FlushType=Push");
  assert_text (describe_list (self), "");
  fit_finding_list_set_shown (self->list, TRUE);
  assert_text (describe_list (self), "WC unknown-choice; WC implausible-value; ");
  g_assert_cmpstr (self->announcements->str, ==, "0-4+0 0-0+2 ");
}

static void
add (const char *name, void (*test) (Fixture *self, gconstpointer unused))
{
  g_autofree char *path = g_strconcat ("/check/checker/", name, NULL);

  g_test_add (path, Fixture, NULL, set_up, test, tear_down);
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  add ("the-tally-follows-edits-undo-and-redo", test_the_tally_follows_edits_undo_and_redo);
  add ("only-what-an-edit-reaches-waits-for-a-turn",
       test_only_what_an_edit_reaches_waits_for_a_turn);
  add ("an-edit-of-a-type-reaches-its-occurrences", test_an_edit_of_a_type_reaches_its_occurrences);
  add ("a-type-comes-and-goes-with-its-findings", test_a_type_comes_and_goes_with_its_findings);
  add ("terminals-that-stand-alike-share-a-standing",
       test_terminals_that_stand_alike_share_a_standing);
  add ("requirements-are-checked-while-they-are-attached",
       test_requirements_are_checked_while_they_are_attached);
  add ("another-language-words-all-anew", test_another_language_words_all_anew);
  add ("the-list-has-the-gravest-first", test_the_list_has_the_gravest_first);
  add ("rules-of-one-topic-are-filtered-together", test_rules_of_one_topic_are_filtered_together);
  add ("each-word-must-be-somewhere", test_each_word_must_be_somewhere);
  add ("only-what-is-listed-counts-as-fixable", test_only_what_is_listed_counts_as_fixable);
  add ("only-the-stretch-that-differs-is-announced",
       test_only_the_stretch_that_differs_is_announced);
  add ("a-hidden-list-is-empty-and-catches-up", test_a_hidden_list_is_empty_and_catches_up);
  return g_test_run ();
}
