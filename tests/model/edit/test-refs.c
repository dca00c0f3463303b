/* Editing classifications and documents. */

#include "ifc/fit-associations.h"
#include "model/changes/fit-change-set-json.h"
#include "model/changes/fit-replay.h"
#include "model/edit/fit-adoption.h"
#include "model/edit/fit-edit.h"
#include "model/edit/fit-ref-edit.h"
#include "model/edit/fit-type-merge.h"
#include "model/form/fit-ref-uses.h"
#include "model/search/fit-search.h"
#include "model/suggest/fit-suggestion.h"
#include "review/fit-approval-fingerprint.h"
#include "support/test-edits.h"
#include "support/test-meaning.h"
#include "support/test-model.h"

#define CLASSIFIES "#*=IFCRELASSOCIATESCLASSIFICATION(*"
#define PANS "Uniclass:Pr_1 | Pans"
#define SHEET "sheet.pdf | Data sheet"

/* A and B are installed as T, and C as U. T shares its code with a wall. */
static const char model[] =
    MODEL ("IFC4", "#10=IFCSANITARYTERMINALTYPE('t',$,'T',$,$,$,$,$,$,.TOILETPAN.);\n"
                   "#11=IFCSANITARYTERMINAL('a',$,'A',$,$,$,$,$,$);\n"
                   "#12=IFCSANITARYTERMINAL('b',$,'B',$,$,$,$,$,$);\n"
                   "#13=IFCRELDEFINESBYTYPE('r',$,$,$,(#11,#12),#10);\n"
                   "#14=IFCSANITARYTERMINALTYPE('u',$,'U',$,$,$,$,$,$,.NOTDEFINED.);\n"
                   "#15=IFCSANITARYTERMINAL('c',$,'C',$,$,$,$,$,$);\n"
                   "#16=IFCRELDEFINESBYTYPE('s',$,$,$,(#15),#14);\n"
                   "#17=IFCWALL('w',$,'Wall',$,$,$,$,$,$);\n"
                   "#20=IFCCLASSIFICATION($,$,$,'Uniclass',$,$,$);\n"
                   "#21=IFCCLASSIFICATIONREFERENCE($,'Pr_1','Pans',#20,$,$);\n"
                   "#22=IFCRELASSOCIATESCLASSIFICATION('k',$,$,$,(#10,#17),#21);\n"
                   "#30=IFCDOCUMENTREFERENCE('sheet.pdf',$,'Data sheet','First',$);\n"
                   "#31=IFCDOCUMENTREFERENCE('sheet.pdf',$,'Data sheet','Second',$);\n"
                   "#32=IFCRELASSOCIATESDOCUMENT('d',$,$,$,(#10),#31);\n");

static const char early[] =
    MODEL ("IFC2X3", "#10=IFCSANITARYTERMINALTYPE('u',$,'U',$,$,$,$,$,$,.NOTDEFINED.);\n");

static GPtrArray *
list_named (FitDocument *document, const char *initials)
{
  GPtrArray *terminals = g_ptr_array_new ();

  for (; *initials != '\0'; initials++)
    g_ptr_array_add (terminals, find_terminal (document, (char[]){ *initials, '\0' }));
  return terminals;
}

static guint
count_changes (FitDocument *document)
{
  return fit_change_set_get_size (fit_document_get_unsaved_changes (document));
}

/* Gives how many conflicts there are. */
static guint
replay_stored (FitDocument *document, const FitChangeSet *changes)
{
  g_autoptr (GBytes) json = fit_change_set_to_json (changes, NULL);
  g_autoptr (FitChangeSet) loaded = fit_change_set_from_json (json, NULL, NULL, NULL);
  g_autoptr (GPtrArray) conflicts = fit_replay (document, loaded, FIT_UNITS_METRIC, FALSE);

  return conflicts->len;
}

static void
assert_replays (FitDocument *edited, const char *original)
{
  g_autoptr (FitDocument) document = open_text (original);

  g_assert_cmpuint (replay_stored (document, fit_document_get_unsaved_changes (edited)), ==, 0);
  assert_text (compare_meaning (document, edited, FALSE), "");
  assert_sound (edited);
}

static void
test_shared_relationship (void)
{
  g_autoptr (FitDocument) document = open_text (model);

  edit (document, "U", "Classification=Uniclass:Pr_1");
  assert_value (document, "U", "Classification", PANS);
  edit (document, "T", "Classification=\nDocuments=");
  assert_line (document, "#22=IFCRELASSOCIATESCLASSIFICATION('k',$,$,$,(#17,#14),#21);");
  assert_lines (document, "*IFCRELASSOCIATES*", 1);
  assert_lines (document, "*IFCDOCUMENTREFERENCE*", 2);
  assert_lines (document, "*=IFCCLASSIFICATION*", 2);
  assert_replays (document, model);
  fit_document_undo (document);
  fit_document_undo (document);
  assert_text (saved_text (document), model);
}

static void
test_unsaved_leftovers_go (void)
{
  g_autoptr (FitDocument) document = open_text (model);

  edit (document, "U", "Classification=DIN 276:412\nDocuments=a.pdf");
  edit (document, "U", "Classification=DIN 276:410");
  assert_value (document, "U", "Classification", "DIN 276:410");
  edit (document, "U", "Classification=\nDocuments=");
  g_assert_cmpuint (count_changes (document), ==, 0);
  assert_text (saved_text (document), model);
  fit_document_undo (document);
  edit (document, "T", "Classification=DIN 276:410");
  assert_lines (document, "*'DIN 276'*", 1);
  assert_lines (document, "*'410'*", 1);
}

static void
test_inheritance (void)
{
  g_autoptr (FitDocument) document = open_text (model);
  g_autoptr (GPtrArray) refs = NULL;

  edit (document, "A", "Classification=" PANS "\nDocuments=sheet.pdf");
  assert_text (saved_text (document), model);
  edit (document, "A", "Classification=DIN 276:412\nDocuments=sheet.pdf; test.pdf");
  assert_value (document, "A", "Classification", "DIN 276:412; " PANS);
  refs = fit_ref_fields_list (document, find_terminal (document, "A"), FIT_REF_DOCUMENT);
  g_assert_cmpuint (refs->len, ==, 2);
  g_assert_false (((FitExternalRef *) refs->pdata[0])->is_inherited);
  g_assert_true (((FitExternalRef *) refs->pdata[1])->is_inherited);

  edit (document, "A", "Classification=Uniclass:Pr_2");
  assert_value (document, "A", "Classification", "Uniclass:Pr_2");
  edit (document, "B", "Classification=Uniclass:Pr_2; Uniclass:Pr_1");
  assert_value (document, "B", "Classification", PANS "; Uniclass:Pr_2");
  edit (document, "A", "Classification=\nDocuments=");
  assert_value (document, "A", "Classification", PANS);
  assert_value (document, "T", "Documents", SHEET);
}

static void
test_revert (void)
{
  g_autoptr (FitDocument) document = open_text (model);
  g_autoptr (FitField) field = find_field (document, "T", "Documents");

  edit (document, "T", "Documents=other.pdf");
  g_assert_true (fit_edit_revert (document, find_terminal (document, "T"), field, NULL));
  g_assert_cmpuint (count_changes (document), ==, 0);
  assert_line (document, "*IFCRELASSOCIATESDOCUMENT(*,(#10),#31);");
  assert_lines (document, "*other.pdf*", 0);
}

static void
test_refusals (void)
{
  g_autofree char *long_text = g_strnfill (256, 'x');
  g_autofree char *long_code = g_strconcat ("Classification=A:", long_text, NULL);
  g_autofree char *long_path = g_strconcat ("Documents=", long_text, "/a.pdf", NULL);
  const char *const cases[][2] = {
    { "Classification=Pr_1", "“Pr_1” needs a system and a code" },
    { "Classification=A:1; A:", "“A:” needs a system and a code" },
    { "Documents=| Manual", "“Manual” needs a web address or a path" },
    { long_code, "at most 255" },
    { long_path, "at most 255" },
  };
  g_autoptr (FitDocument) later = open_text (model);

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (FitDocument) document = open_text (early);
      g_autoptr (GError) error = NULL;

      g_assert_false (try_edit (document, "U", cases[i][0], &error));
      assert_contains (error->message, cases[i][1]);
      assert_text (saved_text (document), early);
    }
  edit (later, "U", long_path);
}

static void
test_carried_across_versions (void)
{
  g_autoptr (FitDocument) edited = open_text (model);
  g_autoptr (FitDocument) other = open_text (early);
  g_autoptr (FitDocument) changed = open_text (early);

  edit (edited, "U", "Classification=Uniclass:Pr_1\nDocuments=sheet.pdf; C:\\a\\b.pdf | A\\; B");
  g_assert_cmpuint (replay_stored (other, fit_document_get_unsaved_changes (edited)), ==, 0);
  assert_value (other, "U", "Classification", PANS);
  assert_value (other, "U", "Documents", "C:\\a\\b.pdf | A\\; B; " SHEET);
  assert_line (other, "*=IFCCLASSIFICATION('','',$,'Uniclass');");
  assert_line (other, "*=IFCDOCUMENTREFERENCE('sheet.pdf',$,'Data sheet');");

  edit (changed, "U", "Documents=theirs.pdf");
  g_assert_cmpuint (replay_stored (changed, fit_document_get_unsaved_changes (edited)), ==, 1);
  assert_value (changed, "U", "Documents", "theirs.pdf");
}

static void
test_stored_change_set (void)
{
  g_autofree char *path =
      g_test_build_filename (G_TEST_DIST, "fixtures", "change-set-v2-refs.json", NULL);
  g_autoptr (FitChangeSet) changes = fit_change_set_load (path, NULL);
  g_autoptr (FitDocument) document = open_text (model);

  g_assert_cmpuint (replay_stored (document, changes), ==, 0);
  assert_value (document, "T", "Classification", "ISO 81346\\:2019:XKA | Toilets");
  assert_value (document, "C", "Documents", "manuals/wc.pdf | Manual");
}

static void
test_one_among_several (void)
{
  g_autoptr (FitDocument) document = open_text (model);
  g_autoptr (GPtrArray) terminals = list_named (document, "ACT");
  g_autoptr (FitExternalRef) manual = fit_external_ref_new_document ("m.pdf", NULL);
  g_autoptr (FitExternalRef) renamed = fit_external_ref_new_document ("m.pdf", "Manual");
  g_autoptr (FitExternalRef) nowhere = fit_external_ref_new_document (NULL, "Manual");
  g_autoptr (GArray) uses = NULL;

  g_assert_true (fit_ref_edit_add (document, terminals, manual, NULL));
  assert_line (document, "*IFCRELASSOCIATESDOCUMENT(*,(#10,#15),*");
  g_assert_false (fit_ref_edit_replace (document, terminals, manual, nowhere, NULL));
  g_assert_true (fit_ref_edit_replace (document, terminals, manual, renamed, NULL));
  assert_value (document, "A", "Documents", "m.pdf | Manual; " SHEET);
  uses = fit_ref_uses_list (document, terminals, FIT_REF_DOCUMENT);
  g_assert_cmpuint (uses->len, ==, 2);
  g_assert_cmpuint (g_array_index (uses, FitRefUse, 1).n_own, ==, 2);
  g_assert_cmpuint (g_array_index (uses, FitRefUse, 1).n_inherited, ==, 1);
  g_assert_true (fit_ref_edit_replace (document, terminals, renamed, NULL, NULL));
  assert_text (saved_text (document), model);
}

static void
test_choices (void)
{
  g_autoptr (FitDocument) document = open_text (model);
  g_autoptr (FitRefChoices) choices = fit_ref_choices_new (document, FIT_REF_CLASSIFICATION);
  g_autoptr (GPtrArray) all = fit_ref_choices_find (choices, "");
  g_autoptr (GPtrArray) found = fit_ref_choices_find (choices, "PANS uni");

  g_assert_cmpuint (all->len, ==, 2);
  g_assert_cmpstr (((FitExternalRef *) all->pdata[0])->text, ==, "Uniclass:");
  g_assert_cmpuint (found->len, ==, 1);
  g_assert_cmpstr (((FitExternalRef *) found->pdata[0])->text, ==, PANS);
}

/* Their leaving is written only at the commit. */
static void
test_many_leave_and_join (void)
{
  g_autoptr (GString) text = g_string_new (MODEL_HEAD ("IFC4"));
  g_autoptr (GString) ids = g_string_new (NULL);
  g_autoptr (FitExternalRef) old = fit_external_ref_new_classification (NULL, "Old", NULL);
  g_autoptr (FitExternalRef) fresh = fit_external_ref_new_classification ("A", "1", NULL);
  g_autoptr (FitDocument) document = NULL;
  g_autoptr (GPtrArray) all = NULL;

  for (guint id = 10; id < 310; id++)
    {
      g_string_append_printf (text, "#%u=IFCAIRTERMINAL('v%u',$,'V%u',$,$,$,$,$,$);\n", id, id, id);
      g_string_append_printf (ids, ",#%u", id);
    }
  g_string_append_printf (text,
                          "#1=IFCCLASSIFICATIONREFERENCE($,'Old',$,$,$,$);\n"
                          "#2=IFCRELASSOCIATESCLASSIFICATION('k',$,$,$,(%s),#1);\n" MODEL_TAIL,
                          ids->str + 1);
  document = open_text (text->str);
  edit (document, "V10", "Classification=");
  g_assert_cmpuint (count_changes (document), ==, 1);
  all = g_ptr_array_copy ((GPtrArray *) fit_document_get_terminals (document), NULL, NULL);
  g_assert_true (fit_ref_edit_replace (document, all, old, fresh, NULL));
  g_assert_cmpuint (count_changes (document), ==, 300);
  assert_lines (document, CLASSIFIES ",#1);", 0);
  assert_value (document, "V309", "Classification", "A:1");
  assert_replays (document, text->str);
}

static void
test_duplicate (void)
{
  g_autoptr (FitDocument) document = open_text (model);

  edit (document, "T", "Classification=DIN 276:412");
  g_assert_nonnull (
      fit_edit_duplicate_type (document, find_terminal (document, "T"), "Copy", NULL));
  edit (document, "T", "Classification=Uniclass:Pr_1");
  assert_value (document, "Copy", "Classification", "DIN 276:412");
  assert_value (document, "Copy", "Documents", SHEET);
  assert_replays (document, model);
}

static void
test_merge (void)
{
  g_autoptr (FitDocument) document = open_text (model);
  g_autoptr (GPtrArray) installed = list_named (document, "AB");

  edit (document, "U", "Classification=Uniclass:Pr_2");
  edit (document, "B", "Classification=Uniclass:Pr_3");
  fit_document_begin (document);
  g_assert_true (
      fit_document_end (document,
                        fit_type_merge_finish (document, find_terminal (document, "T"),
                                               find_terminal (document, "U"), installed, NULL),
                        NULL));
  assert_value (document, "U", "Documents", SHEET);
  assert_value (document, "A", "Classification", PANS);
  assert_value (document, "B", "Classification", "Uniclass:Pr_3");
  assert_value (document, "C", "Classification", "Uniclass:Pr_2");
  assert_replays (document, model);
}

static void
test_adoption (void)
{
  static const char proxies[] =
      MODEL ("IFC4", "#10=IFCBUILDINGELEMENTPROXYTYPE('t',$,'T',$,$,$,$,$,$,.NOTDEFINED.);\n"
                     "#11=IFCBUILDINGELEMENTPROXY('a',$,'A',$,$,$,$,$,$);\n"
                     "#12=IFCBUILDINGELEMENTPROXY('b',$,'B',$,$,$,$,$,$);\n"
                     "#13=IFCRELDEFINESBYTYPE('r',$,$,$,(#11,#12),#10);\n"
                     "#21=IFCCLASSIFICATIONREFERENCE($,'X',$,$,$,$);\n"
                     "#22=IFCRELASSOCIATESCLASSIFICATION('k',$,$,$,(#10),#21);\n");
  g_autoptr (FitDocument) document = open_text (proxies);
  g_autoptr (GPtrArray) one = list_one (fit_document_lookup_any (document, "a"));

  g_assert_true (
      fit_adoption_make_terminals (document, one, fit_family_find ("air"), "GRILLE", NULL, NULL));
  assert_value (document, "A", "Classification", ":X");
  assert_line (document, CLASSIFIES "(#10,#*),#21);");
  assert_replays (document, proxies);
}

static gboolean
finds (FitSearch *search, FitDocument *document, const char *query, const char *name)
{
  g_autoptr (FitMatches) found = fit_search_find (search, query);

  return fit_matches_contain (found, find_terminal (document, name));
}

static void
test_readers_follow (void)
{
  g_autoptr (FitDocument) document = open_text (model);
  g_autoptr (FitSearch) search = fit_search_new (document);
  FitTerminal *type = find_terminal (document, "U");
  g_autofree char *print = g_strdup (fit_approval_fingerprint_get (document, type));
  g_autoptr (GPtrArray) for_ids = NULL;

  g_assert_true (finds (search, document, "pr_1", "A"));
  g_assert_false (finds (search, document, "D2010210", "C"));
  g_assert_null (fit_suggestion_for_terminal (document, type).kind);
  edit (document, "U", "Classification=Uniformat:D2010210 | Bowls\nDocuments=x.pdf | Prüfzeugnis");
  g_assert_true (finds (search, document, "D2010210", "C"));
  g_assert_true (finds (search, document, "bowls", "U"));
  g_assert_true (finds (search, document, "prufzeugnis", "C"));
  g_assert_false (finds (search, document, "prufzeugnis", "A"));
  g_assert_cmpstr (fit_suggestion_for_terminal (document, type).kind, ==, "URINAL");
  for_ids = fit_associations_list_classifications (fit_document_get_records (document),
                                                   find_terminal (document, "C")->record);
  g_assert_cmpstr (((FitClassification *) for_ids->pdata[0])->system, ==, "Uniformat");
  g_assert_cmpstr (fit_approval_fingerprint_get (document, type), ==, print);
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_func ("/model/refs/shared-one-loses-and-gains-the-target", test_shared_relationship);
  g_test_add_func ("/model/refs/unsaved-leftovers-go", test_unsaved_leftovers_go);
  g_test_add_func ("/model/refs/occurrences-inherit", test_inheritance);
  g_test_add_func ("/model/refs/revert-leads-to-the-very-record", test_revert);
  g_test_add_func ("/model/refs/incomplete-and-long-are-refused", test_refusals);
  g_test_add_func ("/model/refs/carried-across-versions", test_carried_across_versions);
  g_test_add_func ("/model/refs/stored-change-set-applies", test_stored_change_set);
  g_test_add_func ("/model/refs/one-is-edited-among-several", test_one_among_several);
  g_test_add_func ("/model/refs/the-models-are-offered", test_choices);
  g_test_add_func ("/model/refs/many-leave-and-join", test_many_leave_and_join);
  g_test_add_func ("/model/refs/a-duplicate-has-them", test_duplicate);
  g_test_add_func ("/model/refs/a-merge-keeps-them", test_merge);
  g_test_add_func ("/model/refs/an-adoption-keeps-them", test_adoption);
  g_test_add_func ("/model/refs/search-ids-and-suggestions-follow", test_readers_follow);
  return g_test_run ();
}
