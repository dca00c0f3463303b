/* A replay gives what saving directly gives, and reaches only the terminals that were meant. */

#include "model/changes/fit-change-set-json.h"
#include "model/changes/fit-change-text.h"
#include "model/changes/fit-diff.h"
#include "model/changes/fit-document-file.h"
#include "model/changes/fit-replay.h"
#include "model/edit/fit-edit.h"
#include "support/test-edits.h"
#include "support/test-files.h"
#include "support/test-meaning.h"
#include "support/test-model.h"

#define N_ROUNDS 100
#define MAX_EDITS 24

static char *
replace_all (const char *text, const char *pattern, const char *replacement)
{
  g_autoptr (GRegex) regex = g_regex_new (pattern, G_REGEX_MULTILINE, 0, NULL);

  return g_regex_replace (regex, text, -1, 0, replacement, 0, NULL);
}

static char *
read_detailed (const char *schema)
{
  g_autofree char *all =
      read_text (g_test_get_filename (G_TEST_DIST, "fixtures", "detailed.ifc", NULL));
  g_autofree char *own = replace_all (
      all, g_str_equal (schema, "IFC2X3") ? "^/\\* IFC4 .*\n" : "^/\\* IFC2X3 .*\n", "");
  g_autofree char *plain = replace_all (own, "^/\\* .* \\*/ ", "");

  return replace_all (plain, "(?<=FILE_SCHEMA\\(\\(')IFC4", schema);
}

/* As another export would be. */
static FitDocument *
open_renumbered (const char *text)
{
  g_autofree char *renumbered = replace_all (text, "#(\\d+)", "#7\\g<1>0");

  return open_text (renumbered);
}

static FitChangeSet *
pass_through_json (const FitChangeSet *changes)
{
  g_autoptr (GBytes) json = fit_change_set_to_json (changes, NULL);
  g_autoptr (GError) error = NULL;
  FitChangeSet *loaded = fit_change_set_from_json (json, NULL, NULL, &error);

  g_assert_no_error (error);
  return loaded;
}

/* Gives the conflicts, a line each. */
static char *
replay (FitDocument *document, const FitChangeSet *changes)
{
  g_autoptr (FitChangeSet) loaded = pass_through_json (changes);
  g_autoptr (GPtrArray) conflicts = fit_replay (document, loaded, FIT_UNITS_METRIC, FALSE);
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < conflicts->len; i++)
    {
      const FitConflict *conflict = conflicts->pdata[i];

      g_string_append_printf (text, "%s, %s: %s\n",
                              fit_change_get_terminal_title (conflict->change),
                              fit_change_get_label (conflict->change), conflict->message);
    }
  return g_string_free (text, FALSE);
}

static char *
replay_unsaved (FitDocument *document, FitDocument *source)
{
  return replay (document, fit_document_get_unsaved_changes (source));
}

static void
assert_replay_gives (FitDocument *document, FitDocument *source, FitDocument *direct,
                     const GString *log)
{
  g_autofree char *conflicts = replay_unsaved (document, source);
  /* Undoing takes a date out of a saved file again, which no edit does. */
  g_autofree char *differences =
      compare_meaning (direct, document, fit_document_get_path (direct) == NULL);

  if (!g_test_failed () && (*conflicts != '\0' || *differences != '\0'))
    {
      g_test_message ("%s\n%s%s", log->str, conflicts, differences);
      g_test_fail ();
    }
}

static void
test_replay_gives_what_saving_gives (gconstpointer schema)
{
  g_autoptr (GRand) random = seeded_random ();
  g_autofree char *original = read_detailed (schema);
  g_autofree char *path = scratch_path ("model.ifc");
  g_autoptr (GString) all_logs = g_string_new (NULL);

  for (int round = 0; round < N_ROUNDS && !g_test_failed (); round++)
    {
      g_autoptr (FitDocument) direct = open_text (original);
      g_autoptr (FitDocument) recovered = NULL;
      g_autoptr (FitDocument) reloaded = NULL;
      g_autoptr (GString) log = g_string_new (NULL);
      g_autofree char *on_disk = g_strdup (original);
      int n_edits = g_rand_int_range (random, 1, MAX_EDITS);
      int saved_after = round % 3 == 0 ? n_edits / 2 : -1;

      for (int i = 0; i < n_edits; i++)
        {
          edit_at_random (random, direct, log);
          if (i != saved_after)
            continue;
          g_assert_true (fit_document_save (direct, path, NULL, NULL));
          g_string_append (log, "save\n");
          g_free (on_disk);
          on_disk = read_text (path);
        }

      g_string_append (all_logs, log->str);
      recovered = open_text (on_disk);
      assert_replay_gives (recovered, direct, direct, log);
      assert_replay_gives (recovered, direct, direct, g_string_append (log, "replay again\n"));
      /* A type that was removed and saved so comes back whole only under the same numbers. */
      reloaded = saved_after < 0 ? open_renumbered (on_disk) : open_text (on_disk);
      assert_replay_gives (reloaded, recovered, direct, g_string_append (log, "reload\n"));
    }
  if (!g_test_failed ())
    assert_every_edit_was_made (all_logs);
}

static void
test_details_cross_versions_and_units (void)
{
  g_autofree char *old_text = read_detailed ("IFC2X3");
  g_autofree char *later_text = read_detailed ("IFC4X3");
  g_autofree char *in_metres = replace_all (later_text, "\\.MILLI\\.", "$");
  g_autofree char *other_unit = replace_all (in_metres, "'inch',#8", "'span',#8");
  g_autoptr (FitDocument) source = open_text (old_text);
  g_autoptr (FitDocument) target = open_renumbered (other_unit);

  fit_edit_duplicate_type (source, find_terminal (source, "WC"), "Copy", NULL);
  assert_text (replay_unsaved (target, source), "");
  assert_value (target, "Copy", PAN "SpilloverLevel", "406.4 mm");
  assert_line (target, "*'Copy',*,(#7140),$,$,.TOILETPAN.);");
  assert_lines (target, "*('SpilloverLevel','At the rim',IFCPOSITIVELENGTHMEASURE(16.),#*", 2);
  assert_line (target, "*IFCCONVERSIONBASEDUNIT(#770,.LENGTHUNIT.,'inch',#*");
  assert_line (target, "*IFCRELASSOCIATESMATERIAL(*,(#7200,#7210,#*),#7800);");
  assert_lines (target, "*('Curve',$,*,'y=2x',#750,#790,*);", 2);
  assert_sound (target);
}

static void
test_copy_without_its_original_says_what_it_lacks (void)
{
  g_autofree char *text = read_detailed ("IFC4");
  g_autofree char *renamed = replace_all (text, "'0wc_", "'0new");
  g_autoptr (FitDocument) source = open_text (text);
  g_autoptr (FitDocument) same_numbers = open_text (renamed);
  g_autoptr (FitDocument) other = open_renumbered (renamed);
  g_autoptr (FitDocument) right = open_text (text);
  g_autofree char *conflicts = NULL;

  fit_edit_duplicate_type (source, find_terminal (source, "WC"), "Copy", NULL);
  assert_text (replay_unsaved (same_numbers, source), "");
  assert_line (same_numbers, "*'Copy',*,(#14),$,$,.TOILETPAN.);");
  conflicts = replay_unsaved (other, source);
  assert_contains (conflicts, "without its shape");
  assert_line (other, "*'Copy',*,$,$,$,.TOILETPAN.);");
  assert_text (replay_unsaved (right, other), "");
  assert_line (right, "*'Copy',*,(#14),$,$,.TOILETPAN.);");
}

static FitChangeSet *
load_fixture (const char *name)
{
  g_autoptr (GError) error = NULL;
  FitChangeSet *changes =
      fit_change_set_load (g_test_get_filename (G_TEST_DIST, "fixtures", name, NULL), &error);

  g_assert_no_error (error);
  return changes;
}

static void
test_version_2_opens_whole (void)
{
  g_autoptr (FitChangeSet) changes = load_fixture ("change-set-v2.json");
  g_autoptr (GBytes) json = fit_change_set_to_json (changes, NULL);
  g_autofree char *text = read_detailed ("IFC4");
  g_autoptr (FitDocument) document = open_renumbered (text);

  assert_text (replay (document, changes), "");
  assert_line (document, "*'Copy',*,(#7170),$,$,.CISTERN.);");
  assert_line (document, "*IFCRELASSOCIATESCLASSIFICATION('tanks',*,(#7210,#*),#7810);");
  assert_lines (document, "*('FlushRate','Dual',*(6.),*(3.),#790,IFCVOLUMEMEASURE(4.5));", 2);
  g_assert_nonnull (g_strstr_len (g_bytes_get_data (json, NULL), 80, "\"version\": 2"));
}

/* From the members of one change, with ` for each quotation mark. */
static FitChangeSet *
make_change_set (const char *rest)
{
  g_autofree char *text = g_strdup_printf (
      "{\"format\": \"fitout-change-set\", \"version\": 1, \"changes\": [{%s}]}", rest);
  g_autoptr (GBytes) bytes = NULL;
  g_autoptr (GError) error = NULL;
  FitChangeSet *changes;

  bytes = g_bytes_new (g_strdelimit (text, "`", '"'), strlen (text));
  changes = fit_change_set_from_json (bytes, NULL, NULL, &error);
  g_assert_no_error (error);
  return changes;
}

static char *
replay_text (FitDocument *document, const char *change)
{
  g_autoptr (FitChangeSet) changes = make_change_set (change);

  return replay (document, changes);
}

static void
test_damaged_details_do_not_reach_the_file (void)
{
  static const char *const details[] = {
    "`Unit`: `#20`",
    "`Unit`: `#20 @0000000000000000`",
    "`Unit`: `IFCWALL('a')`",
    "`Unit`: `IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.));#9=IFCWALL(`",
    "`Unit`: `IFCCONVERSIONBASEDUNIT(IFCDIMENSIONALEXPONENTS(2,0,0,0,0,0,0),1.#INF)`",
    "`Unit`: ``",
    "`NominalValue`: `IFCPOSITIVELENGTHMEASURE(0.)`",
    "`NominalValue`: `IFCNOTHING(1.)`, `Colour`: `red`",
  };
  g_autofree char *text = read_detailed ("IFC4");

  for (gsize i = 0; i < G_N_ELEMENTS (details); i++)
    {
      g_autoptr (FitDocument) document = open_text (text);
      g_autoptr (FitDocument) direct = open_text (text);
      g_autofree char *change = g_strdup_printf (
          "`operation`: `set-property`, `id`: `second`, `set`: "
          "`Pset_SanitaryTerminalTypeToiletPan`,"
          "`path`: [`SpilloverLevel`], `old`: null, `new_details`: {%s}, `new`: {`kind`: `single`,"
          "`items`: [{`type`: `IfcPositiveLengthMeasure`, `value`: 0.42}]}",
          details[i]);

      edit (direct, "Second", PAN "SpilloverLevel=420 mm");
      assert_text (replay_text (document, change), "");
      assert_text (compare_meaning (direct, document, TRUE), "");
    }
}

#define LITRES(lower, upper)                                                                       \
  "{`kind`: `bounded`, `items`: [{`type`: `IfcVolumeMeasure`, `value`: " lower "e-3}, "            \
  "{`type`: `IfcVolumeMeasure`, `value`: " upper "e-3}]}"

static void
test_set_point_is_carried_or_left_alone (void)
{
  g_autofree char *text = read_detailed ("IFC4");
  g_autoptr (FitDocument) document = open_text (text);

  assert_text (replay_text (document,
                            "`operation`: `set-property`, `id`: `0tank_________________`, `set`: "
                            "`Pset_SanitaryTerminalTypeCistern`, `path`: [`FlushRate`], "
                            "`old`: " LITRES ("3", "6") ", `new`: " LITRES ("2", "7")),
               "");
  assert_line (document, "*('FlushRate','Dual',*(7.),*(2.),#9,IFCVOLUMEMEASURE(4.5));");

  for (int clears = 0; clears < 2; clears++)
    {
      g_autofree char *changed =
          replace_all (text, "IFCVOLUMEMEASURE\\(4.5\\)", clears ? "$" : "IFCVOLUMEMEASURE(5.)");
      g_autoptr (FitDocument) before = open_text (text);
      g_autoptr (FitDocument) after = open_text (changed);
      g_autoptr (FitDiff) diff = fit_diff_new (before, after, NULL, NULL);

      assert_text (replay (before, diff->changes), "");
      assert_text (compare_meaning (before, after, TRUE), "");
    }
}

#define TWINS(first, second)                                                                       \
  MODEL ("IFC4", "#20=IFCSANITARYTERMINAL('twin',$,'" first "',$,$,$,$,$,$);\n"                    \
                 "#21=IFCSANITARYTERMINAL('twin',$,'" second "',$,$,$,$,$,$);\n")
#define DESCRIBE(id)                                                                               \
  "`operation`: `set-attribute`, " id ", `path`: [`Description`], `old`: null, "                   \
  "`new`: {`kind`: `single`, `items`: [{`type`: `IfcText`, `value`: `Mine`}]}"

static void
test_repeated_id_needs_the_name (void)
{
  static const struct
  {
    const char *model;
    const char *change;
    const char *reached; /* NULL for a conflict */
  } cases[] = {
    { TWINS ("Copy", "WC"), DESCRIBE ("`id`: `twin`, `name`: `WC`"), "#21=*" },
    { TWINS ("Copy", "WC"), DESCRIBE ("`id`: `twin`") },
    { TWINS ("WC", "WC"), DESCRIBE ("`id`: `twin`, `name`: `WC`") },
    { TWINS ("WC", "WC"), DESCRIBE ("`id`: `twin#21`, `name`: `WC`"), "#21=*" },
    { TWINS ("WC", "Copy"), DESCRIBE ("`id`: `twin#99`, `name`: `WC`"), "#20=*" },
    { TWINS ("WC", "Copy"), DESCRIBE ("`id`: `twin#21`, `name`: `WC`") },
    { TWINS ("Basin", "Copy"), DESCRIBE ("`id`: `twin#21`, `name`: `WC`") },
    { MODEL ("IFC4", "#21=IFCSANITARYTERMINAL('twin',$,'Copy',$,$,$,$,$,$);\n"),
      DESCRIBE ("`id`: `twin#21`, `name`: `WC`") },
    { MODEL ("IFC4", "#21=IFCSANITARYTERMINAL($,$,'Basin',$,$,$,$,$,$);\n"),
      DESCRIBE ("`id`: `#21`, `name`: `WC`") },
    { MODEL ("IFC4", "#9=IFCSANITARYTERMINAL('twin',$,'WC',$,$,$,$,$,$);\n"),
      DESCRIBE ("`id`: `twin#20`, `name`: `WC`") "}, {" DESCRIBE (
          "`id`: `twin#21`, `name`: `WC`") },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (FitDocument) document = open_text (cases[i].model);
      g_autofree char *conflicts = replay_text (document, cases[i].change);
      g_autofree char *pattern =
          g_strconcat (cases[i].reached != NULL ? cases[i].reached : "*", "'Mine'*", NULL);

      g_assert_cmpint (*conflicts == '\0', ==, cases[i].reached != NULL);
      assert_lines (document, "*'Mine'*", cases[i].reached != NULL);
      assert_lines (document, pattern, cases[i].reached != NULL);
    }
}

static void
test_renamed_twin_is_followed (void)
{
  g_autoptr (FitDocument) source = open_text (TWINS ("Copy", "WC"));
  g_autoptr (FitDocument) target = open_renumbered (TWINS ("WC", "Copy"));
  g_autoptr (FitChangeSet) winners = fit_change_set_new ();
  g_autoptr (GPtrArray) conflicts = NULL;

  edit (source, "WC", "Name=Renamed");
  edit (source, "Renamed", "Description=Mine");
  edit (target, "WC", "Description=Theirs");
  conflicts =
      fit_replay (target, fit_document_get_unsaved_changes (source), FIT_UNITS_METRIC, FALSE);
  g_assert_cmpuint (conflicts->len, ==, 1);
  fit_change_set_add (winners, fit_change_copy (((FitConflict *) conflicts->pdata[0])->change));
  g_ptr_array_unref (fit_replay (target, winners, FIT_UNITS_METRIC, TRUE));
  assert_line (target, "#7200=*'Renamed','Mine'*");
  assert_line (target, "#7210=*'Copy',$,*");
  assert_text (replay_unsaved (source, source), "");
}

static void
test_diff_tells_twins_apart_by_name (void)
{
  g_autoptr (FitDocument) before = open_text (TWINS ("Copy", "WC"));
  g_autoptr (FitDocument) swapped = open_text (TWINS ("WC", "Copy"));
  g_autoptr (FitDocument) strangers = open_renumbered (TWINS ("Basin", "Sink"));
  g_autoptr (FitDiff) none = fit_diff_new (before, swapped, NULL, NULL);
  g_autoptr (FitDiff) unknown = fit_diff_new (before, strangers, NULL, NULL);
  g_autoptr (FitDiff) one = NULL;

  g_assert_true (fit_diff_is_empty (none));
  g_assert_cmpuint (fit_change_set_get_size (unknown->changes), ==, 0);
  g_assert_cmpuint (unknown->came->len, ==, 2);
  edit (swapped, "WC", "Description=Mine");
  one = fit_diff_new (before, swapped, NULL, NULL);
  assert_text (replay (before, one->changes), "");
  assert_line (before, "*'WC','Mine'*");
  assert_lines (before, "*'Mine'*", 1);
}

static char *
describe_all (const FitChangeSet *changes, FitDocument *document)
{
  GString *text = g_string_new (NULL);

  for (const GList *link = fit_change_set_list (changes); link != NULL; link = link->next)
    {
      g_autofree char *values = fit_change_describe (link->data, document, FIT_UNITS_METRIC);

      g_string_append_printf (text, "%s: %s\n", fit_change_get_terminal_title (link->data), values);
    }
  return g_string_free (text, FALSE);
}

static void
test_types_are_shown_by_name (void)
{
  g_autofree char *text = read_detailed ("IFC4");
  g_autoptr (FitDocument) document = open_text (text);
  g_autoptr (GPtrArray) terminals = list_one (find_terminal (document, "First"));
  g_autoptr (FitChangeSet) earlier = load_fixture ("change-set-v1.json");
  g_autoptr (FitChangeSet) changes = NULL;
  g_autofree char *described = describe_all (earlier, NULL);

  fit_edit_assign_type (
      document, terminals,
      fit_edit_create_type (document, fit_family_find ("sanitary"), "New", NULL, NULL, NULL), NULL);
  changes = pass_through_json (fit_document_get_unsaved_changes (document));
  assert_text (describe_all (changes, NULL), "New: Created\nNew: — → New\nFirst: WC → New\n");
  assert_contains (described, "Loose: — → Tank\n");
  g_assert_null (strstr (described, "2aaaa"));
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_data_func ("/model/replay/gives-what-saving-gives/ifc2x3", "IFC2X3",
                        test_replay_gives_what_saving_gives);
  g_test_add_data_func ("/model/replay/gives-what-saving-gives/ifc4", "IFC4",
                        test_replay_gives_what_saving_gives);
  g_test_add_data_func ("/model/replay/gives-what-saving-gives/ifc4x3", "IFC4X3",
                        test_replay_gives_what_saving_gives);
  g_test_add_func ("/model/replay/details-cross-versions-and-units",
                   test_details_cross_versions_and_units);
  g_test_add_func ("/model/replay/copy-without-its-original-says-what-it-lacks",
                   test_copy_without_its_original_says_what_it_lacks);
  g_test_add_func ("/model/replay/version-2-opens-whole", test_version_2_opens_whole);
  g_test_add_func ("/model/replay/damaged-details-do-not-reach-the-file",
                   test_damaged_details_do_not_reach_the_file);
  g_test_add_func ("/model/replay/set-point-is-carried-or-left-alone",
                   test_set_point_is_carried_or_left_alone);
  g_test_add_func ("/model/replay/repeated-id-needs-the-name", test_repeated_id_needs_the_name);
  g_test_add_func ("/model/replay/renamed-twin-is-followed", test_renamed_twin_is_followed);
  g_test_add_func ("/model/replay/diff-tells-twins-apart-by-name",
                   test_diff_tells_twins_apart_by_name);
  g_test_add_func ("/model/replay/types-are-shown-by-name", test_types_are_shown_by_name);
  return g_test_run ();
}
