#include "model/edit/fit-edit.h"
#include "model/edit/fit-replacement.h"
#include "support/test-meaning.h"
#include "support/test-model.h"

/* A and B are of the type Old, whose shape A maps, and share an exporter's set. */
#define VENTS                                                                                      \
  MILLIMETRE_PROJECT                                                                               \
  "#10=IFCAIRTERMINALTYPE('t',$,'Old',$,$,$,(#40),$,$,.GRILLE.);\n"                                \
  "#11=IFCAIRTERMINAL('a',$,'A',$,$,$,#43,'4711',$);\n"                                            \
  "#12=IFCAIRTERMINAL('b',$,'B',$,$,$,$,$,$);\n"                                                   \
  "#13=IFCRELDEFINESBYTYPE('r',$,$,$,(#11,#12),#10);\n"                                            \
  "#14=IFCAIRTERMINALTYPE('u',$,'New',$,$,$,$,$,$,.DIFFUSER.);\n"                                  \
  "#15=IFCSANITARYTERMINALTYPE('w',$,'WC',$,$,$,$,$,$,.TOILETPAN.);\n"                             \
  "#16=IFCFLOWTERMINAL('l',$,'Lamp',$,$,$,$,$);\n"                                                 \
  "#20=IFCPROPERTYSINGLEVALUE('Seriennummer',$,IFCLABEL('S1'),$);\n"                               \
  "#21=IFCPROPERTYSINGLEVALUE('Flow',$,IFCREAL(3.),$);\n"                                          \
  "#22=IFCPROPERTYSET('s1',$,'Revit',$,(#20,#21));\n"                                              \
  "#23=IFCRELDEFINESBYPROPERTIES('p1',$,$,$,(#11,#12),#22);\n"                                     \
  "#30=IFCPROPERTYSINGLEVALUE('SerialNumber',$,IFCLABEL('S1'),$);\n"                               \
  "#31=IFCPROPERTYSINGLEVALUE('AssetIdentifier',$,IFCLABEL('AT-1'),$);\n"                          \
  "#32=IFCPROPERTYSINGLEVALUE('InstallationDate',$,IFCLABEL('2010-04-18T09:00:00'),$);\n"          \
  "#33=IFCPROPERTYSET('s2',$,'Pset_Component',$,(#30,#31,#32));\n"                                 \
  "#34=IFCRELDEFINESBYPROPERTIES('p2',$,$,$,(#11),#33);\n"                                         \
  "#40=IFCREPRESENTATIONMAP($,$);\n"                                                               \
  "#41=IFCMAPPEDITEM(#40,$);\n"                                                                    \
  "#42=IFCSHAPEREPRESENTATION($,'Body','MappedRepresentation',(#41));\n"                           \
  "#43=IFCPRODUCTDEFINITIONSHAPE($,$,(#42));\n"

#define DATE "2026-03-31"

static const char *const nothing[] = { NULL };

/* IFC2X3 has no entity for an installed air terminal. */
static char *
make_model (const char *schema)
{
  g_autoptr (GString) text = g_string_new (MODEL ("?", VENTS));
  g_autoptr (FitDocument) document = NULL;

  g_string_replace (text, "?", schema, 1);
  if (g_str_equal (schema, "IFC2X3"))
    {
      g_string_replace (text, "IFCAIRTERMINAL(", "IFCFLOWTERMINAL(", 0);
      g_string_replace (text, "'4711',$)", "'4711')", 0);
      g_string_replace (text, "'B',$,$,$,$,$,$)", "'B',$,$,$,$,$)", 0);
    }
  document = open_text (text->str);
  edit (document, "New", "Manufacturer=Newco");
  edit (document, "A",
        "Pset_ManufacturerOccurrence.SerialNumber=S1\nBarCode=123\nWarrantyStartDate=2010-05-01\n"
        "Manufacturer=Oldco\nWarrantyPeriod=P2Y\n" AIR "ThrowLength=2 m\nTagNumber=N1\n"
        "Documents=old.pdf\nClassification=Own:1");
  return saved_text (document);
}

static GPtrArray *
pick (FitDocument *document, const char *name)
{
  GPtrArray *one = g_ptr_array_new ();

  g_ptr_array_add (one, find_terminal (document, name));
  return one;
}

static gboolean
replace (FitDocument *document, const char *name, const char *type, const char *date,
         const char *const *kept)
{
  g_autoptr (GPtrArray) one = pick (document, name);

  return fit_replacement_apply (document, one, find_terminal (document, type), date, kept, NULL,
                                NULL);
}

static void
test_replace (gconstpointer schema)
{
  static const char *const values[][2] = {
    { "InstallationDate", DATE },  { "SerialNumber", "" },      { "BarCode", "" },
    { "WarrantyStartDate", "" },   { "WarrantyPeriod", "" },    { AIR "ThrowLength", "" },
    { "Documents", "" },           { "Manufacturer", "Newco" }, { "AssetIdentifier", "AT-1" },
    { "TagNumber", "N1" },         { "Tag", "4711" },           { "Revit.Flow", "3" },
    { "Classification", "Own:1" },
  };
  g_autofree char *text = make_model (schema);
  g_autoptr (FitDocument) document = open_text (text);

  g_assert_true (replace (document, "A", "New", DATE, nothing));
  g_assert_cmpstr (find_terminal (document, "A")->type->name, ==, "New");
  for (gsize i = 0; i < G_N_ELEMENTS (values); i++)
    assert_value (document, "A", values[i][0], values[i][1]);
  assert_lines (document, "*'S1'*", 1);
  assert_value (document, "B", "Revit.Seriennummer", "S1");
  assert_sound (document);
  assert_is_one_step (document, text);
}

static void
assert_leftovers (FitDocument *document, const char *type, const char *expected)
{
  g_autoptr (GPtrArray) leftovers =
      fit_replacement_list_leftovers (document, find_terminal (document, "Old")->occurrences,
                                      find_terminal (document, type), NULL, NULL);
  g_autoptr (GString) line = g_string_new (NULL);

  for (guint i = 0; i < leftovers->len; i++)
    g_string_append_printf (line, "%s %u;", ((FitLeftover *) leftovers->pdata[i])->field->name,
                            ((FitLeftover *) leftovers->pdata[i])->count);
  g_assert_cmpstr (line->str, ==, expected);
}

static void
test_same_product (void)
{
  g_autofree char *text = make_model ("IFC4");
  g_autoptr (FitDocument) document = open_text (text);
  g_autoptr (FitField) code = find_field (document, "A", "BarCode");

  assert_leftovers (document, "Old",
                    "BarCode 1;SerialNumber 1;WarrantyStartDate 1;Seriennummer 2;");
  g_assert_true (replace (document, "A", "Old", DATE, (const char *[]){ code->key, NULL }));
  assert_value (document, "A", "SerialNumber", "");
  assert_value (document, "A", "BarCode", "123");
  assert_value (document, "A", "Manufacturer", "Oldco");
  assert_leftovers (document, "New",
                    "ThrowLength 1;Manufacturer 1;BarCode 1;WarrantyPeriod 1;Documents 1;"
                    "Seriennummer 1;");
}

static void
test_shape_outlives_type (void)
{
  g_autoptr (FitDocument) document = open_text (MODEL ("IFC4", VENTS));

  g_assert_true (replace (document, "A", "New", DATE, nothing));
  g_assert_true (replace (document, "B", "New", DATE, nothing));
  g_assert_true (fit_edit_remove_type (document, find_terminal (document, "Old"), NULL));
  assert_line (document, "#11=IFCAIRTERMINAL('a',$,'A',$,$,$,#43,'4711',$);");
  assert_line (document, "#40=IFCREPRESENTATIONMAP($,$);");
  assert_sound (document);
}

static void
test_refusals (void)
{
  g_autoptr (FitDocument) document = open_text (MODEL ("IFC4", VENTS));

  g_assert_false (replace (document, "A", "WC", DATE, nothing));
  g_assert_false (replace (document, "A", "New", "2026-02-30", nothing));
  g_assert_false (replace (document, "Lamp", "New", DATE, nothing));
  g_assert_false (fit_document_is_modified (document));
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_data_func ("/model/replacement/keeps-only-the-place/IFC2X3", "IFC2X3", test_replace);
  g_test_add_data_func ("/model/replacement/keeps-only-the-place/IFC4", "IFC4", test_replace);
  g_test_add_data_func ("/model/replacement/keeps-only-the-place/IFC4X3", "IFC4X3_ADD2",
                        test_replace);
  g_test_add_func ("/model/replacement/the-same-product-keeps-its-data", test_same_product);
  g_test_add_func ("/model/replacement/a-shape-outlives-its-type", test_shape_outlives_type);
  g_test_add_func ("/model/replacement/a-refusal-changes-nothing", test_refusals);
  return g_test_run ();
}
