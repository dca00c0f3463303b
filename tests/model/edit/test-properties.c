#include "model/edit/fit-property-move.h"
#include "support/test-meaning.h"
#include "support/test-model.h"

/* The type T is installed as A to D. A, B, a wall and a candidate share one set. */
#define VENTS                                                                                      \
  MILLIMETRE_PROJECT                                                                               \
  "#4=IFCSIUNIT(*,.LENGTHUNIT.,.CENTI.,.METRE.);\n"                                                \
  "#10=IFCAIRTERMINALTYPE('t',$,'T',$,$,(#32),$,$,$,.GRILLE.);\n"                                  \
  "#11=IFCFLOWTERMINAL('a',$,'A',$,$,$,$,$);\n"                                                    \
  "#12=IFCFLOWTERMINAL('b',$,'B',$,$,$,$,$);\n"                                                    \
  "#13=IFCFLOWTERMINAL('c',$,'C',$,$,$,$,$);\n"                                                    \
  "#14=IFCFLOWTERMINAL('d',$,'D',$,$,$,$,$);\n"                                                    \
  "#15=IFCRELDEFINESBYTYPE('r',$,$,$,(#11,#12,#13,#14),#10);\n"                                    \
  "#16=IFCWALL('w',$,'Wall',$,$,$,$,$);\n"                                                         \
  "#17=IFCFLOWTERMINAL('l',$,'Lamp',$,$,$,$,$);\n"                                                 \
  "#20=IFCPROPERTYSINGLEVALUE('Reach','As built',IFCLENGTHMEASURE(150.0),#4);\n"                   \
  "#21=IFCPROPERTYSINGLEVALUE('Maker',$,IFCLABEL('Acme'),$);\n"                                    \
  "#22=IFCPROPERTYSINGLEVALUE('Feet',$,IFCREAL(2.5),$);\n"                                         \
  "#23=IFCPROPERTYLISTVALUE('Sizes',$,(IFCINTEGER(1),IFCINTEGER(2)),$);\n"                         \
  "#24=IFCCOMPLEXPROPERTY('Box',$,'Box',(#23));\n"                                                 \
  "#25=IFCPROPERTYSET('s1',$,'Revit',$,(#20,#21,#22,#24));\n"                                      \
  "#26=IFCRELDEFINESBYPROPERTIES('r26',$,$,$,(#11,#12,#16,#17),#25);\n"                            \
  "#30=IFCPROPERTYSINGLEVALUE('Maker',$,IFCLABEL('Acme'),$);\n"                                    \
  "#31=IFCPROPERTYSINGLEVALUE('Years',$,IFCLABEL('2'),$);\n"                                       \
  "#32=IFCPROPERTYSET('s2',$,'Revit',$,(#30,#31));\n"                                              \
  "#40=IFCPROPERTYSINGLEVALUE('Maker',$,IFCLABEL('Maker'),$);\n"                                   \
  "#41=IFCPROPERTYSINGLEVALUE('Feet',$,IFCLABEL('far'),$);\n"                                      \
  "#42=IFCPROPERTYSINGLEVALUE('Blank','Later',$,$);\n"                                             \
  "#43=IFCPROPERTYSINGLEVALUE('Mark',$,IFCLABEL('7'),$);\n"                                        \
  "#44=IFCPROPERTYSINGLEVALUE('Mark',$,IFCLABEL('8'),$);\n"                                        \
  "#45=IFCPROPERTYSET('s3',$,'Revit',$,(#40,#41,#42,#43,#44));\n"                                  \
  "#46=IFCRELDEFINESBYPROPERTIES('r46',$,$,$,(#13),#45);\n"                                        \
  "#50=IFCPROPERTYSINGLEVALUE('Maker',$,IFCLABEL('Other'),$);\n"                                   \
  "#51=IFCPROPERTYSINGLEVALUE('Mark',$,IFCINTEGER(12),$);\n"                                       \
  "#52=IFCPROPERTYSET('s4',$,'Revit',$,(#50,#51));\n"                                              \
  "#53=IFCRELDEFINESBYPROPERTIES('r53',$,$,$,(#14),#52);\n"                                        \
  "#60=IFCPROPERTYSINGLEVALUE('Odd',$,IFCLABEL('x'),$);\n"                                         \
  "#61=IFCPROPERTYSET('s5',$,'Pset_Warranty',$,(#60));\n"                                          \
  "#62=IFCRELDEFINESBYPROPERTIES('r62',$,$,$,(#14),#61);\n"

#define THROW AIR "ThrowLength"

static const char *const models[] = { MODEL ("IFC2X3", VENTS), MODEL ("IFC4", VENTS),
                                      MODEL ("IFC4X3_ADD2", VENTS) };

static FitExporterProperty *
read_property (FitDocument *document, const char *name)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *key = fit_exporter_property_look_up (document, name, &error);

  g_assert_no_error (error);
  return fit_exporter_property_read (document, key, NULL, NULL);
}

static FitDocument *
open_renamed (const char *text, const char *name, const char *new_name)
{
  FitDocument *document = open_text (text);
  g_autoptr (FitExporterProperty) property = read_property (document, name);

  g_assert_true (fit_exporter_property_rename (property, document, new_name, NULL, NULL));
  assert_sound (document);
  return document;
}

static void
test_rename (gconstpointer text)
{
  g_autoptr (FitDocument) document = open_renamed (text, "Revit.Reach", "Throw");

  assert_lines (document,
                "*=IFCPROPERTYSINGLEVALUE('Throw','As built',IFCLENGTHMEASURE(150.0),#4);", 2);
  assert_value (document, "B", "Revit.Throw", "1500 mm");
  assert_lines (document, "*'Reach'*", 1);
  assert_line (document, "#25=IFCPROPERTYSET('s1',$,'Revit',$,(#20,#21,#22,#24));");
  assert_line (document, "#26=*,(#16,#17),#25);");
  assert_is_one_step (document, text);
}

static void
test_rename_odd_ones (void)
{
  g_autoptr (FitDocument) part = open_renamed (models[1], "Revit.Box.Sizes", "Sorts");
  g_autoptr (FitDocument) blank = open_renamed (models[1], "Revit.Blank", "Empty");
  g_autoptr (FitDocument) filler = open_renamed (models[1], "Revit.Maker", "Firm");
  g_autoptr (FitDocument) twice = open_renamed (models[1], "Revit.Mark", "Number");

  assert_value (part, "A", "Revit.Box.Sorts", "1; 2");
  assert_lines (part, "*=IFCPROPERTYLISTVALUE('Sorts',*", 2);
  assert_is_one_step (part, models[1]);
  assert_line (blank, "*=IFCPROPERTYSINGLEVALUE('Empty','Later',$,$);");
  assert_lines (blank, "*'Blank'*", 0);
  assert_value (filler, "C", "Revit.Firm", "Acme");
  assert_line (filler, "*('Firm',$,IFCLABEL('Firm'),$);");
  assert_is_one_step (filler, models[1]);
  assert_value (twice, "D", "Revit.Number", "12");
  assert_lines (twice, "#4?=*'Mark'*", 2);
}

static void
test_names_refused (void)
{
  static const char *const cases[][3] = {
    { "Revit.Reach", "Mark", "This set has a property “Mark” already." },
    { "Revit.Reach", "Reach", "This set has a property “Reach” already." },
    { "Revit.Reach", "", "A property must have a name." },
    { "Revit.Reach", "\xff", "The text is not valid UTF-8." },
    { WARRANTY "Odd", "Exclusions",
      "“Exclusions” is a standard field of this set. Move the values there instead." },
    { "Revit.Raech", NULL,
      "No terminal has the property Revit.Raech. The nearest is Revit.Reach." },
    { THROW, NULL, "“Throw length” is not one of an exporter’s properties." },
    { "AssetIdentifier", NULL, "“Asset identifier” is not one of an exporter’s properties." },
  };
  g_autoptr (FitDocument) document = open_text (models[1]);

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;
      g_autofree char *key = fit_exporter_property_look_up (document, cases[i][0], &error);
      g_autoptr (FitExporterProperty) property =
          key != NULL ? fit_exporter_property_read (document, key, NULL, &error) : NULL;

      if (property != NULL)
        fit_exporter_property_rename (property, document, cases[i][1], NULL, &error);
      g_assert_nonnull (error);
      g_assert_cmpstr (error->message, ==, cases[i][2]);
    }
  g_assert_false (fit_document_is_modified (document));
}

static void
test_remove (gconstpointer text)
{
  g_autoptr (FitDocument) document = open_text (text);
  g_autoptr (FitExporterProperty) years = read_property (document, "Revit.Years");
  g_autoptr (FitExporterProperty) maker = read_property (document, "Revit.Maker");

  g_assert_cmpuint (years->holders->len, ==, 1);
  g_assert_cmpuint (years->n_heirs, ==, 4);
  g_assert_cmpuint (maker->holders->len, ==, 5);
  g_assert_cmpuint (maker->n_heirs, ==, 0);
  g_assert_true (fit_exporter_property_remove (maker, document, NULL, NULL));
  assert_lines (document, "*'Maker'*", 1);
  assert_value (document, "Lamp", "Revit.Maker", "Acme");
  assert_value (document, "A", "Revit.Feet", "2.5");
  assert_sound (document);
  assert_is_one_step (document, text);
}

/* Gives those that stay, a line each, or the refusal. */
static void
assert_move (FitDocument *document, const char *from, const char *to, const char *unit,
             const char *expected)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (FitExporterProperty) property = read_property (document, from);
  g_autoptr (FitField) target = fit_property_move_look_up_target (property, document, to, &error);
  g_autoptr (FitPropertyMove) move =
      target != NULL ? fit_property_move_plan (property, document, target, unit, NULL, &error)
                     : NULL;
  g_autoptr (GString) lines = g_string_new (error != NULL ? error->message : "");

  for (guint i = 0; move != NULL && i < move->n_staying; i++)
    g_string_append_printf (lines, "%s: %s\n",
                            g_array_index (move->steps, FitMoveStep, i).holder->title,
                            g_array_index (move->steps, FitMoveStep, i).obstacle);
  g_assert_cmpstr (lines->str, ==, expected);
  g_assert_true (move == NULL || fit_property_move_apply (move, document, NULL, NULL));
  assert_sound (document);
}

static void
test_move (gconstpointer text)
{
  g_autoptr (FitDocument) document = open_text (text);

  assert_move (document, "Revit.Maker", "Manufacturer", NULL, "");
  assert_value (document, "A", "Manufacturer", "Acme");
  assert_value (document, "D", "Manufacturer", "Other");
  /* On the type and on D. The wall keeps the old one, and C its filler. */
  assert_lines (document, "*=IFCPROPERTYSINGLEVALUE('Manufacturer',*", 2);
  assert_lines (document, "#21=*'Maker'*", 1);
  assert_lines (document, "#40=*'Maker'*", 1);
  assert_lines (document, "*'Maker'*", 2);
  assert_is_one_step (document, text);
}

static void
test_move_loses_nothing (void)
{
  g_autoptr (FitDocument) document = open_text (models[1]);

  edit (document, "A", THROW "=2 m");
  edit (document, "B", THROW "=1.5 m");
  assert_move (document, "Revit.Reach", THROW, NULL, "A: The field holds another value: 2000 mm\n");
  assert_value (document, "A", "Revit.Reach", "1500 mm");
  assert_value (document, "A", THROW, "2000 mm");
  assert_value (document, "B", THROW, "1500 mm");
  assert_lines (document, "*'Reach'*", 1);

  assert_move (document, "Revit.Mark", "TagNumber", NULL,
               "C: The file has it more than once here, and the copies differ.\n");
  assert_value (document, "D", "TagNumber", "12");
  edit (document, "D", "Tag=n/a");
  assert_move (document, "Revit.Maker", "Tag", NULL, "T: This terminal has no such field.\n");
  assert_value (document, "D", "Tag", "Other");
  assert_move (document, "Revit.Feet", "Revit.Reach", NULL,
               "Revit.Reach is not a standard field that values can move to.");
}

static void
test_move_needs_unit (gconstpointer text)
{
  g_autoptr (FitDocument) document = open_text (text);

  assert_move (document, "Revit.Feet", THROW, NULL,
               "A: The number has no unit.\nB: The number has no unit.\n"
               "C: The value does not fit the field.\n");
  assert_move (document, "Revit.Feet", THROW, "kg",
               "Throw length: “kg” is not a unit of this field. Use one of mm, cm, m, in, ft, dm, "
               "km, yd.");
  assert_move (document, "Revit.Feet", "Manufacturer", "ft",
               "Manufacturer: This field has no unit.");
  g_assert_false (fit_document_is_modified (document));
  assert_move (document, "Revit.Feet", THROW, "ft", "C: The value does not fit the field.\n");
  assert_value (document, "A", THROW, "762 mm");
  assert_value (document, "C", "Revit.Feet", "far");
  assert_move (document, "Revit.Years", "WarrantyPeriod", "years", "");
  assert_value (document, "A", "WarrantyPeriod", "2 years");
}

static void
test_each_unit_is_taken (void)
{
  g_autoptr (FitDocument) document = open_text (models[1]);
  g_autoptr (FitExporterProperty) property = read_property (document, "Revit.Feet");
  g_autoptr (GPtrArray) targets = fit_property_move_list_targets (property, document, NULL, NULL);
  guint n_units = 0;

  for (const FitLanguage *const *language = fit_language_list (); *language != NULL; language++)
    for (guint i = 0; i < targets->len; i++)
      {
        g_auto (GStrv) units = NULL;

        fit_language_push (*language);
        units = fit_property_move_list_units (targets->pdata[i]);
        for (char **unit = units; *unit != NULL; unit++, n_units++)
          {
            g_autoptr (GError) error = NULL;
            g_autoptr (FitPropertyMove) move =
                fit_property_move_plan (property, document, targets->pdata[i], *unit, NULL, &error);

            g_assert_no_error (error);
            g_assert_true (move->has_plain_numbers);
          }
        fit_language_pop ();
      }
  g_assert_cmpuint (n_units, >, 100);
}

static void
add_for_each_version (const char *path, GTestDataFunc test)
{
  for (FitVersion version = 0; version < FIT_N_VERSIONS; version++)
    {
      g_autofree char *own = g_strjoin ("/", path, fit_version_get_name (version), NULL);

      g_test_add_data_func (own, models[version], test);
    }
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  add_for_each_version ("/model/properties/renaming-changes-only-the-name", test_rename);
  g_test_add_func ("/model/properties/parts-blanks-and-fillers-are-renamed", test_rename_odd_ones);
  g_test_add_func ("/model/properties/a-refusal-names-its-cause", test_names_refused);
  add_for_each_version ("/model/properties/removing-spares-other-elements", test_remove);
  add_for_each_version ("/model/properties/moving-makes-no-needless-override", test_move);
  g_test_add_func ("/model/properties/what-cannot-move-stays", test_move_loses_nothing);
  add_for_each_version ("/model/properties/plain-numbers-need-a-unit", test_move_needs_unit);
  g_test_add_func ("/model/properties/each-offered-unit-is-taken", test_each_unit_is_taken);
  return g_test_run ();
}
