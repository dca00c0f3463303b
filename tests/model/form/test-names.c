/* Terminals and fields whose ids or names are alike. */

#include "check/fit-check.h"
#include "model/edit/fit-assignment.h"
#include "model/form/fit-lookup.h"
#include "schema/fit-reserved-names.h"
#include "support/test-model.h"

static const char repeated[] =
    MODEL ("IFC4", "#1=IFCSANITARYTERMINAL('twice',$,'Copy',$,$,$,$,$,$);\n"
                   "#2=IFCSANITARYTERMINAL('twice',$,'WC',$,$,$,$,$,$);\n"
                   "#3=IFCSANITARYTERMINAL('thrice',$,'Basin',$,$,$,$,$,$);\n"
                   "#4=IFCSANITARYTERMINAL('thrice',$,'Basin',$,$,$,$,$,$);\n"
                   "#5=IFCSANITARYTERMINAL('thrice',$,'Sink',$,$,$,$,$,$);\n"
                   "#6=IFCSANITARYTERMINAL('once',$,'Urinal',$,$,$,$,$,$);\n");

static const char dotted[] =
    MODEL ("IFC4", MILLIMETRE_PROJECT
           "#10=IFCSANITARYTERMINALTYPE('wc',$,'WC',$,$,(#20,#21),$,$,$,.TOILETPAN.);\n"
           "#11=IFCPROPERTYSINGLEVALUE('B.C',$,IFCLABEL('dotted property'),$);\n"
           "#12=IFCPROPERTYSINGLEVALUE('C',$,IFCLABEL('dotted set'),$);\n"
           "#13=IFCPROPERTYSINGLEVALUE('C',$,IFCLABEL('part'),$);\n"
           "#14=IFCCOMPLEXPROPERTY('B',$,'B',(#13));\n"
           "#15=IFCPROPERTYSINGLEVALUE('Kv',$,IFCLABEL('short'),$);\n"
           "#16=IFCPROPERTYSINGLEVALUE('Kv=1',$,IFCLABEL('long'),$);\n"
           "#17=IFCPROPERTYSINGLEVALUE('3\" pipe',$,IFCREAL(2.),#3);\n"
           "#20=IFCPROPERTYSET('a',$,'A',$,(#11,#14,#15,#16,#17));\n"
           "#21=IFCPROPERTYSET('b',$,'A.B',$,(#12));\n");

static void
test_repeated_id_is_settled_or_refused (void)
{
  static const struct
  {
    const char *key;
    const char *name;
    guint64 record; /* 0 for none */
    gboolean is_refused;
  } cases[] = {
    { "twice", "WC", 2 },         { "twice", "Copy", 1 },       { "twice", NULL, 0, TRUE },
    { "twice", "Bath", 0, TRUE }, { "twice#1", NULL, 1 },       { "twice#2", "Renamed", 2 },
    { "twice#9", "WC", 2 },       { "twice#1", "WC", 0, TRUE }, { "thrice", "Basin", 0, TRUE },
    { "thrice#4", "Basin", 4 },   { "thrice", "Sink", 5 },      { "once", "Renamed", 6 },
    { "once#7", "Urinal", 6 },    { "once#7", "Its copy", 0 },  { "never", "WC", 0 },
  };
  g_autoptr (FitDocument) document = open_text (repeated);

  g_assert_null (fit_document_lookup (document, "twice"));
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;
      FitTerminal *found = fit_lookup_by_id (document, cases[i].key, cases[i].name, &error);

      g_assert_cmpuint (found != NULL ? found->record : 0, ==, cases[i].record);
      g_assert_cmpint (error != NULL, ==, cases[i].is_refused);
    }
}

static void
test_repeated_id_is_an_error (void)
{
  g_autoptr (FitDocument) document = open_text (repeated);

  for (guint64 record = 1; record <= 6; record++)
    {
      g_autoptr (FitForm) form =
          fit_form_new (document, fit_document_lookup_record (document, record));
      g_autoptr (GPtrArray) findings = fit_check_form_for_faults (document, form);

      g_assert_cmpuint (findings->len, ==, record < 6);
      if (record == 1)
        {
          const FitFinding *finding = findings->pdata[0];

          g_assert_cmpstr (finding->rule, ==, "duplicate-id");
          g_assert_cmpint (finding->severity, ==, FIT_SEVERITY_ERROR);
          assert_contains (finding->message, "“WC”");
        }
    }
}

static gboolean
try_adding (FitDocument *document, const char *assignment, const char *type, GError **error)
{
  g_autoptr (GPtrArray) terminals = g_ptr_array_new ();

  g_ptr_array_add (terminals, find_terminal (document, "WC"));
  return fit_assignments_apply (document, terminals, (const char *[]){ assignment, NULL },
                                &(FitAdditions){ type != NULL ? fit_data_type_find (type) : NULL },
                                &(FitNotation){ 0 }, error);
}

static void
test_ambiguous_name_is_refused (void)
{
  g_autoptr (FitDocument) document = open_text (dotted);
  g_autoptr (GError) error = NULL;

  g_assert_false (try_edit (document, "WC", "A.B.C=new", &error));
  assert_contains (error->message, "\"A\".\"B.C\", \"A\".\"B\".\"C\", \"A.B\".\"C\"");
  g_assert_false (try_adding (document, "A.B.C=new", NULL, NULL));
  g_clear_error (&error);
  g_assert_false (try_edit (document, "WC", "A.Kv=1=2", &error));
  assert_contains (error->message, "\"A\".\"Kv\", \"A\".\"Kv=1\"");
  g_assert_false (try_adding (document, "A.B=in place of its parts", NULL, NULL));
  g_assert_false (fit_document_is_modified (document));
}

static void
test_exact_name_reaches_each_field (void)
{
  g_autoptr (FitDocument) document = open_text (dotted);

  edit (document, "WC",
        "\"A\".\"B.C\"=one\n\"A.B\".\"C\"=two\n\"A\".\"B\".\"C\"=three\n"
        "\"A\".\"Kv\"=1=2\n\"A\".\"Kv=1\"=5\n\"A\".\"3\"\" pipe\"=7 mm");
  assert_line (document, "#11=*'one'*");
  assert_line (document, "#12=*'two'*");
  assert_line (document, "#13=*'three'*");
  assert_line (document, "#15=*'1=2'*");
  assert_line (document, "#16=*'5'*");
  assert_line (document, "#17=*(7.),#3);");
  g_assert_true (try_adding (document, "\"X.\"\"Y\".\"Z\"=new", NULL, NULL));
  assert_line (document, "*=IFCPROPERTYSET(*,'X.\"Y',*");
  assert_line (document, "*=IFCPROPERTYSINGLEVALUE('Z',*");
}

static void
test_stated_type_replaces_a_propertys_own (void)
{
  g_autoptr (FitDocument) document = open_text (dotted);

  g_assert_true (try_adding (document, "A.3\" pipe=4 mm", NULL, NULL));
  assert_line (document, "#17=*MEASURE(4.),#3);");
  g_assert_false (try_adding (document, "A.Kv=perhaps", "IfcBoolean", NULL));
  g_assert_true (try_adding (document, "A.Kv=true", "IfcBoolean", NULL));
  assert_line (document, "#15=IFCPROPERTYSINGLEVALUE('Kv',$,IFCBOOLEAN(.T.),$);");
  g_assert_true (try_adding (document, "A.3\" pipe=false", "IfcBoolean", NULL));
  assert_line (document, "#17=*,IFCBOOLEAN(.F.),$);");
  g_assert_true (try_adding (document, PAN "SpilloverLevel=400 mm", "IfcBoolean", NULL));
  assert_line (document, "*('SpilloverLevel',$,IFCPOSITIVELENGTHMEASURE(400.),$);");
}

static void
test_reserved_prefix_gets_a_warning (void)
{
  g_autofree char *of_set = fit_reserved_name_warn ("Pset_Cleaning", "Interval");
  g_autofree char *of_case = fit_reserved_name_warn ("PSET_Warranty", "WarrantyPeriod");
  g_autofree char *of_property = fit_reserved_name_warn ("Pset_Warranty", "Phone");

  assert_contains (of_set, "no set “Pset_Cleaning”");
  assert_contains (of_case, "no set “PSET_Warranty”");
  assert_contains (of_property, "Pset_Warranty is reserved");
  g_assert_null (fit_reserved_name_warn ("Cleaning", "Interval"));
  /* The standard's, though not the catalogue's. */
  g_assert_null (fit_reserved_name_warn ("Pset_InstallationOccurrence", "InstallationDate"));
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_func ("/model/names/repeated-id-is-settled-or-refused",
                   test_repeated_id_is_settled_or_refused);
  g_test_add_func ("/model/names/repeated-id-is-an-error", test_repeated_id_is_an_error);
  g_test_add_func ("/model/names/ambiguous-name-is-refused", test_ambiguous_name_is_refused);
  g_test_add_func ("/model/names/exact-name-reaches-each-field",
                   test_exact_name_reaches_each_field);
  g_test_add_func ("/model/names/stated-type-replaces-a-propertys-own",
                   test_stated_type_replaces_a_propertys_own);
  g_test_add_func ("/model/names/reserved-prefix-gets-a-warning",
                   test_reserved_prefix_gets_a_warning);
  return g_test_run ();
}
