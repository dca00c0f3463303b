/* What names, descriptions and codes suggest, and how they are weighed. */

#include "model/suggest/fit-suggestion.h"
#include "schema/fit-kind-words.h"
#include "support/test-model.h"

/* The kind, or "" for none, and then names with '|' between them. */
static const char *const named_kinds[][2] = {
  { "TOILETPAN", "M_Water Closet - Flush Tank:Private - 6.1 Lpf|Toilet-Domestic-3D|"
                 "Water Closet - Flush Valve - Wall Mounted|Toilet with Cistern|WC 540" },
  { "TOILETPAN", "M_WC - Réservoir de chasse|Toilettes - Robinet de chasse - Mural|"
                 "Cuvette suspendue avec abattant|CUVETTE RALLONGEE" },
  { "TOILETPAN", "M_WC - Spülkasten|Wand-Tiefspül-WC|Wasserklosett - Spülventil|WC mit Sitz" },
  { "TOILETPAN", "M_大便器 - 洗浄タンク|トイレ - 洗浄タンク|壁掛洋風便器|ﾄｲﾚ|ＷＣ－０１" },
  { "WASHHANDBASIN", "M_Lavatory - Oval:535 mmx485 mm|Lavatory - Vanity|Sink Vanity-Round|"
                     "WashHandBasin_600|wc basin|Basin, 1 tap hole" },
  { "WASHHANDBASIN", "M_Sanitaires - Ovale|Lavabo PMR|Lave-mains d’angle|Handwaschbecken 45|"
                     "Doppelwaschtisch|M_洗面器 - 楕円形|デザイン手洗器" },
  { "SINK", "M_Sink - Kitchen - Double|Sink - Mop|Sink - Double Basin|Laundry Tub|Evier 2 bacs|"
            "Küchenspüle|Spülbecken - Küche|掃除用流し|M_シンク - キッチン" },
  { "URINAL", "M_Urinal - Wall Hung:20 mm Flush Valve|Urinal - Flush Valve|Urinoir - Mural|"
              "Absaugeurinal|Urinalrinne|壁掛小便器" },
  { "CISTERN", "Concealed cistern 6 l|WC-Spülkasten|Unterputzspülkasten|Réservoir de chasse|"
               "ロータンク" },
  { "BATH", "M_Bath Tub|Tub-Rectangular-3D|Roll top bath|Baignoire 170|Eckbadewanne|浴槽" },
  { "SHOWER", "M_Shower Stall - Rectangular|Receveur 90x90|Duschwanne|Dusche|シャワーユニット" },
  { "BIDET", "M_Bidet|Wandbidet|ビデ" },
  { "SANITARYFOUNTAIN", "Drinking Fountain-3D|Fontaine à eau|Trinkbrunnen|水飲み器" },
  { "WCSEAT", "Toilet Seat|Abattant WC|WC-Sitz|温水洗浄便座" },
  { "DIFFUSER", "M_Supply Diffuser - Rectangular Face Round Neck|Return Diffuser - Hosted|"
                "Louvre Face Diffuser|Diffuseur de soufflage|Zuluftdurchlass|Drallauslass|"
                "M_給気ディフューザ|アネモ C2" },
  { "GRILLE", "M_Exhaust Grille|Door Grille|Grille de reprise|Abluftgitter|M_排気グリル" },
  { "REGISTER", "Supply Register|レジスター" },
  { "LOUVRE", "Louver - Extruded|Grille pare-pluie|Wetterschutzgitter|外壁ガラリ" },
  { "", "M_Toilet Paper Holder|Grab Bar - Toilet|Mirror|Towel Dispenser|Toilet Partition|"
        "Urinal Screen|Basin Mixer|Lavatory Faucet|Shower Drain|Shower Niche|Bath Filler|"
        "Urinal Flush Valve|Toilet Flush Button|Counter Top w Sink Hole|Catch Basin" },
  { "", "Porte-papier WC|Mitigeur lavabo|Barres d’appui WC|Paroi de douche|Bâti-support WC|"
        "Séparation urinoir|Grille de sol" },
  { "", "WC-Papierhalter|Waschtischarmatur|WC-Trennwand|Urinal Schamwand|Stützklappgriff WC|"
        "Dusche Rinne|WC Betätigungsplatte|Geschirrspüler|Heizregister" },
  { "", "トイレットペーパーホルダー|小便器用手すり|洗面器用水栓|トイレブース|トイレ照明|ビデオ|"
        "小便器洗浄弁" },
  { "", "Bath/Shower|Toilet and Sink|Urinal or Bidet|Bath Vanity|9184|Supply|Air Terminal|"
        "Bathroom|LED Diffuser|Cash Register|Sinkhole| - |:" },
  { "DIFFUSER", "Supply Diffuser:600 x 600 Face 300 x 300 Connection|Diffuser, plenum with damper|"
                "Supply Diffuser 600 Face 300 Connection|Air Terminals:Swirl Diffuser" },
  { "TOILETPAN", "Toilet:Flush Tank Cistern|Toilet - Seat Height 19|WC:Mirror finish|INODORO|"
                 "便座付大便器|Hänge-WC|Ha\u0308nge-WC" },
  { "WASHHANDBASIN", "Sink:Lavatory|WC: basin|Toilet - Wash Basin|トイレ用手洗器|Wastafel" },
  { "SINK", "AUSGUßBECKEN|Ausguß|ｼﾝｸ" },
  { "CISTERN", "Cistern for WC|手洗付ロータンク" },
  { "", "224200-FIXT-Rough In Sink-Wall:Tub_M|Valve:Urinal|Faucet - Lavatory|Door, Toilet|"
        "シングルベッド|ｼﾝｸﾞﾙ|Sink Cabinet|Bathroom Mirror|\xff\xe3\x82|ﾞ" },
};

static FitDocument *
open_records (const char *schema, const char *records)
{
  g_autofree char *text = g_strdup_printf (MODEL ("%s", MILLIMETRE_PROJECT "%s"), schema, records);

  return open_text (text);
}

static const char *
suggest (FitDocument *document, const char *name)
{
  return fit_suggestion_for_terminal (document, find_terminal (document, name)).kind;
}

static void
test_names_suggest_their_kinds (void)
{
  g_autoptr (FitDocument) document =
      open_records ("IFC4", "#10=IFCFLOWTERMINAL('c',$,'c',$,$,$,$,$);\n");
  g_autoptr (GString) wrong = g_string_new (NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (named_kinds); i++)
    {
      g_auto (GStrv) names = g_strsplit (named_kinds[i][1], "|", -1);

      for (char **name = names; *name != NULL; name++)
        {
          FitTerminal terminal = { .role = FIT_ROLE_CANDIDATE, .name = *name };
          const char *kind = fit_suggestion_for_terminal (document, &terminal).kind;

          if (g_strcmp0 (kind != NULL ? kind : "", named_kinds[i][0]) != 0)
            g_string_append_printf (wrong, "%s gives %s; ", *name, kind != NULL ? kind : "nothing");
        }
    }
  g_assert_cmpstr (wrong->str, ==, "");
}

static void
test_suggestion_weighs_family_version_and_occurrences (void)
{
  g_autoptr (FitDocument) document = open_records (
      "IFC2X3", "#10=IFCAIRTERMINALTYPE('a',$,'Toilet extract',$,$,$,$,$,$,.NOTDEFINED.);\n"
                "#11=IFCAIRTERMINALTYPE('b',$,'Slot diffuser',$,$,$,$,$,$,.NOTDEFINED.);\n"
                "#12=IFCAIRTERMINALTYPE('c',$,'Louvre',$,$,$,$,$,$,.NOTDEFINED.);\n"
                "#13=IFCSANITARYTERMINALTYPE('d',$,'535',$,$,$,$,$,$,.NOTDEFINED.);\n"
                "#14=IFCFLOWTERMINAL('e',$,'Lavatory:535:1',$,$,$,$,$);\n"
                "#15=IFCRELDEFINESBYTYPE('f',$,$,$,(#14),#13);\n"
                "#16=IFCSANITARYTERMINALTYPE('g',$,'Toilet',$,$,$,$,$,$,.NOTDEFINED.);\n"
                "#17=IFCFLOWTERMINAL('h',$,'Paper Holder',$,$,$,$,$);\n"
                "#18=IFCRELDEFINESBYTYPE('i',$,$,$,(#17),#16);\n"
                "#19=IFCSANITARYTERMINALTYPE('j',$,'Urinal',$,$,$,$,$,$,.BIDET.);\n");
  guint n_without = 0;
  g_autoptr (GPtrArray) suggested = fit_suggestions_list (document, &n_without);

  g_assert_null (suggest (document, "Toilet extract"));
  g_assert_cmpstr (suggest (document, "Slot diffuser"), ==, "LINEARDIFFUSER");
  g_assert_null (suggest (document, "Louvre"));
  g_assert_cmpstr (suggest (document, "535"), ==, "WASHHANDBASIN");
  g_assert_cmpstr (fit_suggestion_for_terminal (document, find_terminal (document, "535")).evidence,
                   ==, "Lavatory:535:1");
  g_assert_null (suggest (document, "Toilet"));
  g_assert_null (suggest (document, "Urinal"));
  g_assert_cmpuint (suggested->len, ==, 2);
  g_assert_cmpuint (n_without, ==, 3);
}

static void
test_evidence_is_weighed (void)
{
  /* A type's name, its occurrence's, its description, a code, and then the kind. */
  static const char *const cases[][5] = {
    { "25 mm Flush Valve", "Urinal:25 mm Flush Valve:7", "", "", "URINAL" },
    { "Mirror finish", "Basin:Mirror finish:7", "", "", "WASHHANDBASIN" },
    { "Toilet", "T1", "Next to the washbasin", "", "TOILETPAN" },
    { "Basin", "B1", "Urinal", "", "WASHHANDBASIN" },
    { "Basin", "B1", "Mixer and trap", "", "WASHHANDBASIN" },
    { "Sink B", "S1", "Lavatory, oval", "", "WASHHANDBASIN" },
    { "Bath/Shower", "B1", "Bath tub", "", "BATH" },
    { "9184", "A1", "Bidet", "", "BIDET" },
    { "Mirror", "M1", "Above the basin", "Pr_40_20_96_96", NULL },
    { "9184", "A1", "", "23.45.05.21.11.11", "TOILETPAN" },
    { "9184", "A1", "", "23-45 05 21 11 21: Urinals", "URINAL" },
    { "9184", "A1", "", "[Uniclass 2015]Pr_40_20_96_45:Kitchen sinks", "SINK" },
    { "9184", "A1", "", "23.45.05.14.14", NULL },
    { "9184", "A1", "", "2345052111", NULL },
    { "9184", "A1", "", "Pr_70_65_04_02", NULL },
    { "9184", "A1", "Bidet", "23.40.20.21.21", NULL },
    { "Sink", "A1", "", "23.45.05.14.14", "SINK" },
    { "Sink", "A1", "", "Pr_40_20_96_96", "WASHHANDBASIN" },
    { "WC 3", "A1", "", "Pr_40_20_93_82", "URINAL" },
    { "WC 3", "A1", "", "Pr_40_20_76_88", NULL },
    { "Bidet", "A1", "", "Pr_40_20_93_82", "BIDET" },
    { "Bath/Shower", "A1", "", "23.45.05.14.17", "SHOWER" },
  };
  static const char *const places[] = {
    "#13=IFCCLASSIFICATIONREFERENCE($,'%s',$,$,$,$);\n"
    "#14=IFCRELASSOCIATESCLASSIFICATION('c',$,$,$,(#10),#13);\n",
    "#13=IFCPROPERTYSINGLEVALUE('Nummer',$,IFCTEXT('%s'),$);\n"
    "#15=IFCPROPERTYSET('s',$,'ID-Daten',$,(#13));\n",
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases) * 2; i++)
    {
      const char *const *row = cases[i / 2];
      g_autoptr (GString) records = g_string_new (places[i % 2]);
      g_autoptr (FitDocument) document = NULL;

      g_string_replace (records, "%s", row[3], 1);
      g_string_append_printf (
          records,
          "#10=IFCSANITARYTERMINALTYPE('t',$,'%s','%s',$,%s,$,$,$,.NOTDEFINED.);\n"
          "#11=IFCSANITARYTERMINAL('e',$,'%s',$,$,$,$,$,$);\n"
          "#12=IFCRELDEFINESBYTYPE('r',$,$,$,(#11),#10);\n",
          row[0], row[2], i % 2 ? "(#15)" : "$", row[1]);
      document = open_records ("IFC4", records->str);
      if (g_strcmp0 (suggest (document, row[0]), row[4]) != 0)
        g_test_fail_printf ("%s, %s, %s", row[0], row[2], row[3]);
    }
}

static void
test_code_of_an_element_is_the_evidence (void)
{
  g_autoptr (FitDocument) document = open_records (
      "IFC2X3", "#10=IFCFLOWTERMINAL('e',$,'K-3999',$,$,$,$,$);\n"
                "#11=IFCPROPERTYSINGLEVALUE('Assembly Code',$,IFCLABEL('Pr_40_20_76'),$);\n"
                "#12=IFCPROPERTYSINGLEVALUE('OmniClass Number',$,IFCLABEL('23.45.05.21.11'),$);\n"
                "#13=IFCPROPERTYSET('s',$,'PSet_Revit_Type_Identity Data',$,(#11,#12));\n"
                "#14=IFCRELDEFINESBYPROPERTIES('r',$,$,$,(#10),#13);\n");
  FitSuggestion suggestion =
      fit_suggestion_for_terminal (document, find_terminal (document, "K-3999"));

  g_assert_cmpstr (suggestion.kind, ==, "TOILETPAN");
  g_assert_cmpstr (suggestion.evidence, ==, "OmniClass 23-45 05 21 11");
  g_assert_true (suggestion.is_from_code);
}

static void
test_only_plain_names_make_a_proxy_a_candidate (void)
{
  g_autofree char *long_name = g_strnfill (100000, 'a');

  g_assert_true (fit_kind_words_name_a_terminal ("Objekt-012", "Waschbecken 28", FIT_IFC4));
  g_assert_true (fit_kind_words_name_a_terminal ("Basin:Tap left:1", "Tap left", FIT_IFC4));
  g_assert_true (fit_kind_words_name_a_terminal (NULL, "WC", FIT_IFC2X3));
  g_assert_false (fit_kind_words_name_a_terminal ("WC 1", "Paper Holder", FIT_IFC4));
  g_assert_false (fit_kind_words_name_a_terminal ("Gitter", "Grill", FIT_IFC4));
  g_assert_false (fit_kind_words_name_a_terminal ("Louvre", NULL, FIT_IFC2X3));
  g_assert_false (fit_kind_words_name_a_terminal (long_name, NULL, FIT_IFC4));
  g_assert_false (fit_kind_words_name_a_terminal (NULL, NULL, FIT_IFC4));
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_func ("/model/suggestions/names-suggest-their-kinds", test_names_suggest_their_kinds);
  g_test_add_func ("/model/suggestions/suggestion-weighs-family-version-and-occurrences",
                   test_suggestion_weighs_family_version_and_occurrences);
  g_test_add_func ("/model/suggestions/evidence-is-weighed", test_evidence_is_weighed);
  g_test_add_func ("/model/suggestions/code-of-an-element-is-the-evidence",
                   test_code_of_an_element_is_the_evidence);
  g_test_add_func ("/model/suggestions/only-plain-names-make-a-proxy-a-candidate",
                   test_only_plain_names_make_a_proxy_a_candidate);
  return g_test_run ();
}
