#include "model/changes/fit-change-set-json.h"
#include "model/changes/fit-change-text.h"
#include "model/changes/fit-diff.h"
#include "model/changes/fit-replay.h"
#include "model/edit/fit-bulk-edit.h"
#include "model/edit/fit-edit.h"
#include "model/form/fit-room-field.h"
#include "review/fit-approval-fingerprint.h"
#include "support/test-model.h"

#define CONTAINS "#*=IFCRELCONTAINEDINSPATIALSTRUCTURE(*"

/* Ground has the rooms 0.01 and WC, and Upper has 1.07 and another WC. */
#define BUILDING                                                                                   \
  "#20=IFCBUILDINGSTOREY('ground',$,'Ground',$,$,$,$,$,$,0.);\n"                                   \
  "#21=IFCBUILDINGSTOREY('upper',$,'Upper',$,$,$,$,$,$,3.);\n"                                     \
  "#22=IFCSPACE('women',$,'0.01',$,$,$,$,'Women',$,$,$);\n"                                        \
  "#23=IFCSPACE('men',$,'1.07',$,$,$,$,'Men',$,$,$);\n"                                            \
  "#24=IFCSPACE('wc0',$,'WC',$,$,$,$,$,$,$,$);\n"                                                  \
  "#25=IFCSPACE('wc1',$,'WC',$,$,$,$,$,$,$,$);\n"                                                  \
  "#26=IFCRELAGGREGATES('a1',$,$,$,#20,(#22,#24));\n"                                              \
  "#27=IFCRELAGGREGATES('a2',$,$,$,#21,(#23,#25));\n"

/* A is in its storey with a wall, and B alone in 0.01. */
static const char model[] =
    MODEL ("IFC4", BUILDING "#10=IFCSANITARYTERMINALTYPE('t',$,'T',$,$,$,$,$,$,.TOILETPAN.);\n"
                            "#11=IFCSANITARYTERMINAL('a',$,'A',$,$,$,$,$,$);\n"
                            "#12=IFCSANITARYTERMINAL('b',$,'B',$,$,$,$,$,$);\n"
                            "#13=IFCWALL('w',$,'Wall',$,$,$,$,$,$);\n"
                            "#14=IFCRELDEFINESBYTYPE('r',$,$,$,(#11,#12),#10);\n"
                            "#30=IFCRELCONTAINEDINSPATIALSTRUCTURE('c1',$,$,$,(#11,#13),#20);\n"
                            "#31=IFCRELCONTAINEDINSPATIALSTRUCTURE('c2',$,$,$,(#12),#22);\n");

/* The model with each text of @pairs replaced by the next. */
static FitDocument *
open_variant (const char *const *pairs)
{
  g_autoptr (GString) text = g_string_new (model);

  for (; *pairs != NULL; pairs += 2)
    g_assert_cmpuint (g_string_replace (text, pairs[0], pairs[1], 0), >, 0);
  return open_text (text->str);
}

#define VARIANT(...) open_variant ((const char *[]){ __VA_ARGS__, NULL })

#define assert_location(document, name, expected)                                                  \
  G_STMT_START                                                                                     \
  {                                                                                                \
    g_autoptr (FitDocument) saved_ = reopen (document);                                            \
    assert_text (fit_terminal_dup_location (find_terminal (document, name)), expected);            \
    assert_text (fit_terminal_dup_location (find_terminal (saved_, name)), expected);              \
  }                                                                                                \
  G_STMT_END

static void
test_only_target_moves (void)
{
  g_autoptr (FitDocument) document = open_text (model);

  edit (document, "A", "Room=0.01");
  assert_location (document, "A", "Ground · 0.01 Women");
  assert_line (document, "#30=*('c1',$,$,$,(#13),#20);");
  assert_line (document, "#31=*('c2',$,$,$,(#12,#11),#22);");
  assert_line (document, "#11=IFCSANITARYTERMINAL('a',$,'A',$,$,$,$,$,$);");
}

static void
test_clearing (void)
{
  g_autoptr (FitDocument) document = open_text (model);

  edit (document, "A", "Room=");
  g_assert_false (fit_document_is_modified (document));
  edit (document, "B", "Room=");
  assert_location (document, "B", "Ground");
  assert_lines (document, CONTAINS, 1);
  assert_sound (document);
}

static void
test_both_containers_are_left (void)
{
  g_autoptr (FitDocument) document = VARIANT ("(#11,#13)", "(#11,#12,#13)");

  edit (document, "B", "Room=men");
  assert_location (document, "B", "Upper · 1.07 Men");
  assert_line (document, CONTAINS "#12*");
}

static void
test_undo (void)
{
  g_autoptr (FitDocument) document = open_text (model);

  edit (document, "A", "Room=1.07");
  fit_document_undo (document);
  assert_location (document, "A", "Ground");
  assert_text (saved_text (document), model);
  fit_document_redo (document);
  assert_location (document, "A", "Upper · 1.07 Men");
  fit_document_undo (document);
  edit (document, "A", "Room=wc0");
  assert_location (document, "A", "Ground · WC");
}

static void
test_revert (void)
{
  g_autoptr (FitDocument) document = open_text (model);
  g_autoptr (FitField) field = find_field (document, "A", "Room");

  edit (document, "A", "Room=1.07");
  edit (document, "A", "Room=wc1");
  g_assert_true (fit_edit_revert (document, find_terminal (document, "A"), field, NULL));
  assert_location (document, "A", "Ground");
  g_assert_cmpuint (fit_change_set_get_size (fit_document_get_unsaved_changes (document)), ==, 0);
}

static void
test_parts_follow (void)
{
  g_autoptr (FitDocument) document =
      VARIANT ("IFCRELCONTAINEDINSPATIALSTRUCTURE('c2',$,$,$,(#12),#22)",
               "IFCRELAGGREGATES('c2',$,$,$,#11,(#12))");

  edit (document, "A", "Room=1.07");
  assert_location (document, "B", "Upper · 1.07 Men");
  fit_document_undo (document);
  assert_location (document, "B", "Ground");
}

static void
test_refusals (void)
{
  static const char *const cases[][3] = {
    { "A", "Room=WC", "Use one of these: WC (Ground); WC (Upper)" },
    { "A", "Room=1.08", "Did you mean “1.07”?" },
    { "T", "Room=1.07", "has no field Room" },
  };
  g_autoptr (FitDocument) document = open_text (model);

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_false (try_edit (document, cases[i][0], cases[i][1], &error));
      assert_contains (error->message, cases[i][2]);
    }
  assert_text (saved_text (document), model);
  edit (document, "A", "Room=WC (Upper)");
  assert_location (document, "A", "Upper · WC");
}

static void
test_choices (void)
{
  g_autoptr (FitDocument) document =
      VARIANT ("#20,(#22,#24)", "#20,(#22,#24,#25)", "(#23,#25)", "(#23)");
  g_autoptr (GPtrArray) terminals = g_ptr_array_new ();
  g_auto (GStrv) notes = NULL;
  g_auto (GStrv) labels = NULL;

  infer_room (document, "A", 23);
  g_ptr_array_add (terminals, find_terminal (document, "A"));
  labels = fit_room_field_list_choices (document, terminals, &notes);
  assert_text (g_strjoinv ("|", labels), "1.07 Men|0.01 Women|WC (wc0)|WC (wc1)");
  assert_text (g_strjoinv ("|", notes), "Upper · Inferred from the position|Ground|Ground|Ground");
}

static void
test_many (void)
{
  g_autoptr (GString) text = g_string_new (MODEL_HEAD ("IFC4") BUILDING);
  g_autoptr (GString) ids = g_string_new (NULL);
  g_autoptr (FitField) field = fit_room_field_new (FIT_KEY_ROOM);
  g_autoptr (FitValue) room = fit_value_new_label ("0.01");
  g_autoptr (FitDocument) document = NULL;
  g_autoptr (FitDocument) saved = NULL;
  const GPtrArray *terminals;

  for (guint id = 100; id < 400; id++)
    {
      g_string_append_printf (text, "#%u=IFCAIRTERMINAL('v%u',$,$,$,$,$,$,$,$);\n", id, id);
      g_string_append_printf (ids, ",#%u", id);
    }
  g_string_append_printf (text,
                          "#30=IFCRELCONTAINEDINSPATIALSTRUCTURE('c',$,$,$,(%s),#20);\n" MODEL_TAIL,
                          ids->str + 1);
  document = open_text (text->str);

  /* One comes back to the list that the others are leaving. */
  fit_document_begin (document);
  edit (document, "v100", "Room=0.01");
  edit (document, "v100", "Room=");
  g_assert_true (fit_document_commit (document, NULL));
  assert_location (document, "v100", "Ground");

  g_assert_true (
      fit_bulk_edit_set (document, fit_document_get_terminals (document), field, room, NULL));
  saved = reopen (document);
  terminals = fit_document_get_terminals (saved);
  for (guint i = 0; i < terminals->len; i++)
    assert_text (fit_terminal_dup_location (terminals->pdata[i]), "Ground · 0.01 Women");
  assert_lines (document, CONTAINS ",#20);", 0);
  assert_sound (document);
}

/* Through JSON, as a journal or a ledger goes. Gives the messages of the conflicts. */
static char *
carry (const char *assignments, FitDocument *target)
{
  g_autoptr (FitDocument) source = open_text (model);
  g_auto (GStrv) steps = g_strsplit (assignments, "\n", -1);
  g_autoptr (GBytes) json = NULL;
  g_autoptr (FitChangeSet) changes = NULL;
  g_autoptr (GPtrArray) conflicts = NULL;
  GString *messages = g_string_new (NULL);

  for (char **step = steps; *step != NULL; step++)
    edit (source, "A", *step);
  json = fit_change_set_to_json (fit_document_get_unsaved_changes (source), NULL);
  g_assert_nonnull (
      g_strstr_len (g_bytes_get_data (json, NULL), g_bytes_get_size (json), "\"version\": 2"));
  changes = fit_change_set_from_json (json, NULL, NULL, NULL);
  conflicts = fit_replay (target, changes, FIT_UNITS_METRIC, FALSE);
  for (guint i = 0; i < conflicts->len; i++)
    g_string_append (messages, ((FitConflict *) conflicts->pdata[i])->message);
  return g_string_free (messages, FALSE);
}

static void
test_carrying (void)
{
  g_autoptr (FitDocument) renamed = VARIANT ("'1.07'", "'1.99'", "'0.01'", "'1.07'");
  g_autoptr (FitDocument) new_ids = VARIANT ("'men'", "'x'", "'wc0'", "'y'", "'wc1'", "'z'");
  g_autoptr (FitDocument) same = open_text (model);
  g_autoptr (FitDocument) namesakes = fit_document_clone (new_ids);

  assert_text (carry ("Room=1.07", renamed), "");
  assert_location (renamed, "A", "Upper · 1.99 Men");
  assert_text (carry ("Room=1.07", new_ids), "");
  assert_location (new_ids, "A", "Upper · 1.07 Men");
  assert_text (carry ("Room=wc1", namesakes), "");
  assert_location (namesakes, "A", "Upper · WC");
  assert_text (carry ("Room=1.07\nRoom=\nTag=7", same), "");
  assert_location (same, "A", "Upper");
}

static void
test_conflicts (void)
{
  g_autoptr (FitDocument) gone = VARIANT ("'men',$,'1.07'", "'x',$,'1.99'");
  g_autoptr (FitDocument) doubled =
      VARIANT ("'men',$,'1.07',$,$,$,$,'Men'", "'x',$,'1.07',$,$,$,$,$", "'0.01',$,$,$,$,'Women'",
               "'1.07',$,$,$,$,$");
  g_autoptr (FitDocument) moved = VARIANT ("(#11,#13)", "(#13)", "(#12),#22", "(#11,#12),#22");

  assert_text (carry ("Room=1.07", gone), "“1.07 Men” is no longer in the model.");
  assert_text (carry ("Room=1.07", doubled),
               "The model has several places that “1.07 Men” could mean.");
  assert_text (carry ("Room=1.07", moved), "It was changed in the model too.");
  g_assert_false (fit_document_is_modified (gone) || fit_document_is_modified (doubled) ||
                  fit_document_is_modified (moved));
}

/* Takes @other. Applying the differences must leave none. */
static char *
describe_diff (FitDocument *other)
{
  g_autoptr (FitDocument) after = other;
  g_autoptr (FitDocument) before = open_text (model);
  g_autoptr (FitDiff) diff = fit_diff_new (before, after, NULL, NULL);
  g_autoptr (GPtrArray) conflicts = fit_replay (before, diff->changes, FIT_UNITS_METRIC, FALSE);
  g_autoptr (FitDiff) rest = fit_diff_new (before, after, NULL, NULL);
  GString *text = g_string_new (NULL);

  g_assert_cmpuint (conflicts->len, ==, 0);
  g_assert_true (fit_diff_is_empty (rest));
  for (const GList *link = fit_change_set_list (diff->changes); link != NULL; link = link->next)
    {
      g_autofree char *words = fit_change_describe (link->data, after, FIT_UNITS_METRIC);

      g_string_append_printf (text, "[%s %s]", fit_change_get_label (link->data), words);
    }
  return g_string_free (text, FALSE);
}

static void
test_diff (void)
{
  assert_text (
      describe_diff (VARIANT ("(#12),#22", "(#12),#23", "'B',$,$,$,$,$", "'B',$,$,$,$,'7'")),
      "[Storey Ground → Upper][Room 0.01 Women → 1.07 Men][Tag — → 7]");
  assert_text (describe_diff (VARIANT ("#13),#20", "#13),#21")), "[Storey Ground → Upper]");
  assert_text (describe_diff (VARIANT ("(#12),#22", "(#12),#21")),
               "[Storey Ground → Upper][Room 0.01 Women → —]");
  assert_text (describe_diff (VARIANT ("'women'", "'x'", "'ground'", "'y'")), "");
  assert_text (describe_diff (VARIANT ("'0.01'", "'0.02'", "'Ground'", "'Level 0'")), "");
}

static void
test_approval_holds (void)
{
  g_autoptr (FitDocument) document = open_text (model);
  g_autofree char *print =
      g_strdup (fit_approval_fingerprint_get (document, find_terminal (document, "A")));

  edit (document, "A", "Room=1.07\nTag=7");
  g_assert_cmpstr (fit_approval_fingerprint_get (document, find_terminal (document, "A")), ==,
                   print);
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_func ("/model/room/only-the-target-moves", test_only_target_moves);
  g_test_add_func ("/model/room/clearing-leads-to-the-storey", test_clearing);
  g_test_add_func ("/model/room/both-containers-are-left", test_both_containers_are_left);
  g_test_add_func ("/model/room/undo-is-followed", test_undo);
  g_test_add_func ("/model/room/revert-leads-back-to-the-first-storey", test_revert);
  g_test_add_func ("/model/room/parts-follow-their-whole", test_parts_follow);
  g_test_add_func ("/model/room/unknown-and-ambiguous-are-refused", test_refusals);
  g_test_add_func ("/model/room/inferred-one-is-offered-first", test_choices);
  g_test_add_func ("/model/room/many-move-in-one-step", test_many);
  g_test_add_func ("/model/room/carried-by-id-or-else-by-name", test_carrying);
  g_test_add_func ("/model/room/conflicts-change-nothing", test_conflicts);
  g_test_add_func ("/model/room/moves-are-differences", test_diff);
  g_test_add_func ("/model/room/approval-holds", test_approval_holds);
  return g_test_run ();
}
