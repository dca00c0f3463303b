/* The forms in which files have classifications and documents, and the text that stands for one. */

#include "ifc/fit-external-ref.h"
#include "support/test-model.h"

#define TYPE "#10=IFCSANITARYTERMINALTYPE('t',$,'T',$,$,$,$,$,$,.TOILETPAN.);\n"
#define CLASSIFIES(id, target)                                                                     \
  "#" #id "=IFCRELASSOCIATESCLASSIFICATION('c" #id "',$,$,$,(#10),#" #target ");\n"
#define DOCUMENTS(id, target)                                                                      \
  "#" #id "=IFCRELASSOCIATESDOCUMENT('d" #id "',$,$,$,(#10),#" #target ");\n"
#define REST_OF_INFORMATION ",$,$,$,$,$,$,$,$,$,$,$,$,$);\n"

/* clang-format off */
static const char early[] = MODEL ("IFC2X3", TYPE
  "#20=IFCCLASSIFICATION('CSI','1998',$,'Uniformat');\n"
  "#21=IFCCLASSIFICATIONREFERENCE($,'D2010','Fixtures',#20);\n"
  "#22=IFCCLASSIFICATIONREFERENCE('23-45: Baths','23-45: Baths','23-45: Baths',$);\n"
  "#23=IFCCLASSIFICATIONNOTATIONFACET('74');\n"
  "#24=IFCCLASSIFICATIONNOTATIONFACET('X');\n"
  "#25=IFCCLASSIFICATIONNOTATION((#23,#24));\n"
  "#26=IFCCLASSIFICATION('RIBA','1976',$,'CI/SfB');\n"
  "#27=IFCCLASSIFICATIONITEM(#23,#26,'Sanitary fittings');\n"
  "#28=IFCCLASSIFICATIONREFERENCE($,'D2010','Fixtures',#20);\n"
  CLASSIFIES (30, 21) CLASSIFIES (31, 22) CLASSIFIES (32, 25) CLASSIFIES (33, 28) CLASSIFIES (34, 999)
  "#40=IFCDOCUMENTREFERENCE('C:\\\\docs\\\\a.pdf',$,'Sheet');\n"
  "#41=IFCDOCUMENTREFERENCE('one.pdf',$,$);\n"
  "#42=IFCDOCUMENTREFERENCE('two.pdf',$,$);\n"
  "#43=IFCDOCUMENTINFORMATION('M1','Manual',$,(#41,#42)" REST_OF_INFORMATION
  "#44=IFCDOCUMENTINFORMATION('P1','On paper',$,$" REST_OF_INFORMATION
  DOCUMENTS (50, 40) DOCUMENTS (51, 43) DOCUMENTS (52, 44));

#define LATER_RECORDS TYPE                                                                         \
  "#20=IFCCLASSIFICATION($,$,$,'Uniclass',$,$,$);\n"                                               \
  "#21=IFCCLASSIFICATIONREFERENCE($,'Pr_40','Fittings',#20,$,$);\n"                                \
  "#22=IFCCLASSIFICATIONREFERENCE('https://example.org/pr','Pr_40_20',' ',#21,'Baths',$);\n"       \
  "#23=IFCCLASSIFICATION($,$,$,'ISO 81346:2019',$,$,$);\n"                                         \
  "#24=IFCCLASSIFICATIONREFERENCE($,'Loop',$,#24,$,$);\n"                                          \
  "#25=IFCCLASSIFICATION('','',$,'',$,$,$);\n"                                                     \
  "#26=IFCCLASSIFICATIONREFERENCE($,$,'Weather',#25,$,$);\n"                                       \
  CLASSIFIES (30, 22) CLASSIFIES (31, 23) CLASSIFIES (32, 24) CLASSIFIES (33, 26)                  \
  "#40=IFCDOCUMENTINFORMATION('S1','Sheet','Revised','a.pdf'" REST_OF_INFORMATION                  \
  "#41=IFCDOCUMENTINFORMATION('M1','Manual',$,$" REST_OF_INFORMATION                               \
  "#42=IFCDOCUMENTREFERENCE('b.pdf',$,$,$,#41);\n"                                                 \
  "#43=IFCDOCUMENTINFORMATION('C1','Certificate',$,'c.pdf'" REST_OF_INFORMATION                    \
  "#44=IFCDOCUMENTREFERENCE($,'page 2',$,$,#43);\n"                                                \
  DOCUMENTS (50, 40) DOCUMENTS (51, 41) DOCUMENTS (52, 44)
/* clang-format on */

static void
assert_reads_and_stays (const char *model, const char *classification, const char *documents)
{
  g_autoptr (FitDocument) document = open_text (model);
  g_autofree char *again =
      g_strconcat ("Classification=", classification, "\nDocuments=", documents, NULL);

  assert_value (document, "T", "Classification", classification);
  assert_value (document, "T", "Documents", documents);
  edit (document, "T", again);
  assert_text (saved_text (document), model);
}

static void
test_early (void)
{
  assert_reads_and_stays (
      early, ":23-45: Baths; CI/SfB:74 X | Sanitary fittings; Uniformat:D2010 | Fixtures",
      "C:\\docs\\a.pdf | Sheet; one.pdf | Manual; two.pdf | Manual; | On paper");
}

static void
test_later (void)
{
  static const char *const models[] = { MODEL ("IFC4", LATER_RECORDS),
                                        MODEL ("IFC4X3_ADD2", LATER_RECORDS) };

  for (gsize i = 0; i < G_N_ELEMENTS (models); i++)
    assert_reads_and_stays (models[i], ": | Weather; :Loop; ISO 81346\\:2019:; Uniclass:Pr_40_20",
                            "a.pdf | Sheet; b.pdf | Manual; c.pdf | Certificate");
}

static void
test_typed_without_names (void)
{
  g_autoptr (FitDocument) document = open_text (early);

  edit (document, "T", "Classification=uniformat : D2010; 23-45: Baths; CI/SfB：74 X");
  assert_text (saved_text (document), early);
}

static void
test_one_file_of_a_document_goes (void)
{
  g_autoptr (FitDocument) document = open_text (early);

  edit (document, "T", "Documents=two.pdf");
  assert_value (document, "T", "Documents", "two.pdf | Manual");
  assert_line (document, "#43=IFCDOCUMENTINFORMATION('M1','Manual',$,(#41,#42),*");
  assert_lines (document, "*IFCRELASSOCIATESDOCUMENT(*", 1);
  assert_line (document, "*IFCRELASSOCIATESDOCUMENT(*,(#10),#42);");
}

static void
test_renamed_copy_keeps_the_rest (void)
{
  g_autoptr (FitDocument) document = open_text (MODEL ("IFC4", LATER_RECORDS));

  edit (document, "T",
        "Documents=a.pdf | Data; b.pdf | Guide\n"
        "Classification=Uniclass:Pr_40_20 | Tubs; ISO 81346:2019:XK:A");
  assert_line (document, "#40=IFCDOCUMENTINFORMATION('S1','Sheet',*");
  assert_line (document, "*=IFCDOCUMENTINFORMATION('S1','Data','Revised','a.pdf',*");
  assert_line (document, "*=IFCDOCUMENTREFERENCE('b.pdf',$,'Guide',$,$);");
  assert_line (document, "*REFERENCE('https://example.org/pr','Pr_40_20','Tubs',#21,'Baths',$);");
  assert_line (document, "*=IFCCLASSIFICATIONREFERENCE($,'XK:A',$,#23,$,$);");
}

static char *
make_part (GRand *random)
{
  static const char *const pieces[] = { "a", "é", " ", ":", "：", "|", "\\", "/", "://", "%20" };
  GString *text = g_string_new (NULL);

  for (int n = g_rand_int_range (random, 0, 6); n > 0; n--)
    g_string_append (text, PICK (random, pieces));
  return g_string_free (text, FALSE);
}

static void
test_text_reads_back (void)
{
  g_autoptr (GRand) random = seeded_random ();

  for (int round = 0; round < 5000; round++)
    {
      g_autofree char *first = make_part (random);
      g_autofree char *second = make_part (random);
      g_autofree char *name = make_part (random);
      g_autoptr (FitExternalRef) ref =
          round % 2 == 0 ? fit_external_ref_new_classification (first, second, name)
                         : fit_external_ref_new_document (first, name);
      g_autoptr (FitExternalRef) read =
          ref != NULL ? fit_external_ref_parse (ref->sort, ref->text) : NULL;
      g_autofree char *title = ref != NULL ? fit_external_ref_dup_title (ref) : NULL;

      if (ref == NULL)
        continue;
      g_assert_cmpstr (read->system, ==, ref->system);
      g_assert_cmpstr (read->code, ==, ref->code);
      g_assert_cmpstr (read->location, ==, ref->location);
      assert_text (fit_external_ref_dup_title (read), title);
    }
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_func ("/ifc/ref-forms/those-of-ifc2x3-are-read-and-stay", test_early);
  g_test_add_func ("/ifc/ref-forms/later-ones-are-read-and-stay", test_later);
  g_test_add_func ("/ifc/ref-forms/typed-without-names-changes-nothing", test_typed_without_names);
  g_test_add_func ("/ifc/ref-forms/one-file-of-a-document-goes", test_one_file_of_a_document_goes);
  g_test_add_func ("/ifc/ref-forms/renamed-copy-keeps-the-rest", test_renamed_copy_keeps_the_rest);
  g_test_add_func ("/ifc/ref-forms/text-reads-back", test_text_reads_back);
  return g_test_run ();
}
