/* Finding a field by typing its name. */

#include "model/form/fit-form.h"
#include "model/search/fit-field-filter.h"
#include "support/test-model.h"

#define SERIAL "Pset_ManufacturerOccurrence.SerialNumber"

static const char model[] =
    MODEL ("IFC4", "#10=IFCSANITARYTERMINAL('a',$,'WC',$,$,$,$,$,.TOILETPAN.);\n"
                   "#11=IFCPROPERTYSINGLEVALUE('Montageh\\X2\\00F6\\X0\\he',$,IFCLABEL('x'),$);\n"
                   "#12=IFCPROPERTYSINGLEVALUE('MaxAirFlow2',$,IFCLABEL('x'),$);\n"
                   "#13=IFCPROPERTYSET('s',$,'Revit_Other',$,(#11,#12));\n"
                   "#14=IFCRELDEFINESBYPROPERTIES('r',$,$,$,(#10),#13);\n"
                   "#15=IFCPROPERTYSINGLEVALUE('ModelNumber',$,IFCLABEL('x'),$);\n"
                   "#16=IFCPROPERTYSET('t',$,'COBie_Specification',$,(#15));\n"
                   "#17=IFCRELDEFINESBYPROPERTIES('q',$,$,$,(#10),#16);\n");

static void
test_names (void)
{
  static const struct
  {
    const char *text;
    const char *field;
    FitFieldMatch expected;
  } cases[] = {
    { "Serial number", SERIAL, FIT_FIELD_MATCH_WHOLE },
    { " SERIALNUMBER ", SERIAL, FIT_FIELD_MATCH_WHOLE },
    { "ｓｅｒｉａｌ", SERIAL, FIT_FIELD_MATCH_LABEL },
    { "num ser", SERIAL, FIT_FIELD_MATCH_LABEL },
    { "Seriennummer", SERIAL, FIT_FIELD_MATCH_WHOLE },
    { "nummer", SERIAL, FIT_FIELD_MATCH_NAME },
    { "numero de serie", SERIAL, FIT_FIELD_MATCH_WHOLE },
    { "番号", SERIAL, FIT_FIELD_MATCH_NAME },
    { SERIAL, SERIAL, FIT_FIELD_MATCH_SET },
    { "serial colour", SERIAL, FIT_FIELD_MATCH_NONE },
    { "ﾀｲﾌﾟ", PAN "ToiletPanType", FIT_FIELD_MATCH_NAME },
    { "たいぷ", PAN "ToiletPanType", FIT_FIELD_MATCH_NAME },
    { "toilet pan level", PAN "SpilloverLevel", FIT_FIELD_MATCH_SET },
    { "Pset_Warranty", WARRANTY "Exclusions", FIT_FIELD_MATCH_SET },
    { "garantie", WARRANTY "Exclusions", FIT_FIELD_MATCH_SET },
    { "warranty", PAN "SpilloverLevel", FIT_FIELD_MATCH_NONE },
    { "Beschreibung", "Description", FIT_FIELD_MATCH_WHOLE },
    { "HOHE", "Revit_Other.Montagehöhe", FIT_FIELD_MATCH_LABEL },
    { "revit", "Revit_Other.Montagehöhe", FIT_FIELD_MATCH_SET },
    { "tag", "Revit_Other.Montagehöhe", FIT_FIELD_MATCH_NONE },
    { "air 2", "Revit_Other.MaxAirFlow2", FIT_FIELD_MATCH_LABEL },
    { "low", "Revit_Other.MaxAirFlow2", FIT_FIELD_MATCH_NONE },
    { "ModelNumber", "ModelLabel", FIT_FIELD_MATCH_WHOLE },
    { "cobie", "ModelLabel", FIT_FIELD_MATCH_SET },
  };
  g_autoptr (FitDocument) document = open_text (model);

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (FitFieldFilter) filter = fit_field_filter_new (cases[i].text);
      g_autoptr (FitField) field = find_field (document, "WC", cases[i].field);
      FitFieldMatch match = fit_field_filter_match (filter, field);

      if (match != cases[i].expected)
        g_test_fail_printf ("“%s” in %s gives %u", cases[i].text, cases[i].field, match);
    }
}

static void
test_no_words (void)
{
  g_assert_null (fit_field_filter_new (""));
  g_assert_null (fit_field_filter_new (" 　.*("));
  g_assert_cmpint (fit_field_filter_match_message (NULL, NULL, "Room"), ==, FIT_FIELD_MATCH_WHOLE);
}

static void
test_message (void)
{
  g_autoptr (FitFieldFilter) filter = fit_field_filter_new ("enregis");

  g_assert_cmpint (fit_field_filter_match_message (filter, NULL, "Save"), ==, FIT_FIELD_MATCH_NAME);
  g_assert_cmpint (fit_field_filter_match_message (filter, NULL, "Undo"), ==, FIT_FIELD_MATCH_NONE);
  fit_language_push (fit_language_find ("fr"));
  g_assert_cmpint (fit_field_filter_match_message (filter, NULL, "Save"), ==,
                   FIT_FIELD_MATCH_LABEL);
  fit_language_pop ();
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_func ("/model/field-filter/any-name-in-any-language-matches", test_names);
  g_test_add_func ("/model/field-filter/no-words-filter-nothing", test_no_words);
  g_test_add_func ("/model/field-filter/the-current-language-ranks-higher", test_message);
  return g_test_run ();
}
