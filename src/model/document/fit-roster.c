#include "model/document/fit-roster-private.h"

#include <string.h>

static void
terminal_free (gpointer data)
{
  FitTerminal *terminal = data;

  g_clear_pointer (&terminal->occurrences, g_ptr_array_unref);
  g_free (terminal->own_kind);
  g_free (terminal->tag);
  g_free (terminal->description);
  g_free (terminal->name);
  if (terminal->key != terminal->global_id)
    g_free (terminal->key);
  g_free (terminal);
}

static void
take_text (char **member, char *text)
{
  /* Strings that have not changed stay where they are, for those who hold them. */
  if (g_strcmp0 (*member, text) == 0)
    {
      g_free (text);
      return;
    }
  g_free (*member);
  *member = text;
}

static void
read_attributes (FitRoster *self, FitTerminal *terminal, const FitStepRecord *record)
{
  FitRecords *records = self->records;
  char *kind = NULL;

  terminal->entity =
      fit_entity_get_name (fit_records_get_entity_of_keyword (records, record->keyword));
  if (terminal->family != NULL &&
      (terminal->role == FIT_ROLE_TYPE ||
       fit_records_is_a (records, terminal->record, terminal->family->occurrence_entity)))
    kind = fit_records_dup_enumeration (records, record, "PredefinedType");
  if (g_strcmp0 (kind, FIT_KIND_NOT_DEFINED) == 0 || g_strcmp0 (kind, "") == 0)
    g_clear_pointer (&kind, g_free);

  take_text (&terminal->own_kind, kind);
  take_text (&terminal->name, fit_records_dup_text (records, record, "Name"));
  take_text (&terminal->description, fit_records_dup_text (records, record, "Description"));
  take_text (&terminal->tag, fit_records_dup_text (records, record, "Tag"));
}

void
fit_roster_refresh (FitRoster *self, FitTerminal *terminal)
{
  g_autoptr (FitStepRecord) record = fit_records_get (self->records, terminal->record);

  if (record != NULL)
    read_attributes (self, terminal, record);
}

static void
key_by_record (FitTerminal *terminal)
{
  terminal->key = g_strdup_printf ("%s#%" G_GUINT64_FORMAT, terminal->global_id, terminal->record);
}

/* None of several keeps the bare GlobalId, so that what names only that reaches none by chance. */
static void
give_key (FitRoster *self, FitTerminal *terminal)
{
  FitTerminal *first = fit_roster_find_by_key (self, terminal->global_id);
  GPtrArray *namesakes = g_hash_table_lookup (self->namesakes, terminal->global_id);

  if (first != NULL && first->is_present && first->key == first->global_id)
    {
      namesakes = g_ptr_array_new ();
      g_ptr_array_add (namesakes, first);
      g_hash_table_insert (self->namesakes, first->global_id, namesakes);
      g_hash_table_remove (self->by_key, first->key);
      key_by_record (first);
      g_hash_table_insert (self->by_key, first->key, first);
    }
  if (namesakes != NULL)
    g_ptr_array_add (namesakes, terminal);
  if (namesakes != NULL || *terminal->global_id == '\0')
    key_by_record (terminal);
  else
    terminal->key = terminal->global_id;
}

static FitTerminal *
terminal_new (FitRoster *self, const FitStepRecord *record, FitRole role)
{
  g_autofree char *global_id = fit_records_dup_text (self->records, record, "GlobalId");
  gsize size = global_id != NULL ? strlen (global_id) + 1 : 1;
  /* The GlobalId never changes, so it shares the block. */
  FitTerminal *terminal = g_malloc0 (sizeof (FitTerminal) + size);

  terminal->record = record->id;
  terminal->serial = g_hash_table_size (self->by_record);
  terminal->global_id = (char *) (terminal + 1);
  if (global_id != NULL)
    memcpy (terminal->global_id, global_id, size);
  give_key (self, terminal);

  if (role == FIT_ROLE_TYPE || role == FIT_ROLE_GENERIC_TYPE)
    terminal->occurrences = g_ptr_array_new ();
  g_hash_table_insert (self->by_record, FIT_STEP_ID_KEY (record->id), terminal);
  return terminal;
}

void
fit_roster_locate (FitRoster *self, FitTerminal *terminal)
{
  const FitLocation *location;

  if (terminal->occurrences != NULL || terminal->is_located)
    return;
  location = fit_places_locate (self->places, terminal->record);
  terminal->storey = location->storey;
  terminal->space = location->space;
  terminal->is_located = TRUE;
}

FitTerminal *
fit_roster_enter (FitRoster *self, guint64 id, FitRole role, const FitFamily *family)
{
  FitTerminal *terminal = fit_roster_find_by_record (self, id);
  g_autoptr (FitStepRecord) record = NULL;

  if (terminal != NULL && terminal->is_present)
    return NULL;
  if (terminal == NULL || !terminal->is_current || terminal->family != family)
    {
      record = fit_records_get (self->records, id);
      if (record == NULL)
        return NULL;
      if (terminal == NULL)
        terminal = terminal_new (self, record, role);
      terminal->role = role;
      terminal->family = family;
      read_attributes (self, terminal, record);
      g_hash_table_insert (self->by_key, terminal->key, terminal);
    }
  terminal->is_gone = TRUE;
  terminal->is_current = TRUE;
  terminal->is_present = TRUE;
  return terminal;
}

void
fit_roster_list (FitRoster *self, FitTerminal *terminal)
{
  fit_roster_locate (self, terminal);
  terminal->is_gone = FALSE;
  g_ptr_array_add (self->terminals, terminal);
}

FitTerminal *
fit_roster_enlist (FitRoster *self, guint64 id, FitRole role, const FitFamily *family)
{
  FitTerminal *terminal = fit_roster_enter (self, id, role, family);

  if (terminal != NULL)
    fit_roster_list (self, terminal);
  return terminal;
}

void
fit_roster_invalidate (FitRoster *self)
{
  self->is_in_disorder = TRUE;
}

void
fit_roster_adopt (FitRoster *self, FitTerminal *terminal, const FitFamily *family)
{
  terminal->role = terminal->occurrences != NULL ? FIT_ROLE_TYPE : FIT_ROLE_OCCURRENCE;
  terminal->family = family;
  terminal->is_gone = FALSE;
  fit_roster_locate (self, terminal);
  fit_roster_refresh (self, terminal);
  for (guint i = 0; terminal->occurrences != NULL && i < terminal->occurrences->len; i++)
    {
      FitTerminal *occurrence = terminal->occurrences->pdata[i];

      occurrence->type = terminal;
      occurrence->generic_type = NULL;
    }
  self->is_in_disorder = TRUE;
}

void
fit_roster_add_type (FitRoster *self, guint64 record, const FitFamily *family)
{
  fit_roster_enlist (self, record, FIT_ROLE_TYPE, family);
  self->is_in_disorder = TRUE;
}

void
fit_roster_remove_type (FitRoster *self, FitTerminal *type)
{
  type->is_gone = TRUE;
  type->is_current = FALSE;
  type->is_present = FALSE;
  self->is_in_disorder = TRUE;
}

static void
drop_strangers (gpointer key, gpointer value, gpointer unused)
{
  FitTerminal *type = key;
  GPtrArray *occurrences = type->occurrences;
  int n_kept = 0;

  for (guint i = 0; i < occurrences->len; i++)
    if (fit_terminal_get_any_type (occurrences->pdata[i]) == type)
      occurrences->pdata[n_kept++] = occurrences->pdata[i];
  g_ptr_array_set_size (occurrences, n_kept);
}

void
fit_roster_assign (FitRoster *self, const GPtrArray *terminals, FitTerminal *type)
{
  g_autoptr (GHashTable) former_types = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < terminals->len; i++)
    {
      FitTerminal *terminal = terminals->pdata[i];

      if (fit_terminal_get_any_type (terminal) != NULL)
        g_hash_table_add (former_types, fit_terminal_get_any_type (terminal));
      terminal->generic_type = NULL;
      terminal->type = type;
      terminal->role = FIT_ROLE_OCCURRENCE;
      terminal->family = type->family;
      g_ptr_array_add (type->occurrences, terminal);
      fit_roster_refresh (self, terminal);
      self->is_in_disorder = TRUE;
    }
  g_hash_table_foreach (former_types, drop_strangers, NULL);
}

FitRoster *
fit_roster_new (FitRecords *records)
{
  FitRoster *self = g_new (FitRoster, 1);

  self->records = records;
  self->terminals = g_ptr_array_new ();
  self->top_terminals = g_ptr_array_new ();
  self->others = g_ptr_array_new ();
  self->generic_types = g_ptr_array_new ();
  self->by_record = g_hash_table_new_full (NULL, NULL, NULL, terminal_free);
  self->by_key = g_hash_table_new (g_str_hash, g_str_equal);
  self->namesakes =
      g_hash_table_new_full (g_str_hash, g_str_equal, NULL, (GDestroyNotify) g_ptr_array_unref);
  self->places = fit_places_new (records);
  fit_roster_rebuild (self);
  return self;
}

void
fit_roster_free (FitRoster *self)
{
  fit_places_free (self->places);
  g_hash_table_unref (self->namesakes);
  g_hash_table_unref (self->by_key);
  g_hash_table_unref (self->by_record);
  g_ptr_array_unref (self->generic_types);
  g_ptr_array_unref (self->others);
  g_ptr_array_unref (self->top_terminals);
  g_ptr_array_unref (self->terminals);
  g_free (self);
}

const GPtrArray *
fit_roster_get_terminals (FitRoster *self)
{
  if (self->is_in_disorder)
    fit_roster_rebuild (self);
  return self->terminals;
}

const GPtrArray *
fit_roster_get_top_terminals (FitRoster *self)
{
  fit_roster_get_terminals (self);
  return self->top_terminals;
}

const GPtrArray *
fit_roster_get_others (FitRoster *self)
{
  fit_roster_get_terminals (self);
  for (guint i = 0; i < self->others->len; i++)
    fit_roster_locate (self, self->others->pdata[i]);
  return self->others;
}

guint
fit_roster_count_others (FitRoster *self)
{
  fit_roster_get_terminals (self);
  return self->others->len;
}

const GPtrArray *
fit_roster_get_generic_types (FitRoster *self)
{
  fit_roster_get_terminals (self);
  return self->generic_types;
}

FitTerminal *
fit_roster_find_present (const FitRoster *self, guint64 record)
{
  FitTerminal *terminal = fit_roster_find_by_record (self, record);

  return terminal != NULL && terminal->is_present ? terminal : NULL;
}

FitTerminal *
fit_roster_find_by_key (const FitRoster *self, const char *key)
{
  return g_hash_table_lookup (self->by_key, key);
}

const GPtrArray *
fit_roster_find_namesakes (const FitRoster *self, const char *global_id)
{
  return g_hash_table_lookup (self->namesakes, global_id);
}

FitTerminal *
fit_roster_find_by_record (const FitRoster *self, guint64 record)
{
  return g_hash_table_lookup (self->by_record, FIT_STEP_ID_KEY (record));
}

const FitPlace *
fit_roster_get_place (FitRoster *self, guint64 record)
{
  return fit_places_get (self->places, record);
}

FitPlaces *
fit_roster_get_places (FitRoster *self)
{
  return self->places;
}
