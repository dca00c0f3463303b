#include "model/document/fit-captions.h"
#include "support/test-model.h"

#define TYPE(id, name)                                                                             \
  "#" #id "=IFCAIRTERMINALTYPE('g" #id "',$,'" name "',$,$,$,$,$,$,.GRILLE.);\n"
#define VENT(id, name, tag) "#" #id "=IFCAIRTERMINAL('g" #id "',$," name ",$,$,$,$," tag ",$);\n"
#define TYPING(ids, type)                                                                          \
  "#9" #type "=IFCRELDEFINESBYTYPE('r" #type "',$,$,$,(" ids "),#" #type ");\n"
#define IN_HALL(ids)                                                                               \
  "#80=IFCBUILDINGSTOREY('s',$,'Ground',$,$,$,$,$,$,0.);\n"                                        \
  "#81=IFCSPACE('h',$,'Hall',$,$,$,$,$,$,$,$);\n"                                                  \
  "#82=IFCRELAGGREGATES('a',$,$,$,#80,(#81));\n"                                                   \
  "#83=IFCRELCONTAINEDINSPATIALSTRUCTURE('c',$,$,$,(" ids "),#81);\n"

static char *
list_with (FitCaptions *captions, FitDocument *document)
{
  const GPtrArray *terminals = fit_document_get_terminals (document);
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < terminals->len; i++)
    {
      g_autoptr (GString) subtitle = g_string_new (NULL);
      const char *title = fit_captions_get (captions, terminals->pdata[i], subtitle);

      g_string_append_printf (text, "[%s|%s]", title, subtitle->str);
    }
  return g_string_free (text, FALSE);
}

static char *
list (const char *model, FitArrangement arrangement)
{
  g_autoptr (FitDocument) document = open_text (model);
  FitCaptions *captions = fit_captions_new (document, arrangement);
  char *text = list_with (captions, document);

  fit_captions_free (captions);
  return text;
}

static void
test_prefix (void)
{
  static const char *const cases[][3] = {
    { "Grille:600", "Grille:600:4711", "[Grille:600|][4711|]" },
    { "Grille:600", "Grille:300:4711", "[Grille:600|][300:4711|]" },
    { "Grille", "Grille-1", "[Grille|][1|]" },
    { "Grille", "Grille", "[Grille|][Grille|]" },
    { "Grille 5", "Grille 540", "[Grille 5|][Grille 540|]" },
    { "Supply", "Vent 12 Supply", "[Supply|][Vent 12 Supply|]" },
    { "9184", "Paper Holder:9184:9184:4711", "[9184|Paper Holder][4711|]" },
    { "9184", "Paper holder 2", "[9184|Paper holder][Paper holder 2|]" },
    { "WC 540", "WC-1", "[WC 540|][WC-1|]" },
    { "吹出口", "吹出口1", "[吹出口|][1|]" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *model =
          g_strdup_printf (MODEL ("IFC4", TYPE (1, "%s") VENT (2, "'%s'", "$") TYPING ("#2", 1)),
                           cases[i][0], cases[i][1]);

      assert_text (list (model, FIT_BY_KIND), cases[i][2]);
    }
}

static void
test_arrangements (void)
{
  const char *model = MODEL ("IFC4", TYPE (1, "9184") VENT (2, "'Holder:9184:7'", "$")
                                         TYPING ("#2", 1) IN_HALL ("#2"));

  assert_text (list (model, FIT_BY_KIND), "[9184|Holder][Hall|Ground · 7]");
  assert_text (list (model, FIT_BY_LOCATION), "[9184|Holder][9184|Holder · 7]");
  assert_text (list (model, FIT_BY_SYSTEM), "[9184|Holder][9184|Ground · Hall · Holder · 7]");
}

static void
test_hidden_difference (void)
{
  assert_text (list (MODEL ("IFC4", TYPE (1, "Supply Diffuser:Face 300 x 300 Connection")
                                        TYPE (2, "Supply Diffuser:Face 200 x 200 Connection")),
                     FIT_BY_KIND),
               "[Supply Diffuser:Face 300 x 300 Connection|300 x 300]"
               "[Supply Diffuser:Face 200 x 200 Connection|200 x 200]");
  assert_text (list (MODEL ("IFC4", TYPE (1, "天井埋込形吹出口角形アネモスタット")
                                        TYPE (2, "天井埋込形吹出口丸形アネモスタット")),
                     FIT_BY_KIND),
               "[天井埋込形吹出口角形アネモスタット|角形アネモスタット]"
               "[天井埋込形吹出口丸形アネモスタット|丸形アネモスタット]");
}

static const char namesakes[] =
    MODEL ("IFC4", TYPE (1, "Vent") TYPE (2, "Vent") VENT (3, "$", "'A-1'") VENT (4, "$", "'X'")
                       VENT (5, "$", "'X'") TYPING ("#3,#4,#5", 1) IN_HALL ("#3,#4,#5"));

static void
test_namesakes (void)
{
  assert_text (list (namesakes, FIT_BY_KIND), "[Vent|No. 1][Vent|No. 2][Hall|Ground · A-1]"
                                              "[Hall|Ground · No. 2][Hall|Ground · No. 3]");
}

static void
test_edits (void)
{
  g_autoptr (FitDocument) document = open_text (namesakes);
  FitCaptions *captions = fit_captions_new (document, FIT_BY_KIND);
  const char *unchanged = "[Vent|No. 1][Vent|No. 2][Hall|Ground · A-1]";
  g_autofree char *tagged = g_strconcat (unchanged, "[Hall|Ground · B][Hall|Ground · X]", NULL);
  g_autofree char *moved = g_strconcat (unchanged, "[Hall|Ground · B][Unnamed|Ground]", NULL);

  g_signal_connect_swapped (document, "changed", G_CALLBACK (fit_captions_follow), captions);
  g_assert_true (fit_captions_prepare (captions, G_MAXINT64));
  edit (document, "g4", "Tag=B");
  assert_text (list_with (captions, document), tagged);
  edit (document, "g5", "Room=");
  assert_text (list_with (captions, document), moved);
  fit_document_undo (document);
  assert_text (list_with (captions, document), tagged);
  fit_captions_free (captions);
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_func ("/model/captions/prefix-of-the-type-is-dropped", test_prefix);
  g_test_add_func ("/model/captions/heading-is-not-repeated", test_arrangements);
  g_test_add_func ("/model/captions/difference-that-is-cut-off-is-shown", test_hidden_difference);
  g_test_add_func ("/model/captions/namesakes-get-a-tag-or-a-number", test_namesakes);
  g_test_add_func ("/model/captions/marks-follow-edits", test_edits);
  return g_test_run ();
}
