/* Holds each operation, and setting each sort of field, to all that a change has to do. A new one
 * needs a sample here. */

#include "model/changes/fit-change-set-json.h"
#include "model/changes/fit-change-text.h"
#include "model/changes/fit-diff.h"
#include "model/changes/fit-operation.h"
#include "model/edit/fit-adoption.h"
#include "model/edit/fit-edit.h"
#include "model/form/fit-field-sort.h"
#include "support/test-edits.h"
#include "support/test-meaning.h"
#include "support/test-model.h"

static const char model[] = MODEL (
    "IFC4", MILLIMETRE_PROJECT
    "#10=IFCAIRTERMINALTYPE('0aaaaaaaaaaaaaaaaaaaaa',$,'Used',$,$,$,$,$,$,.GRILLE.);\n"
    "#11=IFCAIRTERMINALTYPE('0bbbbbbbbbbbbbbbbbbbbb',$,'Spare',$,$,$,$,$,$,.GRILLE.);\n"
    "#12=IFCAIRTERMINAL('0ccccccccccccccccccccc',$,'Vent',$,$,$,$,$,$);\n"
    "#13=IFCRELDEFINESBYTYPE('r',$,$,$,(#12),#10);\n"
    "#14=IFCBUILDINGELEMENTPROXYTYPE('0ddddddddddddddddddddd',$,'Thing',$,$,$,$,$,$,.NOTDEFINED.);"
    "\n"
    "#15=IFCBUILDINGELEMENTPROXY('0eeeeeeeeeeeeeeeeeeeee',$,'Thing 1',$,$,$,$,$,.ELEMENT.);\n"
    "#16=IFCRELDEFINESBYTYPE('s',$,$,$,(#15),#14);\n"
    "#17=IFCSPACE('0fffffffffffffffffffff',$,'Hall',$,$,$,$,$,$,$,$);\n");

/* For each FitFieldSort, a field that is not set, and a value for it. */
static const char *const field_samples[][2] = {
  { "Description", "By the door" },
  { "Room", "Hall" },
  { "Classification", "Uniclass:Pr_70_65_04 | Air terminals" },
  { "Documents", "sheets/vent.pdf | Data sheet" },
  { AIR "FaceType", "Sightproof" },
};

G_STATIC_ASSERT (G_N_ELEMENTS (field_samples) == FIT_N_FIELD_SORTS);

static void
set_field (FitDocument *document, const char *terminal, FitFieldSort sort)
{
  g_autofree char *text = g_strjoin ("=", field_samples[sort][0], field_samples[sort][1], NULL);

  edit (document, terminal, text);
}

static void
adopt (FitDocument *document)
{
  g_assert_true (fit_adoption_make_terminals (document, fit_document_get_others (document),
                                              fit_family_find ("air"), "GRILLE", NULL, NULL));
}

static void
create_type (FitDocument *document)
{
  g_assert_nonnull (
      fit_edit_create_type (document, fit_family_find ("air"), "New", NULL, NULL, NULL));
}

static void
assign_type (FitDocument *document)
{
  g_autoptr (GPtrArray) vents = list_one (find_terminal (document, "Vent"));

  g_assert_true (fit_edit_assign_type (document, vents, find_terminal (document, "Spare"), NULL));
}

static void
set_every_sort (FitDocument *document)
{
  for (FitFieldSort sort = 0; sort < FIT_N_FIELD_SORTS; sort++)
    set_field (document, "Vent", sort);
}

static void
remove_type (FitDocument *document)
{
  g_assert_true (fit_edit_remove_type (document, find_terminal (document, "Spare"), NULL));
}

/* For each FitOperation, an edit that makes it. */
static void (*const operation_samples[]) (FitDocument *document) = {
  adopt, create_type, assign_type, set_every_sort, remove_type,
};

G_STATIC_ASSERT (G_N_ELEMENTS (operation_samples) == FIT_N_OPERATIONS);

static FitDocument *
open_edited (FitOperation operation)
{
  FitDocument *document = open_text (model);

  operation_samples[operation](document);
  return document;
}

static void
assert_leads_to (FitDocument *document, const FitChangeSet *changes, FitDocument *goal)
{
  g_autoptr (GPtrArray) conflicts = fit_replay (document, changes, FIT_UNITS_METRIC, FALSE);
  g_autoptr (FitDiff) diff = fit_diff_new (document, goal, NULL, NULL);

  for (guint i = 0; i < conflicts->len; i++)
    g_test_fail_printf ("%s", ((FitConflict *) conflicts->pdata[i])->message);
  g_assert_true (fit_diff_is_empty (diff));
}

static guint
count_changes (const FitChangeSet *changes, FitOperation operation)
{
  guint count = 0;

  for (const GList *link = fit_change_set_list (changes); link != NULL; link = link->next)
    count += ((FitChange *) link->data)->operation == operation;
  return count;
}

static void
test_is_worded (gconstpointer data)
{
  g_autoptr (FitDocument) edited = open_edited (GPOINTER_TO_UINT (data));
  const FitChangeSet *changes = fit_document_get_unsaved_changes (edited);

  g_assert_cmpuint (count_changes (changes, GPOINTER_TO_UINT (data)), >, 0);
  for (const GList *link = fit_change_set_list (changes); link != NULL; link = link->next)
    {
      const FitChange *change = link->data;
      const FitValue *value = change->new_value != NULL ? change->new_value : change->old_value;
      g_autofree char *shown = fit_change_format_value (change, NULL, value, FIT_UNITS_METRIC);
      g_autofree char *text = fit_change_describe (change, edited, FIT_UNITS_METRIC);

      g_assert_cmpstr (fit_change_get_subject (change), >, "");
      g_assert_cmpstr (fit_change_get_label (change), >, "");
      g_assert_cmpstr (shown, >, "");
      g_assert_cmpstr (text, >, "");
    }
}

static void
test_is_stored_and_replayed (gconstpointer data)
{
  g_autoptr (FitDocument) edited = open_edited (GPOINTER_TO_UINT (data));
  g_autoptr (FitDocument) document = open_text (model);
  g_autoptr (GBytes) json =
      fit_change_set_to_json (fit_document_get_unsaved_changes (edited), NULL);
  g_autoptr (FitChangeSet) loaded = fit_change_set_from_json (json, NULL, NULL, NULL);

  g_assert_nonnull (loaded);
  for (int round = 0; round < 2; round++)
    {
      assert_leads_to (document, loaded, edited);
      assert_text (compare_meaning (document, edited, TRUE), "");
    }
}

static void
test_is_known_in_a_saved_file (gconstpointer data)
{
  FitOperation operation = GPOINTER_TO_UINT (data);
  g_autoptr (FitDocument) edited = open_edited (operation);
  g_autoptr (FitDocument) before = open_text (model);
  g_autoptr (FitDocument) after = reopen (edited);
  const FitChangeSet *changes = fit_document_get_unsaved_changes (edited);
  g_autoptr (FitChangeSet) in_before = fit_replay_select_saved (before, changes);
  g_autoptr (FitChangeSet) in_after = fit_replay_select_saved (after, changes);

  g_assert_cmpuint (count_changes (in_before, operation), ==, 0);
  g_assert_cmpuint (fit_change_set_get_size (in_after), ==, fit_change_set_get_size (changes));
}

static void
test_is_found_by_a_diff (gconstpointer data)
{
  FitOperation operation = GPOINTER_TO_UINT (data);
  g_autoptr (FitDocument) edited = open_edited (operation);
  g_autoptr (FitDocument) document = open_text (model);
  g_autoptr (FitDiff) diff = fit_diff_new (document, edited, NULL, NULL);

  g_assert_cmpuint (count_changes (diff->changes, operation), ==,
                    count_changes (fit_document_get_unsaved_changes (edited), operation));
  assert_leads_to (document, diff->changes, edited);
}

static void
test_is_taken_back (gconstpointer data)
{
  g_autoptr (FitDocument) edited = open_edited (GPOINTER_TO_UINT (data));
  g_autoptr (FitDocument) saved = reopen (edited);
  g_autoptr (FitDocument) original = open_text (model);
  g_autoptr (FitChangeSet) inverses = fit_change_set_new ();
  const FitChangeSet *changes = fit_document_get_unsaved_changes (edited);

  for (const GList *link = fit_change_set_list (changes); link != NULL; link = link->next)
    fit_change_set_add (inverses, fit_change_invert (link->data));
  assert_leads_to (saved, inverses, original);

  while (fit_document_can_undo (edited))
    fit_document_undo (edited);
  g_assert_cmpuint (fit_change_set_get_size (changes), ==, 0);
  assert_leads_to (edited, changes, original);
  assert_text (saved_text (edited), model);
}

static void
test_field_is_named_set_and_reverted (gconstpointer data)
{
  FitFieldSort sort = GPOINTER_TO_UINT (data);
  const FitFieldSortInfo *info = fit_field_sort_get_info (sort);
  const char *const *sample = field_samples[sort];
  g_autoptr (FitDocument) document = open_text (model);
  const char *terminal = sort == FIT_FIELD_ROOM ? "Vent" : "Used";
  g_autoptr (FitField) field = find_field (document, terminal, sample[0]);

  g_assert_cmpint (field->sort, ==, sort);
  g_assert_cmpint (field->set_name != NULL, ==, info->is_in_set);
  g_assert_nonnull (info->get_label (field, NULL));
  g_assert_nonnull (info->get_help (field, NULL));

  set_field (document, terminal, sort);
  assert_value (document, terminal, sample[0], sample[1]);
  if (sort != FIT_FIELD_ROOM)
    assert_value (document, "Vent", sample[0], info->is_inherited ? sample[1] : "");
  g_assert_true (fit_edit_revert (document, find_terminal (document, terminal), field, NULL));
  assert_text (saved_text (document), model);
}

int
main (int argc, char **argv)
{
  static const struct
  {
    const char *name;
    GTestDataFunc run;
  } duties[] = {
    { "is-worded", test_is_worded },
    { "is-stored-and-replayed", test_is_stored_and_replayed },
    { "is-known-in-a-saved-file", test_is_known_in_a_saved_file },
    { "is-found-by-a-diff", test_is_found_by_a_diff },
    { "is-taken-back", test_is_taken_back },
  };

  init_tests (&argc, &argv);
  for (FitOperation operation = 0; operation < FIT_N_OPERATIONS; operation++)
    for (gsize i = 0; i < G_N_ELEMENTS (duties); i++)
      {
        const char *name = fit_operation_get_info (operation)->name;
        g_autofree char *path = g_strdup_printf ("/model/operations/%s/%s",
                                                 name != NULL ? name : "set-field", duties[i].name);

        g_test_add_data_func (path, GUINT_TO_POINTER (operation), duties[i].run);
      }
  for (FitFieldSort sort = 0; sort < FIT_N_FIELD_SORTS; sort++)
    {
      g_autofree char *path =
          g_strdup_printf ("/model/operations/%s/field-is-named-set-and-reverted",
                           fit_field_sort_get_info (sort)->operation_name);

      g_test_add_data_func (path, GUINT_TO_POINTER (sort), test_field_is_named_set_and_reverted);
    }
  return g_test_run ();
}
