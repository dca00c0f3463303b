#include "model/edit/fit-bulk-edit.h"
#include "model/edit/fit-edit.h"
#include "model/edit/fit-overrides.h"
#include "model/form/fit-lookup.h"
#include "schema/fit-value-notation.h"
#include "support/test-model.h"

#define MODEL_LABEL MAKER "ModelLabel"
#define RANGE AIR "AirFlowrateRange"

/* The type T is installed as A, B and C. U is another of its kind, and W is a toilet. */
#define VENTS                                                                                      \
  MILLIMETRE_PROJECT                                                                               \
  "#10=IFCAIRTERMINALTYPE('t',$,'T',$,$,$,$,$,$,.GRILLE.);\n"                                      \
  "#11=IFCAIRTERMINAL('a',$,'A',$,$,$,$,$,$);\n"                                                   \
  "#12=IFCAIRTERMINAL('b',$,'B',$,$,$,$,$,$);\n"                                                   \
  "#13=IFCAIRTERMINAL('c',$,'C',$,$,$,$,$,$);\n"                                                   \
  "#14=IFCRELDEFINESBYTYPE('r',$,$,$,(#11,#12,#13),#10);\n"                                        \
  "#15=IFCAIRTERMINALTYPE('u',$,'U',$,$,$,$,$,$,.GRILLE.);\n"                                      \
  "#16=IFCSANITARYTERMINALTYPE('w',$,'W',$,$,$,$,$,$,.TOILETPAN.);\n"

static FitDocument *
open_vents (void)
{
  return open_text (MODEL ("IFC4", VENTS));
}

/* Each letter of @names is a terminal. */
static GPtrArray *
pick (FitDocument *document, const char *names)
{
  GPtrArray *terminals = g_ptr_array_new ();

  for (; *names != '\0'; names++)
    g_ptr_array_add (terminals, find_terminal (document, (char[]){ *names, '\0' }));
  return terminals;
}

static GHashTable *
find_overrides (FitDocument *document, const FitTerminal *type)
{
  GHashTable *by_key = fit_overrides_table_new ();

  for (guint i = 0; i < type->occurrences->len; i++)
    fit_overrides_table_add (by_key, document, type->occurrences->pdata[i]);
  return by_key;
}

static GStrv
list_movable (FitDocument *document, FitTerminal *type)
{
  g_autoptr (GHashTable) by_key = find_overrides (document, type);

  return fit_overrides_list_movable_among (document, type, by_key);
}

static char *
find_key (FitDocument *document, const char *terminal, const char *name)
{
  g_autoptr (FitField) field = find_field (document, terminal, name);

  return g_strdup (field->key);
}

static FitForm *
make_common_form (FitDocument *document, const GPtrArray *terminals)
{
  FitForm *form = fit_form_new (document, terminals->pdata[0]);

  for (guint i = 1; i < terminals->len; i++)
    fit_bulk_edit_keep_common (form, document, terminals->pdata[i]);
  return form;
}

static char *
describe_common (FitDocument *document, const char *names, const char *name)
{
  g_autoptr (GPtrArray) terminals = pick (document, names);
  g_autoptr (FitForm) form = make_common_form (document, terminals);
  g_autofree char *key = find_key (document, form->terminal->name, name);
  const FitField *field = fit_form_find (form, key);

  if (field == NULL)
    return g_strdup ("absent");
  if (field->is_mixed)
    return g_strdup ("mixed");
  return g_strdup (fit_field_is_filled (field) ? fit_value_get_text (field->value) : "empty");
}

/* In the form that they have in common. */
static gboolean
set_on (FitDocument *document, const char *names, const char *name, const char *text,
        GError **error)
{
  g_autoptr (GPtrArray) terminals = pick (document, names);
  g_autoptr (FitForm) form = make_common_form (document, terminals);
  const FitField *field = fit_lookup_field (form, name);
  g_autoptr (FitValue) value = NULL;

  g_assert_true (fit_value_parse (&field->spec, text, &(FitNotation){ 0 }, &value, NULL));
  return fit_bulk_edit_set (document, terminals, field, value, error);
}

static void
test_common_form_marks_what_differs (void)
{
  g_autoptr (FitDocument) document = open_vents ();

  edit (document, "T", MODEL_LABEL "=K1\n" MAKER "Manufacturer=n/a");
  edit (document, "B", MODEL_LABEL "=K2");
  assert_text (describe_common (document, "AC", MODEL_LABEL), "K1");
  assert_text (describe_common (document, "ABC", MODEL_LABEL), "mixed");
  assert_text (describe_common (document, "UT", MODEL_LABEL), "mixed");
  assert_text (describe_common (document, "TUW", MODEL_LABEL), "mixed");
  assert_text (describe_common (document, "TU", MAKER "Manufacturer"), "empty");
  assert_text (describe_common (document, "TU", "PredefinedType"), "GRILLE");
  assert_text (describe_common (document, "TW", "PredefinedType"), "absent");
  assert_text (describe_common (document, "TW", RANGE), "absent");
}

static void
test_setting_and_reverting_are_one_step_each (void)
{
  g_autoptr (FitDocument) document = open_vents ();
  g_autoptr (GPtrArray) terminals = pick (document, "TUW");
  g_autoptr (FitField) field = find_field (document, "T", MODEL_LABEL);

  g_assert_true (set_on (document, "TUW", MODEL_LABEL, "K1", NULL));
  assert_lines (document, "*IFCLABEL('K1')*", 3);
  g_assert_true (fit_bulk_edit_revert (document, terminals, field, NULL));
  assert_text (saved_text (document), MODEL ("IFC4", VENTS));
  fit_document_undo (document);
  assert_lines (document, "*IFCLABEL('K1')*", 3);
  fit_document_undo (document);
  assert_text (saved_text (document), MODEL ("IFC4", VENTS));
}

static void
test_an_inherited_value_is_not_repeated (void)
{
  g_autoptr (FitDocument) document = open_vents ();

  edit (document, "T", MODEL_LABEL "=K1");
  edit (document, "B", MODEL_LABEL "=K2");
  g_assert_true (set_on (document, "ABC", MODEL_LABEL, "K1", NULL));
  assert_value (document, "B", MODEL_LABEL, "K1");
  assert_lines (document, "*IFCLABEL('K1')*", 2);
}

static void
test_each_keeps_its_other_limit (void)
{
  g_autoptr (FitDocument) document = open_vents ();
  g_autoptr (GError) error = NULL;
  g_autofree char *before = NULL;

  edit (document, "T", RANGE "=1..9 m3/s");
  edit (document, "B", RANGE "=2..5 m3/s");
  before = saved_text (document);
  g_assert_false (set_on (document, "AB", RANGE, "6.. m3/s", &error));
  assert_contains (error != NULL ? error->message : "", "B — ");
  assert_text (saved_text (document), before);

  g_assert_true (set_on (document, "ABU", RANGE, "3.. m3/s", NULL));
  assert_line (document, "*BOUNDEDVALUE(*(9.),*(3.),$,$);");
  assert_line (document, "*BOUNDEDVALUE(*(5.),*(3.),$,$);");
  assert_line (document, "*BOUNDEDVALUE(*,$,$,*(3.),$,$);");
}

static void
test_a_range_that_all_share_is_replaced_whole (void)
{
  g_autoptr (FitDocument) document = open_vents ();

  g_assert_true (set_on (document, "TU", RANGE, "1..9 m3/s", NULL));
  g_assert_true (set_on (document, "TU", RANGE, "3.. m3/s", NULL));
  assert_lines (document, "*BOUNDEDVALUE(*,$,$,*(3.),$,$);", 2);
}

static void
test_a_kind_and_its_name_are_one_step (void)
{
  g_autoptr (FitDocument) document = open_vents ();
  g_autoptr (GPtrArray) terminals = pick (document, "TU");
  g_autoptr (GError) error = NULL;

  g_assert_false (fit_bulk_edit_set_kind (document, terminals, "USERDEFINED", NULL, &error));
  assert_contains (error != NULL ? error->message : "", "needs a name of its own");
  assert_text (saved_text (document), MODEL ("IFC4", VENTS));

  g_assert_true (fit_bulk_edit_set_kind (document, terminals, "USERDEFINED", "Jet", NULL));
  assert_lines (document, "*'Jet',.USERDEFINED.);", 2);
  fit_document_undo (document);
  assert_text (saved_text (document), MODEL ("IFC4", VENTS));
}

static void
test_copying_fills_only_what_fits (void)
{
  g_autoptr (FitDocument) document = open_vents ();
  g_autoptr (GPtrArray) targets = pick (document, "UW");
  g_autofree char *label = find_key (document, "T", MODEL_LABEL);
  g_autofree char *range = find_key (document, "T", RANGE);
  g_autofree char *maker = find_key (document, "T", MAKER "Manufacturer");
  const char *keys[] = { label, range, maker, NULL };
  FitTerminal *source = find_terminal (document, "T");
  guint count;

  edit (document, "T", MODEL_LABEL "=K1\n" RANGE "=1..9 m3/s\n" MAKER "Manufacturer=n/a");
  edit (document, "U", MODEL_LABEL "=K2\n" MAKER "Manufacturer=Acme");
  g_assert_true (fit_bulk_edit_copy_values (document, source, keys, targets, FALSE, &count, NULL));
  g_assert_cmpuint (count, ==, 2);
  assert_value (document, "U", MODEL_LABEL, "K2");
  assert_value (document, "W", MODEL_LABEL, "K1");
  assert_lines (document, "*BOUNDEDVALUE(*", 2);

  g_assert_true (fit_bulk_edit_copy_values (document, source, keys, targets, TRUE, &count, NULL));
  assert_value (document, "U", MODEL_LABEL, "K1");
  assert_value (document, "U", MAKER "Manufacturer", "Acme");
  assert_sound (document);
}

static void
test_a_placeholder_is_no_override (void)
{
  g_autoptr (FitDocument) document = open_vents ();
  g_autofree char *key = find_key (document, "T", MODEL_LABEL);
  g_autoptr (GHashTable) by_key = NULL;
  const FitOverrides *overrides;

  edit (document, "A", MODEL_LABEL "=n/a");
  edit (document, "B", MODEL_LABEL "=K2");
  edit (document, "C", MODEL_LABEL "=K2");
  by_key = find_overrides (document, find_terminal (document, "T"));
  overrides = g_hash_table_lookup (by_key, key);
  g_assert_cmpuint (overrides->occurrences->len, ==, 2);
  g_assert_true (overrides->agree);
  g_assert_false (overrides->is_unanimous);
}

static void
test_moving_leaves_other_values_and_applying_does_not (void)
{
  g_autoptr (FitDocument) document = open_vents ();
  g_autofree char *key = find_key (document, "T", MODEL_LABEL);
  FitTerminal *type = find_terminal (document, "T");

  edit (document, "A", MODEL_LABEL "=K1");
  edit (document, "B", MODEL_LABEL "=K1");
  edit (document, "C", MODEL_LABEL "=K2");
  g_assert_false (fit_override_apply_to_all_installed (document, type, key, NULL));

  g_assert_true (fit_override_move_to_type (document, find_terminal (document, "A"), key, NULL));
  assert_value (document, "T", MODEL_LABEL, "K1");
  assert_value (document, "C", MODEL_LABEL, "K2");
  assert_line (document, "*IFCLABEL('K1')*");

  g_assert_true (
      fit_override_apply_to_all_installed (document, find_terminal (document, "C"), key, NULL));
  assert_value (document, "B", MODEL_LABEL, "K2");
  assert_line (document, "*IFCPROPERTYSET(*");
  fit_document_undo (document);

  g_assert_true (fit_override_apply_to_all_installed (document, type, key, NULL));
  assert_value (document, "C", MODEL_LABEL, "K1");
  assert_lines (document, "*IFCRELDEFINESBYPROPERTIES(*", 0);
  assert_sound (document);
}

static void
test_moving_all_takes_what_is_unanimous (void)
{
  g_autoptr (FitDocument) document = open_vents ();
  g_autoptr (GPtrArray) installed = pick (document, "ABC");
  FitTerminal *type = find_terminal (document, "T");
  g_autofree char *before = NULL;
  g_auto (GStrv) keys = NULL;

  edit (document, "T", MAKER "Manufacturer=n/a\n" MAKER "ArticleNumber=1");
  for (guint i = 0; i < installed->len; i++)
    edit (document, ((FitTerminal *) installed->pdata[i])->name,
          MODEL_LABEL "=K1\n" MAKER "Manufacturer=Acme\n" MAKER "ArticleNumber=2\n" RANGE
                      "=1..9 m3/s\nPset_ManufacturerOccurrence.SerialNumber=7");
  edit (document, "C", MODEL_LABEL "=K2");
  before = saved_text (document);
  keys = list_movable (document, type);
  g_assert_cmpuint (g_strv_length (keys), ==, 2);

  g_assert_true (fit_overrides_move_all_to_type (document, type, (const char *const *) keys, NULL));
  assert_value (document, "T", MAKER "Manufacturer", "Acme");
  assert_value (document, "T", MAKER "ArticleNumber", "1");
  assert_line (document, "*IFCLABEL('Acme')*");
  assert_line (document, "*BOUNDEDVALUE(*");
  assert_lines (document, "*'SerialNumber'*", 3);
  assert_sound (document);
  fit_document_undo (document);
  assert_text (saved_text (document), before);
}

static void
test_an_exporters_value_moves_whole (void)
{
  g_autoptr (FitDocument) document = open_text (
      MODEL ("IFC4", VENTS "#20=IFCSIUNIT(*,.LENGTHUNIT.,.CENTI.,.METRE.);\n"
                           "#21=IFCPROPERTYSINGLEVALUE('Bore','Inner',IFCLENGTHMEASURE(9.),#20);\n"
                           "#22=IFCCOMPLEXPROPERTY('Outlet',$,'Connection',(#21));\n"
                           "#23=IFCPROPERTYSET('s',$,'Workshop',$,(#22));\n"
                           "#24=IFCRELDEFINESBYPROPERTIES('p',$,$,$,(#11,#12),#23);\n"));
  g_autofree char *key = find_key (document, "A", "Workshop.Outlet.Bore");

  g_assert_true (fit_override_move_to_type (document, find_terminal (document, "A"), key, NULL));
  assert_value (document, "C", "Workshop.Outlet.Bore", "90 mm");
  assert_line (document, "*('Bore','Inner',IFCLENGTHMEASURE(9.),#20);");
  assert_lines (document, "*IFCRELDEFINESBYPROPERTIES(*", 0);
  assert_sound (document);
}

static void
test_an_invalid_value_is_not_moved (void)
{
  g_autoptr (FitDocument) document = open_text (MODEL (
      "IFC4", "#1=IFCSANITARYTERMINALTYPE('t',$,'Type',$,$,$,$,$,$,.TOILETPAN.);\n"
              "#2=IFCSANITARYTERMINAL('o',$,'WC',$,$,$,$,$,$);\n"
              "#3=IFCRELDEFINESBYTYPE('r',$,$,$,(#2),#1);\n"
              "#4=IFCPROPERTYSINGLEVALUE('SpilloverLevel',$,IFCPOSITIVELENGTHMEASURE(0.),$);\n"
              "#5=IFCPROPERTYSINGLEVALUE('ToiletType',$,IFCLABEL('Golden'),$);\n"
              "#6=IFCPROPERTYSINGLEVALUE('PanMounting',$,IFCLABEL('Wall hung'),$);\n"
              "#7=IFCPROPERTYSET('s',$,'Pset_SanitaryTerminalTypeToiletPan',$,(#4,#5,#6));\n"
              "#8=IFCRELDEFINESBYPROPERTIES('p',$,$,$,(#2),#7);\n"));
  g_auto (GStrv) keys = list_movable (document, find_terminal (document, "Type"));

  g_assert_cmpstrv (keys, ((const char *[]){ PAN "PanMounting", NULL }));
  g_assert_false (fit_override_move_to_type (document, find_terminal (document, "WC"),
                                             PAN "SpilloverLevel", NULL));
  g_assert_false (
      fit_override_move_to_type (document, find_terminal (document, "WC"), PAN "ToiletType", NULL));
  g_assert_false (fit_document_is_modified (document));
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_func ("/model/bulk/common-form-marks-what-differs",
                   test_common_form_marks_what_differs);
  g_test_add_func ("/model/bulk/setting-and-reverting-are-one-step-each",
                   test_setting_and_reverting_are_one_step_each);
  g_test_add_func ("/model/bulk/an-inherited-value-is-not-repeated",
                   test_an_inherited_value_is_not_repeated);
  g_test_add_func ("/model/bulk/each-keeps-its-other-limit", test_each_keeps_its_other_limit);
  g_test_add_func ("/model/bulk/a-range-that-all-share-is-replaced-whole",
                   test_a_range_that_all_share_is_replaced_whole);
  g_test_add_func ("/model/bulk/a-kind-and-its-name-are-one-step",
                   test_a_kind_and_its_name_are_one_step);
  g_test_add_func ("/model/bulk/copying-fills-only-what-fits", test_copying_fills_only_what_fits);
  g_test_add_func ("/model/bulk/a-placeholder-is-no-override", test_a_placeholder_is_no_override);
  g_test_add_func ("/model/bulk/moving-leaves-other-values-and-applying-does-not",
                   test_moving_leaves_other_values_and_applying_does_not);
  g_test_add_func ("/model/bulk/moving-all-takes-what-is-unanimous",
                   test_moving_all_takes_what_is_unanimous);
  g_test_add_func ("/model/bulk/an-exporters-value-moves-whole",
                   test_an_exporters_value_moves_whole);
  g_test_add_func ("/model/bulk/an-invalid-value-is-not-moved", test_an_invalid_value_is_not_moved);
  return g_test_run ();
}
