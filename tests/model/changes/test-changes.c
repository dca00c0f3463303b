#include "model/changes/fit-carry.h"
#include "model/changes/fit-change-set-json.h"
#include "model/changes/fit-document-file.h"
#include "model/changes/fit-journal.h"
#include "model/changes/fit-replay.h"
#include "support/test-files.h"
#include "support/test-model.h"

#define WC(schema, level)                                                                          \
  MODEL (                                                                                          \
      schema,                                                                                      \
      "#1=IFCSANITARYTERMINALTYPE('1JozefD3TNjwGhGpSHkYlN',$,'WC',$,$,(#2),$,$,$,.TOILETPAN.);\n"  \
      "#2=IFCPROPERTYSET('s',$,'Pset_SanitaryTerminalTypeToiletPan',$,(#3));\n"                    \
      "#3=IFCPROPERTYSINGLEVALUE('SpilloverLevel',$,IFCPOSITIVELENGTHMEASURE(" level "),$);\n"     \
      "#4=IFCFLOWTERMINAL('324XdlxxjQcPdFmqwTH5SG',$,'Loose',$,$,$,$,$);\n"                        \
      "#5=IFCAIRTERMINALTYPE('3bbbbbbbbbbbbbbbbbbbbb',$,'Spare',$,$,$,$,$,$,.NOTDEFINED.);\n")

#define NO_CHANGES "{\"format\": \"fitout-change-set\", \"version\": 1, \"changes\": []}"

static FitChangeSet *
load_version_1 (void)
{
  g_autoptr (GError) error = NULL;
  FitChangeSet *changes = fit_change_set_load (
      g_test_get_filename (G_TEST_DIST, "fixtures", "change-set-v1.json", NULL), &error);

  g_assert_no_error (error);
  return changes;
}

static void
replay_cleanly (FitDocument *document, const FitChangeSet *changes)
{
  g_autoptr (GPtrArray) conflicts = fit_replay (document, changes, FIT_UNITS_METRIC, FALSE);

  for (guint i = 0; i < conflicts->len; i++)
    g_test_fail_printf ("%s", ((FitConflict *) conflicts->pdata[i])->message);
}

static void
assert_has_version_1 (FitDocument *document)
{
  assert_value (document, "WC", "Description", "壁掛け");
  assert_value (document, "WC", PAN "SpilloverLevel", "420 mm");
  assert_value (document, "WC", PAN "PanMounting", "Wall-hung");
  assert_value (document, "Loose", CISTERN "FlushRate", "..6 l");
  assert_line (document, "*('2aaaaaaaaaaaaaaaaaaaaa',*'Tank',*.CISTERN.);");
  assert_lines (document, "*'Spare'*", 0);
}

static void
test_version_1_replays_as_one_step_in_any_schema (void)
{
  static const char *const models[] = { WC ("IFC2X3", "0.4"), WC ("IFC4", "0.4"),
                                        WC ("IFC4X3", "0.4") };
  g_autoptr (FitChangeSet) changes = load_version_1 ();

  for (gsize i = 0; i < G_N_ELEMENTS (models); i++)
    {
      g_autoptr (FitDocument) document = open_text (models[i]);

      replay_cleanly (document, changes);
      assert_has_version_1 (document);
      replay_cleanly (document, changes);
      fit_document_undo (document);
      assert_text (saved_text (document), models[i]);
    }
}

static void
test_unsaved_changes_survive_json (void)
{
  g_autoptr (FitChangeSet) changes = load_version_1 ();
  g_autoptr (FitDocument) first = open_text (WC ("IFC4", "0.4"));
  g_autoptr (FitDocument) second = open_text (WC ("IFC4", "0.4"));
  g_autoptr (GBytes) json = NULL;
  g_autoptr (FitChangeSet) loaded = NULL;

  replay_cleanly (first, changes);
  json = fit_change_set_to_json (fit_document_get_unsaved_changes (first), NULL);
  loaded = fit_change_set_from_json (json, NULL, NULL, NULL);
  replay_cleanly (second, loaded);
  assert_has_version_1 (second);
}

static void
test_changes_to_one_field_merge (void)
{
  g_autoptr (FitDocument) document = open_text (WC ("IFC4", "0.4"));

  edit (document, "WC", PAN "SpilloverLevel=1 m");
  edit (document, "WC", PAN "SpilloverLevel=2 m");
  g_assert_cmpuint (fit_change_set_get_size (fit_document_get_unsaved_changes (document)), ==, 1);
  edit (document, "WC", PAN "SpilloverLevel=400 mm");
  g_assert_cmpuint (fit_change_set_get_size (fit_document_get_unsaved_changes (document)), ==, 0);
}

static void
test_third_value_wins_unless_forced (void)
{
  g_autoptr (FitChangeSet) changes = load_version_1 ();
  g_autoptr (FitDocument) document = open_text (WC ("IFC4", "0.5"));
  g_autoptr (GPtrArray) conflicts = fit_replay (document, changes, FIT_UNITS_METRIC, FALSE);
  const FitConflict *conflict = conflicts->pdata[0];

  g_assert_cmpuint (conflicts->len, ==, 1);
  g_assert_cmpint (conflict->kind, ==, FIT_CONFLICT_CHANGED);
  g_assert_cmpstr (conflict->ours, ==, "420 mm");
  g_assert_cmpstr (conflict->theirs, ==, "500 mm");
  assert_text (fit_conflict_describe_values (conflict, FALSE),
               "Your value is “420 mm”, and the file’s is “500 mm”.");
  assert_value (document, "WC", PAN "SpilloverLevel", "500 mm");
  assert_value (document, "WC", "Description", "壁掛け");
  g_ptr_array_unref (fit_replay (document, changes, FIT_UNITS_METRIC, TRUE));
  assert_has_version_1 (document);
}

static void
test_missing_terminal_or_property_is_a_conflict (void)
{
  g_autoptr (FitDocument) source = open_text (WC ("IFC4", "0.4"));
  g_autoptr (FitDocument) older = open_text (WC ("IFC2X3", "0.4"));
  g_autoptr (FitDocument) empty = open_text (MODEL ("IFC4", ""));
  g_autoptr (GPtrArray) gone = NULL;
  g_autoptr (GPtrArray) refused = NULL;

  edit (source, "Spare", "PredefinedType=LOUVRE");
  gone = fit_replay (empty, fit_document_get_unsaved_changes (source), FIT_UNITS_METRIC, TRUE);
  refused = fit_replay (older, fit_document_get_unsaved_changes (source), FIT_UNITS_METRIC, TRUE);
  g_assert_cmpint (((FitConflict *) gone->pdata[0])->kind, ==, FIT_CONFLICT_TERMINAL_GONE);
  g_assert_cmpint (((FitConflict *) refused->pdata[0])->kind, ==, FIT_CONFLICT_REFUSED);
  g_assert_false (fit_document_is_modified (older));
}

static void
test_foreign_json_is_refused (void)
{
  static const char *const cases[][2] = {
    { "[]", "not a change set" },
    { "2" NO_CHANGES, "damaged" },
    { NO_CHANGES "\n" NO_CHANGES, "damaged" },
    { "{\"format\": \"fitout-change-set\", \"version\": 99}", "later version" },
    { "{\"format\": \"fitout-change-set\", \"version\": 1, \"changes\": [{\"operation\": "
      "\"paint\"}]}",
      "paint" },
    { "{\"format\": \"fitout-change-set\", \"version\": 1, \"changes\": [7]}", "damaged" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GBytes) bytes = g_bytes_new (cases[i][0], strlen (cases[i][0]));
      g_autoptr (GError) error = NULL;

      g_assert_null (fit_change_set_from_json (bytes, NULL, NULL, &error));
      assert_contains (error->message, cases[i][1]);
    }
}

static void
test_byte_order_marks_and_utf_16_are_read (void)
{
  static const char *const encodings[] = { "UTF-8", "UTF-16LE", "UTF-16BE" };
  g_autofree char *plain =
      read_text (g_test_get_filename (G_TEST_DIST, "fixtures", "change-set-v1.json", NULL));
  g_autofree char *marked = g_strconcat ("\xef\xbb\xbf", plain, NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (encodings); i++)
    {
      gsize size;
      char *text = g_convert (marked, -1, encodings[i], "UTF-8", NULL, &size, NULL);
      g_autoptr (GBytes) bytes = g_bytes_new_take (text, size);
      g_autoptr (FitChangeSet) changes = fit_change_set_from_json (bytes, NULL, NULL, NULL);
      g_autoptr (FitDocument) document = open_text (WC ("IFC4", "0.4"));

      replay_cleanly (document, changes);
      assert_has_version_1 (document);
    }
}

static guint
count_recoverable (const char *path)
{
  g_autoptr (FitDocument) document = fit_document_open (path, NULL, NULL, NULL);
  g_autoptr (FitJournal) journal = fit_journal_new (document);
  g_autoptr (GError) error = NULL;
  gboolean has_crashed;
  g_autoptr (FitChangeSet) changes = fit_journal_recover (journal, &has_crashed, &error);

  g_assert_no_error (error);
  return changes != NULL ? fit_change_set_get_size (changes) : 0;
}

static void
test_abandoned_journal_is_recovered (void)
{
  g_autofree char *path = write_scratch_file ("a.ifc", WC ("IFC4", "0.4"));
  g_autoptr (FitDocument) document = fit_document_open (path, NULL, NULL, NULL);
  g_autoptr (FitDocument) next = fit_document_open (path, NULL, NULL, NULL);
  g_autoptr (FitJournal) journal = fit_journal_new (document);
  g_autoptr (FitChangeSet) changes = NULL;
  gboolean has_crashed;

  edit (document, "WC", PAN "SpilloverLevel=450 mm");
  fit_journal_flush (journal);
  g_assert_cmpuint (count_recoverable (path), ==, 0);
  g_object_unref (journal);

  journal = fit_journal_new (next);
  changes = fit_journal_recover (journal, &has_crashed, NULL);
  g_assert_true (has_crashed);
  replay_cleanly (next, changes);
  assert_value (next, "WC", PAN "SpilloverLevel", "450 mm");
  fit_journal_forget_recovered (journal);
  g_assert_cmpuint (count_recoverable (path), ==, 0);
  g_clear_object (&journal);
  g_assert_cmpuint (count_recoverable (path), ==, 1);
}

static void
test_saved_or_discarded_edits_leave_no_journal (void)
{
  g_autofree char *path = write_scratch_file ("a.ifc", WC ("IFC4", "0.4"));
  g_autoptr (FitDocument) document = fit_document_open (path, NULL, NULL, NULL);

  for (int saves = 0; saves < 2; saves++)
    {
      FitJournal *journal = fit_journal_new (document);

      edit (document, "WC", saves ? "Description=kept" : "Description=dropped");
      fit_journal_flush (journal);
      if (saves)
        g_assert_true (fit_document_save (document, path, NULL, NULL));
      else
        fit_journal_discard (journal);
      g_object_unref (journal);
      g_assert_cmpuint (count_recoverable (path), ==, 0);
    }
}

static void
test_waiting_edits_outlast_saving_and_discarding (void)
{
  g_autofree char *path = write_scratch_file ("a.ifc", WC ("IFC4", "0.4"));
  g_autofree char *other_path = scratch_path ("b.ifc");
  g_autoptr (FitDocument) document = fit_document_open (path, NULL, NULL, NULL);
  g_autoptr (FitJournal) journal = fit_journal_new (document);
  g_autoptr (FitChangeSet) changes = load_version_1 ();
  g_autoptr (FitChangeSet) none = fit_change_set_new ();
  guint size = fit_change_set_get_size (changes);

  g_assert_true (fit_journal_keep_waiting (journal, changes));
  edit (document, "Spare", "Description=saved");
  g_assert_true (fit_document_save (document, path, NULL, NULL));
  g_assert_true (fit_document_save (document, other_path, NULL, NULL));
  g_assert_true (fit_journal_keep_waiting (journal, changes));
  fit_journal_discard (journal);
  g_assert_cmpuint (count_recoverable (other_path), ==, size);

  g_assert_true (fit_journal_keep_waiting (journal, none));
  g_assert_cmpuint (count_recoverable (other_path), ==, 0);
  g_assert_cmpuint (count_recoverable (path), ==, size);
}

/* One after the other, the two would come to nothing. */
static void
test_later_edit_takes_the_place_of_a_waiting_one (void)
{
  g_autofree char *path = write_scratch_file ("a.ifc", WC ("IFC4", "0.5"));
  g_autoptr (FitDocument) former = open_text (WC ("IFC4", "0.4"));
  g_autoptr (FitDocument) document = fit_document_open (path, NULL, NULL, NULL);
  g_autoptr (FitDocument) next = fit_document_open (path, NULL, NULL, NULL);
  g_autoptr (FitJournal) journal = fit_journal_new (document);
  g_autoptr (FitChangeSet) changes = NULL;
  gboolean has_crashed;

  edit (former, "WC", PAN "SpilloverLevel=450 mm");
  edit (document, "WC", PAN "SpilloverLevel=400 mm");
  g_assert_true (fit_journal_keep_waiting (journal, fit_document_get_unsaved_changes (former)));
  g_object_unref (journal);

  journal = fit_journal_new (next);
  changes = fit_journal_recover (journal, &has_crashed, NULL);
  replay_cleanly (next, changes);
  assert_value (next, "WC", PAN "SpilloverLevel", "400 mm");
}

static void
test_unmade_assignment_keeps_its_new_type (void)
{
  g_autoptr (FitChangeSet) changes = load_version_1 ();
  g_autoptr (GString) text = g_string_new (WC ("IFC4", "0.4"));
  g_autoptr (FitDocument) right = open_text (text->str);
  g_autoptr (FitDocument) wrong = NULL;
  g_autoptr (GPtrArray) conflicts = NULL;
  g_autoptr (FitChangeSet) unmade = NULL;

  g_string_replace (text, "324Xdl", "000000", 1);
  wrong = open_text (text->str);
  conflicts = fit_replay (wrong, changes, FIT_UNITS_METRIC, FALSE);
  unmade = fit_carry_select_unmade (wrong, changes, conflicts);
  replay_cleanly (right, unmade);
  assert_value (right, "Loose", CISTERN "FlushRate", "..6 l");
  assert_value (right, "Loose", "PredefinedType", "Cistern");
  assert_value (right, "WC", PAN "SpilloverLevel", "400 mm");
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_func ("/model/changes/version-1-replays-as-one-step-in-any-schema",
                   test_version_1_replays_as_one_step_in_any_schema);
  g_test_add_func ("/model/changes/unsaved-changes-survive-json",
                   test_unsaved_changes_survive_json);
  g_test_add_func ("/model/changes/changes-to-one-field-merge", test_changes_to_one_field_merge);
  g_test_add_func ("/model/changes/third-value-wins-unless-forced",
                   test_third_value_wins_unless_forced);
  g_test_add_func ("/model/changes/missing-terminal-or-property-is-a-conflict",
                   test_missing_terminal_or_property_is_a_conflict);
  g_test_add_func ("/model/changes/foreign-json-is-refused", test_foreign_json_is_refused);
  g_test_add_func ("/model/changes/abandoned-journal-is-recovered",
                   test_abandoned_journal_is_recovered);
  g_test_add_func ("/model/changes/saved-or-discarded-edits-leave-no-journal",
                   test_saved_or_discarded_edits_leave_no_journal);
  g_test_add_func ("/model/changes/waiting-edits-outlast-saving-and-discarding",
                   test_waiting_edits_outlast_saving_and_discarding);
  g_test_add_func ("/model/changes/later-edit-takes-the-place-of-a-waiting-one",
                   test_later_edit_takes_the_place_of_a_waiting_one);
  g_test_add_func ("/model/changes/unmade-assignment-keeps-its-new-type",
                   test_unmade_assignment_keeps_its_new_type);
  g_test_add_func ("/model/changes/byte-order-marks-and-utf-16-are-read",
                   test_byte_order_marks_and_utf_16_are_read);
  return g_test_run ();
}
