#include "app/sidebar/fit-grouping.h"

#include "base/fit-i18n.h"
#include "base/fit-text.h"
#include "model/fit-suggestion.h"
#include "schema/fit-labels.h"

struct FitGrouping
{
  FitDocument *document;
  GHashTable *keys; /* FitTerminal → collation key */
  GHashTable *without_suggestion;
};

typedef struct
{
  double elevation;
  const char *key;
  FitTerminal *terminal;
} Ranked;

FitGrouping *
fit_grouping_new (FitDocument *document)
{
  FitGrouping *self = g_new0 (FitGrouping, 1);

  self->document = g_object_ref (document);
  self->without_suggestion = g_hash_table_new (NULL, NULL);
  self->keys = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  return self;
}

void
fit_grouping_free (FitGrouping *self)
{
  g_hash_table_unref (self->without_suggestion);
  g_hash_table_unref (self->keys);
  g_object_unref (self->document);
  g_free (self);
}

void
fit_grouping_forget (FitGrouping *self, FitTerminal *terminal)
{
  g_hash_table_remove (self->keys, terminal);
  g_hash_table_remove (self->without_suggestion, terminal);
  g_hash_table_remove (self->without_suggestion, terminal->type);
}

static const char *
get_key (FitGrouping *self, FitTerminal *terminal)
{
  char *key = g_hash_table_lookup (self->keys, terminal);

  if (key == NULL)
    {
      g_autofree char *text = g_strjoin (" ", terminal->space != NULL ? terminal->space->title : "",
                                         fit_terminal_get_title (terminal), NULL);
      g_autofree char *folded = fit_text_fold (text);

      /* This kind of key puts "WC 9" before "WC 10". */
      key = g_utf8_collate_key_for_filename (folded, -1);
      g_hash_table_insert (self->keys, terminal, key);
    }
  return key;
}

static int
compare_ranked (gconstpointer first, gconstpointer second)
{
  const Ranked *a = first;
  const Ranked *b = second;

  if (a->elevation < b->elevation || a->elevation > b->elevation)
    return a->elevation < b->elevation ? -1 : 1;
  return strcmp (a->key, b->key);
}

static void
sort_terminals (FitGrouping *self, GPtrArray *terminals)
{
  g_autoptr (GArray) ranks = g_array_sized_new (FALSE, FALSE, sizeof (Ranked), terminals->len);

  for (guint i = 0; i < terminals->len; i++)
    {
      FitTerminal *terminal = terminals->pdata[i];
      Ranked ranked = { terminal->storey != NULL ? terminal->storey->elevation : G_MAXDOUBLE,
                        get_key (self, terminal), terminal };

      g_array_append_val (ranks, ranked);
    }
  g_array_sort (ranks, compare_ranked);
  for (guint i = 0; i < terminals->len; i++)
    terminals->pdata[i] = g_array_index (ranks, Ranked, i).terminal;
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
          const char *title = fit_label_kind_plural (kind, NULL);

          if (!g_str_equal (kind, FIT_KIND_USER_DEFINED))
            g_hash_table_insert (by_kind, kind, add_group (groups, title != NULL ? title : kind));
        }
    }
}

GPtrArray *
fit_grouping_list_groups (FitGrouping *self)
{
  const GPtrArray *terminals = fit_document_get_terminals (self->document);
  g_autoptr (GHashTable) by_kind = g_hash_table_new (g_str_hash, g_str_equal);
  GPtrArray *groups = g_ptr_array_new_with_free_func (group_free);
  FitGroup *other, *without_kind, *without_type, *candidates;

  add_kind_groups (self, groups, by_kind);
  other = add_group (groups, _ ("Other kinds"));
  without_kind = add_group (groups, _ ("Kind not set"));
  without_type = add_group (groups, _ ("Terminals without a type"));
  candidates = add_group (groups, _ ("Possible terminals"));

  for (guint i = 0; i < terminals->len; i++)
    {
      FitTerminal *terminal = terminals->pdata[i];
      const char *kind = fit_terminal_get_kind (terminal);
      FitGroup *group;

      if (terminal->type != NULL)
        continue;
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

GPtrArray *
fit_grouping_list_occurrences (FitGrouping *self, const FitTerminal *type)
{
  GPtrArray *occurrences = g_ptr_array_new ();

  g_ptr_array_extend (occurrences, type->occurrences, NULL, NULL);
  sort_terminals (self, occurrences);
  return occurrences;
}

static const char *
describe_location (const FitTerminal *terminal)
{
  const char *storey = terminal->storey != NULL ? terminal->storey->title : "";
  const char *space = terminal->space != NULL ? terminal->space->title : "";
  g_autofree char *title =
      g_strconcat (storey, *storey != '\0' && *space != '\0' ? " · " : "", space, NULL);

  return *title != '\0' ? g_intern_string (title) : _ ("Location not known");
}

GPtrArray *
fit_grouping_list_locations (FitGrouping *self)
{
  const GPtrArray *terminals = fit_document_get_terminals (self->document);
  g_autoptr (GPtrArray) installed = g_ptr_array_new ();
  g_autoptr (GPtrArray) types = g_ptr_array_new ();
  g_autoptr (GHashTable) by_title = g_hash_table_new (NULL, NULL);
  GPtrArray *groups = g_ptr_array_new_with_free_func (group_free);

  for (guint i = 0; i < terminals->len; i++)
    g_ptr_array_add (((FitTerminal *) terminals->pdata[i])->role == FIT_ROLE_TYPE ? types
                                                                                  : installed,
                     terminals->pdata[i]);
  sort_terminals (self, installed);
  sort_terminals (self, types);

  for (guint i = 0; i < installed->len; i++)
    {
      const char *title = describe_location (installed->pdata[i]);

      if (!g_hash_table_contains (by_title, title))
        g_hash_table_insert (by_title, (gpointer) title, add_group (groups, title));
      g_ptr_array_add (((FitGroup *) g_hash_table_lookup (by_title, title))->terminals,
                       installed->pdata[i]);
    }
  g_ptr_array_extend (add_group (groups, _ ("Types"))->terminals, types, NULL, NULL);
  return groups;
}

gboolean
fit_grouping_has_suggestions (FitGrouping *self)
{
  const GPtrArray *terminals = fit_document_get_terminals (self->document);

  for (guint i = 0; i < terminals->len; i++)
    {
      FitTerminal *terminal = terminals->pdata[i];

      if (terminal->type != NULL || terminal->own_kind != NULL ||
          g_hash_table_contains (self->without_suggestion, terminal))
        continue;
      if (fit_suggest_kind (self->document, terminal).kind != NULL)
        return TRUE;
      g_hash_table_add (self->without_suggestion, terminal);
    }
  return FALSE;
}
