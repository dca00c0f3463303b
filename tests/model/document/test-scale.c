/* The short cuts that make thousands of edits fast must give what the plain ways give. */

#include "model/edit/fit-bulk-edit.h"
#include "model/edit/fit-edit.h"
#include "model/suggest/fit-suggestion.h"
#include "step/fit-step-record.h"
#include "support/test-model.h"

#define N_VENTS 80
#define FIRST_VENT 100

static void
append_vents (GString *text, guint first, guint step)
{
  for (guint i = first; i < N_VENTS; i += step)
    g_string_append_printf (text, "%s#%u",
                            i == first   ? ""
                            : i % 7 == 0 ? " /* c */, "
                                         : ",",
                            FIRST_VENT + i);
}

/* All have one set through one relationship, and another, which has a template, through one each. A
 * third set is each one's own, but its property is shared. */
static FitDocument *
open_crowd (void)
{
  g_autoptr (GString) text =
      g_string_new (MODEL_HEAD ("IFC4") MILLIMETRE_PROJECT
                    "#4=IFCOWNERHISTORY($,$,$,$,$,$,$,0);\n"
                    "#10=IFCPROPERTYSINGLEVALUE('Manufacturer',$,IFCLABEL('Old'),$);\n"
                    "#11=IFCPROPERTYSET('s1',#4,'Pset_ManufacturerTypeInformation',$,(#10));\n"
                    "#12=IFCPROPERTYSINGLEVALUE('PointOfContact',$,IFCLABEL('Desk'),$);\n"
                    "#13=IFCPROPERTYSINGLEVALUE('Exclusions',$,IFCTEXT('Rust'),$);\n"
                    "#14=IFCPROPERTYSET('s2',#4,'Pset_Warranty',$,(#12,#13));\n"
                    "#15=IFCPROPERTYSETTEMPLATE('t',$,'Pset_Warranty',$,$,$,$);\n"
                    "#16=IFCRELDEFINESBYTEMPLATE('l',$,$,$,(#14),#15);\n"
                    "#17=IFCPROPERTYSINGLEVALUE('Mark',$,IFCLABEL('M'),$);\n"
                    "#20=IFCAIRTERMINALTYPE('a',#4,'A',$,$,$,$,$,$,.GRILLE.);\n"
                    "#21=IFCAIRTERMINALTYPE('b',#4,'B',$,$,$,$,$,$,.DIFFUSER.);\n");

  for (guint i = 0; i < N_VENTS; i++)
    g_string_append_printf (text,
                            "#%u=IFCAIRTERMINAL('v%u',#4,'V%u',$,$,$,$,$,$);\n"
                            "#%u=IFCRELDEFINESBYPROPERTIES('w%u',#4,$,$,(#%u),#14);\n"
                            "#%u=IFCPROPERTYSET('o%u',#4,'Own',$,(#17));\n"
                            "#%u=IFCRELDEFINESBYPROPERTIES('p%u',#4,$,$,(#%u),#%u);\n"
                            "#%u=IFCFLOWTERMINAL('c%u',#4,'Urinal %u',$,$,$,$,$);\n",
                            FIRST_VENT + i, i, i, 200 + i, i, FIRST_VENT + i, 300 + i, i, 400 + i,
                            i, FIRST_VENT + i, 300 + i, 500 + i, i, i % 9);
  g_string_append (text, "#30=IFCRELDEFINESBYPROPERTIES('r',#4,$,$,(");
  append_vents (text, 0, 1);
  g_string_append (text, "),#11);\n#31=IFCRELDEFINESBYTYPE('y',#4,$,$,(");
  append_vents (text, 0, 2);
  return open_text (g_string_append (text, "),#20);\n" MODEL_TAIL)->str);
}

static GPtrArray *
pick_vents (FitDocument *document, guint step)
{
  GPtrArray *terminals = g_ptr_array_new ();

  /* In no order of the file's. */
  for (guint i = 0; i < N_VENTS; i += step)
    {
      g_autofree char *key = g_strdup_printf ("v%u", i * 37 % N_VENTS);

      g_ptr_array_add (terminals, fit_document_lookup (document, key));
    }
  return terminals;
}

static char *
text_without_fresh_ids (FitDocument *document)
{
  g_autoptr (GRegex) global_id = g_regex_new ("'[0-9A-Za-z_$]{22}'", 0, 0, NULL);
  g_autofree char *text = saved_text (document);

  return g_regex_replace_literal (global_id, text, -1, 0, "''", 0, NULL);
}

static void
assert_same_text (FitDocument *document, FitDocument *other)
{
  g_autofree char *expected = text_without_fresh_ids (other);

  assert_text (text_without_fresh_ids (document), expected);
}

/* NULL clears it. */
static void
set_on_vents (FitDocument *document, guint step, const char *name, const char *text,
              gboolean together)
{
  g_autoptr (GPtrArray) terminals = pick_vents (document, step);
  g_autoptr (FitField) field = find_field (document, "V0", name);
  g_autoptr (FitValue) value =
      text != NULL ? fit_value_new_text (FIT_VALUE_SINGLE, field->spec.type, text) : NULL;

  if (together)
    g_assert_true (fit_bulk_edit_set (document, terminals, field, value, NULL));
  for (guint i = 0; !together && i < terminals->len; i++)
    g_assert_true (fit_edit_set (document, terminals->pdata[i], field, value, NULL));
}

static void
test_together_is_as_one_by_one (void)
{
  static const char *const names[] = { MAKER "Manufacturer", MAKER "ModelLabel",
                                       WARRANTY "Exclusions", "Own.Mark" };

  for (guint i = 0; i < 4 * G_N_ELEMENTS (names); i++)
    {
      g_autoptr (FitDocument) bulk = open_crowd ();
      g_autoptr (FitDocument) plain = open_crowd ();
      g_autofree char *original = saved_text (bulk);
      const char *text = i % 2 == 0 ? "New" : NULL;
      guint step = i % 4 < 2 ? 1 : 3;

      set_on_vents (bulk, step, names[i / 4], text, TRUE);
      set_on_vents (plain, step, names[i / 4], text, FALSE);
      assert_same_text (bulk, plain);
      assert_sound (bulk);
      fit_document_undo (bulk);
      assert_text (saved_text (bulk), original);
      fit_document_redo (bulk);
      assert_same_text (bulk, plain);
    }
}

static void
test_an_edit_reaches_only_those_chosen (void)
{
  g_autoptr (FitDocument) document = open_crowd ();

  set_on_vents (document, 2, MAKER "Manufacturer", "New", TRUE);
  set_on_vents (document, 2, "Own.Mark", "N", TRUE);
  assert_value (document, "V2", MAKER "Manufacturer", "New");
  assert_value (document, "V3", MAKER "Manufacturer", "Old");
  assert_value (document, "V2", "Own.Mark", "N");
  assert_value (document, "V3", "Own.Mark", "M");
  set_on_vents (document, 1, "Own.Mark", NULL, TRUE);
  assert_lines (document, "*'Mark'*", 0);
}

static void
test_rollback_brings_objects_back (void)
{
  g_autoptr (FitDocument) document = open_crowd ();
  g_autoptr (FitDocument) plain = open_crowd ();

  fit_document_begin (document);
  edit (document, "V5", MAKER "Manufacturer=Kept");
  fit_document_begin (document);
  set_on_vents (document, 1, MAKER "Manufacturer", NULL, TRUE);
  g_object_unref (fit_document_clone (document));
  fit_document_rollback (document);
  assert_text (read_value (document, "V6", MAKER "Manufacturer"), "Old");
  assert_text (read_value (document, "V5", MAKER "Manufacturer"), "Kept");
  g_assert_true (fit_document_commit (document, NULL));

  edit (plain, "V5", MAKER "Manufacturer=Kept");
  assert_same_text (document, plain);
}

static char *
describe_roster (FitDocument *document)
{
  const GPtrArray *terminals = fit_document_get_terminals (document);
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < terminals->len; i++)
    {
      const FitTerminal *terminal = terminals->pdata[i];

      g_string_append_printf (text, "%s %s %d %s %u\n", terminal->key, terminal->name,
                              terminal->role, terminal->type != NULL ? terminal->type->key : "-",
                              terminal->occurrences != NULL ? terminal->occurrences->len : 0);
    }
  return g_string_free (text, FALSE);
}

static void
assert_roster_is_as_read (FitDocument *document)
{
  g_autoptr (FitDocument) again = reopen (document);
  g_autofree char *expected = describe_roster (again);

  assert_text (describe_roster (document), expected);
}

static void
test_the_roster_follows_edits_of_types (void)
{
  g_autoptr (FitDocument) document = open_crowd ();
  g_autoptr (GPtrArray) vents = pick_vents (document, 3);
  g_autoptr (GPtrArray) all = pick_vents (document, 1);
  g_autofree char *original = saved_text (document);

  g_assert_true (fit_suggestions_accept (document, fit_document_get_terminals (document), NULL));
  assert_lines (document, "*IFCSANITARYTERMINALTYPE(*", 9);
  assert_roster_is_as_read (document);
  g_assert_true (fit_edit_assign_type (document, vents, find_terminal (document, "B"), NULL));
  assert_roster_is_as_read (document);
  g_assert_true (fit_edit_assign_type (document, all, NULL, NULL));
  g_assert_true (fit_edit_remove_type (document, find_terminal (document, "A"), NULL));
  assert_sound (document);
  while (fit_document_can_undo (document))
    {
      assert_roster_is_as_read (document);
      fit_document_undo (document);
    }
  assert_text (saved_text (document), original);
  while (fit_document_can_redo (document))
    {
      fit_document_redo (document);
      assert_roster_is_as_read (document);
    }
}

static gpointer
edit_clone (gpointer clone)
{
  fit_document_warm_up (clone);
  set_on_vents (clone, 1, MAKER "Manufacturer", "New", TRUE);
  edit (clone, "V1", "Name=Renamed");
  g_assert_true (fit_suggestions_accept (clone, fit_document_get_terminals (clone), NULL));
  return NULL;
}

static void
test_a_clones_edits_become_one_step (void)
{
  g_autoptr (FitDocument) document = open_crowd ();
  g_autoptr (FitDocument) plain = open_crowd ();
  g_autoptr (FitDocument) clone = NULL;
  g_autofree char *before = NULL;
  GThread *thread;

  edit (document, "V2", "Own.Mark=Earlier");
  edit (plain, "V2", "Own.Mark=Earlier");
  before = saved_text (document);
  clone = fit_document_clone_for_editing (document);
  thread = g_thread_new ("edit", edit_clone, clone);
  assert_value (document, "V3", MAKER "Manufacturer", "Old");
  g_thread_join (thread);
  g_assert_true (fit_document_take_over (document, clone, NULL));
  g_clear_object (&clone);

  edit_clone (plain);
  assert_same_text (document, plain);
  assert_roster_is_as_read (document);
  assert_value (document, "Renamed", MAKER "Manufacturer", "New");
  g_assert_cmpuint (fit_change_set_get_size (fit_document_get_unsaved_changes (document)), ==,
                    fit_change_set_get_size (fit_document_get_unsaved_changes (plain)));
  fit_document_undo (document);
  assert_text (saved_text (document), before);
  assert_roster_is_as_read (document);
}

static void
test_an_outdated_clone_is_refused (void)
{
  g_autoptr (FitDocument) document = open_crowd ();
  g_autoptr (FitDocument) clone = fit_document_clone_for_editing (document);
  g_autoptr (GError) error = NULL;

  edit (clone, "V1", "Own.Mark=Clone");
  edit (document, "V1", "Own.Mark=Document");
  g_assert_false (fit_document_take_over (document, clone, &error));
  assert_contains (error->message, "in the meantime");
  assert_value (document, "V1", "Own.Mark", "Document");
}

static void
assert_same_alone (FitDocument *document, FitTerminal *terminal, const FitField *field)
{
  g_autoptr (FitForm) form = fit_form_new_for_key (document, terminal, field->key);
  const FitField *alone = fit_form_find (form, field->key);

  g_assert_nonnull (alone);
  g_assert_true (alone->definition == field->definition);
  g_assert_cmpstr (alone->set_name, ==, field->set_name);
  g_assert_cmpstr (alone->name, ==, field->name);
  g_assert_cmpuint (alone->irregularities, ==, field->irregularities);
  g_assert_cmpint (alone->origin, ==, field->origin);
  g_assert_true (fit_value_identical (alone->value, field->value));
  g_assert_true (fit_value_identical (alone->type_value, field->type_value));
}

static void
assert_all_same_alone (FitDocument *document)
{
  const GPtrArray *terminals = fit_document_get_terminals (document);

  for (guint t = 0; t < terminals->len; t++)
    {
      g_autoptr (FitForm) form = fit_form_new (document, terminals->pdata[t]);
      g_autoptr (GPtrArray) fields = fit_form_list_properties (form);

      g_ptr_array_extend (fields, form->attributes, NULL, NULL);
      for (guint i = 0; i < fields->len; i++)
        {
          /* It has read no type yet. */
          g_autoptr (FitDocument) clone = fit_document_clone_for_editing (document);
          FitTerminal *same = fit_document_lookup (clone, form->terminal->key);

          assert_same_alone (document, form->terminal, fields->pdata[i]);
          assert_same_alone (clone, same, fields->pdata[i]);
          assert_same_alone (clone, same, fields->pdata[(i + 1) % fields->len]);
        }
    }
}

static void
test_a_field_alone_is_as_in_its_form (void)
{
  g_autoptr (GDir) fixtures =
      g_dir_open (g_test_get_filename (G_TEST_DIST, "fixtures", NULL), 0, NULL);
  g_autoptr (FitDocument) example = fit_document_new_example ();
  const char *name;

  assert_all_same_alone (example);
  while ((name = g_dir_read_name (fixtures)) != NULL)
    {
      g_autoptr (FitDocument) document = fit_document_open (
          g_test_get_filename (G_TEST_DIST, "fixtures", name, NULL), NULL, NULL, NULL);

      if (document != NULL)
        assert_all_same_alone (document);
    }
}

static void
test_short_numbers_are_read_exactly (void)
{
  g_autoptr (GRand) random = seeded_random ();

  for (int i = 0; i < 5000; i++)
    {
      g_autofree char *text = g_strdup_printf (
          "#1=A(%d.%0*d);", g_rand_int_range (random, -99999, 99999),
          g_rand_int_range (random, 1, 13), g_rand_int_range (random, 0, 1 << i % 31));
      g_autoptr (FitStepRecord) record = fit_step_record_parse (text, text + strlen (text), NULL);

      g_assert_cmpfloat (record->arguments.items[0].number, ==,
                         g_ascii_strtod (strchr (text, '(') + 1, NULL));
    }
}

/* Some inherit the value already, and some have the field
 * under a later version's name, which is the one that must be written. */
static void
test_each_is_edited_under_its_own_name (gconstpointer has_repeats)
{
  const guint count = 3000;
  g_autoptr (GString) text =
      g_string_new (MODEL_HEAD ("IFC4") MILLIMETRE_PROJECT
                    "#10=IFCPROPERTYENUMERATEDVALUE('Shape',$,(IFCLABEL('ROUND')),$);\n"
                    "#11=IFCPROPERTYSET('s1',$,'Pset_AirTerminalTypeCommon',$,(#10));\n"
                    "#12=IFCAIRTERMINALTYPE('a',$,'A',$,$,(#11),$,$,$,.GRILLE.);\n"
                    "#13=IFCPROPERTYENUMERATEDVALUE('AirTerminalShape',$,(IFCLABEL('SLOT')),$);\n"
                    "#14=IFCPROPERTYSET('s2',$,'Pset_AirTerminalTypeCommon',$,(#13));\n");
  g_autoptr (GPtrArray) terminals = g_ptr_array_new ();
  g_autoptr (FitDocument) document = NULL;
  g_autoptr (FitField) field = NULL;

  for (guint i = 0; i < count; i++)
    {
      g_string_append_printf (text, "#%u=IFCAIRTERMINAL('v%u',$,'V%u',$,$,$,$,$,$);\n", 10000 + i,
                              i, i);
      if (i % 3 < 2)
        g_string_append_printf (text, "#%u=IFCRELDEFINESBY%s('r%u',$,$,$,(#%u),#%d);\n", 20000 + i,
                                i % 3 == 0 ? "TYPE" : "PROPERTIES", i, 10000 + i,
                                i % 3 == 0 ? 12 : 14);
    }
  document = open_text (g_string_append (text, MODEL_TAIL)->str);
  for (guint i = 0; i < count; i++)
    g_ptr_array_add (terminals, fit_document_lookup_record (document, 10000 + i));
  for (guint i = 0; has_repeats && i < count; i++)
    g_ptr_array_add (terminals, terminals->pdata[i]);
  field = find_field (document, "V0", AIR "Shape");
  g_assert_true (fit_bulk_edit_set (document, terminals, field, field->value, NULL));
  g_assert_cmpuint (fit_change_set_get_size (fit_document_get_unsaved_changes (document)), ==,
                    count / 3 * 2);
  assert_lines (document, "*('AirTerminalShape',$,(IFCLABEL('ROUND'))*", count / 3);
  assert_lines (document, "*('Shape',$,(IFCLABEL('ROUND'))*", count / 3 + 1);
  assert_lines (document, "*SLOT')),$*", 0);
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_func ("/model/scale/together-is-as-one-by-one", test_together_is_as_one_by_one);
  g_test_add_func ("/model/scale/an-edit-reaches-only-those-chosen",
                   test_an_edit_reaches_only_those_chosen);
  g_test_add_func ("/model/scale/rollback-brings-objects-back", test_rollback_brings_objects_back);
  g_test_add_func ("/model/scale/the-roster-follows-edits-of-types",
                   test_the_roster_follows_edits_of_types);
  g_test_add_func ("/model/scale/a-clones-edits-become-one-step",
                   test_a_clones_edits_become_one_step);
  g_test_add_func ("/model/scale/an-outdated-clone-is-refused", test_an_outdated_clone_is_refused);
  g_test_add_func ("/model/scale/a-field-alone-is-as-in-its-form",
                   test_a_field_alone_is_as_in_its_form);
  g_test_add_func ("/model/scale/short-numbers-are-read-exactly",
                   test_short_numbers_are_read_exactly);
  g_test_add_data_func ("/model/scale/a-terminal-named-twice-gets-one-set", GINT_TO_POINTER (TRUE),
                        test_each_is_edited_under_its_own_name);
  g_test_add_data_func ("/model/scale/each-is-edited-under-its-own-name", NULL,
                        test_each_is_edited_under_its_own_name);
  return g_test_run ();
}
