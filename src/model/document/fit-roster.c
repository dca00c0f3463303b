#include "model/document/fit-roster.h"

#include "ifc/fit-associations.h"
#include "ifc/fit-places.h"

typedef struct
{
  FitTerminal terminal;
  gboolean is_current; /* its attributes need not be read again */
} Entry;

struct FitRoster
{
  FitRecords *records;
  GPtrArray *terminals;
  GPtrArray *top_terminals;
  gboolean is_in_disorder; /* each terminal is right, but their list is not */
  GHashTable *by_record;   /* owns every terminal that there has been */
  GHashTable *by_key;
  GHashTable *namesakes; /* a GlobalId that several have → GPtrArray of them */
  FitPlaces *places;
};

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
  g_free (terminal->global_id);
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

  if (first != NULL && !first->is_gone && first->key == first->global_id)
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
  FitTerminal *terminal = (FitTerminal *) g_new0 (Entry, 1);

  terminal->record = record->id;
  terminal->serial = g_hash_table_size (self->by_record);
  terminal->entity = fit_entity_get_name (fit_records_get_entity (self->records, record->id));
  terminal->global_id = fit_records_dup_text (self->records, record, "GlobalId");
  if (terminal->global_id == NULL)
    terminal->global_id = g_strdup ("");
  give_key (self, terminal);

  if (role == FIT_ROLE_TYPE)
    terminal->occurrences = g_ptr_array_new ();
  else
    {
      const FitLocation *location = fit_places_locate (self->places, record->id);

      terminal->storey = location->storey;
      terminal->space = location->space;
    }
  g_hash_table_insert (self->by_record, FIT_STEP_ID_KEY (record->id), terminal);
  return terminal;
}

/* NULL if the record is damaged, or is listed already. */
static FitTerminal *
enlist (FitRoster *self, guint64 id, FitRole role, const FitFamily *family)
{
  FitTerminal *terminal = fit_roster_find_by_record (self, id);
  g_autoptr (FitStepRecord) record = NULL;

  if (terminal != NULL && !terminal->is_gone)
    return NULL;
  if (terminal == NULL || !((Entry *) terminal)->is_current || terminal->role != role ||
      terminal->family != family)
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
  terminal->is_gone = FALSE;
  ((Entry *) terminal)->is_current = TRUE;
  g_ptr_array_add (self->terminals, terminal);
  return terminal;
}

static void
enlist_occurrences (FitRoster *self, FitTerminal *type)
{
  g_autoptr (GArray) relationships =
      fit_records_find_structure_referrers (self->records, type->record);

  for (guint i = 0; i < relationships->len; i++)
    {
      g_autoptr (FitStepRecord) record =
          fit_records_get_as (self->records, FIT_ID_AT (relationships, i), "IfcRelDefinesByType");
      g_autoptr (GArray) objects = fit_records_list_ids (self->records, record, "RelatedObjects");

      if (fit_records_get_id (self->records, record, "RelatingType") != type->record)
        continue;
      for (guint j = 0; j < objects->len; j++)
        {
          FitTerminal *occurrence = NULL;

          if (fit_records_is_a (self->records, FIT_ID_AT (objects, j), "IfcObject"))
            occurrence = enlist (self, FIT_ID_AT (objects, j), FIT_ROLE_OCCURRENCE, type->family);
          if (occurrence == NULL)
            continue;
          occurrence->type = type;
          g_ptr_array_add (type->occurrences, occurrence);
        }
    }
}

static const char *
get_entity_of_role (const FitFamily *family, FitRole role)
{
  const char *const entities[] = { family->type_entity, family->occurrence_entity,
                                   family->candidate_entity };

  return entities[role];
}

static void
enlist_role (FitRoster *self, const GArray *ids, FitRole role)
{
  const GPtrArray *families = fit_family_list ();

  for (guint i = 0; i < ids->len; i++)
    {
      guint64 id = FIT_ID_AT (ids, i);
      const FitTerminal *listed =
          role != FIT_ROLE_TYPE ? fit_roster_find_by_record (self, id) : NULL;
      const FitEntity *entity;

      if (listed != NULL && !listed->is_gone)
        continue;
      entity = fit_records_get_entity (self->records, id);
      for (guint f = 0; f < families->len; f++)
        {
          const char *wanted = get_entity_of_role (families->pdata[f], role);

          if (role != FIT_ROLE_CANDIDATE && fit_entity_is_a (entity, wanted))
            enlist (self, id, role, families->pdata[f]);
          /* A subtype of the candidate entity, such as a lamp, is known to be something else. */
          else if (g_str_equal (fit_entity_get_name (entity), wanted) &&
                   fit_associations_find_typing (self->records, id) == FIT_STEP_NO_ID)
            enlist (self, id, role, NULL);
        }
    }
}

static GArray *
select_possible_terminals (FitRecords *records, FitRole first_role, FitRole last_role)
{
  const GPtrArray *families = fit_family_list ();
  g_autoptr (GPtrArray) entities = g_ptr_array_new ();

  for (guint i = 0; i < families->len; i++)
    for (FitRole role = first_role; role <= last_role; role++)
      g_ptr_array_add (entities, (gpointer) get_entity_of_role (families->pdata[i], role));
  g_ptr_array_add (entities, NULL);
  return fit_records_select (records, (const char *const *) entities->pdata);
}

void
fit_roster_rebuild (FitRoster *self)
{
  g_autoptr (GArray) types =
      select_possible_terminals (self->records, FIT_ROLE_TYPE, FIT_ROLE_TYPE);
  g_autoptr (GArray) elements =
      select_possible_terminals (self->records, FIT_ROLE_OCCURRENCE, FIT_ROLE_CANDIDATE);
  g_autoptr (GPtrArray) former = g_ptr_array_copy (self->terminals, NULL, NULL);

  for (guint i = 0; i < former->len; i++)
    {
      FitTerminal *terminal = former->pdata[i];

      terminal->is_gone = TRUE;
      terminal->type = NULL;
      if (terminal->occurrences != NULL)
        g_ptr_array_set_size (terminal->occurrences, 0);
    }
  g_ptr_array_set_size (self->terminals, 0);
  self->is_in_disorder = FALSE;

  enlist_role (self, types, FIT_ROLE_TYPE);
  for (guint i = 0, n_types = self->terminals->len; i < n_types; i++)
    enlist_occurrences (self, self->terminals->pdata[i]);
  enlist_role (self, elements, FIT_ROLE_OCCURRENCE);
  enlist_role (self, elements, FIT_ROLE_CANDIDATE);

  g_ptr_array_set_size (self->top_terminals, 0);
  for (guint i = 0; i < self->terminals->len; i++)
    if (((FitTerminal *) self->terminals->pdata[i])->type == NULL)
      g_ptr_array_add (self->top_terminals, self->terminals->pdata[i]);

  for (guint i = 0; i < former->len; i++)
    ((Entry *) former->pdata[i])->is_current = !((FitTerminal *) former->pdata[i])->is_gone;
}

void
fit_roster_add_type (FitRoster *self, guint64 record, const FitFamily *family)
{
  enlist (self, record, FIT_ROLE_TYPE, family);
  self->is_in_disorder = TRUE;
}

void
fit_roster_remove_type (FitRoster *self, FitTerminal *type)
{
  type->is_gone = TRUE;
  ((Entry *) type)->is_current = FALSE;
  self->is_in_disorder = TRUE;
}

static void
drop_strangers (gpointer key, gpointer value, gpointer unused)
{
  FitTerminal *type = key;
  GPtrArray *occurrences = type->occurrences;
  int n_kept = 0;

  for (guint i = 0; i < occurrences->len; i++)
    if (((FitTerminal *) occurrences->pdata[i])->type == type)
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

      if (terminal->type != NULL)
        g_hash_table_add (former_types, terminal->type);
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
