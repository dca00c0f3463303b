#include "model/definitions/fit-definition-store.h"
#include "model/definitions/fit-new-field.h"
#include "model/edit/fit-bulk-edit.h"
#include "model/edit/fit-edit.h"
#include "model/form/fit-all-fields.h"
#include "schema/fit-own-catalogue.h"
#include "support/test-model.h"

#define TYPES                                                                                      \
  "#1=IFCSANITARYTERMINALTYPE('a',$,'WC',$,$,$,$,$,$,.TOILETPAN.);\n"                              \
  "#2=IFCSANITARYTERMINALTYPE('b',$,'Sink',$,$,$,$,$,$,.SINK.);\n"

static const FitSort *
find_sort (const char *label)
{
  const FitSort *sort = fit_sort_list ();

  while (!g_str_equal (sort->label, label))
    sort++;
  return sort;
}

static FitNewField
make_field (const char *name, const char *sort, const char *value)
{
  return (FitNewField){ .set_name = "Own",
                        .name = name,
                        .sort = find_sort (sort),
                        .choices = "Good; Worn",
                        .help = "Ask\nthe caretaker.",
                        .value = value,
                        .reach = FIT_REACH_KIND,
                        .notation = { .unit_is_named = TRUE } };
}

/* Gives the part that is refused, or -1. */
static int
add (FitDocument *document, const char *terminal, FitNewField field)
{
  g_autoptr (GPtrArray) terminals = g_ptr_array_new ();
  g_autoptr (FitField) added = NULL;
  g_autoptr (FitValue) value = NULL;
  FitNewFieldPart culprit;

  g_ptr_array_add (terminals, find_terminal (document, terminal));
  if (!fit_new_field_define (&field, document, terminals, &added, &value, &culprit, NULL))
    return (int) culprit;
  g_assert_true (value == NULL || fit_bulk_edit_set (document, terminals, added, value, NULL));
  return -1;
}

static void
forget (void)
{
  g_assert_true (fit_definition_store_remove ((const char *[]){ "Own", NULL }, NULL));
}

static gboolean
has_column (FitDocument *document, const char *terminal, const char *name)
{
  g_autoptr (GPtrArray) terminals = g_ptr_array_new ();
  g_autoptr (GPtrArray) columns = NULL;

  g_ptr_array_add (terminals, find_terminal (document, terminal));
  columns = fit_all_fields_list (document, terminals, NULL, NULL);
  for (guint i = 0; i < columns->len; i++)
    if (g_str_equal (((FitField *) columns->pdata[i])->name, name))
      return TRUE;
  return FALSE;
}

static void
test_values_suit_the_version (gconstpointer text)
{
  g_autoptr (FitDocument) document = open_text (text);
  FitNewField range = make_field ("Flush", "Volume", "3..6");

  range.kind = FIT_VALUE_BOUNDED;
  g_assert_cmpint (add (document, "WC", range), ==, -1);
  g_assert_cmpint (add (document, "WC", make_field ("Seen", "Date", "2026-03-31")), ==, -1);
  g_assert_cmpint (add (document, "WC", make_field ("Due", "Duration", "2 years 6 months")), ==,
                   -1);
  g_assert_cmpint (add (document, "WC", make_field ("Shut", "Yes or no", "yes")), ==, -1);
  g_assert_cmpint (add (document, "WC", make_field ("State", "Choice from a list", "worn")), ==,
                   -1);
  assert_line (document, "*IFCVOLUMEMEASURE(0.006),IFCVOLUMEMEASURE(0.003)*");
  assert_value (document, "WC", "Own.Seen", "2026-03-31");
  assert_value (document, "WC", "Own.Due", "2 years 6 months");
  assert_line (document, "*'Shut',$,IFCBOOLEAN(.T.)*");
  assert_value (document, "WC", "Own.State", "Worn");
  assert_sound (document);
  forget ();
}

static void
test_empty_field_shows_where_it_reaches (void)
{
  g_autoptr (FitDocument) document = open_text (MODEL ("IFC4", TYPES));
  g_autoptr (FitField) field = NULL;

  g_assert_cmpint (add (document, "WC", make_field ("Key", "Text", " ")), ==, -1);
  g_assert_false (fit_document_is_modified (document));
  field = find_field (document, "WC", "Own.Key");
  g_assert_cmpstr (fit_field_get_help (field, NULL), ==, "Ask the caretaker.");
  g_assert_true (has_column (document, "WC", "Key"));
  g_assert_false (has_column (document, "Sink", "Key"));

  g_assert_cmpint (add (document, "Sink", make_field ("Plug", "Text", "")), ==, -1);
  g_assert_true (has_column (document, "Sink", "Key"));
  g_assert_true (fit_definition_store_remove_property ("Own", "Key", NULL));
  g_assert_false (has_column (document, "WC", "Key"));
  g_assert_true (fit_definition_store_remove_property ("Own", "Plug", NULL));
  g_assert_cmpuint (fit_own_catalogue_list ()->len, ==, 0);
}

static void
test_refusal_changes_nothing (void)
{
  g_autoptr (FitDocument) document = open_text (MODEL ("IFC4", TYPES));
  FitNewField choice = make_field ("State", "Choice from a list", "");
  FitNewField standard = make_field ("spillover level", "Text", "");

  choice.choices = "Good; good;";
  standard.set_name = "Pset_SanitaryTerminalTypeToiletPan";
  g_assert_cmpint (add (document, "WC", choice), ==, FIT_NEW_FIELD_CHOICES);
  g_assert_cmpint (add (document, "WC", standard), ==, FIT_NEW_FIELD_NAME);
  g_assert_cmpint (add (document, "Sink", standard), ==, FIT_NEW_FIELD_SET);
  g_assert_cmpint (add (document, "WC", make_field (" ", "Text", "")), ==, FIT_NEW_FIELD_NAME);
  g_assert_cmpint (add (document, "WC", make_field ("Gap", "Length", "wide")), ==,
                   FIT_NEW_FIELD_VALUE);
  g_assert_false (fit_document_can_undo (document));
  g_assert_cmpuint (fit_own_catalogue_list ()->len, ==, 0);
}

static void
test_keys_and_forms_outlast_a_definition (void)
{
  g_autoptr (FitDocument) document = open_text (MODEL ("IFC4", TYPES));
  g_autofree char *key = fit_catalogue_make_key ("Own", (const char *[]){ "Key", NULL });
  g_autoptr (FitField) defined = NULL;
  g_autoptr (FitField) forgotten = NULL;

  g_assert_cmpint (add (document, "WC", make_field ("Key", "Text", "7")), ==, -1);
  defined = find_field (document, "WC", "Own.Key");
  forget ();
  forgotten = find_field (document, "WC", "Own.Key");
  g_assert_cmpstr (defined->key, ==, key);
  g_assert_cmpstr (forgotten->key, ==, key);
  g_assert_cmpstr (defined->definition->set->name, ==, "Own");
  g_assert_true (fit_edit_revert (document, find_terminal (document, "WC"), defined, NULL));
  assert_lines (document, "*'Key'*", 0);
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_data_func ("/model/definitions/values-suit-ifc2x3", MODEL ("IFC2X3", TYPES),
                        test_values_suit_the_version);
  g_test_add_data_func ("/model/definitions/values-suit-ifc4", MODEL ("IFC4", TYPES),
                        test_values_suit_the_version);
  g_test_add_func ("/model/definitions/empty-field-shows-where-it-reaches",
                   test_empty_field_shows_where_it_reaches);
  g_test_add_func ("/model/definitions/refusal-changes-nothing", test_refusal_changes_nothing);
  g_test_add_func ("/model/definitions/keys-and-forms-outlast-a-definition",
                   test_keys_and_forms_outlast_a_definition);
  return g_test_run ();
}
