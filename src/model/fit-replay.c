#include "model/fit-replay.h"

#include "base/fit-error.h"
#include "model/fit-attributes.h"
#include "model/fit-change-text.h"
#include "model/fit-document-private.h"
#include "model/fit-edit.h"
#include "model/fit-lookup.h"
#include "schema/fit-conform.h"

/* Each turn's changes may depend on those of the turns before. */
typedef enum
{
  TURN_CREATE,
  TURN_ATTRIBUTES,
  TURN_KINDS,
  TURN_CLEARED_KIND_NAMES,
  TURN_ASSIGN,
  TURN_CHOICES_OF_SETS,
  TURN_PROPERTIES,
  TURN_REMOVE,
  N_TURNS,
} Turn;

typedef struct
{
  FitDocument *document;
  const FitChangeSet *changes;
  FitUnitSystem units;
  gboolean force;
  GPtrArray *conflicts;
} Replay;

static void
conflict_free (gpointer data)
{
  FitConflict *conflict = data;

  g_free (conflict->message);
  g_free (conflict->theirs);
  g_free (conflict->ours);
  fit_change_free (conflict->change);
  g_free (conflict);
}

static gboolean
decides_sets (const Replay *replay, const FitChange *change)
{
  const GPtrArray *sets = fit_catalogue_get_sets (fit_document_get_version (replay->document));

  for (guint i = 0; i < sets->len; i++)
    if (g_strcmp0 (((const FitSetTemplate *) sets->pdata[i])->condition_concept,
                   change->field_key) == 0)
      return TRUE;
  return FALSE;
}

static Turn
get_turn (const Replay *replay, const FitChange *change)
{
  switch (change->operation)
    {
    case FIT_CHANGE_CREATE_TYPE:
      return TURN_CREATE;
    case FIT_CHANGE_ASSIGN_TYPE:
      return TURN_ASSIGN;
    case FIT_CHANGE_REMOVE_TYPE:
      return TURN_REMOVE;
    case FIT_CHANGE_SET_PROPERTY:
      return decides_sets (replay, change) ? TURN_CHOICES_OF_SETS : TURN_PROPERTIES;
    default:
      if (g_str_equal (change->field_key, FIT_ATTRIBUTE_ELEMENT_TYPE) && change->new_value == NULL)
        return TURN_CLEARED_KIND_NAMES;
      return g_str_equal (change->field_key, FIT_ATTRIBUTE_KIND) ? TURN_KINDS : TURN_ATTRIBUTES;
    }
}

static void
add_conflict (Replay *replay, FitConflictKind kind, const FitChange *change, const FitValue *theirs,
              const char *message)
{
  FitConflict *conflict = g_new (FitConflict, 1);

  *conflict = (FitConflict){
    .kind = kind,
    .change = fit_change_copy (change),
    .ours = fit_change_format_value (change, replay->document, change->new_value, replay->units),
    .theirs = fit_change_format_value (change, replay->document, theirs, replay->units),
    .message = g_strdup (message),
  };
  g_ptr_array_add (replay->conflicts, conflict);
}

static gboolean
mean_the_same (const FitValue *a, const FitValue *b, const FitValueSpec *spec)
{
  g_autoptr (FitValue) first = a != NULL ? fit_value_conform (a, spec) : NULL;
  g_autoptr (FitValue) second = b != NULL ? fit_value_conform (b, spec) : NULL;

  return fit_value_equal (first != NULL ? first : a, second != NULL ? second : b);
}

/* A property that is nobody's standard brings its own definition. */
static FitField *
make_field (const FitChange *change)
{
  const FitValue *value = change->new_value;
  FitValueSpec spec = { .kind = value->kind };

  for (guint i = value->n_items; i > 0; i--)
    if (value->items[i - 1].type != NULL)
      *(value->kind == FIT_VALUE_TABLE && i % 2 == 0 ? &spec.second_type : &spec.type) =
          value->items[i - 1].type;
  if (spec.type == NULL || (value->kind == FIT_VALUE_TABLE && spec.second_type == NULL))
    return NULL;
  return fit_field_new (change->set_name, (const char *const *) change->path, &spec);
}

static FitField *
find_field (const Replay *replay, FitTerminal *terminal, const FitChange *change)
{
  g_autoptr (FitForm) form = fit_form_new_with_all_sets (replay->document, terminal);
  g_autofree char *name = g_strjoinv (".", change->path);
  g_autofree char *full_name =
      change->set_name != NULL ? g_strjoin (".", change->set_name, name, NULL) : g_strdup (name);
  gboolean is_standard =
      change->set_name == NULL || fit_catalogue_find_property (FIT_IFC4, full_name) != NULL;
  const FitField *field = fit_form_find (form, change->field_key);

  if (field == NULL && is_standard)
    field = fit_lookup_field (form, full_name);
  if (field != NULL)
    return fit_field_copy (field);
  return is_standard || change->new_value == NULL ? NULL : make_field (change);
}

static gboolean
write_value (Replay *replay, FitTerminal *terminal, const FitField *field, const FitValue *value,
             GError **error)
{
  FitDocument *document = replay->document;
  gboolean is_about_kind = g_str_equal (field->key, FIT_ATTRIBUTE_KIND) ||
                           g_str_equal (field->key, FIT_ATTRIBUTE_ELEMENT_TYPE);

  fit_document_begin (document);
  if (fit_edit_set (document, terminal, field, value, error) &&
      (!is_about_kind ||
       fit_check_kind_is_named (fit_document_get_model (document), terminal, error)))
    return fit_document_commit (document, error);
  fit_document_rollback (document);
  return FALSE;
}

static void
replay_value (Replay *replay, FitTerminal *terminal, const FitChange *change)
{
  g_autoptr (FitField) field = find_field (replay, terminal, change);
  g_autoptr (GError) error = NULL;
  const FitValue *theirs;

  if (field == NULL)
    {
      g_autofree char *message =
          g_strdup_printf (_ ("%s has no such property for this terminal."),
                           fit_version_get_name (fit_document_get_version (replay->document)));

      if (change->new_value != NULL)
        add_conflict (replay, FIT_CONFLICT_REFUSED, change, NULL, message);
      return;
    }

  theirs = field->stored_value;
  if (fit_value_identical (theirs, change->new_value) && change->new_value != NULL &&
      field->irregularities == 0)
    return;
  if (!replay->force && !mean_the_same (theirs, change->old_value, &field->spec) &&
      !mean_the_same (theirs, change->new_value, &field->spec))
    add_conflict (replay, FIT_CONFLICT_CHANGED, change, theirs,
                  _ ("It was changed in the model too."));
  else if (!write_value (replay, terminal, field, change->new_value, &error))
    add_conflict (replay, FIT_CONFLICT_REFUSED, change, theirs, error->message);
}

static void
replay_assignment (Replay *replay, FitTerminal *terminal, const FitChange *change,
                   GHashTable *assignments)
{
  const char *wanted = fit_value_get_text (change->new_value);
  const char *own = terminal->type != NULL ? terminal->type->key : NULL;
  FitTerminal *type = fit_document_lookup (replay->document, wanted);
  g_autoptr (FitValue) theirs =
      own != NULL ? fit_value_new_text (FIT_VALUE_SINGLE, fit_data_type_find ("IfcLabel"), own)
                  : NULL;

  if (g_strcmp0 (own, wanted) == 0)
    return;
  if (wanted != NULL && type == NULL)
    add_conflict (replay, FIT_CONFLICT_TERMINAL_GONE, change, theirs,
                  _ ("Its new type is no longer in the model."));
  else if (!replay->force && g_strcmp0 (own, fit_value_get_text (change->old_value)) != 0)
    add_conflict (replay, FIT_CONFLICT_CHANGED, change, theirs,
                  _ ("It was changed in the model too."));
  else
    {
      if (!g_hash_table_contains (assignments, type))
        g_hash_table_insert (assignments, type, g_ptr_array_new ());
      g_ptr_array_add (g_hash_table_lookup (assignments, type), (gpointer) change);
    }
}

static gboolean
assign_together (Replay *replay, FitChange **changes, guint n_changes, FitTerminal *type,
                 GError **error)
{
  g_autoptr (GPtrArray) terminals = g_ptr_array_new ();

  for (guint i = 0; i < n_changes; i++)
    {
      FitTerminal *terminal = fit_document_lookup (replay->document, changes[i]->terminal);

      if (terminal != NULL)
        g_ptr_array_add (terminals, terminal);
    }
  return fit_edit_assign_type (replay->document, terminals, type, error);
}

/* All of a type's at once, as each assignment means looking at every terminal again. */
static void
make_assignments (gpointer type, gpointer value, gpointer replay)
{
  const GPtrArray *changes = value;

  if (assign_together (replay, (FitChange **) changes->pdata, changes->len, type, NULL))
    return;
  for (guint i = 0; i < changes->len; i++)
    {
      g_autoptr (GError) error = NULL;

      if (!assign_together (replay, (FitChange **) &changes->pdata[i], 1, type, &error))
        add_conflict (replay, FIT_CONFLICT_REFUSED, changes->pdata[i], NULL, error->message);
    }
}

static void
replay_creation (Replay *replay, const FitChange *change)
{
  const FitFamily *family = fit_family_find (fit_value_get_text (change->new_value));
  const FitChange *naming =
      fit_change_set_find (replay->changes, change->terminal, FIT_ATTRIBUTE_NAME);
  const char *name =
      naming != NULL ? fit_value_get_text (naming->new_value) : change->terminal_name;
  g_autoptr (GError) error = NULL;

  if (family == NULL)
    add_conflict (replay, FIT_CONFLICT_REFUSED, change, NULL,
                  _ ("Fitout does not know this sort of terminal."));
  else if (fit_edit_create_type (replay->document, family, name, NULL, change->terminal, &error) ==
           NULL)
    add_conflict (replay, FIT_CONFLICT_REFUSED, change, NULL, error->message);
}

static gboolean
is_removed (const Replay *replay, const char *terminal)
{
  const GPtrArray *changes = fit_change_set_list_for (replay->changes, terminal);

  for (guint i = 0; i < changes->len; i++)
    if (((FitChange *) changes->pdata[i])->operation == FIT_CHANGE_REMOVE_TYPE)
      return TRUE;
  return FALSE;
}

static void
replay_change (Replay *replay, const FitChange *change, GHashTable *assignments)
{
  FitTerminal *terminal = fit_document_lookup (replay->document, change->terminal);
  g_autoptr (GError) error = NULL;

  if (change->operation == FIT_CHANGE_CREATE_TYPE)
    {
      if (terminal == NULL)
        replay_creation (replay, change);
    }
  else if (change->operation == FIT_CHANGE_REMOVE_TYPE)
    {
      if (terminal != NULL && !fit_edit_remove_type (replay->document, terminal, &error))
        add_conflict (replay, FIT_CONFLICT_REFUSED, change, NULL, error->message);
    }
  /* Its fields go with it, or stay if it has to. */
  else if (is_removed (replay, change->terminal))
    return;
  else if (terminal == NULL)
    add_conflict (replay, FIT_CONFLICT_TERMINAL_GONE, change, NULL,
                  _ ("The terminal is no longer in the model."));
  else if (change->operation == FIT_CHANGE_ASSIGN_TYPE)
    replay_assignment (replay, terminal, change, assignments);
  else
    replay_value (replay, terminal, change);
}

GPtrArray *
fit_replay (FitDocument *document, const FitChangeSet *changes, FitUnitSystem units, gboolean force)
{
  Replay replay = { document, changes, units, force,
                    g_ptr_array_new_with_free_func (conflict_free) };
  g_autoptr (GError) error = NULL;

  fit_document_begin (document);
  for (int turn = 0; turn < N_TURNS; turn++)
    {
      g_autoptr (GHashTable) assignments =
          g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_ptr_array_unref);

      for (const GList *link = fit_change_set_list (changes); link != NULL; link = link->next)
        if ((int) get_turn (&replay, link->data) == turn)
          replay_change (&replay, link->data, assignments);
      g_hash_table_foreach (assignments, make_assignments, &replay);
    }

  /* Each change was checked on its own, so this holds; if it did not, none would have been made. */
  if (!fit_document_commit (document, &error))
    {
      g_ptr_array_set_size (replay.conflicts, 0);
      for (const GList *link = fit_change_set_list (changes); link != NULL; link = link->next)
        add_conflict (&replay, FIT_CONFLICT_REFUSED, link->data, NULL, error->message);
    }
  return replay.conflicts;
}
