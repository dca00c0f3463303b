#include "support/test-edits.h"

#include "model/document/fit-place-names.h"
#include "model/edit/fit-adoption.h"
#include "model/edit/fit-assignment.h"
#include "model/edit/fit-bulk-edit.h"
#include "model/edit/fit-edit.h"
#include "model/edit/fit-overrides.h"
#include "support/test-program.h"
#include "support/test-values.h"

typedef struct
{
  GRand *random;
  FitDocument *document;
  FitTerminal *terminal;
  FitForm *form;
  const FitField *field;
} Turn;

static gpointer
pick_item (GRand *random, const GPtrArray *items)
{
  return items->pdata[g_rand_int (random) % items->len];
}

static FitTerminal *
pick_terminal (const Turn *turn)
{
  return pick_item (turn->random, fit_document_get_terminals (turn->document));
}

GPtrArray *
list_one (FitTerminal *terminal)
{
  GPtrArray *terminals = g_ptr_array_new ();

  g_ptr_array_add (terminals, terminal);
  return terminals;
}

static gboolean
set_value (const Turn *turn)
{
  g_autoptr (FitValue) value = random_value (turn->random, &turn->field->spec);

  return fit_edit_set (turn->document, turn->terminal, turn->field, value, NULL);
}

static gboolean
set_any_field (const Turn *turn)
{
  g_autoptr (GPtrArray) fields = fit_form_list_properties (turn->form);
  Turn other = *turn;

  if (fields->len == 0)
    return FALSE;
  other.field = pick_item (turn->random, fields);
  return set_value (&other);
}

static gboolean
clear_value (const Turn *turn)
{
  return fit_edit_set (turn->document, turn->terminal, turn->field, NULL, NULL);
}

static gboolean
clear_and_retype (const Turn *turn)
{
  g_autoptr (FitForm) form = NULL;
  const FitField *field;

  if (turn->field->value == NULL || !clear_value (turn))
    return FALSE;
  form = fit_form_new (turn->document, turn->terminal);
  field = fit_form_find (form, turn->field->key);
  return field != NULL &&
         fit_edit_set (turn->document, turn->terminal, field, turn->field->value, NULL);
}

static gboolean
revert_value (const Turn *turn)
{
  return fit_edit_revert (turn->document, turn->terminal, turn->field, NULL);
}

static gboolean
assign_texts (const Turn *turn, const char *texts, const char *added_type)
{
  g_autoptr (GPtrArray) terminals = list_one (turn->terminal);
  g_auto (GStrv) assignments = g_strsplit (texts, "\n", -1);

  return fit_assignments_apply (
      turn->document, terminals, (const char *const *) assignments,
      added_type != NULL ? &(FitAdditions){ fit_data_type_find (added_type) } : NULL,
      &(FitNotation){ 0 }, NULL);
}

static gboolean
set_attribute (const Turn *turn)
{
  static const char *const texts[] = {
    "PredefinedType=TOILETPAN",
    "PredefinedType=CISTERN",
    "PredefinedType=GRILLE",
    "PredefinedType=",
    "ElementType=",
    "PredefinedType=USERDEFINED\nElementType=Fountain",
    "Name=Renamed",
    "Description=Described",
    "Tag=T-1",
  };

  return assign_texts (turn, PICK (turn->random, texts), NULL);
}

static gboolean
set_room (const Turn *turn)
{
  const FitPlaceNames *names = fit_place_names_of_rooms (turn->document);
  g_autoptr (GArray) rooms = fit_place_names_list_rooms (names);
  guint index = g_rand_int (turn->random) % (rooms->len + 1);
  const FitPlace *room =
      index < rooms->len ? g_array_index (rooms, FitLocation, index).space : NULL;
  g_autofree char *text = g_strconcat ("Room=", fit_place_names_get_label (names, room), NULL);

  return assign_texts (turn, text, NULL);
}

static gboolean
set_refs (const Turn *turn)
{
  static const char *const texts[] = {
    "Classification=Uniclass:Pr_1 | Pans",
    "Classification=Uniclass:Pr_2; DIN 276:412",
    "Classification=",
    "Documents=a.pdf | Sheet",
    "Documents=b.pdf; https://example.org/c",
    "Documents=",
  };

  return assign_texts (turn, PICK (turn->random, texts), NULL);
}

static gboolean
add_field (const Turn *turn)
{
  static const char *const fields[][2] = {
    { "Kit.Gap=wide", "IfcLabel" },
    { "Care.Depth=40 mm", "IfcLengthMeasure" },
    { "Care.Flag=true", "IfcBoolean" },
  };
  const char *const *field = PICK (turn->random, fields);

  return assign_texts (turn, field[0], field[1]);
}

static gboolean
duplicate_type (const Turn *turn)
{
  return turn->terminal->role == FIT_ROLE_TYPE &&
         fit_edit_duplicate_type (turn->document, turn->terminal, "Copy", NULL) != NULL;
}

static gboolean
create_type (const Turn *turn)
{
  return fit_edit_create_type (turn->document, fit_family_find ("sanitary"), "New",
                               g_rand_boolean (turn->random) ? "BATH" : NULL, NULL, NULL) != NULL;
}

static gboolean
remove_type (const Turn *turn)
{
  return fit_edit_remove_type (turn->document, turn->terminal, NULL);
}

static gboolean
assign_type (const Turn *turn)
{
  g_autoptr (GPtrArray) terminals = list_one (turn->terminal);
  FitTerminal *type = pick_terminal (turn);

  return fit_edit_assign_type (turn->document, terminals, type->role == FIT_ROLE_TYPE ? type : NULL,
                               NULL);
}

static gboolean
adopt (const Turn *turn)
{
  const GPtrArray *others = fit_document_get_others (turn->document);
  g_autoptr (GPtrArray) chosen = g_ptr_array_new ();
  gboolean is_air = g_rand_boolean (turn->random);

  for (guint i = 0; i < others->len; i++)
    if (g_rand_boolean (turn->random))
      g_ptr_array_add (chosen, others->pdata[i]);
  return chosen->len > 0 &&
         fit_adoption_make_terminals (turn->document, chosen,
                                      fit_family_find (is_air ? "air" : "sanitary"),
                                      is_air ? "GRILLE" : "BATH", NULL, NULL);
}

static gboolean
move_to_type (const Turn *turn)
{
  return fit_override_move_to_type (turn->document, turn->terminal, turn->field->key, NULL);
}

static gboolean
apply_to_all (const Turn *turn)
{
  return fit_override_apply_to_all_installed (turn->document, turn->terminal, turn->field->key,
                                              NULL);
}

static gboolean
copy_values (const Turn *turn)
{
  g_autoptr (GPtrArray) targets = list_one (pick_terminal (turn));
  g_autoptr (GPtrArray) fields = fit_form_list_properties (turn->form);
  g_autofree const char **keys = g_new0 (const char *, fields->len + 1);

  for (guint i = 0; i < fields->len; i++)
    keys[i] = ((FitField *) fields->pdata[i])->key;
  return targets->pdata[0] != turn->terminal &&
         fit_bulk_edit_copy_values (turn->document, turn->terminal, keys, targets,
                                    g_rand_boolean (turn->random), NULL, NULL);
}

static gboolean
put_in_place (const Turn *turn)
{
  return turn->field->origin == FIT_ORIGIN_OWN && turn->field->set_name != NULL &&
         turn->field->irregularities & FIT_IRREGULAR_OTHER_NAME &&
         fit_edit_put_in_place (turn->document, turn->terminal, turn->field, NULL);
}

static gboolean
undo (const Turn *turn)
{
  gboolean can_undo = fit_document_can_undo (turn->document);

  for (int n = g_rand_int_range (turn->random, 1, 4); n > 0; n--)
    fit_document_undo (turn->document);
  return can_undo;
}

static gboolean
redo (const Turn *turn)
{
  return fit_document_redo (turn->document) != NULL;
}

#define EDIT(name)                                                                                 \
  {                                                                                                \
#name, name                                                                                    \
  }

static const struct
{
  const char *name;
  gboolean (*make) (const Turn *turn);
} edits[] = {
  EDIT (set_value),      EDIT (clear_value),   EDIT (clear_and_retype),
  EDIT (revert_value),   EDIT (set_attribute), EDIT (add_field),
  EDIT (duplicate_type), EDIT (create_type),   EDIT (remove_type),
  EDIT (assign_type),    EDIT (move_to_type),  EDIT (apply_to_all),
  EDIT (copy_values),    EDIT (put_in_place),  EDIT (undo),
  EDIT (redo),           EDIT (set_any_field), EDIT (adopt),
  EDIT (set_room),       EDIT (set_refs),
};

/* Mostly one that has a value, or had. */
static const FitField *
pick_field (const Turn *turn)
{
  g_autoptr (GPtrArray) fields = fit_form_list_properties (turn->form);
  const FitField *field;
  int n_tries = 30;

  g_ptr_array_extend (fields, turn->form->attributes, NULL, NULL);
  do
    field = pick_item (turn->random, fields);
  while (--n_tries > 0 && field->value == NULL &&
         fit_change_set_find (fit_document_get_unsaved_changes (turn->document),
                              turn->terminal->key, field->key) == NULL);
  return field;
}

void
edit_at_random (GRand *random, FitDocument *document, GString *log)
{
  guint index = g_rand_int (random) % G_N_ELEMENTS (edits);

  /* Most edits suit only some terminals and fields. */
  for (int n_tries = 0; n_tries < 8 && fit_document_get_terminals (document)->len > 0; n_tries++)
    {
      Turn turn = { random, document };
      g_autoptr (FitForm) form = NULL;

      turn.terminal = pick_terminal (&turn);
      form = fit_form_new (document, turn.terminal);
      turn.form = form;
      turn.field = pick_field (&turn);
      if (!edits[index].make (&turn))
        continue;
      g_string_append_printf (log, "%s %s %s\n", edits[index].name, turn.terminal->key,
                              turn.field->name);
      return;
    }
}

void
assert_every_edit_was_made (const GString *log)
{
  /* Only some versions have a property to rename. */
  for (gsize i = 0; i < G_N_ELEMENTS (edits); i++)
    {
      g_autofree char *start = g_strdup_printf ("\n%s ", edits[i].name);

      if (strstr (log->str, start) == NULL && edits[i].make != put_in_place)
        g_test_fail_printf ("No round had the edit %s", edits[i].name);
    }
}
