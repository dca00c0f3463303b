#include "model/query/fit-grouper.h"

#include <string.h>

#include "base/fit-text.h"
#include "schema/fit-labels.h"

typedef struct
{
  FitGroup group;
  double elevation;
  char *storey_order;
  char *name_order;
} Entry;

struct FitGrouper
{
  FitDocument *document;
  FitGroupBy group_by;
  GHashTable *entries; /* by what they stand for: a FitPlace, a type or an interned name */
  GPtrArray *groups;
};

void
fit_grouper_clear_group (FitGroup *group)
{
  g_free (group->key);
  g_free (group->name);
  g_free (group->note);
  g_free (group->plain_name);
  if (group->place != NULL)
    fit_place_unref ((FitPlace *) group->place);
  g_ptr_array_unref (group->rows);
  g_free (group->sums);
}

static void
entry_free (gpointer data)
{
  Entry *entry = data;

  fit_grouper_clear_group (&entry->group);
  g_free (entry->storey_order);
  g_free (entry->name_order);
  g_free (entry);
}

FitGrouper *
fit_grouper_new (FitDocument *document, FitGroupBy group_by)
{
  FitGrouper *self = g_new (FitGrouper, 1);

  *self = (FitGrouper){ document, group_by, g_hash_table_new (NULL, NULL),
                        g_ptr_array_new_with_free_func (entry_free) };
  return self;
}

void
fit_grouper_free (FitGrouper *self)
{
  g_hash_table_unref (self->entries);
  g_ptr_array_unref (self->groups);
  g_free (self);
}

static const char *
name_rest (FitGroupBy group_by)
{
  static const char *const names[FIT_N_GROUP_BYS] = {
    [FIT_GROUP_BY_ROOM] = N_ ("No room"),
    [FIT_GROUP_BY_STOREY] = N_ ("No storey"),
    [FIT_GROUP_BY_SYSTEM] = N_ ("No system"),
    [FIT_GROUP_BY_TYPE] = N_ ("No type"),
  };

  return group_by == FIT_GROUP_BY_KIND ? fit_label_kind_title (NULL, TRUE) : _ (names[group_by]);
}

/* @first is the first terminal that is found there. */
static void
name_place (Entry *entry, const FitPlace *place, const FitTerminal *first)
{
  const FitPlace *storey = first->storey;
  FitGroup *group = &entry->group;

  /* A linked model has record numbers of its own. */
  group->key = g_strdup_printf ("%s#%" G_GUINT64_FORMAT,
                                place->global_id != NULL ? place->global_id : "", place->record);
  group->name = g_strdup (*place->title != '\0' ? place->title : _ ("Unnamed"));
  group->plain_name = g_strdup (fit_place_get_name (place));
  group->note = g_strdup (storey != NULL && storey != place ? storey->title : "");
  group->place = fit_place_ref (place);
  entry->elevation = storey != NULL ? storey->elevation : G_MAXDOUBLE;
  entry->storey_order = fit_text_sort_key (group->note);
}

static void
name_group (FitGrouper *self, Entry *entry, gconstpointer thing, const FitTerminal *first)
{
  FitGroup *group = &entry->group;

  if (thing == NULL)
    *group = (FitGroup){ g_strdup (""), g_strdup (name_rest (self->group_by)), .is_rest = TRUE };
  else if (self->group_by == FIT_GROUP_BY_ROOM || self->group_by == FIT_GROUP_BY_STOREY)
    name_place (entry, thing, first);
  else if (self->group_by == FIT_GROUP_BY_TYPE)
    {
      const FitTerminal *type = thing;
      const char *kind = fit_terminal_get_kind (type);

      *group = (FitGroup){ g_strdup (type->key), g_strdup (fit_terminal_get_title (type)),
                           g_strdup (kind != NULL ? fit_label_kind_title (kind, FALSE) : ""),
                           g_strdup (type->name) };
    }
  else
    *group = (FitGroup){
      g_strdup (thing),
      g_strdup (self->group_by == FIT_GROUP_BY_KIND ? fit_label_kind_title (thing, TRUE) : thing),
      .plain_name = g_strdup (thing)
    };
  if (group->note == NULL)
    group->note = g_strdup ("");
  entry->name_order = fit_text_sort_key (group->name);
}

static FitGroup *
obtain (FitGrouper *self, gconstpointer thing, const FitTerminal *terminal, guint n_sums)
{
  Entry *entry = g_hash_table_lookup (self->entries, thing);

  if (entry != NULL)
    return &entry->group;
  entry = g_new0 (Entry, 1);
  name_group (self, entry, thing, terminal);
  entry->group.rows = g_ptr_array_new ();
  entry->group.sums = g_new0 (FitSum, n_sums);
  g_hash_table_insert (self->entries, (gpointer) thing, entry);
  g_ptr_array_add (self->groups, entry);
  return &entry->group;
}

void
fit_grouper_place (FitGrouper *self, FitTerminal *terminal, guint n_sums, GPtrArray *groups)
{
  const char *const *systems;
  gconstpointer thing = NULL;

  switch (self->group_by)
    {
    case FIT_GROUP_BY_ROOM:
      thing = fit_terminal_get_room (terminal);
      break;
    case FIT_GROUP_BY_STOREY:
      thing = terminal->storey;
      break;
    case FIT_GROUP_BY_TYPE:
      thing = terminal->role == FIT_ROLE_TYPE ? terminal : terminal->type;
      break;
    case FIT_GROUP_BY_KIND:
      thing = g_intern_string (fit_terminal_get_kind (terminal));
      break;
    case FIT_GROUP_BY_SYSTEM:
      systems = fit_document_get_systems (self->document, terminal);
      for (const char *const *name = systems; *name != NULL; name++)
        g_ptr_array_add (groups, obtain (self, g_intern_string (*name), terminal, n_sums));
      if (*systems != NULL)
        return;
      break;
    default:
      return;
    }
  g_ptr_array_add (groups, obtain (self, thing, terminal, n_sums));
}

static int
compare_entries (gconstpointer first, gconstpointer second)
{
  const Entry *a = *(const Entry *const *) first;
  const Entry *b = *(const Entry *const *) second;
  int order = a->group.is_rest - b->group.is_rest;

  if (order == 0)
    order = (a->elevation > b->elevation) - (a->elevation < b->elevation);
  if (order == 0)
    order = g_strcmp0 (a->storey_order, b->storey_order);
  return order != 0 ? order : strcmp (a->name_order, b->name_order);
}

GPtrArray *
fit_grouper_finish (FitGrouper *self)
{
  g_ptr_array_sort (self->groups, compare_entries);
  return g_ptr_array_ref (self->groups);
}
