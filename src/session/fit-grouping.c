#include "session/fit-grouping.h"

#include "base/fit-i18n.h"
#include "base/fit-text.h"
#include "model/document/fit-terminal-order.h"
#include "schema/fit-labels.h"

struct FitGrouping
{
  FitDocument *document;
  const FitLanguage *language; /* of the titles */
  GHashTable *places;          /* FitTerminal → Place */
  GHashTable *occurrences;     /* a type → its own, in order */
  FitArrangement arrangement;
  GPtrArray *groups; /* NULL until they are needed */
  FitCaptions *captions;
  guint n_prepared; /* of the document's terminals */
};

/* What decided where a terminal was put. */
typedef struct
{
  const FitPlace *storey;
  const FitPlace *space;
  GQuark kind;
  char text[]; /* the title, and after its end the collation key */
} Place;

FitGrouping *
fit_grouping_new (FitDocument *document)
{
  FitGrouping *self = g_new0 (FitGrouping, 1);

  self->document = g_object_ref (document);
  self->captions = fit_captions_new (document, self->arrangement);
  self->places = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  self->occurrences = g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_ptr_array_unref);
  return self;
}

void
fit_grouping_free (FitGrouping *self)
{
  g_clear_pointer (&self->groups, g_ptr_array_unref);
  fit_captions_free (self->captions);
  g_hash_table_unref (self->occurrences);
  g_hash_table_unref (self->places);
  g_object_unref (self->document);
  g_free (self);
}

static void
forget_groups (FitGrouping *self)
{
  g_clear_pointer (&self->groups, g_ptr_array_unref);
  self->n_prepared = 0;
}

static void
start_afresh (FitGrouping *self)
{
  forget_groups (self);
  fit_captions_free (self->captions);
  self->captions = fit_captions_new (self->document, self->arrangement);
}

static gboolean
may_have_moved (FitGrouping *self, const FitTerminal *terminal)
{
  const Place *place = g_hash_table_lookup (self->places, terminal);

  return place != NULL && (place->storey != terminal->storey || place->space != terminal->space ||
                           place->kind != g_quark_from_string (terminal->own_kind) ||
                           !g_str_equal (place->text, fit_terminal_get_title (terminal)));
}

gboolean
fit_grouping_follow (FitGrouping *self, const GPtrArray *changed, gboolean restructured)
{
  gboolean has_moved = restructured;

  for (guint i = 0; i < changed->len; i++)
    {
      FitTerminal *terminal = changed->pdata[i];

      if (!may_have_moved (self, terminal))
        continue;
      g_hash_table_remove (self->places, terminal);
      g_hash_table_remove (self->occurrences, terminal->type);
      has_moved = TRUE;
    }
  if (restructured)
    g_hash_table_remove_all (self->occurrences);
  if (has_moved)
    forget_groups (self);
  fit_captions_follow (self->captions, changed, restructured);
  return has_moved;
}

void
fit_grouping_follow_rooms (FitGrouping *self)
{
  g_hash_table_remove_all (self->occurrences);
  start_afresh (self);
}

static void
follow_language (FitGrouping *self)
{
  if (self->language != fit_language_get_current ())
    start_afresh (self);
  self->language = fit_language_get_current ();
}

static Place *
place_new (const FitTerminal *terminal)
{
  const char *title = fit_terminal_get_title (terminal);
  g_autofree char *key = fit_text_sort_key (title);
  Place *place = g_malloc (sizeof *place + strlen (title) + strlen (key) + 2);

  place->storey = terminal->storey;
  place->space = terminal->space;
  place->kind = g_quark_from_string (terminal->own_kind);
  g_stpcpy (g_stpcpy (place->text, title) + 1, key);
  return place;
}

static const char *
get_key (FitTerminal *terminal, gpointer user_data)
{
  FitGrouping *self = user_data;
  Place *place = g_hash_table_lookup (self->places, terminal);

  if (place == NULL)
    {
      place = place_new (terminal);
      g_hash_table_insert (self->places, terminal, place);
    }
  return place->text + strlen (place->text) + 1;
}

static void
sort_terminals (FitGrouping *self, GPtrArray *terminals)
{
  fit_terminal_order_sort_with_keys (terminals, get_key, self);
}

static void
group_free (gpointer data)
{
  FitGroup *group = data;

  g_ptr_array_unref (group->terminals);
  g_free (group);
}

static FitGroup *
add_group (GPtrArray *groups, const char *title)
{
  FitGroup *group = g_new0 (FitGroup, 1);

  group->title = title;
  group->terminals = g_ptr_array_new ();
  g_ptr_array_add (groups, group);
  return group;
}

static void
add_kind_groups (FitGrouping *self, GPtrArray *groups, GHashTable *by_kind)
{
  const GPtrArray *families = fit_family_list ();

  for (guint i = 0; i < families->len; i++)
    {
      const FitFamily *family = families->pdata[i];
      const FitValue *kinds = family->kinds[fit_document_get_version (self->document)];

      for (guint k = 0; k < kinds->n_items; k++)
        {
          char *kind = kinds->items[k].text;

          if (!g_str_equal (kind, FIT_KIND_USER_DEFINED))
            g_hash_table_insert (by_kind, kind,
                                 add_group (groups, fit_label_kind_title (kind, TRUE)));
        }
    }
}

static GPtrArray *
group_by_kind (FitGrouping *self)
{
  const GPtrArray *terminals = fit_document_get_top_terminals (self->document);
  g_autoptr (GHashTable) by_kind = g_hash_table_new (g_str_hash, g_str_equal);
  GPtrArray *groups = g_ptr_array_new_with_free_func (group_free);
  FitGroup *other, *without_kind, *without_type, *candidates;

  add_kind_groups (self, groups, by_kind);
  other = add_group (groups, _ ("Other kinds"));
  without_kind = add_group (groups, fit_label_kind_title (NULL, TRUE));
  without_type = add_group (groups, _ ("Terminals without a type"));
  candidates = add_group (groups, _ ("Possible terminals"));

  for (guint i = 0; i < terminals->len; i++)
    {
      FitTerminal *terminal = terminals->pdata[i];
      const char *kind = fit_terminal_get_kind (terminal);
      FitGroup *group;

      if (terminal->role != FIT_ROLE_TYPE)
        group = terminal->role == FIT_ROLE_CANDIDATE ? candidates : without_type;
      else
        group = kind != NULL ? g_hash_table_lookup (by_kind, kind) : without_kind;
      g_ptr_array_add ((group != NULL ? group : other)->terminals, terminal);
    }
  for (guint i = 0; i < groups->len; i++)
    sort_terminals (self, ((FitGroup *) groups->pdata[i])->terminals);
  return groups;
}

const GPtrArray *
fit_grouping_get_occurrences (FitGrouping *self, FitTerminal *type)
{
  GPtrArray *occurrences = g_hash_table_lookup (self->occurrences, type);

  if (occurrences == NULL)
    {
      occurrences = g_ptr_array_copy (type->occurrences, NULL, NULL);
      sort_terminals (self, occurrences);
      g_hash_table_insert (self->occurrences, type, occurrences);
    }
  return occurrences;
}

gboolean
fit_grouping_prepare (FitGrouping *self, gint64 deadline)
{
  const GPtrArray *terminals = fit_document_get_terminals (self->document);

  /* Backwards, so that a type's turn comes when its occurrences have their keys. */
  while (self->n_prepared < terminals->len && g_get_monotonic_time () < deadline)
    {
      FitTerminal *terminal = terminals->pdata[terminals->len - ++self->n_prepared];

      get_key (terminal, self);
      if (terminal->role == FIT_ROLE_TYPE)
        fit_grouping_get_occurrences (self, terminal);
    }
  return self->n_prepared == terminals->len && fit_captions_prepare (self->captions, deadline);
}

static const char *
describe_location (const FitTerminal *terminal)
{
  g_autofree char *title = fit_terminal_dup_location (terminal);

  return *title != '\0' ? g_intern_string (title) : _ ("Location not known");
}

/* @by_title leads from each group's title to it. */
static void
put_in_group (GPtrArray *groups, GHashTable *by_title, const char *title, FitTerminal *terminal)
{
  FitGroup *group = g_hash_table_lookup (by_title, title);

  if (group == NULL)
    {
      group = add_group (groups, title);
      g_hash_table_insert (by_title, (gpointer) title, group);
    }
  g_ptr_array_add (group->terminals, terminal);
}

static void
add_locations (GPtrArray *groups, const GPtrArray *installed)
{
  g_autoptr (GHashTable) by_title = g_hash_table_new (NULL, NULL);
  const FitTerminal *previous = NULL;
  const char *title = NULL;

  for (guint i = 0; i < installed->len; i++)
    {
      FitTerminal *terminal = installed->pdata[i];

      if (previous == NULL || previous->storey != terminal->storey ||
          previous->space != terminal->space ||
          previous->inferred_space != terminal->inferred_space)
        title = describe_location (terminal);
      previous = terminal;
      put_in_group (groups, by_title, title, terminal);
    }
}

static int
compare_titles (gconstpointer a, gconstpointer b, gpointer keys)
{
  return strcmp (g_hash_table_lookup (keys, *(FitGroup *const *) a),
                 g_hash_table_lookup (keys, *(FitGroup *const *) b));
}

static void
add_systems (FitGrouping *self, GPtrArray *groups, const GPtrArray *installed)
{
  g_autoptr (GHashTable) by_title = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GHashTable) keys = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  g_autoptr (GPtrArray) others = g_ptr_array_new ();

  for (guint i = 0; i < installed->len; i++)
    {
      const char *const *systems = fit_document_get_systems (self->document, installed->pdata[i]);

      if (*systems == NULL)
        g_ptr_array_add (others, installed->pdata[i]);
      for (; *systems != NULL; systems++)
        put_in_group (groups, by_title, *systems, installed->pdata[i]);
    }
  for (guint i = 0; i < groups->len; i++)
    g_hash_table_insert (keys, groups->pdata[i],
                         fit_text_sort_key (((FitGroup *) groups->pdata[i])->title));
  g_ptr_array_sort_with_data (groups, compare_titles, keys);
  g_ptr_array_extend (add_group (groups, _ ("In no system"))->terminals, others, NULL, NULL);
}

static GPtrArray *
group_installed (FitGrouping *self)
{
  const GPtrArray *terminals = fit_document_get_terminals (self->document);
  g_autoptr (GPtrArray) installed = g_ptr_array_new ();
  g_autoptr (GPtrArray) types = g_ptr_array_new ();
  GPtrArray *groups = g_ptr_array_new_with_free_func (group_free);

  for (guint i = 0; i < terminals->len; i++)
    g_ptr_array_add (((FitTerminal *) terminals->pdata[i])->role == FIT_ROLE_TYPE ? types
                                                                                  : installed,
                     terminals->pdata[i]);
  sort_terminals (self, installed);
  sort_terminals (self, types);

  if (self->arrangement == FIT_BY_SYSTEM)
    add_systems (self, groups, installed);
  else
    add_locations (groups, installed);
  g_ptr_array_extend (add_group (groups, _ ("Types"))->terminals, types, NULL, NULL);
  return groups;
}

FitArrangement
fit_grouping_get_arrangement (FitGrouping *self)
{
  return self->arrangement;
}

void
fit_grouping_set_arrangement (FitGrouping *self, FitArrangement arrangement)
{
  self->arrangement = arrangement;
  start_afresh (self);
}

const GPtrArray *
fit_grouping_get_groups (FitGrouping *self)
{
  follow_language (self);
  if (self->groups == NULL)
    self->groups = self->arrangement == FIT_BY_KIND ? group_by_kind (self) : group_installed (self);
  return self->groups;
}

const char *
fit_grouping_get_caption (FitGrouping *self, const FitTerminal *terminal, GString *subtitle)
{
  return fit_captions_get (self->captions, terminal, subtitle);
}
