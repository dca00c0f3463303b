#include "model/document/fit-document-private.h"

#include "base/fit-i18n.h"
#include "base/fit-limits.h"
#include "ifc/fit-file-units.h"
#include "ifc/fit-pending-removals.h"
#include "ifc/fit-resources.h"
#include "model/document/fit-change-meaning.h"
#include "model/document/fit-kind.h"

typedef struct
{
  guint store;
  guint pending_removals;
  guint n_changes;
} Mark;

enum
{
  PROP_PATH = 1,
  PROP_MODIFIED,
  PROP_CAN_UNDO,
  PROP_CAN_REDO,
  N_PROPS,
};

enum
{
  CHANGED,
  REQUIREMENTS_CHANGED,
  LINKS_CHANGED,
  ROOMS_INFERRED,
  SAVED,
  N_SIGNALS,
};

static GParamSpec *properties[N_PROPS];
static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE (FitDocument, fit_document, G_TYPE_OBJECT)

static void
step_free (gpointer data)
{
  FitHistoryStep *step = data;

  g_ptr_array_unref (step->changes);
  fit_step_patch_free (step->patch);
  g_free (step);
}

static GPtrArray *
change_list_new (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) fit_change_free);
}

static void
release_requirements (FitRequirements *requirements)
{
  g_atomic_rc_box_release_full (requirements, requirements->clear);
}

static void
fit_document_finalize (GObject *object)
{
  FitDocument *self = FIT_DOCUMENT (object);

  g_clear_pointer (&self->requirements, release_requirements);
  g_clear_pointer (&self->links, g_ptr_array_unref);
  g_hash_table_unref (self->inferred_rooms);
  g_hash_table_unref (self->sought);
  g_ptr_array_unref (self->changes);
  g_array_unref (self->marks);
  g_hash_table_unref (self->suggestions);
  g_clear_pointer (&self->since_snapshot, fit_change_set_free);
  fit_change_set_free (self->unsaved);
  g_ptr_array_unref (self->steps);
  fit_ledger_state_clear (&self->ledger);
  fit_disk_state_clear (&self->disk);
  g_clear_pointer (&self->roster, fit_roster_free);
  g_clear_pointer (&self->records, fit_records_free);
  fit_container_clear (&self->container);

  G_OBJECT_CLASS (fit_document_parent_class)->finalize (object);
}

static void
fit_document_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  FitDocument *self = FIT_DOCUMENT (object);

  switch (id)
    {
    case PROP_PATH:
      g_value_set_string (value, self->disk.path);
      break;
    case PROP_MODIFIED:
      g_value_set_boolean (value, fit_document_is_modified (self));
      break;
    case PROP_CAN_UNDO:
      g_value_set_boolean (value, fit_document_can_undo (self));
      break;
    case PROP_CAN_REDO:
      g_value_set_boolean (value, fit_document_can_redo (self));
      break;
    default:
      G_OBJECT_WARN_INVALID_PROPERTY_ID (object, id, pspec);
    }
}

static void
fit_document_class_init (FitDocumentClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GParamFlags flags = G_PARAM_READABLE | G_PARAM_STATIC_STRINGS;

  object_class->finalize = fit_document_finalize;
  object_class->get_property = fit_document_get_property;

  properties[PROP_PATH] = g_param_spec_string ("path", NULL, NULL, NULL, flags);
  properties[PROP_MODIFIED] = g_param_spec_boolean ("modified", NULL, NULL, FALSE, flags);
  properties[PROP_CAN_UNDO] = g_param_spec_boolean ("can-undo", NULL, NULL, FALSE, flags);
  properties[PROP_CAN_REDO] = g_param_spec_boolean ("can-redo", NULL, NULL, FALSE, flags);
  g_object_class_install_properties (object_class, N_PROPS, properties);

  signals[CHANGED] = g_signal_new ("changed", FIT_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                   NULL, G_TYPE_NONE, 2, G_TYPE_PTR_ARRAY, G_TYPE_BOOLEAN);
  signals[REQUIREMENTS_CHANGED] =
      g_signal_new ("requirements-changed", FIT_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                    NULL, G_TYPE_NONE, 0);
  signals[LINKS_CHANGED] = g_signal_new ("links-changed", FIT_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0,
                                         NULL, NULL, NULL, G_TYPE_NONE, 0);
  signals[ROOMS_INFERRED] = g_signal_new ("rooms-inferred", FIT_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0,
                                          NULL, NULL, NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
  signals[SAVED] = g_signal_new ("saved", FIT_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 0);
}

static void
fit_document_init (FitDocument *self)
{
  self->steps = g_ptr_array_new_with_free_func (step_free);
  self->unsaved = fit_change_set_new ();
  self->suggestions = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  self->sought = g_hash_table_new (NULL, NULL);
  self->inferred_rooms = g_hash_table_new_full (NULL, NULL, (GDestroyNotify) fit_place_unref, NULL);
  self->marks = g_array_new (FALSE, FALSE, sizeof (Mark));
  self->changes = change_list_new ();
}

FitRecords *
fit_document_get_records (FitDocument *self)
{
  return self->records;
}

FitRoster *
fit_document_get_roster (FitDocument *self)
{
  if (self->roster == NULL)
    self->roster = fit_roster_new (self->records);
  return self->roster;
}

void
fit_document_set_requirements (FitDocument *self, FitRequirements *requirements)
{
  if (self->requirements == requirements)
    return;
  g_clear_pointer (&self->requirements, release_requirements);
  self->requirements = requirements != NULL ? g_atomic_rc_box_acquire (requirements) : NULL;
  g_signal_emit (self, signals[REQUIREMENTS_CHANGED], 0);
}

FitRequirements *
fit_document_get_requirements (FitDocument *self)
{
  return self->requirements;
}

FitVersion
fit_document_get_version (FitDocument *self)
{
  return self->container.version;
}

const char *
fit_document_get_schema_name (FitDocument *self)
{
  return self->container.schema_name;
}

const char *
fit_document_get_guessed_encoding (FitDocument *self)
{
  return self->container.file->encoding.guessed;
}

char *
fit_document_describe_damage (FitDocument *self)
{
  g_autoptr (GError) cause = NULL;
  guint64 id = 0;
  gulong line = 0;
  guint count = fit_step_store_get_damage (self->records->store, &id, &line, &cause);

  if (count > 0)
    return g_strdup_printf (
        fit_ngettext ("%u record cannot be read, and is kept as it is: #%lu on line %lu. %s",
                      "%u records cannot be read, and are kept as they are. The first is #%lu on "
                      "line %lu. %s",
                      count),
        count, (gulong) id, line, cause != NULL ? cause->message : "");
  if (self->records->has_hit_limit)
    return g_strdup_printf (_ ("A terminal is past the limit of %d properties, nested %d deep. The "
                               "rest are not shown, and are kept as they are."),
                            FIT_MAX_PROPERTIES, FIT_MAX_NESTING);
  return NULL;
}

const GPtrArray *
fit_document_get_terminals (FitDocument *self)
{
  return fit_roster_get_terminals (fit_document_get_roster (self));
}

const GPtrArray *
fit_document_get_top_terminals (FitDocument *self)
{
  return fit_roster_get_top_terminals (fit_document_get_roster (self));
}

const GPtrArray *
fit_document_get_others (FitDocument *self)
{
  return fit_roster_get_others (fit_document_get_roster (self));
}

guint
fit_document_count_others (FitDocument *self)
{
  return fit_roster_count_others (fit_document_get_roster (self));
}

const GPtrArray *
fit_document_get_generic_types (FitDocument *self)
{
  return fit_roster_get_generic_types (fit_document_get_roster (self));
}

FitTerminal *
fit_document_lookup_any_record (FitDocument *self, guint64 record)
{
  FitTerminal *terminal = fit_roster_find_present (fit_document_get_roster (self), record);

  if (terminal != NULL)
    fit_roster_locate (self->roster, terminal);
  return terminal;
}

FitTerminal *
fit_document_lookup_any (FitDocument *self, const char *key)
{
  const FitTerminal *terminal =
      key != NULL ? fit_roster_find_by_key (fit_document_get_roster (self), key) : NULL;

  return terminal != NULL ? fit_document_lookup_any_record (self, terminal->record) : NULL;
}

FitTerminal *
fit_document_lookup_record (FitDocument *self, guint64 record)
{
  FitTerminal *terminal = fit_roster_find_by_record (fit_document_get_roster (self), record);

  return terminal != NULL && !terminal->is_gone ? terminal : NULL;
}

FitTerminal *
fit_document_lookup (FitDocument *self, const char *key)
{
  FitTerminal *terminal =
      key != NULL ? fit_roster_find_by_key (fit_document_get_roster (self), key) : NULL;

  return terminal != NULL && !terminal->is_gone ? terminal : NULL;
}

GPtrArray *
fit_document_lookup_all (FitDocument *self, GStrv keys)
{
  GPtrArray *terminals = g_ptr_array_new ();

  for (; *keys != NULL; keys++)
    {
      FitTerminal *terminal = fit_document_lookup (self, *keys);

      if (terminal != NULL)
        g_ptr_array_add (terminals, terminal);
    }
  return terminals;
}

const GPtrArray *
fit_document_find_namesakes (FitDocument *self, const char *global_id)
{
  return fit_roster_find_namesakes (fit_document_get_roster (self), global_id);
}

gboolean
fit_document_knows_id (FitDocument *self, const char *id)
{
  return fit_document_lookup (self, id) != NULL || fit_document_find_namesakes (self, id) != NULL;
}

const char *
fit_document_describe_conflicting_units (FitDocument *self)
{
  return fit_file_units_disagree (self->records, NULL) ? fit_file_units_describe_disagreement ()
                                                       : NULL;
}

GStrv
fit_document_list_names (FitDocument *self, const FitDataType *type)
{
  return fit_resource_list_names (self->records, type);
}

static gboolean
restructures (const GPtrArray *changes, guint first)
{
  for (guint i = first; i < changes->len; i++)
    if (((FitChange *) changes->pdata[i])->operation != FIT_CHANGE_SET_FIELD)
      return TRUE;
  return FALSE;
}

/* After the records of these changes were put back or made again. */
static void
refresh_roster (FitDocument *self, const GPtrArray *changes, guint first)
{
  if (restructures (changes, first))
    fit_roster_rebuild (fit_document_get_roster (self));
  for (guint i = first; i < changes->len; i++)
    {
      const FitChange *change = changes->pdata[i];
      FitTerminal *terminal = change->sort != FIT_FIELD_PROPERTY
                                  ? fit_document_lookup_any (self, change->terminal)
                                  : NULL;

      if (terminal != NULL)
        fit_roster_refresh (self->roster, terminal);
      if (terminal != NULL && change->sort == FIT_FIELD_ROOM)
        fit_document_follow_move (self, terminal);
    }
}

static void
note_unsaved (FitDocument *self, const FitHistoryStep *step, gboolean is_undone)
{
  for (guint i = 0; i < step->changes->len; i++)
    {
      FitChange *change = is_undone
                              ? fit_change_invert (step->changes->pdata[step->changes->len - 1 - i])
                              : fit_change_copy (step->changes->pdata[i]);

      change->regularity = fit_change_judge (change, self->container.version);
      change->is_at_home = fit_change_is_at_home (change, self->container.version);
      if (self->since_snapshot != NULL)
        fit_change_set_add (self->since_snapshot, fit_change_copy (change));
      fit_change_set_add (self->unsaved, change);
    }
}

static void
notify_history (FitDocument *self)
{
  for (guint id = PROP_MODIFIED; id <= PROP_CAN_REDO; id++)
    g_object_notify_by_pspec (G_OBJECT (self), properties[id]);
}

/* Gives the first terminal concerned that is still there. */
static FitTerminal *
announce (FitDocument *self, const FitHistoryStep *step, gboolean is_undone)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  g_autoptr (GPtrArray) terminals = g_ptr_array_new ();

  note_unsaved (self, step, is_undone);
  for (guint i = 0; i < step->changes->len; i++)
    {
      FitTerminal *terminal =
          fit_document_lookup (self, ((FitChange *) step->changes->pdata[i])->terminal);

      if (terminal != NULL && g_hash_table_add (seen, terminal))
        g_ptr_array_add (terminals, terminal);
    }
  g_signal_emit (self, signals[CHANGED], 0, terminals, restructures (step->changes, 0));
  notify_history (self);
  return terminals->len > 0 ? terminals->pdata[0] : NULL;
}

void
fit_document_begin (FitDocument *self)
{
  Mark mark = { fit_step_store_mark (self->records->store),
                fit_pending_removals_mark (self->records), self->changes->len };

  g_array_append_val (self->marks, mark);
}

void
fit_document_record (FitDocument *self, FitChange *change)
{
  g_ptr_array_add (self->changes, change);
  if (change->operation == FIT_CHANGE_SET_FIELD && change->sort != FIT_FIELD_PROPERTY)
    refresh_roster (self, self->changes, self->changes->len - 1);
}

void
fit_document_record_all (FitDocument *self, const GPtrArray *changes)
{
  g_ptr_array_extend (self->changes, (GPtrArray *) changes, NULL, NULL);
  refresh_roster (self, self->changes, self->changes->len - changes->len);
}

void
fit_document_rollback (FitDocument *self)
{
  Mark mark;

  g_return_if_fail (self->marks->len > 0);

  mark = g_array_index (self->marks, Mark, self->marks->len - 1);
  g_array_set_size (self->marks, self->marks->len - 1);
  fit_step_store_rollback (self->records->store, mark.store);
  fit_pending_removals_rollback (self->records, mark.pending_removals);
  if (self->marks->len == 0)
    fit_pending_removals_forget (self->records);
  refresh_roster (self, self->changes, mark.n_changes);
  g_ptr_array_set_size (self->changes, (int) mark.n_changes);
}

/* This takes two attributes, so it waits until both have had their turn. */
static gboolean
check_kinds (FitDocument *self, GError **error)
{
  for (guint i = 0; i < self->changes->len; i++)
    {
      const FitChange *change = self->changes->pdata[i];
      const FitTerminal *terminal = fit_kind_has_key (change->field_key)
                                        ? fit_document_lookup (self, change->terminal)
                                        : NULL;

      if (terminal != NULL && !fit_kind_check_is_named (self, terminal, error))
        return FALSE;
    }
  return TRUE;
}

gboolean
fit_document_commit (FitDocument *self, GError **error)
{
  FitStepPatch *patch;
  FitHistoryStep *step;

  g_return_val_if_fail (self->marks->len > 0, FALSE);

  if (self->marks->len == 1 && !check_kinds (self, error))
    {
      fit_document_rollback (self);
      return FALSE;
    }
  g_array_set_size (self->marks, self->marks->len - 1);
  if (self->marks->len > 0)
    return TRUE;
  fit_pending_removals_write (self->records);
  fit_pending_removals_forget (self->records);
  /* Those who hold the list of terminals find it in order. */
  fit_document_get_terminals (self);
  patch = fit_step_store_take_patch (self->records->store);
  if (patch == NULL)
    return TRUE;

  step = g_new (FitHistoryStep, 1);
  *step = (FitHistoryStep){ ++self->last_serial, patch, self->changes };
  self->changes = change_list_new ();
  g_ptr_array_set_size (self->steps, (int) self->n_done++);
  g_ptr_array_add (self->steps, step);
  announce (self, step, FALSE);
  return TRUE;
}

gboolean
fit_document_end (FitDocument *self, gboolean succeeded, GError **error)
{
  if (succeeded && self->records->error == NULL)
    return fit_document_commit (self, error);
  if (succeeded)
    g_propagate_error (error, g_steal_pointer (&self->records->error));
  fit_document_rollback (self);
  return FALSE;
}

gboolean
fit_document_can_undo (FitDocument *self)
{
  return self->n_done > 0;
}

gboolean
fit_document_can_redo (FitDocument *self)
{
  return self->n_done < self->steps->len;
}

FitTerminal *
fit_document_undo (FitDocument *self)
{
  const FitHistoryStep *step;

  g_return_val_if_fail (self->marks->len == 0, NULL);

  if (!fit_document_can_undo (self))
    return NULL;
  step = self->steps->pdata[--self->n_done];
  fit_step_store_undo (self->records->store, step->patch);
  fit_resources_forget (self->records);
  refresh_roster (self, step->changes, 0);
  return announce (self, step, TRUE);
}

FitTerminal *
fit_document_redo (FitDocument *self)
{
  const FitHistoryStep *step;

  g_return_val_if_fail (self->marks->len == 0, NULL);

  if (!fit_document_can_redo (self))
    return NULL;
  step = self->steps->pdata[self->n_done++];
  fit_step_store_redo (self->records->store, step->patch);
  fit_resources_forget (self->records);
  refresh_roster (self, step->changes, 0);
  return announce (self, step, FALSE);
}

guint
fit_document_get_serial (FitDocument *self)
{
  return self->n_done > 0 ? ((FitHistoryStep *) self->steps->pdata[self->n_done - 1])->serial : 0;
}

gboolean
fit_document_is_modified (FitDocument *self)
{
  return fit_document_get_serial (self) != self->saved_serial;
}

const FitChangeSet *
fit_document_get_unsaved_changes (FitDocument *self)
{
  return self->unsaved;
}

void
fit_document_mark_saved (FitDocument *self, guint serial)
{
  self->saved_serial = serial;
  fit_change_set_free (self->unsaved);
  self->unsaved = g_steal_pointer (&self->since_snapshot);
  g_object_notify_by_pspec (G_OBJECT (self), properties[PROP_PATH]);
  g_signal_emit (self, signals[SAVED], 0);
  notify_history (self);
}
