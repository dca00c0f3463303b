/* The part of a roster that goes through the records, and says what each is. */

#include "model/document/fit-roster-private.h"

#include "ifc/fit-associations.h"
#include "schema/fit-generic.h"
#include "schema/fit-kind-words.h"

static void
enlist_occurrences (FitRoster *self, FitTerminal *type)
{
  g_autoptr (GArray) ids = fit_associations_list_occurrences (self->records, type->record);

  for (guint i = 0; i < ids->len; i++)
    {
      FitTerminal *occurrence =
          fit_roster_enlist (self, FIT_ID_AT (ids, i), FIT_ROLE_OCCURRENCE, type->family);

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
  FitTerminal *type = fit_roster_enter (self, id, FIT_ROLE_GENERIC_TYPE, NULL);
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
  gboolean is_judged = known != NULL && known->is_current && known->family == NULL;
  FitTerminal *element;

  /* With another type, such as a lamp's, it is known to be something else. */
  if (type == NULL && fit_associations_find_typing (self->records, id) != FIT_STEP_NO_ID)
    return;
  element = fit_roster_enter (self, id, FIT_ROLE_OTHER, NULL);
  if (element == NULL)
    return;
  join_generic_type (element, type);
  if (!is_judged && (sort == FIT_GENERIC_FLOW ||
                     fit_kind_words_name_a_terminal (
                         element->name, type != NULL ? type->name : NULL, self->records->version)))
    element->role = FIT_ROLE_CANDIDATE;
  if (element->role == FIT_ROLE_CANDIDATE)
    fit_roster_list (self, element);
  else
    g_ptr_array_add (self->others, element);
}

static void
enlist_untyped (FitRoster *self, const Survey *survey, guint64 id, const FitFamily *family)
{
  FitTerminal *element = fit_roster_enlist (self, id, FIT_ROLE_OCCURRENCE, family);

  if (element != NULL)
    join_generic_type (element, g_hash_table_lookup (survey->generic_typing, FIT_STEP_ID_KEY (id)));
}

/* In the order of the list of terminals. */
static void
enter_all (FitRoster *self, const Survey *survey, const GArray *ids)
{
  g_autoptr (GArray) generic_elements = g_array_new (FALSE, FALSE, sizeof (guint64));

  for (guint i = 0; i < ids->len; i++)
    {
      const Sort *sort = get_sort (survey, FIT_ID_AT (ids, i));

      if (sort->is_type && sort->family != NULL)
        fit_roster_enlist (self, FIT_ID_AT (ids, i), FIT_ROLE_TYPE, sort->family);
      else if (sort->is_type)
        enter_generic_type (self, survey, FIT_ID_AT (ids, i));
    }
  for (guint i = 0, n_types = self->terminals->len; i < n_types; i++)
    enlist_occurrences (self, self->terminals->pdata[i]);
  for (guint i = 0; i < ids->len; i++)
    {
      guint64 id = FIT_ID_AT (ids, i);
      const Sort *sort = fit_roster_find_present (self, id) == NULL ? get_sort (survey, id) : NULL;

      if (sort != NULL && !sort->is_type && sort->family != NULL)
        enlist_untyped (self, survey, id, sort->family);
      else if (sort != NULL && !sort->is_type)
        g_array_append_val (generic_elements, id);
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

      terminal->is_present = FALSE;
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
    ((FitTerminal *) former->pdata[i])->is_current = ((FitTerminal *) former->pdata[i])->is_present;
}
