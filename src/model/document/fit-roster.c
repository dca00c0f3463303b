#include "model/document/fit-roster.h"

#include "ifc/fit-associations.h"
#include "ifc/fit-places.h"
#include "schema/fit-generic.h"
#include "schema/fit-kind-words.h"

typedef struct
{
  FitTerminal terminal;
  guint is_current : 1; /* its attributes need not be read again */
  guint is_present : 1; /* in the model, though it may be no terminal */
  guint is_located : 1;
} Entry;

struct FitRoster
{
  FitRecords *records;
  GPtrArray *terminals;
  GPtrArray *top_terminals;
  GPtrArray *others;
  GPtrArray *generic_types;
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

  if (first != NULL && ((Entry *) first)->is_present && first->key == first->global_id)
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
  terminal->global_id = fit_records_dup_text (self->records, record, "GlobalId");
  if (terminal->global_id == NULL)
    terminal->global_id = g_strdup ("");
  give_key (self, terminal);

  if (role == FIT_ROLE_TYPE || role == FIT_ROLE_GENERIC_TYPE)
    terminal->occurrences = g_ptr_array_new ();
  g_hash_table_insert (self->by_record, FIT_STEP_ID_KEY (record->id), terminal);
  return terminal;
}

static void
locate (FitRoster *self, FitTerminal *terminal)
{
  const FitLocation *location;

  if (terminal->occurrences != NULL || ((Entry *) terminal)->is_located)
    return;
  location = fit_places_locate (self->places, terminal->record);
  terminal->storey = location->storey;
  terminal->space = location->space;
  ((Entry *) terminal)->is_located = TRUE;
}

/* NULL if the record is damaged, or is there already. Which of the two roles of a generic element
 * it has is for the caller to say. */
static FitTerminal *
enter (FitRoster *self, guint64 id, FitRole role, const FitFamily *family)
{
  FitTerminal *terminal = fit_roster_find_by_record (self, id);
  g_autoptr (FitStepRecord) record = NULL;

  if (terminal != NULL && ((Entry *) terminal)->is_present)
    return NULL;
  if (terminal == NULL || !((Entry *) terminal)->is_current || terminal->family != family)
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
  ((Entry *) terminal)->is_current = TRUE;
  ((Entry *) terminal)->is_present = TRUE;
  return terminal;
}

static void
list (FitRoster *self, FitTerminal *terminal)
{
  locate (self, terminal);
  terminal->is_gone = FALSE;
  g_ptr_array_add (self->terminals, terminal);
}

static FitTerminal *
enlist (FitRoster *self, guint64 id, FitRole role, const FitFamily *family)
{
  FitTerminal *terminal = enter (self, id, role, family);

  if (terminal != NULL)
    list (self, terminal);
  return terminal;
}

static void
enlist_occurrences (FitRoster *self, FitTerminal *type)
{
  g_autoptr (GArray) ids = fit_associations_list_occurrences (self->records, type->record);

  for (guint i = 0; i < ids->len; i++)
    {
      FitTerminal *occurrence =
          enlist (self, FIT_ID_AT (ids, i), FIT_ROLE_OCCURRENCE, type->family);

      if (occurrence == NULL)
        continue;
      occurrence->type = type;
      g_ptr_array_add (type->occurrences, occurrence);
    }
}

/* What the records of one keyword are. */
typedef struct
{
  const FitFamily *family;
  gboolean is_type;
  FitGeneric generic;
} Sort;

typedef struct
{
  FitRecords *records;
  GArray *sorts;              /* by keyword */
  GHashTable *generic_typing; /* an element's id → its generic type */
} Survey;

static gboolean
note_keyword (guint keyword, gpointer data)
{
  Survey *survey = data;
  const FitEntity *entity = fit_records_get_entity_of_keyword (survey->records, keyword);
  const GPtrArray *families = fit_family_list ();
  Sort sort = { 0 };

  if (fit_entity_is_a (entity, "IfcObjectDefinition"))
    {
      sort.is_type = fit_entity_is_a (entity, "IfcTypeObject");
      sort.generic = fit_generic_classify (entity);
      for (guint i = 0; i < families->len; i++)
        {
          const FitFamily *family = families->pdata[i];

          if (fit_entity_is_a (entity,
                               sort.is_type ? family->type_entity : family->occurrence_entity))
            sort.family = family;
        }
    }
  g_array_set_size (survey->sorts, MAX (survey->sorts->len, keyword + 1));
  g_array_index (survey->sorts, Sort, keyword) = sort;
  return sort.family != NULL || sort.generic != FIT_GENERIC_NONE;
}

static const Sort *
get_sort (const Survey *survey, guint64 id)
{
  return &g_array_index (survey->sorts, Sort,
                         fit_step_store_get_keyword (survey->records->store, id));
}

static void
enter_generic_type (FitRoster *self, const Survey *survey, guint64 id)
{
  FitTerminal *type = enter (self, id, FIT_ROLE_GENERIC_TYPE, NULL);
  g_autoptr (GArray) ids = fit_associations_list_occurrences (self->records, id);

  if (type == NULL)
    return;
  g_ptr_array_add (self->generic_types, type);
  for (guint i = 0; i < ids->len; i++)
    g_hash_table_insert (survey->generic_typing, FIT_STEP_ID_KEY (FIT_ID_AT (ids, i)), type);
}

static void
join_generic_type (FitTerminal *element, FitTerminal *type)
{
  element->generic_type = type;
  if (type != NULL)
    g_ptr_array_add (type->occurrences, element);
}

static void
enter_generic_element (FitRoster *self, const Survey *survey, guint64 id, FitGeneric sort)
{
  FitTerminal *type = g_hash_table_lookup (survey->generic_typing, FIT_STEP_ID_KEY (id));
  const FitTerminal *known = fit_roster_find_by_record (self, id);
  /* Its names are weighed once, so that it does not vanish as it is renamed. */
  gboolean is_judged = known != NULL && ((Entry *) known)->is_current && known->family == NULL;
  FitTerminal *element;

  /* With another type, such as a lamp's, it is known to be something else. */
  if (fit_roster_find_present (self, id) != NULL ||
      (type == NULL && fit_associations_find_typing (self->records, id) != FIT_STEP_NO_ID))
    return;
  element = enter (self, id, FIT_ROLE_OTHER, NULL);
  if (element == NULL)
    return;
  join_generic_type (element, type);
  if (!is_judged && (sort == FIT_GENERIC_FLOW ||
                     fit_kind_words_name_a_terminal (
                         element->name, type != NULL ? type->name : NULL, self->records->version)))
    element->role = FIT_ROLE_CANDIDATE;
  if (element->role == FIT_ROLE_CANDIDATE)
    list (self, element);
  else
    g_ptr_array_add (self->others, element);
}

static void
enter_all (FitRoster *self, const Survey *survey, const GArray *ids)
{
  g_autoptr (GArray) elements = g_array_new (FALSE, FALSE, sizeof (guint64));
  g_autoptr (GArray) generic_types = g_array_new (FALSE, FALSE, sizeof (guint64));
  g_autoptr (GArray) generic_elements = g_array_new (FALSE, FALSE, sizeof (guint64));

  for (guint i = 0; i < ids->len; i++)
    {
      const Sort *sort = get_sort (survey, FIT_ID_AT (ids, i));

      if (sort->family == NULL)
        g_array_append_val (sort->is_type ? generic_types : generic_elements, FIT_ID_AT (ids, i));
      else if (sort->is_type)
        enlist (self, FIT_ID_AT (ids, i), FIT_ROLE_TYPE, sort->family);
      else
        g_array_append_val (elements, FIT_ID_AT (ids, i));
    }
  for (guint i = 0, n_types = self->terminals->len; i < n_types; i++)
    enlist_occurrences (self, self->terminals->pdata[i]);
  for (guint i = 0; i < generic_types->len; i++)
    enter_generic_type (self, survey, FIT_ID_AT (generic_types, i));
  for (guint i = 0; i < elements->len; i++)
    {
      guint64 id = FIT_ID_AT (elements, i);
      FitTerminal *element =
          fit_roster_find_present (self, id) == NULL
              ? enlist (self, id, FIT_ROLE_OCCURRENCE, get_sort (survey, id)->family)
              : NULL;

      if (element != NULL)
        join_generic_type (element,
                           g_hash_table_lookup (survey->generic_typing, FIT_STEP_ID_KEY (id)));
    }
  for (guint i = 0; i < generic_elements->len; i++)
    enter_generic_element (self, survey, FIT_ID_AT (generic_elements, i),
                           get_sort (survey, FIT_ID_AT (generic_elements, i))->generic);
}

void
fit_roster_rebuild (FitRoster *self)
{
  g_autoptr (GArray) sorts = g_array_new (FALSE, FALSE, sizeof (Sort));
  g_autoptr (GHashTable) generic_typing = g_hash_table_new (NULL, NULL);
  Survey survey = { self->records, sorts, generic_typing };
  g_autoptr (GArray) ids = fit_step_store_select (self->records->store, note_keyword, &survey);
  GPtrArray *const lists[] = { self->terminals, self->others, self->generic_types };
  g_autoptr (GPtrArray) former = g_ptr_array_new ();

  for (gsize i = 0; i < G_N_ELEMENTS (lists); i++)
    {
      g_ptr_array_extend (former, lists[i], NULL, NULL);
      g_ptr_array_set_size (lists[i], 0);
    }
  for (guint i = 0; i < former->len; i++)
    {
      FitTerminal *terminal = former->pdata[i];

      ((Entry *) terminal)->is_present = FALSE;
      terminal->is_gone = TRUE;
      terminal->type = terminal->generic_type = NULL;
      if (terminal->occurrences != NULL)
        g_ptr_array_set_size (terminal->occurrences, 0);
    }
  self->is_in_disorder = FALSE;
  enter_all (self, &survey, ids);

  g_ptr_array_set_size (self->top_terminals, 0);
  for (guint i = 0; i < self->terminals->len; i++)
    if (((FitTerminal *) self->terminals->pdata[i])->type == NULL)
      g_ptr_array_add (self->top_terminals, self->terminals->pdata[i]);

  for (guint i = 0; i < former->len; i++)
    ((Entry *) former->pdata[i])->is_current = ((Entry *) former->pdata[i])->is_present;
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
  locate (self, terminal);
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
  enlist (self, record, FIT_ROLE_TYPE, family);
  self->is_in_disorder = TRUE;
}

void
fit_roster_remove_type (FitRoster *self, FitTerminal *type)
{
  type->is_gone = TRUE;
  ((Entry *) type)->is_current = FALSE;
  ((Entry *) type)->is_present = FALSE;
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
    locate (self, self->others->pdata[i]);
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
  Entry *entry = (Entry *) fit_roster_find_by_record (self, record);

  return entry != NULL && entry->is_present ? &entry->terminal : NULL;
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
