#include "model/search/fit-search.h"
#include "support/test-model.h"

static const char bathroom[] = MODEL (
    "IFC4", "#1=IFCSANITARYTERMINALTYPE('t',$,'\\X2\\00C9\\X0\\vier 9',$,$,(#2),$,$,$,.SINK.);\n"
            "#2=IFCPROPERTYSET('s',$,'Pset_ManufacturerTypeInformation',$,(#3));\n"
            "#3=IFCPROPERTYSINGLEVALUE('Manufacturer',$,IFCLABEL('Acme'),$);\n"
            "#4=IFCSANITARYTERMINAL('o',$,'One',$,$,$,$,$,$);\n"
            "#5=IFCRELDEFINESBYTYPE('r',$,$,$,(#4),#1);\n"
            "#6=IFCPROPERTYSET('e',$,'Pset_ManufacturerTypeInformation',$,(#7));\n"
            "#7=IFCPROPERTYSINGLEVALUE('Manufacturer',$,$,$);\n"
            "#8=IFCRELDEFINESBYPROPERTIES('q',$,$,$,(#4),#6);\n"
            "#9=IFCFLOWTERMINAL('c',$,'Loose',$,$,$,$,$);\n"
            "#10=IFCSPACE('k',$,'1.04',$,$,$,$,'Kitchen',$,$,$);\n"
            "#11=IFCBUILDINGSTOREY('g',$,'Ground',$,$,$,$,$,$,0.);\n"
            "#12=IFCRELAGGREGATES('a',$,$,$,#11,(#10));\n"
            "#13=IFCRELCONTAINEDINSPATIALSTRUCTURE('i',$,$,$,(#4),#10);\n"
            "#14=IFCSPACE('l',$,'Loop',$,$,$,$,$,$,$,$);\n"
            "#15=IFCRELAGGREGATES('b',$,$,$,#14,(#14));\n"
            "#16=IFCRELCONTAINEDINSPATIALSTRUCTURE('j',$,$,$,(#9),#14);\n");

static char *
first_section (FitDocument *document, const char *terminal)
{
  g_autoptr (FitForm) form = fit_form_new (document, find_terminal (document, terminal));

  return g_strdup (((FitSection *) form->sections->pdata[0])->name);
}

static void
test_kinds_own_set_comes_first (void)
{
  g_autoptr (FitDocument) document = open_text (bathroom);

  assert_text (first_section (document, "t"), "Pset_SanitaryTerminalTypeSink");
  edit (document, "t", "PredefinedType=CISTERN");
  assert_text (first_section (document, "t"), "Pset_SanitaryTerminalTypeCistern");
  assert_text (first_section (document, "One"), "Pset_SanitaryTerminalTypeCistern");
}

static void
test_empty_property_hides_nothing (void)
{
  g_autoptr (FitDocument) document = open_text (bathroom);
  g_autoptr (FitField) field = find_field (document, "One", MAKER "Manufacturer");

  g_assert_cmpint (field->origin, ==, FIT_ORIGIN_TYPE);
  g_assert_cmpstr (fit_value_get_text (field->value), ==, "Acme");
}

static void
test_occurrence_knows_its_room_and_storey (void)
{
  g_autoptr (FitDocument) document = open_text (bathroom);

  g_assert_cmpstr (find_terminal (document, "One")->space->long_name, ==, "Kitchen");
  g_assert_cmpstr (find_terminal (document, "One")->storey->name, ==, "Ground");
}

static void
test_cycle_of_containment_ends (void)
{
  g_autoptr (FitDocument) document = open_text (bathroom);

  g_assert_cmpstr (find_terminal (document, "Loose")->space->name, ==, "Loop");
  g_assert_null (find_terminal (document, "Loose")->storey);
}

static gboolean
finds (FitSearch *search, const char *query, FitTerminal *terminal)
{
  g_autoptr (FitMatches) found = fit_search_find (search, query);

  return fit_matches_contain (found, terminal);
}

static void
test_search_takes_every_word_and_follows_edits (void)
{
  g_autoptr (FitDocument) document = open_text (bathroom);
  g_autoptr (FitSearch) search = fit_search_new (document);
  FitTerminal *one = find_terminal (document, "One");

  g_assert_true (finds (search, "ＥＶＩＥＲ kitchen", one));
  g_assert_true (finds (search, "acme", one));
  g_assert_false (finds (search, "kitchen loop", one));
  g_assert_false (finds (search, "kitchen", find_terminal (document, "Loose")));
  edit (document, "t", MAKER "Manufacturer=Zenith");
  g_assert_true (finds (search, "zenith", one));
  g_assert_false (finds (search, "acme", one));
}

static void
test_search_tells_the_types_whose_occurrences_alone_match (void)
{
  g_autoptr (FitDocument) document = open_text (bathroom);
  g_autoptr (FitSearch) search = fit_search_new (document);
  FitTerminal *one = find_terminal (document, "One");
  g_autoptr (FitMatches) by_room = fit_search_find (search, "kitchen");
  g_autoptr (FitMatches) by_maker = fit_search_find (search, "acme");
  g_autoptr (FitMatches) nothing = fit_search_find (search, "no such thing");

  g_assert_true (fit_matches_are_within (by_room, one->type));
  g_assert_false (fit_matches_contain (by_room, one->type));
  g_assert_false (fit_matches_are_within (by_room, one));
  g_assert_false (fit_matches_are_within (by_maker, one->type));
  g_assert_true (fit_matches_contain (by_maker, one->type));
  g_assert_true (fit_matches_is_empty (nothing));
}

static void
test_search_in_slices_finds_the_same (void)
{
  static const char *const queries[] = { "acme", "kitchen evier", "manufacturer", "no such thing" };

  for (guint i = 0; i < G_N_ELEMENTS (queries); i++)
    {
      g_autoptr (FitDocument) whole = open_text (bathroom);
      g_autoptr (FitDocument) sliced = open_text (bathroom);
      g_autoptr (FitSearch) at_once = fit_search_new (whole);
      g_autoptr (FitSearch) in_slices = fit_search_new (sliced);
      g_autoptr (FitMatches) expected = fit_search_find (at_once, queries[i]);
      g_autoptr (FitMatches) found = NULL;
      const GPtrArray *terminals = fit_document_get_terminals (whole);
      guint n_tries = 0;

      for (; found == NULL; n_tries++)
        found = fit_search_try (in_slices, queries[i], 0);
      g_assert_cmpuint (n_tries, >=, terminals->len);
      for (guint t = 0; t < terminals->len; t++)
        g_assert_cmpint (fit_matches_contain (found, fit_document_get_terminals (sliced)->pdata[t]),
                         ==, fit_matches_contain (expected, terminals->pdata[t]));
    }
}

static void
test_search_for_a_field_follows_edits (void)
{
  g_autoptr (FitDocument) document = open_text (bathroom);
  g_autoptr (FitSearch) search = fit_search_new (document);
  FitTerminal *one = find_terminal (document, "One");

  g_assert_true (finds (search, "manufacturer", one->type));
  g_assert_false (finds (search, "spillover", one->type));
  edit (document, "t", "PredefinedType=TOILETPAN");
  g_assert_true (finds (search, "spillover", one->type));
  /* The same query, which no text had before. */
  edit (document, one->key, "Description=Spillover");
  g_assert_true (finds (search, "spillover", one));
  g_assert_false (finds (search, "spillover", one->type));
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_func ("/model/form/kinds-own-set-comes-first", test_kinds_own_set_comes_first);
  g_test_add_func ("/model/form/empty-property-hides-nothing", test_empty_property_hides_nothing);
  g_test_add_func ("/model/form/occurrence-knows-its-room-and-storey",
                   test_occurrence_knows_its_room_and_storey);
  g_test_add_func ("/model/form/cycle-of-containment-ends", test_cycle_of_containment_ends);
  g_test_add_func ("/model/form/search-takes-every-word-and-follows-edits",
                   test_search_takes_every_word_and_follows_edits);
  g_test_add_func ("/model/form/search-in-slices-finds-the-same",
                   test_search_in_slices_finds_the_same);
  g_test_add_func ("/model/form/search-tells-the-types-whose-occurrences-alone-match",
                   test_search_tells_the_types_whose_occurrences_alone_match);
  g_test_add_func ("/model/form/search-for-a-field-follows-edits",
                   test_search_for_a_field_follows_edits);
  return g_test_run ();
}
