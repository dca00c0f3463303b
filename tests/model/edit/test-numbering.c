#include "model/edit/fit-numbering.h"
#include "support/test-meaning.h"
#include "support/test-model.h"

#define AT(id, x, y)                                                                               \
  "#" id "1=IFCCARTESIANPOINT((" x "," y ",0.));\n"                                                \
  "#" id "2=IFCAXIS2PLACEMENT3D(#" id "1,$,$);\n"                                                  \
  "#" id "3=IFCLOCALPLACEMENT($,#" id "2);\n"

/* All are of the type WC but for L, which is nowhere. The upper storey sorts first by its name. In
 * room 9, B is to the left of A and 2 mm off its row, and C is in the row below. */
#define FLOORS                                                                                     \
  MILLIMETRE_PROJECT                                                                               \
  "#4=IFCBUILDINGSTOREY('up',$,'1F',$,$,$,$,$,.ELEMENT.,3000.);\n"                                 \
  "#5=IFCBUILDINGSTOREY('down',$,'G',$,$,$,$,$,.ELEMENT.,0.);\n"                                   \
  "#6=IFCSPACE('ten',$,'10',$,$,$,$,'Men',.ELEMENT.,$,$);\n"                                       \
  "#7=IFCSPACE('nine',$,'9',$,$,$,$,'Women',.ELEMENT.,$,$);\n"                                     \
  "#8=IFCRELAGGREGATES('ag',$,$,$,#5,(#6,#7));\n"                                                  \
  "#10=IFCSANITARYTERMINALTYPE('t',$,'WC',$,$,$,$,$,$,.TOILETPAN.);\n"                             \
  "#11=IFCFLOWTERMINAL('e',$,'E',$,$,$,$,'4711');\n"                                               \
  "#12=IFCFLOWTERMINAL('d',$,'D',$,$,$,$,$);\n"                                                    \
  "#13=IFCFLOWTERMINAL('c',$,'C',$,$,#303,$,$);\n"                                                 \
  "#14=IFCFLOWTERMINAL('a',$,'A',$,$,#103,$,$);\n"                                                 \
  "#15=IFCFLOWTERMINAL('b',$,'B',$,$,#203,$,$);\n"                                                 \
  "#16=IFCRELDEFINESBYTYPE('r',$,$,$,(#11,#12,#13,#14,#15),#10);\n"                                \
  "#17=IFCRELCONTAINEDINSPATIALSTRUCTURE('c1',$,$,$,(#11),#4);\n"                                  \
  "#18=IFCRELCONTAINEDINSPATIALSTRUCTURE('c2',$,$,$,(#12),#6);\n"                                  \
  "#19=IFCRELCONTAINEDINSPATIALSTRUCTURE('c3',$,$,$,(#13,#14,#15),#7);\n"                          \
  "#20=IFCSANITARYTERMINALTYPE('u',$,'Spare',$,$,$,$,$,$,.NOTDEFINED.);\n"                         \
  "#21=IFCSANITARYTERMINALTYPE('v',$,'Loose',$,$,$,$,$,$,.NOTDEFINED.);\n"                         \
  "#22=IFCFLOWTERMINAL('l',$,'L',$,$,$,$,$);\n"                                                    \
  "#23=IFCRELDEFINESBYTYPE('s',$,$,$,(#22),#21);\n"                                                \
  "#24=IFCSYSTEM('w',$,'Waste',$,$);\n"                                                            \
  "#25=IFCRELASSIGNSTOGROUP('g',$,$,$,(#11),$,#24);\n" AT ("10", "900.", "2001.")                  \
      AT ("20", "0.", "1999.") AT ("30", "-500.", "0.")

static FitNumbering *
read_named (FitDocument *document, const char *names, GError **error)
{
  g_auto (GStrv) each = g_strsplit (names, " ", -1);
  g_autoptr (GPtrArray) selection = g_ptr_array_new ();

  for (char **name = each; *name != NULL; name++)
    g_ptr_array_add (selection, find_terminal (document, *name));
  return fit_numbering_new (document, selection, NULL, error);
}

/* "A=01 B=02", or the refusal. */
static void
assert_plan (FitDocument *document, const char *names, const char *pattern, gboolean keeps,
             const char *expected)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (FitNumbering) numbering = read_named (document, names, &error);
  g_autoptr (GString) plan = g_string_new (NULL);

  if (numbering != NULL)
    fit_numbering_plan (numbering, pattern, FIT_NUMBER_ASSET_IDENTIFIER, keeps, &error);
  for (guint i = 0; numbering != NULL && i < numbering->terminals->len; i++)
    {
      const FitNumbered *one = numbering->terminals->pdata[i];

      if (one->number != NULL)
        g_string_append_printf (plan, " %s=%s", one->title, one->number);
    }
  if (error != NULL)
    g_string_append (plan, error->message);
  g_assert_cmpstr (g_strchug (plan->str), ==, expected);
}

static void
test_order (void)
{
  g_autoptr (FitDocument) document = open_text (MODEL ("IFC4", FLOORS));

  assert_plan (document, "L WC A", "{1}", FALSE, "B=1 A=2 C=3 D=4 E=5 L=6");
  assert_plan (document, "E D C A B", "{1}", FALSE, "B=1 A=2 C=3 D=4 E=5");
}

static void
test_placeholders (void)
{
  g_autoptr (FitDocument) document = open_text (MODEL ("IFC4", FLOORS));

  assert_plan (document, "WC", "WC-{storey}-{01}", FALSE,
               "B=WC-G-01 A=WC-G-02 C=WC-G-03 D=WC-G-04 E=WC-1F-01");
  assert_plan (document, "A B D", "{099}/{Room}", FALSE, "B=099/9 A=100/9 D=099/10");
  assert_plan (document, "A B", "%s{9}", FALSE, "B=%s9 A=%s10");
  assert_plan (document, "E", "{type}, {kind}, {system}", FALSE, "E=WC, Toilet pan, Waste");
  assert_plan (document, "A", " {Geschoss}{pièce}｛部屋｝-｛００１｝ ", FALSE, "A=G99-001");
  infer_room (document, "E", 6);
  assert_plan (document, "E", "{room}", FALSE, "E=10");
}

static void
test_refusals (void)
{
  static const char *const cases[][3] = {
    { "A", "{floor}",
      "{floor} is not a placeholder. Use one of {Storey}, {Room}, {Type}, {Kind}, {System}, "
      "{01}." },
    { "A", " ", "The pattern is empty." },
    { "A", "\xff", "The text is not valid UTF-8." },
    { "A", "{room", "Each { in the pattern needs its }." },
    { "A", "room}", "Each { in the pattern needs its }." },
    { "A", "{{1}}", "Each { in the pattern needs its }." },
    { "A", "{1}{1}", "A pattern can have one counter, of at most 9 digits." },
    { "A", "{0000000001}", "A pattern can have one counter, of at most 9 digits." },
    { "WC", "{storey}", "Several terminals would have “G”. Add a counter, such as {01}." },
    { "WC", "{room}{1}",
      "“E” cannot be numbered by this pattern. It is in no room that has a name. Choose its room, "
      "or link the model that has the rooms." },
    { "L", "{storey}",
      "“L” cannot be numbered by this pattern. It is on no storey that has a name." },
    { "L", "{kind}", "“L” cannot be numbered by this pattern. Its kind is not set." },
    { "L", "{system}", "“L” cannot be numbered by this pattern. It is in no system." },
    { "Spare", "{1}", "None of these terminals is installed." },
  };
  g_autoptr (FitDocument) document = open_text (MODEL ("IFC4", FLOORS));

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    assert_plan (document, cases[i][0], cases[i][1], FALSE, cases[i][2]);
}

static void
test_borne (void)
{
  g_autoptr (FitDocument) document = open_text (MODEL ("IFC4", FLOORS));

  edit (document, "L", "AssetIdentifier=wc2");
  edit (document, "D", "AssetIdentifier=WC1");
  edit (document, "C", "AssetIdentifier=n/a");
  assert_plan (document, "WC", "WC{1}", FALSE, "B=WC1 A=WC3 C=WC4 D=WC5 E=WC6");
  assert_plan (document, "WC", "WC{1}", TRUE, "B=WC3 A=WC4 C=WC5 E=WC6");
  assert_plan (document, "D", "WC{1}", FALSE, "");
  assert_plan (document, "A", "WC2", FALSE,
               "Several terminals would have “WC2”. Add a counter, such as {01}.");
}

static void
test_each_field (gconstpointer text)
{
  static const char *const names[] = { "AssetIdentifier", "TagNumber", "Tag" };

  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    {
      g_autoptr (FitDocument) document = open_text (text);
      g_autoptr (FitNumbering) numbering = read_named (document, "WC", NULL);
      FitNumberField field;

      g_assert_true (fit_numbering_find_field (names[i], &field, NULL));
      g_assert_true (fit_numbering_plan (numbering, "N{01}", field, FALSE, NULL));
      g_assert_cmpuint (numbering->n_changed, ==, 5);
      g_assert_cmpuint (numbering->n_replaced, ==, field == FIT_NUMBER_TAG);
      g_assert_true (fit_numbering_apply (numbering, document, NULL, NULL));
      assert_value (document, "B", names[i], "N01");
      assert_value (document, "E", "Tag", field == FIT_NUMBER_TAG ? "N05" : "4711");
      assert_value (document, "L", names[i], "");
      assert_sound (document);
      assert_is_one_step (document, text);
    }
}

static void
test_too_long (void)
{
  g_autoptr (FitDocument) document = open_text (MODEL ("IFC4", FLOORS));
  g_autoptr (FitNumbering) numbering = read_named (document, "WC", NULL);
  g_autofree char *prefix = g_strnfill (254, 'x');
  g_autofree char *pattern = g_strconcat (prefix, "{8}", NULL);

  g_assert_true (fit_numbering_plan (numbering, pattern, FIT_NUMBER_TAG, FALSE, NULL));
  g_assert_false (fit_numbering_apply (numbering, document, NULL, NULL));
  g_assert_false (fit_document_is_modified (document));
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_func ("/model/numbering/goes-by-storey-room-and-position", test_order);
  g_test_add_func ("/model/numbering/each-rest-has-its-own-counter", test_placeholders);
  g_test_add_func ("/model/numbering/a-refusal-names-its-cause", test_refusals);
  g_test_add_func ("/model/numbering/borne-numbers-are-passed-over", test_borne);
  g_test_add_data_func ("/model/numbering/is-one-step/IFC2X3", MODEL ("IFC2X3", FLOORS),
                        test_each_field);
  g_test_add_data_func ("/model/numbering/is-one-step/IFC4", MODEL ("IFC4", FLOORS),
                        test_each_field);
  g_test_add_data_func ("/model/numbering/is-one-step/IFC4X3", MODEL ("IFC4X3_ADD2", FLOORS),
                        test_each_field);
  g_test_add_func ("/model/numbering/one-invalid-number-stops-all", test_too_long);
  return g_test_run ();
}
