#include "check/fit-finding-list.h"
#include "check/fit-fix.h"
#include "model/changes/fit-change-set-json.h"
#include "model/changes/fit-replay.h"
#include "model/edit/fit-edit.h"
#include "support/test-model.h"

#define SET(id, name, parts) "#" #id "=IFCPROPERTYSET('s" #id "',$,'" name "',$,(" parts "));\n"
#define PAN_SET(id, parts) SET (id, "Pset_SanitaryTerminalTypeToiletPan", parts)
#define LENGTH(id, name, mm)                                                                       \
  "#" #id "=IFCPROPERTYSINGLEVALUE('" name "','Said',IFCPOSITIVELENGTHMEASURE(" mm "),$);\n"
#define WC(sets) "#90=IFCSANITARYTERMINALTYPE('wc',$,'T',$,$,(" sets "),$,$,$,.TOILETPAN.);\n"
#define VENT(sets) "#90=IFCAIRTERMINALTYPE('vent',$,'T',$,$,(" sets "),$,$,$,.DIFFUSER.);\n"
#define IFC4(records) MODEL ("IFC4", MILLIMETRE_PROJECT records)

typedef struct
{
  const char *name;
  const char *text;
  const char *rules;
  const char *line; /* that the fix leaves once; NULL if there is no fix */
} Case;

/* clang-format off */
static const Case cases[] = {
  { "retired-is-moved", IFC4 (LENGTH (10, "NominalWidth", "360.") PAN_SET (20, "#10") WC ("#20")),
    "retired-property ", "*'NominalWidth','Said',*(360.)*" },
  { "colour-is-moved",
    IFC4 ("#10=IFCPROPERTYSINGLEVALUE('PanColor','Said',IFCTEXT('White'),$);\n"
          PAN_SET (20, "#10") WC ("#20")),
    "retired-property ", "*'Color','Said',IFCLABEL('White')*" },
  { "conflict-stays",
    IFC4 (LENGTH (10, "NominalWidth", "360.") LENGTH (11, "NominalWidth", "380.")
          PAN_SET (20, "#10") SET (21, "Pset_SanitaryTerminalTypeCommon", "#11") WC ("#20,#21")),
    "retired-property ", NULL },
  { "plain-number-stays",
    IFC4 ("#10=IFCPROPERTYSINGLEVALUE('NominalWidth',$,IFCREAL(1.2),$);\n"
          PAN_SET (20, "#10") WC ("#20")),
    "retired-property ", NULL },
  { "choice-is-respelt",
    IFC4 ("#10=IFCPROPERTYENUMERATEDVALUE('PanMounting',$,(IFCLABEL('WallHung')),$);\n"
          PAN_SET (20, "#10") WC ("#20")),
    "choice-spelling ", "*'PanMounting',$,(IFCLABEL('WALLHUNG'))*" },
  { "sets-are-merged",
    IFC4 (LENGTH (10, "SpilloverLevel", "400.") LENGTH (11, "SpilloverLevel", "400.")
          LENGTH (12, "Mine", "1.") PAN_SET (20, "#10") PAN_SET (21, "#11,#12") WC ("#20,#21")),
    "duplicate duplicate ", "*IFCPROPERTYSET(*" },
  { "record-listed-twice",
    IFC4 (LENGTH (10, "SpilloverLevel", "400.") PAN_SET (20, "#10,#10") WC ("#20")),
    "duplicate ", "*ToiletPan',$,(#10))*" },
  { "differing-copies-stay",
    IFC4 (LENGTH (10, "SpilloverLevel", "400.") LENGTH (11, "SpilloverLevel", "410.")
          PAN_SET (20, "#10,#11") WC ("#20")),
    "duplicate ", NULL },
  { "older-set-is-left",
    IFC4 (LENGTH (10, "SlotWidth", "20.") SET (20, "Pset_AirTerminalTypeSlot", "#10") VENT ("#20")),
    "other-version-name ", "*'Pset_AirTerminalTypeCommon'*" },
};
/* clang-format on */

static char *
list_rules (FitDocument *document)
{
  g_autoptr (FitForm) form = fit_form_new (document, find_terminal (document, "T"));
  g_autoptr (GPtrArray) findings = fit_check_form_for_faults (document, form);
  GString *rules = g_string_new (NULL);

  for (guint i = 0; i < findings->len; i++)
    g_string_append_printf (rules, "%s ", ((FitFinding *) findings->pdata[i])->rule);
  return g_string_free (rules, FALSE);
}

static void
test_case (gconstpointer data)
{
  const Case *given = data;
  g_autoptr (FitDocument) document = open_text (given->text);
  g_autoptr (FitDocument) other = open_text (given->text);
  g_autoptr (GBytes) json = NULL;
  g_autoptr (FitChangeSet) changes = NULL;
  g_autoptr (GPtrArray) conflicts = NULL;

  assert_text (list_rules (document), given->rules);
  g_assert_true (fit_fix_apply (document, NULL, NULL, NULL, NULL, NULL));
  if (given->line != NULL)
    {
      assert_text (list_rules (document), "");
      assert_line (document, given->line);
      assert_sound (document);

      json = fit_change_set_to_json (fit_document_get_unsaved_changes (document), NULL);
      changes = fit_change_set_from_json (json, NULL, NULL, NULL);
      conflicts = fit_replay (other, changes, FIT_UNITS_METRIC, FALSE);
      g_assert_cmpuint (conflicts->len, ==, 0);
      assert_text (list_rules (other), "");
      fit_document_undo (document);
    }
  assert_text (saved_text (document), given->text);
  g_assert_cmpuint (fit_change_set_get_size (fit_document_get_unsaved_changes (document)), ==, 0);
}

static void
test_a_rename_is_reverted (void)
{
  g_autoptr (FitDocument) document = open_text (cases[G_N_ELEMENTS (cases) - 1].text);
  g_autoptr (FitField) field = NULL;

  g_assert_true (fit_fix_apply (document, NULL, NULL, NULL, NULL, NULL));
  field = find_field (document, "T", AIR "SlotWidth");
  g_assert_true (fit_edit_revert (document, find_terminal (document, "T"), field, NULL));
  assert_text (list_rules (document), "other-version-name ");
  g_assert_cmpuint (fit_change_set_get_size (fit_document_get_unsaved_changes (document)), ==, 0);
}

static void
test_the_list_follows_edits (void)
{
  g_autoptr (FitDocument) document = fit_document_new_example ();
  g_autoptr (FitChecker) checker = fit_checker_new (document);
  g_autoptr (FitFindingList) list = fit_finding_list_new (checker);
  const FitTally *tally = fit_checker_get_tally (checker);

  fit_finding_list_set_shown (list, TRUE);
  fit_checker_finish (checker);
  g_assert_cmpuint (g_list_model_get_n_items (G_LIST_MODEL (list)), ==, 0);

  edit (document, "Cistern 3/6 dual flush", CISTERN "IsSingleFlush=true");
  g_assert_cmpuint (fit_checker_count_waiting (checker), ==, 1 + 7);
  fit_checker_finish (checker);
  g_assert_cmpuint (g_list_model_get_n_items (G_LIST_MODEL (list)), ==, 1);
  g_assert_cmpuint (tally->completeness.n_filled, ==, completeness_of_model (document).n_filled);

  fit_finding_list_set_filter (list, (FitFindingFilter){ G_MAXUINT, "missing-value", "" });
  g_assert_cmpuint (g_list_model_get_n_items (G_LIST_MODEL (list)), ==,
                    tally->completeness.n_expected - tally->completeness.n_filled - 1);
  fit_finding_list_set_filter (list, (FitFindingFilter){ G_MAXUINT, NULL, "KITCHEN kind" });
  g_assert_cmpuint (g_list_model_get_n_items (G_LIST_MODEL (list)), ==, 1);
}

static void
test_the_list_follows_inferred_rooms (void)
{
  g_autoptr (FitDocument) document =
      open_text (IFC4 ("#30=IFCSANITARYTERMINAL('l',$,'Loose',$,$,$,$,$,.TOILETPAN.);\n"
                       "#40=IFCSPACE('p',$,'Pantry',$,$,$,$,$,$,$,$);\n"));
  g_autoptr (FitChecker) checker = fit_checker_new (document);
  g_autoptr (FitFindingList) list = fit_finding_list_new (checker);

  fit_finding_list_set_shown (list, TRUE);
  fit_finding_list_set_filter (list, (FitFindingFilter){ G_MAXUINT, NULL, "pantry spillover" });
  fit_checker_finish (checker);
  g_assert_cmpuint (g_list_model_get_n_items (G_LIST_MODEL (list)), ==, 0);
  infer_room (document, "Loose", 40);
  g_assert_cmpuint (g_list_model_get_n_items (G_LIST_MODEL (list)), ==, 1);
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *path = g_strconcat ("/check/fixes/", cases[i].name, NULL);

      g_test_add_data_func (path, &cases[i], test_case);
    }
  g_test_add_func ("/check/fixes/a-rename-is-reverted", test_a_rename_is_reverted);
  g_test_add_func ("/check/checker/the-list-follows-edits", test_the_list_follows_edits);
  g_test_add_func ("/check/checker/the-list-follows-inferred-rooms",
                   test_the_list_follows_inferred_rooms);
  return g_test_run ();
}
